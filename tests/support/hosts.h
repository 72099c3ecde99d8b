/* The three hosts behind one interface: the runtime in the library, and the exported C and Python, each in a program
 * of its own that is driven through its public functions. None has a port or a clock but what the test gives it. */
#pragma once

#include "bundle/bundle.h"

typedef enum
{
  TEST_HOST_LIBRARY,
  TEST_HOST_C,
  TEST_HOST_PYTHON,
  TEST_N_HOSTS
} TestHostKind;

/* As a program is given it. */
typedef struct
{
  ApsisRtEventType type;
  int screen, name, key, index; /* the first three may be APSIS_RT_NONE */
  gboolean down, on;
  double value;
  int x, y;
  char data[80]; /* in hexadecimal */
} TestHostEvent;

typedef struct TestHost TestHost;

/* Borrows @bundle, whose host code is exported and built once for all its hosts. */
TestHost *test_host_new (const ApsisBundle *bundle, TestHostKind kind);
void test_host_free (TestHost *host);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestHost, test_host_free)

/* One call, as a line; see tests/export/hosts/driver.c. Returns all that came of it, as a line that is the same for
 * every kind of host, borrowed until the next call. */
const char *test_host_call (TestHost *host, const char *format, ...) G_GNUC_PRINTF (2, 3);

#define test_host_start(host) test_host_call (host, "start")
#define test_host_show(host, screen) test_host_call (host, "show %d", (int) (screen))
#define test_host_back(host) test_host_call (host, "back")
#define test_host_tick(host, milliseconds) test_host_call (host, "tick %u", (guint) (milliseconds))
const char *test_host_feed (TestHost *host, const guint8 *data, gsize size);
/* @variable is one of the program's. A boolean or a choice takes whole numbers, and NAN is unknown. */
const char *test_host_set (TestHost *host, const ApsisVariable *variable, int index, const double *numbers);
const char *test_host_set_text (TestHost *host, const ApsisVariable *variable, int index, const char *text);
double test_host_get (TestHost *host, const ApsisVariable *variable, int index);
char *test_host_dup_text (TestHost *host, const ApsisVariable *variable, int index);

/* What it has written, and what it has reported, since these were last called. */
GBytes *test_host_take_output (TestHost *host);
GArray *test_host_take_events (TestHost *host);
/* As they were after the last call. */
int test_host_screen (const TestHost *host);
gboolean test_host_is_busy (const TestHost *host);
