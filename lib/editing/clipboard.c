/* Copies of widgets and screens, within a project and between projects. */
#include "editing/clipboard.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/json-tree.h"
#include "base/limits.h"
#include "base/text.h"
#include "compiler/compiler.h"
#include "editing/layout.h"
#include "editing/retarget.h"
#include "editing/reuse/clip-resources.h"
#include "editing/reuse/component-edits.h"
#include "editing/reuse/starter-themes.h"
#include "editing/stacking.h"
#include "editing/widget-names.h"
#include "project/carry.h"
#include "project/json.h"
#include "project/tree.h"

#define FOLDER_KEY "copied-from"

static void
set_origin (ApsisNode **clip, const char *folder)
{
  g_autofree char *absolute = g_canonicalize_filename (folder, NULL);
  g_autofree char *uri = g_filename_to_uri (absolute, NULL, NULL);
  g_autofree char *quoted = g_strdup_printf ("\"%s\"", uri);
  g_autoptr (GVariant) keys = g_variant_ref_sink (g_variant_new_parsed ("[(%s, %s)]", FOLDER_KEY, quoted));

  apsis_node_set_unknown (clip, keys);
}

static char *
dup_origin (const ApsisNode *clip)
{
  GVariant *keys = apsis_node_get_unknown (clip);

  for (gsize i = 0; keys != NULL && i < g_variant_n_children (keys); i++)
    {
      const char *key, *json;
      g_autoptr (ApsisJson) value = NULL;

      g_variant_get_child (keys, i, "(&s&s)", &key, &json);
      value = g_str_equal (key, FOLDER_KEY) ? apsis_json_parse (json, NULL) : NULL;
      if (value != NULL && value->type == APSIS_JSON_STRING)
        return g_filename_from_uri (value->text, NULL, NULL);
    }
  return NULL;
}

char *
apsis_clipboard_copy (const ApsisSheet *sheet, const GPtrArray *items, const char *folder)
{
  g_autoptr (ApsisNode) clip = apsis_project_new (apsis_node_name (sheet->project), &sheet->bundle->target);
  g_autoptr (ApsisNode) screen = apsis_node_ref (apsis_node_child (clip, "screens", 0));

  for (guint i = 0; i < items->len; i++)
    apsis_node_insert (&screen, "widgets", -1, ((const ApsisSheetItem *) items->pdata[i])->node);
  apsis_node_set_child (&clip, "screens", 0, screen);
  apsis_clip_gather_resources (&clip, sheet->project);
  if (folder != NULL)
    set_origin (&clip, folder);
  return apsis_project_print (clip);
}

gboolean
apsis_clipboard_holds_widgets (const char *text)
{
  return g_regex_match_simple ("^\\s*\\{.*\"(apsis|type)\"\\s*:", text, G_REGEX_DOTALL, 0);
}

/* Renames the widgets of @clip whose names @rivals has. On different screens, widgets may share a name and a value. */
static void
rename_widgets (ApsisNode **clip, const ApsisNode *project, const ApsisNode *rivals)
{
  g_autoptr (GHashTable) clashing = apsis_string_set_new ();
  g_autoptr (GHashTable) taken = apsis_string_set_new ();

  apsis_tree_gather_names (rivals, "widget", clashing);
  apsis_tree_gather_names (project, "widget", taken);
  apsis_copies_rename (clip, apsis_node_child (*clip, "screens", 0), clashing, taken);
}

static void
make_paths_absolute (ApsisNode **node, gpointer folder)
{
  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    if (property->type == APSIS_PROPERTY_PATH && apsis_node_is_set (*node, property->name))
      {
        g_autofree char *path = apsis_file_resolve (folder, apsis_node_text (*node, property->name));

        apsis_node_set_text (node, property->name, path);
      }
}

static ApsisNode *
parse_clip (const char *text, const ApsisTarget *target, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (ApsisNode) widget = NULL;
  ApsisNode *clip;

  if (g_regex_match_simple ("\"apsis\"\\s*:", text, 0, 0))
    return apsis_project_parse (apsis_project_kind (), bytes, error);
  widget = apsis_node_parse (&apsis_widget_family, text, error);
  if (widget == NULL)
    return NULL;
  clip = apsis_project_new ("", target);
  apsis_edit_insert (&clip, apsis_node_uid (apsis_node_child (clip, "screens", 0)), "widgets", -1, widget);
  return clip;
}

/* Fresh copies of the first screen and of the resources, in the colours of @target. */
static ApsisNode *
read_clip (const char *text, const ApsisTarget *target, char **origin, GError **error)
{
  g_autoptr (ApsisNode) clip = parse_clip (text, target, error);
  ApsisTarget source;

  if (clip == NULL)
    return NULL;
  if (apsis_node_count (clip, "screens") == 0
      || apsis_node_count (apsis_node_child (clip, "screens", 0), "widgets") == 0)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("There are no widgets in it."));
  *origin = dup_origin (clip);
  while (apsis_node_count (clip, "screens") > 1)
    apsis_node_remove (&clip, "screens", 1);
  if (apsis_project_get_target (clip, &source, NULL) && apsis_target_format (&source) != apsis_target_format (target))
    apsis_project_retarget (&clip, target, FALSE, NULL);
  return apsis_node_duplicate (clip);
}

static gboolean
lies_on_twin (const ApsisSheet *sheet, const ApsisNode *widget)
{
  for (guint i = 0; i < sheet->items->len; i++)
    {
      const ApsisNode *other = ((const ApsisSheetItem *) sheet->items->pdata[i])->node;
      gboolean same = apsis_node_kind (other) == apsis_node_kind (widget);

      for (const ApsisProperty *property = apsis_node_kind (widget)->properties; same && property->name != NULL;
           property++)
        if (property->flags & (APSIS_PROPERTY_HORIZONTAL | APSIS_PROPERTY_VERTICAL))
          {
            g_autoptr (GVariant) a = apsis_node_dup_value (widget, property->name);
            g_autoptr (GVariant) b = apsis_node_dup_value (other, property->name);

            same = g_variant_equal (a, b);
          }
      if (same)
        return TRUE;
    }
  return FALSE;
}

/* How far to move the pasted widgets, so that they do not hide exactly behind what they were copied from. */
static int
find_offset (const ApsisSheet *sheet, const ApsisNode *screen)
{
  g_autoptr (GPtrArray) widgets = apsis_tree_collect (screen, "widget");
  int step = apsis_sheet_copy_offset (sheet);

  for (guint i = 0; i < widgets->len; i++)
    if (apsis_widget_has_place (widgets->pdata[i]) && !apsis_node_has (widgets->pdata[i], "widgets"))
      {
        g_autoptr (ApsisNode) widget = apsis_node_ref (widgets->pdata[i]);
        guint steps = 0;

        for (; steps < sheet->items->len && lies_on_twin (sheet, widget); steps++)
          apsis_widget_move (&widget, step, step);
        return (int) steps * step;
      }
  return 0;
}

/* Puts the widgets of @screen into @holder. */
static GArray *
place_widgets (ApsisNode **project, const ApsisNode *screen, guint holder, guint index, int offset)
{
  g_autoptr (ApsisNode) node = apsis_node_ref (apsis_tree_find (*project, holder, NULL));
  GArray *selection = apsis_selection_new ();

  for (guint i = 0; i < apsis_node_count (screen, "widgets"); i++)
    {
      g_autoptr (ApsisNode) widget = apsis_node_ref (apsis_node_child (screen, "widgets", i));
      guint uid = apsis_node_uid (widget);

      apsis_widget_move (&widget, offset, offset);
      apsis_node_set_bool (&widget, "locked", FALSE);
      apsis_node_insert (&node, "widgets", (int) (index + i), widget);
      g_array_append_val (selection, uid);
    }
  apsis_tree_replace (project, holder, node);
  return selection;
}

static gboolean
is_same_folder (const char *origin, const char *folder)
{
  g_autofree char *absolute = folder != NULL ? g_canonicalize_filename (folder, NULL) : NULL;

  return g_strcmp0 (origin, absolute) == 0;
}

GArray *
apsis_clipboard_paste (ApsisNode **project, const ApsisSheet *sheet, const char *text, const char *folder,
                       GError **error)
{
  g_autofree char *origin = NULL;
  g_autoptr (ApsisNode) clip = read_clip (text, &sheet->bundle->target, &origin, error);
  g_autoptr (ApsisNode) edited = apsis_node_ref (*project);
  g_autoptr (GArray) selection = NULL;
  const ApsisNode *screen;
  gboolean own;

  if (clip == NULL || (origin != NULL && folder != NULL && !apsis_project_carry_files (&clip, origin, folder, error)))
    {
      g_prefix_error (error, "%s", _ ("Could not paste what is on the clipboard: "));
      return NULL;
    }
  if (origin != NULL && folder == NULL)
    apsis_tree_map (&clip, make_paths_absolute, origin);
  own = is_same_folder (origin, folder) && g_str_equal (apsis_node_name (clip), apsis_node_name (*project));
  rename_widgets (&clip, *project, own ? sheet->screen : *project);
  apsis_clip_merge_resources (&edited, &clip, own);
  screen = apsis_node_child (clip, "screens", 0);
  selection = place_widgets (&edited, screen, apsis_node_uid (sheet->screen),
                             apsis_node_count (sheet->screen, "widgets"), find_offset (sheet, screen));
  if (apsis_project_check_components (*project, NULL) && !apsis_project_check_components (edited, error))
    {
      g_prefix_error (error, "%s", _ ("Could not paste what is on the clipboard: "));
      return NULL;
    }
  apsis_node_unref (*project);
  *project = g_steal_pointer (&edited);
  return g_steal_pointer (&selection);
}

/* Each cell is a copy of the one before, so that numbers in names count on. */
static ApsisNode *
make_cells (const ApsisNode *project, const GPtrArray *items, const ApsisGrid *grid)
{
  g_autoptr (ApsisNode) cell = apsis_node_new (&apsis_screen_kind);
  g_autoptr (GHashTable) taken = apsis_string_set_new ();
  ApsisNode *all = apsis_node_new (&apsis_screen_kind);

  apsis_tree_gather_names (project, "widget", taken);
  for (guint i = 0; i < items->len; i++)
    apsis_node_insert (&cell, "widgets", -1, ((const ApsisSheetItem *) items->pdata[i])->node);
  for (int n = 1; n < grid->columns * grid->rows; n++)
    {
      g_autoptr (ApsisNode) last = cell;
      int column = n % grid->columns, row = n / grid->columns;

      cell = apsis_node_duplicate (last);
      apsis_copies_rename (&cell, cell, taken, taken);
      for (guint i = 0; i < items->len; i++)
        {
          g_autoptr (ApsisNode) copy = apsis_node_ref (apsis_node_child (cell, "widgets", i));

          apsis_widget_move (&copy, column * grid->across.x + row * grid->down.x,
                             column * grid->across.y + row * grid->down.y);
          apsis_node_insert (&all, "widgets", -1, copy);
        }
    }
  return all;
}

GArray *
apsis_edit_repeat (ApsisNode **project, const GPtrArray *items, const ApsisGrid *grid, GError **error)
{
  g_autoptr (ApsisNode) copies = NULL;
  gint64 cells = (gint64) grid->columns * grid->rows, widgets = 0;
  ApsisPlace place;

  if (items->len == 0 || cells < 2)
    return apsis_selection_new ();
  for (guint i = 0; i < items->len; i++)
    {
      g_autoptr (GPtrArray) within = apsis_tree_collect (((const ApsisSheetItem *) items->pdata[i])->node, "widget");

      widgets += within->len;
    }
  apsis_tree_find (*project, ((const ApsisSheetItem *) items->pdata[items->len - 1])->uid, &place);
  if (apsis_node_count (place.parent, "widgets") + (cells - 1) * widgets > APSIS_MAX_WIDGETS_PER_LIST)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("That would make more than %d widgets. Make fewer copies."), APSIS_MAX_WIDGETS_PER_LIST);
  copies = make_cells (*project, items, grid);
  return place_widgets (project, copies, apsis_node_uid (place.parent), place.index + 1, 0);
}

GArray *
apsis_edit_duplicate (ApsisNode **project, const GPtrArray *items, int offset)
{
  GArray *copies = apsis_edit_repeat (
      project, items, &(ApsisGrid){ .columns = 2, .rows = 1, .across = { .x = offset, .y = offset } }, NULL);

  return copies != NULL ? copies : apsis_selection_new ();
}

guint
apsis_edit_add_screen (ApsisNode **project, const ApsisNode *original, guint after)
{
  g_autoptr (ApsisNode) screen =
      original != NULL ? apsis_node_duplicate (original) : apsis_node_new (&apsis_screen_kind);
  g_autofree char *wanted = original != NULL
                                ? g_strdup (apsis_node_name (original))
                                : g_strdup_printf ("screen_%u", apsis_node_count (*project, "screens") + 1);
  g_autofree char *name = apsis_tree_unique_name (*project, "screen", wanted);
  ApsisPlace place;

  apsis_node_set_text (&screen, "name", name);
  if (original == NULL)
    apsis_screen_follow_theme (&screen, *project);
  apsis_node_insert (project, "screens",
                     after != 0 && apsis_tree_find (*project, after, &place) != NULL ? (int) place.index + 1 : -1,
                     screen);
  return apsis_node_uid (screen);
}
