/* The editor of a widget's “look”, which also makes and updates looks. */
#pragma once

#include "inspector/field.h"

extern const ApsisFieldEditor apsis_look_editor;
