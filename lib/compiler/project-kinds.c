/* The property tables of a project, its screens and its scripts. */
#include "compiler/project-kinds.h"

#include "assets/assets.h"
#include "base/limits.h"
#include "compiler/entry/entry-kind.h"
#include "compiler/expand/design-kinds.h"
#include "compiler/expand/instance-ids.h"
#include "compiler/expand/renames.h"
#include "compiler/ids.h"
#include "compiler/properties.h"
#include "compiler/values/value-kinds.h"
#include "compiler/widgets/widget-list.h"
#include "project/project-target.h"

static gboolean
screen_offers (const ApsisNode *node, const ApsisProperty *property, const ApsisTarget *target)
{
  static const char *const of_popups[] = { "x", "y", "width", "height", "open-if", "over", NULL };

  return apsis_node_bool (node, "popup") || !g_strv_contains (of_popups, property->name)
         || apsis_node_is_set (node, property->name);
}

/* clang-format off */
static const ApsisKind display_kind = {
  .name = "display", .role = "display", .label = N_ ("Display"), .help = N_ ("What the project is built for."),
  .properties = (const ApsisProperty[]){
    PROPERTY (TEXT, "model", N_ ("Model"), N_ ("One that “apsis-cli models” lists."),
              .flags = APSIS_PROPERTY_REQUIRED),
    PROPERTY (TEXT, "firmware", N_ ("Firmware"), N_ ("Its version; without one, the model’s newest."), .flags = 0),
    PROPERTY (CHOICE, "orientation", N_ ("Orientation"), N_ ("How it is mounted. A GTT can turn, from firmware 2.5."),
              CHOICES ({ "landscape", N_ ("Landscape") }, { "portrait", N_ ("Portrait") },
                       { "landscape-flipped", N_ ("Landscape, flipped") },
                       { "portrait-flipped", N_ ("Portrait, flipped") }),
              .needs = APSIS_CAN_TURN, .format = 2),
    PROPERTY (TEXTS, "quirks", N_ ("Quirks"),
              N_ ("Where the unit departs from the usual reading of the manuals; the self-test finds them."),
              .format = 2),
    END_PROPERTIES,
  },
};
static const ApsisFamily display_family = APSIS_SINGLE_FAMILY ("display", display_kind);

static const ApsisKind startup_kind = {
  .name = "startup", .role = "startup", .label = N_ ("Start-up"),
  .help = N_ ("Settings that script 0 or AUTOEXEC makes, or that the host sends where there are no scripts."),
  .properties = (const ApsisProperty[]){
    PROPERTY (CHOICE, "baud", N_ ("Baud rate"), N_ ("The rate that the display takes at power-up."),
              CHOICES ({ "keep", N_ ("Unchanged") }, { "9600", "9600" }, { "14400", "14400" }, { "19200", "19200" },
                       { "28800", "28800" }, { "38400", "38400" }, { "57600", "57600" }, { "76800", "76800" },
                       { "115200", "115200" })),
    PROPERTY (CHOICE, "flow-control", N_ ("Flow control"), N_ ("How the display tells the host to wait."),
              CHOICES ({ "keep", N_ ("Unchanged") }, { "none", N_ ("None") }, { "software", N_ ("Software") },
                       { "hardware", N_ ("RTS/CTS") })),
    PROPERTY (CHOICE, "channel", N_ ("Events go to"), 
              N_ ("The port on which the display reports touches and keys. For I²C, host code also drives the bus."),
              CHOICES ({ "serial", N_ ("Serial") }, { "i2c", N_ ("I²C") }, { "usb", N_ ("Mass-storage USB") })),
    PROPERTY (INT, "brightness", N_ ("Brightness"), N_ ("Of the backlight; −1 leaves it unchanged."), RANGE (-1, 255, -1), .unset = N_ ("Unchanged")),
    PROPERTY (INT, "contrast", N_ ("Contrast"), N_ ("Of a monochrome display; −1 leaves it unchanged."),
              RANGE (-1, 255, -1), .unset = N_ ("Unchanged")),
    PROPERTY (CHOICE, "keys", N_ ("Keys report"), N_ ("What the display sends for a key."), .needs = APSIS_CAN_KEYPAD,
              CHOICES ({ "auto", N_ ("Automatic") }, { "press", N_ ("Press") }, { "repeat", N_ ("Press, repeating") },
                       { "press-release", N_ ("Press and release") }, { "none", N_ ("Only when polled") })),
    PROPERTY (CHOICE, "touches", N_ ("Touches report"), N_ ("What the display sends for a touch region."),
              .needs = APSIS_CAN_TOUCH,
              CHOICES ({ "press-release", N_ ("Press and release") }, { "press", N_ ("Press") },
                       { "release", N_ ("Release") }, { "none", N_ ("Nothing") })),
    PROPERTY (BOOL, "start-bitmap", N_ ("Show at power-up"),
              N_ ("Stores the start screen as bitmap 1, in place of the factory’s logo."),
              .needs = APSIS_CAN_IMAGE_16K),
    END_PROPERTIES,
  },
};
static const ApsisFamily startup_family = APSIS_SINGLE_FAMILY ("startup", startup_kind);

#define IN_POPUP .section = N_ ("Pop-up"), .format = 2
#define POPUP_SIDE(key, title, sentence, way, word) \
  PROPERTY (INT, key, title, sentence, IN_POPUP, RANGE (0, APSIS_MAX_COORDINATE, 0), .flags = APSIS_PROPERTY_##way, \
            .unset = (word))

const ApsisKind apsis_screen_kind = {
  .offers = screen_offers,
  .name = "screen", .role = "screen", .label = N_ ("Screen"), .icon = "video-display-symbolic",
  .help = N_ ("What the display shows at one time. The first is the start screen."),
  .properties = (const ApsisProperty[]){
    NAME_PROPERTY,
    PROPERTY (COLOUR, "background", N_ ("Background"),
              N_ ("What it is cleared to; if “off”, the colour of its background screen."), IN_LOOK,
              .default_text = "off"),
    PROPERTY (REFERENCE, "background-screen", N_ ("Lies on"), N_ ("A screen whose widgets show beneath its own."),
              IN_LOOK, .refers = "screen"),
    PROPERTY (BOOL, "popup", N_ ("Pop-up"), N_ ("It opens over whichever screen is showing. This needs a host."),
              IN_POPUP),
    POPUP_SIDE ("x", N_ ("X"), N_ ("Its left edge, in pixels from 0."), HORIZONTAL, NULL),
    POPUP_SIDE ("y", N_ ("Y"), N_ ("Its top edge, in pixels from 0."), VERTICAL, NULL),
    POPUP_SIDE ("width", N_ ("Width"), N_ ("In pixels; 0 reaches to the edge."), HORIZONTAL, N_ ("Auto")),
    POPUP_SIDE ("height", N_ ("Height"), N_ ("In pixels; 0 reaches to the edge."), VERTICAL, N_ ("Auto")),
    PROPERTY (TEXT, "open-if", N_ ("Opens if"), N_ ("It opens each time that this comes to hold."), IN_POPUP,
              .flags = APSIS_PROPERTY_EXPRESSION),
    PROPERTY (REFERENCE, "over", N_ ("Shown over"), N_ ("What the canvas shows beneath it; by default the start screen."),
              IN_POPUP, .refers = "screen"),
    PROPERTY (INT, "timeout", N_ ("Goes back after"), N_ ("So many seconds with no touch or key. This needs a host."),
              IN_ACTIONS, RANGE (0, 65535, 0), .unset = N_ ("Never"), .format = 2),
    ACTIONS_PROPERTY ("on-enter", N_ ("On entering"), N_ ("What happens once it is drawn.")),
    ID_PROPERTY,
    WIDGETS_PROPERTY,
    END_PROPERTIES,
  },
};
static const ApsisFamily screen_family = APSIS_SINGLE_FAMILY ("screen", apsis_screen_kind);

const ApsisKind apsis_script_kind = {
  .name = "script", .role = "script", .label = N_ ("Script"), .icon = "text-x-generic-symbolic",
  .help = N_ ("Commands that an action, a screen or a host can run."),
  .properties = (const ApsisProperty[]){
    NAME_PROPERTY, ID_PROPERTY,
    PROPERTY (BOOL, "power-up", N_ ("Run at power-up"),
              N_ ("It runs before the start screen. A project with such a script needs no screen."), .format = 2),
    SOURCE_PROPERTY, END_PROPERTIES,
  },
};
static const ApsisFamily script_family = APSIS_SINGLE_FAMILY ("script", apsis_script_kind);

static const ApsisKind project_kind = {
  .name = "project", .role = "project", .label = N_ ("Project"), .help = N_ ("The whole file."),
  .complete = apsis_project_complete, .follow_rename = apsis_project_follow_rename,
  .properties = (const ApsisProperty[]){
    PROPERTY (TEXT, "name", N_ ("Name"), N_ ("Names the host code, and the folder on a card."), .flags = 0),
    PROPERTY (NODE, "display", N_ ("Display"), N_ ("What the project is built for."), .family = &display_family,
              .flags = APSIS_PROPERTY_REQUIRED | APSIS_PROPERTY_HIDDEN),
    PROPERTY (NODE, "startup", N_ ("Start-up"), N_ ("The settings at power-up."), .family = &startup_family),
    DECIMAL_PROPERTY (.flags = 0),
    PROPERTY (LIST, "colours", N_ ("Colours"), N_ ("Names for colours."), .family = &apsis_colour_family,
              .maximum = 1000, .flags = APSIS_PROPERTY_HIDDEN),
    PROPERTY (LIST, "themes", N_ ("Themes"), N_ ("The first is the one at the start."), .family = &apsis_theme_family,
              .maximum = APSIS_MAX_THEMES, .flags = APSIS_PROPERTY_HIDDEN),
    PROPERTY (LIST, "looks", N_ ("Looks"), N_ ("Keys that many widgets share."), .family = &apsis_look_family,
              .maximum = 1000, .flags = APSIS_PROPERTY_HIDDEN),
    PROPERTY (LIST, "languages", N_ ("Languages"), N_ ("The first is the one at the start."),
              .family = &apsis_language_family, .maximum = APSIS_MAX_LANGUAGES, .flags = APSIS_PROPERTY_HIDDEN),
    PROPERTY (NODE, "entry", N_ ("Entry"), N_ ("How the editors that “edit” opens look, and what the keys mean."),
              .family = &apsis_entry_family),
    PROPERTY (LIST, "fonts", N_ ("Fonts"), N_ ("The fonts, besides the built-in one."), .family = &apsis_font_family,
              .maximum = 250, .flags = APSIS_PROPERTY_HIDDEN),
    PROPERTY (LIST, "images", N_ ("Pictures"), N_ ("Pictures, 9-slices and animations."),
              .family = &apsis_image_family, .maximum = 1000, .flags = APSIS_PROPERTY_HIDDEN),
    PROPERTY (LIST, "scripts", N_ ("Scripts"), N_ ("Commands that can be run by name."), .family = &script_family,
              .maximum = 1000, .flags = APSIS_PROPERTY_HIDDEN),
    PROPERTY (LIST, "variables", N_ ("Variables"), N_ ("The values that the host and the operator exchange."),
              .family = &apsis_variable_family, .maximum = 2000, .flags = APSIS_PROPERTY_HIDDEN),
    PROPERTY (LIST, "components", N_ ("Components"), N_ ("Widgets that are designed once, and placed many times."),
              .family = &apsis_component_family, .maximum = 1000, .flags = APSIS_PROPERTY_HIDDEN),
    PROPERTY (LIST, "screens", N_ ("Screens"), N_ ("The first is the start screen."), .family = &screen_family,
              .maximum = APSIS_MAX_SCREENS, .flags = APSIS_PROPERTY_HIDDEN),
    END_PROPERTIES,
  },
};

/* clang-format on */

const ApsisKind *
apsis_project_kind (void)
{
  apsis_look_kind_prepare ();
  return &project_kind;
}

ApsisNode *
apsis_project_new (const char *name, const ApsisTarget *target)
{
  ApsisNode *project = apsis_node_new (apsis_project_kind ());
  g_autoptr (ApsisNode) screen = apsis_node_new (&apsis_screen_kind);

  apsis_node_set_text (&project, "name", name);
  apsis_project_set_target (&project, target);
  apsis_node_set_text (&screen, "name", "home");
  apsis_node_insert (&project, "screens", -1, screen);
  return project;
}
