/* One value in Run mode. */
#include "run/value-row.h"

#include "base/i18n.h"
#include "base/text.h"
#include "widgets/widgets.h"

#include <math.h>

#define UNKNOWN "--"

struct _ApsisValueRow
{
  GtkListBoxRow parent_instance;
  ApsisRun *run;
  ApsisBundle *bundle; /* owns the variable */
  ApsisElement element;
  char *name, *shown;
  gboolean updating;
  GtkLabel *title, *unit, *problem;
  GtkDropDown *source, *states;
  GtkRange *scale;
  GtkEditable *entry;
};

G_DEFINE_FINAL_TYPE (ApsisValueRow, apsis_value_row, GTK_TYPE_LIST_BOX_ROW)

static gboolean
has_scale (const ApsisVariable *variable)
{
  return variable->choices == NULL && variable->set_text == 0 && variable->n_inputs == 1 && isfinite (variable->minimum)
         && isfinite (variable->maximum);
}

static gboolean
takes_lines (const ApsisVariable *variable)
{
  return variable->appends && variable->set_text != 0;
}

/* Brings every control but @origin, which may be NULL, up to date. */
static void
show_value (ApsisValueRow *self, gpointer origin)
{
  const ApsisVariable *variable = self->element.variable;
  g_autofree char *value = apsis_run_dup_value (self->run, self->element);
  gboolean updating = self->updating;
  double minimum, maximum;
  ApsisValue read;

  if ((origin == NULL && !updating && g_strcmp0 (value, self->shown) == 0)
      || !apsis_value_parse (self->element, value, &read, NULL))
    return;
  self->updating = TRUE;
  if (origin != self->entry && !takes_lines (variable))
    gtk_editable_set_text (self->entry, value != NULL ? value : "");
  apsis_signal_range (variable, &minimum, &maximum);
  if (origin != self->scale)
    gtk_range_set_value (self->scale, isnan (read.numbers[0]) ? 0 : (read.numbers[0] - minimum) / (maximum - minimum));
  /* Unknown is the last of the states. */
  if (variable->choices != NULL)
    gtk_drop_down_set_selected (self->states,
                                (guint) fmax (fmin (read.numbers[0], g_strv_length (variable->choices)), 0));
  g_free (self->shown);
  self->shown = g_steal_pointer (&value);
  self->updating = updating;
}

static void
on_values (ApsisValueRow *self)
{
  if (!self->updating)
    show_value (self, NULL);
}

/* Takes over from whatever was driving it. */
static void
set_by_hand (ApsisValueRow *self, const char *value, gpointer origin)
{
  g_autoptr (ApsisValueRow) held = g_object_ref (self);
  g_autoptr (GError) error = NULL;

  gtk_drop_down_set_selected (self->source, APSIS_SOURCE_HAND);
  self->updating = TRUE;
  if (apsis_run_set (self->run, self->name, value, &error))
    show_value (self, origin);
  self->updating = FALSE;
  gtk_label_set_text (self->problem, error != NULL ? error->message : "");
  gtk_widget_set_visible (GTK_WIDGET (self->problem), error != NULL);
}

static void
on_scale (ApsisValueRow *self)
{
  g_autofree char *value = apsis_signal_format (self->element.variable, gtk_range_get_value (self->scale));

  if (!self->updating)
    set_by_hand (self, value, self->scale);
}

static void
on_state (ApsisValueRow *self)
{
  if (!self->updating)
    set_by_hand (self, self->element.variable->choices[gtk_drop_down_get_selected (self->states)], self->states);
}

/* Text follows each keystroke. What is appended, and a number that could open an alarm on its way, wait for Return. */
static void
on_typed (ApsisValueRow *self)
{
  const ApsisVariable *variable = self->element.variable;

  if (!self->updating && variable->set_text != 0 && !variable->appends)
    set_by_hand (self, gtk_editable_get_text (self->entry), self->entry);
}

static void
on_entered (ApsisValueRow *self)
{
  const ApsisVariable *variable = self->element.variable;
  g_autofree char *value = g_strdup (gtk_editable_get_text (self->entry));

  set_by_hand (self, *value != '\0' || variable->set_text != 0 ? value : NULL,
               variable->n_inputs > 1 ? self->entry : NULL);
  if (takes_lines (variable))
    gtk_editable_set_text (self->entry, "");
  gtk_editable_set_position (self->entry, -1);
}

static void
on_source (ApsisValueRow *self)
{
  if (!self->updating)
    apsis_feeder_set_source (apsis_run_get_feeder (self->run), self->name, gtk_drop_down_get_selected (self->source));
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
  apsis_bundle_unref (self->bundle);
  g_free (self->name);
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
  gtk_widget_class_bind_template_child (widget_class, ApsisValueRow, unit);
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
set_up_source (GtkListItemFactory *factory, GtkListItem *item, gpointer unused)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 1.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                               "max-width-chars", 1, "width-chars", 8, "hexpand", TRUE, NULL));
}

static void
bind_source (GtkListItemFactory *factory, GtkListItem *item, gpointer unused)
{
  const char *text = gtk_string_object_get_string (gtk_list_item_get_item (item));

  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)), text);
  gtk_widget_set_tooltip_text (gtk_list_item_get_child (item), text);
}

/* The button takes the room that the value's name leaves. The list still shows each column's name whole. */
static void
shorten_source (GtkDropDown *source)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_source), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_source), NULL);
  gtk_drop_down_set_list_factory (source, gtk_drop_down_get_factory (source));
  gtk_drop_down_set_factory (source, factory);
}

static void
fill_sources (ApsisValueRow *self)
{
  ApsisFeeder *feeder = apsis_run_get_feeder (self->run);
  const ApsisCsv *table = apsis_feeder_get_table (feeder);
  g_autoptr (GtkStringList) sources =
      gtk_string_list_new ((const char *[]){ _ ("By Hand"), _ ("Sine"), _ ("Ramp"), _ ("Noise"), NULL });
  g_autofree char *title = g_strdup_printf (_ ("What drives “%s”"), self->name);

  for (guint i = 0; table != NULL && table->names[i] != NULL; i++)
    gtk_string_list_take (sources, g_strdup_printf (_ ("CSV: %s"), table->names[i]));
  shorten_source (self->source);
  gtk_drop_down_set_model (self->source, G_LIST_MODEL (sources));
  gtk_drop_down_set_selected (self->source, apsis_feeder_get_source (feeder, self->name));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->source), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
}

static void
reveal (ApsisValueRow *self, gpointer control)
{
  gtk_widget_show (control);
  gtk_accessible_update_property (control, GTK_ACCESSIBLE_PROPERTY_LABEL, self->name, -1);
}

static void
choose_controls (ApsisValueRow *self)
{
  const ApsisVariable *variable = self->element.variable;
  g_autoptr (GtkStringList) states = gtk_string_list_new ((const char *const *) variable->choices);

  if (variable->choices != NULL)
    {
      gtk_string_list_append (states, _ ("Unknown"));
      gtk_drop_down_set_model (self->states, G_LIST_MODEL (states));
      reveal (self, self->states);
      return;
    }
  reveal (self, self->entry);
  g_object_set (self->entry, "hexpand", !has_scale (variable), "placeholder-text",
                variable->n_inputs > 1   ? _ ("A number for each trace")
                : takes_lines (variable) ? _ ("A line to add")
                                         : UNKNOWN,
                NULL);
  if (has_scale (variable))
    reveal (self, self->scale);
}

GtkWidget *
apsis_value_row_new (ApsisRun *run, ApsisElement element)
{
  ApsisValueRow *self = g_object_new (APSIS_TYPE_VALUE_ROW, NULL);
  g_autofree char *name = NULL;

  self->run = g_object_ref (run);
  self->bundle = apsis_bundle_ref (apsis_run_get_bundle (run));
  self->element = element;
  self->name = apsis_element_dup_name (element);
  name = g_strconcat ("value-", self->name, NULL);
  gtk_widget_set_name (GTK_WIDGET (self), name);
  gtk_label_set_text (self->title, self->name);
  gtk_label_set_text (self->unit, element.variable->unit + strspn (element.variable->unit, " "));
  fill_sources (self);
  choose_controls (self);
  show_value (self, NULL);
  self->updating = FALSE;
  g_signal_connect_object (run, "values", G_CALLBACK (on_values), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

gboolean
apsis_value_row_is_for (ApsisValueRow *self, ApsisElement element)
{
  return self->element.variable == element.variable && self->element.index == element.index;
}
