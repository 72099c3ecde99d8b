/* Touch regions and keys, and the scripts that answer them. */
#include "compiler/widgets/widget.h"
#include "protocol/replies.h"

/* What the manual says a scripted button's type must be. */
#define BUTTON_TYPE 1

static const char *const action_lists[] = { [APSIS_PHASE_PRESS] = "on-press", [APSIS_PHASE_RELEASE] = "on-release" };

void
apsis_hook_free (ApsisHook *hook)
{
  g_byte_array_unref (hook->head);
  g_free (hook->path);
  g_free (hook);
}

static gboolean
has_action (const ApsisNode *node, const char *list, const char *name)
{
  for (guint i = 0; i < apsis_node_count (node, list); i++)
    if (apsis_node_has (apsis_node_child (node, list, i), name))
      return TRUE;
  return FALSE;
}

/* The same id for the same @purpose. */
static int
reserve_script (ApsisBuild *build, const char *purpose)
{
  gpointer id;

  if (!g_hash_table_lookup_extended (build->stored, purpose, NULL, &id))
    {
      id = GINT_TO_POINTER (apsis_store_new_id (build, APSIS_FILE_SCRIPT));
      g_hash_table_insert (build->stored, g_strdup (purpose), id);
    }
  return GPOINTER_TO_INT (id);
}

ApsisHook *
apsis_hook_add (ApsisBuild *build, ApsisPhase phase, const char *list, GBytes *head)
{
  const ApsisNode *node = build->piece->node;
  ApsisHook *hook = g_new (ApsisHook, 1);

  *hook = (ApsisHook){ .phase = phase, .list = list, .head = g_byte_array_new (), .id = -1 };
  g_ptr_array_add (build->piece->hooks, hook);
  if (head != NULL)
    apsis_append_bytes (hook->head, head);
  if (build->gtt)
    hook->path = g_strdup_printf ("%s\\actions\\%u-%s-%u-%s.bin", build->card_folder, build->scene->result->id,
                                  apsis_node_kind (node)->name, build->piece->binding->input_id, list);
  else if (apsis_build_can (build, APSIS_CAN_SCRIPTS))
    {
      /* Screens on one background share its scripts, unless those set a widget of the screen's own. */
      g_autofree char *bytes = apsis_hex_format (hook->head->data, hook->head->len);
      g_autofree char *purpose =
          g_strdup_printf ("%u %s %u %s", apsis_node_uid (node), list,
                           head == NULL || has_action (node, list, "set") ? build->scene->result->node : 0, bytes);

      hook->id = reserve_script (build, purpose);
      hook->path = hook->id >= 0 ? apsis_file_name (APSIS_FILE_SCRIPT, hook->id) : NULL;
    }
  return hook;
}

void
apsis_hooks_finish (ApsisBuild *build, ApsisPiece *piece)
{
  build->node = piece->node;
  for (guint i = 0; i < piece->hooks->len; i++)
    {
      const ApsisHook *hook = piece->hooks->pdata[i];
      g_autoptr (GByteArray) out = g_byte_array_new ();
      g_autoptr (GBytes) script = NULL;

      build->out = g_byte_array_append (out, hook->head->data, hook->head->len);
      apsis_emit_actions (build, piece->node, hook->list,
                          piece->binding->host_driven ? &piece->binding->reactions[hook->phase] : NULL);
      if (out->len == 0)
        apsis_emit_nothing (build);
      script = apsis_bytes_take (out);
      if (hook->path != NULL)
        apsis_store_at (build, hook->path, script, piece->binding->name);
    }
  build->out = NULL;
}

static void
put_echo (ApsisBuild *build, GByteArray *out, guint8 byte)
{
  g_autoptr (GBytes) data = g_bytes_new (&byte, 1);

  if (!build->gtt && apsis_build_can (build, APSIS_CAN_SCRIPTS))
    apsis_encode (build->commands, out, "Echo", data);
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

int
apsis_region_begin (ApsisBuild *build, ApsisInputType input)
{
  ApsisBinding *binding;
  int id;

  if (!apsis_build_can (build, APSIS_CAN_TOUCH))
    {
      apsis_report_error (build, "unsupported", _ ("A %s has no touch screen. Use a key in its place."),
                          build->target.model->name);
      return -1;
    }
  id = apsis_widget_id (build);
  if (id < 0 || !apsis_rect_overlaps (build->piece->box, build->screen))
    return -1;
  binding = apsis_bind (build, APSIS_VALUE_NONE, id);
  binding->input = input;
  binding->input_id = id;
  binding->host_driven = !apsis_build_can (build, APSIS_CAN_SCRIPTS);
  return id;
}

void
apsis_emit_plain_region (ApsisBuild *build, int id)
{
  apsis_emit (build, "SetTouchRegion", id, APSIS_BOX (apsis_rect_intersect (build->piece->box, build->screen)),
              APSIS_GLK_PRESS + id, APSIS_GLK_RELEASE + id);
}

void
apsis_emit_scripted_region (ApsisBuild *build, int id, const ApsisHook *press, const ApsisHook *release)
{
  apsis_emit (build, "SetScriptedButton", id, APSIS_BOX (apsis_rect_intersect (build->piece->box, build->screen)),
              BUTTON_TYPE, press->id, release != NULL ? release->id : plain_script (build, 0));
}

static gboolean
has_actions (const ApsisNode *node)
{
  return apsis_node_is_set (node, "on-press") || apsis_node_is_set (node, "on-release");
}

void
apsis_emit_glk_region (ApsisBuild *build, int id, GBytes *const looks[2])
{
  const ApsisNode *node = build->piece->node;
  const ApsisHook *hooks[2];
  gboolean reacts = has_actions (node) || looks[APSIS_PHASE_PRESS] != NULL;

  for (ApsisPhase phase = APSIS_PHASE_PRESS; reacts && phase <= APSIS_PHASE_RELEASE; phase++)
    {
      g_autoptr (GByteArray) head = g_byte_array_new ();
      g_autoptr (GBytes) bytes = NULL;
      /* If the press has left the screen, the button is no longer there to be drawn. */
      if (looks[phase] != NULL && !(phase == APSIS_PHASE_RELEASE && has_action (node, "on-press", "goto")))
        apsis_append_bytes (head, looks[phase]);
      apsis_put_region_report (build, head, id, phase);
      bytes = apsis_bytes_take (head);
      hooks[phase] = apsis_hook_add (build, phase, action_lists[phase], bytes);
    }
  if (reacts && apsis_build_can (build, APSIS_CAN_SCRIPTS))
    apsis_emit_scripted_region (build, id, hooks[APSIS_PHASE_PRESS], hooks[APSIS_PHASE_RELEASE]);
  else
    apsis_emit_plain_region (build, id);
}

void
apsis_emit_gtt_region (ApsisBuild *build, int id, int up, int down)
{
  ApsisRect box = apsis_rect_intersect (build->piece->box, build->screen);

  if (has_actions (build->piece->node)
      && apsis_build_needs (build, "CreateScriptedRegion", APSIS_SEVERITY_ERROR, _ ("Its actions are left out.")))
    {
      const ApsisHook *press = apsis_hook_add (build, APSIS_PHASE_PRESS, "on-press", NULL);
      const ApsisHook *release = apsis_hook_add (build, APSIS_PHASE_RELEASE, "on-release", NULL);

      apsis_emit (build, "CreateScriptedRegion", id, APSIS_BOX (box), up, down, release->path, press->path);
    }
  else
    apsis_emit (build, "SetupRegion", id, APSIS_BOX (box), up, down);
}

/* What a GLK's key would send if it had no script, or 0. */
static guint8
key_code (const ApsisBuild *build, const ApsisKey *key, ApsisPhase phase)
{
  return apsis_key_reporting (build) >> phase & 1 ? (phase == APSIS_PHASE_PRESS ? 'A' : 'a') + key->index : 0;
}

#define KEY_PLACE(build, key)                                                                                          \
  (key)->index, (key)->index / (build)->target.model->keypad->columns,                                                 \
      (key)->index % (build)->target.model->keypad->columns

void
apsis_emit_key (ApsisBuild *build, const ApsisKey *key)
{
  const ApsisHook *hooks[2];

  for (ApsisPhase phase = APSIS_PHASE_PRESS; phase <= APSIS_PHASE_RELEASE; phase++)
    {
      g_autoptr (GByteArray) head = g_byte_array_new ();
      g_autoptr (GBytes) bytes = NULL;

      if (key_code (build, key, phase) != 0)
        put_echo (build, head, key_code (build, key, phase));
      bytes = apsis_bytes_take (head);
      hooks[phase] = build->gtt || apsis_node_is_set (build->piece->node, action_lists[phase])
                         ? apsis_hook_add (build, phase, action_lists[phase], bytes)
                         : NULL;
    }
  if (build->gtt
      && apsis_build_needs (build, "CreateScriptedKey", APSIS_SEVERITY_ERROR, _ ("Its actions are left out.")))
    apsis_emit (build, "CreateScriptedKey", KEY_PLACE (build, key), hooks[APSIS_PHASE_RELEASE]->path,
                hooks[APSIS_PHASE_PRESS]->path);
  else if (apsis_build_has (build, "SetScriptedKey"))
    {
      int ids[2];

      for (ApsisPhase phase = APSIS_PHASE_PRESS; phase <= APSIS_PHASE_RELEASE; phase++)
        ids[phase] = hooks[phase] != NULL ? hooks[phase]->id : plain_script (build, key_code (build, key, phase));
      apsis_emit (build, "SetScriptedKey", KEY_PLACE (build, key), ids[APSIS_PHASE_PRESS], ids[APSIS_PHASE_RELEASE]);
    }
}

/* No command takes a GLK's key from its script, so one that another screen binds gets a script that only reports it. */
void
apsis_emit_free_keys (ApsisBuild *build)
{
  const GPtrArray *bindings = build->scene->result->bindings;
  guint64 free = build->keys;

  for (guint i = 0; i < bindings->len; i++)
    {
      const ApsisBinding *binding = bindings->pdata[i];

      if (binding->input == APSIS_INPUT_KEY)
        free &= ~((guint64) 1 << binding->input_id % 64);
    }
  for (guint index = 0; index < 64; index++)
    {
      const ApsisKey *key = free >> index & 1 ? apsis_model_get_key (build->target.model, index) : NULL;

      if (key != NULL && apsis_build_has (build, "SetScriptedKey"))
        {
          int press = plain_script (build, key_code (build, key, APSIS_PHASE_PRESS));

          apsis_emit (build, "SetScriptedKey", KEY_PLACE (build, key), press,
                      plain_script (build, key_code (build, key, APSIS_PHASE_RELEASE)));
        }
      else if (key != NULL && apsis_build_has (build, "CreateScriptedKey")
               && !apsis_build_has (build, "ClearAllScriptedKeys"))
        apsis_emit (build, "CreateScriptedKey", KEY_PLACE (build, key), "", "");
    }
}
