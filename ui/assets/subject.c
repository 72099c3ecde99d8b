/* The state that the views of the Assets page share. */
#include "assets/subject.h"

#include "assets/used-text.h"
#include "base/i18n.h"
#include "compiler/expand/editions.h"
#include "compiler/expand/expand.h"

struct _ApsisSubject
{
  GObject parent_instance;

  ApsisWorkspace *workspace;
  guint uid, place, frame; /* the place counts the fonts and then the pictures */
  char *sample;
  ApsisAssets *assets; /* NULL until it is asked for after a change; likewise the next */
  GHashTable *used;    /* a font's uid to its text */
  ApsisExpander *expander;
};

G_DEFINE_FINAL_TYPE (ApsisSubject, apsis_subject, G_TYPE_OBJECT)

typedef struct
{
  ApsisSubject *subject;
  const char *role;
  ApsisUpdateFunc update;
} Follower;

static guint changed_signal;

static void
forget (ApsisSubject *self)
{
  self->assets = NULL;
  g_clear_pointer (&self->used, g_hash_table_unref);
}

static void
announce (ApsisSubject *self)
{
  forget (self);
  g_signal_emit (self, changed_signal, 0);
}

ApsisSubject *
apsis_subject_new (ApsisWorkspace *workspace)
{
  ApsisSubject *self = g_object_new (APSIS_TYPE_SUBJECT, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_object (workspace, "changed", G_CALLBACK (forget), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "preview-changed", G_CALLBACK (announce), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::tint", G_CALLBACK (announce), self, G_CONNECT_SWAPPED);
  return self;
}

ApsisWorkspace *
apsis_subject_get_workspace (ApsisSubject *self)
{
  return self->workspace;
}

const ApsisTarget *
apsis_subject_get_target (ApsisSubject *self)
{
  return apsis_workspace_get_target (self->workspace);
}

ApsisAssets *
apsis_subject_get_assets (ApsisSubject *self)
{
  if (self->assets == NULL)
    self->assets = apsis_workspace_get_assets (self->workspace);
  return self->assets;
}

static const ApsisNode *
asset_at (const ApsisNode *root, guint place)
{
  guint fonts = apsis_node_count (root, "fonts");

  return place < fonts ? apsis_node_child (root, "fonts", place) : apsis_node_child (root, "images", place - fonts);
}

/* When the subject has left the project, the one that has its place takes over. */
const ApsisNode *
apsis_subject_get_node (ApsisSubject *self)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  guint count = apsis_node_count (root, "fonts") + apsis_node_count (root, "images");

  if (count == 0)
    return NULL;
  for (guint i = 0; i < count; i++)
    if (apsis_node_uid (asset_at (root, i)) == self->uid)
      self->place = i;
  self->place = MIN (self->place, count - 1);
  self->uid = apsis_node_uid (asset_at (root, self->place));
  return asset_at (root, self->place);
}

void
apsis_subject_choose (ApsisSubject *self, guint uid)
{
  if (uid == self->uid)
    return;
  self->uid = uid;
  self->frame = 0;
  announce (self);
}

guint
apsis_subject_get_frame (ApsisSubject *self)
{
  return self->frame;
}

void
apsis_subject_set_frame (ApsisSubject *self, guint frame)
{
  if (frame == self->frame)
    return;
  self->frame = frame;
  announce (self);
}

const char *
apsis_subject_get_sample (ApsisSubject *self)
{
  return self->sample != NULL ? self->sample : "";
}

void
apsis_subject_set_sample (ApsisSubject *self, const char *text)
{
  g_free (self->sample);
  self->sample = g_strdup (text);
  announce (self);
}

/* Looks, components and languages give a font text too, so the project is written out in each language. */
static GHashTable *
gather_used (ApsisSubject *self)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  GHashTable *all = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  for (guint i = 0; i < MAX (apsis_node_count (root, "languages"), 1); i++)
    {
      g_autoptr (ApsisNode) plain = apsis_expand (self->expander, root, apsis_edition_of (root, 0, i), NULL);
      g_autoptr (GHashTable) used = apsis_used_text_gather (plain, FALSE);

      for (guint j = 0; j < apsis_node_count (plain, "fonts"); j++)
        {
          const ApsisNode *font = apsis_node_child (plain, "fonts", j);
          gpointer uid = GUINT_TO_POINTER (apsis_node_uid (font));

          g_hash_table_insert (all, uid,
                               g_strconcat (apsis_used_text_get (used, font), g_hash_table_lookup (all, uid), NULL));
        }
    }
  return all;
}

const char *
apsis_subject_get_used (ApsisSubject *self, const ApsisNode *font)
{
  const char *text;

  if (font == NULL || !apsis_node_has_role (font, "font"))
    return "";
  if (self->used == NULL)
    self->used = gather_used (self);
  text = g_hash_table_lookup (self->used, GUINT_TO_POINTER (apsis_node_uid (font)));
  return text != NULL ? text : "";
}

ApsisImage *
apsis_subject_dup_image (ApsisSubject *self)
{
  const ApsisNode *node = apsis_subject_get_node (self);

  if (node == NULL || !apsis_node_has_role (node, "image"))
    return NULL;
  return apsis_assets_get_image (apsis_subject_get_assets (self), node,
                                 apsis_target_format (apsis_subject_get_target (self)), 0, 0, NULL);
}

void
apsis_subject_edit (ApsisSubject *self, const char *label, const ApsisNode *node, gboolean merge)
{
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  g_autofree char *key = g_strdup_printf ("%u %u %s", apsis_node_uid (node), self->frame, label);

  apsis_document_begin (document, label);
  apsis_document_replace (document, apsis_node_uid (node), node);
  if (merge)
    apsis_document_commit_merging (document, key);
  else
    apsis_document_commit (document);
}

static void
update_view (GtkWidget *view)
{
  const Follower *follower = g_object_get_data (G_OBJECT (view), "follower");
  const ApsisNode *node = apsis_subject_get_node (follower->subject);

  if (gtk_widget_get_mapped (view)
      && (follower->role == NULL || (node != NULL && apsis_node_has_role (node, follower->role))))
    follower->update (view, node);
}

static void
follower_free (gpointer follower)
{
  g_object_unref (((Follower *) follower)->subject);
  g_free (follower);
}

void
apsis_subject_follow (ApsisSubject *self, const char *role, gpointer view, ApsisUpdateFunc update)
{
  Follower *follower = g_new (Follower, 1);

  *follower = (Follower){ .subject = g_object_ref (self), .role = role, .update = update };
  g_object_set_data_full (view, "follower", follower, follower_free);
  g_signal_connect_after (view, "map", G_CALLBACK (update_view), NULL);
  g_signal_connect_object (self, "changed", G_CALLBACK (update_view), view, G_CONNECT_SWAPPED);
}

static void
apsis_subject_finalize (GObject *object)
{
  ApsisSubject *self = APSIS_SUBJECT (object);

  forget (self);
  apsis_expander_free (self->expander);
  g_free (self->sample);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (apsis_subject_parent_class)->finalize (object);
}

static void
apsis_subject_class_init (ApsisSubjectClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_subject_finalize;
  changed_signal = g_signal_new ("changed", APSIS_TYPE_SUBJECT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
apsis_subject_init (ApsisSubject *self)
{
  self->expander = apsis_expander_new ();
}
