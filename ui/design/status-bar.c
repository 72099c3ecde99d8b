/* The status bar. */
#include "design/status-bar.h"

#include "base/i18n.h"
#include "design/canvas/canvas-gesture.h"
#include "design/reuse/cost-button.h"
#include "formats/flash.h"

struct _ApsisStatusBar
{
  GtkBox parent_instance;

  ApsisEditor *editor;
  GtkWidget *storage_box;
  GtkLabel *cost, *storage;
  GtkLevelBar *meter;
  /* Unlike labels, these change without a new layout of the window. */
  GtkInscription *selection, *pointer;
};

G_DEFINE_FINAL_TYPE (ApsisStatusBar, apsis_status_bar, GTK_TYPE_BOX)

/* With its start and stop bits. */
#define BITS_PER_BYTE 10.0
#define NEARLY_FULL 0.9

char *
apsis_screen_cost_describe (const ApsisBundle *bundle, const ApsisBundleScreen *screen)
{
  guint baud = apsis_bundle_baud (bundle);
  guint size = (guint) g_bytes_get_size (screen->script);

  return g_strdup_printf (apsis_ngettext ("%u byte · %.2f s at %u baud", "%u bytes · %.2f s at %u baud", size), size,
                          size * BITS_PER_BYTE / baud, baud);
}

/* A card's size is not known, so it has no meter. */
static void
show_storage (ApsisStatusBar *self, const ApsisBundle *bundle)
{
  gboolean card = apsis_target_can (&bundle->target, APSIS_CAN_CARD);
  gsize used = card ? apsis_storage_size (bundle->files) : apsis_flash_used (&bundle->target, bundle->files);
  gsize capacity = card ? 0 : apsis_flash_capacity (&bundle->target);
  double part = card ? 0 : (double) used / (double) capacity;
  g_autofree char *used_text = g_format_size (used);
  g_autofree char *capacity_text = g_format_size (capacity);
  g_autofree char *text = card
                              ? g_strdup_printf (_ ("%s on the card"), used_text)
                              : g_strdup_printf (_ ("Storage %u %%"), (guint) ((used * 100 + capacity - 1) / capacity));
  g_autofree char *detail =
      card ? NULL : g_strdup_printf (_ ("Fonts, pictures and scripts take %s of %s."), used_text, capacity_text);

  gtk_widget_set_visible (GTK_WIDGET (self->meter), !card);
  gtk_level_bar_set_value (self->meter, MIN (part, 1));
  gtk_label_set_text (self->storage, text);
  gtk_widget_set_tooltip_text (self->storage_box, detail);
  gtk_widget_set_css_classes (self->storage_box, (const char *[]){ part > 1             ? "error"
                                                                   : part > NEARLY_FULL ? "warning"
                                                                                        : NULL,
                                                                   NULL });
}

static void
show_costs (ApsisStatusBar *self)
{
  ApsisBundle *bundle = apsis_workspace_get_last_bundle (self->editor->workspace);
  const ApsisBundleScreen *screen =
      apsis_bundle_get_screen (bundle, apsis_workspace_get_screen (self->editor->workspace));
  g_autofree char *cost = screen != NULL ? apsis_screen_cost_describe (bundle, screen) : g_strdup ("");

  gtk_label_set_text (self->cost, cost);
  show_storage (self, bundle);
}

static void
show_selection (ApsisStatusBar *self)
{
  ApsisSheet *sheet = apsis_editor_get_sheet (self->editor);
  g_autoptr (GArray) selection = apsis_editor_dup_selection (self->editor);
  g_autoptr (GPtrArray) items = sheet != NULL ? apsis_sheet_selected (sheet, selection) : g_ptr_array_new ();
  ApsisRect box = apsis_sheet_items_box (items);
  g_autofree char *text = g_strdup_printf (_ ("%d × %d at %d, %d"), box.width, box.height, box.x, box.y);

  gtk_inscription_set_text (self->selection, apsis_rect_is_empty (box) ? "" : text);
}

static void
show_pointer (ApsisStatusBar *self, ApsisCanvas *canvas)
{
  int x, y;
  g_autofree char *text =
      apsis_canvas_get_pointer (canvas, &x, &y) ? g_strdup_printf ("x %d  y %d", x, y) : g_strdup ("");

  gtk_inscription_set_text (self->pointer, text);
}

GtkWidget *
apsis_status_bar_new (ApsisEditor *editor, ApsisCanvas *canvas)
{
  ApsisStatusBar *self = g_object_new (APSIS_TYPE_STATUS_BAR, NULL);

  self->editor = g_object_ref (editor);
  gtk_box_append (GTK_BOX (self->storage_box), apsis_cost_button_new (editor->workspace));
  g_signal_connect_object (editor->workspace, "compiled", G_CALLBACK (show_costs), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "notify::screen", G_CALLBACK (show_costs), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "preview-changed", G_CALLBACK (show_selection), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "selection-changed", G_CALLBACK (show_selection), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (canvas, "pointer-moved", G_CALLBACK (show_pointer), self, G_CONNECT_SWAPPED);
  if (!apsis_workspace_is_opening (editor->workspace))
    show_costs (self);
  return GTK_WIDGET (self);
}

static void
apsis_status_bar_finalize (GObject *object)
{
  g_object_unref (APSIS_STATUS_BAR (object)->editor);
  G_OBJECT_CLASS (apsis_status_bar_parent_class)->finalize (object);
}

static void
apsis_status_bar_class_init (ApsisStatusBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_status_bar_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/design/status-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisStatusBar, cost);
  gtk_widget_class_bind_template_child (widget_class, ApsisStatusBar, storage_box);
  gtk_widget_class_bind_template_child (widget_class, ApsisStatusBar, meter);
  gtk_widget_class_bind_template_child (widget_class, ApsisStatusBar, storage);
  gtk_widget_class_bind_template_child (widget_class, ApsisStatusBar, selection);
  gtk_widget_class_bind_template_child (widget_class, ApsisStatusBar, pointer);
}

static void
apsis_status_bar_init (ApsisStatusBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  /* A level bar takes a low level for the bad one. */
  gtk_level_bar_remove_offset_value (self->meter, GTK_LEVEL_BAR_OFFSET_LOW);
  gtk_level_bar_remove_offset_value (self->meter, GTK_LEVEL_BAR_OFFSET_HIGH);
  gtk_level_bar_remove_offset_value (self->meter, GTK_LEVEL_BAR_OFFSET_FULL);
}
