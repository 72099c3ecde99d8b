/* The GTT's table. */
#pragma once

#include "link/link-dialect.h"

extern const ApsisLinkDialect apsis_gtt_link;
