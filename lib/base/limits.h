/* The sizes past which input is refused. All are far above real use. */
#pragma once

#define APSIS_MAX_PROJECT_BYTES ((gsize) 16 << 20)
#define APSIS_MAX_TEXT_BYTES ((gsize) 16 << 20)
#define APSIS_MAX_FILE_BYTES ((gsize) 256 << 20)
#define APSIS_MAX_CARD_BYTES ((gsize) 512 << 20)
#define APSIS_MAX_CARD_FILES 65536
#define APSIS_MAX_NESTING 64
#define APSIS_MAX_SCREENS 1000
#define APSIS_MAX_WIDGETS_PER_LIST 5000
#define APSIS_MAX_PROJECT_VALUES 1000000
#define APSIS_MAX_PICTURE_PIXELS 64000000
#define APSIS_MAX_SCRIPT_DEPTH 10
#define APSIS_MAX_MTS_LINES 100000
#define APSIS_MAX_UNDO_STEPS 500
