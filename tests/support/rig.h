/* A link to a virtual display that behaves like the wire, on simulated time, with a record of its events and its
 * traffic. */
#pragma once

#include "support/displays.h"

typedef struct
{
  ApsisVirtualDisplay *display;
  ApsisLink *link;
  GString *events, *log;
} Rig;

Rig *rig_new (const char *model, const char *firmware);
/* On the real clock, for tests of ports and for those with a second thread. */
Rig *rig_new_on_terminal (const char *model, const char *firmware);
/* Takes @display. */
Rig *rig_new_for (ApsisVirtualDisplay *display);
void rig_free (Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Rig, rig_free)

gboolean reopen (Rig *rig, ApsisLinkOptions options, GError **error);
/* The bytes are given as for test_bytes(). */
gboolean send_bytes (Rig *rig, const char *text, GError **error);
gboolean put_bytes (Rig *rig, const char *name, const char *text, GError **error);

/* For a call that takes `&error`. */
#define assert_works(call)                                                                                             \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    g_autoptr (GError) error = NULL;                                                                                   \
    gboolean worked = (call);                                                                                          \
    assert_no_error (error);                                                                                           \
    assert_true (worked);                                                                                              \
  }                                                                                                                    \
  G_STMT_END
#define assert_fails(call, words)                                                                                      \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    g_autoptr (GError) error = NULL;                                                                                   \
    assert_false (call);                                                                                               \
    assert_error_says (error, words);                                                                                  \
  }                                                                                                                    \
  G_STMT_END
