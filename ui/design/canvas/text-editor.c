/* Editing a widget's text on the canvas. */
#include "design/canvas/text-editor.h"

#include "base/i18n.h"
#include "design/canvas/canvas-view.h"
#include "editing/variables.h"
#include "workspace/caption-names.h"

struct _ApsisTextEditor
{
  AdwBin parent_instance;

  ApsisEditor *editor;
  ApsisCanvas *canvas;
  GtkTextView *view;
  ApsisNode *original; /* as it was before the typing */
  guint uid;           /* 0 while it is hidden */
  gboolean changed, writing;
};

G_DEFINE_FINAL_TYPE (ApsisTextEditor, apsis_text_editor, ADW_TYPE_BIN)

#define LEAST_WIDTH 200
#define GAP 8

static ApsisDocument *
get_document (ApsisTextEditor *self)
{
  return apsis_workspace_get_document (self->editor->workspace);
}

static void
finish (ApsisTextEditor *self)
{
  if (self->uid == 0)
    return;
  self->uid = 0;
  apsis_document_end_merging (get_document (self));
  gtk_widget_hide (GTK_WIDGET (self));
}

static void
go_back (ApsisTextEditor *self)
{
  if (self->uid != 0)
    gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  finish (self);
}

static gboolean
is_multiline (ApsisTextEditor *self)
{
  const ApsisNode *node = apsis_workspace_find (self->editor->workspace, self->uid);

  return (apsis_kind_find (apsis_node_kind (node), "text")->flags & APSIS_PROPERTY_MULTILINE) != 0;
}

/* All the typing is one undo step. */
static void
on_typed (ApsisTextEditor *self, GtkTextBuffer *buffer)
{
  g_autoptr (ApsisNode) widget = NULL;
  g_autofree char *text = NULL;

  if (self->uid == 0)
    return;
  g_object_get (buffer, "text", &text, NULL);
  if (!is_multiline (self))
    g_strdelimit (text, "\r\n", ' ');
  widget = apsis_node_ref (self->original);
  apsis_widget_set_typed (&widget, text);
  apsis_node_set_text (&widget, "name", apsis_node_name (apsis_workspace_find (self->editor->workspace, self->uid)));
  if (apsis_node_equal (widget, apsis_workspace_find (self->editor->workspace, self->uid)))
    return;
  self->changed = self->writing = TRUE;
  apsis_document_begin (get_document (self), _ ("Edit Text"));
  apsis_document_replace (get_document (self), self->uid, widget);
  apsis_caption_names_follow (get_document (self), widget);
  apsis_document_commit_merging (get_document (self), "canvas-text");
  self->writing = FALSE;
}

static void
on_project_changed (ApsisTextEditor *self)
{
  if (!self->writing)
    go_back (self);
}

static gboolean
on_key (ApsisTextEditor *self, guint key, guint code, GdkModifierType state)
{
  gboolean enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;

  if (self->uid == 0 || (key != GDK_KEY_Escape && !enter) || (enter && state & GDK_SHIFT_MASK && is_multiline (self)))
    return GDK_EVENT_PROPAGATE;
  go_back (self);
  if (!enter && self->changed)
    apsis_document_undo (get_document (self));
  return GDK_EVENT_STOP;
}

gboolean
apsis_text_editor_start (ApsisTextEditor *self)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor);
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (self->view);
  GtkTextIter start, end;

  if (sole == NULL || !apsis_node_has (sole->node, "text") || apsis_rect_is_empty (sole->box)
      || (apsis_node_has (sole->node, "format") && apsis_node_is_set (sole->node, "variable")))
    return FALSE;
  go_back (self);
  apsis_canvas_reveal (self->canvas, sole->box);
  gtk_text_buffer_begin_irreversible_action (buffer);
  gtk_text_buffer_set_text (buffer, apsis_node_text (sole->node, apsis_widget_typed_key (sole->node)), -1);
  gtk_text_buffer_end_irreversible_action (buffer);
  gtk_text_buffer_get_bounds (buffer, &start, &end);
  gtk_text_buffer_select_range (buffer, &end, &start);
  apsis_document_end_merging (get_document (self));
  self->uid = sole->uid;
  g_clear_pointer (&self->original, apsis_node_unref);
  self->original = apsis_node_ref (apsis_workspace_find (self->editor->workspace, sole->uid));
  self->changed = FALSE;
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), is_multiline (self) ? _ ("Shift+Enter starts a new line.") : NULL);
  gtk_widget_show (GTK_WIDGET (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
  return TRUE;
}

/* Below the widget, or above it where there is no room. */
GdkRectangle
apsis_text_editor_get_place (ApsisTextEditor *self)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor);
  graphene_rect_t box = apsis_canvas_box_to_view (self->canvas, sole != NULL ? sole->box : apsis_rect (0, 0, 0, 0));
  int room_x = gtk_widget_get_width (GTK_WIDGET (self->canvas)),
      room_y = gtk_widget_get_height (GTK_WIDGET (self->canvas));
  GdkRectangle place = { .x = (int) box.origin.x, .y = (int) (box.origin.y + box.size.height) + GAP };
  int natural;

  gtk_widget_measure (GTK_WIDGET (self), GTK_ORIENTATION_HORIZONTAL, -1, &place.width, &natural, NULL, NULL);
  place.width = MAX (place.width, MIN (MAX (natural, LEAST_WIDTH), room_x));
  gtk_widget_measure (GTK_WIDGET (self), GTK_ORIENTATION_VERTICAL, place.width, NULL, &place.height, NULL, NULL);
  if (place.y + place.height > room_y)
    place.y = (int) box.origin.y - GAP - place.height;
  place.x = MAX (0, MIN (place.x, room_x - place.width));
  place.y = MAX (0, MIN (place.y, room_y - place.height));
  return place;
}

static void
on_moved (ApsisTextEditor *self)
{
  if (self->uid != 0)
    gtk_widget_queue_resize (GTK_WIDGET (self));
}

GtkWidget *
apsis_text_editor_new (ApsisEditor *editor, ApsisCanvas *canvas)
{
  ApsisTextEditor *self = g_object_new (APSIS_TYPE_TEXT_EDITOR, NULL);

  self->editor = g_object_ref (editor);
  self->canvas = canvas;
  g_signal_connect_object (editor->workspace, "selection-changed", G_CALLBACK (go_back), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "changed", G_CALLBACK (on_project_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "preview-changed", G_CALLBACK (on_moved), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

/* The focus also leaves for the field's own menu, and for another window. */
static void
on_focus_moved (ApsisTextEditor *self, GParamSpec *spec, GtkRoot *root)
{
  GtkWidget *focus = gtk_root_get_focus (root);

  if (focus != NULL && !gtk_widget_is_ancestor (focus, GTK_WIDGET (self)))
    finish (self);
}

static void
apsis_text_editor_root (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (apsis_text_editor_parent_class)->root (widget);
  g_signal_connect_object (gtk_widget_get_root (widget), "notify::focus-widget", G_CALLBACK (on_focus_moved), widget,
                           G_CONNECT_SWAPPED);
}

static void
apsis_text_editor_finalize (GObject *object)
{
  g_object_unref (APSIS_TEXT_EDITOR (object)->editor);
  g_clear_pointer (&APSIS_TEXT_EDITOR (object)->original, apsis_node_unref);
  G_OBJECT_CLASS (apsis_text_editor_parent_class)->finalize (object);
}

static void
apsis_text_editor_class_init (ApsisTextEditorClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_text_editor_finalize;
  widget_class->root = apsis_text_editor_root;
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/design/canvas/text-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisTextEditor, view);
  gtk_widget_class_bind_template_callback (widget_class, on_typed);
  gtk_widget_class_bind_template_callback (widget_class, on_key);
}

static void
apsis_text_editor_init (ApsisTextEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
