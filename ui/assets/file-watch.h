/* Noticing that a font or picture has changed on disk. */
#pragma once

#include "workspace/workspace.h"

/* From now on, until @owner is finalised, the project is compiled again whenever one of its files changes on disk. */
void apsis_assets_watch_files (ApsisWorkspace *workspace, gpointer owner);
