/* What the parts of the reader for GTT Designer's projects share. */
#pragma once

#include "import/importer.h"
#include "import/xml.h"

typedef struct
{
  ApsisImporter *importer;
  ApsisNode **project;
  ApsisTarget target;
  char *folder;                           /* that holds the project file */
  gboolean glossy;                        /* the project's theme */
  GPtrArray *screens;                     /* the name of each in the project, in the file's order */
  GHashTable *screen_names;               /* the file's name for one, folded, to one of those */
  GHashTable *widget_names, *asset_names; /* sets of those that are taken */
  GHashTable *assets;                     /* what was asked for, to the name that it got or to NULL */
  GHashTable *sources;                    /* what is known of each file that was asked for */
  GHashTable *ids;                        /* a set of those taken on this screen */
  gint64 drawn;                           /* the pixels of the pictures that were made here */
  const char *screen, *element;           /* the names of what is being read; the second may be NULL */
} ApsisDesigner;

/* A note that begins with the names of the screen and the element. */
void apsis_designer_note (ApsisDesigner *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The widget for @element; or NULL, after a note. */
ApsisNode *apsis_designer_widget (ApsisDesigner *self, const ApsisXml *element);
ApsisNode *apsis_designer_control (ApsisDesigner *self, const ApsisXml *element);
ApsisRect apsis_designer_box (const ApsisXml *element);
/* A widget of that type, with the element's name, and its box and id if the type has them. */
ApsisNode *apsis_designer_start (ApsisDesigner *self, const ApsisXml *element, const char *type);
/* From 0xAARRGGBB. Transparency is dropped, with a note, where the property has none. */
void apsis_designer_set_colour (ApsisDesigner *self, ApsisNode **node, const char *name, guint32 colour);

/* These add to the project and give a borrowed name; or NULL, after a note unless @path is NULL or empty. */
const char *apsis_designer_font (ApsisDesigner *self, const char *path, double points);
const char *apsis_designer_script (ApsisDesigner *self, const char *path);
const char *apsis_designer_add_script (ApsisDesigner *self, const char *name, const char *source);

/* The attributes called @prefix and Stretch, HorizontalAlignment or VerticalAlignment say how a picture fills its box.
 */
typedef struct
{
  const ApsisXml *element;
  const char *path, *prefix;
  double opacity;
} ApsisDesignerPicture;

/* @box is changed to where the picture lies. */
const char *apsis_designer_picture (ApsisDesigner *self, const ApsisDesignerPicture *wanted, ApsisRect *box);
const char *apsis_designer_triangle (ApsisDesigner *self, ApsisRect box, ApsisToward toward, guint32 colour);

/* Appends to @list what the element does when it goes "Up" or "Down", or a screen at "PreLoad" or "PostLoad". */
void apsis_designer_actions (ApsisDesigner *self, const ApsisXml *element, const char *event, ApsisNode **node,
                             const char *list);
