/* The State panel. */
#include "design/state-panel.h"

#include "base/i18n.h"
#include "compiler/values/scope.h"

#define UNKNOWN "--"

#define APSIS_TYPE_STATE_PANEL (apsis_state_panel_get_type ())
G_DECLARE_FINAL_TYPE (ApsisStatePanel, apsis_state_panel, APSIS, STATE_PANEL, GtkBox)

struct _ApsisStatePanel
{
  GtkBox parent_instance;

  ApsisEditor *editor;
  GPtrArray *variables; /* the nodes that the controls were made for */
  GtkFlowBox *controls;
  GtkWidget *hint;
};

G_DEFINE_FINAL_TYPE (ApsisStatePanel, apsis_state_panel, GTK_TYPE_BOX)

static const ApsisVariable *
variable_of (gpointer control)
{
  return ((ApsisDeclaration *) g_object_get_data (control, "declaration"))->variable;
}

static void
on_chosen (ApsisStatePanel *self, GParamSpec *spec, GtkDropDown *control)
{
  const ApsisVariable *variable = variable_of (control);
  guint row = gtk_drop_down_get_selected (control);

  apsis_editor_set_state (self->editor, variable->name,
                          row == 0                                  ? NULL
                          : row > g_strv_length (variable->choices) ? UNKNOWN
                                                                    : variable->choices[row - 1]);
}

/* An array's values stand between semicolons. */
static void
on_typed (ApsisStatePanel *self, GtkEditable *entry)
{
  const ApsisVariable *variable = variable_of (entry);
  g_auto (GStrv) values = g_strsplit (gtk_editable_get_text (entry), ";", variable->count > 0 ? -1 : 1);
  g_autoptr (GError) error = NULL;
  g_autofree char *lines = NULL;
  double numbers[APSIS_MAX_INPUTS];

  for (char **value = values; *value != NULL && error == NULL; value++)
    if (variable->type != APSIS_VARIABLE_TEXT)
      apsis_variable_parse (variable, g_strstrip (*value), numbers, &error);
  lines = g_strjoinv ("\n", values);
  apsis_set_css_class (GTK_WIDGET (entry), "error", error != NULL);
  apsis_set_tooltip (GTK_WIDGET (entry), error != NULL ? error->message : NULL);
  if (error == NULL)
    apsis_editor_set_state (self->editor, variable->name, *lines != '\0' ? lines : NULL);
}

static GtkWidget *
drop_down_new (ApsisStatePanel *self, const ApsisVariable *variable, const char *value)
{
  GtkStringList *rows = gtk_string_list_new ((const char *[]){ _ ("Its sample"), NULL });
  GtkWidget *control = gtk_drop_down_new (G_LIST_MODEL (rows), NULL);
  guint count = g_strv_length (variable->choices), row = 0;

  gtk_string_list_splice (rows, 1, 0, (const char *const *) variable->choices);
  gtk_string_list_append (rows, _ ("Unknown"));
  while (value != NULL && row < count && !g_str_equal (variable->choices[row], value))
    row++;
  gtk_drop_down_set_selected (GTK_DROP_DOWN (control), value != NULL ? row + 1 : 0);
  g_signal_connect_object (control, "notify::selected", G_CALLBACK (on_chosen), self, G_CONNECT_SWAPPED);
  return control;
}

static GtkWidget *
entry_new (ApsisStatePanel *self, const ApsisDeclaration *declaration, const char *value)
{
  GStrv samples = declaration->variable->samples != NULL ? declaration->variable->samples : declaration->starts;
  g_autofree char *usual = samples != NULL ? g_strjoinv ("; ", samples) : g_strdup (UNKNOWN);
  g_autofree char *text = g_strdelimit (g_strdup (value != NULL ? value : ""), "\n", ';');
  GtkWidget *control = g_object_new (GTK_TYPE_ENTRY, "text", text, "placeholder-text", usual, "width-chars", 10,
                                     "max-width-chars", 10, NULL);

  g_signal_connect_object (control, "changed", G_CALLBACK (on_typed), self, G_CONNECT_SWAPPED);
  return control;
}

static void
add_control (ApsisStatePanel *self, const ApsisNode *node)
{
  ApsisDeclaration *declaration = apsis_declare_variable (node);
  const ApsisVariable *variable = declaration->variable;
  const char *value = apsis_editor_get_state (self->editor, variable->name);
  GtkWidget *control = variable->choices != NULL && variable->count == 0 ? drop_down_new (self, variable, value)
                                                                         : entry_new (self, declaration, value);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  g_autofree char *name = g_strconcat ("state-", variable->name, NULL);

  g_object_set_data_full (G_OBJECT (control), "declaration", declaration, (GDestroyNotify) apsis_declaration_free);
  g_object_set (control, "name", name, "width-request", 120, NULL);
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", variable->name, "xalign", 1.0, "hexpand", TRUE,
                                               "ellipsize", PANGO_ELLIPSIZE_END, "mnemonic-widget", control, NULL));
  gtk_box_append (GTK_BOX (box), control);
  gtk_flow_box_append (self->controls, g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", box, "focusable", FALSE, NULL));
}

static void
fill (ApsisStatePanel *self, const ApsisNode *project)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self->controls))) != NULL)
    gtk_flow_box_remove (self->controls, child);
  g_ptr_array_set_size (self->variables, 0);
  for (guint i = 0; i < apsis_node_count (project, "variables"); i++)
    {
      g_ptr_array_add (self->variables, apsis_node_ref (apsis_node_child (project, "variables", i)));
      add_control (self, self->variables->pdata[i]);
    }
  gtk_widget_set_visible (self->hint, self->variables->len == 0);
}

static void
update (ApsisStatePanel *self)
{
  const ApsisNode *project = apsis_workspace_get_bundle (self->editor->workspace)->project;
  gboolean same = self->variables->len == apsis_node_count (project, "variables");

  for (guint i = 0; same && i < self->variables->len; i++)
    same = apsis_node_equal (self->variables->pdata[i], apsis_node_child (project, "variables", i));
  if (!same)
    fill (self, project);
}

/* The switch over the canvas changes the state too. */
static void
follow_state (ApsisStatePanel *self)
{
  fill (self, apsis_workspace_get_bundle (self->editor->workspace)->project);
}

static void
on_reset (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisStatePanel *self = APSIS_STATE_PANEL (widget);

  apsis_editor_set_state (self->editor, NULL, NULL);
  fill (self, apsis_workspace_get_bundle (self->editor->workspace)->project);
}

GtkWidget *
apsis_state_panel_new (ApsisEditor *editor)
{
  ApsisStatePanel *self = g_object_new (APSIS_TYPE_STATE_PANEL, NULL);

  self->editor = g_object_ref (editor);
  g_signal_connect_object (editor->workspace, "compiled", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "edition-switched", G_CALLBACK (follow_state), self, G_CONNECT_SWAPPED);
  update (self);
  return GTK_WIDGET (self);
}

static void
apsis_state_panel_finalize (GObject *object)
{
  g_ptr_array_unref (APSIS_STATE_PANEL (object)->variables);
  g_object_unref (APSIS_STATE_PANEL (object)->editor);
  G_OBJECT_CLASS (apsis_state_panel_parent_class)->finalize (object);
}

static void
apsis_state_panel_class_init (ApsisStatePanelClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_state_panel_finalize;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), "state.reset", NULL, on_reset);
}

static void
apsis_state_panel_init (ApsisStatePanel *self)
{
  GtkWidget *reset = apsis_tool_button_new ("edit-undo-symbolic", _ ("Show the Samples Again"), "state.reset", NULL);

  self->variables = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_node_unref);
  self->controls = g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE, "valign",
                                 GTK_ALIGN_START, "column-spacing", 6, NULL);
  self->hint = g_object_new (GTK_TYPE_LABEL, "label",
                             _ ("Once the project has variables, try their values here and see the canvas follow."),
                             "hexpand", TRUE, "wrap", TRUE, "css-classes", (const char *[]){ "dim-label", NULL }, NULL);
  gtk_box_append (GTK_BOX (self), self->hint);
  gtk_box_append (GTK_BOX (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->controls, "hscrollbar-policy",
                                                GTK_POLICY_NEVER, "hexpand", TRUE, NULL));
  gtk_box_append (GTK_BOX (self), reset);
  gtk_widget_set_valign (reset, GTK_ALIGN_START);
  gtk_widget_add_css_class (GTK_WIDGET (self), "state-panel");
  g_object_bind_property (self->hint, "visible", reset, "visible", G_BINDING_SYNC_CREATE | G_BINDING_INVERT_BOOLEAN);
  g_object_bind_property (reset, "visible", gtk_widget_get_prev_sibling (reset), "visible", G_BINDING_SYNC_CREATE);
}
