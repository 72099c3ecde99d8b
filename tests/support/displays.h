/* Virtual displays, links to them and projects for them. */
#pragma once

#include "compiler/compiler.h"
#include "deploy/deploy.h"
#include "support/support.h"
#include "virtual/virtual-display.h"

/* The line runs this many times faster than its baud rate says, and so does the emptying of the buffer. */
#define TEST_LINE_FACTOR 100

/* Keeps backups and the list of stored files out of the user's own folders. Call it first. */
void test_use_own_data_folder (void);

/* On a pseudo-terminal and the real clock, with the wire's behaviour on. @files may be NULL. */
ApsisVirtualDisplay *test_display_new (const ApsisTarget *target, const ApsisStorage *files);
/* On simulated time, with the wire's behaviour on at its true rate. For one thread. */
ApsisVirtualDisplay *test_simulated_display_new (const ApsisTarget *target, const ApsisStorage *files);
/* Carries out bytes, given as for test_bytes(), behind the link's back. */
void test_display_feed (ApsisVirtualDisplay *display, const char *bytes);
ApsisStorage *test_display_dup_files (ApsisVirtualDisplay *display);
/* Whether it holds every one of @files. */
gboolean test_display_holds (ApsisVirtualDisplay *display, const ApsisStorage *files);
gboolean test_display_shows (ApsisVirtualDisplay *display, const ApsisBundle *bundle, guint screen_index);
#define test_status(display) apsis_virtual_display_get_state (display).status
#define test_counters(display) apsis_virtual_display_get_state (display).counters

ApsisLink *test_link_try (ApsisVirtualDisplay *display, GCancellable *cancellable, GError **error);
ApsisLink *test_link_open (ApsisVirtualDisplay *display);

/* @members are those of the file after "display", with ' for ". */
char *test_project_text (const ApsisTarget *target, const char *members);
ApsisNode *test_project_parse (const ApsisTarget *target, const char *members);
/* Its paths start from @folder, which may be NULL. Fails on a project with errors. */
ApsisBundle *test_bundle_compile (const ApsisTarget *target, const char *members, const char *folder);
/* Changes one property of a widget on the first screen. */
void test_project_edit (ApsisNode **project, guint widget, const char *property, GVariant *value);

/* Runs cases that mostly wait side by side. A case must not assert: it returns what went wrong, or NULL. */
void test_in_parallel (guint n_cases, guint n_threads, char *(*run) (guint index, gpointer data), gpointer data);
