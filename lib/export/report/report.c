/* report.html: the page as a whole, with its screens and storage. */
#include "export/report/report.h"

#include "base/bytes.h"
#include "bundle/preview.h"
#include "export/code/template.h"
#include "export/report/html.h"
#include "export/report/report-widgets.h"
#include "formats/flash.h"
#include "graphics/picture.h"
#include "host/host.h"
#include "protocol/replies.h"

#define SHOWN_WIDTH 640
#define BITS_PER_BYTE 10

static void
add_percent (GString *html, const char *property, int part, int whole)
{
  g_string_append_printf (html, "%s:%d.%02d%%;", property, part * 100 / whole, part * 10000 / whole % 100);
}

/* The picture, with a link over each widget to its row. */
static void
add_picture (GString *html, const ApsisBundle *bundle, const ApsisHostPlanScreen *entry)
{
  const ApsisBundleScreen *screen = entry->screen;
  g_autoptr (ApsisSurface) pixels = apsis_bundle_render (bundle, screen, FALSE);
  g_autoptr (GBytes) png = apsis_surface_encode_png (pixels);
  g_autofree char *encoded = g_base64_encode (g_bytes_get_data (png, NULL), g_bytes_get_size (png));

  g_string_append (html, pixels->format == APSIS_FORMAT_MONO ? "<div class=\"bezel lcd\">" : "<div class=\"bezel\">");
  g_string_append (html, "<div class=\"glass\"><img alt=\"The screen\" src=\"data:image/png;base64,");
  g_string_append (g_string_append (html, encoded), "\">\n");
  for (guint i = 0; i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];
      ApsisRect box =
          apsis_rect_intersect (apsis_bundle_screen_box (screen, binding->node), apsis_surface_bounds (pixels));

      if (apsis_rect_is_empty (box))
        continue;
      g_string_append_printf (html, "<a href=\"#widget-%s-%u\" style=\"", entry->identifier, i);
      add_percent (html, "left", box.x, pixels->width);
      add_percent (html, "top", box.y, pixels->height);
      add_percent (html, "width", box.width, pixels->width);
      add_percent (html, "height", box.height, pixels->height);
      g_string_append (html, "\" title=\"");
      apsis_html_add_text (html, binding->name);
      g_string_append (html, "\"></a>\n");
    }
  g_string_append (html, "</div></div>\n");
}

static void
add_screen_facts (GString *html, const ApsisHostPlan *plan, const ApsisHostPlanScreen *entry)
{
  const ApsisTarget *target = &plan->bundle->target;
  guint size = g_bytes_get_size (entry->screen->script);
  g_autoptr (GBytes) call = apsis_host_screen_bytes (plan->bundle, entry->screen);
  g_autofree char *echo = g_strdup_printf (APSIS_GTT_SCREEN "%u", entry->screen->id);
  g_autofree char *echo_hex = apsis_hex_format (echo, strlen (echo) + 1);

  g_string_append (html, "<dl>\n<div><dt>To show it, send</dt><dd>");
  apsis_html_add_bytes (html, call);
  g_string_append_printf (html, "</dd></div>\n<div><dt>Or call</dt><dd><code>%s_show_%s</code></dd></div>\n",
                          plan->identifier, entry->identifier);
  if (target->model->dialect == APSIS_DIALECT_GTT)
    g_string_append_printf (html,
                            "<div><dt>When it appears, it sends</dt><dd><code>FC FF 00 %02X %s</code></dd></div>\n",
                            (guint) strlen (echo) + 1, echo_hex);
  else if (apsis_target_can (target, APSIS_CAN_SCRIPTS))
    g_string_append_printf (html, "<div><dt>When it appears, it sends</dt><dd><code>%02X %02X</code></dd></div>\n",
                            APSIS_GLK_SCREEN, entry->screen->id);
  g_string_append (html, "<div><dt>Script</dt><dd><code>screens/");
  apsis_html_add_text (html, entry->file);
  g_string_append_printf (html,
                          ".bin</code><br><span class=\"dim\">%u bytes, %u ms on the wire</span></dd></div>\n</dl>\n",
                          size, (guint) ((guint64) size * BITS_PER_BYTE * 1000 / plan->baud));
}

static void
add_screen (ApsisForm *form, const ApsisHostPlan *plan, const ApsisHostPlanScreen *entry)
{
  GString *html = apsis_form_part (form, "SCREENS"), *links = apsis_form_part (form, "LINKS");

  g_string_append_printf (links, "<a href=\"#screen-%s\">", entry->identifier);
  apsis_html_add_text (links, entry->screen->name);
  g_string_append (links, "</a>\n");

  g_string_append_printf (html, "<section id=\"screen-%s\">\n<h2>", entry->identifier);
  apsis_html_add_text (html, entry->screen->name);
  g_string_append_printf (html, " <small>screen %u%s</small></h2>\n<div class=\"screen\">\n", entry->screen->id,
                          entry == plan->screens->pdata[0] ? ", the start screen" : "");
  add_picture (html, plan->bundle, entry);
  add_screen_facts (html, plan, entry);
  g_string_append (html, "</div>\n");
  apsis_html_add_widgets (html, plan, entry);
  g_string_append (html, "</section>\n");
}

static void
add_variable (GString *html, const ApsisHostPlan *plan, const ApsisHostPlanWidget *entry)
{
  const ApsisVariable *variable = entry->variable;
  const ApsisNode *node = g_hash_table_lookup (plan->nodes, GUINT_TO_POINTER (variable->node));
  g_autofree char *summary = apsis_host_plan_summary (entry);
  g_autofree char *choices =
      variable->choices != NULL ? g_strjoinv (", ", variable->choices) : g_strdup (variable->unit);
  gboolean known = node != NULL && apsis_node_is_set (node, "value");

  g_string_append (html, "<tr><td><b>");
  apsis_html_add_text (html, variable->name);
  g_string_append_printf (html, "</b></td><td>%s</td><td>", summary);
  apsis_html_add_text (html, choices);
  g_string_append (html, "</td><td>");
  apsis_html_add_text (html, known ? apsis_node_text (node, "value") : "unknown");
  g_string_append_printf (html, "</td><td>%s</td><td><code>%s_set_%s</code></td></tr>\n",
                          variable->saved ? "yes" : "no", plan->identifier, entry->identifier);
}

static void
add_variables (ApsisForm *form, const ApsisHostPlan *plan)
{
  GString *html = apsis_form_part (form, "VARIABLES");

  if (apsis_node_count (plan->bundle->project, "variables") == 0)
    return;
  g_string_append (apsis_form_part (form, "LINKS"), "<a href=\"#variables\">Variables</a>\n");
  g_string_append (html, "<section id=\"variables\">\n<h2>Variables</h2>\n<table>\n<tr><th>Name</th><th>Holds</th>"
                         "<th>Unit or choices</th><th>Starts as</th><th>A setting</th><th>Setter</th></tr>\n");
  for (guint i = 0; i < plan->widgets->len; i++)
    if (((const ApsisHostPlanWidget *) plan->widgets->pdata[i])->variable->kind == NULL)
      add_variable (html, plan, plan->widgets->pdata[i]);
  g_string_append (html, "</table>\n</section>\n");
}

static void
add_storage (ApsisForm *form, const ApsisBundle *bundle)
{
  g_auto (GStrv) paths = apsis_storage_list (bundle->files);
  GString *html = apsis_form_part (form, "FILES");

  for (char **path = paths; *path != NULL; path++)
    {
      const char *origin = g_hash_table_lookup (bundle->origins, *path);

      g_string_append (html, "<tr><td><code>");
      apsis_html_add_text (html, *path);
      g_string_append (html, "</code></td><td>");
      apsis_html_add_text (html, origin != NULL ? origin : "");
      g_string_append_printf (html, "</td><td class=\"number\">%u</td></tr>\n",
                              (guint) g_bytes_get_size (apsis_storage_get (bundle->files, *path)));
    }
  if (apsis_target_can (&bundle->target, APSIS_CAN_CARD))
    apsis_form_add (form, "STORAGE", "%u KB on the card", (guint) ((apsis_storage_size (bundle->files) + 1023) >> 10));
  else
    {
      guint used = apsis_flash_used (&bundle->target, bundle->files), capacity = apsis_flash_capacity (&bundle->target);

      apsis_form_add (form, "STORAGE", "%u of %u bytes (%u %%)", used, capacity,
                      (100 * used + capacity / 2) / capacity);
      apsis_form_add (form, "METER", "<meter max=\"%u\" value=\"%u\"></meter>\n", capacity, used);
    }
}

void
apsis_export_add_report (ApsisStorage *files, const ApsisHostPlan *plan)
{
  g_autoptr (ApsisForm) form = apsis_form_new (plan);
  const ApsisBundle *bundle = plan->bundle;
  const ApsisModel *model = bundle->target.model;
  int width = apsis_target_bounds (&bundle->target).width;
  gboolean scripts = apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS);

  apsis_html_add_text (apsis_form_part (form, "TITLE"), bundle->name);
  apsis_form_add (form, "SHOWN_WIDTH", "%d", width * MAX (SHOWN_WIDTH / width, 1));

  apsis_form_add (form, "BYTE_ORDER", model->dialect == APSIS_DIALECT_GTT ? "high" : "low");
  apsis_form_add (
      form, "WHO_ACTS",
      scripts && plan->program->needs_host ? "This design needs the exported host code, which draws its screens."
      : scripts                            ? "The display carries out the project’s actions by itself."
                : "This firmware has no scripts, so the host sends each screen and answers each key and touch.");
  apsis_form_add (form, "STARTUP_NOTE",
                  scripts ? "At power-up the display runs these settings, and then shows the start screen."
                          : "After power-up the host sends these settings, and then the start screen.");
  apsis_form_add (form, "STARTUP", "%s",
                  apsis_form_keep (form, apsis_hex_format (g_bytes_get_data (bundle->startup, NULL),
                                                           g_bytes_get_size (bundle->startup))));
  add_variables (form, plan);
  for (guint i = 0; i < plan->screens->len; i++)
    add_screen (form, plan, plan->screens->pdata[i]);
  add_storage (form, bundle);
  apsis_form_write (form, "report.html.in", files, "report.html");
}
