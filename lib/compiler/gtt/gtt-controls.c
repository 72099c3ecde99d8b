/* A GTT's touch regions and keys. */
#include "compiler/gtt/gtt-controls.h"

#include "compiler/gtt/gtt-artwork.h"
#include "compiler/hooks.h"
#include "compiler/problems.h"

static void
place_hook (ApsisBuild *build, ApsisHook *hook, gboolean shareable)
{
  if (apsis_node_is_set (build->piece->node, hook->list))
    hook->path =
        g_strdup_printf ("%s\\actions\\%u-%s-%u-%s.bin", build->card_folder, build->scene->result->id,
                         apsis_node_kind (build->piece->node)->name, build->piece->binding->input_id, hook->list);
}

const char *
apsis_gtt_hook_path (const ApsisHook *hook)
{
  return hook->path != NULL ? hook->path : "";
}

void
apsis_emit_gtt_region (ApsisBuild *build, int id, int up, int down)
{
  ApsisRect box = apsis_rect_intersect (build->piece->box, build->screen);

  if (up == APSIS_SLOT_EMPTY)
    apsis_emit_clear_pixel (build);
  if (apsis_has_press_actions (build->piece->node)
      && apsis_build_needs (build, APSIS_CMD_CREATE_SCRIPTED_REGION, APSIS_SEVERITY_ERROR,
                            _ ("Its actions are left out.")))
    {
      const ApsisHook *press = apsis_hook_add (build, APSIS_PHASE_PRESS, "on-press", NULL);
      const ApsisHook *release = apsis_hook_add (build, APSIS_PHASE_RELEASE, "on-release", NULL);

      apsis_gtt_create_scripted_region (apsis_out (build), id, APSIS_BOX (box), up, down, apsis_gtt_hook_path (release),
                                        apsis_gtt_hook_path (press));
    }
  else
    apsis_gtt_setup_region (apsis_out (build), id, APSIS_BOX (box), up, down);
}

static void
bind_key (ApsisBuild *build, const ApsisKey *key)
{
  const ApsisHook *press = apsis_hook_add (build, APSIS_PHASE_PRESS, "on-press", NULL);
  const ApsisHook *release = apsis_hook_add (build, APSIS_PHASE_RELEASE, "on-release", NULL);

  if (apsis_build_needs (build, APSIS_CMD_CREATE_SCRIPTED_KEY, APSIS_SEVERITY_ERROR, _ ("Its actions are left out.")))
    apsis_gtt_create_scripted_key (apsis_out (build), APSIS_KEY_PLACE (build, key), apsis_gtt_hook_path (release),
                                   apsis_gtt_hook_path (press));
}

void
apsis_gtt_free_keys (ApsisBuild *build, guint64 keys)
{
  if (!apsis_build_has (build, APSIS_CMD_CREATE_SCRIPTED_KEY)
      || apsis_build_has (build, APSIS_CMD_CLEAR_ALL_SCRIPTED_KEYS))
    return;
  for (guint index = 0; index < 64; index++)
    {
      const ApsisKey *key = keys >> index & 1 ? apsis_model_get_key (build->target.model, index) : NULL;

      if (key != NULL)
        apsis_gtt_create_scripted_key (apsis_out (build), APSIS_KEY_PLACE (build, key), "", "");
    }
}

const ApsisControlOps apsis_gtt_control_ops = {
  .place_hook = place_hook,
  .bind_key = bind_key,
};
