/* The Scripts page: which script shows, and the actions on the project's scripts. */
#include "scripts/page-private.h"

#include "base/files.h"
#include "base/i18n.h"
#include "compiler/compiler.h"
#include "scripts/command-form.h"
#include "scripts/script-drafts.h"
#include "scripts/script-files.h"
#include "scripts/sidebar.h"
#include "widgets/dialogs.h"
#include "workspace/named-actions.h"

G_DEFINE_FINAL_TYPE (ApsisScriptsPage, apsis_scripts_page, ADW_TYPE_BIN)

static const ApsisShortcut shortcuts[] = {
  { .keys = "F9", .action = "player.run", .title = N_ ("Run or pause the script") },
  { .keys = "F8", .action = "player.step", .title = N_ ("Step") },
  { .keys = "<Shift>F8", .action = "player.back", .title = N_ ("Step back") },
  { .keys = "<Control>F8", .action = "script.run-to-cursor", .title = N_ ("Run to the cursor") },
  { .keys = "<Control>i", .action = "script.find-command", .title = N_ ("Insert a command") },
  { .keys = "<Control>space", .title = N_ ("Complete a name") },
  { .keys = "F2", .action = "script.rename", .title = N_ ("Rename the script") },
  { .keys = "<Control><Shift>o", .action = "script-file.open", .title = N_ ("Open a script file") },
  { 0 },
};

/* While it is disabled, the key goes on to save the project. */
static const ApsisShortcut file_shortcuts[] = {
  { .keys = "<Control>s", .action = "script-file.save" },
  { 0 },
};

static gboolean
shows (ApsisScriptsPage *self, ApsisSourceKind kind)
{
  return self->source != NULL && self->source->kind == kind;
}

static void
claim_undo (ApsisScriptsPage *self)
{
  if (self->workspace != NULL)
    apsis_workspace_set_text (
        self->workspace,
        gtk_widget_get_mapped (GTK_WIDGET (self)) && shows (self, APSIS_SOURCE_FILE) ? self->source->buffer : NULL);
}

static void
update (ApsisScriptsPage *self)
{
  g_autofree char *title = self->source != NULL ? apsis_script_source_dup_title (self->source) : g_strdup ("");
  gboolean editable = shows (self, APSIS_SOURCE_PROJECT) || shows (self, APSIS_SOURCE_FILE);

  gtk_stack_set_visible_child_name (self->stack, self->source != NULL ? "script" : "empty");
  gtk_label_set_text (self->title, title);
  apsis_store_bar_show (self->store_bar, self->source);
  gtk_widget_set_visible (GTK_WIDGET (self->chooser), shows (self, APSIS_SOURCE_FILE));
  gtk_widget_set_visible (self->save, shows (self, APSIS_SOURCE_FILE));
  gtk_widget_set_sensitive (GTK_WIDGET (self->commands), editable);
  if (self->source != NULL)
    apsis_command_list_set_target (self->commands, &self->source->target);
  apsis_action_set_enabled (self->actions, "rename", shows (self, APSIS_SOURCE_PROJECT));
  apsis_action_set_enabled (self->actions, "delete", shows (self, APSIS_SOURCE_PROJECT));
  apsis_action_set_enabled (self->actions, "copy", self->source != NULL);
  apsis_action_set_enabled (self->actions, "run-to-cursor", self->source != NULL);
  apsis_action_set_enabled (self->actions, "find-command", editable);
  apsis_action_set_enabled (self->file_actions, "save", shows (self, APSIS_SOURCE_FILE));
  apsis_action_set_enabled (self->file_actions, "close", shows (self, APSIS_SOURCE_FILE));
  apsis_action_set_enabled (self->file_actions, "save-as", self->source != NULL);
  claim_undo (self);
  apsis_scripts_sidebar_update (self);
}

void
apsis_scripts_page_show (ApsisScriptsPage *self, ApsisScriptSource *source)
{
  apsis_document_end_merging (apsis_workspace_get_document (self->workspace));
  g_signal_group_set_target (self->source_signals, source);
  g_set_object (&self->source, source);
  apsis_script_editor_set_source (self->editor, source);
  apsis_script_player_set_source (self->player, source);
  if (shows (self, APSIS_SOURCE_FILE))
    apsis_target_chooser_set (self->chooser, &source->target);
  update (self);
}

void
apsis_scripts_page_show_node (ApsisScriptsPage *self, guint uid)
{
  g_autoptr (ApsisScriptSource) source = NULL;

  if (self->source != NULL && self->source->uid == uid)
    return;
  source = apsis_script_source_new (self->workspace, uid);
  apsis_scripts_page_show (self, source);
}

void
apsis_scripts_page_show_first (ApsisScriptsPage *self)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);

  if (apsis_node_count (root, "scripts") > 0)
    apsis_scripts_page_show_node (self, apsis_node_uid (apsis_node_child (root, "scripts", 0)));
  else
    apsis_scripts_page_show (self, NULL);
}

/* Nothing is assembled or drawn while another page shows. */
static void
update_if_shown (ApsisScriptsPage *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (self->source == NULL
      || (self->source->uid != 0 && apsis_workspace_find (self->workspace, self->source->uid) == NULL))
    apsis_scripts_page_show_first (self);
  else
    apsis_script_source_sync (self->source);
  update (self);
}

static void
on_reveal (ApsisScriptsPage *self, guint uid)
{
  guint line, column;

  if (!apsis_node_has_role (apsis_workspace_find (self->workspace, uid), "script"))
    return;
  /* Undoing while typing leaves the cursor at what was undone. */
  if (self->source != NULL && self->source->uid == uid
      && gtk_widget_get_focus_child (GTK_WIDGET (self->editor)) != NULL)
    return;
  apsis_scripts_page_show_node (self, uid);
  apsis_script_editor_focus (self->editor);
  if (self->source->error == NULL)
    return;
  apsis_script_error_place (self->source->error, &line, &column);
  apsis_script_editor_go_to (self->editor, line, column);
}

static void
add_script (ApsisScriptsPage *self, const char *wanted, const char *text)
{
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  g_autofree char *name = apsis_tree_unique_name (apsis_document_get_root (document), "script", wanted);
  g_autoptr (ApsisNode) node = apsis_node_new (&apsis_script_kind);

  apsis_node_set_text (&node, "name", name);
  apsis_node_set_text (&node, "source", text);
  apsis_document_begin (document, _ ("Add Script"));
  apsis_document_insert (document, apsis_node_uid (apsis_document_get_root (document)), "scripts", -1, node);
  apsis_document_commit (document);
  apsis_scripts_page_show_node (self, apsis_node_uid (node));
  apsis_script_editor_focus (self->editor);
}

static void
on_add (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  add_script (self, "script", "");
}

static void
on_copy (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisScriptsPage *self = data;
  g_autofree char *title = apsis_script_source_dup_title (self->source);
  g_autofree char *text = apsis_script_source_dup_text (self->source);
  /* A screen's name already stands for its own script. */
  g_autofree char *name =
      shows (self, APSIS_SOURCE_FILE) ? apsis_file_stem (title) : g_strconcat (title, "_copy", NULL);

  add_script (self, name, text);
}

static void
on_delete (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisScriptsPage *self = data;
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  g_autofree char *name = apsis_script_source_dup_title (self->source);
  g_autofree char *message = g_strdup_printf (_ ("Deleted the script “%s”"), name);

  apsis_document_begin (document, _ ("Delete Script"));
  apsis_document_remove (document, self->source->uid);
  apsis_document_commit (document);
  apsis_scripts_page_show_first (self);
  apsis_workspace_toast_action (self->workspace, message, _ ("_Undo"), "win.undo");
}

static void
rename_to (gpointer owner, const char *answer, gpointer entry)
{
  ApsisScriptsPage *self = owner;
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (entry)));
  const ApsisNode *other = apsis_tree_find_named (apsis_document_get_root (document), "script", name);

  if (*name == '\0' || !shows (self, APSIS_SOURCE_PROJECT))
    return;
  if (other != NULL && apsis_node_uid (other) != self->source->uid)
    {
      apsis_workspace_toast (self->workspace, _ ("There is already a script “%s”"), name);
      return;
    }
  apsis_document_begin (document, _ ("Rename Script"));
  apsis_document_set (document, self->source->uid, "name", g_variant_new_string (name));
  apsis_document_commit (document);
  update (self);
}

static void
on_rename (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisScriptsPage *self = data;
  g_autofree char *name = apsis_script_source_dup_title (self->source);
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "text", name, "activates-default", TRUE, "name", "script_name", NULL);
  const ApsisQuestion question = { .heading = _ ("Rename the Script"),
                                   .body = _ ("Actions that run it follow the new name. Names in script text do not."),
                                   .accept = _ ("_Rename"),
                                   .extra = entry };

  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Name"), -1);
  apsis_ask (self, &question, rename_to, g_object_ref (entry), g_object_unref);
  gtk_widget_grab_focus (entry);
}

static void
on_run_to_cursor (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisScriptsPage *self = data;

  apsis_script_player_run_to (self->player, apsis_script_editor_get_line (self->editor));
}

static void
on_find_command (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  apsis_command_list_focus (APSIS_SCRIPTS_PAGE (self)->commands);
}

static void
insert_statement (ApsisScriptsPage *self, const char *statement)
{
  apsis_document_end_merging (apsis_workspace_get_document (self->workspace));
  if (self->source != NULL)
    apsis_script_editor_insert (self->editor, statement);
}

static void
on_command_chosen (ApsisScriptsPage *self, const ApsisCommand *command)
{
  GtkWindow *form = apsis_command_form_new (self->source, command);

  g_signal_connect_object (form, "done", G_CALLBACK (insert_statement), self, G_CONNECT_SWAPPED);
  apsis_dialog_present (form);
}

static void
on_moved (ApsisScriptsPage *self, guint line)
{
  apsis_script_editor_mark_next (self->editor, line);
}

static void
on_note_activated (ApsisScriptsPage *self, guint line)
{
  apsis_script_editor_go_to (self->editor, line, 1);
}

static void
on_target_chosen (ApsisScriptsPage *self)
{
  if (shows (self, APSIS_SOURCE_FILE)
      && !apsis_target_equal (&self->source->target, apsis_target_chooser_get (self->chooser)))
    apsis_script_source_set_target (self->source, apsis_target_chooser_get (self->chooser));
}

static void
on_target_changed (ApsisScriptsPage *self)
{
  for (guint i = 0; i < self->files->len; i++)
    apsis_script_source_follow_target (self->files->pdata[i]);
  if (shows (self, APSIS_SOURCE_FILE))
    apsis_target_chooser_set (self->chooser, &self->source->target);
}

GtkWidget *
apsis_scripts_page_new (ApsisWorkspace *workspace)
{
  static const GActionEntry actions[] = {
    { .name = "add", .activate = on_add },
    { .name = "copy", .activate = on_copy },
    { .name = "rename", .activate = on_rename },
    { .name = "delete", .activate = on_delete },
    { .name = "run-to-cursor", .activate = on_run_to_cursor },
    { .name = "find-command", .activate = on_find_command },
  };
  ApsisScriptsPage *self = g_object_new (APSIS_TYPE_SCRIPTS_PAGE, NULL);

  self->workspace = g_object_ref (workspace);
  self->actions = apsis_workspace_add_actions (workspace, "script", actions, G_N_ELEMENTS (actions), self);
  apsis_script_files_init (self);
  apsis_script_player_attach (self->player, workspace);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (update_if_shown), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "target-changed", G_CALLBACK (on_target_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "reveal", G_CALLBACK (on_reveal), self, G_CONNECT_SWAPPED);
  g_signal_connect_after (self, "map", G_CALLBACK (update_if_shown), NULL);
  g_signal_connect_after (self, "unmap", G_CALLBACK (claim_undo), NULL);
  apsis_script_drafts_recover (self);
  update (self);
  return GTK_WIDGET (self);
}

static void
apsis_scripts_page_dispose (GObject *object)
{
  ApsisScriptsPage *self = APSIS_SCRIPTS_PAGE (object);

  self->updating = TRUE;
  g_clear_object (&self->source_signals);
  G_OBJECT_CLASS (apsis_scripts_page_parent_class)->dispose (object);
  g_clear_object (&self->source);
  for (guint i = 0; self->files != NULL && i < self->files->len; i++)
    apsis_script_draft_drop (self->files->pdata[i]);
  g_clear_pointer (&self->files, g_ptr_array_unref);
  g_clear_pointer (&self->listed, g_free);
  g_clear_object (&self->workspace);
}

static void
apsis_scripts_page_class_init (ApsisScriptsPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_scripts_page_dispose;
  g_type_ensure (APSIS_TYPE_SCRIPT_EDITOR);
  g_type_ensure (APSIS_TYPE_SCRIPT_PLAYER);
  g_type_ensure (APSIS_TYPE_COMMAND_LIST);
  g_type_ensure (APSIS_TYPE_STORE_BAR);
  g_type_ensure (APSIS_TYPE_TARGET_CHOOSER);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/scripts/scripts-page.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptsPage, sidebar);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptsPage, stack);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptsPage, title);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptsPage, save);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptsPage, chooser);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptsPage, store_bar);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptsPage, editor);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptsPage, player);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptsPage, commands);
  gtk_widget_class_bind_template_callback (widget_class, on_command_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_moved);
  gtk_widget_class_bind_template_callback (widget_class, on_note_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_target_chosen);
}

static void
apsis_scripts_page_init (ApsisScriptsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->files = g_ptr_array_new_with_free_func (g_object_unref);
  self->source_signals = g_signal_group_new (APSIS_TYPE_SCRIPT_SOURCE);
  g_signal_group_connect_swapped (self->source_signals, "checked", G_CALLBACK (update), self);
  apsis_scripts_sidebar_init (self);
  apsis_shortcuts_add (GTK_WIDGET (self), APSIS_SHORTCUTS_SHOWN, N_ ("Scripts"), shortcuts);
  apsis_shortcuts_add (GTK_WIDGET (self), APSIS_SHORTCUTS_FOCUSED, N_ ("Scripts"), file_shortcuts);
}
