/* A GTT's backups. */
#pragma once

#include "device/device-dialect.h"

extern const ApsisBackupMethods apsis_gtt_backup_methods;
