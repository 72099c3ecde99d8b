/* The files that a display keeps for a project: their ids and their paths. */
#pragma once

#include "compiler/build.h"
#include "compiler/glk/glk-seats.h"

/* Equal contents are stored once. A path lasts as long as the piece. */
void apsis_store_at (ApsisBuild *build, const char *path, GBytes *contents, const char *origin);
/* GLK. @owner's id is used if it is still free. @mask and @owner may be NULL. */
int apsis_store_file (ApsisBuild *build, ApsisFileType type, GBytes *contents, GBytes *mask, const ApsisNode *owner);
/* Whether one of the project's fonts, pictures, screens or scripts has it. */
gboolean apsis_id_is_claimed (const ApsisBuild *build, ApsisFileType type, int id);
/* -1 when there is none, which the second reports. */
int apsis_store_spare_id (ApsisBuild *build, ApsisFileType type, ApsisSeat seat);
int apsis_store_new_id (ApsisBuild *build, ApsisFileType type, ApsisSeat seat);
/* Firmware 8.4 shows an animation under its file's id. */
gboolean apsis_animations_show_by_file (const ApsisBuild *build);
/* GTT */
const char *apsis_store_on_card (ApsisBuild *build, GBytes *contents, const char *extension, const ApsisNode *owner);
/* With backslashes. */
char *apsis_card_path (const ApsisBuild *build, const char *folder, const ApsisNode *node, const char *extension);
/* The path of a screen's or a script's file, in either dialect. */
char *apsis_script_path (const ApsisBuild *build, const ApsisNode *node);

/* Adds a finished piece's files and problems to the bundle. */
void apsis_piece_deliver (ApsisBuild *build, const ApsisPiece *piece);
