/* Hosts in lock-step on one display, over the wire's behaviour, in simulated time. */
#pragma once

#include "support/hosts.h"
#include "virtual/virtual-wire.h"

typedef struct
{
  const ApsisBundle *bundle;
  ApsisEmulator *emulator;
  ApsisWire *wire;
  TestHost *hosts[TEST_N_HOSTS];
  guint n_hosts;
  gint64 now; /* in milliseconds */
  gboolean has_clock, deaf;
} TestStage;

/* With the library's runtime alone, or with the exported C and Python too. The display holds @bundle's files. */
TestStage *test_stage_new (const ApsisBundle *bundle, gboolean exported);
void test_stage_free (TestStage *stage);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestStage, test_stage_free)

/* Makes a call, as test_host_call() does, on every host. Fails unless the same comes of all, and sends their bytes. */
const char *test_stage_call (TestStage *stage, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* The place of a variable, for such a call. */
guint test_stage_find (const TestStage *stage, const char *name);
void test_stage_feed (TestStage *stage, const guint8 *data, gsize size);
/* Lets time pass. The hosts hear the display unless they are deaf, and are ticked if they have a clock. */
void test_stage_run (TestStage *stage, guint milliseconds);
/* Until the hosts have nothing to send and the display has taken all. Fails if that takes a minute. */
void test_stage_settle (TestStage *stage);
