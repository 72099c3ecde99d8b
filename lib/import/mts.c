/* MOGD#'s scripts: a step on each line, of which SendNumeric sends the decimal bytes that follow it. */
#include "import/mts.h"

#include "base/limits.h"
#include "base/text.h"
#include "compiler/compiler.h"
#include "import/importer.h"
#include "protocol/script/disassembler.h"

#define USUAL_MODEL "GLK240128-25"
#define SEPARATORS " \t,;:"

typedef struct
{
  ApsisImporter *importer;
  const ApsisCommandSet *commands;
  GByteArray *waiting; /* a command may be spread over several steps */
  GString *source;
  guint n_known;
} Script;

static void
write_commands (Script *script)
{
  g_autoptr (GBytes) bytes = apsis_bytes_take (script->waiting);
  g_autofree char *text = apsis_script_disassemble (script->commands, bytes);

  g_string_append (script->source, text);
}

static gboolean
read_bytes (Script *script, char *text, guint line, GError **error)
{
  char *rest = NULL;

  for (char *word = strtok_r (text, SEPARATORS, &rest); word != NULL; word = strtok_r (NULL, SEPARATORS, &rest))
    {
      guint64 byte;

      if (!g_ascii_string_to_unsigned (word, 10, 0, 255, &byte, NULL))
        return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("Line %u: “%s” is not a number from 0 to 255."), line,
                           word);
      apsis_append_u8 (script->waiting, byte);
    }
  return TRUE;
}

static gboolean
read_step (Script *script, char *text, guint line, GError **error)
{
  g_autofree char *step = g_strndup (text, strcspn (text, SEPARATORS));
  gboolean sends = g_ascii_strcasecmp (step, "SendNumeric") == 0,
           compares = g_ascii_strcasecmp (step, "ReadByteCompare") == 0;

  script->n_known += sends || compares;
  if (sends)
    return read_bytes (script, text + strlen (step), line, error);
  write_commands (script);
  g_string_append_printf (script->source, "// %s\n", text);
  if (compares)
    apsis_import_note (script->importer, _ ("Line %u: a script cannot wait for a reply, so “%s” is now a comment."),
                       line, text);
  else
    apsis_import_note (script->importer, _ ("Line %u: the step “%s” is not known, and is now a comment."), line, step);
  return TRUE;
}

static gboolean
read_steps (Script *script, char *text, GError **error)
{
  for (guint line = 1; text != NULL; line++)
    {
      char *step = g_strstrip (strsep (&text, "\n"));

      if (line > APSIS_MAX_MTS_LINES)
        return apsis_fail (error, G_IO_ERROR_MESSAGE_TOO_LARGE, _ ("The script has more than %d lines."),
                           APSIS_MAX_MTS_LINES);
      if (*step != '\0' && !read_step (script, step, line, error))
        return FALSE;
    }
  write_commands (script);
  return script->n_known > 0
         || apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                        _ ("This is not a MOGD# script: no line begins with SendNumeric or ReadByteCompare."));
}

gboolean
apsis_import_mts (ApsisImporter *importer, GError **error)
{
  g_autofree char *text = apsis_text_decode (importer->file, error);
  g_autoptr (GByteArray) waiting = g_byte_array_new ();
  g_autoptr (GString) source = g_string_new (NULL);
  g_autofree char *name = NULL;
  ApsisTarget target;
  ApsisNode *node;

  if (text == NULL || (importer->target == NULL && !apsis_target_init (&target, USUAL_MODEL, NULL, error)))
    return FALSE;
  if (importer->target != NULL)
    target = *importer->target;
  else
    apsis_import_note (
        importer, _ ("The script does not name its display, so its bytes were read as commands of a %s."), USUAL_MODEL);
  apsis_import_begin (importer, &target);
  if (!read_steps (
          &(Script){
              .importer = importer, .commands = apsis_command_set (&target), .waiting = waiting, .source = source },
          text, error))
    return FALSE;
  name = apsis_text_identifier (apsis_node_name (importer->result->project));
  node = apsis_node_new (&apsis_script_kind);
  apsis_node_set_text (&node, "name", name);
  apsis_import_set_text (&node, "source", source->str);
  return apsis_import_append (importer, &importer->result->project, "scripts", node);
}
