/* Giving ids. */
#include "compiler/ids.h"

#include "project/project-target.h"
#include "project/tree.h"

#define MAX_IDS 1024

typedef guint8 Taken[APSIS_N_POOLS][MAX_IDS];

ApsisIdRange
apsis_pool_range (const ApsisTarget *target, ApsisPool pool)
{
  static const ApsisLimit limits[] = {
    [APSIS_POOL_LABELS] = APSIS_LIMIT_LABELS,         [APSIS_POOL_WINDOWS] = APSIS_LIMIT_TEXT_WINDOWS,
    [APSIS_POOL_BARS] = APSIS_LIMIT_BAR_GRAPHS,       [APSIS_POOL_CHARTS] = APSIS_LIMIT_STRIP_CHARTS,
    [APSIS_POOL_REGIONS] = APSIS_LIMIT_TOUCH_REGIONS, [APSIS_POOL_ANIMATIONS] = APSIS_LIMIT_ANIMATIONS
  };
  int end = pool != APSIS_POOL_NONE ? (int) apsis_target_limit (target, limits[pool]) : 0;
  /* Text window 0 is the whole screen. */
  return (ApsisIdRange){ .first = pool == APSIS_POOL_WINDOWS && end > 0, .end = end };
}

ApsisIdRange
apsis_node_id_range (const ApsisTarget *target, const ApsisNode *node)
{
  gboolean card = apsis_target_can (target, APSIS_CAN_CARD);
  int files = (int) apsis_target_limit (target, APSIS_LIMIT_FILE_IDS);

  if (apsis_node_has_role (node, "widget"))
    return apsis_pool_range (target, apsis_widget_class (node)->pool);
  if (apsis_node_has_role (node, "font"))
    return (ApsisIdRange){ .first = card, .end = files };
  if (apsis_node_has_role (node, "image"))
    return (ApsisIdRange){ .end = files };
  /* Script 0 runs at power-up, and a GLK does not run those above 255. */
  return (ApsisIdRange){ .first = 1, .end = card ? MAX_IDS : 256 };
}

static void
mark (guint8 *taken, int id, int count)
{
  for (int i = id; id >= 0 && i < MIN (id + count, MAX_IDS); i++)
    taken[i] = TRUE;
}

static int
find_free (const guint8 *taken, ApsisIdRange range, int count)
{
  for (int id = range.first, run = 0; id < range.end; id++)
    {
      run = taken[id] ? 0 : run + 1;
      if (run == count)
        return id + 1 - count;
    }
  return -1;
}

/* The children of @lists share one set of ids, of which those below @first are kept clear. */
static void
assign_files (ApsisNode **project, const ApsisTarget *target, const char *const *lists, int first)
{
  guint8 taken[MAX_IDS] = { 0 };

  mark (taken, 0, first);
  for (const char *const *list = lists; *list != NULL; list++)
    for (guint i = 0; i < apsis_node_count (*project, *list); i++)
      mark (taken, apsis_node_int (apsis_node_child (*project, *list, i), "id"), 1);
  for (const char *const *list = lists; *list != NULL; list++)
    for (guint i = 0; i < apsis_node_count (*project, *list); i++)
      {
        g_autoptr (ApsisNode) child = apsis_node_ref (apsis_node_child (*project, *list, i));

        if (apsis_node_int (child, "id") >= 0)
          continue;
        apsis_node_set_int (&child, "id", find_free (taken, apsis_node_id_range (target, child), 1));
        mark (taken, apsis_node_int (child, "id"), 1);
        apsis_node_set_child (project, *list, i, child);
      }
}

/* Returns whether a widget lacks an id that it could have. */
static gboolean
mark_widgets (const ApsisNode *screen, const ApsisTarget *target, Taken taken)
{
  g_autoptr (GPtrArray) widgets = g_ptr_array_new ();
  gboolean lacking = FALSE;

  apsis_collect_widgets (screen, TRUE, widgets);
  for (guint i = 0; i < widgets->len; i++)
    {
      ApsisPool pool = apsis_widget_class (widgets->pdata[i])->pool;
      int id = pool != APSIS_POOL_NONE ? apsis_node_int (widgets->pdata[i], "id") : -1;

      mark (taken[pool], id, apsis_widget_count_ids (widgets->pdata[i], target));
      lacking |= id < 0 && apsis_pool_range (target, pool).end > 0;
    }
  return lacking;
}

typedef struct
{
  ApsisTarget target;
  Taken anywhere, near;
  gboolean popup, any_popups;
  gboolean spares; /* whether the highest quarter of the ids is to be left to background screens */
} Assignment;

/* A pop-up shows with every screen, so its ids must be its own. It needs none for a region, since a host answers its
 * touches; nor for a label where those are few, since it is then drawn as plain text. */
gboolean
apsis_popup_takes_ids (const ApsisTarget *target, ApsisPool pool)
{
  return pool != APSIS_POOL_REGIONS && (pool != APSIS_POOL_LABELS || apsis_target_can (target, APSIS_CAN_CARD));
}

static void
release_shared_id (ApsisNode **node, gpointer data)
{
  Assignment *state = data;
  ApsisPool pool = apsis_node_has_role (*node, "widget") ? apsis_widget_class (*node)->pool : APSIS_POOL_NONE;
  int id = pool != APSIS_POOL_NONE ? apsis_node_int (*node, "id") : -1;

  if (id >= 0
      && (!apsis_popup_takes_ids (&state->target, pool)
          || memchr (state->near[pool] + id, TRUE, MIN (apsis_widget_count_ids (*node, &state->target), MAX_IDS - id))
                 != NULL))
    apsis_node_set_int (node, "id", -1);
}

/* Returns whether there are any pop-ups. */
static gboolean
separate_popups (ApsisNode **project, Assignment *state)
{
  guint n_screens = apsis_node_count (*project, "screens");
  gboolean any = FALSE;

  for (guint i = 0; i < n_screens; i++)
    any |= apsis_node_bool (apsis_node_child (*project, "screens", i), "popup");
  for (guint turn = 0; any && turn < 2 * n_screens; turn++)
    {
      g_autoptr (ApsisNode) screen = apsis_node_ref (apsis_node_child (*project, "screens", turn % n_screens));

      if (apsis_node_bool (screen, "popup") != (turn >= n_screens))
        continue;
      if (turn >= n_screens)
        apsis_tree_map (&screen, release_shared_id, state);
      mark_widgets (screen, &state->target, state->near);
      apsis_node_set_child (project, "screens", turn % n_screens, screen);
    }
  return any;
}

/* An id that no screen has is best: it still fits when screens are laid on each other or a widget moves, and a late
 * value for one screen changes nothing on the next. */
static void
assign_widget (ApsisNode **node, gpointer data)
{
  Assignment *state = data;
  ApsisPool pool = apsis_node_has_role (*node, "widget") ? apsis_widget_class (*node)->pool : APSIS_POOL_NONE;
  ApsisIdRange range = apsis_pool_range (&state->target, pool);
  int count, id;

  if (range.end == 0 || apsis_node_int (*node, "id") >= 0
      || (state->popup && !apsis_popup_takes_ids (&state->target, pool)))
    return;
  count = apsis_widget_count_ids (*node, &state->target);
  id = find_free (state->anywhere[pool],
                  (ApsisIdRange){ .first = range.first, .end = range.end - state->spares * range.end / 4 }, count);
  if (id < 0)
    id = find_free (state->near[pool], range, count);
  apsis_node_set_int (node, "id", id);
  mark (state->anywhere[pool], id, count);
  mark (state->near[pool], id, count);
}

static void
mark_shown_with (const ApsisNode *project, const ApsisNode *screen, gboolean is_background, Assignment *state)
{
  memset (state->near, 0, sizeof state->near);
  for (guint i = 0; state->any_popups && i < apsis_node_count (project, "screens"); i++)
    if (state->popup || apsis_node_bool (apsis_node_child (project, "screens", i), "popup"))
      mark_widgets (apsis_node_child (project, "screens", i), &state->target, state->near);
  for (guint i = 0; i < (is_background ? apsis_node_count (project, "screens") : 1); i++)
    {
      g_autoptr (GPtrArray) layers =
          apsis_screen_layers (project, is_background ? apsis_node_child (project, "screens", i) : screen);

      if (g_ptr_array_find (layers, screen, NULL))
        for (guint j = 0; j < layers->len; j++)
          mark_widgets (layers->pdata[j], &state->target, state->near);
    }
}

void
apsis_project_assign_ids (ApsisNode **project)
{
  g_autofree Assignment *state = g_new0 (Assignment, 1);
  guint n_screens = apsis_node_count (*project, "screens");
  g_autofree gboolean *lacking = g_new0 (gboolean, n_screens + 1);
  g_autoptr (GHashTable) backgrounds = g_hash_table_new (NULL, NULL);

  if (!apsis_project_get_target (*project, &state->target, NULL))
    return;
  assign_files (project, &state->target, (const char *[]){ "fonts", NULL }, APSIS_BUILTIN_FONT_ID + 1);
  assign_files (project, &state->target, (const char *[]){ "images", NULL }, 2);
  assign_files (project, &state->target, (const char *[]){ "screens", "scripts", NULL }, 1);
  state->any_popups = separate_popups (project, state);
  for (guint i = 0; i < n_screens; i++)
    {
      const ApsisNode *screen = apsis_node_child (*project, "screens", i);
      const ApsisNode *beneath =
          apsis_node_child_named (*project, "screens", apsis_node_text (screen, "background-screen"));

      lacking[i] = mark_widgets (screen, &state->target, state->anywhere);
      if (beneath != NULL)
        g_hash_table_add (backgrounds, GUINT_TO_POINTER (apsis_node_uid (beneath)));
    }
  /* A background screen needs ids that no screen on it has, so it chooses first. */
  for (guint turn = 0; turn < 2 * n_screens; turn++)
    {
      guint i = turn % n_screens;
      g_autoptr (ApsisNode) screen = apsis_node_ref (apsis_node_child (*project, "screens", i));
      gboolean is_background = g_hash_table_contains (backgrounds, GUINT_TO_POINTER (apsis_node_uid (screen)));

      if (!lacking[i] || is_background != (turn < n_screens))
        continue;
      state->popup = apsis_node_bool (screen, "popup");
      state->spares = !is_background && g_hash_table_size (backgrounds) > 0;
      mark_shown_with (*project, screen, is_background, state);
      apsis_tree_map (&screen, assign_widget, state);
      apsis_node_set_child (project, "screens", i, screen);
    }
}

/* How many widgets of @pool are left without an id when all have been given. */
static guint
count_left_out (const ApsisNode *project, ApsisPool pool)
{
  g_autoptr (ApsisNode) numbered = apsis_node_ref (project);
  g_autoptr (GPtrArray) widgets = g_ptr_array_new ();
  guint count = 0;

  apsis_project_assign_ids (&numbered);
  for (guint i = 0; i < apsis_node_count (numbered, "screens"); i++)
    apsis_collect_widgets (apsis_node_child (numbered, "screens", i), TRUE, widgets);
  for (guint i = 0; i < widgets->len; i++)
    count += apsis_widget_class (widgets->pdata[i])->pool == pool && apsis_node_int (widgets->pdata[i], "id") < 0;
  return count;
}

static void
release_id (ApsisNode **node, gpointer pool)
{
  if (apsis_node_has_role (*node, "widget") && apsis_widget_class (*node)->pool == *(const ApsisPool *) pool)
    apsis_node_set_int (node, "id", -1);
}

void
apsis_project_release_crowded_ids (ApsisNode **project)
{
  for (ApsisPool pool = APSIS_POOL_NONE + 1; pool < APSIS_N_POOLS; pool++)
    {
      guint left_out = count_left_out (*project, pool);
      g_autoptr (ApsisNode) released = apsis_node_ref (*project);

      if (left_out == 0)
        continue;
      apsis_tree_map (&released, release_id, &pool);
      if (count_left_out (released, pool) < left_out)
        apsis_tree_map (project, release_id, &pool);
    }
}
