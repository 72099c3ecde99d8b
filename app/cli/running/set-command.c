/* apsis-cli set: values and orders for a running project, from the command line or standard input. */
#include "port.h"
#include "running/input-lines.h"
#include "running/live-project.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/writing.h"
#include "host/host-outputs.h"
#include "host/orders.h"

/* How long a line of input may wait while the port is being listened to. */
#define LISTEN_MILLISECONDS 20

static gboolean print_events;

static const GOptionEntry options[] = {
  CLI_OPTIONS_SCREEN,
  { "events", 'e', 0, G_OPTION_ARG_NONE, &print_events, N_ ("Print events too, as monitor does"), NULL },
  G_OPTION_ENTRY_NULL,
};

/* The variable that @line sets, or NULL. */
static const ApsisVariable *
find_variable (ApsisHost *host, const char *line, const char **value)
{
  g_autofree char *name = apsis_split_assignment (line, value);
  ApsisElement element;

  return name != NULL && apsis_element_find (apsis_host_get_bundle (host)->program, name, &element, NULL)
             ? element.variable
             : NULL;
}

/* Warns once of each character that a font lacks. */
static void
warn_of_characters (ApsisHost *host, const char *line)
{
  static GString *missing;
  const char *value;
  const ApsisVariable *variable = find_variable (host, line, &value);
  const ApsisBundleScreen *home = variable != NULL ? apsis_host_find_home (host, variable) : NULL;
  g_autofree char *composed = NULL;
  double number;
  gsize known;

  if (home == NULL || variable->set_text == 0 || (variable->set != 0 && apsis_number_parse (value, &number)))
    return;
  composed = apsis_text_compose (value);
  if (apsis_text_needs_shaping (composed))
    return;
  missing = missing != NULL ? missing : g_string_new (NULL);
  known = missing->len;
  for (guint i = 0; i < home->bindings->len; i++)
    {
      const ApsisBinding *binding = home->bindings->pdata[i];

      if (binding->font != NULL && apsis_names_match (binding->name, variable->name))
        g_free (apsis_coded_font_translate (binding->font, composed, missing));
    }
  if (missing->len > known)
    cli_warn (_ ("“%s” is left out of “%s”. Add it to the characters of that widget’s font, and deploy again."),
              missing->str + known, variable->name);
}

static gboolean
save (ApsisHost *host, const char *path, gboolean trial, GError **error)
{
  g_autoptr (GBytes) block = apsis_host_save (host, error);

  return block != NULL && apsis_inputs_check (cli_inputs (), path, error)
         && (trial || apsis_file_write (path, block, error));
}

static gboolean
restore (ApsisHost *host, const char *path, GError **error)
{
  g_autoptr (GBytes) block = apsis_file_read (path, APSIS_MAX_TEXT_BYTES, error);

  if (block == NULL)
    return FALSE;
  if (apsis_host_restore (host, block, error))
    return TRUE;
  g_prefix_error (error, "%s: ", path);
  return FALSE;
}

/* A @trial leaves no trace outside its host. */
static gboolean
obey (ApsisHost *host, const char *line, gboolean trial, GError **error)
{
  const char *saving = apsis_after_word (line, "save"), *restoring = apsis_after_word (line, "restore");
  g_autofree char *answer = NULL;

  if (strchr (line, '=') == NULL && (saving != NULL || restoring != NULL))
    return saving != NULL ? save (host, saving, trial, error) : restore (host, restoring, error);
  if (!apsis_host_obey (host, line, &answer, error))
    return FALSE;
  if (!trial)
    warn_of_characters (host, line);
  if (answer != NULL && !trial)
    cli_output_line (answer);
  return TRUE;
}

static gboolean
obey_input (ApsisHost *host, GBytes *bytes, GError **error)
{
  g_autofree char *line = apsis_text_decode (bytes, error);

  return line != NULL && (*g_strchug (line) == '\0' || *line == '#' || obey (host, line, FALSE, error));
}

/* A display that is switched off, or is being given the design, is waited for. */
static gboolean
hear_display (CliLive *live, int milliseconds, gboolean *warned, GError **error)
{
  const ApsisRt *rt = apsis_host_get_runtime (live->host);
  g_autoptr (GError) failure = NULL;

  if (apsis_driver_listen (live->driver, milliseconds, &failure) && rt->wrong && !*warned)
    apsis_driver_flush (live->driver, &failure);
  cli_live_take_events (live);
  *warned = *warned && (rt->wrong || rt->lost || !rt->answered);
  if (failure == NULL)
    return TRUE;
  if (failure->code != APSIS_LINK_NO_ANSWER && failure->code != APSIS_DRIVER_MISMATCH)
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  if (!*warned)
    cli_warn ("%s", failure->message);
  *warned = TRUE;
  return TRUE;
}

static gboolean
follow_input (CliLive *live, GError **error)
{
  g_auto (CliLines) lines = { 0 };
  gboolean good = TRUE, warned = FALSE;

  if (!apsis_driver_flush (live->driver, error))
    return cli_pass_interruption (error);
  while (!lines.ended && !cli_output_has_failed ())
    {
      gboolean ready = cli_input_is_ready ();

      /* The display is heard first, since it may have changed its screen. */
      if (!hear_display (live, ready ? 0 : LISTEN_MILLISECONDS, &warned, error))
        return cli_pass_interruption (error) && good;
      if (ready && !cli_lines_read (&lines, error))
        return FALSE;
      for (GBytes *line; (line = cli_lines_next (&lines)) != NULL; g_bytes_unref (line))
        {
          g_autoptr (GError) failure = NULL;

          if (!obey_input (live->host, line, &failure))
            cli_warn (_ ("Line %u: %s"), lines.number, failure->message);
          good = good && failure == NULL;
        }
    }
  return good;
}

static gboolean
is_argument (const char *line)
{
  return strchr (line, '=') != NULL || apsis_is_order (line) || apsis_after_word (line, "save") != NULL
         || apsis_after_word (line, "restore") != NULL;
}

/* A mistake is found before the display is touched. */
static gboolean
try_arguments (const CliLive *live, GError **error)
{
  g_autoptr (ApsisHost) trial = apsis_host_new (live->bundle);

  for (char **line = live->call->args + 1; *line != NULL; line++)
    if (g_str_equal (*line, "-"))
      continue;
    else if (!is_argument (*line) && apsis_after_word (*line, "get") != NULL)
      return cli_wrong_call (
          error,
          _ ("Values are kept by the host, not the display. Give “get” on standard input to a set that keeps running."));
    else if (!is_argument (*line))
      return cli_wrong_call (error, _ ("“%s” is not NAME=VALUE."), *line);
    else if (!obey (trial, *line, TRUE, error))
      return FALSE;
  return TRUE;
}

/* A value that nothing shows would be lost at the end of the call, unless it can open a pop-up or change a look. */
static gboolean
check_screen (const CliLive *live, GError **error)
{
  for (char **line = live->call->args + 1; *line != NULL; line++)
    {
      const char *value;
      const ApsisVariable *variable = find_variable (live->host, *line, &value);
      const ApsisBundleScreen *home = variable != NULL ? apsis_host_find_home (live->host, variable) : NULL;

      if (variable == NULL && (apsis_after_word (*line, "show") != NULL || apsis_after_word (*line, "back") != NULL))
        return TRUE;
      if (home != NULL && !apsis_host_is_open (live->host, home)
          && (variable->kind != NULL || !live->bundle->program->needs_host))
        return apsis_fail (
            error, G_IO_ERROR_NOT_FOUND,
            _ ("“%s” is on screen “%s”, but the screen is “%s”. Nothing was set: choose one with --screen."),
            variable->name, home->name, apsis_host_get_screen (live->host)->name);
    }
  return TRUE;
}

static gboolean
obey_arguments (const CliLive *live, GError **error)
{
  for (char **line = live->call->args + 1; *line != NULL; line++)
    if (!g_str_equal (*line, "-") && !obey (live->host, *line, FALSE, error))
      return FALSE;
  return TRUE;
}

static gboolean
run (const CliCall *call, GError **error)
{
  gboolean follows = call->n_args == 1 || g_strv_contains ((const char *const *) call->args + 1, "-");
  g_auto (CliLive) live = { .call = call, .prints_events = print_events, .keeps_popup = TRUE };
  const ApsisVariable *first;
  const char *value;
  gboolean done;

  if (!cli_live_compile (&live, error) || !try_arguments (&live, error))
    return FALSE;
  first = follows ? NULL : find_variable (live.host, call->args[1], &value);
  if (!cli_live_connect (&live, first != NULL ? apsis_host_find_home (live.host, first) : NULL, error))
    return FALSE;
  done = (follows || check_screen (&live, error)) && obey_arguments (&live, error)
         && (!follows || follow_input (&live, error));
  return cli_live_finish (&live, done, error);
}

const CliCommand cli_set = {
  .name = "set",
  .usage = N_ ("PROJECT --port PORT [NAME=VALUE…]"),
  .summary = N_ ("Change variables and widgets by name on a display that holds the project"),
  .details = N_ (
      "Besides NAME=VALUE, where “--” is unknown, it takes “show SCREEN”, “back”, “run SCRIPT”, “led 1 red”, “output 1 on”, “backlight 128”, “beep 880 100”, and for the settings “save FILE” and “restore FILE”. With no such argument, or with “-” among them, it reads these and “get NAME” as lines from standard input until that ends, and is the host meanwhile. A display that has no scripts cannot say what it shows, so each call draws the screen afresh, unless --assume names it."),
  .flags = CLI_TARGET | CLI_EDITIONS | CLI_JSON,
  .min_args = 1,
  .max_args = G_MAXUINT,
  .options = options,
  .shared_options = cli_port_options,
  .run = run,
};
