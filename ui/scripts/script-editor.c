/* The script editor. */
#include "scripts/script-editor.h"

#include "base/i18n.h"
#include "protocol/script/assembler.h"
#include "protocol/script/assist.h"
#include "scripts/completion.h"

struct _ApsisScriptEditor
{
  AdwBin parent_instance;

  ApsisScriptSource *source;
  ApsisScriptCompletion *completion;
  GSignalGroup *source_signals, *buffer_signals;
  guint help_source;

  GtkSourceView *view;
  GtkLabel *signature, *explanation, *size, *error;
  GtkStack *status;
};

G_DEFINE_FINAL_TYPE (ApsisScriptEditor, apsis_script_editor, ADW_TYPE_BIN)

static GtkTextIter
iter_at (ApsisScriptEditor *self, guint line, guint column)
{
  GtkTextIter iter;

  gtk_text_buffer_get_iter_at_line_offset (self->source->buffer, &iter, (int) line - 1, (int) column - 1);
  return iter;
}

static GtkTextIter
cursor (ApsisScriptEditor *self)
{
  GtkTextIter iter;

  gtk_text_buffer_get_iter_at_mark (self->source->buffer, &iter, gtk_text_buffer_get_insert (self->source->buffer));
  return iter;
}

/* Moves the one mark of @category to @line, or with 0 removes it. */
static GtkSourceMark *
move_mark (ApsisScriptEditor *self, const char *category, guint line)
{
  GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER (self->source->buffer);
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (self->source->buffer, &start, &end);
  gtk_source_buffer_remove_source_marks (buffer, &start, &end, category);
  if (line == 0)
    return NULL;
  start = iter_at (self, line, 1);
  return gtk_source_buffer_create_source_mark (buffer, NULL, category, &start);
}

static void
underline (ApsisScriptEditor *self, guint line, guint column)
{
  GtkTextIter start = iter_at (self, line, column), end = start;

  while (g_unichar_isalnum (gtk_text_iter_get_char (&end)) || gtk_text_iter_get_char (&end) == '_')
    gtk_text_iter_forward_char (&end);
  if (gtk_text_iter_ends_line (&start))
    gtk_text_iter_backward_char (&start);
  else if (gtk_text_iter_equal (&start, &end))
    gtk_text_iter_forward_char (&end);
  gtk_text_buffer_apply_tag_by_name (self->source->buffer, "error", &start, &end);
}

static void
show_result (ApsisScriptEditor *self)
{
  ApsisScriptSource *source = self->source;
  g_autofree char *text = NULL;
  guint line = 0, column = 0;
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (source->buffer, &start, &end);
  gtk_text_buffer_remove_tag_by_name (source->buffer, "error", &start, &end);
  if (source->error != NULL)
    {
      const char *cause = apsis_script_error_place (source->error, &line, &column);

      text = g_strdup_printf (_ ("Line %u: %s"), line, cause);
      underline (self, line, column);
      gtk_label_set_text (self->error, text);
      gtk_widget_set_tooltip_text (GTK_WIDGET (self->error), text);
    }
  else
    {
      guint size = g_bytes_get_size (source->bytes);

      text = g_strdup_printf (apsis_ngettext ("No errors · %u byte", "No errors · %u bytes", size), size);
      gtk_label_set_text (self->size, text);
    }
  move_mark (self, "error", line);
  gtk_stack_set_visible_child_name (self->status, source->error != NULL ? "error" : "size");
}

static void
show_signature (ApsisScriptEditor *self, const ApsisScriptPlace *place)
{
  g_autoptr (GString) text = g_string_append_c (g_string_new (place->command->name), '(');
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();

  for (const ApsisParam *param = place->command->params; param->type != APSIS_PARAM_END; param++)
    {
      if (param->fixed)
        continue;
      g_string_append (g_string_append (text, g_str_has_suffix (text->str, "(") ? "" : ", "), param->name);
      if (param == place->param)
        {
          PangoAttribute *bold = pango_attr_weight_new (PANGO_WEIGHT_BOLD);

          bold->start_index = text->len - strlen (param->name);
          bold->end_index = text->len;
          pango_attr_list_insert (attributes, bold);
        }
    }
  gtk_label_set_text (self->signature, g_string_append_c (text, ')')->str);
  gtk_label_set_attributes (self->signature, attributes);
}

/* Outside any parentheses, it is about the first call of the cursor's line. */
static ApsisScriptPlace
find_place (ApsisScriptEditor *self)
{
  const ApsisCommandSet *set = apsis_command_set (&self->source->target);
  g_autofree char *before = apsis_text_before_cursor (self->source->buffer);
  ApsisScriptPlace place = apsis_script_locate (set, before);
  GtkTextIter start = iter_at (self, apsis_script_editor_get_line (self), 1), end = start;
  g_autofree char *opening = NULL;

  if (place.in_call || !place.in_code)
    return place;
  while (!gtk_text_iter_ends_line (&end) && gtk_text_iter_get_char (&end) != '(')
    gtk_text_iter_forward_char (&end);
  if (!gtk_text_iter_ends_line (&end))
    gtk_text_iter_forward_char (&end);
  opening = gtk_text_iter_get_text (&start, &end);
  return (ApsisScriptPlace){ .command = apsis_script_locate (set, opening).command };
}

static gboolean
show_help (gpointer data)
{
  ApsisScriptEditor *self = data;
  ApsisScriptPlace place = find_place (self);
  g_autofree char *takes = place.param != NULL ? apsis_param_describe (place.param) : NULL;
  g_autofree char *about = place.param != NULL ? g_strdup_printf (_ ("%s: %s"), place.param->name, takes) : NULL;
  const char *hint = self->source->kind == APSIS_SOURCE_SCREEN
                         ? _ ("This script is made from the screen’s design, and cannot be edited here.")
                         : _ ("Type a command, or press Ctrl+Space for the list.");

  self->help_source = 0;
  if (place.command != NULL)
    show_signature (self, &place);
  else
    gtk_label_set_text (self->signature, "");
  gtk_label_set_text (self->explanation, about != NULL                    ? about
                                         : place.command == NULL          ? hint
                                         : place.command->summary != NULL ? _ (place.command->summary)
                                                                          : "");
  return G_SOURCE_REMOVE;
}

static void
queue_help (ApsisScriptEditor *self)
{
  if (self->help_source == 0)
    self->help_source = g_idle_add (show_help, self);
}

void
apsis_script_editor_set_source (ApsisScriptEditor *self, ApsisScriptSource *source)
{
  /* Only this makes it forget its marks in the old buffer. */
  gtk_source_completion_block_interactive (gtk_source_view_get_completion (self->view));
  gtk_source_completion_unblock_interactive (gtk_source_view_get_completion (self->view));
  gtk_source_completion_hide (gtk_source_view_get_completion (self->view));
  g_clear_handle_id (&self->help_source, g_source_remove);
  g_signal_group_set_target (self->source_signals, source);
  g_signal_group_set_target (self->buffer_signals, source != NULL ? source->buffer : NULL);
  apsis_script_completion_set_source (self->completion, source);
  gtk_text_view_set_buffer (GTK_TEXT_VIEW (self->view), source != NULL ? source->buffer : NULL);
  g_set_object (&self->source, source);
  if (source == NULL)
    return;
  gtk_text_view_set_editable (GTK_TEXT_VIEW (self->view), source->kind != APSIS_SOURCE_SCREEN);
  gtk_text_view_scroll_mark_onscreen (GTK_TEXT_VIEW (self->view), gtk_text_buffer_get_insert (source->buffer));
  show_result (self);
  queue_help (self);
}

void
apsis_script_editor_focus (ApsisScriptEditor *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
}

guint
apsis_script_editor_get_line (ApsisScriptEditor *self)
{
  GtkTextIter iter = cursor (self);

  return gtk_text_iter_get_line (&iter) + 1;
}

static void
place_cursor (ApsisScriptEditor *self, const GtkTextIter *iter)
{
  gtk_text_buffer_place_cursor (self->source->buffer, iter);
  gtk_text_view_scroll_mark_onscreen (GTK_TEXT_VIEW (self->view), gtk_text_buffer_get_insert (self->source->buffer));
  apsis_script_editor_focus (self);
}

void
apsis_script_editor_go_to (ApsisScriptEditor *self, guint line, guint column)
{
  GtkTextIter iter = iter_at (self, line, column);

  place_cursor (self, &iter);
}

void
apsis_script_editor_mark_next (ApsisScriptEditor *self, guint line)
{
  GtkSourceMark *mark = self->source != NULL ? move_mark (self, "next", line) : NULL;

  if (mark != NULL)
    gtk_text_view_scroll_to_mark (GTK_TEXT_VIEW (self->view), GTK_TEXT_MARK (mark), 0.1, FALSE, 0, 0);
}

void
apsis_script_editor_insert (ApsisScriptEditor *self, const char *statement)
{
  GtkTextIter iter = cursor (self);
  g_autofree char *text = NULL;

  if (!gtk_text_iter_starts_line (&iter))
    gtk_text_iter_forward_line (&iter);
  text = g_strconcat (gtk_text_iter_starts_line (&iter) ? "" : "\n", statement, "\n", NULL);
  gtk_text_buffer_place_cursor (self->source->buffer, &iter);
  gtk_text_buffer_insert_interactive (self->source->buffer, &iter, text, -1, TRUE);
  place_cursor (self, &iter);
}

static void
go_to_error (GtkWidget *widget, const char *name, GVariant *parameter)
{
  ApsisScriptEditor *self = APSIS_SCRIPT_EDITOR (widget);
  guint line, column;

  if (self->source == NULL || self->source->error == NULL)
    return;
  apsis_script_error_place (self->source->error, &line, &column);
  apsis_script_editor_go_to (self, line, column);
}

/* Once a file's own history is used up, the keys must not go on to undo the project, unseen. */
static gboolean
keep_history_apart (GtkWidget *widget, GVariant *arguments, gpointer unused)
{
  ApsisScriptSource *source = APSIS_SCRIPT_EDITOR (widget)->source;

  return source != NULL && source->kind == APSIS_SOURCE_FILE;
}

static void
apsis_script_editor_dispose (GObject *object)
{
  ApsisScriptEditor *self = APSIS_SCRIPT_EDITOR (object);

  g_clear_handle_id (&self->help_source, g_source_remove);
  g_clear_object (&self->source_signals);
  g_clear_object (&self->buffer_signals);
  g_clear_object (&self->completion);
  g_clear_object (&self->source);
  G_OBJECT_CLASS (apsis_script_editor_parent_class)->dispose (object);
}

static void
apsis_script_editor_class_init (ApsisScriptEditorClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_script_editor_dispose;
  g_type_ensure (GTK_SOURCE_TYPE_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/scripts/script-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptEditor, view);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptEditor, signature);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptEditor, explanation);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptEditor, size);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptEditor, error);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptEditor, status);
  gtk_widget_class_install_action (widget_class, "editor.go-to-error", NULL, go_to_error);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, keep_history_apart, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK, keep_history_apart, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_y, GDK_CONTROL_MASK, keep_history_apart, NULL);
}

static void
add_mark_style (ApsisScriptEditor *self, const char *category, const char *icon, const char *colour)
{
  g_autoptr (GtkSourceMarkAttributes) attributes = gtk_source_mark_attributes_new ();
  GdkRGBA background;

  gdk_rgba_parse (&background, colour);
  gtk_source_mark_attributes_set_background (attributes, &background);
  gtk_source_mark_attributes_set_icon_name (attributes, icon);
  gtk_source_view_set_mark_attributes (self->view, category, attributes, 0);
}

static void
apsis_script_editor_init (ApsisScriptEditor *self)
{
  GtkSourceCompletion *completion;

  gtk_widget_init_template (GTK_WIDGET (self));
  self->completion = g_object_new (APSIS_TYPE_SCRIPT_COMPLETION, NULL);
  completion = gtk_source_view_get_completion (self->view);
  g_object_set (completion, "select-on-show", TRUE, "show-icons", FALSE, "page-size", 8, NULL);
  gtk_source_completion_add_provider (completion, GTK_SOURCE_COMPLETION_PROVIDER (self->completion));
  add_mark_style (self, "error", "dialog-error-symbolic", "rgba(224,27,36,0.12)");
  add_mark_style (self, "next", "go-next-symbolic", "rgba(53,132,228,0.25)");

  self->source_signals = g_signal_group_new (APSIS_TYPE_SCRIPT_SOURCE);
  g_signal_group_connect_swapped (self->source_signals, "checked", G_CALLBACK (show_result), self);
  self->buffer_signals = g_signal_group_new (GTK_SOURCE_TYPE_BUFFER);
  g_signal_group_connect_swapped (self->buffer_signals, "cursor-moved", G_CALLBACK (queue_help), self);
}
