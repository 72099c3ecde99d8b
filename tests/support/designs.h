/* Small projects for tests, written as JSON with single quotes in place of double ones. */
#pragma once

#include "bundle/binding-code.h"
#include "compiler/compiler.h"
#include "protocol/replies.h"
#include "support/support.h"

/* Formats, and changes the quotes. */
char *design_json (const char *format, ...) G_GNUC_PRINTF (1, 2);
ApsisNode *design_parse (const char *json);
/* @display is "MODEL FIRMWARE", and @members the rest of the project's object. Paths start from design_folder(), which
 * holds “dot.png” (4 × 4, with a black and a white pixel at the top left and transparent elsewhere), “frame.png” (5 ×
 * 5, a black ring around white) and “block.png” (4 × 4, black). */
ApsisNode *design_project (const char *display, const char *members);
ApsisBundle *design_compile (const ApsisNode *project);
ApsisBundle *design_build (const char *display, const char *members);
/* One screen, “home”, with these widgets; the pictures are “dot”, “frame” (sliced) and “blink” (two frames). */
ApsisBundle *design_screen (const char *display, const char *widgets);
const char *design_folder (void);

/* Each problem as a line: "error code: message". */
char *design_problems (const ApsisBundle *bundle);
/* A display that stores the bundle's files and has been powered up, and if it runs no scripts was sent the first
 * screen. */
ApsisEmulator *design_power_up (const ApsisBundle *bundle);
void design_tap (ApsisEmulator *emulator, int x, int y);
/* Sends a value to a widget of the first screen. */
void design_set (ApsisEmulator *emulator, const ApsisBundle *bundle, const char *name, const char *value);
const ApsisBinding *design_binding (const ApsisBundle *bundle, guint screen, const char *name);
/* Fails if the display has warned of anything. */
void design_assert_calm (ApsisEmulator *emulator);
