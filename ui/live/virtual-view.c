/* A virtual display at work: its unit, with a power button, its port, outputs and warnings. */
#include "live/virtual-view.h"

#include "base/files.h"
#include "base/i18n.h"
#include "graphics/picture.h"
#include "widgets/dialogs.h"
#include "widgets/widgets.h"

#define MAX_OUTPUTS 16
#define MAX_WARNINGS 50
#define LEAST_BEEP_MILLISECONDS 400

struct _ApsisVirtualView
{
  AdwBin parent_instance;
  ApsisVirtualDisplay *display;
  GSignalGroup *signals;
  ApsisVirtualState state;
  guint tint, beep_source, power_source;
  gint64 switched_off;
  GPtrArray *errors, *warnings;
  GtkWidget *lamps[MAX_OUTPUTS];

  ApsisUnit *unit;
  GtkLabel *port, *port_state, *warning, *all_warnings;
  GtkWidget *outputs, *beep, *warning_bar, *error_icon, *warning_icon;
  GtkMenuButton *warning_count;
};

G_DEFINE_FINAL_TYPE (ApsisVirtualView, apsis_virtual_view, ADW_TYPE_BIN)

enum
{
  PROP_TINT = 1,
  PROP_POWERED,
  PROP_WIRE,
  N_PROPS
};

static GParamSpec *properties[N_PROPS];

/* "1 error, 2 warnings" */
static char *
count_problems (guint errors, guint warnings)
{
  g_autofree char *of_errors = g_strdup_printf (apsis_ngettext ("%u error", "%u errors", errors), errors);
  g_autofree char *of_warnings = g_strdup_printf (apsis_ngettext ("%u warning", "%u warnings", warnings), warnings);

  if (errors > 0 && warnings > 0)
    return g_strjoin (", ", of_errors, of_warnings, NULL);
  return g_strdup (errors > 0 ? of_errors : of_warnings);
}

/* Errors come first, and then the newest warning. */
static void
show_warnings (ApsisVirtualView *self)
{
  const gboolean failed = self->errors->len > 0;
  g_autofree char *number = count_problems (self->errors->len, self->warnings->len);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) lines = NULL;
  g_autofree char *all = NULL;

  for (guint i = 0; i < self->errors->len; i++)
    g_strv_builder_add (builder, self->errors->pdata[i]);
  for (guint i = self->warnings->len; i-- > 0;)
    g_strv_builder_add (builder, self->warnings->pdata[i]);
  lines = g_strv_builder_end (builder);
  all = g_strjoinv ("\n\n", lines);
  gtk_label_set_text (self->warning, lines[0] != NULL ? lines[0] : "");
  gtk_label_set_text (self->all_warnings, all);
  gtk_menu_button_set_label (self->warning_count, number);
  gtk_widget_set_visible (self->error_icon, failed);
  gtk_widget_set_visible (self->warning_icon, !failed);
  apsis_set_css_class (self->warning_bar, "failed", failed);
  gtk_widget_set_visible (self->warning_bar, lines[0] != NULL);
}

void
apsis_virtual_view_add_error (ApsisVirtualView *self, const char *message)
{
  g_ptr_array_add (self->errors, g_strdup (message));
  show_warnings (self);
}

void
apsis_virtual_view_warn (ApsisVirtualView *self, const char *warning)
{
  guint index = 0;

  if (g_ptr_array_find_with_equal_func (self->warnings, warning, g_str_equal, &index)
      || self->warnings->len == MAX_WARNINGS)
    g_ptr_array_remove_index (self->warnings, index);
  g_ptr_array_add (self->warnings, g_strdup (warning));
  show_warnings (self);
}

static void
end_beep (gpointer data)
{
  ApsisVirtualView *self = data;

  self->beep_source = 0;
  gtk_widget_set_visible (self->beep, FALSE);
}

static void
show_beep (ApsisVirtualView *self, const ApsisEmulatorStatus *status)
{
  g_autofree char *text = g_strdup_printf (_ ("Beep at %u Hz"), status->beep_hertz);

  gtk_label_set_text (GTK_LABEL (self->beep), text);
  gtk_widget_set_visible (self->beep, TRUE);
  g_clear_handle_id (&self->beep_source, g_source_remove);
  self->beep_source = g_timeout_add_once (MAX (status->beep_milliseconds, LEAST_BEEP_MILLISECONDS), end_beep, self);
}

static void
show_outputs (ApsisVirtualView *self)
{
  const ApsisModel *model = apsis_virtual_display_get_target (self->display)->model;

  for (guint i = 0; i < MAX_OUTPUTS; i++)
    {
      gboolean on = self->state.powered && self->state.status.outputs >> i & 1;
      /* Outputs that drive LEDs are shown as those. */
      gtk_widget_set_visible (self->lamps[i], i >= 2 * model->leds && i < model->outputs);
      if (gtk_widget_get_has_tooltip (self->lamps[i]) && on == gtk_widget_has_css_class (self->lamps[i], "on"))
        continue;
      {
        g_autofree char *title = g_strdup_printf (on ? _ ("Output %u is on") : _ ("Output %u is off"), i + 1);

        (on ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->lamps[i], "on");
        gtk_widget_set_tooltip_text (self->lamps[i], title);
        gtk_accessible_update_property (GTK_ACCESSIBLE (self->lamps[i]), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
      }
    }
}

static void
set_text (GtkLabel *label, const char *text)
{
  if (!g_str_equal (gtk_label_get_text (label), text))
    gtk_label_set_text (label, text);
}

static void
refresh (ApsisVirtualView *self)
{
  ApsisVirtualState before = self->state;
  const ApsisEmulatorStatus *status = &self->state.status;
  g_autofree char *line = NULL;

  self->state = apsis_virtual_display_get_state (self->display);
  apsis_unit_set_screen (self->unit, apsis_emulator_get_screen (apsis_virtual_display_lock (self->display)));
  apsis_virtual_display_unlock (self->display);
  if (!self->state.powered)
    apsis_unit_set_target (self->unit, apsis_virtual_display_get_target (self->display));
  apsis_unit_set_status (self->unit, self->state.powered ? status : NULL);
  show_outputs (self);
  line = g_strdup_printf (self->state.has_client ? _ ("%u baud, in use") : _ ("%u baud, free"), status->baud);
  set_text (self->port, apsis_virtual_display_get_port (self->display));
  set_text (self->port_state, self->state.powered ? line : _ ("Switched off"));
  if (status->beeps > before.status.beeps)
    show_beep (self, status);
  if (self->state.powered != before.powered)
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_POWERED]);
  if (self->state.options.realistic != before.options.realistic)
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_WIRE]);
}

static void
on_clear_warnings (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisVirtualView *self = APSIS_VIRTUAL_VIEW (widget);

  g_ptr_array_set_size (self->errors, 0);
  g_ptr_array_set_size (self->warnings, 0);
  show_warnings (self);
}

void
apsis_virtual_view_set_display (ApsisVirtualView *self, ApsisVirtualDisplay *display)
{
  if (!g_set_object (&self->display, display))
    return;
  g_clear_handle_id (&self->power_source, g_source_remove);
  g_signal_group_set_target (self->signals, display);
  apsis_unit_set_target (self->unit, display != NULL ? apsis_virtual_display_get_target (display) : NULL);
  on_clear_warnings (GTK_WIDGET (self), NULL, NULL);
  gtk_widget_set_visible (adw_bin_get_child (ADW_BIN (self)), display != NULL);
  self->state.status.beeps = G_MAXUINT;
  if (display != NULL)
    refresh (self);
}

ApsisVirtualDisplay *
apsis_virtual_view_get_display (ApsisVirtualView *self)
{
  return self->display;
}

ApsisUnit *
apsis_virtual_view_get_unit (ApsisVirtualView *self)
{
  return self->unit;
}

static void
on_touch (ApsisVirtualView *self, guint phase, int x, int y)
{
  if (self->display != NULL)
    apsis_virtual_display_touch (self->display, phase, x, y);
}

static void
on_key (ApsisVirtualView *self, guint index, gboolean down)
{
  if (self->display != NULL)
    apsis_virtual_display_key (self->display, index, down);
}

static void
on_copy_port (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), gtk_label_get_text (APSIS_VIRTUAL_VIEW (widget)->port));
}

static void
write_screenshot (gpointer owner, const char *path, gpointer picture)
{
  g_autoptr (GError) error = NULL;

  if (!apsis_file_write (path, picture, &error))
    apsis_show_error (owner, _ ("Could Not Save the Screenshot"), error);
}

void
apsis_save_screenshot (gpointer owner, ApsisSurface *screen)
{
  const ApsisFileRequest request = { .title = _ ("Save Screenshot"),
                                     .action = GTK_FILE_CHOOSER_ACTION_SAVE,
                                     .name = _ ("screenshot.png"),
                                     .filter = _ ("PNG Pictures"),
                                     .extensions = "png" };

  apsis_choose_file (owner, &request, write_screenshot, apsis_surface_encode_png (screen),
                     (GDestroyNotify) g_bytes_unref);
}

static void
on_screenshot (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisVirtualView *self = APSIS_VIRTUAL_VIEW (widget);
  g_autoptr (ApsisSurface) screen = self->display != NULL ? apsis_virtual_display_dup_screen (self->display) : NULL;

  if (screen != NULL)
    apsis_save_screenshot (self, screen);
}

static void
apsis_virtual_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  ApsisVirtualView *self = APSIS_VIRTUAL_VIEW (object);

  if (id == PROP_TINT)
    g_value_set_uint (value, self->tint);
  else
    g_value_set_boolean (value, id == PROP_POWERED ? self->state.powered : self->state.options.realistic);
}

static gboolean
on_power_due (gpointer data)
{
  ApsisVirtualView *self = data;

  self->power_source = 0;
  apsis_virtual_display_set_powered (self->display, TRUE);
  return G_SOURCE_REMOVE;
}

/* The power stays off for long enough that a host misses an answer. */
static void
switch_power (ApsisVirtualView *self)
{
  gint64 left = self->switched_off + APSIS_POWER_CYCLE_TIME - g_get_monotonic_time ();

  if (self->state.powered)
    self->switched_off = g_get_monotonic_time ();
  if (self->state.powered || left <= 0)
    apsis_virtual_display_set_powered (self->display, !self->state.powered);
  else
    self->power_source = g_timeout_add ((guint) (left / G_TIME_SPAN_MILLISECOND) + 1, on_power_due, self);
}

static void
apsis_virtual_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  ApsisVirtualView *self = APSIS_VIRTUAL_VIEW (object);
  ApsisWireOptions options = self->state.options;

  if (id == PROP_TINT)
    {
      self->tint = g_value_get_uint (value);
      apsis_lcd_set_tint (apsis_unit_get_lcd (self->unit), self->tint);
    }
  if (id == PROP_TINT || self->display == NULL)
    return;
  if (id == PROP_WIRE)
    {
      options.realistic = g_value_get_boolean (value);
      apsis_virtual_display_set_options (self->display, &options);
    }
  else if (g_value_get_boolean (value) != self->state.powered && self->power_source == 0)
    switch_power (self);
  refresh (self);
}

static void
apsis_virtual_view_dispose (GObject *object)
{
  ApsisVirtualView *self = APSIS_VIRTUAL_VIEW (object);

  g_clear_handle_id (&self->beep_source, g_source_remove);
  g_clear_handle_id (&self->power_source, g_source_remove);
  g_clear_object (&self->signals);
  g_clear_object (&self->display);
  g_clear_pointer (&self->errors, g_ptr_array_unref);
  g_clear_pointer (&self->warnings, g_ptr_array_unref);
  G_OBJECT_CLASS (apsis_virtual_view_parent_class)->dispose (object);
}

static void
apsis_virtual_view_class_init (ApsisVirtualViewClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  object_class->dispose = apsis_virtual_view_dispose;
  object_class->get_property = apsis_virtual_view_get_property;
  object_class->set_property = apsis_virtual_view_set_property;
  properties[PROP_TINT] = g_param_spec_uint ("tint", NULL, NULL, 0, APSIS_N_TINTS - 1, 0, G_PARAM_READWRITE);
  properties[PROP_POWERED] = g_param_spec_boolean ("powered", NULL, NULL, FALSE, G_PARAM_READWRITE);
  properties[PROP_WIRE] = g_param_spec_boolean ("wire", NULL, NULL, FALSE, G_PARAM_READWRITE);
  g_object_class_install_properties (object_class, N_PROPS, properties);
  gtk_widget_class_install_property_action (widget_class, "unit.power", "powered");
  gtk_widget_class_install_property_action (widget_class, "unit.wire", "wire");
  gtk_widget_class_install_action (widget_class, "unit.copy-port", NULL, on_copy_port);
  gtk_widget_class_install_action (widget_class, "unit.screenshot", NULL, on_screenshot);
  gtk_widget_class_install_action (widget_class, "unit.clear-warnings", NULL, on_clear_warnings);

  g_type_ensure (APSIS_TYPE_UNIT);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/live/virtual-view.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualView, unit);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualView, port);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualView, port_state);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualView, warning);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualView, all_warnings);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualView, outputs);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualView, beep);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualView, warning_bar);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualView, error_icon);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualView, warning_icon);
  gtk_widget_class_bind_template_child (widget_class, ApsisVirtualView, warning_count);
}

static void
apsis_virtual_view_init (ApsisVirtualView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->errors = g_ptr_array_new_with_free_func (g_free);
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  self->signals = g_signal_group_new (APSIS_TYPE_VIRTUAL_DISPLAY);
  g_type_class_unref (g_type_class_ref (APSIS_TYPE_VIRTUAL_DISPLAY));
  g_signal_group_connect_swapped (self->signals, "changed", G_CALLBACK (refresh), self);
  g_signal_group_connect_swapped (self->signals, "warning", G_CALLBACK (apsis_virtual_view_warn), self);
  g_signal_connect_swapped (apsis_unit_get_glass (self->unit), "touch", G_CALLBACK (on_touch), self);
  g_signal_connect_swapped (apsis_unit_get_keys (self->unit), "key", G_CALLBACK (on_key), self);
  for (guint i = 0; i < MAX_OUTPUTS; i++)
    {
      g_autofree char *number = g_strdup_printf ("%u", i + 1);

      self->lamps[i] = gtk_label_new (number);
      gtk_widget_add_css_class (self->lamps[i], "output-lamp");
      gtk_box_append (GTK_BOX (self->outputs), self->lamps[i]);
    }
}
