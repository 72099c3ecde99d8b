/* Finding the translations. */
#include "base/i18n.h"

#include "config.h"

#include <locale.h>

void
apsis_i18n_init (void)
{
  /* A program that is run from its build folder is told where the translations are. */
  const char *folder = g_getenv ("APSIS_LOCALEDIR");

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, folder != NULL ? folder : APSIS_LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
