/* apsis-cli assemble and disassemble: script text to bytes and back. */
#include "cli.h"

#include "base/limits.h"
#include "base/text.h"
#include "protocol/script/assembler.h"
#include "protocol/script/disassembler.h"

static gboolean
run_assemble (const CliCall *call, GError **error)
{
  const char *path = call->args[0];
  g_autoptr (GBytes) file = cli_read (path, APSIS_MAX_FILE_BYTES, error);
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *text = NULL;

  if (file == NULL)
    return FALSE;
  text = apsis_text_decode (file, error);
  if (text == NULL)
    {
      g_prefix_error (error, "%s: ", path);
      return FALSE;
    }
  bytes = apsis_script_assemble (apsis_command_set (call->target), text, NULL, error);
  if (bytes == NULL)
    {
      g_prefix_error (error, "%s:", path);
      return FALSE;
    }
  return cli_write (call->output, bytes, error);
}

static gboolean
run_disassemble (const CliCall *call, GError **error)
{
  g_autoptr (GBytes) bytes = cli_read (call->args[0], APSIS_MAX_TEXT_BYTES, error);
  g_autoptr (GBytes) file = NULL;
  char *text;

  if (bytes == NULL)
    return FALSE;
  text = apsis_script_disassemble (apsis_command_set (call->target), bytes);
  file = g_bytes_new_take (text, strlen (text));
  return cli_write (call->output != NULL ? call->output : "-", file, error);
}

const CliCommand cli_assemble = {
  .name = "assemble",
  .usage = N_ ("--model MODEL FILE -o OUT.bin"),
  .summary = N_ ("Turn script text into the display’s bytes"),
  .details = N_ ("A file of “-” is standard input or output."),
  .flags = CLI_NEEDS_TARGET | CLI_NEEDS_OUTPUT,
  .min_args = 1,
  .max_args = 1,
  .run = run_assemble,
};

const CliCommand cli_disassemble = {
  .name = "disassemble",
  .usage = N_ ("--model MODEL FILE"),
  .summary = N_ ("Turn a display’s bytes into script text"),
  .details =
      N_ ("Assembling the text gives the same bytes again, whatever they are. Without -o it goes to standard output."),
  .flags = CLI_NEEDS_TARGET | CLI_OUTPUT,
  .min_args = 1,
  .max_args = 1,
  .run = run_disassemble,
};
