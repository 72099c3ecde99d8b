/* apsis-cli send: a script to a display. */
#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "port.h"
#include "protocol/script/assembler.h"

static gboolean raw;

static const GOptionEntry options[] = {
  { "raw", 0, 0, G_OPTION_ARG_NONE, &raw, N_ ("The file holds the display’s bytes, whatever its name"), NULL },
  G_OPTION_ENTRY_NULL,
};

static void
print_event (const ApsisMessage *message, gpointer link)
{
  g_autofree char *text = apsis_message_describe (apsis_link_get_target (*(ApsisLink **) link), message);

  g_print ("%s\n", text);
}

static GBytes *
assemble (ApsisLink *link, const char *path, GBytes *file, GError **error)
{
  g_autofree char *text = apsis_text_decode (file, error);
  GBytes *commands = text != NULL ? apsis_script_assemble (apsis_link_get_commands (link), text, NULL, error) : NULL;

  if (commands == NULL)
    g_prefix_error (error, "%s:%s", path, text == NULL ? " " : "");
  return commands;
}

static gboolean
run (const CliCall *call, GError **error)
{
  const char *path = call->args[0];
  g_autoptr (GBytes) file = cli_read (path, APSIS_MAX_TEXT_BYTES, error);
  g_autoptr (GBytes) commands = NULL;
  g_autoptr (ApsisLink) link = NULL;

  link = file != NULL ? cli_open_port (call, NULL, &(ApsisLinkObserver){ .event = print_event, .data = &link }, error)
                      : NULL;
  if (link == NULL)
    return FALSE;
  commands = raw || apsis_file_has_extension (path, "bin") ? g_bytes_ref (file) : assemble (link, path, file, error);
  return commands != NULL && apsis_link_send (link, commands, error) && apsis_link_drain (link, error);
}

const CliCommand cli_send = {
  .name = "send",
  .usage = N_ ("--port PORT FILE"),
  .summary = N_ ("Send a script to a display, and print what it answers"),
  .details = N_ ("FILE is script text, or the display’s bytes if it ends in .bin; “-” is standard input."),
  .flags = CLI_TARGET,
  .min_args = 1,
  .max_args = 1,
  .options = options,
  .shared_options = cli_port_options,
  .run = run,
};
