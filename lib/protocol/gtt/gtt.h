/* The numbers in a GTT's messages to its host.
 *
 * A message is the prefix, an id, a big-endian 16-bit length and that many bytes. A reply's id is the first of its
 * command's bytes, and what follows the length is the row's reply fields. */
#pragma once

#include "protocol/command.h"

#define APSIS_GTT_MESSAGE_PREFIX 252

/* Told apart by length: 2 is event and region; 4 is event, slider and value; 5 is event, x and y. */
#define APSIS_GTT_MESSAGE_TOUCH 135
/* An event byte and a code for each key event. */
#define APSIS_GTT_MESSAGE_KEY 165
#define APSIS_GTT_MESSAGE_OBJECT_EVENT 235
#define APSIS_GTT_MESSAGE_GTT25 250
/* Also the byte that starts a checked packet. */
#define APSIS_GTT_MESSAGE_PACKET 251

/* Stands for a touch outside every region. */
#define APSIS_GTT_NO_REGION 255
/* ReadScreenRectangle takes fewer pixels than this. */
#define APSIS_GTT_READ_LIMIT 21845
/* What the loaded fonts and pictures, and the backgrounds of labels and traces, may take together. */
#define APSIS_GTT_BUFFER_BYTES ((gsize) 32 << 20)

typedef enum
{
  APSIS_GTT_FILE_NOT_FOUND = 0,
  APSIS_GTT_BAD_BITMAP_FILE = 1,
  APSIS_GTT_BAD_NINE_SLICE_METRICS = 2,
  APSIS_GTT_NO_NINE_SLICE = 3,
  APSIS_GTT_NO_BITMAP = 4,
  APSIS_GTT_NO_BAR_GRAPH = 5,
  APSIS_GTT_NO_ANIMATION = 6,
  APSIS_GTT_BAD_ANIMATION_FILE = 7,
  APSIS_GTT_NO_FONT = 8,
  APSIS_GTT_BAD_PARAMETERS = 9,
  APSIS_GTT_OUT_OF_MEMORY = 10,
  APSIS_GTT_BAD_REGION_FILE = 11,
  APSIS_GTT_BAD_FILE = 14,
  APSIS_GTT_NO_TRACE = 15,
  APSIS_GTT_NO_TOUCH_REGION = 16,
  APSIS_GTT_NO_LABEL = 17,
  APSIS_GTT_NO_OBJECT = 128,
  APSIS_GTT_NO_PROPERTY = 129,
  APSIS_GTT_BAD_PROPERTY_TYPE = 130,
  APSIS_GTT_BAD_OBJECT_TYPE = 131,
  APSIS_GTT_BAD_INDEX = 132,
  APSIS_GTT_SUCCESS = 254,
} ApsisGttStatus;

/* The vendor's name for every status. */
extern const ApsisEnum apsis_gtt_status_codes;
