/* Reading text off a screen. */
#include "graphics/glass-text.h"

#include <math.h>

/* Of 255, summed over red, green and blue: the least by which ink differs from its ground. */
#define LEAST_CONTRAST 40
/* The part of that difference by which a pixel in colour may be off, and the part of the pixels that may be more. */
#define TOLERANCE 0.4
#define STRAYS 0.03

typedef struct
{
  gunichar character;
  ApsisRect cell;
  gboolean is_gap; /* a space that stands for the room between two pieces of text */
} Character;

struct ApsisGlassText
{
  GPtrArray *lines; /* a GArray of Character each */
};

static double
cover (const ApsisSurface *shape, int x, int y)
{
  ApsisPixel pixel = apsis_surface_get (shape, x, y);

  return shape->format == APSIS_FORMAT_MONO ? pixel != 0 : (pixel >> 5 & 0x3F) / 63.0;
}

/* The part of a shape that tells it from others. A solid one needs some ground around it. */
static ApsisRect
find_ink (const ApsisSurface *shape)
{
  ApsisRect ink = { 0 };
  int inked = 0;

  for (int y = 0; y < shape->height; y++)
    for (int x = 0; x < shape->width; x++)
      if (cover (shape, x, y) > 0)
        {
          ink = apsis_rect_union (ink, apsis_rect (x, y, 1, 1));
          inked++;
        }
  return inked > 0 && 4 * inked > 3 * ink.width * ink.height
             ? apsis_rect_intersect (apsis_rect_inset (ink, -1), apsis_surface_bounds (shape))
             : ink;
}

static double
channel_at (const ApsisSurface *glass, int x, int y, int channel)
{
  return apsis_pixel_to_rgb (glass->format, apsis_surface_get (glass, x, y)) >> 8 * channel & 0xFF;
}

/* By least squares, the glass in @ink is @ground + @rise × the shape. */
static void
fit (const ApsisSurface *glass, const ApsisLetter *letter, ApsisRect ink, int channel, double *ground, double *rise)
{
  double count = ink.width * ink.height, shapes = 0, squares = 0, levels = 0, products = 0, spread;

  for (int y = ink.y; y <= apsis_rect_bottom (ink); y++)
    for (int x = ink.x; x <= apsis_rect_right (ink); x++)
      {
        double shape = cover (letter->shape, x, y);
        double level = channel_at (glass, letter->cell.x + x, letter->cell.y + y, channel);

        shapes += shape;
        squares += shape * shape;
        levels += level;
        products += shape * level;
      }
  spread = count * squares - shapes * shapes;
  *rise = spread > 1e-6 ? (count * products - shapes * levels) / spread : 0;
  *ground = (levels - *rise * shapes) / count;
}

static gboolean
shows (const ApsisSurface *glass, const ApsisLetter *letter)
{
  ApsisRect ink = find_ink (letter->shape);
  double ground[3], rise[3], contrast = 0;
  int strays = 0;

  if (apsis_rect_is_empty (ink))
    return FALSE;
  for (int i = 0; i < 3; i++)
    {
      fit (glass, letter, ink, i, &ground[i], &rise[i]);
      contrast += fabs (rise[i]);
    }
  for (int y = ink.y; y <= apsis_rect_bottom (ink); y++)
    for (int x = ink.x; x <= apsis_rect_right (ink); x++)
      {
        double off = 0;

        for (int i = 0; i < 3; i++)
          off += fabs (channel_at (glass, letter->cell.x + x, letter->cell.y + y, i) - ground[i]
                       - rise[i] * cover (letter->shape, x, y));
        strays += off > TOLERANCE * contrast;
      }
  return contrast >= LEAST_CONTRAST
         && strays <= (glass->format == APSIS_FORMAT_MONO ? 0 : STRAYS * ink.width * ink.height);
}

static gboolean
is_taken (const GArray *seen, guint count, ApsisRect cell)
{
  for (guint i = 0; i < count; i++)
    {
      const Character *other = &g_array_index (seen, Character, i);

      if (other->character != ' '
          && apsis_rect_contains (other->cell, cell.x + cell.width / 2, cell.y + cell.height / 2))
        return TRUE;
    }
  return FALSE;
}

static Character
character_of (const ApsisLetter *letter, const ApsisLettering *names)
{
  gunichar character = apsis_letter_get_character (letter, names);

  return (Character){ .character = g_unichar_isspace (character) ? ' ' : character, .cell = letter->cell };
}

static void
add_listed (GArray *seen, const ApsisSurface *glass, const ApsisLettering *listed)
{
  const ApsisLetter *letters = (const ApsisLetter *) listed->letters->data;

  for (guint start = 0, end; start < listed->letters->len; start = end)
    {
      guint before = seen->len;
      gboolean whole = TRUE;

      for (end = start; end < listed->letters->len && letters[end].line == letters[start].line; end++)
        whole = whole && (g_unichar_isspace (letters[end].character) || shows (glass, &letters[end]));
      for (guint i = start; whole && i < end; i++)
        if (!is_taken (seen, before, letters[i].cell))
          g_array_append_vals (seen, (Character[]){ character_of (&letters[i], NULL) }, 1);
    }
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  return ((const Character *) a)->cell.x - ((const Character *) b)->cell.x;
}

static int
compare_lines (gconstpointer a, gconstpointer b)
{
  ApsisRect first = g_array_index (*(GArray *const *) a, Character, 0).cell;
  ApsisRect second = g_array_index (*(GArray *const *) b, Character, 0).cell;

  return first.y != second.y ? first.y - second.y : first.x - second.x;
}

static Character *
last_of (GArray *line)
{
  return &g_array_index (line, Character, line->len - 1);
}

static int
gap_between (ApsisRect left, ApsisRect right)
{
  return right.x - left.x - left.width;
}

/* The line that @next, which lies to the right of all so far, goes on with; or NULL. */
static GArray *
find_line (const ApsisGlassText *self, const Character *next)
{
  GArray *best = NULL;
  int least = G_MAXINT;

  for (guint i = 0; i < self->lines->len; i++)
    {
      ApsisRect last = last_of (self->lines->pdata[i])->cell;
      int shared = MIN (apsis_rect_bottom (last), apsis_rect_bottom (next->cell)) - MAX (last.y, next->cell.y) + 1;
      int gap = gap_between (last, next->cell), distance = gap + ABS (last.y - next->cell.y);

      if (3 * shared > 2 * MIN (last.height, next->cell.height) && gap >= -2
          && gap <= MAX (last.height, next->cell.height) && distance < least)
        {
          best = self->lines->pdata[i];
          least = distance;
        }
    }
  return best;
}

static void
add_character (ApsisGlassText *self, Character next)
{
  GArray *line = find_line (self, &next);
  Character *last = line != NULL ? last_of (line) : NULL;

  /* A space has no pixels by which to tell that it is still there, so it counts only right behind a letter. */
  if (next.character == ' ' && (last == NULL || gap_between (last->cell, next.cell) > 1))
    return;
  if (next.character == ' ' && last->character == ' ')
    {
      last->cell = apsis_rect_union (last->cell, next.cell);
      return;
    }
  if (line == NULL)
    g_ptr_array_add (self->lines, line = g_array_new (FALSE, FALSE, sizeof (Character)));
  else if (gap_between (last->cell, next.cell) > 1 && last->character == ' ')
    last->is_gap = TRUE;
  else if (gap_between (last->cell, next.cell) > 1)
    g_array_append_vals (line, &(Character){ .character = ' ', .cell = last->cell, .is_gap = TRUE }, 1);
  g_array_append_val (line, next);
}

/* How many characters of @line, from @start, are the letters of @shaped; 0 if they are not. */
static guint
match_shaped (const GArray *line, guint start, const ApsisShapedText *shaped)
{
  guint end = start;

  for (const char *at = shaped->shown; *at != '\0'; at = g_utf8_next_char (at))
    {
      if (g_utf8_strchr (shaped->blanks, -1, g_utf8_get_char (at)) != NULL)
        continue;
      while (end > start && end < line->len
             && (g_array_index (line, Character, end).character == ' '
                 || g_utf8_strchr (shaped->blanks, -1, g_array_index (line, Character, end).character) != NULL))
        end++;
      if (end == line->len || g_array_index (line, Character, end++).character != g_utf8_get_char (at))
        return 0;
    }
  return end - start;
}

/* Puts the characters of shaped text, in the order of reading, in the place of its letters. */
static void
read_shaped (GArray *line, const GArray *all)
{
  for (guint start = 0; start < line->len; start++)
    {
      ApsisRect cell = { 0 };
      const char *text = "";
      guint count = 0;

      for (guint i = 0; i < all->len; i++)
        if (match_shaped (line, start, &g_array_index (all, ApsisShapedText, i)) > count)
          {
            count = match_shaped (line, start, &g_array_index (all, ApsisShapedText, i));
            text = g_array_index (all, ApsisShapedText, i).text;
          }
      for (guint i = 0; i < count; i++)
        cell = apsis_rect_union (cell, g_array_index (line, Character, start + i).cell);
      for (guint i = 0; *text != '\0'; text = g_utf8_next_char (text))
        if (g_utf8_get_char (text) != 0x200E && g_utf8_get_char (text) != 0x200F) /* marks of direction */
          g_array_insert_vals (line, start + count + i++,
                               &(Character){ .character = g_utf8_get_char (text), .cell = cell }, 1);
      g_array_remove_range (line, start, count);
    }
}

ApsisGlassText *
apsis_glass_text_new (const ApsisSurface *glass, const ApsisLettering *drawn, const ApsisLettering *listed)
{
  g_autoptr (GArray) seen = g_array_new (FALSE, FALSE, sizeof (Character));
  ApsisGlassText *self = g_new (ApsisGlassText, 1);

  for (guint i = 0; i < drawn->letters->len; i++)
    {
      const ApsisLetter *letter = &g_array_index (drawn->letters, ApsisLetter, i);
      Character character = character_of (letter, listed);

      if (character.character == ' ' || shows (glass, letter))
        g_array_append_val (seen, character);
    }
  if (listed != NULL)
    add_listed (seen, glass, listed);
  for (guint i = seen->len; i-- > 0;)
    if (g_array_index (seen, Character, i).character == ' '
        && is_taken (seen, seen->len, g_array_index (seen, Character, i).cell))
      g_array_remove_index_fast (seen, i);
  g_array_sort (seen, compare_places);
  self->lines = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint i = 0; i < seen->len; i++)
    add_character (self, g_array_index (seen, Character, i));
  for (guint i = 0; i < self->lines->len; i++)
    if (last_of (self->lines->pdata[i])->character == ' ')
      g_array_set_size (self->lines->pdata[i], ((GArray *) self->lines->pdata[i])->len - 1);
  g_ptr_array_sort (self->lines, compare_lines);
  for (guint i = 0; listed != NULL && i < self->lines->len; i++)
    read_shaped (self->lines->pdata[i], listed->shaped);
  return self;
}

void
apsis_glass_text_free (ApsisGlassText *self)
{
  g_ptr_array_unref (self->lines);
  g_free (self);
}

static gunichar
character_at (const GArray *line, gssize index)
{
  return index >= 0 && index < line->len ? g_array_index (line, Character, index).character : ' ';
}

/* Whether the word or number that has a character at @index goes on in the direction @step. */
static gboolean
goes_on (const GArray *line, gssize index, int step)
{
  gunichar own = character_at (line, index), next = character_at (line, index + step);

  if (g_unichar_isdigit (own) && step < 0 && (next == '-' || next == 0x2212))
    return !g_unichar_isalnum (character_at (line, index - 2));
  if (g_unichar_isdigit (own) && (next == '.' || next == ','))
    return g_unichar_isdigit (character_at (line, index + 2L * step));
  return g_unichar_isdigit (own) ? g_unichar_isdigit (next) : g_unichar_isalpha (own) && g_unichar_isalpha (next);
}

static gboolean
is_edge (const GArray *line, gssize index)
{
  return index < 0 || index >= line->len || g_array_index (line, Character, index).is_gap;
}

GArray *
apsis_glass_text_find (const ApsisGlassText *self, const char *text)
{
  g_autofree char *composed = g_utf8_normalize (text, -1, G_NORMALIZE_NFC);
  g_auto (GStrv) words = g_regex_split_simple ("[\\s\\p{Zs}]+", composed != NULL ? composed : "", 0, 0);
  g_autofree char *joined = g_strstrip (g_strjoinv (" ", words));
  g_autoptr (GArray) within = g_array_new (FALSE, FALSE, sizeof (ApsisRect));
  g_autoptr (GArray) alone = g_array_new (FALSE, FALSE, sizeof (ApsisRect));
  glong count;
  g_autofree gunichar *wanted = g_utf8_to_ucs4_fast (joined, -1, &count);

  for (guint i = 0; count > 0 && i < self->lines->len; i++)
    {
      const GArray *line = self->lines->pdata[i];

      for (gssize start = 0; start + count <= line->len; start++)
        {
          ApsisRect box = { 0 };
          gssize end = start;

          for (; end < start + count && character_at (line, end) == wanted[end - start]; end++)
            box = apsis_rect_union (box, g_array_index (line, Character, end).cell);
          if (end == start + count && !goes_on (line, start, -1) && !goes_on (line, end - 1, 1))
            g_array_append_val (is_edge (line, start - 1) && is_edge (line, end) ? alone : within, box);
        }
    }
  return g_array_ref (alone->len > 0 ? alone : within);
}

char *
apsis_glass_text_describe (const ApsisGlassText *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->lines->len; i++)
    {
      const GArray *line = self->lines->pdata[i];

      g_string_append (text, i > 0 ? ", “" : "“");
      for (guint k = 0; k < line->len; k++)
        g_string_append_unichar (text, character_at (line, k));
      g_string_append (text, "”");
    }
  return g_string_free (text, FALSE);
}
