/* The property table of a project's "entry". */
#include "compiler/entry/entry-kind.h"

#include "compiler/properties.h"

/* clang-format off */
#define SHADE(key, title, sentence, capabilities) \
  PROPERTY (COLOUR, key, title, sentence, .default_text = "none", .flags = APSIS_PROPERTY_CLEAR, \
            .needs = (capabilities), .format = 2)
#define WORD(key, title, capabilities) \
  PROPERTY (TEXT, key, title, N_ ("What the editors say in place of their sign."), .needs = (capabilities), \
            .format = 2)

static const ApsisKind entry_kind = {
  .name = "entry", .role = "entry", .label = N_ ("Entry"),
  .help = N_ ("How the editors that “edit” opens look, and what the keys mean."),
  .properties = (const ApsisProperty[]){
    SHADE ("background", N_ ("Background"), N_ ("With none, it follows the start screen’s."), 0),
    SHADE ("colour", N_ ("Colour"), N_ ("Of the text; with none, one that stands out."), APSIS_CAN_COLOUR),
    SHADE ("accent", N_ ("Accent"), N_ ("Of the focus and what is chosen; with none, the first button’s."),
           APSIS_CAN_COLOUR),
    SHADE ("refusal-colour", N_ ("Refusal colour"), N_ ("Behind the range when a value is refused; with none, red."),
           APSIS_CAN_COLOUR),
    PROPERTY (REFERENCE, "font", N_ ("Font"), N_ ("Without one, the built-in font serves."), .refers = "font",
              .format = 2),
    WORD ("accept-text", N_ ("Accept key"), 0),
    WORD ("cancel-text", N_ ("Cancel key"), 0),
    WORD ("backspace-text", N_ ("Backspace key"), 0),
    WORD ("sign-text", N_ ("Sign key"), 0),
    WORD ("shift-text", N_ ("Shift key"), APSIS_CAN_TOUCH),
    WORD ("symbols-text", N_ ("Symbols key"), APSIS_CAN_TOUCH),
    WORD ("letters-text", N_ ("Letters key"), APSIS_CAN_TOUCH),
    WORD ("space-text", N_ ("Space key"), APSIS_CAN_TOUCH),
    WORD ("refusal-text", N_ ("Refusal"), 0),
    PROPERTY (INT, "timeout", N_ ("Cancels after"),
              N_ ("So many seconds with no touch or key; 0 follows the screens that open the editor."),
              RANGE (0, 65535, 0), .unset = N_ ("Auto"), .format = 2),
    PROPERTY (TEXTS, "keys", N_ ("Roles of the keys"),
              N_ ("For each key in turn: a digit, up, down, left, right, accept, cancel, backspace, sign, point or none."),
              .needs = APSIS_CAN_KEYPAD, .format = 2),
    PROPERTY (CHOICE, "focus", N_ ("Focus"),
              N_ ("Whether keys move among the controls of a touch screen; by default, if the project has variables."),
              CHOICES ({ "auto", N_ ("Automatic") }, { "yes", N_ ("Yes") }, { "no", N_ ("No") }),
              .needs = APSIS_CAN_KEYPAD | APSIS_CAN_TOUCH, .format = 2),
    END_PROPERTIES,
  },
};
const ApsisFamily apsis_entry_family = APSIS_SINGLE_FAMILY ("entry", entry_kind);
/* clang-format on */
