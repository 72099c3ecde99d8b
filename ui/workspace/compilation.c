/* What a document compiles to, made when it is asked for and kept until it is out of date. */
#include "workspace/compilation.h"

#include "assets/assets.h"

struct ApsisCompilation
{
  ApsisDocument *document;
  ApsisCompiler *compiler;
  GThread *first_run; /* has the compiler until it is joined */

  ApsisBundle *bundle;
  gboolean bundle_stale;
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

typedef struct
{
  ApsisCompiler *compiler;
  ApsisNode *root;
  char *folder;
} FirstRun;

static gpointer
run_first (gpointer data)
{
  g_autofree FirstRun *run = data;
  g_autoptr (ApsisNode) root = run->root;
  g_autofree char *folder = run->folder;

  return apsis_compiler_run (run->compiler, root, folder, NULL);
}

/* The first compile reads every font and picture, which another processor can do while the window is built. */
ApsisCompilation *
apsis_compilation_new (ApsisDocument *document)
{
  ApsisCompilation *self = g_new0 (ApsisCompilation, 1);
  FirstRun run = { .compiler = apsis_compiler_new (),
                   .root = apsis_node_ref (apsis_document_get_root (document)),
                   .folder = g_strdup (apsis_document_get_folder (document)) };

  self->document = document;
  self->compiler = run.compiler;
  self->first_run = g_thread_new ("compile", run_first, g_memdup2 (&run, sizeof run));
  return self;
}

static void
finish_first_run (ApsisCompilation *self)
{
  if (self->first_run != NULL)
    keep_bundle (&self->bundle, g_thread_join (g_steal_pointer (&self->first_run)));
}

void
apsis_compilation_free (ApsisCompilation *self)
{
  finish_first_run (self);
  g_clear_pointer (&self->bundle, apsis_bundle_unref);
  g_clear_pointer (&self->preview, apsis_bundle_unref);
  apsis_compiler_free (self->compiler);
  g_free (self);
}

gboolean
apsis_compilation_is_starting (const ApsisCompilation *self)
{
  return self->first_run != NULL;
}

void
apsis_compilation_invalidate (ApsisCompilation *self)
{
  self->bundle_stale = TRUE;
  self->preview_screen = 0;
}

gboolean
apsis_compilation_files_changed (ApsisCompilation *self)
{
  return self->first_run == NULL && apsis_assets_files_changed (apsis_compiler_get_assets (self->compiler));
}

ApsisBundle *
apsis_compilation_get_current (ApsisCompilation *self)
{
  finish_first_run (self);
  if (self->bundle == NULL || self->bundle_stale)
    {
      keep_bundle (&self->bundle, apsis_compiler_run (self->compiler, apsis_document_get_root (self->document),
                                                      apsis_document_get_folder (self->document), NULL));
      self->bundle_stale = FALSE;
      g_clear_pointer (&self->preview, apsis_bundle_unref);
    }
  return self->bundle;
}

ApsisBundle *
apsis_compilation_get_last (ApsisCompilation *self)
{
  finish_first_run (self);
  return self->bundle != NULL ? self->bundle : apsis_compilation_get_current (self);
}

ApsisBundle *
apsis_compilation_get_screen (ApsisCompilation *self, guint screen)
{
  finish_first_run (self);
  if (self->bundle_stale && self->preview_screen != screen)
    {
      keep_bundle (&self->preview,
                   apsis_compiler_run_screen (self->compiler, apsis_document_get_root (self->document),
                                              apsis_document_get_folder (self->document), screen, NULL));
      self->preview_screen = screen;
    }
  return self->bundle_stale && self->preview != NULL ? self->preview : apsis_compilation_get_last (self);
}
