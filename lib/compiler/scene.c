/* Compiling one screen: its widgets' pieces, reused where nothing they depend on has changed, and then its script. */
#include "compiler/scene.h"

#include "compiler/actions.h"
#include "compiler/dialect-table.h"
#include "compiler/paint/colour.h"
#include "compiler/problems.h"
#include "compiler/store.h"
#include "compiler/widgets/widget.h"
#include "project/tree.h"
#include "protocol/replies.h"

void
apsis_scene_free (ApsisScene *scene)
{
  g_ptr_array_unref (scene->pieces);
  g_array_unref (scene->spans);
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
sum_beneath (const ApsisScene *scene, ApsisRect box)
{
  guint64 sum = add_to_sum (1, &scene->background, sizeof scene->background);

  for (guint i = 0; !apsis_rect_is_empty (box) && i < scene->pieces->len; i++)
    {
      const ApsisPiece *piece = scene->pieces->pdata[i];

      if (apsis_rect_overlaps (piece->bounds, box))
        sum = add_to_sum (sum, &piece->sum, sizeof piece->sum);
    }
  return sum;
}

static ApsisPiece *
compile_piece (ApsisBuild *build, const ApsisNode *node)
{
  ApsisPiece *piece = apsis_piece_new (node);
  /* On a GLK a piece holds the ids of files, which depend on all that came before it. */
  piece->reusable = apsis_build_can (build, APSIS_CAN_CARD);
  memcpy (piece->first_slots, build->scene->slots, sizeof piece->first_slots);
  build->piece = piece;
  build->out = piece->bytes;
  apsis_widget_compile (build, node);
  build->piece = NULL;
  build->out = NULL;
  piece->beneath_sum = sum_beneath (build->scene, piece->beneath);
  piece->sum = add_to_sum (piece->sum + 1, piece->bytes->data, piece->bytes->len);
  return piece;
}

static gboolean
still_good (const ApsisScene *scene, const ApsisPiece *piece, const ApsisNode *node)
{
  if (piece == NULL || piece->node != node)
    return FALSE;
  for (guint i = 0; i < APSIS_N_BUFFERS; i++)
    if (piece->n_slots[i] > 0 && piece->first_slots[i] != scene->slots[i])
      return FALSE;
  return piece->beneath_sum == sum_beneath (scene, piece->beneath);
}

static ApsisRect
add_widget (ApsisBuild *build, const ApsisNode *node)
{
  ApsisScene *scene = build->scene;
  guint64 key = (guint64) scene->result->node << 32 | apsis_node_uid (node);
  ApsisPiece *piece = g_hash_table_lookup (build->old_pieces, &key);

  build->node = node;
  scene->counts[apsis_widget_class (node)->pool] += apsis_widget_count_ids (node, &build->target);
  piece = still_good (scene, piece, node) ? g_rc_box_acquire (piece) : compile_piece (build, node);
  if (piece->reusable && g_hash_table_lookup (build->pieces, &key) != piece)
    g_hash_table_replace (build->pieces, g_memdup2 (&key, sizeof key), g_rc_box_acquire (piece));
  apsis_piece_deliver (build, piece);
  for (guint i = 0; i < APSIS_N_BUFFERS; i++)
    scene->slots[i] += piece->n_slots[i];
  for (guint i = 0; i < sizeof scene->fonts; i++)
    scene->fonts[i] |= piece->fonts[i];
  if (piece->binding != NULL)
    g_ptr_array_add (scene->result->bindings, apsis_binding_ref (piece->binding));
  g_ptr_array_add (scene->pieces, piece);
  g_array_append_vals (
      scene->spans,
      &(ApsisSpan){
          .node = apsis_node_uid (node), .size = piece->bytes->len, .bounds = piece->bounds, .live = piece->live },
      1);
  return piece->box;
}

static ApsisRect
add_widgets (ApsisBuild *build, const ApsisNode *parent)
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
      box = apsis_widget_is (children[i], APSIS_WIDGET_GROUP) ? add_widgets (build, children[i])
                                                              : add_widget (build, children[i]);
      g_hash_table_insert (build->scene->result->boxes, GUINT_TO_POINTER (apsis_node_uid (children[i])),
                           g_memdup2 (&box, sizeof box));
      all = apsis_rect_union (all, box);
    }
  return all;
}

void
apsis_scene_draw (ApsisBuild *build, const ApsisNode *screen)
{
  g_autoptr (GPtrArray) layers = apsis_screen_layers (build->project, screen);
  ApsisScene *scene = g_new (ApsisScene, 1);

  *scene = (ApsisScene){ .node = screen,
                         .result = apsis_bundle_add_screen (build->bundle, screen),
                         .pieces = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_piece_unref),
                         .spans = g_array_new (FALSE, FALSE, sizeof (ApsisSpan)) };
  g_ptr_array_add (build->scenes, scene);
  build->scene = scene;
  for (guint i = 0; i < layers->len; i++)
    if (apsis_node_is_set (layers->pdata[i], "background"))
      scene->background = apsis_colour (layers->pdata[i], "background") & 0xFFFFFF;
  scene->result->background = apsis_colour_pixel (build, scene->background);
  for (guint i = 0; i < layers->len; i++)
    add_widgets (build, layers->pdata[i]);
}

static guint16
make_signature (const GPtrArray *bindings)
{
  g_autoptr (GString) text = g_string_new (NULL);
  char low[G_ASCII_DTOSTR_BUF_SIZE], high[G_ASCII_DTOSTR_BUF_SIZE];

  for (guint i = 0; i < bindings->len; i++)
    {
      const ApsisBinding *binding = bindings->pdata[i];

      if (binding->type != APSIS_VALUE_NONE && binding->id >= 0)
        g_string_append_printf (text, "%s %s %d %s %s\n", binding->kind, binding->name, binding->id,
                                g_ascii_dtostr (low, sizeof low, binding->minimum),
                                g_ascii_dtostr (high, sizeof high, binding->maximum));
    }
  return apsis_crc16 ((const guint8 *) text->str, text->len);
}

static void
emit_showing (ApsisBuild *build)
{
  guint id = build->scene->result->id, signature = build->scene->result->signature;
  g_autoptr (GBytes) note = g_bytes_new ((guint8[]){ signature >> 8, signature, id >> 8, id }, 4);

  if (apsis_build_has (build, APSIS_CMD_WRITE_SCRATCHPAD))
    apsis_cmd_write_scratchpad (apsis_out (build), APSIS_SCREEN_NOTE, note);

  build->dialect->screens->announce (build, id);
}

/* A span of the screen's own, from @start to the end of the output. */
static void
add_own_span (ApsisBuild *build, gsize start, gboolean live)
{
  ApsisSpan span = { .offset = start, .size = build->out->len - start, .bounds = build->screen, .live = live };

  g_array_append_val (build->scene->result->spans, span);
}

void
apsis_scene_finish (ApsisBuild *build)
{
  ApsisScene *scene = build->scene;
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GByteArray) sample_data = g_byte_array_new ();
  gsize start;

  build->node = scene->node;
  build->out = out;
  build->dialect->screens->reset (build);
  build->dialect->screens->clear (build);
  add_own_span (build, 0, FALSE);
  for (guint i = 0; i < scene->pieces->len; i++)
    {
      const ApsisPiece *piece = scene->pieces->pdata[i];
      ApsisSpan span = g_array_index (scene->spans, ApsisSpan, i);

      span.offset = out->len;
      if (span.size > 0)
        g_array_append_val (scene->result->spans, span);
      g_byte_array_append (out, piece->bytes->data, piece->bytes->len);
      g_byte_array_append (sample_data, piece->sample_data->data, piece->sample_data->len);
    }
  scene->result->signature = make_signature (scene->result->bindings);
  start = out->len;
  emit_showing (build);
  scene->result->shown_size = apsis_emit_actions (build, scene->node, "on-enter", NULL);
  add_own_span (build, start, apsis_node_is_set (scene->node, "on-enter"));
  scene->result->script = apsis_bytes_take (out);
  scene->result->sample_data = apsis_bytes_take (sample_data);
  build->out = NULL;
}
