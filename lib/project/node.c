/* The nodes of a project, copied when they are written to. */
#include "project/node.h"

#include "base/files.h"

struct ApsisNode
{
  gatomicrefcount references;
  guint uid, origin;
  const ApsisKind *kind;
  GVariant *unknown;
  GVariant *templates; /* a{ss}, in the order of the properties; or NULL */
  guint n_slots;
  guint answers; /* for each ApsisNodeQuestion, a bit for “known” and one for “yes” */
  /* For each property: a GVariant or a GPtrArray of children. NULL is the default, or no children. */
  gpointer slots[];
};

static guint
new_uid (void)
{
  static guint last_uid;

  return (guint) g_atomic_int_add (&last_uid, 1) + 1;
}

static ApsisNode *
allocate (const ApsisKind *kind, guint uid)
{
  guint n_slots = 0;
  ApsisNode *node;

  while (kind->properties[n_slots].name != NULL)
    n_slots++;
  node = g_malloc0 (sizeof *node + n_slots * sizeof (gpointer));
  g_atomic_ref_count_init (&node->references);
  node->uid = uid != 0 ? uid : new_uid ();
  node->kind = kind;
  node->n_slots = n_slots;
  return node;
}

static gboolean
holds_nodes (const ApsisNode *node, guint slot)
{
  return apsis_property_holds_nodes (&node->kind->properties[slot]);
}

static GPtrArray *
children_at (ApsisNode *node, guint slot)
{
  if (node->slots[slot] == NULL)
    node->slots[slot] = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_node_unref);
  return node->slots[slot];
}

static guint
count_at (const ApsisNode *node, guint slot)
{
  const GPtrArray *children = node->slots[slot];

  return children != NULL ? children->len : 0;
}

static const ApsisNode *
child_at (const ApsisNode *node, guint slot, guint index)
{
  return g_ptr_array_index ((GPtrArray *) node->slots[slot], index);
}

ApsisNode *
apsis_node_new (const ApsisKind *kind)
{
  ApsisNode *node = allocate (kind, 0);

  for (guint i = 0; i < node->n_slots; i++)
    if (kind->properties[i].type == APSIS_PROPERTY_NODE)
      g_ptr_array_add (children_at (node, i), apsis_node_new (kind->properties[i].family->kinds[0]));
  return node;
}

ApsisNode *
apsis_node_ref (const ApsisNode *node)
{
  ApsisNode *held = (ApsisNode *) node;

  g_atomic_ref_count_inc (&held->references);
  return held;
}

void
apsis_node_unref (ApsisNode *node)
{
  if (!g_atomic_ref_count_dec (&node->references))
    return;
  for (guint i = 0; i < node->n_slots; i++)
    if (holds_nodes (node, i))
      g_clear_pointer (&node->slots[i], g_ptr_array_unref);
    else
      g_clear_pointer (&node->slots[i], g_variant_unref);
  g_clear_pointer (&node->unknown, g_variant_unref);
  g_clear_pointer (&node->templates, g_variant_unref);
  g_free (node);
}

static ApsisNode *
copy (const ApsisNode *node, gboolean duplicate)
{
  ApsisNode *twin = allocate (node->kind, duplicate ? 0 : node->uid);

  for (guint i = 0; i < node->n_slots; i++)
    if (holds_nodes (node, i))
      for (guint j = 0; j < count_at (node, i); j++)
        g_ptr_array_add (children_at (twin, i),
                         duplicate ? copy (child_at (node, i, j), TRUE) : apsis_node_ref (child_at (node, i, j)));
    else if (node->slots[i] != NULL && !(duplicate && node->kind->properties[i].flags & APSIS_PROPERTY_IDENTITY))
      twin->slots[i] = g_variant_ref (node->slots[i]);
  twin->unknown = node->unknown != NULL ? g_variant_ref (node->unknown) : NULL;
  twin->templates = node->templates != NULL ? g_variant_ref (node->templates) : NULL;
  twin->origin = duplicate ? 0 : node->origin;
  return twin;
}

static ApsisNode *
writable (ApsisNode **node)
{
  if (!g_atomic_ref_count_compare (&(*node)->references, 1))
    {
      ApsisNode *twin = copy (*node, FALSE);

      apsis_node_unref (*node);
      *node = twin;
    }
  (*node)->answers = 0;
  return *node;
}

ApsisNode *
apsis_node_duplicate (const ApsisNode *node)
{
  return copy (node, TRUE);
}

ApsisNode *
apsis_node_derive (const ApsisNode *node, guint uid, guint origin)
{
  ApsisNode *twin = copy (node, FALSE);

  twin->uid = uid != 0 ? uid : new_uid ();
  twin->origin = origin;
  return twin;
}

guint
apsis_node_origin (const ApsisNode *node)
{
  return node->origin;
}

static gboolean
same_value (gconstpointer a, gconstpointer b)
{
  return a == b || (a != NULL && b != NULL && g_variant_equal (a, b));
}

gboolean
apsis_node_equal (const ApsisNode *a, const ApsisNode *b)
{
  if (a == b)
    return TRUE;
  if (a->kind != b->kind || !same_value (a->unknown, b->unknown) || !same_value (a->templates, b->templates))
    return FALSE;
  for (guint i = 0; i < a->n_slots; i++)
    {
      if (holds_nodes (a, i) ? count_at (a, i) != count_at (b, i) : !same_value (a->slots[i], b->slots[i]))
        return FALSE;
      for (guint j = 0; holds_nodes (a, i) && j < count_at (a, i); j++)
        if (!apsis_node_equal (child_at (a, i, j), child_at (b, i, j)))
          return FALSE;
    }
  return TRUE;
}

const ApsisKind *
apsis_node_kind (const ApsisNode *node)
{
  return node->kind;
}

gboolean
apsis_node_has_role (const ApsisNode *node, const char *role)
{
  return g_strcmp0 (node->kind->role, role) == 0;
}

guint
apsis_node_uid (const ApsisNode *node)
{
  return node->uid;
}

const char *
apsis_node_name (const ApsisNode *node)
{
  return apsis_node_has (node, "name") ? apsis_node_text (node, "name") : "";
}

gboolean
apsis_node_has (const ApsisNode *node, const char *name)
{
  return apsis_kind_find (node->kind, name) != NULL;
}

static guint
slot_of (const ApsisNode *node, const char *name)
{
  const ApsisProperty *property = apsis_kind_find (node->kind, name);

  if (property == NULL)
    g_error ("A %s has no property “%s”", node->kind->name, name);
  return property - node->kind->properties;
}

static gboolean
slot_is_set (const ApsisNode *node, guint slot)
{
  const ApsisNode *child;

  if (!holds_nodes (node, slot))
    return node->slots[slot] != NULL;
  if (node->kind->properties[slot].type == APSIS_PROPERTY_LIST)
    return count_at (node, slot) > 0;
  child = child_at (node, slot, 0);
  for (guint i = 0; i < child->n_slots; i++)
    if (slot_is_set (child, i))
      return TRUE;
  return child->unknown != NULL;
}

gboolean
apsis_node_is_set (const ApsisNode *node, const char *name)
{
  return slot_is_set (node, slot_of (node, name));
}

gboolean
apsis_node_has_set (const ApsisNode *node, const char *name)
{
  return apsis_node_has (node, name) && apsis_node_is_set (node, name);
}

double
apsis_node_number (const ApsisNode *node, const char *name)
{
  guint slot = slot_of (node, name);
  const ApsisProperty *property = &node->kind->properties[slot];
  GVariant *value = node->slots[slot];

  if (value == NULL)
    return property->default_number;
  if (property->type == APSIS_PROPERTY_BOOL)
    return g_variant_get_boolean (value);
  return property->type == APSIS_PROPERTY_INT ? g_variant_get_int32 (value) : g_variant_get_double (value);
}

gboolean
apsis_node_bool (const ApsisNode *node, const char *name)
{
  return apsis_node_number (node, name) != 0;
}

int
apsis_node_int (const ApsisNode *node, const char *name)
{
  return (int) apsis_node_number (node, name);
}

const char *
apsis_node_text (const ApsisNode *node, const char *name)
{
  guint slot = slot_of (node, name);

  if (node->slots[slot] == NULL)
    return apsis_property_default_text (&node->kind->properties[slot]);
  return g_variant_get_string (node->slots[slot], NULL);
}

guint
apsis_node_choice (const ApsisNode *node, const char *name)
{
  const ApsisChoice *choices = node->kind->properties[slot_of (node, name)].choices;
  const char *text = apsis_node_text (node, name);
  guint index = 0;

  while (!g_str_equal (choices[index].name, text))
    index++;
  return index;
}

const gint32 *
apsis_node_ints (const ApsisNode *node, const char *name, gsize *count)
{
  GVariant *value = node->slots[slot_of (node, name)];

  *count = 0;
  return value != NULL ? g_variant_get_fixed_array (value, count, sizeof (gint32)) : NULL;
}

GStrv
apsis_node_dup_texts (const ApsisNode *node, const char *name)
{
  g_autoptr (GVariant) value = apsis_node_dup_value (node, name);

  return g_variant_dup_strv (value, NULL);
}

GVariant *
apsis_node_dup_value (const ApsisNode *node, const char *name)
{
  guint slot = slot_of (node, name);

  g_return_val_if_fail (!holds_nodes (node, slot), NULL);
  return node->slots[slot] != NULL ? g_variant_ref (node->slots[slot])
                                   : apsis_property_default (&node->kind->properties[slot]);
}

guint
apsis_node_count (const ApsisNode *node, const char *name)
{
  return count_at (node, slot_of (node, name));
}

const ApsisNode *
apsis_node_child (const ApsisNode *node, const char *name, guint index)
{
  guint slot = slot_of (node, name);

  g_return_val_if_fail (index < count_at (node, slot), NULL);
  return child_at (node, slot, index);
}

const ApsisNode *const *
apsis_node_children (const ApsisNode *node, const ApsisProperty *property, guint *count)
{
  const GPtrArray *children =
      apsis_property_holds_nodes (property) ? node->slots[property - node->kind->properties] : NULL;

  *count = children != NULL ? children->len : 0;
  return children != NULL ? (const ApsisNode *const *) children->pdata : NULL;
}

gboolean
apsis_node_holds_any (const ApsisNode *node, ApsisNodeQuestion question, gboolean (*test) (const ApsisNode *node))
{
  guint known = 1U << 2 * question, yes = 2 * known, answers = (guint) g_atomic_int_get (&node->answers);
  gboolean found;

  if (answers & known)
    return (answers & yes) != 0;
  found = test (node);
  for (guint i = 0; !found && i < node->n_slots; i++)
    for (guint j = 0; !found && holds_nodes (node, i) && j < count_at (node, i); j++)
      found = apsis_node_holds_any (child_at (node, i, j), question, test);
  g_atomic_int_or (&((ApsisNode *) node)->answers, known | (found ? yes : 0));
  return found;
}

const ApsisNode *
apsis_node_child_named (const ApsisNode *node, const char *name, const char *child_name)
{
  return apsis_nodes_find_named (node->slots[slot_of (node, name)], child_name);
}

const ApsisNode *
apsis_nodes_find_named (const GPtrArray *nodes, const char *name)
{
  g_autofree char *wanted = NULL;

  if (nodes == NULL || *name == '\0')
    return NULL;
  for (guint i = 0; i < nodes->len; i++)
    if (g_str_equal (apsis_node_name (nodes->pdata[i]), name))
      return nodes->pdata[i];
  wanted = apsis_name_fold (name);
  for (guint i = 0; i < nodes->len; i++)
    {
      g_autofree char *folded = apsis_name_fold (apsis_node_name (nodes->pdata[i]));

      if (g_str_equal (folded, wanted))
        return nodes->pdata[i];
    }
  return NULL;
}

static gboolean
keeps_default (const ApsisNode *node, const ApsisProperty *property)
{
  if (property->flags & APSIS_PROPERTY_OPTIONAL)
    return TRUE;
  for (guint i = 0; i < node->n_slots; i++)
    if (node->kind->properties[i].flags & APSIS_PROPERTY_INHERITS && node->slots[i] != NULL)
      return apsis_property_is_inherited (property);
  return FALSE;
}

static void
forget_defaults (ApsisNode *node)
{
  for (guint i = 0; i < node->n_slots; i++)
    {
      const ApsisProperty *property = &node->kind->properties[i];
      g_autoptr (GVariant) fallback =
          node->slots[i] != NULL && !holds_nodes (node, i) ? apsis_property_default (property) : NULL;

      if (fallback != NULL && g_variant_equal (node->slots[i], fallback) && !keeps_default (node, property))
        g_clear_pointer (&node->slots[i], g_variant_unref);
    }
}

static void
replace_template (ApsisNode **node, const ApsisProperty *changed, const char *template)
{
  g_auto (GVariantBuilder) builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{ss}"));
  GVariant *templates;
  gboolean any = FALSE;

  for (const ApsisProperty *property = (*node)->kind->properties; property->name != NULL; property++)
    {
      const char *text = property == changed ? template : apsis_node_get_template (*node, property->name);

      if (text != NULL)
        g_variant_builder_add (&builder, "{ss}", property->name, text);
      any |= text != NULL;
    }
  templates = any ? g_variant_ref_sink (g_variant_builder_end (&builder)) : NULL;
  g_clear_pointer (&writable (node)->templates, g_variant_unref);
  (*node)->templates = templates;
}

void
apsis_node_set (ApsisNode **node, const char *name, GVariant *value)
{
  guint slot = slot_of (*node, name);
  const ApsisProperty *property = &(*node)->kind->properties[slot];
  g_autoptr (GVariant) fallback = apsis_property_default (property);
  g_autoptr (GVariant) plain = value != NULL ? apsis_property_check (property, value, NULL) : g_variant_ref (fallback);

  if (plain == NULL)
    {
      g_critical ("That is no value for the “%s” of a %s", name, (*node)->kind->name);
      return;
    }
  if (apsis_node_get_template (*node, property->name) != NULL)
    replace_template (node, property, NULL);
  if (value == NULL || (g_variant_equal (plain, fallback) && !keeps_default (*node, property)))
    g_clear_pointer (&plain, g_variant_unref);
  if (same_value (plain, (*node)->slots[slot]))
    return;
  g_clear_pointer (&writable (node)->slots[slot], g_variant_unref);
  (*node)->slots[slot] = g_steal_pointer (&plain);
  if (property->flags & APSIS_PROPERTY_INHERITS && (*node)->slots[slot] == NULL)
    forget_defaults (*node);
}

void
apsis_node_set_bool (ApsisNode **node, const char *name, gboolean value)
{
  apsis_node_set (node, name, g_variant_new_boolean (value != FALSE));
}

void
apsis_node_set_int (ApsisNode **node, const char *name, int value)
{
  apsis_node_set (node, name, g_variant_new_int32 (value));
}

void
apsis_node_set_number (ApsisNode **node, const char *name, double value)
{
  apsis_node_set (node, name, g_variant_new_double (value));
}

void
apsis_node_set_text (ApsisNode **node, const char *name, const char *value)
{
  apsis_node_set (node, name, g_variant_new_take_string (g_utf8_make_valid (value, -1)));
}

void
apsis_node_set_clamped (ApsisNode **node, const char *name, int value)
{
  const ApsisProperty *property = &(*node)->kind->properties[slot_of (*node, name)];

  if (property->minimum != 0 || property->maximum != 0)
    value = (int) CLAMP (value, property->minimum, property->maximum);
  apsis_node_set_int (node, name, value);
}

void
apsis_node_set_ints (ApsisNode **node, const char *name, const gint32 *values, gsize count)
{
  apsis_node_set (node, name, g_variant_new_fixed_array (G_VARIANT_TYPE_INT32, values, count, sizeof *values));
}

void
apsis_node_insert (ApsisNode **node, const char *name, int index, const ApsisNode *child)
{
  guint slot = slot_of (*node, name);
  ApsisNode *held = apsis_node_ref (child);
  GPtrArray *children = children_at (writable (node), slot);

  g_ptr_array_insert (children, MIN (index, (int) children->len), held);
}

void
apsis_node_set_child (ApsisNode **node, const char *name, guint index, const ApsisNode *child)
{
  guint slot = slot_of (*node, name);
  ApsisNode *held;
  GPtrArray *children;

  g_return_if_fail (index < count_at (*node, slot));
  if (child_at (*node, slot, index) == child)
    return;
  held = apsis_node_ref (child);
  children = writable (node)->slots[slot];
  apsis_node_unref (children->pdata[index]);
  children->pdata[index] = held;
}

void
apsis_node_remove (ApsisNode **node, const char *name, guint index)
{
  guint slot = slot_of (*node, name);

  g_return_if_fail (index < count_at (*node, slot));
  g_ptr_array_remove_index (writable (node)->slots[slot], index);
}

GVariant *
apsis_node_get_unknown (const ApsisNode *node)
{
  return node->unknown;
}

void
apsis_node_set_unknown (ApsisNode **node, GVariant *unknown)
{
  GVariant *held = unknown != NULL ? g_variant_ref_sink (unknown) : NULL;

  g_clear_pointer (&writable (node)->unknown, g_variant_unref);
  (*node)->unknown = held;
}

const char *
apsis_node_get_template (const ApsisNode *node, const char *name)
{
  const char *template = NULL;

  if (node->templates != NULL)
    g_variant_lookup (node->templates, name, "&s", &template);
  return template;
}

void
apsis_node_set_template (ApsisNode **node, const char *name, const char *template)
{
  g_autofree char *held = g_strdup (template);

  apsis_node_set (node, name, NULL);
  replace_template (node, apsis_kind_find ((*node)->kind, name), held);
}

gboolean
apsis_node_has_templates (const ApsisNode *node)
{
  return node->templates != NULL;
}
