/* Choosing a target's rows. */
#include "protocol/command-set.h"

#include "base/error.h"
#include "base/i18n.h"
#include "target/quirks.h"

struct ApsisCommandSet
{
  ApsisTarget target;
  GPtrArray *list, *copies;
  GHashTable *by_name;
  const ApsisCommand *by_id[APSIS_N_COMMANDS];
  GPtrArray *by_byte[256];
};

static guint
hash_name (gconstpointer name)
{
  guint hash = 5381;

  for (const char *at = name; *at != '\0'; at++)
    hash = hash * 33 + (*at | 0x20);
  return hash;
}

static gboolean
same_name (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (a, b) == 0;
}

static gboolean
fits_firmware (const ApsisCommand *command, const ApsisTarget *target)
{
  return target->firmware >= command->since && (command->until == 0 || target->firmware < command->until);
}

static gboolean
override_bytes (ApsisCommand *row, const char *text)
{
  g_auto (GStrv) words = g_strsplit_set (text, " ;,", -1);

  row->n_bytes = 0;
  for (char **word = words; *word != NULL; word++)
    {
      guint64 byte;

      if (**word == '\0')
        continue;
      if (row->n_bytes == APSIS_MAX_OPCODE
          || !g_ascii_string_to_unsigned (*word + (g_ascii_strncasecmp (*word, "0x", 2) == 0 ? 2 : 0), 16, 0, 255,
                                          &byte, NULL))
        return FALSE;
      row->bytes[row->n_bytes++] = byte;
    }
  return row->n_bytes > 0;
}

/* "name:type" for each parameter, in the order of the wire. Only a whole number can change its type. */
static gboolean
override_params (ApsisCommand *row, const char *text)
{
  g_auto (GStrv) words = g_strsplit_set (text, " ;,", -1);
  guint count = apsis_params_count (row->params), position = 0, seen = 0;

  for (char **word = words; *word != NULL; word++)
    {
      char *type = strchr (*word, ':');
      guint index = 0;
      ApsisParamType wanted = APSIS_PARAM_U8;

      if (**word == '\0')
        continue;
      if (type != NULL)
        *type++ = '\0';
      while (index < count && !same_name (row->params[index].name, *word))
        index++;
      if (index == count || seen & 1U << index)
        return FALSE;
      seen |= 1U << index;
      row->wire_order[position++] = index;
      if (type == NULL || same_name (type, apsis_param_type_name (row->params[index].type)))
        continue;
      while (wanted <= APSIS_PARAM_U32 && !same_name (type, apsis_param_type_name (wanted)))
        wanted++;
      if (wanted > APSIS_PARAM_U32 || row->params[index].type > APSIS_PARAM_U32)
        return FALSE;
      row->params[index].type = wanted;
    }
  row->overridden = TRUE;
  return position == count;
}

static gboolean
apply_override (ApsisCommand *row, const ApsisOverride *override)
{
  return (override->bytes == NULL || override_bytes (row, override->bytes))
         && (override->parameters == NULL || override_params (row, override->parameters));
}

static void
apply_quirk (ApsisCommand *row, ApsisQuirk quirk)
{
  guint count = apsis_params_count (row->params);

  row->evidence = APSIS_DOCUMENTED;
  if (quirk == APSIS_QUIRK_LONG_SCROLLING_LABEL)
    row->params[count] = (ApsisParam){ .name = "unknown", .type = APSIS_PARAM_U8, .fixed = TRUE, .spare = TRUE };
  else if (quirk == APSIS_QUIRK_LENGTH_IN_BYTES)
    row->params[count - 1].size = 1;
  else
    override_params (row, apsis_quirk_row (quirk)->parameters);
}

static gboolean
apply_quirks (ApsisCommand *row, const ApsisTarget *target)
{
  gboolean changed = FALSE;

  for (ApsisQuirk quirk = 0; target->quirks >> quirk != 0; quirk++)
    for (guint i = 0; apsis_target_has_quirk (target, quirk) && i < G_N_ELEMENTS (apsis_quirk_row (quirk)->commands);
         i++)
      if (g_strcmp0 (apsis_quirk_row (quirk)->commands[i], row->name) == 0)
        {
          apply_quirk (row, quirk);
          changed = TRUE;
        }
  return changed;
}

static const ApsisCommand *
apply_model (ApsisCommandSet *set, const ApsisCommand *command)
{
  const ApsisModel *model = set->target.model;
  ApsisCommand row = *command;
  gboolean changed = apply_quirks (&row, &set->target);

  for (ApsisParam *param = row.params; param->type != APSIS_PARAM_END; param++)
    if (param->type == APSIS_PARAM_KEY_CODES)
      {
        param->type = APSIS_PARAM_BYTES;
        param->size = model->keypad->rows * model->keypad->columns;
        changed = TRUE;
      }
  for (guint i = 0; i < model->overrides->len; i++)
    {
      const ApsisOverride *override = model->overrides->pdata[i];
      ApsisCommand tried = row;

      if (same_name (override->command, row.name) && apply_override (&tried, override))
        {
          row = tried;
          changed = TRUE;
        }
    }
  if (!changed)
    return command;
  g_ptr_array_add (set->copies, g_memdup2 (&row, sizeof row));
  return set->copies->pdata[set->copies->len - 1];
}

static ApsisCommandSet *
set_new (const ApsisTarget *target)
{
  ApsisCommandSet *set = g_new0 (ApsisCommandSet, 1);

  set->target = *target;
  set->list = g_ptr_array_new ();
  set->copies = g_ptr_array_new ();
  set->by_name = g_hash_table_new (hash_name, same_name);
  for (const ApsisCommandGroup *group = apsis_command_groups (target->model->dialect); group->title != NULL; group++)
    for (const ApsisCommand *command = group->commands; command->name != NULL; command++)
      {
        ApsisCommand *row;

        if (!fits_firmware (command, target) || !apsis_target_can (target, command->needs))
          continue;
        row = (ApsisCommand *) apply_model (set, command);
        g_ptr_array_add (set->list, row);
        g_hash_table_insert (set->by_name, (char *) row->name, row);
        if (row->flags & APSIS_COMMAND_ALIAS)
          continue;
        if (set->by_byte[row->bytes[0]] == NULL)
          set->by_byte[row->bytes[0]] = g_ptr_array_new ();
        g_ptr_array_add (set->by_byte[row->bytes[0]], row);
      }
  for (guint id = APSIS_CMD_NONE + 1; id < APSIS_N_COMMANDS; id++)
    set->by_id[id] = apsis_command_set_find (set, apsis_command_names[id]);
  return set;
}

const ApsisCommandSet *
apsis_command_set (const ApsisTarget *target)
{
  static GMutex lock;
  static GSList *sets;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);

  (void) locker;
  for (GSList *link = sets; link != NULL; link = link->next)
    if (apsis_target_equal (apsis_command_set_target (link->data), target))
      return link->data;
  sets = g_slist_prepend (sets, set_new (target));
  return sets->data;
}

const ApsisTarget *
apsis_command_set_target (const ApsisCommandSet *set)
{
  return &set->target;
}

const GPtrArray *
apsis_command_set_list (const ApsisCommandSet *set)
{
  return set->list;
}

ApsisCommandId
apsis_command_id (const ApsisCommand *command)
{
  static GHashTable *ids;

  if (g_once_init_enter (&ids))
    {
      GHashTable *table = g_hash_table_new (hash_name, same_name);

      for (guint id = APSIS_CMD_NONE + 1; id < APSIS_N_COMMANDS; id++)
        g_hash_table_insert (table, (char *) apsis_command_names[id], GUINT_TO_POINTER (id));
      g_once_init_leave (&ids, table);
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (ids, command->name));
}

gboolean
apsis_command_is (const ApsisCommand *command, ApsisCommandId id)
{
  return command != NULL && id != APSIS_CMD_NONE && same_name (command->name, apsis_command_names[id]);
}

const ApsisCommand *
apsis_command_set_get (const ApsisCommandSet *set, ApsisCommandId id)
{
  return set->by_id[id];
}

gboolean
apsis_command_set_has (const ApsisCommandSet *set, ApsisCommandId id)
{
  return set->by_id[id] != NULL;
}

const ApsisCommand *
apsis_command_set_find (const ApsisCommandSet *set, const char *name)
{
  return g_hash_table_lookup (set->by_name, name);
}

const GPtrArray *
apsis_command_set_starting_with (const ApsisCommandSet *set, guint8 first)
{
  return set->by_byte[first];
}

const ApsisCommand *
apsis_command_find_any (ApsisDialect dialect, const char *name)
{
  for (const ApsisCommandGroup *group = apsis_command_groups (dialect); group->title != NULL; group++)
    for (const ApsisCommand *command = group->commands; command->name != NULL; command++)
      if (same_name (command->name, name))
        return command;
  return NULL;
}

const ApsisCommand *
apsis_command_get_any (ApsisDialect dialect, ApsisCommandId id)
{
  return id != APSIS_CMD_NONE ? apsis_command_find_any (dialect, apsis_command_names[id]) : NULL;
}

char *
apsis_command_explain_absence (const ApsisCommand *command, const ApsisTarget *target)
{
  g_autofree char *has = apsis_target_describe (target);
  g_autofree char *version =
      apsis_firmware_format (target->firmware < command->since ? command->since : command->until);

  if (fits_firmware (command, target))
    return g_strdup_printf (_ ("%s needs hardware that a %s does not have."), command->name, has);
  if (target->firmware < command->since)
    return g_strdup_printf (_ ("%s needs firmware %s or newer; this is a %s."), command->name, version, has);
  return g_strdup_printf (_ ("%s is gone from firmware %s on; this is a %s."), command->name, version, has);
}

gboolean
apsis_model_check_overrides (const ApsisModel *model, GError **error)
{
  for (guint i = 0; i < model->overrides->len; i++)
    {
      const ApsisOverride *override = model->overrides->pdata[i];
      const ApsisCommand *command = apsis_command_find_any (model->dialect, override->command);
      gboolean fits = FALSE;

      for (; command != NULL && command->name != NULL && same_name (command->name, override->command); command++)
        {
          ApsisCommand row = *command;

          fits |= apply_override (&row, override);
        }
      if (!fits)
        return apsis_fail (
            error, G_IO_ERROR_INVALID_DATA,
            _ ("%s: [Command %s] must name a command, and give its bytes in hexadecimal or each of its parameters once."),
            model->file, override->command);
    }
  return TRUE;
}
