/* Shorthand for the files that hold command rows. A parameter takes further fields after its name:
 * U8 ("mode", .values = &modes), U16 ("id", .refers = APSIS_REFERS_FONT), U8 ("format", FIXED (2)). */
#pragma once

#include "base/i18n.h"
#include "protocol/command.h"

#define FIRMWARE APSIS_FIRMWARE
#define CONFIRMED APSIS_CONFIRMED
#define DOCUMENTED APSIS_DOCUMENTED
#define DISPUTED APSIS_DISPUTED

#define BYTES(...) .bytes = { __VA_ARGS__ }, .n_bytes = sizeof ((guint8[]){ __VA_ARGS__ })
#define FIXED(number) .fixed = TRUE, .value = (number)

/* clang-format off */
#define PARAM(kind, ...) { .type = APSIS_PARAM_##kind, .name = __VA_ARGS__ }
/* clang-format on */
#define U8(...) PARAM (U8, __VA_ARGS__)
#define U16(...) PARAM (U16, __VA_ARGS__)
#define S16(...) PARAM (S16, __VA_ARGS__)
#define U32(...) PARAM (U32, __VA_ARGS__)
#define STRING(...) PARAM (STRING, __VA_ARGS__)
