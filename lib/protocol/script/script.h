/* Script text to bytes and back. */
#pragma once

#include "protocol/reference.h"
#include "protocol/script/assembler.h"
#include "protocol/script/disassembler.h"
#include "protocol/script/symbols.h"
