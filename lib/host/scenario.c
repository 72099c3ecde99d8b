/* Reading scenarios. */
#include "host/scenario.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"
#include "host/orders.h"

#define LARGEST_COORDINATE 9999

void
apsis_cue_free (ApsisCue *cue)
{
  g_free (cue->name);
  g_free (cue->text);
  g_free (cue);
}

static gboolean
fail_form (GError **error, const char *example)
{
  return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("This step should be written like: %s"), example);
}

/* The quote that closes the one with which @text begins, or NULL. Word processors and web pages bend the quotes. */
static const char *
closing_quote (const char *text)
{
  static const char *const pairs[][2] = { { "\"", "\"" }, { "'", "'" }, { "“", "”" },
                                          { "„", "“" },   { "‘", "’" }, { "‚", "‘" } };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    if (g_str_has_prefix (text, pairs[i][0]))
      return pairs[i][1];
  return NULL;
}

/* Without a partner, a single quote is an apostrophe, as in '90s. */
static gboolean
is_quoted (const char *text)
{
  const char *closing = closing_quote (text);

  return closing != NULL && (strstr ("'‘’", closing) == NULL || strstr (g_utf8_next_char (text), closing) != NULL);
}

static char *
read_quoted (const char *text, GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  const char *closing = closing_quote (text);
  const char *at = g_utf8_next_char (text);

  for (; *at != '\0' && !g_str_has_prefix (at, closing); at++)
    {
      gboolean escaped =
          at[0] == '\\' && at[1] != '\0' && (strchr ("\"\\n", at[1]) != NULL || (at[1] == '\'' && *text == '\''));

      at += escaped;
      g_string_append_c (out, escaped && *at == 'n' ? '\n' : *at);
    }
  if (*at == '\0')
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("The closing quote is missing."));
  at += strlen (closing);
  at += strspn (at, " \t");
  if (*at != '\0' && *at != '#')
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” follows the closing quote."), at);
  return g_string_free (g_steal_pointer (&out), FALSE);
}

/* The rest of a line: in quotes, or else up to a “#” that follows a space. */
static char *
read_rest (const char *text, GError **error)
{
  const char *end = text;

  if (is_quoted (text))
    return read_quoted (text, error);
  while (*end != '\0' && !(*end == '#' && g_ascii_isspace (end[-1])))
    end++;
  return g_strstrip (g_strndup (text, end - text));
}

static gboolean
read_name (const char *rest, const char *example, char **name, GError **error)
{
  *name = read_rest (rest, error);
  return *name != NULL && (**name != '\0' || fail_form (error, example));
}

static gboolean
read_nothing (const char *rest, const char *example, GError **error)
{
  return *rest == '\0' || *rest == '#' || fail_form (error, example);
}

static gboolean
read_pair (const char *rest, const char *example, ApsisCue *cue, GError **error)
{
  const char *value;

  cue->name = apsis_split_assignment (rest, &value);
  if (cue->name == NULL || *cue->name == '\0')
    return fail_form (error, example);
  cue->text = read_rest (value + strspn (value, " \t"), error);
  return cue->text != NULL;
}

static gboolean
read_set (const char *rest, ApsisCue *cue, GError **error)
{
  g_autofree char *value = NULL;

  cue->type = APSIS_CUE_ORDER;
  if (!read_pair (rest, "set volts=12.5", cue, error))
    return FALSE;
  value = cue->text;
  cue->text = g_strconcat (cue->name, "=", value, NULL);
  return TRUE;
}

static gboolean
read_aim (const char *rest, ApsisCue *cue, GError **error)
{
  g_auto (GStrv) words = NULL;
  gint64 x, y;

  cue->aim = is_quoted (rest) ? APSIS_AIM_TEXT : APSIS_AIM_WIDGET;
  if (!read_name (rest, "tap start, tap \"Start\", tap 10 20", cue->aim == APSIS_AIM_TEXT ? &cue->text : &cue->name,
                  error))
    return FALSE;
  words = g_regex_split_simple ("[ \t,]+", cue->aim == APSIS_AIM_WIDGET ? cue->name : "", 0, 0);
  if (g_strv_length (words) == 2
      && g_ascii_string_to_signed (words[0], 10, -LARGEST_COORDINATE, LARGEST_COORDINATE, &x, NULL)
      && g_ascii_string_to_signed (words[1], 10, -LARGEST_COORDINATE, LARGEST_COORDINATE, &y, NULL))
    {
      cue->aim = APSIS_AIM_PLACE;
      cue->x = (int) x;
      cue->y = (int) y;
    }
  return TRUE;
}

static gboolean
read_tap (const char *rest, ApsisCue *cue, GError **error)
{
  cue->type = APSIS_CUE_TAP;
  return read_aim (rest, cue, error);
}

static gboolean
read_key (const char *rest, ApsisCue *cue, GError **error)
{
  cue->type = APSIS_CUE_TAP;
  cue->aim = APSIS_AIM_KEY;
  return read_name (rest, "key down", &cue->name, error);
}

static gboolean
read_press (const char *rest, ApsisCue *cue, GError **error)
{
  const char *key = apsis_after_word (rest, "key");
  gboolean read = key != NULL ? read_key (key, cue, error) : read_aim (rest, cue, error);

  cue->type = APSIS_CUE_PRESS;
  return read;
}

static gboolean
read_move (const char *rest, ApsisCue *cue, GError **error)
{
  cue->type = APSIS_CUE_MOVE;
  return read_aim (rest, cue, error);
}

static gboolean
read_release (const char *rest, ApsisCue *cue, GError **error)
{
  cue->type = APSIS_CUE_RELEASE;
  return read_nothing (rest, "release", error);
}

static gboolean
read_wait (const char *rest, ApsisCue *cue, GError **error)
{
  g_autofree char *number = NULL;

  cue->type = APSIS_CUE_WAIT;
  if (!read_name (rest, "wait 0.5", &number, error))
    return FALSE;
  return (!g_regex_match_simple ("^[1-9][0-9]{0,2},[0-9]{3}$", number, 0, 0)
          && apsis_number_parse (number, &cue->seconds) && cue->seconds >= 0 && cue->seconds <= APSIS_MAX_WAIT_SECONDS)
         || apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("A wait takes 0 to %d seconds, written like 0.5, not “%s”."),
                        APSIS_MAX_WAIT_SECONDS, number);
}

static gboolean
read_power_cycle (const char *rest, ApsisCue *cue, GError **error)
{
  cue->type = APSIS_CUE_POWER_CYCLE;
  return read_nothing (rest, "power-cycle", error);
}

static gboolean
read_screenshot (const char *rest, ApsisCue *cue, GError **error)
{
  cue->type = APSIS_CUE_SCREENSHOT;
  return read_name (rest, "screenshot out.png", &cue->name, error);
}

static gboolean
read_part (const char *rest, const char *pattern, const char *example, ApsisCue *cue, GError **error)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *state = NULL;

  if (!g_regex_match (regex, rest, 0, &match))
    return fail_form (error, example);
  state = g_match_info_fetch (match, 1);
  cue->number = (guint) g_ascii_strtoull (rest, NULL, 10);
  cue->text = g_ascii_strdown (state, -1);
  return TRUE;
}

/* What follows @word, unless that is the name in NAME=VALUE. */
static const char *
after_subject (const char *rest, const char *word)
{
  const char *after = apsis_after_word (rest, word);

  return after != NULL && *after != '=' ? after : NULL;
}

static gboolean
read_expect (const char *rest, ApsisCue *cue, GError **error)
{
  const char *negated = after_subject (rest, "no"), *after;

  if ((after = after_subject (negated != NULL ? negated : rest, "text")) != NULL)
    {
      cue->type = negated != NULL ? APSIS_CUE_EXPECT_NO_TEXT : APSIS_CUE_EXPECT_TEXT;
      return read_name (after, "expect text \"12.5 V\"", &cue->text, error)
             && (cue->text[strspn (cue->text, " \t\n")] != '\0' || fail_form (error, "expect text \"12.5 V\""));
    }
  if ((after = after_subject (rest, "screen")) != NULL)
    {
      cue->type = APSIS_CUE_EXPECT_SCREEN;
      return read_name (after, "expect screen status", &cue->name, error);
    }
  if ((after = after_subject (rest, "picture")) != NULL)
    {
      cue->type = APSIS_CUE_EXPECT_PICTURE;
      return read_name (after, "expect picture status.png", &cue->name, error);
    }
  if ((after = after_subject (rest, "led")) != NULL)
    {
      cue->type = APSIS_CUE_EXPECT_LED;
      return read_part (after, "^[0-9]{1,3}\\s+(off|green|red|yellow)(\\s+#.*)?$", "expect led 1 red", cue, error);
    }
  if ((after = after_subject (rest, "output")) != NULL)
    {
      cue->type = APSIS_CUE_EXPECT_OUTPUT;
      return read_part (after, "^[0-9]{1,3}\\s+(on|off)(\\s+#.*)?$", "expect output 1 on", cue, error);
    }
  cue->type = APSIS_CUE_EXPECT_VALUE;
  return read_pair (rest, "expect volts=12.5, expect screen status, expect text \"12.5 V\"", cue, error);
}

static gboolean
read_step (const char *line, ApsisCue *cue, GError **error)
{
  static const struct
  {
    const char *word;
    gboolean (*read) (const char *rest, ApsisCue *cue, GError **error);
  } steps[] = {
    { "set", read_set },
    { "tap", read_tap },
    { "key", read_key },
    { "press", read_press },
    { "move", read_move },
    { "release", read_release },
    { "wait", read_wait },
    { "expect", read_expect },
    { "power-cycle", read_power_cycle },
    { "screenshot", read_screenshot },
  };

  g_autofree char *word = g_strndup (line, strcspn (line, " \t"));

  if (*line == '\0' || *line == '#')
    return TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    if (apsis_after_word (line, steps[i].word) != NULL)
      return steps[i].read (apsis_after_word (line, steps[i].word), cue, error);
  if (!apsis_is_order (line))
    return apsis_fail (
        error, G_IO_ERROR_INVALID_DATA,
        _ ("“%s” is no step. A line begins with set, show, tap, key, press, move, release, wait, power-cycle, expect or screenshot."),
        word);
  cue->type = APSIS_CUE_ORDER;
  cue->text = read_rest (line, error);
  return cue->text != NULL;
}

/* Web pages also harden the spaces. Within quotes those are the text's own. */
static char *
soften_spaces (const char *line)
{
  GString *out = g_string_new (NULL);
  const char *closing = NULL;

  for (const char *at = line; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      if (closing == NULL && (out->len == 0 || strchr (" \t=", out->str[out->len - 1]) != NULL) && is_quoted (at))
        closing = closing_quote (at);
      else if (closing != NULL && character == '\\' && at[1] != '\0')
        g_string_append_c (out, *at++);
      else if (closing != NULL && g_str_has_prefix (at, closing))
        closing = NULL;
      g_string_append_unichar (
          out, closing == NULL && g_unichar_type (character) == G_UNICODE_SPACE_SEPARATOR ? ' ' : g_utf8_get_char (at));
    }
  return g_string_free (out, FALSE);
}

ApsisCue *
apsis_cue_parse (const char *line, GError **error)
{
  g_autoptr (ApsisCue) cue = g_new0 (ApsisCue, 1);
  g_autofree char *trimmed = NULL;

  if (strlen (line) > APSIS_MAX_SCENARIO_LINE)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("The line is longer than %d bytes."),
                            APSIS_MAX_SCENARIO_LINE);
  trimmed = g_strstrip (soften_spaces (line));
  return read_step (trimmed, cue, error) ? g_steal_pointer (&cue) : NULL;
}

GPtrArray *
apsis_scenario_parse (const char *text, const char *name, GError **error)
{
  g_autoptr (GPtrArray) cues = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_cue_free);
  guint number = 1;

  for (const char *at = text; *at != '\0'; number++)
    {
      g_autofree char *line = g_strndup (at, strcspn (at, "\n"));
      g_autoptr (ApsisCue) cue = apsis_cue_parse (line, error);

      if (cue == NULL)
        {
          g_prefix_error (error, "%s:%u: ", name, number);
          return NULL;
        }
      at += strlen (line);
      at += *at == '\n';
      cue->line = number;
      if (cue->type != APSIS_CUE_NOTHING)
        g_ptr_array_add (cues, g_steal_pointer (&cue));
      if (cues->len > APSIS_MAX_SCENARIO_STEPS)
        return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” has more than %d steps."), name,
                                APSIS_MAX_SCENARIO_STEPS);
    }
  if (cues->len == 0)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” has no steps."), name);
  return g_steal_pointer (&cues);
}

GPtrArray *
apsis_scenario_read (const char *path, GError **error)
{
  g_autofree char *text = apsis_text_read (path, error);
  g_autofree char *name = g_filename_display_name (path);

  return text != NULL ? apsis_scenario_parse (text, name, error) : NULL;
}

char *
apsis_scenario_quote (const char *text, gboolean always)
{
  GString *quoted;

  if (!always && !g_regex_match_simple ("^[\\s'‘‚]|\\s$|[#\"“„\\n]|(?! )\\p{Zs}", text, 0, 0))
    return g_strdup (text);
  quoted = g_string_new (text);
  g_string_replace (quoted, "\\", "\\\\", 0);
  g_string_replace (quoted, "\"", "\\\"", 0);
  g_string_replace (quoted, "\n", "\\n", 0);
  return g_string_free (g_string_append_c (g_string_prepend_c (quoted, '"'), '"'), FALSE);
}
