/* The editor of a whole number that is found by eye. */
#pragma once

#include "inspector/field.h"

extern const ApsisFieldEditor apsis_slider_editor;
