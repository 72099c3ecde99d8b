/* What a document compiles to, made when it is asked for and kept until it is out of date. A large project is compiled
 * on another thread, while the main thread compiles the one screen that it shows. */
#include "workspace/compilation.h"

#include "assets/assets.h"
#include "base/heap.h"
#include "compiler/expand/editions.h"

/* Up to this many, counted in every theme and language, are compiled sooner than the delay would be noticed. */
#define FEW_WIDGETS 300

typedef struct
{
  GThread *thread;
  GSource *ended; /* or NULL */
  ApsisCompiler *compiler;
  ApsisNode *root;
  char *folder;
  /* The main thread's: the project has changed since, and has even been compiled since. */
  gboolean outdated, overtaken;
  gboolean first;
} Run;

struct ApsisCompilation
{
  ApsisDocument *document;
  GSourceOnceFunc done;
  gpointer data;

  ApsisCompiler *compiler; /* the main thread's */
  ApsisCompiler *spare;    /* for the next run; NULL during one */
  Run *run;

  ApsisBundle *bundle;
  gboolean bundle_stale;
  gboolean counted, large; /* since the last edit */
  ApsisBundle *preview;
  guint preview_screen; /* 0 once the preview is out of date */
};

/* Compiling fails only for an unknown display, and then the last bundle stays. */
static void
keep_bundle (ApsisBundle **slot, ApsisBundle *bundle)
{
  if (bundle == NULL)
    return;
  g_clear_pointer (slot, apsis_bundle_unref);
  *slot = bundle;
}

static gpointer
compile (gpointer data)
{
  const Run *run = data;
  ApsisBundle *bundle = apsis_compiler_run (run->compiler, run->root, run->folder, NULL);

  if (run->first)
    apsis_heap_trim ();
  if (run->ended != NULL)
    g_source_attach (run->ended, NULL);
  return bundle;
}

static void
start_run (ApsisCompilation *self, GSource *ended)
{
  self->run = g_new (Run, 1);
  *self->run = (Run){ .ended = ended,
                      .first = self->bundle == NULL,
                      .compiler = g_steal_pointer (&self->spare),
                      .root = apsis_node_ref (apsis_document_get_root (self->document)),
                      .folder = g_strdup (apsis_document_get_folder (self->document)) };
  self->run->thread = g_thread_new ("compile", compile, self->run);
}

static void
finish_run (ApsisCompilation *self)
{
  g_autofree Run *run = g_steal_pointer (&self->run);
  g_autoptr (ApsisBundle) bundle = NULL;
  gboolean first = self->bundle == NULL;

  if (run == NULL)
    return;
  bundle = g_thread_join (run->thread);
  if (!run->overtaken)
    {
      keep_bundle (&self->bundle, g_steal_pointer (&bundle));
      self->bundle_stale = run->outdated;
    }
  self->spare = run->compiler;
  /* The compiler that has seen the whole project as it is now has the least to do for the next edit. */
  if (first || !run->outdated)
    {
      self->spare = self->compiler;
      self->compiler = run->compiler;
      g_clear_pointer (&self->preview, apsis_bundle_unref);
    }
  if (run->ended != NULL)
    g_source_destroy (run->ended);
  g_clear_pointer (&run->ended, g_source_unref);
  apsis_node_unref (run->root);
  g_free (run->folder);
}

/* The first compile reads every font and picture, which another processor can do while the window is built. */
ApsisCompilation *
apsis_compilation_new (ApsisDocument *document, GSourceOnceFunc done, gpointer data)
{
  ApsisCompilation *self = g_new (ApsisCompilation, 1);

  *self = (ApsisCompilation){
    .document = document, .done = done, .data = data, .compiler = apsis_compiler_new (), .spare = apsis_compiler_new ()
  };
  apsis_compiler_set_patience (self->compiler, APSIS_PREVIEW_PATIENCE);
  apsis_compiler_set_patience (self->spare, APSIS_PREVIEW_PATIENCE);
  start_run (self, NULL);
  return self;
}

void
apsis_compilation_free (ApsisCompilation *self)
{
  finish_run (self);
  g_clear_pointer (&self->bundle, apsis_bundle_unref);
  g_clear_pointer (&self->preview, apsis_bundle_unref);
  apsis_compiler_free (self->compiler);
  apsis_compiler_free (self->spare);
  g_free (self);
}

gboolean
apsis_compilation_is_starting (const ApsisCompilation *self)
{
  return self->bundle == NULL;
}

void
apsis_compilation_invalidate (ApsisCompilation *self)
{
  self->bundle_stale = TRUE;
  self->counted = FALSE;
  self->preview_screen = 0;
  if (self->run != NULL)
    self->run->outdated = TRUE;
}

gboolean
apsis_compilation_files_changed (ApsisCompilation *self)
{
  return self->bundle != NULL && apsis_assets_files_changed (apsis_compiler_get_assets (self->compiler));
}

/* Counts no further than is needed to tell. */
static guint
count_widgets (const ApsisNode *holder, const char *list)
{
  guint count = 0;

  for (guint i = 0; apsis_node_has (holder, list) && i < apsis_node_count (holder, list) && count <= FEW_WIDGETS; i++)
    count += 1 + count_widgets (apsis_node_child (holder, list, i), "widgets");
  return count;
}

/* The bundle's project has the widgets that instances stand for. */
gboolean
apsis_compilation_is_behind (ApsisCompilation *self)
{
  const ApsisNode *root = apsis_document_get_root (self->document);
  guint written, placed;

  if (!self->bundle_stale || self->bundle == NULL)
    return FALSE;
  if (self->counted)
    return self->large;
  written = count_widgets (root, "screens");
  placed = count_widgets (self->bundle->project, "screens");
  self->counted = TRUE;
  self->large = MAX (written, placed) * apsis_editions_count (root) > FEW_WIDGETS;
  return self->large;
}

static gboolean
on_run_ended (gpointer data)
{
  ApsisCompilation *self = data;

  finish_run (self);
  self->done (self->data);
  return G_SOURCE_REMOVE;
}

void
apsis_compilation_catch_up (ApsisCompilation *self)
{
  GSource *ended;

  if (self->run != NULL)
    return;
  ended = g_idle_source_new ();
  g_source_set_callback (ended, on_run_ended, self, NULL);
  start_run (self, ended);
}

ApsisBundle *
apsis_compilation_get_current (ApsisCompilation *self)
{
  if (self->run != NULL && (self->bundle == NULL || !self->run->outdated))
    {
      gboolean awaited = self->run->ended != NULL;

      finish_run (self);
      if (awaited)
        self->done (self->data);
    }
  if (self->bundle == NULL || self->bundle_stale)
    {
      keep_bundle (&self->bundle, apsis_compiler_run (self->compiler, apsis_document_get_root (self->document),
                                                      apsis_document_get_folder (self->document), NULL));
      self->bundle_stale = FALSE;
      g_clear_pointer (&self->preview, apsis_bundle_unref);
      if (self->run != NULL)
        self->run->overtaken = TRUE;
    }
  return self->bundle;
}

ApsisBundle *
apsis_compilation_get_last (ApsisCompilation *self)
{
  return self->bundle != NULL ? self->bundle : apsis_compilation_get_current (self);
}

ApsisBundle *
apsis_compilation_get_screen (ApsisCompilation *self, guint screen)
{
  apsis_compilation_get_last (self);
  if (self->bundle_stale && (self->preview_screen != screen || self->preview == NULL))
    {
      keep_bundle (&self->preview,
                   apsis_compiler_run_screen (self->compiler, apsis_document_get_root (self->document),
                                              apsis_document_get_folder (self->document), screen, NULL));
      self->preview_screen = screen;
    }
  return self->bundle_stale && self->preview != NULL ? self->preview : self->bundle;
}

void
apsis_compilation_resume (ApsisCompilation *self)
{
  if (self->preview != NULL && self->preview->unfinished)
    self->preview_screen = 0;
}
