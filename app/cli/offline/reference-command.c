/* apsis-cli reference: the pages that are generated from tables, the command line's own among them. */
#include "cli.h"
#include "port.h"

#include "compiler/compiler.h"
#include "protocol/reference.h"
#include "target/quirks.h"

#define EXIT_STATUS "Exit status 0 is success, 1 a failure with its cause on standard error, and 2 a wrong call."

typedef struct
{
  const char *opening, *commands, *command, *paragraph, *shared, *options, *option, *closing;

  char *(*escape) (const char *text);
} Layout;

static char *
replace (const char *text, const char *from, const char *to)
{
  GString *result = g_string_new (text);

  g_string_replace (result, from, to, 0);
  return g_string_free (result, FALSE);
}

static char *
escape_markdown (const char *text)
{
  return g_strdup (text);
}

static char *
escape_roff (const char *text)
{
  g_autofree char *plain = replace (text, "\\", "\\e");

  return replace (plain, "-", "\\-");
}

/* Appends @pattern with its “{1}” and “{2}” filled in. */
static void
fill (GString *page, const Layout *layout, const char *pattern, const char *first, const char *second)
{
  g_autofree char *one = layout->escape (first);
  g_autofree char *two = layout->escape (second);
  g_autofree char *half = replace (pattern, "{2}", two);
  g_autofree char *whole = replace (half, "{1}", g_strchomp (one));

  g_string_append (page, whole);
}

static char *
spell_option (const GOptionEntry *option)
{
  g_autofree char *brief = option->short_name != 0 ? g_strdup_printf ("-%c, ", option->short_name) : g_strdup ("");

  return g_strconcat (brief, "--", option->long_name, " ", option->arg_description, NULL);
}

static gboolean
has_option (const GArray *options, const GOptionEntry *wanted)
{
  for (guint i = 0; i < options->len; i++)
    if (g_str_equal (g_array_index (options, GOptionEntry, i).description, wanted->description))
      return TRUE;
  return FALSE;
}

/* Those that many commands take, which are explained once. */
static GArray *
list_common_options (void)
{
  return cli_list_options (
      &(CliCommand){ .flags = CLI_TARGET | CLI_OUTPUT | CLI_JSON, .shared_options = cli_port_options });
}

/* All but those in @except, which may be NULL. */
static void
append_options (GString *page, const Layout *layout, const GArray *options, const GArray *except)
{
  gboolean first = TRUE;

  for (guint i = 0; i < options->len; i++)
    {
      const GOptionEntry *option = &g_array_index (options, GOptionEntry, i);
      g_autofree char *names = spell_option (option);

      if (except != NULL && has_option (except, option))
        continue;
      g_string_append (page, first ? layout->options : "");
      fill (page, layout, layout->option, names, option->description);
      first = FALSE;
    }
}

static void
append_command (GString *page, const Layout *layout, const CliCommand *command, const GArray *common)
{
  g_autoptr (GArray) options = cli_list_options (command);
  g_autofree char *usage = g_strconcat (command->name, " ", command->usage, NULL);
  g_autoptr (GString) shared = g_string_new (NULL);

  fill (page, layout, layout->command, usage, command->summary);
  if (command->details != NULL)
    fill (page, layout, layout->paragraph, command->details, "");
  for (guint i = 0; i < options->len; i++)
    if (has_option (common, &g_array_index (options, GOptionEntry, i)))
      g_string_append_printf (shared, " --%s", g_array_index (options, GOptionEntry, i).long_name);
  if (shared->len > 0)
    fill (page, layout, layout->shared, shared->str + 1, "");
  append_options (page, layout, options, common);
}

static char *
describe_commands (const Layout *layout)
{
  GString *page = g_string_new (layout->opening);
  g_autoptr (GArray) common = list_common_options ();

  append_options (page, layout, common, NULL);
  g_string_append (page, layout->commands);

  for (const CliCommand *const *command = cli_commands; *command != NULL; command++)
    append_command (page, layout, *command, common);
  return g_string_free (g_string_append (page, layout->closing), FALSE);
}

static char *
command_line_page (void)
{
  return describe_commands (&(Layout){
      .opening =
          "# The command line\n\n`apsis-cli reference commands` writes this page, and every command has `--help`.\n" EXIT_STATUS
          "\n\n## Common options\n",
      .commands = "\n## Commands\n",
      .command = "\n### `{1}`\n\n{2}.\n",
      .shared = "\nCommon options: `{1}`\n",
      .paragraph = "\n{1}\n",
      .options = "\n| Option | Meaning |\n|---|---|\n",
      .option = "| `{1}` | {2} |\n",
      .closing = "",
      .escape = escape_markdown });
}

static char *
manual_page (void)
{
  return describe_commands (&(Layout){
      .opening =
          ".TH APSIS\\-CLI 1\n.SH NAME\napsis\\-cli \\- build, emulate and deploy screens for Matrix Orbital displays\n"
          ".SH SYNOPSIS\n.B apsis\\-cli\n.I COMMAND\n.RI [ OPTION ...]\n.SH COMMON OPTIONS\n",
      .commands = ".SH COMMANDS\n",
      .shared = ".PP\nCommon options: {1}\n",
      .command = ".SS {1}\n{2}.\n",
      .paragraph = ".PP\n\\&{1}\n",
      .options = "",
      .option = ".TP\n\\fB{1}\\fR\n\\&{2}\n",
      .closing = ".SH EXIT STATUS\n" EXIT_STATUS "\n.SH SEE ALSO\n.BR apsis (1)\n",
      .escape = escape_roff });
}

static char *
glk_page (void)
{
  return apsis_command_reference (APSIS_DIALECT_GLK);
}

static char *
gtt_page (void)
{
  return apsis_command_reference (APSIS_DIALECT_GTT);
}

static gboolean
run_reference (const CliCall *call, GError **error)
{
  static const struct
  {
    const char *name;

    char *(*write) (void);
  } pages[] = {
    { "glk", glk_page },
    { "gtt", gtt_page },
    { "quirks", apsis_quirks_reference },
    { "widgets", apsis_project_reference },
    { "schema", apsis_project_schema },
    { "commands", command_line_page },
    { "man", manual_page },
  };

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    if (g_str_equal (call->args[0], pages[i].name))
      {
        g_autofree char *page = pages[i].write ();
        g_autoptr (GBytes) bytes = apsis_bytes_from_text (page);

        return cli_write (call->output != NULL ? call->output : "-", bytes, error);
      }
  return cli_wrong_call (error, _ ("There is no reference page “%s”."), call->args[0]);
}

const CliCommand cli_reference = {
  .name = "reference",
  .usage = "glk|gtt|quirks|widgets|schema|commands|man",
  .summary = N_ ("Print a reference page, or the JSON Schema of projects"),
  .flags = CLI_OUTPUT,
  .min_args = 1,
  .max_args = 1,
  .run = run_reference,
};
