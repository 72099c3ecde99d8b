/* Scenarios: what is done to a running panel, and what it must then show, one step a line. */
#pragma once

#include <gio/gio.h>

#define APSIS_MAX_SCENARIO_LINE 4096
#define APSIS_MAX_SCENARIO_STEPS 100000
#define APSIS_MAX_WAIT_SECONDS 86400

typedef enum
{
  APSIS_CUE_NOTHING, /* a blank line, or a comment */
  APSIS_CUE_ORDER,   /* .text is a line for the host: NAME=VALUE, “show SCREEN” … */
  APSIS_CUE_TAP,     /* .aim */
  APSIS_CUE_PRESS,   /* .aim; it is held until a release */
  APSIS_CUE_MOVE,    /* .aim */
  APSIS_CUE_RELEASE,
  APSIS_CUE_WAIT, /* .seconds */
  APSIS_CUE_POWER_CYCLE,
  APSIS_CUE_EXPECT_SCREEN,  /* .name */
  APSIS_CUE_EXPECT_VALUE,   /* .name and .text */
  APSIS_CUE_EXPECT_TEXT,    /* .text */
  APSIS_CUE_EXPECT_NO_TEXT, /* .text */
  APSIS_CUE_EXPECT_PICTURE, /* .name is its path */
  APSIS_CUE_EXPECT_LED,     /* .number from 1; .text is its colour */
  APSIS_CUE_EXPECT_OUTPUT,  /* .number from 1; .text is "on" or "off" */
  APSIS_CUE_SCREENSHOT,     /* .name is its path */
} ApsisCueType;

typedef enum
{
  APSIS_AIM_WIDGET, /* .name */
  APSIS_AIM_TEXT,   /* .text */
  APSIS_AIM_PLACE,  /* .x and .y */
  APSIS_AIM_KEY,    /* .name */
} ApsisAim;

/* One step. */
typedef struct
{
  ApsisCueType type;
  guint line; /* from 1 */
  ApsisAim aim;
  char *name, *text;
  int x, y;
  guint number;
  double seconds;
} ApsisCue;

/* @line is UTF-8. The caller adds the file and the line's number to an error. */
ApsisCue *apsis_cue_parse (const char *line, GError **error);
void apsis_cue_free (ApsisCue *cue);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisCue, apsis_cue_free)

/* Each ApsisCue that does something. An error begins with @name and the line's number. */
GPtrArray *apsis_scenario_parse (const char *text, const char *name, GError **error);
GPtrArray *apsis_scenario_read (const char *path, GError **error);

/* @text as a step must have it: in quotes, or with @always unset, bare where that reads back the same. */
char *apsis_scenario_quote (const char *text, gboolean always);
