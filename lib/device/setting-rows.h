/* The table behind device-settings.h. */
#pragma once

#include "device/device-settings.h"

typedef enum
{
  APSIS_FORM_NUMBERS, /* one for each parameter of the command */
  APSIS_FORM_BAUD_CODE,
  APSIS_FORM_BYTES,
  APSIS_FORM_KEY_CODES,
  APSIS_FORM_LED,
} ApsisSettingForm;

typedef enum
{
  APSIS_EACH_NONE,
  APSIS_EACH_OUTPUT,
  APSIS_EACH_LED,
} ApsisSettingEach;

typedef struct
{
  /* The texts are marked with N_(). A group holds until the next row that names one. */
  const char *name, *title, *group, *help, *warning;
  ApsisSettingType type;
  int minimum, maximum;
  const ApsisSettingChoice *choices;
  const char *initial;
  ApsisSettingEach each; /* there is one for each of these, and its number is the first argument */
  ApsisSettingForm form;
  ApsisCommandId command;    /* a target has the setting if it has this */
  ApsisCapabilities needs;   /* and these */
  ApsisCommandId instead[3]; /* by value: a command that is sent in its place, with no value */
  ApsisCommandId saving;     /* the same command, but saved */
  ApsisCommandId query;
  gboolean calibrates; /* the display answers with the outcome, perhaps after the user's touches */
  gboolean silences;   /* the display may answer nothing afterwards */
} ApsisSettingRow;

/* Each ends with a NULL name. Of rows with one name, the first that a target has counts. */
extern const ApsisSettingRow apsis_glk_setting_rows[], apsis_gtt_setting_rows[];
