/* What the self-test tries on a GLK. */
#include "device/glk/selftest-glk.h"

#include "device/device-files.h"
#include "device/glk/transfer-glk.h"
#include "formats/flash.h"
#include "link/draft.h"
#include "link/line.h"

static const char opening[] = "SetRemember(0); ClearScreen(); SetDrawingColour(1);";
static const ApsisTrial trials[] = {
  { "pixels", "DrawPixel(0, 0); DrawPixel(47, 31);" },
  { "lines", "DrawLine(0, 0, 40, 7); DrawLine(3, 30, 9, 4); ContinueLine(47, 20); DrawLine(46, 31, 20, 24);" },
  { "rectangles", "DrawRectangle(1, 1, 1, 20, 12); DrawFilledRectangle(1, 24, 4, 44, 28);" },
  { "rounded rectangles", "DrawRoundedRectangle(1, 1, 22, 30, 6); DrawFilledRoundedRectangle(25, 1, 46, 30, 5);" },
  { "circles", "DrawCircle(11, 15, 10); DrawFilledCircle(35, 15, 7);" },
  { "ellipses", "DrawEllipse(23, 7, 20, 6); DrawFilledEllipse(23, 23, 13, 7);" },
  { "scrolling", "DrawFilledRectangle(1, 4, 4, 12, 12); ScrollScreen(0, 0, 30, 20, 5, -2);" },
  { "bar graphs",
    "InitBarGraph(0, Right, 2, 2, 41, 8); DrawBarGraph(0, 10); InitBarGraph(1, Up, 2, 12, 9, 30); DrawBarGraph(1, 255);" },
  { "strip charts",
    "InitStripChart(0, 2, 2, 45, 29, 0, 100, 4, 1, 0); UpdateStripChart(0, 10); UpdateStripChart(0, 100); UpdateStripChart(0, 40);" },
};

static const ApsisDispute disputes[] = {
  { .command = APSIS_CMD_CREATE_SLIDER,
    .arguments = { 31, 16, 0, 0, 8, 0, 8, 0, 2, 0, 0 },
    .size = 11,
    .readings = { "one byte each for width and height", "two bytes each for width and height" },
    .parameters = { "id type x y width:u8 height:u8 control_width min max",
                    "id type x y width:u16 height:u16 control_width min max" },
    .after = "SetTouchRegion(31, 0, 0, 0, 0, 0, 0); DeleteTouchRegion(31);" },
  { .command = APSIS_CMD_SET_SCRIPTED_BUTTON,
    .arguments = { 31, 0, 0, 0, 0, 1, 0, 1, 0, 0 },
    .size = 10,
    .readings = { "one byte each for width and height", "two bytes each for width and height" },
    .parameters = { "id x y width:u8 height:u8 type down_script up_script",
                    "id x y width:u16 height:u16 type down_script up_script" },
    .after = "DeleteTouchRegion(31);" },
  { .command = APSIS_CMD_INIT_SCROLLING_LABEL,
    .arguments = { 15, 0, 0, 8, 8, 0, 0, 1, 0, 0, 0, 0, 1 },
    .size = 13,
    .readings = { "13 bytes of parameters", "15 bytes of parameters" },
    .after = "InitLabel(15, 0, 0, 0, 0, 0, 0, 1, 0, 0);" },
};

static void
draft_mark (ApsisLink *link)
{
  g_autoptr (GBytes) mark = apsis_bytes_from_text (APSIS_SELFTEST_MARK);

  apsis_glk_echo (apsis_link_writer (link), mark);
}

static gboolean
read_answer (ApsisLink *link, gboolean *is_type, gboolean *is_mark, GError **error)
{
  guint8 byte;

  if (!apsis_line_read (link, &byte, 1, APSIS_LINE_PATIENCE, error))
    return FALSE;
  *is_type = byte == link->module_type;
  *is_mark = byte == *APSIS_SELFTEST_MARK;
  return TRUE;
}

static gboolean
try_read_screen (ApsisSelftestRun *run, GError **error)
{
  ApsisLink *link = run->link;
  g_autoptr (GBytes) command = NULL;
  g_autoptr (GBytes) reply = NULL;
  gboolean headed;

  apsis_glk_read_screen (apsis_link_writer (link));
  command = apsis_bytes_take (link->draft);
  reply = apsis_link_ask (link, command, error);
  if (reply == NULL)
    return FALSE;
  headed = g_bytes_get_size (reply) > (gsize) (link->target.model->width * link->target.model->height + 7) / 8;
  apsis_selftest_record (run, headed ? APSIS_AGREES : APSIS_DIFFERS, apsis_command_names[APSIS_CMD_READ_SCREEN],
                         headed ? "width and height come first" : "the pixels come alone");
  return TRUE;
}

static gboolean
try_download (ApsisSelftestRun *run, GError **error)
{
  const char *subject = apsis_command_names[APSIS_CMD_DOWNLOAD_FILE];
  g_autoptr (GPtrArray) files = apsis_link_list_files (run->link, error);
  const ApsisFileInfo *file = files != NULL && files->len > 0 ? files->pdata[0] : NULL;
  g_autoptr (GError) failure = NULL;
  g_autoptr (GBytes) contents = NULL;
  ApsisFileType type = 0;
  guint id = 0;

  if (file == NULL)
    {
      apsis_selftest_record (run, APSIS_UNCHECKED, subject, "no file is stored");
      return files != NULL;
    }
  apsis_file_name_parse (file->name, &type, &id);
  apsis_glk_download_file (apsis_link_writer (run->link), type, id);
  contents = apsis_transfer_download (run->link, file->size, FALSE, NULL, &failure);
  if (contents == NULL && !apsis_line_may_retry (0, &failure))
    return apsis_line_pass_on (error, &failure);
  apsis_selftest_record (run, contents != NULL ? APSIS_AGREES : APSIS_DIFFERS, subject,
                         contents != NULL ? "the bytes come plain" : "the bytes do not come plain");
  return TRUE;
}

static gboolean
try_others (ApsisSelftestRun *run, GError **error)
{
  return !apsis_link_has_command (run->link, APSIS_CMD_READ_SCREEN)
         || (try_read_screen (run, error) && try_download (run, error));
}

const ApsisSelftestMethods apsis_glk_selftest_methods = {
  .opening = opening,
  .trials = trials,
  .n_trials = G_N_ELEMENTS (trials),
  .disputes = disputes,
  .n_disputes = G_N_ELEMENTS (disputes),
  .draft_mark = draft_mark,
  .read_answer = read_answer,
  .try_others = try_others,
};
