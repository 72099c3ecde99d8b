/* Carrying a project over to another display. */
#include "editing/retarget.h"

#include "compiler/ids.h"
#include "compiler/paint/colour.h"
#include "editing/layout.h"
#include "project/tree.h"

#include <math.h>

typedef struct
{
  ApsisTarget target;
  ApsisRect from, to; /* equal if nothing is scaled */
  double factor;      /* for what must keep its proportions */
  gboolean to_mono;
  ApsisAssets *assets; /* or NULL */
  ApsisNode *project;  /* as it was */
  ApsisFormat old_format;
  ApsisColour background; /* of the screen that is being mapped */
} Change;

static void
scale (ApsisNode **node, const char *name, double factor)
{
  if (apsis_node_int (*node, name) > 0)
    apsis_node_set_clamped (node, name, (int) MAX (lround (apsis_node_int (*node, name) * factor), 1));
}

static void
scale_own_size (ApsisNode **node, const Change *change)
{
  const ApsisNode *source = apsis_node_child_named (change->project, "images", apsis_node_text (*node, "image"));
  g_autoptr (ApsisImage) image = NULL;

  if (source == NULL || apsis_node_int (*node, "width") > 0 || apsis_node_int (*node, "height") > 0)
    return;
  image = apsis_assets_get_image (change->assets, source, change->old_format, 0, 0, NULL);
  if (image == NULL)
    return;
  apsis_node_set_clamped (node, "width", image->width);
  apsis_node_set_clamped (node, "height", image->has_slices ? image->height : 0);
  scale (node, "width", change->factor);
  scale (node, "height", change->factor);
}

/* What stood out from the screen is set, and what was close to it is clear, be the screen dark or light. */
static gboolean
stands_out (ApsisColour colour, ApsisColour background)
{
  int most = 0;

  for (int shift = 0; shift < 24; shift += 8)
    most = MAX (most, ABS ((int) (colour >> shift & 0xFF) - (int) (background >> shift & 0xFF)));
  return most >= 100;
}

static void
map_colours (ApsisNode **node, const Change *change)
{
  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    {
      ApsisColour colour = property->type == APSIS_PROPERTY_COLOUR ? apsis_colour (*node, property->name) : 0;
      /* A monochrome display pays no heed to these, so they can stay for the way back. */
      if (colour == 0 || property->needs & APSIS_CAN_COLOUR)
        continue;
      apsis_node_set_text (node, property->name,
                           colour >> 24 < 128                        ? "none"
                           : stands_out (colour, change->background) ? "on"
                                                                     : "off");
    }
}

/* Colours that differed may have become one; text and outlines must still show. */
static void
keep_contrast (ApsisNode **node, const ApsisNode *old)
{
  if (apsis_widget_class (*node)->keep_contrast != NULL)
    apsis_widget_class (*node)->keep_contrast (node, old);
  else if (apsis_node_has (*node, "inverse") && *apsis_node_text (old, "colour") == '#')
    apsis_node_set_text (node, "colour", apsis_colour (*node, "background") == APSIS_ON ? "off" : "on");
  else if (apsis_node_has (*node, "inverse") && apsis_colour (*node, "colour") == apsis_colour (*node, "background"))
    apsis_node_set (node, "background", NULL);
  /* Baking was for smooth edges, and would now only use up storage. */
  if (apsis_node_has (*node, "bake"))
    apsis_node_set (node, "bake", NULL);
}

static void
map_node (ApsisNode **node, gpointer data)
{
  const Change *change = data;
  g_autoptr (ApsisNode) old = apsis_node_ref (*node);

  if (apsis_node_has (*node, "id"))
    {
      ApsisIdRange range = apsis_node_id_range (&change->target, *node);
      int id = apsis_node_int (*node, "id");

      if (range.end > 0 && (id < range.first || id >= range.end))
        apsis_node_set_int (node, "id", -1);
    }
  if (apsis_node_has_role (*node, "font"))
    scale (node, "size", change->factor);
  if (apsis_node_has (*node, "radius"))
    scale (node, "radius", change->factor);
  if (apsis_node_has (*node, "thickness"))
    scale (node, "thickness", change->factor);
  if (change->assets != NULL && change->factor != 1 && apsis_node_has (*node, "image")
      && apsis_node_has (*node, "width"))
    scale_own_size (node, change);
  if (change->to_mono)
    map_colours (node, change);
  if (change->to_mono && apsis_node_has_role (*node, "widget"))
    keep_contrast (node, old);
}

void
apsis_project_retarget (ApsisNode **project, const ApsisTarget *target, gboolean scale_layout, ApsisAssets *assets)
{
  static const char *const lists[] = { "fonts", "images", "scripts", "screens", "entry" };
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  Change change = { .target = *target, .to = apsis_target_bounds (target), .assets = assets, .project = before };
  ApsisTarget old = *target;
  gboolean known = apsis_project_get_target (*project, &old, NULL);

  change.old_format = apsis_target_format (&old);
  change.from = known && scale_layout ? apsis_target_bounds (&old) : change.to;
  change.factor = MIN ((double) change.to.width / change.from.width, (double) change.to.height / change.from.height);
  change.to_mono = known && apsis_target_can (&old, APSIS_CAN_COLOUR) && !apsis_target_can (target, APSIS_CAN_COLOUR);
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint j = 0; j < apsis_node_count (*project, lists[i]); j++)
      {
        g_autoptr (ApsisNode) child = apsis_node_ref (apsis_node_child (*project, lists[i], j));

        if (apsis_node_has_role (child, "screen"))
          {
            g_autoptr (GPtrArray) layers = apsis_screen_layers (*project, apsis_node_child (*project, lists[i], j));

            change.background =
                apsis_colour (apsis_node_is_set (child, "background") ? child : layers->pdata[0], "background");
            apsis_widget_reshape (&child, change.from, change.to);
          }
        /* The keys of another keypad lie elsewhere. */
        if (apsis_node_has_role (child, "entry") && old.model->keypad != target->model->keypad)
          apsis_node_set (&child, "keys", NULL);
        apsis_tree_map (&child, map_node, &change);
        apsis_node_set_child (project, lists[i], j, child);
      }
  apsis_project_set_target (project, target);
  apsis_project_release_crowded_ids (project);
}
