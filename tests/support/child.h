/* A program that a test talks to, a line at a time. Its standard error is the test's. */
#pragma once

#include <gio/gio.h>

/* Starts a program that ends with the test at the latest. @folder may be NULL. */
GSubprocess *test_spawn (const char *folder, GSubprocessFlags flags, const char *const *argv);

typedef struct TestChild TestChild;

TestChild *test_child_start (const char *folder, const char *const *argv);
#define test_child_cli(folder, ...)                                                                                    \
  test_child_start (folder, (const char *const[]){ g_getenv ("APSIS_CLI"), __VA_ARGS__, NULL })
/* Ends it, if it is still running. */
void test_child_free (TestChild *child);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestChild, test_child_free)

/* Adds the line end. */
void test_child_say (TestChild *child, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Waits for its next line; NULL at the end of its output. Borrowed until the next call. */
const char *test_child_hear (TestChild *child);
/* Sends it @signal, or for 0 closes its input, and returns its exit status. */
int test_child_finish (TestChild *child, int signal);
