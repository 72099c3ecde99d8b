/* The list of commands. */
#include "scripts/command-list.h"

#include "base/i18n.h"
#include "protocol/script/assist.h"

struct _ApsisCommandList
{
  AdwBin parent_instance;

  const ApsisCommandSet *set;
  GPtrArray *found; /* the ApsisCommand of each row */

  GtkEditable *search;
  GtkStack *stack;
  GtkListView *list;
  GtkStringList *names;
};

G_DEFINE_FINAL_TYPE (ApsisCommandList, apsis_command_list, ADW_TYPE_BIN)

static guint chosen_signal;

static void
refill (ApsisCommandList *self)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  if (self->set == NULL)
    return;
  g_clear_pointer (&self->found, g_ptr_array_unref);
  self->found = apsis_command_search (self->set, gtk_editable_get_text (self->search));
  for (guint i = 0; i < self->found->len; i++)
    g_ptr_array_add (names, (char *) ((ApsisCommand *) self->found->pdata[i])->name);
  g_ptr_array_add (names, NULL);
  /* In two steps, so that the view starts again at the top. */
  gtk_string_list_splice (self->names, 0, g_list_model_get_n_items (G_LIST_MODEL (self->names)), NULL);
  gtk_string_list_splice (self->names, 0, 0, (const char *const *) names->pdata);
  gtk_stack_set_visible_child_name (self->stack, self->found->len > 0 ? "list" : "empty");
}

static void
on_activated (ApsisCommandList *self, guint position)
{
  if (self->found != NULL && position < self->found->len)
    g_signal_emit (self, chosen_signal, 0, self->found->pdata[position]);
}

static void
choose_first (ApsisCommandList *self)
{
  on_activated (self, 0);
}

static void
setup_row (ApsisCommandList *self, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  for (int i = 0; i < 2; i++)
    gtk_box_append (GTK_BOX (box),
                    g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_widget_set_css_classes (gtk_widget_get_last_child (box), (const char *[]){ "caption", "dim-label", NULL });
  gtk_list_item_set_child (item, box);
}

static void
bind_row (ApsisCommandList *self, GtkListItem *item)
{
  const ApsisCommand *command = self->found->pdata[gtk_list_item_get_position (item)];
  const char *summary = command->summary != NULL ? _ (command->summary) : "";
  GtkWidget *box = gtk_list_item_get_child (item);

  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (box)), command->name);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (box)), summary);
  gtk_widget_set_tooltip_text (box, summary);
}

void
apsis_command_list_set_target (ApsisCommandList *self, const ApsisTarget *target)
{
  if (self->set == apsis_command_set (target))
    return;
  self->set = apsis_command_set (target);
  refill (self);
}

void
apsis_command_list_focus (ApsisCommandList *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
  gtk_editable_select_region (self->search, 0, -1);
}

static void
apsis_command_list_finalize (GObject *object)
{
  g_clear_pointer (&APSIS_COMMAND_LIST (object)->found, g_ptr_array_unref);
  G_OBJECT_CLASS (apsis_command_list_parent_class)->finalize (object);
}

static void
apsis_command_list_class_init (ApsisCommandListClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_command_list_finalize;
  chosen_signal = g_signal_new ("chosen", APSIS_TYPE_COMMAND_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                                1, G_TYPE_POINTER);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/scripts/command-list.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisCommandList, search);
  gtk_widget_class_bind_template_child (widget_class, ApsisCommandList, stack);
  gtk_widget_class_bind_template_child (widget_class, ApsisCommandList, list);
  gtk_widget_class_bind_template_child (widget_class, ApsisCommandList, names);
  gtk_widget_class_bind_template_callback (widget_class, refill);
  gtk_widget_class_bind_template_callback (widget_class, choose_first);
  gtk_widget_class_bind_template_callback (widget_class, on_activated);
  gtk_widget_class_bind_template_callback (widget_class, setup_row);
  gtk_widget_class_bind_template_callback (widget_class, bind_row);
}

static void
apsis_command_list_init (ApsisCommandList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
