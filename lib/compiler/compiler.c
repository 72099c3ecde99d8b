/* Project to bundle: the order of the work, and what is kept from one compilation to the next. */
#include "compiler/compiler.h"

#include "base/text.h"
#include "compiler/build.h"
#include "compiler/checks.h"
#include "compiler/dialect-table.h"
#include "compiler/dialects.h"
#include "compiler/hooks.h"
#include "compiler/ids.h"
#include "compiler/lowering/assembly.h"
#include "compiler/lowering/seal.h"
#include "compiler/paint/fonts.h"
#include "compiler/piece.h"
#include "compiler/scene.h"
#include "compiler/screen-script.h"
#include "compiler/scripts.h"
#include "compiler/start-settings.h"
#include "compiler/startup.h"
#include "compiler/store.h"
#include "project/project-target.h"

#define MAX_FACES 64

struct ApsisCompiler
{
  ApsisAssets *assets;
  GHashTable *faces, *pieces;
  ApsisEmulator *scratch;
  gboolean lists_text;
  /* What the pieces were made for. */
  ApsisNode *project;
  char *folder;
  guint files_serial;
};

static GHashTable *
piece_cache_new (void)
{
  return g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, (GDestroyNotify) apsis_piece_unref);
}

ApsisCompiler *
apsis_compiler_new (void)
{
  ApsisCompiler *compiler = g_new (ApsisCompiler, 1);

  *compiler =
      (ApsisCompiler){ .assets = apsis_assets_new (), .faces = apsis_face_cache_new (), .pieces = piece_cache_new () };
  return compiler;
}

ApsisCompiler *
apsis_compiler_new_lettering (void)
{
  ApsisCompiler *compiler = apsis_compiler_new ();

  compiler->lists_text = TRUE;
  return compiler;
}

void
apsis_compiler_free (ApsisCompiler *compiler)
{
  g_hash_table_unref (compiler->pieces);
  g_hash_table_unref (compiler->faces);
  apsis_assets_free (compiler->assets);
  g_clear_pointer (&compiler->scratch, apsis_emulator_free);
  g_clear_pointer (&compiler->project, apsis_node_unref);
  g_free (compiler->folder);
  g_free (compiler);
}

ApsisAssets *
apsis_compiler_get_assets (ApsisCompiler *compiler)
{
  return compiler->assets;
}

/* Whether two projects agree in all that a piece may depend on, besides its widget and what lies beneath that. */
static gboolean
same_setting (const ApsisNode *a, const ApsisNode *b)
{
  static const char *const lists[] = { "display", "startup", "fonts", "images", "variables", "screens" };

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    {
      if (apsis_node_count (a, lists[i]) != apsis_node_count (b, lists[i]))
        return FALSE;
      for (guint j = 0; j < apsis_node_count (a, lists[i]); j++)
        {
          const ApsisNode *one = apsis_node_child (a, lists[i], j), *other = apsis_node_child (b, lists[i], j);

          if (apsis_node_has_role (one, "screen")
                  ? !g_str_equal (apsis_node_name (one), apsis_node_name (other))
                        || apsis_node_int (one, "id") != apsis_node_int (other, "id")
                        || apsis_node_bool (one, "popup") != apsis_node_bool (other, "popup")
                  : !apsis_node_equal (one, other))
            return FALSE;
        }
    }
  return g_str_equal (apsis_node_name (a), apsis_node_name (b));
}

static void
refresh_caches (ApsisCompiler *compiler, const ApsisNode *project, const ApsisTarget *target, const char *folder)
{
  guint serial = apsis_assets_begin (compiler->assets, project, folder);

  if (compiler->project == NULL || compiler->lists_text || serial != compiler->files_serial
      || g_strcmp0 (folder, compiler->folder) != 0 || !same_setting (compiler->project, project))
    g_hash_table_remove_all (compiler->pieces);
  if (g_hash_table_size (compiler->faces) > MAX_FACES)
    g_hash_table_remove_all (compiler->faces);
  if (compiler->scratch == NULL || !apsis_target_equal (apsis_emulator_get_target (compiler->scratch), target))
    {
      g_clear_pointer (&compiler->scratch, apsis_emulator_free);
      compiler->scratch = apsis_emulator_new (target);
    }
  g_clear_pointer (&compiler->project, apsis_node_unref);
  compiler->project = apsis_node_ref (project);
  g_free (compiler->folder);
  compiler->folder = g_strdup (folder);
  compiler->files_serial = serial;
}

static char *
card_folder (const char *name)
{
  static const char *const reserved[] = { "system", "autoexec", "con", "prn", "aux", "nul", NULL };
  g_autofree char *identifier = apsis_text_identifier (name);

  return g_strdup_printf ("%.40s%s", identifier, g_strv_contains (reserved, identifier) ? "_panel" : "");
}

static void
build_clear (ApsisBuild *build)
{
  g_clear_pointer (&build->scenes, g_ptr_array_unref);
  g_clear_pointer (&build->fonts, g_ptr_array_unref);
  g_clear_pointer (&build->used_text, g_hash_table_unref);
  g_clear_pointer (&build->number_text, g_hash_table_unref);
  g_clear_pointer (&build->scope, apsis_scope_free);
  g_clear_pointer (&build->stored, g_hash_table_unref);
  g_clear_pointer (&build->reported, g_hash_table_unref);
  g_clear_pointer (&build->old_pieces, g_hash_table_unref);
  g_free (build->card_folder);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ApsisBuild, build_clear)

/* A @whole compilation keeps only the pieces that it uses. */
static gboolean
build_init (ApsisBuild *build, ApsisCompiler *compiler, const ApsisNode *source, const char *folder, gboolean whole,
            GError **error)
{
  g_autoptr (ApsisNode) project = apsis_node_ref (source);

  if (!apsis_project_get_target (project, &build->target, error))
    return FALSE;
  apsis_project_assign_ids (&project);
  refresh_caches (compiler, project, &build->target, folder);
  build->bundle = apsis_bundle_new (project, &build->target);
  build->bundle->lettering = compiler->lists_text ? apsis_lettering_new (FALSE) : NULL;
  build->project = project;
  build->commands = apsis_command_set (&build->target);
  build->dialect = apsis_dialect_table (build->target.model->dialect);
  build->in_colour = apsis_build_can (build, APSIS_CAN_COLOUR);
  build->screen = apsis_target_bounds (&build->target);
  build->card_folder = card_folder (build->bundle->name);
  build->assets = compiler->assets;
  build->scratch = compiler->scratch;
  build->faces = compiler->faces;
  build->old_pieces = compiler->pieces;
  build->pieces = compiler->pieces = whole ? piece_cache_new () : g_hash_table_ref (compiler->pieces);
  build->fonts = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_text_font_free);
  build->scenes = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_scene_free);
  build->stored = apsis_string_set_new ();
  build->reported = apsis_string_set_new ();
  build->scope = apsis_scope_new (project);
  apsis_reserve_seal (build);
  apsis_survey_objects (build);
  apsis_declare_names (build, whole);
  apsis_store_scripts (build);
  return TRUE;
}

static int
compare_problems (gconstpointer a, gconstpointer b)
{
  return (int) (*(ApsisProblem *const *) b)->severity - (int) (*(ApsisProblem *const *) a)->severity;
}

static void
finish_scene (ApsisBuild *build)
{
  g_autofree char *path = apsis_script_path (build, build->scene->node);

  apsis_write_screen_script (build);
  if (apsis_build_can (build, APSIS_CAN_SCRIPTS) && !build->scene->result->popup)
    apsis_store_at (build, path, build->scene->result->script, build->scene->result->name);
  for (guint i = 0; i < build->scene->pieces->len; i++)
    apsis_hooks_finish (build, build->scene->pieces->pdata[i]);
  apsis_check_scene (build);
}

static void
compile_project (ApsisBuild *build)
{
  for (guint i = 0; i < apsis_node_count (build->project, "screens"); i++)
    apsis_scene_draw (build, apsis_node_child (build->project, "screens", i));
  for (guint i = 0; i < build->scenes->len; i++)
    {
      build->scene = build->scenes->pdata[i];
      finish_scene (build);
    }
  build->scene = NULL;
  apsis_compile_settings (build);
  if (build->scenes->len > 0)
    apsis_assemble_program (build);
  apsis_store_startup (build);
  apsis_list_codes (build);
  apsis_check_project (build);
  g_ptr_array_sort (build->bundle->problems, compare_problems);
}

ApsisBundle *
apsis_compiler_run (ApsisCompiler *compiler, const ApsisNode *project, const char *folder, GError **error)
{
  for (gboolean frugal = FALSE;; frugal = TRUE)
    {
      g_auto (ApsisBuild) build = { .frugal = frugal };

      if (!build_init (&build, compiler, project, folder, TRUE, error))
        return NULL;
      compile_project (&build);
      if (frugal || !build.out_of_scripts)
        return build.bundle;
      apsis_bundle_unref (build.bundle);
    }
}

ApsisBundle *
apsis_compiler_run_screen (ApsisCompiler *compiler, const ApsisNode *project, const char *folder, guint screen,
                           GError **error)
{
  g_auto (ApsisBuild) build = { 0 };

  if (!build_init (&build, compiler, project, folder, FALSE, error))
    return NULL;
  for (guint i = 0; i < apsis_node_count (build.project, "screens"); i++)
    {
      const ApsisNode *node = apsis_node_child (build.project, "screens", i);

      if (apsis_node_uid (node) != screen)
        continue;
      apsis_scene_draw (&build, node);
      if (apsis_popup_shown_over (build.project, node) != NULL)
        apsis_scene_draw (&build, apsis_popup_shown_over (build.project, node));
      build.scene = build.scenes->pdata[0];
      apsis_write_screen_script (&build);
      g_ptr_array_set_size (build.bundle->screens, 1);
    }
  return build.bundle;
}
