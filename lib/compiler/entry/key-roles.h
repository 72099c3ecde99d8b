/* What a keypad's keys mean where a screen does not bind them. */
#pragma once

#include "program/code.h"
#include "project/node.h"

#define APSIS_MAX_KEY_INDEX 63

/* A key that types a character has that character's ASCII code as its role. */
typedef enum
{
  APSIS_ROLE_NONE,
  APSIS_ROLE_UP,
  APSIS_ROLE_DOWN,
  APSIS_ROLE_LEFT,
  APSIS_ROLE_RIGHT,
  APSIS_ROLE_ENTER,
  APSIS_ROLE_CANCEL,
  APSIS_ROLE_BACKSPACE,
  APSIS_ROLE_SIGN,
  APSIS_ROLE_POINT,
  /* Only an editor's own keys, on the screen, have these. */
  APSIS_ROLE_SHIFT,
  APSIS_ROLE_SYMBOLS,
  APSIS_ROLE_LETTERS,
  APSIS_ROLE_SPACE,
  APSIS_ROLE_PAGE_UP,
  APSIS_ROLE_PAGE_DOWN,
  APSIS_N_ROLES
} ApsisRole;

typedef struct
{
  guint8 roles[APSIS_MAX_KEY_INDEX + 1]; /* by a key's index */
} ApsisKeyRoles;

/* Those that the project's "entry" gives, or else the usual ones for the model's keypad. After an error, which names a
 * word that is no role, the rest are still filled in. */
gboolean apsis_key_roles_read (ApsisKeyRoles *roles, const ApsisNode *project, const ApsisModel *model, GError **error);
gboolean apsis_key_roles_have (const ApsisKeyRoles *roles, guint8 role);
void apsis_key_roles_replace (ApsisKeyRoles *roles, guint8 role, guint8 other);
/* The role of the key with the index @key, as the program runs. */
ApsisTerm apsis_key_roles_look_up (const ApsisKeyRoles *roles, ApsisCodes *codes, ApsisTerm key);
