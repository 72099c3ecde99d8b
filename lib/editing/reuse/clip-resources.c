/* What copied widgets need of their project, and how another project comes to have it. */
#include "editing/reuse/clip-resources.h"

#include "compiler/expand/design-kinds.h"
#include "compiler/expand/expand.h"
#include "compiler/expand/renames.h"
#include "compiler/project-kinds.h"
#include "editing/reuse/colour-edits.h"
#include "editing/reuse/texts.h"
#include "project/tree.h"

/* Those that others refer to come first. */
static const char *const resource_lists[] = { "fonts",   "images", "scripts",   "variables",
                                              "colours", "looks",  "components" };

static const char *
role_of (const ApsisNode *node)
{
  return apsis_node_kind (node)->role;
}

static gboolean
is_needed (const ApsisNode *clip, const ApsisNode *resource)
{
  g_autoptr (GPtrArray) uses = apsis_tree_find_uses (clip, role_of (resource), apsis_node_name (resource));
  g_autoptr (GPtrArray) arguments = uses->len == 0 ? apsis_find_arguments_naming (clip, resource) : NULL;

  return uses->len > 0 || arguments->len > 0;
}

/* Adds one round of what @clip refers to and lacks. FALSE when it lacks nothing. */
static gboolean
add_needed (ApsisNode **clip, const ApsisNode *project)
{
  gboolean added = FALSE;

  for (gsize l = 0; l < G_N_ELEMENTS (resource_lists); l++)
    for (guint i = 0; i < apsis_node_count (project, resource_lists[l]); i++)
      {
        const ApsisNode *resource = apsis_node_child (project, resource_lists[l], i);

        if (*apsis_node_name (resource) != '\0'
            && apsis_node_child_named (*clip, resource_lists[l], apsis_node_name (resource)) == NULL
            && is_needed (*clip, resource))
          {
            apsis_node_insert (clip, resource_lists[l], 0, resource);
            added = TRUE;
          }
      }
  return added;
}

/* Each theme, with its values for the clip's colours alone. */
static void
add_themes (ApsisNode **clip, const ApsisNode *project)
{
  for (guint i = 0; apsis_node_is_set (*clip, "colours") && i < apsis_node_count (project, "themes"); i++)
    {
      g_autoptr (ApsisNode) theme = apsis_node_ref (apsis_node_child (project, "themes", i));

      for (guint j = apsis_node_count (theme, "colours"); j-- > 0;)
        if (apsis_node_child_named (*clip, "colours", apsis_node_name (apsis_node_child (theme, "colours", j))) == NULL)
          apsis_node_remove (&theme, "colours", j);
      apsis_node_insert (clip, "themes", -1, theme);
    }
}

static void
note_text (const char *original, guint node, guint origin, gpointer texts)
{
  g_hash_table_add (texts, g_strdup (original));
}

/* Each language, with its translations of the clip's texts alone. */
static void
add_languages (ApsisNode **clip, const ApsisNode *project)
{
  g_autoptr (GHashTable) texts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  if (apsis_node_is_set (project, "languages"))
    apsis_project_visit_texts (*clip, note_text, texts);
  for (guint i = 0; i < apsis_node_count (project, "languages"); i++)
    {
      const ApsisNode *whole = apsis_node_child (project, "languages", i);
      g_autoptr (ApsisNode) language = apsis_node_new (&apsis_language_kind);

      apsis_node_set_text (&language, "name", apsis_node_name (whole));
      for (guint j = 0; j < apsis_node_count (whole, "texts"); j++)
        if (g_hash_table_contains (texts, apsis_node_text (apsis_node_child (whole, "texts", j), "original")))
          apsis_node_insert (&language, "texts", -1, apsis_node_child (whole, "texts", j));
      apsis_node_insert (clip, "languages", -1, language);
    }
}

void
apsis_clip_gather_resources (ApsisNode **clip, const ApsisNode *project)
{
  while (add_needed (clip, project))
    continue;
  add_themes (clip, project);
  while (add_needed (clip, project))
    continue;
  add_languages (clip, project);
}

/* A name that neither tree has. */
static char *
name_anew (const ApsisNode *project, const ApsisNode *clip, const ApsisNode *node)
{
  g_autoptr (ApsisNode) both = apsis_node_ref (project);
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (clip, role_of (node));
  g_autoptr (ApsisNode) screen = apsis_node_new (&apsis_screen_kind);
  ApsisPlace place;

  apsis_tree_find (clip, apsis_node_uid (node), &place);
  for (guint i = 0; i < nodes->len; i++)
    apsis_node_insert (apsis_node_has_role (node, "widget") ? &screen : &both, place.list, -1, nodes->pdata[i]);
  apsis_node_insert (&both, "screens", -1, screen);
  return apsis_tree_unique_name (both, role_of (node), apsis_node_name (node));
}

static void
rename_in (ApsisNode **clip, guint uid, const char *name)
{
  g_autoptr (ApsisNode) node = apsis_node_ref (apsis_tree_find (*clip, uid, NULL));
  g_autoptr (ApsisNode) renamed = NULL;

  if (g_str_equal (apsis_node_name (node), name))
    return;
  apsis_tree_redirect (clip, role_of (node), apsis_node_name (node), name);
  renamed = apsis_node_ref (apsis_tree_find (*clip, uid, NULL));
  apsis_node_set_text (&renamed, "name", name);
  apsis_tree_replace (clip, uid, renamed);
  if (apsis_node_kind (*clip)->follow_rename != NULL)
    apsis_node_kind (*clip)->follow_rename (clip, node, name);
}

/* The project's resource that differs from @resource in no more than its name and id; first the one with that name. */
static const ApsisNode *
find_twin (const ApsisNode *project, const char *list, const ApsisNode *resource)
{
  const ApsisNode *twin = NULL;

  for (guint i = 0; i < apsis_node_count (project, list); i++)
    {
      const ApsisNode *other = apsis_node_child (project, list, i);
      g_autoptr (ApsisNode) plain = apsis_node_duplicate (other);

      apsis_node_set_text (&plain, "name", apsis_node_name (resource));
      if (apsis_node_equal (plain, resource)
          && (twin == NULL || g_str_equal (apsis_node_name (other), apsis_node_name (resource))))
        twin = other;
    }
  return twin;
}

/* Gives the project one of the clip's resources, unless it has that already. */
static void
merge_resource (ApsisNode **project, ApsisNode **clip, const char *list, guint index, gboolean own)
{
  g_autoptr (ApsisNode) resource = apsis_node_ref (apsis_node_child (*clip, list, index));
  const ApsisNode *namesake = apsis_node_child_named (*project, list, apsis_node_name (resource));
  const ApsisNode *twin = (own || apsis_node_has_role (resource, "colour")) && namesake != NULL
                              ? namesake
                              : find_twin (*project, list, resource);
  g_autofree char *name = NULL;

  /* References to a twin whose name another copied resource still has would be renamed along with that one. */
  if (twin != NULL && twin != namesake
      && (apsis_node_has_role (resource, "colour")
          || apsis_node_child_named (*clip, list, apsis_node_name (twin)) != NULL))
    twin = NULL;
  name = twin != NULL       ? g_strdup (apsis_node_name (twin))
         : namesake != NULL ? name_anew (*project, *clip, resource)
                            : g_strdup (apsis_node_name (resource));
  rename_in (clip, apsis_node_uid (resource), name);
  if (twin == NULL)
    apsis_node_insert (project, list, -1, apsis_node_child (*clip, list, index));
}

/* One that refers to another of its list waits for that, whose name may change. */
static guint
choose_next (const ApsisNode *clip, const char *list, const gboolean *done)
{
  guint count = apsis_node_count (clip, list), last = 0;

  for (guint i = 0; i < count; i++)
    {
      gboolean waits = FALSE;

      for (guint j = 0; j < count && !done[i] && !waits; j++)
        {
          const ApsisNode *other = apsis_node_child (clip, list, j);
          g_autoptr (GPtrArray) uses =
              j != i && !done[j]
                  ? apsis_tree_find_uses (apsis_node_child (clip, list, i), role_of (other), apsis_node_name (other))
                  : NULL;

          waits = uses != NULL && uses->len > 0;
        }
      if (!done[i] && !waits)
        return i;
      last = done[i] ? last : i;
    }
  return last;
}

/* A colour that is new to the project keeps its values in the themes that both have. */
static void
merge_themes (ApsisNode **project, const ApsisNode *before, const ApsisNode *clip)
{
  for (guint i = 0; i < apsis_node_count (clip, "themes"); i++)
    {
      const ApsisNode *theme = apsis_node_child (clip, "themes", i);
      const ApsisNode *namesake = apsis_node_child_named (before, "themes", apsis_node_name (theme));

      for (guint j = 0; namesake != NULL && j < apsis_node_count (theme, "colours"); j++)
        {
          const ApsisNode *colour = apsis_node_child (theme, "colours", j);

          if (apsis_node_child_named (before, "colours", apsis_node_name (colour)) == NULL)
            apsis_edit_set_colour (project, apsis_node_uid (namesake), apsis_node_name (colour),
                                   apsis_node_text (colour, "value"));
        }
    }
}

static gboolean
has_translation (const ApsisNode *language, const char *original)
{
  for (guint i = 0; i < apsis_node_count (language, "texts"); i++)
    if (g_str_equal (apsis_node_text (apsis_node_child (language, "texts", i), "original"), original))
      return TRUE;
  return FALSE;
}

static void
merge_languages (ApsisNode **project, const ApsisNode *before, const ApsisNode *clip)
{
  for (guint i = 0; i < apsis_node_count (clip, "languages"); i++)
    {
      const ApsisNode *language = apsis_node_child (clip, "languages", i);
      const ApsisNode *namesake = apsis_node_child_named (before, "languages", apsis_node_name (language));

      for (guint j = 0; namesake != NULL && j < apsis_node_count (language, "texts"); j++)
        {
          const ApsisNode *pair = apsis_node_child (language, "texts", j);

          if (!has_translation (namesake, apsis_node_text (pair, "original")))
            apsis_edit_translate (project, apsis_node_uid (namesake), apsis_node_text (pair, "original"),
                                  apsis_node_text (pair, "translation"));
        }
    }
}

void
apsis_clip_merge_resources (ApsisNode **project, ApsisNode **clip, gboolean own)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);

  for (gsize l = 0; l < G_N_ELEMENTS (resource_lists); l++)
    {
      guint count = apsis_node_count (*clip, resource_lists[l]);
      g_autofree gboolean *done = g_new0 (gboolean, count);

      for (guint turn = 0; turn < count; turn++)
        {
          guint index = choose_next (*clip, resource_lists[l], done);

          merge_resource (project, clip, resource_lists[l], index, own);
          done[index] = TRUE;
        }
    }
  merge_themes (project, before, *clip);
  merge_languages (project, before, *clip);
}
