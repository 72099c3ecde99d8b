/* The application: its command line, its windows, and what is common to them. */
#pragma once

#include "shell/window.h"
#include "workspace/recovery.h"

#define APSIS_TYPE_APPLICATION (apsis_application_get_type ())
G_DECLARE_FINAL_TYPE (ApsisApplication, apsis_application, APSIS, APPLICATION, AdwApplication)

ApsisApplication *apsis_application_new (GApplicationFlags flags);
/* The one that is running. */
ApsisApplication *apsis_application_get (void);

/* These present a window, which is borrowed. A project takes the place of a welcome page if there is one. */
ApsisWindow *apsis_application_new_window (ApsisApplication *self);
ApsisWindow *apsis_application_show_document (ApsisApplication *self, ApsisDocument *document, GError **error);
/* A project that is open already comes to the front. Another tool's file is imported. */
ApsisWindow *apsis_application_open (ApsisApplication *self, const char *path, GError **error);
ApsisWindow *apsis_application_open_example (ApsisApplication *self, const char *name, GError **error);

/* Opens the draft's project, and makes the draft an edit of it. */
gboolean apsis_application_recover (ApsisApplication *self, ApsisDraft *draft, GError **error);

/* Opens it, or says why not in a dialog over @owner's window. It suits apsis_choose_file(). */
void apsis_open_or_explain (gpointer owner, const char *path, gpointer unused);
