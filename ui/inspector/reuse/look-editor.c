/* The editor of a widget's “look”. */
#include "inspector/reuse/look-editor.h"

#include "base/i18n.h"
#include "editing/reuse/look-edits.h"
#include "inspector/picker.h"
#include "widgets/widgets.h"
#include "workspace/steps.h"

/* No name holds a line feed. */
#define NEW_ITEM "\nnew"
#define UPDATE_ITEM "\nupdate"
#define SHOW_ITEM "\nshow"

static const ApsisNode *
find_look (ApsisField *field)
{
  return field->value != NULL ? apsis_node_child_named (apsis_workspace_get_root (field->workspace), "looks",
                                                        g_variant_get_string (field->value, NULL))
                              : NULL;
}

static void
give_to_all (ApsisField *field, ApsisNode **project, const char *name)
{
  for (guint i = 0; i < field->uids->len; i++)
    if (apsis_tree_find (*project, g_array_index (field->uids, guint, i), NULL) != NULL)
      apsis_edit_apply_look (project, g_array_index (field->uids, guint, i), name);
}

static void
on_named (gpointer owner, const char *name, gpointer data)
{
  ApsisField *field = owner;
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (field->workspace));
  g_autofree char *given = NULL;
  guint look;

  if (apsis_field_get_node (field) == NULL)
    return;
  look = apsis_edit_make_look (&project, apsis_node_uid (apsis_field_get_node (field)), name);
  given = g_strdup (apsis_node_name (apsis_tree_find (project, look, NULL)));
  give_to_all (field, &project, given);
  apsis_workspace_apply (field->workspace, _ ("Add Look"), project);
}

static void
on_picked (ApsisField *field, const char *id)
{
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (field->workspace));
  const ApsisNode *widget = apsis_field_get_node (field);
  const ApsisQuestion question = {
    .heading = _ ("New Look"),
    .body = _ ("It takes this widget’s colours, font and shape. Give it to others, and they change together."),
    .accept = _ ("C_reate"),
  };
  g_autofree char *name = NULL;

  if (widget == NULL)
    return;
  if (g_str_equal (id, NEW_ITEM))
    {
      name = apsis_tree_unique_name (project, "look", apsis_node_kind (widget)->name);
      apsis_ask_for_name (field, &question, name, on_named, NULL);
    }
  else if (g_str_equal (id, SHOW_ITEM))
    apsis_workspace_reveal (field->workspace, apsis_node_uid (find_look (field)));
  else
    {
      if (g_str_equal (id, UPDATE_ITEM))
        apsis_edit_update_look (&project, apsis_node_uid (widget));
      else
        give_to_all (field, &project, id);
      apsis_workspace_apply (field->workspace, _ ("Change the Look"), project);
    }
}

static void
fill (ApsisField *field, ApsisPicker *picker)
{
  const ApsisNode *root = apsis_workspace_get_root (field->workspace);

  apsis_picker_add (picker, "", _ ("None"), NULL, NULL);
  for (guint i = 0; i < apsis_node_count (root, "looks"); i++)
    {
      const char *name = apsis_node_name (apsis_node_child (root, "looks", i));

      apsis_picker_add (picker, name, name, NULL, NULL);
    }
  apsis_picker_add (picker, NEW_ITEM, _ ("New Look from This…"), NULL,
                    gtk_image_new_from_icon_name ("list-add-symbolic"));
  if (find_look (field) != NULL && field->uids->len == 1)
    apsis_picker_add (picker, UPDATE_ITEM, _ ("Update the Look from This"), NULL,
                      gtk_image_new_from_icon_name ("go-up-symbolic"));
  if (find_look (field) != NULL)
    apsis_picker_add (picker, SHOW_ITEM, _ ("Go to It"), NULL, gtk_image_new_from_icon_name ("go-next-symbolic"));
}

static GtkWidget *
build (ApsisField *field)
{
  field->control = GTK_WIDGET (apsis_picker_new (_ (field->property->label), NULL));
  g_signal_connect_swapped (field->control, "fill", G_CALLBACK (fill), field);
  g_signal_connect_swapped (field->control, "picked", G_CALLBACK (on_picked), field);
  return field->control;
}

static void
show (ApsisField *field, GVariant *value)
{
  const char *name = value != NULL ? g_variant_get_string (value, NULL) : NULL;

  apsis_picker_set_value (APSIS_PICKER (field->control), name,
                          name == NULL    ? _ ("Mixed")
                          : *name != '\0' ? name
                                          : _ ("None"));
  apsis_set_css_class (field->control, "error", name != NULL && *name != '\0' && find_look (field) == NULL);
}

const ApsisFieldEditor apsis_look_editor = { .build = build, .show = show };
