/* Widgets that the compiler adds to a scene by itself. */
#include "compiler/entry/own-parts.h"

#include "compiler/store.h"

ApsisPart *
apsis_own_part_begin (ApsisBuild *build, const ApsisKind *kind, ApsisRect box)
{
  g_autoptr (ApsisNode) node = apsis_node_new (kind);
  ApsisPiece *piece = apsis_piece_new (node);
  ApsisPart *part = g_new (ApsisPart, 1);

  piece->source = apsis_node_ref (node);
  piece->box = piece->bounds = box;
  *part = (ApsisPart){ .node = node,
                       .pieces = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_piece_unref),
                       .bounds = box };
  g_ptr_array_add (part->pieces, piece);
  g_ptr_array_add (build->scene->parts, part);
  g_ptr_array_add (build->scene->pieces, piece);
  g_array_append_vals (build->scene->spans, &(ApsisSpan){ .node = apsis_node_uid (node), .bounds = box }, 1);
  build->piece = piece;
  build->out = piece->setup;
  return part;
}

void
apsis_own_part_end (ApsisBuild *build)
{
  ApsisPiece *piece = g_steal_pointer (&build->piece);

  build->out = NULL;
  g_byte_array_append (piece->bytes, piece->setup->data, piece->setup->len);
  apsis_piece_deliver (build, piece);
}
