/* apsis-cli: finds the command, reads its options, and turns its result into an exit status. */
#include "cli.h"

#include "config.h"
#include "port.h"

#define EXIT_WRONG_CALL 2

const CliCommand *const cli_commands[] = {
#define CLI_COMMAND(name) &cli_##name,
#include "commands.def"
#undef CLI_COMMAND
  NULL,
};

/* The options that several commands take. */
typedef struct
{
  char *model, *firmware, *output, *themes, *languages;
  gboolean json;
} CommonOptions;

static void
common_options_clear (CommonOptions *options)
{
  g_free (options->model);
  g_free (options->firmware);
  g_free (options->output);
  g_free (options->themes);
  g_free (options->languages);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CommonOptions, common_options_clear)

static gboolean
in_group (const CliCommand *command, const char *word)
{
  return g_str_has_prefix (command->name, word) && command->name[strlen (word)] == ' ';
}

/* The commands whose first word is @group; all of them for NULL. */
static void
print_overview (const char *group)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);

  g_print ("%s\n\n", _ ("Usage: apsis-cli COMMAND [OPTION…]"));
  for (const CliCommand *const *command = cli_commands; *command != NULL; command++)
    if (group == NULL || in_group (*command, group))
      g_ptr_array_add (rows, g_strdupv ((char *[]){ "", (char *) (*command)->name, _ ((*command)->summary), NULL }));
  cli_print_table (rows);
  g_print ("\n%s\n", _ ("“apsis-cli COMMAND --help” describes one command."));
}

static const CliCommand *
find_command (char **words, guint *n_words)
{
  g_autofree char *both = g_strjoin (" ", words[0], words[1], NULL);
  const CliCommand *found = NULL;

  for (const CliCommand *const *command = cli_commands; *command != NULL; command++)
    if (words[1] != NULL && g_str_equal ((*command)->name, both))
      {
        *n_words = 2;
        return *command;
      }
    else if (g_str_equal ((*command)->name, words[0]))
      found = *command;
  *n_words = 1;
  return found;
}

static GArray *
gather_options (const CliCommand *command, CommonOptions *common)
{
  GArray *options = g_array_new (TRUE, TRUE, sizeof (GOptionEntry));
  const GOptionEntry target[] = {
    { "model", 'm', 0, G_OPTION_ARG_STRING, &common->model, N_ ("The display’s model"), N_ ("MODEL") },
    { "firmware", 'f', 0, G_OPTION_ARG_STRING, &common->firmware, N_ ("Its firmware, if not the newest"),
      N_ ("VERSION") },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry output[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &common->output, N_ ("Where to write the result"), N_ ("PATH") },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry json[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &common->json, N_ ("Print JSON"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry editions[] = {
    { "themes", 0, 0, G_OPTION_ARG_STRING, &common->themes, N_ ("Keep only these themes, and start with the first"),
      N_ ("NAME,…") },
    { "languages", 0, 0, G_OPTION_ARG_STRING, &common->languages,
      N_ ("Keep only these languages, and start with the first"), N_ ("NAME,…") },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry *tables[] = {
    command->flags & (CLI_TARGET | CLI_NEEDS_TARGET) ? target : NULL,
    command->flags & (CLI_OUTPUT | CLI_NEEDS_OUTPUT) ? output : NULL,
    command->flags & CLI_EDITIONS ? editions : NULL,
    command->shared_options,
    command->options,
    command->flags & CLI_JSON ? json : NULL,
  };

  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const GOptionEntry *entry = tables[i]; entry != NULL && entry->long_name != NULL; entry++)
      g_array_append_vals (options, entry, 1);
  return options;
}

GArray *
cli_list_options (const CliCommand *command)
{
  static CommonOptions unused;

  return gather_options (command, &unused);
}

static GOptionContext *
make_context (const CliCommand *command, CommonOptions *common)
{
  GOptionContext *context = g_option_context_new (*command->usage != '\0' ? _ (command->usage) : NULL);
  g_autoptr (GArray) options = gather_options (command, common);

  g_option_context_set_summary (context, _ (command->summary));
  if (command->details != NULL)
    g_option_context_set_description (context, _ (command->details));
  g_option_context_add_main_entries (context, (const GOptionEntry *) options->data, GETTEXT_PACKAGE);
  return context;
}

/* @words begins with the last word of the command's name. */
static gboolean
run_command (const CliCommand *command, char **words, GError **error)
{
  g_auto (CommonOptions) common = { 0 };
  g_autoptr (GOptionContext) context = make_context (command, &common);
  g_auto (GStrv) args = g_strdupv (words);
  ApsisTarget target;
  CliCall call = { 0 };

  if (!g_option_context_parse_strv (context, &args, error))
    return FALSE;

  call.args = args + (g_strcmp0 (args[1], "--") == 0 ? 2 : 1);
  call.n_args = g_strv_length (call.args);
  call.output = common.output;
  call.json = common.json;
  call.firmware = common.firmware;
  call.themes = common.themes;
  call.languages = common.languages;
  if (call.n_args < command->min_args)
    return cli_wrong_call (error, _ ("An argument is missing. Usage: %s %s"), g_get_prgname (), _ (command->usage));
  if (call.n_args > command->max_args)
    return cli_wrong_call (error, _ ("“%s” is one argument too many."), call.args[command->max_args]);
  if (command->flags & CLI_NEEDS_OUTPUT && common.output == NULL)
    return cli_wrong_call (error, _ ("Say where to write the result, with -o."));
  for (guint i = 0; i < call.n_args && !(command->flags & CLI_OUTPUT_ANYWHERE); i++)
    apsis_inputs_add (cli_inputs (), g_str_equal (call.args[i], "-") ? "/dev/stdin" : call.args[i]);
  if (apsis_inputs_has (cli_inputs (), call.output))
    return cli_wrong_call (error, _ ("“%s” is what this command reads. Give the result another name."), call.output);
  if (command->flags & CLI_NEEDS_TARGET && common.model == NULL)
    return cli_wrong_call (error, _ ("Name the display, with --model. “apsis-cli models” lists them."));

  if (common.model != NULL)
    {
      if (!apsis_target_init (&target, common.model, common.firmware, error))
        return FALSE;
      call.target = &target;
    }
  return command->run (&call, error);
}

static int
wrong_command (char **words)
{
  for (const CliCommand *const *command = cli_commands; *command != NULL; command++)
    if (in_group (*command, words[0]))
      {
        gboolean asked = g_strcmp0 (words[1], "--help") == 0 || g_strcmp0 (words[1], "-h") == 0;

        if (!asked)
          cli_warn (_ ("“%s” must be followed by one of these commands."), words[0]);
        print_overview (words[0]);
        return asked ? EXIT_SUCCESS : EXIT_WRONG_CALL;
      }
  cli_warn (_ ("There is no command “%s”. “apsis-cli --help” lists them."), words[0]);
  return EXIT_WRONG_CALL;
}

static int
run (char **words)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *name = NULL;
  const CliCommand *command;
  guint n_words;

  if (words[0] == NULL || g_strv_contains ((const char *[]){ "--help", "-h", "help", NULL }, words[0]))
    {
      print_overview (NULL);
      return words[0] == NULL ? EXIT_WRONG_CALL : EXIT_SUCCESS;
    }
  if (g_str_equal (words[0], "--version"))
    {
      g_print ("apsis-cli %s\n", APSIS_VERSION);
      return EXIT_SUCCESS;
    }

  command = find_command (words, &n_words);
  if (command == NULL)
    return wrong_command (words);

  name = g_strconcat ("apsis-cli ", command->name, NULL);
  g_set_prgname (name);
  if (run_command (command, words + n_words - 1, &error))
    return EXIT_SUCCESS;
  if (error != NULL)
    cli_warn ("%s", error->message);
  return error != NULL && error->domain == G_OPTION_ERROR ? EXIT_WRONG_CALL : EXIT_FAILURE;
}

int
main (int argc, char **argv)
{
  int status;

  cli_process_init ();
  apsis_i18n_init ();
  /* Only local files are used, so there is no need to wait for the desktop's file service. */
  g_setenv ("GIO_USE_VFS", "local", FALSE);

  status = run (argv + 1);
  return cli_close_log () || status != EXIT_SUCCESS ? status : EXIT_FAILURE;
}
