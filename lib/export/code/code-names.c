/* Working out the identifiers of host code. */
#include "export/code/code-names.h"

#include "base/files.h"
#include "base/text.h"
#include "compiler/widgets/widget-list.h"
#include "project/tree.h"

#include <math.h>

/* Python's keywords, and the names of modules and headers that a file of ours must not hide. */
static const char *const reserved[] = {
  "abc",      "and",       "arduino",  "array",       "as",        "assert", "async",    "await",       "break",
  "calendar", "class",     "code",     "collections", "continue",  "copy",   "ctype",    "datetime",    "def",
  "del",      "elif",      "else",     "endian",      "enum",      "errno",  "except",   "fcntl",       "features",
  "finally",  "float",     "for",      "from",        "functools", "global", "if",       "import",      "in",
  "io",       "is",        "json",     "keyword",     "lambda",    "limits", "locale",   "logging",     "math",
  "nonlocal", "not",       "operator", "or",          "os",        "pass",   "platform", "poll",        "queue",
  "raise",    "random",    "re",       "return",      "select",    "serial", "signal",   "site",        "socket",
  "stdbool",  "stddef",    "stdint",   "stdio",       "stdlib",    "string", "strings",  "struct",      "sys",
  "termios",  "threading", "time",     "token",       "try",       "types",  "typing",   "unicodedata", "unistd",
  "while",    "wire",      "with",     "yield",       "zlib",      NULL
};

/* <stdint.h> and <limits.h> may define NAME_WIDTH for these. */
static gboolean
is_reserved (const char *identifier)
{
  return g_strv_contains (reserved, identifier)
         || g_regex_match_simple (
             "^(u?int(_least|_fast)?[0-9]*|u?int(ptr|max)|size|ptrdiff|sig_atomic|wint|[suw]?char|u?shrt|u?l?long|bool)$",
             identifier, 0, 0);
}

static char *
claim_identifier (GHashTable *taken, const char *name)
{
  g_autofree char *wanted = apsis_text_identifier (name);

  return apsis_text_claim (taken, wanted);
}

/* A name as it is, but for what some filesystem would refuse. */
static char *
claim_file (GHashTable *taken, const char *name)
{
  g_autofree char *wanted = g_utf8_substring (name, 0, MIN (g_utf8_strlen (name, -1), 48));

  for (char *at = wanted; *at != '\0'; at++)
    if (g_ascii_iscntrl (*at) || strchr ("<>:\"|?*/\\", *at) != NULL || (at == wanted && *at == '.'))
      *at = '_';
  return apsis_text_claim (taken, *wanted != '\0' ? wanted : "screen");
}

static void
screen_free (gpointer data)
{
  ApsisHostPlanScreen *screen = data;

  g_free (screen->identifier);
  g_free (screen->file);
  g_free (screen);
}

static void
widget_free (gpointer data)
{
  ApsisHostPlanWidget *widget = data;

  g_free (widget->identifier);
  g_ptr_array_unref (widget->states);
  g_free (widget);
}

/* An indicator's states have names even if there are only two. */
static ApsisSetter
setter_of (const ApsisVariable *variable)
{
  static const ApsisSetter setters[] = { [APSIS_VARIABLE_NUMBER] = APSIS_SETTER_NUMBER,
                                         [APSIS_VARIABLE_BOOLEAN] = APSIS_SETTER_BOOL,
                                         [APSIS_VARIABLE_CHOICE] = APSIS_SETTER_STATE,
                                         [APSIS_VARIABLE_TEXT] = APSIS_SETTER_TEXT,
                                         [APSIS_VARIABLE_NONE] = APSIS_SETTER_NONE };

  if (variable->choices != NULL && variable->kind != NULL && !apsis_kind_name_is (variable->kind, APSIS_WIDGET_SWITCH))
    return APSIS_SETTER_STATE;
  return setters[variable->type];
}

static void
add_widget (ApsisHostPlan *plan, const ApsisVariable *variable)
{
  ApsisHostPlanWidget *widget = g_new (ApsisHostPlanWidget, 1);
  const ApsisNode *node = g_hash_table_lookup (plan->nodes, GUINT_TO_POINTER (variable->node));
  guint n_traces = node != NULL && apsis_node_has (node, "traces") ? 1 + apsis_node_count (node, "traces") : 1;
  ApsisSetter setter = setter_of (variable);
  ApsisRtAddress getter = setter == APSIS_SETTER_TEXT ? variable->get_text : variable->get;

  *widget = (ApsisHostPlanWidget){ .variable = variable,
                                   .setter = setter,
                                   .n_inputs = MAX (variable->n_inputs, n_traces),
                                   .takes_text = setter != APSIS_SETTER_TEXT && variable->set_text != 0,
                                   .has_getter = setter != APSIS_SETTER_NONE && getter != 0 && !variable->appends,
                                   .states = g_ptr_array_new_with_free_func (g_free) };
  g_ptr_array_add (plan->widgets, widget);
  g_hash_table_insert (plan->names, apsis_name_fold (variable->name), widget);
}

static void
add_screens (ApsisHostPlan *plan)
{
  g_autoptr (GHashTable) identifiers = apsis_string_set_new ();
  g_autoptr (GHashTable) files = apsis_string_set_new ();

  for (guint i = 0; i < plan->bundle->screens->len; i++)
    {
      ApsisHostPlanScreen *screen = g_new (ApsisHostPlanScreen, 1);

      screen->screen = plan->bundle->screens->pdata[i];
      screen->identifier = claim_identifier (identifiers, screen->screen->name);
      screen->file = claim_file (files, screen->screen->name);
      g_ptr_array_add (plan->screens, screen);
    }
}

static void
add_scripts (ApsisHostPlan *plan)
{
  const ApsisNode *project = plan->bundle->project;
  g_autoptr (GHashTable) taken = apsis_string_set_new ();

  for (guint i = 0; i < apsis_node_count (project, "scripts"); i++)
    g_ptr_array_add (plan->scripts,
                     claim_identifier (taken, apsis_node_name (apsis_node_child (project, "scripts", i))));
}

/* A name that is an identifier as it stands keeps it, whatever other names come to the same letters. */
static void
name_widgets (ApsisHostPlan *plan)
{
  g_autoptr (GHashTable) taken = apsis_string_set_new ();
  g_autoptr (GHashTable) states = apsis_string_set_new ();

  for (guint i = 0; i < plan->widgets->len; i++)
    {
      ApsisHostPlanWidget *widget = plan->widgets->pdata[i];
      g_autofree char *wanted = apsis_text_identifier (widget->variable->name);

      if (g_ascii_strcasecmp (wanted, widget->variable->name) == 0)
        widget->identifier = apsis_text_claim (taken, wanted);
    }
  for (guint i = 0; i < plan->widgets->len; i++)
    {
      ApsisHostPlanWidget *widget = plan->widgets->pdata[i];

      if (widget->identifier == NULL)
        widget->identifier = claim_identifier (taken, widget->variable->name);
      for (guint k = 0; widget->setter == APSIS_SETTER_STATE && widget->variable->choices[k] != NULL; k++)
        {
          g_autofree char *name = apsis_text_identifier (widget->variable->choices[k]);
          g_autofree char *wanted = g_strconcat (widget->identifier, "_", name, NULL);

          g_ptr_array_add (widget->states, apsis_text_claim (states, wanted));
        }
    }
}

ApsisHostPlan *
apsis_host_plan_new (const ApsisBundle *bundle)
{
  g_autofree char *identifier = apsis_text_identifier (bundle->name);
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (bundle->project, NULL);
  const ApsisNode *startup = apsis_node_child (bundle->project, "startup", 0);
  ApsisHostPlan *plan = g_new (ApsisHostPlan, 1);

  *plan = (ApsisHostPlan){ .bundle = bundle,
                           .program = bundle->program,
                           .identifier = g_strconcat (identifier, is_reserved (identifier) ? "_panel" : "", NULL),
                           .baud = apsis_bundle_baud (bundle),
                           .on_bus = startup != NULL && g_str_equal (apsis_node_text (startup, "channel"), "i2c"),
                           .nodes = g_hash_table_new (NULL, NULL),
                           .screens = g_ptr_array_new_with_free_func (screen_free),
                           .widgets = g_ptr_array_new_with_free_func (widget_free),
                           .scripts = g_ptr_array_new_with_free_func (g_free),
                           .names = apsis_string_set_new () };
  for (guint i = 0; i < nodes->len; i++)
    g_hash_table_insert (plan->nodes, GUINT_TO_POINTER (apsis_node_uid (nodes->pdata[i])), nodes->pdata[i]);
  for (guint i = 0; i < plan->program->variables->len; i++)
    add_widget (plan, plan->program->variables->pdata[i]);
  name_widgets (plan);
  add_screens (plan);
  add_scripts (plan);
  return plan;
}

void
apsis_host_plan_free (ApsisHostPlan *plan)
{
  g_ptr_array_unref (plan->screens);
  g_ptr_array_unref (plan->widgets);
  g_ptr_array_unref (plan->scripts);
  g_hash_table_unref (plan->nodes);
  g_hash_table_unref (plan->names);
  g_free (plan->identifier);
  g_free (plan);
}

const ApsisHostPlanWidget *
apsis_host_plan_find (const ApsisHostPlan *plan, const char *name)
{
  g_autofree char *folded = apsis_name_fold (name);

  return g_hash_table_lookup (plan->names, folded);
}

const char *
apsis_host_plan_verb (const ApsisHostPlanWidget *widget)
{
  return widget->variable->appends ? "push" : "set";
}

char *
apsis_host_plan_summary (const ApsisHostPlanWidget *widget)
{
  static const char *const types[] = { "number", "boolean", "choice", "text", "name" };
  const ApsisVariable *variable = widget->variable;
  GString *text = g_string_new (variable->kind != NULL ? variable->kind : types[variable->type]);

  if (widget->setter == APSIS_SETTER_NUMBER && isfinite (variable->minimum) && isfinite (variable->maximum))
    {
      g_autofree char *minimum = apsis_number_format (variable->minimum);
      g_autofree char *maximum = apsis_number_format (variable->maximum);

      g_string_append_printf (text, ", from %s to %s", minimum, maximum);
    }
  if (widget->setter == APSIS_SETTER_NUMBER && variable->decimals >= 0)
    g_string_append_printf (text, ", shown with %d decimal%s", variable->decimals, variable->decimals == 1 ? "" : "s");
  if (variable->count > 0)
    g_string_append_printf (text, "; the index is from 0 to %u", variable->count - 1);
  return g_string_free (text, FALSE);
}

char *
apsis_host_plan_list_values (const ApsisHostPlanWidget *widget, const char *before, const char *after)
{
  GString *list;

  if (widget->n_inputs == 1)
    return g_strconcat (before, "value", after, NULL);
  list = g_string_new (NULL);
  for (guint i = 0; i < widget->n_inputs; i++)
    g_string_append_printf (list, "%s%strace%u%s", i > 0 ? ", " : "", before, i + 1, after);
  return g_string_free (list, FALSE);
}
