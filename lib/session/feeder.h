/* What drives a running project's values besides a hand: made-up signals, and the columns of a table. */
#pragma once

#include "base/csv.h"
#include "host/named-values.h"
#include "session/signal.h"

typedef struct ApsisFeeder ApsisFeeder;

ApsisFeeder *apsis_feeder_new (void);
void apsis_feeder_free (ApsisFeeder *self);

/* Goes back to the first step, and borrows @program, which may be NULL. The sources of the names that it has stay. */
void apsis_feeder_restart (ApsisFeeder *self, const ApsisProgram *program);
/* Borrowed: each ApsisElement that takes a value, the project's variables first. */
const GArray *apsis_feeder_get_elements (ApsisFeeder *self);
GStrv apsis_feeder_dup_names (ApsisFeeder *self);

void apsis_feeder_set_source (ApsisFeeder *self, const char *name, ApsisSource source);
ApsisSource apsis_feeder_get_source (ApsisFeeder *self, const char *name);
gboolean apsis_feeder_is_idle (ApsisFeeder *self);
/* Takes @table, which may be NULL, and gives each name its column. Returns how many have one. */
guint apsis_feeder_set_table (ApsisFeeder *self, ApsisCsv *table);
const ApsisCsv *apsis_feeder_get_table (ApsisFeeder *self);

typedef gboolean (*ApsisFeedFunc) (gpointer data, const char *name, const char *value, GError **error);

/* Hands over the values of the next step. A table starts again at its end. Gives a sentence about the first of its
 * cells that was refused, or NULL. */
char *apsis_feeder_step (ApsisFeeder *self, ApsisFeedFunc set, gpointer data);
