/* The ways to a display, a script file, a card and a firmware upgrade that need no project. */
#include "shell/no-project.h"

#include "base/i18n.h"
#include "compiler/project-kinds.h"
#include "dialogs/new-dialog.h"
#include "dialogs/upgrade-dialog.h"
#include "live/virtual-window.h"
#include "widgets/dialogs.h"
#include "workspace/unsaved.h"

/* The pages need a workspace, so they get a blank project, which closes without a question while it is untouched. */
static void
show_page (ApsisWindow *window, const char *page)
{
  if (apsis_window_get_workspace (window) == NULL)
    {
      ApsisTarget target = apsis_new_dialog_last_target ();
      g_autoptr (ApsisNode) root = apsis_project_new ("panel", &target);
      g_autofree char *folder = apsis_unsaved_new_path (APSIS_UNSAVED_FOLDER);
      g_autoptr (ApsisDocument) document = apsis_document_new (root, folder);

      g_object_set_data (G_OBJECT (document), "stand-in", document);
      apsis_window_show_document (window, document);
    }
  apsis_workspace_show_page (apsis_window_get_workspace (window), page);
}

static void
on_connect_display (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  show_page (window, "display");
}

static void
on_open_script (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  show_page (window, "scripts");
  gtk_widget_activate_action (window, "script-file.open", NULL);
}

static void
on_run_card (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  const ApsisFileRequest request = { .title = _ ("Choose the Folder of a GTT’s Card"),
                                     .action = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER };

  apsis_choose_file (window, &request, apsis_virtual_window_run_card, NULL, NULL);
}

static void
on_upgrade (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  apsis_upgrade_dialog_present (window, apsis_window_get_workspace (window));
}

void
apsis_window_add_projectless_actions (ApsisWindow *window)
{
  static const GActionEntry actions[] = {
    { .name = "connect-display", .activate = on_connect_display },
    { .name = "open-script", .activate = on_open_script },
    { .name = "run-card", .activate = on_run_card },
    { .name = "upgrade", .activate = on_upgrade },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
}
