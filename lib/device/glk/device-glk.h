/* The GLK's tables. */
#pragma once

#include "device/device-dialect.h"

extern const ApsisDeviceDialect apsis_glk_device;
