/* The trials of a GLK's quirks. */
#include "device/quirks/glk-trials.h"

#include "device/device-dialect.h"
#include "device/file-store.h"
#include "device/glk/upload-glk.h"
#include "device/quirks/glk-screen-trial.h"
#include "device/quirks/length-trial.h"
#include "link/draft.h"
#include "link/flow.h"
#include "link/line.h"

#define KEY_PATIENCE (20 * G_TIME_SPAN_SECOND)
/* What the key's script sends. No key or touch does. */
#define KEY_MARK 0xE5
/* Below those that the compiler gives out first, and low enough to run on every firmware. */
#define SCRIPT_END 64
#define TIMED_COMMANDS 200
#define SLOW_BYTE 500

static gboolean
read_answer (ApsisLink *link, gboolean *is_type, gboolean *is_mark, GError **error)
{
  guint8 byte;

  if (!apsis_line_read (link, &byte, 1, APSIS_LINE_PATIENCE, error))
    return FALSE;
  *is_type = byte == link->module_type;
  *is_mark = byte == *APSIS_TRIAL_MARK;
  return TRUE;
}

#define ANSWERS .mark = "Echo(\"" APSIS_TRIAL_MARK "\");", .read_answer = read_answer

static const ApsisLengthTrial lengths[] = {
  { .quirk = APSIS_QUIRK_NARROW_SLIDER,
    .command = APSIS_CMD_CREATE_SLIDER,
    .arguments = { 31, 16, 0, 0, 8, 0, 8, 0, 2, 0, 0 },
    .size = 11,
    .after = "SetTouchRegion(31, 0, 0, 0, 0, 0, 0); DeleteTouchRegion(31);",
    ANSWERS },
  { .quirk = APSIS_QUIRK_WIDE_BUTTON,
    .longer = TRUE,
    .command = APSIS_CMD_SET_SCRIPTED_BUTTON,
    .arguments = { 31, 0, 0, 0, 0, 1, 0, 1, 0, 0 },
    .size = 10,
    .after = "DeleteTouchRegion(31);",
    ANSWERS },
  { .quirk = APSIS_QUIRK_LONG_SCROLLING_LABEL,
    .longer = TRUE,
    .command = APSIS_CMD_INIT_SCROLLING_LABEL,
    .arguments = { 15, 0, 0, 8, 8, 0, 0, 1, 0, 0, 0, 0, 1 },
    .size = 13,
    .after = "InitLabel(15, 0, 0, 0, 0, 0, 0, 1, 0, 0);",
    ANSWERS },
};

static gboolean
try_lengths (ApsisLink *link, ApsisQuirks wanted, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (lengths); i++)
    if (wanted & APSIS_QUIRK_BIT (lengths[i].quirk) && !apsis_try_length (link, &lengths[i], error))
      return FALSE;
  return TRUE;
}

/* Sets @name to that of the stored file, or to NULL. */
static gboolean
store_spare (ApsisLink *link, ApsisFileType type, guint end, GBytes *contents, char **name, GError **error)
{
  g_autoptr (GPtrArray) files = apsis_link_list_files (link, error);
  g_autofree char *spare = files != NULL ? apsis_flash_spare_name (files, type, end, NULL) : NULL;
  gboolean stored = FALSE;

  if (files == NULL || (spare != NULL && !apsis_trial_store (link, spare, contents, &stored, error)))
    return FALSE;
  *name = stored ? g_steal_pointer (&spare) : NULL;
  return TRUE;
}

/* Row 1, column 2 is the keypad's second key if they count from 1. Then it runs the script; otherwise it sends its own
 * code. Any other key says nothing. */
static gboolean
await_key (ApsisLink *link, const ApsisKey *key, GError **error)
{
  gint64 deadline = apsis_line_now (link) + KEY_PATIENCE;

  g_byte_array_set_size (link->inbox, 0);
  apsis_line_stage (
      link,
      g_strdup_printf (_ ("Press the key “%s” on the display, so that Apsis learns how it counts its keys"), key->name),
      0, 0, 0);
  while (!apsis_link_knows_quirk (link, APSIS_QUIRK_KEYS_FROM_ONE) && apsis_line_now (link) < deadline)
    {
      if (apsis_line_receive (link, deadline, error) < 0)
        return FALSE;
      for (guint i = 0; i < link->inbox->len; i++)
        if (link->inbox->data[i] == KEY_MARK || link->inbox->data[i] == 'A' + key->index)
          apsis_link_learn_quirk (link, APSIS_QUIRK_KEYS_FROM_ONE, link->inbox->data[i] == KEY_MARK);
      g_byte_array_set_size (link->inbox, 0);
    }
  apsis_line_stage (link, NULL, 0, 0, 0);
  /* A key that is still held would disturb what follows. */
  return apsis_trial_send (link, error, "AutoRepeatOff();")
         && apsis_line_pause (link, apsis_line_now (link) + APSIS_LINE_PATIENCE, error)
         && apsis_flow_barrier (link, error);
}

static gboolean
try_keys (ApsisLink *link, ApsisQuirks wanted, GError **error)
{
  g_autoptr (GBytes) mark = g_bytes_new ((guint8[]){ KEY_MARK }, 1);
  g_autoptr (GBytes) script = NULL;
  g_autofree char *name = NULL;

  if (!link->attended)
    return TRUE;
  apsis_glk_echo (apsis_link_writer (link), mark);
  script = apsis_bytes_take (link->draft);
  if (!store_spare (link, APSIS_FILE_SCRIPT, SCRIPT_END, script, &name, error))
    return FALSE;
  return name == NULL
         || (apsis_trial_send (link, error, "AutoTransmitKeysOn(); SetScriptedKey(0, 1, 2, %u, %u);",
                               apsis_flash_slot (name).id, apsis_flash_slot (name).id)
             && await_key (link, apsis_model_get_key (link->target.model, 1), error));
}

/* Storing and reading show these quirks by themselves. */
static gboolean
try_transfers (ApsisLink *link, ApsisQuirks wanted, GError **error)
{
  guint8 picture[2 + 100] = { 80, 10 };
  g_autoptr (GBytes) contents = g_bytes_new (picture, sizeof picture);
  guint end = apsis_flash_spare_end (&link->target);
  g_autoptr (GBytes) copy = NULL;
  g_autofree char *name = NULL;
  g_autofree char *mask = NULL;
  gboolean stored;

  if (!store_spare (link, APSIS_FILE_BITMAP, end, contents, &name, error))
    return FALSE;
  if (name == NULL)
    return TRUE;
  if (!apsis_trial_store (link, name, contents, &stored, error))
    return FALSE;
  if (stored && !apsis_link_knows_quirk (link, APSIS_QUIRK_NO_OVERWRITE))
    apsis_link_learn_quirk (link, APSIS_QUIRK_NO_OVERWRITE, FALSE);
  copy = apsis_link_get_file (link, name, error);
  return copy != NULL
         && (!(wanted & QUIRK (NO_MASK_DOWNLOAD))
             || store_spare (link, APSIS_FILE_BITMAP_MASK, end, contents, &mask, error));
}

static gboolean
try_script_time (ApsisLink *link, ApsisQuirks wanted, GError **error)
{
  g_autoptr (GBytes) script = NULL;
  g_autofree char *name = NULL;
  gint64 start;

  for (guint i = 0; i < TIMED_COMMANDS; i++)
    apsis_glk_set_drawing_colour (apsis_link_writer (link), 1);
  script = apsis_bytes_take (link->draft);
  if (!store_spare (link, APSIS_FILE_SCRIPT, SCRIPT_END, script, &name, error))
    return FALSE;
  if (name == NULL)
    return TRUE;
  start = apsis_line_now (link);
  if (!apsis_trial_send (link, error, "RunScript(%u);", apsis_flash_slot (name).id))
    return FALSE;
  apsis_link_learn_quirk (link, APSIS_QUIRK_SLOW_SCRIPTS,
                          apsis_line_now (link) - start - link->round_trip
                              > SLOW_BYTE * (gint64) g_bytes_get_size (script));
  return TRUE;
}

const ApsisQuirkTrial apsis_glk_quirk_trials[] = {
  { .finds = QUIRK (NARROW_SLIDER) | QUIRK (WIDE_BUTTON) | QUIRK (LONG_SCROLLING_LABEL), .run = try_lengths },
  { .finds = QUIRK (ECHOED_DOWNLOAD) | QUIRK (WRONG_DOWNLOAD_SIZE) | QUIRK (NO_MASK_DOWNLOAD) | QUIRK (NO_OVERWRITE)
             | QUIRK (XMODEM_FROM_128) | QUIRK (XMODEM_PADS),
    .run = try_transfers },
  { .finds = QUIRK (PLAIN_LABEL) | QUIRK (ABSOLUTE_CURSOR) | QUIRK (INTERLEAVED_ANIMATION),
    .run = apsis_glk_try_screen },
  { .finds = QUIRK (KEYS_FROM_ONE), .run = try_keys },
  { .finds = QUIRK (SLOW_SCRIPTS), .run = try_script_time },
  { 0 },
};
