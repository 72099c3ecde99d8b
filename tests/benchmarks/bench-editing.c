/* From an edit to new pixels for the canvas, and memory over a long run of edits. */
#include "bench.h"
#include "workload.h"

#include "base/limits.h"
#include "bundle/preview.h"
#include "editing/layout.h"
#include "project/document.h"

#include <malloc.h>

#define N_WIDGETS 200
#define FIRST_DRAGGED 84
#define N_DRAGGED 10
#define STEPS_PER_DRAG 60
#define N_AFRESH 30
#define N_EDITS 10000
/* Each widget is edited twice on the way down and twice on the way up. The heap swings by a tenth within that. */
#define EDITS_IN_ROUND (4 * (N_WIDGETS - 4))
#define HALF_FRAME_MILLISECONDS (1000.0 / 60 / 2)

typedef struct
{
  ApsisDocument *document;
  ApsisCompiler *compiler;
  ApsisPreview *preview;
} Editor;

static Editor
editor_open (const ApsisNode *project)
{
  return (Editor){ apsis_document_new (project, NULL), apsis_compiler_new (), apsis_preview_new () };
}

static void
editor_close (Editor *editor)
{
  apsis_preview_free (editor->preview);
  apsis_compiler_free (editor->compiler);
  g_object_unref (editor->document);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Editor, editor_close)

static const ApsisNode *
first_screen (const Editor *editor)
{
  return apsis_node_child (apsis_document_get_root (editor->document), "screens", 0);
}

static void
move (const Editor *editor, guint index, int dx, int dy)
{
  g_autoptr (ApsisNode) widget = apsis_node_ref (apsis_node_child (first_screen (editor), "widgets", index));

  apsis_widget_move (&widget, dx, dy);
  apsis_document_replace (editor->document, apsis_node_uid (widget), widget);
}

/* As the canvas does it: one screen in the middle of a drag, and the @whole project after it. */
static ApsisSurface *
draw (const Editor *editor, gboolean whole)
{
  const ApsisNode *root = apsis_document_get_root (editor->document);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisBundle) bundle =
      whole ? apsis_compiler_run (editor->compiler, root, NULL, &error)
            : apsis_compiler_run_screen (editor->compiler, root, NULL, apsis_node_uid (first_screen (editor)), &error);
  ApsisSurface *pixels;

  bench_check (error);
  pixels = apsis_preview_update (editor->preview, bundle, bundle->screens->pdata[0], FALSE);
  apsis_surface_take_damage (pixels);
  return pixels;
}

/* The baseline. Returns its milliseconds, and checks the quick way against it. */
static double
draw_afresh (const Editor *editor)
{
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisBundle) bundle = NULL;
  g_autoptr (ApsisSurface) pixels = NULL;
  double start = bench_cpu_time (), time;

  bundle = apsis_compiler_run_screen (compiler, apsis_document_get_root (editor->document), NULL,
                                      apsis_node_uid (first_screen (editor)), &error);
  bench_check (error);
  pixels = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
  time = 1000 * (bench_cpu_time () - start);
  if (!apsis_surface_equal (pixels, draw (editor, FALSE)))
    g_error ("The preview differs from the screen drawn afresh.");
  return time;
}

/* A widget of each kind is dragged across its neighbours. */
static void
measure_dragging (const ApsisNode *project)
{
  g_auto (Editor) editor = editor_open (project);
  double steps[N_DRAGGED * STEPS_PER_DRAG], afresh[N_AFRESH], median, baseline;
  guint n_steps = 0, n_afresh = 0;

  draw (&editor, TRUE);
  for (guint index = FIRST_DRAGGED; index < FIRST_DRAGGED + N_DRAGGED; index++)
    {
      apsis_document_begin (editor.document, "Drag");
      for (guint step = 1; step <= STEPS_PER_DRAG; step++)
        {
          double start = bench_cpu_time ();

          move (&editor, index, -2, 1);
          draw (&editor, FALSE);
          steps[n_steps++] = 1000 * (bench_cpu_time () - start);
          if (n_steps % (G_N_ELEMENTS (steps) / N_AFRESH) == 0)
            afresh[n_afresh++] = draw_afresh (&editor);
        }
      apsis_document_cancel (editor.document);
      draw (&editor, TRUE);
    }
  median = bench_percentile (steps, n_steps, 0.5);
  baseline = bench_percentile (afresh, n_afresh, 0.5);
  bench_figure ("Compiling and drawing 200 widgets afresh, median", baseline, "ms");
  bench_figure ("One step of a drag, median", median, "ms");
  bench_at_least ("Afresh / one step", baseline / median, 5, "times");
  bench_at_most ("One step of a drag, 95th percentile", bench_percentile (steps, n_steps, 0.95),
                 HALF_FRAME_MILLISECONDS, "ms");
}

static double
megabytes_in_use (void)
{
  struct mallinfo2 heap = mallinfo2 ();

  return (double) (heap.uordblks + heap.hblkhd) / (1 << 20);
}

/* Moves, and text that never repeats, so that no cache can settle. */
static void
measure_memory (const ApsisNode *project)
{
  g_auto (Editor) editor = editor_open (project);
  double at_cap = 0, at_end = 0;

  for (guint edit = 0; edit < N_EDITS; edit++)
    {
      guint index = 4 + edit / 2 % (N_WIDGETS - 4);
      const ApsisNode *widget = apsis_node_child (first_screen (&editor), "widgets", index);

      if (edit % 2 == 0 && apsis_node_has (widget, "text"))
        apsis_document_set (editor.document, apsis_node_uid (widget), "text", g_variant_new_printf ("%u", edit));
      else
        move (&editor, index, g_random_int_range (-1, 2), edit / 2 / (N_WIDGETS - 4) % 2 == 0 ? 1 : -1);
      draw (&editor, TRUE);
      if (edit - 2 * APSIS_MAX_UNDO_STEPS < EDITS_IN_ROUND)
        at_cap += megabytes_in_use () / EDITS_IN_ROUND;
      if (edit >= N_EDITS - EDITS_IN_ROUND)
        at_end += megabytes_in_use () / EDITS_IN_ROUND;
    }
  bench_figure ("Heap once the undo history is full", at_cap, "MB");
  bench_figure ("Heap after 10,000 edits", at_end, "MB");
  bench_at_most ("After / at the cap", at_end / at_cap, 1.1, "times");
}

int
main (int argc, char **argv)
{
  g_autoptr (ApsisNode) project = workload_project (1, N_WIDGETS);

  g_random_set_seed (1);
  if (argc < 2 || g_str_equal (argv[1], "dragging"))
    measure_dragging (project);
  if (argc < 2 || g_str_equal (argv[1], "memory"))
    measure_memory (project);
  return bench_status ();
}
