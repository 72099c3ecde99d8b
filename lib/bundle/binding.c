/* Bindings. */
#include "bundle/binding.h"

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

  g_clear_pointer (&binding->font, apsis_coded_font_unref);
}

void
apsis_binding_unref (ApsisBinding *binding)
{
  g_atomic_rc_box_release_full (binding, binding_clear);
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
