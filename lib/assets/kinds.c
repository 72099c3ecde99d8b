/* The property tables of fonts and pictures. */
#include "assets/kinds.h"

#include "base/files.h"
#include "base/i18n.h"

#define ASSET_NAME                                                                                                     \
  {                                                                                                                    \
    .name = "name", .label = N_ ("Name"), .help = N_ ("What widgets and scripts call it."),                            \
    .type = APSIS_PROPERTY_TEXT                                                                                        \
  }

#define ASSET_ID                                                                                                       \
  {                                                                                                                    \
    .name = "id", .label = N_ ("Id"), .help = N_ ("Its number on the display; −1 lets Apsis choose."),                 \
    .type = APSIS_PROPERTY_INT, .flags = APSIS_PROPERTY_IDENTITY, .minimum = -1, .maximum = 1023, .default_number = -1 \
  }

#define SINGLE_FAMILY(kind_name, kind)                                                                                 \
  {                                                                                                                    \
    .name = kind_name, .style = APSIS_FAMILY_SINGLE, .kinds = (const ApsisKind *const[]) { &kind, NULL }               \
  }

static gboolean
is_among (const ApsisProperty *property, const char *const *names)
{
  return g_strv_contains (names, property->name);
}

/* A colour display draws an outline font by itself, and takes nothing but its size and its characters. */
static gboolean
font_offers (const ApsisNode *font, const ApsisProperty *property, const ApsisTarget *target)
{
  const char *file = apsis_node_text (font, "file");
  gboolean outlines = *file == '\0' || apsis_file_has_extension (file, "ttf") || apsis_file_has_extension (file, "otf")
                      || apsis_file_has_extension (file, "ttc");

  if (apsis_node_is_set (font, property->name) || g_str_equal (property->name, "style"))
    return TRUE;
  if (g_str_equal (property->name, "family"))
    return *file == '\0';
  if (g_str_equal (property->name, "face"))
    return *file != '\0';
  return !outlines || !apsis_target_can (target, APSIS_CAN_CARD)
         || is_among (property, (const char *[]){ "name", "id", "file", "size", "characters", "fallback", NULL });
}

static gboolean
image_offers (const ApsisNode *image, const ApsisProperty *property, const ApsisTarget *target)
{
  if (apsis_target_can (target, APSIS_CAN_COLOUR)
      && is_among (property, (const char *[]){ "dither", "threshold", NULL }))
    return FALSE;
  return apsis_node_is_set (image, "file")
         || !is_among (property, (const char *[]){ "crop", "scaling", "dither", "threshold", "brightness", "contrast",
                                                   "invert", "transparency", "tint", NULL });
}

/* clang-format off */

static const ApsisKind glyph_kind = {
  .name = "glyph", .role = "glyph", .label = N_("Glyph"),
  .help = N_("A character that is drawn in the project, in place of the font’s own."),
  .properties = (const ApsisProperty[]){
    { .name = "character", .label = N_("Character"), .help = N_("The character that it shows."),
      .type = APSIS_PROPERTY_TEXT, .flags = APSIS_PROPERTY_REQUIRED },
    { .name = "baseline", .label = N_("Baseline"),
      .help = N_("How many of its rows lie above the baseline; −1 starts them at the top of the font."),
      .type = APSIS_PROPERTY_INT, .minimum = -1, .maximum = 255, .default_number = -1 },
    { .name = "size", .label = N_("Size"), .help = N_("The font’s size when it was drawn; 0 suits every size."),
      .type = APSIS_PROPERTY_INT, .maximum = 1000 },
    { .name = "rows", .label = N_("Rows"), .help = N_("Its pixels: “#” is set and “.” is clear."),
      .type = APSIS_PROPERTY_TEXTS },
    { NULL },
  },
};
static const ApsisFamily glyph_family = SINGLE_FAMILY ("glyph", glyph_kind);

/* In the order of ApsisHinting. */
static const ApsisChoice hintings[] = {
  { "mono", N_("Crisp") }, { "auto", N_("Automatic") }, { "light", N_("Light") }, { "none", N_("None") }, { NULL },
};

/* The names are those that iconv knows. */
static const ApsisChoice encodings[] = {
  { "auto", N_("Automatic") },
  { "windows-1252", N_("Western") },
  { "windows-1251", N_("Cyrillic") },
  { "windows-1250", N_("Central European") },
  { "windows-1253", N_("Greek") },
  { "windows-1254", N_("Turkish") },
  { "windows-1257", N_("Baltic") },
  { "koi8-r", N_("Cyrillic (KOI8-R)") },
  { "cp866", N_("Cyrillic (DOS)") },
  { "cp437", N_("Western (DOS)") },
  { NULL },
};

const ApsisKind apsis_font_kind = {
  .name = "font", .role = "font", .label = N_("Font"), .icon = "font-x-generic-symbolic", .offers = font_offers,
  .help = N_("A font from a file or an installed family; with neither, the built-in one."),
  .properties = (const ApsisProperty[]){
    ASSET_NAME,
    ASSET_ID,
    { .name = "file", .label = N_("File"), .section = N_("Source"),
      .help = N_("A TTF, OTF, TTC, BDF, PCF, PSF, FON or MGF file, or a font in the display’s own format."),
      .type = APSIS_PROPERTY_PATH },
    { .name = "face", .label = N_("Face"), .section = N_("Source"),
      .help = N_("Which font of a file that holds several, from 0."),
      .type = APSIS_PROPERTY_INT, .maximum = G_MAXINT32 },
    { .name = "family", .label = N_("Family"), .section = N_("Source"),
      .help = N_("An installed family, used when there is no file."), .type = APSIS_PROPERTY_TEXT },
    { .name = "style", .label = N_("Style"), .section = N_("Source"),
      .help = N_("One of the styles of the family or file, such as “Bold”."), .type = APSIS_PROPERTY_TEXT },
    { .name = "encoding", .label = N_("Encoding"), .section = N_("Source"),
      .help = N_("What the codes above 127 mean in a font that has only codes."),
      .type = APSIS_PROPERTY_CHOICE, .choices = encodings },
    { .name = "size", .label = N_("Size"), .section = N_("Look"),
      .help = N_("Pixels per em. A bitmap font takes the nearest size that it has."),
      .type = APSIS_PROPERTY_INT, .minimum = 1, .maximum = 1000, .default_number = 12 },
    { .name = "hinting", .label = N_("Hinting"), .section = N_("Look"),
      .help = N_("How outlines are fitted to the pixels."), .type = APSIS_PROPERTY_CHOICE, .choices = hintings },
    { .name = "threshold", .label = N_("Threshold"), .section = N_("Look"),
      .help = N_("How much of a pixel an outline must cover to set it. Lower is bolder."),
      .type = APSIS_PROPERTY_INT, .flags = APSIS_PROPERTY_SLIDER, .minimum = 1, .maximum = 255, .default_number = 128 },
    { .name = "spacing", .label = N_("Spacing"), .section = N_("Look"),
      .help = N_("Pixels added after each character."), .type = APSIS_PROPERTY_INT, .minimum = -16, .maximum = 64 },
    { .name = "fixed-digits", .label = N_("Fixed-width digits"), .section = N_("Look"),
      .help = N_("Gives all digits one width, so that changing numbers stand still."), .type = APSIS_PROPERTY_BOOL },
    { .name = "trim", .label = N_("Trim empty rows"), .section = N_("Look"),
      .help = N_("Drops the rows at the top and bottom that no character uses."), .type = APSIS_PROPERTY_BOOL },
    { .name = "characters", .label = N_("Characters"), .section = N_("Characters"),
      .help = N_("Ranges such as 32-126, 0xB0 or A-Z, presets such as “cyrillic”, and “used” for the project’s text."),
      .type = APSIS_PROPERTY_TEXT },
    { .name = "fallback", .label = N_("Fallback font"), .section = N_("Characters"),
      .help = N_("The font that supplies the characters which this one lacks."),
      .type = APSIS_PROPERTY_REFERENCE, .refers = "font" },
    { .name = "glyphs", .label = N_("Touch-ups"), .help = N_("Glyphs that replace the font’s own, or add to them."),
      .type = APSIS_PROPERTY_LIST, .flags = APSIS_PROPERTY_HIDDEN, .family = &glyph_family, .maximum = 1024 },
    { NULL },
  },
};
const ApsisFamily apsis_font_family = SINGLE_FAMILY ("font", apsis_font_kind);

static const ApsisKind frame_kind = {
  .name = "frame", .role = "frame", .label = N_("Frame"), .help = N_("A further picture of an animation."),
  .properties = (const ApsisProperty[]){
    { .name = "file", .label = N_("File"), .help = N_("A further picture of an animation."),
      .type = APSIS_PROPERTY_PATH, .flags = APSIS_PROPERTY_REQUIRED },
    { NULL },
  },
};
static const ApsisFamily frame_family = SINGLE_FAMILY ("frame", frame_kind);

static const ApsisKind touch_up_kind = {
  .name = "touch-up", .role = "touch-up", .label = N_("Touch-up"),
  .help = N_("Pixels that are drawn in the project, over the converted picture."),
  .properties = (const ApsisProperty[]){
    { .name = "frame", .label = N_("Frame"), .help = N_("The frame that it is drawn on, from 0."),
      .type = APSIS_PROPERTY_INT, .maximum = 254 },
    { .name = "place", .label = N_("Place"),
      .help = N_("The source’s size, the crop and the picture’s size when it was drawn, so that it can follow them."),
      .type = APSIS_PROPERTY_INTS, .maximum = 1000000 },
    { .name = "rows", .label = N_("Rows"),
      .help = N_("Its pixels: “#” is set, “.” is clear, “-” is transparent and a space changes nothing."),
      .type = APSIS_PROPERTY_TEXTS },
    { NULL },
  },
};
static const ApsisFamily touch_up_family = SINGLE_FAMILY ("touch-up", touch_up_kind);

/* In the order of ApsisScaling. */
static const ApsisChoice scalings[] = {
  { "auto", N_("Automatic") }, { "smooth", N_("Smooth") }, { "sharp", N_("Sharp") }, { NULL },
};

/* In the order of ApsisDither. */
static const ApsisChoice dithers[] = {
  { "auto", N_("Automatic") }, { "none", N_("None") }, { "floyd-steinberg", N_("Floyd–Steinberg") },
  { "atkinson", N_("Atkinson") }, { "ordered", N_("Ordered") }, { NULL },
};

static const ApsisChoice transparencies[] = {
  { "blend", N_("Blended") }, { "key", N_("Hard edges") }, { "none", N_("None") }, { NULL },
};

/* In the order of ApsisTinting. */
static const ApsisChoice tints[] = {
  { "auto", N_("Automatic") }, { "always", N_("Always") }, { "never", N_("Never") }, { NULL },
};

static const ApsisChoice slice_fills[] = { { "stretch", N_("Stretch") }, { "repeat", N_("Repeat") }, { NULL } };

#define SLICE(key, text)                                                                                               \
  { .name = key, .label = text, .section = N_("9-slice"), .type = APSIS_PROPERTY_INT, .maximum = 4096,                \
    .help = N_("The pixels at this edge that keep their size when the picture is resized.") }

const ApsisKind apsis_image_kind = {
  .name = "image", .role = "image", .label = N_("Picture"), .icon = "image-x-generic-symbolic", .offers = image_offers,
  .help = N_("A picture, 9-slice or animation from a file; with no file, one that is drawn in the project."),
  .properties = (const ApsisProperty[]){
    ASSET_NAME,
    ASSET_ID,
    { .name = "file", .label = N_("File"), .section = N_("Source"),
      .help = N_("A PNG, BMP, GIF, JPEG, SVG, WebP, TIFF, ICO, PNM or XBM file, or a picture in the display’s own format."),
      .type = APSIS_PROPERTY_PATH },
    { .name = "crop", .label = N_("Crop"), .section = N_("Size"),
      .help = N_("The part of the file to use: x, y, width and height."),
      .type = APSIS_PROPERTY_INTS, .maximum = 1000000 },
    { .name = "width", .label = N_("Width"), .section = N_("Size"),
      .help = N_("Pixels on the display; 0 keeps the proportions."), .type = APSIS_PROPERTY_INT, .maximum = 4096,
      .unset = N_("Auto") },
    { .name = "height", .label = N_("Height"), .section = N_("Size"),
      .help = N_("Pixels on the display; 0 keeps the proportions."), .type = APSIS_PROPERTY_INT, .maximum = 4096,
      .unset = N_("Auto") },
    { .name = "scaling", .label = N_("Scaling"), .section = N_("Size"),
      .help = N_("Smooth suits photographs, and sharp suits pixel art."),
      .type = APSIS_PROPERTY_CHOICE, .choices = scalings },
    { .name = "dither", .label = N_("Dithering"), .section = N_("Look"),
      .help = N_("How a monochrome display shows shades. Automatic dithers photographs, and not line art."),
      .type = APSIS_PROPERTY_CHOICE, .choices = dithers },
    { .name = "threshold", .label = N_("Threshold"), .section = N_("Look"),
      .help = N_("On a monochrome display, what is darker than this is set."),
      .type = APSIS_PROPERTY_INT, .flags = APSIS_PROPERTY_SLIDER, .minimum = 1, .maximum = 255, .default_number = 128 },
    { .name = "brightness", .label = N_("Brightness"), .section = N_("Look"),
      .help = N_("Makes the picture lighter or darker."),
      .type = APSIS_PROPERTY_INT, .flags = APSIS_PROPERTY_SLIDER, .minimum = -100, .maximum = 100 },
    { .name = "contrast", .label = N_("Contrast"), .section = N_("Look"),
      .help = N_("Moves light and dark apart, or together."),
      .type = APSIS_PROPERTY_INT, .flags = APSIS_PROPERTY_SLIDER, .minimum = -100, .maximum = 100 },
    { .name = "invert", .label = N_("Invert"), .section = N_("Look"), .help = N_("Swaps light and dark."),
      .type = APSIS_PROPERTY_BOOL },
    { .name = "transparency", .label = N_("Transparency"), .section = N_("Look"),
      .help = N_("How transparent parts meet what lies beneath. With none they become the background."),
      .type = APSIS_PROPERTY_CHOICE, .choices = transparencies },
    { .name = "tint", .label = N_("Widget’s colour"), .section = N_("Look"),
      .help = N_("Whether it is a shape that takes its widget’s colour. Automatic: if it is of one grey, black or white on transparency."),
      .type = APSIS_PROPERTY_CHOICE, .choices = tints },
    SLICE ("slice-left", N_("Left")),
    SLICE ("slice-top", N_("Top")),
    SLICE ("slice-right", N_("Right")),
    SLICE ("slice-bottom", N_("Bottom")),
    { .name = "slice-fill", .label = N_("Middle"), .section = N_("9-slice"),
      .help = N_("How the parts between the corners fill a larger size."),
      .type = APSIS_PROPERTY_CHOICE, .choices = slice_fills },
    { .name = "frames", .label = N_("Frames"), .section = N_("Animation"),
      .help = N_("The pictures that follow those of the file."),
      .type = APSIS_PROPERTY_LIST, .flags = APSIS_PROPERTY_HIDDEN, .family = &frame_family, .maximum = 254 },
    { .name = "frame-time", .label = N_("Frame time"), .section = N_("Animation"),
      .help = N_("Milliseconds for each frame; 0 takes the file’s own times, or else 100."),
      .type = APSIS_PROPERTY_INT, .maximum = 65535, .unset = N_("Auto") },
    { .name = "frame-times", .label = N_("Frame times"), .section = N_("Animation"),
      .help = N_("Milliseconds for single frames, in order; 0 leaves one as it is."),
      .type = APSIS_PROPERTY_INTS, .maximum = 65535 },
    { .name = "touch-ups", .label = N_("Touch-ups"),
      .help = N_("Pixels that are drawn in the project, over the converted picture."),
      .type = APSIS_PROPERTY_LIST, .flags = APSIS_PROPERTY_HIDDEN, .family = &touch_up_family, .maximum = 255 },
    { NULL },
  },
};
const ApsisFamily apsis_image_family = SINGLE_FAMILY ("image", apsis_image_kind);

/* clang-format on */
