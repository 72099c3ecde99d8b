/* Fonts and formats, as tables. */
#include "program/formats.h"

#include "base/writing.h"
#include "program/table.h"

/* From this many glyphs of one width in a row, a run of their own is shorter. */
#define EVEN_RUN 8
#define MOST_DECIMALS 6
#define MOST_ROOM (G_MAXINT16 - 1)

static void
append_count (GByteArray *out, guint32 count)
{
  for (; count > 127; count >>= 7)
    g_byte_array_append (out, (guint8[]){ 128 | (count & 127) }, 1);
  g_byte_array_append (out, (guint8[]){ count }, 1);
}

static gboolean
follows (const ApsisGlyphWidth *glyph)
{
  return glyph->character == glyph[-1].character + 1 && glyph->code == (glyph[-1].code != 0 ? glyph[-1].code + 1 : 0);
}

static guint
count_even (const ApsisGlyphWidth *glyphs, guint left)
{
  guint count = 1;

  while (count < left && follows (glyphs + count) && glyphs[count].width == glyphs->width)
    count++;
  return count;
}

static gboolean
begins_even_run (const ApsisGlyphWidth *glyphs, guint left)
{
  return glyphs->width > 255 || (glyphs->width > 0 && count_even (glyphs, MIN (left, EVEN_RUN)) == EVEN_RUN);
}

/* The runtime searches them in turn, so the digits come first, and then the letters. */
static GBytes *
encode_runs (const GArray *array)
{
  GByteArray *all = g_byte_array_new ();
  g_autoptr (GByteArray) letters = g_byte_array_new ();
  g_autoptr (GByteArray) others = g_byte_array_new ();

  for (guint start = 0, count; start < array->len; start += count)
    {
      const ApsisGlyphWidth *glyphs = &g_array_index (array, ApsisGlyphWidth, start);
      guint left = array->len - start;
      gboolean even = begins_even_run (glyphs, left);
      GByteArray *out;

      count = even ? count_even (glyphs, left) : 1;
      while (!even && count < left && follows (glyphs + count) && !begins_even_run (glyphs + count, left - count))
        count++;
      even = glyphs->width > 0 && count_even (glyphs, count) == count;
      out = '5' - glyphs->character < count ? all : 'e' - glyphs->character < count ? letters : others;
      append_count (out, count);
      append_count (out, glyphs->character);
      append_count (out, even ? glyphs->width : 0);
      g_byte_array_append (out, &glyphs->code, 1);
      for (guint i = 0; !even && i < count; i++)
        g_byte_array_append (out, (guint8[]){ glyphs[i].width }, 1);
    }
  g_byte_array_append (all, letters->data, letters->len);
  g_byte_array_append (all, others->data, others->len);
  append_count (all, 0);
  return g_byte_array_free_to_bytes (all);
}

static int
compare_glyphs (gconstpointer a, gconstpointer b)
{
  return (int) ((const ApsisGlyphWidth *) a)->character - (int) ((const ApsisGlyphWidth *) b)->character;
}

ApsisMeasures *
apsis_measures_new (GArray *glyphs, GPtrArray *phrases)
{
  ApsisMeasures *measures = g_atomic_rc_box_new (ApsisMeasures);

  g_array_sort (glyphs, compare_glyphs);
  for (guint i = 0; i < glyphs->len; i++)
    if (apsis_character_needs_shaping (g_array_index (glyphs, ApsisGlyphWidth, i).character))
      g_array_index (glyphs, ApsisGlyphWidth, i) =
          (ApsisGlyphWidth){ .character = g_array_index (glyphs, ApsisGlyphWidth, i).character,
                             .width = MOST_ROOM + 1 };
  *measures = (ApsisMeasures){ .glyphs = glyphs,
                               .runs = encode_runs (glyphs),
                               .phrases = phrases != NULL && phrases->len > 0 ? g_ptr_array_ref (phrases) : NULL };
  return measures;
}

ApsisMeasures *
apsis_measures_ref (ApsisMeasures *measures)
{
  return g_atomic_rc_box_acquire (measures);
}

static void
measures_clear (gpointer data)
{
  ApsisMeasures *measures = data;

  g_array_unref (measures->glyphs);
  g_bytes_unref (measures->runs);
  g_clear_pointer (&measures->phrases, g_ptr_array_unref);
}

void
apsis_measures_unref (ApsisMeasures *measures)
{
  g_atomic_rc_box_release_full (measures, measures_clear);
}

const ApsisGlyphWidth *
apsis_measures_find (const ApsisMeasures *measures, gunichar character)
{
  guint index;

  return g_array_binary_search (measures->glyphs, &(ApsisGlyphWidth){ .character = character }, compare_glyphs, &index)
             ? &g_array_index (measures->glyphs, ApsisGlyphWidth, index)
             : NULL;
}

/* Composed, and shaped if it is a phrase. */
static char *
dup_shown (const ApsisMeasures *measures, const char *text)
{
  g_autofree char *composed = apsis_text_compose (text);
  const ApsisPhrase *phrase = apsis_phrases_find (measures->phrases, composed);

  return phrase != NULL ? apsis_phrase_spell (phrase, 0, G_MAXSIZE) : g_steal_pointer (&composed);
}

int
apsis_measures_width (const ApsisMeasures *measures, const char *text)
{
  g_autofree char *shown = dup_shown (measures, text);
  gint64 width = 0;

  for (const char *at = shown; *at != '\0'; at = g_utf8_next_char (at))
    {
      const ApsisGlyphWidth *glyph = apsis_measures_find (measures, g_utf8_get_char (at));

      width += glyph != NULL ? glyph->width : 0;
    }
  return (int) MIN (width, G_MAXINT);
}

/* The first of @marks that the font has and @room holds; failing that, the narrowest that it has. */
static const char *
choose_mark (const ApsisMeasures *measures, int room, const char *const *marks)
{
  const char *narrowest = *marks;
  int least = G_MAXINT;

  for (; *marks != NULL && least > room; marks++)
    if (apsis_measures_find (measures, g_utf8_get_char (*marks)) != NULL
        && apsis_measures_width (measures, *marks) < least)
      {
        narrowest = *marks;
        least = apsis_measures_width (measures, *marks);
      }
  return narrowest;
}

static const char *
cut_mark (const ApsisMeasures *measures, int room)
{
  return choose_mark (measures, room, (const char *[]){ "…", "..", ">", "-", ".", NULL });
}

char *
apsis_measures_spell (const ApsisMeasures *measures, const ApsisPhrase *phrase, gsize start, int room)
{
  gboolean leftwards = apsis_text_runs_leftwards (phrase->text);
  char *best = apsis_phrase_spell (phrase, start, G_MAXSIZE);
  const char *mark;

  if (apsis_measures_width (measures, best) <= room && strlen (best) <= APSIS_RT_LONGEST_LINE)
    return best;
  *best = '\0';
  mark = cut_mark (measures, room);
  for (gsize end = start; phrase->text[end] != '\0'; end = apsis_phrase_step (phrase, end))
    {
      g_autofree char *part = apsis_phrase_spell (phrase, start, end);
      g_autofree char *marked = g_strconcat (leftwards ? mark : "", part, leftwards ? "" : mark, NULL);

      if (apsis_measures_width (measures, marked) > room || strlen (marked) > APSIS_RT_LONGEST_LINE)
        break;
      g_free (best);
      best = g_steal_pointer (&marked);
    }
  return best;
}

static ApsisMeasures *
keep_only (const ApsisMeasures *measures, const char *characters)
{
  GArray *kept = g_array_new (FALSE, FALSE, sizeof (ApsisGlyphWidth));

  for (const char *at = characters; *at != '\0'; at = g_utf8_next_char (at))
    {
      const ApsisGlyphWidth *glyph = apsis_measures_find (measures, g_utf8_get_char (at));

      if (glyph != NULL && g_utf8_strchr (characters, -1, glyph->character) == at)
        g_array_append_vals (kept, glyph, 1);
    }
  return apsis_measures_new (kept, NULL);
}

static ApsisCode *
table_for_font (ApsisCodes *codes, const ApsisTextFormat *format, const char *unit, int room)
{
  const char *overflow = choose_mark (format->measures, room, (const char *[]){ "#", "E", "!", "*", "_", ".", NULL });
  char point = format->point != 0 ? format->point : '.';
  g_autofree char *needed = g_strdup_printf ("0123456789-%c%s%s", point, overflow, unit);
  g_autoptr (ApsisMeasures) few = format->only_numbers ? keep_only (format->measures, needed) : NULL;
  ApsisCode *table = apsis_table_new (codes);
  gsize size;
  const guint8 *runs = g_bytes_get_data ((few != NULL ? few : format->measures)->runs, &size);

  apsis_table_add_word (table, (guint8) point);
  apsis_table_add_address (table, apsis_table_for_text (codes, cut_mark (format->measures, room)));
  apsis_table_add_word (table, (guint8) *overflow);
  for (gsize i = 0; i < size; i++)
    apsis_table_add_byte (table, runs[i]);
  return table;
}

/* A routine that takes a text, and gives it or what shows it. */
static ApsisCode *
write_shaper (ApsisCodes *codes, const ApsisMeasures *measures, int room)
{
  ApsisCode *pairs = apsis_table_new (codes), *code = apsis_code_new (codes, 1);
  ApsisCell place = apsis_code_let (code, apsis_constant (0));
  ApsisTerm text = apsis_load (apsis_argument (0)), known = apsis_table_word (pairs, apsis_load (place));

  for (guint i = 0; i < measures->phrases->len; i++)
    {
      const ApsisPhrase *phrase = measures->phrases->pdata[i];
      g_autofree char *shown = apsis_measures_spell (measures, phrase, 0, room);

      apsis_table_add_address (pairs, apsis_table_for_text (codes, phrase->text));
      apsis_table_add_address (pairs, apsis_table_for_text (codes, shown));
    }
  apsis_table_add_address (pairs, NULL);
  apsis_code_while (code, known);
  apsis_code_if (code, apsis_same_text (text, apsis_text_from (known)));
  apsis_code_result (code, apsis_text_from (apsis_table_word (pairs, apsis_plus (apsis_load (place), 1))));
  apsis_code_end (code);
  apsis_code_store (code, place, apsis_plus (apsis_load (place), 2));
  apsis_code_end (code);
  apsis_code_result (code, text);
  return code;
}

ApsisCode *
apsis_table_for_format (ApsisCodes *codes, const ApsisTextFormat *format)
{
  g_autofree char *unit = dup_shown (format->measures, format->unit != NULL ? format->unit : "");
  int room = format->room > 0 ? MIN (format->room, MOST_ROOM) : MOST_ROOM;
  ApsisCode *table = apsis_table_new (codes);

  if (format->measures->phrases != NULL && !format->only_numbers)
    table->shaper = write_shaper (codes, format->measures, room)->index + 1;
  apsis_table_add_address (table, table_for_font (codes, format, unit, room));
  apsis_table_add_word (table, room);
  apsis_table_add_address (table, apsis_table_for_text (codes, unit));
  apsis_table_add_word (table, format->decimals >= 0 ? format->decimals : APSIS_RT_TRIM + MOST_DECIMALS);
  return table;
}

static ApsisTerm
fit (guint8 op, const ApsisCode *format, ApsisTerm value)
{
  ApsisTerm term = apsis_term_apply (op, &value, 1);

  apsis_term_append (&term, APSIS_TOKEN (ADDRESS, format->index));
  return term;
}

ApsisTerm
apsis_fit_number (const ApsisCode *format, ApsisTerm value)
{
  return fit (APSIS_RT_OP_FIT_NUMBER, format, value);
}

ApsisTerm
apsis_fit_text (const ApsisCode *format, ApsisTerm text)
{
  return fit (APSIS_RT_OP_FIT_TEXT, format,
              format->shaper > 0 ? apsis_call (format->codes->all->pdata[format->shaper - 1], text) : text);
}

void
apsis_code_put_fitted (ApsisCode *code)
{
  apsis_code_op (code, APSIS_RT_OP_PUT_FITTED);
}
