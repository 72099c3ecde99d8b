/* Gathering commands in a link's draft, which sending or asking empties. */
#pragma once

#include "link/link-state.h"
#include "protocol/writer.h"

ApsisWriter apsis_link_writer (ApsisLink *link);
gboolean apsis_link_has_command (ApsisLink *link, ApsisCommandId id);
/* Adds what stops the animations and scrolling labels that clearing the screen would leave running. */
void apsis_link_draft_stop_motion (ApsisLink *link);
/* Keeps a GLK from saving the settings that follow. That command is itself saved, so it is sent only once. */
gboolean apsis_link_turn_remember_off (ApsisLink *link, GError **error);
/* Turns a display that can. It may still be as another project left it. */
void apsis_link_draft_turn (ApsisLink *link, ApsisOrientation orientation);
gboolean apsis_link_send_draft (ApsisLink *link, GError **error);
/* @commands without those that write to flash, change the port or restart the display. */
GBytes *apsis_link_drop_lasting (ApsisLink *link, GBytes *commands);
