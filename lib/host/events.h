/* What a host hears of, and the same as a line of text. */
#pragma once

#include "program/program.h"
#include "protocol/replies.h"

/* In the order of the runtime's. */
typedef enum
{
  APSIS_EVENT_SCREEN,    /* .screen has appeared */
  APSIS_EVENT_BUTTON,    /* .down; a touch region too */
  APSIS_EVENT_KEY,       /* .key and .down */
  APSIS_EVENT_TOGGLE,    /* .down is whether it is on */
  APSIS_EVENT_SLIDER,    /* .value, in the widget's own range */
  APSIS_EVENT_TOUCH,     /* .x, .y and .down */
  APSIS_EVENT_DATA,      /* .data: bytes that an action sent to the host */
  APSIS_EVENT_CHANGED,   /* the operator or an action has set .variable at .index to .text, which is .value */
  APSIS_EVENT_RESTARTED, /* the display had restarted, and is being restored */
  APSIS_EVENT_LOST,      /* it has stopped answering */
  APSIS_EVENT_MISMATCH,  /* it holds another design, or none */
} ApsisEventType;

/* Its .text lasts until the next event is taken, and its other pointers as long as the bundle. */
typedef struct
{
  ApsisEventType type;
  const char *screen; /* where it happened; NULL if that is not known */
  const char *widget; /* or the variable; NULL if the project has none for it */
  const char *key;    /* an ApsisKey's name */
  guint id;           /* the display's own number for the screen, region or key */
  gboolean down;
  double value;
  int x, y;
  guint8 data[APSIS_MAX_SENT];
  gsize size;
  const ApsisVariable *variable;
  guint index;
  const char *text;
} ApsisEvent;

/* "screen", "button" … */
const char *apsis_event_type_name (ApsisEventType type);
/* For a message that is read without a project: an event with no names but a key's. FALSE if it is no event. */
gboolean apsis_event_from_message (const ApsisTarget *target, const ApsisMessage *message, ApsisEvent *event);
/* One line, the same in every locale: "button setup down", or a JSON object. */
char *apsis_event_format (const ApsisEvent *event);
char *apsis_event_format_json (const ApsisEvent *event);
