/* A last pass over a routine's instructions. */
#pragma once

#include "program/code.h"

/* Makes one byte of an instruction and its count where it can, and notes each instruction in its codes' .uses. */
void apsis_code_pack (ApsisCode *code);
