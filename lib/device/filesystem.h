/* The names that lib/deploy still uses. */
#pragma once

#include "device/backup-folder.h"
#include "device/device-files.h"
#include "device/file-store.h"
#include "device/glk/files-glk.h"
#include "device/gtt/files-gtt.h"
#include "device/ledger.h"
#include "link/internal.h"

#define apsis_glk_filesystem apsis_glk_file_methods
#define apsis_gtt_filesystem apsis_gtt_file_methods
