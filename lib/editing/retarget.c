/* Carrying a project over to another display. */
#include "editing/retarget.h"

#include "base/i18n.h"
#include "base/text.h"
#include "compiler/expand/components.h"
#include "compiler/expand/instance-ids.h"
#include "compiler/ids.h"
#include "editing/layout.h"
#include "editing/reuse/look-edits.h"
#include "editing/reuse/mono-project.h"
#include "project/tree.h"

#include <math.h>

/* In pixels per em. Below this an outline font's letters fall apart. */
#define LEAST_FONT_SIZE 8

typedef struct
{
  ApsisTarget target;
  ApsisRect from, to; /* equal if nothing is scaled */
  double across, down;
  double factor; /* for what must keep its proportions */
  gboolean in_component;
  ApsisAssets *assets; /* or NULL */
  ApsisNode *project;  /* as it was */
  ApsisFormat old_format;
  GPtrArray *losses; /* or NULL */
} Change;

/* A look or a parameter that gives a key is scaled itself. */
static gboolean
is_left_to_others (const ApsisNode *node, const char *name, const Change *change)
{
  g_autoptr (ApsisNode) shown = apsis_widget_dup_with_look (change->project, node);

  return apsis_node_get_template (node, name) != NULL
         || (!apsis_node_is_set (node, name)
             && (apsis_node_has_role (node, "look") || apsis_node_is_set (shown, name)));
}

static void
scale (ApsisNode **node, const char *name, double factor, const Change *change)
{
  if (apsis_node_int (*node, name) > 0 && factor != 1 && !is_left_to_others (*node, name, change))
    apsis_node_set_clamped (node, name, (int) MAX (lround (apsis_node_int (*node, name) * factor), 1));
}

static void
scale_font (ApsisNode **font, const Change *change)
{
  int least = MIN (apsis_node_int (*font, "size"), LEAST_FONT_SIZE);

  scale (font, "size", change->factor, change);
  if (apsis_node_int (*font, "size") >= least)
    return;
  if (change->losses != NULL && (apsis_node_is_set (*font, "file") || apsis_node_is_set (*font, "family")))
    g_ptr_array_add (
        change->losses,
        g_strdup_printf (
            _ ("Font “%s” would be too small to read at %d px, so it has %d px. Its texts may need more room."),
            apsis_node_name (*font), apsis_node_int (*font, "size"), least));
  apsis_node_set_int (font, "size", least);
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
  scale (node, "width", change->factor, change);
  scale (node, "height", change->factor, change);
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
  scale (node, "width", change->factor, change);
  scale (node, "height", change->factor, change);
}

static char *
scale_argument (const ApsisProperty *property, const char *value, gconstpointer data)
{
  const Change *change = data;
  double number;

  if (!apsis_number_parse (value, &number))
    return NULL;
  if (property->flags & (APSIS_PROPERTY_HORIZONTAL | APSIS_PROPERTY_VERTICAL))
    return apsis_number_format (
        round (number * (property->flags & APSIS_PROPERTY_HORIZONTAL ? change->across : change->down)));
  if (number > 0 && g_strv_contains ((const char *[]){ "radius", "thickness", NULL }, property->name))
    return apsis_number_format (MAX (round (number * change->factor), 1));
  return NULL;
}

static void
map_node (ApsisNode **node, gpointer data)
{
  const Change *change = data;

  if (apsis_node_has_role (*node, "component") || apsis_widget_is (*node, APSIS_WIDGET_INSTANCE))
    apsis_arguments_map (change->project, node, scale_argument, change);
  if (apsis_node_has_role (*node, "component") || apsis_node_has_role (*node, "look"))
    {
      scale (node, "width", change->across, change);
      scale (node, "height", change->down, change);
    }
  if (apsis_node_has (*node, "id") && !change->in_component)
    {
      ApsisIdRange range = apsis_node_id_range (&change->target, *node);
      int id = apsis_node_int (*node, "id");

      if (range.end > 0 && (id < range.first || id >= range.end))
        apsis_node_set_int (node, "id", -1);
    }
  if (apsis_node_has_role (*node, "font"))
    scale_font (node, change);
  if (change->assets != NULL && change->factor != 1 && apsis_node_has_role (*node, "image"))
    scale_icon (node, change);
  if (apsis_node_has (*node, "radius"))
    scale (node, "radius", change->factor, change);
  if (apsis_node_has (*node, "thickness"))
    scale (node, "thickness", change->factor, change);
  if (change->assets != NULL && change->factor != 1 && apsis_node_has (*node, "image")
      && apsis_node_has (*node, "width"))
    scale_own_size (node, change);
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

void
apsis_project_retarget_listing (ApsisNode **project, const ApsisTarget *target, gboolean scale_layout,
                                ApsisAssets *assets, GPtrArray *losses)
{
  static const char *const lists[] = { "fonts", "images", "scripts", "entry", "looks", "components", "screens" };
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  Change change = {
    .target = *target, .to = apsis_target_bounds (target), .assets = assets, .project = before, .losses = losses
  };
  ApsisTarget old = *target;
  gboolean known = apsis_project_get_target (*project, &old, NULL);

  change.old_format = apsis_target_format (&old);
  change.from = known && scale_layout ? apsis_target_bounds (&old) : change.to;
  change.across = (double) change.to.width / change.from.width;
  change.down = (double) change.to.height / change.from.height;
  change.factor = MIN (change.across, change.down);
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint j = 0; j < apsis_node_count (*project, lists[i]); j++)
      {
        g_autoptr (ApsisNode) child = apsis_node_ref (apsis_node_child (*project, lists[i], j));

        change.in_component = apsis_node_has_role (child, "component");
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
  if (known && apsis_target_can (&old, APSIS_CAN_COLOUR) && !apsis_target_can (target, APSIS_CAN_COLOUR))
    apsis_project_make_mono (project, assets, losses);
  if (scale_layout)
    forget_orientation (project);
  apsis_project_set_target (project, target);
  if (apsis_node_is_set (*project, "components"))
    apsis_project_release_placed_ids (project);
  else
    apsis_project_release_crowded_ids (project);
}

void
apsis_project_retarget (ApsisNode **project, const ApsisTarget *target, gboolean scale_layout, ApsisAssets *assets)
{
  apsis_project_retarget_listing (project, target, scale_layout, assets, NULL);
}
