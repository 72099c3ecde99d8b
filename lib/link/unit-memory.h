/* What is known of the unit at a link's other end: its quirks, its charts' samples, and what a deploy has left on it.
 * That is kept in the user's data folder, for the same model and firmware on the same port. Nothing here fails: what
 * cannot be kept is found out again. */
#pragma once

#include "link/link.h"
#include "target/quirks.h"

/* Once the display has been named. */
void apsis_unit_recall (ApsisLink *link);

/* Whether either reading has been seen. */
gboolean apsis_link_knows_quirk (ApsisLink *link, ApsisQuirk quirk);
/* Whether the other one has. */
gboolean apsis_link_has_quirk (ApsisLink *link, ApsisQuirk quirk);
void apsis_link_learn_quirk (ApsisLink *link, ApsisQuirk quirk, gboolean present);
void apsis_link_forget_quirks (ApsisLink *link, ApsisQuirks quirks);
/* Takes a project's word for those of its @quirks that are not known. The link's target has them from now on. */
void apsis_link_assume_quirks (ApsisLink *link, ApsisQuirks quirks);

/* The record of its files. Whatever changes them drops it first. */
typedef struct
{
  gsize size;
  gboolean has_crc; /* otherwise it has only been seen in the directory */
  guint32 crc;
} ApsisRecordedFile;

/* 0 if there is no record. */
guint apsis_unit_count_files (ApsisLink *link);
gboolean apsis_unit_get_file (ApsisLink *link, const char *name, ApsisRecordedFile *file);
/* NULL removes it. Nothing is kept until apsis_unit_save(). */
void apsis_unit_set_file (ApsisLink *link, const char *name, const ApsisRecordedFile *file);
void apsis_unit_save (ApsisLink *link);
/* The next deploy then reads every file. */
void apsis_unit_drop_files (ApsisLink *link);

/* Rows of numbers, by a name. NULL if there is none of that @count. Nothing is kept until apsis_unit_save(). */
double *apsis_unit_dup_samples (ApsisLink *link, const char *name, gsize count);
void apsis_unit_set_samples (ApsisLink *link, const char *name, double *samples, gsize count);
void apsis_unit_drop_samples (ApsisLink *link);
