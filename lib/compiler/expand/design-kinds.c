/* The property tables of what is designed once: named colours, themes, looks, languages and components. */
#include "compiler/expand/design-kinds.h"

#include "base/limits.h"
#include "compiler/properties.h"
#include "compiler/widget-class.h"
#include "compiler/widgets/widget-list.h"

#define MOST_LOOK_KEYS 256

/* clang-format off */
#define PAIRS(kind_name, kind) \
  { .name = (kind_name), .style = APSIS_FAMILY_PAIRS, .kinds = (const ApsisKind *const[]){ &(kind), NULL } }
#define OWN_NAME(sentence) PROPERTY (TEXT, "name", N_ ("Name"), sentence, .flags = APSIS_PROPERTY_REQUIRED)
#define COLOUR_VALUE \
  PROPERTY (COLOUR, "value", N_ ("Colour"), N_ ("What the name stands for."), .default_text = "#000000", \
            .flags = APSIS_PROPERTY_CLEAR)
#define SIDE(key, title, way) \
  PROPERTY (INT, key, title, N_ ("In pixels; 0 is what its contents take."), RANGE (0, APSIS_MAX_COORDINATE, 0), \
            .flags = APSIS_PROPERTY_##way, .unset = N_ ("Auto"))

const ApsisKind apsis_colour_kind = {
  .name = "colour", .role = "colour", .label = N_ ("Named colour"), .format = 2,
  .help = N_ ("A colour that any other can refer to, as “@name”."),
  .properties = (const ApsisProperty[]){ OWN_NAME (N_ ("What follows the “@”.")), COLOUR_VALUE, END_PROPERTIES },
};
const ApsisFamily apsis_colour_family = PAIRS ("colours", apsis_colour_kind);

const ApsisKind apsis_theme_colour_kind = {
  .name = "theme-colour", .role = "theme-colour", .label = N_ ("Theme’s colour"), .format = 2,
  .help = N_ ("What a named colour is in one theme."),
  .properties = (const ApsisProperty[]){
    PROPERTY (REFERENCE, "name", N_ ("Name"), N_ ("What follows the “@”."), .refers = "colour",
              .flags = APSIS_PROPERTY_REQUIRED),
    COLOUR_VALUE,
    END_PROPERTIES,
  },
};
static const ApsisFamily theme_colour_family = PAIRS ("theme-colours", apsis_theme_colour_kind);

const ApsisKind apsis_theme_kind = {
  .name = "theme", .role = "theme", .label = N_ ("Theme"), .format = 2,
  .help = N_ ("Other values for the named colours. The variable “theme” chooses one."),
  .properties = (const ApsisProperty[]){
    OWN_NAME (N_ ("What expressions and host programs call it.")),
    PROPERTY (LIST, "colours", N_ ("Colours"), N_ ("Those that differ from the project’s."),
              .family = &theme_colour_family, .maximum = 1000),
    END_PROPERTIES,
  },
};
const ApsisFamily apsis_theme_family = APSIS_SINGLE_FAMILY ("theme", apsis_theme_kind);

static ApsisProperty look_properties[MOST_LOOK_KEYS + 1] = { OWN_NAME (N_ ("What a widget’s “look” calls it.")) };

const ApsisKind apsis_look_kind = {
  .name = "look", .role = "look", .label = N_ ("Look"), .format = 2, .properties = look_properties,
  .help = N_ ("Keys that many widgets share. Each takes those that its kind has, and that it does not give itself."),
};
const ApsisFamily apsis_look_family = APSIS_SINGLE_FAMILY ("look", apsis_look_kind);

const ApsisKind apsis_translation_kind = {
  .name = "translation", .role = "translation", .label = N_ ("Translation"), .format = 2,
  .help = N_ ("A text, and what it is in one language."),
  .properties = (const ApsisProperty[]){
    PROPERTY (TEXT, "original", N_ ("Original"), N_ ("The text as the project has it."),
              .flags = APSIS_PROPERTY_MULTILINE),
    PROPERTY (TEXT, "translation", N_ ("Translation"), N_ ("If it is empty, the original shows."),
              .flags = APSIS_PROPERTY_MULTILINE),
    END_PROPERTIES,
  },
};
static const ApsisFamily translation_family = PAIRS ("texts", apsis_translation_kind);

static const ApsisKind other_font_kind = {
  .name = "other-font", .role = "other-font", .label = N_ ("Other font"), .format = 2,
  .help = N_ ("A font that one language uses in place of another."),
  .properties = (const ApsisProperty[]){
    PROPERTY (REFERENCE, "name", N_ ("In place of"), N_ ("The font that widgets name."), .refers = "font"),
    PROPERTY (REFERENCE, "value", N_ ("Font"), N_ ("The font that they get."), .refers = "font"),
    END_PROPERTIES,
  },
};
static const ApsisFamily other_font_family = PAIRS ("other-fonts", other_font_kind);

const ApsisKind apsis_language_kind = {
  .name = "language", .role = "language", .label = N_ ("Language"), .format = 2,
  .help = N_ ("Translations of the project’s texts. The variable “language” chooses one."),
  .properties = (const ApsisProperty[]){
    OWN_NAME (N_ ("What expressions and host programs call it.")),
    PROPERTY (TEXT, "caption", N_ ("Shown as"), N_ ("What the operator reads, such as “Deutsch”."), .flags = 0),
    DECIMAL_PROPERTY (.flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (REFERENCE, "font", N_ ("Font"),
              N_ ("Takes the place of the built-in font, and gives its letters to translated text in any other."),
              .refers = "font"),
    PROPERTY (LIST, "fonts", N_ ("Other fonts"), N_ ("Fonts that take the place of particular ones."),
              .family = &other_font_family, .maximum = 250),
    PROPERTY (LIST, "texts", N_ ("Texts"), N_ ("Each text, and its translation."), .family = &translation_family,
              .maximum = APSIS_MAX_TRANSLATIONS, .flags = APSIS_PROPERTY_HIDDEN),
    END_PROPERTIES,
  },
};
const ApsisFamily apsis_language_family = APSIS_SINGLE_FAMILY ("language", apsis_language_kind);

const ApsisKind apsis_parameter_kind = {
  .name = "parameter", .role = "parameter", .label = N_ ("Parameter"), .format = 2,
  .help = N_ ("What differs between a component’s instances. Its widgets write it as “${name}”."),
  .properties = (const ApsisProperty[]){
    OWN_NAME (N_ ("What stands between “${” and “}”.")),
    PROPERTY (TEXT, "value", N_ ("Default"), N_ ("For an instance that gives none."), GIVEN_VALUE),
    END_PROPERTIES,
  },
};
static const ApsisFamily parameter_family = APSIS_SINGLE_FAMILY ("parameter", apsis_parameter_kind);

const ApsisKind apsis_argument_kind = {
  .name = "argument", .role = "argument", .label = N_ ("Parameter"), .format = 2,
  .help = N_ ("What one instance gives for a parameter."),
  .properties = (const ApsisProperty[]){
    OWN_NAME (N_ ("What stands between “${” and “}”.")),
    PROPERTY (TEXT, "value", N_ ("Value"), N_ ("What the name stands for."), .flags = APSIS_PROPERTY_LITERAL),
    END_PROPERTIES,
  },
};
const ApsisFamily apsis_argument_family = PAIRS ("arguments", apsis_argument_kind);

const ApsisKind apsis_component_kind = {
  .name = "component", .role = "component", .label = N_ ("Component"), .icon = "apsis-instance-symbolic", .format = 2,
  .help = N_ ("Widgets that are designed once, from their own corner, and placed any number of times."),
  .properties = (const ApsisProperty[]){
    OWN_NAME (N_ ("What its instances call it.")),
    SIDE ("width", N_ ("Width"), HORIZONTAL),
    SIDE ("height", N_ ("Height"), VERTICAL),
    PROPERTY (LIST, "parameters", N_ ("Parameters"), N_ ("What each instance may give."), .family = &parameter_family,
              .maximum = APSIS_MAX_PARAMETERS),
    WIDGETS_PROPERTY,
    END_PROPERTIES,
  },
};
const ApsisFamily apsis_component_family = APSIS_SINGLE_FAMILY ("component", apsis_component_kind);

/* clang-format on */

static gboolean
same_choices (const ApsisChoice *a, const ApsisChoice *b)
{
  for (; a != NULL && a->name != NULL && g_strcmp0 (a->name, b->name) == 0; a++)
    b++;
  return a == NULL || (a->name == NULL && b->name == NULL);
}

/* Where kinds mean different things by one key, a look keeps it as it was written. */
static void
widen (ApsisProperty *known, const ApsisProperty *other)
{
  known->needs &= other->needs;
  known->flags |= other->flags & (APSIS_PROPERTY_CLEAR | APSIS_PROPERTY_MULTILINE);
  known->minimum = MIN (known->minimum, other->minimum);
  known->maximum = MAX (known->maximum, other->maximum);
  if (known->type != other->type || !same_choices (known->choices, other->choices))
    *known = (ApsisProperty) PROPERTY (TEXT, known->name, known->label, known->help, .section = known->section,
                                       .flags = APSIS_PROPERTY_OPTIONAL | APSIS_PROPERTY_LITERAL);
}

static void
add_look_key (const ApsisProperty *property)
{
  ApsisProperty *row = look_properties;

  while (row->name != NULL && !g_str_equal (row->name, property->name))
    row++;
  g_assert (row < look_properties + MOST_LOOK_KEYS);
  if (row->name != NULL)
    {
      widen (row, property);
      return;
    }
  *row = *property;
  row->help = N_ ("For the widgets that have this key.");
  row->flags = (row->flags | APSIS_PROPERTY_OPTIONAL) & ~APSIS_PROPERTY_REQUIRED;
}

void
apsis_look_kind_prepare (void)
{
  static gsize prepared;

  if (!g_once_init_enter (&prepared))
    return;
  for (const ApsisKind *const *kind = apsis_widget_family.kinds; *kind != NULL; kind++)
    for (const ApsisProperty *property = (*kind)->properties; property->name != NULL; property++)
      if (apsis_property_is_inherited (property) && apsis_kind_find (*kind, "look") != NULL)
        add_look_key (property);
  g_once_init_leave (&prepared, TRUE);
}
