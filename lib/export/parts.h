/* The parts of an export, for lib/export alone. What they write is English, and the same in every locale. */
#pragma once

#include "export/code/code-names.h"
#include "export/export.h"

/* These add host/NAME.h and host/NAME.c; host/NAME.py; and report.html. */
void apsis_export_add_c (ApsisStorage *files, const ApsisHostPlan *plan);
void apsis_export_add_python (ApsisStorage *files, const ApsisHostPlan *plan);
void apsis_export_add_report (ApsisStorage *files, const ApsisHostPlan *plan);

/* The parts of the C templates that hold tables and their sizes. */
void apsis_export_fill_c_tables (ApsisForm *form, const ApsisHostPlan *plan);

/* A partitioned FAT image that holds @files, made by mkfs.fat and mtools. */
GBytes *apsis_card_image_make (const ApsisStorage *files, GCancellable *cancellable, GError **error);

/* Writes @files below @folder with a list of them, and removes those of the last list that are no longer wanted. */
gboolean apsis_export_replace_files (const ApsisStorage *files, const char *folder, GError **error);

/* These append HTML: a user's text; a run of bytes; a screen's table of widgets. */
void apsis_html_add_text (GString *html, const char *text);
void apsis_html_add_bytes (GString *html, GBytes *bytes);
void apsis_html_add_widgets (GString *html, const ApsisHostPlan *plan, const ApsisHostPlanScreen *entry);
