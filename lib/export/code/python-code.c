/* host/NAME.py. */
#include "export/code/python-code.h"

#include "base/files.h"
#include "export/code/template.h"

#define LINE_BYTES 56

/* A literal in plain ASCII. */
static const char *
quote (ApsisForm *form, const char *text)
{
  GString *out = g_string_new ("\"");

  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar character = g_utf8_get_char (text);

      if (g_ascii_isprint (*text) && *text != '"' && *text != '\\')
        g_string_append_c (out, *text);
      else
        g_string_append_printf (out, character > G_MAXUINT16 ? "\\U%08x" : "\\u%04x", character);
    }
  return apsis_form_keep (form, g_string_free (g_string_append_c (out, '"'), FALSE));
}

/* One of the port's files, with its first line as a heading, and without its imports: all are in one module here. */
static void
add_source (GString *out, const char *name)
{
  g_autofree char *path = g_strconcat ("host/python/", name, ".py", NULL);
  g_autoptr (GBytes) source = apsis_resource (path);
  g_auto (GStrv) lines = g_strsplit (g_bytes_get_data (source, NULL), "\n", -1);
  g_autofree char *body = NULL;
  char **line = lines + 1;

  while (**line == '\0' || g_str_has_prefix (*line, "import ") || g_str_has_prefix (*line, "from "))
    line++;
  body = g_strjoinv ("\n", line);
  g_string_append_printf (out, "\n\n# %s\n\n%s", g_strstrip (g_strdelimit (lines[0], "\"", ' ')), body);
}

static void
add_runtime (ApsisForm *form, const ApsisHostPlan *plan)
{
  static const char *const sources[] = { "layout",   "state",   "reader",      "arithmetic", "fitting",
                                         "machine",  "painter", "supervision", "navigation", "controls",
                                         "messages", "calls",   "ports" };
  gsize size;
  const guint8 *image = g_bytes_get_data (plan->program->image, &size);
  GString *hex = apsis_form_part (form, "IMAGE");

  for (guint i = 0; i < G_N_ELEMENTS (sources); i++)
    add_source (apsis_form_part (form, "RUNTIME"), sources[i]);
  for (gsize i = 0; i < size; i++)
    {
      const char digits[] = { "0123456789abcdef"[image[i] >> 4], "0123456789abcdef"[image[i] & 15], '\0' };

      g_string_append (hex, i % LINE_BYTES == 0 ? "    \"" : "");
      g_string_append (hex, digits);
      g_string_append (hex, (i + 1) % LINE_BYTES == 0 || i + 1 == size ? "\"\n" : "");
    }
  if (plan->on_bus)
    {
      add_source (apsis_form_part (form, "BUS"), "bus");
      apsis_form_include (form, "BUS", "bus.py.in");
      apsis_form_add (form, "MORE_NAMES", "    \"I2C_ADDRESS\", \"I2CPort\",\n");
    }
  if (plan->program->routines[APSIS_ROUTINE_SAVE] != 0)
    apsis_form_include (form, "SETTINGS", "settings.py.in");
}

static void
add_screen (ApsisForm *form, const ApsisHostPlanScreen *screen)
{
  const char *name = apsis_form_upper (form, screen->identifier);

  apsis_form_add (form, "SCREEN_CONSTANTS", "    %s = %s\n", name, quote (form, screen->screen->name));
  apsis_form_add (form, "METHODS", "\n    def show_%s(self) -> None:\n        self.show(Screen.%s)\n",
                  screen->identifier, name);
}

/* An array's methods take the index first. @parameters begin with a comma, if there are any. */
static void
add_method (ApsisForm *form, const ApsisHostPlanWidget *widget, const char *verb, const char *parameters,
            const char *result, const char *body)
{
  g_autofree char *summary = apsis_host_plan_summary (widget);

  apsis_form_add (form, "METHODS", "\n    def %s_%s(self%s%s) -> %s:\n        \"\"\"%s\"\"\"\n        %s\n", verb,
                  widget->identifier, widget->variable->count > 0 ? ", index: int" : "", parameters, result,
                  g_str_equal (verb, "print") ? "text in place of the number" : summary, body);
}

/* As a last argument, in nothing but escapes. */
static const char *
list_phrases (ApsisForm *form, const ApsisVariable *variable)
{
  GString *list = NULL;

  if (variable->phrases == NULL || *variable->phrases == NULL)
    return "";
  list = g_string_new (", phrases=(");
  for (char **phrase = variable->phrases; *phrase != NULL; phrase++)
    {
      guint count = 0;

      for (const char *at = *phrase; *at != '\0'; at = g_utf8_next_char (at), count++)
        {
          g_string_append (list, count == 0 ? "\n            \"" : count % 10 == 0 ? "\"\n            \"" : "");
          g_string_append_printf (list, g_utf8_get_char (at) > 0xFFFF ? "\\U%08x" : "\\u%04x", g_utf8_get_char (at));
        }
      g_string_append (list, "\",");
    }
  return apsis_form_keep (form, g_string_free (g_string_append_c (list, ')'), FALSE));
}

static void
add_setters (ApsisForm *form, const ApsisHostPlanWidget *widget, const char *index)
{
  const ApsisVariable *variable = widget->variable;
  const char *parameters = apsis_form_keep (form, apsis_host_plan_list_values (widget, "", ": Optional[float]"));
  const char *values = apsis_form_keep (form, apsis_host_plan_list_values (widget, "", ""));

  if (widget->setter == APSIS_SETTER_BOOL)
    {
      parameters = "on: Optional[bool]";
      values = "bool(on) if on is not None else None";
    }
  else if (widget->setter == APSIS_SETTER_STATE)
    {
      parameters = "state: Optional[int]";
      values = "state";
    }
  else if (widget->n_inputs > variable->n_inputs)
    values = apsis_form_print (form, "*(%s)[:%u]", values, variable->n_inputs);
  if (widget->setter != APSIS_SETTER_TEXT)
    add_method (form, widget, apsis_host_plan_verb (widget), apsis_form_print (form, ", %s", parameters), "None",
                apsis_form_print (form, "self._set(%u, %s, %s)", variable->set, index, values));
  if (widget->setter == APSIS_SETTER_TEXT || widget->takes_text)
    add_method (form, widget, widget->takes_text ? "print" : apsis_host_plan_verb (widget), ", text: Optional[str]",
                "None",
                apsis_form_print (form, "self._set_text(%u, %s, text, lines=%s%s)", variable->set_text, index,
                                  variable->appends ? "True" : "False", list_phrases (form, variable)));
}

static void
add_widget (ApsisForm *form, const ApsisHostPlanWidget *widget)
{
  static const struct
  {
    const char *result, *getter;
  } types[] = { [APSIS_SETTER_TEXT] = { "Optional[str]", "text" },
                [APSIS_SETTER_STATE] = { "Optional[int]", "state" },
                [APSIS_SETTER_BOOL] = { "Optional[bool]", "bool" },
                [APSIS_SETTER_NUMBER] = { "Optional[float]", "number" } };

  const ApsisVariable *variable = widget->variable;
  const char *index = variable->count > 0 ? apsis_form_print (form, "_check_index(index, %u)", variable->count) : "0";

  apsis_form_add (form, "WIDGET_CONSTANTS", "    %s = %s\n", apsis_form_upper (form, widget->identifier),
                  quote (form, variable->name));
  for (guint i = 0; i < widget->states->len; i++)
    apsis_form_add (form, "STATE_CONSTANTS", "    %s: Final = %u\n", apsis_form_upper (form, widget->states->pdata[i]),
                    i);
  if (widget->setter != APSIS_SETTER_NONE)
    add_setters (form, widget, index);
  if (widget->has_getter)
    add_method (form, widget, "get", "", types[widget->setter].result,
                apsis_form_print (form, "return self._get_%s(%u, %s)", types[widget->setter].getter,
                                  widget->setter == APSIS_SETTER_TEXT ? variable->get_text : variable->get, index));
}

void
apsis_export_add_python (ApsisStorage *files, const ApsisHostPlan *plan)
{
  g_autoptr (ApsisForm) form = apsis_form_new (plan);
  const ApsisKeypad *keypad = plan->bundle->target.model->keypad;

  for (guint i = 0; keypad != NULL && i < keypad->n_keys; i++)
    apsis_form_add (form, "KEYS", "    %u: %s,\n", keypad->keys[i].index, quote (form, keypad->keys[i].name));
  for (guint i = 0; i < plan->screens->len; i++)
    add_screen (form, plan->screens->pdata[i]);
  for (guint i = 0; i < plan->scripts->len; i++)
    apsis_form_add (form, "METHODS",
                    "\n    def run_%s(self) -> None:\n"
                    "        self._line.call(lambda rt: rt_set(rt, %u, %u), navigates=True)\n",
                    (const char *) plan->scripts->pdata[i], plan->program->routines[APSIS_ROUTINE_RUN], i);
  for (guint i = 0; i < plan->widgets->len; i++)
    {
      add_widget (form, plan->widgets->pdata[i]);
      apsis_form_release (form);
    }
  add_runtime (form, plan);
  apsis_form_write (form, "host.py.in", files, apsis_form_print (form, "host/%s.py", plan->identifier));
}
