/* The GTT's tables. */
#pragma once

#include "device/device-dialect.h"

extern const ApsisDeviceDialect apsis_gtt_device;
