/* A design's program running against an emulator, over a perfect line and in simulated time. */
#pragma once

#include "support/designs.h"

typedef struct
{
  char *display;
  ApsisBundle *bundle;
  ApsisEmulator *emulator;
  ApsisRt *rt;
  GString *events; /* each as "screen home", "button ok 1" or "changed volts 2", then a semicolon */
  gsize sent;      /* bytes from the host; a test may reset both */
  gboolean off;
} Bench;

/* One display of each kind and firmware that takes touches, up to NULL. */
extern const char *const bench_touch_displays[];

/* As design_build(), with ` for an expression's quotes. Fails if the design has errors. The host has started. */
Bench *bench_new (const char *display, const char *members);
void bench_free (Bench *bench);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Bench, bench_free)

/* Each of these returns once the line is quiet. */
void bench_wait (Bench *bench, guint milliseconds);
void bench_set (Bench *bench, const char *name, int index, double value);
void bench_set_text (Bench *bench, const char *name, int index, const char *text);
void bench_touch (Bench *bench, ApsisTouchPhase phase, int x, int y);
void bench_tap (Bench *bench, int x, int y);
void bench_press (Bench *bench, const char *key);

/* Switches the display off for half a second, and on again. */
void bench_restart (Bench *bench);

double bench_get (Bench *bench, const char *name, int index);
/* The name of the topmost screen. */
const char *bench_screen (Bench *bench);
/* Fails unless the glass equals the first screen of the design with these @members. */
void bench_assert_like (Bench *bench, const char *members);
