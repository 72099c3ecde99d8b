/* Placing an editor's parts on a screen of any size. */
#include "compiler/entry/editor-layout.h"

#include "compiler/entry/editor-fonts.h"

#include <math.h>

/* A title keeps room for about so many letters beside the hint. */
#define LEAST_TITLE 4

void
apsis_editor_measure (const ApsisBuild *build, ApsisEditor *editor)
{
  int side = MIN (build->screen.width, build->screen.height);
  gboolean own_font = apsis_node_is_set (apsis_node_child (build->project, "entry", 0), "font");

  editor->line = build->in_colour ? CLAMP (side / 14, 17, 28) : own_font && side >= 128 ? 10 : 8;
  editor->gap = build->in_colour ? editor->line / 4 : side >= 128 ? 2 : 1;
  editor->radius = build->in_colour ? editor->line / 4 : side >= 64 ? 2 : 0;
}

ApsisRoom
apsis_editor_room (const ApsisBuild *build, const ApsisEditor *editor)
{
  int lines = build->screen.height / editor->line;

  return lines < 6 ? APSIS_ROOM_TINY : lines < 12 ? APSIS_ROOM_LOW : APSIS_ROOM_HIGH;
}

int
apsis_editor_hint_width (const ApsisBuild *build, const ApsisEditor *editor, guint subject)
{
  const char *hint = apsis_editor_subject (editor, subject)->hint;
  g_autofree char *refusal = apsis_role_caption (build, &editor->small, APSIS_ROLE_NONE);
  g_autofree char *before = editor->counts ? g_strnfill (strlen (hint), '0') : g_strconcat (refusal, " ", NULL);

  return apsis_editor_font_width (&editor->small, before) + apsis_editor_font_width (&editor->small, hint)
         + 2 * editor->gap;
}

static int
widest_hint (const ApsisBuild *build, const ApsisEditor *editor)
{
  int widest = 0;

  for (guint i = 0; i < editor->subjects->len; i++)
    widest = MAX (widest, apsis_editor_hint_width (build, editor, i));
  return widest;
}

static int
widest_title (const ApsisEditor *editor)
{
  int widest = 0;

  for (guint i = 0; i < editor->subjects->len; i++)
    widest =
        MAX (widest,
             apsis_editor_font_width (&editor->small, apsis_editor_subject (editor, i)->title)
                 + (apsis_editor_subject (editor, i)->numbered ? apsis_editor_font_width (&editor->small, " 00") : 0));
  return widest + editor->gap;
}

static guint8
role_of (char letter)
{
  static const char letters[APSIS_N_ROLES + 1] = " UDLGKXBSPYZ WAV";
  const char *found = strchr (letters, letter);

  return found != NULL ? found - letters : letter;
}

/* All the cells of @area that have @letter, without the gap that follows them. */
static ApsisRect
find_cells (const ApsisEditor *editor, char **rows, char letter, ApsisRect area)
{
  int n_rows = (int) g_strv_length (rows), n_columns = (int) strlen (rows[0]);
  int width = area.width + editor->gap, height = area.height + editor->gap, left, top;
  ApsisRect cells = { 0 };

  for (int row = 0; row < n_rows; row++)
    for (int column = 0; column < n_columns; column++)
      cells = rows[row][column] == letter ? apsis_rect_union (cells, apsis_rect (column, row, 1, 1)) : cells;
  left = width * cells.x / n_columns;
  top = height * cells.y / n_rows;
  return apsis_rect (area.x + left, area.y + top,
                     MAX (width * (cells.x + cells.width) / n_columns - left - editor->gap, 0),
                     MAX (height * (cells.y + cells.height) / n_rows - top - editor->gap, 0));
}

/* The middle of @box, no more than @height high. */
static ApsisRect
lower_to (ApsisRect box, int height)
{
  return apsis_rect_band (box, APSIS_TOWARD_DOWN, MAX (box.height - height, 0) / 2, MIN (height, box.height));
}

static void
place_cells (const ApsisBuild *build, ApsisEditor *editor, const char *cells, ApsisRect area)
{
  g_auto (GStrv) rows = g_strsplit (cells, "\n", -1);
  int padding = build->in_colour ? editor->gap : 2;

  for (const char *at = cells; *at != '\0'; at++)
    {
      ApsisRect box;

      if (*at == '\n' || *at == ' ' || strchr (cells, *at) != at)
        continue;
      box = find_cells (editor, rows, *at, area);
      if (*at == 'T' || *at == 'H')
        *(*at == 'T' ? &editor->title : &editor->hint) = lower_to (box, editor->line + 1);
      else if (*at == 'F')
        editor->field = lower_to (box, 3 * editor->line);
      else if (*at == 'R')
        editor->body = box;
      else
        g_array_append_vals (editor->keys, &(ApsisEditorKey){ .box = box, .roles = { role_of (*at) } }, 1);
    }
  if (strchr (cells, 'F') != NULL)
    editor->body =
        apsis_rect_inset (editor->field, CLAMP ((editor->field.height - editor->small.font.height) / 2, 1, padding));
}

static void
place_header (ApsisEditor *editor, ApsisRect header, int hint_width, gboolean two_lines)
{
  if (two_lines)
    {
      editor->title = apsis_rect_band (header, APSIS_TOWARD_DOWN, 0, header.height / 2);
      editor->hint = apsis_rect_band (header, APSIS_TOWARD_UP, 0, header.height / 2);
      return;
    }
  hint_width = CLAMP (hint_width, 0, MAX (header.width - LEAST_TITLE * editor->line * 3 / 4, 0));
  editor->title = apsis_rect_band (header, APSIS_TOWARD_RIGHT, 0, header.width - hint_width);
  editor->hint = apsis_rect_band (header, APSIS_TOWARD_LEFT, 0, hint_width);
}

/* A strip of the screen beneath that is narrower than a line, or a scrap of a low one, would only look like dirt. */
static int
without_slivers (const ApsisBuild *build, const ApsisEditor *editor, int length, int all)
{
  return all - length <= 2 * editor->line || apsis_editor_room (build, editor) != APSIS_ROOM_HIGH ? all : length;
}

static void
place_all (const ApsisBuild *build, ApsisEditor *editor, ApsisSketch sketch)
{
  ApsisRoom room = apsis_editor_room (build, editor);
  ApsisRect screen = build->screen, inside;
  int line = editor->line + (room != APSIS_ROOM_TINY), gap = editor->gap, hint = widest_hint (build, editor);
  int n_rows = 1, padding, width, header, grid, legend, height;
  gboolean has_header = strchr (sketch.cells, 'T') == NULL, two_lines;

  for (const char *at = sketch.cells; *at != '\0'; at++)
    n_rows += *at == '\n';
  editor->framed = sketch.width > 0;
  padding = editor->framed ? (build->in_colour ? 2 * gap : 2 + gap) : build->in_colour ? gap : 0;
  width = MAX ((int) (sketch.width * editor->line), has_header ? widest_title (editor) + hint + 2 * padding : 0);
  width = editor->framed ? without_slivers (build, editor, width, screen.width) : screen.width;
  two_lines = room == APSIS_ROOM_HIGH && widest_title (editor) + hint > width - 2 * padding;
  header = has_header ? line * (1 + two_lines) + (room != APSIS_ROOM_TINY) * gap : 0;
  grid = MIN (n_rows * (int) lround (sketch.row_height * editor->line) - gap, screen.height - 2 * padding - header);
  legend = sketch.legend && room != APSIS_ROOM_TINY && !editor->by_touch && !apsis_key_roles_have (&editor->roles, '0')
                   && 2 * padding + header + grid + gap + line <= screen.height
               ? gap + line
               : 0;
  height = editor->framed ? without_slivers (build, editor, 2 * padding + header + grid + legend, screen.height)
                          : screen.height;
  editor->box = apsis_rect ((screen.width - width) / 2, (screen.height - height) / 2, width, height);
  inside = apsis_rect_inset (editor->box, padding);
  if (has_header)
    place_header (editor, apsis_rect_band (inside, APSIS_TOWARD_DOWN, 0, line * (1 + two_lines)), hint, two_lines);
  editor->legend = apsis_rect_band (inside, APSIS_TOWARD_UP, 0, MAX (legend - gap, 0));
  place_cells (build, editor, sketch.cells,
               apsis_rect_band (inside, APSIS_TOWARD_DOWN, header, inside.height - header - legend));
}

char *
apsis_editor_find_cut_caption (const ApsisBuild *build, const ApsisEditor *editor, const ApsisEditorFont *font)
{
  for (guint i = 0; i < editor->keys->len * editor->n_pages; i++)
    {
      const ApsisEditorKey *key = &g_array_index (editor->keys, ApsisEditorKey, i / editor->n_pages);
      guint8 role = key->roles[i % editor->n_pages];
      g_autofree char *caption = apsis_role_caption (build, font, role);

      if (role != APSIS_ROLE_NONE && apsis_editor_font_width (font, caption) > APSIS_CAPTION_ROOM (key))
        return g_steal_pointer (&caption);
    }
  return NULL;
}

/* It grows for long words on its keys. */
void
apsis_editor_lay_out (const ApsisBuild *build, ApsisEditor *editor, ApsisSketch sketch)
{
  for (;; sketch.width += 2)
    {
      g_autofree char *cut = NULL;

      g_array_set_size (editor->keys, 0);
      place_all (build, editor, sketch);
      cut = apsis_editor_find_cut_caption (build, editor, &editor->small);
      if (cut == NULL || editor->box.width == build->screen.width)
        return;
    }
}

void
apsis_editor_choose_captions (ApsisBuild *build, ApsisEditor *editor, int most_height)
{
  g_autoptr (GString) characters = g_string_new (NULL);
  g_autofree char *tightest = NULL, *cut = NULL;
  ApsisFontWish wish = { .height = most_height, .room = 1 };
  int margin = build->in_colour ? editor->gap : 1;
  double most = 0;

  for (guint i = 0; i < editor->keys->len * editor->n_pages; i++)
    {
      const ApsisEditorKey *key = &g_array_index (editor->keys, ApsisEditorKey, i / editor->n_pages);
      guint8 role = key->roles[i % editor->n_pages];
      g_autofree char *caption = apsis_role_caption (build, &editor->small, role);
      int room = MAX (key->box.width - 2 * margin, 1);
      double part = (double) apsis_editor_font_width (&editor->small, caption) / room;

      wish.height = MIN (wish.height, key->box.height - 4);
      if (role == APSIS_ROLE_NONE)
        continue;
      g_string_append (characters, caption);
      if (part <= most)
        continue;
      most = part;
      wish.room = room;
      g_free (tightest);
      tightest = g_steal_pointer (&caption);
    }
  wish.characters = characters->str;
  wish.sample = tightest;
  apsis_editor_font_choose (build, editor, &editor->captions, wish);
  cut = apsis_editor_find_cut_caption (build, editor, &editor->captions);
  if (cut == NULL)
    apsis_editor_font_narrow (&editor->captions, characters->str);
}
