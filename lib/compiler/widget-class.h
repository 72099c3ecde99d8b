/* What the compiler and the editor know of a kind of widget. They ask its class, and never compare kinds. */
#pragma once

#include "program/code.h"
#include "project/node.h"

#define APSIS_MAX_COORDINATE 9999

typedef struct ApsisBuild ApsisBuild;
typedef struct ApsisDeclaration ApsisDeclaration;
typedef struct ApsisLowering ApsisLowering;
typedef struct ApsisScope ApsisScope;

/* The display's objects of one sort, which a screen and its background share. */
typedef enum
{
  APSIS_POOL_NONE,
  APSIS_POOL_LABELS,
  APSIS_POOL_WINDOWS,
  APSIS_POOL_BARS,
  APSIS_POOL_CHARTS,
  APSIS_POOL_REGIONS,
  APSIS_POOL_ANIMATIONS,
  APSIS_N_POOLS,
} ApsisPool;

typedef enum
{
  APSIS_WIDGET_GROUP = 1 << 0,      /* holds "widgets", and is nothing itself */
  APSIS_WIDGET_PLACELESS = 1 << 1,  /* has no place on the screen */
  APSIS_WIDGET_INVISIBLE = 1 << 2,  /* has a box, but draws nothing in it */
  APSIS_WIDGET_ROUND = 1 << 3,      /* fills the ellipse within its box */
  APSIS_WIDGET_TWO_ENDS = 1 << 4,   /* runs from "x1", "y1" to "x2", "y2" */
  APSIS_WIDGET_ANY_POINTS = 1 << 5, /* its "points" may be added to */
  APSIS_WIDGET_WORDS = 1 << 6,      /* is its "text", and nothing without one */
  APSIS_WIDGET_PICTURE = 1 << 7,    /* is its "image", and nothing without one */
  APSIS_WIDGET_DRAGGED = 1 << 8,    /* follows a finger that moves */
  APSIS_WIDGET_KEY = 1 << 9,        /* answers the keypad's "key" */
  APSIS_WIDGET_CONTROL = 1 << 10,   /* answers the operator, and so can be disabled */
  APSIS_WIDGET_REPEATS = 1 << 11,   /* goes on while a key is held, so keys must report their release */
  APSIS_WIDGET_INSTANCE = 1 << 12,  /* stands for a component, and is gone before anything is compiled */
  APSIS_WIDGET_ANIMATED = 1 << 13,  /* the display moves it with no command */
  APSIS_WIDGET_TAPPED = 1 << 14,    /* a touch does the same anywhere in its box */
  APSIS_WIDGET_SWITCH = 1 << 15,    /* its two states are on and off, and have no other names */
  APSIS_WIDGET_CAPTIONED = 1 << 16, /* a new one is named after its "text" */
} ApsisWidgetTraits;

/* A widget kind's .behaviour. */
typedef struct
{
  /* Fills in the build's piece, whose box and bounds begin as the widget's x, y, width and height if it has those. */
  void (*compile) (ApsisBuild *build, const ApsisNode *node);
  /* The next three may be NULL. This says what variable it is to itself, beyond its "min", "max" and "value". */
  void (*declare) (const ApsisNode *node, ApsisDeclaration *declaration);
  /* Appends the code of the item that draws the lowering's piece, in place of what its binding gives. */
  void (*draw) (ApsisLowering *lowering, ApsisCode *code);
  /* Appends the code of its control, which takes what it is offered unless that returns. */
  void (*answer) (ApsisLowering *lowering, ApsisCode *code);
  /* For one that has uses of its own for keys while it has the focus; NULL if the key that accepts is a touch. Appends
   * the code of a routine of a phase (a press or a repeat) and an ApsisRole, which takes the key unless it returns. */
  void (*steer) (ApsisLowering *lowering, ApsisCode *code);
  /* Appends the nodes whose "variable" it may open an editor for, under their "text" if they have one. May be NULL. */
  void (*list_edits) (const ApsisNode *widget, ApsisScope *scope, const ApsisTarget *target, GPtrArray *nodes);
  guint shows; /* a bit for each ApsisVariableType that its "variable" may have */
  ApsisWidgetTraits traits;
  ApsisPool pool;
  int (*count_ids) (const ApsisNode *node, const ApsisTarget *target); /* if it may need more than one, in a row */
  ApsisCapabilities needs;

  gboolean named; /* whether a new one gets a name */
  /* The properties of a new one, as the text of an "a{sv}", for a monochrome and a colour display; or NULL. */
  const char *mono, *colour;
  void (*furnish) (ApsisNode **widget); /* gives a new one its children; or NULL */
  /* What a new one says, if its kind's label may be too long: marked with NC_("brief"). */
  const char *brief;
  /* Mends a widget whose colours, which @old still has, have just become “on” and “off”; or NULL. */
  void (*keep_contrast) (ApsisNode **widget, const ApsisNode *old);
} ApsisWidgetClass;

static inline const ApsisWidgetClass *
apsis_widget_class (const ApsisNode *widget)
{
  return apsis_node_kind (widget)->behaviour;
}

/* Whether it is a kind of widget with any of @traits. */
gboolean apsis_kind_is (const ApsisKind *kind, ApsisWidgetTraits traits);
gboolean apsis_widget_is (const ApsisNode *node, ApsisWidgetTraits traits);
int apsis_widget_count_ids (const ApsisNode *node, const ApsisTarget *target);
/* The ends of a line, or the corners of a polyline or triangle: x, y pairs of int. NULL for other kinds. */
GArray *apsis_widget_dup_points (const ApsisNode *widget);
void apsis_widget_set_points (ApsisNode **widget, const GArray *points);

/* The screen and those beneath it, the lowest first. A loop of backgrounds is cut. The array borrows them. */
GPtrArray *apsis_screen_layers (const ApsisNode *project, const ApsisNode *screen);
/* Appends the widgets below a screen or group that are not groups, and unless @hidden_too not hidden. */
void apsis_collect_widgets (const ApsisNode *parent, gboolean hidden_too, GPtrArray *widgets);
