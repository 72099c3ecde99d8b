/* Short forms for the rows of property tables. Labels and help are marked for translation where they are used. */
#pragma once

#include "base/i18n.h"
#include "compiler/actions.h"

/* clang-format off */
#define PROPERTY(kind, key, title, sentence, ...) \
  { .name = (key), .label = (title), .help = (sentence), .type = APSIS_PROPERTY_##kind, __VA_ARGS__ }
#define END_PROPERTIES { .name = NULL }
#define CHOICES(...) .choices = (const ApsisChoice[]){ __VA_ARGS__, { .name = NULL } }
#define RANGE(low, high, usual) .minimum = (low), .maximum = (high), .default_number = (usual)

#define IN_PLACE .section = N_ ("Position")
#define IN_TEXT .section = N_ ("Text")
#define IN_LOOK .section = N_ ("Look")
#define IN_VALUE .section = N_ ("Value")
#define IN_ACTIONS .section = N_ ("Actions")
#define IN_CONDITIONS .section = N_ ("Conditions")
#define IN_DISPLAY .section = N_ ("On the display")

#define GIVEN_VALUE .flags = APSIS_PROPERTY_OPTIONAL | APSIS_PROPERTY_LITERAL
#define EXPRESSION_PROPERTY(key, title, sentence, ...) \
  PROPERTY (TEXT, key, title, sentence, .flags = APSIS_PROPERTY_EXPRESSION, .format = 2, __VA_ARGS__)

#define NAME_PROPERTY \
  PROPERTY (TEXT, "name", N_ ("Name"), N_ ("What actions, scripts and host programs call it."), .flags = 0)
#define DECIMAL_PROPERTY(...) \
  PROPERTY (CHOICE, "decimal", N_ ("Decimal sign"), N_ ("What numbers are shown with."), .format = 2, \
            CHOICES ({ ".", N_ ("Point") }, { ",", N_ ("Comma") }), __VA_ARGS__)
#define ID_PROPERTY \
  PROPERTY (INT, "id", N_ ("Id"), N_ ("Its number on the display; −1 lets Apsis choose."), IN_DISPLAY, \
            RANGE (-1, 1023, -1), .flags = APSIS_PROPERTY_IDENTITY, .unset = N_ ("Auto"))
#define ACTIONS_PROPERTY(key, title, sentence) \
  PROPERTY (LIST, key, title, sentence, IN_ACTIONS, .family = &apsis_action_family, .maximum = 256)
#define SOURCE_PROPERTY \
  PROPERTY (TEXT, "source", N_ ("Source"), N_ ("Commands in the script language."), \
            .flags = APSIS_PROPERTY_MULTILINE | APSIS_PROPERTY_SCRIPT)
#define WIDGETS_PROPERTY \
  PROPERTY (LIST, "widgets", N_ ("Widgets"), N_ ("Later ones lie on top."), .family = &apsis_widget_family, \
            .maximum = APSIS_MAX_WIDGETS_PER_LIST, .flags = APSIS_PROPERTY_HIDDEN)
/* clang-format on */
