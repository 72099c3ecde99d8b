/* The editor for text: a keyboard on the screen; or, with keys or too little room, one character at a time. */
#include "compiler/entry/editor-code.h"
#include "compiler/entry/editor-fonts.h"
#include "compiler/entry/editor-layout.h"
#include "compiler/entry/editor-pen.h"
#include "compiler/entry/text-buffer.h"
#include "compiler/values/store-code.h"
#include "program/table.h"

#define KEYBOARD "qqwweerrttyyuuiioopp\naassddffgghhjjkkll--\nYYzzxxccvvbbnnmm__BB\nXXXZZZ,,WWWWWWW..KKK"
#define PAGE_OF_SYMBOLS 2

enum
{
  WORD_LENGTH = APSIS_SUBJECT_OWN,
  WORD_SIZE,
  N_WORDS
};

static const char *const pages[APSIS_EDITOR_PAGES] = {
  "qwertyuiopasdfghjkl-zxcvbnm_,.",
  "QWERTYUIOPASDFGHJKL-ZXCVBNM_,.",
  "1234567890+*/=()%#:-!?'\"@&;_,.",
  "1234567890[]{}<>\\|^-~`$    _,.",
};

/* In the order in which “up” goes through them. */
static const char alphabet[] =
    " ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!\"#$%&'()*,:;<=>?@[\\]^`{|}~+/_-.0123456789";

static gboolean
has_keyboard (const ApsisEditor *editor)
{
  return editor->n_pages > 1;
}

static gboolean
can_show (const ApsisEditorFont *font, char character)
{
  return apsis_measures_find (font->measures, (guchar) character) != NULL;
}

static void
fill_pages (ApsisEditor *editor)
{
  editor->n_pages = APSIS_EDITOR_PAGES;
  for (guint i = 0; i < editor->keys->len; i++)
    {
      guint8 *roles = g_array_index (editor->keys, ApsisEditorKey, i).roles, role = roles[0];
      const char *place = strchr (pages[0], role);

      for (guint page = 0; page < APSIS_EDITOR_PAGES; page++)
        if (place != NULL)
          {
            char character = pages[page][place - pages[0]];

            roles[page] = character != ' ' && can_show (&editor->small, character) ? character : APSIS_ROLE_NONE;
          }
        else
          roles[page] = role == APSIS_ROLE_SYMBOLS && page >= PAGE_OF_SYMBOLS ? APSIS_ROLE_LETTERS : role;
    }
}

static ApsisSketch
choose_sketch (const ApsisBuild *build, const ApsisEditor *editor)
{
  ApsisRoom room = apsis_editor_room (build, editor);
  double width = room == APSIS_ROOM_TINY ? 0 : 22;

  if (!editor->by_touch)
    return (ApsisSketch){ .cells = "F", .width = width, .row_height = 2.2, .legend = TRUE };
  if (room == APSIS_ROOM_TINY || build->screen.width < 13 * editor->line)
    return (ApsisSketch){ .cells = "FFFFFFF\nXLUDGBK", .width = width, .row_height = 2.5 };
  if (room == APSIS_ROOM_LOW)
    return (ApsisSketch){ .cells = "TTTTTFFFFFFFFFFFHHHH\n" KEYBOARD, .row_height = 3 };
  return (ApsisSketch){ .cells = "FFFFFFFFFFFFFFFFFFFF\n" KEYBOARD, .width = 30, .row_height = 2.6 };
}

static void
arrange (ApsisBuild *build, ApsisEditor *editor)
{
  ApsisSketch sketch = choose_sketch (build, editor);
  g_autoptr (GString) characters = g_string_new (NULL);

  apsis_editor_lay_out (build, editor, sketch);
  if (strchr (sketch.cells, 'q') != NULL)
    fill_pages (editor);
  apsis_key_roles_replace (&editor->roles, APSIS_ROLE_SIGN, '-');
  apsis_key_roles_replace (&editor->roles, APSIS_ROLE_POINT, has_keyboard (editor) ? '.' : APSIS_ROLE_RIGHT);
  for (guint i = 0; i < editor->small.measures->glyphs->len; i++)
    g_string_append_unichar (characters, g_array_index (editor->small.measures->glyphs, ApsisGlyphWidth, i).character);
  apsis_editor_font_choose (
      build, editor, &editor->large,
      (ApsisFontWish){ .characters = characters->str,
                       .height = MIN (editor->body.height, editor->line * (build->in_colour ? 3 : 2) / 2) });
  apsis_editor_choose_captions (build, editor, editor->line * (build->in_colour ? 13 : 10) / 10);
}

/* Gives the bytes that it holds. */
static guint
add_record (ApsisLowering *lowering, ApsisEditor *editor, guint subject)
{
  guint length = apsis_editor_variable (editor, subject)->length;
  ApsisReference value;
  ApsisCode *load = apsis_editor_begin_record (lowering, editor, subject, &value);

  apsis_code_result (load, apsis_read_text (lowering, &value));
  apsis_table_add_word (editor->records, length > 0 ? length : value.store->text_size);
  apsis_table_add_word (editor->records, value.store->text_size);
  return value.store->text_size;
}

/* A routine of an ASCII code, which it puts before the cursor or refuses. */
static ApsisCode *
write_typing (ApsisLowering *lowering, const ApsisEditor *editor, const ApsisTextBuffer *buffer)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 1);

  apsis_editor_refuse_if (
      editor, code,
      apsis_or (apsis_at_most (apsis_editor_word (editor, WORD_LENGTH), apsis_load (buffer->length)),
                apsis_at_most (apsis_editor_word (editor, WORD_SIZE), apsis_load (buffer->size))));
  apsis_code_do (code, apsis_call (buffer->insert, APSIS_ARGUMENT (0)));
  return code;
}

static void
lower_keyboard (ApsisLowering *lowering, const ApsisEditor *editor, const ApsisTextBuffer *buffer)
{
  ApsisCode *code = editor->obey;
  ApsisTerm role = APSIS_ARGUMENT (0), page = apsis_load (editor->page), is_space = apsis_is (role, APSIS_ROLE_SPACE);

  apsis_code_set (editor->begin, editor->page, 0);
  apsis_code_if (code, apsis_is (role, APSIS_ROLE_ENTER));
  apsis_editor_accept (editor, code, apsis_text_at (buffer->text));
  apsis_code_else_if (code, apsis_is (role, APSIS_ROLE_BACKSPACE));
  apsis_code_do (code, apsis_call_plain (buffer->remove));
  apsis_code_else_if (code, apsis_is (role, APSIS_ROLE_SHIFT));
  apsis_code_store (code, editor->page,
                    apsis_subtract (apsis_plus (page, 1), apsis_times (apsis_modulo (page, apsis_constant (2)), 2)));
  apsis_code_else_if (code, apsis_or (apsis_is (role, APSIS_ROLE_SYMBOLS), apsis_is (role, APSIS_ROLE_LETTERS)));
  apsis_code_store (code, editor->page, apsis_times (apsis_is (role, APSIS_ROLE_SYMBOLS), PAGE_OF_SYMBOLS));
  apsis_code_else_if (code, apsis_at_most (apsis_constant (APSIS_ROLE_SPACE), role));
  apsis_code_do (
      code, apsis_call (write_typing (lowering, editor, buffer), apsis_choose (is_space, apsis_constant (' '), role)));
  apsis_code_end (code);
}

/* Gives what follows or precedes the character before the cursor. One that is not in the alphabet counts as its first.
 */
static ApsisTerm
turn_character (ApsisLowering *lowering, const ApsisEditor *editor, const ApsisTextBuffer *buffer, ApsisCode *code)
{
  ApsisCode *table = apsis_table_new (lowering->codes);
  ApsisTerm way = apsis_subtract (apsis_constant (2 * APSIS_ROLE_UP + 1), apsis_times (APSIS_ARGUMENT (0), 2));
  ApsisCell place;
  guint count = 0;

  for (const char *at = alphabet; *at != '\0'; at++)
    if (at == alphabet || can_show (&editor->large, *at))
      {
        apsis_table_add_byte (table, *at);
        count++;
      }
  place = apsis_code_let (code, apsis_constant (count - 1));
  apsis_code_while (code, apsis_and (apsis_load (place),
                                     apsis_different (apsis_table_byte (table, apsis_load (place)),
                                                      apsis_load_at (buffer->text, apsis_load (buffer->cursor)))));
  apsis_code_add (code, place, -1);
  apsis_code_end (code);
  return apsis_table_byte (table, apsis_modulo (apsis_add (apsis_load (place), way), apsis_constant (count)));
}

/* The cursor is always just past the character that changes. Beyond the end it adds spaces, which accepting drops. */
static void
lower_wheel (ApsisLowering *lowering, const ApsisEditor *editor, const ApsisTextBuffer *buffer)
{
  ApsisCode *code = editor->obey, *forward = apsis_code_new (lowering->codes, 0),
            *replace = apsis_code_new (lowering->codes, 1);
  ApsisTerm role = APSIS_ARGUMENT (0), cursor = apsis_load (buffer->cursor), size = apsis_load (buffer->size);

  apsis_code_if (forward, apsis_less (cursor, size));
  apsis_code_result (forward, apsis_call_plain (buffer->advance));
  apsis_code_end (forward);
  apsis_code_do (forward, apsis_call (write_typing (lowering, editor, buffer), apsis_constant (' ')));
  apsis_code_do (replace, apsis_call_plain (buffer->remove));
  apsis_code_do (replace, apsis_call (buffer->insert, APSIS_ARGUMENT (0)));
  apsis_code_set (editor->begin, buffer->cursor, 0);
  apsis_code_do (editor->begin, apsis_call_plain (forward));

  apsis_code_if (code, apsis_at_most (role, apsis_constant (APSIS_ROLE_DOWN)));
  apsis_code_do (code, apsis_call (replace, turn_character (lowering, editor, buffer, code)));
  apsis_code_else_if (code, apsis_is (role, APSIS_ROLE_LEFT));
  apsis_code_store (code, buffer->cursor, apsis_call (buffer->before, cursor));
  apsis_code_if (code, apsis_not (cursor));
  apsis_code_op (code, APSIS_RT_OP_BACK);
  apsis_code_end (code);
  apsis_code_else_if (code, apsis_is (role, APSIS_ROLE_BACKSPACE));
  apsis_code_do (code, apsis_call_plain (buffer->remove));
  apsis_code_if (code, apsis_not (cursor));
  apsis_code_do (code, apsis_call_plain (forward));
  apsis_code_end (code);
  apsis_code_else_if (code, apsis_is (role, APSIS_ROLE_ENTER));
  apsis_code_store (code, buffer->cursor, size);
  apsis_code_while (code, apsis_is (apsis_load_at (buffer->text, size), ' '));
  apsis_code_do (code, apsis_call_plain (buffer->remove));
  apsis_code_end (code);
  apsis_editor_accept (editor, code, apsis_text_at (buffer->text));
  apsis_code_else (code);
  apsis_code_if (code, apsis_different (role, apsis_constant (APSIS_ROLE_RIGHT)));
  apsis_code_do (code, apsis_call (replace, role));
  apsis_code_end (code);
  apsis_code_do (code, apsis_call_plain (forward));
  apsis_code_end (code);
}

static void
lower (ApsisLowering *lowering, ApsisEditor *editor)
{
  ApsisTextBuffer *buffer = editor->state = g_new (ApsisTextBuffer, 1);
  guint most = 1;

  for (guint i = 0; i < editor->subjects->len; i++)
    {
      guint size = add_record (lowering, editor, i);

      most = MAX (most, size);
    }
  *buffer = apsis_text_buffer_new (lowering, editor, most, apsis_editor_font_format (lowering, &editor->large));
  editor->count = apsis_load (buffer->length);
  apsis_code_do (editor->begin, apsis_call (buffer->load, apsis_editor_load (editor)));
  (has_keyboard (editor) ? lower_keyboard : lower_wheel) (lowering, editor, buffer);
}

static void
note_text (const ApsisTextBuffer *buffer, ApsisCode *code)
{
  ApsisCell place = apsis_code_let (code, apsis_load (buffer->size));

  apsis_code_op_with (code, APSIS_RT_OP_NOTE, apsis_load (buffer->cursor));
  apsis_code_while (code, apsis_load (place));
  apsis_code_op_with (code, APSIS_RT_OP_NOTE, apsis_load_at (buffer->text, apsis_load (place)));
  apsis_code_add (code, place, -1);
  apsis_code_end (code);
  apsis_code_return_if (code, apsis_in_mode (APSIS_RT_PROBE));
}

/* As much shows as fits, from the start if the cursor is then in sight. */
static void
draw (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code)
{
  const ApsisTextBuffer *buffer = editor->state;
  const ApsisCode *filler = apsis_editor_pen_filler (lowering, editor->palette.accent);
  int left = editor->body.x + editor->gap, top = apsis_editor_text_top (&editor->large, editor->body);
  int thickness = 1 + lowering->build->in_colour, height = MIN (editor->large.font.height, editor->body.height);
  ApsisTerm room = apsis_constant (MAX (editor->body.width - 2 * editor->gap - thickness, 0)),
            cursor = apsis_load (buffer->cursor);
  int beyond = !lowering->build->in_colour && editor->body.height >= height + 2;
  ApsisTerm reached, start;
  ApsisCell from, to;

  note_text (buffer, code);
  from = apsis_code_let (code, apsis_constant (0));
  to = apsis_code_let (code, apsis_load (buffer->size));
  reached = apsis_call (buffer->fit, apsis_load (from), cursor);
  apsis_code_while (code, apsis_less (room, reached));
  apsis_code_add (code, from, 1);
  apsis_code_end (code);
  apsis_editor_pen_fill (lowering->build, editor->body, editor->palette.field);
  apsis_code_while (code, apsis_less (room, apsis_call (buffer->fit, apsis_load (from), apsis_load (to))));
  apsis_code_store (code, to, apsis_call (buffer->before, apsis_load (to)));
  apsis_code_end (code);
  apsis_code_do (code, apsis_call (apsis_editor_writer (lowering, &editor->large, editor->palette.ink, NULL),
                                   apsis_constant (left), apsis_constant (top)));
  if (has_keyboard (editor))
    {
      apsis_code_do (code, apsis_call (filler, apsis_plus (reached, left + 1), apsis_constant (top - beyond),
                                       apsis_constant (thickness), apsis_constant (height + 2 * beyond)));
      return;
    }
  start = apsis_load (
      apsis_code_let (code, apsis_call (buffer->fit, apsis_load (from),
                                        apsis_maximum (apsis_call (buffer->before, cursor), apsis_load (from)))));
  apsis_code_do (code,
                 apsis_call (filler, apsis_plus (start, left),
                             apsis_constant (MIN (top + height + 1, editor->body.y + editor->body.height - thickness)),
                             apsis_maximum (apsis_plus (apsis_subtract (reached, start), -1), apsis_constant (1)),
                             apsis_constant (thickness)));
}

const ApsisEditorSort apsis_text_sort = { .n_words = N_WORDS, .arrange = arrange, .lower = lower, .draw = draw };
