/* The Script panel. It does nothing while it is not showing. */
#include "design/script-panel.h"

#include "base/i18n.h"
#include "editing/reuse/placed-names.h"
#include "protocol/script/disassembler.h"
#include "workspace/title.h"

#include <gtksourceview/gtksource.h>

/* The lines of one span. */
typedef struct
{
  guint node;
  int first, end;
} Passage;

struct _ApsisScriptPanel
{
  AdwBin parent_instance;

  ApsisEditor *editor;
  GtkTextView *view;
  GtkTextBuffer *buffer;
  GtkTextTag *marked;
  GtkTextMark *shown;
  GArray *passages;
  gboolean linking; /* whether it is this panel that is changing the text or the selection */
};

G_DEFINE_FINAL_TYPE (ApsisScriptPanel, apsis_script_panel, ADW_TYPE_BIN)

static void
mark_selection (ApsisScriptPanel *self)
{
  g_autoptr (GArray) selection = NULL;
  g_autoptr (GHashTable) items = NULL;
  ApsisSheet *sheet;
  GtkTextIter start, end;
  gboolean scrolled = self->linking;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  selection = apsis_editor_dup_selection (self->editor);
  sheet = apsis_editor_get_sheet (self->editor);
  items = sheet != NULL ? apsis_sheet_map_placed (sheet) : NULL;
  gtk_text_buffer_get_bounds (self->buffer, &start, &end);
  gtk_text_buffer_remove_tag (self->buffer, self->marked, &start, &end);
  for (guint i = 0; sheet != NULL && i < self->passages->len; i++)
    {
      const Passage *passage = &g_array_index (self->passages, Passage, i);

      if (!apsis_sheet_item_within (g_hash_table_lookup (items, GUINT_TO_POINTER (passage->node)), selection))
        continue;
      gtk_text_buffer_get_iter_at_line (self->buffer, &start, passage->first);
      gtk_text_buffer_get_iter_at_line (self->buffer, &end, passage->end);
      gtk_text_buffer_apply_tag (self->buffer, self->marked, &start, &end);
      if (!scrolled)
        {
          gtk_text_buffer_move_mark (self->buffer, self->shown, &start);
          gtk_text_view_scroll_to_mark (self->view, self->shown, 0, TRUE, 0, 0.1);
        }
      scrolled = TRUE;
    }
}

static char *
span_heading (const ApsisBundle *bundle, const ApsisSpan *span)
{
  const ApsisNode *node = span->node != 0 ? apsis_tree_find (bundle->project, span->node, NULL) : NULL;

  if (node == NULL)
    return g_strdup (span->offset == 0 ? _ ("Start afresh") : _ ("Show the screen"));
  return g_strdelimit (apsis_widget_title (node), "\r\n", ' ');
}

static char *
list_screen (const ApsisSheet *sheet, GArray *passages)
{
  const ApsisCommandSet *set = apsis_command_set (&sheet->bundle->target);
  GString *text = g_string_new (NULL);
  int line = 0;

  for (guint i = 0; i < sheet->compiled->spans->len; i++)
    {
      const ApsisSpan *span = &g_array_index (sheet->compiled->spans, ApsisSpan, i);
      g_autoptr (GBytes) bytes = g_bytes_new_from_bytes (sheet->compiled->script, span->offset, span->size);
      g_autofree char *heading = span_heading (sheet->bundle, span);
      g_autofree char *statements = apsis_script_disassemble (set, bytes);
      Passage passage = { .node = span->node, .first = line };
      gsize from = text->len;

      if (span->size == 0)
        continue;
      g_string_append_printf (text, "// %s\n%s", heading, statements);
      for (gsize at = from; at < text->len; at++)
        line += text->str[at] == '\n';
      passage.end = line;
      g_array_append_val (passages, passage);
    }
  return g_string_free (text, FALSE);
}

/* Replaces only the lines between the first and the last that differ, so that the view stays where it is. */
static void
replace_text (GtkTextBuffer *buffer, const char *text)
{
  g_autofree char *old = NULL;
  gsize head = 0, tail = 0, old_size, size = strlen (text);
  GtkTextIter start, end;

  g_object_get (buffer, "text", &old, NULL);
  old_size = strlen (old);
  for (gsize i = 0; old[i] != '\0' && old[i] == text[i]; i++)
    if (text[i] == '\n')
      head = i + 1;
  for (gsize i = 1; i <= MIN (size, old_size) - head && old[old_size - i] == text[size - i]; i++)
    if (text[size - i] == '\n')
      tail = i;
  gtk_text_buffer_get_iter_at_offset (buffer, &start, (int) g_utf8_strlen (old, (gssize) head));
  gtk_text_buffer_get_iter_at_offset (buffer, &end, (int) g_utf8_strlen (old, (gssize) (old_size - tail)));
  gtk_text_buffer_delete (buffer, &start, &end);
  gtk_text_buffer_insert (buffer, &start, text + head, (int) (size - head - tail));
}

static void
update (ApsisScriptPanel *self)
{
  g_autofree char *text = NULL;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  g_array_set_size (self->passages, 0);
  text =
      apsis_editor_get_sheet (self->editor) != NULL ? list_screen (self->editor->sheet, self->passages) : g_strdup ("");
  self->linking = TRUE;
  replace_text (self->buffer, text);
  self->linking = FALSE;
  mark_selection (self);
}

static void
on_mark_set (ApsisScriptPanel *self, GtkTextIter *place, GtkTextMark *mark)
{
  g_autoptr (GArray) selection = apsis_selection_new ();
  g_autoptr (GHashTable) items = NULL;
  ApsisSheet *sheet;
  GtkTextIter start, end;

  if (self->linking || mark != gtk_text_buffer_get_insert (self->buffer))
    return;
  sheet = apsis_editor_get_sheet (self->editor);
  items = sheet != NULL ? apsis_sheet_map_placed (sheet) : NULL;
  if (gtk_text_buffer_get_selection_bounds (self->buffer, &start, &end))
    gtk_text_iter_backward_char (&end);
  for (guint i = 0; sheet != NULL && i < self->passages->len; i++)
    {
      const Passage *passage = &g_array_index (self->passages, Passage, i);
      const ApsisSheetItem *item = g_hash_table_lookup (items, GUINT_TO_POINTER (passage->node));

      if (passage->first <= gtk_text_iter_get_line (&end) && passage->end > gtk_text_iter_get_line (&start)
          && item != NULL && !apsis_selection_has (selection, item->uid))
        g_array_append_val (selection, item->uid);
    }
  self->linking = TRUE;
  apsis_editor_select (self->editor, selection);
  self->linking = FALSE;
}

GtkWidget *
apsis_script_panel_new (ApsisEditor *editor)
{
  ApsisScriptPanel *self = g_object_new (APSIS_TYPE_SCRIPT_PANEL, NULL);
  GtkTextIter start;

  self->editor = g_object_ref (editor);
  self->view = g_object_new (GTK_SOURCE_TYPE_VIEW, "editable", FALSE, "monospace", TRUE, "left-margin", 10,
                             "top-margin", 4, "accepts-tab", FALSE, NULL);
  self->buffer = gtk_text_view_get_buffer (self->view);
  gtk_text_buffer_set_enable_undo (self->buffer, FALSE);
  /* With a property that bears on the layout, because GTK does not redraw a line that is new for a colour alone. */
  self->marked = gtk_text_buffer_create_tag (self->buffer, "marked", "paragraph-background", "rgba(53,132,228,0.22)",
                                             "pixels-above-lines", 0, NULL);
  gtk_text_buffer_get_start_iter (self->buffer, &start);
  self->shown = gtk_text_buffer_create_mark (self->buffer, NULL, &start, TRUE);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->view), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("The screen’s script"),
                                  -1);
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view, NULL));

  g_signal_connect (self, "map", G_CALLBACK (update), NULL);
  g_signal_connect_object (self->buffer, "mark-set", G_CALLBACK (on_mark_set), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (editor->workspace, "compiled", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "notify::screen", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "selection-changed", G_CALLBACK (mark_selection), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
apsis_script_panel_finalize (GObject *object)
{
  ApsisScriptPanel *self = APSIS_SCRIPT_PANEL (object);

  g_array_unref (self->passages);
  g_object_unref (self->editor);
  G_OBJECT_CLASS (apsis_script_panel_parent_class)->finalize (object);
}

static void
apsis_script_panel_class_init (ApsisScriptPanelClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_script_panel_finalize;
}

static void
apsis_script_panel_init (ApsisScriptPanel *self)
{
  self->passages = g_array_new (FALSE, FALSE, sizeof (Passage));
}
