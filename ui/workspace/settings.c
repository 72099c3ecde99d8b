/* The state file. It is a plain key file, so that the program needs no installed schema. */
#include "workspace/settings.h"

#include "base/files.h"

#define GROUP "State"

static GKeyFile *state;
static guint save_source;

char *
apsis_state_path (const char *name)
{
  return g_build_filename (g_get_user_state_dir (), "apsis", name, NULL);
}

static GKeyFile *
get_state (void)
{
  if (state == NULL)
    {
      g_autofree char *path = apsis_state_path ("state.ini");

      state = g_key_file_new ();
      g_key_file_load_from_file (state, path, G_KEY_FILE_NONE, NULL);
    }
  return state;
}

void
apsis_settings_flush (void)
{
  if (save_source != 0)
    {
      g_autofree char *folder = apsis_state_path (NULL);
      g_autofree char *path = apsis_state_path ("state.ini");
      g_autofree char *text = g_key_file_to_data (state, NULL, NULL);
      g_autoptr (GError) error = NULL;

      if (!apsis_folder_make (folder, &error) || !apsis_file_write_text (path, text, &error))
        g_message ("%s", error->message);
    }
  g_clear_handle_id (&save_source, g_source_remove);
  g_clear_pointer (&state, g_key_file_unref);
}

static gboolean
on_save_due (gpointer data)
{
  apsis_settings_flush ();
  return G_SOURCE_REMOVE;
}

static void
queue_save (void)
{
  if (save_source == 0)
    save_source = g_timeout_add_seconds (1, on_save_due, NULL);
}

char *
apsis_settings_dup (const char *key)
{
  return g_key_file_get_string (get_state (), GROUP, key, NULL);
}

void
apsis_settings_set (const char *key, const char *value)
{
  g_autofree char *old = apsis_settings_dup (key);

  if (g_strcmp0 (old, value) == 0)
    return;
  if (value != NULL)
    g_key_file_set_string (get_state (), GROUP, key, value);
  else
    g_key_file_remove_key (get_state (), GROUP, key, NULL);
  queue_save ();
}

GStrv
apsis_settings_dup_list (const char *key)
{
  GStrv list = g_key_file_get_string_list (get_state (), GROUP, key, NULL, NULL);

  return list != NULL ? list : g_new0 (char *, 1);
}

void
apsis_settings_set_list (const char *key, const char *const *values)
{
  g_key_file_set_string_list (get_state (), GROUP, key, values, g_strv_length ((GStrv) values));
  queue_save ();
}

static const GVariantType *
variant_type (const GParamSpec *spec)
{
  switch (spec->value_type)
    {
    case G_TYPE_BOOLEAN:
      return G_VARIANT_TYPE_BOOLEAN;
    case G_TYPE_INT:
      return G_VARIANT_TYPE_INT32;
    case G_TYPE_UINT:
      return G_VARIANT_TYPE_UINT32;
    case G_TYPE_DOUBLE:
      return G_VARIANT_TYPE_DOUBLE;
    default:
      return G_VARIANT_TYPE_STRING;
    }
}

static void
remember (GObject *object, GParamSpec *spec, const char *key)
{
  g_auto (GValue) value = G_VALUE_INIT;
  g_autoptr (GVariant) variant = NULL;
  g_autofree char *text = NULL;

  g_object_get_property (object, spec->name, &value);
  variant = g_dbus_gvalue_to_gvariant (&value, variant_type (spec));
  text = g_variant_print (variant, FALSE);
  apsis_settings_set (key, text);
}

void
apsis_settings_bind (const char *key, gpointer object, const char *property)
{
  GParamSpec *spec = g_object_class_find_property (G_OBJECT_GET_CLASS (object), property);
  g_autofree char *signal = g_strconcat ("notify::", property, NULL);
  g_autofree char *text = apsis_settings_dup (key);
  g_autoptr (GVariant) variant = text != NULL ? g_variant_parse (variant_type (spec), text, NULL, NULL, NULL) : NULL;

  if (variant != NULL)
    {
      g_auto (GValue) value = G_VALUE_INIT;

      g_dbus_gvariant_to_gvalue (variant, &value);
      g_param_value_validate (spec, &value);
      g_object_set_property (object, property, &value);
    }
  g_signal_connect (object, signal, G_CALLBACK (remember), (gpointer) g_intern_string (key));
}
