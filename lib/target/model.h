/* Display models, read from data files: the built-in ones, then `*.model` in `apsis/models` under the system's and the
 * user's data folders and in $APSIS_MODEL_PATH. A later file replaces an earlier model of the same name. */
#pragma once

#include <glib.h>

typedef enum
{
  APSIS_DIALECT_GLK,
  APSIS_DIALECT_GTT,
} ApsisDialect;

/* Versions compare as numbers. */
typedef guint16 ApsisFirmware;
#define APSIS_FIRMWARE(major, minor) ((ApsisFirmware) ((major) << 8 | (minor)))

gboolean apsis_firmware_parse (const char *text, ApsisFirmware *firmware, GError **error);
char *apsis_firmware_format (ApsisFirmware firmware);

typedef struct
{
  char *name;  /* as a project names it: "up", "a" */
  guint index; /* row × columns + column in the matrix, from 0; its factory code is 'A' + index */
  guint x, y;  /* its cell in a drawing of the keypad */
} ApsisKey;

typedef struct
{
  char *name;
  guint rows, columns;
  ApsisKey *keys;
  guint n_keys;
} ApsisKeypad;

/* A model file's correction to one command; the protocol layer gives the strings their meaning. */
typedef struct
{
  char *command;
  char *bytes;      /* or NULL */
  char *parameters; /* or NULL */
} ApsisOverride;

/* Models live as long as the program and never change. */
typedef struct ApsisModel ApsisModel;

struct ApsisModel
{
  char *name;
  char *file;
  const ApsisModel *variant_of; /* the USB and RS422 versions name their plain model */
  ApsisDialect dialect;
  int width, height;
  double dpi;
  GArray *module_types; /* guint; a virtual display reports the first */
  GArray *firmwares;    /* ApsisFirmware, ascending: the ones to offer. Any between the first and last is accepted. */
  const ApsisKeypad *keypad; /* or NULL */
  gboolean touch;
  gboolean buzzer;
  guint outputs;
  guint leds;           /* each driven by two outputs */
  char *note;           /* what is unconfirmed about it, or NULL */
  GPtrArray *overrides; /* ApsisOverride */
};

/* Every ApsisModel, by name. */
const GPtrArray *apsis_models (void);
/* Why files of the user's were passed over: a message for each. */
const GPtrArray *apsis_model_load_errors (void);
/* Ignores letter case. */
const ApsisModel *apsis_model_find (const char *name, GError **error);
/* The model that answers so, preferring one that has @firmware; or NULL. */
const ApsisModel *apsis_model_identify (ApsisDialect dialect, guint module_type, ApsisFirmware firmware);
ApsisFirmware apsis_model_oldest (const ApsisModel *model);
ApsisFirmware apsis_model_newest (const ApsisModel *model);
/* By name, ignoring case; or NULL. */
const ApsisKey *apsis_model_find_key (const ApsisModel *model, const char *name);
/* By its place in the matrix; or NULL. */
const ApsisKey *apsis_model_get_key (const ApsisModel *model, guint index);
