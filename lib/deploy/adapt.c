/* Making a compiled project fit a unit's quirks. */
#include "deploy/adapt.h"

#include "base/files.h"
#include "device/quirks/trials.h"
#include "link/link-state.h"
#include "protocol/decoder.h"

static const struct
{
  ApsisCommandId command;
  ApsisQuirks doubts;
} doubtful[] = {
  { APSIS_CMD_SET_SCRIPTED_BUTTON, QUIRK (WIDE_BUTTON) },
  { APSIS_CMD_CREATE_SLIDER, QUIRK (NARROW_SLIDER) },
  { APSIS_CMD_INIT_SCROLLING_LABEL, QUIRK (LONG_SCROLLING_LABEL) },
  { APSIS_CMD_SET_SCRIPTED_KEY, QUIRK (KEYS_FROM_ONE) },
  { APSIS_CMD_INIT_TEXT_WINDOW, QUIRK (ABSOLUTE_CURSOR) },
  { APSIS_CMD_DISPLAY_ANIMATION, QUIRK (INTERLEAVED_ANIMATION) },
  { APSIS_CMD_CREATE_LABEL, QUIRK (INSET_LABEL) },
  { APSIS_CMD_SET_MULTIPLE_BARGRAPH_VALUES, QUIRK (LENGTH_IN_BYTES) },
  { APSIS_CMD_UPDATE_MULTIPLE_TRACES, QUIRK (LENGTH_IN_BYTES) },
};

static ApsisQuirks
doubts_of_call (const ApsisCall *call)
{
  ApsisCommandId id = apsis_command_id (call->command);
  ApsisQuirks doubts = 0;

  for (guint i = 0; i < G_N_ELEMENTS (doubtful); i++)
    doubts |= doubtful[i].command == id ? doubtful[i].doubts : 0;
  if ((id == APSIS_CMD_INIT_LABEL || id == APSIS_CMD_INIT_SCROLLING_LABEL)
      && apsis_call_find (call, "background")->number != 0)
    doubts |= QUIRK (PLAIN_LABEL);
  return doubts;
}

/* A program has commands among its own code, so every prefix is tried. A false find costs only a trial. */
static ApsisQuirks
doubts_in (const ApsisCommandSet *set, GBytes *bytes)
{
  ApsisReader reader = apsis_reader_for_bytes (bytes);
  ApsisQuirks doubts = 0;
  ApsisItem item;

  for (gsize at = 0; at < reader.size; at++)
    if (reader.data[at] == APSIS_COMMAND_PREFIX && apsis_decode (set, reader.data + at, reader.size - at, &item)
        && item.type == APSIS_ITEM_CALL)
      doubts |= doubts_of_call (&item.call);
  return doubts;
}

ApsisQuirks
apsis_bundle_find_doubts (const ApsisBundle *bundle)
{
  const ApsisCommandSet *set = apsis_command_set (&bundle->target);
  gboolean card = apsis_target_can (&bundle->target, APSIS_CAN_CARD);
  g_auto (GStrv) names = apsis_storage_list (bundle->files);
  ApsisQuirks doubts = bundle->program != NULL ? doubts_in (set, bundle->program->image) : 0;

  for (guint i = 0; i < bundle->screens->len; i++)
    doubts |= doubts_in (set, ((const ApsisBundleScreen *) bundle->screens->pdata[i])->script);
  for (char **name = names; *name != NULL; name++)
    if (card ? apsis_file_has_extension (*name, "bin") : g_str_has_prefix (*name, "script-"))
      doubts |= doubts_in (set, apsis_storage_get (bundle->files, *name));
    else if (!card && g_str_has_prefix (*name, "animation-"))
      doubts |= QUIRK (INTERLEAVED_ANIMATION);
  return doubts & apsis_target_possible_quirks (&bundle->target);
}

gboolean
apsis_link_settle_doubts (ApsisLink *link, const ApsisBundle *bundle, GError **error)
{
  /* Nobody is asked for what the project already says. */
  ApsisQuirks open = apsis_target_possible_quirks (&link->target) & apsis_compiled_quirks () & ~link->known
                     & ~(bundle->target.quirks & QUIRK (KEYS_FROM_ONE));

  return open == 0 || apsis_link_find_quirks (link, open & apsis_bundle_find_doubts (bundle), error);
}

ApsisBundle *
apsis_link_adapt (ApsisLink *link, const ApsisBundle *bundle, ApsisCompiler *compiler, GError **error)
{
  g_autoptr (ApsisCompiler) own = NULL;
  g_autoptr (ApsisNode) project = NULL;
  ApsisTarget target = bundle->target;

  apsis_link_assume_quirks (link, bundle->target.quirks);
  target.quirks = link->target.quirks & apsis_target_possible_quirks (&target);
  if (target.quirks == bundle->target.quirks
      || !((target.quirks ^ bundle->target.quirks) & apsis_bundle_find_doubts (bundle)))
    return apsis_bundle_ref ((ApsisBundle *) bundle);
  if (compiler == NULL)
    compiler = own = apsis_compiler_new ();
  project = apsis_node_ref (bundle->source);
  apsis_project_set_target (&project, &target);
  return apsis_compiler_run (compiler, project, bundle->folder, error);
}
