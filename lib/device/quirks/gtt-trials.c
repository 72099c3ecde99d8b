/* The trials of a GTT's quirks. */
#include "device/quirks/gtt-trials.h"

#include "device/file-store.h"
#include "device/gtt/card-queries.h"
#include "device/quirks/length-trial.h"
#include "device/screenshot.h"
#include "graphics/picture.h"
#include "link/line.h"

#define TEST_PICTURE "APSISTST.BMP"
#define TEST_ANIMATION "APSISTST.TXT"
#define TEST_EMPTY "APSISTST.NIL"

#define SIDE 32
#define CLEAR "SetDrawingColor(0, 0, 0); FillRectangle(0, 0, 32, 32);"

/* A message is its prefix, its id, and a length whose high byte is 0 here. */
static gboolean
read_answer (ApsisLink *link, gboolean *is_type, gboolean *is_mark, GError **error)
{
  guint8 header[4], payload[G_MAXUINT8];

  if (!apsis_line_read (link, header, sizeof header, APSIS_LINE_PATIENCE, error)
      || !apsis_line_read (link, payload, header[3], APSIS_LINE_PATIENCE, error))
    return FALSE;
  *is_type = header[1] == apsis_command_set_get (link->commands, APSIS_CMD_GET_MODULE_TYPE)->bytes[0];
  *is_mark = header[1] == apsis_command_set_get (link->commands, APSIS_CMD_ECHO)->bytes[0];
  return TRUE;
}

/* The vendor's list gives the two commands one type of parameter, so one speaks for both. */
static gboolean
try_length (ApsisLink *link, ApsisQuirks wanted, GError **error)
{
  static const ApsisLengthTrial trial = {
    .quirk = APSIS_QUIRK_LENGTH_IN_BYTES,
    .command = APSIS_CMD_SET_MULTIPLE_BARGRAPH_VALUES,
    .arguments = { 254, 2, 0, 0 },
    .size = 4,
    .before =
        "DefinePlainBarGraph(254, 0, 9, 0, 0, 9, 9, 0, 0, 0, 0, 0, 0, 0); DefinePlainBarGraph(255, 0, 9, 0, 0, 9, 9, 0, 0, 0, 0, 0, 0, 0);",
    .after = "",
    .mark = "Echo(\"" APSIS_TRIAL_MARK "\");",
    .read_answer = read_answer,
  };

  return apsis_try_length (link, &trial, error);
}

/* The leftmost column that @script lights, or SIDE. */
static gboolean
find_ink (ApsisLink *link, const char *script, int *column, GError **error)
{
  g_autoptr (ApsisSurface) pixels = NULL;

  if (!apsis_trial_send (link, error, "SetManualFlush(0); SetCurrentFont(0); " CLEAR "%s", script))
    return FALSE;
  pixels = apsis_trial_read_area (link, apsis_rect (0, 0, SIDE / 2, SIDE / 2), error);
  for (*column = 0;
       pixels != NULL && *column < SIDE && apsis_trial_count_lit (pixels, apsis_rect (*column, 0, 1, SIDE)) == 0;)
    ++*column;
  return pixels != NULL;
}

static gboolean
try_label (ApsisLink *link, ApsisQuirks wanted, GError **error)
{
  int printed, labelled;

  if (!apsis_target_can_read_screen (&link->target))
    return TRUE;
  if (!find_ink (link, "SetFontColor(255, 255, 255); SetFontWindow(0, 0, 32, 32); PrintUTF8(\"H\");", &printed, error)
      || !find_ink (link, "CreateLabel(255, 0, 0, 32, 32, 0, 0, 0, 0, 255, 255, 255); UpdateLabelUTF8(255, \"H\");",
                    &labelled, error))
    return FALSE;
  if (printed < SIDE && labelled < SIDE)
    apsis_link_learn_quirk (link, APSIS_QUIRK_INSET_LABEL, labelled > printed);
  return TRUE;
}

/* Reading a pixel whose two bytes differ shows it. */
static gboolean
try_pixels (ApsisLink *link, ApsisQuirks wanted, GError **error)
{
  g_autoptr (ApsisSurface) pixel = NULL;

  if (apsis_trial_send (link, error, "SetDrawingColor(255, 0, 0); SetPixel(0, 0);"))
    pixel = apsis_trial_read_area (link, apsis_rect (0, 0, 1, 1), error);
  return pixel != NULL;
}

static gboolean
shows_animation (ApsisLink *link, const char *ids, gboolean *shown, GError **error)
{
  g_autoptr (ApsisSurface) pixel = NULL;

  if (apsis_trial_send (link, error,
                        "ClearAllAnimations(); " CLEAR "LoadAnimation(1, \"" TEST_ANIMATION
                        "\"); SetUpAnimation(%s, 0, 0); StartStopAnimation(2, 1); Wait(200);",
                        ids))
    pixel = apsis_trial_read_area (link, apsis_rect (1, 1, 1, 1), error);
  *shown = pixel != NULL && pixel->pixels[0] != 0;
  return pixel != NULL && apsis_trial_send (link, error, "ClearAllAnimations();");
}

static gboolean
try_animation (ApsisLink *link, GError **error)
{
  gboolean instance_first =
      apsis_command_wire_index (apsis_command_set_get (link->commands, APSIS_CMD_SET_UP_ANIMATION), 0) == 1;
  gboolean believed, other = FALSE;

  if (!shows_animation (link, "1, 2", &believed, error)
      || (!believed && !shows_animation (link, "2, 1", &other, error)))
    return FALSE;
  if (believed || other)
    apsis_link_learn_quirk (link, APSIS_QUIRK_BUFFER_FIRST, believed != instance_first);
  return TRUE;
}

/* A file of that name is someone else's, and stays. */
static gboolean
store_new (ApsisLink *link, const char *name, GBytes *contents, gboolean *stored, GError **error)
{
  ApsisFileState state;

  *stored = FALSE;
  return apsis_link_find (link, name, &state, error)
         && (state.exists || apsis_trial_store (link, name, contents, stored, error));
}

/* Storing and listing show most of these by themselves. */
static gboolean
try_files (ApsisLink *link, ApsisQuirks wanted, GError **error)
{
  g_autoptr (ApsisSurface) square = apsis_surface_new (APSIS_FORMAT_RGB565, 4, 4);
  g_autoptr (GBytes) frames = apsis_bytes_from_text ("100 \\" TEST_PICTURE);
  g_autoptr (GBytes) nothing = g_bytes_new (NULL, 0);
  g_autoptr (GBytes) picture = NULL;
  gboolean has_picture, has_frames, has_empty;

  if (!apsis_target_can (&link->target, APSIS_CAN_SERIAL_FILES))
    return TRUE;
  apsis_surface_fill (square, square->clip, apsis_rgb565 (255, 255, 255));
  picture = apsis_surface_encode_bmp (square);
  return store_new (link, TEST_PICTURE, picture, &has_picture, error)
         && store_new (link, TEST_ANIMATION, frames, &has_frames, error)
         && store_new (link, TEST_EMPTY, nothing, &has_empty, error) && apsis_card_try_listing (link, error)
         && (!has_picture || !has_frames || try_animation (link, error));
}

const ApsisQuirkTrial apsis_gtt_quirk_trials[] = {
  { .finds = QUIRK (LENGTH_IN_BYTES), .run = try_length },
  { .finds = QUIRK (INSET_LABEL), .run = try_label },
  { .finds = QUIRK (SWAPPED_PIXELS), .run = try_pixels },
  { .finds = QUIRK (UTF16_LISTING) | QUIRK (LENIENT_LISTING) | QUIRK (OTHER_CHECKSUM) | QUIRK (NO_EMPTY_WRITE)
             | QUIRK (BUFFER_FIRST),
    .run = try_files },
  { 0 },
};
