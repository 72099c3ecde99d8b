/* The self-test's trials of the commands on which the sources disagree. */
#include "formats/flash.h"
#include "graphics/picture.h"

#include "device/selftest-run.h"

#define TEST_PICTURE "APSISTST.BMP"
#define TEST_ANIMATION "APSISTST.TXT"
#define MARK '!'

/* The two readings of such a command differ by two bytes. It is sent in the shorter form with a query behind it: a
 * display that wants the longer swallows that query, harmlessly, and does not answer it. */
typedef struct
{
  const char *command;
  guint8 arguments[16];
  guint size;
  const char *readings[2];   /* the shorter and the longer */
  const char *parameters[2]; /* as an override, where one can say it */
  const char *before, *after;
} Dispute;

static const Dispute disputes[] = {
  { .command = "CreateSlider",
    .arguments = { 31, 16, 0, 0, 8, 0, 8, 0, 2, 0, 0 },
    .size = 11,
    .readings = { "one byte each for width and height", "two bytes each for width and height" },
    .parameters = { "id type x y width:u8 height:u8 control_width min max",
                    "id type x y width:u16 height:u16 control_width min max" },
    .after = "SetTouchRegion(31, 0, 0, 0, 0, 0, 0); DeleteTouchRegion(31);" },
  { .command = "SetScriptedButton",
    .arguments = { 31, 0, 0, 0, 0, 1, 0, 1, 0, 0 },
    .size = 10,
    .readings = { "one byte each for width and height", "two bytes each for width and height" },
    .parameters = { "id x y width:u8 height:u8 type down_script up_script",
                    "id x y width:u16 height:u16 type down_script up_script" },
    .after = "DeleteTouchRegion(31);" },
  { .command = "InitScrollingLabel",
    .arguments = { 15, 0, 0, 8, 8, 0, 0, 1, 0, 0, 0, 0, 1 },
    .size = 13,
    .readings = { "13 bytes of parameters", "15 bytes of parameters" },
    .after = "InitLabel(15, 0, 0, 0, 0, 0, 0, 1, 0, 0);" },
  { .command = "SetMultipleBargraphValues",
    .arguments = { 0, 2, 0, 0 },
    .size = 4,
    .readings = { "the length counts bytes", "the length counts values" },
    .before =
        "DefinePlainBarGraph(0, 0, 9, 0, 0, 9, 9, 0, 0, 0, 0, 0, 0, 0); DefinePlainBarGraph(1, 0, 9, 0, 0, 9, 9, 0, 0, 0, 0, 0, 0, 0);",
    .after = "ClearAllBargraphs();" },
  { .command = "UpdateMultipleTraces",
    .arguments = { 0, 2, 0, 0 },
    .size = 4,
    .readings = { "the length counts bytes", "the length counts values" },
    .before =
        "InitializeTrace(0, 0, 0, 9, 9, 0, 9, 1, 1, 0, 0, 0); InitializeTrace(1, 0, 0, 9, 9, 0, 9, 1, 1, 0, 0, 0);",
    .after = "ClearAlltraces();" },
};

static void
add_override (ApsisSelftestRun *run, const char *command, const char *parameters)
{
  g_string_append_printf (run->overrides, "\n[Command %s]\nParameters=%s\n", command, parameters);
}

/* Sends the draft, a query and an echo, and tells whether the echo is the first answer. */
static gboolean
swallows_query (ApsisLink *link, gboolean *swallowed, GError **error)
{
  g_autoptr (GBytes) mark = g_bytes_new ((guint8[]){ MARK }, 1);
  g_autoptr (GBytes) stream = NULL;
  ApsisReader reader;
  guint8 first[2];

  apsis_link_draft (link, "GetModuleType");

  if (apsis_link_is_gtt (link))
    apsis_link_draft (link, "Echo", "!");
  else
    apsis_link_draft (link, "Echo", mark);
  stream = apsis_bytes_take (link->draft);
  reader = apsis_reader_for_bytes (stream);
  if (!apsis_link_drain (link, error))
    return FALSE;
  apsis_line_log (link, APSIS_TO_DISPLAY, reader.data, reader.size, _ ("Testing the display"));
  if (!apsis_line_write (link, reader.data, reader.size, error))
    return FALSE;
  *swallowed = TRUE;
  do
    {
      guint8 rest[2 + G_MAXUINT8];

      if (!apsis_line_read (link, first, apsis_link_is_gtt (link) ? 2 : 1, APSIS_LINE_PATIENCE, error))
        return FALSE;
      if (apsis_link_is_gtt (link)
          && !(apsis_line_read (link, rest, 2, APSIS_LINE_PATIENCE, error)
               && apsis_line_read (link, rest + 2, rest[1], APSIS_LINE_PATIENCE, error)))
        return FALSE;
      *swallowed &= apsis_link_is_gtt (link) ? first[1] != 0x37 : first[0] != link->signature[1];
    }
  while (apsis_link_is_gtt (link) ? first[1] != 0xFF : first[0] != MARK);
  return TRUE;
}

static gboolean
try_length (ApsisSelftestRun *run, const Dispute *dispute, GError **error)
{
  ApsisLink *link = run->link;
  const ApsisCommand *command = apsis_command_set_find (link->commands, dispute->command);
  g_autoptr (GError) failure = NULL;
  gboolean longer = FALSE, believed_longer;
  ApsisItem item;

  if (command == NULL)
    return TRUE;
  if (dispute->before != NULL && !apsis_selftest_send (run, dispute->before, error))
    return FALSE;
  apsis_append_u8 (link->draft, APSIS_COMMAND_PREFIX);
  g_byte_array_append (link->draft, command->bytes, command->n_bytes);
  g_byte_array_append (link->draft, dispute->arguments, dispute->size);
  believed_longer = !apsis_decode (link->commands, link->draft->data, link->draft->len, &item);
  if (swallows_query (link, &longer, &failure))
    {
      apsis_selftest_record (run, longer == believed_longer ? APSIS_AGREES : APSIS_DIFFERS, dispute->command,
                             dispute->readings[longer]);
      if (longer != believed_longer && dispute->parameters[longer] != NULL)
        add_override (run, dispute->command, dispute->parameters[longer]);
    }
  else if (apsis_line_may_retry (0, &failure))
    apsis_selftest_record (run, APSIS_DIFFERS, dispute->command, "neither reading fits");
  else
    return apsis_line_pass_on (error, &failure);
  return apsis_selftest_send (run, dispute->after, error);
}

static gboolean
try_read_screen (ApsisSelftestRun *run, GError **error)
{
  ApsisLink *link = run->link;
  g_autoptr (GBytes) command = NULL;
  g_autoptr (GBytes) reply = NULL;
  gboolean headed;

  apsis_link_draft (link, "ReadScreen");
  command = apsis_bytes_take (link->draft);
  reply = apsis_link_ask (link, command, error);
  if (reply == NULL)
    return FALSE;
  headed = g_bytes_get_size (reply) > (gsize) (link->target.model->width * link->target.model->height + 7) / 8;
  apsis_selftest_record (run, headed ? APSIS_AGREES : APSIS_DIFFERS, "ReadScreen",
                         headed ? "width and height come first" : "the pixels come alone");
  return TRUE;
}

static gboolean
try_download (ApsisSelftestRun *run, GError **error)
{
  g_autoptr (GPtrArray) files = apsis_link_list_files (run->link, error);
  const ApsisFileInfo *file = files != NULL && files->len > 0 ? files->pdata[0] : NULL;
  g_autoptr (GError) failure = NULL;
  g_autoptr (GBytes) contents = NULL;
  ApsisFileType type = 0;
  guint id = 0;

  if (file == NULL)
    {
      apsis_selftest_record (run, APSIS_UNCHECKED, "DownloadFile", "no file is stored");
      return files != NULL;
    }
  apsis_file_name_parse (file->name, &type, &id);
  apsis_link_draft (run->link, "DownloadFile", type, id);
  contents = apsis_transfer_download (run->link, (gssize) file->size, FALSE, NULL, &failure);
  if (contents == NULL && !apsis_line_may_retry (0, &failure))
    return apsis_line_pass_on (error, &failure);
  apsis_selftest_record (run, contents != NULL ? APSIS_AGREES : APSIS_DIFFERS, "DownloadFile",
                         contents != NULL ? "the bytes come plain" : "the bytes do not come plain");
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
      apsis_selftest_send (run, text, error) ? apsis_link_read_area (run->link, apsis_rect (1, 1, 1, 1), error) : NULL;

  *shown = pixel != NULL && pixel->pixels[0] != 0;
  return pixel != NULL && apsis_selftest_send (run, "ClearAllAnimations();", error);
}

static gboolean
judge_animation (ApsisSelftestRun *run, GError **error)
{
  gboolean overridden = apsis_command_set_find (run->link->commands, "SetUpAnimation")->overridden, plain,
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
  apsis_selftest_record (run, plain ? APSIS_AGREES : APSIS_DIFFERS, "SetUpAnimation",
                         !plain && !swapped      ? "neither order shows it"
                         : swapped != overridden ? "the instance comes first"
                                                 : "the buffer comes first");
  if (swapped)
    add_override (run, "SetUpAnimation",
                  overridden ? "AnimationID AnimationInstance X Y" : "AnimationInstance AnimationID X Y");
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
      && !(apsis_gtt_filesystem.find (link, TEST_PICTURE, &picture, error)
           && apsis_gtt_filesystem.find (link, TEST_ANIMATION, &frames, error)))
    return FALSE;
  if (!possible || picture.exists || frames.exists)
    {
      apsis_selftest_record (run, APSIS_UNCHECKED, "SetUpAnimation", "its two test files cannot be put on the card");
      return TRUE;
    }
  /* It is short, and its files must go again. */
  cancellable = g_steal_pointer (&link->cancellable);
  judged = judge_animation (run, error);
  judged = apsis_gtt_filesystem.remove (link, TEST_PICTURE, judged ? error : NULL) && judged;
  judged = apsis_gtt_filesystem.remove (link, TEST_ANIMATION, judged ? error : NULL) && judged;
  link->cancellable = cancellable;
  return judged;
}

gboolean
apsis_selftest_disputes (ApsisSelftestRun *run, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (disputes); i++)
    if (!try_length (run, &disputes[i], error))
      return FALSE;
  if (apsis_link_is_gtt (run->link))
    return try_animation (run, error);
  return !apsis_link_has (run->link, "ReadScreen") || (try_read_screen (run, error) && try_download (run, error));
}
