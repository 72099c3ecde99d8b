/* What each line of a case file does. */
#include "support/case-steps.h"

#include "base/files.h"
#include "protocol/decoder.h"
#include "protocol/script/assembler.h"
#include "target/quirks.h"

#define fail_line(line, ...) (print_error (__VA_ARGS__), print_error ("\n"), _fail ((line)->file, (line)->number))

/* The first word of @text, which is moved past it. */
static char *
take_word (const char **text)
{
  gsize length = strcspn (*text, " ");
  char *word = g_strndup (*text, length);

  *text += length + strspn (*text + length, " ");
  return word;
}

static int
take_number (const CaseLine *line, const char **text)
{
  g_autofree char *word = take_word (text);
  gint64 number = 0;

  if (!g_ascii_string_to_signed (word, 10, G_MININT, G_MAXINT, &number, NULL))
    fail_line (line, "“%s” is not a number", word);
  return (int) number;
}

/* A file of the source tree, or after "resource:" one that the library carries. */
static GBytes *
read_original (const char *name)
{
  return g_str_has_prefix (name, "resource:") ? apsis_resource (strchr (name, ':') + 1)
                                              : test_read (NULL, test_source (name));
}

static void
store (CaseRun *run, const CaseLine *line)
{
  const char *rest = line->rest;
  g_autofree char *path = take_word (&rest);
  g_autofree char *text = g_strdelimit (g_strdup (rest), "|", '\n');
  g_autoptr (GBytes) contents = g_str_equal (line->word, "file")   ? test_bytes (rest)
                                : g_str_equal (line->word, "copy") ? read_original (rest)
                                                                   : apsis_bytes_from_text (text);
  g_autoptr (ApsisStorage) files = apsis_emulator_dup_files (run->emulator);
  g_autoptr (GError) error = NULL;

  if (!apsis_storage_put (files, path, contents))
    fail_line (line, "“%s” cannot be stored", path);
  apsis_emulator_load (run->emulator, files, &error);
  test_assert_no_error (error, line->file, line->number);
}

static void
feed (CaseRun *run, GBytes *bytes)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  for (gsize at = 0; at < size; at += run->bytewise ? 1 : size)
    apsis_emulator_feed (run->emulator, data + at, run->bytewise ? 1 : size);
}

static void
send_bytes (CaseRun *run, const CaseLine *line)
{
  g_clear_pointer (&run->sent, g_bytes_unref);
  run->sent = test_bytes (line->rest);
  feed (run, run->sent);
}

static const ApsisCommandSet *
commands_of (CaseRun *run)
{
  return apsis_command_set (apsis_emulator_get_target (run->emulator));
}

static GBytes *
assemble (CaseRun *run, const CaseLine *line)
{
  g_autoptr (GError) error = NULL;
  GBytes *bytes = apsis_script_assemble (commands_of (run), line->rest, NULL, &error);

  test_assert_no_error (error, line->file, line->number);
  return bytes;
}

static void
send_script (CaseRun *run, const CaseLine *line)
{
  g_autoptr (GBytes) bytes = assemble (run, line);

  feed (run, bytes);
}

static void
prepare (CaseRun *run, const CaseLine *line)
{
  send_script (run, line);
  g_bytes_unref (apsis_emulator_take_output (run->emulator));
}

static void
check_meaning (CaseRun *run, const CaseLine *line)
{
  g_autoptr (GBytes) bytes = assemble (run, line);
  ApsisReader reader = apsis_reader_for_bytes (bytes);
  g_autofree char *hex = apsis_hex_format (reader.data, reader.size);
  ApsisItem item;

  if (run->sent == NULL || !g_bytes_equal (bytes, run->sent))
    fail_line (line, "that is not what was sent, but %s", hex);
  for (gsize at = 0; apsis_decode (commands_of (run), reader.data + at, reader.size - at, &item); at += item.size)
    if (item.type == APSIS_ITEM_CALL)
      g_ptr_array_add (run->rows, (gpointer) item.call.command);
  run->checked = TRUE;
}

static void
let_time_pass (CaseRun *run, const CaseLine *line)
{
  const char *rest = line->rest;

  apsis_emulator_advance (run->emulator, take_number (line, &rest) * G_TIME_SPAN_MILLISECOND);
}

static void
touch (CaseRun *run, const CaseLine *line)
{
  const char *rest = line->rest;
  g_autofree char *phase = take_word (&rest);
  int x = take_number (line, &rest);
  int y = take_number (line, &rest);

  apsis_emulator_touch (run->emulator,
                        g_str_equal (phase, "down") ? APSIS_TOUCH_DOWN
                        : g_str_equal (phase, "up") ? APSIS_TOUCH_UP
                                                    : APSIS_TOUCH_MOVE,
                        x, y);
}

static void
press_key (CaseRun *run, const CaseLine *line)
{
  const char *name = line->rest;
  g_autofree char *phase = take_word (&name);
  const ApsisKey *key = apsis_model_find_key (apsis_emulator_get_target (run->emulator)->model, name);

  if (key == NULL)
    fail_line (line, "there is no key “%s”", name);
  else
    apsis_emulator_key (run->emulator, key->index, g_str_equal (phase, "down"));
}

static void
cycle_power (CaseRun *run, const CaseLine *line)
{
  apsis_emulator_power_cycle (run->emulator);
}

static void
check_reply (CaseRun *run, const CaseLine *line)
{
  g_autoptr (GBytes) output = apsis_emulator_take_output (run->emulator);

  test_assert_bytes (output, line->rest, line->file, line->number);
  run->checked = TRUE;
}

static void
collect_warnings (CaseRun *run)
{
  g_auto (GStrv) warnings = apsis_emulator_take_warnings (run->emulator);

  for (char **warning = warnings; *warning != NULL; warning++)
    g_ptr_array_add (run->warnings, g_strdup (*warning));
}

static void
check_warning (CaseRun *run, const CaseLine *line)
{
  collect_warnings (run);
  run->checked = TRUE;
  for (guint i = 0; i < run->warnings->len; i++)
    if (strstr (run->warnings->pdata[i], line->rest) != NULL)
      {
        g_ptr_array_remove_index (run->warnings, i);
        return;
      }
  fail_line (line, "no such warning; the first is: %s",
             run->warnings->len > 0 ? (char *) run->warnings->pdata[0] : "none");
}

static void
take_quirk (CaseRun *run, const CaseLine *line)
{
  ApsisTarget target = *apsis_emulator_get_target (run->emulator);
  g_autoptr (GError) error = NULL;

  apsis_target_add_quirks (&target, (const char *[]){ line->rest, NULL }, &error);
  test_assert_no_error (error, line->file, line->number);
  apsis_emulator_free (run->emulator);
  run->emulator = apsis_emulator_new (&target);
}

static void
set_left (CaseRun *run, const CaseLine *line)
{
  const char *rest = line->rest;

  run->left = take_number (line, &rest);
}

static void
set_colour (CaseRun *run, const CaseLine *line)
{
  run->colours[line->rest[0] & 127] = apsis_pixel_from_rgb (g_ascii_strtoull (line->rest + 1, NULL, 16));
}

static gboolean
pixel_matches (CaseRun *run, char sign, ApsisPixel pixel)
{
  return sign == '?' || (sign == '.' ? pixel == 0 : sign == '#' ? pixel != 0 : run->colours[sign & 127] == pixel);
}

static void
print_rows (CaseRun *run, int middle, int width)
{
  const ApsisSurface *screen = apsis_emulator_get_screen (run->emulator);

  for (int y = MAX (middle - 4, 0); y < MIN (middle + 9, screen->height); y++)
    {
      print_error ("row %-3d ", y);
      for (int x = run->left; x < run->left + width; x++)
        {
          ApsisPixel pixel = apsis_surface_get (screen, x, y);
          char sign = pixel != 0 ? '#' : '.';

          for (int letter = 'A'; letter <= 'z' && pixel != 0; letter++)
            if (run->colours[letter] == pixel)
              sign = (char) letter;
          print_error ("%c", sign);
        }
      print_error ("\n");
    }
}

static void
check_row (CaseRun *run, const CaseLine *line)
{
  const ApsisSurface *screen = apsis_emulator_get_screen (run->emulator);
  const char *signs = line->rest;
  int y = take_number (line, &signs);

  for (int i = 0; signs[i] != '\0'; i++)
    if (!pixel_matches (run, signs[i], apsis_surface_get (screen, run->left + i, y)))
      {
        print_rows (run, y, (int) strlen (signs));
        fail_line (line, "the pixel at %d, %d is 0x%04X, not “%c”", run->left + i, y,
                   apsis_surface_get (screen, run->left + i, y), signs[i]);
      }
  run->checked = run->checked_pixels = TRUE;
}

static void
check_lit (CaseRun *run, const CaseLine *line)
{
  const ApsisSurface *screen = apsis_emulator_get_screen (run->emulator);
  const char *rest = line->rest;
  g_autofree char *range = take_word (&rest);
  const char *dash = strchr (range, '-');
  gint64 least = g_ascii_strtoll (range, NULL, 10), most = dash != NULL ? g_ascii_strtoll (dash + 1, NULL, 10) : least;
  int box[4] = { 0, 0, screen->width, screen->height };
  int count = 0;

  for (int i = 0; i < 4 && *rest != '\0'; i++)
    box[i] = take_number (line, &rest);
  for (int y = box[1]; y < box[1] + box[3]; y++)
    for (int x = box[0]; x < box[0] + box[2]; x++)
      count += apsis_surface_get (screen, x, y) != 0;
  if (count < least || count > most)
    fail_line (line, "%d pixels are lit", count);
  run->checked = run->checked_pixels = TRUE;
}

static void
check_status (CaseRun *run, const CaseLine *line)
{
  const ApsisEmulatorStatus *status = apsis_emulator_get_status (run->emulator);

  const struct
  {
    const char *name;
    gint64 value;
  } fields[] = {
    { "backlight", status->backlight },
    { "brightness", status->brightness },
    { "contrast", status->contrast },
    { "outputs", status->outputs },
    { "led1", status->leds[0] },
    { "led2", status->leds[1] },
    { "led3", status->leds[2] },
    { "baud", status->baud },
    { "flow", status->flow },
    { "almost_full", status->almost_full },
    { "almost_empty", status->almost_empty },
    { "stop_byte", status->stop_byte },
    { "resume_byte", status->resume_byte },
    { "mass_storage", status->mass_storage },
    { "i2c_address", status->i2c_address },
    { "locks", status->locks },
    { "beep_hertz", status->beep_hertz },
    { "beep_milliseconds", status->beep_milliseconds },
    { "beeps", status->beeps },
    { "vibrations", status->vibrations },
    { "flash_writes", status->flash_writes },
    { "power_ups", status->power_ups },
    { "busy", apsis_emulator_is_busy (run->emulator) },
  };

  const char *rest = line->rest;
  g_autofree char *name = take_word (&rest);

  run->checked = TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    if (g_str_equal (fields[i].name, name))
      {
        if (fields[i].value != take_number (line, &rest))
          fail_line (line, "%s is %" G_GINT64_FORMAT, name, fields[i].value);
        return;
      }
  fail_line (line, "the status has no “%s”", name);
}

static void
check_file (CaseRun *run, const CaseLine *line)
{
  const char *rest = line->rest;
  g_autofree char *path = take_word (&rest);
  g_autoptr (ApsisStorage) files = apsis_emulator_dup_files (run->emulator);
  GBytes *file = apsis_storage_get (files, path);

  if (g_str_equal (line->word, "stored"))
    test_assert_bytes (file, rest, line->file, line->number);
  else if (file != NULL)
    fail_line (line, "“%s” is there", path);
  run->checked = TRUE;
}

void
case_run_step (CaseRun *run, const CaseLine *line)
{
  static const struct
  {
    const char *word;

    void (*run) (CaseRun *run, const CaseLine *line);
  } steps[] = {
    { "quirk", take_quirk },   { "file", store },          { "text", store },          { "copy", store },
    { "send", send_bytes },    { "is", check_meaning },    { "run", send_script },     { "prepare", prepare },
    { "wait", let_time_pass }, { "touch", touch },         { "key", press_key },       { "power", cycle_power },
    { "reply", check_reply },  { "warns", check_warning }, { "left", set_left },       { "colour", set_colour },
    { "row", check_row },      { "lit", check_lit },       { "status", check_status }, { "stored", check_file },
    { "absent", check_file },
  };

  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    if (g_str_equal (steps[i].word, line->word))
      {
        steps[i].run (run, line);
        return;
      }
  fail_line (line, "a line cannot begin with “%s”", line->word);
}

void
case_run_start (CaseRun *run, const ApsisTarget *target)
{
  /* Each letter's place here is its red, green and blue bits. */
  static const char letters[] = " BGCRMYW";

  run->emulator = apsis_emulator_new (target);
  run->rows = g_ptr_array_new ();
  run->warnings = g_ptr_array_new_with_free_func (g_free);
  memset (run->colours, 0xFF, sizeof run->colours);
  for (int i = 1; i < 8; i++)
    run->colours[(int) letters[i]] = apsis_rgb565 (i & 4 ? 255 : 0, i & 2 ? 255 : 0, i & 1 ? 255 : 0);
}

void
case_run_finish (CaseRun *run, const CaseLine *line)
{
  g_autoptr (GBytes) output = apsis_emulator_take_output (run->emulator);

  test_assert_bytes (output, "", line->file, line->number);
  collect_warnings (run);
  if (run->warnings->len > 0)
    fail_line (line, "unexpected warning: %s", (char *) run->warnings->pdata[0]);
  if (!run->checked)
    fail_line (line, "the case checks nothing");
}

void
case_run_clear (CaseRun *run)
{
  g_clear_pointer (&run->emulator, apsis_emulator_free);
  g_clear_pointer (&run->sent, g_bytes_unref);
  g_clear_pointer (&run->rows, g_ptr_array_unref);
  g_clear_pointer (&run->warnings, g_ptr_array_unref);
}
