/* A deploy's steps: their order, and how they are described. */
#include "deploy/deploy-plan.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "bundle/ledger.h"
#include "deploy/deploy-dialect.h"
#include "export/folder.h"
#include "target/quirks.h"

#include <math.h>

/* Of a USB adapter in low-latency mode. */
#define ROUND_TRIP_SECONDS 0.001
#define LARGE_FONT 200000
/* In a sentence. The list of steps marks them all. */
#define MAX_NAMES 8

static void
step_clear (gpointer data)
{
  g_free (((ApsisStep *) data)->name);
  g_free (((ApsisStep *) data)->origin);
}

ApsisPlan *
apsis_plan_new (const ApsisBundle *bundle, GError **error)
{
  ApsisPlan *plan;

  for (guint i = 0; i < bundle->problems->len; i++)
    {
      const ApsisProblem *problem = bundle->problems->pdata[i];

      if (problem->severity == APSIS_SEVERITY_ERROR)
        return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                                _ ("The project has errors, so it was not deployed. The first is: %s"),
                                problem->message);
    }
  plan = g_new0 (ApsisPlan, 1);
  plan->steps = g_array_new (FALSE, FALSE, sizeof (ApsisStep));
  g_array_set_clear_func (plan->steps, step_clear);
  plan->target = bundle->target;
  plan->keeps_flow = bundle->target.model->dialect == APSIS_DIALECT_GTT
                     && !apsis_node_is_set (apsis_node_child (bundle->project, "startup", 0), "flow-control");
  return plan;
}

void
apsis_plan_free (ApsisPlan *plan)
{
  g_array_unref (plan->steps);
  g_clear_pointer (&plan->directory, g_ptr_array_unref);
  g_free (plan->saved);
  g_free (plan);
}

double
apsis_plan_seconds (const ApsisPlan *plan, ApsisTransferFlags flags)
{

  double bytes = (double) (plan->bytes + plan->notice_bytes);
  double byte = plan->baud == 0 ? 0 : 10.0 / MAX (plan->baud, flags & APSIS_TRANSFER_FAST ? APSIS_FAST_BAUD : 0);

  if (apsis_target_can (&plan->target, APSIS_CAN_CARD))
    return 1.1 * byte * bytes;
  /* A byte is sent, echoed, confirmed and read back. */
  if (flags & APSIS_TRANSFER_ECHO)
    return bytes * (4 * byte + ROUND_TRIP_SECONDS);
  return bytes * byte * (apsis_target_can (&plan->target, APSIS_CAN_SCRIPTS) ? 2.5 : 3.2);
}

char *
apsis_plan_describe (const ApsisPlan *plan, ApsisTransferFlags flags)
{
  if (plan->n_changes == 0)
    return g_strdup (_ ("The display already holds this project."));
  return g_strdup_printf (apsis_ngettext ("%u file to change, %u bytes to send, about %.0f s.",
                                          "%u files to change, %u bytes to send, about %.0f s.", plan->n_changes),
                          plan->n_changes, (guint) plan->bytes, MAX (ceil (apsis_plan_seconds (plan, flags)), 1));
}

char *
apsis_plan_describe_result (const ApsisPlan *plan)
{
  GString *text =
      g_string_new (plan->n_changes > 0 ? _ ("Deployed and verified.") : _ ("The display already holds this project."));
  g_autofree char *unkept = apsis_quirks_describe (plan->unkept);
  g_autofree char *surplus = apsis_quirks_describe (plan->surplus);
  g_autofree char *unknown = apsis_quirks_describe (plan->unknown);

  g_string_append_c (text, '\n');
  if (plan->n_unread > 0)
    g_string_append_printf (
        text,
        apsis_ngettext (
            "%u mask cannot be read back from this display, and was checked by its echo; all else that was sent was read back.",
            "%u masks cannot be read back from this display, and were checked by their echo; all else that was sent was read back.",
            plan->n_unread),
        plan->n_unread);
  else if (plan->n_changes > 0)
    g_string_append (text, apsis_target_can (&plan->target, APSIS_CAN_CARD) && plan->baud != 0
                               ? _ ("All that was sent was compared by checksum, or read back.")
                               : _ ("All that was sent was read back."));
  if (plan->n_believed > 0)
    g_string_append_printf (
        text, " %s",
        _ ("The other files are as the last deploy left them, by the directory and the design’s fingerprint; deploy again to read them too."));
  if (plan->n_changes > 0)
    g_string_append_c (text, '\n');
  if (plan->unkept != 0)
    g_string_append_printf (text, _ ("It was built for this display’s quirks: %s.\n"), unkept);
  if (plan->surplus != 0)
    g_string_append_printf (text, _ ("It was built without the project’s quirks that this display lacks: %s.\n"),
                            surplus);
  if (plan->unknown != 0)
    g_string_append_printf (
        text,
        _ ("It is not known whether this display has these quirks: %s. If the design misbehaves, run the self-test in the window or at a terminal.\n"),
        unknown);
  return g_strchomp (g_string_free (text, FALSE));
}

char *
apsis_plan_describe_foreign (const ApsisPlan *plan)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint count = 0;

  for (guint i = 0; i < plan->steps->len && count <= MAX_NAMES; i++)
    {
      const ApsisStep *step = &g_array_index (plan->steps, ApsisStep, i);

      if (!step->foreign)
        continue;
      g_string_append_printf (names, "%s%s", count > 0 ? ", " : "", count < MAX_NAMES ? step->name : "…");
      count++;
    }
  if (count == 0)
    return NULL;
  return g_strdup_printf (
      apsis_ngettext ("%u file that Apsis did not put there will be replaced or removed: %s. A copy is saved first.",
                      "%u files that Apsis did not put there will be replaced or removed: %s. Copies are saved first.",
                      plan->n_foreign),
      plan->n_foreign, names->str);
}

const char *
apsis_plan_advise (const ApsisPlan *plan)
{
  for (guint i = 0; plan->baud != 0 && i < plan->steps->len; i++)
    {
      const ApsisStep *step = &g_array_index (plan->steps, ApsisStep, i);

      if (step->action != APSIS_STEP_KEEP && step->size > LARGE_FONT
          && (apsis_file_has_extension (step->name, "ttf") || apsis_file_has_extension (step->name, "otf")))
        return _ ("A whole font is slow to send. Choose its characters, and it is cut down to those.");
    }
  if (plan->keeps_flow && plan->n_changes > 0)
    return _ ("The project leaves RTS/CTS on, so the display will not answer a host on three wires. For that, set the "
              "start-up flow control to none.");
  return NULL;
}

const char *
apsis_step_action_describe (ApsisStepAction action)
{
  const char *words[] = { [APSIS_STEP_KEEP] = _ ("keep"),
                          [APSIS_STEP_ADD] = _ ("add"),
                          [APSIS_STEP_REPLACE] = _ ("replace"),
                          [APSIS_STEP_REMOVE] = _ ("remove") };

  return words[action];
}

static ApsisStage
stage_of (const ApsisBundle *bundle, const ApsisStep *step)
{
  if (g_ascii_strcasecmp (step->name, apsis_deploy_dialect (&bundle->target)->start_file (&bundle->target)) == 0)
    return APSIS_STAGE_START;
  if (apsis_storage_get (bundle->seals, step->name) != NULL)
    return APSIS_STAGE_SEAL;
  return step->action == APSIS_STEP_ADD ? APSIS_STAGE_BESIDE : APSIS_STAGE_OVER;
}

void
apsis_plan_add (ApsisPlan *plan, const ApsisBundle *bundle, const char *name, const ApsisFileState *state,
                gboolean ours)
{
  GBytes *contents = apsis_storage_get (bundle->files, name);
  ApsisStep step = { .name = g_strdup (name),
                     .origin = g_strdup (g_hash_table_lookup (bundle->origins, name)),
                     .size = contents != NULL ? g_bytes_get_size (contents) : state->size,
                     .old_size = state->size,
                     .old_crc = state->crc,
                     .foreign = state->exists && !state->same && !ours && !apsis_ledger_has (state->size, state->crc) };

  step.action = contents == NULL ? APSIS_STEP_REMOVE
                : state->same    ? APSIS_STEP_KEEP
                : state->exists  ? APSIS_STEP_REPLACE
                                 : APSIS_STEP_ADD;
  step.stage = stage_of (bundle, &step);
  plan->needs_notice |= step.stage != APSIS_STAGE_START && state->exists && !state->same;
  plan->n_changes += step.action != APSIS_STEP_KEEP;
  plan->n_foreign += step.foreign;
  plan->bytes += contents != NULL && !state->same ? step.size : 0;
  g_array_append_val (plan->steps, step);
}

void
apsis_plan_trust_list (ApsisPlan *plan, GBytes *list)
{
  g_autoptr (GHashTable) listed = apsis_export_list_parse (list);

  for (guint i = 0; i < plan->steps->len; i++)
    {
      ApsisStep *step = &g_array_index (plan->steps, ApsisStep, i);

      if (step->foreign && apsis_export_list_has (listed, step->name, step->old_crc))
        {
          step->foreign = FALSE;
          plan->n_foreign--;
        }
    }
}

/* Room is made before it is taken. */
static int
rank (const ApsisStep *step)
{
  return step->action == APSIS_STEP_REMOVE ? 0 : step->old_size > step->size ? 1 : 2;
}

static int
compare_steps (gconstpointer a, gconstpointer b)
{
  const ApsisStep *one = a, *other = b;

  if (one->stage != other->stage)
    return (int) one->stage - (int) other->stage;
  return rank (one) != rank (other) ? rank (one) - rank (other) : strverscmp (one->name, other->name);
}

void
apsis_plan_finish (ApsisPlan *plan, gboolean room_beside)
{
  plan->needs_notice |= plan->has_notice;
  for (guint i = 0; i < plan->steps->len; i++)
    {
      ApsisStep *step = &g_array_index (plan->steps, ApsisStep, i);

      if (step->stage == APSIS_STAGE_BESIDE && plan->needs_notice && (!room_beside || plan->has_notice))
        step->stage = APSIS_STAGE_OVER;
      if (step->action == APSIS_STEP_KEEP && apsis_plan_writes (plan, step))
        plan->notice_bytes += step->size;
    }
  g_array_sort (plan->steps, compare_steps);
}

gboolean
apsis_plan_writes (const ApsisPlan *plan, const ApsisStep *step)
{
  if (step->action == APSIS_STEP_KEEP)
    return plan->needs_notice && step->stage >= APSIS_STAGE_SEAL;
  return step->action != APSIS_STEP_REMOVE;
}

gboolean
apsis_plan_fail_full (gint64 missing, GError **error)
{
  return apsis_fail (
      error, APSIS_LINK_FULL,
      _ ("The filesystem is too full for this project: %.0f more bytes are needed. Delete some files from the display."),
      (double) missing);
}

void
apsis_plan_note_quirks (ApsisPlan *plan, const ApsisBundle *given, const ApsisBundle *adapted)
{
  plan->unkept = adapted->target.quirks & ~given->target.quirks;
  plan->surplus = given->target.quirks & ~adapted->target.quirks;
}
