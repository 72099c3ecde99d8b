/* Turning a widget's value into bytes. */
#include "bundle/binding.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"
#include "protocol/command.h"
#include "protocol/gtt/gtt.h"

#include <math.h>

static GBytes *
no_bytes (void)
{
  return g_bytes_new_static ("", 0);
}

ApsisBinding *
apsis_binding_new (void)
{
  ApsisBinding *binding = g_atomic_rc_box_new (ApsisBinding);

  *binding = (ApsisBinding){ .id = -1,
                             .before = no_bytes (),
                             .after = no_bytes (),
                             .slots = g_array_new (FALSE, FALSE, sizeof (ApsisSlot)),
                             .n_inputs = 1,
                             .depth = 1,
                             .states = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref),
                             .decimals = -1,
                             .unit = g_strdup ("") };
  for (guint i = 0; i < G_N_ELEMENTS (binding->reactions); i++)
    binding->reactions[i] = (ApsisReaction){ .before = no_bytes (), .screen = -1, .after = no_bytes () };
  return binding;
}

ApsisBinding *
apsis_binding_ref (ApsisBinding *binding)
{
  return g_atomic_rc_box_acquire (binding);
}

static void
binding_clear (gpointer data)
{
  ApsisBinding *binding = data;

  g_clear_pointer (&binding->alone, apsis_binding_unref);
  g_clear_pointer (&binding->measures, apsis_measures_unref);
  g_bytes_unref (binding->unknown);
  g_bytes_unref (binding->pause);
  g_bytes_unref (binding->removal);
  g_bytes_unref (binding->looks[APSIS_PHASE_PRESS]);
  g_bytes_unref (binding->looks[APSIS_PHASE_RELEASE]);
  g_free (binding->name);
  g_free (binding->unit);
  g_bytes_unref (binding->before);
  g_bytes_unref (binding->after);
  g_array_unref (binding->slots);
  g_ptr_array_unref (binding->states);
  g_strfreev (binding->state_names);
  g_strfreev (binding->first_lines);
  g_clear_pointer (&binding->font, apsis_coded_font_unref);
  for (guint i = 0; i < G_N_ELEMENTS (binding->reactions); i++)
    {
      g_bytes_unref (binding->reactions[i].before);
      g_bytes_unref (binding->reactions[i].after);
    }
}

void
apsis_binding_unref (ApsisBinding *binding)
{
  g_atomic_rc_box_release_full (binding, binding_clear);
}

static void
fill_slot (const ApsisSlot *slot, ApsisDialect dialect, guint8 *bytes, int value)
{
  for (guint i = 0; i < slot->width; i++)
    bytes[slot->offset + (apsis_dialect_byte_order (dialect) == APSIS_BIG_ENDIAN ? slot->width - 1 - i : i)] =
        (guint) value >> 8 * i;
}

int
apsis_binding_fit_line (const ApsisBinding *binding, const char *line, GByteArray *codes)
{
  int width = 0;

  for (const char *at = line; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);
      guint8 code = binding->font != NULL ? apsis_coded_font_code (binding->font, character) : 0;
      guint size = binding->font != NULL ? 1 : g_utf8_next_char (at) - at;
      int advance = code != 0 ? apsis_font_measure (binding->font->font, &code, 1) : 0;

      if (g_unichar_iscntrl (character) || (binding->font != NULL && code == 0))
        continue;
      if ((binding->room > 0 && width + advance > binding->room)
          || (binding->max_bytes > 0 && codes->len + size > binding->max_bytes))
        break;
      g_byte_array_append (codes, binding->font != NULL ? &code : (const guint8 *) at, size);
      width += advance;
    }
  return width;
}

static void
put_line (const ApsisBinding *binding, ApsisDialect dialect, const char *line, guint n_below, GByteArray *out)
{
  g_autoptr (GByteArray) codes = g_byte_array_new ();
  int spare = binding->room - apsis_binding_fit_line (binding, line, codes);
  guint start = out->len;

  apsis_append_bytes (out, binding->before);
  for (guint i = 0; i < binding->slots->len; i++)
    {
      const ApsisSlot *slot = &g_array_index (binding->slots, ApsisSlot, i);

      fill_slot (slot, dialect, out->data + start,
                 slot->from + (binding->first_lines != NULL ? (int) n_below * slot->to : spare * slot->to / 2));
    }
  g_byte_array_append (out, codes->data, codes->len);
  apsis_append_bytes (out, binding->after);
}

GStrv
apsis_binding_split_lines (const char *text)
{
  g_autofree char *ended = g_strconcat (text, g_str_has_suffix (text, "\n") ? "" : "\n", NULL);
  GStrv lines = g_strsplit (ended, "\n", -1);

  g_clear_pointer (&lines[g_strv_length (lines) - 1], g_free);
  return lines;
}

void
apsis_binding_put_text (const ApsisBinding *binding, ApsisDialect dialect, const char *text, GByteArray *out)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_auto (GStrv) lines = binding->appends ? apsis_binding_split_lines (valid) : NULL;

  g_return_if_fail (binding->type == APSIS_VALUE_TEXT);
  if (lines == NULL)
    put_line (binding, dialect, valid, 0, out);
  else
    for (guint i = 0, count = g_strv_length (lines); i < count; i++)
      if (binding->first_lines == NULL || count - i <= binding->depth)
        put_line (binding, dialect, lines[i], count - 1 - i, out);
}

/* Where @value lies between @from and @to. Halves round up, as in generated code. */
static int
spread (const ApsisBinding *binding, double value, int from, int to)
{
  double part = (value - binding->minimum) / (binding->maximum - binding->minimum);

  return (int) floor (from + (isnan (part) ? 0 : CLAMP (part, 0, 1)) * (to - from) + 0.5);
}

char *
apsis_binding_format (const ApsisBinding *binding, double value)
{
  char format[16], digits[G_ASCII_DTOSTR_BUF_SIZE];
  double scale = pow (10, binding->decimals);
  g_autofree char *plain = apsis_number_format (value);

  if (binding->decimals < 0 || !(fabs (value) < 1e15))
    return g_strconcat (plain, binding->unit, NULL);
  g_snprintf (format, sizeof format, "%%.%df", binding->decimals);
  /* Adding 0 turns a negative zero into a plain one. */
  return g_strconcat (g_ascii_formatd (digits, sizeof digits, format, round (value * scale) / scale + 0.0),
                      binding->unit, NULL);
}

static gboolean
has_room_for_whole_part (const ApsisBinding *binding, const char *number)
{
  g_autoptr (GByteArray) codes = g_byte_array_new ();
  gsize length = MIN (strcspn (number, "."), strlen (number) - strlen (binding->unit));
  g_autofree char *whole = g_strndup (number, length);

  apsis_binding_fit_line (binding, whole, codes);
  return codes->len == length;
}

void
apsis_binding_put_numbers (const ApsisBinding *binding, ApsisDialect dialect, const double *values,
                           const double *previous, GByteArray *out)
{
  guint start = out->len;

  if (binding->type == APSIS_VALUE_TEXT)
    {
      g_autofree char *text = apsis_binding_format (binding, values[0]);

      g_autofree char *dashes = g_strconcat ("--", binding->unit, NULL);

      /* Cut short, it would be read as another number. */
      apsis_binding_put_text (binding, dialect, has_room_for_whole_part (binding, text) ? text : dashes, out);
    }
  else if (binding->type == APSIS_VALUE_STATE)
    apsis_append_bytes (out, binding->states->pdata[spread (binding, values[0], 0, (int) binding->states->len - 1)]);
  else
    {
      apsis_append_bytes (out, binding->before);
      for (guint i = 0; i < binding->slots->len; i++)
        {
          const ApsisSlot *slot = &g_array_index (binding->slots, ApsisSlot, i);
          gboolean earlier = slot->previous && previous != NULL && !isnan (previous[slot->input]);

          fill_slot (slot, dialect, out->data + start,
                     spread (binding, (earlier ? previous : values)[slot->input], slot->from, slot->to));
        }
    }
}

static gboolean
parse_state (const ApsisBinding *binding, const char *value, double *number)
{
  static const char *const switches[] = { "off", "on", "false", "true", "no", "yes" };

  for (guint i = 0; binding->state_names[i] != NULL; i++)
    if (apsis_names_match (binding->state_names[i], value))
      {
        *number = i;
        return TRUE;
      }
  for (guint i = 0; binding->states->len == 2 && i < G_N_ELEMENTS (switches); i++)
    if (g_ascii_strcasecmp (switches[i], value) == 0)
      {
        *number = i % 2;
        return TRUE;
      }
  return apsis_number_parse (value, number);
}

static gboolean
parse_numbers (const ApsisBinding *binding, const char *value, double *numbers)
{
  g_auto (GStrv) words = g_strsplit_set (value, " \t;", -1);
  guint count = 0;

  for (char **word = words; *word != NULL; word++)
    if (**word != '\0' && (count == binding->n_inputs || !apsis_number_parse (*word, &numbers[count++])))
      return FALSE;
  return count == binding->n_inputs;
}

gboolean
apsis_binding_parse (const ApsisBinding *binding, const char *value, double *numbers, GError **error)
{
  g_autofree char *names = NULL;

  if (binding->type == APSIS_VALUE_NONE)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” has no value that can be set."), binding->name);
  if (binding->state_names == NULL)
    return parse_numbers (binding, value, numbers)
           || apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT,
                          apsis_ngettext ("“%s” takes %u number, not “%s”.", "“%s” takes %u numbers, not “%s”.",
                                          binding->n_inputs),
                          binding->name, binding->n_inputs, value);
  if (parse_state (binding, value, numbers))
    return TRUE;
  names = g_strjoinv (", ", binding->state_names);
  return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” has no state “%s”. Its states are: %s."),
                     binding->name, value, names);
}

gboolean
apsis_binding_put (const ApsisBinding *binding, ApsisDialect dialect, const char *value, double *memory,
                   GByteArray *out, GError **error)
{
  double numbers[APSIS_MAX_INPUTS] = { 0 };

  if (binding->type == APSIS_VALUE_TEXT && (binding->decimals < 0 || !apsis_number_parse (value, numbers)))
    {
      apsis_binding_put_text (binding, dialect, value, out);
      return TRUE;
    }
  if (!apsis_binding_parse (binding, value, numbers, error))
    return FALSE;
  apsis_binding_put_numbers (binding, dialect, numbers, memory, out);
  if (memory != NULL)
    memcpy (memory, numbers, binding->n_inputs * sizeof *numbers);
  return TRUE;
}

char *
apsis_binding_format_report (const ApsisBinding *binding, ApsisDialect dialect, ApsisPhase phase)
{
  gboolean key = binding->input == APSIS_INPUT_KEY, press = phase == APSIS_PHASE_PRESS;
  guint id = binding->input_id;

  if (dialect == APSIS_DIALECT_GTT)
    return g_strdup_printf ("FC %02X 00 02 %02X %02X", key ? APSIS_GTT_MESSAGE_KEY : APSIS_GTT_MESSAGE_TOUCH, phase,
                            key ? 'A' + id : id);
  if (key)
    return g_strdup_printf ("%02X", id + (press ? 'A' : 'a'));
  return g_strdup_printf ("%02X", id + (press ? APSIS_GLK_PRESS : APSIS_GLK_RELEASE));
}
