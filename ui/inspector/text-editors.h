/* The editors that are typed into: text, lines, numbers, lists of numbers and paths. */
#pragma once

#include "inspector/field.h"

extern const ApsisFieldEditor apsis_entry_editor, apsis_number_editor, apsis_path_editor, apsis_lines_editor;
