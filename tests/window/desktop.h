/* A private desktop for the window tests and benchmarks: Xvfb at 1280×740, openbox, empty XDG folders, and no session
 * bus. */
#pragma once

#include "support/child.h"

/* Sets the environment, so call it before GTK or any thread starts. */
void desktop_start (void);
void desktop_stop (void);
/* FALSE if openbox has ended. */
gboolean desktop_has_manager (void);

/* Signals @process, waits for it, and drops the reference. */
void desktop_end (GSubprocess *process, int signal_number);
/* The next line that @process prints; NULL if it ends first. */
char *desktop_read_line (GSubprocess *process);
