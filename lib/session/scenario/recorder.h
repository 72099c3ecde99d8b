/* Writing a scenario from what is done to a running panel. Times are in microseconds. */
#pragma once

#include "host/host.h"
#include "virtual/virtual-display.h"

typedef struct ApsisRecorder ApsisRecorder;

/* For a host, which it borrows, that has just been made. */
ApsisRecorder *apsis_recorder_new (ApsisHost *host, gint64 now);
void apsis_recorder_free (ApsisRecorder *self);

/* Call these before the thing takes effect. @line is an order other than a value. */
void apsis_recorder_operate (ApsisRecorder *self, const ApsisOperation *operation, gint64 now);
void apsis_recorder_order (ApsisRecorder *self, const char *line, gint64 now);
void apsis_recorder_set (ApsisRecorder *self, ApsisElement element, const char *value, gint64 now);
/* What follows from a step becomes its expectations. */
void apsis_recorder_hear (ApsisRecorder *self, const ApsisEvent *event, gint64 now);
/* The events that come next follow from the passing of time, and from no step. */
void apsis_recorder_note_timer (ApsisRecorder *self, gint64 now);

/* The scenario so far. */
char *apsis_recorder_dup_text (ApsisRecorder *self, gint64 now);
