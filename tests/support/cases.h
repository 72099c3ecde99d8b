/* Emulator tests as pictures in text. A case file is a list of lines, each a word and its arguments. BYTES are as for
 * test_bytes(), numbers are decimal, and a line that begins with # is a comment. An indented line continues the one
 * before it. Lines before the first case are run at the start of every case.
 *
 *   case TITLE               starts a case, on a new display
 *   target MODEL [VERSION]…  the display; with several versions the case is run on each
 *   quirk NAME               starts again on a display that has it too
 *   file PATH BYTES          stores a file; `text PATH LINE|LINE` text, `copy PATH FILE` one of the source tree
 *   send BYTES               from the host
 *   is SCRIPT                the bytes of the last `send` are what this script text assembles to
 *   run SCRIPT               sends script text; `prepare SCRIPT` also drops the replies
 *   wait MILLISECONDS        lets time pass
 *   touch down|move|up X Y
 *   key down|up NAME
 *   power                    cycles the power
 *
 *   reply [BYTES]            what the display has sent since the last `reply`
 *   warns TEXT               a warning since the last `warns` holds this
 *   row Y PIXELS             pixels from X = 0, or from the X of the last `left X`: `.` is 0, `#` any other,
 *                            `?` either, and a letter what `colour LETTER RRGGBB` made it, or one of RGBWYCM
 *   lit COUNT [X Y W H]      how many pixels are not 0; COUNT may be `LEAST-MOST`
 *   status FIELD VALUE       a number of ApsisEmulatorStatus, such as `baud` or `led1`
 *   stored PATH BYTES        a stored file; `absent PATH` for none
 *
 * A case fails if it checks nothing, or leaves a reply or a warning unchecked. */
#pragma once

#include "emulator/emulator.h"
#include "protocol/command.h"

/* Runs each case of the `*.cases` files in a folder of the source tree as two cmocka tests: with each `send` whole, and
 * one byte at a time. Returns how many failed. */
int test_cases_run (const char *folder);

/* Whether a case of test_cases_run() has sent this row of a command table as literal bytes, and confirmed with `is`
 * what they mean; and whether one that did also checked pixels. */
gboolean test_cases_sent (const ApsisCommand *command);
gboolean test_cases_drew (const ApsisCommand *command);
