/* The editor of an expression. */
#include "inspector/expression-editor.h"

#include "base/i18n.h"
#include "compiler/expand/placeholders.h"
#include "editing/reuse/placed-names.h"
#include "editing/variables.h"
#include "inspector/text-editors.h"
#include "project/expression-names.h"
#include "widgets/labels.h"
#include "widgets/list-rows.h"
#include "widgets/widgets.h"
#include "workspace/sheets.h"

#define MOST_SUGGESTIONS 50

typedef struct
{
  ApsisField *field;
  GtkLabel *problem;
  GtkWidget *popover;
  GtkListBox *list;
  GPtrArray *suggestions; /* a last row beyond them makes a new variable */
  gsize start;
  gboolean completing;
} Expression;

static const char *
typed_text (const Expression *self)
{
  return gtk_editable_get_text (GTK_EDITABLE (self->field->control));
}

/* The bundle's project has the variables that themes and languages bring. */
static ApsisScope *
scope_new (const Expression *self)
{
  return apsis_scope_new (apsis_workspace_get_last_bundle (self->field->workspace)->project);
}

/* NULL unless the field belongs to a component that is being edited through an instance. */
static ApsisSheet *
dup_component_sheet (const Expression *self)
{
  ApsisWorkspace *workspace = self->field->workspace;
  const ApsisNode *root = apsis_workspace_get_root (workspace), *node = apsis_field_get_node (self->field);

  return apsis_workspace_get_path (workspace)->len > 0 && node != NULL
                 && apsis_tree_ancestor (root, apsis_node_uid (node), "component") != NULL
             ? apsis_workspace_dup_sheet (workspace)
             : NULL;
}

/* What is typed, with the names that a component's own widgets have in that instance. */
static char *
dup_as_placed (const Expression *self, ApsisScope *scope)
{
  g_autoptr (ApsisSheet) sheet = dup_component_sheet (self);

  return sheet != NULL ? apsis_sheet_place_expression (sheet, scope, typed_text (self)) : g_strdup (typed_text (self));
}

static void
check (Expression *self)
{
  const ApsisNode *node = apsis_field_get_node (self->field);
  g_autoptr (ApsisScope) scope = *typed_text (self) != '\0' ? scope_new (self) : NULL;
  g_autofree char *text = scope != NULL ? dup_as_placed (self, scope) : NULL;
  g_autoptr (GError) error = NULL;

  /* What a parameter makes of it is checked in each instance. */
  if (node != NULL && scope != NULL && !apsis_has_placeholders (typed_text (self)))
    apsis_expression_suits (scope, node, self->field->property, text, &error);
  apsis_label_show_error (self->problem, error);
  apsis_set_css_class (self->field->control, "error", error != NULL);
}

static void
add_row (Expression *self, const char *text, const char *detail)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);

  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE, NULL));
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", detail, "css-classes",
                                               (const char *[]){ "dim-label", "caption", NULL }, NULL));
  gtk_list_box_append (self->list, g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, "focusable", FALSE, NULL));
}

static gboolean
names_nothing_yet (const Expression *self, ApsisScope *scope)
{
  g_autofree char *text = dup_as_placed (self, scope);
  const char *end = text;

  return apsis_property_names_variable (self->field->property) && apsis_expression_next_name (&end) == text
         && *end == '\0' && apsis_scope_find (scope, text) == NULL;
}

/* With @all, whatever has been typed. */
static void
suggest (Expression *self, gboolean all)
{
  g_autoptr (ApsisScope) scope = scope_new (self);
  g_autofree char *typed = gtk_editable_get_chars (GTK_EDITABLE (self->field->control), 0,
                                                   gtk_editable_get_position (GTK_EDITABLE (self->field->control)));
  g_autofree char *creation = g_strdup_printf (_ ("New variable “%s”"), typed_text (self));
  g_autoptr (ApsisSheet) sheet = dup_component_sheet (self);
  const ApsisNode *node = apsis_field_get_node (self->field);
  GtkWidget *row;

  if (node == NULL)
    return;
  if (all && apsis_property_names_variable (self->field->property))
    *typed = '\0';
  g_clear_pointer (&self->suggestions, g_ptr_array_unref);
  self->suggestions = sheet != NULL
                          ? apsis_sheet_suggest (sheet, scope, node, self->field->property, typed, &self->start)
                          : apsis_expression_suggest (scope, node, self->field->property, typed, &self->start);
  /* A word that is complete, or not begun, asks for nothing. */
  if (!all
      && (typed[self->start] == '\0'
          || (self->suggestions->len == 1
              && g_str_equal (((ApsisSuggestion *) self->suggestions->pdata[0])->text, typed + self->start))))
    g_ptr_array_set_size (self->suggestions, 0);
  g_ptr_array_set_size (self->suggestions, (int) MIN (self->suggestions->len, MOST_SUGGESTIONS));
  while ((row = gtk_widget_get_first_child (GTK_WIDGET (self->list))) != NULL)
    gtk_list_box_remove (self->list, row);
  for (guint i = 0; i < self->suggestions->len; i++)
    add_row (self, ((ApsisSuggestion *) self->suggestions->pdata[i])->text,
             ((ApsisSuggestion *) self->suggestions->pdata[i])->detail);
  if (names_nothing_yet (self, scope))
    add_row (self, creation, NULL);
  gtk_widget_set_visible (self->popover, gtk_list_box_get_row_at_index (self->list, 0) != NULL);
}

static void
create_variable (Expression *self)
{
  ApsisDocument *document = apsis_workspace_get_document (self->field->workspace);
  const ApsisNode *root = apsis_document_get_root (document);
  g_autoptr (ApsisNode) variable =
      apsis_variable_node_new (root, typed_text (self), apsis_field_get_node (self->field));
  g_autoptr (ApsisNode) user = apsis_node_ref (apsis_field_get_node (self->field));

  apsis_widget_hand_over (&user, variable);
  apsis_document_begin (document, _ ("Add Variable"));
  apsis_document_insert (document, apsis_node_uid (root), "variables", -1, variable);
  apsis_document_replace (document, apsis_node_uid (user), user);
  apsis_field_set (self->field, g_variant_new_string (apsis_node_name (variable)), FALSE);
  apsis_document_commit (document);
}

static void
complete (Expression *self, const char *word)
{
  GtkEditable *entry = GTK_EDITABLE (self->field->control);
  gboolean whole = apsis_property_names_variable (self->field->property) && self->start == 0;
  int position = (int) g_utf8_strlen (typed_text (self), (gssize) self->start);

  self->completing = TRUE;
  gtk_editable_delete_text (entry, position, whole ? -1 : gtk_editable_get_position (entry));
  gtk_editable_insert_text (entry, word, -1, &position);
  gtk_editable_set_position (entry, position);
  self->completing = FALSE;
  if (whole)
    apsis_field_set (self->field, g_variant_new_string (word), FALSE);
}

static void
on_row_activated (Expression *self, GtkListBoxRow *row)
{
  guint index = gtk_list_box_row_get_index (row);

  gtk_widget_hide (self->popover);
  if (index < self->suggestions->len)
    complete (self, ((ApsisSuggestion *) self->suggestions->pdata[index])->text);
  else
    create_variable (self);
  check (self);
}

static void
move_cursor (Expression *self, int step)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->list);
  GtkAdjustment *view = gtk_list_box_get_adjustment (self->list);
  graphene_rect_t bounds;

  row = gtk_list_box_get_row_at_index (self->list, row != NULL ? gtk_list_box_row_get_index (row) + step : 0);
  if (row == NULL)
    return;
  gtk_list_box_select_row (self->list, row);
  if (view != NULL && gtk_widget_compute_bounds (GTK_WIDGET (row), GTK_WIDGET (self->list), &bounds))
    gtk_adjustment_clamp_page (view, bounds.origin.y, bounds.origin.y + bounds.size.height);
}

/* Tab takes the first suggestion; Return only one that was chosen, so that it can still end the typing. */
static gboolean
on_key (Expression *self, guint key, guint code, GdkModifierType state)
{
  gboolean open = gtk_widget_get_visible (self->popover), enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
  GtkListBoxRow *chosen = gtk_list_box_get_selected_row (self->list);

  if (!open && (key == GDK_KEY_Down || (key == GDK_KEY_space && (state & GDK_CONTROL_MASK) != 0)))
    suggest (self, TRUE);
  else if (open && (key == GDK_KEY_Down || key == GDK_KEY_Up))
    move_cursor (self, key == GDK_KEY_Down ? 1 : -1);
  else if (open && (key == GDK_KEY_Tab || (enter && chosen != NULL)))
    on_row_activated (self, chosen != NULL ? chosen : gtk_list_box_get_row_at_index (self->list, 0));
  else
    {
      if (enter || key == GDK_KEY_Escape)
        gtk_widget_hide (self->popover);
      return open && key == GDK_KEY_Escape;
    }
  return TRUE;
}

static void
on_changed (Expression *self)
{
  check (self);
}

/* The cursor has moved only once the text has changed. */
static void
on_cursor_moved (Expression *self)
{
  g_autofree char *kept = self->field->value != NULL ? g_variant_dup_string (self->field->value, NULL) : NULL;

  if (!self->field->showing && !self->completing && gtk_widget_get_focus_child (self->field->control) != NULL
      && (g_strcmp0 (kept, typed_text (self)) != 0 || gtk_widget_get_visible (self->popover)))
    suggest (self, FALSE);
}

static void
on_icon_released (Expression *self)
{
  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->field->control));
  if (gtk_widget_get_visible (self->popover))
    gtk_widget_hide (self->popover);
  else
    suggest (self, TRUE);
}

static void
on_compiled (GtkWidget *box)
{
  if (gtk_widget_get_root (box) != NULL)
    check (g_object_get_data (G_OBJECT (box), "expression"));
}

static void
expression_free (gpointer data)
{
  g_clear_pointer (&((Expression *) data)->suggestions, g_ptr_array_unref);
  g_free (data);
}

static GtkWidget *
popover_new (Expression *self)
{
  self->list = g_object_new (GTK_TYPE_LIST_BOX, "focusable", FALSE, NULL);
  apsis_list_box_take_slow_clicks (self->list);
  g_signal_connect_swapped (self->list, "row-activated", G_CALLBACK (on_row_activated), self);
  return g_object_new (GTK_TYPE_POPOVER, "autohide", FALSE, "has-arrow", FALSE, "can-focus", FALSE, "css-classes",
                       (const char *[]){ "background", "suggestions", NULL }, "child",
                       g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "hscrollbar-policy",
                                     GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "max-content-height", 240,
                                     "width-request", 180, NULL),
                       NULL);
}

static GtkWidget *
build (ApsisField *field)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2), *anchor = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkEventController *keys = gtk_event_controller_key_new (), *focus = gtk_event_controller_focus_new ();
  Expression *self = g_new0 (Expression, 1);

  self->field = field;
  self->popover = popover_new (self);
  self->problem =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars",
                    1, "visible", FALSE, "css-classes", (const char *[]){ "caption", "error", NULL }, NULL);
  g_object_set_data_full (G_OBJECT (box), "expression", self, expression_free);
  gtk_box_append (GTK_BOX (anchor), apsis_entry_editor.build (field));
  gtk_box_append (GTK_BOX (anchor), self->popover);
  gtk_box_append (GTK_BOX (box), anchor);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->problem));
  g_object_set (field->control, "secondary-icon-name", "pan-down-symbolic", "secondary-icon-tooltip-text",
                _ ("Variables"), NULL);
  g_signal_connect_swapped (field->control, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (field->control, "notify::cursor-position", G_CALLBACK (on_cursor_moved), self);
  g_signal_connect_swapped (field->control, "icon-release", G_CALLBACK (on_icon_released), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  g_signal_connect_object (focus, "leave", G_CALLBACK (gtk_widget_hide), self->popover, G_CONNECT_SWAPPED);
  g_signal_connect_object (field->workspace, "compiled", G_CALLBACK (on_compiled), box, G_CONNECT_SWAPPED);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (anchor, keys);
  gtk_widget_add_controller (anchor, focus);
  return box;
}

static void
show (ApsisField *field, GVariant *value)
{
  apsis_entry_editor.show (field, value);
}

const ApsisFieldEditor apsis_expression_editor = { .build = build, .show = show };
