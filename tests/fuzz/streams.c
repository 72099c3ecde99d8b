/* Fuzz targets for what travels on the wire: both emulators, replies and script text. The first byte picks the display.
 */
#include "base/files.h"
#include "base/text.h"
#include "emulator/emulator.h"
#include "formats/bitmap.h"
#include "formats/font.h"
#include "fuzz.h"
#include "graphics/picture.h"
#include "protocol/encoder.h"
#include "protocol/replies.h"
#include "protocol/script/assembler.h"
#include "protocol/script/disassembler.h"

/* In an emulator's input, this and three more bytes stand for something that is not sent: a touch, a key, time passing.
 */
#define EVENT "\xFD\xFD"
#define N_GLK 5

static const char *const displays[][2] = {
  { "GLT240128", "8.6" },     { "GLK240128-25", "8.3" }, { "GLT240128", "8.1" }, { "GLK12232-25-SM", NULL },
  { "GLK19264-7T-1U", NULL }, { "GTT38A", NULL },        { "GTT38A", "2.2" },
};

static ApsisTarget
pick_display (ApsisReader *reader, guint first, guint count)
{
  const char *const *display = displays[first + apsis_reader_u8 (reader) % count];

  return test_target (display[0], display[1]);
}

static void
store (ApsisStorage *files, const char *path, GBytes *contents)
{
  apsis_storage_put (files, path, contents);
  g_bytes_unref (contents);
}

static ApsisStorage *
make_files (gboolean card)
{
  ApsisStorage *files = apsis_storage_new ();
  g_autoptr (ApsisSurface) surface = apsis_surface_new (card ? APSIS_FORMAT_RGB565 : APSIS_FORMAT_MONO, 9, 7);

  apsis_surface_fill (surface, apsis_rect (1, 1, 5, 4), 1);
  store (files, card ? "b" : "bitmap-1.bin",
         card ? apsis_surface_encode_png (surface) : apsis_bitmap_encode (surface, NULL));
  store (files, card ? "f" : "font-1.bin",
         card ? apsis_resource ("fonts/DejaVuSans.ttf") : apsis_font_encode (apsis_font_builtin (), NULL));
  if (card)
    {
      apsis_storage_put_text (files, "n", "BITMAP b\nTOP 2\nLEFT 3\nHSCALE\nTRANS-R 0");
      apsis_storage_put_text (files, "a", "900 b\n500 b");
      apsis_storage_put_text (files, "r", "1 0 0 90 90 1 1");
      apsis_storage_put_text (files, "d", "1.5\n-2");
    }
  else
    {
      g_autoptr (GArray) frames = apsis_frames_new ();

      for (int i = 0; i < 2; i++)
        g_array_append_vals (frames, &(ApsisFrame){ .surface = apsis_surface_ref (surface), .milliseconds = 500 }, 1);
      store (files, "nine-slice-1.bin", apsis_nine_slice_encode (surface, &(ApsisSlices){ .top = 2, .left = 3 }, NULL));
      store (files, "animation-1.bin", apsis_animation_encode (frames, NULL));
    }
  return files;
}

static void
happen (ApsisEmulator *emulator, ApsisReader *reader)
{
  guint what = apsis_reader_u8 (reader) % 8, a = apsis_reader_u8 (reader), b = apsis_reader_u8 (reader);
  g_autoptr (ApsisStorage) files = NULL;
  gsize size = MIN (b, apsis_reader_left (reader));

  if (what < 3)
    apsis_emulator_touch (emulator, what, (int) a, (int) b);
  else if (what == 3)
    apsis_emulator_key (emulator, a, b % 2 != 0);
  else if (what == 4)
    apsis_emulator_advance (emulator, (gint64) a * 10000);
  else if (what == 5)
    apsis_emulator_power_cycle (emulator);
  else
    {
      const char *paths[2][5] = { { "script-1.bin", "script-0.bin", "font-1.bin", "bitmap-mask-1.bin", "script-1.bin" },
                                  { "s", "AUTOEXEC", "n", "a", "d" } };
      gboolean card = apsis_target_can (apsis_emulator_get_target (emulator), APSIS_CAN_CARD);

      files = apsis_emulator_dup_files (emulator);
      store (files, paths[card][a < 0xF0 ? a % 4 : 4], g_bytes_new (apsis_reader_take (reader, size), size));
      apsis_emulator_share (emulator, files);
    }
}

static ApsisEmulator *
play (const ApsisTarget *target, ApsisReader reader, gsize piece)
{
  static ApsisStorage *files[2];
  gboolean card = apsis_target_can (target, APSIS_CAN_CARD);
  ApsisEmulator *emulator = apsis_emulator_new (target);

  if (files[card] == NULL)
    files[card] = make_files (card);
  apsis_emulator_share (emulator, files[card]);
  while (apsis_reader_left (&reader) > 0)
    {
      const guint8 *here = reader.data + reader.offset, *event = memmem (here, apsis_reader_left (&reader), EVENT, 2);
      gsize size = MIN (piece, event != NULL ? (gsize) (event - here) : apsis_reader_left (&reader));

      apsis_emulator_feed (emulator, apsis_reader_take (&reader, size > 0 ? size : 2), size);
      if (size == 0)
        happen (emulator, &reader);
    }
  return emulator;
}

/* The result must not depend on where the stream is cut. */
static void
emulate (GBytes *input, guint first, guint count)
{
  ApsisReader reader = apsis_reader_for_bytes (input);
  ApsisTarget target = pick_display (&reader, first, count);
  g_autoptr (ApsisEmulator) whole = play (&target, reader, G_MAXSIZE);
  g_autoptr (ApsisEmulator) cut = play (&target, reader, 1 + reader.size % 7);
  g_autoptr (GBytes) whole_output = apsis_emulator_take_output (whole);
  g_autoptr (GBytes) cut_output = apsis_emulator_take_output (cut);

  g_assert_true (apsis_surface_equal (apsis_emulator_get_screen (whole), apsis_emulator_get_screen (cut)));
  g_assert_true (g_bytes_equal (whole_output, cut_output));
  apsis_emulator_finish (whole);
}

static void
fuzz_glk (GBytes *input)
{
  emulate (input, 0, N_GLK);
}

static void
fuzz_gtt (GBytes *input)
{
  emulate (input, N_GLK, G_N_ELEMENTS (displays) - N_GLK);
}

/* A call whose arguments are small numbers and the names of stored files. */
static void
append_call (const ApsisCommandSet *set, const ApsisCommand *command, GByteArray *out)
{
  static const guint8 zeros[256] = { 0 };
  const char *file = strstr (command->name, "Font") != NULL        ? "f"
                     : strstr (command->name, "Slice") != NULL     ? "n"
                     : strstr (command->name, "Animation") != NULL ? "a"
                     : strstr (command->name, "Script") != NULL    ? "s"
                     : strstr (command->name, "Region") != NULL    ? "r"
                                                                   : "b";
  ApsisCall call = { .command = command };

  for (guint i = 0; command->params[i].type != APSIS_PARAM_END; i++)
    {
      const ApsisParam *param = &command->params[i];
      gboolean text = param->type == APSIS_PARAM_STRING || param->type == APSIS_PARAM_TEXT;

      call.args[i] = (ApsisArg){ .number = param->fixed                                              ? param->value
                                           : i == 0 || text || param->refers != APSIS_REFERS_NOTHING ? 1
                                                                                                     : 3 * i,
                                 .data = text ? (const guint8 *) file : zeros,
                                 .size = text              ? 1
                                         : param->size > 0 ? param->size
                                                           : 2 };
    }
  apsis_encode_call (set, out, &call, NULL);
}

/* For each display: runs of neighbouring commands, after all those that load or set up something. */
static void
seed_streams (GPtrArray *seeds, guint first, guint count)
{
  for (guint display = 0; display < count; display++)
    {
      ApsisTarget target = test_target (displays[first + display][0], displays[first + display][1]);
      const ApsisCommandSet *set = apsis_command_set (&target);
      const GPtrArray *rows = apsis_command_set_list (set);

      for (guint start = 0; start < rows->len; start += 4)
        {
          g_autoptr (GByteArray) out = g_byte_array_new ();
          g_autoptr (GBytes) events = test_bytes (
              "fd fd 00 09 09 fd fd 02 20 20 fd fd 01 09 09 fd fd 03 01 01 fd fd 04 ff 00 fd fd 06 00 03 fe 58 41");

          if (((const ApsisCommand *) rows->pdata[start])->flags & APSIS_COMMAND_ALIAS)
            continue;
          apsis_append_u8 (out, display);
          for (guint i = 0; i < rows->len; i++)
            if ((i >= start && i < start + 6)
                || g_str_has_prefix (((const ApsisCommand *) rows->pdata[i])->name, "Load"))
              append_call (set, rows->pdata[i], out);
          apsis_append_bytes (out, events);
          g_ptr_array_add (seeds, apsis_bytes_take (out));
        }
    }
}

static void
seed_glk (GPtrArray *seeds)
{
  seed_streams (seeds, 0, N_GLK);
}

/* Each paragraph of objects.txt, after the first, which they all need. Then touches, a key and some time. */
static void
seed_objects (GPtrArray *seeds)
{
  ApsisTarget target = test_target (displays[N_GLK][0], displays[N_GLK][1]);
  g_autofree char *text = apsis_text_read (test_source ("tests/fuzz/objects.txt"), NULL);
  g_auto (GStrv) paragraphs = g_strsplit (text, "\n\n", -1);
  g_autoptr (GBytes) events = test_bytes ("fd fd 00 09 09 fd fd 02 20 20 fd fd 01 09 09 fd fd 03 01 01 fd fd 04 09 00");

  for (guint i = 1; paragraphs[i] != NULL; i++)
    {
      g_autofree char *script = g_strconcat (paragraphs[0], "\n", paragraphs[i], NULL);
      g_autoptr (GBytes) bytes = apsis_script_assemble (apsis_command_set (&target), script, NULL, NULL);
      g_autoptr (GByteArray) out = g_byte_array_new ();

      g_assert_true (bytes != NULL);
      apsis_append_u8 (out, 0);
      apsis_append_bytes (out, bytes);
      apsis_append_bytes (out, events);
      g_ptr_array_add (seeds, apsis_bytes_take (out));
    }
}

static void
seed_gtt (GPtrArray *seeds)
{
  seed_streams (seeds, N_GLK, G_N_ELEMENTS (displays) - N_GLK);
  seed_objects (seeds);
}

static void
fuzz_replies (GBytes *input)
{
  ApsisReader reader = apsis_reader_for_bytes (input);
  ApsisTarget target = pick_display (&reader, 0, G_N_ELEMENTS (displays));
  const GPtrArray *rows = apsis_command_set_list (apsis_command_set (&target));
  const ApsisCommand *asked = rows->pdata[apsis_reader_u8 (&reader) % rows->len];
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];
  ApsisMessage message;

  for (gsize at = reader.offset;
       at < reader.size && apsis_message_decode (&target, reader.data + at, reader.size - at, &message);
       at += message.size)
    {
      g_autofree char *text = apsis_message_describe (&target, &message);

      g_assert_true (message.size > 0 && message.size <= reader.size - at);
      g_assert_true (g_utf8_validate (text, -1, NULL));
    }
  if (!reader.overrun)
    apsis_reply_decode (&target, asked, &reader, fields);
}

static void
seed_replies (GPtrArray *seeds)
{
  g_ptr_array_add (seeds, test_bytes ("00 00 01 05 06 53 01 02 00 03 00 81 a1 f0 02 fe d4 41 61"));
  g_ptr_array_add (
      seeds, test_bytes ("05 00 fc 87 00 02 00 05 fc a5 00 02 00 41 fc ff 00 09 \"screen 1\" 00 fc 38 00 02 41 00"));
  g_ptr_array_add (seeds, test_bytes ("05 00 fc fa 00 08 01 0b fe 00 00 02 41 00 fc fa 00 08 01 1c fe 0f 3f 80 00 00"));
}

static void
check_round_trip (const ApsisCommandSet *set, GBytes *bytes)
{
  g_autofree char *text = apsis_script_disassemble (set, bytes);
  g_autoptr (GBytes) again = apsis_script_assemble (set, text, NULL, NULL);

  g_assert_true (again != NULL && g_bytes_equal (bytes, again));
}

/* The input serves both as script text and as bytes to disassemble. */
static void
fuzz_script (GBytes *input)
{
  ApsisReader reader = apsis_reader_for_bytes (input);
  ApsisTarget target = pick_display (&reader, 0, G_N_ELEMENTS (displays));
  const ApsisCommandSet *set = apsis_command_set (&target);
  g_autoptr (GBytes) rest = g_bytes_new_from_bytes (input, MIN (reader.size, 1), apsis_reader_left (&reader));
  g_autoptr (ApsisSymbols) symbols = apsis_symbols_new ();
  g_autoptr (GError) error = NULL;
  g_autofree char *text = apsis_text_decode (rest, &error);
  g_autoptr (GBytes) bytes = NULL;

  fuzz_check_outcome (text, &error);
  check_round_trip (set, rest);
  if (text == NULL)
    return;
  apsis_symbols_add (symbols, APSIS_REFERS_BITMAP, "logo", 300, "logo.bmp");
  bytes = apsis_script_assemble (set, text, symbols, &error);
  fuzz_check_outcome (bytes, &error);
  if (bytes != NULL)
    check_round_trip (set, bytes);
}

static void
seed_script (GPtrArray *seeds)
{
  seed_streams (seeds, 0, 1);
  for (guint i = 0, count = seeds->len; i < 2 * count; i++)
    {
      guint display = i < count ? 0 : N_GLK;
      ApsisTarget target = test_target (displays[display][0], displays[display][1]);
      const ApsisCommandSet *set = apsis_command_set (&target);
      const GPtrArray *rows = apsis_command_set_list (set);
      g_autoptr (GByteArray) out = g_byte_array_new ();
      g_autoptr (GBytes) bytes = NULL;
      g_autofree char *text = NULL;

      for (guint k = i % count; k < rows->len; k += count)
        append_call (set, rows->pdata[k], out);
      bytes = apsis_bytes_take (out);
      text = apsis_script_disassemble (set, bytes);
      g_ptr_array_add (seeds, g_string_free_to_bytes (g_string_prepend_c (g_string_new (text), (char) display)));
    }
  g_ptr_array_add (seeds, test_bytes ("05 \"// a comment\" 0a \"/* another */ DisplayBitmap(logo, 0x10, -1);\""));
}

const FuzzTarget fuzz_stream_targets[] = {
  { .name = "glk", .run = fuzz_glk, .seed = seed_glk },
  { .name = "gtt", .run = fuzz_gtt, .seed = seed_gtt },
  { .name = "replies", .run = fuzz_replies, .seed = seed_replies },
  { .name = "script", .run = fuzz_script, .seed = seed_script },
  { 0 },
};
