/* Appending values to HTML. */
#include "export/report/html.h"

#include "base/bytes.h"

/* More bytes than this are folded away. */
#define OPEN_BYTES 48

void
apsis_html_add_text (GString *html, const char *text)
{
  g_autofree char *escaped = g_markup_escape_text (text, -1);

  g_string_append (html, escaped);
}

void
apsis_html_add_bytes (GString *html, GBytes *bytes)
{
  gsize size;
  const void *data = g_bytes_get_data (bytes, &size);
  g_autofree char *hex = apsis_hex_format (data, size);

  if (size > OPEN_BYTES)
    g_string_append_printf (html, "<details><summary>%u bytes</summary><code>%s</code></details>", (guint) size, hex);
  else
    g_string_append_printf (html, "<code>%s</code>", hex);
}
