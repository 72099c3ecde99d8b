/* What the files that hold the GLK's command rows share. */
#pragma once

#include "protocol/rows.h"

/* Firmware 5.0 to 8.0 is one generation, with 16 KB of flash; 8.1 brought 256 KB, and wider ids and sizes. */
#define SMALL_FLASH .until = FIRMWARE (8, 1)
#define LARGE_FLASH .since = FIRMWARE (8, 1)

#define SAVED APSIS_COMMAND_SAVED
#define REMEMBERED APSIS_COMMAND_REMEMBERED
#define TRANSFER APSIS_COMMAND_TRANSFER

#define FONT .refers = APSIS_REFERS_FONT
#define BITMAP_ID .refers = APSIS_REFERS_BITMAP
#define SCRIPT .refers = APSIS_REFERS_SCRIPT
#define NINE_SLICE .refers = APSIS_REFERS_NINE_SLICE
#define ANIMATION .refers = APSIS_REFERS_ANIMATION
#define WIDGET .refers = APSIS_REFERS_WIDGET

#define POINT U8 ("x"), U8 ("y")
#define CORNERS U8 ("x1"), U8 ("y1"), U8 ("x2"), U8 ("y2")
#define SWITCH(name) U8 (name, .values = &apsis_glk_switch)

/* clang-format off */
#define ENUM(title, ...) { .name = title, .values = (const ApsisEnumValue[]){ __VA_ARGS__, { NULL, 0 } } }
#define SUMS(title, ...) { .name = title, .values = (const ApsisEnumValue[]){ __VA_ARGS__, { NULL, 0 } }, .sums = TRUE }
/* clang-format on */

extern const ApsisEnum apsis_glk_switch;
