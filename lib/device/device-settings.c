/* Listing a target's settings, and turning values into commands and replies into values. */
#include "device/device-settings.h"

#include "device/device-dialect.h"
#include "link/draft.h"
#include "link/line.h"
#include "link/query.h"

#define HEX_PREFIX "hex:"
#define UNWRITTEN 0xFF

typedef struct
{
  ApsisSetting setting;
  const ApsisSettingRow *row;
  guint number; /* of the output or LED, from 1 */
} Entry;

static void
entry_free (gpointer data)
{
  Entry *entry = data;

  g_free (entry->setting.name);
  g_free (entry->setting.title);
  g_free (entry);
}

static const char *
translate (const char *text)
{
  return text != NULL ? _ (text) : NULL;
}

static char *
title_of (const ApsisSettingRow *row, guint number)
{
  g_autofree char *digits = g_strdup_printf ("%u", number);
  GString *title = g_string_new (_ (row->title));

  g_string_replace (title, "%u", digits, 1);
  return g_string_free (title, FALSE);
}

static Entry *
entry_new (const ApsisSettingRow *row, const ApsisCommand *command, const char *group, guint number)
{
  Entry *entry = g_new (Entry, 1);
  ApsisSaving saving = APSIS_SAVED_NEVER;

  if (command->flags & APSIS_COMMAND_SAVED)
    saving = APSIS_SAVED_ALWAYS;
  else if (command->flags & APSIS_COMMAND_REMEMBERED)
    saving = APSIS_SAVED_ON_REQUEST;
  *entry = (Entry){ .row = row, .number = number };
  entry->setting = (ApsisSetting){ .name = row->each != APSIS_EACH_NONE ? g_strdup_printf ("%s-%u", row->name, number)
                                                                        : g_strdup (row->name),
                                   .title = title_of (row, number),
                                   .group = _ (group),
                                   .help = translate (row->help),
                                   .warning = translate (row->warning),
                                   .type = row->type,
                                   .minimum = row->minimum,
                                   .maximum = row->maximum,
                                   .choices = row->choices,
                                   .initial = row->initial,
                                   .saving = saving,
                                   .readable = row->query != APSIS_CMD_NONE };
  return entry;
}

GPtrArray *
apsis_settings_list (const ApsisTarget *target)
{
  const ApsisSettingRow *row = apsis_device_dialect (target)->setting_rows;
  const guint counts[] = {
    [APSIS_EACH_NONE] = 1, [APSIS_EACH_OUTPUT] = target->model->outputs, [APSIS_EACH_LED] = target->model->leds
  };
  GPtrArray *settings = g_ptr_array_new_with_free_func (entry_free);

  for (const char *group = NULL; row->name != NULL; row++)
    {
      const ApsisCommand *command = apsis_command_set_get (apsis_command_set (target), row->command);

      group = row->group != NULL ? row->group : group;
      if (command == NULL || !apsis_target_can (target, row->needs)
          || apsis_settings_find (settings, row->name, NULL) != NULL)
        continue;
      for (guint number = 1; number <= counts[row->each]; number++)
        g_ptr_array_add (settings, entry_new (row, command, group, number));
    }
  return settings;
}

const ApsisSetting *
apsis_settings_find (const GPtrArray *settings, const char *name, GError **error)
{
  for (guint i = 0; i < settings->len; i++)
    if (g_ascii_strcasecmp (((ApsisSetting *) settings->pdata[i])->name, name) == 0)
      return settings->pdata[i];
  return apsis_fail_null (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("This display has no setting “%s”."), name);
}

const char *
apsis_saving_describe (ApsisSaving saving)
{
  if (saving == APSIS_SAVED_NEVER)
    return _ ("Not saved");
  return saving == APSIS_SAVED_ALWAYS ? _ ("Saved to flash") : _ ("Saved on request");
}

char *
apsis_setting_describe_values (const ApsisSetting *setting)
{
  GString *text = g_string_new (setting->type == APSIS_SETTING_SWITCH ? "on, off" : NULL);

  if (setting->type == APSIS_SETTING_NUMBER)
    g_string_printf (text, "%d–%d", setting->minimum, setting->maximum);
  else if (setting->type == APSIS_SETTING_TEXT && *setting->initial != '\0')
    g_string_printf (text, _ ("such as “%s”"), setting->initial);
  else if (setting->type == APSIS_SETTING_TEXT)
    g_string_assign (text, _ ("text"));
  for (const ApsisSettingChoice *choice = setting->choices; choice != NULL && choice->name != NULL; choice++)
    g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", choice->name);
  return g_string_free (text, FALSE);
}

static gboolean
fail_value (const ApsisSetting *setting, const char *value, GError **error)
{
  g_autofree char *values = apsis_setting_describe_values (setting);

  if (setting->type == APSIS_SETTING_ACTION)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” takes no value."), setting->name);
  return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” cannot be “%s”. Its values: %s. %s"), setting->name,
                     value, values, setting->help != NULL ? setting->help : "");
}

static gboolean
parse_number (const char *text, gint64 minimum, gint64 maximum, gint64 *number)
{
  gboolean hex = g_ascii_strncasecmp (text, "0x", 2) == 0;

  return g_ascii_string_to_signed (text + (hex ? 2 : 0), hex ? 16 : 10, minimum, maximum, number, NULL);
}

static gboolean
parse_single (const ApsisSetting *setting, const char *value, gint64 *number)
{
  static const char *const words[] = { "off", "on", "0", "1", "no", "yes", "false", "true" };

  *number = 0;
  if (setting->type == APSIS_SETTING_ACTION)
    return *value == '\0';
  if (setting->type == APSIS_SETTING_NUMBER)
    return parse_number (value, setting->minimum, setting->maximum, number)
           && (*number % 2 == 0 || !g_str_equal (setting->name, "i2c-address"));
  for (guint i = 0; setting->type == APSIS_SETTING_SWITCH && i < G_N_ELEMENTS (words); i++)
    if (g_ascii_strcasecmp (value, words[i]) == 0)
      {
        *number = i % 2;
        return TRUE;
      }
  for (const ApsisSettingChoice *choice = setting->choices; choice != NULL && choice->name != NULL; choice++)
    if (g_ascii_strcasecmp (value, choice->name) == 0)
      {
        *number = choice->value;
        return TRUE;
      }
  return FALSE;
}

gboolean
apsis_setting_is_baud_rate (const ApsisSetting *setting)
{
  const ApsisCommandId command = ((const Entry *) setting)->row->command;

  return command == APSIS_CMD_SET_BAUD_RATE || command == APSIS_CMD_SET_CUSTOM_BAUD_RATE;
}

const char *
apsis_setting_get_warning (const ApsisSetting *setting, const char *value)
{
  g_autofree char *bare = g_strstrip (g_strdup (value != NULL ? value : ""));
  gint64 number;

  if (apsis_setting_is_baud_rate (setting) && parse_single (setting, bare, &number))
    for (const guint *rate = apsis_baud_rates; *rate != 0; rate++)
      if (*rate == number)
        return NULL;
  return setting->warning;
}

static gboolean
parse_several (const char *value, ApsisCall *call)
{
  g_auto (GStrv) words = g_strsplit_set (value, " ,;", -1);
  guint count = 0, wanted = apsis_params_count (call->command->params);

  for (char **word = words; *word != NULL; word++)
    if (**word != '\0' && (count == wanted || !parse_number (*word, 0, G_MAXINT32, &call->args[count++].number)))
      return FALSE;
  return count == wanted;
}

static gboolean
parse_bytes (const char *value, GByteArray *bytes)
{
  g_auto (GStrv) words = NULL;

  if (g_ascii_strncasecmp (value, HEX_PREFIX, strlen (HEX_PREFIX)) != 0)
    return g_byte_array_append (bytes, (const guint8 *) value, strlen (value)) != NULL;
  words = g_strsplit_set (value + strlen (HEX_PREFIX), " ,", -1);
  for (char **word = words; *word != NULL; word++)
    for (const char *pair = *word; *pair != '\0'; pair += 2)
      {
        if (!g_ascii_isxdigit (pair[0]) || !g_ascii_isxdigit (pair[1]))
          return FALSE;
        apsis_append_u8 (bytes, g_ascii_xdigit_value (pair[0]) << 4 | g_ascii_xdigit_value (pair[1]));
      }
  return TRUE;
}

static gboolean
encode_bytes (const ApsisCommandSet *set, const Entry *entry, ApsisCall *call, const char *value, GByteArray *out,
              GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  gboolean keys = entry->row->form == APSIS_FORM_KEY_CODES;
  guint size = call->command->params[0].size, most = size > 0 ? size * (keys ? 2 : 1) : (guint) entry->row->maximum,
        given;

  if (!parse_bytes (value, bytes))
    return fail_value (&entry->setting, value, error);
  given = bytes->len;
  if (given > most)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” holds at most %u bytes, not %u."),
                       entry->setting.name, most, given);
  /* A key whose code is given as unwritten keeps the one it has. */
  apsis_append_repeated (bytes, UNWRITTEN, size > 0 ? most - given : 0);
  for (guint i = 0; keys && given <= size && i < given; i++)
    bytes->data[size + i] = g_ascii_tolower ((char) bytes->data[i]);
  call->args[0] = (ApsisArg){ .data = bytes->data, .size = size > 0 ? size : given };
  if (keys)
    call->args[1] = (ApsisArg){ .data = bytes->data + size, .size = size };
  return apsis_encode_call (set, out, call, error);
}

static gboolean
encode_value (const ApsisCommandSet *set, const Entry *entry, ApsisCommandId command, const char *value,
              gboolean remembered, GByteArray *out, GError **error)
{
  const ApsisSettingRow *row = entry->row;
  ApsisCall call = { .command = apsis_command_set_get (set, command) };
  g_autofree char *bare = g_strstrip (g_strdup (value));
  gint64 number = 0;

  if (row->form == APSIS_FORM_BYTES || row->form == APSIS_FORM_KEY_CODES)
    return encode_bytes (set, entry, &call, value, out, error);
  if (!(row->type == APSIS_SETTING_TEXT ? parse_several (bare, &call) : parse_single (&entry->setting, bare, &number)))
    return fail_value (&entry->setting, value, error);
  /* An LED's first output is red and its second green, and each lights while it is low. */
  if (row->form == APSIS_FORM_LED)
    {
      (number & 2 ? apsis_glk_output_off : apsis_glk_output_on) (apsis_writer (set, out), 2 * entry->number - 1);
      (number & 1 ? apsis_glk_output_off : apsis_glk_output_on) (apsis_writer (set, out), 2 * entry->number);
      return TRUE;
    }
  if (row->each != APSIS_EACH_NONE)
    call.args[0].number = entry->number;
  if (number < (gint64) G_N_ELEMENTS (row->instead) && row->instead[number] != APSIS_CMD_NONE)
    call.command = apsis_command_set_get (set, row->instead[number]);
  else if (row->type != APSIS_SETTING_TEXT)
    call.args[row->each != APSIS_EACH_NONE].number =
        row->form == APSIS_FORM_BAUD_CODE ? apsis_glk_baud_code (number) : number;
  if (remembered && !(call.command->flags & APSIS_COMMAND_REMEMBERED))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                       _ ("This display cannot save “%s” for “%s”. Set it without saving."), bare, entry->setting.name);
  return apsis_encode_call (set, out, &call, error);
}

static GBytes *
encode (const ApsisTarget *target, const Entry *entry, const char *value, gboolean save, GError **error)
{
  const ApsisCommandSet *set = apsis_command_set (target);
  g_autoptr (GByteArray) out = g_byte_array_new ();
  gboolean direct = save && entry->row->saving != APSIS_CMD_NONE,
           remembered = save && !direct && entry->setting.saving == APSIS_SAVED_ON_REQUEST;

  if (remembered)
    apsis_glk_set_remember (apsis_writer (set, out), 1);
  if (!encode_value (set, entry, direct ? entry->row->saving : entry->row->command, value != NULL ? value : "",
                     remembered, out, error))
    return NULL;
  if (remembered)
    apsis_glk_set_remember (apsis_writer (set, out), 0);
  return apsis_bytes_take (out);
}

GBytes *
apsis_setting_encode (const ApsisTarget *target, const char *name, const char *value, gboolean save, GError **error)
{
  g_autoptr (GPtrArray) settings = apsis_settings_list (target);
  const Entry *entry = (const Entry *) apsis_settings_find (settings, name, error);

  return entry != NULL ? encode (target, entry, value, save, error) : NULL;
}

static gboolean
calibrate (ApsisLink *link, const ApsisSettingRow *row, GBytes *command, GError **error)
{
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];
  gboolean answered;

  link->epoch++;
  apsis_append_bytes (link->draft, command);
  apsis_line_stage (link, g_strdup (_ ("Touch each mark that the display shows.")), 0, 0, 0);
  answered = apsis_link_ask_draft (link, fields, error);
  apsis_line_stage (link, NULL, 0, 0, 0);
  return answered
         && (apsis_device_dialect (&link->target)
                 ->succeeded (apsis_command_set_get (link->commands, row->command), fields)
             || apsis_fail (error, G_IO_ERROR_FAILED, _ ("The display reports that the calibration failed.")));
}

gboolean
apsis_link_set_setting (ApsisLink *link, const char *name, const char *value, gboolean save, GError **error)
{
  g_autoptr (GPtrArray) settings = apsis_settings_list (&link->target);
  const Entry *entry = (const Entry *) apsis_settings_find (settings, name, error);
  g_autoptr (GBytes) commands = entry != NULL ? encode (&link->target, entry, value, save, error) : NULL;

  if (commands == NULL)
    return FALSE;
  if (entry->row->calibrates)
    return calibrate (link, entry->row, commands, error);
  if (!entry->row->silences)
    return apsis_link_send (link, commands, error) && apsis_link_drain (link, error);
  if (!apsis_link_drain (link, error) || !apsis_link_send (link, commands, error)
      || !apsis_line_pause (link, link->wire_free, error))
    return FALSE;
  link->unconfirmed = 0;
  return TRUE;
}

static char *
format_bytes (const ApsisArg *arg)
{
  g_autofree char *hex = apsis_hex_format (arg->data, arg->size);
  gsize size = arg->size;

  while (size > 0 && arg->data[size - 1] == UNWRITTEN)
    size--;
  for (gsize i = 0; i < size; i++)
    if (!g_ascii_isprint (arg->data[i]))
      return g_strconcat (HEX_PREFIX, hex, NULL);
  return g_strndup (size > 0 ? (const char *) arg->data : "", size);
}

char *
apsis_link_get_setting (ApsisLink *link, const char *name, GError **error)
{
  g_autoptr (GPtrArray) settings = apsis_settings_list (&link->target);
  const Entry *entry = (const Entry *) apsis_settings_find (settings, name, error);
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];
  const ApsisCommand *query;
  const ApsisArg *value;

  if (entry == NULL)
    return NULL;
  if (entry->row->query == APSIS_CMD_NONE)
    return apsis_fail_null (error, G_IO_ERROR_NOT_SUPPORTED, _ ("The display cannot report “%s”; it can only be set."),
                            entry->setting.name);
  query = apsis_command_set_get (link->commands, entry->row->query);
  value = &fields[apsis_params_count (query->reply) - 1];
  if (!apsis_encode_call (link->commands, link->draft, &(ApsisCall){ .command = query }, error)
      || !apsis_link_ask_draft_twice (link, fields, error))
    return NULL;
  if (!apsis_device_dialect (&link->target)->succeeded (query, fields))
    return apsis_fail_null (error, G_IO_ERROR_FAILED, _ ("The display refused to report “%s”."), entry->setting.name);
  if (entry->row->form == APSIS_FORM_BYTES)
    return format_bytes (value);
  if (entry->row->type == APSIS_SETTING_SWITCH)
    return g_strdup (value->number != 0 ? "on" : "off");
  for (const ApsisSettingChoice *choice = entry->row->choices; choice != NULL && choice->name != NULL; choice++)
    if (choice->value == value->number)
      return g_strdup (choice->name);
  return g_strdup_printf ("%d", (int) value->number);
}
