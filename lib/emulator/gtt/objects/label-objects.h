/* GTT25 fonts and labels, and the text of other objects. */
#pragma once

#include "emulator/gtt/objects/object.h"

typedef enum
{
  GTT_ALIGN_CENTRE,
  GTT_ALIGN_START,
  GTT_ALIGN_END,
} GttAlignment;

/* How an object writes. */
typedef struct
{
  guint font, size, colour; /* its properties */
  GttAlignment across, down;
  gboolean jagged;
} GttPen;

extern const GttObjectClass apsis_gtt_font_class, apsis_gtt_label_class;
/* Ends with APSIS_CMD_NONE. */
extern const GttHandler apsis_gtt_font_object_handlers[];

/* Each line of @text is aligned by itself. */
void apsis_gtt_write (Gtt *self, const GttObject *object, const GttPen *pen, ApsisRect box, const char *text);
/* Writes the text of @property, with @value in the place of a C conversion such as “%d” or “%.1f”. */
void apsis_gtt_write_value (Gtt *self, const GttObject *object, const GttPen *pen, ApsisRect box, guint property,
                            int value);
