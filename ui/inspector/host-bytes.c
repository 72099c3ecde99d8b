/* The inspector's section on what passes over the wire. */
#include "inspector/host-bytes.h"

#include "base/i18n.h"
#include "base/text.h"
#include "bundle/binding-code.h"
#include "host/host.h"

#define MAX_SHOWN_BYTES 60

#define APSIS_TYPE_HOST_BYTES (apsis_host_bytes_get_type ())
G_DECLARE_FINAL_TYPE (ApsisHostBytes, apsis_host_bytes, APSIS, HOST_BYTES, GtkBox)

struct _ApsisHostBytes
{
  GtkBox parent_instance;

  ApsisWorkspace *workspace;
  guint uid;
  char *hex;

  GtkWidget *sends, *reports;
  GtkLabel *purpose, *host_bytes, *report;
};

G_DEFINE_FINAL_TYPE (ApsisHostBytes, apsis_host_bytes, GTK_TYPE_BOX)

static void
show_bytes (ApsisHostBytes *self, GBytes *bytes, const char *purpose)
{
  const gsize size = g_bytes_get_size (bytes);
  g_autofree char *start = apsis_hex_format (g_bytes_get_data (bytes, NULL), MIN (size, MAX_SHOWN_BYTES));
  g_autofree char *cut =
      g_strdup_printf (apsis_ngettext ("%s … (%u byte)", "%s … (%u bytes)", size), start, (guint) size);

  g_free (self->hex);
  self->hex = apsis_hex_format (g_bytes_get_data (bytes, NULL), size);
  gtk_label_set_text (self->host_bytes, size > MAX_SHOWN_BYTES ? cut : start);
  gtk_label_set_text (self->purpose, purpose);
  gtk_widget_show (self->sends);
}

/* The value that the design gives it, as a person would type it. */
static char *
dup_example (const ApsisBinding *binding, const ApsisNode *node)
{
  g_autofree char *number = apsis_number_format (binding->initial);
  GString *numbers;

  if (binding->type == APSIS_VALUE_TEXT && apsis_node_has (node, "text")
      && (binding->decimals < 0 || !apsis_node_has (node, "value")))
    return g_strdup (apsis_node_text (node, "text"));
  numbers = g_string_new (number);
  for (guint i = 1; i < binding->n_inputs; i++)
    g_string_append_printf (numbers, "; %s", number);
  return g_string_free (numbers, FALSE);
}

static void
show_value (ApsisHostBytes *self, const ApsisBinding *binding, const ApsisNode *node)
{
  g_autofree char *example = dup_example (binding, node);
  g_autofree char *purpose =
      g_strdup_printf (binding->appends && !binding->by_row ? _ ("To add “%s”:") : _ ("To set it to “%s”:"), example);
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GBytes) bytes = NULL;

  if (!apsis_binding_put (binding, apsis_workspace_get_target (self->workspace)->model->dialect, example, out, NULL))
    return;
  bytes = apsis_bytes_take (out);
  show_bytes (self, bytes, purpose);
}

static void
show_input (ApsisHostBytes *self, const ApsisBinding *binding)
{
  const ApsisDialect dialect = apsis_workspace_get_target (self->workspace)->model->dialect;
  g_autofree char *press = apsis_binding_format_report (binding, dialect, APSIS_PHASE_PRESS);
  g_autofree char *release = apsis_binding_format_report (binding, dialect, APSIS_PHASE_RELEASE);
  g_autofree char *text =
      binding->input == APSIS_INPUT_SLIDER
          ? g_strdup_printf (_ ("Slider %u, from %d to %d"), binding->input_id, binding->input_from, binding->input_to)
          : g_strdup_printf (_ ("Press: %s\nRelease: %s"), press, release);

  gtk_label_set_text (self->report, text);
  gtk_widget_show (self->reports);
}

static void
refresh (ApsisHostBytes *self)
{
  const ApsisBundle *bundle = apsis_workspace_get_last_bundle (self->workspace);
  const ApsisBundleScreen *screen = apsis_bundle_get_screen (bundle, apsis_workspace_get_screen (self->workspace));
  const ApsisNode *node = apsis_workspace_find (self->workspace, self->uid);

  gtk_widget_hide (self->sends);
  gtk_widget_hide (self->reports);
  /* Single commands would not keep up with what the host code draws there. */
  if (screen != NULL && screen->needs_host)
    screen = NULL;
  if (screen != NULL && screen->node == self->uid)
    {
      g_autoptr (GBytes) bytes = apsis_host_screen_bytes (bundle, screen);

      show_bytes (self, bytes, _ ("To show this screen:"));
    }
  for (guint i = 0; node != NULL && screen != NULL && i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];

      if (binding->node == self->uid && binding->type != APSIS_VALUE_NONE)
        show_value (self, binding, node);
      if (binding->node == self->uid && binding->input != APSIS_INPUT_NONE)
        show_input (self, binding);
    }
  gtk_widget_set_visible (GTK_WIDGET (self),
                          gtk_widget_get_visible (self->sends) || gtk_widget_get_visible (self->reports));
}

static void
on_copy (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisHostBytes *self = APSIS_HOST_BYTES (widget);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), self->hex != NULL ? self->hex : "");
  apsis_workspace_toast (self->workspace, "%s", _ ("The bytes were copied"));
}

GtkWidget *
apsis_host_bytes_new (ApsisWorkspace *workspace, guint uid)
{
  ApsisHostBytes *self = g_object_new (APSIS_TYPE_HOST_BYTES, NULL);

  self->workspace = g_object_ref (workspace);
  self->uid = uid;
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
apsis_host_bytes_finalize (GObject *object)
{
  g_free (APSIS_HOST_BYTES (object)->hex);
  g_object_unref (APSIS_HOST_BYTES (object)->workspace);
  G_OBJECT_CLASS (apsis_host_bytes_parent_class)->finalize (object);
}

static void
apsis_host_bytes_class_init (ApsisHostBytesClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_host_bytes_finalize;
  gtk_widget_class_install_action (widget_class, "bytes.copy", NULL, on_copy);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/inspector/host-bytes.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisHostBytes, sends);
  gtk_widget_class_bind_template_child (widget_class, ApsisHostBytes, reports);
  gtk_widget_class_bind_template_child (widget_class, ApsisHostBytes, purpose);
  gtk_widget_class_bind_template_child (widget_class, ApsisHostBytes, host_bytes);
  gtk_widget_class_bind_template_child (widget_class, ApsisHostBytes, report);
}

static void
apsis_host_bytes_init (ApsisHostBytes *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
