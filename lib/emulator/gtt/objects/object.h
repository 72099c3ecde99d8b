/* A virtual GTT's GTT25 objects: what they have in common, and the store that holds them. */
#pragma once

#include "emulator/gtt/gtt-emulator.h"
#include "emulator/gtt/objects/object-numbers.h"

#define GTT_MOST_OBJECTS 4096

typedef struct
{
  GttValueType type;
  double number;
  char *text;      /* UTF-8, owned; NULL unless it is text */
  guint8 encoding; /* in which the text came, and is given back */
} GttValue;

typedef struct
{
  GttObjectType type, parent;
  gsize size; /* of its structure, which begins with a GttObject; 0 for one that has no more */
  /* Each of these may be NULL. */
  void (*created) (Gtt *self, GttObject *object);
  void (*clear) (Gtt *self, GttObject *object);
  void (*changed) (Gtt *self, GttObject *object, guint property);
  /* The canvas is clipped to @box. */
  void (*draw) (Gtt *self, GttObject *object, ApsisRect box);
  /* Whether its look depends on @other. */
  gboolean (*shows) (Gtt *self, const GttObject *object, const GttObject *other);
  /* A press is its own only if this returns TRUE, and then so is the rest of that touch. */
  gboolean (*touch) (Gtt *self, GttObject *object, ApsisTouchPhase phase, int x, int y);
  void (*tick) (Gtt *self, GttObject *object);
} GttObjectClass;

struct GttObject
{
  const GttObjectClass *class;
  guint id;
  GHashTable *values;   /* a property that has been set, to its GttValue */
  GHashTable *handlers; /* an event, to its graph's id */
  GHashTable *watched;  /* the properties of others whose change draws it again: id × 65536 + property */
  guint updates;        /* the brackets that are open */
  gboolean due;         /* it is to be drawn */
  ApsisSurface *beneath;
  ApsisRect beneath_box;
  gsize memory; /* what it has been charged */
};

struct GttObjects
{
  GPtrArray *all; /* the oldest first */
  GHashTable *by_id;
  GttObject *touched;
  gboolean warned_of_guesses;
  /* While events are being handled: how deep, the work that is left, and the scripts that are to run afterwards. */
  guint depth, work;
  GPtrArray *scripts;
  guint8 address[6];
};

/* Made when it is first needed. */
GttObjects *apsis_gtt_objects (Gtt *self);
void apsis_gtt_objects_free (Gtt *self);

/* Gives a status. One that has the same id is replaced. */
int apsis_gtt_object_create (Gtt *self, const GttObjectClass *class, guint id);
void apsis_gtt_object_destroy (Gtt *self, GttObject *object);
/* NULL unless there is one, and it is of that type or of one that has it as a parent. */
GttObject *apsis_gtt_object_find (Gtt *self, guint id, GttObjectType type);
gboolean apsis_gtt_object_is (const GttObject *object, GttObjectType type);
/* Counts what it keeps against the display's memory. FALSE, with nothing counted, when that is used up. */
gboolean apsis_gtt_object_charge (Gtt *self, GttObject *object, gsize old_size, gsize new_size);
/* Once for all the objects whose look or ways nothing shows. */
void apsis_gtt_warn_of_guesses (Gtt *self);

/* Has it drawn now, or at the end of its update. */
void apsis_gtt_object_invalidate (Gtt *self, GttObject *object);
/* The same for all that show it. */
void apsis_gtt_object_invalidate_viewers (Gtt *self, const GttObject *object);
/* Draws it if it is due. */
void apsis_gtt_object_refresh (Gtt *self, GttObject *object);
ApsisRect apsis_gtt_object_box (const GttObject *object);

void apsis_gtt_objects_tick (Gtt *self);
