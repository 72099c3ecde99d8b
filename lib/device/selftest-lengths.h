/* The self-test's trials of the commands whose length is disputed. */
#pragma once

#include "device/selftest-run.h"

gboolean apsis_selftest_try_lengths (ApsisSelftestRun *run, GError **error);
