/* Edits a drawing with the pointer or the keyboard. It keeps no history: its owner puts each edit into the document,
 * and gives it the drawing again after each change.
 *
 * Signals: "edited" after each finished stroke or command; "revert" asks for the drawing as its source has it. */
#pragma once

#include "widgets/pixel-view.h"

#include <adwaita.h>

#define APSIS_TYPE_PIXEL_EDITOR (apsis_pixel_editor_get_type ())
G_DECLARE_FINAL_TYPE (ApsisPixelEditor, apsis_pixel_editor, APSIS, PIXEL_EDITOR, AdwBin)

/* Copies @drawing. With a @baseline of 0 or more it is a glyph, whose width can change and which has no transparency.
 */
void apsis_pixel_editor_set_drawing (ApsisPixelEditor *self, const ApsisSurface *drawing, int baseline,
                                     gboolean can_revert, ApsisTint tint);
const ApsisSurface *apsis_pixel_editor_get_drawing (ApsisPixelEditor *self);
