/* Listing serial ports, and noticing when they come and go. */
#include "transport/ports.h"

#include <libserialport.h>

#define MATRIX_ORBITAL 0x1B3D
#define FTDI 0x0403
/* A new device has its name and its permissions only a moment after it appears. */
#define SETTLING_MILLISECONDS 300

gboolean
apsis_usb_is_matrix_orbital (int vendor, int product)
{
  /* Products below 0x100 are the GX line, which is no serial device. */
  return (vendor == MATRIX_ORBITAL && product >= 0x100) || (vendor == FTDI && product >= 0xFA00 && product <= 0xFA06);
}

static void
port_free (gpointer data)
{
  ApsisPort *port = data;

  g_free (port->path);
  g_free (port->description);
  g_free (port->serial);
  g_free (port);
}

static ApsisPort *
port_new (const struct sp_port *found)
{
  ApsisPort *port = g_new0 (ApsisPort, 1);
  const char *name = sp_get_port_usb_product (found), *serial = sp_get_port_usb_serial (found);

  if (name == NULL)
    name = sp_get_port_description (found);
  if (sp_get_port_usb_vid_pid (found, &port->vendor, &port->product) != SP_OK)
    port->vendor = port->product = -1;
  port->path = g_strdup (sp_get_port_name (found));
  port->description = g_utf8_make_valid (name != NULL ? name : "", -1);
  port->serial = serial != NULL ? g_utf8_make_valid (serial, -1) : NULL;
  port->matrix_orbital = apsis_usb_is_matrix_orbital (port->vendor, port->product);
  return port;
}

static int
compare_ports (gconstpointer a, gconstpointer b)
{
  const ApsisPort *one = *(ApsisPort *const *) a, *other = *(ApsisPort *const *) b;
  g_autofree char *one_key = g_utf8_collate_key_for_filename (one->path, -1);
  g_autofree char *other_key = g_utf8_collate_key_for_filename (other->path, -1);
  int rank = other->matrix_orbital + (other->vendor >= 0) - one->matrix_orbital - (one->vendor >= 0);

  return rank != 0 ? rank : strcmp (one_key, other_key);
}

GPtrArray *
apsis_ports_list (void)
{
  GPtrArray *ports = g_ptr_array_new_with_free_func (port_free);
  struct sp_port **found;

  if (sp_list_ports (&found) != SP_OK)
    return ports;
  for (guint i = 0; found[i] != NULL; i++)
    g_ptr_array_add (ports, port_new (found[i]));
  sp_free_port_list (found);
  g_ptr_array_sort (ports, compare_ports);
  return ports;
}

struct _ApsisPortMonitor
{
  GObject parent_instance;
  GFileMonitor *devices;
  guint settling;
};

G_DEFINE_FINAL_TYPE (ApsisPortMonitor, apsis_port_monitor, G_TYPE_OBJECT)

static void
on_settled (gpointer data)
{
  ApsisPortMonitor *self = data;

  self->settling = 0;
  g_signal_emit_by_name (self, "changed");
}

static void
on_device (ApsisPortMonitor *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  g_autofree char *name = g_file_get_basename (file);

  if ((event == G_FILE_MONITOR_EVENT_CREATED || event == G_FILE_MONITOR_EVENT_DELETED) && self->settling == 0
      && (g_str_has_prefix (name, "tty") || g_str_has_prefix (name, "rfcomm")))
    self->settling = g_timeout_add_once (SETTLING_MILLISECONDS, on_settled, self);
}

static void
apsis_port_monitor_dispose (GObject *object)
{
  ApsisPortMonitor *self = APSIS_PORT_MONITOR (object);

  g_clear_handle_id (&self->settling, g_source_remove);
  g_clear_object (&self->devices);
  G_OBJECT_CLASS (apsis_port_monitor_parent_class)->dispose (object);
}

static void
apsis_port_monitor_class_init (ApsisPortMonitorClass *class)
{
  G_OBJECT_CLASS (class)->dispose = apsis_port_monitor_dispose;
  g_signal_new ("changed", APSIS_TYPE_PORT_MONITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
apsis_port_monitor_init (ApsisPortMonitor *self)
{
}

ApsisPortMonitor *
apsis_port_monitor_new (const char *folder)
{
  ApsisPortMonitor *self = g_object_new (APSIS_TYPE_PORT_MONITOR, NULL);
  g_autoptr (GFile) file = g_file_new_for_path (folder != NULL ? folder : "/dev");

  self->devices = g_file_monitor_directory (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->devices != NULL)
    g_signal_connect_object (self->devices, "changed", G_CALLBACK (on_device), self, G_CONNECT_SWAPPED);
  return self;
}
