/* The pixels of a state: what a display that has just been powered up shows once the runtime has drawn it all. A
 * running panel's glass must equal this whenever the line is quiet. */
#pragma once

#include "host/host.h"

/* Of the variables, the charts' histories and the open screens that @state has. It is not changed. */
ApsisSurface *apsis_render_state (const ApsisBundle *bundle, const ApsisRt *state);

/* @screen after its actions on entering and then @values, which are NAME=VALUE; no pop-up opens. A pop-up lies over the
 * start screen. With @samples, all that @values leaves out has its sample. */
ApsisSurface *apsis_render_values (const ApsisBundle *bundle, const ApsisBundleScreen *screen,
                                   const char *const *values, gboolean samples, GError **error);
