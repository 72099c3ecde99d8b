/* Opening other tools' files. */
#pragma once

#include "shell/application.h"

/* Shows @path as a new project that has no file yet, and lists what could not be carried over. */
ApsisWindow *apsis_application_import (ApsisApplication *self, const char *path, GError **error);
