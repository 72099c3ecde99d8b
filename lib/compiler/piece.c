/* All that one widget adds to one screen. */
#include "compiler/piece.h"

static void
hook_free (ApsisHook *hook)
{
  g_byte_array_unref (hook->head);
  g_free (hook->path);
  g_free (hook);
}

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
  g_clear_pointer (&piece->source, apsis_node_unref);
  g_clear_pointer (&piece->when, apsis_node_unref);
  if (piece->free_data != NULL)
    piece->free_data (piece->data);
  g_clear_pointer (&piece->areas, g_array_unref);
  g_clear_pointer (&piece->covers, g_array_unref);
  g_byte_array_unref (piece->loads);
  g_byte_array_unref (piece->setup);
  g_byte_array_unref (piece->alone);
  g_clear_pointer (&piece->sample_bytes, g_byte_array_unref);
  g_byte_array_unref (piece->bytes);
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

void
apsis_piece_add_area (ApsisPiece *piece, ApsisRect area)
{
  if (piece->areas == NULL)
    piece->areas = g_array_new (FALSE, FALSE, sizeof (ApsisRect));
  g_array_append_val (piece->areas, area);
}

ApsisPiece *
apsis_piece_new (const ApsisNode *node)
{
  ApsisPiece *piece = g_rc_box_new (ApsisPiece);

  *piece = (ApsisPiece){
    .node = apsis_node_ref (node),
    .loads = g_byte_array_new (),
    .setup = g_byte_array_new (),
    .alone = g_byte_array_new (),
    .bytes = g_byte_array_new (),
    .hooks = g_ptr_array_new_with_free_func ((GDestroyNotify) hook_free),
    .problems = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_problem_free),
    .files = g_ptr_array_new_with_free_func (piece_file_free),
  };
  return piece;
}

gboolean
apsis_piece_has_fixed_text (const ApsisPiece *piece)
{
  return piece->when != NULL && apsis_node_is_set (piece->when, "text") && apsis_node_has (piece->node, "text")
         && apsis_node_has (piece->node, "format");
}

ApsisRect
apsis_widget_written_box (const ApsisNode *node)
{
  return apsis_rect (apsis_node_int (node, "x"), apsis_node_int (node, "y"), apsis_node_int (node, "width"),
                     apsis_node_int (node, "height"));
}
