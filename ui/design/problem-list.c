/* The Problems panel. */
#include "design/problem-list.h"

#include "base/i18n.h"

/* GTK lays out the text of a list's first rows whether they show or not, so those are added only as they come near. */
#define LAID_OUT_ROWS 220
#define ROWS_AT_A_TIME 10

struct _ApsisProblemList
{
  AdwBin parent_instance;

  ApsisWorkspace *workspace;
  GtkStack *stack;
  GtkAdjustment *place;
  GtkStringList *messages;
  ApsisBundle *bundle;
  GPtrArray *problems; /* the bundle's, in the order of the messages */
  guint source;
};

G_DEFINE_FINAL_TYPE (ApsisProblemList, apsis_problem_list, ADW_TYPE_BIN)

void
apsis_severity_show (GtkImage *image, ApsisSeverity severity)
{
  static const struct
  {
    const char *icon, *style, *label;
  } looks[] = {
    [APSIS_SEVERITY_NOTE] = { .icon = "dialog-information-symbolic", .style = "dim-label", .label = N_ ("Note") },
    [APSIS_SEVERITY_WARNING] = { .icon = "dialog-warning-symbolic", .style = "warning", .label = N_ ("Warning") },
    [APSIS_SEVERITY_ERROR] = { .icon = "dialog-error-symbolic", .style = "error", .label = N_ ("Error") },
  };

  gtk_image_set_from_icon_name (image, looks[severity].icon);
  gtk_widget_set_css_classes (GTK_WIDGET (image), (const char *[]){ looks[severity].style, NULL });
  gtk_accessible_update_property (GTK_ACCESSIBLE (image), GTK_ACCESSIBLE_PROPERTY_LABEL, _ (looks[severity].label), -1);
}

GtkWidget *
apsis_host_mark_new (void)
{
  GtkWidget *mark = g_object_new (GTK_TYPE_IMAGE, "icon-name", "computer-symbolic", "pixel-size", 12, "visible", FALSE,
                                  "css-classes", (const char *[]){ "dim-label", NULL }, "name", "needs-host",
                                  "tooltip-text", _ ("Needs a host"), NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (mark), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Needs a host"), -1);
  return mark;
}

static void
on_setup (ApsisProblemList *self, GtkListItem *item)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  gtk_box_append (GTK_BOX (row), gtk_image_new ());
  /* With no least width, GTK would find one by laying the text out with a letter on each line. */
  gtk_box_append (GTK_BOX (row), g_object_new (GTK_TYPE_LABEL, "xalign", 0.0f, "hexpand", TRUE, "wrap", TRUE,
                                               "width-chars", 30, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
  gtk_list_item_set_child (item, row);
}

static void
on_bind (ApsisProblemList *self, GtkListItem *item)
{
  const ApsisProblem *problem = self->problems->pdata[gtk_list_item_get_position (item)];
  GtkWidget *row = gtk_list_item_get_child (item);

  apsis_severity_show (GTK_IMAGE (gtk_widget_get_first_child (row)), problem->severity);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (row)), problem->message);
  gtk_accessible_update_property (GTK_ACCESSIBLE (gtk_widget_get_parent (row)), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  problem->message, -1);
}

static void
on_activate (ApsisProblemList *self, guint position)
{
  const ApsisProblem *problem = self->problems->pdata[position];
  guint origin = problem->origin;

  /* Its instance first, so that the component opens on the screen that has the problem. */
  apsis_workspace_reveal (self->workspace, problem->node != 0 ? problem->node : problem->screen);
  if (origin != 0)
    apsis_workspace_reveal (self->workspace, origin);
}

static int
worst_first (gconstpointer a, gconstpointer b)
{
  return (int) (*(const ApsisProblem *const *) b)->severity - (int) (*(const ApsisProblem *const *) a)->severity;
}

static const char *
message_at (ApsisProblemList *self, guint index)
{
  return ((const ApsisProblem *) self->problems->pdata[index])->message;
}

static void
add_rows (gpointer data)
{
  ApsisProblemList *self = data;
  guint shown = g_list_model_get_n_items (G_LIST_MODEL (self->messages));
  guint end = shown < LAID_OUT_ROWS ? MIN (shown + ROWS_AT_A_TIME, self->problems->len) : self->problems->len;
  g_autofree const char **messages = g_new0 (const char *, end - shown + 1);

  for (guint i = shown; i < end; i++)
    messages[i - shown] = message_at (self, i);
  gtk_string_list_splice (self->messages, shown, 0, messages);
  self->source = 0;
}

/* This may come while the list is being laid out. */
static void
on_scrolled (ApsisProblemList *self)
{
  double reach = gtk_adjustment_get_value (self->place) + 2 * gtk_adjustment_get_page_size (self->place);

  if (self->source == 0 && reach >= gtk_adjustment_get_upper (self->place) && gtk_widget_get_mapped (GTK_WIDGET (self))
      && g_list_model_get_n_items (G_LIST_MODEL (self->messages)) < self->problems->len)
    self->source = g_idle_add_once (add_rows, self);
}

static void
update (ApsisProblemList *self)
{
  g_autoptr (ApsisBundle) old = self->bundle;
  guint shown = g_list_model_get_n_items (G_LIST_MODEL (self->messages)), same = 0;

  self->bundle = apsis_bundle_ref (apsis_workspace_get_bundle (self->workspace));
  g_ptr_array_set_size (self->problems, 0);
  /* The Display page has the disputed commands. */
  for (guint i = 0; i < self->bundle->problems->len; i++)
    if (g_strcmp0 (((const ApsisProblem *) self->bundle->problems->pdata[i])->code, "disputed") != 0)
      g_ptr_array_add (self->problems, self->bundle->problems->pdata[i]);
  g_ptr_array_sort (self->problems, worst_first);
  while (same < MIN (shown, self->problems->len)
         && g_str_equal (message_at (self, same), gtk_string_list_get_string (self->messages, same)))
    same++;
  gtk_string_list_splice (self->messages, same, shown - same, NULL);
  g_clear_handle_id (&self->source, g_source_remove);
  if (same < ROWS_AT_A_TIME)
    add_rows (self);
  on_scrolled (self);
  gtk_stack_set_visible_child_name (self->stack, self->problems->len > 0 ? "list" : "empty");
}

GtkWidget *
apsis_problem_list_new (ApsisWorkspace *workspace)
{
  ApsisProblemList *self = g_object_new (APSIS_TYPE_PROBLEM_LIST, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  if (!apsis_workspace_is_opening (workspace))
    update (self);
  return GTK_WIDGET (self);
}

static void
apsis_problem_list_dispose (GObject *object)
{
  g_clear_handle_id (&APSIS_PROBLEM_LIST (object)->source, g_source_remove);
  G_OBJECT_CLASS (apsis_problem_list_parent_class)->dispose (object);
}

static void
apsis_problem_list_finalize (GObject *object)
{
  ApsisProblemList *self = APSIS_PROBLEM_LIST (object);

  g_ptr_array_unref (self->problems);
  apsis_bundle_unref (self->bundle);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (apsis_problem_list_parent_class)->finalize (object);
}

static void
apsis_problem_list_class_init (ApsisProblemListClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_problem_list_dispose;
  G_OBJECT_CLASS (class)->finalize = apsis_problem_list_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/design/problem-list.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisProblemList, stack);
  gtk_widget_class_bind_template_child (widget_class, ApsisProblemList, messages);
  gtk_widget_class_bind_template_child (widget_class, ApsisProblemList, place);
  gtk_widget_class_bind_template_callback (widget_class, on_scrolled);
  gtk_widget_class_bind_template_callback (widget_class, on_setup);
  gtk_widget_class_bind_template_callback (widget_class, on_bind);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
}

static void
apsis_problem_list_init (ApsisProblemList *self)
{
  self->problems = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
