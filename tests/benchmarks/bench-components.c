/* A drag in a design of components, looks, themes and languages, against one in the same design written out flat. */
#include "bench.h"

#include "bundle/preview.h"
#include "compiler/expand/expand.h"
#include "editing/layout.h"
#include "project/document.h"
#include "support/designs.h"

#define N_SCREENS 10
#define N_INSTANCES 50
#define STEPS 60
#define HALF_FRAME_MILLISECONDS (1000.0 / 60 / 2)

static ApsisNode *
make_design (void)
{
  g_autoptr (GString) json = g_string_new (
      "'colours':{'ink':'#fff'},'themes':[{'name':'a'},{'name':'b','colours':{'ink':'#ccc'}}],"
      "'looks':[{'name':'l','colour':'@ink'}],'languages':[{'name':'en'},{'name':'de','texts':{'No. ${n}':'Nr. ${n}'}}],"
      "'components':[{'name':'c','parameters':[{'name':'n'}],'widgets':[{'type':'rectangle','width':100,'height':50,'look':'l'},"
      "{'type':'text','x':4,'y':2,'text':'No. ${n}','look':'l'},{'type':'label','x':4,'y':24,'text':'${n}','look':'l'},"
      "{'type':'ellipse','name':'dot','x':80,'y':8,'width':9,'height':9,'colour':'@ink'}]}],'screens':[");

  for (int screen = 0; screen < N_SCREENS; screen++)
    {
      g_string_append (json, screen > 0 ? ",{'widgets':[" : "{'widgets':[");
      for (int i = 0; i < N_INSTANCES; i++)
        g_string_append_printf (json,
                                "%s{'type':'instance','component':'c','name':'i%d_%d','x':%d,'y':%d,'with':{'n':%d}}",
                                i > 0 ? "," : "", screen, i, i % 7 * 110, i / 7 * 58, i);
      g_string_append (json, "]}");
    }
  return design_project ("GTT70A 2.7", g_string_append_c (json, ']')->str);
}

/* The median milliseconds from a move of the widget @name to new pixels. @ending gets those of ending the drag. */
static double
drag (const ApsisNode *project, const char *name, double *ending)
{
  g_autoptr (ApsisDocument) document = apsis_document_new (project, NULL);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisPreview) preview = apsis_preview_new ();
  guint uid = apsis_node_uid (apsis_tree_find_named (project, "widget", name));
  guint screen = apsis_node_uid (apsis_node_child (project, "screens", 0));
  double times[STEPS], start;

  apsis_document_begin (document, "Move");
  for (int i = 0; i < STEPS; i++)
    {
      g_autoptr (ApsisNode) widget = apsis_node_ref (apsis_tree_find (apsis_document_get_root (document), uid, NULL));
      g_autoptr (ApsisBundle) bundle = NULL;

      start = bench_cpu_time ();
      apsis_widget_move (&widget, i % 7 < 4 ? 1 : -1, 0);
      apsis_document_replace (document, uid, widget);
      bundle = apsis_compiler_run_screen (compiler, apsis_document_get_root (document), NULL, screen, NULL);
      apsis_surface_take_damage (apsis_preview_update (preview, bundle, bundle->screens->pdata[0], FALSE));
      times[i] = 1000 * (bench_cpu_time () - start);
    }
  start = bench_cpu_time ();
  apsis_document_commit (document);
  *ending = 1000 * (bench_cpu_time () - start);
  return bench_percentile (times, STEPS, 0.5);
}

int
main (void)
{
  g_autoptr (ApsisNode) design = make_design ();
  g_autoptr (ApsisExpander) expander = apsis_expander_new ();
  g_autoptr (ApsisNode) flat = apsis_expand (expander, design, 0, NULL);
  double ending, plain = drag (flat, "i0_8", &ending), placed;

  bench_figure ("A step of dragging a group, flat", plain, "ms");
  bench_figure ("Ending that drag", ending, "ms");
  placed = drag (design, "i0_8", &ending);
  bench_at_most ("A step of dragging an instance", placed, HALF_FRAME_MILLISECONDS, "ms");
  bench_at_most ("The same against flat", placed / plain, 1.5, "times");
  bench_figure ("Ending that drag", ending, "ms");
  bench_figure ("A step of dragging within the component, so that all instances follow", drag (design, "dot", &ending),
                "ms");
  return bench_status ();
}
