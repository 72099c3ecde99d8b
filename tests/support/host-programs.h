/* Programs that are built on exported host code. */
#pragma once

#include "bundle/bundle.h"
#include "support/child.h"
#include "support/support.h"

#define TEST_STRICT "-Wall", "-Wextra", "-pedantic", "-Werror"

#define assert_runs(folder, ...)                                                                                       \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    g_autoptr (TestRun) ran = test_run (folder, __VA_ARGS__, NULL);                                                    \
    assert_status (ran, 0);                                                                                            \
  }                                                                                                                    \
  G_STMT_END

/* Writes host/ and arduino/ of an export into a new folder, and returns that. In host/ it adds calls.h and calls.py,
 * which reach each of the project's functions by a number. */
const char *test_export_host_code (const ApsisBundle *bundle);
/* Starts tests/export/hosts/driver.c or driver.py. */
TestChild *test_driver_start (const ApsisBundle *bundle, gboolean python);

typedef struct
{
  guint flash, memory; /* in bytes; the memory is without the stack */
} TestFootprint;

/* Of a program that avr-gcc has linked. */
TestFootprint test_measure_avr (const char *path);
/* Builds host/avr.elf in a folder from test_export_host_code(): a program for an ATmega328P that calls every setter,
 * and saves and restores the settings. */
TestFootprint test_build_for_avr (const ApsisBundle *bundle, const char *folder);

/* Starts tests/export/hosts/board.c, and ends it, which gives the most bytes of stack that it has used. */
TestChild *test_board_start (const char *elf, const char *port, const char *channel);
guint test_board_finish (TestChild *board);
