/* Lines of text that tell a host what to do:
 *
 *   NAME=VALUE    show SCREEN   run SCRIPT   led NUMBER COLOUR      backlight LEVEL
 *   get NAME      back                       output NUMBER on|off   beep HERTZ MILLISECONDS */
#pragma once

#include "host/host.h"

/* If @line is @word, in any letter case, or begins with that and a space: what follows. Otherwise NULL. */
const char *apsis_after_word (const char *line, const char *word);

/* Whether @line begins with one of those words but “get”. */
gboolean apsis_is_order (const char *line);
/* @answer gets NAME=VALUE for “get”, and is otherwise left alone. */
gboolean apsis_host_obey (ApsisHost *host, const char *line, char **answer, GError **error);
