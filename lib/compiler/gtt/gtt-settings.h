/* A GTT's start-up settings. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisSettingOps apsis_gtt_setting_ops;
