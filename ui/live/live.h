/* A window's link to a display, and Live, which makes that display follow the design.
 *
 * Properties: "active" (writable), and "display", the built-in virtual display while that is what is connected.
 * Signal: "deployed", when a deploy may have changed the display's files. */
#pragma once

#include "session/connection.h"
#include "workspace/workspace.h"

/* The port that stands for a built-in virtual display of the project's own model. */
#define APSIS_BUILT_IN_PORT "virtual"

#define APSIS_TYPE_LIVE (apsis_live_get_type ())
G_DECLARE_FINAL_TYPE (ApsisLive, apsis_live, APSIS, LIVE, GObject)

/* Both are borrowed. The connection is closed at first; any page may open it. */
ApsisLive *apsis_workspace_get_live (ApsisWorkspace *workspace);
ApsisConnection *apsis_workspace_get_connection (ApsisWorkspace *workspace);

/* Opens the connection, expecting the project's display. */
void apsis_live_connect (ApsisLive *self, const char *port);
/* The same with all the options. */
void apsis_live_open (ApsisLive *self, const ApsisLinkOptions *wanted);
/* With nothing connected, starting connects to the port that was last used in this window, or to the built-in one. */
void apsis_live_set_active (ApsisLive *self, gboolean active);
gboolean apsis_live_get_active (ApsisLive *self);
/* Borrowed, or NULL. */
ApsisVirtualDisplay *apsis_live_get_display (ApsisLive *self);
/* Emits "deployed". The second borrows the last such bundle, which may lack some themes or languages; or is NULL. */
void apsis_live_note_deploy (ApsisLive *self, ApsisBundle *bundle);
ApsisBundle *apsis_live_get_deployed (ApsisLive *self);
/* "GLT240128 8.6 on /dev/ttyUSB0 at 19200 baud", "Not connected" … */
char *apsis_live_describe (ApsisLive *self);
