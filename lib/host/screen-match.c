/* Telling from pixels alone which screen shows. */
#include "host/screen-match.h"

#include "host/state-picture.h"
#include "project/tree.h"

/* A widget that starts hidden has no known place, so this part of the background may be anything. */
#define STRAYS 0.1

enum
{
  BACKGROUND,
  FIXED,
  CHANGING
};

typedef struct
{
  const ApsisBundleScreen *screen;
  ApsisRect area;
  ApsisSurface *pixels, *kinds;
} Reference;

struct ApsisScreenMatcher
{
  GArray *references;
};

static gboolean
can_change (const ApsisBundleScreen *screen, const ApsisNode *node)
{
  static const char *const keys[] = { "variable", "visible-if", "enabled-if", "when", "items" };

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (apsis_node_has_set (node, keys[i]))
      return TRUE;
  for (guint i = 0; i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];

      if (binding->node == apsis_node_uid (node))
        return binding->input != APSIS_INPUT_BUTTON;
    }
  return FALSE;
}

static ApsisSurface *
classify (const ApsisBundle *bundle, const ApsisBundleScreen *screen, const GPtrArray *widgets)
{
  ApsisRect all = apsis_target_bounds (&bundle->target);
  ApsisSurface *kinds = apsis_surface_new (APSIS_FORMAT_RGB565, all.width, all.height);

  for (guint kind = FIXED; kind <= CHANGING; kind++)
    for (guint i = 0; i < widgets->len; i++)
      if (can_change (screen, widgets->pdata[i]) ? kind == CHANGING
                                                 : kind == FIXED && !apsis_node_has (widgets->pdata[i], "widgets"))
        apsis_surface_fill (kinds, apsis_bundle_screen_box (screen, apsis_node_uid (widgets->pdata[i])), kind);
  return kinds;
}

static void
reference_clear (gpointer data)
{
  Reference *reference = data;

  apsis_surface_unref (reference->pixels);
  apsis_surface_unref (reference->kinds);
}

ApsisScreenMatcher *
apsis_screen_matcher_new (const ApsisBundle *bundle)
{
  g_autoptr (GPtrArray) widgets = apsis_tree_collect (bundle->project, "widget");
  ApsisScreenMatcher *self = g_new (ApsisScreenMatcher, 1);

  self->references = g_array_new (FALSE, FALSE, sizeof (Reference));
  g_array_set_clear_func (self->references, reference_clear);
  for (guint i = 0; i < bundle->screens->len; i++)
    {
      Reference reference = { .screen = bundle->screens->pdata[i], .area = apsis_target_bounds (&bundle->target) };

      if (reference.screen->popup)
        reference.area = apsis_rect_intersect (reference.screen->box, reference.area);
      reference.pixels = apsis_render_values (bundle, reference.screen, NULL, FALSE, NULL);
      reference.kinds = classify (bundle, reference.screen, widgets);
      g_array_append_val (self->references, reference);
    }
  return self;
}

void
apsis_screen_matcher_free (ApsisScreenMatcher *self)
{
  g_array_unref (self->references);
  g_free (self);
}

/* Pixels, by kind. */
typedef struct
{
  int all[3], differing[3];
  int inked; /* unchanging ones that are not the screen's background colour */
} Tally;

static Tally
count (const Reference *reference, const ApsisSurface *glass)
{
  Tally tally = { 0 };

  for (int y = reference->area.y; y <= apsis_rect_bottom (reference->area); y++)
    for (int x = reference->area.x; x <= apsis_rect_right (reference->area); x++)
      {
        ApsisPixel kind = apsis_surface_get (reference->kinds, x, y),
                   pixel = apsis_surface_get (reference->pixels, x, y);

        tally.all[kind]++;
        tally.differing[kind] += pixel != apsis_surface_get (glass, x, y);
        tally.inked += kind != CHANGING && pixel != reference->screen->background;
      }
  return tally;
}

static gboolean
is_possible (const Reference *reference, const Tally *tally)
{
  if (reference->screen->popup)
    return tally->differing[FIXED] + tally->differing[BACKGROUND] == 0
           && (tally->inked > 0 || tally->differing[CHANGING] == 0);
  return tally->differing[FIXED] == 0 && tally->differing[BACKGROUND] <= STRAYS * tally->all[BACKGROUND];
}

/* Above 0 if @a is the likelier. */
static int
compare (const Reference *a, const Tally *of_a, const Reference *b, const Tally *of_b)
{
  if (a->screen->popup != b->screen->popup)
    return a->screen->popup - b->screen->popup;
  if (a->screen->popup && !apsis_rect_equal (a->area, b->area) && apsis_rect_overlaps (a->area, b->area))
    return apsis_rect_covers (b->area, a->area) - apsis_rect_covers (a->area, b->area);
  if (of_a->inked != of_b->inked)
    return of_a->inked - of_b->inked;
  if (of_a->differing[BACKGROUND] != of_b->differing[BACKGROUND])
    return of_b->differing[BACKGROUND] - of_a->differing[BACKGROUND];
  return (of_a->differing[CHANGING] == 0) - (of_b->differing[CHANGING] == 0);
}

const ApsisBundleScreen *
apsis_screen_matcher_find (ApsisScreenMatcher *self, const ApsisSurface *glass)
{
  const Reference *best = NULL;
  Tally of_best = { 0 };
  gboolean tied = FALSE;

  for (guint i = 0; i < self->references->len; i++)
    {
      const Reference *reference = &g_array_index (self->references, Reference, i);
      Tally tally = count (reference, glass);
      int order = !is_possible (reference, &tally) ? -1
                  : best == NULL                   ? 1
                                                   : compare (reference, &tally, best, &of_best);

      tied = order == 0 || (tied && order < 0);
      if (order > 0)
        {
          best = reference;
          of_best = tally;
        }
    }
  return best != NULL && !tied ? best->screen : NULL;
}
