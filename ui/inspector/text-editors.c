/* The editors that are typed into: text, lines, numbers, lists of numbers and paths. */
#include "inspector/text-editors.h"
#include "assets/intake.h"
#include "base/i18n.h"
#include "base/text.h"
#include "widgets/dialogs.h"
#include "widgets/widgets.h"

#include <math.h>

static char *
format_ints (const ApsisProperty *property, GVariant *value)
{
  const gboolean points =
      (property->flags & APSIS_PROPERTY_HORIZONTAL) != 0 && (property->flags & APSIS_PROPERTY_VERTICAL) != 0;
  GString *text = g_string_new (NULL);
  gsize count;
  const gint32 *numbers = g_variant_get_fixed_array (value, &count, sizeof *numbers);

  for (gsize i = 0; i < count; i++)
    {
      if (i > 0)
        g_string_append (text, points && i % 2 == 0 ? "; " : ", ");
      g_string_append_printf (text, "%d", numbers[i]);
    }
  return g_string_free (text, FALSE);
}

/* Such a text has a line for each value, and an entry shows them between semicolons. */
static gboolean
holds_several (ApsisField *field)
{
  const ApsisNode *node = apsis_field_get_node (field);

  return (field->property->flags & (APSIS_PROPERTY_LITERAL | APSIS_PROPERTY_MULTILINE)) == APSIS_PROPERTY_LITERAL
         && node != NULL
         && (apsis_node_has_role (node, "variable")
                 ? apsis_node_is_set (node, "count")
                 : g_str_equal (field->property->name, "sample") && !apsis_node_has (node, "text"));
}

static char *
rejoin (const char *text, const char *from, const char *to)
{
  g_auto (GStrv) parts = g_strsplit (text, from, -1);

  for (char **part = parts; *part != NULL; part++)
    g_strstrip (*part);
  return g_strjoinv (to, parts);
}

static char *
format_value (ApsisField *field)
{
  const ApsisProperty *property = field->property;
  GVariant *value = field->value;
  g_autofree const char **lines = NULL;

  if (value == NULL || field->unset
      || (property->unset != NULL && g_variant_get_int32 (value) == (int) property->default_number))
    return g_strdup ("");
  switch (property->type)
    {
    case APSIS_PROPERTY_INT:
      return g_strdup_printf ("%d", g_variant_get_int32 (value));
    case APSIS_PROPERTY_NUMBER:
      return apsis_number_format (g_variant_get_double (value));
    case APSIS_PROPERTY_INTS:
      return format_ints (property, value);
    case APSIS_PROPERTY_TEXTS:
      lines = g_variant_get_strv (value, NULL);
      return g_strjoinv ("\n", (GStrv) lines);
    default:
      return holds_several (field) ? rejoin (g_variant_get_string (value, NULL), "\n", "; ")
                                   : g_variant_dup_string (value, NULL);
    }
}

static gboolean
parse_int (const char *text, gint32 *number)
{
  double real;

  if (!apsis_number_parse (text, &real) || real != floor (real) || fabs (real) > G_MAXINT32)
    return FALSE;
  *number = (gint32) real;
  return TRUE;
}

static GVariant *
parse_ints (const char *text)
{
  g_auto (GStrv) words = g_strsplit_set (text, " ,;", -1);
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (gint32));

  for (guint i = 0; words[i] != NULL; i++)
    {
      gint32 number;
      if (*words[i] == '\0')
        continue;

      if (!parse_int (words[i], &number))
        return NULL;
      g_array_append_val (numbers, number);
    }
  return g_variant_new_fixed_array (G_VARIANT_TYPE_INT32, numbers->data, numbers->len, sizeof (gint32));
}

/* Floating, or NULL for text that is no such value. */
static GVariant *
parse_value (const ApsisProperty *property, const char *text)
{
  g_auto (GStrv) lines = NULL;
  gint32 whole;
  double real;

  switch (property->type)
    {
    case APSIS_PROPERTY_INT:
      return parse_int (text, &whole) ? g_variant_new_int32 (whole) : NULL;
    case APSIS_PROPERTY_NUMBER:
      return apsis_number_parse (text, &real) ? g_variant_new_double (real) : NULL;
    case APSIS_PROPERTY_INTS:
      return parse_ints (text);
    case APSIS_PROPERTY_TEXTS:
      lines = g_strsplit (text, "\n", -1);
      return g_variant_new_strv ((const char *const *) lines, -1);
    default:
      return g_variant_new_string (text);
    }
}

/* Whether an empty entry takes an optional key away, where an empty text could not be meant. */
static gboolean
empty_means_unset (ApsisField *field)
{
  const ApsisNode *node = apsis_field_get_node (field);

  return (field->property->flags & APSIS_PROPERTY_OPTIONAL) != 0 && node != NULL && !apsis_node_has_role (node, "when")
         && (field->property->type != APSIS_PROPERTY_TEXT || (field->property->flags & APSIS_PROPERTY_LITERAL) != 0);
}

static void
take_text (ApsisField *field, const char *text, gboolean merge)
{
  g_autofree char *shown = format_value (field);
  g_autoptr (GVariant) fallback = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *lines = holds_several (field) ? rejoin (text, ";", "\n") : NULL;
  GVariant *value;

  if (field->showing || g_str_equal (text, shown))
    return;
  if (*text == '\0' && empty_means_unset (field))
    {
      apsis_field_reset (field);
      return;
    }
  value = parse_value (field->property, lines != NULL ? lines : text);
  if (value == NULL && *text == '\0')
    value = fallback = apsis_property_default (field->property);
  if (value != NULL)
    apsis_field_set (field, value, merge);
  else if (!apsis_property_refuse (field->property, &error))
    apsis_field_refuse (field, error->message);
}

static void
commit_entry (ApsisField *field)
{
  take_text (field, gtk_editable_get_text (GTK_EDITABLE (field->control)), FALSE);
}

static void
on_entry_changed (ApsisField *field)
{
  take_text (field, gtk_editable_get_text (GTK_EDITABLE (field->control)), TRUE);
}

static void
show_entry (ApsisField *field, GVariant *value)
{
  g_autofree char *text = format_value (field);

  const char *unset = field->property->unset != NULL ? _ (field->property->unset) : NULL;

  if (unset == NULL && holds_several (field) && apsis_node_has_role (apsis_field_get_node (field), "variable"))
    unset = "…; …; …";
  gtk_entry_set_placeholder_text (GTK_ENTRY (field->control), value == NULL ? _ ("Mixed") : unset);
  if (!g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (field->control))))
    {
      gtk_editable_set_text (GTK_EDITABLE (field->control), text);
      gtk_editable_set_position (GTK_EDITABLE (field->control),
                                 gtk_widget_get_focus_child (field->control) != NULL ? -1 : 0);
    }
}

static gboolean
on_entry_key (ApsisField *field, guint key, guint code, GdkModifierType state)
{
  const gboolean number = field->editor == &apsis_number_editor;
  g_autofree char *shown = format_value (field);
  const double size = (state & GDK_SHIFT_MASK) != 0 ? 10 : 1;

  if (key == GDK_KEY_Escape && !g_str_equal (shown, gtk_editable_get_text (GTK_EDITABLE (field->control))))
    {
      field->shown = FALSE;
      apsis_field_refresh (field);
      return TRUE;
    }
  if (number && (key == GDK_KEY_Up || key == GDK_KEY_Down))
    {
      commit_entry (field);
      apsis_field_step (field, key == GDK_KEY_Up ? size : -size);
      return TRUE;
    }
  /* A command such as Save is to see what has been typed. */
  if (((state & GDK_CONTROL_MASK) != 0 && strchr ("sSezwq", (int) MIN (key, 127)) != NULL)
      || (key >= GDK_KEY_F1 && key <= GDK_KEY_F12))
    commit_entry (field);
  return FALSE;
}

/* Lets Ctrl+Z through to the document, whose history serves in place of the text's own. */
static void
disable_own_undo (GtkWidget *text)
{
  gtk_widget_action_set_enabled (text, "text.undo", FALSE);
  gtk_widget_action_set_enabled (text, "text.redo", FALSE);
}

static GtkWidget *
build_entry (ApsisField *field)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  const ApsisNode *node = apsis_field_get_node (field);

  field->control = g_object_new (GTK_TYPE_ENTRY, "width-chars", 3, "max-width-chars", 3, "hexpand", TRUE, "enable-undo",
                                 FALSE, NULL);
  disable_own_undo (GTK_WIDGET (gtk_editable_get_delegate (GTK_EDITABLE (field->control))));
  g_signal_connect_swapped (field->control, "activate", G_CALLBACK (commit_entry), field);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (commit_entry), field);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_entry_key), field);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (field->control, focus);
  gtk_widget_add_controller (field->control, keys);
  /* What a widget shows follows each key; half a name or half a number would do harm. */
  if (field->property->type == APSIS_PROPERTY_TEXT && apsis_node_has_role (node, "widget")
      && !g_str_equal (field->property->name, "name")
      && (field->property->flags & (APSIS_PROPERTY_EXPRESSION | APSIS_PROPERTY_LITERAL)) == 0)
    g_signal_connect_swapped (field->control, "changed", G_CALLBACK (on_entry_changed), field);
  return field->control;
}

const ApsisFieldEditor apsis_entry_editor = { .build = build_entry, .show = show_entry };

static void
on_less (ApsisField *field)
{
  commit_entry (field);
  apsis_field_step (field, -1);
}

static void
on_more (ApsisField *field)
{
  commit_entry (field);
  apsis_field_step (field, 1);
}

static GtkWidget *
add_button (GtkWidget *box, const char *icon, const char *label, void (*handler) (ApsisField *), ApsisField *field)
{
  GtkWidget *button = gtk_button_new_from_icon_name (icon);

  apsis_set_tooltip (button, label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (handler), field);
  gtk_box_append (GTK_BOX (box), button);
  return button;
}

static GtkWidget *
linked_entry (ApsisField *field)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_widget_add_css_class (box, "linked");
  gtk_box_append (GTK_BOX (box), build_entry (field));
  return box;
}

/* Positions stand two to a row and have no room for buttons. The arrow keys step any number. */
static GtkWidget *
build_number (ApsisField *field)
{
  GtkWidget *box = linked_entry (field);

  gtk_entry_set_input_purpose (GTK_ENTRY (field->control), GTK_INPUT_PURPOSE_NUMBER);
  gtk_widget_add_css_class (field->control, "numeric");
  if ((field->property->flags & (APSIS_PROPERTY_HORIZONTAL | APSIS_PROPERTY_VERTICAL)) == 0)
    {
      gtk_widget_set_can_focus (add_button (box, "list-remove-symbolic", _ ("Less"), on_less, field), FALSE);
      gtk_widget_set_can_focus (add_button (box, "list-add-symbolic", _ ("More"), on_more, field), FALSE);
    }
  return box;
}

const ApsisFieldEditor apsis_number_editor = { .build = build_number, .show = show_entry };

static void
on_path_chosen (gpointer owner, const char *path, gpointer data)
{
  ApsisField *field = owner;
  const char *folder = apsis_document_ensure_folder (apsis_workspace_get_document (field->workspace), NULL);
  g_autoptr (ApsisNode) asset =
      apsis_field_get_node (field) != NULL ? apsis_node_ref (apsis_field_get_node (field)) : NULL;
  g_autoptr (GError) error = NULL;

  if (asset != NULL && apsis_asset_replace_file (&asset, folder, path, &error))
    apsis_field_set (field, g_variant_new_string (apsis_node_text (asset, "file")), FALSE);
  else if (error != NULL)
    apsis_field_refuse (field, error->message);
}

static void
on_browse (ApsisField *field)
{
  const ApsisFileRequest request = {
    .title = _ ("Choose a File"),
    .action = GTK_FILE_CHOOSER_ACTION_OPEN,
    .folder = apsis_document_get_folder (apsis_workspace_get_document (field->workspace)),
  };

  apsis_choose_file (field, &request, on_path_chosen, NULL, NULL);
}

static GtkWidget *
build_path (ApsisField *field)
{
  GtkWidget *box = linked_entry (field);

  add_button (box, "document-open-symbolic", _ ("Choose a File"), on_browse, field);
  return box;
}

const ApsisFieldEditor apsis_path_editor = { .build = build_path, .show = show_entry };

static char *
dup_lines (ApsisField *field)
{
  char *text;

  g_object_get (gtk_text_view_get_buffer (GTK_TEXT_VIEW (field->control)), "text", &text, NULL);
  return text;
}

static void
on_lines_edited (ApsisField *field)
{
  g_autofree char *text = dup_lines (field);

  take_text (field, text, TRUE);
}

static void
show_lines (ApsisField *field, GVariant *value)
{
  g_autofree char *text = format_value (field);
  g_autofree char *present = dup_lines (field);

  if (!g_str_equal (text, present))
    gtk_text_buffer_set_text (gtk_text_view_get_buffer (GTK_TEXT_VIEW (field->control)), text, -1);
}

static GtkWidget *
build_lines (ApsisField *field)
{
  GtkTextView *view = g_object_new (GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE,
                                    "left-margin", 8, "right-margin", 8, "top-margin", 6, "bottom-margin", 6, NULL);
  GtkWidget *scroller =
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", view, "hscrollbar-policy", GTK_POLICY_EXTERNAL,
                    "min-content-height", 50, "max-content-height", 140, "propagate-natural-height", TRUE, NULL);

  field->control = GTK_WIDGET (view);
  gtk_text_view_set_monospace (view, (field->property->flags & APSIS_PROPERTY_SCRIPT) != 0);
  gtk_text_buffer_set_enable_undo (gtk_text_view_get_buffer (view), FALSE);
  disable_own_undo (field->control);
  gtk_widget_add_css_class (scroller, "lines");
  g_signal_connect_object (gtk_text_view_get_buffer (view), "end-user-action", G_CALLBACK (on_lines_edited), field,
                           G_CONNECT_SWAPPED);
  return scroller;
}

const ApsisFieldEditor apsis_lines_editor = { .build = build_lines, .show = show_lines };
