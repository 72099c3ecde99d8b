/* The state that a display is put in: at power-up, and before each screen. */
#include "compiler/compiler.h"
#include "compiler/widgets/widget.h"
#include "formats/bitmap.h"
#include "protocol/replies.h"

/* The vendor's own marks for software flow control, in free bytes. */
#define ALMOST_FULL 5
#define ALMOST_EMPTY 123
#define REPORT_MOVES 4

enum
{
  FLOW_KEEP,
  FLOW_NONE,
  FLOW_SOFTWARE,
  FLOW_HARDWARE
};

enum
{
  KEYS_AUTO,
  KEYS_PRESS,
  KEYS_REPEAT,
  KEYS_PRESS_RELEASE,
  KEYS_NONE
};

static const ApsisNode *
settings (const ApsisBuild *build)
{
  return apsis_node_child (build->project, "startup", 0);
}

guint
apsis_touch_reporting (const ApsisBuild *build)
{
  static const guint phases[] = { 3, 1, 2, 0 };
  /* A host that drives the screens must hear of everything. */
  return apsis_build_can (build, APSIS_CAN_SCRIPTS) ? phases[apsis_node_choice (settings (build), "touches")] : 3;
}

guint
apsis_key_reporting (const ApsisBuild *build)
{
  guint keys = apsis_node_choice (settings (build), "keys");

  if (keys == KEYS_NONE)
    return 0;
  return keys == KEYS_PRESS_RELEASE || (keys == KEYS_AUTO && build->key_releases) ? 3 : 1;
}

void
apsis_survey_objects (ApsisBuild *build)
{
  g_autoptr (GPtrArray) widgets = g_ptr_array_new ();

  for (guint i = 0; i < apsis_node_count (build->project, "screens"); i++)
    apsis_collect_widgets (apsis_node_child (build->project, "screens", i), FALSE, widgets);
  for (guint i = 0; i < widgets->len; i++)
    {
      const ApsisNode *widget = widgets->pdata[i];
      ApsisPool pool = apsis_widget_class (widget)->pool;
      int id = pool != APSIS_POOL_NONE ? apsis_node_int (widget, "id") : -1;
      guint32 bit = id >= 0 && id < MIN (apsis_pool_range (&build->target, pool).end, 32) ? 1U << id : 0;
      const ApsisKey *key = apsis_widget_is (widget, APSIS_WIDGET_KEY)
                                ? apsis_model_find_key (build->target.model, apsis_node_text (widget, "key"))
                                : NULL;

      build->regions |= pool == APSIS_POOL_REGIONS ? bit : 0;
      build->sliders |= apsis_widget_is (widget, APSIS_WIDGET_DRAGGED) ? bit : 0;
      build->animations |= pool == APSIS_POOL_ANIMATIONS ? bit : 0;
      build->scrollers |= pool == APSIS_POOL_LABELS && apsis_node_is_set (widget, "scroll") ? bit : 0;
      build->keys |= key != NULL ? (guint64) 1 << key->index % 64 : 0;
      build->key_releases |= key != NULL && apsis_node_is_set (widget, "on-release");
    }
}

void
apsis_emit_defaults (ApsisBuild *build)
{
  if (build->gtt)
    {
      apsis_emit (build, "SetFontWindow", 0, 0, build->screen.width, build->screen.height);
      return;
    }
  if (apsis_build_has (build, "SetTextWindow"))
    apsis_emit (build, "SetTextWindow", 0);
  apsis_emit (build, "SetFontMetrics", 0, 0, 0, 0, build->screen.height);
  apsis_emit (build, "SetBoxSpaceMode", 0);
  apsis_emit (build, "AutoScrollOff");
  apsis_emit (build, "SetDrawingColour", 1);
}

static guint32
own_regions (const ApsisScene *scene)
{
  guint32 ids = 0;

  for (guint i = 0; i < scene->pieces->len; i++)
    {
      const ApsisPiece *piece = scene->pieces->pdata[i];

      if (piece->binding != NULL && piece->binding->input != APSIS_INPUT_NONE
          && piece->binding->input != APSIS_INPUT_KEY)
        ids |= 1U << piece->binding->input_id % 32;
    }
  return ids;
}

/* Deleting a slider writes to flash, and so does deleting any region on 16 KB firmware: those are emptied instead. */
static void
reset_glk_regions (ApsisBuild *build)
{
  gboolean deletes = !apsis_build_can (build, APSIS_CAN_IMAGE_16K);
  guint32 stale = (deletes ? build->sliders : build->regions) & ~own_regions (build->scene);

  apsis_emit (build, "SetTouchMode", 0);
  apsis_emit (build, "SetRegionReporting", apsis_touch_reporting (build));
  for (int id = 0; id < 32; id++)
    if (stale >> id & 1)
      apsis_emit (build, "SetTouchRegion", id, 0, 0, 0, 0, 0, 0);
  if (deletes)
    apsis_emit (build, "DeleteAllTouchRegions");
}

static void
reset_glk (ApsisBuild *build)
{
  apsis_emit (build, "SetRemember", 0);
  if (apsis_build_can (build, APSIS_CAN_TOUCH))
    reset_glk_regions (build);
  for (int id = 0; id < (int) apsis_target_limit (&build->target, APSIS_LIMIT_ANIMATIONS); id++)
    {
      if (build->animations >> id & 1 || (build->animations != 0 && apsis_animations_show_by_file (build)))
        apsis_emit (build, "StartStopAnimation", id, 0);
      if (build->scrollers >> id & 1)
        apsis_emit (build, "InitLabel", id, 0, 0, 0, 0, 0, 0, 1, 0, 0);
    }
}

static void
reset_gtt (ApsisBuild *build)
{
  static const char *const clears[] = { "ClearAllRegions",   "ClearAllScriptedKeys", "ClearAllAnimations",
                                        "ClearAllBargraphs", "ClearAlltraces",       "ClearAllBuffers" };
  gboolean slides = FALSE;

  apsis_emit (build, "SetManualFlush", 1);
  for (guint i = 0; i < G_N_ELEMENTS (clears); i++)
    if (apsis_build_has (build, clears[i]))
      apsis_emit (build, clears[i]);
  for (guint i = 0; i < build->scene->pieces->len; i++)
    slides |= apsis_widget_is (((ApsisPiece *) build->scene->pieces->pdata[i])->node, APSIS_WIDGET_DRAGGED);
  apsis_emit (build, "ChangeReportingStyle", apsis_touch_reporting (build) | (slides ? REPORT_MOVES : 0));
}

void
apsis_emit_reset (ApsisBuild *build)
{
  (build->gtt ? reset_gtt : reset_glk) (build);
  apsis_emit_free_keys (build);
}

void
apsis_emit_clear (ApsisBuild *build)
{
  guint32 colour = build->scene->background;

  apsis_emit_defaults (build);
  if (build->gtt)
    {
      apsis_emit_font_loads (build, build->scene->fonts);
      apsis_emit (build, "SetBackgroundDrawingColor", APSIS_RGB (colour));
    }
  apsis_emit (build, "ClearScreen");
  if (!build->gtt && apsis_colour_pixel (build, colour))
    apsis_emit (build, "DrawFilledRectangle", 1, APSIS_CORNERS (build->screen));
}

static void
emit_flow_control (ApsisBuild *build, guint flow)
{
  if (build->gtt && flow == FLOW_SOFTWARE)
    apsis_report_error (build, "unsupported", _ ("A GTT has no software flow control. Choose RTS/CTS, or none."));
  else if (build->gtt)
    apsis_emit (build, "SetFlowControl", flow == FLOW_HARDWARE);
  else if (flow == FLOW_SOFTWARE)
    apsis_emit (build, "FlowControlOn", ALMOST_FULL, ALMOST_EMPTY);
  else if (flow == FLOW_NONE)
    apsis_emit (build, "FlowControlOff");
  if (!build->gtt
      && (apsis_build_has (build, "SetFlowControlMode")
          || (flow == FLOW_HARDWARE
              && apsis_build_needs (build, "SetFlowControlMode", APSIS_SEVERITY_ERROR,
                                    _ ("Choose software flow control, or none.")))))
    apsis_emit (build, "SetFlowControlMode", flow - FLOW_NONE);
}

static void
emit_keys (ApsisBuild *build)
{
  guint keys = apsis_node_choice (settings (build), "keys");
  gboolean releases = apsis_key_reporting (build) == 3;

  if (build->gtt)
    apsis_emit (build, "SetKeyAutoTX", keys != KEYS_NONE);
  else
    apsis_emit (build, keys != KEYS_NONE ? "AutoTransmitKeysOn" : "AutoTransmitKeysOff");
  if (keys == KEYS_AUTO && !releases)
    return;
  if (build->gtt)
    apsis_emit (build, "SetAutoRepeat", releases ? 1 : keys == KEYS_REPEAT ? 2 : 0);
  else if (releases || keys == KEYS_REPEAT)
    apsis_emit (build, "SetAutoRepeatMode", releases);
  else
    apsis_emit (build, "AutoRepeatOff");
}

static void
emit_settings (ApsisBuild *build)
{
  const ApsisNode *node = settings (build);
  guint baud = apsis_project_get_baud (build->project);

  if (build->gtt)
    apsis_emit (build, "SetDefaultChannel", apsis_node_choice (node, "channel") + 1);
  else
    apsis_emit (build, "SetRemember", 0);
  if (apsis_node_is_set (node, "flow-control"))
    emit_flow_control (build, apsis_node_choice (node, "flow-control"));
  if (apsis_node_is_set (node, "brightness"))
    apsis_emit (build, build->gtt ? "SetBacklight" : "SetBrightness", apsis_node_int (node, "brightness"));
  if (apsis_node_is_set (node, "contrast")
      && apsis_build_needs (build, "SetContrast", APSIS_SEVERITY_WARNING, _ ("The setting is left out.")))
    apsis_emit (build, "SetContrast", apsis_node_int (node, "contrast"));
  if (apsis_build_can (build, APSIS_CAN_KEYPAD))
    emit_keys (build);
  /* A host that sent this would cut itself off. */
  if (baud != 0 && !apsis_build_can (build, APSIS_CAN_SCRIPTS))
    apsis_report_warning (
        build, "unsupported",
        _ ("This firmware runs no script at power-up. Set the baud rate on the display itself, which keeps it."));
  else if (baud != 0)
    apsis_emit (build, "SetBaudRate", build->gtt ? baud : apsis_glk_baud_code (baud));
}

static void
store_start_bitmap (ApsisBuild *build)
{
  g_autoptr (ApsisSurface) surface = apsis_bundle_render (build->bundle, build->bundle->screens->pdata[0], FALSE);
  g_autoptr (GBytes) file = apsis_bitmap_encode (surface, NULL);
  g_autofree char *name = apsis_file_name (APSIS_FILE_BITMAP, 1);

  if (apsis_storage_get (build->bundle->files, name) != NULL)
    apsis_report_error (build, "id-taken", _ ("A picture has id 1, which the start screen needs. Give it another."));
  else if (file != NULL)
    apsis_store_at (build, name, file, ((ApsisBundleScreen *) build->bundle->screens->pdata[0])->name);
}

void
apsis_store_startup (ApsisBuild *build)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GBytes) script = NULL;

  build->node = settings (build);
  build->out = out;
  emit_settings (build);
  g_bytes_unref (build->bundle->startup);
  build->bundle->startup = g_bytes_new (out->data, out->len);
  if (build->scenes->len > 0 && apsis_build_can (build, APSIS_CAN_SCRIPTS))
    {
      apsis_emit_run (build, apsis_node_child (build->project, "screens", 0));
      script = apsis_bytes_take (out);
      apsis_store_at (build, build->gtt ? "AUTOEXEC" : "script-0.bin", script, build->bundle->name);
    }
  else if (build->scenes->len > 0 && apsis_node_bool (build->node, "start-bitmap"))
    store_start_bitmap (build);
  build->node = NULL;
  build->out = NULL;
}
