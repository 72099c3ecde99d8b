/* The designer's entry point. */
#include "base/i18n.h"
#include "shell/application.h"

int
main (int argc, char **argv)
{
  g_autoptr (ApsisApplication) application = NULL;

  apsis_i18n_init ();
  application = apsis_application_new (G_APPLICATION_DEFAULT_FLAGS);
  return g_application_run (G_APPLICATION (application), argc, argv);
}
