/* An animation's frames: their order and times, and playback. */
#pragma once

#include "assets/subject.h"

GtkWidget *apsis_frames_view_new (ApsisSubject *subject);
