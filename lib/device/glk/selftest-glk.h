/* A GLK's self-test. */
#pragma once

#include "device/selftest-drawings.h"

extern const ApsisSelftestMethods apsis_glk_selftest_methods;
