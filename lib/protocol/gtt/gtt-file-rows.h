/* GTT command rows: files on the card, sent over the link. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_gtt_file_rows[];
