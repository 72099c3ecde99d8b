/* Shapes, pictures and text in a GLK's commands and files. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisArtworkOps apsis_glk_artwork_ops;
