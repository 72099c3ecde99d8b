/* Compiling one screen: its widgets' pieces, reused where nothing they depend on has changed, and then its script. */
#include "compiler/widgets/widget.h"
#include "project/tree.h"
#include "protocol/replies.h"

static void
piece_file_free (gpointer data)
{
  ApsisPieceFile *file = data;

  g_free (file->path);
  g_free (file->origin);
  g_bytes_unref (file->contents);
  g_free (file);
}

static void
piece_clear (gpointer data)
{
  ApsisPiece *piece = data;

  apsis_node_unref (piece->node);
  g_byte_array_unref (piece->bytes);
  g_byte_array_unref (piece->sample_data);
  g_clear_pointer (&piece->binding, apsis_binding_unref);
  g_ptr_array_unref (piece->hooks);
  g_ptr_array_unref (piece->problems);
  g_ptr_array_unref (piece->files);
}

void
apsis_piece_unref (ApsisPiece *piece)
{
  g_rc_box_release_full (piece, piece_clear);
}

ApsisPiece *
apsis_piece_new (const ApsisNode *node)
{
  ApsisPiece *piece = g_rc_box_new (ApsisPiece);

  *piece = (ApsisPiece){
    .node = apsis_node_ref (node),
    .bytes = g_byte_array_new (),
    .sample_data = g_byte_array_new (),
    .hooks = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_hook_free),
    .problems = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_problem_free),
    .files = g_ptr_array_new_with_free_func (piece_file_free),
  };
  return piece;
}

void
apsis_piece_deliver (ApsisBuild *build, const ApsisPiece *piece)
{
  for (guint i = 0; i < piece->files->len; i++)
    {
      const ApsisPieceFile *file = piece->files->pdata[i];

      apsis_store_at (build, file->path, file->contents, file->origin);
    }
  for (guint i = 0; i < piece->problems->len; i++)
    {
      const ApsisProblem *problem = piece->problems->pdata[i];

      apsis_report (build, problem->severity, problem->code, "%s", problem->message);
    }
}

void
apsis_scene_free (ApsisScene *scene)
{
  g_ptr_array_unref (scene->pieces);
  g_array_unref (scene->spans);
  g_free (scene);
}

const ApsisNode *
apsis_scene_find_home (const ApsisBuild *build, const ApsisNode *node)
{
  g_autoptr (GPtrArray) layers = apsis_screen_layers (build->project, build->scene->node);

  for (guint i = 0; i + 1 < layers->len; i++)
    if (apsis_tree_find (layers->pdata[i], apsis_node_uid (node), NULL) != NULL)
      return layers->pdata[i];
  return build->scene->node;
}

int
apsis_scene_slot (ApsisBuild *build, ApsisBuffer buffer)
{
  int slot = APSIS_SLOT_EMPTY - 1 - (int) (build->scene->slots[buffer] + build->piece->n_slots[buffer]++);

  if (slot >= 0)
    return slot;
  apsis_report_error (build, "slots-full",
                      _ ("The display has no room left for its pictures. Move some widgets to another screen."));
  return APSIS_SLOT_EMPTY;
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

ApsisSurface *
apsis_scene_beneath (ApsisBuild *build, ApsisRect box)
{
  const ApsisScene *scene = build->scene;
  ApsisRect area = apsis_spans_close ((ApsisSpan *) scene->spans->data, scene->spans->len, box);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  GByteArray *out = apsis_build_redirect (build, bytes);
  ApsisSurface *beneath;

  if (build->gtt)
    apsis_emit (build, "SetManualFlush", 1);
  apsis_emit_clear (build);
  apsis_build_redirect (build, out);
  for (guint i = 0; i < scene->pieces->len; i++)
    {
      const ApsisPiece *piece = scene->pieces->pdata[i];

      if (apsis_rect_overlaps (piece->bounds, area))
        g_byte_array_append (bytes, piece->bytes->data, piece->bytes->len);
    }
  build->piece->beneath = apsis_rect_union (build->piece->beneath, box);

  apsis_emulator_share (build->scratch, build->bundle->files);
  apsis_surface_set_clip (apsis_emulator_get_canvas (build->scratch), area);
  apsis_emulator_feed (build->scratch, bytes->data, bytes->len);
  apsis_emulator_settle (build->scratch);
  beneath = apsis_surface_crop (apsis_emulator_get_canvas (build->scratch), box);
  apsis_preview_discard_replies (build->scratch);
  /* A user's script, which covers the screen, may leave the emulator in any state. */
  if (!apsis_rect_equal (area, box) && apsis_rect_covers (area, build->screen))
    {
      g_autoptr (ApsisStorage) nothing = apsis_storage_new ();

      apsis_emulator_share (build->scratch, nothing);
      apsis_emulator_power_cycle (build->scratch);
    }
  return beneath;
}

static ApsisPiece *
compile_piece (ApsisBuild *build, const ApsisNode *node)
{
  ApsisPiece *piece = apsis_piece_new (node);
  /* On a GLK a piece holds the ids of files, which depend on all that came before it. */
  piece->reusable = build->gtt;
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

  if (apsis_build_has (build, "WriteScratchpad"))
    apsis_emit (build, "WriteScratchpad", APSIS_SCREEN_NOTE, note);

  if (build->gtt)
    {
      g_autofree char *message = g_strdup_printf (APSIS_GTT_SCREEN "%u", id);

      apsis_emit (build, "ManualFlush");
      apsis_emit (build, "SetManualFlush", 0);
      apsis_emit (build, "Echo", message);
    }
  else if (apsis_build_has (build, "Echo"))
    {
      g_autoptr (GBytes) message = g_bytes_new ((guint8[]){ APSIS_GLK_SCREEN, id }, 2);

      apsis_emit (build, "Echo", message);
    }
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
  apsis_emit_reset (build);
  apsis_emit_clear (build);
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
