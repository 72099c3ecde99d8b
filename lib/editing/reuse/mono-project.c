/* Taking the colours out of a project, so that it comes out as the same design written flat would.
 *
 * What a colour becomes depends on the widget that has it, and on its screen. So the project is written out, to learn
 * what each widget is to become. Then the looks and parameters are changed, and last each widget is given the keys in
 * which it would still come out otherwise. */
#include "editing/reuse/mono-project.h"

#include "assets/image-asset.h"
#include "base/i18n.h"
#include "base/text.h"
#include "compiler/compiler.h"
#include "compiler/expand/components.h"
#include "compiler/expand/design-kinds.h"
#include "compiler/expand/editions.h"
#include "compiler/expand/expand.h"
#include "compiler/problems.h"
#include "editing/monochrome.h"
#include "editing/reuse/kept-editions.h"
#include "editing/reuse/look-edits.h"
#include "graphics/adjust.h"
#include "project/tree.h"

/* A widget, or one of its other looks, in one of the places where it shows. */
typedef struct
{
  const ApsisNode *was; /* written out */
  ApsisNode *wanted;
  ApsisNode *values; /* the same, but an other look has also the keys that it leaves alone */
  GArray *instances; /* the uids of those that hold it, the outermost first */
} Use;

typedef struct
{
  ApsisNode *before;
  ApsisExpander *expander;
  GHashTable *uses;   /* the uid of a node as written, to an array of Use */
  GHashTable *placed; /* the uids of the instances as written */
  GArray *instances;
  ApsisColour ground;
  GPtrArray *losses;
} Change;

static void
use_clear (gpointer data)
{
  Use *use = data;

  apsis_node_unref (use->wanted);
  apsis_node_unref (use->values);
  g_array_unref (use->instances);
}

static guint
written_uid (const ApsisNode *plain)
{
  return apsis_node_origin (plain) != 0 ? apsis_node_origin (plain) : apsis_node_uid (plain);
}

static GArray *
uses_of (const Change *change, const ApsisNode *written)
{
  return g_hash_table_lookup (change->uses, GUINT_TO_POINTER (apsis_node_uid (written)));
}

/* What a colour is at the start. */
static ApsisColour
resolve (const ApsisNode *project, const char *text)
{
  const char *colour = apsis_colour_resolve (project, apsis_edition_theme (project, 0), text, NULL);

  return colour != NULL ? apsis_colour_parse (colour) : 0;
}

/* A screen that the project lacks counts as the first. */
static ApsisColour
find_ground (const ApsisNode *project, guint index)
{
  g_autoptr (GPtrArray) layers = NULL;
  const ApsisNode *screen;

  if (!apsis_node_is_set (project, "screens"))
    return APSIS_OFF;
  screen = apsis_node_child (project, "screens", index < apsis_node_count (project, "screens") ? index : 0);
  layers = apsis_screen_layers (project, screen);
  return resolve (project,
                  apsis_node_text (apsis_node_is_set (screen, "background") ? screen : layers->pdata[0], "background"));
}

/* One more screen, with an instance of each component that has none. */
static ApsisNode *
new_showroom (const ApsisNode *project)
{
  ApsisNode *screen = apsis_node_new (&apsis_screen_kind);

  for (guint i = 0; i < apsis_node_count (project, "components"); i++)
    {
      const char *name = apsis_node_name (apsis_node_child (project, "components", i));
      g_autoptr (GPtrArray) placed = apsis_tree_find_uses (project, "component", name);
      g_autoptr (ApsisNode) instance = apsis_node_new (&apsis_instance_kind);

      apsis_node_set_text (&instance, "component", name);
      if (placed->len == 0)
        apsis_node_insert (&screen, "widgets", -1, instance);
    }
  return screen;
}

static ApsisNode *
write_out (const Change *change, const ApsisNode *project, const ApsisNode *showroom)
{
  g_autoptr (ApsisNode) all = apsis_node_ref (project);

  apsis_node_insert (&all, "screens", -1, showroom);
  return apsis_expand (change->expander, all, 0, NULL);
}

/* Takes @wanted and @values. */
static void
add_use (Change *change, const ApsisNode *was, ApsisNode *wanted, ApsisNode *values)
{
  GArray *uses = g_hash_table_lookup (change->uses, GUINT_TO_POINTER (written_uid (was)));
  Use use = { .was = was, .wanted = wanted, .values = values, .instances = g_array_copy (change->instances) };

  if (uses == NULL)
    {
      uses = g_array_new (FALSE, FALSE, sizeof (Use));
      g_array_set_clear_func (uses, use_clear);
      g_hash_table_insert (change->uses, GUINT_TO_POINTER (written_uid (was)), uses);
    }
  g_array_append_val (uses, use);
}

/* A group's other looks are made to suit its first text. */
static ApsisNode *
dup_flat (const ApsisNode *widget)
{
  g_autoptr (GPtrArray) all = apsis_tree_collect (widget, "widget");
  guint index = 0;
  ApsisNode *flat;

  while (index < all->len && !apsis_node_has (all->pdata[index], "font"))
    index++;
  flat = apsis_node_ref (index < all->len ? all->pdata[index] : widget);
  if (apsis_node_has (flat, "look"))
    apsis_node_set (&flat, "look", NULL);
  return flat;
}

static void
plan_whens (Change *change, const ApsisNode *widget)
{
  g_autoptr (ApsisNode) flat = dup_flat (widget);

  for (guint i = 0; i < apsis_node_count (widget, "when"); i++)
    {
      const ApsisNode *when = apsis_node_child (widget, "when", i);

      add_use (change, when, apsis_mono_dup_when (when, flat, change->ground, FALSE),
               apsis_mono_dup_when (when, flat, change->ground, TRUE));
      if (change->losses != NULL && apsis_mono_loses_when (when, flat, change->ground))
        {
          g_autofree char *name = apsis_describe_node (widget);

          g_ptr_array_add (change->losses,
                           g_strdup_printf (_ ("%s no longer looks different while “%s” holds. Give that look "
                                               "something other than a colour."),
                                            name, apsis_node_text (when, "if")));
        }
    }
}

static void
plan (Change *change, const ApsisNode *holder)
{
  for (guint i = 0; i < apsis_node_count (holder, "widgets"); i++)
    {
      const ApsisNode *widget = apsis_node_child (holder, "widgets", i);
      guint uid = written_uid (widget), depth = change->instances->len;

      if (apsis_node_has_set (widget, "when"))
        plan_whens (change, widget);
      if (g_hash_table_contains (change->placed, GUINT_TO_POINTER (uid)))
        g_array_append_val (change->instances, uid);
      if (apsis_node_has (widget, "widgets"))
        plan (change, widget);
      else
        {
          g_autoptr (ApsisNode) flat = dup_flat (widget);
          ApsisNode *wanted = apsis_mono_dup (flat, change->ground);

          add_use (change, widget, wanted, apsis_node_ref (wanted));
        }
      g_array_set_size (change->instances, depth);
    }
}

static char *
map_argument (const ApsisProperty *property, const char *value, gconstpointer data)
{
  const Change *change = data;
  g_autoptr (GVariant) colour =
      property->type == APSIS_PROPERTY_COLOUR ? apsis_property_parse (property, value, NULL) : NULL;

  if (colour == NULL)
    return NULL;
  return g_strdup (apsis_mono_colour (resolve (change->before, g_variant_get_string (colour, NULL)), change->ground));
}

/* A key of a look becomes what it does for the first widget that takes it. */
static void
map_look (ApsisNode **look, const ApsisNode *old, const Change *change)
{
  static const char *const pairs[][2] = { { "colour", "background" }, { "pressed-colour", "pressed-background" } };
  g_autoptr (GPtrArray) users = apsis_tree_find_uses (change->before, "look", apsis_node_name (old));

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    if (apsis_node_is_set (*look, pairs[i][0]) && apsis_node_is_set (*look, pairs[i][1])
        && apsis_colour (*look, pairs[i][0]) == apsis_colour (*look, pairs[i][1]))
      apsis_node_set_text (look, pairs[i][0], apsis_colour (*look, pairs[i][1]) == APSIS_ON ? "off" : "on");
  for (guint i = users->len; i-- > 0;)
    {
      const ApsisNode *user = users->pdata[i];
      const Use *use = uses_of (change, user) != NULL ? &g_array_index (uses_of (change, user), Use, 0) : NULL;

      for (const ApsisProperty *key = apsis_node_kind (user)->properties; use != NULL && key->name != NULL; key++)
        {
          if (!apsis_property_is_inherited (key) || !apsis_node_has (old, key->name)
              || !apsis_node_is_set (old, key->name) || apsis_node_is_set (user, key->name)
              || apsis_node_get_template (user, key->name) != NULL
              || (!apsis_mono_heeds (key) && apsis_nodes_agree (use->was, use->wanted, key->name)))
            continue;
          if (apsis_node_is_set (use->wanted, key->name))
            apsis_node_copy_key (look, use->wanted, key->name);
          else
            apsis_node_set (look, key->name, NULL);
        }
    }
}

/* All but the widgets' own colours. */
static void
map_shared (ApsisNode **node, gpointer data)
{
  const Change *change = data;
  g_autoptr (ApsisNode) old = apsis_node_ref (*node);

  if (apsis_node_has_role (old, "component") || apsis_widget_is (old, APSIS_WIDGET_INSTANCE))
    apsis_arguments_map (change->before, node, map_argument, change);
  if (uses_of (change, old) != NULL)
    return;
  for (const ApsisProperty *property = apsis_node_kind (old)->properties; property->name != NULL; property++)
    if (apsis_mono_heeds (property) && apsis_node_get_template (old, property->name) == NULL
        && (apsis_node_is_set (old, property->name)
            || (!(property->flags & APSIS_PROPERTY_OPTIONAL) && apsis_colour (old, property->name) != 0)))
      {
        ApsisColour colour = resolve (change->before, apsis_node_text (old, property->name));
        g_autoptr (GVariant) value = apsis_property_parse (property, apsis_mono_colour (colour, change->ground), NULL);

        apsis_node_set (node, property->name, value);
      }
  if (apsis_node_has_role (old, "look"))
    map_look (node, old, change);
}

static void
add_pair (ApsisNode **node, const char *list, const ApsisKind *kind, const char *name, const char *value)
{
  g_autoptr (ApsisNode) pair = apsis_node_new (kind);

  apsis_node_set_text (&pair, "name", name);
  apsis_node_set_text (&pair, "value", value);
  apsis_node_insert (node, list, -1, pair);
}

/* Gives the component that holds @uid a new parameter. NULL if it can have no more. */
static char *
add_parameter (ApsisNode **project, guint uid, const char *key, const char *value)
{
  g_autoptr (ApsisNode) component = apsis_node_ref (apsis_tree_ancestor (*project, uid, "component"));
  g_autofree char *stem = g_strdelimit (g_strdup (key), "-", '_');
  g_autoptr (GHashTable) taken = apsis_string_set_new ();
  char *name;

  if (apsis_node_count (component, "parameters") >= APSIS_MAX_PARAMETERS)
    return NULL;
  apsis_tree_gather_names (component, "parameter", taken);
  /* An instance may give a value for a parameter that is gone. */
  apsis_tree_gather_names (*project, "argument", taken);
  name = apsis_tree_claim_name (taken, stem);
  add_pair (&component, "parameters", &apsis_parameter_kind, name, value);
  apsis_tree_replace (project, apsis_node_uid (component), component);
  return name;
}

/* Makes the parameter @name, which is @usual elsewhere, @value within the first @depth of @instances. */
static void
pass_argument (ApsisNode **project, const GArray *instances, guint depth, const char *name, const char *usual,
               const char *value)
{
  guint uid = g_array_index (instances, guint, depth - 1);
  g_autoptr (ApsisNode) instance = apsis_node_ref (apsis_tree_find (*project, uid, NULL));
  const ApsisNode *given = apsis_node_child_named (instance, "with", name);
  gboolean inner = apsis_tree_ancestor (*project, uid, "component") != NULL && depth > 1;
  g_autofree char *outer = NULL, *text = NULL;

  if (inner && given != NULL)
    outer = g_strndup (apsis_node_text (given, "value") + 2, strlen (apsis_node_text (given, "value")) - 3);
  else if (inner && (outer = add_parameter (project, uid, name, usual)) == NULL)
    return;
  text = inner ? g_strdup_printf ("${%s}", outer) : g_strdup (value);
  if (given == NULL)
    add_pair (&instance, "with", &apsis_argument_kind, name, text);
  apsis_tree_replace (project, uid, instance);
  if (inner)
    pass_argument (project, instances, depth - 1, outer, usual, value);
}

/* A key that must differ from one instance to another becomes a parameter. */
static gboolean
make_parameter (ApsisNode **project, ApsisNode **node, const GArray *uses, const char *key)
{
  g_autofree char *usual = apsis_node_dup_as_argument (g_array_index (uses, Use, 0).values, key);
  g_autofree char *name = add_parameter (project, apsis_node_uid (*node), key, usual);
  g_autofree char *template = NULL;

  if (name == NULL)
    return FALSE;
  template = g_strdup_printf ("${%s}", name);
  if (apsis_kind_find (apsis_node_kind (*node), key)->type == APSIS_PROPERTY_TEXT)
    apsis_node_set_text (node, key, template);
  else
    apsis_node_set_template (node, key, template);
  for (guint i = 1; i < uses->len; i++)
    {
      const Use *use = &g_array_index (uses, Use, i);
      g_autofree char *value = apsis_node_dup_as_argument (use->values, key);

      if (!g_str_equal (value, usual) && use->instances->len > 0)
        pass_argument (project, use->instances, use->instances->len, name, usual, value);
    }
  return TRUE;
}

/* @is has each node as it comes out by now, by its uid. */
static void
correct_key (ApsisNode **project, ApsisNode **node, const GArray *uses, GHashTable *is, const char *key)
{
  const ApsisNode *wanted = g_array_index (uses, Use, 0).wanted;
  g_autoptr (ApsisNode) shown = NULL;
  gboolean right = TRUE, alike = TRUE;

  for (guint i = 0; i < uses->len; i++)
    {
      const Use *use = &g_array_index (uses, Use, i);
      const ApsisNode *now = g_hash_table_lookup (is, GUINT_TO_POINTER (apsis_node_uid (use->was)));

      right &= now == NULL || apsis_nodes_agree (now, use->wanted, key);
      alike &= apsis_nodes_agree (wanted, use->wanted, key);
    }
  if (right || (!alike && make_parameter (project, node, uses, key)))
    return;
  apsis_node_set (node, key, NULL);
  shown = apsis_widget_dup_with_look (*project, *node);
  if (!apsis_nodes_agree (shown, wanted, key))
    apsis_node_copy_key (node, wanted, key);
}

static void
correct (ApsisNode **project, const Change *change, const ApsisNode *plain, const char *role)
{
  g_autoptr (ApsisNode) start = apsis_node_ref (*project);
  g_autoptr (GPtrArray) written = apsis_tree_collect (start, role), placed = apsis_tree_collect (plain, role);
  g_autoptr (GHashTable) is = g_hash_table_new (NULL, NULL), changes = apsis_tree_changes_new ();

  for (guint i = 0; i < placed->len; i++)
    g_hash_table_insert (is, GUINT_TO_POINTER (apsis_node_uid (placed->pdata[i])), placed->pdata[i]);
  for (guint i = 0; i < written->len; i++)
    {
      g_autoptr (ApsisNode) node = apsis_node_ref (written->pdata[i]);
      const GArray *uses = uses_of (change, node);

      for (const ApsisProperty *key = apsis_node_kind (node)->properties; uses != NULL && key->name != NULL; key++)
        if (!apsis_property_holds_nodes (key) && !g_str_equal (key->name, "look")
            && (key->type != APSIS_PROPERTY_COLOUR || apsis_mono_heeds (key)))
          correct_key (project, &node, uses, is, key->name);
      if (node != written->pdata[i])
        apsis_tree_changes_add (changes, apsis_node_uid (node), node);
    }
  apsis_tree_replace_many (project, changes);
}

/* All themes come to the same, so only those stay that an action or a condition names. */
static void
drop_themes (ApsisNode **project, GPtrArray *losses)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();
  const ApsisNode *first = apsis_edition_theme (before, 0);

  for (guint i = 1; losses != NULL && i < apsis_node_count (before, "themes"); i++)
    g_ptr_array_add (
        losses, g_strdup_printf (_ ("Theme “%s” loses its colours: without colour, all themes look like “%s”."),
                                 apsis_node_name (apsis_node_child (before, "themes", i)), apsis_node_name (first)));
  g_ptr_array_add (kept, (gpointer) first);
  apsis_project_keep_nodes (project, "themes", kept);
}

/* A monochrome display sets a picture's dark pixels, but on a dark ground it is the light ones that stand out. One with
 * no transparency brings its own ground. */
static void
invert_artwork (ApsisNode **project, ApsisAssets *assets)
{
  for (guint i = 0; i < apsis_node_count (*project, "images"); i++)
    {
      g_autoptr (ApsisNode) node = apsis_node_ref (apsis_node_child (*project, "images", i));
      g_autoptr (ApsisImage) image = apsis_assets_get_image (assets, node, APSIS_FORMAT_RGB565, 0, 0, NULL);

      if (image == NULL || image->is_shape || image->frames[0].mask == NULL)
        continue;
      apsis_node_set_bool (&node, "invert", !apsis_node_bool (node, "invert"));
      apsis_node_set_child (project, "images", i, node);
    }
}

void
apsis_project_make_mono (ApsisNode **project, ApsisAssets *assets, GPtrArray *losses)
{
  static const char *const lists[] = { "fonts", "images", "scripts", "entry", "looks", "components", "screens" };
  g_autoptr (ApsisNode) before = apsis_node_ref (*project), showroom = new_showroom (before);
  g_autoptr (ApsisExpander) expander = apsis_expander_new ();
  g_autoptr (GHashTable) uses = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  g_autoptr (GHashTable) placed = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) instances = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GPtrArray) widgets = apsis_tree_collect (before, "widget");
  Change change = {
    .before = before, .expander = expander, .uses = uses, .placed = placed, .instances = instances, .losses = losses
  };
  g_autoptr (ApsisNode) was = write_out (&change, before, showroom), is = NULL;

  for (guint i = 0; i < widgets->len; i++)
    if (apsis_widget_is (widgets->pdata[i], APSIS_WIDGET_INSTANCE))
      g_hash_table_add (placed, GUINT_TO_POINTER (apsis_node_uid (widgets->pdata[i])));
  for (guint i = 0; i < apsis_node_count (was, "screens"); i++)
    {
      change.ground = find_ground (before, i);
      plan (&change, apsis_node_child (was, "screens", i));
    }
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint j = 0; j < apsis_node_count (before, lists[i]); j++)
      {
        g_autoptr (ApsisNode) child = apsis_node_ref (apsis_node_child (before, lists[i], j));

        change.ground = find_ground (before, apsis_node_has_role (child, "screen") ? j : 0);
        apsis_tree_map (&child, map_shared, &change);
        apsis_node_set_child (project, lists[i], j, child);
      }
  is = write_out (&change, *project, showroom);
  correct (project, &change, is, "when");
  correct (project, &change, is, "widget");
  if (assets != NULL && apsis_luminance (find_ground (before, 0)) < 128)
    invert_artwork (project, assets);
  if (apsis_node_is_set (*project, "themes"))
    drop_themes (project, losses);
}
