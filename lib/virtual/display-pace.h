/* How long a virtual display takes over its work. */
#pragma once

#include "target/target.h"

/* In nanoseconds. */
typedef struct
{
  gint64 reading;   /* for each byte from the line */
  gint64 script;    /* for each byte of a stored script */
  gint64 resetting; /* after a reset that it announces */
  gint64 starting;  /* after it is switched on */
} ApsisPace;

ApsisPace apsis_pace_of (const ApsisTarget *target);
