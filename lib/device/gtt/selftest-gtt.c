/* What the self-test tries on a GTT. */
#include "device/gtt/selftest-gtt.h"

#include "device/device-files.h"
#include "device/file-store.h"
#include "graphics/picture.h"
#include "link/draft.h"
#include "link/line.h"

#define TEST_PICTURE "APSISTST.BMP"
#define TEST_ANIMATION "APSISTST.TXT"

static const char opening[] =
    "SetManualFlush(0); StopAllAnimations(); SetBackgroundDrawingColor(0, 0, 0); ClearScreen(); SetDrawingColor(255, 255, 255);";
static const ApsisTrial trials[] = {
  { "pixels", "SetPixel(0, 0); SetDrawingColor(200, 100, 50); SetPixel(47, 31);" },
  { "lines", "DrawLine(0, 0, 40, 7); DrawLine(3, 30, 9, 4); ContinueLine(47, 20); DrawLine(46, 31, 20, 24);" },
  { "rectangles", "DrawRectangle(1, 1, 20, 12); FillRectangle(24, 4, 20, 24);" },
  { "rounded rectangles", "DrawRoundedRectangle(1, 1, 22, 30, 6); FillRoundedRectangle(25, 1, 22, 30, 5);" },
  { "circles", "DrawCircle(11, 15, 10); FillCircle(35, 15, 7);" },
  { "ellipses", "DrawEllipse(23, 7, 20, 6); FillEllipse(23, 23, 13, 7);" },
  { "triangles", "DrawTriangle(1, 1, 20, 8, 6, 30); FillTriangle(26, 30, 46, 24, 33, 2);" },
  { "scrolling", "FillRectangle(4, 4, 9, 9); Scroll(0, 0, 30, 20, 5, -2);" },
  { "bar graphs", "DefinePlainBarGraph(0, 0, 100, 2, 2, 40, 8, 255, 255, 255, 0, 0, 255, 1); UpdateValue(0, 30);" },
  { "traces",
    "InitializeTrace(0, 2, 2, 44, 28, 0, 100, 4, 1, 255, 255, 255); UpdateTrace(0, 10); UpdateTrace(0, 100); UpdateTrace(0, 40);" },
};

static const ApsisDispute disputes[] = {
  { .command = APSIS_CMD_SET_MULTIPLE_BARGRAPH_VALUES,
    .arguments = { 0, 2, 0, 0 },
    .size = 4,
    .readings = { "the length counts bytes", "the length counts values" },
    .before =
        "DefinePlainBarGraph(0, 0, 9, 0, 0, 9, 9, 0, 0, 0, 0, 0, 0, 0); DefinePlainBarGraph(1, 0, 9, 0, 0, 9, 9, 0, 0, 0, 0, 0, 0, 0);",
    .after = "ClearAllBargraphs();" },
  { .command = APSIS_CMD_UPDATE_MULTIPLE_TRACES,
    .arguments = { 0, 2, 0, 0 },
    .size = 4,
    .readings = { "the length counts bytes", "the length counts values" },
    .before =
        "InitializeTrace(0, 0, 0, 9, 9, 0, 9, 1, 1, 0, 0, 0); InitializeTrace(1, 0, 0, 9, 9, 0, 9, 1, 1, 0, 0, 0);",
    .after = "ClearAlltraces();" },
};

static void
draft_mark (ApsisLink *link)
{
  apsis_gtt_echo (apsis_link_writer (link), APSIS_SELFTEST_MARK);
}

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

static gboolean
shows_animation (ApsisSelftestRun *run, gboolean swapped, gboolean *shown, GError **error)
{
  g_autofree char *text =
      g_strdup_printf ("ClearAllAnimations(); ClearScreen(); LoadAnimation(1, \"" TEST_ANIMATION
                       "\"); SetUpAnimation(%s, 0, 0); SetAnimationState(2, 0); StartStopAnimation(2, 1); Wait(200);",
                       swapped ? "2, 1" : "1, 2");
  g_autoptr (ApsisSurface) pixel =
      apsis_selftest_send (run, text, error) ? apsis_selftest_read_area (run, apsis_rect (1, 1, 1, 1), error) : NULL;

  *shown = pixel != NULL && pixel->pixels[0] != 0;
  return pixel != NULL && apsis_selftest_send (run, "ClearAllAnimations();", error);
}

static gboolean
judge_animation (ApsisSelftestRun *run, GError **error)
{
  gboolean overridden = apsis_command_set_get (run->link->commands, APSIS_CMD_SET_UP_ANIMATION)->overridden, plain,
           swapped = FALSE;
  g_autoptr (ApsisSurface) square = apsis_surface_new (APSIS_FORMAT_RGB565, 4, 4);
  g_autoptr (GBytes) frames = apsis_bytes_from_text ("100 \\" TEST_PICTURE);
  g_autoptr (GBytes) picture = NULL;

  apsis_surface_fill (square, square->clip, apsis_rgb565 (255, 255, 255));
  picture = apsis_surface_encode_bmp (square);
  if (!apsis_link_store (run->link, TEST_PICTURE, picture, FALSE, 1, 1, error)
      || !apsis_link_store (run->link, TEST_ANIMATION, frames, FALSE, 1, 1, error)
      || !shows_animation (run, FALSE, &plain, error) || (!plain && !shows_animation (run, TRUE, &swapped, error)))
    return FALSE;
  apsis_selftest_record (run, plain ? APSIS_AGREES : APSIS_DIFFERS, apsis_command_names[APSIS_CMD_SET_UP_ANIMATION],
                         !plain && !swapped      ? "neither order shows it"
                         : swapped != overridden ? "the instance comes first"
                                                 : "the buffer comes first");
  if (swapped)
    apsis_selftest_add_override (run, APSIS_CMD_SET_UP_ANIMATION,
                                 overridden ? "AnimationID AnimationInstance X Y"
                                            : "AnimationInstance AnimationID X Y");
  return TRUE;
}

static gboolean
try_animation (ApsisSelftestRun *run, GError **error)
{
  ApsisLink *link = run->link;
  ApsisFileState picture = { 0 }, frames = { 0 };
  gboolean possible = apsis_target_can (&link->target, APSIS_CAN_SERIAL_FILES), judged;
  GCancellable *cancellable;

  if (possible
      && !(apsis_link_find (link, TEST_PICTURE, &picture, error)
           && apsis_link_find (link, TEST_ANIMATION, &frames, error)))
    return FALSE;
  if (!possible || picture.exists || frames.exists)
    {
      apsis_selftest_record (run, APSIS_UNCHECKED, apsis_command_names[APSIS_CMD_SET_UP_ANIMATION],
                             "its two test files cannot be put on the card");
      return TRUE;
    }
  /* It is short, and its files must go again. */
  cancellable = g_steal_pointer (&link->cancellable);
  judged = judge_animation (run, error);
  judged = apsis_link_remove (link, TEST_PICTURE, judged ? error : NULL) && judged;
  judged = apsis_link_remove (link, TEST_ANIMATION, judged ? error : NULL) && judged;
  link->cancellable = cancellable;
  return judged;
}

const ApsisSelftestMethods apsis_gtt_selftest_methods = {
  .opening = opening,
  .trials = trials,
  .n_trials = G_N_ELEMENTS (trials),
  .disputes = disputes,
  .n_disputes = G_N_ELEMENTS (disputes),
  .draft_mark = draft_mark,
  .read_answer = read_answer,
  .try_others = try_animation,
};
