/* A new button is named after its caption, until the user names it. That lasts while the project is open: host code may
 * rest on the names in a file. */
#pragma once

#include "project/document.h"

/* @widget is new to the project. Nothing happens unless it is a button, or a group that holds some. */
void apsis_caption_names_adopt (ApsisDocument *document, const ApsisNode *widget);
/* The user has named the node @uid. */
void apsis_caption_names_release (ApsisDocument *document, guint uid);
/* For the step that has just changed the text of @button, which may be any node, or NULL. */
void apsis_caption_names_follow (ApsisDocument *document, const ApsisNode *button);
