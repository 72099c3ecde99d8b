/* Finding what a scenario's step is to touch or press. */
#include "session/scenario/aiming.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "project/tree.h"
#include "session/scenario/expectations.h"

static ApsisSpot
middle_of (ApsisRect box)
{
  return (ApsisSpot){ .x = box.x + box.width / 2, .y = box.y + box.height / 2 };
}

static gboolean
find_key (const ApsisModel *model, const char *name, ApsisSpot *spot, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  spot->key = apsis_model_find_key (model, name);
  if (spot->key != NULL)
    return TRUE;
  if (model->keypad == NULL)
    return apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("A %s has no key “%s”."), model->name, name);
  for (guint i = 0; i < model->keypad->n_keys; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", model->keypad->keys[i].name);
  return apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("A %s has no key “%s”. Its keys are: %s."), model->name, name,
                     names->str);
}

/* A control comes before a label of the same name. */
static gboolean
find_on_screen (const ApsisBundle *bundle, const ApsisBundleScreen *screen, const char *name, ApsisSpot *spot)
{
  g_autoptr (GPtrArray) widgets = NULL;

  for (guint i = screen->bindings->len; i-- > 0;)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];

      if (binding->input == APSIS_INPUT_NONE || !apsis_names_match (binding->name, name))
        continue;
      *spot = binding->input == APSIS_INPUT_KEY
                  ? (ApsisSpot){ .key = apsis_model_get_key (bundle->target.model, binding->input_id) }
                  : middle_of (apsis_bundle_screen_box (screen, binding->node));
      return TRUE;
    }
  widgets = apsis_tree_collect (bundle->project, "widget");
  for (guint i = widgets->len; i-- > 0;)
    {
      ApsisRect box = apsis_bundle_screen_box (screen, apsis_node_uid (widgets->pdata[i]));

      if (apsis_rect_is_empty (box) || !apsis_names_match (apsis_node_name (widgets->pdata[i]), name))
        continue;
      *spot = middle_of (box);
      return TRUE;
    }
  return FALSE;
}

/* What lies beneath a pop-up can be tapped too, to see that nothing comes of it. */
static gboolean
may_be_open (ApsisStage *stage, const ApsisBundleScreen *top, const ApsisBundleScreen *screen)
{
  if (stage->driver != NULL)
    return apsis_host_is_open (apsis_driver_get_host (stage->driver), screen);
  return top == NULL || top->popup;
}

static gboolean
find_widget (ApsisStage *stage, const char *name, ApsisSpot *spot, GError **error)
{
  const ApsisBundleScreen *top = apsis_stage_get_screen (stage), *home = NULL;
  guint n_spots = 0;

  if (top != NULL && find_on_screen (stage->bundle, top, name, spot))
    return TRUE;
  for (guint i = 0; i < stage->bundle->screens->len; i++)
    {
      const ApsisBundleScreen *screen = stage->bundle->screens->pdata[i];
      ApsisSpot other;

      if (!find_on_screen (stage->bundle, screen, name, &other))
        continue;
      home = screen;
      if (!may_be_open (stage, top, screen))
        continue;
      n_spots += n_spots == 0 || other.key != spot->key || other.x != spot->x || other.y != spot->y;
      *spot = other;
    }
  if (home == NULL)
    return apsis_fail (error, G_IO_ERROR_NOT_FOUND,
                       _ ("The project has no widget called “%s”. To tap a text, put it in quotes."), name);
  if (n_spots == 0)
    return apsis_fail (error, APSIS_STAGE_UNMET, _ ("“%s” is on screen “%s”, which is not showing."), name, home->name);
  return n_spots == 1
         || apsis_fail (error, APSIS_STAGE_UNMET, _ ("“%s” could be in several places. Tap it by X and Y."), name);
}

static gboolean
is_on_control (const ApsisBundleScreen *screen, ApsisSpot spot)
{
  for (guint i = 0; screen != NULL && i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];

      if (binding->input != APSIS_INPUT_NONE
          && apsis_rect_contains (apsis_bundle_screen_box (screen, binding->node), spot.x, spot.y))
        return TRUE;
    }
  return FALSE;
}

static gboolean
find_text (ApsisStage *stage, const char *text, ApsisSpot *spot, GError **error)
{
  g_autoptr (ApsisGlassText) reading = apsis_stage_read (stage);
  g_autoptr (GArray) places = apsis_glass_text_find (reading, text);
  gboolean editing = stage->driver != NULL && apsis_host_is_editing (apsis_driver_get_host (stage->driver));
  const ApsisBundleScreen *top = places->len > 1 && !editing ? apsis_stage_get_screen (stage) : NULL;
  guint count = 0;

  if (places->len == 0)
    return apsis_fail_missing_text (reading, text, error);
  /* An editor's keys lie below its field, which may show the same. */
  *spot = middle_of (g_array_index (places, ApsisRect, places->len - 1));
  for (guint i = 0; i < places->len; i++)
    if (is_on_control (top, middle_of (g_array_index (places, ApsisRect, i))))
      {
        *spot = middle_of (g_array_index (places, ApsisRect, i));
        count++;
      }
  return count <= 1
         || apsis_fail (error, APSIS_STAGE_UNMET, _ ("“%s” could be in several places. Tap it by X and Y."), text);
}

gboolean
apsis_stage_aim (ApsisStage *stage, const ApsisCue *cue, ApsisSpot *spot, GError **error)
{
  const ApsisTarget *target = apsis_virtual_display_get_target (stage->display);
  ApsisRect glass = apsis_target_bounds (target);

  *spot = (ApsisSpot){ .x = cue->x, .y = cue->y };
  if (cue->aim == APSIS_AIM_KEY)
    return find_key (target->model, cue->name, spot, error);
  if (cue->aim == APSIS_AIM_WIDGET
      && !(apsis_stage_needs_project (stage, error) && find_widget (stage, cue->name, spot, error)))
    return FALSE;
  if (spot->key != NULL)
    return TRUE;
  if (!target->model->touch)
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("A %s has no touch screen."), target->model->name);
  if (cue->aim == APSIS_AIM_TEXT && !find_text (stage, cue->text, spot, error))
    return FALSE;
  return apsis_rect_contains (glass, spot->x, spot->y)
         || apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("%d %d is not on the screen, which is %d × %d pixels."),
                        spot->x, spot->y, glass.width, glass.height);
}
