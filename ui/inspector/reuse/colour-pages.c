/* The mixer, and the naming of a colour. */
#include "inspector/reuse/colour-pages.h"

#include "base/i18n.h"
#include "editing/reuse/colour-edits.h"
#include "inspector/reuse/swatch.h"
#include "workspace/steps.h"

#include <math.h>

const char *
apsis_colour_field_get_text (ApsisField *field)
{
  return field->value != NULL ? g_variant_get_string (field->value, NULL) : "";
}

const ApsisNode *
apsis_colour_field_get_theme (ApsisField *field)
{
  const ApsisNode *owner = field->source != NULL ? apsis_workspace_find (field->workspace, field->owner) : NULL;

  return owner != NULL && apsis_node_has_role (owner, "theme") ? owner : apsis_workspace_get_theme (field->workspace);
}

GdkRGBA
apsis_colour_field_resolve (ApsisField *field, const char *colour)
{
  return apsis_colour_to_rgba (apsis_workspace_get_root (field->workspace), apsis_colour_field_get_theme (field),
                               colour);
}

static void
show_page (ApsisField *field, GtkWidget *page)
{
  gtk_popover_set_child (gtk_menu_button_get_popover (GTK_MENU_BUTTON (field->control)), page);
  gtk_widget_child_focus (page, GTK_DIR_TAB_FORWARD);
}

static guint
to_byte (float channel)
{
  return (guint) lroundf (channel * 255);
}

static char *
dup_mixed (GtkColorChooser *chooser)
{
  GdkRGBA rgba;

  gtk_color_chooser_get_rgba (chooser, &rgba);
  return g_strdup_printf ("#%02x%02x%02x%02x", to_byte (rgba.red), to_byte (rgba.green), to_byte (rgba.blue),
                          gtk_color_chooser_get_use_alpha (chooser) ? to_byte (rgba.alpha) : 255);
}

static void
on_mixed (GtkColorChooser *chooser, GParamSpec *spec, ApsisField *field)
{
  apsis_field_set (field, g_variant_new_take_string (dup_mixed (chooser)), TRUE);
}

static void
on_named_mixed (GtkColorChooser *chooser, GParamSpec *spec, ApsisField *field)
{
  ApsisDocument *document = apsis_workspace_get_document (field->workspace);
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_document_get_root (document));
  g_autofree char *name = g_strdup (apsis_colour_field_get_text (field));
  g_autofree char *colour = dup_mixed (chooser);
  const ApsisNode *theme = apsis_colour_field_get_theme (field);

  if (*name != '@')
    return;
  apsis_edit_set_colour (&project, theme != NULL ? apsis_node_uid (theme) : 0, name + 1, colour);
  apsis_document_begin (document, _ ("Change Named Colour"));
  apsis_document_set_root (document, project);
  apsis_document_commit_merging (document, name);
}

static void
show_mixer (ApsisField *field, GCallback mixed)
{
  GtkWidget *chooser = g_object_new (GTK_TYPE_COLOR_CHOOSER_WIDGET, "use-alpha",
                                     (field->property->flags & APSIS_PROPERTY_CLEAR) != 0, NULL);
  GdkRGBA rgba = apsis_colour_field_resolve (field, apsis_colour_field_get_text (field));

  if (rgba.alpha == 0)
    rgba.alpha = 1;
  gtk_color_chooser_set_rgba (GTK_COLOR_CHOOSER (chooser), &rgba);
  g_object_set (chooser, "show-editor", TRUE, NULL);
  g_signal_connect (chooser, "notify::rgba", mixed, field);
  show_page (field, chooser);
}

void
apsis_colour_field_mix (ApsisField *field)
{
  show_mixer (field, G_CALLBACK (on_mixed));
}

void
apsis_colour_field_mix_named (ApsisField *field)
{
  show_mixer (field, G_CALLBACK (on_named_mixed));
}

static void
on_name_given (GtkWidget *page)
{
  ApsisField *field = APSIS_FIELD (gtk_widget_get_ancestor (page, APSIS_TYPE_FIELD));
  GtkWidget *entry = gtk_widget_get_first_child (page), *everywhere = gtk_widget_get_next_sibling (entry);
  ApsisDocument *document = apsis_workspace_get_document (field->workspace);
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_document_get_root (document));
  g_autoptr (GError) error = NULL;
  const ApsisNode *made;

  if (!apsis_edit_name_colour (&project, apsis_colour_field_get_text (field),
                               gtk_editable_get_text (GTK_EDITABLE (entry)),
                               gtk_check_button_get_active (GTK_CHECK_BUTTON (everywhere)), &error))
    {
      apsis_field_refuse (field, error->message);
      return;
    }
  made = apsis_node_child (project, "colours", apsis_node_count (project, "colours") - 1);
  gtk_menu_button_popdown (GTK_MENU_BUTTON (field->control));
  apsis_document_begin (document, _ ("Name a Colour"));
  apsis_document_set_root (document, project);
  apsis_field_set (field, g_variant_new_printf ("@%s", apsis_node_name (made)), FALSE);
  apsis_document_commit (document);
}

void
apsis_colour_field_name (ApsisField *field)
{
  guint uses =
      apsis_project_count_colour (apsis_workspace_get_root (field->workspace), apsis_colour_field_get_text (field));
  g_autofree char *offer =
      g_strdup_printf (apsis_ngettext ("Replace its %u use", "Replace all its %u uses", uses), uses);
  GtkBox *page = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 8));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "name", "colour-name", "placeholder-text", _ ("Name"), NULL);
  GtkWidget *accept = gtk_button_new_with_label (_ ("Name It"));

  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Name"), -1);
  gtk_widget_add_css_class (accept, "suggested-action");
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (on_name_given), page);
  g_signal_connect_swapped (accept, "clicked", G_CALLBACK (on_name_given), page);
  gtk_box_append (page, entry);
  gtk_box_append (page,
                  g_object_new (GTK_TYPE_CHECK_BUTTON, "label", offer, "active", TRUE, "visible", uses > 1, NULL));
  gtk_box_append (page, accept);
  show_page (field, GTK_WIDGET (page));
}
