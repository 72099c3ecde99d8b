/* A display's settings and self-tests, as a table from which a form or a listing is made. Values are text. */
#pragma once

#include "link/link.h"

typedef enum
{
  APSIS_SETTING_ACTION, /* takes no value */
  APSIS_SETTING_SWITCH, /* "on" or "off" */
  APSIS_SETTING_NUMBER, /* from .minimum to .maximum */
  APSIS_SETTING_CHOICE, /* the name of one of .choices */
  APSIS_SETTING_TEXT,   /* as .help explains */
} ApsisSettingType;

typedef enum
{
  APSIS_SAVED_NEVER, /* lasts until the power is cycled */
  APSIS_SAVED_ON_REQUEST,
  APSIS_SAVED_ALWAYS, /* every change writes to flash */
} ApsisSaving;

typedef struct
{
  const char *name;
  const char *title; /* marked with N_() */
  int value;
} ApsisSettingChoice;

typedef struct
{
  char *name;          /* "contrast", "output-2" */
  char *title;         /* this and the next three are translated */
  const char *group;   /* settings of one group are neighbours in the list */
  const char *help;    /* or NULL */
  const char *warning; /* to be shown, and agreed to, before it is set; or NULL */
  ApsisSettingType type;
  int minimum, maximum;
  const ApsisSettingChoice *choices; /* ends with a NULL name */
  const char *initial;               /* the factory's value, or an example */
  ApsisSaving saving;
  gboolean readable; /* a display cannot report most of its settings */
} ApsisSetting;

/* Every ApsisSetting that @target has. */
GPtrArray *apsis_settings_list (const ApsisTarget *target);
/* Borrowed from @settings. Ignores letter case. */
const ApsisSetting *apsis_settings_find (const GPtrArray *settings, const char *name, GError **error);
/* "Saved to flash": translated. */
const char *apsis_saving_describe (ApsisSaving saving);
/* "0–255", "on, off" */
char *apsis_setting_describe_values (const ApsisSetting *setting);
/* The setting's .warning, unless @value (or NULL) is free of that risk. */
const char *apsis_setting_get_warning (const ApsisSetting *setting, const char *value);
/* Whether its value is the line's rate, which a link knows without asking. */
gboolean apsis_setting_is_baud_rate (const ApsisSetting *setting);
/* The bytes that set it, or why @value will not do. */
GBytes *apsis_setting_encode (const ApsisTarget *target, const char *name, const char *value, gboolean save,
                              GError **error);

/* @save matters for APSIS_SAVED_ON_REQUEST. Calibration waits for the user's touches. */
gboolean apsis_link_set_setting (ApsisLink *link, const char *name, const char *value, gboolean save, GError **error);
char *apsis_link_get_setting (ApsisLink *link, const char *name, GError **error);
