/* Projects that run on a virtual display. */
#pragma once

#include "bundle/bundle.h"
#include "virtual/virtual-display.h"

/* The project at @path, without errors, on @model if that is not NULL. Pairs of strings may follow, up to NULL: each
 * first one is replaced in the file's text by its second. */
ApsisBundle *test_bundle_from_file (const char *path, const char *model, const char *firmware,
                                    ...) G_GNUC_NULL_TERMINATED;
/* The path of an example's project file. Borrowed. */
const char *test_example_file (const char *name);

ApsisVirtualDisplay *test_display_holding (const ApsisBundle *bundle);
/* Presses and releases the widget of that name, or its key. */
void test_display_operate (ApsisVirtualDisplay *display, const ApsisBundleScreen *screen, const char *name);
/* The same until the screen @wanted of @bundle shows: a host passes over what comes while it is still drawing. */
void test_display_press_until (ApsisVirtualDisplay *display, const ApsisBundleScreen *screen, const char *name,
                               const ApsisBundle *bundle, const char *wanted);
/* Waits until @area shows what @expected has there, and fails if it never does. */
void test_display_await (ApsisVirtualDisplay *display, const ApsisSurface *expected, ApsisRect area);
/* The same for the whole of a screen of @bundle, as it renders. */
void test_display_await_screen (ApsisVirtualDisplay *display, const ApsisBundle *bundle, const char *screen);
