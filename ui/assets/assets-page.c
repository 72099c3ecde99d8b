/* The Assets page: its layout, its actions, and which views suit the chosen font or picture. */
#include "assets/assets-page.h"

#include "assets/adjust-view.h"
#include "assets/drawing-view.h"
#include "assets/font-view.h"
#include "assets/frames-view.h"
#include "assets/glyphs-view.h"
#include "assets/icon-picker.h"
#include "assets/importing.h"
#include "assets/intake.h"
#include "assets/library.h"
#include "assets/sending.h"
#include "assets/slices-view.h"
#include "assets/specimen.h"
#include "base/i18n.h"
#include "formats/flash.h"
#include "inspector/family-dialog.h"
#include "inspector/inspector.h"
#include "widgets/dialogs.h"
#include "widgets/labels.h"
#include "workspace/named-actions.h"
#include "workspace/title.h"

#define MAX_USES_SHOWN 40

#define APSIS_TYPE_ASSETS_PAGE (apsis_assets_page_get_type ())
G_DECLARE_FINAL_TYPE (ApsisAssetsPage, apsis_assets_page, APSIS, ASSETS_PAGE, AdwBin)

struct _ApsisAssetsPage
{
  AdwBin parent_instance;

  ApsisSubject *subject;
  ApsisWorkspace *workspace;
  GActionMap *actions;
  ApsisInspector *inspector;

  guint shown; /* by the inspector, whose rows also depend on the next */
  gboolean shown_has_file;

  GtkStack *stack, *views;
  GtkWidget *empty, *editor, *storage_box, *fewer_characters, *no_crop;
  GtkScrolledWindow *library_place;
  AdwBin *inspector_place;
  AdwStatusPage *trouble;
  GtkLabel *asset_title, *asset_detail, *uses_label, *storage_label;
  GtkLevelBar *storage_bar;
  GtkBox *uses;
};

G_DEFINE_FINAL_TYPE (ApsisAssetsPage, apsis_assets_page, ADW_TYPE_BIN)

typedef enum
{
  ANY_FONT = 1 << 0,
  BITMAP_FONT = 1 << 1,
  ANY_PICTURE = 1 << 2,
  MONO_PICTURE = 1 << 3,
  FILE_PICTURE = 1 << 4,
} Traits;

static const struct
{
  const char *name, *title;
  Traits needs;

  GtkWidget *(*create) (ApsisSubject *subject);
} views[] = {
  { .name = "preview", .title = N_ ("Preview"), .needs = ANY_FONT, .create = apsis_font_view_new },
  { .name = "glyphs", .title = N_ ("Glyphs"), .needs = BITMAP_FONT, .create = apsis_glyphs_view_new },
  { .name = "adjust", .title = N_ ("Adjust"), .needs = FILE_PICTURE, .create = apsis_adjust_view_new },
  { .name = "pixels", .title = N_ ("Pixels"), .needs = MONO_PICTURE, .create = apsis_drawing_view_new },
  { .name = "slices", .title = N_ ("9-Slice"), .needs = ANY_PICTURE, .create = apsis_slices_view_new },
  { .name = "frames", .title = N_ ("Animation"), .needs = ANY_PICTURE, .create = apsis_frames_view_new },
};

static Traits
get_traits (ApsisAssetsPage *self, const ApsisNode *asset)
{
  const ApsisTarget *target = apsis_workspace_get_target (self->workspace);

  if (apsis_node_has_role (asset, "font"))
    return ANY_FONT
           | (apsis_font_stays_outline (apsis_subject_get_assets (self->subject), asset, target) ? 0 : BITMAP_FONT);
  return ANY_PICTURE | (apsis_target_can (target, APSIS_CAN_COLOUR) ? 0 : MONO_PICTURE)
         | (apsis_node_is_set (asset, "file") ? FILE_PICTURE : 0);
}

/* The switcher follows a page's visibility, and not its widget's. */
static void
offer_view (ApsisAssetsPage *self, GtkWidget *view, gboolean offered)
{
  gtk_stack_page_set_visible (gtk_stack_get_page (self->views, view), offered);
  gtk_widget_set_visible (view, offered);
}

/* With no traits, what shows is the trouble. The view that was open stays open if it can. */
static void
offer_views (ApsisAssetsPage *self, Traits traits)
{
  GtkWidget *open = gtk_stack_get_visible_child (self->views), *next = traits == 0 ? GTK_WIDGET (self->trouble) : NULL;

  for (guint i = 0; i < G_N_ELEMENTS (views); i++)
    {
      GtkWidget *view = gtk_stack_get_child_by_name (self->views, views[i].name);

      if ((views[i].needs & traits) != 0 && (next == NULL || view == open))
        next = view;
    }
  offer_view (self, next, TRUE);
  gtk_stack_set_visible_child (self->views, next);
  offer_view (self, GTK_WIDGET (self->trouble), traits == 0);
  for (guint i = 0; i < G_N_ELEMENTS (views); i++)
    offer_view (self, gtk_stack_get_child_by_name (self->views, views[i].name), (views[i].needs & traits) != 0);
}

static GPtrArray *
find_uses (ApsisAssetsPage *self, const ApsisNode *asset)
{
  return apsis_tree_find_uses (apsis_workspace_get_root (self->workspace), apsis_node_kind (asset)->role,
                               apsis_node_name (asset));
}

/* A state or a trace is shown as the widget that it belongs to. */
static char *
describe_use (ApsisAssetsPage *self, const ApsisNode *user, guint *uid)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  const ApsisNode *widget = apsis_tree_ancestor (root, apsis_node_uid (user), "widget"),
                  *screen = apsis_tree_ancestor (root, apsis_node_uid (user), "screen");
  const ApsisNode *node = widget != NULL ? widget : user;
  g_autofree char *name = apsis_widget_title (node);

  *uid = apsis_node_uid (node);
  return screen != NULL ? g_strdup_printf ("%s › %s", apsis_node_name (screen), name) : g_strdup (name);
}

static void
show_uses (ApsisAssetsPage *self, const ApsisNode *asset)
{
  g_autoptr (GPtrArray) uses = find_uses (self, asset);
  GtkWidget *button = gtk_widget_get_first_child (GTK_WIDGET (self->uses));

  gtk_label_set_text (self->uses_label, uses->len > 0 ? _ ("Used by") : _ ("Not used on any screen yet"));
  for (guint i = 0; i < MIN (uses->len, MAX_USES_SHOWN); i++)
    {
      guint uid;
      g_autofree char *text = describe_use (self, uses->pdata[i], &uid);

      if (button == NULL)
        gtk_box_append (self->uses,
                        button = g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, "action-target",
                                               g_variant_new_uint32 (0), "action-name", "assets.reveal", NULL));
      gtk_button_set_label (GTK_BUTTON (button), text);
      gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", uid);
      button = gtk_widget_get_next_sibling (button);
    }
  for (GtkWidget *next; button != NULL; button = next)
    {
      next = gtk_widget_get_next_sibling (button);
      gtk_box_remove (self->uses, button);
    }
}

static void
show_storage (ApsisAssetsPage *self)
{
  const ApsisBundle *bundle = apsis_workspace_get_bundle (self->workspace);
  gboolean flash = !apsis_target_can (&bundle->target, APSIS_CAN_CARD);
  gsize used = flash ? apsis_flash_used (&bundle->target, bundle->files) : 0,
        capacity = flash ? apsis_flash_capacity (&bundle->target) : 1;
  g_autofree char *taken = g_format_size (used);
  g_autofree char *room = g_format_size (capacity);
  g_autofree char *text = g_strdup_printf (_ ("%s of %s stored"), taken, room);

  gtk_widget_set_visible (self->storage_box, flash);
  gtk_label_set_text (self->storage_label, text);
  gtk_level_bar_set_value (self->storage_bar, MIN ((double) used / (double) capacity, 1));
}

static void
show_asset (ApsisAssetsPage *self, const ApsisNode *asset)
{
  g_autoptr (GError) error = NULL;
  const ApsisAssetSummary *summary = apsis_asset_summarise (apsis_subject_get_assets (self->subject), asset,
                                                            apsis_workspace_get_target (self->workspace),
                                                            apsis_subject_get_used (self->subject, asset), &error);
  g_autofree char *bytes = apsis_format_bytes (summary != NULL ? summary->bytes : 0);
  g_autofree char *detail = summary != NULL ? g_strdup_printf ("%s · %s", summary->description,
                                                               summary->complaint != NULL ? summary->complaint : bytes)
                                            : NULL;
  g_autofree char *cause = error != NULL ? g_markup_escape_text (error->message, -1) : NULL;

  gtk_label_set_text (self->asset_title, apsis_node_name (asset));
  gtk_label_set_text (self->asset_detail, detail);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->asset_detail), detail);
  adw_status_page_set_description (self->trouble, cause);
  gtk_widget_set_visible (self->fewer_characters, apsis_node_has_role (asset, "font")
                                                      && g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE)
                                                      && !g_str_equal (apsis_node_text (asset, "characters"), "used"));
  gtk_widget_set_visible (self->no_crop, apsis_node_has_role (asset, "image") && apsis_node_is_set (asset, "crop"));
  offer_views (self, summary != NULL ? get_traits (self, asset) : 0);
  show_uses (self, asset);
}

static void
update (gpointer page, const ApsisNode *asset)
{
  static const char *const needing_one[] = { "replace", "duplicate", "rename", "delete", "save", "upload" };
  ApsisAssetsPage *self = page;
  guint uid = asset != NULL ? apsis_node_uid (asset) : 0;
  gboolean has_file = asset != NULL && apsis_node_is_set (asset, "file");

  for (guint i = 0; i < G_N_ELEMENTS (needing_one); i++)
    apsis_action_set_enabled (self->actions, needing_one[i], asset != NULL);
  apsis_action_set_enabled (self->actions, "change-family", asset != NULL && apsis_node_has_role (asset, "font"));
  apsis_action_set_enabled (self->actions, "add-frames", asset != NULL && apsis_node_has_role (asset, "image"));
  apsis_action_set_enabled (self->actions, "add-drawing",
                            !apsis_target_can (apsis_workspace_get_target (self->workspace), APSIS_CAN_COLOUR));
  if (uid == self->shown && has_file != self->shown_has_file)
    apsis_inspector_set_node (self->inspector, self->shown = 0);
  if (uid != self->shown)
    apsis_inspector_set_node (self->inspector, uid);
  self->shown = uid;
  self->shown_has_file = has_file;
  if (asset != NULL)
    show_asset (self, asset);
  gtk_stack_set_visible_child (self->stack, asset != NULL ? self->editor : self->empty);
  show_storage (self);
}

static void
on_import (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  /* By ApsisImportMode. */
  static const char *const names[] = { "import-fonts", "import-pictures", "import-animation", "add-frames", "replace" };

  for (guint mode = 0; mode < G_N_ELEMENTS (names); mode++)
    if (g_str_equal (names[mode], g_action_get_name (G_ACTION (action))))
      apsis_assets_import (page, APSIS_ASSETS_PAGE (page)->subject, mode);
}

static void
add_family (ApsisAssetsPage *self, const ApsisNode *font)
{
  apsis_assets_add (self->subject, _ ("Add Font"), font);
}

static void
change_family (ApsisAssetsPage *self, const ApsisNode *font)
{
  apsis_subject_edit (self->subject, _ ("Change Font"), font, FALSE);
}

static void
on_family (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  ApsisAssetsPage *self = page;
  gboolean change = g_str_equal (g_action_get_name (G_ACTION (action)), "change-family");

  g_signal_connect_object (
      apsis_family_dialog_present (self->workspace, change ? apsis_subject_get_node (self->subject) : NULL, change),
      "chosen", G_CALLBACK (change ? change_family : add_family), self, G_CONNECT_SWAPPED);
}

static void
on_add_icon (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  apsis_icon_picker_present (page, APSIS_ASSETS_PAGE (page)->subject);
}

static void
on_add_builtin (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  ApsisAssetsPage *self = page;
  g_autoptr (ApsisNode) font = apsis_font_for_family (apsis_workspace_get_root (self->workspace),
                                                      apsis_workspace_get_target (self->workspace), NULL);

  apsis_assets_add (self->subject, _ ("Add Font"), font);
}

static void
on_add_drawing (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  ApsisAssetsPage *self = page;
  g_autoptr (ApsisNode) image = apsis_image_new_blank (apsis_workspace_get_root (self->workspace));

  apsis_assets_add (self->subject, _ ("Add Picture"), image);
  gtk_stack_set_visible_child_name (self->views, "pixels");
}

/* The views that offer these are gone while an asset cannot be converted. */
static void
on_mend (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  ApsisAssetsPage *self = page;
  g_autoptr (ApsisNode) asset = apsis_node_ref (apsis_subject_get_node (self->subject));
  gboolean font = apsis_node_has_role (asset, "font");

  if (font)
    apsis_node_set_text (&asset, "characters", "used");
  else
    apsis_node_set (&asset, "crop", NULL);
  apsis_subject_edit (self->subject, font ? _ ("Characters") : _ ("Undo Crop"), asset, FALSE);
}

static void
on_paste (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  apsis_assets_paste (page, APSIS_ASSETS_PAGE (page)->subject);
}

static void
on_save (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  apsis_assets_save (page, APSIS_ASSETS_PAGE (page)->subject);
}

static void
on_upload (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  apsis_assets_upload (page, APSIS_ASSETS_PAGE (page)->subject);
}

static void
on_rename (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  apsis_inspector_focus (APSIS_ASSETS_PAGE (page)->inspector, "name");
}

static void
on_duplicate (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  ApsisAssetsPage *self = page;
  g_autoptr (ApsisNode) copy = apsis_node_duplicate (apsis_subject_get_node (self->subject));
  g_autofree char *name = apsis_tree_unique_name (apsis_workspace_get_root (self->workspace),
                                                  apsis_node_kind (copy)->role, apsis_node_name (copy));

  apsis_node_set_text (&copy, "name", name);
  apsis_assets_add (self->subject, _ ("Duplicate"), copy);
}

static void
delete_asset (gpointer page, const char *answer, gpointer uid)
{
  ApsisAssetsPage *self = page;
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  const ApsisNode *asset = apsis_workspace_find (self->workspace, GPOINTER_TO_UINT (uid));
  g_autofree char *message = asset != NULL ? g_strdup_printf (_ ("Deleted “%s”"), apsis_node_name (asset)) : NULL;

  if (asset == NULL)
    return;
  apsis_document_begin (document, _ ("Delete"));
  apsis_document_remove (document, GPOINTER_TO_UINT (uid));
  apsis_document_commit (document);
  apsis_workspace_toast_action (self->workspace, message, _ ("_Undo"), "win.undo");
}

static void
on_delete (GSimpleAction *action, GVariant *parameter, gpointer page)
{
  const ApsisNode *asset = apsis_subject_get_node (APSIS_ASSETS_PAGE (page)->subject);
  g_autoptr (GPtrArray) uses = find_uses (page, asset);
  g_autofree char *heading = g_strdup_printf (_ ("Delete “%s”?"), apsis_node_name (asset));
  g_autofree char *body = g_strdup_printf (
      apsis_ngettext ("It is used in %u place, which will be listed among the problems. No file is deleted.",
                      "It is used in %u places, which will be listed among the problems. No file is deleted.",
                      uses->len),
      uses->len);
  gpointer uid = GUINT_TO_POINTER (apsis_node_uid (asset));

  if (uses->len == 0)
    delete_asset (page, NULL, uid);
  else
    apsis_ask (page, &(ApsisQuestion){ .heading = heading, .body = body, .accept = _ ("_Delete"), .destructive = TRUE },
               delete_asset, uid, NULL);
}

static void
on_reveal (GSimpleAction *action, GVariant *uid, gpointer page)
{
  apsis_workspace_reveal (APSIS_ASSETS_PAGE (page)->workspace, g_variant_get_uint32 (uid));
}

static void
on_revealed (ApsisAssetsPage *self, guint uid)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace), *font = apsis_tree_ancestor (root, uid, "font");
  const ApsisNode *asset = font != NULL ? font : apsis_tree_ancestor (root, uid, "image");

  if (asset != NULL)
    apsis_subject_choose (self->subject, apsis_node_uid (asset));
}

static const GActionEntry entries[] = {
  { .name = "import-fonts", .activate = on_import },
  { .name = "import-pictures", .activate = on_import },
  { .name = "import-animation", .activate = on_import },
  { .name = "add-frames", .activate = on_import },
  { .name = "replace", .activate = on_import },
  { .name = "add-icon", .activate = on_add_icon },
  { .name = "add-family", .activate = on_family },
  { .name = "change-family", .activate = on_family },
  { .name = "add-builtin", .activate = on_add_builtin },
  { .name = "add-drawing", .activate = on_add_drawing },
  { .name = "paste", .activate = on_paste },
  { .name = "mend", .activate = on_mend },
  { .name = "save", .activate = on_save },
  { .name = "upload", .activate = on_upload },
  { .name = "rename", .activate = on_rename },
  { .name = "duplicate", .activate = on_duplicate },
  { .name = "delete", .activate = on_delete },
  { .name = "reveal", .activate = on_reveal, .parameter_type = "u" },
};

static const ApsisShortcut page_shortcuts[] = {
  { "<Control>v", "assets.paste", N_ ("Paste a picture or files") },
  { "<Control>d", "assets.duplicate", N_ ("Duplicate") },
  { "F2", "assets.rename", N_ ("Rename") },
  { NULL },
};
static const ApsisShortcut library_shortcuts[] = { { "Delete", "assets.delete", N_ ("Delete") }, { NULL } };

GtkWidget *
apsis_assets_page_new (ApsisWorkspace *workspace)
{
  ApsisAssetsPage *self = g_object_new (APSIS_TYPE_ASSETS_PAGE, NULL);
  g_autoptr (ApsisSubject) subject = apsis_subject_new (workspace);

  self->workspace = workspace;
  self->subject = subject;
  self->actions = apsis_workspace_add_actions (workspace, "assets", entries, G_N_ELEMENTS (entries), self);
  /* The page hears first, so that views which do not suit a new subject are hidden before they would hear. */
  apsis_subject_follow (subject, NULL, self, update);
  gtk_scrolled_window_set_child (self->library_place, apsis_library_new (subject));
  self->inspector = APSIS_INSPECTOR (apsis_inspector_new_for_node (workspace));
  adw_bin_set_child (self->inspector_place, GTK_WIDGET (self->inspector));
  for (guint i = 0; i < G_N_ELEMENTS (views); i++)
    gtk_stack_add_titled (self->views, views[i].create (subject), views[i].name, _ (views[i].title));
  apsis_assets_accept_drops (GTK_WIDGET (self), subject);
  apsis_shortcuts_add (GTK_WIDGET (self), APSIS_SHORTCUTS_SHOWN, N_ ("Assets"), page_shortcuts);
  apsis_shortcuts_add (GTK_WIDGET (self->library_place), APSIS_SHORTCUTS_FOCUSED, N_ ("Assets"), library_shortcuts);
  g_signal_connect_object (workspace, "reveal", G_CALLBACK (on_revealed), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
apsis_assets_page_class_init (ApsisAssetsPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/assets/assets-page.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, stack);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, views);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, empty);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, editor);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, storage_box);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, library_place);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, inspector_place);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, trouble);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, fewer_characters);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, no_crop);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, asset_title);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, asset_detail);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, uses_label);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, storage_label);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, storage_bar);
  gtk_widget_class_bind_template_child (widget_class, ApsisAssetsPage, uses);
}

static void
apsis_assets_page_init (ApsisAssetsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
