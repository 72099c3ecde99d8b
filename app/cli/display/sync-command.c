/* apsis-cli sync: shows a screen on a display without storing it, once or after every save. */
#include "deploy/sync.h"

#include "port.h"
#include "project.h"
#include "session/connection.h"

#define SETTLING_MILLISECONDS 80
#define WATCHED_DEPTH 2
#define MAX_WATCHED 200

static gboolean watching, sample_data;
static char *screen_name;

static const GOptionEntry options[] = {
  { "screen", 's', 0, G_OPTION_ARG_STRING, &screen_name, N_ ("The screen to show, if not the first"), N_ ("NAME") },
  { "sample-data", 0, 0, G_OPTION_ARG_NONE, &sample_data, N_ ("Fill the charts with made-up values"), NULL },
  { "watch", 'w', 0, G_OPTION_ARG_NONE, &watching, N_ ("Follow the project’s files until interrupted"), NULL },
  G_OPTION_ENTRY_NULL,
};

typedef struct
{
  const CliCall *call;
  ApsisCompiler *compiler;
  ApsisConnection *connection;
  GPtrArray *monitors;
  guint settling;
} Watch;

static gboolean
sync_once (const CliCall *call, ApsisBundle *bundle, const ApsisBundleScreen *screen, GError **error)
{
  g_autoptr (ApsisLink) link = cli_open_port (call, &bundle->target, NULL, error);
  g_autoptr (ApsisSync) sync = link != NULL ? apsis_sync_new (link) : NULL;

  if (link == NULL || !apsis_sync_show (sync, bundle, screen, sample_data, error) || !apsis_link_drain (link, error))
    return FALSE;
  cli_end_progress ();
  return apsis_sync_get_note (sync) == NULL
         || apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, "%s", apsis_sync_get_note (sync));
}

/* A project that is saved half-written is reported, and the display keeps what it shows. */
static void
reload (gpointer data)
{
  Watch *watch = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisBundle) bundle = cli_build (watch->call, watch->compiler, watch->call->args[0], &error);
  const ApsisBundleScreen *screen = bundle != NULL ? apsis_bundle_choose_screen (bundle, screen_name, &error) : NULL;

  watch->settling = 0;
  if (screen != NULL)
    apsis_connection_show (watch->connection, bundle, screen->node, sample_data);
  else if (error != NULL)
    cli_warn ("%s", error->message);
}

static void
on_file (GFileMonitor *monitor, GFile *file, GFile *other, GFileMonitorEvent event, Watch *watch)
{
  /* A log that is being written in the same folder must not look like an endless edit. */
  if (event != G_FILE_MONITOR_EVENT_CHANGED && watch->settling == 0)
    watch->settling = g_timeout_add_once (SETTLING_MILLISECONDS, reload, watch);
}

static void
watch_folder (Watch *watch, const char *folder, guint depth)
{
  g_autoptr (GFile) file = g_file_new_for_path (folder);
  g_autoptr (GDir) entries = g_dir_open (folder, 0, NULL);
  GFileMonitor *monitor = entries != NULL && watch->monitors->len < MAX_WATCHED
                              ? g_file_monitor_directory (file, G_FILE_MONITOR_NONE, NULL, NULL)
                              : NULL;
  const char *name;

  if (monitor == NULL)
    return;
  g_signal_connect (monitor, "changed", G_CALLBACK (on_file), watch);
  g_ptr_array_add (watch->monitors, monitor);
  while (depth < WATCHED_DEPTH && (name = g_dir_read_name (entries)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (*name != '.')
        watch_folder (watch, path, depth + 1);
    }
}

static void
on_message (ApsisConnection *connection)
{
  if (apsis_connection_get_message (connection) != NULL
      && apsis_connection_get_state (connection) != APSIS_CONNECTION_FAILED)
    cli_warn ("%s", apsis_connection_get_message (connection));
}

static void
on_confirmed (ApsisConnection *connection)
{
  g_print ("%s\n", _ ("The display is up to date."));
}

static gboolean
wake (GCancellable *cancellable, gpointer data)
{
  return G_SOURCE_REMOVE;
}

static gboolean
watch_project (Watch *watch, const ApsisBundle *bundle, GError **error)
{
  g_autoptr (GSource) interrupt = g_cancellable_source_new (cli_interrupt ());
  g_autofree char *folder = g_path_get_dirname (watch->call->args[0]);
  ApsisLinkOptions link = { .expected = bundle->target };

  if (!cli_port_prepare (watch->call, cli_one_port (NULL), &link, error))
    return FALSE;
  g_source_set_callback (interrupt, G_SOURCE_FUNC (wake), NULL, NULL);
  g_source_attach (interrupt, NULL);
  g_signal_connect (watch->connection, "notify::message", G_CALLBACK (on_message), NULL);
  g_signal_connect (watch->connection, "confirmed", G_CALLBACK (on_confirmed), NULL);
  watch_folder (watch, folder, 0);
  apsis_connection_open (watch->connection, &link);
  while (!g_cancellable_is_cancelled (cli_interrupt ()) && apsis_connection_get_error (watch->connection) == NULL
         && !cli_output_has_failed ())
    g_main_context_iteration (NULL, TRUE);
  g_source_destroy (interrupt);
  g_clear_handle_id (&watch->settling, g_source_remove);
  /* While it waits for a display that has gone, the reason has been given. */
  if (apsis_connection_get_state (watch->connection) == APSIS_CONNECTION_WAITING)
    return FALSE;
  return apsis_connection_get_error (watch->connection) == NULL
         || apsis_fail (error, G_IO_ERROR_FAILED, "%s", apsis_connection_get_message (watch->connection));
}

static gboolean
run (const CliCall *call, GError **error)
{
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisBundle) bundle =
      cli_one_port (error) != NULL ? cli_build (call, compiler, call->args[0], error) : NULL;
  const ApsisBundleScreen *screen = bundle != NULL ? apsis_bundle_choose_screen (bundle, screen_name, error) : NULL;
  g_autoptr (ApsisConnection) connection = NULL;
  g_autoptr (GPtrArray) monitors = g_ptr_array_new_with_free_func (g_object_unref);

  if (screen == NULL || !watching)
    return screen != NULL && sync_once (call, bundle, screen, error);
  connection = apsis_connection_new ();
  apsis_connection_show (connection, bundle, screen->node, sample_data);
  return watch_project (&(Watch){ .call = call, .compiler = compiler, .connection = connection, .monitors = monitors },
                        bundle, error);
}

const CliCommand cli_sync = {
  .name = "sync",
  .usage = N_ ("PROJECT --port PORT [--watch]"),
  .summary = N_ ("Show a screen on a display, without storing it"),
  .flags = CLI_TARGET | CLI_EDITIONS,
  .min_args = 1,
  .max_args = 1,
  .options = options,
  .shared_options = cli_port_options,
  .run = run,
};
