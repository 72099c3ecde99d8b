/* A project's texts as PO files, through libgettextpo. */
#include "editing/reuse/po-files.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "base/text.h"
#include "compiler/expand/design-kinds.h"
#include "compiler/expand/placeholders.h"
#include "editing/reuse/texts.h"
#include "project/tree.h"

#include <gettext-po.h>
#include <glib/gstdio.h>

#define MOST_USES_TOLD 4

G_DEFINE_AUTO_CLEANUP_FREE_FUNC (po_file_t, po_file_free, NULL)
G_DEFINE_AUTO_CLEANUP_FREE_FUNC (po_message_iterator_t, po_message_iterator_free, NULL)

/* The library keeps its state, and hands over its errors, through globals. */
G_LOCK_DEFINE_STATIC (library);
static char *first_error;

static void
on_error (int severity, po_message_t message, const char *file, size_t line, size_t column, int multiline,
          const char *text)
{
  if (severity != PO_SEVERITY_WARNING && first_error == NULL)
    first_error =
        line != (size_t) -1 && file != NULL ? g_strdup_printf (_ ("line %u: %s"), (guint) line, text) : g_strdup (text);
}

static void
on_two_errors (int severity, po_message_t message, const char *file, size_t line, size_t column, int multiline,
               const char *text, po_message_t other, const char *other_file, size_t other_line, size_t other_column,
               int other_multiline, const char *other_text)
{
  on_error (severity, message, file, line, column, multiline, text);
}

static const struct po_xerror_handler handler = { .xerror = on_error, .xerror2 = on_two_errors };

/* The library reads and writes only files that have a name. With @text, that is read into *@file. */
static GBytes *
pass_through_file (po_file_t *file, const char *text, GError **error)
{
  g_autofree char *path = NULL;
  g_autofree char *cause = NULL;
  g_autoptr (GBytes) bytes = NULL;
  int descriptor = g_file_open_tmp ("apsis-XXXXXX.po", &path, error);

  if (descriptor < 0)
    return NULL;
  g_close (descriptor, NULL);
  if (text == NULL || g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, error))
    {
      G_LOCK (library);
      if (text != NULL)
        *file = po_file_read (path, &handler);
      else
        po_file_write (*file, path, &handler);
      cause = g_steal_pointer (&first_error);
      G_UNLOCK (library);
      bytes = cause == NULL ? apsis_file_read (path, APSIS_MAX_FILE_BYTES, error) : NULL;
    }
  g_unlink (path);
  if (cause != NULL)
    {
      g_autofree char *valid = g_utf8_make_valid (cause, -1);

      return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, "%s", valid);
    }
  return g_steal_pointer (&bytes);
}

static void
add_entry (po_message_iterator_t place, const char *original, const char *translation, const char *comment)
{
  po_message_t message = po_message_create ();

  po_message_set_msgid (message, original);
  po_message_set_msgstr (message, translation);
  if (*comment != '\0')
    po_message_set_extracted_comments (message, comment);
  po_message_insert (place, message);
}

static char *
describe_uses (const ApsisNode *project, const ApsisTextRow *row)
{
  GString *comment = g_string_new (NULL);

  for (guint i = 0; i < MIN (row->uses->len, MOST_USES_TOLD); i++)
    {
      g_autofree char *use = apsis_text_use_describe (project, g_array_index (row->uses, ApsisTextUse, i));

      g_string_append_printf (comment, "%s\n", use);
    }
  if (apsis_has_placeholders (row->original))
    g_string_append_printf (comment, "%s\n", _ ("Keep what stands in “${…}” as it is."));
  return g_string_free (comment, FALSE);
}

GBytes *
apsis_po_export (const ApsisNode *project, const char *language, GError **error)
{
  g_autoptr (GPtrArray) rows = apsis_project_list_texts (project);
  const ApsisNode *known = language != NULL ? apsis_node_child_named (project, "languages", language) : NULL;
  g_autofree char *name = g_strdelimit (g_strdup (apsis_node_name (project)), "\n", ' ');
  g_autofree char *code = g_strdelimit (g_strdup (language != NULL ? language : ""), "\n", ' ');
  g_autofree char *header =
      g_strdup_printf ("Project-Id-Version: %s\nLanguage: %s\nMIME-Version: 1.0\n"
                       "Content-Type: text/plain; charset=UTF-8\nContent-Transfer-Encoding: 8bit\n",
                       name, code);
  g_auto (po_file_t) file = po_file_create ();
  g_auto (po_message_iterator_t) place = po_message_iterator (file, NULL);
  guint column = 0;

  while (known != NULL && apsis_node_child (project, "languages", column) != known)
    column++;
  add_entry (place, "", header, "");
  for (guint i = 0; i < rows->len; i++)
    {
      const ApsisTextRow *row = rows->pdata[i];
      g_autofree char *comment = describe_uses (project, row);

      if (row->uses->len > 0)
        add_entry (place, row->original, known != NULL ? row->translations[column] : "", comment);
    }
  return pass_through_file (&file, NULL, error);
}

/* A PO file names its own encoding. One that an editor has saved again as Unicode no longer has that one. */
static char *
read_text (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = apsis_file_read (path, APSIS_MAX_TEXT_BYTES, error);
  g_autoptr (GRegex) pattern = g_regex_new ("(?<=text/plain; charset=)[-\\w]+", G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *charset = NULL;
  g_autofree char *text = NULL;
  gsize size = 0;
  const char *data = bytes != NULL ? g_bytes_get_data (bytes, &size) : NULL;
  char *converted = NULL;

  if (bytes == NULL)
    return NULL;
  if (size > 0 && !g_utf8_validate_len (data, size, NULL)
      && g_regex_match_full (pattern, data, (gssize) size, 0, 0, &match, NULL))
    charset = g_match_info_fetch (match, 0);
  if (charset != NULL)
    converted = g_convert (data, (gssize) size, "UTF-8", charset, NULL, &size, NULL);
  if (converted != NULL)
    {
      g_bytes_unref (bytes);
      bytes = g_bytes_new_take (converted, size);
    }
  text = apsis_text_decode (bytes, error);
  if (text == NULL)
    g_prefix_error (error, "%s: ", path);
  return text != NULL ? g_regex_replace_literal (pattern, text, -1, 0, "UTF-8", 0, error) : NULL;
}

/* “de_DE” is the project's “de”, unless that has both. */
static char *
choose_language (const ApsisNode *project, po_file_t file, const char *path)
{
  const char *header = po_file_domain_header (file, NULL);
  char *field = header != NULL ? po_header_field (header, "Language") : NULL;
  g_autofree char *name =
      field != NULL && *g_strstrip (field) != '\0' ? g_utf8_make_valid (field, -1) : apsis_file_stem (path);
  g_autofree char *plain = g_strndup (name, strcspn (name, "_-@."));

  free (field);
  return apsis_node_child_named (project, "languages", name) == NULL
                 && apsis_node_child_named (project, "languages", plain) != NULL
             ? g_steal_pointer (&plain)
             : g_steal_pointer (&name);
}

static const char *
look_up_in_original (const char *name, gpointer original)
{
  return apsis_placeholders_mention (original, name, NULL) ? "" : NULL;
}

static gboolean
check_entry (const char *original, const char *translation, GError **error)
{
  g_autofree char *filled = apsis_has_placeholders (original)
                                ? apsis_placeholders_fill (translation, look_up_in_original, (gpointer) original, NULL)
                                : g_strdup ("");

  if (!g_utf8_validate (translation, -1, NULL))
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("The translation of “%s” has an escape that is no character."), original);
  return filled != NULL
         || apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                        _ ("The translation of “%s” is “%s”. What stands in “${…}” must stay as it is."), original,
                        translation);
}

/* Fills @found, which borrows from the file and from @rows. */
static gboolean
gather (po_file_t file, const GPtrArray *rows, GHashTable *found, ApsisPoResult *result, GError **error)
{
  g_autoptr (GHashTable) known = g_hash_table_new (g_str_hash, g_str_equal);
  g_auto (po_message_iterator_t) place = po_message_iterator (file, NULL);
  guint entries = 0;

  for (guint i = 0; i < rows->len; i++)
    g_hash_table_add (known, ((ApsisTextRow *) rows->pdata[i])->original);
  for (po_message_t message = po_next_message (place); message != NULL; message = po_next_message (place))
    {
      const char *original = po_message_msgid (message), *translation = po_message_msgstr (message);

      entries += *original != '\0';
      if (*original == '\0' || *translation == '\0' || po_message_is_obsolete (message))
        continue;
      if (!g_hash_table_contains (known, original))
        result->unknown++;
      else if (po_message_is_fuzzy (message))
        result->unsure++;
      else if (!check_entry (original, translation, error))
        return FALSE;
      else if (po_message_msgctxt (message) == NULL || !g_hash_table_contains (found, original))
        g_hash_table_insert (found, (gpointer) original, (gpointer) translation);
    }
  return entries > 0 || apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("There is no entry in it. Is it a PO file?"));
}

/* The texts come to stand in the order of the table. */
static void
take (ApsisNode **project, const GPtrArray *rows, GHashTable *found, ApsisPoResult *result)
{
  g_autoptr (ApsisNode) language = apsis_node_ref (apsis_tree_find (*project, result->language, NULL));
  guint column = 0;

  while (apsis_node_child (*project, "languages", column) != language)
    column++;
  for (guint i = apsis_node_count (language, "texts"); i-- > 0;)
    apsis_node_remove (&language, "texts", i);
  for (guint i = 0; i < rows->len && apsis_node_count (language, "texts") < APSIS_MAX_TRANSLATIONS; i++)
    {
      const ApsisTextRow *row = rows->pdata[i];
      const char *given = g_hash_table_lookup (found, row->original);
      g_autoptr (ApsisNode) pair = apsis_node_new (&apsis_translation_kind);

      apsis_node_set_text (&pair, "original", row->original);
      apsis_node_set_text (&pair, "translation",
                           given != NULL    ? given
                           : result->is_new ? ""
                                            : row->translations[column]);
      result->taken += given != NULL;
      if (apsis_node_is_set (pair, "translation"))
        apsis_node_insert (&language, "texts", -1, pair);
      else
        result->untranslated += row->uses->len > 0;
    }
  apsis_node_set_child (project, "languages", column, language);
}

gboolean
apsis_po_import (ApsisNode **project, const char *path, const char *language, ApsisPoResult *result, GError **error)
{
  g_autofree char *text = read_text (path, error);
  g_auto (po_file_t) file = NULL;
  g_autoptr (GBytes) read = text != NULL ? pass_through_file (&file, text, error) : NULL;
  g_autoptr (GPtrArray) rows = apsis_project_list_texts (*project);
  g_autoptr (GHashTable) found = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree char *name = NULL;

  *result = (ApsisPoResult){ 0 };
  if (read == NULL || !gather (file, rows, found, result, error))
    {
      if (text != NULL)
        g_prefix_error (error, "%s: ", path);
      return FALSE;
    }
  name = language != NULL ? g_strdup (language) : choose_language (*project, file, path);
  result->is_new = apsis_node_child_named (*project, "languages", name) == NULL;
  result->language = *name != '\0' ? apsis_edit_add_language (project, name) : 0;
  if (result->language == 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("%s: A language needs a name, and a project holds %d of them."), path, APSIS_MAX_LANGUAGES);
  take (project, rows, found, result);
  return TRUE;
}

char *
apsis_po_result_describe (const ApsisNode *project, const ApsisPoResult *result)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text,
                   apsis_ngettext ("Took %u translation into “%s”.", "Took %u translations into “%s”.", result->taken),
                   result->taken, apsis_node_name (apsis_tree_find (project, result->language, NULL)));
  if (result->unsure > 0)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Left out, as marked fuzzy: %u."), result->unsure);
  if (result->unknown > 0)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Left out, as the project has no such text: %u."),
                            result->unknown);
  if (result->untranslated > 0)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Still missing: %u."), result->untranslated);
  return g_string_free (text, FALSE);
}
