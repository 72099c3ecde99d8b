/* The editor of one property, of one node or of several at once. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_FIELD (apsis_field_get_type ())
G_DECLARE_FINAL_TYPE (ApsisField, apsis_field, APSIS, FIELD, AdwBin)

typedef struct
{
  GtkWidget *(*build) (ApsisField *field);
  /* Called when the value changes. It is NULL where the nodes differ. */
  void (*show) (ApsisField *field, GVariant *value);
} ApsisFieldEditor;

/* For a value that is not simply a key of a node, such as what a named colour is in one theme. */
typedef struct
{
  GVariant *(*dup) (ApsisField *field);
  /* A NULL @value takes it away. */
  void (*set) (ApsisField *field, ApsisNode **project, GVariant *value);
} ApsisFieldSource;

/* Editors read these. */
struct _ApsisField
{
  AdwBin parent_instance;

  ApsisWorkspace *workspace;
  GArray *uids;
  const ApsisProperty *property;
  const ApsisFieldEditor *editor;
  GtkWidget *control;             /* what the editor shows the value in, and what takes the focus */
  GVariant *value;                /* as it is shown; NULL where the nodes differ */
  gboolean unset;                 /* the property is optional, and none of the nodes gives it */
  const ApsisFieldSource *source; /* or NULL; it goes by the next two */
  guint owner;
  char *key;
  gboolean marked; /* it lies in a box, where its .mark may follow it */
  GtkWidget *mark;
  ApsisNode *before_typing, *after_typing; /* the project, for a list of choices; or NULL */
  gboolean shown;
  gboolean showing; /* the control is being set, and not by the user */
};

/* Its widget name is "field-" and the property's name. */
ApsisField *apsis_field_new (ApsisWorkspace *workspace, GArray *uids, const ApsisProperty *property);
/* Its widget name is "value-" and @key. The node @like is only there for the editor to ask what suits it. */
ApsisField *apsis_field_new_indirect (ApsisWorkspace *workspace, guint like, const ApsisProperty *property,
                                      const ApsisFieldSource *source, guint owner, const char *key);
void apsis_field_refresh (ApsisField *self);

/* Sets it on every node, as one step; with @merge, as part of the last if that was this field's too. A value that will
 * not do is explained in a toast, and the old one is shown again. A floating @value is consumed. */
void apsis_field_set (ApsisField *self, GVariant *value, gboolean merge);
/* Takes the key away from every node. */
void apsis_field_reset (ApsisField *self);
/* Adds to a number on every node, within its range. */
void apsis_field_step (ApsisField *self, double step);
void apsis_field_refuse (ApsisField *self, const char *message);
/* The first of its nodes, or NULL if that has left the project. */
const ApsisNode *apsis_field_get_node (ApsisField *self);
/* Gives @widget the property's label as its accessible name. */
void apsis_field_describe (ApsisField *self, gpointer widget);
/* For a table's cell: leaves out the buttons beside the control. */
void apsis_field_make_compact (ApsisField *self);
