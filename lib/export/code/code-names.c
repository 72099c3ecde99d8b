/* Working out the identifiers and tables of host code. */
#include "export/code/code-names.h"

#include "base/bytes.h"
#include "base/files.h"
#include "base/text.h"
#include "host/host.h"
#include "project/tree.h"

/* The tables that last only while a plan is made. */
typedef struct
{
  ApsisHostPlan *plan;
  GHashTable *widgets; /* by folded name */
  GHashTable *rows;    /* a binding to its place */
  GHashTable *fonts;   /* an ApsisCodedFont to its place */
} Planner;

/* Python's keywords, and the names of modules and headers that a file of ours must not hide. */
static const char *const reserved[] = {
  "abc",    "and",       "arduino",     "array",     "as",     "assert",   "async",    "await",    "break",  "calendar",
  "class",  "code",      "collections", "continue",  "copy",   "ctype",    "datetime", "def",      "del",    "elif",
  "else",   "endian",    "enum",        "errno",     "except", "fcntl",    "features", "finally",  "float",  "for",
  "from",   "functools", "global",      "if",        "import", "in",       "io",       "is",       "json",   "keyword",
  "lambda", "limits",    "locale",      "logging",   "math",   "nonlocal", "not",      "operator", "or",     "os",
  "pass",   "platform",  "poll",        "queue",     "raise",  "random",   "re",       "return",   "select", "serial",
  "signal", "site",      "socket",      "stdbool",   "stddef", "stdint",   "stdio",    "stdlib",   "string", "strings",
  "struct", "sys",       "termios",     "threading", "time",   "token",    "try",      "types",    "typing", "unistd",
  "while",  "wire",      "with",        "yield",     NULL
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
  g_bytes_unref (screen->bytes);
  g_array_unref (screen->rows);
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

static ApsisSetter
setter_of (const ApsisBinding *binding)
{
  if (binding->input == APSIS_INPUT_TOGGLE)
    return APSIS_SETTER_BOOL;
  if (binding->type == APSIS_VALUE_TEXT)
    return binding->decimals < 0 ? APSIS_SETTER_TEXT : APSIS_SETTER_NUMBER;
  if (binding->type == APSIS_VALUE_STATE && binding->state_names != NULL)
    return APSIS_SETTER_STATE;
  /* A slider has a setter even where the firmware cannot move it, so that a program suits every display. */
  return binding->type != APSIS_VALUE_NONE || binding->input == APSIS_INPUT_SLIDER ? APSIS_SETTER_NUMBER
                                                                                   : APSIS_SETTER_NONE;
}

/* A chart's setter takes all its traces, also for a display that draws only the first. */
static guint
count_traces (const ApsisHostPlan *plan, const ApsisBinding *binding)
{
  const ApsisNode *node = g_hash_table_lookup (plan->nodes, GUINT_TO_POINTER (binding->node));

  return node != NULL && apsis_node_has (node, "traces") ? 1 + apsis_node_count (node, "traces") : binding->n_inputs;
}

static ApsisHostPlanWidget *
add_widget (Planner *planner, const ApsisBinding *binding)
{
  g_autofree char *folded = apsis_name_fold (binding->name);
  ApsisHostPlanWidget *widget = g_hash_table_lookup (planner->widgets, folded);

  if (widget == NULL)
    {
      widget = g_new (ApsisHostPlanWidget, 1);
      *widget = (ApsisHostPlanWidget){
        .index = planner->plan->widgets->len,
        .name = binding->name,
        .main = binding,
        .n_inputs = 1,
        .states = g_ptr_array_new_with_free_func (g_free),
      };
      g_ptr_array_add (planner->plan->widgets, widget);
      g_hash_table_insert (planner->widgets, g_steal_pointer (&folded), widget);
    }
  if (setter_of (binding) > widget->setter)
    {
      widget->setter = setter_of (binding);
      widget->main = binding;
    }
  widget->n_inputs = MAX (widget->n_inputs, count_traces (planner->plan, binding));
  widget->takes_text |= binding->type == APSIS_VALUE_TEXT;
  return widget;
}

static int
compare_glyphs (gconstpointer a, gconstpointer b)
{
  return (int) ((const ApsisHostPlanGlyph *) a)->character - (int) ((const ApsisHostPlanGlyph *) b)->character;
}

static int
add_font (Planner *planner, const ApsisCodedFont *font)
{
  gpointer place;
  GArray *glyphs;

  if (font == NULL)
    return -1;
  if (g_hash_table_lookup_extended (planner->fonts, font, NULL, &place))
    return GPOINTER_TO_INT (place);
  glyphs = g_array_new (FALSE, FALSE, sizeof (ApsisHostPlanGlyph));
  for (guint code = 1; code < G_N_ELEMENTS (font->characters); code++)
    {
      const ApsisSurface *picture = font->font->glyphs[code];
      ApsisHostPlanGlyph glyph = { font->characters[code], code, picture != NULL ? picture->width : 0 };

      if (apsis_coded_font_code (font, glyph.character) == code)
        g_array_append_val (glyphs, glyph);
    }
  g_array_sort (glyphs, compare_glyphs);
  g_hash_table_insert (planner->fonts, (gpointer) font, GINT_TO_POINTER (planner->plan->fonts->len));
  g_ptr_array_add (planner->plan->fonts, glyphs);
  return (int) planner->plan->fonts->len - 1;
}

static guint
hash_binding (gconstpointer binding)
{
  return ((const ApsisBinding *) binding)->node;
}

static gboolean
same_bytes (GBytes *a, GBytes *b)
{
  return a == b || (a != NULL && b != NULL && g_bytes_equal (a, b));
}

/* A background screen's widget is compiled for each screen above it, mostly to the same bytes. */
static gboolean
same_binding (gconstpointer one, gconstpointer other)
{
  const ApsisBinding *a = one, *b = other;
  gboolean same = a->node == b->node && a->id == b->id && a->input == b->input && a->input_id == b->input_id
                  && a->type == b->type && same_bytes (a->before, b->before) && same_bytes (a->after, b->after);

  for (guint i = 0; same && a->type == APSIS_VALUE_STATE && i < a->states->len; i++)
    same = i < b->states->len && same_bytes (a->states->pdata[i], b->states->pdata[i]);
  for (guint i = 0; same && i < G_N_ELEMENTS (a->reactions); i++)
    same = a->reactions[i].screen == b->reactions[i].screen
           && same_bytes (a->reactions[i].before, b->reactions[i].before)
           && same_bytes (a->reactions[i].after, b->reactions[i].after);
  return same;
}

static guint
add_row (Planner *planner, const ApsisBinding *binding)
{
  GPtrArray *rows = planner->plan->rows;
  ApsisHostPlanRow *row;
  gpointer place;

  if (g_hash_table_lookup_extended (planner->rows, binding, NULL, &place))
    return GPOINTER_TO_UINT (place);
  row = g_new (ApsisHostPlanRow, 1);
  row->binding = binding;
  row->widget = add_widget (planner, binding);
  row->font = add_font (planner, binding->type == APSIS_VALUE_TEXT ? binding->font : NULL);
  g_hash_table_insert (planner->rows, (gpointer) binding, GUINT_TO_POINTER (rows->len));
  g_ptr_array_add (rows, row);
  return rows->len - 1;
}

static void
add_screens (Planner *planner)
{
  const ApsisBundle *bundle = planner->plan->bundle;
  g_autoptr (GHashTable) identifiers = apsis_string_set_new ();
  g_autoptr (GHashTable) files = apsis_string_set_new ();

  for (guint i = 0; i < bundle->screens->len; i++)
    {
      ApsisHostPlanScreen *screen = g_new (ApsisHostPlanScreen, 1);

      screen->screen = bundle->screens->pdata[i];
      screen->identifier = claim_identifier (identifiers, screen->screen->name);
      screen->file = claim_file (files, screen->screen->name);
      screen->bytes = apsis_host_screen_bytes (bundle, screen->screen);
      screen->rows = g_array_new (FALSE, FALSE, sizeof (guint));
      for (guint k = 0; k < screen->screen->bindings->len; k++)
        {
          guint row = add_row (planner, screen->screen->bindings->pdata[k]);

          g_array_append_val (screen->rows, row);
        }
      g_ptr_array_add (planner->plan->screens, screen);
    }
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
      g_autofree char *wanted = apsis_text_identifier (widget->name);

      if (g_ascii_strcasecmp (wanted, widget->name) == 0)
        widget->identifier = apsis_text_claim (taken, wanted);
    }
  for (guint i = 0; i < plan->widgets->len; i++)
    {
      ApsisHostPlanWidget *widget = plan->widgets->pdata[i];

      if (widget->identifier == NULL)
        widget->identifier = claim_identifier (taken, widget->name);
      widget->takes_text &= widget->setter != APSIS_SETTER_TEXT;
      for (guint k = 0; widget->setter == APSIS_SETTER_STATE && k < widget->main->states->len; k++)
        {
          g_autofree char *name = apsis_text_identifier (widget->main->state_names[k]);
          g_autofree char *wanted = g_strconcat (widget->identifier, "_", name, NULL);

          g_ptr_array_add (widget->states, apsis_text_claim (states, wanted));
        }
    }
}

ApsisHostPlan *
apsis_host_plan_new (const ApsisBundle *bundle)
{
  g_autoptr (GHashTable) widgets = apsis_string_set_new ();
  g_autoptr (GHashTable) rows = g_hash_table_new (hash_binding, same_binding);
  g_autoptr (GHashTable) fonts = g_hash_table_new (NULL, NULL);
  g_autofree char *identifier = apsis_text_identifier (bundle->name);
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (bundle->project, NULL);
  ApsisHostPlan *plan = g_new0 (ApsisHostPlan, 1);

  plan->bundle = bundle;
  plan->identifier = g_strconcat (identifier, is_reserved (identifier) ? "_panel" : "", NULL);
  plan->baud = apsis_bundle_baud (bundle);
  plan->nodes = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < nodes->len; i++)
    g_hash_table_insert (plan->nodes, GUINT_TO_POINTER (apsis_node_uid (nodes->pdata[i])), nodes->pdata[i]);
  plan->screens = g_ptr_array_new_with_free_func (screen_free);
  plan->widgets = g_ptr_array_new_with_free_func (widget_free);
  plan->rows = g_ptr_array_new_with_free_func (g_free);
  plan->fonts = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  add_screens (&(Planner){ plan, widgets, rows, fonts });
  name_widgets (plan);
  return plan;
}

void
apsis_host_plan_free (ApsisHostPlan *plan)
{
  g_ptr_array_unref (plan->screens);
  g_ptr_array_unref (plan->widgets);
  g_ptr_array_unref (plan->rows);
  g_ptr_array_unref (plan->fonts);
  g_hash_table_unref (plan->nodes);
  g_free (plan->identifier);
  g_free (plan);
}

const ApsisHostPlanWidget *
apsis_host_plan_widget_of (const ApsisHostPlan *plan, const ApsisHostPlanScreen *screen, guint binding)
{
  return ((const ApsisHostPlanRow *) plan->rows->pdata[g_array_index (screen->rows, guint, binding)])->widget;
}

const char *
apsis_host_plan_verb (const ApsisHostPlanWidget *widget)
{
  return widget->main->appends ? "push" : "set";
}

char *
apsis_host_plan_summary (const ApsisHostPlanWidget *widget)
{
  const ApsisBinding *binding = widget->main;
  g_autofree char *minimum = apsis_number_format (binding->minimum);
  g_autofree char *maximum = apsis_number_format (binding->maximum);

  if (widget->setter != APSIS_SETTER_NUMBER)
    return g_strdup (binding->kind);
  if (binding->type == APSIS_VALUE_TEXT)
    return g_strdup_printf ("%s, shown with %d decimal%s", binding->kind, binding->decimals,
                            binding->decimals == 1 ? "" : "s");
  return g_strdup_printf ("%s, from %s to %s", binding->kind, minimum, maximum);
}

char *
apsis_host_plan_state_formula (const ApsisHostPlanWidget *widget)
{
  const ApsisBinding *binding = widget->main;
  g_autofree char *first = apsis_number_format (binding->minimum);
  g_autofree char *range = apsis_number_format (binding->maximum - binding->minimum);

  return g_strdup_printf ("%s + state / %u.0 * %s", first, MAX (binding->states->len - 1, 1), range);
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

guint
apsis_host_plan_count_inputs (const ApsisBinding *binding)
{
  return setter_of (binding) != APSIS_SETTER_NONE ? MAX (binding->n_inputs, 1) : 0;
}

GBytes *
apsis_host_plan_startup (const ApsisHostPlan *plan)
{
  return apsis_target_can (&plan->bundle->target, APSIS_CAN_SCRIPTS) ? NULL : plan->bundle->startup;
}
