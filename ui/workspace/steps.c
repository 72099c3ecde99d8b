/* Making a changed project the document's, and asking for a name. */
#include "workspace/steps.h"

#include "base/i18n.h"

void
apsis_workspace_apply (ApsisWorkspace *self, const char *label, const ApsisNode *project)
{
  ApsisDocument *document = apsis_workspace_get_document (self);

  if (apsis_workspace_in_gesture (self))
    return;
  apsis_document_begin (document, label);
  apsis_document_set_root (document, project);
  apsis_document_commit (document);
}

void
apsis_workspace_apply_telling (ApsisWorkspace *self, const char *label, const ApsisNode *project, const char *message)
{
  apsis_workspace_apply (self, label, project);
  apsis_workspace_toast_action (self, message, _ ("_Undo"), "win.undo");
}

typedef struct
{
  ApsisAnswerFunc func;
  char *name, *detail;
  AdwMessageDialog *dialog;
} Naming;

static void
naming_free (gpointer data)
{
  Naming *naming = data;

  g_free (naming->name);
  g_free (naming->detail);
  g_free (naming);
}

static void
on_typed (GtkEditable *entry, Naming *naming)
{
  g_free (naming->name);
  naming->name = g_strstrip (g_strdup (gtk_editable_get_text (entry)));
  adw_message_dialog_set_response_enabled (naming->dialog, "accept", *naming->name != '\0');
}

static void
on_named (gpointer owner, const char *answer, gpointer data)
{
  Naming *naming = data;

  if (*naming->name != '\0')
    naming->func (owner, naming->name, naming->detail);
}

void
apsis_ask_for_name (gpointer owner, const ApsisQuestion *question, const char *suggestion, ApsisAnswerFunc func,
                    const char *detail)
{
  ApsisQuestion asked = *question;
  Naming *naming = g_new0 (Naming, 1);

  naming->func = func;
  naming->detail = g_strdup (detail);
  asked.extra = g_object_new (GTK_TYPE_ENTRY, "name", "new-name", "text", suggestion, "activates-default", TRUE,
                              "max-length", 64, NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (asked.extra), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Name"), -1);
  naming->dialog = apsis_ask (owner, &asked, on_named, naming, naming_free);
  adw_message_dialog_set_default_response (naming->dialog, "accept");
  g_signal_connect (asked.extra, "changed", G_CALLBACK (on_typed), naming);
  on_typed (GTK_EDITABLE (asked.extra), naming);
  gtk_widget_grab_focus (asked.extra);
}
