/* Carrying a project over to another display. */
#include "editing/retarget.h"

#include "base/text.h"
#include "compiler/expand/components.h"
#include "compiler/expand/editions.h"
#include "compiler/expand/instance-ids.h"
#include "compiler/ids.h"
#include "compiler/paint/colour.h"
#include "editing/layout.h"
#include "editing/reuse/look-edits.h"
#include "project/tree.h"

#include <math.h>

typedef struct
{
  ApsisTarget target;
  ApsisRect from, to; /* equal if nothing is scaled */
  double across, down;
  double factor; /* for what must keep its proportions */
  gboolean to_mono, in_component;
  ApsisAssets *assets; /* or NULL */
  ApsisNode *project;  /* as it was */
  ApsisFormat old_format;
  ApsisColour background; /* of the screen that is being mapped */
} Change;

/* A look or a parameter that gives a key is scaled itself. */
static gboolean
is_left_to_others (const ApsisNode *node, const char *name)
{
  gboolean inherits =
      apsis_node_has_role (node, "look") || (apsis_node_has (node, "look") && apsis_node_is_set (node, "look"));

  return apsis_node_get_template (node, name) != NULL || (inherits && !apsis_node_is_set (node, name));
}

static void
scale (ApsisNode **node, const char *name, double factor)
{
  if (apsis_node_int (*node, name) > 0 && factor != 1 && !is_left_to_others (*node, name))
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

/* A button shows its icon at the icon's own size. */
static void
scale_icon (ApsisNode **node, const Change *change)
{
  g_autoptr (ApsisImage) image = apsis_assets_get_image (change->assets, *node, change->old_format, 0, 0, NULL);

  if (image == NULL || !image->is_shape)
    return;
  if (!apsis_node_is_set (*node, "height"))
    apsis_node_set_clamped (node, "width", image->width);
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

/* What a colour is at the start. */
static const char *
resolve (const Change *change, const char *text)
{
  const char *colour = apsis_colour_resolve (change->project, apsis_edition_theme (change->project, 0), text, NULL);

  return colour != NULL ? colour : "none";
}

static const char *
map_colour (const Change *change, const char *text)
{
  ApsisColour colour = apsis_colour_parse (resolve (change, text));

  return colour >> 24 < 128 ? "none" : stands_out (colour, change->background) ? "on" : "off";
}

/* Whether two colours can be told apart depends on the widget that has both, so it gets those of its look as its own.
 */
static void
write_out_colours (ApsisNode **node, const Change *change)
{
  g_autoptr (ApsisNode) shown = apsis_widget_dup_with_look (change->project, *node);

  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    {
      g_autoptr (GVariant) value = NULL;

      if (property->type != APSIS_PROPERTY_COLOUR || property->needs & APSIS_CAN_COLOUR
          || !apsis_node_is_set (shown, property->name))
        continue;
      value = apsis_property_parse (property, resolve (change, apsis_node_text (shown, property->name)), NULL);
      apsis_node_set (node, property->name, value);
    }
}

static void
map_arguments (ApsisNode **node, const Change *change)
{
  gboolean instance = apsis_widget_is (*node, APSIS_WIDGET_INSTANCE);
  const char *list = instance ? "with" : "parameters";
  const ApsisNode *component =
      apsis_node_child_named (change->project, "components", apsis_node_text (*node, instance ? "component" : "name"));

  for (guint i = 0; i < apsis_node_count (*node, list); i++)
    {
      g_autoptr (ApsisNode) pair = apsis_node_ref (apsis_node_child (*node, list, i));
      const ApsisProperty *property =
          apsis_parameter_find_property (change->project, component, apsis_node_name (pair));
      g_autoptr (GVariant) colour = change->to_mono && property != NULL && property->type == APSIS_PROPERTY_COLOUR
                                        ? apsis_property_parse (property, apsis_node_text (pair, "value"), NULL)
                                        : NULL;
      double number;

      if (colour != NULL)
        apsis_node_set_text (&pair, "value", map_colour (change, g_variant_get_string (colour, NULL)));
      else if (property != NULL && property->flags & (APSIS_PROPERTY_HORIZONTAL | APSIS_PROPERTY_VERTICAL)
               && apsis_number_parse (apsis_node_text (pair, "value"), &number))
        {
          g_autofree char *scaled = apsis_number_format (
              round (number * (property->flags & APSIS_PROPERTY_HORIZONTAL ? change->across : change->down)));

          apsis_node_set_text (&pair, "value", scaled);
        }
      apsis_node_set_child (node, list, i, pair);
    }
}

static void
map_colours (ApsisNode **node, const Change *change)
{
  for (const ApsisProperty *property = apsis_node_kind (*node)->properties; property->name != NULL; property++)
    {
      ApsisColour colour = property->type == APSIS_PROPERTY_COLOUR ? apsis_colour (*node, property->name) : 0;
      /* A monochrome display pays no heed to these, so they can stay for the way back. */
      if (colour == 0 || property->needs & APSIS_CAN_COLOUR || apsis_node_get_template (*node, property->name) != NULL
          || (property->flags & APSIS_PROPERTY_OPTIONAL && !apsis_node_is_set (*node, property->name)))
        continue;
      apsis_node_set_text (node, property->name, map_colour (change, apsis_node_text (*node, property->name)));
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
  g_autoptr (ApsisNode) old = NULL;

  if (apsis_node_has_role (*node, "component") || apsis_widget_is (*node, APSIS_WIDGET_INSTANCE))
    map_arguments (node, change);
  if (apsis_node_has_role (*node, "component") || apsis_node_has_role (*node, "look"))
    {
      scale (node, "width", change->across);
      scale (node, "height", change->down);
    }
  if (apsis_node_has (*node, "id") && !change->in_component)
    {
      ApsisIdRange range = apsis_node_id_range (&change->target, *node);
      int id = apsis_node_int (*node, "id");

      if (range.end > 0 && (id < range.first || id >= range.end))
        apsis_node_set_int (node, "id", -1);
    }
  if (apsis_node_has_role (*node, "font"))
    scale (node, "size", change->factor);
  if (change->assets != NULL && change->factor != 1 && apsis_node_has_role (*node, "image"))
    scale_icon (node, change);
  if (apsis_node_has (*node, "radius"))
    scale (node, "radius", change->factor);
  if (apsis_node_has (*node, "thickness"))
    scale (node, "thickness", change->factor);
  if (change->assets != NULL && change->factor != 1 && apsis_node_has (*node, "image")
      && apsis_node_has (*node, "width"))
    scale_own_size (node, change);
  if (change->to_mono)
    write_out_colours (node, change);
  old = apsis_node_ref (*node);
  if (change->to_mono)
    map_colours (node, change);
  if (change->to_mono && apsis_node_has_role (*node, "widget") && !apsis_node_has_templates (*node))
    keep_contrast (node, old);
}

static ApsisColour
find_background (const Change *change, const ApsisNode *screen)
{
  g_autoptr (GPtrArray) layers = apsis_screen_layers (change->project, screen);

  return apsis_colour_parse (resolve (
      change, apsis_node_text (apsis_node_is_set (screen, "background") ? screen : layers->pdata[0], "background")));
}

/* Each widget that has a look is stretched with the size that it has from that. */
static void
stretch (ApsisNode **holder, const Change *change)
{
  for (guint i = 0; i < apsis_node_count (*holder, "widgets"); i++)
    {
      g_autoptr (ApsisNode) widget = apsis_node_ref (apsis_node_child (*holder, "widgets", i));
      g_autoptr (ApsisNode) old = apsis_node_ref (widget);
      g_autoptr (ApsisNode) shown = apsis_widget_dup_with_look (change->project, widget);

      if (apsis_widget_is (widget, APSIS_WIDGET_GROUP))
        stretch (&widget, change);
      else
        apsis_widget_carry (&widget, change->from, change->to);
      for (const char *const *side = (const char *const[]){ "width", "height", NULL }; *side != NULL; side++)
        if (apsis_node_get_template (old, *side) != NULL)
          apsis_node_set_template (&widget, *side, apsis_node_get_template (old, *side));
        else if (apsis_node_has (old, *side) && !apsis_node_is_set (old, *side) && apsis_node_is_set (shown, *side))
          apsis_node_set (&widget, *side, NULL);
      apsis_node_set_child (holder, "widgets", i, widget);
    }
}

static void
stretch_popup (ApsisNode **screen, const Change *change)
{
  g_autoptr (ApsisNode) frame = apsis_node_new (&apsis_screen_kind);
  static const char *const keys[] = { "x", "y", "width", "height" };

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    apsis_node_set_int (&frame, keys[i], apsis_node_int (*screen, keys[i]));
  apsis_widget_carry (&frame, change->from, change->to);
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    apsis_node_set_int (screen, keys[i], apsis_node_int (frame, keys[i]));
}

static void
forget_orientation (ApsisNode **project)
{
  g_autoptr (ApsisNode) display = apsis_node_ref (apsis_node_child (*project, "display", 0));

  apsis_node_set (&display, "orientation", NULL);
  apsis_node_set_child (project, "display", 0, display);
}

/* All themes come to the same on a monochrome display, so only those stay that an action or a condition names. */
static void
drop_themes (ApsisNode **project)
{
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  g_ptr_array_add (kept, (gpointer) apsis_edition_theme (*project, 0));
  apsis_project_keep_nodes (project, "themes", kept);
}

void
apsis_project_retarget (ApsisNode **project, const ApsisTarget *target, gboolean scale_layout, ApsisAssets *assets)
{
  static const char *const lists[] = { "fonts", "images", "scripts", "entry", "looks", "components", "screens" };
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  Change change = { .target = *target, .to = apsis_target_bounds (target), .assets = assets, .project = before };
  ApsisTarget old = *target;
  gboolean known = apsis_project_get_target (*project, &old, NULL);

  change.old_format = apsis_target_format (&old);
  change.from = known && scale_layout ? apsis_target_bounds (&old) : change.to;
  change.across = (double) change.to.width / change.from.width;
  change.down = (double) change.to.height / change.from.height;
  change.factor = MIN (change.across, change.down);
  change.to_mono = known && apsis_target_can (&old, APSIS_CAN_COLOUR) && !apsis_target_can (target, APSIS_CAN_COLOUR);
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint j = 0; j < apsis_node_count (*project, lists[i]); j++)
      {
        g_autoptr (ApsisNode) child = apsis_node_ref (apsis_node_child (*project, lists[i], j));

        change.in_component = apsis_node_has_role (child, "component");
        if (apsis_node_is_set (before, "screens"))
          change.background = find_background (
              &change, apsis_node_child (before, "screens", apsis_node_has_role (child, "screen") ? j : 0));
        if (apsis_node_has (child, "widgets"))
          stretch (&child, &change);
        if (apsis_node_has_role (child, "screen"))
          stretch_popup (&child, &change);
        /* The keys of another keypad lie elsewhere. */
        if (apsis_node_has_role (child, "entry") && old.model->keypad != target->model->keypad)
          apsis_node_set (&child, "keys", NULL);
        apsis_tree_map (&child, map_node, &change);
        apsis_node_set_child (project, lists[i], j, child);
      }
  if (change.to_mono && apsis_node_is_set (*project, "themes"))
    drop_themes (project);
  if (scale_layout)
    forget_orientation (project);
  apsis_project_set_target (project, target);
  if (apsis_node_is_set (*project, "components"))
    apsis_project_release_placed_ids (project);
  else
    apsis_project_release_crowded_ids (project);
}
