/* Finds widgets and text in the windows that are showing. */
#include "harness-private.h"

typedef gboolean (*Match) (GtkWidget *widget, const char *what);

static gboolean
has_id (GtkWidget *widget, const char *what)
{
  return g_strcmp0 (gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)), what) == 0
         || g_str_equal (gtk_widget_get_name (widget), what) || g_str_equal (G_OBJECT_TYPE_NAME (widget), what);
}

static gboolean
has_label (GtkWidget *widget, const char *what)
{
  return GTK_IS_LABEL (widget) && g_str_equal (gtk_label_get_text (GTK_LABEL (widget)), what);
}

static gboolean
is_button_label (GtkWidget *widget, const char *what)
{
  return has_label (widget, what) && gtk_widget_get_ancestor (widget, GTK_TYPE_BUTTON) != NULL;
}

static gboolean
has_tooltip (GtkWidget *widget, const char *what)
{
  return g_strcmp0 (gtk_widget_get_tooltip_text (widget), what) == 0;
}

static gboolean
holds_text (GtkWidget *widget, const char *part)
{
  if (GTK_IS_TEXT_VIEW (widget))
    {
      g_autofree char *text = NULL;

      g_object_get (gtk_text_view_get_buffer (GTK_TEXT_VIEW (widget)), "text", &text, NULL);
      return strstr (text, part) != NULL;
    }
  return (GTK_IS_LABEL (widget) && strstr (gtk_label_get_text (GTK_LABEL (widget)), part) != NULL)
         || (GTK_IS_TEXT (widget) && strstr (gtk_editable_get_text (GTK_EDITABLE (widget)), part) != NULL);
}

static gboolean
is_open_popover (GtkWidget *widget, const char *what)
{
  return GTK_IS_POPOVER (widget);
}

static GtkWidget *
search (GtkWidget *widget, Match match, const char *what)
{
  if (!gtk_widget_get_mapped (widget))
    return NULL;
  if (match (widget, what))
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      GtkWidget *found = search (child, match, what);

      if (found != NULL)
        return found;
    }
  return NULL;
}

/* What a label names: the button, menu item or row that it is in, or the widget that it is the mnemonic of. */
static GtkWidget *
labelled (GtkWidget *widget)
{
  if (!GTK_IS_LABEL (widget))
    return widget;
  for (GtkWidget *above = widget; above != NULL && !GTK_IS_NATIVE (above); above = gtk_widget_get_parent (above))
    if (GTK_IS_ACTIONABLE (above)
        && (!GTK_IS_LIST_BOX_ROW (above) || ADW_IS_ACTION_ROW (above) || ADW_IS_ENTRY_ROW (above)))
      return above;
  return gtk_label_get_mnemonic_widget (GTK_LABEL (widget)) != NULL ? gtk_label_get_mnemonic_widget (GTK_LABEL (widget))
                                                                    : widget;
}

static GtkWidget *
find_in (GtkWidget *scope, const char *what)
{
  static const Match matches[] = { has_id, is_button_label, has_label, has_tooltip };
  const char *slash = strchr (what, '/');

  for (guint i = 0; i < G_N_ELEMENTS (matches); i++)
    {
      GtkWidget *found = search (scope, matches[i], what);

      if (found != NULL)
        return matches[i] == has_id ? found : labelled (found);
    }
  if (slash != NULL)
    {
      g_autofree char *first = g_strndup (what, slash - what);
      GtkWidget *inner = find_in (scope, first);

      if (inner != NULL)
        return find_in (inner, slash + 1);
    }
  return NULL;
}

GtkWidget *
window_lookup (const char *what)
{
  g_autoptr (GPtrArray) windows = harness_windows ();

  for (guint i = 0; i < windows->len; i++)
    {
      GtkWidget *popover = search (windows->pdata[i], is_open_popover, NULL);
      GtkWidget *found = popover != NULL ? find_in (popover, what) : NULL;

      if (found == NULL)
        found = find_in (windows->pdata[i], what);
      if (found != NULL)
        return found;
    }
  return NULL;
}

GtkWidget *
window_find (const char *what)
{
  gint64 start = g_get_monotonic_time ();

  while (window_lookup (what) == NULL)
    window_wait_step (start, what, __FILE__, __LINE__);
  return window_lookup (what);
}

gboolean
window_shows (const char *part)
{
  g_autoptr (GPtrArray) windows = harness_windows ();

  for (guint i = 0; i < windows->len; i++)
    if (search (windows->pdata[i], holds_text, part) != NULL)
      return TRUE;
  return FALSE;
}
