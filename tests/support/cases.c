/* Reading case files, and running their cases as cmocka tests. */
#include "support/case-steps.h"

#include "base/text.h"

typedef struct
{
  const CaseLine *title, *target;
  GPtrArray *lines; /* CaseLine, borrowed */
  gboolean bytewise;
  char *name;
} Case;

static GHashTable *sent_rows, *drawn_rows;

static void
line_free (gpointer data)
{
  CaseLine *line = data;

  g_free (line->word);
  g_free (line->rest);
  g_free (line);
}

static void
case_free (gpointer data)
{
  Case *one = data;

  g_ptr_array_unref (one->lines);
  g_free (one->name);
  g_free (one);
}

static void
read_lines (const char *path, GPtrArray *lines)
{
  g_autofree char *text = apsis_text_read (path, NULL);
  g_auto (GStrv) rows = g_strsplit (text, "\n", -1);
  CaseLine *line = NULL;

  for (int i = 0; rows[i] != NULL; i++)
    if (rows[i][0] == ' ' && line != NULL)
      {
        g_autofree char *before = line->rest;

        line->rest = g_strconcat (before, " ", g_strstrip (rows[i]), NULL);
      }
    else if (rows[i][0] != '\0' && rows[i][0] != '#')
      {
        gsize length = strcspn (rows[i], " ");

        line = g_new (CaseLine, 1);
        *line = (CaseLine){ .file = path,
                            .number = i + 1,
                            .word = g_strndup (rows[i], length),
                            .rest = g_strstrip (g_strdup (rows[i] + length)) };
        g_ptr_array_add (lines, line);
      }
}

static void
make_cases (GPtrArray *lines, gboolean bytewise, GPtrArray *cases)
{
  g_autoptr (GPtrArray) opening_lines = g_ptr_array_new ();
  Case opening = { 0 }, *current = &opening;

  for (guint i = 0; i < lines->len; i++)
    {
      const CaseLine *line = lines->pdata[i];

      if (i == 0 || line->file != ((CaseLine *) lines->pdata[i - 1])->file)
        {
          g_ptr_array_set_size (opening_lines, 0);
          opening = (Case){ .lines = opening_lines };
          current = &opening;
        }
      if (g_str_equal (line->word, "case"))
        {
          current = g_new (Case, 1);
          *current = (Case){ .title = line,
                             .target = opening.target,
                             .lines = g_ptr_array_copy (opening_lines, NULL, NULL),
                             .bytewise = bytewise,
                             .name = g_strconcat (line->rest, bytewise ? " (byte by byte)" : "", NULL) };
          g_ptr_array_add (cases, current);
        }
      else if (g_str_equal (line->word, "target"))
        current->target = line;
      else
        g_ptr_array_add (current->lines, (gpointer) line);
    }
}

static void
run_on (const Case *one, const char *model, const char *firmware)
{
  ApsisTarget target = test_target (model, firmware);
  CaseRun run = { .bytewise = one->bytewise };

  case_run_start (&run, &target);
  for (guint i = 0; i < one->lines->len; i++)
    case_run_step (&run, one->lines->pdata[i]);
  case_run_finish (&run, one->title);
  for (guint i = 0; i < run.rows->len; i++)
    {
      g_hash_table_add (sent_rows, run.rows->pdata[i]);
      if (run.checked_pixels)
        g_hash_table_add (drawn_rows, run.rows->pdata[i]);
    }
  case_run_clear (&run);
}

static void
run_case (void **state)
{
  const Case *one = *state;
  g_auto (GStrv) words = g_strsplit (one->target != NULL ? one->target->rest : "no-target", " ", -1);

  run_on (one, words[0], words[1]);
  for (guint i = 2; i < g_strv_length (words); i++)
    run_on (one, words[0], words[i]);
}

int
test_cases_run (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (test_source (folder), 0, NULL);
  g_autoptr (GPtrArray) paths = g_ptr_array_new ();
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (line_free);
  g_autoptr (GPtrArray) cases = g_ptr_array_new_with_free_func (case_free);
  g_autofree struct CMUnitTest *tests = NULL;

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if (g_str_has_suffix (name, ".cases"))
      g_ptr_array_add (paths, (char *) test_path (test_source (folder), name));
  g_ptr_array_sort (paths, apsis_compare_strings);
  for (guint i = 0; i < paths->len; i++)
    read_lines (paths->pdata[i], lines);
  make_cases (lines, FALSE, cases);
  make_cases (lines, TRUE, cases);
  if (cases->len == 0)
    {
      print_error ("%s holds no cases\n", folder);
      return 1;
    }

  if (sent_rows == NULL)
    {
      sent_rows = g_hash_table_new (NULL, NULL);
      drawn_rows = g_hash_table_new (NULL, NULL);
    }
  tests = g_new0 (struct CMUnitTest, cases->len);
  for (guint i = 0; i < cases->len; i++)
    tests[i] = (struct CMUnitTest){ .name = ((Case *) cases->pdata[i])->name,
                                    .test_func = run_case,
                                    .initial_state = cases->pdata[i] };
  return _cmocka_run_group_tests (folder, tests, cases->len, NULL, NULL);
}

/* A command set copies a row that it must adapt to its target, but the copy keeps the row's name string and firmware.
 */
static gboolean
holds (GHashTable *rows, const ApsisCommand *command)
{
  GHashTableIter iter;
  gpointer key;

  g_hash_table_iter_init (&iter, rows);
  while (g_hash_table_iter_next (&iter, &key, NULL))
    {
      const ApsisCommand *row = key;

      if (row == command
          || (row->name == command->name && row->since == command->since && row->until == command->until
              && row->n_bytes == command->n_bytes && memcmp (row->bytes, command->bytes, row->n_bytes) == 0))
        return TRUE;
    }
  return FALSE;
}

gboolean
test_cases_sent (const ApsisCommand *command)
{
  return holds (sent_rows, command);
}

gboolean
test_cases_drew (const ApsisCommand *command)
{
  return holds (drawn_rows, command);
}
