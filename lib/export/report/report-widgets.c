/* report.html: a screen's table of widgets, with the bytes that each takes and sends. */
#include "export/report/report-widgets.h"

#include "base/text.h"
#include "compiler/compiler.h"
#include "export/report/html.h"
#include "project/tree.h"
#include "protocol/gtt/gtt.h"
#include "protocol/replies.h"

static void
add_hex (GString *html, guint8 byte)
{
  const char hex[] = { "0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 15], ' ' };

  g_string_append_len (html, hex, sizeof hex);
}

static const ApsisSlot *
slot_at (const ApsisBinding *binding, guint offset)
{
  for (guint i = 0; i < binding->slots->len; i++)
    if (g_array_index (binding->slots, ApsisSlot, i).offset == offset)
      return &g_array_index (binding->slots, ApsisSlot, i);
  return NULL;
}

static void
add_field (GString *html, const ApsisBinding *binding, const ApsisSlot *slot)
{
  if (binding->by_row)
    g_string_append_printf (html, "<var>%d − %d × line", slot->from, -slot->to);
  else if (binding->type == APSIS_VALUE_TEXT)
    g_string_append_printf (html, slot->to == 1 ? "<var>%d + spare/2" : "<var>%d + spare", slot->from);
  else
    {
      g_string_append (html, "<var>");
      if (binding->n_inputs > 1)
        g_string_append_printf (html, "trace %u: ", slot->input + 1);
      g_string_append_printf (html, "%d…%d", slot->from, slot->to);
    }
  g_string_append (html, slot->width > 1 ? ", 2 bytes</var> " : "</var> ");
}

/* The characters whose codes a reader could not guess. */
static void
add_codes (GString *html, const ApsisCodedFont *font)
{
  g_string_append (html, "The codes are Latin-1");
  for (guint code = 1, count = 0; code < G_N_ELEMENTS (font->characters); code++)
    if (font->characters[code] != 0 && font->characters[code] != code)
      g_string_append_printf (html, "%s &#%u; is %02X", count++ == 0 ? ", but" : ",", font->characters[code], code);
  g_string_append (html, ". ");
}

static void
add_text_note (GString *html, const ApsisBinding *binding)
{
  if (binding->font != NULL)
    add_codes (html, binding->font);
  else
    g_string_append (html, "The text is UTF-8. ");
  if (binding->by_row)
    g_string_append_printf (html,
                            "Send this for each line, from 0 at the bottom to %u, with at most %d pixels of text.",
                            binding->depth - 1, binding->room);
  else if (binding->font != NULL && binding->slots->len > 0 && g_array_index (binding->slots, ApsisSlot, 0).to != 0)
    g_string_append_printf (html, "Spare is %d less the text’s width in pixels.", binding->room);
  else if (binding->max_bytes > 0)
    g_string_append_printf (html, "At most %u bytes.", binding->max_bytes);
}

static void
add_pattern (GString *html, const ApsisBinding *binding)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (binding->before, &size);

  g_string_append (html, "<code>");
  for (guint offset = 0; offset < size;)
    {
      const ApsisSlot *slot = slot_at (binding, offset);

      /* Text that starts at the left always starts at the same place. */
      if (slot != NULL && binding->type == APSIS_VALUE_TEXT && slot->to == 0 && slot->width == 1)
        add_hex (html, slot->from);
      else if (slot != NULL)
        add_field (html, binding, slot);
      else
        add_hex (html, data[offset]);
      offset += slot != NULL ? slot->width : 1;
    }
  if (binding->type == APSIS_VALUE_TEXT)
    g_string_append (html, "<var>text</var> ");
  data = g_bytes_get_data (binding->after, &size);
  for (gsize i = 0; i < size; i++)
    add_hex (html, data[i]);
  g_string_append (html, "</code>");
  if (binding->type == APSIS_VALUE_TEXT)
    {
      g_string_append (html, "<p class=\"dim\">");
      add_text_note (html, binding);
      g_string_append (html, "</p>");
    }
}

static void
add_states (GString *html, const ApsisBinding *binding)
{
  guint count = binding->states->len;

  if (binding->state_names == NULL)
    g_string_append_printf (html, "<details><summary>One of %u steps</summary>", count);
  for (guint i = 0; i < count; i++)
    {
      g_string_append (html, "<div><span class=\"dim\">");
      if (binding->state_names != NULL)
        apsis_html_add_text (html, binding->state_names[i]);
      else
        g_string_append_printf (html, "%u", i);
      g_string_append (html, "</span> ");
      apsis_html_add_bytes (html, binding->states->pdata[i]);
      g_string_append (html, "</div>\n");
    }
  if (binding->state_names == NULL)
    g_string_append (html, "</details>");
}

static void
add_message (GString *html, const ApsisTarget *target, const ApsisBinding *binding, ApsisPhase phase)
{
  gboolean toggles = binding->input == APSIS_INPUT_TOGGLE && apsis_target_can (target, APSIS_CAN_SCRIPTS);
  gboolean press = phase == APSIS_PHASE_PRESS;
  g_autofree char *bytes = apsis_binding_format_report (binding, target->model->dialect, phase);

  g_string_append_printf (html, "<div><span class=\"dim\">%s</span> <code>%s</code></div>",
                          toggles ? (press ? "on" : "off")
                          : press ? "down"
                                  : "up",
                          bytes);
}

static void
add_messages (GString *html, const ApsisHostPlan *plan, const ApsisBinding *binding)
{
  gboolean gtt = plan->bundle->target.model->dialect == APSIS_DIALECT_GTT;

  if (binding->input == APSIS_INPUT_SLIDER)
    {
      g_string_append_printf (html, gtt ? "<code>FC 87 00 04 <var>phase</var> %02X " : "<code>53 %02X ",
                              binding->input_id);
      g_string_append_printf (html, "%s<var>%d…%d, 2 bytes</var>%s</code>",
                              !gtt && binding->vertical ? "<var>x, 2 bytes</var> " : "", binding->input_from,
                              binding->input_to, !gtt && !binding->vertical ? " <var>y, 2 bytes</var>" : "");
      return;
    }
  for (ApsisPhase phase = APSIS_PHASE_PRESS; binding->input != APSIS_INPUT_NONE && phase <= APSIS_PHASE_RELEASE;
       phase++)
    add_message (html, &plan->bundle->target, binding, phase);
}

static void
add_sent (GString *html, const ApsisHostPlan *plan, const ApsisBinding *binding)
{
  const ApsisNode *widget = g_hash_table_lookup (plan->nodes, GUINT_TO_POINTER (binding->node));
  g_autoptr (GPtrArray) actions = apsis_tree_collect (widget, "action");
  gboolean gtt = plan->bundle->target.model->dialect == APSIS_DIALECT_GTT;

  for (guint i = 0; apsis_target_can (&plan->bundle->target, APSIS_CAN_SCRIPTS) && i < actions->len; i++)
    {
      g_autoptr (GString) sent =
          apsis_node_has (actions->pdata[i], "send") ? apsis_action_dup_sent (actions->pdata[i]) : NULL;
      g_autofree char *hex = sent != NULL ? apsis_hex_format ((const guint8 *) sent->str, sent->len + gtt) : NULL;

      if (sent != NULL)
        g_string_append_printf (html, "<div><span class=\"dim\">data</span> <code>%s %02X %s</code></div>",
                                gtt ? "FC FF 00" : "F1", (guint) sent->len + gtt, hex);
    }
}

static void
add_name (GString *html, const ApsisHostPlan *plan, const ApsisBinding *binding)
{
  const ApsisHostPlanWidget *widget = apsis_host_plan_find (plan, binding->name);
  g_autofree char *summary = widget != NULL && widget->variable->kind == binding->kind
                                 ? apsis_host_plan_summary (widget)
                                 : g_strdup (binding->kind);

  g_string_append (html, "<b>");
  apsis_html_add_text (html, binding->name);
  g_string_append_printf (html, "</b><p class=\"dim\">%s</p>", summary);
  if (widget != NULL && widget->setter != APSIS_SETTER_NONE)
    g_string_append_printf (html, "<code>%s_%s_%s</code>", plan->identifier, apsis_host_plan_verb (widget),
                            widget->identifier);
}

void
apsis_html_add_widgets (GString *html, const ApsisHostPlan *plan, const ApsisHostPlanScreen *entry)
{
  const GPtrArray *bindings = entry->screen->bindings;

  if (bindings->len == 0)
    return;
  g_string_append (
      html,
      "<table>\n<tr><th style=\"width:26%\">Widget</th><th class=\"number\" style=\"width:4%\">Id</th><th style=\"width:44%\">To update it, send</th><th>It sends</th></tr>\n");
  for (guint i = 0; i < bindings->len; i++)
    {
      const ApsisBinding *binding = bindings->pdata[i];

      g_string_append_printf (html, "<tr id=\"widget-%s-%u\"><td>", entry->identifier, i);
      add_name (html, plan, binding);
      g_string_append (html, "</td><td class=\"number\">");
      if (binding->id >= 0)
        g_string_append_printf (html, "%d", binding->id);
      g_string_append (html, "</td><td>");
      if (binding->type == APSIS_VALUE_STATE)
        add_states (html, binding);
      else if (binding->type == APSIS_VALUE_NUMBER && g_bytes_get_size (binding->before) == 0)
        g_string_append (html, "<span class=\"dim\">No one command does this. The host code draws it.</span>");
      else if (binding->type != APSIS_VALUE_NONE)
        add_pattern (html, binding);
      g_string_append (html, "</td><td>");
      add_messages (html, plan, binding);
      add_sent (html, plan, binding);
      g_string_append (html, "</td></tr>\n");
    }
  g_string_append (html, "</table>\n");
}
