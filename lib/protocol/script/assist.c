/* Help for someone who is writing script text. */
#include "protocol/script/assist.h"

#include "base/i18n.h"
#include "protocol/script/disassembler.h"
#include "protocol/script/lexer.h"

#define MAX_NAME 64
#define MAX_NAMES_LISTED 16
/* Put after the text: if the lexer gets to see it, the text ended in neither a string nor a comment. */
#define END_MARK "\x01"

const ApsisCommand apsis_script_statements[] = {
  { .name = "Text",
    .params = { { .name = "text", .type = APSIS_PARAM_STRING } },
    .summary = N_ ("Writes text at the cursor.") },
  { .name = "Bytes",
    .params = { { .name = "bytes", .type = APSIS_PARAM_REST } },
    .summary = N_ ("Sends any bytes as they are.") },
  { .name = NULL },
};

static const ApsisCommand *
find_command (const ApsisCommandSet *set, const char *name)
{
  for (const ApsisCommand *statement = apsis_script_statements; statement->name != NULL; statement++)
    if (g_ascii_strcasecmp (statement->name, name) == 0)
      return statement;
  return apsis_command_set_find (set, name);
}

static const ApsisParam *
skip_fixed (const ApsisParam *param)
{
  while (param->fixed)
    param++;
  return param->type != APSIS_PARAM_END ? param : NULL;
}

/* @named is the command that the token before names, if any. */
static void
track_punctuation (ApsisScriptPlace *place, const ApsisLexer *lexer, const ApsisCommand *named)
{
  if (apsis_lexer_is (lexer, '('))
    *place = (ApsisScriptPlace){ .in_call = TRUE,
                                 .command = named,
                                 .param = named != NULL ? skip_fixed (named->params) : NULL };
  else if (apsis_lexer_is (lexer, ')') || apsis_lexer_is (lexer, ';'))
    *place = (ApsisScriptPlace){ 0 };
  else if (apsis_lexer_is (lexer, ',') && place->param != NULL && place->command->n_bytes > 0)
    place->param = skip_fixed (place->param + 1);
}

ApsisScriptPlace
apsis_script_locate (const ApsisCommandSet *set, const char *text)
{
  g_autofree char *marked = g_strconcat (text, END_MARK, NULL);
  const char *end = marked + strlen (text);
  g_auto (ApsisLexer) lexer = { 0 };
  const ApsisCommand *named = NULL;
  ApsisScriptPlace place = { 0 };
  gboolean in_number = FALSE;

  apsis_lexer_init (&lexer, marked);
  for (const char *before = NULL; before != lexer.next;)
    {
      before = lexer.next;
      apsis_lexer_next (&lexer, NULL);
      if (lexer.next > end)
        {
          place.in_code = !in_number && apsis_lexer_is (&lexer, END_MARK[0]);
          break;
        }
      track_punctuation (&place, &lexer, named);
      named = lexer.type == APSIS_TOKEN_NAME ? find_command (set, lexer.text->str) : NULL;
      place.word = lexer.type == APSIS_TOKEN_NAME && lexer.next == end ? lexer.text->len : 0;
      in_number = lexer.type == APSIS_TOKEN_NUMBER && lexer.next == end;
    }
  return place;
}

static void
completion_free (gpointer data)
{
  ApsisCompletion *completion = data;

  g_free (completion->text);
  g_free (completion->detail);
  g_free (completion);
}

/* Takes @text and @detail. */
static void
add_completion (GPtrArray *list, char *text, char *detail, const ApsisCommand *command)
{
  ApsisCompletion *completion = g_new (ApsisCompletion, 1);

  completion->text = text;
  completion->detail = detail;
  completion->command = command;
  g_ptr_array_add (list, completion);
}

static char *
spell_name (const char *name)
{
  g_auto (ApsisLexer) lexer = { 0 };
  GString *out = g_string_new (NULL);

  apsis_lexer_init (&lexer, name);
  if (apsis_lexer_next (&lexer, NULL) && lexer.type == APSIS_TOKEN_NAME && g_str_equal (lexer.text->str, name))
    g_string_append (out, name);
  else
    apsis_script_print_string (name, strlen (name), out);
  return g_string_free (out, FALSE);
}

GPtrArray *
apsis_param_names (const ApsisParam *param, const ApsisSymbols *symbols)
{
  GPtrArray *list = g_ptr_array_new_with_free_func (completion_free);
  g_auto (GStrv) names = apsis_symbols_list (symbols, param->refers);

  for (const ApsisEnumValue *value = param->values != NULL ? param->values->values : NULL;
       value != NULL && value->name != NULL; value++)
    add_completion (list, g_strdup (value->name), g_strdup_printf ("%d", value->value), NULL);
  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *spelled = spell_name (*name);
      const char *path = NULL;
      guint id = 0;

      apsis_symbols_find (symbols, param->refers, *name, &id, &path);
      if (apsis_param_width (param) > 0)
        add_completion (list, g_steal_pointer (&spelled), g_strdup_printf ("%u", id), NULL);
      /* Where a path is wanted, a name in quotes would be taken for the path itself. */
      else if (path != NULL)
        add_completion (list, spelled[0] == '"' ? spell_name (path) : g_steal_pointer (&spelled), g_strdup (path),
                        NULL);
    }
  return list;
}

static void
add_command_completion (GPtrArray *list, const ApsisCommand *command)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (const ApsisParam *param = skip_fixed (command->params); param != NULL; param = skip_fixed (param + 1))
    g_string_append (g_string_append (names, names->len > 0 ? ", " : ""), param->name);
  add_completion (list, g_strdup (command->name), g_strdup_printf ("(%s)", names->str), command);
}

static GPtrArray *
list_commands (const ApsisCommandSet *set)
{
  const GPtrArray *commands = apsis_command_set_list (set);
  GPtrArray *list = g_ptr_array_new_with_free_func (completion_free);

  for (const ApsisCommand *statement = apsis_script_statements; statement->name != NULL; statement++)
    add_command_completion (list, statement);
  for (guint i = 0; i < commands->len; i++)
    add_command_completion (list, commands->pdata[i]);
  return list;
}

/* 0 if @text begins with @word, 1 if it holds it, 2 if not. */
static int
rank (const char *text, const char *word)
{
  g_autofree char *folded = g_utf8_casefold (text + (*text == '"'), -1);
  const char *found = strstr (folded, word);

  return found == NULL ? 2 : found != folded;
}

static int
compare_ranks (gconstpointer a, gconstpointer b, gpointer word)
{
  return rank ((*(ApsisCompletion *const *) a)->text, word) - rank ((*(ApsisCompletion *const *) b)->text, word);
}

GPtrArray *
apsis_script_complete (const ApsisCommandSet *set, const ApsisSymbols *symbols, const char *text)
{
  ApsisScriptPlace place = apsis_script_locate (set, text);
  g_autofree char *word = g_utf8_casefold (text + strlen (text) - place.word, -1);
  GPtrArray *list;

  if (!place.in_code || (place.in_call && place.param == NULL))
    return g_ptr_array_new ();
  list = place.in_call ? apsis_param_names (place.param, symbols) : list_commands (set);
  for (guint i = list->len; i-- > 0;)
    if (rank (((ApsisCompletion *) list->pdata[i])->text, word) == 2)
      g_ptr_array_remove_index (list, i);
  g_ptr_array_sort_with_data (list, compare_ranks, word);
  return list;
}

gboolean
apsis_param_is_text (const ApsisParam *param)
{
  return param->type == APSIS_PARAM_STRING || param->type == APSIS_PARAM_UTF8 || param->type == APSIS_PARAM_UTF16
         || param->type == APSIS_PARAM_TEXT;
}

static char *
describe_names (const ApsisEnum *names)
{
  GString *out = g_string_new (names->values[0].name);

  for (guint i = 1; names->values[i].name != NULL && i <= MAX_NAMES_LISTED; i++)
    g_string_append_printf (out, ", %s", i < MAX_NAMES_LISTED ? names->values[i].name : "…");
  if (names->sums)
    g_string_append_printf (out, " (%s)", _ ("join several with +"));
  return g_string_free (out, FALSE);
}

static char *
describe_range (const ApsisParam *param, double minimum, double maximum)
{
  switch (param->refers)
    {
    case APSIS_REFERS_FONT:
      return g_strdup (_ ("a font’s id or name"));
    case APSIS_REFERS_BITMAP:
      return g_strdup (_ ("a picture’s id or name"));
    case APSIS_REFERS_SCRIPT:
      return g_strdup (_ ("the id or name of a script or screen"));
    case APSIS_REFERS_NINE_SLICE:
      return g_strdup (_ ("a 9-slice’s id or name"));
    case APSIS_REFERS_ANIMATION:
      return g_strdup (_ ("an animation’s id or name"));
    case APSIS_REFERS_WIDGET:
      return g_strdup (_ ("an id, or a widget’s name"));
    default:
      return g_strdup_printf (_ ("%.0f to %.0f"), minimum, maximum);
    }
}

char *
apsis_param_describe (const ApsisParam *param)
{
  gint64 minimum, maximum;

  if (param->values != NULL)
    return describe_names (param->values);
  if (apsis_param_range (param, &minimum, &maximum))
    return describe_range (param, (double) minimum, (double) maximum);
  if (apsis_param_is_text (param) || param->type == APSIS_PARAM_END)
    return g_strdup (_ ("text in double quotes"));
  switch (param->type)
    {
    case APSIS_PARAM_FLOAT:
      return g_strdup (_ ("any number"));
    case APSIS_PARAM_NUMBER:
      return g_strdup (_ ("a number, after U8, U16, S16 or Float"));
    case APSIS_PARAM_BITMAP:
      return g_strdup (_ ("width, height and the bytes of the pixels, with spaces between"));
    case APSIS_PARAM_WORDS_L8:
    case APSIS_PARAM_WORDS_L32:
      return g_strdup (_ ("16-bit numbers, with spaces between"));
    case APSIS_PARAM_BYTES:
      return g_strdup_printf (apsis_ngettext ("%u byte, as a number or a string",
                                              "%u bytes, as numbers and strings with spaces between", param->size),
                              param->size);
    default:
      return g_strdup (_ ("bytes, as numbers and strings with spaces between"));
    }
}

char *
apsis_param_example (const ApsisParam *param, const ApsisSymbols *symbols)
{
  g_autoptr (GPtrArray) names = apsis_param_names (param, symbols);
  GString *out;

  if (names->len > 0)
    return g_strdup (((ApsisCompletion *) names->pdata[0])->text);
  if (apsis_param_is_text (param))
    return g_strdup ("\"\"");
  if (param->type == APSIS_PARAM_BITMAP)
    return g_strdup ("8 1 0xFF");
  out = g_string_new ("0");
  for (guint i = 1; i < param->size; i++)
    g_string_append (out, " 0");
  return g_string_free (out, FALSE);
}

static gboolean
holds_words (const char *text, char **words)
{
  g_autofree char *folded = g_utf8_casefold (text, -1);

  for (; *words != NULL; words++)
    if (strstr (folded, *words) == NULL)
      return FALSE;
  return TRUE;
}

GPtrArray *
apsis_command_search (const ApsisCommandSet *set, const char *query)
{
  g_autoptr (GPtrArray) all = list_commands (set);
  g_autofree char *wanted = g_utf8_casefold (query, -1);
  /* Bytes are one word, or “fe” would be found everywhere. */
  g_auto (GStrv) words = g_strsplit (wanted, g_str_has_prefix (wanted, "fe ") ? "\n" : " ", -1);
  GPtrArray *found = g_ptr_array_new ();
  int by_name = 0;

  for (guint i = 0; i < all->len; i++)
    {
      const ApsisCommand *command = ((ApsisCompletion *) all->pdata[i])->command;
      g_autofree char *bytes = apsis_hex_format (command->bytes, command->n_bytes);
      g_autofree char *text =
          g_strjoin (" ", command->name, command->summary != NULL ? _ (command->summary) : "", "FE", bytes, NULL);

      if (holds_words (command->name, words))
        g_ptr_array_insert (found, by_name++, (gpointer) command);
      else if (holds_words (text, words))
        g_ptr_array_add (found, (gpointer) command);
    }
  return found;
}

/* How many letters must be added, dropped or changed. */
static guint
edit_distance (const char *a, const char *b)
{
  guint row[MAX_NAME + 1], length = MIN (strlen (b), MAX_NAME);

  for (guint k = 0; k <= length; k++)
    row[k] = k;
  for (; *a != '\0'; a++)
    {
      guint diagonal = row[0]++;

      for (guint k = 1; k <= length; k++)
        {
          guint changed = diagonal + (g_ascii_tolower (*a) != g_ascii_tolower (b[k - 1]));

          diagonal = row[k];
          row[k] = MIN (changed, MIN (row[k], row[k - 1]) + 1);
        }
    }
  return row[length];
}

const ApsisCommand *
apsis_command_nearest (const ApsisCommandSet *set, const char *name)
{
  const GPtrArray *commands = apsis_command_set_list (set);
  const ApsisCommand *nearest = NULL;
  guint least = MIN (strlen (name) / 3, 3) + 1;

  for (guint i = 0; i < commands->len && strlen (name) <= MAX_NAME; i++)
    {
      guint distance = edit_distance (((const ApsisCommand *) commands->pdata[i])->name, name);

      if (distance < least)
        {
          least = distance;
          nearest = commands->pdata[i];
        }
    }
  return nearest;
}
