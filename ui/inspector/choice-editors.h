/* The editors that offer a few values: switches, choices, keys and references. */
#pragma once

#include "inspector/field.h"

extern const ApsisFieldEditor apsis_switch_editor, apsis_choice_editor, apsis_key_editor, apsis_reference_editor;
