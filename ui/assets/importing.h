/* Bringing files in by dialog, drop and paste. */
#pragma once

#include "assets/subject.h"

typedef enum
{
  APSIS_IMPORT_FONTS,
  APSIS_IMPORT_PICTURES,
  APSIS_IMPORT_ANIMATION,   /* the files are the frames of one picture */
  APSIS_IMPORT_FRAMES,      /* they follow the subject's */
  APSIS_IMPORT_REPLACEMENT, /* the file takes the place of the subject's */
} ApsisImportMode;

/* Dialogs belong to @page. */
void apsis_assets_import (GtkWidget *page, ApsisSubject *subject, ApsisImportMode mode);
/* As if they were a file called @name. */
void apsis_assets_import_bytes (GtkWidget *page, ApsisSubject *subject, const char *name, GBytes *contents);
void apsis_assets_paste (GtkWidget *page, ApsisSubject *subject);
void apsis_assets_accept_drops (GtkWidget *page, ApsisSubject *subject);
/* Adds @asset to the project as an undo step called @label, and chooses it. */
void apsis_assets_add (ApsisSubject *subject, const char *label, const ApsisNode *asset);
