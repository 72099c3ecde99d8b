/* The editors that offer a few values: switches, choices, keys and references. */
#include "inspector/choice-editors.h"
#include "assets/intake.h"
#include "assets/specimen.h"
#include "base/i18n.h"
#include "inspector/family-dialog.h"
#include "inspector/picker.h"
#include "widgets/dialogs.h"
#include "widgets/lcd.h"

#define THUMBNAIL_SIZE 28
/* The ids of the items that add a font or a picture. No name holds a line feed. */
#define ADD_ITEM "\nadd"
#define FAMILY_ITEM "\nfamily"

static void
on_toggled (ApsisField *field)
{
  apsis_field_set (field, g_variant_new_boolean (gtk_check_button_get_active (GTK_CHECK_BUTTON (field->control))),
                   FALSE);
}

static GtkWidget *
build_switch (ApsisField *field)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", _ (field->property->label), "xalign", 0.0, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, "margin-start", 4, NULL);

  field->control = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", label, NULL);
  g_signal_connect_swapped (field->control, "toggled", G_CALLBACK (on_toggled), field);
  return field->control;
}

static void
show_switch (ApsisField *field, GVariant *value)
{
  gtk_check_button_set_inconsistent (GTK_CHECK_BUTTON (field->control), value == NULL);
  gtk_check_button_set_active (GTK_CHECK_BUTTON (field->control), value != NULL && g_variant_get_boolean (value));
}

const ApsisFieldEditor apsis_switch_editor = { .build = build_switch, .show = show_switch };

static const ApsisNode *
find_referenced_node (ApsisField *field)
{
  const char *name = field->value != NULL ? g_variant_get_string (field->value, NULL) : "";

  return *name != '\0'
             ? apsis_tree_find_named (apsis_workspace_get_root (field->workspace), field->property->refers, name)
             : NULL;
}

static void
make_room (ApsisField *field, const ApsisNode *font)
{
  for (guint i = 0; field->source == NULL && i < field->uids->len; i++)
    {
      const ApsisNode *old = apsis_workspace_find (field->workspace, g_array_index (field->uids, guint, i));
      g_autoptr (ApsisNode) widget = old != NULL ? apsis_node_ref (old) : NULL;

      if (widget == NULL)
        continue;
      apsis_font_make_room (apsis_workspace_get_assets (field->workspace), font,
                            apsis_workspace_get_target (field->workspace), &widget);
      apsis_document_replace (apsis_workspace_get_document (field->workspace), apsis_node_uid (widget), widget);
    }
}

/* Adds a font or a picture to the project, and uses it, as one step. */
static void
use_new_asset (ApsisField *field, const ApsisNode *asset)
{
  ApsisDocument *document = apsis_workspace_get_document (field->workspace);
  const gboolean font = apsis_node_has_role (asset, "font");

  apsis_document_begin (document, font ? _ ("Add Font") : _ ("Add Picture"));
  apsis_document_insert (document, apsis_node_uid (apsis_document_get_root (document)), font ? "fonts" : "images", -1,
                         asset);
  apsis_field_set (field, g_variant_new_string (apsis_node_name (asset)), FALSE);
  if (font)
    make_room (field, asset);
  apsis_document_commit (document);
}

static void
use_font (ApsisField *field, const char *name)
{
  ApsisDocument *document = apsis_workspace_get_document (field->workspace);
  const ApsisNode *found = apsis_tree_find_named (apsis_document_get_root (document), "font", name);
  g_autoptr (ApsisNode) font = found != NULL ? apsis_node_ref (found) : NULL;

  apsis_document_begin (document, _ ("Change Font"));
  apsis_field_set (field, g_variant_new_string (name), FALSE);
  if (font != NULL)
    make_room (field, font);
  apsis_document_commit (document);
}

static void
on_asset_chosen (gpointer owner, const char *path, gpointer data)
{
  ApsisField *field = owner;
  ApsisDocument *document = apsis_workspace_get_document (field->workspace);
  const ApsisNode *root = apsis_document_get_root (document);
  const gboolean font = g_str_equal (field->property->refers, "font");
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisNode) asset = apsis_asset_import (root, apsis_document_ensure_folder (document, NULL),
                                                    apsis_workspace_get_target (field->workspace), path, &error);

  if (asset == NULL)
    {
      apsis_field_refuse (field, error->message);
      return;
    }
  if (!apsis_node_has_role (asset, field->property->refers))
    {
      apsis_field_refuse (field, font ? _ ("That file is a picture, and not a font.")
                                      : _ ("That file is a font, and not a picture."));
      return;
    }
  use_new_asset (field, asset);
}

static void
on_picked (ApsisField *field, const char *id)
{
  ApsisFileRequest request = { .action = GTK_FILE_CHOOSER_ACTION_OPEN };

  if (g_str_equal (id, FAMILY_ITEM))
    g_signal_connect_object (apsis_family_dialog_present (field->workspace, find_referenced_node (field), FALSE),
                             "chosen", G_CALLBACK (use_new_asset), field, G_CONNECT_SWAPPED);
  else if (g_str_equal (id, ADD_ITEM))
    {
      request.title = g_str_equal (field->property->refers, "font") ? _ ("Add a Font") : _ ("Add a Picture");
      apsis_choose_file (field, &request, on_asset_chosen, NULL, NULL);
    }
  else if (g_strcmp0 (field->property->refers, "font") == 0)
    use_font (field, id);
  else
    apsis_field_set (field, g_variant_new_string (id), FALSE);
}

static GtkWidget *
build_picker (ApsisField *field, void (*fill) (ApsisField *, ApsisPicker *))
{
  field->control = GTK_WIDGET (apsis_picker_new (_ (field->property->label), NULL));
  g_signal_connect_swapped (field->control, "fill", G_CALLBACK (fill), field);
  g_signal_connect_swapped (field->control, "picked", G_CALLBACK (on_picked), field);
  return field->control;
}

static void
fill_choices (ApsisField *field, ApsisPicker *picker)
{
  for (const ApsisChoice *choice = field->property->choices; choice->name != NULL; choice++)
    apsis_picker_add (picker, choice->name, _ (choice->label), NULL, NULL);
}

static GtkWidget *
build_choice (ApsisField *field)
{
  return build_picker (field, fill_choices);
}

static void
show_choice (ApsisField *field, GVariant *value)
{
  const char *name = value != NULL ? g_variant_get_string (value, NULL) : NULL;
  const char *text = _ ("Mixed");

  for (const ApsisChoice *choice = field->property->choices; choice->name != NULL; choice++)
    if (g_strcmp0 (choice->name, name) == 0)
      text = _ (choice->label);
  apsis_picker_set_value (APSIS_PICKER (field->control), name, text);
}

const ApsisFieldEditor apsis_choice_editor = { .build = build_choice, .show = show_choice };

static const char *
describe_nothing (ApsisField *field)
{
  if (g_str_equal (field->property->name, "over"))
    return _ ("Start screen");
  return g_str_equal (field->property->name, "font") ? _ ("Built-in") : _ ("None");
}

static void
show_name (ApsisField *field, GVariant *value)
{
  const char *name = value != NULL ? g_variant_get_string (value, NULL) : NULL;
  const char *text = _ ("Mixed");

  if (name != NULL)
    text = *name != '\0' ? name : describe_nothing (field);
  apsis_picker_set_value (APSIS_PICKER (field->control), name, text);
}

static void
fill_keys (ApsisField *field, ApsisPicker *picker)
{
  const ApsisKeypad *keypad = apsis_workspace_get_target (field->workspace)->model->keypad;

  for (guint i = 0; keypad != NULL && i < keypad->n_keys; i++)
    apsis_picker_add (picker, keypad->keys[i].name, keypad->keys[i].name, NULL, NULL);
}

static GtkWidget *
build_key (ApsisField *field)
{
  return build_picker (field, fill_keys);
}

const ApsisFieldEditor apsis_key_editor = { .build = build_key, .show = show_name };

static void
add_picture (ApsisField *field, ApsisPicker *picker, ApsisAssets *assets, const ApsisNode *node)
{
  g_autoptr (ApsisImage) image = apsis_assets_get_image (
      assets, node, apsis_target_format (apsis_workspace_get_target (field->workspace)), 0, 0, NULL);
  g_autoptr (ApsisLcd) lcd =
      image != NULL ? apsis_lcd_new (image->frames[0].surface, apsis_workspace_get_tint (field->workspace)) : NULL;
  g_autofree char *size = image != NULL ? g_strdup_printf ("%d × %d", image->width, image->height) : NULL;
  GtkWidget *thumbnail = lcd != NULL ? gtk_image_new_from_paintable (GDK_PAINTABLE (lcd))
                                     : gtk_image_new_from_icon_name ("image-missing-symbolic");

  gtk_image_set_pixel_size (GTK_IMAGE (thumbnail), THUMBNAIL_SIZE);
  apsis_picker_add (picker, apsis_node_name (node), apsis_node_name (node), size, thumbnail);
}

static void
add_named (ApsisPicker *picker, const ApsisNode *node)
{
  g_autofree char *detail = NULL;

  if (apsis_node_has_role (node, "font"))
    detail = g_strdup_printf (_ ("%d px"), apsis_node_int (node, "size"));
  else if (apsis_node_has_role (node, "widget"))
    detail = g_strdup (_ (apsis_node_kind (node)->label));
  apsis_picker_add (picker, apsis_node_name (node), apsis_node_name (node), detail, NULL);
}

static void
fill_references (ApsisField *field, ApsisPicker *picker)
{
  const char *role = field->property->refers;
  const ApsisNode *root = apsis_workspace_get_root (field->workspace);
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (root, role);
  g_autoptr (GHashTable) listed = g_hash_table_new (g_str_hash, g_str_equal);
  ApsisAssets *assets = g_str_equal (role, "image") ? apsis_workspace_get_assets (field->workspace) : NULL;

  apsis_picker_add (picker, "", describe_nothing (field), NULL, NULL);
  for (guint i = 0; i < nodes->len; i++)
    {
      const ApsisNode *node = nodes->pdata[i];

      if (*apsis_node_name (node) == '\0' || node == apsis_field_get_node (field)
          || !g_hash_table_add (listed, (gpointer) apsis_node_name (node)))
        continue;
      if (assets != NULL)
        add_picture (field, picker, assets, node);
      else
        add_named (picker, node);
    }
  if (g_str_equal (role, "font"))
    apsis_picker_add (picker, FAMILY_ITEM, _ ("Another Font or Size…"), NULL,
                      gtk_image_new_from_icon_name ("list-add-symbolic"));
  if (assets != NULL || g_str_equal (role, "font"))
    apsis_picker_add (picker, ADD_ITEM, assets != NULL ? _ ("Add a Picture…") : _ ("Add a Font File…"), NULL,
                      gtk_image_new_from_icon_name ("list-add-symbolic"));
}

static void
on_follow (ApsisField *field)
{
  if (find_referenced_node (field) != NULL)
    apsis_workspace_reveal (field->workspace, apsis_node_uid (find_referenced_node (field)));
}

static GtkWidget *
build_reference (ApsisField *field)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);
  GtkWidget *follow = g_object_new (GTK_TYPE_BUTTON, "icon-name", "go-next-symbolic", "has-frame", FALSE,
                                    "tooltip-text", _ ("Go to It"), NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (follow), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Go to It"), -1);
  g_signal_connect_swapped (follow, "clicked", G_CALLBACK (on_follow), field);
  gtk_box_append (GTK_BOX (box), build_picker (field, fill_references));
  gtk_box_append (GTK_BOX (box), follow);
  return box;
}

static void
show_reference (ApsisField *field, GVariant *value)
{
  const gboolean found = find_referenced_node (field) != NULL;

  show_name (field, value);
  gtk_widget_set_visible (gtk_widget_get_next_sibling (field->control), found);
  if (!found && value != NULL && *g_variant_get_string (value, NULL) != '\0')
    gtk_widget_add_css_class (field->control, "error");
  else
    gtk_widget_remove_css_class (field->control, "error");
}

const ApsisFieldEditor apsis_reference_editor = { .build = build_reference, .show = show_reference };
