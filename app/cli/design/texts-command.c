/* apsis-cli texts list, texts export and texts import: a project's texts and their translations. */
#include "project.h"

#include "editing/reuse/po-files.h"
#include "editing/reuse/texts.h"
#include "project/document.h"
#include "project/json.h"
#include "project/sources.h"

static char *language;

static const GOptionEntry language_options[] = {
  { "language", 'l', 0, G_OPTION_ARG_STRING, &language, N_ ("The language, such as “de”"), N_ ("NAME") },
  G_OPTION_ENTRY_NULL,
};

static char *
on_one_line (const char *text)
{
  return g_strdelimit (g_strdup (text), "\a\b\t\n\r\033", ' ');
}

static char *
format_cell (const ApsisTextRow *row, guint column)
{
  const char *const marks[] = { [APSIS_TEXT_MISSING] = _ ("missing"),
                                [APSIS_TEXT_TOO_LONG] = _ ("does not fit"),
                                [APSIS_TEXT_NO_GLYPH] = _ ("not in its font") };
  const char *mark =
      row->uses->len == 0 && *row->translations[column] != '\0' ? _ ("unused") : marks[row->states[column]];
  g_autofree char *text = on_one_line (row->translations[column]);

  return mark != NULL ? g_strdup_printf ("%s%s[%s]", text, *text != '\0' ? " " : "", mark) : g_steal_pointer (&text);
}

static void
print_table (const ApsisNode *project, const GPtrArray *texts)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  guint n_languages = apsis_node_count (project, "languages");

  for (guint i = 0; i <= texts->len; i++)
    {
      const ApsisTextRow *row = i > 0 ? texts->pdata[i - 1] : NULL;
      GStrv cells = g_new0 (char *, n_languages + 2);

      cells[0] = on_one_line (row != NULL ? row->original : _ ("Original"));
      for (guint j = 0; j < n_languages; j++)
        cells[j + 1] = row != NULL ? format_cell (row, j)
                                   : on_one_line (apsis_node_name (apsis_node_child (project, "languages", j)));
      g_ptr_array_add (rows, cells);
    }
  cli_print_table (rows);
}

static void
print_json (const ApsisNode *project, const GPtrArray *texts)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  json_builder_begin_array (builder);
  for (guint i = 0; i < texts->len; i++)
    {
      const ApsisTextRow *row = texts->pdata[i];

      json_builder_begin_object (builder);
      cli_json_text (builder, "original", row->original);
      cli_json_int (builder, "uses", row->uses->len);
      json_builder_begin_object (json_builder_set_member_name (builder, "languages"));
      for (guint j = 0; j < apsis_node_count (project, "languages"); j++)
        {
          json_builder_begin_object (
              json_builder_set_member_name (builder, apsis_node_name (apsis_node_child (project, "languages", j))));
          cli_json_text (builder, "text", row->translations[j]);
          cli_json_text (builder, "state", apsis_text_state_name (row->states[j]));
          json_builder_end_object (builder);
        }
      json_builder_end_object (json_builder_end_object (builder));
    }
  cli_print_json (json_builder_end_array (builder));
}

static gboolean
run_list (const CliCall *call, GError **error)
{
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), call->args[0], error);
  g_autoptr (GPtrArray) texts = project != NULL ? apsis_project_list_texts (project) : NULL;
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autofree char *folder = g_path_get_dirname (call->args[0]);

  if (project == NULL || !apsis_texts_check (texts, compiler, project, folder, error))
    return FALSE;
  (call->json ? print_json : print_table) (project, texts);
  return TRUE;
}

const CliCommand cli_texts_list = {
  .name = "texts list",
  .usage = N_ ("PROJECT"),
  .summary = N_ ("List every text in every language"),
  .details = N_ ("Marks what is missing, and what does not fit."),
  .flags = CLI_JSON,
  .min_args = 1,
  .max_args = 1,
  .run = run_list,
};

static gboolean
run_export (const CliCall *call, GError **error)
{
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), call->args[0], error);
  g_autoptr (GBytes) file = project != NULL ? apsis_po_export (project, language, error) : NULL;

  if (file == NULL)
    return FALSE;
  apsis_project_add_inputs (project, call->args[0], cli_inputs ());
  return cli_write (call->output, file, error);
}

const CliCommand cli_texts_export = {
  .name = "texts export",
  .usage = N_ ("PROJECT -o OUT.po"),
  .summary = N_ ("Write a project’s texts as a PO file, for a translator"),
  .details = N_ ("With --language it has the translations that there are so far."),
  .flags = CLI_NEEDS_OUTPUT,
  .min_args = 1,
  .max_args = 1,
  .options = language_options,
  .run = run_export,
};

static gboolean
run_import (const CliCall *call, GError **error)
{
  g_autoptr (ApsisDocument) document = apsis_document_open (apsis_project_kind (), call->args[0], error);
  g_autoptr (ApsisNode) project = document != NULL ? apsis_node_ref (apsis_document_get_root (document)) : NULL;
  g_autoptr (GString) report = g_string_new (NULL);

  if (language != NULL && call->n_args > 2)
    return document != NULL && cli_wrong_call (error, _ ("--language goes with one file only."));
  for (guint i = 1; project != NULL && i < call->n_args; i++)
    {
      g_autofree char *outcome = NULL;
      ApsisPoResult result;

      if (!apsis_po_import (&project, call->args[i], language, &result, error))
        return FALSE;
      outcome = apsis_po_result_describe (project, &result);
      g_string_append_printf (report, "%s: %s\n", call->args[i], outcome);
    }
  if (project == NULL)
    return FALSE;
  apsis_document_set_root (document, project);
  if (apsis_document_is_modified (document) && !apsis_document_save (document, call->args[0], error))
    return FALSE;
  g_print ("%s", report->str);
  return TRUE;
}

const CliCommand cli_texts_import = {
  .name = "texts import",
  .usage = N_ ("PROJECT FILE.po…"),
  .summary = N_ ("Take translations from PO files into a project"),
  .details = N_ (
      "A language that the project lacks is added. Without --language, a file’s header says which it is, or else its name."),
  .min_args = 2,
  .max_args = G_MAXUINT,
  .options = language_options,
  .run = run_import,
};
