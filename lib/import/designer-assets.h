/* The fonts, pictures and scripts that a GTT Designer project names. */
#pragma once

#include "import/designer.h"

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
