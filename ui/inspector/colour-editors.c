/* The colour editors: on and off for a monochrome display, and a swatch with a chooser for a colour one. */
#include "inspector/colour-editors.h"
#include "base/i18n.h"
#include "inspector/reuse/colour-pages.h"
#include "inspector/reuse/swatch.h"

#define SWATCHES_IN_A_ROW 8

static const ApsisChoice inks[] = { { "on", N_ ("On") }, { "off", N_ ("Off") }, { "none", N_ ("None") } };

/* Offered after the colours that the project uses. */
static const char *const palette[] = {
  "#ffffff", "#9a9996", "#3d3846", "#000000", "#e01b24", "#ff7800", "#f6d32d", "#33d17a",
  "#26c6da", "#3584e4", "#1a5fb4", "#9141ac", "#ec4f93", "#986a44", "#26a269", "#14233c",
};

static gboolean
may_be_clear (ApsisField *field)
{
  return (field->property->flags & APSIS_PROPERTY_CLEAR) != 0;
}

static void
on_colour_clicked (GtkWidget *button, ApsisField *field)
{
  GtkWidget *popover = gtk_widget_get_ancestor (button, GTK_TYPE_POPOVER);

  apsis_field_set (field, g_variant_new_string (g_object_get_data (G_OBJECT (button), "colour")), FALSE);
  if (popover != NULL)
    gtk_popover_popdown (GTK_POPOVER (popover));
}

static GtkWidget *
bind_colour_button (GtkWidget *button, ApsisField *field, const char *colour)
{
  g_object_set_data_full (G_OBJECT (button), "colour", g_strdup (colour), g_free);
  g_signal_connect (button, "clicked", G_CALLBACK (on_colour_clicked), field);
  return button;
}

static GtkWidget *
ink_buttons (ApsisField *field)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);

  gtk_widget_add_css_class (box, "linked");
  for (guint i = 0; i < (may_be_clear (field) ? 3U : 2U); i++)
    {
      GtkWidget *button = gtk_toggle_button_new_with_label (_ (inks[i].label));

      gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))), PANGO_ELLIPSIZE_END);
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button),
                                    g_str_equal (inks[i].name, apsis_colour_field_get_text (field)));
      gtk_box_append (GTK_BOX (box), bind_colour_button (button, field, inks[i].name));
    }
  return box;
}

static GtkWidget *
build_ink (ApsisField *field)
{
  field->control = ink_buttons (field);
  return field->control;
}

static void
show_ink (ApsisField *field, GVariant *value)
{
  for (GtkWidget *button = gtk_widget_get_first_child (field->control); button != NULL;
       button = gtk_widget_get_next_sibling (button))
    gtk_toggle_button_set_active (
        GTK_TOGGLE_BUTTON (button),
        g_str_equal (g_object_get_data (G_OBJECT (button), "colour"), apsis_colour_field_get_text (field)));
}

const ApsisFieldEditor apsis_ink_editor = { .build = build_ink, .show = show_ink };

static void
add_once (GPtrArray *colours, const char *colour)
{
  if (colour[0] == '#' && !g_ptr_array_find_with_equal_func (colours, colour, g_str_equal, NULL))
    g_ptr_array_add (colours, (gpointer) colour);
}

static GtkWidget *
swatch_grid (ApsisField *field)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (apsis_workspace_get_root (field->workspace), NULL);
  g_autoptr (GPtrArray) colours = g_ptr_array_new ();
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);

  for (guint i = 0; i < nodes->len && colours->len < 2 * SWATCHES_IN_A_ROW; i++)
    for (const ApsisProperty *property = apsis_node_kind (nodes->pdata[i])->properties; property->name != NULL;
         property++)
      if (property->type == APSIS_PROPERTY_COLOUR && !apsis_node_has_role (nodes->pdata[i], "colour")
          && !apsis_node_has_role (nodes->pdata[i], "theme-colour") && !apsis_node_has_role (nodes->pdata[i], "look"))
        add_once (colours, apsis_node_text (nodes->pdata[i], property->name));
  for (guint i = 0; i < G_N_ELEMENTS (palette); i++)
    add_once (colours, palette[i]);
  for (int i = 0; i < MIN ((int) colours->len, 3 * SWATCHES_IN_A_ROW); i++)
    {
      const char *colour = colours->pdata[i];
      GtkWidget *button =
          g_object_new (GTK_TYPE_BUTTON, "child", apsis_swatch_new (apsis_colour_field_resolve (field, colour), 24),
                        "has-frame", FALSE, "tooltip-text", colour, NULL);

      gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, colour, -1);
      gtk_widget_add_css_class (button, "swatch-button");
      gtk_grid_attach (GTK_GRID (grid), bind_colour_button (button, field, colour), i % SWATCHES_IN_A_ROW,
                       i / SWATCHES_IN_A_ROW, 1, 1);
    }
  return grid;
}

static gboolean
is_in_colour (ApsisField *field)
{
  return apsis_target_can (apsis_workspace_get_target (field->workspace), APSIS_CAN_COLOUR);
}

/* The swatch and the text of a button. */
static GtkWidget *
face_new (GdkRGBA colour, const char *text)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));

  gtk_box_append (box, apsis_swatch_new (colour, 18));
  gtk_box_append (
      box, g_object_new (GTK_TYPE_LABEL, "label", text, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 14, NULL));
  return GTK_WIDGET (box);
}

static GtkWidget *
named_colours (ApsisField *field)
{
  const ApsisNode *root = apsis_workspace_get_root (field->workspace);
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, "name", "named-colours", NULL);
  int count = 0;

  for (guint i = 0; i < apsis_node_count (root, "colours"); i++)
    {
      const ApsisNode *named = apsis_node_child (root, "colours", i);
      g_autofree char *colour = g_strconcat ("@", apsis_node_name (named), NULL);
      GtkWidget *button;

      if (named == apsis_field_get_node (field))
        continue;
      button =
          g_object_new (GTK_TYPE_BUTTON, "child", face_new (apsis_colour_field_resolve (field, colour), colour + 1),
                        "has-frame", g_str_equal (colour, apsis_colour_field_get_text (field)), NULL);
      gtk_grid_attach (GTK_GRID (grid), bind_colour_button (button, field, colour), count % 2, count / 2, 1, 1);
      count++;
    }
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", grid, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "propagate-natural-height", TRUE, "propagate-natural-width", TRUE, "max-content-height", 180,
                       "vscrollbar-policy", count > 12 ? GTK_POLICY_AUTOMATIC : GTK_POLICY_NEVER, "visible", count > 0,
                       NULL);
}

/* The colour of the screens beneath, if the field is the background of a screen that lies on another; or NULL. */
static const char *
find_inherited (ApsisField *field)
{
  const ApsisNode *screen = apsis_field_get_node (field);
  g_autoptr (GPtrArray) layers = screen != NULL && apsis_node_has_role (screen, "screen")
                                     ? apsis_screen_layers (apsis_workspace_get_root (field->workspace), screen)
                                     : NULL;
  const char *colour = NULL;

  for (guint i = 0; layers != NULL && i + 1 < layers->len; i++)
    if (colour == NULL || apsis_node_is_set (layers->pdata[i], "background"))
      colour = apsis_node_text (layers->pdata[i], "background");
  return colour;
}

static void
add_page_button (GtkBox *box, ApsisField *field, const char *label, void (*show_page) (ApsisField *))
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "use-underline", TRUE, NULL);

  g_signal_connect_swapped (button, "clicked", G_CALLBACK (show_page), field);
  gtk_box_append (box, button);
}

static void
on_colour_typed (GtkEditable *entry, ApsisField *field)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (entry)));
  const gboolean bare = *text != '\0' && text[strspn (text, "0123456789abcdefABCDEF")] == '\0';

  apsis_field_set (field, g_variant_new_printf ("%s%s", bare ? "#" : "", text), FALSE);
  gtk_menu_button_popdown (GTK_MENU_BUTTON (field->control));
}

static void
add_free_colours (GtkBox *box, ApsisField *field)
{
  const char *colour = apsis_colour_field_get_text (field);
  const char *typed = g_str_equal (colour, "on") ? "#ffffff" : g_str_equal (colour, "off") ? "#000000" : colour;
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "name", "colour-entry", "text", typed, "width-chars", 9,
                                   "max-width-chars", 9, "hexpand", TRUE, NULL);
  const ApsisNode *node = apsis_field_get_node (field);

  apsis_field_describe (field, entry);
  g_signal_connect (entry, "activate", G_CALLBACK (on_colour_typed), field);
  gtk_box_append (row, entry);
  add_page_button (row, field, _ ("_Custom…"), apsis_colour_field_mix);
  gtk_box_append (box, GTK_WIDGET (row));
  gtk_box_append (box, swatch_grid (field));
  if (may_be_clear (field))
    gtk_box_append (box, bind_colour_button (gtk_button_new_with_label (_ ("None")), field, "none"));
  if (find_inherited (field) != NULL)
    gtk_box_append (box, bind_colour_button (gtk_button_new_with_label (_ ("Inherited")), field, "off"));
  if (node == NULL || apsis_node_has_role (node, "colour"))
    return;
  if (*colour == '#')
    add_page_button (box, field, _ ("_Name This Colour…"), apsis_colour_field_name);
  else if (*colour == '@')
    add_page_button (box, field, _ ("Change It _Everywhere…"), apsis_colour_field_mix_named);
}

static void
create_popup (GtkMenuButton *button, gpointer data)
{
  ApsisField *field = data;
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 8));

  gtk_box_append (box, named_colours (field));
  if (is_in_colour (field))
    add_free_colours (box, field);
  else
    gtk_box_append (box, ink_buttons (field));
  gtk_menu_button_set_popover (button, g_object_new (GTK_TYPE_POPOVER, "child", box, "position", GTK_POS_LEFT, NULL));
  gtk_menu_button_set_direction (button, GTK_ARROW_LEFT);
}

static const char *
describe (ApsisField *field, const char *colour)
{
  if (field->value == NULL)
    return _ ("Mixed");
  if (is_in_colour (field) && g_str_equal (colour, "on"))
    return _ ("White");
  if (is_in_colour (field) && g_str_equal (colour, "off"))
    return _ ("Black");
  for (guint i = 0; i < G_N_ELEMENTS (inks); i++)
    if (g_str_equal (inks[i].name, colour))
      return _ (inks[i].label);
  return colour + (*colour == '@');
}

/* What a name or an inherited colour stands for may change while the value stays. */
static void
repaint (ApsisField *field)
{
  GtkWidget *box = gtk_menu_button_get_child (GTK_MENU_BUTTON (field->control));
  const char *colour = apsis_colour_field_get_text (field);
  const char *inherited = g_str_equal (colour, "off") ? find_inherited (field) : NULL;

  apsis_swatch_paint (gtk_widget_get_first_child (box),
                      apsis_colour_field_resolve (field, inherited != NULL ? inherited : colour));
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (box)),
                      inherited != NULL ? _ ("Inherited") : describe (field, colour));
}

static GtkWidget *
build_colour (ApsisField *field)
{
  field->control = g_object_new (GTK_TYPE_MENU_BUTTON, "child", face_new ((GdkRGBA){ 0 }, ""), NULL);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (field->control), create_popup, field, NULL);
  g_signal_connect_object (field->workspace, "preview-changed", G_CALLBACK (repaint), field, G_CONNECT_SWAPPED);
  return field->control;
}

static void
show_colour (ApsisField *field, GVariant *value)
{
  repaint (field);
}

const ApsisFieldEditor apsis_colour_editor = { .build = build_colour, .show = show_colour };
