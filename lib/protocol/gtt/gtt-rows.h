/* What the files of GTT rows share. Opcodes are decimal, as the vendor writes them. */
#pragma once

#include "protocol/gtt/gtt-object-enums.h"
#include "protocol/gtt/gtt.h"
#include "protocol/rows.h"

#define RGB U8 ("R"), U8 ("G"), U8 ("B")
#define SLOT(name, kind) U8 (name, .refers = APSIS_REFERS_##kind)
#define PATH(name, kind) STRING (name, .refers = APSIS_REFERS_##kind)
#define RESULT U8 ("Result", .values = &apsis_gtt_status_codes)

#define GTT25(class, method) BYTES (APSIS_GTT_MESSAGE_GTT25, class, method), .since = FIRMWARE (2, 7)
#define GTT25_RESULT U16 ("Gtt25CommandID"), RESULT
#define OBJECT U16 ("ObjectID")
#define PROPERTY(name) U16 (name, .values = &apsis_gtt_property_id)
