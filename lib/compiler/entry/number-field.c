/* What the two editors for numbers share. */
#include "compiler/entry/number-field.h"

#include "base/text.h"
#include "compiler/entry/editor-code.h"
#include "compiler/entry/editor-fonts.h"
#include "compiler/entry/editor-memory.h"
#include "compiler/entry/editor-pen.h"
#include "compiler/values/grid.h"
#include "compiler/values/store-code.h"
#include "program/table.h"

#include <math.h>

#define DIGITS_WITH_NO_LIMIT 6
#define MOST_DECIMALS 6
#define LARGEST_PIXEL_FONT 16

int
apsis_number_whole_digits (const ApsisVariable *variable)
{
  double largest = MAX (fabs (variable->minimum), fabs (variable->maximum));
  int digits = 1;

  if (!isfinite (largest))
    largest = MAX (pow (10, DIGITS_WITH_NO_LIMIT) - 1, MIN (fabs (variable->minimum), fabs (variable->maximum)));
  if (!isfinite (largest))
    return DIGITS_WITH_NO_LIMIT;
  while (pow (10, digits) <= largest)
    digits++;
  return digits;
}

int
apsis_number_step_decimals (const ApsisVariable *variable)
{
  int decimals = 0;

  if (variable->decimals >= 0)
    return variable->decimals;
  while (decimals < MOST_DECIMALS && round (variable->step * pow (10, decimals)) / pow (10, decimals) != variable->step)
    decimals++;
  return decimals;
}

static char *
spell_limit (const ApsisBuild *build, double limit, int decimals)
{
  g_autofree char *format = g_strdup_printf ("%%.%df", MAX (decimals, 0));
  char digits[G_ASCII_DTOSTR_BUF_SIZE], *text;

  if (!isfinite (limit))
    return g_strdup ("");
  text = decimals >= 0 && g_ascii_strtod (g_ascii_formatd (digits, sizeof digits, format, limit), NULL) == limit
             ? g_strdup (digits)
             : apsis_number_format (limit);
  return g_strdelimit (text, ".", build->point != 0 ? build->point : '.');
}

char *
apsis_number_describe_range (const ApsisBuild *build, const ApsisEditorFont *font, const ApsisVariable *variable,
                             int room)
{
  const char *dots = apsis_measures_find (font->measures, g_utf8_get_char ("…")) != NULL ? "…" : "..";
  ApsisEnds ends = apsis_variable_ends (variable);

  if (!isfinite (variable->minimum) && !isfinite (variable->maximum))
    return g_strdup ("");
  for (int brevity = 0;; brevity++)
    {
      g_autofree char *low = spell_limit (build, ends.minimum, brevity == 0 ? variable->decimals : -1);
      g_autofree char *high = spell_limit (build, ends.maximum, brevity == 0 ? variable->decimals : -1);
      const char *space = brevity < 2 ? " " : "";
      g_autofree char *text =
          g_strconcat (low, space, dots, space, high, brevity < 3 && *high != '\0' ? variable->unit : NULL, NULL);

      if (brevity == 3 || apsis_editor_font_width (font, g_strstrip (text)) <= room)
        return g_strdup (g_strstrip (text));
    }
}

/* The widest that its field must hold. @unit may be NULL. */
static char *
make_sample (const ApsisVariable *variable, const char *unit)
{
  int decimals = apsis_number_step_decimals (variable);
  g_autofree char *digits = g_strnfill (apsis_number_whole_digits (variable) + decimals, '0');

  return g_strconcat (variable->minimum < 0 ? "-" : "", digits, decimals > 0 ? "." : "", unit, NULL);
}

void
apsis_number_choose_font (ApsisBuild *build, ApsisEditor *editor, const char *more)
{
  g_autoptr (GString) characters = g_string_new (APSIS_NUMBER_CHARACTERS);
  g_autofree char *widest = g_strdup ("");

  g_string_append_printf (characters, "%s%c", more, build->point != 0 ? build->point : '.');
  for (guint i = 0; i < editor->subjects->len; i++)
    {
      g_autofree char *sample =
          make_sample (apsis_editor_variable (editor, i), apsis_editor_variable (editor, i)->unit);

      g_string_append (characters, sample);
      if (apsis_editor_font_width (&editor->small, sample) > apsis_editor_font_width (&editor->small, widest))
        {
          g_free (widest);
          widest = g_steal_pointer (&sample);
        }
    }
  apsis_editor_font_choose (build, editor, &editor->large,
                            (ApsisFontWish){ .characters = characters->str,
                                             .height = MIN (editor->body.height - 2,
                                                            build->in_colour ? 2 * editor->line : LARGEST_PIXEL_FONT),
                                             .sample = widest,
                                             .room = editor->body.width - 2 * editor->gap });
}

/* It has half the field, or all that the widest number leaves. */
static char *
fit_unit (const ApsisEditor *editor, guint subject)
{
  const char *unit = apsis_editor_variable (editor, subject)->unit;
  g_autofree char *number = make_sample (apsis_editor_variable (editor, subject), NULL);
  int left = editor->body.width - 2 * editor->gap - apsis_editor_font_width (&editor->large, number);

  return apsis_editor_font_cut (&editor->large, unit != NULL ? unit : "", MAX (editor->body.width / 2, left));
}

int
apsis_number_room (const ApsisEditor *editor, guint subject)
{
  g_autofree char *unit = fit_unit (editor, subject);

  return MAX (editor->body.width - 2 * editor->gap - apsis_editor_font_width (&editor->large, unit), 1);
}

ApsisNumberLimits
apsis_number_limits_new (ApsisLowering *lowering, ApsisEditor *editor)
{
  ApsisCell cells = apsis_editor_memory (lowering, editor, APSIS_ANY_NUMBER, 2);

  return (ApsisNumberLimits){ .minimum = cells, .maximum = apsis_cell_after (cells, 1) };
}

static void
give_fitted (ApsisLowering *lowering, ApsisCode *code, const ApsisEditor *editor, guint subject, int decimals)
{
  ApsisTextFormat format = { .measures = editor->large.measures,
                             .room = apsis_number_room (editor, subject),
                             .decimals = decimals,
                             .point = lowering->build->point };

  apsis_code_result (code, apsis_fit_number (apsis_table_for_format (lowering->codes, &format), APSIS_ARGUMENT (0)));
}

ApsisCode *
apsis_number_begin_record (ApsisLowering *lowering, ApsisEditor *editor, guint subject, const ApsisNumberLimits *limits,
                           int decimals, const ApsisTerm *by_digit, ApsisTerm *value)
{
  const ApsisVariable *variable = apsis_editor_variable (editor, subject);
  g_autofree char *unit = fit_unit (editor, subject);
  ApsisReference reference;
  ApsisCode *load = apsis_editor_begin_record (lowering, editor, subject, &reference);
  ApsisCode *spell = apsis_code_new (lowering->codes, 1);

  apsis_code_set (load, limits->minimum, apsis_variable_ends (variable).minimum);
  apsis_code_set (load, limits->maximum, apsis_variable_ends (variable).maximum);
  *value = apsis_read_number (lowering, &reference);
  if (by_digit != NULL && variable->decimals < 0)
    {
      apsis_code_if (spell, *by_digit);
      give_fitted (lowering, spell, editor, subject, decimals);
      apsis_code_end (spell);
    }
  give_fitted (lowering, spell, editor, subject, variable->decimals);
  apsis_table_add_address (editor->records, apsis_table_for_text (lowering->codes, unit));
  apsis_table_add_address (editor->records, spell);
  apsis_table_add_word (editor->records, decimals);
  return load;
}

ApsisTerm
apsis_number_spell (const ApsisEditor *editor, ApsisTerm value)
{
  return apsis_call_with (apsis_editor_word (editor, APSIS_NUMBER_SPELL), &value, 1);
}

static ApsisTerm
unit_width (ApsisLowering *lowering, const ApsisEditor *editor)
{
  return apsis_fit_text (apsis_editor_font_format (lowering, &editor->large),
                         apsis_text_from (apsis_editor_word (editor, APSIS_NUMBER_UNIT)));
}

ApsisTerm
apsis_number_begin_field (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code)
{
  apsis_editor_pen_fill (lowering->build, editor->body, editor->palette.field);
  return apsis_load (
      apsis_code_let (code, apsis_subtract (apsis_constant (editor->body.x + editor->body.width - editor->gap),
                                            unit_width (lowering, editor))));
}

void
apsis_number_write (ApsisLowering *lowering, ApsisEditor *editor, ApsisCode *code, ApsisTerm left, gboolean selected)
{
  const ApsisPalette *palette = &editor->palette;
  ApsisTerm unit = unit_width (lowering, editor);
  ApsisRect body = editor->body;

  if (selected)
    apsis_code_do (code, apsis_call (apsis_editor_pen_facer (
                                         lowering, (ApsisKeyFace){ .colour = palette->accent, .filled = TRUE }),
                                     apsis_plus (left, -editor->gap), apsis_constant (body.y),
                                     apsis_subtract (apsis_constant (body.x + body.width + editor->gap), left),
                                     apsis_constant (body.height)));
  apsis_code_do (code, apsis_call (apsis_editor_writer (lowering, &editor->large,
                                                        selected ? palette->on_accent : palette->ink, &unit),
                                   left, apsis_constant (apsis_editor_text_top (&editor->large, body))));
}
