/* File dialogs, questions and error messages. */
#include "widgets/dialogs.h"

#include "base/i18n.h"

/* Someone who waits for an answer: to a file dialog, or to a question. */
struct ApsisFileChoice
{
  GtkWidget *owner; /* weak */
  ApsisAnswerFunc func;
  gpointer data;
  GDestroyNotify destroy;
};

typedef ApsisFileChoice Asker;

static void (*other_chooser) (const ApsisFileRequest *request, ApsisFileChoice *choice);

static Asker *
asker_new (gpointer owner, ApsisAnswerFunc func, gpointer data, GDestroyNotify destroy)
{
  Asker *asker = g_new (Asker, 1);

  *asker = (Asker){ .func = func, .data = data, .destroy = destroy };
  g_set_weak_pointer (&asker->owner, owner);
  return asker;
}

static void
asker_answer (const Asker *asker, const char *answer)
{
  if (asker->func != NULL && asker->owner != NULL && gtk_widget_get_root (asker->owner) != NULL)
    asker->func (asker->owner, answer, asker->data);
}

static void
asker_free (gpointer data)
{
  Asker *asker = data;

  if (asker->destroy != NULL)
    asker->destroy (asker->data);
  g_clear_weak_pointer (&asker->owner);
  g_free (asker);
}

static GtkWindow *
window_of (gpointer owner)
{
  return GTK_WINDOW (gtk_widget_get_root (owner));
}

void
apsis_set_file_chooser (void (*chooser) (const ApsisFileRequest *request, ApsisFileChoice *choice))
{
  other_chooser = chooser;
}

void
apsis_file_choice_finish (ApsisFileChoice *choice, const char *const *paths)
{
  for (guint i = 0; paths != NULL && paths[i] != NULL; i++)
    asker_answer (choice, paths[i]);
  asker_free (choice);
}

static void
on_file_response (GtkFileChooser *chooser, int response, ApsisFileChoice *choice)
{
  g_autoptr (GListModel) files = gtk_file_chooser_get_files (chooser);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) paths = NULL;

  for (guint i = 0; response == GTK_RESPONSE_ACCEPT && i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);

      if (g_file_peek_path (file) != NULL)
        g_strv_builder_add (builder, g_file_peek_path (file));
    }
  paths = g_strv_builder_end (builder);
  g_object_unref (chooser);
  apsis_file_choice_finish (choice, (const char *const *) paths);
}

static void
add_filters (GtkFileChooser *chooser, const ApsisFileRequest *request)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();
  g_auto (GStrv) extensions = g_strsplit (request->extensions, " ", -1);

  gtk_file_filter_set_name (filter, request->filter);
  for (guint i = 0; extensions[i] != NULL; i++)
    gtk_file_filter_add_suffix (filter, extensions[i]);
  gtk_file_chooser_add_filter (chooser, filter);
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, all);
}

void
apsis_choose_file (gpointer owner, const ApsisFileRequest *request, ApsisAnswerFunc func, gpointer data,
                   GDestroyNotify destroy)
{
  Asker *asker = asker_new (owner, func, data, destroy);
  GtkFileChooserNative *dialog;

  if (other_chooser != NULL)
    {
      other_chooser (request, asker);
      return;
    }
  dialog = gtk_file_chooser_native_new (request->title, window_of (owner), request->action,
                                        request->action == GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER ? _ ("_Select") : NULL,
                                        NULL);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  gtk_file_chooser_set_select_multiple (GTK_FILE_CHOOSER (dialog), request->several);
  if (request->filter != NULL && request->extensions != NULL)
    add_filters (GTK_FILE_CHOOSER (dialog), request);
  if (request->folder != NULL && g_file_test (request->folder, G_FILE_TEST_IS_DIR))
    {
      g_autoptr (GFile) folder = g_file_new_for_path (request->folder);

      gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (dialog), folder, NULL);
    }
  if (request->name != NULL && request->action == GTK_FILE_CHOOSER_ACTION_SAVE)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), request->name);
  g_signal_connect (dialog, "response", G_CALLBACK (on_file_response), asker);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}

/* GTK 4.8 keeps a bare pointer to the parent until the dialog's last reference goes. */
static void
forget_parent (GtkWindow *dialog)
{
  gtk_window_set_transient_for (dialog, NULL);
}

/* Before GTK 4.14 a spin button cannot be told to do this. */
static void
confirm_from_spin_buttons (GtkWidget *widget)
{
  if (GTK_IS_SPIN_BUTTON (widget))
    g_signal_connect_after (gtk_editable_get_delegate (GTK_EDITABLE (widget)), "activate",
                            G_CALLBACK (gtk_widget_activate_default), NULL);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    confirm_from_spin_buttons (child);
}

/* libadwaita 1.7 has a large and a small label for a message's heading. It measures the large one, which does not wrap,
 * at widths that only the small one can have, and GTK warns. So the large one wraps, and is sure of room to. */
static void
let_heading_wrap (GtkWidget *widget)
{
  if (GTK_IS_LABEL (widget) && gtk_widget_has_css_class (widget, "title-2")
      && gtk_widget_has_css_class (gtk_widget_get_parent (widget), "heading-bin"))
    {
      g_object_set (widget, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 24, NULL);
      gtk_widget_set_size_request (gtk_widget_get_parent (widget), 150, -1);
    }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    let_heading_wrap (child);
}

void
apsis_dialog_present (gpointer dialog)
{
  if (ADW_IS_MESSAGE_DIALOG (dialog))
    let_heading_wrap (dialog);
  confirm_from_spin_buttons (dialog);
  gtk_window_set_destroy_with_parent (dialog, TRUE);
  g_signal_connect (dialog, "unrealize", G_CALLBACK (forget_parent), NULL);
  gtk_window_present (dialog);
}

static void
on_question_response (AdwMessageDialog *dialog, const char *response, const Asker *asker)
{
  if (!g_str_equal (response, "cancel"))
    asker_answer (asker, response);
}

static AdwMessageDialog *
message_new (gpointer owner, const char *heading, const char *body, const char *cancel)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (window_of (owner), heading, body));

  adw_message_dialog_add_response (dialog, "cancel", cancel);
  adw_message_dialog_set_close_response (dialog, "cancel");
  adw_message_dialog_set_default_response (dialog, "cancel");
  return dialog;
}

AdwMessageDialog *
apsis_ask (gpointer owner, const ApsisQuestion *question, ApsisAnswerFunc func, gpointer data, GDestroyNotify destroy)
{
  AdwMessageDialog *dialog = message_new (owner, question->heading, question->body,
                                          question->cancel != NULL ? question->cancel : _ ("_Cancel"));
  Asker *asker = asker_new (owner, func, data, destroy);

  if (question->alternative != NULL)
    {
      adw_message_dialog_add_response (dialog, "alternative", question->alternative);
      adw_message_dialog_set_response_appearance (dialog, "alternative", ADW_RESPONSE_DESTRUCTIVE);
    }
  adw_message_dialog_add_response (dialog, "accept", question->accept);
  adw_message_dialog_set_response_appearance (
      dialog, "accept", question->destructive ? ADW_RESPONSE_DESTRUCTIVE : ADW_RESPONSE_SUGGESTED);
  if (!question->destructive)
    adw_message_dialog_set_default_response (dialog, "accept");
  adw_message_dialog_set_extra_child (dialog, question->extra);
  g_object_set_data_full (G_OBJECT (dialog), "asker", asker, asker_free);
  g_signal_connect (dialog, "response", G_CALLBACK (on_question_response), asker);
  apsis_dialog_present (dialog);
  return dialog;
}

void
apsis_show_error (gpointer owner, const char *heading, const GError *error)
{
  g_autofree char *body = g_utf8_make_valid (error->message, -1);

  apsis_dialog_present (message_new (owner, heading, body, _ ("_Close")));
}
