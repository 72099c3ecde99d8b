/* What the start-up settings, and the widgets of all screens together, ask of the display. */
#include "compiler/start-settings.h"

#include "compiler/actions.h"
#include "compiler/ids.h"

const ApsisNode *
apsis_start_settings (const ApsisBuild *build)
{
  return apsis_node_child (build->project, "startup", 0);
}

guint
apsis_touch_reporting (const ApsisBuild *build)
{
  static const guint phases[] = { 3, 1, 2, 0 };

  return apsis_build_can (build, APSIS_CAN_SCRIPTS)
             ? phases[apsis_node_choice (apsis_start_settings (build), "touches")]
             : 3;
}

guint
apsis_key_reporting (const ApsisBuild *build)
{
  guint keys = apsis_node_choice (apsis_start_settings (build), "keys");

  if (keys == APSIS_START_KEYS_NONE)
    return 0;
  return keys == APSIS_START_KEYS_PRESS_RELEASE || (keys == APSIS_START_KEYS_AUTO && build->key_releases) ? 3 : 1;
}

/* A script may have them sent after all, and a GLK's answer to a poll looks like a key. */
gboolean
apsis_build_hears_keys (const ApsisBuild *build)
{
  return apsis_build_can (build, APSIS_CAN_KEYPAD)
         && (apsis_key_reporting (build) != 0 || !apsis_build_can (build, APSIS_CAN_CARD)
             || apsis_node_count (build->project, "scripts") > 0);
}

void
apsis_survey_objects (ApsisBuild *build)
{
  g_autoptr (GPtrArray) widgets = g_ptr_array_new ();

  for (guint i = 0; i < apsis_node_count (build->project, "screens"); i++)
    {
      apsis_collect_widgets (apsis_node_child (build->project, "screens", i), FALSE, widgets);
      build->has_popups |= apsis_node_bool (apsis_node_child (build->project, "screens", i), "popup");
    }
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
      build->key_releases |= (key != NULL || apsis_widget_is (widget, APSIS_WIDGET_REPEATS))
                             && apsis_widget_repeats (build->scope, widget);
    }
}
