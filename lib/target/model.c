/* The list of known models. */
#include "target/model.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"
#include "target/model-file.h"

/* @files keeps the models that later ones replaced, since their variants point to them. */
static struct
{
  GPtrArray *models, *load_errors, *files;
} known;

gboolean
apsis_firmware_parse (const char *text, ApsisFirmware *firmware, GError **error)
{
  g_auto (GStrv) parts = g_strsplit_set (text + (*text == 'v' || *text == 'V'), ".,", 3);
  guint count = g_strv_length (parts);
  guint64 major, minor = 0;

  if (count < 1 || count > 2 || !g_ascii_string_to_unsigned (g_strstrip (parts[0]), 10, 0, 255, &major, NULL)
      || (count == 2 && !g_ascii_string_to_unsigned (g_strstrip (parts[1]), 10, 0, 255, &minor, NULL)))
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” is not a firmware version such as 8.6."), text);
  *firmware = APSIS_FIRMWARE (major, minor);
  return TRUE;
}

char *
apsis_firmware_format (ApsisFirmware firmware)
{
  return g_strdup_printf ("%d.%d", firmware >> 8, firmware & 0xFF);
}

static void
add_file (const char *text, const char *path, GError **error)
{
  GPtrArray *models = apsis_model_file_parse (text, path, error);

  if (models == NULL)
    {
      g_prefix_error (error, "%s: ", path);
      return;
    }
  g_ptr_array_add (known.files, models);
  for (guint i = 0; i < models->len; i++)
    {
      ApsisModel *model = models->pdata[i];

      for (guint old = known.models->len; old-- > 0;)
        if (g_ascii_strcasecmp (((ApsisModel *) known.models->pdata[old])->name, model->name) == 0)
          g_ptr_array_remove_index (known.models, old);
      g_ptr_array_add (known.models, model);
    }
}

static void
add_folder (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    if (apsis_file_has_extension (name, "model"))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_ptr_array_sort (paths, apsis_compare_strings);
  for (guint i = 0; i < paths->len; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *text = apsis_text_read (paths->pdata[i], &error);

      if (text != NULL)
        add_file (text, paths->pdata[i], &error);
      if (error != NULL)
        g_ptr_array_add (known.load_errors, g_strdup (error->message));
    }
}

static void
add_data_folder (const char *data)
{
  g_autofree char *folder = g_build_filename (data, "apsis", "models", NULL);

  add_folder (folder);
}

static int
compare_models (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(ApsisModel *const *) a)->name, (*(ApsisModel *const *) b)->name);
}

static gpointer
load_models (gpointer unused)
{
  g_auto (GStrv) names = g_resources_enumerate_children ("/app/apsis/models", 0, NULL);
  const char *path = g_getenv ("APSIS_MODEL_PATH");
  g_auto (GStrv) folders = g_strsplit (path != NULL ? path : "", ":", -1);

  known.models = g_ptr_array_new ();
  known.load_errors = g_ptr_array_new ();
  known.files = g_ptr_array_new ();
  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *resource = g_strconcat ("models/", *name, NULL);
      g_autoptr (GBytes) file = apsis_resource (resource);

      add_file (g_bytes_get_data (file, NULL), *name, NULL);
    }
  for (const char *const *data = g_get_system_data_dirs (); *data != NULL; data++)
    add_data_folder (*data);
  add_data_folder (g_get_user_data_dir ());
  for (char **folder = folders; *folder != NULL; folder++)
    add_folder (*folder);
  g_ptr_array_sort (known.models, compare_models);
  return known.models;
}

const GPtrArray *
apsis_models (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, load_models, NULL);
}

const GPtrArray *
apsis_model_load_errors (void)
{
  apsis_models ();
  return known.load_errors;
}

const ApsisModel *
apsis_model_find (const char *name, GError **error)
{
  const GPtrArray *models = apsis_models ();

  for (guint i = 0; i < models->len; i++)
    if (g_ascii_strcasecmp (((ApsisModel *) models->pdata[i])->name, name) == 0)
      return models->pdata[i];
  if (known.load_errors->len > 0)
    return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND,
                            _ ("There is no model “%s”, and a model file was passed over. %s"), name,
                            (char *) known.load_errors->pdata[0]);
  return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("There is no model “%s”. “apsis-cli models” lists them."),
                          name);
}

const ApsisModel *
apsis_model_identify (ApsisDialect dialect, guint module_type, ApsisFirmware firmware)
{
  const GPtrArray *models = apsis_models ();
  const ApsisModel *found = NULL;

  for (guint i = 0; i < models->len; i++)
    {
      const ApsisModel *model = models->pdata[i];

      for (guint k = 0; k < model->module_types->len; k++)
        if (model->dialect == dialect && g_array_index (model->module_types, guint, k) == module_type
            && (found == NULL || (firmware >= apsis_model_oldest (model) && firmware <= apsis_model_newest (model))))
          found = model;
    }
  return found;
}

ApsisFirmware
apsis_model_oldest (const ApsisModel *model)
{
  return g_array_index (model->firmwares, ApsisFirmware, 0);
}

ApsisFirmware
apsis_model_newest (const ApsisModel *model)
{
  return g_array_index (model->firmwares, ApsisFirmware, model->firmwares->len - 1);
}

const ApsisKey *
apsis_model_find_key (const ApsisModel *model, const char *name)
{
  for (guint i = 0; model->keypad != NULL && i < model->keypad->n_keys; i++)
    if (g_ascii_strcasecmp (model->keypad->keys[i].name, name) == 0)
      return &model->keypad->keys[i];
  return NULL;
}

const ApsisKey *
apsis_model_get_key (const ApsisModel *model, guint index)
{
  for (guint i = 0; model->keypad != NULL && i < model->keypad->n_keys; i++)
    if (model->keypad->keys[i].index == index)
      return &model->keypad->keys[i];
  return NULL;
}
