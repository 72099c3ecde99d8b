/* The list from which a display is chosen. */
#include "dialogs/model-list.h"

#include "base/files.h"
#include "base/i18n.h"
#include "compiler/project-kinds.h"
#include "live/port-list.h"
#include "session/connection.h"

struct _ApsisModelList
{
  GtkBox parent_instance;

  ApsisTarget target;
  GArray *firmwares; /* ApsisFirmware, as the drop-down has them */
  gboolean setting;
  ApsisConnection *probe;

  GtkEditable *search;
  GtkScrolledWindow *scroller;
  GtkListBox *list;
  GtkDropDown *firmware, *orientation;
  GtkWidget *mounting;
  GtkLabel *summary;
};

G_DEFINE_FINAL_TYPE (ApsisModelList, apsis_model_list, GTK_TYPE_BOX)

static guint changed_signal;

char *
apsis_model_summarise (const ApsisModel *model)
{
  const ApsisTarget target = { .model = model, .firmware = apsis_model_newest (model) };
  GString *text = g_string_new (NULL);

  g_string_printf (text, "%d × %d · %s", model->width, model->height,
                   apsis_target_can (&target, APSIS_CAN_COLOUR) ? _ ("colour") : _ ("monochrome"));
  if (model->touch)
    g_string_append_printf (text, " · %s", _ ("touch"));
  else if (model->keypad != NULL)
    g_string_append_printf (text, " · %s", _ ("keys"));
  return g_string_free (text, FALSE);
}

static const ApsisModel *
model_of (GtkListBoxRow *row)
{
  return apsis_models ()->pdata[gtk_list_box_row_get_index (row)];
}

static void
show_summary (ApsisModelList *self, const char *text, gboolean error)
{
  gtk_label_set_text (self->summary, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->summary), error ? text : NULL);
  gtk_widget_set_css_classes (GTK_WIDGET (self->summary),
                              (const char *[]){ "caption", error ? "error" : "dim-label", NULL });
}

ApsisOrientation
apsis_model_list_get_orientation (ApsisModelList *self)
{
  return gtk_drop_down_get_selected (self->orientation);
}

void
apsis_model_list_set_orientation (ApsisModelList *self, ApsisOrientation orientation)
{
  gtk_drop_down_set_selected (self->orientation, orientation);
}

static void
announce (ApsisModelList *self)
{
  const char *text = _ ("Stores fonts and bitmaps. The host sends each screen.");
  gboolean turns, turned;

  if (self->target.model == NULL)
    return;
  turns = apsis_target_can (&self->target, APSIS_CAN_TURN);
  turned = apsis_model_list_get_orientation (self) != APSIS_LANDSCAPE;
  self->target.orientation = turns ? apsis_model_list_get_orientation (self) : APSIS_LANDSCAPE;
  gtk_widget_set_visible (self->mounting, turns || turned);
  if (apsis_target_can (&self->target, APSIS_CAN_CARD))
    text = _ ("Runs by itself, from an SD card.");
  else if (apsis_target_can (&self->target, APSIS_CAN_SCRIPTS))
    text = _ ("Stores the screens, and runs by itself.");
  show_summary (self, turned && !turns ? _ ("This display cannot turn its picture.") : text, turned && !turns);
  g_signal_emit (self, changed_signal, 0);
}

static void
add_firmware (ApsisModelList *self, GtkStringList *names, ApsisFirmware firmware)
{
  gtk_string_list_take (names, apsis_firmware_format (firmware));
  g_array_append_val (self->firmwares, firmware);
}

/* Newest first. A version that the model's file does not offer comes last. */
static void
list_firmwares (ApsisModelList *self)
{
  const GArray *offered = self->target.model->firmwares;
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  guint selected = offered->len;

  g_array_set_size (self->firmwares, 0);
  for (guint i = offered->len; i-- > 0;)
    {
      if (g_array_index (offered, ApsisFirmware, i) == self->target.firmware)
        selected = self->firmwares->len;
      add_firmware (self, names, g_array_index (offered, ApsisFirmware, i));
    }
  if (selected == offered->len)
    add_firmware (self, names, self->target.firmware);
  gtk_drop_down_set_model (self->firmware, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->firmware, selected);
}

static void
scroll_to_selected (ApsisModelList *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->list);
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (self->scroller);
  graphene_rect_t box;

  if (row != NULL && gtk_widget_compute_bounds (GTK_WIDGET (row), GTK_WIDGET (self->list), &box))
    gtk_adjustment_set_value (adjustment,
                              box.origin.y + (box.size.height - gtk_adjustment_get_page_size (adjustment)) / 2);
}

static gboolean
scroll_once_laid_out (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  if (gtk_widget_get_height (widget) == 0)
    return G_SOURCE_CONTINUE;
  scroll_to_selected (APSIS_MODEL_LIST (widget));
  return G_SOURCE_REMOVE;
}

static void
take_target (ApsisModelList *self, ApsisTarget target)
{
  guint index = 0;

  self->target = target;
  self->setting = TRUE;
  g_ptr_array_find ((GPtrArray *) apsis_models (), target.model, &index);
  gtk_list_box_invalidate_filter (self->list);
  gtk_list_box_select_row (self->list, gtk_list_box_get_row_at_index (self->list, (int) index));
  list_firmwares (self);
  self->setting = FALSE;
  announce (self);
}

void
apsis_model_list_set_target (ApsisModelList *self, const ApsisTarget *target)
{
  gtk_editable_set_text (self->search, "");
  take_target (self, *target);
  gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_once_laid_out, NULL, NULL);
}

const ApsisTarget *
apsis_model_list_get_target (ApsisModelList *self)
{
  return &self->target;
}

static void
on_row_selected (ApsisModelList *self, GtkListBoxRow *row)
{
  if (!self->setting && row != NULL && model_of (row) != self->target.model)
    take_target (self, (ApsisTarget){ .model = model_of (row), .firmware = apsis_model_newest (model_of (row)) });
}

static void
on_firmware_selected (ApsisModelList *self)
{
  if (self->setting || gtk_drop_down_get_selected (self->firmware) >= self->firmwares->len)
    return;
  self->target.firmware = g_array_index (self->firmwares, ApsisFirmware, gtk_drop_down_get_selected (self->firmware));
  announce (self);
}

/* The USB and RS422 variants would triple the list, and show only when they are searched for. */
static gboolean
row_matches (GtkListBoxRow *row, gpointer data)
{
  ApsisModelList *self = data;
  const ApsisModel *model = model_of (row);
  g_autofree char *summary = apsis_model_summarise (model);
  g_autofree char *words = g_strdup_printf ("%s %dx%d %s", model->name, model->width, model->height, summary);
  g_autofree char *folded = apsis_name_fold (words);
  g_autofree char *wanted = apsis_name_fold (gtk_editable_get_text (self->search));

  if (*g_strstrip (wanted) == '\0')
    return model->variant_of == NULL || model == self->target.model;
  return strstr (folded, wanted) != NULL;
}

static void
on_search_changed (ApsisModelList *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->list);

  gtk_list_box_invalidate_filter (self->list);
  if (row != NULL && row_matches (row, self))
    return;
  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->list, i)) != NULL; i++)
    if (row_matches (row, self))
      {
        gtk_list_box_select_row (self->list, row);
        return;
      }
}

/* A search entry keeps Return and Escape from its dialog. */
static void
on_search_activated (ApsisModelList *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->list);

  if (row != NULL && row_matches (row, self))
    gtk_widget_activate_default (GTK_WIDGET (self));
}

static void
on_search_stopped (GtkWidget *self)
{
  gtk_widget_activate_action (self, "window.close", NULL);
}

static void
on_probe_changed (ApsisModelList *self)
{
  const ApsisConnectionState state = apsis_connection_get_state (self->probe);
  g_autofree char *target = NULL;
  g_autofree char *text = NULL;

  if (state == APSIS_CONNECTION_FAILED)
    show_summary (self, apsis_connection_get_error (self->probe)->message, TRUE);
  if (state != APSIS_CONNECTION_OPEN)
    return;
  apsis_model_list_set_target (self, apsis_connection_get_target (self->probe));
  target = apsis_target_describe (&self->target);
  if (apsis_connection_get_baud (self->probe) == 0)
    text = g_strdup_printf (_ ("Found a %s."), target);
  else
    text = g_strdup_printf (_ ("Found a %s at %u baud."), target, apsis_connection_get_baud (self->probe));
  show_summary (self, text, FALSE);
  apsis_connection_close (self->probe);
}

static void
on_port_chosen (ApsisModelList *self, const char *port)
{
  g_autofree char *text = g_strdup_printf (_ ("Looking for a display on %s…"), port);

  if (self->probe == NULL)
    {
      self->probe = apsis_connection_new ();
      g_signal_connect_swapped (self->probe, "notify::state", G_CALLBACK (on_probe_changed), self);
    }
  show_summary (self, text, FALSE);
  apsis_connection_open (self->probe, &(ApsisLinkOptions){ .port = port, .expected = self->target });
}

static gboolean
apsis_model_list_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (APSIS_MODEL_LIST (widget)->search));
}

static void
apsis_model_list_dispose (GObject *object)
{
  ApsisModelList *self = APSIS_MODEL_LIST (object);

  self->setting = TRUE;
  if (self->probe != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->probe, self);
      apsis_connection_close (self->probe);
    }
  g_clear_object (&self->probe);
  g_clear_pointer (&self->firmwares, g_array_unref);
  G_OBJECT_CLASS (apsis_model_list_parent_class)->dispose (object);
}

static void
apsis_model_list_class_init (ApsisModelListClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_model_list_dispose;
  widget_class->grab_focus = apsis_model_list_grab_focus;
  changed_signal =
      g_signal_new ("changed", APSIS_TYPE_MODEL_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure (APSIS_TYPE_PORT_LIST);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/dialogs/model-list.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisModelList, search);
  gtk_widget_class_bind_template_child (widget_class, ApsisModelList, scroller);
  gtk_widget_class_bind_template_child (widget_class, ApsisModelList, list);
  gtk_widget_class_bind_template_child (widget_class, ApsisModelList, firmware);
  gtk_widget_class_bind_template_child (widget_class, ApsisModelList, orientation);
  gtk_widget_class_bind_template_child (widget_class, ApsisModelList, mounting);
  gtk_widget_class_bind_template_callback (widget_class, announce);
  gtk_widget_class_bind_template_child (widget_class, ApsisModelList, summary);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback (widget_class, on_port_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_row_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_firmware_selected);
}

static GtkWidget *
row_new (const ApsisModel *model)
{
  g_autofree char *summary = apsis_model_summarise (model);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, "tooltip-text", model->note, NULL);

  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", model->name, "xalign", 0.0, "hexpand", TRUE, NULL));
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", summary, "ellipsize", PANGO_ELLIPSIZE_END,
                                               "css-classes", (const char *[]){ "caption", "dim-label", NULL }, NULL));
  gtk_accessible_update_property (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_PROPERTY_LABEL, model->name,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, summary, -1);
  return row;
}

static void
list_orientations (ApsisModelList *self)
{
  const ApsisKind *display = apsis_kind_find (apsis_project_kind (), "display")->family->kinds[0];
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  for (const ApsisChoice *choice = apsis_kind_find (display, "orientation")->choices; choice->name != NULL; choice++)
    gtk_string_list_append (names, _ (choice->label));
  gtk_drop_down_set_model (self->orientation, G_LIST_MODEL (names));
}

static void
apsis_model_list_init (ApsisModelList *self)
{
  self->firmwares = g_array_new (FALSE, FALSE, sizeof (ApsisFirmware));
  gtk_widget_init_template (GTK_WIDGET (self));
  list_orientations (self);
  for (guint i = 0; i < apsis_models ()->len; i++)
    gtk_list_box_append (self->list, row_new (apsis_models ()->pdata[i]));
  gtk_list_box_set_filter_func (self->list, row_matches, self, NULL);
}
