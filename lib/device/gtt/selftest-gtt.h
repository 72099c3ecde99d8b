/* A GTT's self-test. */
#pragma once

#include "device/selftest-drawings.h"

extern const ApsisSelftestMethods apsis_gtt_selftest_methods;
