/* What a list calls a widget. */
#include "workspace/title.h"

#include "base/i18n.h"

char *
apsis_widget_title (const ApsisNode *widget)
{
  const char *text = apsis_node_has (widget, "text") ? apsis_node_text (widget, "text") : "";
  g_autofree char *line = g_strndup (text, strcspn (text, "\n"));

  if (*apsis_node_name (widget) != '\0')
    return g_strdup (apsis_node_name (widget));
  if (*line == '\0' && apsis_node_has_set (widget, "variable"))
    return g_strdup (apsis_node_text (widget, "variable"));
  if (apsis_node_has (widget, "key"))
    return g_strdup_printf (_ ("Key “%s”"), apsis_node_text (widget, "key"));
  if (*line == '\0' && apsis_node_has_set (widget, "image"))
    return g_strdup (apsis_node_text (widget, "image"));
  return *line != '\0' ? g_strdup_printf (_ ("“%s”"), line) : g_strdup (_ (apsis_node_kind (widget)->label));
}
