/* New pop-ups, laid out for the project's display. */
#pragma once

#include "project/node.h"

typedef enum
{
  APSIS_POPUP_EMPTY,   /* a frame */
  APSIS_POPUP_MESSAGE, /* a text, and OK */
  APSIS_POPUP_CONFIRM, /* a question, with No and Yes */
} ApsisPopupStyle;

/* Adds it after the last screen, to be shown on the canvas over the screen with the uid @over. Returns its uid. */
guint apsis_edit_add_popup (ApsisNode **project, const ApsisTarget *target, ApsisPopupStyle style, guint over);
