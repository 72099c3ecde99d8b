/* host/NAME.h and host/NAME.c: the constants and functions that bear the project's names. */
#include "export/code/c-code.h"

#include "export/code/c-tables.h"

typedef struct
{
  ApsisForm *form;
  const char *prefix, *upper;
} Code;

/* Only what is sure to mean itself in a C string is left as it is: "??/" is a backslash, for one. */
static const char *
quote (const Code *code, const char *text)
{
  GString *out = g_string_new ("\"");

  for (; *text != '\0'; text++)
    if (g_ascii_isalnum (*text) || strchr (" -_.,:()+", *text) != NULL)
      g_string_append_c (out, *text);
    else
      g_string_append_printf (out, "\\%03o", (guint8) *text);
  return apsis_form_keep (code->form, g_string_free (g_string_append_c (out, '"'), FALSE));
}

static void
add_screen (const Code *code, const ApsisHostPlanScreen *screen)
{
  ApsisForm *form = code->form;
  g_autofree char *constant =
      g_strdup_printf ("%s_SCREEN_%s", code->upper, apsis_form_upper (form, screen->identifier));
  g_autofree char *head =
      g_strdup_printf ("%s_show_%s (%s_display *display)", code->prefix, screen->identifier, code->prefix);

  apsis_form_add (form, "SCREEN_CONSTANTS", "  %s,\n", constant);
  apsis_form_add (form, "SCREEN_NAMES", "    case %s: return %s;\n", constant, quote (code, screen->screen->name));
  apsis_form_add (form, "SHOW_DECLARATIONS", "void %s;\n", head);
  apsis_form_add (form, "FUNCTIONS", "\nvoid\n%s\n{\n  show (display, %s, 0);\n}\n", head, constant);
}

/* @values is what fills the array of numbers, or NULL for text. */
static void
add_setter (const Code *code, const ApsisHostPlanWidget *widget, const char *verb, const char *parameters,
            const char *values)
{
  ApsisForm *form = code->form;
  g_autofree char *head = g_strdup_printf ("%s_%s_%s (%s_display *display, %s)", code->prefix, verb, widget->identifier,
                                           code->prefix, parameters);

  apsis_form_add (form, "SETTER_DECLARATIONS", "void %s;\n", head);
  apsis_form_add (form, "FUNCTIONS", "\nvoid\n%s\n{\n", head);
  if (values != NULL)
    apsis_form_add (form, "FUNCTIONS", "  const double values[%u] = { %s };\n\n", widget->n_inputs, values);
  apsis_form_add (form, "FUNCTIONS", "  store (display, %s_WIDGET_%s, %s, -1);\n}\n", code->upper,
                  apsis_form_upper (form, widget->identifier), values != NULL ? "NULL, values" : "text, NULL");
}

static void
add_number_setter (const Code *code, const ApsisHostPlanWidget *widget)
{
  g_autofree char *parameters = apsis_host_plan_list_values (widget, "double ", "");
  g_autofree char *values = apsis_host_plan_list_values (widget, "", "");

  add_setter (code, widget, apsis_host_plan_verb (widget), parameters, values);
}

static void
add_state_setter (const Code *code, const ApsisHostPlanWidget *widget)
{
  ApsisForm *form = code->form;
  g_autofree char *value = apsis_host_plan_state_formula (widget);

  apsis_form_add (form, "STATE_CONSTANTS", "/* For %s_set_%s (). */\nenum\n{\n", code->prefix, widget->identifier);
  for (guint i = 0; i < widget->states->len; i++)
    apsis_form_add (form, "STATE_CONSTANTS", "  %s_STATE_%s%s\n", code->upper,
                    apsis_form_upper (form, widget->states->pdata[i]), i + 1 < widget->states->len ? "," : "\n};\n");
  add_setter (code, widget, "set", "int state", value);
}

static void
add_widget (const Code *code, const ApsisHostPlanWidget *widget)
{
  ApsisForm *form = code->form;
  const char *name = apsis_form_upper (form, widget->identifier);
  g_autofree char *summary = apsis_host_plan_summary (widget);

  apsis_form_add (form, "WIDGET_CONSTANTS", "  %s_WIDGET_%s,\n", code->upper, name);
  apsis_form_add (form, "WIDGET_NAMES", "    case %s_WIDGET_%s: return %s;\n", code->upper, name,
                  quote (code, widget->name));
  if (widget->setter != APSIS_SETTER_NONE)
    apsis_form_add (form, "SETTER_DECLARATIONS", "\n/* %s */\n", summary);
  if (widget->setter == APSIS_SETTER_TEXT)
    add_setter (code, widget, apsis_host_plan_verb (widget), "const char *text", NULL);
  else if (widget->setter == APSIS_SETTER_BOOL)
    add_setter (code, widget, "set", "bool on", "on ? 1.0 : 0.0");
  else if (widget->setter == APSIS_SETTER_STATE)
    add_state_setter (code, widget);
  else if (widget->setter == APSIS_SETTER_NUMBER)
    add_number_setter (code, widget);
  if (widget->takes_text)
    add_setter (code, widget, "print", "const char *text", NULL);
}

static void
add_keys (const Code *code, const ApsisKeypad *keypad)
{
  guint32 mask = 0;

  for (guint i = 0; keypad != NULL && i < keypad->n_keys; i++)
    {
      const ApsisKey *key = &keypad->keys[i];
      g_autofree char *name = g_strcanon (g_ascii_strup (key->name, -1), G_CSET_A_2_Z G_CSET_DIGITS, '_');

      apsis_form_add (code->form, "KEY_CONSTANTS", "  %s_KEY_%s = %u,\n", code->upper, name, key->index);
      mask |= key->index < 32 ? 1U << key->index : 0;
    }
  apsis_form_add (code->form, "KEYPAD", "0x%X", mask);
}

void
apsis_export_add_c (ApsisStorage *files, const ApsisHostPlan *plan)
{
  g_autoptr (ApsisForm) form = apsis_form_new (plan);
  const Code code = { form, plan->identifier, apsis_form_upper (form, plan->identifier) };
  const ApsisTarget *target = &plan->bundle->target;
  gboolean gtt = target->model->dialect == APSIS_DIALECT_GTT;
  g_autofree char *header = g_strconcat ("host/", plan->identifier, ".h", NULL);
  g_autofree char *source = g_strconcat ("host/", plan->identifier, ".c", NULL);

  apsis_form_add (form, "IS_GTT", "%d", gtt);
  apsis_form_add (form, "HAS_SCRIPTS", "%d", apsis_target_can (target, APSIS_CAN_SCRIPTS));
  apsis_form_add (form, "HAS_TOUCH", "%d", apsis_target_can (target, APSIS_CAN_TOUCH));
  apsis_form_add (form, "INPUT_SIZE", "%d",
                  gtt                                            ? 4 + APSIS_MAX_SENT
                  : apsis_target_can (target, APSIS_CAN_SCRIPTS) ? 2 + APSIS_MAX_SENT
                                                                 : 6);
  add_keys (&code, target->model->keypad);
  for (guint i = 0; i < plan->screens->len; i++)
    add_screen (&code, plan->screens->pdata[i]);
  for (guint i = 0; i < plan->widgets->len; i++)
    add_widget (&code, plan->widgets->pdata[i]);
  apsis_export_fill_c_tables (form, plan);
  apsis_form_include (form, "SENDING", "sending.c.in");
  apsis_form_include (form, "RECEIVING", "receiving.c.in");
  apsis_form_write (form, "host.h.in", files, header);
  apsis_form_write (form, "host.c.in", files, source);
}
