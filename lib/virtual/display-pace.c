/* How long a virtual display takes over its work. No manual gives these figures. */
#include "virtual/display-pace.h"

#include "target/quirks.h"

#define SECOND G_GINT64_CONSTANT (1000000000)
/* Bytes a second. At 115200 baud and with no flow control, one owner's bitmaps of 894 bytes arrive, and another lost
 * one of 3,846. The slower figure just lets through the bursts of 512 bytes that cured that. */
#define GLK_READING 10500
#define GLK_SLOW_READING 8700
#define GLK_SLOW_SCRIPTS 1000
#define GTT_READING 100000

ApsisPace
apsis_pace_of (const ApsisTarget *target)
{
  gint64 reading =
      SECOND / (apsis_target_has_quirk (target, APSIS_QUIRK_SLOW_READING) ? GLK_SLOW_READING : GLK_READING);

  if (target->model->dialect == APSIS_DIALECT_GTT)
    return (ApsisPace){ .reading = SECOND / GTT_READING, .script = SECOND / GTT_READING };
  return (ApsisPace){
    .reading = reading,
    .script = apsis_target_has_quirk (target, APSIS_QUIRK_SLOW_SCRIPTS) ? SECOND / GLK_SLOW_SCRIPTS : reading,
    .resetting = apsis_target_has_quirk (target, APSIS_QUIRK_SLOW_RESET) ? 6 * SECOND : SECOND / 4,
    /* Where there are no scripts, this silence is all that tells a host of a restart. */
    .starting = apsis_target_can (target, APSIS_CAN_SCRIPTS) ? 0 : SECOND / 2,
  };
}
