/* A target is a model with a firmware version. Code asks it what it can do, and never compares model names. */
#pragma once

#include "graphics/surface.h"
#include "target/model.h"

/* A set of ApsisQuirk; see quirks.h. */
typedef guint32 ApsisQuirks;

/* How a display is mounted: the quarter turns that a GTT's command takes. */
typedef enum
{
  APSIS_LANDSCAPE,
  APSIS_PORTRAIT,
  APSIS_LANDSCAPE_FLIPPED,
  APSIS_PORTRAIT_FLIPPED,
} ApsisOrientation;

/* A plain value: copy it freely. */
typedef struct
{
  const ApsisModel *model;
  ApsisFirmware firmware;
  ApsisQuirks quirks;
  ApsisOrientation orientation; /* landscape, unless a project says otherwise and it can turn */
} ApsisTarget;

typedef enum
{
  APSIS_CAN_COLOUR = 1 << 0,
  APSIS_CAN_TOUCH = 1 << 1,
  APSIS_CAN_KEYPAD = 1 << 2,
  APSIS_CAN_OUTPUTS = 1 << 3,
  APSIS_CAN_BUZZER = 1 << 4,
  APSIS_CAN_SCRIPTS = 1 << 5,      /* stores scripts, and runs one at power-up */
  APSIS_CAN_CARD = 1 << 6,         /* keeps files by path on an SD card */
  APSIS_CAN_IMAGE_16K = 1 << 7,    /* has the 16 KB filesystem, whose layout is known */
  APSIS_CAN_MASKS = 1 << 8,        /* stores a mask beside a bitmap */
  APSIS_CAN_SERIAL_FILES = 1 << 9, /* files can be sent over the link */
  APSIS_CAN_SCROLLING_LABELS = 1 << 10,
  APSIS_CAN_PICTURE_CHARTS = 1 << 11, /* draws the bars of a strip chart with a 9-slice */
  APSIS_CAN_LEDS = 1 << 12,
  APSIS_CAN_OPENTYPE = 1 << 20, /* loads fonts with PostScript outlines */
  APSIS_CAN_TURN = 1 << 16,
} ApsisCapabilities;

/* Whether a target has some command is asked of its ApsisCommandSet. */
typedef enum
{
  APSIS_LIMIT_LABELS,
  APSIS_LIMIT_TEXT_WINDOWS,
  APSIS_LIMIT_BAR_GRAPHS,
  APSIS_LIMIT_STRIP_CHARTS,
  APSIS_LIMIT_TOUCH_REGIONS,
  APSIS_LIMIT_ANIMATIONS,    /* showing at once */
  APSIS_LIMIT_FILE_IDS,      /* ids run from 0 to one less; on a GTT, the slots of each buffer */
  APSIS_LIMIT_FILES,         /* directory entries; 0 on a card */
  APSIS_LIMIT_STORAGE_BYTES, /* the whole flash; 0 on a card */
  APSIS_LIMIT_RECEIVE_BUFFER,
  APSIS_LIMIT_DEFAULT_BAUD,
} ApsisLimit;

/* A NULL or empty @firmware means the model's newest. It has no quirks. */
gboolean apsis_target_init (ApsisTarget *target, const char *model, const char *firmware, GError **error);
gboolean apsis_target_equal (const ApsisTarget *a, const ApsisTarget *b);
/* "GLT240128 8.6" */
char *apsis_target_describe (const ApsisTarget *target);

/* Whether it has all of @capabilities. */
gboolean apsis_target_can (const ApsisTarget *target, ApsisCapabilities capabilities);
/* 0 where the target has no such thing. */
guint apsis_target_limit (const ApsisTarget *target, ApsisLimit limit);
ApsisFormat apsis_target_format (const ApsisTarget *target);
/* As it is mounted. */
ApsisRect apsis_target_bounds (const ApsisTarget *target);
