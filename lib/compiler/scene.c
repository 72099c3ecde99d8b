/* Compiling one screen's widgets to pieces, which are reused where nothing that they depend on has changed. */
#include "compiler/scene.h"

#include "compiler/lowering/drawing-code.h"
#include "compiler/paint/covers.h"
#include "compiler/store.h"
#include "compiler/widgets/widget.h"

void
apsis_scene_free (ApsisScene *scene)
{
  g_ptr_array_unref (scene->parts);
  g_ptr_array_unref (scene->pieces);
  g_array_unref (scene->spans);
  g_clear_pointer (&scene->covers, g_array_unref);
  g_free (scene);
}

/* FNV-1a */
static guint64
add_to_sum (guint64 sum, const void *data, gsize size)
{
  for (gsize i = 0; i < size; i++)
    sum = (sum ^ ((const guint8 *) data)[i]) * G_GUINT64_CONSTANT (0x100000001B3);
  return sum;
}

/* Changes when anything that was drawn in @box does. */
static guint64
sum_beneath (const ApsisBuild *build, ApsisRect box)
{
  const ApsisScene *scene = build->scene;
  guint64 sum = add_to_sum (1, &scene->background, sizeof scene->background);

  for (guint i = 0; !apsis_rect_is_empty (box) && i < scene->parts->len; i++)
    if (apsis_rect_overlaps (g_array_index (scene->spans, ApsisSpan, i).bounds, box))
      {
        const ApsisPart *part = scene->parts->pdata[i];
        guint64 own = ((const ApsisPiece *) part->pieces->pdata[0])->sum;

        own += (guint) apsis_part_is_there (part, build->conditions)
               + 2U * (guint) apsis_part_is_steady (part, build->conditions);
        sum = add_to_sum (sum, &own, sizeof own);
      }
  return sum;
}

/* What a piece is made from. */
typedef struct
{
  const ApsisNode *source, *when;
  GArray *covers;
  gboolean disabled, alone;
} Recipe;

/* Only a widget that says how large it is can be left for later. */
static gboolean
put_off (ApsisBuild *build, ApsisPiece *piece)
{
  const ApsisNode *node = piece->node;

  if (build->patience >= 0 || !apsis_node_has (node, "width"))
    return FALSE;
  piece->box = apsis_widget_written_box (node);
  build->n_put_off += !apsis_rect_is_empty (piece->box);
  return !apsis_rect_is_empty (piece->box);
}

static ApsisPiece *
compile_piece (ApsisBuild *build, const Recipe *recipe)
{
  g_autoptr (ApsisNode) node = apsis_widget_in_look (build->scope, recipe->source, recipe->when);
  ApsisPiece *piece = apsis_piece_new (node);
  gint64 start = g_get_monotonic_time ();

  piece->source = apsis_node_ref (recipe->source);
  if (put_off (build, piece))
    return piece;
  /* On a GLK a piece holds the ids of files, which depend on all that came before it. */
  piece->reusable = apsis_build_can (build, APSIS_CAN_CARD);
  piece->when = recipe->when != NULL ? apsis_node_ref (recipe->when) : NULL;
  piece->covers = recipe->covers != NULL ? g_array_ref (recipe->covers) : NULL;
  piece->disabled = recipe->disabled;
  piece->answers_alone = recipe->alone;
  memcpy (piece->first_slots, build->scene->slots, sizeof piece->first_slots);
  build->piece = piece;
  build->out = piece->setup;
  apsis_widget_compile (build, node);
  apsis_piece_show_values (build);
  build->piece = NULL;
  build->out = NULL;
  piece->beneath_sum = sum_beneath (build, piece->beneath);
  piece->sum = add_to_sum (piece->sum + 1, piece->bytes->data, piece->bytes->len);
  piece->sum = add_to_sum (piece->sum, &piece->box, sizeof piece->box);
  if (piece->reusable)
    build->patience -= MAX (g_get_monotonic_time () - start, 1);
  return piece;
}

static gboolean
still_good (const ApsisBuild *build, const ApsisPiece *piece, const Recipe *recipe)
{
  if (piece == NULL || piece->source != recipe->source || piece->when != recipe->when
      || piece->disabled != recipe->disabled || piece->answers_alone != recipe->alone
      || !apsis_covers_equal (piece->covers, recipe->covers))
    return FALSE;
  for (guint i = 0; i < APSIS_N_BUFFERS; i++)
    if (piece->n_slots[i] > 0 && piece->first_slots[i] != build->scene->slots[i])
      return FALSE;
  return piece->beneath_sum == sum_beneath (build, piece->beneath);
}

/* For the part that is added next. */
static GArray *
find_covers (ApsisBuild *build, const ApsisNode *widget)
{
  ApsisScene *scene = build->scene;

  if (apsis_widget_class (widget)->pool != APSIS_POOL_LABELS)
    return NULL;
  if (scene->covers == NULL)
    {
      g_autoptr (GPtrArray) layers = apsis_screen_layers (build->project, scene->node);

      scene->covers = apsis_covers_gather (layers);
    }
  return apsis_covers_select (scene->covers, scene->parts->len, widget);
}

/* Only the look that shows at first is ever shown by a display on its own. */
static ApsisPiece *
make_piece (ApsisBuild *build, const ApsisPart *part, guint look)
{
  ApsisScene *scene = build->scene;
  guint64 key = ((guint64) scene->result->node << 32 | apsis_node_uid (part->node)) ^ (guint64) look << 56;
  g_autoptr (GArray) covers = find_covers (build, part->node);
  Recipe recipe = { .source = part->node,
                    .covers = covers,
                    .when = apsis_look_when (part->conditions, look),
                    .disabled = apsis_look_is_disabled (part->conditions, look) };
  ApsisPiece *piece = g_hash_table_lookup (build->old_pieces, &key);

  recipe.alone = (int) look == part->looks[APSIS_MOMENT_START] && !recipe.disabled && !scene->result->popup
                 && !apsis_build_is_further (build);
  piece = still_good (build, piece, &recipe) ? g_rc_box_acquire (piece) : compile_piece (build, &recipe);
  if (piece->reusable && g_hash_table_lookup (build->pieces, &key) != piece)
    g_hash_table_replace (build->pieces, g_memdup2 (&key, sizeof key), g_rc_box_acquire (piece));
  apsis_piece_deliver (build, piece);
  for (guint i = 0; i < APSIS_N_BUFFERS; i++)
    scene->slots[i] += piece->n_slots[i];
  for (guint i = 0; i < sizeof scene->fonts; i++)
    scene->fonts[i] |= piece->fonts[i];
  return piece;
}

static ApsisRect
add_widget (ApsisBuild *build, const ApsisNode *node, const GPtrArray *groups)
{
  ApsisScene *scene = build->scene;
  ApsisPart *part = g_new (ApsisPart, 1);
  ApsisPiece *first;

  *part = (ApsisPart){ .node = node,
                       .conditions = apsis_conditions_gather (groups, node),
                       .pieces = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_piece_unref) };
  for (ApsisMoment moment = APSIS_MOMENT_START; moment <= APSIS_MOMENT_SAMPLE; moment++)
    part->looks[moment] = apsis_choose_look (build->scope, part->conditions, moment);
  build->node = node;
  build->conditions = part->conditions;
  scene->counts[apsis_widget_class (node)->pool] += apsis_widget_count_ids (node, &build->target);
  for (guint look = 0; look < apsis_count_looks (part->conditions); look++)
    {
      g_ptr_array_add (part->pieces, make_piece (build, part, look));
      part->bounds = apsis_rect_union (part->bounds, ((ApsisPiece *) part->pieces->pdata[look])->bounds);
    }
  build->conditions = NULL;

  first = part->pieces->pdata[MAX (part->looks[APSIS_MOMENT_START], 0)];
  if (first->binding != NULL)
    g_ptr_array_add (scene->result->bindings, apsis_binding_ref (first->binding));
  g_ptr_array_add (scene->parts, part);
  g_ptr_array_add (scene->pieces, first);
  g_array_append_vals (scene->spans,
                       &(ApsisSpan){ .node = apsis_node_uid (node), .bounds = part->bounds, .live = first->live }, 1);
  return ((ApsisPiece *) part->pieces->pdata[MAX (part->looks[APSIS_MOMENT_SAMPLE], 0)])->box;
}

static ApsisRect
add_widgets (ApsisBuild *build, const ApsisNode *parent, GPtrArray *groups)
{
  ApsisRect all = { 0 };
  guint count;
  const ApsisNode *const *children =
      apsis_node_children (parent, apsis_kind_find (apsis_node_kind (parent), "widgets"), &count);

  for (guint i = 0; i < count; i++)
    {
      ApsisRect box;

      if (apsis_node_bool (children[i], "hidden"))
        continue;
      if (apsis_widget_is (children[i], APSIS_WIDGET_GROUP))
        {
          g_ptr_array_add (groups, (gpointer) children[i]);
          box = add_widgets (build, children[i], groups);
          g_ptr_array_remove_index (groups, groups->len - 1);
        }
      else
        box = add_widget (build, children[i], groups);
      g_hash_table_insert (build->scene->result->boxes, GUINT_TO_POINTER (apsis_node_uid (children[i])),
                           g_memdup2 (&box, sizeof box));
      all = apsis_rect_union (all, box);
    }
  return all;
}

static ApsisRect
popup_box (const ApsisBuild *build, const ApsisNode *screen)
{
  int x = apsis_node_int (screen, "x"), width = apsis_node_int (screen, "width");
  int y = apsis_node_int (screen, "y"), height = apsis_node_int (screen, "height");

  return apsis_rect_intersect (
      apsis_rect (x, y, width > 0 ? width : build->screen.width - x, height > 0 ? height : build->screen.height - y),
      build->screen);
}

void
apsis_scene_draw (ApsisBuild *build, const ApsisNode *screen)
{
  g_autoptr (GPtrArray) layers = apsis_screen_layers (build->project, screen);
  g_autoptr (GPtrArray) groups = g_ptr_array_new ();
  ApsisScene *scene = g_new (ApsisScene, 1);
  gboolean popup = apsis_node_bool (screen, "popup");

  *scene = (ApsisScene){ .node = screen,
                         .result = apsis_bundle_add_screen (build->bundle, screen),
                         .parts = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_part_free),
                         .pieces = g_ptr_array_new (),
                         .spans = g_array_new (FALSE, FALSE, sizeof (ApsisSpan)) };
  g_ptr_array_add (build->scenes, scene);
  build->scene = scene;
  scene->result->popup = popup;
  scene->result->box = popup ? popup_box (build, screen) : build->screen;
  for (guint i = 0; popup && i < APSIS_N_BUFFERS; i++)
    scene->slots[i] = MAX (build->popup_slots[i], APSIS_SLOTS_BESIDE_POPUPS);
  for (guint i = 0; i < layers->len; i++)
    if (apsis_node_is_set (layers->pdata[i], "background"))
      scene->background = apsis_colour (layers->pdata[i], "background") & 0xFFFFFF;
  scene->result->background = apsis_colour_pixel (build, scene->background);
  for (guint i = 0; i < layers->len; i++)
    add_widgets (build, layers->pdata[i], groups);
  if (popup)
    memcpy (build->popup_slots, scene->slots, sizeof scene->slots);
}

ApsisScene *
apsis_scene_find (const ApsisBuild *build, const ApsisNode *screen)
{
  for (guint i = 0; i < build->scenes->len; i++)
    if (((ApsisScene *) build->scenes->pdata[i])->node == screen)
      return build->scenes->pdata[i];
  return NULL;
}

const ApsisNode *
apsis_popup_shown_over (const ApsisNode *project, const ApsisNode *popup)
{
  const ApsisNode *screen = apsis_node_child_named (project, "screens", apsis_node_text (popup, "over"));

  screen = screen != NULL && !apsis_node_bool (screen, "popup") ? screen : apsis_node_child (project, "screens", 0);
  return apsis_node_bool (popup, "popup") && !apsis_node_bool (screen, "popup") ? screen : NULL;
}
