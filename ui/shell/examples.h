/* The example projects that the library carries. */
#pragma once

#include "project/document.h"

/* Their names, sorted. */
GStrv apsis_examples_list (void);
/* A document with no file, whose fonts and pictures are unpacked into @folder. Any thread may call it. */
ApsisDocument *apsis_example_open (const char *name, const char *folder, GError **error);
