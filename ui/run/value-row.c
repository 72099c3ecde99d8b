/* One widget's value in Run mode. */
#include "run/value-row.h"

#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"
#include "project/tree.h"
#include "widgets/widgets.h"

struct _ApsisValueRow
{
  GtkListBoxRow parent_instance;
  ApsisRun *run;
  ApsisBinding *binding;
  char *shown;
  gboolean updating;
  GtkLabel *title, *reading, *problem;
  GtkDropDown *source, *states;
  GtkRange *scale;
  GtkEditable *entry;
};

G_DEFINE_FINAL_TYPE (ApsisValueRow, apsis_value_row, GTK_TYPE_LIST_BOX_ROW)

static void
show_value (ApsisValueRow *self, const char *value)
{
  const ApsisBinding *binding = self->binding;
  double number, minimum, maximum;

  self->updating = TRUE;
  g_free (self->shown);
  self->shown = g_strchomp (g_strdup (value));
  gtk_label_set_text (self->reading, self->shown);
  gtk_editable_set_text (self->entry, binding->appends && binding->type == APSIS_VALUE_TEXT ? "" : self->shown);
  apsis_signal_range (binding, &minimum, &maximum);
  if (apsis_number_parse (value, &number))
    gtk_range_set_value (self->scale, (number - minimum) / (maximum - minimum));
  for (guint i = 0; binding->state_names != NULL && binding->state_names[i] != NULL; i++)
    if (apsis_names_match (binding->state_names[i], value)
        || (apsis_number_parse (value, &number) && number == binding->minimum + i))
      gtk_drop_down_set_selected (self->states, i);
  self->updating = FALSE;
}

static void
on_values (ApsisValueRow *self)
{
  const char *value = apsis_run_get (self->run, self->binding->name);

  if (value != NULL && !self->updating && g_strcmp0 (value, self->shown) != 0)
    show_value (self, value);
}

/* Takes over from whatever was driving it. */
static void
set_by_hand (ApsisValueRow *self, const char *value)
{
  g_autoptr (GError) error = NULL;

  if (self->updating)
    return;
  gtk_drop_down_set_selected (self->source, APSIS_SOURCE_HAND);
  self->updating = TRUE;
  apsis_run_set (self->run, self->binding->name, value, &error);
  self->updating = FALSE;
  gtk_label_set_text (self->problem, error != NULL ? error->message : "");
  gtk_widget_set_visible (GTK_WIDGET (self->problem), error != NULL);
  if (error != NULL)
    return;
  g_free (self->shown);
  self->shown = g_strdup (value);
  gtk_label_set_text (self->reading, value);
}

static void
on_scale (ApsisValueRow *self)
{
  g_autofree char *value = apsis_signal_format (self->binding, gtk_range_get_value (self->scale));

  set_by_hand (self, value);
}

static void
on_state (ApsisValueRow *self)
{
  if (!self->updating)
    set_by_hand (self, self->binding->state_names[gtk_drop_down_get_selected (self->states)]);
}

/* A label follows each keystroke. What is appended, or must be whole numbers, waits for Return. */
static void
on_typed (ApsisValueRow *self)
{
  if (self->binding->type == APSIS_VALUE_TEXT && !self->binding->appends)
    set_by_hand (self, gtk_editable_get_text (self->entry));
}

static void
on_entered (ApsisValueRow *self)
{
  gboolean is_line = self->binding->type == APSIS_VALUE_TEXT && self->binding->appends;
  g_autofree char *value = g_strconcat (gtk_editable_get_text (self->entry), is_line ? "\n" : "", NULL);

  set_by_hand (self, value);
  if (is_line)
    gtk_editable_set_text (self->entry, "");
}

static void
on_source (ApsisValueRow *self)
{
  if (!self->updating)
    apsis_run_set_source (self->run, self->binding->name, gtk_drop_down_get_selected (self->source));
}

static void
apsis_value_row_dispose (GObject *object)
{
  ApsisValueRow *self = APSIS_VALUE_ROW (object);

  self->updating = TRUE;
  G_OBJECT_CLASS (apsis_value_row_parent_class)->dispose (object);
}

static void
apsis_value_row_finalize (GObject *object)
{
  ApsisValueRow *self = APSIS_VALUE_ROW (object);

  g_object_unref (self->run);
  apsis_binding_unref (self->binding);
  g_free (self->shown);
  G_OBJECT_CLASS (apsis_value_row_parent_class)->finalize (object);
}

static void
apsis_value_row_class_init (ApsisValueRowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_value_row_dispose;
  G_OBJECT_CLASS (class)->finalize = apsis_value_row_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/run/value-row.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisValueRow, title);
  gtk_widget_class_bind_template_child (widget_class, ApsisValueRow, reading);
  gtk_widget_class_bind_template_child (widget_class, ApsisValueRow, problem);
  gtk_widget_class_bind_template_child (widget_class, ApsisValueRow, source);
  gtk_widget_class_bind_template_child (widget_class, ApsisValueRow, states);
  gtk_widget_class_bind_template_child (widget_class, ApsisValueRow, scale);
  gtk_widget_class_bind_template_child (widget_class, ApsisValueRow, entry);
  gtk_widget_class_bind_template_callback (widget_class, on_scale);
  gtk_widget_class_bind_template_callback (widget_class, on_state);
  gtk_widget_class_bind_template_callback (widget_class, on_typed);
  gtk_widget_class_bind_template_callback (widget_class, on_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_source);
}

static void
apsis_value_row_init (ApsisValueRow *self)
{
  self->updating = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  apsis_ignore_wheel (GTK_WIDGET (self->scale));
}

static void
fill_sources (ApsisValueRow *self)
{
  const ApsisCsv *table = apsis_run_get_table (self->run);
  g_autoptr (GtkStringList) sources =
      gtk_string_list_new ((const char *[]){ _ ("By Hand"), _ ("Sine"), _ ("Ramp"), _ ("Noise"), NULL });
  g_autofree char *title = g_strdup_printf (_ ("What drives “%s”"), self->binding->name);

  for (guint i = 0; table != NULL && table->names[i] != NULL; i++)
    gtk_string_list_take (sources, g_strdup_printf (_ ("CSV: %s"), table->names[i]));
  gtk_drop_down_set_model (self->source, G_LIST_MODEL (sources));
  gtk_drop_down_set_selected (self->source, apsis_run_get_source (self->run, self->binding->name));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->source), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
}

static GtkWidget *
choose_control (ApsisValueRow *self)
{
  const ApsisBinding *binding = self->binding;
  const ApsisNode *widget = apsis_tree_find (apsis_run_get_bundle (self->run)->project, binding->node, NULL);
  g_autoptr (GtkStringList) states = NULL;

  if (binding->state_names != NULL)
    {
      states = gtk_string_list_new ((const char *const *) binding->state_names);
      gtk_drop_down_set_model (self->states, G_LIST_MODEL (states));
      gtk_drop_down_set_selected (self->states, (guint) CLAMP (binding->initial - binding->minimum, 0,
                                                               g_strv_length (binding->state_names) - 1));
      return GTK_WIDGET (self->states);
    }
  if (binding->type != APSIS_VALUE_TEXT && binding->n_inputs <= 1)
    {
      g_autofree char *initial = apsis_number_format (binding->initial);

      show_value (self, initial);
      gtk_widget_show (GTK_WIDGET (self->reading));
      return GTK_WIDGET (self->scale);
    }
  if (binding->type == APSIS_VALUE_TEXT && !binding->appends && widget != NULL && apsis_node_has (widget, "text"))
    show_value (self, apsis_node_text (widget, "text"));
  g_object_set (self->entry, "placeholder-text",
                binding->type != APSIS_VALUE_TEXT ? _ ("A number for each trace")
                : binding->appends                ? _ ("A line to add")
                : binding->decimals >= 0          ? _ ("A number")
                                                  : _ ("Text"),
                NULL);
  return GTK_WIDGET (self->entry);
}

GtkWidget *
apsis_value_row_new (ApsisRun *run, ApsisBinding *binding)
{
  ApsisValueRow *self = g_object_new (APSIS_TYPE_VALUE_ROW, NULL);
  g_autofree char *name = g_strconcat ("value-", binding->name, NULL);
  GtkWidget *control;

  self->run = g_object_ref (run);
  self->binding = apsis_binding_ref (binding);
  gtk_widget_set_name (GTK_WIDGET (self), name);
  gtk_label_set_text (self->title, binding->name);
  fill_sources (self);
  control = choose_control (self);
  gtk_widget_show (control);
  gtk_accessible_update_property (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_PROPERTY_LABEL, binding->name, -1);
  self->updating = FALSE;
  on_values (self);
  g_signal_connect_object (run, "values", G_CALLBACK (on_values), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
