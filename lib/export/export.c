/* What goes into an export folder. */
#include "export/export.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "base/text.h"
#include "bundle/ledger.h"
#include "export/card-image.h"
#include "export/code/arduino.h"
#include "export/code/c-code.h"
#include "export/code/python-code.h"
#include "export/folder.h"
#include "export/report/report.h"
#include "formats/image.h"
#include "formats/storage-folder.h"

#include <errno.h>

#define CALIBRATION "SYSTEM/touchcal.dat"
#define MOST_CALIBRATION (64 * 1024)

static const ApsisExportOptions defaults = { 0 };

static gboolean
check_card (const ApsisBundle *bundle, GError **error)
{
  return apsis_target_can (&bundle->target, APSIS_CAN_CARD)
         || apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("A %s has no card."), bundle->target.model->name);
}

static void
append_source (GString *text, const ApsisBundle *bundle, GBytes *bytes)
{
  g_autofree char *source = apsis_script_disassemble (apsis_command_set (&bundle->target), bytes);

  g_string_append (text, source);
}

/* The screen's script as text, with a comment above each widget's part. */
static char *
describe_screen (const ApsisBundle *bundle, const ApsisBundleScreen *screen, GHashTable *nodes)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < screen->spans->len; i++)
    {
      const ApsisSpan *span = &g_array_index (screen->spans, ApsisSpan, i);
      const ApsisNode *node =
          g_hash_table_lookup (nodes, GUINT_TO_POINTER (span->node != 0 ? span->node : screen->node));
      g_autoptr (GBytes) part = g_bytes_new_from_bytes (screen->script, span->offset, span->size);
      g_autofree char *name = NULL;

      if (span->size == 0)
        continue;
      if (node != NULL)
        {
          name = g_strdelimit (g_strdup (apsis_node_name (node)), "\r\n", ' ');
          g_string_append_printf (text, "%s// %s%s%s\n", text->len > 0 ? "\n" : "", apsis_node_kind (node)->name,
                                  *name != '\0' ? " " : "", name);
        }
      append_source (text, bundle, part);
    }
  return g_string_free (text, FALSE);
}

static void
add_screens (ApsisStorage *files, const ApsisHostPlan *plan)
{
  for (guint i = 0; i < plan->screens->len; i++)
    {
      const ApsisHostPlanScreen *screen = plan->screens->pdata[i];
      g_autofree char *bytes_path = g_strconcat ("screens/", screen->file, ".bin", NULL);
      g_autofree char *text_path = g_strconcat ("screens/", screen->file, ".txt", NULL);
      g_autofree char *text = describe_screen (plan->bundle, screen->screen, plan->nodes);

      apsis_storage_put (files, bytes_path, screen->screen->script);
      apsis_storage_put_text (files, text_path, text);
    }
}

static gboolean
is_script (const ApsisBundle *bundle, const char *path)
{
  ApsisFileType type;
  guint id;

  if (apsis_target_can (&bundle->target, APSIS_CAN_CARD))
    return g_str_equal (path, "AUTOEXEC") || apsis_file_has_extension (path, "bin");
  return apsis_file_name_parse (path, &type, &id) && type == APSIS_FILE_SCRIPT;
}

static void
add_script_text (ApsisStorage *files, const ApsisBundle *bundle, const char *name, GBytes *script)
{
  int length = (int) strlen (name) - (apsis_file_has_extension (name, "bin") ? 4 : 0);
  g_autofree char *path = g_strdup_printf ("scripts/%.*s.txt", length, name);
  g_autofree char *text = apsis_script_disassemble (apsis_command_set (&bundle->target), script);

  apsis_storage_put_text (files, path, text);
}

/* The text of the scripts that are not screens. */
static void
add_scripts (ApsisStorage *files, const ApsisBundle *bundle)
{
  g_autoptr (GHashTable) screens = g_hash_table_new (g_bytes_hash, g_bytes_equal);
  g_auto (GStrv) paths = apsis_storage_list (bundle->files);

  for (guint i = 0; i < bundle->screens->len; i++)
    g_hash_table_add (screens, ((ApsisBundleScreen *) bundle->screens->pdata[i])->script);
  for (char **path = paths; *path != NULL; path++)
    if (is_script (bundle, *path) && !g_hash_table_contains (screens, apsis_storage_get (bundle->files, *path)))
      add_script_text (files, bundle, *path, apsis_storage_get (bundle->files, *path));
  if (!apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS))
    {
      apsis_storage_put (files, "scripts/startup.bin", bundle->startup);
      add_script_text (files, bundle, "startup", bundle->startup);
    }
}

static ApsisStorage *
read_base (const char *path, GBytes **settings, GError **error)
{
  g_autoptr (GBytes) image = apsis_file_read (path, APSIS_MAX_TEXT_BYTES, error);
  ApsisStorage *files = image != NULL ? apsis_image_decode (image, settings, error) : NULL;

  if (image != NULL && files == NULL)
    g_prefix_error (error, "%s: ", path);
  return files;
}

static gboolean
put_made (ApsisStorage *files, const char *path, GBytes *made)
{
  g_autoptr (GBytes) contents = made;

  return contents != NULL && apsis_storage_put (files, path, contents);
}

static gboolean
add_filesystem (ApsisStorage *files, const ApsisBundle *bundle, const char *base, GError **error)
{
  g_autoptr (GBytes) settings = NULL;
  g_autoptr (ApsisStorage) stored = base != NULL ? read_base (base, &settings, error) : apsis_storage_new ();

  if (stored == NULL)
    return FALSE;
  apsis_storage_merge (stored, "", bundle->files);
  /* The display starts with font 1, and shows no text without one. */
  if (apsis_storage_get (stored, "font-1.bin") == NULL
      && !put_made (stored, "font-1.bin", apsis_font_encode (apsis_font_builtin (), error)))
    return FALSE;
  if (!put_made (files, "filesystem.bin", apsis_image_encode (stored, NULL, error)))
    {
      g_prefix_error (error, base != NULL ? _ ("There is no room for both the project’s files and the base image’s. ")
                                          : _ ("There is no room for both the project’s files and a font 1. "));
      return FALSE;
    }
  return settings == NULL || put_made (files, "filesystem.ebin", apsis_image_encode (stored, settings, error));
}

/* An image replaces the whole card, and the touch calibration is a file on it. */
static gboolean
add_card_image (ApsisStorage *files, const ApsisBundle *bundle, const char *base, GCancellable *cancellable,
                GError **error)
{
  g_autoptr (ApsisStorage) card = apsis_storage_copy (bundle->files);

  if (base != NULL)
    {
      g_autofree char *path = apsis_storage_locate (base, CALIBRATION, error);
      g_autoptr (GBytes) calibration = path != NULL ? apsis_file_read (path, MOST_CALIBRATION, error) : NULL;

      if (calibration == NULL)
        return FALSE;
      apsis_storage_put (card, CALIBRATION, calibration);
    }
  return put_made (files, "card.img", apsis_card_image_make (card, cancellable, error));
}

static gboolean
add_images (ApsisStorage *files, const ApsisBundle *bundle, const ApsisExportOptions *options,
            GCancellable *cancellable, GError **error)
{
  if (options->card_image)
    return check_card (bundle, error) && add_card_image (files, bundle, options->base, cancellable, error);
  if (apsis_target_can (&bundle->target, APSIS_CAN_IMAGE_16K))
    return add_filesystem (files, bundle, options->base, error);
  return options->base == NULL
         || apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED,
                        _ ("A base image is only for a display with the 16 KB filesystem."));
}

ApsisStorage *
apsis_export_build (const ApsisBundle *bundle, const ApsisExportOptions *options, GCancellable *cancellable,
                    GError **error)
{
  /* A file is in memory twice while its template is filled in, so the largest come first. */
  static void (*const parts[]) (ApsisStorage *, const ApsisHostPlan *) = {
    apsis_export_add_report, apsis_export_add_c, apsis_export_add_arduino, apsis_export_add_python, add_screens,
  };
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (ApsisHostPlan) plan = NULL;

  if (!apsis_bundle_check (bundle, error)
      || !add_images (files, bundle, options != NULL ? options : &defaults, cancellable, error))
    return NULL;
  apsis_storage_merge (files, apsis_target_can (&bundle->target, APSIS_CAN_CARD) ? "card" : "files", bundle->files);
  add_scripts (files, bundle);
  /* A start script alone leaves a host nothing to do. */
  if (bundle->screens->len == 0)
    return g_steal_pointer (&files);
  plan = apsis_host_plan_new (bundle);
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      parts[i](files, plan);
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;
    }
  return g_steal_pointer (&files);
}

gboolean
apsis_export (const ApsisBundle *bundle, const char *folder, const ApsisExportOptions *options,
              GCancellable *cancellable, GError **error)
{
  g_autoptr (ApsisStorage) files = apsis_export_build (bundle, options, cancellable, error);
  g_autofree char *stored = g_build_filename (folder, "files", NULL);

  if (files == NULL || !apsis_export_replace_files (files, folder, options != NULL ? options : &defaults, error))
    return FALSE;
  /* They may reach a display by hand, and a later deploy must know them. */
  apsis_ledger_add_all (bundle->files);
  /* Also a project that stores nothing has a folder to give to a virtual display. */
  return apsis_target_can (&bundle->target, APSIS_CAN_CARD) || apsis_folder_make (stored, error);
}

gboolean
apsis_export_to_card (const ApsisBundle *bundle, const char *folder, const ApsisExportOptions *options,
                      GCancellable *cancellable, GError **error)
{
  if (!check_card (bundle, error) || !apsis_bundle_check (bundle, error)
      || g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  if (apsis_storage_has_folder (bundle->files, "SYSTEM"))
    return apsis_fail (error, G_IO_ERROR_PERMISSION_DENIED,
                       _ ("The card’s SYSTEM folder is the display’s own. Give the project another name."));
  if (!g_file_test (folder, G_FILE_TEST_IS_DIR))
    return apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("No card is mounted at “%s”: %s"), folder,
                       g_strerror (g_file_test (folder, G_FILE_TEST_EXISTS) ? ENOTDIR : ENOENT));
  return apsis_export_replace_files (bundle->files, folder, options != NULL ? options : &defaults, error)
         && apsis_export_flush (folder, error);
}
