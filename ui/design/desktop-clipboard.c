/* The desktop's clipboard, for widgets, pictures and plain text. */
#include "design/desktop-clipboard.h"

#include "base/i18n.h"
#include "compiler/compiler.h"
#include "design/edit-actions.h"
#include "design/picture-intake.h"
#include "editing/clipboard.h"

/* More than any display can show; such a paste is a slip of the hand. */
#define MAX_PASTED_CHARACTERS 4000

static GdkClipboard *
get_clipboard (void)
{
  return gdk_display_get_clipboard (gdk_display_get_default ());
}

static const char *
get_folder (ApsisEditor *self)
{
  return apsis_document_get_folder (apsis_workspace_get_document (self->workspace));
}

void
apsis_editor_copy (ApsisEditor *self, const GPtrArray *items)
{
  g_autofree char *text = apsis_clipboard_copy (apsis_editor_get_sheet (self), items, get_folder (self));

  gdk_clipboard_set_text (get_clipboard (), text);
}

static void
paste_widgets (ApsisEditor *self, const char *text)
{
  g_autoptr (ApsisNode) project = apsis_node_ref (self->sheet->project);
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) selection = apsis_clipboard_paste (&project, self->sheet, text, get_folder (self), &error);

  if (selection == NULL)
    apsis_workspace_toast (self->workspace, "%s", error->message);
  else
    apsis_editor_apply (self, _ ("Paste"), NULL, project, selection);
}

static void
paste_words (ApsisEditor *self, const char *text)
{
  g_autoptr (GString) words = g_string_new (text);
  g_autoptr (ApsisNode) widget = NULL;

  g_string_replace (words, "\r\n", "\n", 0);
  g_strstrip (words->str);
  if (*words->str == '\0' || g_utf8_strlen (words->str, -1) > MAX_PASTED_CHARACTERS)
    {
      apsis_workspace_toast (self->workspace, "%s",
                             *words->str == '\0' ? _ ("There is nothing on the clipboard that can be pasted here.")
                                                 : _ ("The text on the clipboard is too long for a screen."));
      return;
    }
  widget = apsis_editor_new_widget (self, apsis_family_find (&apsis_widget_family, "text"), 0, 0);
  apsis_node_set_text (&widget, "text", words->str);
  apsis_editor_place (self, widget, NULL);
}

static void
on_read (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (ApsisEditor) self = data;
  const GValue *value = gdk_clipboard_read_value_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (apsis_workspace_get_window (self->workspace) == NULL || apsis_workspace_in_gesture (self->workspace)
      || apsis_editor_get_sheet (self) == NULL)
    return;
  if (value != NULL && G_VALUE_HOLDS (value, GDK_TYPE_FILE_LIST))
    apsis_editor_add_files (self, g_value_get_boxed (value), NULL);
  else if (value != NULL && G_VALUE_HOLDS (value, GDK_TYPE_TEXTURE))
    apsis_editor_add_texture (self, g_value_get_object (value));
  else
    {
      g_autofree char *text =
          g_utf8_make_valid (value != NULL && g_value_get_string (value) != NULL ? g_value_get_string (value) : "", -1);

      (apsis_clipboard_holds_widgets (text) ? paste_widgets : paste_words) (self, text);
    }
}

void
apsis_editor_paste (ApsisEditor *self)
{
  GdkContentFormats *formats = gdk_clipboard_get_formats (get_clipboard ());
  GType type = G_TYPE_STRING;

  if (gdk_content_formats_contain_gtype (formats, GDK_TYPE_TEXTURE))
    type = GDK_TYPE_TEXTURE;
  else if (gdk_content_formats_contain_mime_type (formats, "text/uri-list"))
    type = GDK_TYPE_FILE_LIST;
  gdk_clipboard_read_value_async (get_clipboard (), type, G_PRIORITY_DEFAULT, NULL, on_read, g_object_ref (self));
}
