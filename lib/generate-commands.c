/* Run by the build: turns the command rows into identifiers and typed emitters, which protocol/writer.h describes. */
#include "protocol/command.h"

/* The rows that share a name, whatever its letter case. */
typedef struct
{
  const char *name;
  char *snake, *id;
  GPtrArray *rows[2]; /* by dialect */
} Command;

typedef struct
{
  const char *declaration, *member;
} CType;

static const char *const dialect_names[] = { [APSIS_DIALECT_GLK] = "glk", [APSIS_DIALECT_GTT] = "gtt" };

/* "SetLEDIndicatorState" is set_led_indicator_state, and "SetI2CAddress" is set_i2c_address. */
static char *
snake_case (const char *name)
{
  GString *snake = g_string_new (NULL);

  for (const char *at = name; *at != '\0'; at++)
    {
      if (at > name && at[-1] != '_' && g_ascii_isupper (*at) && (g_ascii_islower (at[-1]) || g_ascii_islower (at[1])))
        g_string_append_c (snake, '_');
      g_string_append_c (snake, g_ascii_tolower (*at));
    }
  return g_string_free (snake, FALSE);
}

static void
command_free (gpointer data)
{
  Command *command = data;

  g_free (command->snake);
  g_free (command->id);
  g_ptr_array_unref (command->rows[0]);
  g_ptr_array_unref (command->rows[1]);
  g_free (command);
}

static Command *
command_named (GPtrArray *commands, const char *name)
{
  Command *command;

  for (guint i = 0; i < commands->len; i++)
    {
      command = commands->pdata[i];
      if (g_ascii_strcasecmp (command->name, name) == 0)
        return command;
    }
  command = g_new (Command, 1);
  *command = (Command){ .name = name, .snake = snake_case (name), .rows = { g_ptr_array_new (), g_ptr_array_new () } };
  command->id = g_ascii_strup (command->snake, -1);
  g_ptr_array_add (commands, command);
  return command;
}

static void
gather (GPtrArray *commands, ApsisDialect dialect, const ApsisCommandGroup *groups)
{
  for (const ApsisCommandGroup *group = groups; group->title != NULL; group++)
    for (const ApsisCommand *row = group->commands; row->name != NULL; row++)
      g_ptr_array_add (command_named (commands, row->name)->rows[dialect], (gpointer) row);
}

static CType
c_type (const ApsisParam *param)
{
  switch (param->type)
    {
    case APSIS_PARAM_U8:
    case APSIS_PARAM_U16:
    case APSIS_PARAM_S16:
    case APSIS_PARAM_U32:
      return (CType){ "gint64 ", "number" };
    case APSIS_PARAM_FLOAT:
      return (CType){ "float ", "real" };
    case APSIS_PARAM_STRING:
    case APSIS_PARAM_UTF8:
    case APSIS_PARAM_TEXT:
      return (CType){ "const char *", "text" };
    default:
      return (CType){ "GBytes *", "bytes" };
    }
}

/* ", gint64 x, gint64 y", or without @names ", gint64 , gint64 ". */
static char *
signature (const ApsisCommand *row, gboolean names)
{
  GString *text = g_string_new (NULL);

  for (const ApsisParam *param = row->params; param->type != APSIS_PARAM_END; param++)
    if (!param->fixed)
      {
        g_autofree char *name = snake_case (param->name);

        g_string_append_printf (text, ", %s%s", c_type (param).declaration, names ? name : "");
      }
  return g_string_free (text, FALSE);
}

static gboolean
same_signature (const ApsisCommand *a, const ApsisCommand *b, gboolean names)
{
  g_autofree char *first = signature (a, names);
  g_autofree char *second = signature (b, names);

  return g_str_equal (first, second);
}

static void
write_emitter (GString *text, const char *prefix, const char *name, const Command *command, const ApsisCommand *row,
               const char *dialects)
{
  g_autofree char *parameters = signature (row, TRUE);
  g_autoptr (GString) values = g_string_new (NULL);
  guint count = 0;

  for (const ApsisParam *param = row->params; param->type != APSIS_PARAM_END; param++)
    if (!param->fixed)
      {
        g_autofree char *variable = snake_case (param->name);

        g_string_append_printf (values, "{ .%s = %s }, ", c_type (param).member, variable);
        count++;
      }
  g_string_append_printf (text, "\nstatic inline const ApsisCommand *\napsis_%s_%s (ApsisWriter out%s)\n{\n", prefix,
                          name, parameters);
  g_string_append_printf (text, "  return apsis_writer_put (out, %s, APSIS_CMD_%s, %u, ", dialects, command->id, count);
  if (count > 0)
    g_string_append_printf (text, "(const ApsisWriterArg[]){ %s});\n}\n", values->str);
  else
    g_string_append (text, "NULL);\n}\n");
}

static gboolean
has_param (const ApsisCommand *row, const char *name)
{
  for (const ApsisParam *param = row->params; param->type != APSIS_PARAM_END; param++)
    if (g_str_equal (param->name, name))
      return TRUE;
  return FALSE;
}

/* The last row gives the emitter. An older one that lacks a parameter gets another: NAME_without_PARAMETER. */
static void
write_dialect_emitters (GString *text, const Command *command, ApsisDialect dialect)
{
  const GPtrArray *rows = command->rows[dialect];
  const char *dialects = dialect == APSIS_DIALECT_GTT ? "1 << APSIS_DIALECT_GTT" : "1 << APSIS_DIALECT_GLK";

  for (guint i = 0; i < rows->len; i++)
    {
      const ApsisCommand *row = rows->pdata[i], *last = rows->pdata[rows->len - 1];
      g_autoptr (GString) name = g_string_new (command->snake);
      gboolean repeated = FALSE;

      for (guint later = i + 1; later < rows->len; later++)
        repeated |= same_signature (row, rows->pdata[later], TRUE);
      if (repeated)
        continue;
      for (const ApsisParam *param = last->params; param->type != APSIS_PARAM_END; param++)
        if (!has_param (row, param->name))
          g_string_append_printf (name, "_without_%s", param->name);
      write_emitter (text, dialect_names[dialect], name->str, command, row, dialects);
    }
}

/* Equal types are not enough: DrawNineSlice takes corners in one dialect, and a size in the other. */
static gboolean
is_shared (const Command *command)
{
  const GPtrArray *glk = command->rows[APSIS_DIALECT_GLK], *gtt = command->rows[APSIS_DIALECT_GTT];

  for (guint i = 0; i < glk->len; i++)
    for (guint j = 0; j < gtt->len; j++)
      {
        const ApsisCommand *row = gtt->pdata[j];

        if (!same_signature (glk->pdata[i], row, !(row->flags & APSIS_COMMAND_LIKE_GLK)))
          return FALSE;
      }
  return glk->len > 0 && gtt->len > 0;
}

static void
write_command (const Command *command, GString *ids, GString *names, GString *emitters)
{
  g_string_append_printf (ids, "  APSIS_CMD_%s,\n", command->id);
  g_string_append_printf (names, "  [APSIS_CMD_%s] = \"%s\",\n", command->id, command->name);
  write_dialect_emitters (emitters, command, APSIS_DIALECT_GLK);
  write_dialect_emitters (emitters, command, APSIS_DIALECT_GTT);
  if (is_shared (command))
    write_emitter (emitters, "cmd", command->snake, command, command->rows[APSIS_DIALECT_GLK]->pdata[0],
                   "1 << APSIS_DIALECT_GLK | 1 << APSIS_DIALECT_GTT");
}

/* A file that would not change keeps its date, so that a new summary or opcode rebuilds nothing else. */
static gboolean
save (const char *path, const GString *body)
{
  g_autofree char *text = g_strconcat ("/* Generated from the command rows. */\n", body->str, NULL);
  g_autofree char *old = NULL;
  g_autoptr (GError) error = NULL;

  if (g_file_get_contents (path, &old, NULL, NULL) && g_str_equal (old, text))
    return TRUE;
  if (g_file_set_contents (path, text, -1, &error))
    return TRUE;
  g_printerr ("%s\n", error->message);
  return FALSE;
}

int
main (int argc, char **argv)
{
  g_autoptr (GPtrArray) commands = g_ptr_array_new_with_free_func (command_free);
  g_autoptr (GString) ids = g_string_new ("#pragma once\n\ntypedef enum\n{\n  APSIS_CMD_NONE,\n");
  g_autoptr (GString) emitters = g_string_new ("#pragma once\n");
  g_autoptr (GString) names = g_string_new (
      "#include \"protocol/command-set.h\"\n\nconst char *const apsis_command_names[APSIS_N_COMMANDS] = {\n");

  if (argc != 4)
    {
      g_printerr ("Usage: generate-commands IDS.h EMITTERS.h NAMES.c\n");
      return 2;
    }
  gather (commands, APSIS_DIALECT_GLK, apsis_glk_command_groups ());
  gather (commands, APSIS_DIALECT_GTT, apsis_gtt_command_groups ());
  for (guint i = 0; i < commands->len; i++)
    write_command (commands->pdata[i], ids, names, emitters);
  g_string_append (ids, "  APSIS_N_COMMANDS\n} ApsisCommandId;\n");
  g_string_append (names, "};\n");
  return save (argv[1], ids) && save (argv[2], emitters) && save (argv[3], names) ? 0 : 1;
}
