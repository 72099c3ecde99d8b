/* apsis-cli settings: lists, reads and changes a display's settings. */
#include "device/device-settings.h"
#include "port.h"

static gboolean save, yes;

static const GOptionEntry options[] = {
  { "save", 's', 0, G_OPTION_ARG_NONE, &save, N_ ("Also save them for power-up, where the display can"), NULL },
  { "yes", 'y', 0, G_OPTION_ARG_NONE, &yes, N_ ("Do not ask before a risky change"), NULL },
  G_OPTION_ENTRY_NULL,
};

static void
add_json (JsonBuilder *json, const ApsisSetting *setting, const char *values, const char *value)
{
  static const char *const savings[] = {
    [APSIS_SAVED_NEVER] = "never", [APSIS_SAVED_ON_REQUEST] = "on-request", [APSIS_SAVED_ALWAYS] = "always"
  };

  json_builder_begin_object (json);
  cli_json_text (json, "name", setting->name);
  cli_json_text (json, "title", setting->title);
  cli_json_text (json, "values", values);
  cli_json_text (json, "saved", savings[setting->saving]);
  if (value != NULL)
    cli_json_text (json, "value", value);
  json_builder_end_object (json);
}

static gboolean
list (const CliCall *call, ApsisLink *link, const GPtrArray *settings, GError **error)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  g_autoptr (JsonBuilder) json = json_builder_new ();

  json_builder_begin_array (json);
  for (guint i = 0; i < settings->len; i++)
    {
      const ApsisSetting *setting = settings->pdata[i];
      g_autofree char *values = apsis_setting_describe_values (setting);
      g_autofree char *value = setting->readable ? apsis_link_get_setting (link, setting->name, error) : NULL;
      g_autofree char *name = g_strjoin ("=", setting->name, value, NULL);

      if (setting->readable && value == NULL)
        return FALSE;
      add_json (json, setting, values, value);
      g_ptr_array_add (rows, g_strdupv ((char *[]){ name, setting->title,
                                                    (char *) apsis_saving_describe (setting->saving), values, NULL }));
    }
  if (call->json)
    cli_print_json (json_builder_end_array (json));
  else
    cli_print_table (rows);
  return TRUE;
}

/* @word is NAME or NAME=VALUE. While @checking, nothing is sent. */
static gboolean
apply (ApsisLink *link, const GPtrArray *settings, const char *word, gboolean checking, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (*word != '\0' ? word : "=", "=", 2);
  const ApsisSetting *setting = apsis_settings_find (settings, parts[0], error);
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *value = NULL;

  if (setting == NULL)
    return FALSE;
  if (parts[1] == NULL && setting->type != APSIS_SETTING_ACTION)
    {
      if (checking && setting->readable)
        return TRUE;
      value = apsis_link_get_setting (link, setting->name, error);
      if (value != NULL)
        g_print ("%s=%s\n", setting->name, value);
      return value != NULL;
    }
  if (!checking)
    return apsis_link_set_setting (link, setting->name, parts[1], save, error);
  bytes = apsis_setting_encode (apsis_link_get_target (link), setting->name, parts[1], save, error);
  if (bytes != NULL && save && setting->saving == APSIS_SAVED_NEVER)
    cli_warn (_ ("The display cannot save “%s”."), setting->name);
  /* Going back to the factory's value is no risk. */
  return bytes != NULL
         && (apsis_setting_get_warning (setting, parts[1]) == NULL || g_strcmp0 (parts[1], setting->initial) == 0
             || cli_confirm (yes, setting->warning, error));
}

static gboolean
run (const CliCall *call, GError **error)
{
  g_autoptr (ApsisLink) link = cli_open_port (call, NULL, NULL, error);
  g_autoptr (GPtrArray) settings = link != NULL ? apsis_settings_list (apsis_link_get_target (link)) : NULL;

  if (link == NULL)
    return FALSE;
  for (guint i = 0; i < 2 * call->n_args; i++)
    if (!apply (link, settings, call->args[i % call->n_args], i < call->n_args, error))
      return FALSE;
  return call->n_args > 0 || list (call, link, settings, error);
}

const CliCommand cli_settings = {
  .name = "settings",
  .usage = N_ ("--port PORT [NAME[=VALUE]…]"),
  .summary = N_ ("List, read or change a display’s settings"),
  .details = N_ ("With no NAME it lists them. A NAME alone reads a setting, or carries out an action such as “reset”."),
  .flags = CLI_JSON | CLI_TARGET,
  .max_args = G_MAXUINT,
  .options = options,
  .shared_options = cli_port_options,
  .run = run,
};
