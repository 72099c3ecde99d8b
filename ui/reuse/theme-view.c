/* The table of named colours, with a column for each theme. */
#include "reuse/theme-view.h"

#include "base/i18n.h"
#include "bundle/preview.h"
#include "compiler/expand/design-kinds.h"
#include "compiler/expand/editions.h"
#include "editing/reuse/colour-edits.h"
#include "reuse/view-parts.h"
#include "widgets/lcd.h"
#include "widgets/widgets.h"
#include "workspace/steps.h"

#define COLUMN_WIDTH 200
#define PREVIEW_HEIGHT 114
#define FIRST_COLOUR_ROW 2

#define APSIS_TYPE_THEME_VIEW (apsis_theme_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisThemeView, apsis_theme_view, APSIS, THEME_VIEW, GtkBox)

struct _ApsisThemeView
{
  GtkBox parent_instance;

  ApsisWorkspace *workspace;
  ApsisCompiler *compiler;
  GtkWidget *empty, *scroller;
  GtkGrid *grid;
  char *layout;        /* what the grid was made for */
  GPtrArray *previews; /* ApsisLcd, by column */
};

G_DEFINE_FINAL_TYPE (ApsisThemeView, apsis_theme_view, GTK_TYPE_BOX)

static const ApsisNode *
get_root (ApsisThemeView *self)
{
  return apsis_workspace_get_root (self->workspace);
}

static GVariant *
dup_colour (ApsisField *field)
{
  const ApsisNode *named = apsis_field_get_node (field), *theme = apsis_workspace_find (field->workspace, field->owner);
  const ApsisNode *own =
      named != NULL && theme != NULL ? apsis_node_child_named (theme, "colours", apsis_node_name (named)) : NULL;

  return named != NULL ? apsis_node_dup_value (own != NULL ? own : named, "value") : NULL;
}

static void
set_colour (ApsisField *field, ApsisNode **project, GVariant *value)
{
  apsis_edit_set_colour (project, field->owner, apsis_node_name (apsis_field_get_node (field)),
                         value != NULL ? g_variant_get_string (value, NULL) : NULL);
}

static const ApsisFieldSource theme_colours = { .dup = dup_colour, .set = set_colour };

static GtkWidget *
name_field_new (ApsisThemeView *self, const ApsisNode *node)
{
  guint uid = apsis_node_uid (node);
  g_autoptr (GArray) uids = g_array_append_val (g_array_new (FALSE, FALSE, sizeof uid), uid);
  ApsisField *field = apsis_field_new (self->workspace, uids, apsis_kind_find (apsis_node_kind (node), "name"));

  apsis_field_follow (field);
  return GTK_WIDGET (field);
}

static GtkWidget *
button_new (const char *icon, const char *label, const char *action, const ApsisNode *node)
{
  return apsis_tool_button_new (icon, label, action, g_variant_new_uint32 (apsis_node_uid (node)));
}

static void
add_heading (ApsisThemeView *self, int column, const ApsisNode *theme)
{
  ApsisLcd *lcd = apsis_lcd_new (NULL, apsis_workspace_get_tint (self->workspace));
  GtkBox *heading = g_object_new (GTK_TYPE_BOX, "spacing", 2, "margin-bottom", 8, "hexpand", FALSE, "width-request",
                                  COLUMN_WIDTH, NULL);
  GtkWidget *frame = g_object_new (GTK_TYPE_OVERLAY, "height-request", PREVIEW_HEIGHT, NULL);

  g_ptr_array_add (self->previews, lcd);
  gtk_overlay_add_overlay (GTK_OVERLAY (frame), g_object_new (GTK_TYPE_PICTURE, "paintable", lcd, "accessible-role",
                                                              GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_grid_attach (self->grid, frame, column, 0, 1, 1);
  gtk_grid_attach (self->grid, GTK_WIDGET (heading), column, 1, 1, 1);
  if (theme == NULL)
    return;
  gtk_box_append (heading, name_field_new (self, theme));
  if (column > 1)
    gtk_box_append (heading, button_new ("go-first-symbolic", _ ("Start with This One"), "themes.first", theme));
  gtk_box_append (heading, button_new ("user-trash-symbolic", _ ("Delete Theme"), "themes.remove", theme));
}

static void
add_row (ApsisThemeView *self, int row, const ApsisNode *colour)
{
  const int columns = (int) self->previews->len;
  GtkWidget *name = name_field_new (self, colour);

  g_object_set (name, "hexpand", FALSE, "width-request", 160, NULL);
  gtk_grid_attach (self->grid, name, 0, row, 1, 1);
  for (int i = 0; i < columns; i++)
    {
      guint theme = apsis_node_is_set (get_root (self), "themes")
                        ? apsis_node_uid (apsis_node_child (get_root (self), "themes", i))
                        : 0;
      g_autofree char *key = g_strdup_printf ("%d-%d", row - FIRST_COLOUR_ROW, i);
      ApsisField *cell =
          apsis_field_new_indirect (self->workspace, apsis_node_uid (colour),
                                    apsis_kind_find (&apsis_colour_kind, "value"), &theme_colours, theme, key);

      apsis_field_follow (cell);
      gtk_widget_set_hexpand (GTK_WIDGET (cell), FALSE);
      gtk_grid_attach (self->grid, GTK_WIDGET (cell), i + 1, row, 1, 1);
    }
  gtk_grid_attach (
      self->grid,
      g_object_new (GTK_TYPE_LABEL, "xalign", 1.0, "css-classes", (const char *[]){ "dim-label", NULL }, NULL),
      columns + 1, row, 1, 1);
  gtk_grid_attach (self->grid, button_new ("user-trash-symbolic", _ ("Delete Colour"), "themes.remove-colour", colour),
                   columns + 2, row, 1, 1);
}

static void
lay_out (ApsisThemeView *self)
{
  const ApsisNode *root = get_root (self);
  const guint themes = apsis_node_count (root, "themes");
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self->grid))) != NULL)
    gtk_grid_remove (self->grid, child);
  g_ptr_array_set_size (self->previews, 0);
  for (guint i = 0; i < MAX (themes, 1); i++)
    add_heading (self, (int) i + 1, themes > 0 ? apsis_node_child (root, "themes", i) : NULL);
  for (guint i = 0; i < apsis_node_count (root, "colours"); i++)
    add_row (self, FIRST_COLOUR_ROW + (int) i, apsis_node_child (root, "colours", i));
  gtk_widget_set_visible (self->scroller, themes > 0 || apsis_node_is_set (root, "colours"));
  gtk_widget_set_visible (self->empty, !gtk_widget_get_visible (self->scroller));
}

/* The screen that is being designed, in each theme. */
static void
draw_previews (ApsisThemeView *self)
{
  guint screen = apsis_workspace_get_screen (self->workspace);

  for (guint i = 0; screen != 0 && i < self->previews->len; i++)
    {
      g_autoptr (ApsisPreview) preview = apsis_preview_new ();
      g_autoptr (ApsisBundle) bundle = apsis_compiler_run_edition (
          self->compiler, get_root (self), apsis_document_get_folder (apsis_workspace_get_document (self->workspace)),
          apsis_edition_of (get_root (self), i, 0), screen, NULL);

      if (bundle != NULL)
        apsis_lcd_set_surface (self->previews->pdata[i],
                               apsis_preview_update (preview, bundle, apsis_bundle_get_screen (bundle, screen), TRUE));
    }
}

static void
count_uses (ApsisThemeView *self)
{
  for (guint i = 0; i < apsis_node_count (get_root (self), "colours"); i++)
    {
      g_autofree char *name =
          g_strconcat ("@", apsis_node_name (apsis_node_child (get_root (self), "colours", i)), NULL);
      guint uses = apsis_project_count_colour (get_root (self), name);
      g_autofree char *text = g_strdup_printf (apsis_ngettext ("%u use", "%u uses", uses), uses);

      gtk_label_set_text (
          GTK_LABEL (gtk_grid_get_child_at (self->grid, (int) self->previews->len + 1, FIRST_COLOUR_ROW + (int) i)),
          text);
    }
}

static void
update (ApsisThemeView *self)
{
  g_autoptr (GString) layout = g_string_new (apsis_workspace_get_target (self->workspace)->model->name);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  apsis_view_list_uids (layout, get_root (self), "themes");
  apsis_view_list_uids (layout, get_root (self), "colours");
  if (g_strcmp0 (layout->str, self->layout) != 0)
    {
      g_free (self->layout);
      self->layout = g_strdup (layout->str);
      apsis_view_release_focus (GTK_WIDGET (self->grid));
      lay_out (self);
    }
  count_uses (self);
  if (gtk_widget_get_visible (self->scroller))
    draw_previews (self);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "themes.add", self->previews->len < APSIS_MAX_THEMES);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "themes.add-colour",
                                 apsis_node_count (get_root (self), "colours")
                                     < apsis_kind_find (apsis_node_kind (get_root (self)), "colours")->maximum);
}

static void
focus_cell (ApsisThemeView *self, int column, int row)
{
  GtkWidget *cell;

  update (self);
  cell = gtk_grid_get_child_at (self->grid, column, row);
  if (cell != NULL)
    gtk_widget_grab_focus (APSIS_IS_FIELD (cell) ? cell : gtk_widget_get_first_child (cell));
}

static void
on_add_colour (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisThemeView *self = APSIS_THEME_VIEW (widget);
  g_autoptr (ApsisNode) project = apsis_node_ref (get_root (self));
  g_autofree char *name = apsis_tree_unique_name (project, "colour", "colour");
  gboolean in_colour = apsis_target_can (apsis_workspace_get_target (self->workspace), APSIS_CAN_COLOUR);

  apsis_edit_set_colour (&project, 0, name, in_colour ? "#3584e4" : "on");
  apsis_workspace_apply (self->workspace, _ ("Add Colour"), project);
  focus_cell (self, 0, FIRST_COLOUR_ROW + (int) apsis_node_count (project, "colours") - 1);
}

static void
on_add (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisThemeView *self = APSIS_THEME_VIEW (widget);
  g_autoptr (ApsisNode) project = apsis_node_ref (get_root (self));
  const ApsisNode *like = apsis_workspace_get_theme (self->workspace);

  apsis_edit_add_theme (&project, "theme", like != NULL ? apsis_node_uid (like) : 0);
  apsis_workspace_apply (self->workspace, _ ("Add Theme"), project);
  focus_cell (self, (int) apsis_node_count (project, "themes"), 1);
}

static void
on_remove_colour (GtkWidget *widget, const char *action, GVariant *uid)
{
  ApsisThemeView *self = APSIS_THEME_VIEW (widget);
  g_autoptr (ApsisNode) project = apsis_node_ref (get_root (self));
  const ApsisNode *colour = apsis_tree_find (project, g_variant_get_uint32 (uid), NULL);
  g_autofree char *message = NULL;

  if (colour == NULL)
    return;
  message = g_strdup_printf (_ ("Colour “%s” was deleted. What used it keeps its value."), apsis_node_name (colour));
  apsis_edit_remove_colour (&project, apsis_node_name (colour));
  apsis_workspace_apply_telling (self->workspace, _ ("Delete Colour"), project, message);
}

static void
on_first (GtkWidget *widget, const char *action, GVariant *uid)
{
  apsis_edition_put_first (APSIS_THEME_VIEW (widget)->workspace, g_variant_get_uint32 (uid));
}

static void
on_remove (GtkWidget *widget, const char *action, GVariant *uid)
{
  apsis_edition_delete (APSIS_THEME_VIEW (widget)->workspace, g_variant_get_uint32 (uid));
}

GtkWidget *
apsis_theme_view_new (ApsisWorkspace *workspace)
{
  ApsisThemeView *self = g_object_new (APSIS_TYPE_THEME_VIEW, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
apsis_theme_view_finalize (GObject *object)
{
  ApsisThemeView *self = APSIS_THEME_VIEW (object);

  g_free (self->layout);
  g_ptr_array_unref (self->previews);
  apsis_compiler_free (self->compiler);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (apsis_theme_view_parent_class)->finalize (object);
}

static void
apsis_theme_view_class_init (ApsisThemeViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_theme_view_finalize;
  gtk_widget_class_install_action (widget_class, "themes.add", NULL, on_add);
  gtk_widget_class_install_action (widget_class, "themes.add-colour", NULL, on_add_colour);
  gtk_widget_class_install_action (widget_class, "themes.remove", "u", on_remove);
  gtk_widget_class_install_action (widget_class, "themes.remove-colour", "u", on_remove_colour);
  gtk_widget_class_install_action (widget_class, "themes.first", "u", on_first);
}

static void
apsis_theme_view_init (ApsisThemeView *self)
{
  GtkBox *tools = apsis_view_tools_new ();

  self->compiler = apsis_compiler_new ();
  self->previews = g_ptr_array_new_with_free_func (g_object_unref);
  self->grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 4, "halign", GTK_ALIGN_START, NULL);
  self->scroller = apsis_view_scroller_new (GTK_WIDGET (self->grid));
  self->empty = apsis_view_empty_new (
      "apsis-fill-symbolic", _ ("No Named Colours Yet"),
      _ ("Give a colour a name, and change all its uses at once. A theme gives the names other values, and can be switched while the panel runs."));
  apsis_view_add_button (tools, _ ("Add Colour"), "themes.add-colour");
  apsis_view_add_button (tools, _ ("Add Theme"), "themes.add");
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (tools));
  gtk_box_append (GTK_BOX (self), self->empty);
  gtk_box_append (GTK_BOX (self), self->scroller);
}
