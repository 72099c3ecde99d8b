/* A FreeType face with a library of its own, so that no two threads share one. */
#pragma once

#include <ft2build.h>
#include <glib.h>
#include FT_FREETYPE_H

typedef struct
{
  FT_Library library;
  FT_Face face;
  GBytes *file;
} ApsisFace;

/* The caller adds the file's name to an error. */
ApsisFace *apsis_face_new (GBytes *file, int index, GError **error);
void apsis_face_free (ApsisFace *face);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisFace, apsis_face_free)

/* In pixels per em. A face of bitmaps takes the nearest size that it has. */
void apsis_face_set_size (ApsisFace *face, double size);
/* From 0 to 255, for a pixel inside @bitmap. */
guint apsis_face_coverage (const FT_Bitmap *bitmap, int x, int y);
/* Fails if it has an outline for @character that cannot be read. */
gboolean apsis_face_check_glyph (const ApsisFace *face, gunichar character, GError **error);
