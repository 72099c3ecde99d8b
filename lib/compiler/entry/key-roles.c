/* What a keypad's keys mean where a screen does not bind them. */
#include "compiler/entry/key-roles.h"

#include "base/error.h"
#include "base/i18n.h"
#include "program/table.h"

static const char *const role_names[] = {
  [APSIS_ROLE_NONE] = "none",     [APSIS_ROLE_UP] = "up",
  [APSIS_ROLE_DOWN] = "down",     [APSIS_ROLE_LEFT] = "left",
  [APSIS_ROLE_RIGHT] = "right",   [APSIS_ROLE_ENTER] = "accept",
  [APSIS_ROLE_CANCEL] = "cancel", [APSIS_ROLE_BACKSPACE] = "backspace",
  [APSIS_ROLE_SIGN] = "sign",     [APSIS_ROLE_POINT] = "point",
};

/* A telephone's arrangement, of which the first four columns do all that is needed: a keypad of 16 keys is often wired
 * to a connector for 25. */
static const char *const matrix[4][5] = {
  { "1", "2", "3", "up", "left" },
  { "4", "5", "6", "down", "right" },
  { "7", "8", "9", "backspace", "sign" },
  { "cancel", "0", "accept", "point", "none" },
};

static int
parse_role (const char *name)
{
  if (g_ascii_isdigit (name[0]) && name[1] == '\0')
    return name[0];
  for (guint role = 0; role < G_N_ELEMENTS (role_names); role++)
    if (g_ascii_strcasecmp (name, role_names[role]) == 0)
      return (int) role;
  return *name == '\0' ? APSIS_ROLE_NONE : -1;
}

static const char *
usual_role (const ApsisKey *key)
{
  static const char *const named[][2] = { { "centre", "accept" },
                                          { "top-left", "cancel" },
                                          { "bottom-left", "backspace" } };

  if (key->name[1] == '\0')
    return key->y < G_N_ELEMENTS (matrix) && key->x < G_N_ELEMENTS (matrix[0]) ? matrix[key->y][key->x] : "none";
  for (guint i = 0; i < G_N_ELEMENTS (named); i++)
    if (g_str_equal (key->name, named[i][0]))
      return named[i][1];
  return key->name;
}

gboolean
apsis_key_roles_read (ApsisKeyRoles *roles, const ApsisNode *project, const ApsisModel *model, GError **error)
{
  g_auto (GStrv) given = apsis_node_dup_texts (apsis_node_child (project, "entry", 0), "keys");
  guint n_given = g_strv_length (given), n_keys = model->keypad != NULL ? model->keypad->n_keys : 0;
  const char *unknown = NULL;

  *roles = (ApsisKeyRoles){ { APSIS_ROLE_NONE } };
  for (guint i = 0; i < n_keys; i++)
    {
      const ApsisKey *key = &model->keypad->keys[i];
      const char *name = n_given == 0 ? usual_role (key) : i < n_given ? g_strstrip (given[i]) : "";
      int role = parse_role (name);

      unknown = role < 0 && unknown == NULL ? name : unknown;
      roles->roles[MIN (key->index, APSIS_MAX_KEY_INDEX)] = MAX (role, 0);
    }
  if (unknown != NULL)
    return apsis_fail (
        error, G_IO_ERROR_INVALID_DATA,
        _ ("“%s” is no role for a key. Use a digit, up, down, left, right, accept, cancel, backspace, sign, point or none."),
        unknown);
  return n_keys == 0 || n_given <= n_keys
         || apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("It lists %u keys, and a %s has %u."), n_given, model->name,
                        n_keys);
}

gboolean
apsis_key_roles_have (const ApsisKeyRoles *roles, guint8 role)
{
  return memchr (roles->roles, role, sizeof roles->roles) != NULL;
}

void
apsis_key_roles_replace (ApsisKeyRoles *roles, guint8 role, guint8 other)
{
  for (guint i = 0; i < sizeof roles->roles; i++)
    roles->roles[i] = roles->roles[i] == role ? other : roles->roles[i];
}

ApsisTerm
apsis_key_roles_look_up (const ApsisKeyRoles *roles, ApsisCodes *codes, ApsisTerm key)
{
  ApsisCode *table = apsis_table_new (codes);
  guint count = sizeof roles->roles;

  while (count > 0 && roles->roles[count - 1] == APSIS_ROLE_NONE)
    count--;
  for (guint i = 0; i < count; i++)
    apsis_table_add_byte (table, roles->roles[i]);
  apsis_table_add_byte (table, APSIS_ROLE_NONE);
  return apsis_table_byte (table, apsis_minimum (key, apsis_constant (count)));
}
