/* What the test suites share. */
#pragma once

#include "graphics/surface.h"
#include "target/target.h"

#include <gio/gio.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* cmocka 2 has a new name for it, which cmocka 1 lacks. */
#ifdef assert_uint_in_range
#undef assert_in_range
#define assert_in_range assert_uint_in_range
#endif

/* Bytes from text such as `fe 2e 00 "61 C" 00`: hexadecimal, quoted text, and `ff*16` for a repeat. */
GBytes *test_bytes (const char *text);
/* Fails, showing both, unless the bytes are those that test_bytes() makes of @expected. */
#define assert_bytes(bytes, expected) test_assert_bytes (bytes, expected, __FILE__, __LINE__)
#define assert_byte_array(array, expected) test_assert_data ((array)->data, (array)->len, expected, __FILE__, __LINE__)

/* Fails unless the pixels from (@x, @y) are these rows, of '#' for any but 0 and '.' for 0. */
#define assert_pixels(surface, x, y, ...)                                                                              \
  test_assert_pixels (surface, x, y, (const char *const[]){ __VA_ARGS__, NULL }, __FILE__, __LINE__)
#define assert_same_surface(a, b) test_assert_same_surface (a, b, __FILE__, __LINE__)

/* Fails, showing its message, if @error is set. */
#define assert_no_error(error) test_assert_no_error (error, __FILE__, __LINE__)
/* Fails unless @text holds @part. */
#define assert_contains(text, part) test_assert_contains (text, part, __FILE__, __LINE__)
/* Fails unless @error is set and its message holds @part. */
#define assert_error_says(error, part) assert_contains ((error) != NULL ? (error)->message : NULL, part)

/* @firmware may be NULL. */
ApsisTarget test_target (const char *model, const char *firmware);

/* A new empty folder, which is removed when the program ends. Borrowed. */
const char *test_folder (void);
/* Writes a file, and the folders above it. Returns its path, borrowed. */
const char *test_write (const char *folder, const char *name, const void *data, gssize size);
GBytes *test_read (const char *folder, const char *name);
/* These paths are borrowed: a file in @folder; one of the source tree; one of the samples made by others. Without
 * $APSIS_SAMPLES the last skips the test, so call it before anything is allocated. */
const char *test_path (const char *folder, const char *name);
const char *test_source (const char *name);
const char *test_sample (const char *name);

typedef struct
{
  int status;
  char *out, *err;
} TestRun;

/* Runs a program, or apsis-cli, in @folder (or NULL) with the arguments up to NULL, and waits for it. */
TestRun *test_run (const char *folder, const char *program, ...) G_GNUC_NULL_TERMINATED;
#define test_cli(folder, ...) test_run (folder, g_getenv ("APSIS_CLI"), __VA_ARGS__, NULL)
void test_run_free (TestRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestRun, test_run_free)
/* Fails, showing what it printed, unless it ended with @status. */
#define assert_status(run, status) test_assert_status (run, status, __FILE__, __LINE__)

void test_assert_bytes (GBytes *bytes, const char *expected, const char *file, int line);
void test_assert_data (const void *data, gsize size, const char *expected, const char *file, int line);
void test_assert_pixels (const ApsisSurface *surface, int x, int y, const char *const *rows, const char *file,
                         int line);
void test_assert_same_surface (const ApsisSurface *a, const ApsisSurface *b, const char *file, int line);
void test_assert_no_error (const GError *error, const char *file, int line);
void test_assert_contains (const char *text, const char *part, const char *file, int line);
void test_assert_status (const TestRun *run, int status, const char *file, int line);
