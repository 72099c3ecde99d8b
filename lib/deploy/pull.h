/* Taking a file from a display into a project. */
#pragma once

#include "project/document.h"
#include "target/target.h"

/* Adds a font, a picture or a script as one undo step, with a copy of the file below the project's folder. @target is
 * the display's. Returns the new node's uid, or 0. */
guint apsis_document_pull (ApsisDocument *document, const ApsisTarget *target, const char *name, GBytes *contents,
                           GError **error);
