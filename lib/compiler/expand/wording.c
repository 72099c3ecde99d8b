/* The texts of an expansion: their parameters, and their translations. */
#include "compiler/expand/wording.h"

#include "base/files.h"
#include "base/limits.h"
#include "compiler/expand/placeholders.h"
#include "compiler/values/value-kinds.h"
#include "project/tree.h"

gboolean
apsis_property_is_words (const ApsisProperty *property)
{
  static const char *const keys[] = { "text", "unit", "title", "caption", "placeholder", "prompt", NULL };

  return property->type == APSIS_PROPERTY_TEXT
         && (g_strv_contains (keys, property->name) || g_str_has_suffix (property->name, "-text")
             || g_str_has_suffix (property->name, "-unit"));
}

typedef struct
{
  const ApsisFrame *frame;
  gboolean said;
  GPtrArray *originals; /* or NULL */
} Filling;

static const char *
look_up (const char *name, gpointer data)
{
  const Filling *filling = data;

  for (guint turn = 0; turn < 2 * filling->frame->n_arguments; turn++)
    {
      const ApsisArgument *argument = &filling->frame->arguments[turn % filling->frame->n_arguments];

      if (turn < filling->frame->n_arguments ? !g_str_equal (argument->name, name)
                                             : !apsis_names_match (argument->name, name))
        continue;
      for (guint i = 0; filling->originals != NULL && i < argument->originals->len; i++)
        if (!g_ptr_array_find (filling->originals, argument->originals->pdata[i], NULL))
          g_ptr_array_add (filling->originals, argument->originals->pdata[i]);
      return filling->said ? argument->said : argument->value;
    }
  return NULL;
}

static char *
fill (ApsisExpansion *expansion, const char *text, Filling filling)
{
  g_autoptr (GError) error = NULL;
  char *filled;

  filling.frame = expansion->frame;
  if (filling.frame == NULL || !apsis_has_placeholders (text))
    return g_strdup (text);
  if (expansion->filled_bytes > APSIS_MAX_TEXT_BYTES)
    {
      expansion->n_unsettled++;
      return NULL;
    }
  filled = apsis_placeholders_fill (text, look_up, &filling, &error);
  expansion->filled_bytes += filled != NULL ? strlen (filled) : 0;
  if (filled == NULL)
    apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "parameter", "%s", error->message);
  else if (expansion->filled_bytes > APSIS_MAX_TEXT_BYTES)
    apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "too-large",
                            _ ("With their parameters, the project’s texts come to more than %d MB."),
                            (int) (APSIS_MAX_TEXT_BYTES >> 20));
  return filled;
}

char *
apsis_expand_text (ApsisExpansion *expansion, const char *text)
{
  return fill (expansion, text, (Filling){ .said = FALSE });
}

static gboolean
has_letters (const char *text)
{
  while (*text != '\0' && !g_unichar_isalpha (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);
  return *text != '\0';
}

/* Adds the texts that a translator is to be asked for. */
static void
add_originals (ApsisExpansion *expansion, const char *text, GPtrArray *originals)
{
  g_autofree char *own = expansion->frame != NULL ? apsis_placeholders_strip (text) : g_strdup (text);

  if (has_letters (own))
    g_ptr_array_add (originals, (gpointer) text);
  g_free (fill (expansion, text, (Filling){ .originals = originals }));
}

static void
visit (ApsisExpansion *expansion, const char *text)
{
  g_autoptr (GPtrArray) originals = g_ptr_array_new ();
  guint origin, node = apsis_expansion_locate (expansion, &origin);

  add_originals (expansion, text, originals);
  for (guint i = 0; i < originals->len; i++)
    expansion->visit (originals->pdata[i], node, origin, expansion->visit_data);
}

/* The whole as it comes out is looked for first; then the text as it is written, and each of its parameters. */
static char *
translate (ApsisExpansion *expansion, const char *text, const char *filled)
{
  const char *whole = g_hash_table_lookup (expansion->memo->texts, filled);
  const char *pattern = g_hash_table_lookup (expansion->memo->texts, text);
  char *said;

  if (whole != NULL || g_hash_table_size (expansion->memo->texts) == 0)
    return g_strdup (whole != NULL ? whole : filled);
  said = fill (expansion, pattern != NULL ? pattern : text, (Filling){ .said = TRUE });
  return said != NULL ? said : g_strdup (filled);
}

char *
apsis_expand_words (ApsisExpansion *expansion, const char *text)
{
  g_autofree char *filled = apsis_expand_text (expansion, text);
  char *said = filled != NULL ? translate (expansion, text, filled) : NULL;

  if (expansion->visit != NULL)
    visit (expansion, text);
  expansion->n_translated += said != NULL && !g_str_equal (said, filled);
  return said;
}

ApsisArgument
apsis_expand_argument (ApsisExpansion *expansion, const ApsisNode *parameter, const char *text)
{
  ApsisArgument argument = { .name = apsis_node_name (parameter), .originals = g_ptr_array_new () };
  const ApsisFrame *frame = expansion->frame;

  /* A default belongs to no instance, and is what it says. */
  if (text == NULL)
    {
      text = apsis_node_text (parameter, "value");
      expansion->frame = NULL;
    }
  argument.value = apsis_expand_text (expansion, text);
  argument.said = argument.value != NULL ? translate (expansion, text, argument.value) : g_strdup ("");
  if (argument.value == NULL)
    argument.value = g_strdup ("");
  if (expansion->visit != NULL)
    add_originals (expansion, text, argument.originals);
  expansion->frame = frame;
  return argument;
}

void
apsis_argument_clear (ApsisArgument *argument)
{
  g_free (argument->value);
  g_free (argument->said);
  g_ptr_array_unref (argument->originals);
}

static char *
name_in (const char *reference)
{
  return g_strstrip (g_strndup (reference, strcspn (reference, "[")));
}

gboolean
apsis_sets_words (ApsisExpansion *expansion, const ApsisNode *action)
{
  const char *value = apsis_node_text (action, "value");
  g_autofree char *reference = NULL;
  g_autofree char *name = NULL;
  const ApsisNode *target;

  if (expansion->visit == NULL
      && (g_hash_table_size (expansion->memo->texts) == 0
          || !(g_hash_table_contains (expansion->memo->texts, value) || apsis_has_placeholders (value))))
    return FALSE;
  reference = apsis_expand_text (expansion, apsis_node_text (action, "set"));
  name = name_in (reference != NULL ? reference : "");
  target = apsis_node_child_named (expansion->project, "variables", name);
  if (target != NULL)
    return g_str_equal (apsis_node_text (target, "type"), "text");
  expansion->n_unsettled++;
  target = expansion->frame != NULL ? apsis_tree_find_named (expansion->frame->component, "widget", name) : NULL;
  if (target == NULL)
    target = apsis_tree_find_named (expansion->project, "widget", name);
  return target != NULL && apsis_node_has (target, "text") && !apsis_node_has (target, "on-text");
}

void
apsis_expand_captions (ApsisExpansion *expansion, ApsisNode **node, const ApsisNode *source)
{
  static const char *const of_booleans[] = { "Off", "On", NULL };
  g_autoptr (GVariant) given =
      apsis_node_dup_value (source, apsis_node_is_set (source, "captions") ? "captions" : "choices");
  g_autofree const char **own = g_variant_get_strv (given, NULL);
  gboolean boolean =
      apsis_node_has_role (source, "variable") && g_str_equal (apsis_node_text (source, "type"), "boolean");
  g_autoptr (GPtrArray) said = g_ptr_array_new_with_free_func (g_free);
  guint before = expansion->n_translated;

  for (const char *const *word = *own == NULL && boolean ? of_booleans : own; *word != NULL; word++)
    {
      char *caption = apsis_expand_words (expansion, *word);

      g_ptr_array_add (said, caption != NULL ? caption : g_strdup (""));
    }
  if (expansion->n_translated != before)
    apsis_node_set (node, "captions", g_variant_new_strv ((const char *const *) said->pdata, said->len));
}

static void
translate_variable (ApsisExpansion *expansion, ApsisNode **variable, const ApsisNode *source)
{
  guint before = expansion->n_translated;

  apsis_expand_captions (expansion, variable, source);
  for (const ApsisProperty *property = apsis_node_kind (source)->properties; property->name != NULL; property++)
    if (apsis_property_is_words (property) && apsis_node_is_set (source, property->name))
      {
        g_autofree char *said = apsis_expand_words (expansion, apsis_node_text (source, property->name));

        apsis_node_set_text (variable, property->name, said);
      }
  if (expansion->n_translated != before)
    g_hash_table_add (expansion->memo->translated, apsis_name_fold (apsis_node_name (source)));
}

static gboolean
is_shown (const ApsisNode *project, const char *variable)
{
  g_autoptr (GPtrArray) uses = apsis_tree_find_uses (project, "variable", variable);

  for (guint i = 0; i < uses->len; i++)
    if (apsis_node_has (uses->pdata[i], "variable") || apsis_node_has (uses->pdata[i], "edit"))
      return TRUE;
  return FALSE;
}

/* The variable @name, whose choices are the children of @list. */
static void
add_chooser (ApsisExpansion *expansion, ApsisNode **plain, const char *name, const char *list, const ApsisNode *chosen)
{
  g_autoptr (ApsisNode) blank = apsis_node_new (&apsis_variable_kind);
  g_autoptr (ApsisNode) variable =
      apsis_node_derive (blank, apsis_node_uid (apsis_node_child (expansion->project, list, 0)), 0);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autoptr (GPtrArray) captions = g_ptr_array_new_with_free_func (g_free);
  guint before = expansion->n_translated;

  expansion->subject = apsis_node_child_named (expansion->project, "variables", name);
  if (expansion->subject != NULL)
    apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "name-taken",
                            _ ("The project’s “%s” make a variable of this name. Rename this one, or delete it."),
                            list);
  for (guint i = apsis_node_count (*plain, "variables"); i-- > 0;)
    if (apsis_names_match (apsis_node_name (apsis_node_child (*plain, "variables", i)), name))
      apsis_node_remove (plain, "variables", i);
  for (guint i = 0; i < apsis_node_count (expansion->project, list); i++)
    {
      const ApsisNode *choice = expansion->subject = apsis_node_child (expansion->project, list, i);

      g_ptr_array_add (names, (gpointer) apsis_node_name (choice));
      g_ptr_array_add (captions,
                       !apsis_node_has (choice, "caption") ? apsis_expand_words (expansion, apsis_node_name (choice))
                       : apsis_node_is_set (choice, "caption") ? g_strdup (apsis_node_text (choice, "caption"))
                                                               : g_strdup (apsis_node_name (choice)));
    }
  if (expansion->n_translated != before || apsis_node_has (chosen, "caption"))
    g_hash_table_add (expansion->memo->translated, g_strdup (name));
  apsis_node_set_text (&variable, "name", name);
  apsis_node_set_text (&variable, "type", "choice");
  apsis_node_set (&variable, "choices", g_variant_new_strv ((const char *const *) names->pdata, names->len));
  apsis_node_set (&variable, "captions", g_variant_new_strv ((const char *const *) captions->pdata, captions->len));
  apsis_node_set_text (&variable, "value", apsis_node_name (chosen));
  apsis_node_insert (plain, "variables", -1, variable);
}

void
apsis_expand_variables (ApsisExpansion *expansion, ApsisNode **plain)
{
  gboolean any = expansion->visit != NULL || g_hash_table_size (expansion->memo->texts) > 0;

  for (guint i = 0; any && i < apsis_node_count (*plain, "variables"); i++)
    {
      g_autoptr (ApsisNode) variable = apsis_node_ref (apsis_node_child (*plain, "variables", i));

      expansion->subject = apsis_node_child (expansion->project, "variables", i);
      translate_variable (expansion, &variable, expansion->subject);
      apsis_node_set_child (plain, "variables", i, variable);
    }
  /* A translator is asked for the themes' names only if the operator reads them. */
  if (expansion->theme != NULL && (expansion->visit == NULL || is_shown (expansion->project, "theme")))
    add_chooser (expansion, plain, "theme", "themes", expansion->theme);
  if (expansion->language != NULL)
    add_chooser (expansion, plain, "language", "languages", expansion->language);
}

gboolean
apsis_variable_is_translated (const ApsisExpansion *expansion, const char *reference)
{
  g_autofree char *name = name_in (reference);
  g_autofree char *folded = apsis_name_fold (name);

  return g_hash_table_contains (expansion->memo->translated, folded);
}
