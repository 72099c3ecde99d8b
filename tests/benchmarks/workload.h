/* Made-up projects of any size. */
#pragma once

#include "compiler/compiler.h"

/* The file of a project for an 800 × 480 GTT. Each screen is a grid of widgets of ten kinds, on a few panels. */
char *workload_text (guint n_screens, guint n_widgets);
ApsisNode *workload_project (guint n_screens, guint n_widgets);
