/* arduino/NAME: what makes the C code a library, with an example sketch for a serial line and one for I²C. */
#include "export/code/arduino.h"

#include "base/text.h"
#include "compiler/widgets/widget-list.h"
#include "export/code/template.h"

#include <math.h>

/* So that the sketch of a large design stays an example. */
#define MOST_UPDATES 12

/* What the operator sets is left to the operator. */
static gboolean
is_reading (const ApsisHostPlanWidget *widget)
{
  const ApsisVariable *variable = widget->variable;

  return widget->setter == APSIS_SETTER_NUMBER && !variable->saved
         && !apsis_kind_name_is (variable->kind, APSIS_WIDGET_CONTROL);
}

static void
add_update (ApsisForm *form, const ApsisHostPlan *plan, const ApsisHostPlanWidget *widget)
{
  const ApsisVariable *variable = widget->variable;
  gboolean has_range = isfinite (variable->maximum - variable->minimum);
  g_autofree char *first = apsis_number_format (has_range ? variable->minimum : 0);
  g_autofree char *range = apsis_number_format (has_range ? variable->maximum - variable->minimum : 100);

  apsis_form_add (form, "UPDATES", "  %s_%s_%s (&display%s", plan->identifier, apsis_host_plan_verb (widget),
                  widget->identifier, variable->count > 0 ? ", 0" : "");
  for (guint i = 0; i < widget->n_inputs; i++)
    apsis_form_add (form, "UPDATES", ", reading * %s%s%s", range, g_str_equal (first, "0") ? "" : " + ",
                    g_str_equal (first, "0") ? "" : first);
  apsis_form_add (form, "UPDATES", ");\n");
}

void
apsis_export_add_arduino (ApsisStorage *files, const ApsisHostPlan *plan)
{
  static const char *const sketches[] = { "serial", "i2c" };
  g_autoptr (ApsisForm) form = apsis_form_new (plan);
  const char *folder = apsis_form_print (form, "arduino/%s", plan->identifier);
  guint count = 0;

  for (guint i = 0; i < plan->widgets->len; i++)
    if (is_reading (plan->widgets->pdata[i]) && count++ < MOST_UPDATES)
      add_update (form, plan, plan->widgets->pdata[i]);
  if (count == 0)
    apsis_form_add (form, "UPDATES", "  (void) reading;\n");
  apsis_form_include (form, "COMMON", "arduino/common.ino.in");
  apsis_form_write (form, "arduino/library.properties.in", files,
                    apsis_form_print (form, "%s/library.properties", folder));
  for (guint i = 0; i < G_N_ELEMENTS (sketches); i++)
    apsis_form_write (form, apsis_form_print (form, "arduino/%s.ino.in", sketches[i]), files,
                      apsis_form_print (form, "%s/examples/%s/%s.ino", folder, sketches[i], sketches[i]));
}
