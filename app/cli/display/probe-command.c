/* apsis-cli ports and probe: what is connected. */
#include "port.h"
#include "transport/ports.h"

static void
print_ports_json (const GPtrArray *ports)
{
  g_autoptr (JsonBuilder) json = json_builder_new ();

  json_builder_begin_array (json);
  for (guint i = 0; i < ports->len; i++)
    {
      const ApsisPort *port = ports->pdata[i];
      g_autofree char *usb = g_strdup_printf ("%04x:%04x", port->vendor, port->product);

      json_builder_begin_object (json);
      cli_json_text (json, "port", port->path);
      cli_json_text (json, "description", port->description);
      if (port->vendor >= 0)
        cli_json_text (json, "usb", usb);
      if (port->serial != NULL)
        cli_json_text (json, "serial", port->serial);
      cli_json_bool (json, "matrix-orbital", port->matrix_orbital);
      json_builder_end_object (json);
    }
  cli_print_json (json_builder_end_array (json));
}

static gboolean
run_ports (const CliCall *call, GError **error)
{
  g_autoptr (GPtrArray) ports = apsis_ports_list ();
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);

  for (guint i = 0; i < ports->len; i++)
    {
      const ApsisPort *port = ports->pdata[i];

      g_ptr_array_add (
          rows, g_strdupv ((char *[]){ port->path, port->description, port->matrix_orbital ? "Matrix Orbital" : "",
                                       port->serial != NULL ? port->serial : "", NULL }));
    }
  if (call->json)
    print_ports_json (ports);
  else if (ports->len == 0)
    cli_warn (_ ("There are no serial ports. A port such as virtual:GLT240128 needs no hardware."));
  else
    cli_print_table (rows);
  return TRUE;
}

const CliCommand cli_list_ports = {
  .name = "ports",
  .usage = "",
  .summary = N_ ("List the serial ports, Matrix Orbital’s first"),
  .flags = CLI_JSON,
  .run = run_ports,
};

static gboolean
run_probe (const CliCall *call, GError **error)
{
  g_autoptr (ApsisLink) link = cli_open_port (call, NULL, NULL, error);
  g_autoptr (JsonBuilder) json = json_builder_new ();
  g_autofree char *firmware = NULL;
  const ApsisModel *model;

  if (link == NULL)
    return FALSE;
  model = apsis_link_get_target (link)->model;
  firmware = apsis_firmware_format (apsis_link_get_target (link)->firmware);
  if (!call->json && apsis_link_get_baud (link) == 0)
    {
      g_print (_ ("%s: %s, firmware %s, %d×%d pixels\n"), apsis_link_get_port (link), model->name, firmware,
               model->width, model->height);
      return TRUE;
    }
  if (!call->json)
    {
      g_print (_ ("%s: %s, firmware %s, %d×%d pixels, %u baud\n"), apsis_link_get_port (link), model->name, firmware,
               model->width, model->height, apsis_link_get_baud (link));
      return TRUE;
    }
  json_builder_begin_object (json);
  cli_json_text (json, "port", apsis_link_get_port (link));
  cli_json_text (json, "model", model->name);
  cli_json_text (json, "firmware", firmware);
  cli_json_int (json, "width", model->width);
  cli_json_int (json, "height", model->height);
  cli_json_int (json, "baud", apsis_link_get_baud (link));
  cli_print_json (json_builder_end_object (json));
  return TRUE;
}

const CliCommand cli_probe = {
  .name = "probe",
  .usage = N_ ("--port PORT"),
  .summary = N_ ("Find a display’s model, firmware and baud rate"),
  .flags = CLI_JSON | CLI_TARGET,
  .shared_options = cli_port_options,
  .run = run_probe,
};
