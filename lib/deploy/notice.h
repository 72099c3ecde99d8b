/* The screen that a display starts with while it holds only part of a design: "UPDATE UNFINISHED". It is drawn in
 * lines, since any font may be among the files that are being replaced. */
#pragma once

#include "protocol/writer.h"

/* Appends the lines, in the middle of the screen and in the current colour. On a GLK they take under 252 bytes, so that
 * the whole script fits one page of flash. */
void apsis_notice_draw (ApsisWriter out);
/* The same words as a small GLK bitmap, followed by the byte @tag, which the display ignores. */
GBytes *apsis_notice_bitmap (guint8 tag);
