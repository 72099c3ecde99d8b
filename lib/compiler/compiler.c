/* Project to bundle: the order of the work, and what is kept from one compilation to the next. */
#include "compiler/compiler.h"

#include "base/text.h"
#include "compiler/build.h"
#include "compiler/checks.h"
#include "compiler/dialect-table.h"
#include "compiler/dialects.h"
#include "compiler/entry/editors.h"
#include "compiler/entry/focus-marks.h"
#include "compiler/expand/editions.h"
#include "compiler/expand/plain-projects.h"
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

/* The pieces of one edition, and the plain project that they were made for. */
typedef struct
{
  GHashTable *pieces;
  ApsisNode *project;
  /* While one screen of the same project is compiled again and again: how many pieces the last two turns put off. */
  guint screen, put_off[2];
} Cache;

struct ApsisCompiler
{
  ApsisAssets *assets;
  ApsisExpander *expander;
  GHashTable *faces;
  Cache caches[APSIS_MAX_EDITIONS];
  ApsisEmulator *scratch;
  gboolean lists_text;
  gint64 patience;
  /* What all pieces were made for. */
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

  *compiler = (ApsisCompiler){ .assets = apsis_assets_new (),
                               .faces = apsis_face_cache_new (),
                               .expander = apsis_expander_new (),
                               .patience = G_MAXINT64 };
  return compiler;
}

ApsisCompiler *
apsis_compiler_new_lettering (void)
{
  ApsisCompiler *compiler = apsis_compiler_new ();

  compiler->lists_text = TRUE;
  return compiler;
}

static void
clear_caches (ApsisCompiler *compiler, guint first)
{
  for (guint i = first; i < APSIS_MAX_EDITIONS; i++)
    {
      g_clear_pointer (&compiler->caches[i].pieces, g_hash_table_unref);
      g_clear_pointer (&compiler->caches[i].project, apsis_node_unref);
    }
}

void
apsis_compiler_free (ApsisCompiler *compiler)
{
  clear_caches (compiler, 0);
  apsis_expander_free (compiler->expander);
  g_hash_table_unref (compiler->faces);
  apsis_assets_free (compiler->assets);
  g_clear_pointer (&compiler->scratch, apsis_emulator_free);
  g_free (compiler->folder);
  g_free (compiler);
}

void
apsis_compiler_set_patience (ApsisCompiler *compiler, guint milliseconds)
{
  compiler->patience = milliseconds * G_TIME_SPAN_MILLISECOND;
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
  return g_str_equal (apsis_node_name (a), apsis_node_name (b))
         && apsis_node_choice (a, "decimal") == apsis_node_choice (b, "decimal");
}

static void
refresh_caches (ApsisCompiler *compiler, const ApsisNode *project, const ApsisTarget *target, const char *folder)
{
  guint serial = apsis_assets_begin (compiler->assets, project, folder);

  if (compiler->lists_text || serial != compiler->files_serial || g_strcmp0 (folder, compiler->folder) != 0)
    clear_caches (compiler, 0);
  clear_caches (compiler, apsis_editions_count (project));
  if (g_hash_table_size (compiler->faces) > MAX_FACES)
    g_hash_table_remove_all (compiler->faces);
  if (compiler->scratch == NULL || !apsis_target_equal (apsis_emulator_get_target (compiler->scratch), target))
    {
      g_clear_pointer (&compiler->scratch, apsis_emulator_free);
      compiler->scratch = apsis_emulator_new (target);
    }
  g_free (compiler->folder);
  compiler->folder = g_strdup (folder);
  compiler->files_serial = serial;
}

/* A @whole compilation keeps only the pieces that it uses. */
static void
take_cache (ApsisBuild *build, Cache *cache, guint screen, gboolean whole)
{
  if (cache->put_off[1] == 0 || cache->screen != screen || cache->project == NULL
      || !apsis_node_equal (cache->project, build->project))
    cache->put_off[0] = cache->put_off[1] = 0;
  cache->screen = screen;
  /* Turns that get no further would go on for ever. */
  if (whole || (cache->put_off[0] > 0 && cache->put_off[1] >= cache->put_off[0]))
    build->patience = G_MAXINT64;
  if (cache->pieces == NULL)
    cache->pieces = piece_cache_new ();
  else if (!same_setting (cache->project, build->project))
    g_hash_table_remove_all (cache->pieces);
  g_clear_pointer (&cache->project, apsis_node_unref);
  cache->project = apsis_node_ref (build->project);
  build->old_pieces = cache->pieces;
  build->pieces = cache->pieces = whole ? piece_cache_new () : g_hash_table_ref (cache->pieces);
}

static char *
card_folder (const char *name)
{
  static const char *const reserved[] = { "system", "autoexec", "con", "prn", "aux", "nul", NULL };
  g_autofree char *identifier = apsis_text_identifier (name);

  return g_strdup_printf ("%.40s%s", identifier, g_strv_contains (reserved, identifier) ? "_panel" : "");
}

static void
build_free (ApsisBuild *build)
{
  g_clear_pointer (&build->scenes, g_ptr_array_unref);
  g_clear_pointer (&build->fonts, g_ptr_array_unref);
  g_clear_pointer (&build->entry, apsis_entry_free);
  g_clear_pointer (&build->used_text, g_hash_table_unref);
  g_clear_pointer (&build->number_text, g_hash_table_unref);
  g_clear_pointer (&build->scope, apsis_scope_free);
  g_clear_pointer (&build->stored, g_hash_table_unref);
  g_clear_pointer (&build->reported, g_hash_table_unref);
  g_clear_pointer (&build->old_pieces, g_hash_table_unref);
  g_free (build->card_folder);
  if (build->editions->len > 0)
    build->bundle->lettering = NULL;
  apsis_bundle_unref (build->bundle);
  g_free (build);
}

/* What the builds of one compilation have in common. */
typedef struct
{
  ApsisCompiler *compiler;
  const ApsisNode *source;
  ApsisTarget target;
  GPtrArray *plains, *problems, *builds;
  guint screen; /* the uid of the only one, or 0 */
  gboolean whole, frugal;
} Compilation;

static void
compilation_clear (Compilation *compilation)
{
  /* The first goes last, and with it the lettering that the others borrow. */
  while (compilation->builds != NULL && compilation->builds->len > 0)
    build_free (g_ptr_array_steal_index (compilation->builds, compilation->builds->len - 1));
  g_clear_pointer (&compilation->builds, g_ptr_array_unref);
  g_clear_pointer (&compilation->problems, g_ptr_array_unref);
  g_clear_pointer (&compilation->plains, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Compilation, compilation_clear)

static gboolean
compilation_begin (Compilation *compilation, const char *folder, guint edition, GError **error)
{
  if (!apsis_project_get_target (compilation->source, &compilation->target, error))
    return FALSE;
  refresh_caches (compilation->compiler, compilation->source, &compilation->target, folder);
  compilation->problems = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_problem_free);
  apsis_expander_focus (compilation->compiler->expander, compilation->screen);
  compilation->plains =
      apsis_expand_editions (compilation->compiler->expander, compilation->source, edition, compilation->problems);
  compilation->builds = g_ptr_array_new ();
  return TRUE;
}

/* A further edition's bundle holds its screens, and adds all else to the first's. */
static void
make_bundle (ApsisBuild *build, const Compilation *compilation)
{
  const ApsisBuild *first = compilation->builds->pdata[0];
  ApsisBundle *bundle = build->bundle = apsis_bundle_new (build->project, &build->target);

  g_ptr_array_unref (bundle->problems);
  bundle->problems = g_ptr_array_ref (compilation->problems);
  if (build == first)
    {
      apsis_bundle_set_source (bundle, compilation->source);
      bundle->folder = g_strdup (compilation->compiler->folder);
      bundle->lettering = compilation->compiler->lists_text ? apsis_lettering_new (FALSE) : NULL;
      build->stored = apsis_string_set_new ();
      build->reported = apsis_string_set_new ();
      return;
    }
  apsis_storage_unref (bundle->files);
  bundle->files = apsis_storage_ref (first->bundle->files);
  g_hash_table_unref (bundle->origins);
  bundle->origins = g_hash_table_ref (first->bundle->origins);
  bundle->lettering = first->bundle->lettering;
  build->stored = g_hash_table_ref (first->stored);
  build->reported = g_hash_table_ref (first->reported);
}

static ApsisBuild *
add_build (Compilation *compilation, guint edition)
{
  ApsisCompiler *compiler = compilation->compiler;
  ApsisBuild *build = g_new (ApsisBuild, 1);
  const ApsisNode *project = compilation->plains->pdata[compilation->builds->len];
  gboolean whole = compilation->whole;

  *build = (ApsisBuild){ .project = project,
                         .source = compilation->source,
                         .editions = compilation->builds,
                         .edition = edition,
                         .wordings = compilation->plains,
                         .target = compilation->target,
                         .frugal = compilation->frugal,
                         .patience = compiler->patience,
                         .point = *apsis_node_text (project, "decimal") };
  g_ptr_array_add (compilation->builds, build);
  make_bundle (build, compilation);
  build->commands = apsis_command_set (&build->target);
  build->dialect = apsis_dialect_table (build->target.model->dialect);
  build->in_colour = apsis_build_can (build, APSIS_CAN_COLOUR);
  build->screen = apsis_target_bounds (&build->target);
  build->card_folder = card_folder (build->bundle->name);
  build->assets = compiler->assets;
  build->scratch = compiler->scratch;
  build->faces = compiler->faces;
  take_cache (build, &compiler->caches[edition % APSIS_MAX_EDITIONS], compilation->screen, whole);
  build->fonts = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_text_font_free);
  build->scenes = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_scene_free);
  build->scope = apsis_scope_new (project);
  apsis_reserve_seal (build);
  apsis_survey_objects (build);
  apsis_entry_survey (build);
  apsis_declare_names (build, whole);
  apsis_store_scripts (build);
  return build;
}

static int
compare_problems (gconstpointer a, gconstpointer b)
{
  return (int) (*(ApsisProblem *const *) b)->severity - (int) (*(ApsisProblem *const *) a)->severity;
}

static void
draw_scene (ApsisBuild *build, const ApsisNode *screen)
{
  apsis_scene_draw (build, screen);
  apsis_focus_add_marks (build);
}

static void
finish_scene (ApsisBuild *build)
{
  g_autofree char *path = apsis_script_path (build, build->scene->node);

  if (apsis_build_is_further (build))
    {
      apsis_check_scene (build);
      return;
    }
  apsis_write_screen_script (build);
  if (apsis_build_can (build, APSIS_CAN_SCRIPTS) && !build->scene->result->popup)
    apsis_store_at (build, path, build->scene->result->script, build->scene->result->name);
  for (guint i = 0; i < build->scene->pieces->len; i++)
    apsis_hooks_finish (build, build->scene->pieces->pdata[i]);
  apsis_check_scene (build);
}

static void
compile_screens (ApsisBuild *build)
{
  for (guint i = 0; i < apsis_node_count (build->project, "screens"); i++)
    draw_scene (build, apsis_node_child (build->project, "screens", i));
  for (guint i = 0; i < build->scenes->len; i++)
    {
      build->scene = build->scenes->pdata[i];
      finish_scene (build);
    }
  build->scene = NULL;
  apsis_compile_settings (build);
  apsis_entry_add_scenes (build);
}

/* Returns whether a GLK's scripts have run out. */
static gboolean
compile_project (Compilation *compilation, guint edition)
{
  guint count = edition == APSIS_ALL_EDITIONS ? compilation->plains->len : 1;
  gboolean out_of_scripts = FALSE;
  ApsisBuild *build;

  for (guint i = 0; i < count; i++)
    compile_screens (add_build (compilation, edition == APSIS_ALL_EDITIONS ? i : edition));
  build = compilation->builds->pdata[0];
  if (build->scenes->len > 0)
    apsis_assemble_program (build);
  for (guint i = 0; i < count; i++)
    apsis_entry_remove_scenes (compilation->builds->pdata[i]);
  apsis_store_startup (build);
  for (guint i = 0; i < count; i++)
    {
      apsis_list_codes (compilation->builds->pdata[i]);
      out_of_scripts |= ((ApsisBuild *) compilation->builds->pdata[i])->out_of_scripts;
    }
  apsis_check_project (build);
  g_ptr_array_sort (build->bundle->problems, compare_problems);
  return out_of_scripts;
}

static ApsisBundle *
run_whole (ApsisCompiler *compiler, const ApsisNode *project, const char *folder, guint edition, GError **error)
{
  for (gboolean frugal = FALSE;; frugal = TRUE)
    {
      g_auto (Compilation) compilation = { .compiler = compiler, .source = project, .whole = TRUE, .frugal = frugal };

      if (!compilation_begin (&compilation, folder, edition, error))
        return NULL;
      if (!compile_project (&compilation, edition) || frugal)
        return apsis_bundle_ref (((ApsisBuild *) compilation.builds->pdata[0])->bundle);
    }
}

static void
compile_one_screen (ApsisBuild *build, const ApsisNode *screen)
{
  draw_scene (build, screen);
  if (apsis_popup_shown_over (build->project, screen) != NULL)
    draw_scene (build, apsis_popup_shown_over (build->project, screen));
  build->scene = build->scenes->pdata[0];
  apsis_write_screen_script (build);
  g_ptr_array_set_size (build->bundle->screens, 1);
}

ApsisBundle *
apsis_compiler_run (ApsisCompiler *compiler, const ApsisNode *project, const char *folder, GError **error)
{
  return run_whole (compiler, project, folder, APSIS_ALL_EDITIONS, error);
}

ApsisBundle *
apsis_compiler_run_edition (ApsisCompiler *compiler, const ApsisNode *project, const char *folder, guint edition,
                            guint screen, GError **error)
{
  g_auto (Compilation) compilation = { .compiler = compiler, .source = project, .screen = screen };
  ApsisBuild *build;
  Cache *cache;

  edition %= apsis_editions_count (project);
  if (screen == 0)
    return run_whole (compiler, project, folder, edition, error);
  if (!compilation_begin (&compilation, folder, edition, error))
    return NULL;
  build = add_build (&compilation, edition);
  for (guint i = 0; i < apsis_node_count (build->project, "screens"); i++)
    if (apsis_node_uid (apsis_node_child (build->project, "screens", i)) == screen)
      compile_one_screen (build, apsis_node_child (build->project, "screens", i));
  cache = &compiler->caches[edition % APSIS_MAX_EDITIONS];
  cache->put_off[0] = cache->put_off[1];
  cache->put_off[1] = build->n_put_off;
  build->bundle->unfinished = build->n_put_off > 0;
  return apsis_bundle_ref (build->bundle);
}

ApsisBundle *
apsis_compiler_run_screen (ApsisCompiler *compiler, const ApsisNode *project, const char *folder, guint screen,
                           GError **error)
{
  return apsis_compiler_run_edition (compiler, project, folder, 0, screen, error);
}
