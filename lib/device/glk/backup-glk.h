/* A GLK's backups. */
#pragma once

#include "device/device-dialect.h"

extern const ApsisBackupMethods apsis_glk_backup_methods;
