/* The seal: a fingerprint of all that a host's bytes rely on, which a display that holds the design can tell.
 *
 * With scripts, the start script writes it to the scratchpad, and it follows from the program and its names: another
 * design has the same seal only if its own host code would be the same. Without scripts the host carries the screens
 * itself, so it follows from the fonts and pictures, and is kept as a small bitmap. */
#pragma once

#include "compiler/build.h"
#include "program/code.h"

/* Takes the bitmap's id, before any other file can. */
void apsis_reserve_seal (ApsisBuild *build);
/* Without scripts: has the display send the bitmap, and then a mark's answer. @seal is its table in the image. */
void apsis_ask_for_seal_file (const ApsisBuild *build, ApsisCode *code, const ApsisCode *seal);
/* Once the program is linked and all other files are stored: puts the seal into the image at @address, and the build.
 */
void apsis_make_seal (ApsisBuild *build, ApsisProgram *program, ApsisRtAddress address);
/* For the start script. */
void apsis_emit_seal (ApsisBuild *build);
