/* Translation: include this wherever _(), N_() or ngettext are used. */
#pragma once

#include <glib/gi18n-lib.h>

/* The plural form of a message, in the project's own domain. */
#define apsis_ngettext(one, many, n) g_dngettext (GETTEXT_PACKAGE, one, many, (gulong) (n))

/* Takes the locale from the environment and finds the translations. A program calls it first. */
void apsis_i18n_init (void);
