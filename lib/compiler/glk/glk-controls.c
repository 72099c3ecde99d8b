/* A GLK's touch regions and keys. */
#include "compiler/glk/glk-controls.h"

#include "compiler/actions.h"
#include "compiler/hooks.h"
#include "compiler/problems.h"
#include "compiler/scripts.h"
#include "compiler/start-settings.h"
#include "compiler/store.h"
#include "project/json.h"
#include "target/quirks.h"

/* What the manual says a scripted button's type must be. */
#define BUTTON_TYPE 1

/* The same id for the same @purpose. */
static int
reserve_script (ApsisBuild *build, const char *purpose, ApsisPhase phase)
{
  gpointer id;

  if (!g_hash_table_lookup_extended (build->stored, purpose, NULL, &id))
    {
      id = GINT_TO_POINTER (apsis_store_new_id (build, APSIS_FILE_SCRIPT, apsis_control_seat (build, phase)));
      g_hash_table_insert (build->stored, g_strdup (purpose), id);
    }
  return GPOINTER_TO_INT (id);
}

/* Hooks that do the same share a script. */
static void
place_hook (ApsisBuild *build, ApsisHook *hook, gboolean shareable)
{
  const ApsisNode *node = build->piece->node;
  g_autofree char *bytes = NULL;
  g_autoptr (GString) purpose = NULL;

  if (!apsis_build_can (build, APSIS_CAN_SCRIPTS))
    return;
  bytes = apsis_hex_format (hook->head->data, hook->head->len);
  purpose = g_string_new (bytes);
  if (!shareable)
    g_string_append_printf (purpose, " %u %s %u", apsis_node_uid (node), hook->list, build->scene->result->node);
  for (guint i = 0; shareable && i < apsis_node_count (node, hook->list); i++)
    {
      g_autofree char *action = apsis_node_print (&apsis_action_family, apsis_node_child (node, hook->list, i));

      g_string_append (purpose, action);
    }
  hook->id = reserve_script (build, purpose->str, hook->phase);
  hook->path = hook->id >= 0 ? apsis_file_name (APSIS_FILE_SCRIPT, hook->id) : NULL;
}

static void
put_echo (ApsisBuild *build, GByteArray *out, guint8 byte)
{
  g_autoptr (GBytes) data = g_bytes_new (&byte, 1);

  if (apsis_build_can (build, APSIS_CAN_SCRIPTS))
    apsis_glk_echo (apsis_writer (build->commands, out), data);
}

void
apsis_put_region_report (ApsisBuild *build, GByteArray *out, int id, ApsisPhase phase)
{
  if (apsis_touch_reporting (build) >> phase & 1)
    put_echo (build, out, (phase == APSIS_PHASE_PRESS ? APSIS_GLK_PRESS : APSIS_GLK_RELEASE) + id);
}

/* A script that only sends @byte, or for 0 does nothing. */
static int
plain_script (ApsisBuild *build, guint8 byte)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GBytes) script = NULL;
  GByteArray *old = apsis_build_redirect (build, out);

  if (byte != 0)
    put_echo (build, out, byte);
  else
    apsis_emit_nothing (build);
  apsis_build_redirect (build, old);
  script = apsis_bytes_take (out);
  return apsis_store_file (build, APSIS_FILE_SCRIPT, script, NULL, NULL);
}

void
apsis_emit_plain_region (ApsisBuild *build, int id)
{
  apsis_glk_set_touch_region (apsis_out (build), id,
                              APSIS_BOX (apsis_rect_intersect (build->piece->box, build->screen)), APSIS_GLK_PRESS + id,
                              APSIS_GLK_RELEASE + id);
}

void
apsis_emit_scripted_region (ApsisBuild *build, int id, const ApsisHook *press, const ApsisHook *release)
{
  apsis_glk_set_scripted_button (apsis_out (build), id,
                                 APSIS_BOX (apsis_rect_intersect (build->piece->box, build->screen)), BUTTON_TYPE,
                                 press->id, release != NULL ? release->id : plain_script (build, 0));
}

void
apsis_emit_glk_region (ApsisBuild *build, int id, GBytes *const looks[2])
{
  const ApsisNode *node = build->piece->node;
  const ApsisHook *hooks[2];
  gboolean reacts = apsis_has_press_actions (node) || (looks[APSIS_PHASE_PRESS] != NULL && !build->frugal);

  for (ApsisPhase phase = APSIS_PHASE_PRESS; reacts && phase <= APSIS_PHASE_RELEASE; phase++)
    {
      g_autoptr (GByteArray) head = g_byte_array_new ();
      g_autoptr (GBytes) bytes = NULL;
      /* If the press has left the screen, the button is no longer there to be drawn. */
      if (looks[phase] != NULL && !build->frugal
          && !(phase == APSIS_PHASE_RELEASE && apsis_has_action (node, "on-press", "goto")))
        apsis_append_bytes (head, looks[phase]);
      apsis_put_region_report (build, head, id, phase);
      bytes = apsis_bytes_take (head);
      hooks[phase] = apsis_hook_add (build, phase, apsis_phase_list (phase), bytes);
    }
  if (reacts && apsis_build_can (build, APSIS_CAN_SCRIPTS))
    apsis_emit_scripted_region (build, id, hooks[APSIS_PHASE_PRESS], hooks[APSIS_PHASE_RELEASE]);
  else
    apsis_emit_plain_region (build, id);
}

/* What a GLK's key would send if it had no script, or 0. */
static guint8
key_code (const ApsisBuild *build, const ApsisKey *key, ApsisPhase phase)
{
  return apsis_key_reporting (build) >> phase & 1 ? (phase == APSIS_PHASE_PRESS ? 'A' : 'a') + key->index : 0;
}

/* Ids may end at the number of keys, so a key's is its place among them. */
static void
script_key (ApsisBuild *build, const ApsisKey *key, int press, int release)
{
  const ApsisKeypad *keypad = build->target.model->keypad;
  guint first = apsis_target_has_quirk (&build->target, APSIS_QUIRK_KEYS_FROM_ONE);

  apsis_glk_set_scripted_key (apsis_out (build), key - keypad->keys, first + key->index / keypad->columns,
                              first + key->index % keypad->columns, press, release);
}

static void
bind_key (ApsisBuild *build, const ApsisKey *key)
{
  const ApsisHook *hooks[2] = { NULL };
  int ids[2];

  for (ApsisPhase phase = APSIS_PHASE_PRESS; phase <= APSIS_PHASE_RELEASE; phase++)
    {
      g_autoptr (GByteArray) head = g_byte_array_new ();
      g_autoptr (GBytes) bytes = NULL;

      if (key_code (build, key, phase) != 0)
        put_echo (build, head, key_code (build, key, phase));
      bytes = apsis_bytes_take (head);
      if (apsis_node_is_set (build->piece->node, apsis_phase_list (phase)))
        hooks[phase] = apsis_hook_add (build, phase, apsis_phase_list (phase), bytes);
    }
  if (!apsis_build_has (build, APSIS_CMD_SET_SCRIPTED_KEY))
    return;
  for (ApsisPhase phase = APSIS_PHASE_PRESS; phase <= APSIS_PHASE_RELEASE; phase++)
    ids[phase] = hooks[phase] != NULL ? hooks[phase]->id : plain_script (build, key_code (build, key, phase));
  script_key (build, key, ids[APSIS_PHASE_PRESS], ids[APSIS_PHASE_RELEASE]);
}

/* No command takes a key from its script, so it gets a script that only reports it. */
void
apsis_glk_free_keys (ApsisBuild *build, guint64 keys)
{
  if (!apsis_build_has (build, APSIS_CMD_SET_SCRIPTED_KEY))
    return;
  for (guint index = 0; index < 64; index++)
    {
      const ApsisKey *key = keys >> index & 1 ? apsis_model_get_key (build->target.model, index) : NULL;

      if (key != NULL)
        {
          int press = plain_script (build, key_code (build, key, APSIS_PHASE_PRESS));
          int release = plain_script (build, key_code (build, key, APSIS_PHASE_RELEASE));

          script_key (build, key, press, release);
        }
    }
}

const ApsisControlOps apsis_glk_control_ops = {
  .place_hook = place_hook,
  .bind_key = bind_key,
  .touch_outlasts_region = TRUE,
};
