/* The problems that lie between widgets, and between screens. */
#include "compiler/checks.h"

#include "base/files.h"
#include "base/text.h"
#include "compiler/ids.h"
#include "compiler/problems.h"
#include "project/script-names.h"
#include "project/tree.h"

static gboolean
draws_values (const ApsisPiece *piece)
{
  return piece->binding != NULL && piece->binding->type != APSIS_VALUE_NONE
         && apsis_widget_class (piece->node)->pool != APSIS_POOL_REGIONS;
}

static gboolean
answers_touches (const ApsisPiece *piece)
{
  return piece->binding != NULL && apsis_widget_class (piece->node)->pool == APSIS_POOL_REGIONS;
}

/* A control draws itself when it is touched, and a bare region does not. */
static gboolean
redraws (const ApsisPiece *piece)
{
  return draws_values (piece) || (answers_touches (piece) && !apsis_widget_is (piece->node, APSIS_WIDGET_INVISIBLE));
}

static gboolean
share_ids (const ApsisBuild *build, const ApsisPiece *a, const ApsisPiece *b)
{
  return apsis_widget_class (a->node)->pool == apsis_widget_class (b->node)->pool && a->binding->id >= 0
         && b->binding->id >= 0 && a->binding->id < b->binding->id + apsis_widget_count_ids (b->node, &build->target)
         && b->binding->id < a->binding->id + apsis_widget_count_ids (a->node, &build->target);
}

/* Reports the first thing that is wrong between a piece and one beneath it. */
static gboolean
check_pair (ApsisBuild *build, const ApsisPiece *piece, const ApsisPiece *beneath)
{
  gboolean overlap = apsis_rect_overlaps (piece->box, beneath->box), same_id = share_ids (build, piece, beneath);
  gboolean same_name = apsis_names_match (piece->binding->name, beneath->binding->name);
  gboolean same_key = piece->binding->input == APSIS_INPUT_KEY && beneath->binding->input == APSIS_INPUT_KEY
                      && piece->binding->input_id == beneath->binding->input_id;
  gboolean touches = overlap && answers_touches (piece) && answers_touches (beneath);
  g_autofree char *other = NULL;

  if (!same_id && !same_name && !same_key && !touches && !(overlap && redraws (piece) && redraws (beneath)))
    return FALSE;
  other = apsis_describe_node (beneath->node);
  if (same_id)
    apsis_report_error (build, "id-taken", _ ("It has the same id as %s. Set one of them to −1."), other);
  else if (same_key)
    apsis_report_error (
        build, "overlap",
        _ ("It binds the same key, “%s”, as %s on screen “%s”. Keep one of them, or choose another key."),
        apsis_model_get_key (build->target.model, piece->binding->input_id)->name, other,
        apsis_node_name (apsis_build_find_home (build, beneath->node)));
  else if (same_name)
    apsis_report_error (build, "name-taken", _ ("It has the same name as %s. Rename one of them."), other);
  else if (touches)
    apsis_report_warning (build, "overlap",
                          _ ("It overlaps %s, and only one of them will answer a touch. Move them apart."), other);
  else
    apsis_report_warning (build, "overlap",
                          _ ("It overlaps %s, and each will erase the other when it changes. Move them apart."), other);
  return TRUE;
}

/* A display draws a new value over whatever lies there. */
static void
check_cover (ApsisBuild *build, const ApsisPiece *piece, const GPtrArray *beneath)
{
  for (guint i = 0; apsis_widget_is (piece->node, APSIS_WIDGET_CONTENT) && i < beneath->len; i++)
    {
      const ApsisPiece *live = beneath->pdata[i];
      g_autofree char *other = NULL;

      if (!draws_values (live) || !apsis_rect_overlaps (piece->box, live->box))
        continue;
      other = apsis_describe_node (live->node);
      apsis_report_warning (build, "overlap",
                            _ ("It lies on %s, which will erase it when it changes. Move them apart."), other);
      return;
    }
}

void
apsis_check_scene (ApsisBuild *build)
{
  g_autoptr (GPtrArray) bound = g_ptr_array_new ();
  g_autoptr (GPtrArray) layers = apsis_screen_layers (build->project, build->scene->node);

  for (guint i = 0; i < build->scene->pieces->len; i++)
    {
      ApsisPiece *piece = build->scene->pieces->pdata[i];
      gboolean found = FALSE;

      build->node = piece->node;
      if (!apsis_rect_covers (build->screen, piece->box))
        apsis_report_warning (build, "off-screen",
                              apsis_rect_overlaps (build->screen, piece->box)
                                  ? _ ("It reaches past the edge of the %d × %d screen. Move it, or make it smaller.")
                                  : _ ("It lies outside the %d × %d screen. Move it back, or delete it."),
                              build->screen.width, build->screen.height);
      if (piece->binding == NULL)
        {
          check_cover (build, piece, bound);
          continue;
        }
      for (guint j = 0; j < bound->len && !found; j++)
        found = check_pair (build, piece, bound->pdata[j]);
      g_ptr_array_add (bound, piece);
    }
  build->node = build->scene->node;
  if (apsis_build_follow (build, build->node, "background-screen", "screens") != NULL
      && apsis_node_child_named (build->project, "screens", apsis_node_text (layers->pdata[0], "background-screen"))
             != NULL)
    apsis_report_error (build, "loop",
                        _ ("Its background screens lie on each other in a circle. Take one of them out."));
}

static void
check_list (ApsisBuild *build, const char *list, GHashTable *ids)
{
  g_autoptr (GHashTable) names = apsis_string_set_new ();

  for (guint i = 0; i < apsis_node_count (build->project, list); i++)
    {
      ApsisIdRange range;
      int id;

      build->node = apsis_node_child (build->project, list, i);
      range = apsis_node_id_range (&build->target, build->node);
      id = apsis_node_int (build->node, "id");
      if (*apsis_node_name (build->node) != '\0'
          && !g_hash_table_add (names, apsis_name_fold (apsis_node_name (build->node))))
        apsis_report_error (build, "name-taken", _ ("Another one has the same name. Rename one of them."));
      if (id < 0)
        apsis_report_error (build, "slots-full", _ ("A %s has no id left for it."), build->target.model->name);
      else if (id < range.first || id >= range.end)
        apsis_report_error (build, "id-range", _ ("Its id must be from %d to %d on this display. Set it to −1."),
                            range.first, range.end - 1);
      else if (!g_hash_table_add (ids, GINT_TO_POINTER (id)))
        apsis_report_error (build, "id-taken", _ ("Another one has the same id. Set one of them to −1."));
    }
}

/* Marks the screens that @node's actions and scripts lead to, and goes on from those. */
static void
follow_links (ApsisBuild *build, const ApsisNode *node, GHashTable *reached, GPtrArray *queue)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (node, NULL);

  for (guint i = 0; i < nodes->len; i++)
    {
      const ApsisNode *next =
          apsis_node_has (nodes->pdata[i], "goto")
              ? apsis_node_child_named (build->project, "screens", apsis_node_text (nodes->pdata[i], "goto"))
              : NULL;

      if (apsis_node_has (nodes->pdata[i], "background-screen"))
        next =
            apsis_node_child_named (build->project, "screens", apsis_node_text (nodes->pdata[i], "background-screen"));
      if (next != NULL && g_hash_table_add (reached, (gpointer) next))
        g_ptr_array_add (queue, (gpointer) next);
    }
}

static void
check_reach (ApsisBuild *build)
{
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) queue = g_ptr_array_new ();
  gboolean has_input = apsis_build_can (build, APSIS_CAN_TOUCH) || apsis_build_can (build, APSIS_CAN_KEYPAD);

  g_ptr_array_add (queue, (gpointer) apsis_node_child (build->project, "screens", 0));
  g_hash_table_add (reached, queue->pdata[0]);
  for (guint i = 0; i < queue->len; i++)
    follow_links (build, queue->pdata[i], reached, queue);
  for (guint i = 0; i < apsis_node_count (build->project, "screens"); i++)
    {
      gboolean named = FALSE;

      build->node = apsis_node_child (build->project, "screens", i);
      for (guint j = 0;
           !g_hash_table_contains (reached, build->node) && j < apsis_node_count (build->project, "scripts"); j++)
        named |= apsis_script_mentions (apsis_node_text (apsis_node_child (build->project, "scripts", j), "source"),
                                        "screen", apsis_node_name (build->node));
      if (!named && !g_hash_table_contains (reached, build->node))
        apsis_report (build, has_input ? APSIS_SEVERITY_WARNING : APSIS_SEVERITY_NOTE, "unreachable",
                      _ ("No action leads to it from the start screen, so only a host can show it."));
    }
}

static const ApsisNode *
goes_on_to (const ApsisBuild *build, const ApsisNode *screen)
{
  for (guint i = 0; i < apsis_node_count (screen, "on-enter"); i++)
    if (apsis_node_has (apsis_node_child (screen, "on-enter", i), "goto"))
      return apsis_node_child_named (build->project, "screens",
                                     apsis_node_text (apsis_node_child (screen, "on-enter", i), "goto"));
  return NULL;
}

/* Each such step is a script within the last, on top of the one that a touch or the power-up began. */
static void
check_chains (ApsisBuild *build)
{
  for (guint i = 0; i < apsis_node_count (build->project, "screens"); i++)
    {
      guint depth = 1;

      build->node = apsis_node_child (build->project, "screens", i);
      for (const ApsisNode *screen = build->node; screen != NULL && depth <= APSIS_MAX_SCRIPT_DEPTH;
           screen = goes_on_to (build, screen))
        depth++;
      if (depth > APSIS_MAX_SCRIPT_DEPTH)
        apsis_report_error (
            build, "loop",
            _ ("Entering it goes on from screen to screen without end, and scripts nest only %d deep. Take out a “goto”."),
            APSIS_MAX_SCRIPT_DEPTH);
    }
}

/* Widgets of one name share a value, and a host knows its states by the first of them. */
static void
check_shared_states (ApsisBuild *build)
{
  g_autoptr (GHashTable) first = apsis_string_set_new ();

  for (guint i = 0; i < build->scenes->len; i++)
    {
      build->scene = build->scenes->pdata[i];
      for (guint j = 0; j < build->scene->pieces->len; j++)
        {
          const ApsisPiece *piece = build->scene->pieces->pdata[j];
          GStrv states = piece->binding != NULL ? piece->binding->state_names : NULL, known;
          g_autofree char *name = states != NULL ? apsis_name_fold (piece->binding->name) : NULL;

          if (states == NULL)
            continue;
          known = g_hash_table_lookup (first, name);
          build->node = piece->node;
          if (known == NULL)
            g_hash_table_insert (first, g_steal_pointer (&name), states);
          else if (!g_strv_equal ((const char *const *) known, (const char *const *) states))
            apsis_report_warning (
                build, "name-taken",
                _ ("It shares its name, and so its value, with a widget that has other states. Rename it, or give both the same states."));
        }
    }
  build->scene = NULL;
}

static void
check_unknown_keys (ApsisBuild *build)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (build->project, NULL);

  for (guint i = 0; i < nodes->len; i++)
    {
      GVariant *unknown = apsis_node_get_unknown (nodes->pdata[i]);
      const ApsisNode *screen =
          unknown != NULL ? apsis_tree_ancestor (build->project, apsis_node_uid (nodes->pdata[i]), "screen") : NULL;

      build->node = nodes->pdata[i];
      build->scene = NULL;
      for (guint j = 0; screen != NULL && j < build->scenes->len; j++)
        if (((ApsisScene *) build->scenes->pdata[j])->node == screen)
          build->scene = build->scenes->pdata[j];
      for (gsize j = 0; unknown != NULL && j < g_variant_n_children (unknown); j++)
        {
          const char *key;

          g_variant_get_child (unknown, j, "(&s&s)", &key, NULL);
          if (*key != '$')
            apsis_report_warning (build, "unknown-key",
                                  _ ("This Apsis does not know the key “%s”. It is kept, but has no effect."), key);
        }
    }
  build->scene = NULL;
}

void
apsis_check_project (ApsisBuild *build)
{
  static const char *const lists[] = { "fonts", "images", "screens", "scripts" };
  g_autoptr (GHashTable) ids = g_hash_table_new (NULL, NULL);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    {
      if (!g_str_equal (lists[i], "scripts"))
        g_hash_table_remove_all (ids);
      check_list (build, lists[i], ids);
    }
  check_unknown_keys (build);
  check_shared_states (build);
  check_chains (build);
  if (build->scenes->len > 0)
    check_reach (build);
  build->node = NULL;
  if (build->scenes->len == 0)
    apsis_report_error (build, "no-screen", _ ("The project has no screen. Add one."));
  if (!apsis_build_can (build, APSIS_CAN_CARD) && !apsis_flash_check (&build->target, build->bundle->files, &error))
    apsis_report_error (build, "storage-full", "%s", error->message);
}
