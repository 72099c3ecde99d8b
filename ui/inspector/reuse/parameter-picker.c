/* Makes a key of a component's widget a parameter. */
#include "inspector/reuse/parameter-picker.h"

#include "base/i18n.h"
#include "base/limits.h"
#include "compiler/expand/components.h"
#include "compiler/expand/design-kinds.h"
#include "editing/reuse/component-edits.h"
#include "editing/stacking.h"
#include "inspector/picker.h"
#include "workspace/steps.h"

/* Before the name of an instance's own parameter, which no key begins with. */
#define ARGUMENT '\n'

static ApsisWorkspace *
workspace_of (ApsisPicker *picker)
{
  return g_object_get_data (G_OBJECT (picker), "workspace");
}

static const ApsisNode *
widget_of (ApsisPicker *picker)
{
  return apsis_workspace_find (workspace_of (picker), GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (picker), "uid")));
}

static const ApsisNode *
inner_component (const ApsisNode *project, const ApsisNode *widget)
{
  return apsis_widget_is (widget, APSIS_WIDGET_INSTANCE)
             ? apsis_node_child_named (project, "components", apsis_node_text (widget, "component"))
             : NULL;
}

static void
fill (ApsisPicker *picker)
{
  const ApsisTarget *target = apsis_workspace_get_target (workspace_of (picker));
  const ApsisNode *widget = widget_of (picker), *inner;
  const ApsisKind *kind;

  if (widget == NULL)
    return;
  kind = apsis_node_kind (widget);
  inner = inner_component (apsis_workspace_get_root (workspace_of (picker)), widget);
  for (guint i = 0; inner != NULL && i < apsis_node_count (inner, "parameters"); i++)
    {
      g_autofree char *id =
          g_strdup_printf ("%c%s", ARGUMENT, apsis_node_name (apsis_node_child (inner, "parameters", i)));

      apsis_picker_add (picker, id, id + 1, NULL, NULL);
    }
  for (const ApsisProperty *key = kind->properties; key->name != NULL; key++)
    if (apsis_property_takes_parameter (key) && !g_str_equal (key->name, "name")
        && apsis_target_can (target, key->needs) && (kind->offers == NULL || kind->offers (widget, key, target)))
      apsis_picker_add (picker, key->name, _ (key->label), key->name, NULL);
}

/* Hands the parameter @name of @outer on to the parameter @key of an instance in it. */
static void
hand_on (ApsisNode **project, const ApsisNode *outer, const ApsisNode *instance, const char *key, const char *name)
{
  const ApsisNode *inner = inner_component (*project, instance);
  const ApsisNode *taker = inner != NULL ? apsis_node_child_named (inner, "parameters", key) : NULL;
  g_autoptr (ApsisNode) parameter = apsis_node_new (&apsis_parameter_kind);
  g_autofree char *placeholder = g_strdup_printf ("${%s}", name);

  if (taker == NULL)
    return;
  apsis_node_set_text (&parameter, "name", name);
  apsis_node_set_text (&parameter, "value", apsis_instance_get_argument (instance, taker));
  if (apsis_node_child_named (outer, "parameters", name) == NULL)
    apsis_edit_insert (project, apsis_node_uid (outer), "parameters", -1, parameter);
  apsis_edit_set_argument (project, apsis_node_uid (instance), key, placeholder);
}

static void
on_named (gpointer picker, const char *name, gpointer data)
{
  ApsisWorkspace *workspace = workspace_of (picker);
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (workspace));
  const ApsisNode *widget = widget_of (picker);
  const ApsisNode *outer = widget != NULL ? apsis_tree_ancestor (project, apsis_node_uid (widget), "component") : NULL;
  const char *key = data;

  if (outer == NULL)
    return;
  if (strpbrk (name, "${}") != NULL)
    apsis_workspace_toast (workspace, "%s", _ ("A parameter’s name cannot have “$”, “{” or “}” in it."));
  else if (apsis_node_count (outer, "parameters") >= APSIS_MAX_PARAMETERS
           && apsis_node_child_named (outer, "parameters", name) == NULL)
    apsis_workspace_toast (workspace, "%s", _ ("There is no room for more."));
  else
    {
      if (*key == ARGUMENT)
        hand_on (&project, outer, widget, key + 1, name);
      else
        apsis_edit_make_parameter (&project, apsis_node_uid (widget), key, name);
      apsis_workspace_apply (workspace, _ ("Add Parameter"), project);
    }
}

static void
on_picked (ApsisPicker *picker, const char *key)
{
  const ApsisQuestion question = {
    .heading = _ ("New Parameter"),
    .body = _ ("Each instance can give its own value. To use a parameter that is there already, type its name."),
    .accept = _ ("C_reate"),
  };
  const ApsisNode *outer = apsis_workspace_get_holder (workspace_of (picker));
  g_autofree char *stem = g_strdelimit (g_strdup (key + (*key == ARGUMENT)), "-", '_');
  g_autofree char *name = apsis_tree_unique_name (outer, "parameter", stem);

  apsis_ask_for_name (picker, &question, name, on_named, key);
}

GtkWidget *
apsis_parameter_picker_new (ApsisWorkspace *workspace, guint widget)
{
  ApsisPicker *picker = apsis_picker_new (_ ("Make a parameter of…"), NULL);

  g_object_set_data_full (G_OBJECT (picker), "workspace", g_object_ref (workspace), g_object_unref);
  g_object_set_data (G_OBJECT (picker), "uid", GUINT_TO_POINTER (widget));
  apsis_picker_set_value (picker, NULL, _ ("Make a parameter of…"));
  gtk_widget_set_name (GTK_WIDGET (picker), "make-parameter");
  g_signal_connect (picker, "fill", G_CALLBACK (fill), NULL);
  g_signal_connect (picker, "picked", G_CALLBACK (on_picked), NULL);
  return GTK_WIDGET (picker);
}
