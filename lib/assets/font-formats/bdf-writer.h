/* Writing bitmap glyphs as the strict BDF that FreeType takes. */
#pragma once

#include "graphics/rect.h"

#define APSIS_MAX_BDF_SIDE 1024

typedef struct
{
  GString *glyphs;
  guint count;
  int ascent, descent, size;
  char *registry, *variant; /* the character set, as X names it */
} ApsisBdfWriter;

/* @box is BDF's: its y is that of the lowest row, counted up from the baseline. Each of @rows is whole bytes. */
void apsis_bdf_writer_add (ApsisBdfWriter *self, guint code, int advance, ApsisRect box, const guint8 *rows);
/* Fails if it has no glyphs, or has been given more than any font has. */
GBytes *apsis_bdf_writer_finish (const ApsisBdfWriter *self, GError **error);
void apsis_bdf_writer_clear (ApsisBdfWriter *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ApsisBdfWriter, apsis_bdf_writer_clear)
