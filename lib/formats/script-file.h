/* A script on disk, as bytes or as text, which comes with no word of the display that it is for. */
#pragma once

#include "target/target.h"

/* Whether the file is script text, by its name. */
gboolean apsis_script_file_is_text (const char *path);

/* Gives the text, disassembled if need be. @target is the display to prefer, and gets the one that suits the script
 * best: the same, the same model with other firmware, or a model of the other dialect. Errors name the file. */
char *apsis_script_file_read (const char *path, ApsisTarget *target, GError **error);

/* The folder with the files that such a script would use: the card that it lies on, or the `card` or `files` folder of
 * its export. NULL if there is none. */
char *apsis_script_file_find_storage (const char *path, const ApsisTarget *target);
