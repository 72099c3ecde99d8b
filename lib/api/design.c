/* The public interface: opening, checking, rendering and exporting a project. */
#include "api/private.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "bundle/preview.h"
#include "compiler/compiler.h"
#include "config.h"
#include "editing/retarget.h"
#include "export/export.h"
#include "project/json.h"
#include "project/sources.h"

const char *
apsis_version (void)
{
  return APSIS_VERSION;
}

void
apsis_free (void *memory)
{
  g_free (memory);
}

bool
apsis_api_finish (GError **failure, char **error)
{
  bool done = *failure == NULL;

  if (!done && error != NULL)
    *error = g_strdup ((*failure)->message);
  g_clear_error (failure);
  return done;
}

uint8_t *
apsis_api_pixels (const ApsisSurface *surface)
{
  gsize count = (gsize) surface->width * surface->height;
  uint8_t *pixels = g_malloc_n (count, 3);

  for (gsize i = 0; i < count; i++)
    {
      guint32 rgb = apsis_pixel_to_rgb (surface->format, surface->pixels[i]);

      memcpy (pixels + 3 * i, (uint8_t[]){ rgb >> 16, rgb >> 8, rgb }, 3);
    }
  return pixels;
}

static ApsisBundle *
compile (const char *path, const char *model, const char *firmware, GError **error)
{
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), path, error);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autofree char *folder = g_path_get_dirname (path);
  ApsisTarget target;

  if (project == NULL || (model == NULL && !apsis_project_get_target (project, &target, error)))
    return NULL;
  if (model != NULL || firmware != NULL)
    {
      if (!apsis_target_init (&target, model != NULL ? model : target.model->name, firmware, error))
        return NULL;
      apsis_assets_begin (apsis_compiler_get_assets (compiler), project, folder);
      apsis_project_retarget (&project, &target, FALSE, apsis_compiler_get_assets (compiler));
    }
  return apsis_compiler_run (compiler, project, folder, error);
}

ApsisDesign *
apsis_design_open (const char *path, const char *model, const char *firmware, char **error)
{
  GError *failure = NULL;
  ApsisDesign design = { .bundle = compile (path, model, firmware, &failure) };
  g_autofree char *here = g_get_current_dir ();

  if (!apsis_api_finish (&failure, error))
    return NULL;
  design.path = g_path_is_absolute (path) ? g_strdup (path) : g_build_filename (here, path, NULL);
  return g_memdup2 (&design, sizeof design);
}

void
apsis_design_free (ApsisDesign *design)
{
  if (design == NULL)
    return;
  apsis_bundle_unref (design->bundle);
  g_free (design->path);
  g_free (design);
}

int
apsis_design_width (const ApsisDesign *design)
{
  return apsis_target_bounds (&design->bundle->target).width;
}

int
apsis_design_height (const ApsisDesign *design)
{
  return apsis_target_bounds (&design->bundle->target).height;
}

const char *
apsis_design_screen (const ApsisDesign *design, size_t index)
{
  const GPtrArray *screens = design->bundle->screens;

  return index < screens->len ? ((const ApsisBundleScreen *) screens->pdata[index])->name : NULL;
}

bool
apsis_design_check (const ApsisDesign *design, char **error)
{
  GError *failure = NULL;

  apsis_bundle_check (design->bundle, &failure);
  return apsis_api_finish (&failure, error);
}

const char *
apsis_design_problem (const ApsisDesign *design, size_t index, const char **severity, const char **code)
{
  const ApsisProblem *problem = index < design->bundle->problems->len ? design->bundle->problems->pdata[index] : NULL;

  if (problem == NULL)
    return NULL;
  if (severity != NULL)
    *severity = apsis_severity_name (problem->severity);
  if (code != NULL)
    *code = problem->code;
  return problem->message;
}

static ApsisSurface *
render (const ApsisBundle *bundle, const char *name, GError **error)
{
  const ApsisBundleScreen *screen = apsis_bundle_choose_screen (bundle, name, error);

  return screen != NULL ? apsis_bundle_render (bundle, screen, FALSE) : NULL;
}

uint8_t *
apsis_design_render (const ApsisDesign *design, const char *screen, char **error)
{
  GError *failure = NULL;
  g_autoptr (ApsisSurface) surface = render (design->bundle, screen, &failure);

  return apsis_api_finish (&failure, error) ? apsis_api_pixels (surface) : NULL;
}

static ApsisInputs *
list_inputs (const ApsisDesign *design)
{
  ApsisInputs *inputs = apsis_inputs_new ();

  apsis_project_add_inputs (design->bundle->project, design->path, inputs);
  return inputs;
}

bool
apsis_design_render_png (const ApsisDesign *design, const char *screen, const char *path, char **error)
{
  GError *failure = NULL;
  g_autoptr (ApsisSurface) surface = render (design->bundle, screen, &failure);
  g_autoptr (GBytes) png = surface != NULL ? apsis_surface_encode_png (surface) : NULL;
  g_autoptr (ApsisInputs) inputs = list_inputs (design);

  if (png != NULL && apsis_inputs_check (inputs, path, &failure))
    apsis_file_write (path, png, &failure);
  return apsis_api_finish (&failure, error);
}

bool
apsis_design_export (const ApsisDesign *design, const char *folder, const char *base, bool card_image, char **error)
{
  GError *failure = NULL;
  g_autoptr (ApsisInputs) inputs = list_inputs (design);
  const ApsisExportOptions options = { .base = base, .card_image = card_image, .inputs = inputs };

  apsis_export (design->bundle, folder, &options, NULL, &failure);
  return apsis_api_finish (&failure, error);
}
