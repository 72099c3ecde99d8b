/* For a file outside this folder that works with both fonts and pictures. It declares nothing itself. */
#pragma once

#include "assets/coded-font.h"
#include "assets/font-file.h"
#include "assets/image-asset.h"
#include "assets/kinds.h"
