/* apsis-cli font and bitmap: one file in the GLK's own formats. Their options are the properties of a project's fonts
 * and pictures. */
#include "cli.h"

#include "assets/asset-files.h"
#include "assets/characters.h"
#include "assets/font-settings.h"
#include "project/sources.h"

static struct
{
  char *size, *characters, *style, *face, *encoding, *hinting, *threshold, *spacing, *fallback;
  char *dither, *crop, *width, *height, *scaling, *brightness, *contrast, *frame_time, *slices, *mask;
  gboolean family, fixed_digits, trim, invert;
} options;

#define TEXT_OPTION(key, field, value, help)                                                                           \
  {                                                                                                                    \
    .long_name = (key), .arg = G_OPTION_ARG_STRING, .arg_data = &options.field, .description = (help),                 \
    .arg_description = (value)                                                                                         \
  }
#define FLAG_OPTION(key, field, help)                                                                                  \
  {                                                                                                                    \
    .long_name = (key), .arg_data = &options.field, .description = (help)                                              \
  }

static const GOptionEntry font_options[] = {
  TEXT_OPTION ("size", size, "PX", N_ ("Pixels per em; 12 if left out")),
  TEXT_OPTION ("characters", characters, N_ ("RANGES"), N_ ("Such as 32-126,0xB0 or ascii,cyrillic")),
  FLAG_OPTION ("family", family, N_ ("Take FILE as the name of an installed family")),
  TEXT_OPTION ("style", style, N_ ("NAME"), N_ ("The style, such as Bold")),
  TEXT_OPTION ("face", face, "N", N_ ("Which font of a file that holds several, from 0")),
  TEXT_OPTION ("encoding", encoding, N_ ("NAME"), N_ ("What the codes above 127 mean, such as windows-1251")),
  TEXT_OPTION ("hinting", hinting, N_ ("METHOD"), N_ ("mono, auto, light or none")),
  TEXT_OPTION ("threshold", threshold, "1-255", N_ ("Lower is bolder; 128 if left out")),
  TEXT_OPTION ("spacing", spacing, "PX", N_ ("Pixels added after each character")),
  FLAG_OPTION ("fixed-digits", fixed_digits, N_ ("Give all digits one width")),
  FLAG_OPTION ("trim", trim, N_ ("Drop the rows that no character uses")),
  TEXT_OPTION ("fallback", fallback, N_ ("FILE"), N_ ("A font for the characters that the first lacks")),
  G_OPTION_ENTRY_NULL,
};

static const GOptionEntry bitmap_options[] = {
  TEXT_OPTION ("dither", dither, N_ ("METHOD"), N_ ("auto, none, floyd-steinberg, atkinson or ordered")),
  TEXT_OPTION ("threshold", threshold, "1-255", N_ ("What is darker than this is set; 128 if left out")),
  TEXT_OPTION ("crop", crop, "X,Y,W,H", N_ ("The part of the file to use")),
  TEXT_OPTION ("width", width, "PX", N_ ("Scale to this width")),
  TEXT_OPTION ("height", height, "PX", N_ ("Scale to this height")),
  TEXT_OPTION ("scaling", scaling, N_ ("METHOD"), N_ ("auto, smooth or sharp")),
  TEXT_OPTION ("brightness", brightness, "N", N_ ("From -100 to 100")),
  TEXT_OPTION ("contrast", contrast, "N", N_ ("From -100 to 100")),
  FLAG_OPTION ("invert", invert, N_ ("Swap light and dark")),
  TEXT_OPTION ("slices", slices, "L,T,R,B", N_ ("Write a 9-slice with these edges")),
  TEXT_OPTION ("frame-time", frame_time, "MS",
               N_ ("Write an animation, with this time for each frame; 0 keeps a GIF’s own")),
  TEXT_OPTION ("mask", mask, N_ ("FILE"), N_ ("Also write the mask, which is set where the picture is opaque")),
  G_OPTION_ENTRY_NULL,
};

static gboolean
parse_numbers (const char *option, const char *text, gint32 *numbers, guint count, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ",", -1);
  gboolean valid = g_strv_length (parts) == count;

  for (guint i = 0; valid && i < count; i++)
    {
      gint64 number = 0;

      valid = g_ascii_string_to_signed (g_strstrip (parts[i]), 10, G_MININT32, G_MAXINT32, &number, NULL);
      numbers[i] = (gint32) number;
    }
  return valid
         || cli_wrong_call (error,
                            apsis_ngettext ("--%s takes %u whole number, not “%s”.",
                                            "--%s takes %u whole numbers with commas between them, not “%s”.", count),
                            option, count, text);
}

static gboolean
set_checked (ApsisNode **node, const char *option, const char *name, GVariant *value, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (GVariant) checked = apsis_property_check (apsis_kind_find (apsis_node_kind (*node), name), value, &cause);

  if (checked == NULL)
    return cli_wrong_call (error, "--%s: %s", option, cause->message);
  apsis_node_set (node, name, checked);
  return TRUE;
}

static gboolean
apply_option (ApsisNode **node, const ApsisProperty *property, const char *text, GError **error)
{
  const char *name = property->name;
  gint32 numbers[4];

  if (property->type == APSIS_PROPERTY_INT)
    return parse_numbers (name, text, numbers, 1, error)
           && set_checked (node, name, name, g_variant_new_int32 (numbers[0]), error);
  if (property->type == APSIS_PROPERTY_INTS)
    return parse_numbers (name, text, numbers, 4, error)
           && set_checked (node, name, name,
                           g_variant_new_fixed_array (G_VARIANT_TYPE_INT32, numbers, 4, sizeof *numbers), error);
  return set_checked (node, name, name, g_variant_new_string (text), error);
}

/* Sets each property that has an option of its name. */
static gboolean
apply_options (ApsisNode **node, const GOptionEntry *entries, GError **error)
{
  for (const GOptionEntry *entry = entries; entry->long_name != NULL; entry++)
    {
      const ApsisProperty *property = apsis_kind_find (apsis_node_kind (*node), entry->long_name);

      if (property != NULL && property->type == APSIS_PROPERTY_BOOL)
        apsis_node_set_bool (node, property->name, *(gboolean *) entry->arg_data);
      else if (property != NULL && entry->arg == G_OPTION_ARG_STRING && *(char **) entry->arg_data != NULL
               && !apply_option (node, property, *(char **) entry->arg_data, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
set_source (ApsisNode **node, const char *property, const char *value, GError **error)
{
  if (*value == '\0' || !g_utf8_validate (value, -1, NULL))
    return cli_wrong_call (error, _ ("A file’s name must be in UTF-8, and not empty."));

  apsis_node_set_text (node, property, value);
  return TRUE;
}

/* Says which codes a program must send for the characters that do not have their Latin-1 ones. */
static void
print_codes (const ApsisCodedFont *font)
{
  for (guint code = 1; code < 256; code++)
    if (font->characters[code] != 0 && font->characters[code] != code
        && g_unichar_type (font->characters[code]) != G_UNICODE_PRIVATE_USE)
      {
        char text[8] = "";

        g_unichar_to_utf8 (font->characters[code], text);
        g_print ("0x%02X  U+%04X  %s\n", code, font->characters[code], text);
      }
}

/* A project that holds nothing but the fallback font, which is named after its file. */
static ApsisNode *
make_fallback_project (const ApsisNode *font)
{
  static const ApsisProperty properties[] = {
    { .name = "fonts", .type = APSIS_PROPERTY_LIST, .family = &apsis_font_family }, { NULL }
  };
  static const ApsisKind kind = { .name = "project", .role = "project", .properties = properties };
  ApsisNode *project = apsis_node_new (&kind);
  g_autoptr (ApsisNode) fallback = apsis_node_new (&apsis_font_kind);

  apsis_node_set_text (&fallback, "name", apsis_node_text (font, "fallback"));
  apsis_node_set_text (&fallback, "file", apsis_node_text (font, "fallback"));
  apsis_node_set_int (&fallback, "size", apsis_node_int (font, "size"));
  apsis_node_insert (&project, "fonts", -1, fallback);
  return project;
}

static gboolean
run_font (const CliCall *call, GError **error)
{
  g_autoptr (ApsisNode) node = apsis_node_new (&apsis_font_kind);
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();
  g_autoptr (ApsisNode) project = NULL;
  g_autoptr (ApsisCodedFont) font = NULL;
  g_autoptr (GError) cause = NULL;
  g_autoptr (GArray) characters = NULL;
  g_auto (GStrv) idle = NULL;

  if (!apply_options (&node, font_options, error)
      || !set_source (&node, options.family ? "family" : "file", call->args[0], error))
    return FALSE;
  if ((characters = apsis_characters_parse (apsis_node_text (node, "characters"), NULL, NULL, &cause)) == NULL)
    return cli_wrong_call (error, "--characters: %s", cause->message);
  project = make_fallback_project (node);
  apsis_project_add_sources (project, NULL, cli_inputs ());
  apsis_assets_begin (assets, project, NULL);
  if ((font = apsis_assets_get_font (assets, node, NULL, error)) == NULL
      || !apsis_font_check_all (assets, node, font, error) || !cli_write (call->output, font->file, error))
    return FALSE;
  idle = apsis_font_list_idle_settings (assets, node, FALSE);
  for (char **message = idle; *message != NULL; message++)
    cli_warn ("%s", *message);
  if (*font->missing != '\0')
    cli_warn (font->out_of_codes ? _ ("A font has 251 codes, and these characters are left out: %s")
                                 : _ ("The font lacks these characters: %s"),
              font->missing);
  if (!g_str_equal (call->output, "-"))
    print_codes (font);
  return TRUE;
}

static gboolean
apply_slices (ApsisNode **node, GError **error)
{
  static const char *const names[] = { "slice-left", "slice-top", "slice-right", "slice-bottom" };
  gint32 edges[4];
  gboolean valid = parse_numbers ("slices", options.slices, edges, 4, error);

  for (guint i = 0; valid && i < 4; i++)
    valid = set_checked (node, "slices", names[i], g_variant_new_int32 (edges[i]), error);
  return valid;
}

static gboolean
add_frames (ApsisNode **node, const CliCall *call, GError **error)
{
  for (guint i = 1; i < call->n_args; i++)
    {
      g_autoptr (ApsisNode) frame = apsis_node_new (apsis_kind_find (&apsis_image_kind, "frames")->family->kinds[0]);

      if (!set_source (&frame, "file", call->args[i], error))
        return FALSE;
      apsis_node_insert (node, "frames", -1, frame);
    }
  return TRUE;
}

static gboolean
write_mask (const ApsisImage *image, ApsisFileType type, GError **error)
{
  g_autoptr (GBytes) mask = NULL;

  if (image->frames[0].mask == NULL)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("The picture has no transparency, so it needs no mask."));
  mask = apsis_image_to_file (image, type, TRUE, error);
  return mask != NULL && cli_write (options.mask, mask, error);
}

static gboolean
run_bitmap (const CliCall *call, GError **error)
{
  g_autoptr (ApsisNode) node = apsis_node_new (&apsis_image_kind);
  g_autoptr (ApsisAssets) assets = apsis_assets_new ();
  g_autoptr (ApsisImage) image = NULL;
  g_autoptr (GBytes) file = NULL;
  ApsisFileType type = options.slices != NULL ? APSIS_FILE_NINE_SLICE : APSIS_FILE_BITMAP;

  if (call->n_args > 1 || options.frame_time != NULL)
    type = APSIS_FILE_ANIMATION;
  if (type == APSIS_FILE_ANIMATION && (options.slices != NULL || options.mask != NULL))
    return cli_wrong_call (error, _ ("An animation has neither slices nor a mask."));
  if (!apply_options (&node, bitmap_options, error) || !set_source (&node, "file", call->args[0], error)
      || !add_frames (&node, call, error) || (options.slices != NULL && !apply_slices (&node, error)))
    return FALSE;
  if ((image = apsis_assets_get_image (assets, node, APSIS_FORMAT_MONO, 0, 0, error)) == NULL)
    return FALSE;
  if ((file = apsis_image_to_file (image, type, FALSE, error)) == NULL)
    {
      g_prefix_error (error, "%s: ", call->args[0]);
      return FALSE;
    }
  if (image->n_frames > 1 && type != APSIS_FILE_ANIMATION)
    cli_warn (_ ("Only the first frame was converted; --frame-time 0 makes an animation of all."));
  return (options.mask == NULL || write_mask (image, type, error)) && cli_write (call->output, file, error);
}

const CliCommand cli_font = {
  .name = "font",
  .usage = N_ ("FILE [--size PX] [--characters RANGES] -o OUT.bin"),
  .summary = N_ ("Convert a font to the GLK’s format"),
  .details = N_ (
      "FILE is any font that FreeType reads, a PSF, a MOGD# .mgf, a font in the display’s format or a filesystem image. The codes of characters that are not at their Latin-1 place are listed."),
  .flags = CLI_NEEDS_OUTPUT,
  .min_args = 1,
  .max_args = 1,
  .options = font_options,
  .run = run_font,
};

const CliCommand cli_bitmap = {
  .name = "bitmap",
  .usage = N_ ("FILE… [--dither METHOD] -o OUT.bin"),
  .summary = N_ ("Convert a picture to the GLK’s format"),
  .details = N_ (
      "FILE is a PNG, BMP, GIF, JPEG, SVG, WebP, TIFF, ICO, PNM or XBM, or a picture in the display’s format. Dark becomes set, as does an icon of one grey, and transparent clear. Several files make an animation."),
  .flags = CLI_NEEDS_OUTPUT,
  .min_args = 1,
  .max_args = 255,
  .options = bitmap_options,
  .run = run_bitmap,
};
