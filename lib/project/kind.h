/* Property tables. A kind describes one sort of thing in a project (a label, a font, an action), and its table drives
 * the JSON, the schema, the inspector, undo and the reference page. The tables themselves stand beside the code that
 * compiles each thing. Names and defaults are part of the file format, and never change. */
#pragma once

#include "target/target.h"

typedef struct ApsisKind ApsisKind;
typedef struct ApsisFamily ApsisFamily;
typedef struct ApsisNode ApsisNode;

/* Beside each, the type of the GVariant that holds it. */
typedef enum
{
  APSIS_PROPERTY_BOOL,      /* b */
  APSIS_PROPERTY_INT,       /* i */
  APSIS_PROPERTY_NUMBER,    /* d */
  APSIS_PROPERTY_TEXT,      /* s */
  APSIS_PROPERTY_CHOICE,    /* s: one of .choices */
  APSIS_PROPERTY_COLOUR,    /* s: "on", "off", "#rrggbb", "@name"; with APSIS_PROPERTY_CLEAR also "none", "#rrggbbaa" */
  APSIS_PROPERTY_PATH,      /* s: relative to the project file */
  APSIS_PROPERTY_REFERENCE, /* s: the name of something whose kind has the role .refers, or "" */
  APSIS_PROPERTY_INTS,      /* ai */
  APSIS_PROPERTY_TEXTS,     /* as */
  APSIS_PROPERTY_NODE,      /* one child of .family, always there */
  APSIS_PROPERTY_LIST,      /* children of .family; at most .maximum, if that is not 0 */
} ApsisPropertyType;

typedef enum
{
  APSIS_PROPERTY_REQUIRED = 1 << 0,    /* a file must give it, and it is always written */
  APSIS_PROPERTY_MULTILINE = 1 << 1,   /* text of several lines; a file may give it as an array of them */
  APSIS_PROPERTY_CLEAR = 1 << 2,       /* a colour that may be transparent */
  APSIS_PROPERTY_HIDDEN = 1 << 3,      /* not for the inspector */
  APSIS_PROPERTY_HORIZONTAL = 1 << 4,  /* pixels along x, which scale with the layout */
  APSIS_PROPERTY_VERTICAL = 1 << 5,    /* pixels along y; INTS with both flags are x, y pairs */
  APSIS_PROPERTY_IDENTITY = 1 << 6,    /* an id, which a copy does not inherit */
  APSIS_PROPERTY_SCRIPT = 1 << 7,      /* text in the script language */
  APSIS_PROPERTY_OPTIONAL = 1 << 8,    /* to give its default is not the same as to leave it out */
  APSIS_PROPERTY_LITERAL = 1 << 9,     /* text that a file may give as a number, true or false; or lines, as an array */
  APSIS_PROPERTY_EXPRESSION = 1 << 10, /* text that names variables */
  APSIS_PROPERTY_SLIDER = 1 << 12,     /* a whole number that is best found by eye */
  APSIS_PROPERTY_INHERITS = 1 << 11,   /* while it is set, inherited keys count as OPTIONAL */
} ApsisPropertyFlags;

typedef struct
{
  const char *name;
  const char *label; /* marked with N_() */
} ApsisChoice;

typedef struct
{
  const char *name;    /* its JSON key */
  const char *label;   /* this and the next two are marked with N_() */
  const char *help;    /* one sentence */
  const char *section; /* the inspector's heading */
  ApsisPropertyType type;
  ApsisPropertyFlags flags;
  double minimum, maximum;    /* of a number, or of each of INTS; both 0 for no limit */
  double default_number;      /* for BOOL, INT and NUMBER */
  const char *default_text;   /* NULL means "", or for CHOICE the first */
  const char *unset;          /* marked with N_(): a word for the default of an INT, where that is no quantity */
  const ApsisChoice *choices; /* ends with a NULL name */
  const char *refers;
  const ApsisFamily *family;
  ApsisCapabilities needs; /* it means nothing on a target without these */
  guint format;            /* the first version of the file format that has it, where that is not 1 */
} ApsisProperty;

struct ApsisKind
{
  const char *name;
  const char *role;  /* "widget", "screen", "font", "image", "script", "action" …: what references look for */
  const char *label; /* this and the next are marked with N_() */
  const char *help;
  const char *icon;
  const ApsisProperty *properties; /* in the order they are written; ends with a NULL name */
  const void *behaviour;           /* the compiler's */
  guint format;                    /* as for a property */
  /* Optional, on the root's kind: fills in what a document must keep, such as ids. Run on opening and after each step
   * of editing. */
  void (*complete) (ApsisNode **root);
  /* Optional, on the root's kind: brings up to date what names @old without being a reference. @root has the new name.
   */
  void (*follow_rename) (ApsisNode **root, const ApsisNode *old, const char *name);
  /* Optional: whether a property is worth offering for this node. It is kept and compiled either way. */
  gboolean (*offers) (const ApsisNode *node, const ApsisProperty *property, const ApsisTarget *target);
};

typedef enum
{
  APSIS_FAMILY_SINGLE,  /* it has one kind */
  APSIS_FAMILY_BY_TYPE, /* { "type": "label", … } */
  APSIS_FAMILY_BY_KEY,  /* { "goto": "home" }: a kind is known by its first property, which has the kind's name */
  APSIS_FAMILY_PAIRS,   /* one kind, of two properties; a list of them is one object: { "accent": "#3584e4" } */
} ApsisFamilyStyle;

/* The kinds that may stand in one place. */
struct ApsisFamily
{
  const char *name;
  ApsisFamilyStyle style;
  const ApsisKind *const *kinds; /* ends with NULL */
};

#define APSIS_SINGLE_FAMILY(kind_name, kind)                                                                           \
  {                                                                                                                    \
    .name = (kind_name), .style = APSIS_FAMILY_SINGLE, .kinds = (const ApsisKind *const[]) { &(kind), NULL }           \
  }

/* These ignore letter case, and give NULL when there is no such thing. */
const ApsisKind *apsis_family_find (const ApsisFamily *family, const char *name);
const ApsisProperty *apsis_kind_find (const ApsisKind *kind, const char *name);

static inline gboolean
apsis_property_holds_nodes (const ApsisProperty *property)
{
  return property->type == APSIS_PROPERTY_NODE || property->type == APSIS_PROPERTY_LIST;
}

/* Whether a widget may have it from its look: all but what says which one it is, where it lies and what it does. */
gboolean apsis_property_is_inherited (const ApsisProperty *property);
const char *apsis_property_default_text (const ApsisProperty *property);
/* The GVariant type string of its values. */
const char *apsis_property_variant_type (const ApsisProperty *property);
/* What it takes: "a whole number from 0 to 255". */
char *apsis_property_describe (const ApsisProperty *property);
/* Fails with a sentence that says so. */
gboolean apsis_property_refuse (const ApsisProperty *property, GError **error);
/* A new reference. */
GVariant *apsis_property_default (const ApsisProperty *property);
/* @value in its plain form ("#FFF" becomes "#ffffff"), or an error that says what the property takes. A floating
 * @value is consumed. */
GVariant *apsis_property_check (const ApsisProperty *property, GVariant *value, GError **error);
/* The same for a value that is written as text: "12", "true", "#fff". */
GVariant *apsis_property_parse (const ApsisProperty *property, const char *text, GError **error);
