/* Arrows and other small signs, as stored pictures. A font need not have any of them. */
#pragma once

#include "compiler/widgets/menus/pens.h"

typedef enum
{
  APSIS_SIGN_RIGHT,
  APSIS_SIGN_LEFT,
  APSIS_SIGN_DOWN,
  APSIS_SIGN_UP,
  APSIS_SIGN_UP_DOWN,
  APSIS_SIGN_MINUS,
  APSIS_SIGN_PLUS,
  APSIS_SIGN_LOCK,
} ApsisSign;

/* The side of the square that a sign takes beside text of this height. It is odd. */
int apsis_sign_size (int font_height);
/* These return the picture's id. The first is a square of @size; the second has the size of @box. */
int apsis_keep_sign (ApsisBuild *build, const ApsisPens *pens, ApsisSign sign, ApsisPen pen, int size);
int apsis_keep_sign_button (ApsisBuild *build, const ApsisPens *pens, ApsisSign sign, ApsisPen pen, ApsisRect box);
