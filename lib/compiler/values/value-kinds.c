/* The property tables of a variable and of a “when”. */
#include "compiler/values/value-kinds.h"

#include "compiler/properties.h"
#include "program/program.h"

static gboolean
offers (const ApsisNode *node, const ApsisProperty *property, const ApsisTarget *target)
{
  static const char *const of_numbers[] = { "min", "max", "decimals", "step", "unit", NULL };
  ApsisVariableType type = apsis_node_choice (node, "type");

  if (g_strv_contains (of_numbers, property->name))
    return type == APSIS_VARIABLE_NUMBER;
  if (g_str_equal (property->name, "choices") || g_str_equal (property->name, "captions"))
    return type == APSIS_VARIABLE_CHOICE || type == APSIS_VARIABLE_BOOLEAN;
  return !(g_str_equal (property->name, "length") || g_str_equal (property->name, "phrases"))
         || type == APSIS_VARIABLE_TEXT;
}

/* clang-format off */
const ApsisKind apsis_variable_kind = {
  .name = "variable", .role = "variable", .label = N_ ("Variable"), .format = 2, .offers = offers,
  .help = N_ ("A value that the host or the operator sets, and that any number of widgets show."),
  .properties = (const ApsisProperty[]){
    PROPERTY (TEXT, "name", N_ ("Name"), N_ ("What expressions and host programs call it."),
              .flags = APSIS_PROPERTY_REQUIRED),
    PROPERTY (TEXT, "title", N_ ("Title"), N_ ("What an editor calls it, if not its name."), .flags = 0),
    PROPERTY (CHOICE, "type", N_ ("Type"), N_ ("What sort of value it holds."), .flags = APSIS_PROPERTY_OPTIONAL,
              CHOICES ({ "number", N_ ("Number") }, { "boolean", N_ ("On or off") }, { "choice", N_ ("Choice") },
                       { "text", N_ ("Text") })),
    PROPERTY (INT, "count", N_ ("Count"), N_ ("Makes it an array of so many values, from index 0."),
              RANGE (0, APSIS_MAX_ARRAY, 0), .unset = N_ ("No array")),
    PROPERTY (NUMBER, "min", N_ ("Minimum"), N_ ("A lower value becomes this, whoever sets it. Without one there is no limit."),
              RANGE (-1e9, 1e9, 0), .flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (NUMBER, "max", N_ ("Maximum"), N_ ("A higher value becomes this, whoever sets it. Without one there is no limit."),
              RANGE (-1e9, 1e9, 100), .flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (INT, "decimals", N_ ("Decimals"), N_ ("So many are shown, and can be entered; −1 is as many as it has, up to six."),
              RANGE (-1, 4, -1), .unset = N_ ("Auto")),
    PROPERTY (NUMBER, "step", N_ ("Step"), N_ ("What one press adds or takes away; 0 is one of its last decimal."),
              RANGE (0, 1e9, 0)),
    PROPERTY (TEXT, "unit", N_ ("Unit"), N_ ("Follows a number; begin it with a space if you want one."), .flags = 0),
    PROPERTY (TEXTS, "choices", N_ ("Choices"), N_ ("What it can be; for on or off, the words for off and for on."),
              .flags = 0),
    PROPERTY (TEXTS, "captions", N_ ("Shown as"), N_ ("What the operator reads for each choice, if not its name."),
              .flags = 0),
    PROPERTY (INT, "length", N_ ("Length"), N_ ("The most characters that it holds."), RANGE (1, 200, 16)),
    PHRASES_PROPERTY (.flags = 0),
    PROPERTY (TEXT, "value", N_ ("Start value"),
              N_ ("Without one it is unknown until it is set. An array may have a list."), GIVEN_VALUE),
    PROPERTY (TEXT, "sample", N_ ("Sample"), N_ ("What the canvas shows. It never reaches a display."), GIVEN_VALUE),
    PROPERTY (CHOICE, "saved", N_ ("A setting"),
              N_ ("Whether it is among the settings that a host saves; by default, if it has a start value."),
              CHOICES ({ "auto", N_ ("Automatic") }, { "yes", N_ ("Yes") }, { "no", N_ ("No") })),
    END_PROPERTIES,
  },
};
const ApsisFamily apsis_variable_family = APSIS_SINGLE_FAMILY ("variable", apsis_variable_kind);

#define IN_PLACE_OF N_ ("Takes the place of the widget’s own.")
#define OTHER(type, key, title, ...) PROPERTY (type, key, title, IN_PLACE_OF, __VA_ARGS__)
#define OTHER_TEXT(key, title) OTHER (TEXT, key, title, .flags = APSIS_PROPERTY_OPTIONAL | APSIS_PROPERTY_MULTILINE)
#define OTHER_COLOUR(key, title) \
  OTHER (COLOUR, key, title, .default_text = "on", .flags = APSIS_PROPERTY_OPTIONAL | APSIS_PROPERTY_CLEAR)
#define OTHER_ASSET(key, title, role) OTHER (REFERENCE, key, title, .refers = (role), .flags = APSIS_PROPERTY_OPTIONAL)
#define OTHER_SIZE(key, title) OTHER (INT, key, title, RANGE (0, 1000, 0), .flags = APSIS_PROPERTY_OPTIONAL)

const ApsisKind apsis_when_kind = {
  .name = "when", .role = "when", .label = N_ ("Other look"), .format = 2,
  .help = N_ ("How a widget looks while a condition holds. The first that holds counts."),
  .properties = (const ApsisProperty[]){
    PROPERTY (TEXT, "if", N_ ("If"), N_ ("The condition."), .flags = APSIS_PROPERTY_REQUIRED | APSIS_PROPERTY_EXPRESSION),
    OTHER_TEXT ("text", N_ ("Text")),
    OTHER_TEXT ("on-text", N_ ("Text when on")),
    OTHER_TEXT ("unit", N_ ("Unit")),
    OTHER_ASSET ("font", N_ ("Font"), "font"),
    OTHER_COLOUR ("colour", N_ ("Colour")),
    OTHER_COLOUR ("background", N_ ("Background")),
    OTHER (BOOL, "inverse", N_ ("Inverse"), .flags = APSIS_PROPERTY_OPTIONAL),
    OTHER (BOOL, "filled", N_ ("Filled"), .flags = APSIS_PROPERTY_OPTIONAL),
    OTHER (TEXT, "border", N_ ("Border"), GIVEN_VALUE),
    OTHER_SIZE ("thickness", N_ ("Thickness")),
    OTHER_SIZE ("radius", N_ ("Corner radius")),
    OTHER_COLOUR ("border-colour", N_ ("Border colour")),
    OTHER_COLOUR ("end-colour", N_ ("End colour")),
    OTHER_COLOUR ("frame-colour", N_ ("Frame colour")),
    OTHER_COLOUR ("grid-colour", N_ ("Grid colour")),
    OTHER_COLOUR ("knob-colour", N_ ("Knob colour")),
    OTHER_COLOUR ("needle-colour", N_ ("Needle colour")),
    OTHER_COLOUR ("on-colour", N_ ("On colour")),
    OTHER_COLOUR ("off-colour", N_ ("Off colour")),
    OTHER_COLOUR ("on-text-colour", N_ ("Text colour when on")),
    OTHER_COLOUR ("pressed-colour", N_ ("Pressed colour")),
    OTHER_COLOUR ("pressed-background", N_ ("Pressed background")),
    OTHER_ASSET ("image", N_ ("Picture"), "image"),
    OTHER_ASSET ("on-image", N_ ("Picture when on"), "image"),
    OTHER_ASSET ("pressed-image", N_ ("Pressed picture"), "image"),
    OTHER_ASSET ("track-image", N_ ("Track picture"), "image"),
    END_PROPERTIES,
  },
};
const ApsisFamily apsis_when_family = APSIS_SINGLE_FAMILY ("when", apsis_when_kind);
/* clang-format on */
