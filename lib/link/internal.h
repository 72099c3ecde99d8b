/* The names that lib/deploy still uses. */
#pragma once

#include "link/bands.h"
#include "link/baud.h"
#include "link/draft.h"
#include "link/flow.h"
#include "link/line.h"
#include "link/query.h"

#define apsis_link_is_gtt(link) ((link)->target.model->dialect == APSIS_DIALECT_GTT)
#define apsis_link_has(link, name) (apsis_command_set_find ((link)->commands, name) != NULL)
#define apsis_link_draft(link, ...) apsis_encode ((link)->commands, (link)->draft, __VA_ARGS__)
#define apsis_link_draft_stillness apsis_link_draft_stop_motion
#define apsis_link_tame apsis_link_drop_lasting
