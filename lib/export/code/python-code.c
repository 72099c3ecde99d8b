/* host/NAME.py. */
#include "export/code/python-code.h"

#include "export/code/template.h"

#define LINE_BYTES 32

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

static const char *
quote_bytes (ApsisForm *form, GBytes *bytes)
{
  gsize size = 0;
  const guint8 *data = bytes != NULL ? g_bytes_get_data (bytes, &size) : NULL;
  GString *out;

  if (size == 0)
    return "b\"\"";
  out = g_string_new ("bytes.fromhex(");
  for (gsize i = 0; i < size; i++)
    {
      if (i % LINE_BYTES == 0)
        g_string_append (out, i > 0 ? "\"\n            \"" : size > LINE_BYTES ? "\n            \"" : "\"");
      g_string_append_c (g_string_append_c (out, "0123456789abcdef"[data[i] >> 4]), "0123456789abcdef"[data[i] & 15]);
    }
  return apsis_form_keep (form, g_string_free (g_string_append (out, "\")"), FALSE));
}

static const char *
truth (gboolean value)
{
  return value ? "True" : "False";
}

static void
add_value_fields (ApsisForm *form, const ApsisHostPlanRow *row)
{
  static const char *const types[] = { NULL, "text", "number", "state" };
  const ApsisBinding *binding = row->binding;

  apsis_form_add (form, "ROWS", "        type=\"%s\", appends=%s, depth=%u,\n", types[binding->type],
                  truth (binding->appends), binding->depth);
  if (binding->type == APSIS_VALUE_STATE)
    {
      apsis_form_add (form, "ROWS", "        states=(\n");
      for (guint i = 0; i < binding->states->len; i++)
        {
          g_autoptr (GString) state = g_string_new (quote_bytes (form, binding->states->pdata[i]));

          g_string_replace (state, "\n", "\n    ", 0);
          apsis_form_add (form, "ROWS", "            %s,\n", state->str);
        }
      apsis_form_add (form, "ROWS", "        ),\n");
      return;
    }
  apsis_form_add (form, "ROWS", "        before=%s,\n", quote_bytes (form, binding->before));
  for (guint i = 0; binding->slots != NULL && i < binding->slots->len; i++)
    {
      const ApsisSlot *slot = &g_array_index (binding->slots, ApsisSlot, i);

      apsis_form_add (form, "ROWS", "%s            _Slot(%u, %u, %u, %s, %d, %d),\n%s",
                      i == 0 ? "        slots=(\n" : "", slot->offset, slot->width, slot->input, truth (slot->previous),
                      slot->from, slot->to, i == binding->slots->len - 1 ? "        ),\n" : "");
    }
  if (binding->type != APSIS_VALUE_TEXT)
    return;
  apsis_form_add (form, "ROWS", "        after=%s,\n        max_bytes=%u, decimals=%d, unit=%s,\n",
                  quote_bytes (form, binding->after), binding->max_bytes, binding->decimals,
                  quote (form, binding->decimals >= 0 && binding->unit != NULL ? binding->unit : ""));
  if (row->font >= 0)
    apsis_form_add (form, "ROWS", "        font=%d, room=%d,\n", row->font, binding->room);
  if (binding->first_lines == NULL)
    return;
  apsis_form_add (form, "ROWS", "        first_lines=(\n");
  for (char **line = binding->first_lines; *line != NULL; line++)
    apsis_form_add (form, "ROWS", "            %s,\n", quote (form, *line));
  apsis_form_add (form, "ROWS", "        ),\n");
}

static void
add_input_fields (ApsisForm *form, const ApsisHostPlan *plan, const ApsisBinding *binding)
{
  static const char *const inputs[] = { NULL, "BUTTON", "TOGGLE", "SLIDER", "KEY" };

  apsis_form_add (form, "ROWS", "        input=EventType.%s, input_id=%u,\n", inputs[binding->input],
                  binding->input_id);
  if (binding->input == APSIS_INPUT_SLIDER)
    apsis_form_add (form, "ROWS", "        travel=(%d, %d), vertical=%s,\n", binding->input_from, binding->input_to,
                    truth (binding->vertical));
  for (guint i = 0; binding->host_driven && i < G_N_ELEMENTS (binding->reactions); i++)
    {
      const ApsisReaction *reaction = &binding->reactions[i];
      const ApsisHostPlanScreen *screen = reaction->screen >= 0 ? plan->screens->pdata[reaction->screen] : NULL;
      g_autoptr (GString) fields = g_string_new (NULL);

      g_string_printf (fields, "\n        %s,\n        %s%s,\n        %s", quote_bytes (form, reaction->before),
                       screen != NULL ? "Screen." : "None",
                       screen != NULL ? apsis_form_upper (form, screen->identifier) : "",
                       quote_bytes (form, reaction->after));
      g_string_replace (fields, "\n", "\n        ", 0);
      apsis_form_add (form, "ROWS", "%s            _Reaction(%s),\n%s", i == 0 ? "        reactions=(\n" : "",
                      fields->str, i == 0 ? "" : "        ),\n");
    }
}

static void
add_row (ApsisForm *form, const ApsisHostPlan *plan, const ApsisHostPlanRow *row)
{
  const ApsisBinding *binding = row->binding;

  apsis_form_add (form, "ROWS", "    _Row(\n        Widget.%s,\n", apsis_form_upper (form, row->widget->identifier));
  if (binding->type != APSIS_VALUE_TEXT && apsis_host_plan_count_inputs (binding) > 0)
    apsis_form_add (form, "ROWS", "        limits=(%s, %s), initial=%s,\n", apsis_form_number (form, binding->minimum),
                    apsis_form_number (form, binding->maximum), apsis_form_number (form, binding->initial));
  if (binding->type != APSIS_VALUE_NONE)
    add_value_fields (form, row);
  if (binding->input != APSIS_INPUT_NONE)
    add_input_fields (form, plan, binding);
  apsis_form_add (form, "ROWS", "    ),\n");
}

static void
add_font (ApsisForm *form, const GArray *glyphs)
{
  apsis_form_add (form, "FONTS", "    {");
  for (guint i = 0; i < glyphs->len; i++)
    {
      const ApsisHostPlanGlyph *glyph = &g_array_index (glyphs, ApsisHostPlanGlyph, i);

      apsis_form_add (form, "FONTS", "%s%u: (%u, %u),", i % 5 == 0 ? "\n        " : " ", glyph->character, glyph->code,
                      glyph->width);
    }
  apsis_form_add (form, "FONTS", "\n    },\n");
}

static void
add_screen (ApsisForm *form, const ApsisHostPlanScreen *screen)
{
  const char *name = apsis_form_upper (form, screen->identifier);

  apsis_form_add (form, "SCREEN_CONSTANTS", "    %s = %s\n", name, quote (form, screen->screen->name));
  apsis_form_add (form, "METHODS", "\n    def show_%s(self) -> None:\n        self.show(Screen.%s)\n",
                  screen->identifier, name);
  apsis_form_add (form, "SCREENS", "    Screen.%s: _Screen(\n        %u,\n        %s,\n        (", name,
                  screen->screen->id, quote_bytes (form, screen->bytes));
  for (guint i = 0; i < screen->rows->len; i++)
    apsis_form_add (form, "SCREENS", "%s%u,",
                    i == 0        ? ""
                    : i % 16 == 0 ? "\n         "
                                  : " ",
                    g_array_index (screen->rows, guint, i));
  apsis_form_add (form, "SCREENS", "),\n    ),\n");
}

/* @values is what fills the tuple of numbers, or NULL for text. */
static void
add_setter (ApsisForm *form, const ApsisHostPlanWidget *widget, const char *verb, const char *parameters,
            const char *values)
{
  g_autofree char *summary = apsis_host_plan_summary (widget);
  g_autofree char *value = values != NULL ? g_strconcat ("(", values, ",)", NULL) : g_strdup ("str(text)");

  apsis_form_add (
      form, "METHODS", "\n    def %s_%s(self, %s) -> None:\n        \"\"\"%s\"\"\"\n        self._set(Widget.%s, %s)\n",
      verb, widget->identifier, parameters, g_str_equal (verb, "print") ? "text in place of the number" : summary,
      apsis_form_upper (form, widget->identifier), value);
}

static void
add_widget (ApsisForm *form, const ApsisHostPlanWidget *widget)
{
  apsis_form_add (form, "WIDGET_CONSTANTS", "    %s = %s\n", apsis_form_upper (form, widget->identifier),
                  quote (form, widget->name));
  for (guint i = 0; i < widget->states->len; i++)
    apsis_form_add (form, "STATE_CONSTANTS", "    %s: Final = %u\n", apsis_form_upper (form, widget->states->pdata[i]),
                    i);

  if (widget->setter == APSIS_SETTER_TEXT)
    add_setter (form, widget, apsis_host_plan_verb (widget), "text: str", NULL);
  else if (widget->setter == APSIS_SETTER_BOOL)
    add_setter (form, widget, "set", "on: bool", "bool(on)");
  else if (widget->setter == APSIS_SETTER_STATE)
    add_setter (form, widget, "set", "state: int", apsis_form_keep (form, apsis_host_plan_state_formula (widget)));
  else if (widget->setter == APSIS_SETTER_NUMBER)
    add_setter (form, widget, apsis_host_plan_verb (widget),
                apsis_form_keep (form, apsis_host_plan_list_values (widget, "", ": float")),
                apsis_form_keep (form, apsis_host_plan_list_values (widget, "", "")));
  if (widget->takes_text)
    add_setter (form, widget, "print", "text: str", NULL);
}

void
apsis_export_add_python (ApsisStorage *files, const ApsisHostPlan *plan)
{
  g_autoptr (ApsisForm) form = apsis_form_new (plan);
  g_autofree char *path = g_strconcat ("host/", plan->identifier, ".py", NULL);
  const ApsisTarget *target = &plan->bundle->target;
  const ApsisKeypad *keypad = target->model->keypad;

  apsis_form_add (form, "IS_GTT", "%s", truth (target->model->dialect == APSIS_DIALECT_GTT));
  apsis_form_add (form, "HAS_SCRIPTS", "%s", truth (apsis_target_can (target, APSIS_CAN_SCRIPTS)));
  apsis_form_add (form, "HAS_TOUCH", "%s", truth (apsis_target_can (target, APSIS_CAN_TOUCH)));
  apsis_form_add (form, "STARTUP", "%s", quote_bytes (form, apsis_host_plan_startup (plan)));
  g_string_replace (apsis_form_part (form, "STARTUP"), "\n        ", "\n", 0);
  for (guint i = 0; keypad != NULL && i < keypad->n_keys; i++)
    apsis_form_add (form, "KEYS", "    %u: %s,\n", keypad->keys[i].index, quote (form, keypad->keys[i].name));
  for (guint i = 0; i < plan->fonts->len; i++)
    add_font (form, plan->fonts->pdata[i]);
  for (guint i = 0; i < plan->rows->len; i++)
    add_row (form, plan, plan->rows->pdata[i]);
  for (guint i = 0; i < plan->screens->len; i++)
    add_screen (form, plan->screens->pdata[i]);
  for (guint i = 0; i < plan->widgets->len; i++)
    add_widget (form, plan->widgets->pdata[i]);
  apsis_form_include (form, "RUNTIME", "runtime.py.in");
  apsis_form_write (form, "host.py.in", files, path);
}
