/* What a display sends to its host: replies, and events that nobody asked for. */
#pragma once

#include "protocol/command-set.h"

/* A GLK's messages have no framing, so exported projects keep to bytes that no key sends. A region reports its id plus
 * one of the first two; a screen reports the third, and then its id; an action's bytes follow the fourth and their
 * count. */
#define APSIS_GLK_PRESS 0x80
#define APSIS_GLK_RELEASE 0xA0
#define APSIS_GLK_SCREEN 0xF0
#define APSIS_GLK_DATA 0xF1
#define APSIS_GLK_SLIDER 83
/* The most that an action sends, for which every host has room. */
#define APSIS_MAX_SENT 32
/* On a GTT, a screen echoes this and its id in decimal. */
#define APSIS_GTT_SCREEN "screen "
/* Where in the scratchpad a display keeps the note that runtime/image-layout.h describes. */
#define APSIS_NOTE_PLACE 248

/* The bytes of a GLK's transfers. */
enum
{
  APSIS_ECHO_ACCEPT = 1,
  APSIS_ECHO_REFUSE = 8,
  APSIS_XMODEM_START = 1,
  APSIS_XMODEM_END = 4,
  APSIS_XMODEM_ACK = 6,
  APSIS_XMODEM_NAK = 0x15,
  APSIS_XMODEM_GO = 'C',
  APSIS_XMODEM_BLOCK = 128,
  APSIS_GLK_RESET_DONE = 0xD4,
};

typedef enum
{
  APSIS_MESSAGE_OTHER,
  APSIS_MESSAGE_KEY,    /* .id is the key's index */
  APSIS_MESSAGE_REGION, /* .id */
  APSIS_MESSAGE_TOUCH,  /* .x and .y */
  APSIS_MESSAGE_SLIDER, /* .id; .x and .y are where the knob is on a GLK, and both the value on a GTT */
  APSIS_MESSAGE_SCREEN, /* .id */
  APSIS_MESSAGE_REPLY,  /* .id is the command's first byte. Only a GTT's can be told from the bytes alone. */
  APSIS_MESSAGE_RESET,
  APSIS_MESSAGE_DATA, /* a GLK's; the bytes are those after the first two */
} ApsisMessageType;

typedef enum
{
  APSIS_PHASE_PRESS,
  APSIS_PHASE_RELEASE,
  APSIS_PHASE_MOVE, /* for a key, a repeat */
} ApsisPhase;

typedef struct
{
  ApsisMessageType type;
  ApsisPhase phase;
  guint id;
  int x, y;
  const guint8 *data; /* all its bytes, borrowed */
  gsize size;
} ApsisMessage;

/* Reads the message at the start of @data. FALSE when it is not complete. */
gboolean apsis_message_decode (const ApsisTarget *target, const guint8 *data, gsize size, ApsisMessage *message);
/* For a log. */
char *apsis_message_describe (const ApsisTarget *target, const ApsisMessage *message);
/* Reads the fields of @command's reply, without a GTT's header. */
gboolean apsis_reply_decode (const ApsisTarget *target, const ApsisCommand *command, ApsisReader *reader,
                             ApsisArg fields[APSIS_MAX_REPLY_FIELDS]);

/* The standard rates, likeliest first, ending with 0. */
extern const guint apsis_baud_rates[];
/* The GLK's code for one of them, or 0; and the rate that any code gives. */
guint apsis_glk_baud_code (guint baud);
guint apsis_glk_baud_rate (guint code);

/* Appends a block: start byte, @number twice, up to 128 of the bytes with padding, and the checksum. */
void apsis_xmodem_pack (GByteArray *out, guint number, const guint8 *data, gsize size);
