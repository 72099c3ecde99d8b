/* Standard input as lines, for a command that has other things to do meanwhile. */
#pragma once

#include "cli.h"

typedef struct
{
  GString *text;
  gsize used;
  guint number; /* of the line that was given last */
  gboolean ended;
  gboolean after_return; /* that line ended in CR, so an LF may still belong to it */
} CliLines;

void cli_lines_clear (CliLines *lines);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CliLines, cli_lines_clear)

/* Takes what has come. Call it when cli_input_is_ready(). */
gboolean cli_lines_read (CliLines *lines, GError **error);
/* The next whole line without its end, in whatever encoding it came; or NULL. */
GBytes *cli_lines_next (CliLines *lines);
