/* Code for a text that is being edited: UTF-8 with a cursor. A place counts bytes from its start. */
#pragma once

#include "compiler/entry/editor.h"

typedef struct
{
  ApsisCell text;                 /* a place's byte is that of the character that ends there */
  ApsisCell size, cursor, length; /* the last is in characters */
  ApsisCode *before;              /* (place) gives where the character that ends there begins */
  ApsisCode *insert, *remove;     /* at the cursor; the first takes an ASCII code, and needs room for it */
  ApsisCode *advance;             /* moves the cursor past the next character, which must be there */
  ApsisCode *load;                /* (text), after which the cursor is at its end */
  ApsisCode *fit;                 /* (from, to) fits that part, and gives its width */
} ApsisTextBuffer;

/* It holds @most bytes, and .fit uses @format. */
ApsisTextBuffer apsis_text_buffer_new (ApsisLowering *lowering, ApsisEditor *editor, guint most,
                                       const ApsisCode *format);
