/* host/NAME.h and host/NAME.c: the constants and functions that bear the project's names. */
#include "export/code/c-code.h"

#include "export/code/c-runtime.h"

typedef struct
{
  ApsisForm *form;
  const char *prefix, *upper;
  const char *section; /* the part of the header that is being written */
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

/* Declares and defines a function that takes the display, and then @parameters, which begin with a comma. */
static void
add_function (const Code *code, const char *result, const char *name, const char *parameters, const char *body)
{
  g_autofree char *head =
      g_strdup_printf ("%s_%s (%s_display *display%s)", code->prefix, name, code->prefix, parameters);

  apsis_form_add (code->form, code->section, "%s%s%s;\n", result, g_str_has_suffix (result, "*") ? "" : " ", head);
  apsis_form_add (code->form, "FUNCTIONS", "\n%s\n%s\n{\n  %s;\n}\n", result, head, body);
}

static void
add_name (const Code *code, const char *part, const char *constant, const char *name)
{
  apsis_form_add (code->form, part, "    case %s: { static const char name[] = %s; return name; }\n", constant,
                  quote (code, name));
}

static void
add_screen (const Code *code, const ApsisHostPlanScreen *screen)
{
  ApsisForm *form = code->form;
  const char *constant =
      apsis_form_print (form, "%s_SCREEN_%s", code->upper, apsis_form_upper (form, screen->identifier));

  apsis_form_add (form, "SCREEN_CONSTANTS", "  %s,\n", constant);
  add_name (code, "SCREEN_NAMES", constant, screen->screen->name);
  add_function (code, "void", apsis_form_print (form, "show_%s", screen->identifier), "",
                apsis_form_print (form, "%s_show (display, %s)", code->prefix, constant));
}

/* An array's functions take the index first. */
static void
add_access (const Code *code, const ApsisHostPlanWidget *widget, const char *result, const char *verb,
            const char *parameters, const char *body)
{
  add_function (code, result, apsis_form_print (code->form, "%s_%s", verb, widget->identifier),
                apsis_form_print (code->form, "%s%s", widget->variable->count > 0 ? ", int index" : "", parameters),
                body);
}

static const char *
index_of (const ApsisHostPlanWidget *widget)
{
  return widget->variable->count > 0 ? "index" : "0";
}

static const char *
write_text (const Code *code, const ApsisHostPlanWidget *widget, const char *text)
{
  return apsis_form_print (code->form, "%s_rt_set_text (&display->rt, %u, %s, %s, %s)", code->prefix,
                           widget->variable->set_text, index_of (widget), text,
                           widget->variable->appends ? "true" : "false");
}

static const char *
write_numbers (const Code *code, const ApsisHostPlanWidget *widget, const char *values)
{
  const ApsisVariable *variable = widget->variable;

  if (widget->n_inputs > 1)
    return apsis_form_print (
        code->form, "const double values[] = { (double) %s, %s };\n\n  %s_rt_set (&display->rt, %u, values, %u)",
        index_of (widget), values, code->prefix, variable->set, variable->n_inputs + 1);
  if (variable->count > 0)
    return apsis_form_print (code->form, "%s_rt_set_two (display, %u, index, %s)", code->prefix, variable->set, values);
  return apsis_form_print (code->form, "%s_rt_set_number (display, %s, %u)", code->prefix, values, variable->set);
}

static const char *
write_showing (const Code *code, const ApsisHostPlanWidget *widget)
{
  GString *body = g_string_new (write_text (code, widget, "text"));

  g_string_append_printf (body, ";\n  return %s_rt_is_plain (text)", code->prefix);
  for (char **phrase = widget->variable->phrases; phrase != NULL && *phrase != NULL; phrase++)
    g_string_append_printf (body, "\n         || strcmp (text, %s) == 0", quote (code, *phrase));
  return apsis_form_keep (code->form, g_string_free (body, FALSE));
}

static void
add_setters (const Code *code, const ApsisHostPlanWidget *widget)
{
  ApsisForm *form = code->form;
  const char *parameters = apsis_form_keep (form, apsis_host_plan_list_values (widget, "double ", ""));
  const char *values = apsis_form_keep (form, apsis_host_plan_list_values (widget, "", ""));
  const char *verb = apsis_host_plan_verb (widget);

  if (widget->setter == APSIS_SETTER_BOOL)
    add_access (code, widget, "void", verb, ", bool on", write_numbers (code, widget, "on"));
  else if (widget->setter == APSIS_SETTER_STATE)
    add_access (code, widget, "void", verb, ", int state", write_numbers (code, widget, "state"));
  else if (widget->setter == APSIS_SETTER_NUMBER)
    add_access (code, widget, "void", verb, apsis_form_print (form, ", %s", parameters),
                write_numbers (code, widget, values));
  if (widget->setter == APSIS_SETTER_TEXT || widget->takes_text)
    add_access (code, widget, "bool", widget->takes_text ? "print" : verb, ", const char *text",
                write_showing (code, widget));
}

static void
add_getters (const Code *code, const ApsisHostPlanWidget *widget)
{
  ApsisForm *form = code->form;
  gboolean text = widget->setter == APSIS_SETTER_TEXT;
  const char *value = apsis_form_print (form, "%s_rt_get%s (&display->rt, %u, %s)", code->prefix, text ? "_text" : "",
                                        text ? widget->variable->get_text : widget->variable->get, index_of (widget));

  if (widget->setter == APSIS_SETTER_BOOL)
    add_access (code, widget, "bool", "get", "", apsis_form_print (form, "return %s > 0", value));
  else if (widget->setter == APSIS_SETTER_STATE)
    add_access (code, widget, "int", "get", "",
                apsis_form_print (form, "return %s_rt_to_state (%s)", code->prefix, value));
  else
    add_access (code, widget, text ? "const char *" : "double", "get", "", apsis_form_print (form, "return %s", value));
  add_access (code, widget, "bool", "has", "",
              text ? apsis_form_print (form, "return %s != NULL", value)
                   : apsis_form_print (form, "return %s_rt_is_known (%s)", code->prefix, value));
  add_access (code, widget, "void", "unset", "",
              text ? write_text (code, widget, "NULL") : write_numbers (code, widget, "(double) NAN"));
}

static void
add_widget (const Code *code, const ApsisHostPlanWidget *widget)
{
  ApsisForm *form = code->form;
  const char *constant =
      apsis_form_print (form, "%s_WIDGET_%s", code->upper, apsis_form_upper (form, widget->identifier));
  g_autofree char *summary = apsis_host_plan_summary (widget);

  apsis_form_add (form, "WIDGET_CONSTANTS", "  %s,\n", constant);
  add_name (code, "WIDGET_NAMES", constant, widget->variable->name);
  if (widget->states->len > 0)
    apsis_form_add (form, "STATE_CONSTANTS", "/* For %s_set_%s (). */\nenum\n{\n", code->prefix, widget->identifier);
  for (guint i = 0; i < widget->states->len; i++)
    apsis_form_add (form, "STATE_CONSTANTS", "  %s_STATE_%s%s\n", code->upper,
                    apsis_form_upper (form, widget->states->pdata[i]), i + 1 < widget->states->len ? "," : "\n};\n");
  if (widget->setter == APSIS_SETTER_NONE)
    return;
  apsis_form_add (form, code->section, "\n/* %s */\n", summary);
  add_setters (code, widget);
  if (widget->has_getter)
    add_getters (code, widget);
}

static void
add_scripts (const Code *code, const ApsisHostPlan *plan)
{
  ApsisForm *form = code->form;

  if (plan->scripts->len > 0)
    apsis_form_add (form, code->section, "\n/* The project's scripts. */\n");
  for (guint i = 0; i < plan->scripts->len; i++)
    add_function (code, "void", apsis_form_print (form, "run_%s", (const char *) plan->scripts->pdata[i]), "",
                  apsis_form_print (form, "const double script = %u;\n\n  %s_rt_set (&display->rt, %u, &script, 1)", i,
                                    code->prefix, plan->program->routines[APSIS_ROUTINE_RUN]));
}

static void
add_settings (const Code *code, const ApsisProgram *program)
{
  ApsisForm *form = code->form;

  if (program->routines[APSIS_ROUTINE_SAVE] == 0)
    return;
  apsis_form_add (
      form, code->section,
      "\n/* The variables that are settings, as a checked block of so many bytes. Restoring changes nothing,\n"
      " * and gives false, unless the block is whole and holds this design's settings. */\n"
      "#define %s_SETTINGS_SIZE %u\n",
      code->upper, (guint) program->settings_size);
  add_function (code, "void", "save_settings", ", uint8_t *block",
                apsis_form_print (form, "%s_rt_save (&display->rt, %u, block)", code->prefix,
                                  program->routines[APSIS_ROUTINE_SAVE]));
  add_function (code, "bool", "restore_settings", ", const uint8_t *block, size_t size",
                apsis_form_print (form, "return %s_rt_restore (&display->rt, %u, block, size)", code->prefix,
                                  program->routines[APSIS_ROUTINE_RESTORE]));
}

static void
add_keys (const Code *code, const ApsisKeypad *keypad)
{
  for (guint i = 0; keypad != NULL && i < keypad->n_keys; i++)
    {
      const ApsisKey *key = &keypad->keys[i];
      g_autofree char *name = g_strcanon (g_ascii_strup (key->name, -1), G_CSET_A_2_Z G_CSET_DIGITS, '_');

      apsis_form_add (code->form, "KEY_CONSTANTS", "  %s_KEY_%s = %u,\n", code->upper, name, key->index);
    }
}

static void
add_bus (ApsisForm *form)
{
  apsis_form_include (form, "BUS_DECLARATIONS", "bus.h.in");
  apsis_form_include (form, "BUS", "bus.c.in");
}

static void
write_pair (const Code *code, ApsisStorage *files, const char *folder)
{
  apsis_form_write (code->form, "host.h.in", files, apsis_form_print (code->form, "%s/%s.h", folder, code->prefix));
  apsis_form_write (code->form, "host.c.in", files, apsis_form_print (code->form, "%s/%s.c", folder, code->prefix));
}

void
apsis_export_add_c (ApsisStorage *files, const ApsisHostPlan *plan)
{
  g_autoptr (ApsisForm) form = apsis_form_new (plan);
  g_autofree char *upper = g_ascii_strup (plan->identifier, -1);
  Code code = { .form = form, .prefix = plan->identifier, .upper = upper };

  add_keys (&code, plan->bundle->target.model->keypad);
  code.section = "SHOW_DECLARATIONS";
  for (guint i = 0; i < plan->screens->len; i++)
    add_screen (&code, plan->screens->pdata[i]);
  code.section = "MORE_DECLARATIONS";
  add_scripts (&code, plan);
  add_settings (&code, plan->program);
  code.section = "SETTER_DECLARATIONS";
  for (guint i = 0; i < plan->widgets->len; i++)
    {
      add_widget (&code, plan->widgets->pdata[i]);
      apsis_form_release (form);
    }
  apsis_export_fill_c_runtime (form, plan);
  if (plan->on_bus)
    add_bus (form);
  write_pair (&code, files, "host");
  /* One of the Arduino library's sketches is for I²C. */
  if (!plan->on_bus)
    add_bus (form);
  write_pair (&code, files, apsis_form_print (form, "arduino/%s/src", plan->identifier));
}
