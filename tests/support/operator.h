/* An operator at a test panel, who presses keys, drags, and reads the glass. Each deed ends when the line is quiet. */
#pragma once

#include "support/entry-designs.h"

/* As entry_build(), and started. */
TestPanel *operator_start (const char *display, const char *members);
/* Fails unless one of the design's problems has these words. */
void operator_assert_problem (const char *display, const char *members, const char *words);

/* Keys by their names, with spaces between them. */
void operator_press (TestPanel *panel, const char *keys);
void operator_hold (TestPanel *panel, const char *key, guint milliseconds);
void operator_drag (TestPanel *panel, int x1, int y1, int x2, int y2);

/* The lines on the glass, with | between them. The glass must also equal the picture of the state. */
char *operator_read (TestPanel *panel);
#define assert_reads(panel, expected)                                                                                  \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    g_autofree char *reading = operator_read (panel);                                                                  \
    assert_string_equal (reading, expected);                                                                           \
    assert_glass_is_true (panel);                                                                                      \
  }                                                                                                                    \
  G_STMT_END

/* Those since the last such check. */
#define assert_events(panel, expected)                                                                                 \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    assert_string_equal ((panel)->events->str, expected);                                                              \
    g_string_truncate ((panel)->events, 0);                                                                            \
  }                                                                                                                    \
  G_STMT_END
