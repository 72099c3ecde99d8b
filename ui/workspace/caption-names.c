/* A new button is named after its caption, until the user names it. */
#include "workspace/caption-names.h"

#include "base/text.h"
#include "compiler/widget-class.h"
#include "editing/widget-names.h"

#define KEY "caption-names"

/* Every name that a button was given, with its uid: undo brings earlier ones back. */
static GHashTable *
get_given (ApsisDocument *document)
{
  if (g_object_get_data (G_OBJECT (document), KEY) == NULL)
    g_object_set_data_full (G_OBJECT (document), KEY, apsis_string_set_new (), (GDestroyNotify) g_hash_table_unref);
  return g_object_get_data (G_OBJECT (document), KEY);
}

static char *
dup_entry (const ApsisNode *button, const char *name)
{
  return g_strdup_printf ("%u %s", apsis_node_uid (button), name);
}

void
apsis_caption_names_adopt (ApsisDocument *document, const ApsisNode *widget)
{
  if (apsis_widget_is (widget, APSIS_WIDGET_CAPTIONED) && *apsis_node_name (widget) != '\0')
    g_hash_table_add (get_given (document), dup_entry (widget, apsis_node_name (widget)));
  for (guint i = 0; apsis_node_has (widget, "widgets") && i < apsis_node_count (widget, "widgets"); i++)
    apsis_caption_names_adopt (document, apsis_node_child (widget, "widgets", i));
}

void
apsis_caption_names_release (ApsisDocument *document, guint uid)
{
  const ApsisNode *node = apsis_tree_find (apsis_document_get_root (document), uid, NULL);
  g_autofree char *entry = node != NULL ? dup_entry (node, apsis_node_name (node)) : NULL;

  if (entry != NULL)
    g_hash_table_remove (get_given (document), entry);
}

void
apsis_caption_names_follow (ApsisDocument *document, const ApsisNode *button)
{
  g_autofree char *entry = button != NULL ? dup_entry (button, apsis_node_name (button)) : NULL;
  char *name;

  if (entry == NULL || !g_hash_table_contains (get_given (document), entry))
    return;
  name = apsis_button_name_for_caption (apsis_document_get_root (document), button);
  g_hash_table_add (get_given (document), dup_entry (button, name));
  apsis_document_set (document, apsis_node_uid (button), "name", g_variant_new_take_string (name));
}
