/* The keys that an editor shows on the screen. They are a table, which one loop draws and another searches. */
#include "compiler/entry/editor-keys.h"

#include "compiler/entry/editor-code.h"
#include "compiler/entry/editor-fonts.h"
#include "compiler/entry/editor-pen.h"
#include "compiler/lowering/control-code.h"
#include "program/table.h"

/* A key's look is its role, or this plus the page while it is pressed. */
#define PRESSED 128

enum
{
  SIDE_X,
  SIDE_Y,
  SIDE_WIDTH,
  SIDE_HEIGHT,
  N_SIDES
};

static const ApsisEditorKey *
key_at (const ApsisEditor *editor, guint index)
{
  return &g_array_index (editor->keys, ApsisEditorKey, index);
}

/* The place of @value in @table, whose words are @values; it is added if it is not there. */
static guint
place_once (ApsisCode *table, GArray *values, int value)
{
  for (guint i = 0; i < values->len; i++)
    if (g_array_index (values, int, i) == value)
      return i;
  g_array_append_val (values, value);
  apsis_table_add_word (table, value);
  return values->len - 1;
}

/* A routine of a key's index and a side. On a large screen a byte picks one of the few sizes that the keys share. */
static ApsisCode *
write_sides (ApsisLowering *lowering, const ApsisEditor *editor)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 2), *table = apsis_table_new (lowering->codes);
  ApsisCode *sizes = apsis_table_new (lowering->codes);
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (int));
  gboolean large = MAX (lowering->build->screen.width, lowering->build->screen.height) > G_MAXUINT8;
  ApsisTerm byte = apsis_table_byte (table, apsis_add (apsis_times (APSIS_ARGUMENT (0), N_SIDES), APSIS_ARGUMENT (1)));

  for (guint i = 0; i < editor->keys->len; i++)
    {
      ApsisRect box = key_at (editor, i)->box;
      const int sides[] = { box.x, box.y, box.width, box.height };

      for (guint side = 0; side < N_SIDES; side++)
        apsis_table_add_byte (table, large ? place_once (sizes, values, sides[side]) : (guint) sides[side]);
    }
  apsis_code_result (code, large ? apsis_table_word (sizes, byte) : byte);
  return code;
}

/* A routine of a key's index. */
static ApsisCode *
write_role (ApsisLowering *lowering, const ApsisEditor *editor)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 1), *table = apsis_table_new (lowering->codes);
  ApsisTerm place = APSIS_ARGUMENT (0);

  for (guint page = 0; page < editor->n_pages; page++)
    for (guint i = 0; i < editor->keys->len; i++)
      apsis_table_add_byte (table, key_at (editor, i)->roles[page]);
  if (editor->n_pages > 1)
    place = apsis_add (place, apsis_times (apsis_load (editor->page), editor->keys->len));
  apsis_code_result (code, editor->filter != NULL ? apsis_call (editor->filter, apsis_table_byte (table, place))
                                                  : apsis_table_byte (table, place));
  return code;
}

/* The texts of the roles below APSIS_N_ROLES, up to the last that a key has. */
static ApsisCode *
list_captions (ApsisLowering *lowering, const ApsisEditor *editor)
{
  ApsisCode *table = apsis_table_new (lowering->codes);
  int rooms[APSIS_N_ROLES] = { 0 };
  guint count = 1;

  for (guint i = 0; i < editor->keys->len * editor->n_pages; i++)
    {
      const ApsisEditorKey *key = key_at (editor, i / editor->n_pages);
      guint8 role = key->roles[i % editor->n_pages];

      if (role == APSIS_ROLE_NONE || role >= APSIS_N_ROLES)
        continue;
      rooms[role] = APSIS_CAPTION_ROOM (key);
      count = MAX (count, role + 1U);
    }
  for (guint role = 0; role < count; role++)
    {
      g_autofree char *caption = apsis_role_caption (lowering->build, &editor->captions, role);
      g_autofree char *shown = apsis_editor_font_cut (&editor->captions, caption, rooms[role]);

      apsis_table_add_address (table, apsis_table_for_text (lowering->codes, shown));
    }
  return table;
}

/* Appends what fits the caption of @role, and gives its width. */
static ApsisTerm
fit_caption (ApsisLowering *lowering, const ApsisEditor *editor, ApsisCode *code, ApsisTerm role)
{
  ApsisCell letter = apsis_lower_memory (lowering, NULL, "caption of a key", APSIS_CELL_BYTE, 3, NULL);
  ApsisCell text = apsis_code_let (code, apsis_text_at (letter));

  apsis_code_set (code, letter, APSIS_RT_TEXT_WHOLE);
  apsis_code_store (code, apsis_cell_after (letter, 1), role);
  apsis_code_if (code, apsis_less (role, apsis_constant (APSIS_N_ROLES)));
  apsis_code_store (code, text, apsis_text_from (apsis_table_word (list_captions (lowering, editor), role)));
  apsis_code_end (code);
  return apsis_fit_text (apsis_editor_font_format (lowering, &editor->captions), apsis_load (text));
}

/* For a key that types, for any other, and for one that is lit: a routine for its face, and one for its caption. */
static ApsisCode *
list_styles (ApsisLowering *lowering, const ApsisEditor *editor)
{
  const ApsisPalette *palette = &editor->palette;
  const ApsisColour faces[] = { palette->key, palette->command_key, palette->accent };
  ApsisCode *table = apsis_table_new (lowering->codes);

  for (guint i = 0; i < G_N_ELEMENTS (faces); i++)
    {
      gboolean lit = i == G_N_ELEMENTS (faces) - 1;

      apsis_table_add_address (table, apsis_editor_pen_facer (lowering, (ApsisKeyFace){ .colour = faces[i],
                                                                                        .ground = palette->panel,
                                                                                        .radius = editor->radius,
                                                                                        .filled = lit }));
      apsis_table_add_address (
          table, apsis_editor_writer (lowering, &editor->captions, lit ? palette->on_accent : palette->ink, NULL));
    }
  return table;
}

/* The key that accepts is lit unless it is pressed, and the others only while they are. */
static ApsisCode *
write_paint (ApsisLowering *lowering, const ApsisEditor *editor)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 2), *styles = list_styles (lowering, editor);
  const ApsisCode *side = write_sides (lowering, editor);
  ApsisTerm role = apsis_load (apsis_code_let (code, apsis_call (write_role (lowering, editor), APSIS_ARGUMENT (0))));
  ApsisTerm lit =
      apsis_different (apsis_at_most (apsis_constant (PRESSED), APSIS_ARGUMENT (1)), apsis_is (role, APSIS_ROLE_ENTER));
  ApsisTerm style = APSIS_ARGUMENT (1), box[N_SIDES], spare;

  apsis_code_store (
      code, apsis_argument (1),
      apsis_choose (lit, apsis_constant (4), apsis_times (apsis_less (role, apsis_constant (APSIS_N_ROLES)), 2)));
  for (guint i = 0; i < N_SIDES; i++)
    box[i] = apsis_load (apsis_code_let (code, apsis_call (side, APSIS_ARGUMENT (0), apsis_constant (i))));
  apsis_code_do (code, apsis_call_with (apsis_table_word (styles, style), box, N_SIDES));
  /* A font of pixels ends each character with an empty column. */
  spare = apsis_plus (apsis_subtract (box[SIDE_WIDTH], fit_caption (lowering, editor, code, role)),
                      editor->captions.font.coded != NULL ? editor->captions.font.height / 7 : 0);
  box[SIDE_X] = apsis_add (box[SIDE_X], apsis_divide (spare, apsis_constant (2)));
  box[SIDE_Y] = apsis_add (
      box[SIDE_Y], apsis_divide (apsis_plus (box[SIDE_HEIGHT], -editor->captions.font.height), apsis_constant (2)));
  apsis_code_do (code, apsis_call_with (apsis_table_word (styles, apsis_plus (style, 1)), box, 2));
  return code;
}

/* The index of the key that was touched last. */
static ApsisCell
touched_key (ApsisLowering *lowering)
{
  return apsis_lower_memory (lowering, NULL, "key that is touched", APSIS_CELL_BYTE, 1, NULL);
}

void
apsis_editor_draw_keys (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code)
{
  ApsisCode *look = apsis_code_new (lowering->codes, 1);
  ApsisTerm role = apsis_call (write_role (lowering, editor), APSIS_ARGUMENT (0));
  ApsisTerm state[] = { apsis_load (editor->n_pages > 1 ? editor->page : editor->subject), apsis_constant (0) };

  if (editor->by_touch)
    {
      state[1] = apsis_choose (apsis_is_pressed (lowering->control), apsis_load (touched_key (lowering)),
                               apsis_constant (PRESSED));
      role = apsis_choose (apsis_equal (state[1], APSIS_ARGUMENT (0)),
                           editor->n_pages > 1 ? apsis_plus (state[0], PRESSED) : apsis_constant (PRESSED), role);
    }
  apsis_code_result (look, role);
  apsis_editor_draw_repeated (lowering, editor, code,
                              &(ApsisRepeated){ .count = editor->keys->len,
                                                .most_look = PRESSED + APSIS_EDITOR_PAGES,
                                                .look = look,
                                                .paint = write_paint (lowering, editor),
                                                .state = state,
                                                .n_state = 1 + editor->by_touch });
}

/* The gap after a key belongs to it. A finger that slides away goes on repeating the key that it pressed. */
void
apsis_editor_touch_keys (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code)
{
  ApsisCode *within = apsis_code_new (lowering->codes, 2);
  const ApsisCode *side = write_sides (lowering, editor), *role = write_role (lowering, editor);
  ApsisCell touched = touched_key (lowering);
  ApsisTerm key = apsis_load (touched), offset = APSIS_ARGUMENT (1);

  apsis_code_store (within, apsis_argument (1), apsis_subtract (offset, apsis_call (side, key, APSIS_ARGUMENT (0))));
  apsis_code_result (within,
                     apsis_and (apsis_at_most (apsis_constant (0), offset),
                                apsis_less (apsis_plus (offset, -editor->gap),
                                            apsis_call (side, key, apsis_plus (APSIS_ARGUMENT (0), SIDE_WIDTH)))));

  apsis_code_if (code, apsis_phase_is (APSIS_RT_PRESS));
  apsis_code_set (code, touched, editor->keys->len - 1);
  apsis_code_while (code,
                    apsis_not (apsis_and (apsis_and (apsis_call (within, apsis_constant (SIDE_X), APSIS_CONTROL_X),
                                                     apsis_call (within, apsis_constant (SIDE_Y), APSIS_CONTROL_Y)),
                                          apsis_call (role, key))));
  apsis_code_return_if (code, apsis_not (key));
  apsis_code_add (code, touched, -1);
  apsis_code_end (code);
  apsis_code_end (code);
  apsis_code_do (code, apsis_call (editor->press, APSIS_ARGUMENT (0), apsis_call (role, key)));
}
