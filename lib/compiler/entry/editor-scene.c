/* An editor as one of the compiler's scenes. */
#include "compiler/entry/editor-scene.h"

#include "base/text.h"
#include "compiler/entry/editor-code.h"
#include "compiler/entry/editor-fonts.h"
#include "compiler/entry/editor-guard.h"
#include "compiler/entry/editor-keys.h"
#include "compiler/entry/editor-layout.h"
#include "compiler/entry/editor-pen.h"
#include "compiler/entry/number-field.h"
#include "compiler/entry/own-parts.h"
#include "compiler/lowering/control-code.h"
#include "compiler/paint/paint.h"
#include "compiler/paint/text-block.h"
#include "compiler/problems.h"
#include "compiler/project-kinds.h"
#include "compiler/scene.h"
#include "compiler/start-settings.h"
#include "compiler/store.h"

#define CENTRE_KEY "●"

static ApsisEditor *
lowered_editor (ApsisLowering *lowering)
{
  apsis_editor_lower (lowering, lowering->piece->data);
  return lowering->piece->data;
}

/* What cannot change beneath another pop-up stays in sight around it. */
static void
stay_in_sight (const ApsisLowering *lowering, ApsisCode *code)
{
  if (lowering->piece->shows_value)
    return;
  apsis_code_if (code, apsis_in_mode (APSIS_RT_UPDATE));
  apsis_code_area (code, lowering->piece->bounds);
  apsis_code_end (code);
}

static void
draw_title (ApsisLowering *lowering, ApsisCode *code)
{
  stay_in_sight (lowering, code);
  apsis_editor_draw_title (lowering, lowered_editor (lowering), code);
}

static void
draw_hint (ApsisLowering *lowering, ApsisCode *code)
{
  apsis_editor_draw_hint (lowering, lowered_editor (lowering), code);
}

static void
draw_body (ApsisLowering *lowering, ApsisCode *code)
{
  ApsisEditor *editor = lowered_editor (lowering);

  apsis_guard_close_if_cancelled (lowering, editor, code);
  stay_in_sight (lowering, code);
  editor->sort->draw (lowering, editor, code);
}

static void
touch_body (ApsisLowering *lowering, ApsisCode *code)
{
  ApsisEditor *editor = lowered_editor (lowering);

  editor->sort->touch (lowering, editor, code);
}

static void
draw_keys (ApsisLowering *lowering, ApsisCode *code)
{
  stay_in_sight (lowering, code);
  apsis_editor_draw_keys (lowering, lowered_editor (lowering), code);
}

static void
touch_keys (ApsisLowering *lowering, ApsisCode *code)
{
  apsis_editor_touch_keys (lowering, lowered_editor (lowering), code);
}

static void
answer_keypad (ApsisLowering *lowering, ApsisCode *code)
{
  ApsisEditor *editor = lowered_editor (lowering);

  apsis_code_do (code, apsis_call (editor->press, APSIS_ARGUMENT (0),
                                   apsis_key_roles_look_up (&editor->roles, lowering->codes, APSIS_CONTROL_X)));
}

static const ApsisKind frame_kind = APSIS_OWN_KIND (.answer = answer_keypad);
static const ApsisKind title_kind = APSIS_OWN_KIND (.draw = draw_title);
static const ApsisKind hint_kind = APSIS_OWN_KIND (.draw = draw_hint);
static const ApsisKind body_kind = APSIS_OWN_KIND (.draw = draw_body, .answer = touch_body);
static const ApsisKind keys_kind = APSIS_OWN_KIND (.draw = draw_keys, .answer = touch_keys);

/* The words of the project that it shows. */
static void
list_words (const ApsisEditor *editor, GString *words)
{
  for (guint i = 0; i < editor->subjects->len; i++)
    {
      const ApsisVariable *variable = apsis_editor_variable (editor, i);

      g_string_append (words, apsis_editor_subject (editor, i)->title);
      g_string_append (words, variable->unit != NULL ? variable->unit : "");
      for (char **choice = variable->captions; choice != NULL && *choice != NULL; choice++)
        g_string_append (words, *choice);
    }
}

/* A text that comes from a host may have any character. Those of Latin-1 cost little but in a font of one's own. */
void
apsis_editor_list_characters (const ApsisBuild *build, const ApsisEditor *editor, GString *characters)
{
  gboolean own_font = !build->in_colour && apsis_node_is_set (apsis_node_child (build->project, "entry", 0), "font");

  list_words (editor, characters);
  g_string_append_printf (characters, APSIS_NUMBER_CHARACTERS " /%c", build->point != 0 ? build->point : '.');
  for (guint role = 0; role < APSIS_N_ROLES; role++)
    {
      g_autofree char *signs = apsis_role_caption (build, NULL, role);

      if (role < APSIS_ROLE_SHIFT || role > APSIS_ROLE_SPACE || editor->sort == &apsis_text_sort)
        g_string_append (characters, signs);
    }
  g_string_append (characters, editor->by_touch ? "" : CENTRE_KEY);
  for (gunichar character = ' '; editor->sort == &apsis_text_sort && character <= (own_font ? '~' : 0xFF); character++)
    g_string_append_unichar (characters, character);
  for (guint i = 0; editor->sort == &apsis_text_sort && i < editor->subjects->len; i++)
    for (char **start = apsis_editor_subject (editor, i)->declaration->starts; start != NULL && *start != NULL; start++)
      g_string_append (characters, *start);
}

static void
check_glyphs (ApsisBuild *build, const ApsisEditor *editor)
{
  g_autoptr (GString) words = g_string_new (NULL), missing = g_string_new (NULL);

  list_words (editor, words);
  for (guint role = 0; role < APSIS_N_ROLES; role++)
    {
      g_autofree char *caption = apsis_role_caption (build, &editor->small, role);

      if (role < APSIS_ROLE_SHIFT || role > APSIS_ROLE_SPACE || editor->n_pages > 1)
        g_string_append (words, caption);
    }
  g_string_append (words, "0123456789");
  for (const char *at = words->str; *at != '\0' && missing->len < 100; at = g_utf8_next_char (at))
    if (g_unichar_isgraph (g_utf8_get_char (at))
        && apsis_measures_find (editor->small.measures, g_utf8_get_char (at)) == NULL)
      apsis_text_add_once (missing, g_utf8_get_char (at));
  if (missing->len > 0)
    apsis_report_warning (build, "missing-glyph",
                          _ ("Its font has no glyph for %s. Choose another font, or give this one a fallback."),
                          missing->str);
}

static void
check_captions (ApsisBuild *build, const ApsisEditor *editor)
{
  g_autofree char *cut = apsis_editor_find_cut_caption (build, editor, &editor->captions);

  if (cut != NULL)
    apsis_report_warning (build, "clipped-text",
                          _ ("“%s” is too long for its key on this display. Use a shorter word."), cut);
}

/* A range takes the longest form that leaves its title some room. */
static void
write_hints (const ApsisBuild *build, ApsisEditor *editor, int room)
{
  for (guint i = 0; i < editor->subjects->len; i++)
    {
      ApsisSubject *subject = apsis_editor_subject (editor, i);
      const ApsisVariable *variable = subject->declaration->variable;
      guint most = variable->captions != NULL ? g_strv_length (variable->captions) : variable->length;
      int spare;

      g_free (subject->hint);
      subject->hint = g_strdup ("");
      spare = room - apsis_editor_hint_width (build, editor, i);
      g_free (subject->hint);
      subject->hint = !editor->counts ? apsis_number_describe_range (build, &editor->small, variable, spare)
                      : most > 0      ? g_strdup_printf ("/%u", most)
                                      : g_strdup ("   ");
    }
}

/* Only seven keys have signs of their own, which it can show. */
static void
paint_legend (ApsisBuild *build, gconstpointer data)
{
  const ApsisEditor *editor = data;
  static const guint8 roles[] = { APSIS_ROLE_LEFT, APSIS_ROLE_CANCEL, APSIS_ROLE_UP,
                                  APSIS_ROLE_DOWN, APSIS_ROLE_RIGHT,  APSIS_ROLE_ENTER };
  g_auto (GStrv) signs = g_new0 (char *, G_N_ELEMENTS (roles) + 1);
  g_auto (GStrv) parts = g_new0 (char *, 4);
  ApsisTextFont *font = apsis_build_font (build, editor->small.font.node);

  for (guint i = 0; i < G_N_ELEMENTS (roles); i++)
    signs[i] = apsis_role_caption (build, &editor->small, roles[i]);
  parts[0] = g_strconcat (signs[0], " ", signs[1], NULL);
  parts[1] = g_strconcat (signs[2], signs[3], editor->sort != &apsis_choice_sort ? " " : NULL, signs[4], NULL);
  parts[2] = g_strconcat (CENTRE_KEY " ", signs[5], NULL);
  for (guint i = 0; i < 3; i++)
    {
      g_autofree char *text =
          apsis_editor_font_cut (&editor->small, parts[i], editor->legend.width * (i == 1 ? 2 : 4) / 10);

      apsis_paint_text (build, &(ApsisTextBlock){ .font = font,
                                                  .text = text,
                                                  .box = editor->legend,
                                                  .align = i,
                                                  .valign = 2,
                                                  .colour = editor->palette.faint });
    }
}

static void
add_frame (ApsisBuild *build, ApsisEditor *editor)
{
  const ApsisPalette *palette = &editor->palette;

  apsis_own_part_begin (build, &frame_kind, editor->box);
  build->piece->data = editor;
  build->piece->listens = apsis_build_hears_keys (build) ? APSIS_RT_BY_ANY_KEY : 0;
  if (editor->framed)
    apsis_editor_pen_frame (build, editor->box, palette->border);
  if (build->in_colour)
    apsis_editor_pen_fill (build, editor->field, palette->field);
  apsis_editor_pen_frame (build, editor->field, palette->border);
  if (!apsis_rect_is_empty (editor->legend))
    apsis_paint (build, editor->legend, APSIS_BAKE_AUTO, paint_legend, editor);
  apsis_own_part_end (build);
}

/* A part that @shows_value is left out while a pop-up covers some of it, so that no number shows in part. */
static void
add_part (ApsisBuild *build, ApsisEditor *editor, const ApsisKind *kind, ApsisRect box, gboolean shows_value,
          gboolean touched)
{
  ApsisPart *part;

  if (box.height < editor->small.font.height || box.width < 2 * editor->line)
    return;
  part = apsis_own_part_begin (build, kind, box);
  build->piece->data = editor;
  build->piece->changes = TRUE;
  build->piece->shows_value = shows_value;
  build->piece->listens = touched ? APSIS_RT_BY_TOUCH : 0;
  /* The keys may lie around the field, and one of them must stand for all if they are not to seem to overlap it. */
  if (kind == &keys_kind)
    part->bounds = g_array_index (editor->keys, ApsisEditorKey, 0).box;
  apsis_own_part_end (build);
}

/* The small font served to measure everything, but as the program runs it writes only these. */
static void
narrow_small_font (const ApsisBuild *build, ApsisEditor *editor)
{
  g_autofree char *refusal = apsis_role_caption (build, &editor->small, APSIS_ROLE_NONE);
  g_autoptr (GString) text = g_string_new (refusal);

  g_string_append (text, " .0123456789…");
  for (guint i = 0; i < editor->subjects->len; i++)
    g_string_append_printf (text, "%s%s", apsis_editor_subject (editor, i)->title,
                            apsis_editor_subject (editor, i)->hint);
  apsis_editor_font_narrow (&editor->small, text->str);
}

static void
begin_popup (ApsisBuild *build, ApsisEditor *editor)
{
  g_autofree char *background = g_strdup_printf ("#%06x", editor->palette.panel & 0xFFFFFF);
  gboolean needs_id = apsis_build_can (build, APSIS_CAN_SCRIPTS) && !apsis_build_can (build, APSIS_CAN_CARD);
  int id = needs_id ? apsis_store_spare_id (build, APSIS_FILE_SCRIPT, apsis_editor_seat ()) : 0;

  editor->screen = apsis_node_new (&apsis_screen_kind);
  apsis_node_set_text (&editor->screen, "name", "entry");
  apsis_node_set_text (&editor->screen, "background", background);
  apsis_node_set_bool (&editor->screen, "popup", TRUE);
  apsis_node_set_clamped (&editor->screen, "x", editor->box.x);
  apsis_node_set_clamped (&editor->screen, "y", editor->box.y);
  apsis_node_set_clamped (&editor->screen, "width", editor->box.width);
  apsis_node_set_clamped (&editor->screen, "height", editor->box.height);
  apsis_node_set_clamped (&editor->screen, "timeout", editor->timeout);
  editor->number = build->scenes->len;
  apsis_scene_draw (build, editor->screen);
  build->scene->result->id = MAX (id, 0);
  if (editor->small.font.face != NULL)
    apsis_bit_set (build->scene->fonts, editor->small.font.id);
}

void
apsis_editor_add_scene (ApsisBuild *build, ApsisEditor *editor, const char *characters)
{
  ApsisRect keys = { 0 };

  editor->palette = apsis_palette_choose (build);
  editor->counts = editor->sort == &apsis_text_sort || editor->sort == &apsis_choice_sort;
  apsis_editor_measure (build, editor);
  apsis_editor_font_choose (build, editor, &editor->small,
                            (ApsisFontWish){ .characters = characters, .height = editor->line });
  write_hints (build, editor, MIN (build->screen.width, 18 * editor->line) * 2 / 3);
  editor->sort->arrange (build, editor);
  write_hints (build, editor, editor->hint.width);
  check_glyphs (build, editor);
  check_captions (build, editor);
  begin_popup (build, editor);
  add_frame (build, editor);
  narrow_small_font (build, editor);
  add_part (build, editor, &title_kind, editor->title, FALSE, FALSE);
  add_part (build, editor, &hint_kind, editor->hint, TRUE, FALSE);
  add_part (build, editor, &body_kind, editor->body, editor->sort->touch == NULL,
            editor->by_touch && editor->sort->touch != NULL);
  for (guint i = 0; i < editor->keys->len; i++)
    keys = apsis_rect_union (keys, g_array_index (editor->keys, ApsisEditorKey, i).box);
  add_part (build, editor, &keys_kind, keys, FALSE, editor->by_touch);
  build->scene = NULL;
}
