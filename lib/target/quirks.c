/* The table of quirks. */
#include "target/quirks.h"

#include "base/error.h"
#include "base/i18n.h"

#define GLK(major, minor) .dialect = APSIS_DIALECT_GLK, .since = APSIS_FIRMWARE (major, minor)
#define GTT(major, minor) .dialect = APSIS_DIALECT_GTT, .since = APSIS_FIRMWARE (major, minor)

#define BY_LENGTH "Sends the short form, and sees whether a query behind it is swallowed."
#define BY_SCREEN "Draws one in a corner, and reads the screen."
#define BY_FALLBACK "Sees it at the first file, and goes on by echo."

G_STATIC_ASSERT (APSIS_N_QUIRKS <= 8 * sizeof (ApsisQuirks));

/* clang-format off */
static const ApsisQuirkRow rows[APSIS_N_QUIRKS] = {
  [APSIS_QUIRK_WIDE_BUTTON] = {
    .name = "wide-button", GLK (8, 3), .needs = APSIS_CAN_TOUCH, .compiled = TRUE,
    .usual = "SetScriptedButton has 10 bytes of parameters",
    .other = "SetScriptedButton has 12 bytes: two each for width and height",
    .remedy = BY_LENGTH,
    .commands = { "SetScriptedButton" }, .parameters = "id x y width:u16 height:u16 type down_script up_script" },
  [APSIS_QUIRK_NARROW_SLIDER] = {
    .name = "narrow-slider", GLK (8, 3), .needs = APSIS_CAN_TOUCH, .compiled = TRUE,
    .usual = "CreateSlider has 13 bytes of parameters",
    .other = "CreateSlider has 11 bytes: one each for width and height",
    .remedy = BY_LENGTH,
    .commands = { "CreateSlider" }, .parameters = "id type x y width:u8 height:u8 control_width min max" },
  [APSIS_QUIRK_LONG_SCROLLING_LABEL] = {
    .name = "long-scrolling-label", GLK (8, 6), .compiled = TRUE,
    .usual = "InitScrollingLabel has 13 bytes of parameters",
    .other = "InitScrollingLabel has a 14th byte, of unknown use",
    .remedy = BY_LENGTH,
    .commands = { "InitScrollingLabel" } },
  [APSIS_QUIRK_KEYS_FROM_ONE] = {
    .name = "keys-from-one", GLK (8, 3), .needs = APSIS_CAN_KEYPAD, .compiled = TRUE,
    .usual = "SetScriptedKey counts rows and columns from 0",
    .other = "SetScriptedKey counts rows and columns from 1",
    .remedy = "Asks you to press one key, in the window or at a terminal. Unattended, it says that it does not know." },
  [APSIS_QUIRK_FEW_KEY_IDS] = {
    .name = "few-key-ids", GLK (8, 3), .needs = APSIS_CAN_KEYPAD,
    .usual = "SetScriptedKey takes any id",
    .other = "SetScriptedKey takes only ids below the number of keys",
    .remedy = "Uses no other ids." },
  [APSIS_QUIRK_PLAIN_LABEL] = {
    .name = "plain-label", GLK (8, 3), .compiled = TRUE,
    .usual = "A label with its background on inverts its text",
    .other = "A label with its background on copies its glyphs as they are",
    .remedy = BY_SCREEN },
  [APSIS_QUIRK_ABSOLUTE_CURSOR] = {
    .name = "absolute-cursor", GLK (8, 3), .compiled = TRUE,
    .usual = "SetCursorCoordinate counts from the text window's corner",
    .other = "SetCursorCoordinate counts from the screen's corner in a text window too",
    .remedy = BY_SCREEN },
  [APSIS_QUIRK_INTERLEAVED_ANIMATION] = {
    .name = "interleaved-animation", GLK (8, 3), .compiled = TRUE,
    .usual = "An animation file has all its offsets, and then all its times",
    .other = "An animation file has each frame's time behind its offset",
    .remedy = "Stores a small file that is valid in both readings, reads the screen, and deletes the file." },
  [APSIS_QUIRK_ECHOED_DOWNLOAD] = {
    .name = "echoed-download", GLK (8, 1),
    .usual = "A download comes in one piece",
    .other = "A download waits for the echo of each byte, as an upload does",
    .remedy = "Sees it at the first download, and goes on by XModem or with echoes. Host code for 8.1 and 8.2 always sends the echoes." },
  [APSIS_QUIRK_WRONG_DOWNLOAD_SIZE] = {
    .name = "wrong-download-size", GLK (5, 0), .needs = APSIS_CAN_IMAGE_16K,
    .usual = "A download begins with the file's size",
    .other = "The low byte of a download's size is always 1",
    .remedy = "Takes sizes from the directory." },
  [APSIS_QUIRK_NO_MASK_DOWNLOAD] = {
    .name = "no-mask-download", GLK (8, 3),
    .usual = "Masks can be downloaded, and go by XModem",
    .other = "Masks can only be uploaded, by echo",
    .remedy = "Sends masks by echo. If one cannot be read back, its echo counts, and the result says so." },
  [APSIS_QUIRK_NO_OVERWRITE] = {
    .name = "no-overwrite", GLK (5, 0),
    .usual = "An upload replaces a file of the same id",
    .other = "An upload to an id that is taken is refused",
    .remedy = "Uploads to a spare id, lets the two files change places, and deletes the old one last." },
  [APSIS_QUIRK_XMODEM_FROM_128] = {
    .name = "xmodem-from-128", GLK (8, 3),
    .usual = "XModem counts its blocks from 1",
    .other = "XModem counts its blocks from 128",
    .remedy = BY_FALLBACK },
  [APSIS_QUIRK_XMODEM_PADS] = {
    .name = "xmodem-pads", GLK (8, 3),
    .usual = "A file that came by XModem has the size that was announced",
    .other = "A file that came by XModem keeps the padding of its last block",
    .remedy = BY_FALLBACK },
  [APSIS_QUIRK_BARE_SCREEN] = {
    .name = "bare-screen", GLK (8, 1),
    .usual = "ReadScreen gives the width and height first",
    .other = "ReadScreen gives the pixels alone",
    .remedy = "Reads either." },
  [APSIS_QUIRK_SLOW_RESET] = {
    .name = "slow-reset", GLK (8, 4),
    .usual = "A reset takes a quarter of a second",
    .other = "A reset takes 6 seconds",
    .remedy = "Waits in silence for up to 10 seconds." },
  [APSIS_QUIRK_SLOW_SCRIPTS] = {
    .name = "slow-scripts", GLK (8, 3),
    .usual = "A stored script runs as fast as bytes are read from the line",
    .other = "A stored script runs at 1,000 bytes a second, while the line's bytes queue",
    .remedy = "Never has more unanswered bytes under way than the buffer holds." },
  [APSIS_QUIRK_SLOW_READING] = {
    .name = "slow-reading", GLK (5, 0),
    .usual = "The display takes 10,500 bytes a second from its buffer",
    .other = "The display takes 8,700 bytes a second from its buffer",
    .remedy = "Never has more unanswered bytes under way than the buffer holds." },
  [APSIS_QUIRK_UTF16_LISTING] = {
    .name = "utf16-listing", GTT (2, 7),
    .usual = "A folder's listing has a name on each line, and marks the folders",
    .other = "A folder's listing is UTF-16, with a zero after each name and no marks",
    .remedy = "Reads either, and opens every name." },
  [APSIS_QUIRK_LENIENT_LISTING] = {
    .name = "lenient-listing", GTT (2, 7),
    .usual = "Listing a folder that is not there fails",
    .other = "Listing a folder that is not there succeeds, with no names",
    .remedy = "Then takes a name for an empty folder only if a name beside it has proved the listing's format." },
  [APSIS_QUIRK_OTHER_CHECKSUM] = {
    .name = "other-checksum", GTT (2, 7),
    .usual = "A file's checksum is zlib's CRC-32",
    .other = "A file's checksum is of another kind",
    .remedy = "Reads files back in full." },
  [APSIS_QUIRK_NO_EMPTY_WRITE] = {
    .name = "no-empty-write", GTT (2, 7),
    .usual = "Writing 0 bytes makes an empty file",
    .other = "Writing 0 bytes fails",
    .remedy = "Compiles no empty file. A restore names the empty files that it had to leave out." },
  [APSIS_QUIRK_INSET_LABEL] = {
    .name = "inset-label", GTT (2, 1), .compiled = TRUE,
    .usual = "A label's text starts at the edge of its box",
    .other = "A label keeps 2 pixels free at its left and top",
    .remedy = "From firmware 2.4, draws one in a corner, and reads the screen." },
  [APSIS_QUIRK_LENGTH_IN_BYTES] = {
    .name = "length-in-bytes", GTT (2, 0), .compiled = TRUE,
    .usual = "SetMultipleBargraphValues and UpdateMultipleTraces count values",
    .other = "SetMultipleBargraphValues and UpdateMultipleTraces count bytes",
    .remedy = BY_LENGTH,
    .commands = { "SetMultipleBargraphValues", "UpdateMultipleTraces" } },
  [APSIS_QUIRK_BUFFER_FIRST] = {
    .name = "buffer-first", GTT (2, 0),
    .usual = "SetUpAnimation takes the instance first",
    .other = "SetUpAnimation takes the buffer first",
    .remedy = "Uses one number for both.",
    .commands = { "SetUpAnimation" }, .parameters = "AnimationID AnimationInstance X Y" },
  [APSIS_QUIRK_SWAPPED_PIXELS] = {
    .name = "swapped-pixels", GTT (2, 4),
    .usual = "16-bit pixels are read with the high byte first",
    .other = "16-bit pixels are read with the low byte first",
    .remedy = "Reads one pixel of a screenshot again, in 24 bits." },
};

/* clang-format on */

const ApsisQuirkRow *
apsis_quirk_row (ApsisQuirk quirk)
{
  return &rows[quirk];
}

ApsisQuirks
apsis_target_possible_quirks (const ApsisTarget *target)
{
  ApsisQuirks quirks = 0;

  for (ApsisQuirk quirk = 0; quirk < APSIS_N_QUIRKS; quirk++)
    if (rows[quirk].dialect == target->model->dialect && target->firmware >= rows[quirk].since
        && apsis_target_can (target, rows[quirk].needs))
      quirks |= APSIS_QUIRK_BIT (quirk);
  return quirks;
}

ApsisQuirks
apsis_compiled_quirks (void)
{
  ApsisQuirks quirks = 0;

  for (ApsisQuirk quirk = 0; quirk < APSIS_N_QUIRKS; quirk++)
    quirks |= rows[quirk].compiled ? APSIS_QUIRK_BIT (quirk) : 0;
  return quirks;
}

static gboolean
fail_name (const ApsisTarget *target, const char *name, GError **error)
{
  g_autofree char *display = apsis_target_describe (target);
  g_autofree char *possible = apsis_quirks_describe (apsis_target_possible_quirks (target));

  return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” is not a quirk that a %s can have. These are: %s."),
                     name, display, possible);
}

gboolean
apsis_quirks_parse (const ApsisTarget *target, const char *const *names, ApsisQuirks *quirks, GError **error)
{
  *quirks = 0;
  for (; names != NULL && *names != NULL; names++)
    {
      g_autofree char *name = g_strstrip (g_strdup (*names));
      ApsisQuirk quirk = 0;

      while (quirk < APSIS_N_QUIRKS && g_ascii_strcasecmp (rows[quirk].name, name) != 0)
        quirk++;
      if (quirk == APSIS_N_QUIRKS)
        return fail_name (target, name, error);
      *quirks |= APSIS_QUIRK_BIT (quirk);
    }
  return TRUE;
}

gboolean
apsis_target_add_quirks (ApsisTarget *target, const char *const *names, GError **error)
{
  g_auto (GStrv) impossible = NULL;
  ApsisQuirks quirks;

  if (!apsis_quirks_parse (target, names, &quirks, error))
    return FALSE;
  impossible = apsis_quirks_names (quirks & ~apsis_target_possible_quirks (target));
  if (impossible[0] != NULL)
    return fail_name (target, impossible[0], error);
  target->quirks |= quirks;
  return TRUE;
}

GStrv
apsis_quirks_names (ApsisQuirks quirks)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (ApsisQuirk quirk = 0; quirk < APSIS_N_QUIRKS; quirk++)
    if (quirks & APSIS_QUIRK_BIT (quirk))
      g_strv_builder_add (names, rows[quirk].name);
  return g_strv_builder_end (names);
}

char *
apsis_quirks_describe (ApsisQuirks quirks)
{
  g_auto (GStrv) names = apsis_quirks_names (quirks);

  return g_strjoinv (", ", names);
}

char *
apsis_quirks_reference (void)
{
  GString *text =
      g_string_new ("| Quirk | On | Usual reading | With the quirk | What Apsis does |\n|---|---|---|---|---|\n");

  for (const ApsisQuirkRow *row = rows; row < rows + APSIS_N_QUIRKS; row++)
    {
      g_autofree char *since = apsis_firmware_format (row->since);
      const char *family = row->dialect == APSIS_DIALECT_GTT ? "GTT" : row->needs & APSIS_CAN_TOUCH ? "GLT" : "GLK";

      g_string_append_printf (text, "| `%s`%s | %s %s%s | %s | %s | %s |\n", row->name, row->compiled ? " †" : "",
                              family, since, row->needs & APSIS_CAN_IMAGE_16K ? " to 8.0" : "+", row->usual, row->other,
                              row->remedy);
    }
  return g_string_free (text, FALSE);
}
