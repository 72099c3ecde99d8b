/* The format of model files. */
#include "target/model-file.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"

static ApsisKey seven_keys[] = {
  { "top-left", 0, 0, 0 }, { "up", 1, 2, 0 },          { "right", 2, 3, 1 }, { "left", 3, 1, 1 },
  { "centre", 4, 2, 1 },   { "bottom-left", 6, 0, 2 }, { "down", 7, 2, 2 },
};
static const ApsisKeypad seven = {
  .name = "7-tactile", .rows = 3, .columns = 3, .keys = seven_keys, .n_keys = G_N_ELEMENTS (seven_keys)
};

/* Keys in a plain matrix are called by their factory codes. */
static const ApsisKeypad *
matrix (guint side)
{
  static ApsisKeypad keypads[6];
  static ApsisKey keys[6][25];
  static char names[25][2];

  for (guint i = 0; i < side * side; i++)
    {
      names[i][0] = (char) ('a' + i);
      keys[side][i] = (ApsisKey){ .name = names[i], .index = i, .x = i % side, .y = i / side };
    }
  keypads[side] = (ApsisKeypad){ .name = side == 4 ? "16-matrix" : "25-matrix",
                                 .rows = side,
                                 .columns = side,
                                 .keys = keys[side],
                                 .n_keys = side * side };
  return &keypads[side];
}

static gboolean
parse_uint (const char *text, guint maximum, guint *value)
{
  char *end;
  guint64 number = g_ascii_strtoull (text, &end, g_ascii_strncasecmp (text, "0x", 2) == 0 ? 16 : 10);

  *value = number;
  return end != text && *end == '\0' && number <= maximum;
}

static gboolean
parse_bool (const char *text, gboolean *value)
{
  *value = g_strv_contains ((const char *[]){ "true", "yes", "on", "1", NULL }, text);
  return *value || g_strv_contains ((const char *[]){ "false", "no", "off", "0", NULL }, text);
}

static gboolean
parse_list (const char *text, GArray *list, gboolean versions)
{
  /* In versions without a point, the comma is a decimal one. */
  g_auto (GStrv) items = g_strsplit_set (text, versions && strchr (text, '.') == NULL ? "; " : ";, ", -1);

  g_array_set_size (list, 0);
  for (char **item = items; *item != NULL; item++)
    {
      ApsisFirmware firmware;
      guint type;

      if (*g_strstrip (*item) == '\0')
        continue;
      if (versions ? !apsis_firmware_parse (*item, &firmware, NULL) : !parse_uint (*item, 0xFFFF, &type))
        return FALSE;
      if (versions && list->len > 0 && firmware <= g_array_index (list, ApsisFirmware, list->len - 1))
        return FALSE;
      g_array_append_vals (list, versions ? (void *) &firmware : (void *) &type, 1);
    }
  return list->len > 0;
}

static gboolean
parse_size (const char *text, ApsisModel *model)
{
  g_auto (GStrv) sides = g_strsplit (text, strstr (text, "×") != NULL ? "×" : "x", 3);
  guint width, height;

  if (g_strv_length (sides) != 2 || !parse_uint (g_strstrip (sides[0]), 2048, &width)
      || !parse_uint (g_strstrip (sides[1]), 2048, &height))
    return FALSE;
  model->width = (int) width;
  model->height = (int) height;
  return width > 0 && height > 0;
}

static gboolean
set_text (char **field, const char *text)
{
  g_free (*field);
  *field = g_strdup (text);
  return *text != '\0';
}

/* @key is in lower case. */
static gboolean
read_key (ApsisModel *model, const char *key, const char *text)
{
  g_autofree char *value = g_ascii_strdown (text, -1);

  if (g_str_equal (key, "name"))
    return set_text (&model->name, text);
  if (g_str_equal (key, "note"))
    return set_text (&model->note, text);
  if (g_str_equal (key, "dialect"))
    {
      model->dialect = g_str_equal (value, "gtt") ? APSIS_DIALECT_GTT : APSIS_DIALECT_GLK;
      return model->dialect == APSIS_DIALECT_GTT || g_str_equal (value, "glk");
    }
  if (g_str_equal (key, "size"))
    return parse_size (value, model);
  if (g_str_equal (key, "dpi"))
    return apsis_number_parse (value, &model->dpi) && model->dpi >= 10 && model->dpi <= 400;
  if (g_str_equal (key, "moduletypes"))
    return parse_list (value, model->module_types, FALSE);
  if (g_str_equal (key, "firmware"))
    return parse_list (value, model->firmwares, TRUE);
  if (g_str_equal (key, "touch"))
    return parse_bool (value, &model->touch);
  if (g_str_equal (key, "buzzer"))
    return parse_bool (value, &model->buzzer);
  if (g_str_equal (key, "outputs"))
    return parse_uint (value, 16, &model->outputs);
  if (g_str_equal (key, "leds"))
    return parse_uint (value, 4, &model->leds);
  if (!g_str_equal (key, "keypad"))
    return FALSE;
  model->keypad = g_str_equal (value, "7-tactile")   ? &seven
                  : g_str_equal (value, "16-matrix") ? matrix (4)
                  : g_str_equal (value, "25-matrix") ? matrix (5)
                                                     : NULL;
  return model->keypad != NULL || g_str_equal (value, "none");
}

/* Says what a key takes, or that there is no such key. */
static gboolean
fail_key (const char *group, const char *key, const char *value, GError **error)
{
  static const char *const examples[][2] = {
    { "Name", "GLT240128" },
    { "Dialect", "glk, gtt" },
    { "Size", "240x128" },
    { "Dpi", "56" },
    { "ModuleTypes", "0x2A;0x27" },
    { "Firmware", "8.1;8.3;8.6" },
    { "Keypad", "none, 7-tactile, 16-matrix, 25-matrix" },
    { "Touch", "true, false" },
    { "Buzzer", "true, false" },
    { "Outputs", "0 … 16" },
    { "Leds", "0 … 4" },
    { "Note", "Untested." },
  };

  for (guint i = 0; i < G_N_ELEMENTS (examples) && g_ascii_strncasecmp (group, "Command ", 8) != 0; i++)
    if (g_ascii_strcasecmp (examples[i][0], key) == 0)
      return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                         _ ("In [%s], “%s” is not a value for %s, which takes values such as: %s"), group, value, key,
                         examples[i][1]);
  return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                     _ ("In [%s], “%s=%s” is not a key and value that a model file can have."), group, key, value);
}

/* Without the quotes and the comment that other INI files allow. */
static char *
plain_value (GKeyFile *file, const char *group, const char *key)
{
  g_autofree char *value = g_key_file_get_value (file, group, key, NULL);
  const char *quote = value[0] == '"' ? strrchr (value + 1, '"') : NULL;
  const char *comment = g_ascii_strcasecmp (key, "note") != 0 ? strchr (value, '#') : NULL;

  if (quote != NULL)
    return g_strndup (value + 1, quote - value - 1);
  return g_strstrip (g_strndup (value, comment != NULL ? (gsize) (comment - value) : strlen (value)));
}

static gboolean
read_group (GKeyFile *file, const char *group, ApsisModel *model, ApsisOverride *override, GError **error)
{
  g_auto (GStrv) keys = g_key_file_get_keys (file, group, NULL, NULL);

  for (char **key = keys; *key != NULL; key++)
    {
      g_autofree char *value = plain_value (file, group, *key);
      g_autofree char *lower = g_ascii_strdown (*key, -1);
      gboolean known;

      if (override == NULL)
        known = read_key (model, lower, value);
      else
        known = (g_str_equal (lower, "bytes") && set_text (&override->bytes, value))
                || (g_str_equal (lower, "parameters") && set_text (&override->parameters, value));
      if (!known)
        return fail_key (group, *key, value, error);
    }
  return TRUE;
}

static void
override_free (gpointer data)
{
  ApsisOverride *override = data;

  g_free (override->command);
  g_free (override->bytes);
  g_free (override->parameters);
  g_free (override);
}

void
apsis_model_free (ApsisModel *model)
{
  g_free (model->name);
  g_free (model->file);
  g_free (model->note);
  g_array_unref (model->module_types);
  g_array_unref (model->firmwares);
  g_ptr_array_unref (model->overrides);
  g_free (model);
}

static ApsisModel *
variant_new (const ApsisModel *base, const char *name)
{
  ApsisModel *model = g_memdup2 (base, sizeof *base);

  model->name = g_strstrip (g_strdup (name));
  model->file = g_strdup (base->file);
  model->note = g_strdup (base->note);
  model->variant_of = base;
  model->module_types = g_array_copy (base->module_types);
  model->firmwares = g_array_copy (base->firmwares);
  g_ptr_array_ref (model->overrides);
  return model;
}

static gboolean
check_model (const ApsisModel *model, GError **error)
{
  if (model->name == NULL || model->width == 0 || model->firmwares->len == 0 || model->module_types->len == 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("[Display] comes first, and needs the keys Name, Size, Firmware and ModuleTypes."));
  if (model->dialect == APSIS_DIALECT_GLK
      && (MAX (model->width, model->height) > 255 || apsis_model_oldest (model) < APSIS_FIRMWARE (5, 0)))
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("A GLK has at most 255 pixels on a side, and firmware 5.0 or newer."));
  if (model->outputs < 2 * model->leds)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("Each LED takes two outputs, so Outputs must be at least %u."), 2 * model->leds);
  return TRUE;
}

static gboolean
read_any_group (GKeyFile *file, const char *group, GPtrArray *models, GError **error)
{
  ApsisModel *model = models->pdata[0];
  ApsisOverride *override = NULL;

  if (g_ascii_strncasecmp (group, "Variant ", 8) == 0)
    {
      model = variant_new (model, group + 8);
      g_ptr_array_add (models, model);
    }
  else if (g_ascii_strncasecmp (group, "Command ", 8) == 0)
    {
      override = g_new0 (ApsisOverride, 1);
      override->command = g_strstrip (g_strdup (group + 8));
      g_ptr_array_add (model->overrides, override);
    }
  else if (g_ascii_strcasecmp (group, "Display") != 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("[%s] is not a group that a model file can have."), group);
  return read_group (file, group, model, override, error) && check_model (model, error);
}

/* GKeyFile knows only # for a comment. */
static char *
normalise_lines (const char *text)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    if (*g_strstrip (*line) == ';')
      **line = '#';
  return g_strjoinv ("\n", lines);
}

GPtrArray *
apsis_model_file_parse (const char *text, const char *path, GError **error)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GPtrArray) models = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_model_free);
  g_auto (GStrv) groups = NULL;
  g_autofree char *tidy = normalise_lines (text);
  ApsisModel *model = g_new0 (ApsisModel, 1);

  *model = (ApsisModel){ .file = g_strdup (path),
                         .dpi = 60,
                         .module_types = g_array_new (FALSE, FALSE, sizeof (guint)),
                         .firmwares = g_array_new (FALSE, FALSE, sizeof (ApsisFirmware)),
                         .overrides = g_ptr_array_new_with_free_func (override_free) };
  g_ptr_array_add (models, model);
  if (!g_key_file_load_from_data (file, tidy, strlen (tidy), G_KEY_FILE_NONE, error))
    return NULL;
  groups = g_key_file_get_groups (file, NULL);
  for (char **group = groups; *group != NULL; group++)
    if (!read_any_group (file, *group, models, error))
      return NULL;
  return check_model (model, error) ? g_steal_pointer (&models) : NULL;
}
