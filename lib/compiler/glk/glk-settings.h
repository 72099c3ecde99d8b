/* A GLK's start-up settings. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisSettingOps apsis_glk_setting_ops;
