/* The process's standard streams and signals. */
#pragma once

#include <gio/gio.h>
#include <stdio.h>

/* Call it first. From then on the program cannot end with status 0 if any of its standard output was lost. */
void cli_process_init (void);

/* Borrowed. From the first call on, SIGINT and SIGTERM cancel it in place of ending the program, and a pipe whose
 * reader has gone is a failure to write, so that a display is always left in order. */
GCancellable *cli_interrupt (void);

/* Writes to standard output at once, with no change of encoding. */
gboolean cli_output_write (const void *data, gsize size, GError **error);
/* The same for a line, where a failure is only to be reported, as it is for g_print(). */
void cli_output_line (const char *text);
gboolean cli_output_has_failed (void);

/* Whether reading standard input would not wait. */
gboolean cli_input_is_ready (void);
/* FALSE while it is a terminal that another job has, where reading would stop the program. */
gboolean cli_input_is_ours (void);
/* Appends what has come to @text, which may be nothing. Sets @ended at the end of the input. */
gboolean cli_input_read (GString *text, gboolean *ended, GError **error);

gboolean cli_is_terminal (FILE *stream);
/* Reads a line from standard input, and tells whether it is a yes in the user's language. */
gboolean cli_input_agrees (void);
