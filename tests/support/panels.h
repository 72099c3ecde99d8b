/* The library's host and a virtual display that behaves like the wire, on simulated time. */
#pragma once

#include "graphics/glass-text.h"
#include "host/host.h"
#include "virtual/virtual-display.h"

typedef struct TestPanel TestPanel;

struct TestPanel
{
  ApsisBundle *bundle;
  ApsisVirtualDisplay *display;
  ApsisHost *host;
  GString *events; /* each followed by "; " */
  GByteArray *sent;
  gboolean deaf; /* what the display sends is lost */

  /* For a second host that is to do all that this one does. These may be NULL. */
  void (*on_feed) (TestPanel *panel, GBytes *bytes);
  void (*on_tick) (TestPanel *panel, guint milliseconds);
  void (*on_output) (TestPanel *panel, GBytes *bytes);
  gpointer data;
};

/* The display holds @held, which may be another design, or NULL for none. The host has not started. */
TestPanel *test_panel_new_holding (ApsisBundle *bundle, const ApsisBundle *held);
/* Takes @bundle, which must have no errors. Started and settled, with no events and nothing in .sent. */
TestPanel *test_panel_new (ApsisBundle *bundle);
void test_panel_free (TestPanel *panel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestPanel, test_panel_free)

void test_panel_wait (TestPanel *panel, guint milliseconds);
/* Until the display has carried out all that the host had to send. Gives the milliseconds, or -1 after a minute. */
int test_panel_settle (TestPanel *panel);
/* These two settle. */
void test_panel_set (TestPanel *panel, const char *name, const char *value);
void test_panel_tap (TestPanel *panel, int x, int y);
/* Off for half a second. */
void test_panel_cycle_power (TestPanel *panel);

/* All the text on the glass, as apsis_glass_text_describe() gives it. Borrowed until the next call. */
const char *test_panel_read (TestPanel *panel);
/* Where the glass differs from the picture of the host's state. What moves by itself is left out. */
ApsisRect test_panel_find_difference (TestPanel *panel);
/* Fails for a difference or an overrun. With $APSIS_FAILURES, it saves both pictures in that folder. */
#define assert_glass_is_true(panel) test_panel_assert_true (panel, __FILE__, __LINE__)
void test_panel_assert_true (TestPanel *panel, const char *file, int line);
