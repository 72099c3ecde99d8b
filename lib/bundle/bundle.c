/* What a project compiles to. */
#include "bundle/bundle.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "project/project-target.h"

void
apsis_problem_free (ApsisProblem *problem)
{
  g_free (problem->message);
  g_free (problem);
}

ApsisBundle *
apsis_bundle_ref (ApsisBundle *bundle)
{
  return g_atomic_rc_box_acquire (bundle);
}

static void
screen_free (gpointer data)
{
  ApsisBundleScreen *screen = data;

  if (screen->sampled != NULL)
    {
      g_bytes_unref (screen->sampled->script);
      g_array_unref (screen->sampled->spans);
      g_free (screen->sampled);
    }
  g_free (screen->name);
  g_bytes_unref (screen->script);
  g_array_unref (screen->spans);
  g_ptr_array_unref (screen->bindings);
  g_hash_table_unref (screen->boxes);
  g_free (screen);
}

static void
bundle_clear (gpointer data)
{
  ApsisBundle *bundle = data;

  apsis_node_unref (bundle->source);
  apsis_node_unref (bundle->project);
  g_free (bundle->folder);
  g_free (bundle->name);
  g_hash_table_unref (bundle->origins);
  apsis_storage_unref (bundle->files);
  apsis_storage_unref (bundle->seals);
  g_bytes_unref (bundle->sealing);
  g_clear_pointer (&bundle->lettering, apsis_lettering_free);
  g_bytes_unref (bundle->startup);
  g_ptr_array_unref (bundle->screens);
  g_ptr_array_unref (bundle->problems);
  apsis_symbols_unref (bundle->symbols);
  g_clear_pointer (&bundle->program, apsis_program_free);
}

void
apsis_bundle_unref (ApsisBundle *bundle)
{
  g_atomic_rc_box_release_full (bundle, bundle_clear);
}

ApsisBundle *
apsis_bundle_new (const ApsisNode *project, const ApsisTarget *target)
{
  ApsisBundle *bundle = g_atomic_rc_box_new (ApsisBundle);

  *bundle = (ApsisBundle){
    .source = apsis_node_ref (project),
    .project = apsis_node_ref (project),
    .name = g_strdup (*apsis_node_name (project) != '\0' ? apsis_node_name (project) : "panel"),
    .target = *target,
    .origins = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free),
    .files = apsis_storage_new (),
    .seals = apsis_storage_new (),
    .startup = g_bytes_new_static ("", 0),
    .screens = g_ptr_array_new_with_free_func (screen_free),
    .problems = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_problem_free),
    .symbols = apsis_symbols_new (),
  };
  return bundle;
}

void
apsis_bundle_set_source (ApsisBundle *bundle, const ApsisNode *source)
{
  apsis_node_unref (bundle->source);
  bundle->source = apsis_node_ref (source);
}

ApsisBundleScreen *
apsis_bundle_add_screen (ApsisBundle *bundle, const ApsisNode *node)
{
  ApsisBundleScreen *screen = g_new (ApsisBundleScreen, 1);

  *screen = (ApsisBundleScreen){
    .node = apsis_node_uid (node),
    .name = *apsis_node_name (node) != '\0' ? g_strdup (apsis_node_name (node))
                                            : g_strdup_printf ("screen_%d", apsis_node_int (node, "id")),
    .id = MAX (apsis_node_int (node, "id"), 0),
    .spans = g_array_new (FALSE, FALSE, sizeof (ApsisSpan)),
    .bindings = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_binding_unref),
    .boxes = g_hash_table_new_full (NULL, NULL, NULL, g_free),
  };
  g_ptr_array_add (bundle->screens, screen);
  return screen;
}

ApsisBundleScreen *
apsis_bundle_screen_add_sampled (ApsisBundleScreen *screen)
{
  ApsisBundleScreen sampled = *screen;

  sampled.spans = g_array_new (FALSE, FALSE, sizeof (ApsisSpan));
  screen->sampled = g_memdup2 (&sampled, sizeof sampled);
  return screen->sampled;
}

guint
apsis_bundle_baud (const ApsisBundle *bundle)
{
  guint baud = apsis_project_get_baud (bundle->project);

  return baud != 0 ? baud : apsis_target_limit (&bundle->target, APSIS_LIMIT_DEFAULT_BAUD);
}

gboolean
apsis_bundle_has_errors (const ApsisBundle *bundle)
{
  for (guint i = 0; i < bundle->problems->len; i++)
    if (((ApsisProblem *) bundle->problems->pdata[i])->severity == APSIS_SEVERITY_ERROR)
      return TRUE;
  return FALSE;
}

const ApsisBundleScreen *
apsis_bundle_get_screen (const ApsisBundle *bundle, guint node)
{
  for (guint i = 0; i < bundle->screens->len; i++)
    if (((ApsisBundleScreen *) bundle->screens->pdata[i])->node == node)
      return bundle->screens->pdata[i];
  return NULL;
}

const ApsisBundleScreen *
apsis_bundle_find_screen (const ApsisBundle *bundle, const char *name)
{
  const ApsisNode *node = apsis_node_child_named (bundle->project, "screens", name);

  for (guint i = 0; node == NULL && i < bundle->screens->len; i++)
    if (apsis_names_match (((ApsisBundleScreen *) bundle->screens->pdata[i])->name, name))
      return bundle->screens->pdata[i];
  return node != NULL ? apsis_bundle_get_screen (bundle, apsis_node_uid (node)) : NULL;
}

ApsisRect
apsis_bundle_screen_box (const ApsisBundleScreen *screen, guint node)
{
  const ApsisRect *box = g_hash_table_lookup (screen->boxes, GUINT_TO_POINTER (node));

  return box != NULL ? *box : apsis_rect (0, 0, 0, 0);
}

const ApsisBundleScreen *
apsis_bundle_choose_screen (const ApsisBundle *bundle, const char *name, GError **error)
{
  const ApsisBundleScreen *screen = name != NULL               ? apsis_bundle_find_screen (bundle, name)
                                    : bundle->screens->len > 0 ? bundle->screens->pdata[0]
                                                               : NULL;
  g_autoptr (GString) names = g_string_new (NULL);

  if (screen != NULL)
    return screen;
  if (bundle->screens->len == 0)
    return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("The project has no screen. Add one."));
  for (guint i = 0; i < bundle->screens->len; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", ((ApsisBundleScreen *) bundle->screens->pdata[i])->name);
  return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("There is no screen “%s”. The screens are: %s."), name,
                          names->str);
}

gboolean
apsis_bundle_check (const ApsisBundle *bundle, GError **error)
{
  for (guint i = 0; i < bundle->problems->len; i++)
    {
      const ApsisProblem *problem = bundle->problems->pdata[i];

      if (problem->severity == APSIS_SEVERITY_ERROR)
        return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("The project has errors. %s"), problem->message);
    }
  return TRUE;
}

const char *
apsis_severity_name (ApsisSeverity severity)
{
  static const char *const names[] = { "note", "warning", "error" };

  return names[severity];
}
