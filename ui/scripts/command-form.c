/* Making a statement from a form. */
#include "scripts/command-form.h"

#include "base/i18n.h"
#include "protocol/script/assist.h"

#define MAX_BYTES_SHOWN 48

/* The widget that holds one argument: a spin button, a drop-down of names, or an entry. */
typedef struct
{
  const ApsisParam *param;
  GtkWidget *widget;
} Field;

struct _ApsisCommandForm
{
  AdwWindow parent_instance;

  ApsisScriptSource *source;
  const ApsisCommand *command;
  Field fields[APSIS_MAX_PARAMS];
  guint n_fields;

  GtkLabel *summary, *caution, *statement, *result;
  GtkListBox *rows;
};

G_DEFINE_FINAL_TYPE (ApsisCommandForm, apsis_command_form, ADW_TYPE_WINDOW)

static guint done_signal;

static void
append_argument (const Field *field, GString *out)
{
  const char *text;

  if (GTK_IS_DROP_DOWN (field->widget))
    text = gtk_string_object_get_string (gtk_drop_down_get_selected_item (GTK_DROP_DOWN (field->widget)));
  else
    text = gtk_editable_get_text (GTK_EDITABLE (field->widget));
  if (GTK_IS_ENTRY (field->widget) && apsis_param_is_text (field->param))
    apsis_script_print_string (text, strlen (text), out);
  else
    g_string_append (out, text);
}

static void
update (ApsisCommandForm *self)
{
  g_autoptr (GString) text = g_string_append_c (g_string_new (self->command->name), '(');
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;
  guint line, column;

  for (guint i = 0; i < self->n_fields; i++)
    append_argument (&self->fields[i], g_string_append (text, i > 0 ? ", " : ""));
  gtk_label_set_text (self->statement, g_string_append (text, ");")->str);
  bytes = apsis_script_assemble (apsis_command_set (&self->source->target), text->str, self->source->symbols, &error);
  if (bytes != NULL)
    {
      gsize size = g_bytes_get_size (bytes);
      g_autofree char *hex = apsis_hex_format (g_bytes_get_data (bytes, NULL), MIN (size, MAX_BYTES_SHOWN));
      g_autofree char *shown = g_strconcat (hex, size > MAX_BYTES_SHOWN ? " …" : "", NULL);

      gtk_label_set_text (self->result, shown);
    }
  else
    gtk_label_set_text (self->result, apsis_script_error_place (error, &line, &column));
  gtk_widget_set_css_classes (GTK_WIDGET (self->result), bytes != NULL
                                                             ? (const char *[]){ "monospace", "dim-label", NULL }
                                                             : (const char *[]){ "error", NULL });
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.insert", bytes != NULL);
}

static void
insert (GtkWidget *widget, const char *name, GVariant *parameter)
{
  g_signal_emit (widget, done_signal, 0, gtk_label_get_text (APSIS_COMMAND_FORM (widget)->statement));
  gtk_window_destroy (GTK_WINDOW (widget));
}

/* One name replaces what the entry holds; where names add up, it joins them. */
static void
pick (GtkWidget *widget, const char *name, GVariant *parameter)
{
  const char *value;
  guint index;
  const Field *field;
  g_autofree char *text = NULL;

  g_variant_get (parameter, "(u&s)", &index, &value);
  field = &APSIS_COMMAND_FORM (widget)->fields[index];
  text = g_strdup (value);
  if (field->param->values != NULL && gtk_entry_get_text_length (GTK_ENTRY (field->widget)) > 0)
    {
      g_free (text);
      text = g_strconcat (gtk_editable_get_text (GTK_EDITABLE (field->widget)), " + ", value, NULL);
    }
  gtk_editable_set_text (GTK_EDITABLE (field->widget), text);
}

static GtkWidget *
names_button_new (const Field *field, guint index, const GPtrArray *names)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  GtkWidget *button = gtk_menu_button_new ();

  for (guint i = 0; i < names->len; i++)
    {
      const ApsisCompletion *name = names->pdata[i];
      g_auto (GStrv) parts = g_strsplit (name->text, "_", -1);
      g_autofree char *label = g_strjoinv ("__", parts);
      g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);

      g_menu_item_set_action_and_target (item, "form.pick", "(us)", index,
                                         apsis_param_is_text (field->param) ? name->detail : name->text);
      g_menu_append_item (menu, item);
    }
  g_object_set (button, "menu-model", menu, "valign", GTK_ALIGN_CENTER, "tooltip-text", _ ("Choose a Name"), NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Choose a Name"), -1);
  return button;
}

static GtkWidget *
drop_down_new (const GPtrArray *names)
{
  GtkStringList *list = gtk_string_list_new (NULL);

  for (guint i = 0; i < names->len; i++)
    gtk_string_list_append (list, ((ApsisCompletion *) names->pdata[i])->text);
  return gtk_drop_down_new (G_LIST_MODEL (list), NULL);
}

static GtkWidget *
field_new (ApsisCommandForm *self, const ApsisParam *param, const GPtrArray *names)
{
  g_autofree char *example = apsis_param_example (param, self->source->symbols);
  gint64 minimum, maximum;
  GtkWidget *widget;

  if (param->values != NULL && !param->values->sums)
    widget = drop_down_new (names);
  else if (names->len == 0 && apsis_param_range (param, &minimum, &maximum))
    {
      widget = gtk_spin_button_new_with_range ((double) minimum, (double) maximum, 1);
      gtk_spin_button_set_value (GTK_SPIN_BUTTON (widget), 0);
      gtk_editable_set_width_chars (GTK_EDITABLE (widget), 6);
    }
  else
    widget = g_object_new (GTK_TYPE_ENTRY, "text", apsis_param_is_text (param) || param->values != NULL ? "" : example,
                           "activates-default", TRUE, NULL);
  g_signal_connect_object (widget, GTK_IS_DROP_DOWN (widget) ? "notify::selected" : "changed", G_CALLBACK (update),
                           self, G_CONNECT_SWAPPED);
  return widget;
}

static void
add_field (ApsisCommandForm *self, const ApsisParam *param)
{
  g_autoptr (GPtrArray) names = apsis_param_names (param, self->source->symbols);
  g_autofree char *takes = apsis_param_describe (param);
  AdwActionRow *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", param->name, "focusable", FALSE, NULL);
  Field *field = &self->fields[self->n_fields];

  *field = (Field){ .param = param, .widget = field_new (self, param, names) };
  gtk_widget_set_valign (field->widget, GTK_ALIGN_CENTER);
  gtk_widget_set_name (field->widget, param->name);
  gtk_accessible_update_property (GTK_ACCESSIBLE (field->widget), GTK_ACCESSIBLE_PROPERTY_LABEL, param->name, -1);
  if (!GTK_IS_DROP_DOWN (field->widget) && !apsis_param_is_text (param))
    adw_action_row_set_subtitle (row, param->values != NULL ? _ ("Choose one name or several") : takes);
  adw_action_row_add_suffix (row, field->widget);
  if (GTK_IS_ENTRY (field->widget) && names->len > 0)
    adw_action_row_add_suffix (row, names_button_new (field, self->n_fields, names));
  gtk_list_box_append (self->rows, GTK_WIDGET (row));
  self->n_fields++;
}

static const char *
find_caution (const ApsisCommand *command)
{
  if (command->flags & APSIS_COMMAND_TRANSFER)
    return _ (
        "A transfer must follow this command, which a script cannot carry out. Use the Display page to send files.");
  if (command->evidence == APSIS_DISPUTED)
    return _ ("The sources disagree about this command, so a real display may take it differently.");
  return command->flags & APSIS_COMMAND_SAVED ? _ ("This writes to the display’s flash memory each time it runs.")
                                              : NULL;
}

GtkWindow *
apsis_command_form_new (ApsisScriptSource *source, const ApsisCommand *command)
{
  ApsisCommandForm *self = g_object_new (APSIS_TYPE_COMMAND_FORM, "title", command->name, "transient-for",
                                         apsis_workspace_get_window (source->workspace), NULL);

  self->source = g_object_ref (source);
  self->command = command;
  gtk_label_set_text (self->summary, command->summary != NULL ? _ (command->summary) : "");
  gtk_label_set_text (self->caution, find_caution (command) != NULL ? find_caution (command) : "");
  gtk_widget_set_visible (GTK_WIDGET (self->caution), find_caution (command) != NULL);
  for (const ApsisParam *param = command->params; param->type != APSIS_PARAM_END; param++)
    if (!param->fixed)
      add_field (self, param);
  gtk_widget_set_visible (GTK_WIDGET (self->rows), self->n_fields > 0);
  update (self);
  gtk_widget_grab_focus (self->n_fields > 0 ? self->fields[0].widget
                                            : gtk_window_get_default_widget (GTK_WINDOW (self)));
  return GTK_WINDOW (self);
}

static void
apsis_command_form_finalize (GObject *object)
{
  g_clear_object (&APSIS_COMMAND_FORM (object)->source);
  G_OBJECT_CLASS (apsis_command_form_parent_class)->finalize (object);
}

static void
apsis_command_form_class_init (ApsisCommandFormClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_command_form_finalize;
  done_signal = g_signal_new ("done", APSIS_TYPE_COMMAND_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                              G_TYPE_STRING);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/scripts/command-form.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisCommandForm, summary);
  gtk_widget_class_bind_template_child (widget_class, ApsisCommandForm, caution);
  gtk_widget_class_bind_template_child (widget_class, ApsisCommandForm, statement);
  gtk_widget_class_bind_template_child (widget_class, ApsisCommandForm, result);
  gtk_widget_class_bind_template_child (widget_class, ApsisCommandForm, rows);
  gtk_widget_class_install_action (widget_class, "form.insert", NULL, insert);
  gtk_widget_class_install_action (widget_class, "form.pick", "(us)", pick);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
apsis_command_form_init (ApsisCommandForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
