/* The pixel editor for one frame of a picture. */
#include "assets/drawing-view.h"

#include "assets/pixel-editor.h"
#include "assets/touch-ups.h"
#include "base/i18n.h"

static guint
current_frame (ApsisSubject *subject, const ApsisImage *image)
{
  return MIN (apsis_subject_get_frame (subject), image->n_frames - 1);
}

static void
update (gpointer editor, const ApsisNode *node)
{
  ApsisSubject *subject = g_object_get_data (editor, "subject");
  g_autoptr (ApsisImage) image = apsis_subject_dup_image (subject);
  g_autoptr (ApsisSurface) drawing = NULL;
  guint frame;

  if (image == NULL || image->frames[0].surface->format != APSIS_FORMAT_MONO)
    return;
  frame = current_frame (subject, image);
  drawing = apsis_drawing_of_frame (&image->frames[frame]);
  apsis_pixel_editor_set_drawing (editor, drawing, -1,
                                  apsis_node_is_set (node, "file") && apsis_image_find_touch_up (node, frame) != NULL,
                                  apsis_workspace_get_tint (apsis_subject_get_workspace (subject)));
}

/* NULL returns the frame to its source. */
static void
keep (ApsisSubject *subject, const char *label, const ApsisSurface *after)
{
  g_autoptr (ApsisNode) node = apsis_node_ref (apsis_subject_get_node (subject));
  g_autoptr (ApsisImage) image = apsis_subject_dup_image (subject);
  if (image == NULL)
    return;
  apsis_image_touch_up (&node, current_frame (subject, image), image, after);
  apsis_subject_edit (subject, label, node, FALSE);
}

static void
on_edited (ApsisPixelEditor *editor, ApsisSubject *subject)
{
  keep (subject, _ ("Edit Pixels"), apsis_pixel_editor_get_drawing (editor));
}

static void
on_revert (ApsisPixelEditor *editor, ApsisSubject *subject)
{
  keep (subject, _ ("Revert Pixels"), NULL);
}

GtkWidget *
apsis_drawing_view_new (ApsisSubject *subject)
{
  GtkWidget *editor = g_object_new (APSIS_TYPE_PIXEL_EDITOR, NULL);

  gtk_widget_add_css_class (editor, "asset-view");
  g_object_set_data (G_OBJECT (editor), "subject", subject);
  g_signal_connect (editor, "edited", G_CALLBACK (on_edited), subject);
  g_signal_connect (editor, "revert", G_CALLBACK (on_revert), subject);
  apsis_subject_follow (subject, "image", editor, update);
  return editor;
}
