/* Appending values to HTML. */
#pragma once

#include <glib.h>

/* A user's text, which stays text. */
void apsis_html_add_text (GString *html, const char *text);
/* In hexadecimal. A long run is folded away. */
void apsis_html_add_bytes (GString *html, GBytes *bytes);
