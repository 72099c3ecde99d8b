/* The rows of the command tables, which drive the encoder, the decoder, script text and the reference pages. */
#pragma once

#include "base/bytes.h"
#include "target/target.h"

#define APSIS_COMMAND_PREFIX 0xFE
#define APSIS_MAX_OPCODE 5
#define APSIS_MAX_PARAMS 14
#define APSIS_MAX_REPLY_FIELDS 8
/* A string with no end in this many bytes is not waited for. */
#define APSIS_MAX_STRING 16384

/* Others can lock a 16 KB GLK out until its override jumper is fitted. */
#define APSIS_GLK_LEAST_DIVISOR 12
#define APSIS_GLK_GREATEST_DIVISOR 2047

/* Numbers and counts are in the dialect's byte order. Beside each: what of ApsisArg holds it. */
typedef enum
{
  APSIS_PARAM_END,
  APSIS_PARAM_U8,        /* number */
  APSIS_PARAM_U16,       /* number */
  APSIS_PARAM_S16,       /* number */
  APSIS_PARAM_U32,       /* number */
  APSIS_PARAM_FLOAT,     /* number: the 32 bits */
  APSIS_PARAM_STRING,    /* data, without the NUL that ends it on the wire */
  APSIS_PARAM_UTF8,      /* the same, meant as UTF-8 */
  APSIS_PARAM_UTF16,     /* data: little-endian units, which follow their 16-bit count */
  APSIS_PARAM_BYTES,     /* data: exactly .size bytes */
  APSIS_PARAM_KEY_CODES, /* data: a byte for each place in the keypad's matrix; a command set turns it into BYTES */
  APSIS_PARAM_BYTES_L8,  /* data, which follows its 8-bit length */
  APSIS_PARAM_BYTES_L16, /* data, which follows its 16-bit length */
  APSIS_PARAM_WORDS_L8,  /* data: signed 16-bit words as on the wire, which follow their 8-bit count */
  APSIS_PARAM_WORDS_L32, /* data: 16-bit words as on the wire, which follow their 32-bit count */
  APSIS_PARAM_BITMAP,    /* data: a GLK bitmap, with its width and height bytes */
  APSIS_PARAM_TEXT,      /* GTT25. number: the encoding (0 UTF-16LE, 1 ASCII, 2 UTF-8); data */
  APSIS_PARAM_NUMBER,    /* GTT25. number: the type byte; data: the 1, 2 or 4 bytes of the value */
  APSIS_PARAM_REST,      /* data: all that is left of a reply */
} ApsisParamType;

typedef struct
{
  const char *name;
  gint32 value;
} ApsisEnumValue;

typedef struct
{
  const char *name;
  const ApsisEnumValue *values; /* ends with a NULL name */
  gboolean sums;                /* a number may be the sum of several values, which then ascend */
} ApsisEnum;

/* What a parameter identifies, so that script text can use a project's names for it. */
typedef enum
{
  APSIS_REFERS_NOTHING,
  APSIS_REFERS_FONT,
  APSIS_REFERS_BITMAP,
  APSIS_REFERS_SCRIPT,
  APSIS_REFERS_NINE_SLICE,
  APSIS_REFERS_ANIMATION,
  APSIS_REFERS_WIDGET,
} ApsisRefers;

/* Each row has room for two dozen of these, so they are kept small. */
typedef struct
{
  const char *name;
  const ApsisEnum *values; /* names for a number, or NULL */
  guint32 value;
  guint16 size; /* of APSIS_PARAM_BYTES; 1 for APSIS_PARAM_WORDS_L8 whose count is of bytes */
  ApsisParamType type : 8;
  ApsisRefers refers : 4;
  guint fixed : 1; /* the number is always @value; this tells apart rows that share their bytes */
  guint spare : 1; /* a fixed one that is read whatever its number */
} ApsisParam;

typedef enum
{
  APSIS_DOCUMENTED,
  APSIS_CONFIRMED,
  APSIS_DISPUTED,
} ApsisEvidence;

typedef enum
{
  APSIS_COMMAND_TRANSFER = 1 << 0,   /* a file transfer follows the parameters */
  APSIS_COMMAND_ALIAS = 1 << 1,      /* another way to write a row: assembled, but never decoded */
  APSIS_COMMAND_SAVED = 1 << 2,      /* always writes to flash */
  APSIS_COMMAND_REMEMBERED = 1 << 3, /* writes to flash while Remember is on */
  APSIS_COMMAND_LIKE_GLK = 1 << 4,   /* a GTT row that means what the GLK's of that name does, in other words */
} ApsisCommandFlags;

typedef struct
{
  const char *name;
  guint8 bytes[APSIS_MAX_OPCODE]; /* after the prefix */
  guint8 n_bytes;
  ApsisParam params[APSIS_MAX_PARAMS + 1];
  ApsisParam reply[APSIS_MAX_REPLY_FIELDS + 1];
  ApsisFirmware since; /* the first version that has it, or 0 */
  ApsisFirmware until; /* the first that no longer has it, or 0 */
  ApsisCapabilities needs;
  ApsisEvidence evidence;
  ApsisCommandFlags flags;
  const char *summary; /* one sentence, marked with N_() */
  /* Set where a quirk or a model file changed the row, or the wire departs from the manual: @params keeps its order,
   * and the wire has params[wire_order[i]] as its i-th. */
  gboolean overridden;
  guint8 wire_order[APSIS_MAX_PARAMS];
} ApsisCommand;

/* The rows of one subject. */
typedef struct
{
  const char *title;            /* marked with N_() */
  const ApsisCommand *commands; /* ends with a NULL name */
} ApsisCommandGroup;

/* Each ends with a NULL title. */
const ApsisCommandGroup *apsis_glk_command_groups (void);
const ApsisCommandGroup *apsis_gtt_command_groups (void);
const ApsisCommandGroup *apsis_command_groups (ApsisDialect dialect);

typedef struct
{
  gint64 number;
  const guint8 *data; /* borrowed */
  gsize size;
} ApsisArg;

/* A command with an argument for each of its parameters, fixed ones included. */
typedef struct
{
  const ApsisCommand *command;
  ApsisArg args[APSIS_MAX_PARAMS];
} ApsisCall;

guint apsis_params_count (const ApsisParam *params);
/* FALSE for a type that is not a whole number. */
gboolean apsis_param_range (const ApsisParam *param, gint64 *minimum, gint64 *maximum);
/* The argument for the parameter called @name, or NULL: for rows whose parameters differ between firmware versions. */
const ApsisArg *apsis_call_find (const ApsisCall *call, const char *name);
ApsisByteOrder apsis_dialect_byte_order (ApsisDialect dialect);

/* The bytes that a number takes; 0 for other types. */
guint apsis_param_width (const ApsisParam *param);

/* Data that follows a count of @width bytes, in units of @unit bytes. Both are 0 for other types. */
typedef struct
{
  guint width, unit;
} ApsisCounted;

ApsisCounted apsis_param_counted (const ApsisParam *param);
/* The bytes that follow the type byte of an APSIS_PARAM_NUMBER; 0 for an unknown type. */
guint apsis_number_type_width (gint64 type);
/* "u8", "string": as in model files and the reference pages. */
const char *apsis_param_type_name (ApsisParamType type);

/* The parameter that stands at @position on the wire. */
static inline guint
apsis_command_wire_index (const ApsisCommand *command, guint position)
{
  return command->overridden ? command->wire_order[position] : position;
}

/* How many bytes before the end of @command its parameter @name begins. It and those behind it must be numbers. */
guint apsis_command_locate_from_end (const ApsisCommand *command, const char *name, guint *width);
