/* The colour editors: on and off for a monochrome display, and a swatch with a chooser for a colour one. */
#include "inspector/colour-editors.h"
#include "base/i18n.h"

#include <math.h>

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

static const char *
colour_of (ApsisField *field)
{
  return field->value != NULL ? g_variant_get_string (field->value, NULL) : "";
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
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), g_str_equal (inks[i].name, colour_of (field)));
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
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button),
                                  g_str_equal (g_object_get_data (G_OBJECT (button), "colour"), colour_of (field)));
}

const ApsisEditor apsis_ink_editor = { .build = build_ink, .show = show_ink };

static GdkRGBA
to_rgba (const char *colour)
{
  GdkRGBA rgba = { 0 };

  if (g_str_equal (colour, "on"))
    gdk_rgba_parse (&rgba, "white");
  else if (g_str_equal (colour, "off"))
    gdk_rgba_parse (&rgba, "black");
  else if (colour[0] == '#')
    gdk_rgba_parse (&rgba, colour);
  return rgba;
}

static void
paint_swatch (GtkWidget *image, const char *colour)
{
  const GdkRGBA rgba = to_rgba (colour);
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  g_autoptr (GdkPaintable) paintable = NULL;
  /* A chequer shows through whatever is transparent. */
  for (int i = 0; i < 4; i++)
    {
      const int column = i % 2, row = i / 2;
      const float grey = column == row ? 0.7F : 0.9F;

      gtk_snapshot_append_color (snapshot, &(GdkRGBA){ grey, grey, grey, 1 }, &GRAPHENE_RECT_INIT (column, row, 1, 1));
    }
  gtk_snapshot_append_color (snapshot, &rgba, &GRAPHENE_RECT_INIT (0, 0, 2, 2));
  paintable = gtk_snapshot_free_to_paintable (snapshot, &GRAPHENE_SIZE_INIT (2, 2));
  gtk_image_set_from_paintable (GTK_IMAGE (image), paintable);
}

static GtkWidget *
swatch_new (const char *colour, int size)
{
  GtkWidget *image = g_object_new (GTK_TYPE_IMAGE, "pixel-size", size, "overflow", GTK_OVERFLOW_HIDDEN, "halign",
                                   GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_widget_add_css_class (image, "swatch");
  paint_swatch (image, colour);
  return image;
}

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
      if (property->type == APSIS_PROPERTY_COLOUR)
        add_once (colours, apsis_node_text (nodes->pdata[i], property->name));
  for (guint i = 0; i < G_N_ELEMENTS (palette); i++)
    add_once (colours, palette[i]);
  for (int i = 0; i < MIN ((int) colours->len, 3 * SWATCHES_IN_A_ROW); i++)
    {
      const char *colour = colours->pdata[i];
      GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", swatch_new (colour, 24), "has-frame", FALSE,
                                        "tooltip-text", colour, NULL);

      gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, colour, -1);
      gtk_widget_add_css_class (button, "swatch-button");
      gtk_grid_attach (GTK_GRID (grid), bind_colour_button (button, field, colour), i % SWATCHES_IN_A_ROW,
                       i / SWATCHES_IN_A_ROW, 1, 1);
    }
  return grid;
}

static guint
to_byte (float channel)
{
  return (guint) lroundf (channel * 255);
}

static void
on_mixed (GtkColorChooser *chooser, GParamSpec *spec, ApsisField *field)
{
  GdkRGBA rgba;

  gtk_color_chooser_get_rgba (chooser, &rgba);
  apsis_field_set (field,
                   g_variant_new_printf ("#%02x%02x%02x%02x", to_byte (rgba.red), to_byte (rgba.green),
                                         to_byte (rgba.blue), may_be_clear (field) ? to_byte (rgba.alpha) : 255),
                   TRUE);
}

/* Takes the place of the swatches, since the two together would not fit on a small screen. */
static void
on_custom (GtkWidget *button, ApsisField *field)
{
  GtkWidget *chooser = g_object_new (GTK_TYPE_COLOR_CHOOSER_WIDGET, "use-alpha", may_be_clear (field), NULL);
  GdkRGBA rgba = to_rgba (colour_of (field));

  if (rgba.alpha == 0)
    rgba.alpha = 1;
  gtk_color_chooser_set_rgba (GTK_COLOR_CHOOSER (chooser), &rgba);
  g_object_set (chooser, "show-editor", TRUE, NULL);
  g_signal_connect (chooser, "notify::rgba", G_CALLBACK (on_mixed), field);
  gtk_popover_set_child (gtk_menu_button_get_popover (GTK_MENU_BUTTON (field->control)), chooser);
  gtk_widget_child_focus (chooser, GTK_DIR_TAB_FORWARD);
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
create_popup (GtkMenuButton *button, gpointer data)
{
  ApsisField *field = data;
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 8));
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "name", "colour-entry", "text", colour_of (field), "width-chars", 9,
                                   "max-width-chars", 9, "hexpand", TRUE, NULL);
  GtkWidget *custom = gtk_button_new_with_mnemonic (_ ("_Custom…"));

  apsis_field_describe (field, entry);
  g_signal_connect (entry, "activate", G_CALLBACK (on_colour_typed), field);
  g_signal_connect (custom, "clicked", G_CALLBACK (on_custom), field);
  gtk_box_append (row, entry);
  gtk_box_append (row, custom);
  gtk_box_append (box, GTK_WIDGET (row));
  gtk_box_append (box, swatch_grid (field));
  gtk_box_append (box, ink_buttons (field));
  gtk_menu_button_set_popover (button, g_object_new (GTK_TYPE_POPOVER, "child", box, "position", GTK_POS_LEFT, NULL));
  gtk_menu_button_set_direction (button, GTK_ARROW_LEFT);
}

static GtkWidget *
build_colour (ApsisField *field)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));

  gtk_box_append (box, swatch_new ("", 18));
  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  field->control = g_object_new (GTK_TYPE_MENU_BUTTON, "child", box, NULL);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (field->control), create_popup, field, NULL);
  return field->control;
}

static void
show_colour (ApsisField *field, GVariant *value)
{
  GtkWidget *box = gtk_menu_button_get_child (GTK_MENU_BUTTON (field->control));
  const char *text = value != NULL ? colour_of (field) : _ ("Mixed");

  for (guint i = 0; i < G_N_ELEMENTS (inks); i++)
    if (g_str_equal (inks[i].name, colour_of (field)))
      text = _ (inks[i].label);
  paint_swatch (gtk_widget_get_first_child (box), colour_of (field));
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (box)), text);
}

const ApsisEditor apsis_colour_editor = { .build = build_colour, .show = show_colour };
