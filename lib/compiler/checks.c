/* The problems of a project as a whole. */
#include "compiler/checks.h"

#include "base/files.h"
#include "base/text.h"
#include "compiler/actions.h"
#include "compiler/dialect-table.h"
#include "compiler/ids.h"
#include "compiler/problems.h"
#include "compiler/route-checks.h"
#include "project/tree.h"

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

/* Whether @key is one of a second action that was written into @action. */
static gboolean
is_of_second_action (const ApsisNode *action, const char *key)
{
  GVariant *unknown = apsis_node_get_unknown (action);

  for (gsize i = 0; i < g_variant_n_children (unknown); i++)
    {
      const ApsisKind *kind;
      const char *other;

      g_variant_get_child (unknown, i, "(&s&s)", &other, NULL);
      kind = apsis_family_find (&apsis_action_family, other);
      if (kind != NULL && apsis_kind_find (kind, key) != NULL)
        return TRUE;
    }
  return FALSE;
}

/* An action has no name or place, so what is wrong with it is said of its widget or its screen. */
static void
report_unknown_key (ApsisBuild *build, const ApsisNode *node, const ApsisNode *screen, const char *key)
{
  gboolean is_action = apsis_node_has_role (node, "action");
  const ApsisNode *widget = is_action ? apsis_tree_ancestor (build->project, apsis_node_uid (node), "widget") : NULL;

  build->node = widget != NULL ? widget : is_action && screen != NULL ? screen : node;
  if (is_action && apsis_family_find (&apsis_action_family, key) != NULL)
    apsis_report_warning (
        build, "unknown-key",
        _ ("One of its actions has both “%s” and “%s”, and does only the first. Make them two actions."),
        apsis_node_kind (node)->name, key);
  else if (!is_action || !is_of_second_action (node, key))
    apsis_report_warning (build, "unknown-key",
                          _ ("This Apsis does not know the key “%s”. It is kept, but has no effect."), key);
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

      build->scene = NULL;
      for (guint j = 0; screen != NULL && j < build->scenes->len; j++)
        if (((ApsisScene *) build->scenes->pdata[j])->node == screen)
          build->scene = build->scenes->pdata[j];
      for (gsize j = 0; unknown != NULL && j < g_variant_n_children (unknown); j++)
        {
          const char *key;

          g_variant_get_child (unknown, j, "(&s&s)", &key, NULL);
          if (*key != '$')
            report_unknown_key (build, nodes->pdata[i], screen, key);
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
  apsis_check_routes (build);
  build->node = NULL;
  if (build->scenes->len == 0
      && apsis_storage_get (build->bundle->files, build->dialect->screens->start_script) == NULL)
    apsis_report_error (build, "no-screen", _ ("The project has no screen. Add one."));
  if (!apsis_build_can (build, APSIS_CAN_CARD) && !apsis_flash_check (&build->target, build->bundle->files, &error))
    apsis_report_error (build, "storage-full", "%s", error->message);
}
