/* The layout of a program's image, on which the compiler and the runtime agree.
 *
 * Its first byte is the size of a word, 2 or 3. Words have their low byte first. A count has seven bits in each byte,
 * the lowest first, and bit 7 set in all but the last. No routine or record lies at address 0. */
#pragma once

/* The words that follow the first byte. */
enum
{
  APSIS_RT_TRAITS,
  APSIS_RT_N_SCREENS,
  APSIS_RT_SCREENS,   /* a word for each screen of each edition: its record */
  APSIS_RT_OUTPUTS,   /* a screen's record, whose items are the LEDs, the outputs and the backlight */
  APSIS_RT_WINDOW,    /* no step begins while so many bytes are unconfirmed */
  APSIS_RT_PERIOD,    /* milliseconds between two signs of life */
  APSIS_RT_PACE,      /* bytes in a second, for a display that is not heard */
  APSIS_RT_SEAL,      /* the design's fingerprint: APSIS_RT_SEAL_SIZE bytes */
  APSIS_RT_ANSWERS,   /* the bytes with which a GLK without scripts may answer a mark, and then 0 */
  APSIS_RT_KEYS,      /* the indexes of the keys, each plus 1, and then 0 */
  APSIS_RT_INIT,      /* routines from here on */
  APSIS_RT_WATCH,     /* runs after variables have changed */
  APSIS_RT_ASK,       /* (again) has the display send its note, or its seal file and a mark's answer */
  APSIS_RT_MARK,      /* has it answer once it has carried out all that came before */
  APSIS_RT_CLAIM,     /* (owner) writes the owner and APSIS_RT_CLAIMED to its note */
  APSIS_RT_TAKE_OVER, /* has it report touches and keys, and do nothing about them */
  APSIS_RT_FINISH,    /* shows what has been held back */
  APSIS_RT_CLEAR,
  APSIS_RT_DELAY, /* (milliseconds) */
  APSIS_RT_N_FIELDS
};

enum
{
  APSIS_RT_IS_GTT = 1,
  APSIS_RT_HAS_SCRIPTS = 2,
  APSIS_RT_HAS_TOUCH = 4,
  APSIS_RT_NEEDS_HOST = 8,
  APSIS_RT_KEYS_RELEASE = 16,  /* the display reports when a key is let go */
  APSIS_RT_TELLS_TOUCHES = 32, /* the host program wants the places of touches */
  APSIS_RT_CROWDS = 64         /* it has more pop-ups than can be open at once */
};

/* A display with scripts keeps a note in its scratchpad. The start script writes the seal and no owner; a screen's own
 * script writes APSIS_RT_UNCLAIMED and its id, high byte first. A mark reads the claim. */
enum
{
  APSIS_RT_SEAL_SIZE = 4,
  APSIS_RT_NOTE_OWNER = 4,
  APSIS_RT_NOTE_CLAIM = 5,
  APSIS_RT_NOTE_SCREEN = 6,
  APSIS_RT_NOTE_SIZE = 8,

  APSIS_RT_NO_OWNER = 0,
  APSIS_RT_OWNER_FOLLOWS = 1,
  APSIS_RT_OWNER_DRIVES = 2,

  APSIS_RT_CLAIMED = 0xF2,
  APSIS_RT_UNCLAIMED = 0xF3,
  APSIS_RT_NOTE_FOLLOWS = 0xF4 /* a GLK echoes this before its note */
};

/* The words of a screen's record. Unless the design needs a host, three more follow its items for each that shows a
 * variable: a setter; 1 more than the place of the array, or 0 for any; and the item. A word of 0 ends those. */
enum
{
  APSIS_RT_SCREEN_ID,
  APSIS_RT_SCREEN_FLAGS,
  APSIS_RT_SCREEN_BOX,      /* four counts: x, y, width and height; 0 unless it is a pop-up */
  APSIS_RT_SCREEN_STAYS,    /* the byte that says whether its condition holds, or 0 */
  APSIS_RT_SCREEN_TIMEOUT,  /* seconds, or 0 */
  APSIS_RT_SCREEN_ENTER,    /* (whether the screen was gone back to) a routine, or 0 */
  APSIS_RT_SCREEN_CONTROLS, /* the topmost first, and then a word of 0 */
  APSIS_RT_SCREEN_N_ITEMS,
  APSIS_RT_SCREEN_ITEMS /* routines from here on; the first draws what never changes */
};

/* What that byte is, if not 0. */
enum
{
  APSIS_RT_HOLDS = 1,
  APSIS_RT_CROWDED_OUT /* it holds, and the pop-up opens again when there is room */
};

enum
{
  APSIS_RT_INTERNAL = 1 /* an editor, which a host program does not hear of */
};

/* A control is a word, its routine; a byte of these flags; a byte, its region or key; and for a touch, its box. The
 * routine takes a phase, and x and y or the key. For a press it returns one of the verdicts below. */
enum
{
  APSIS_RT_BY_TOUCH = 1,
  APSIS_RT_BY_REGION = 2,
  APSIS_RT_BY_KEY = 4,
  APSIS_RT_BY_ANY_KEY = 8,
  APSIS_RT_RELEASE_FOLLOWS = 16 /* from a display on its own, even if the press has changed the screen */
};

enum
{
  APSIS_RT_PASSED, /* to the controls beneath */
  APSIS_RT_TAKEN,
  APSIS_RT_SWALLOWED /* nothing comes of it, or of its release */
};

enum
{
  APSIS_RT_PRESS,
  APSIS_RT_RELEASE,
  APSIS_RT_MOVE,
  APSIS_RT_REPEAT,
  APSIS_RT_CANCEL, /* a release that came under another screen, or never came */
  APSIS_RT_SLIDE   /* the display's own slider has moved; x and y are what it reported */
};

/* What an item's routine is run for. */
enum
{
  APSIS_RT_PROBE,  /* only to see whether its bytes have changed: nothing is sent or stored */
  APSIS_RT_UPDATE, /* over what it drew before */
  APSIS_RT_FRESH   /* on a cleared place */
};

/* A text is a byte of these, UTF-8, and a 0. As a value it is its place in the bytes; or −1 minus its address in the
 * image; or APSIS_RT_GIVEN plus a place in what the caller gave, which has no such first byte. */
enum
{
  APSIS_RT_TEXT_UNKNOWN,
  APSIS_RT_TEXT_WHOLE,
  APSIS_RT_TEXT_CUT
};

#define APSIS_RT_GIVEN 0x800000L
/* The first of the bytes, in which a number is spelt. */
#define APSIS_RT_SCRATCH 24
#define APSIS_RT_LONGEST_LINE 200
#define APSIS_RT_STACK 44

/* The words of a format. */
enum
{
  APSIS_RT_FORMAT_FONT,
  APSIS_RT_FORMAT_ROOM, /* pixels, or 0 for no limit */
  APSIS_RT_FORMAT_UNIT,
  APSIS_RT_FORMAT_DECIMALS /* plus APSIS_RT_TRIM to leave out zeros at the end */
};

#define APSIS_RT_TRIM 16

/* The words of a font. Runs of characters follow: three counts, of the characters, the first of them, and their width;
 * a byte, the first one's code, or 0 to send UTF-8; and if the width is 0, a byte for each. A count of 0 ends them. */
enum
{
  APSIS_RT_FONT_POINT,    /* a character */
  APSIS_RT_FONT_CUT,      /* a text that ends what was cut short */
  APSIS_RT_FONT_OVERFLOW, /* a character that stands for a number with no room */
  APSIS_RT_FONT_RUNS
};

/* The instructions of a stack machine whose values are numbers, or NaN for unknown. Beside each: its operands, then
 * what it takes from the stack, in brackets. A byte from APSIS_RT_OP_SMALL up pushes how far above that it is. */
enum
{
  APSIS_RT_OP_RETURN,
  APSIS_RT_OP_RESULT,      /* (value) */
  APSIS_RT_OP_LOOP,        /* count: how far back from its end */
  APSIS_RT_OP_JUMP,        /* count: the bytes to pass over */
  APSIS_RT_OP_JUMP_UNLESS, /* count (condition) */
  APSIS_RT_OP_CALL,        /* count (so many arguments, routine) */
  APSIS_RT_OP_DROP,        /* (value) */
  APSIS_RT_OP_LOCALS,      /* count: the size of the frame, arguments included */
  APSIS_RT_OP_LOCAL,       /* count */
  APSIS_RT_OP_SET_LOCAL,   /* count (value) */

  APSIS_RT_OP_INTEGER, /* count */
  APSIS_RT_OP_ADDRESS, /* word */
  APSIS_RT_OP_UNKNOWN,
  APSIS_RT_OP_AT,         /* (index), which is added to the place of the next of these six */
  APSIS_RT_OP_NUMBER,     /* count */
  APSIS_RT_OP_SET_NUMBER, /* count (value) */
  APSIS_RT_OP_BYTE,       /* count; 255 is unknown */
  APSIS_RT_OP_SET_BYTE,   /* count (value) */
  APSIS_RT_OP_TABLE_BYTE, /* word */
  APSIS_RT_OP_TABLE_WORD, /* word */

  APSIS_RT_OP_NEGATE, /* (a) */
  APSIS_RT_OP_NOT,
  APSIS_RT_OP_KNOWN,
  APSIS_RT_OP_FLOOR,
  APSIS_RT_OP_ROUND, /* count: decimals (a) */
  APSIS_RT_OP_ADD,   /* (a, b) */
  APSIS_RT_OP_SUBTRACT,
  APSIS_RT_OP_MULTIPLY,
  APSIS_RT_OP_DIVIDE, /* by 0 gives unknown */
  APSIS_RT_OP_MODULO,
  APSIS_RT_OP_MINIMUM,
  APSIS_RT_OP_MAXIMUM,
  APSIS_RT_OP_LESS, /* comparisons with unknown are false */
  APSIS_RT_OP_AT_MOST,
  APSIS_RT_OP_EQUAL,
  APSIS_RT_OP_DIFFERENT,
  APSIS_RT_OP_AND,
  APSIS_RT_OP_OR,
  APSIS_RT_OP_CHOOSE, /* (condition, a, b) */
  APSIS_RT_OP_SPREAD, /* (value, minimum, maximum, from, to): the nearest whole number; from, for unknown */

  APSIS_RT_OP_PUT,      /* count, and so many bytes */
  APSIS_RT_OP_PUT_BYTE, /* (value) */
  APSIS_RT_OP_PUT_WORD, /* (value): 16 bits, in the display's order */
  APSIS_RT_OP_NOTE,     /* (whole number), which counts in a probe as if it were sent */
  APSIS_RT_OP_YIELD,    /* ends a step. The stack is lost. */

  APSIS_RT_OP_FIT_NUMBER, /* word: format (value); gives the width */
  APSIS_RT_OP_FIT_TEXT,   /* word: format (text); gives the width */
  APSIS_RT_OP_PUT_FITTED,
  APSIS_RT_OP_COPY_TEXT, /* count: bytes, count: characters (to, from); gives whether it changed */
  APSIS_RT_OP_SAME_TEXT, /* (a, b) */
  APSIS_RT_OP_GIVEN,     /* (place): a byte that the caller gave, or unknown past their end */

  APSIS_RT_OP_MODE,
  APSIS_RT_OP_HOSTED,    /* whether the host, and not the display, answers touches and keys */
  APSIS_RT_OP_PRESSED,   /* the routine of the control that looks pressed, or 0 */
  APSIS_RT_OP_AREA,      /* a box: ends the item if a pop-up lies over that */
  APSIS_RT_OP_KEY,       /* (whole number from 0), which a probe gives in place of a hash */
  APSIS_RT_OP_SHOWN,     /* count: item; the key with which it was drawn, or less than 0 */
  APSIS_RT_OP_STALE,     /* count: item, which is to be drawn fresh */
  APSIS_RT_OP_FORCE,     /* count: item, which is to be updated */
  APSIS_RT_OP_MOVED,     /* (from, to): what one item has drawn is now another's, and the first is to be drawn fresh */
  APSIS_RT_OP_BUSY,      /* the display will take long over what was sent */
  APSIS_RT_OP_HOLD_BACK, /* the display shows nothing more until APSIS_RT_FINISH */

  APSIS_RT_OP_REDRAW,

  APSIS_RT_OP_GO, /* (screen) */
  APSIS_RT_OP_BACK,
  APSIS_RT_OP_EDITION, /* (edition) */
  APSIS_RT_OP_ACT,     /* (routine), which may wait */
  APSIS_RT_OP_WAIT,    /* (milliseconds). The stack is lost. */
  APSIS_RT_OP_QUEUE,   /* (routine), which sends its bytes when the line has room */
  APSIS_RT_OP_REPEAT,  /* the control that is being pressed repeats while it is held */
  APSIS_RT_OP_EVENT,   /* count: type (name, index, value) */
  APSIS_RT_OP_DATA,    /* count, and so many bytes */

  APSIS_RT_N_OPS,
  APSIS_RT_OP_PACKED = 80,
  APSIS_RT_OP_SMALL = 128
};

/* A byte from APSIS_RT_OP_PACKED up is one of these with a count below eight: eight bytes for each, in this order. */
#define APSIS_RT_PACKED_OPS                                                                                            \
  APSIS_RT_OP_LOCAL, APSIS_RT_OP_SET_LOCAL, APSIS_RT_OP_CALL, APSIS_RT_OP_NUMBER, APSIS_RT_OP_PUT, APSIS_RT_OP_EVENT

/* A packed image is in pages of 256 bytes, each a row of phrases. A phrase is a byte of these fields; bytes that stand
 * for themselves; a distance, if it has one; and then it stands for bytes that lie so far back in the whole image. A
 * field that is full is replaced by the next byte. A distance from 128 up is two bytes, high first and with bit 7 set.
 */
enum
{
  APSIS_RT_PHRASE_COPIED = 15,
  APSIS_RT_PHRASE_HAS_DISTANCE = 16, /* otherwise that of the page's phrase before */
  APSIS_RT_PHRASE_PLAIN_SHIFT = 5,
  APSIS_RT_PHRASE_PLAIN = 7
};
