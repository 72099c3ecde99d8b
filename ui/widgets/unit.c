/* A picture of a display unit: bezel, screen, LEDs and keys. */
#include "widgets/unit.h"

#include "base/i18n.h"

#include <math.h>

#define PADDING 20
#define SPACING 18
#define CAPTION 8 /* what the model's name adds to the lower edge */
#define LED_COLUMN 28
#define MIN_GLASS 64
#define MAX_ZOOM 6

static const char *const led_classes[] = { "off", "green", "red", "yellow" };
static const char *const led_titles[] = { N_ ("LED: off"), N_ ("LED: green"), N_ ("LED: red"), N_ ("LED: yellow") };

struct _ApsisUnit
{
  GtkWidget parent_instance;
  const ApsisModel *model;
  ApsisRect screen; /* as it is mounted */
  GtkWidget *bezel, *caption, *glass, *keys, *led_box;
  GtkWidget *leds[APSIS_MAX_LEDS];
};

G_DEFINE_FINAL_TYPE (ApsisUnit, apsis_unit, GTK_TYPE_WIDGET)

/* The parts, from the bezel's corner. */
typedef struct
{
  ApsisRect bezel, glass, keys;
} Layout;

ApsisGlass *
apsis_unit_get_glass (ApsisUnit *self)
{
  return APSIS_GLASS (self->glass);
}

ApsisKeys *
apsis_unit_get_keys (ApsisUnit *self)
{
  return APSIS_KEYS (self->keys);
}

ApsisLcd *
apsis_unit_get_lcd (ApsisUnit *self)
{
  return apsis_glass_get_lcd (APSIS_GLASS (self->glass));
}

void
apsis_unit_set_screen (ApsisUnit *self, const ApsisSurface *screen)
{
  apsis_lcd_set_surface (apsis_unit_get_lcd (self), screen);
  if (screen == NULL || apsis_rect_equal (self->screen, apsis_surface_bounds (screen)))
    return;
  self->screen = apsis_surface_bounds (screen);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

void
apsis_unit_set_target (ApsisUnit *self, const ApsisTarget *target)
{
  const ApsisModel *model = target != NULL ? target->model : NULL;
  g_autoptr (ApsisSurface) blank =
      model != NULL ? apsis_surface_new (apsis_target_format (target), apsis_target_bounds (target).width,
                                         apsis_target_bounds (target).height)
                    : NULL;

  apsis_unit_set_screen (self, blank);
  if (model == self->model)
    return;
  self->model = model;
  apsis_glass_set_touchable (APSIS_GLASS (self->glass), model != NULL && model->touch);
  apsis_keys_set_model (APSIS_KEYS (self->keys), model);
  gtk_label_set_text (GTK_LABEL (self->caption), model != NULL ? model->name : "");
  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    gtk_widget_set_visible (child, model != NULL);
  for (guint i = 0; i < APSIS_MAX_LEDS; i++)
    gtk_widget_set_visible (self->leds[i], model != NULL && i < model->leds);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

void
apsis_unit_set_status (ApsisUnit *self, const ApsisEmulatorStatus *status)
{
  apsis_lcd_set_light (apsis_unit_get_lcd (self), status != NULL && status->backlight ? status->brightness : 0,
                       status != NULL ? status->contrast : 0);
  for (guint i = 0; i < APSIS_MAX_LEDS; i++)
    {
      ApsisLed colour = status != NULL ? status->leds[i] : APSIS_LED_OFF;

      if (gtk_widget_has_css_class (self->leds[i], led_classes[colour]))
        continue;
      gtk_widget_set_css_classes (self->leds[i], (const char *[]){ "led", led_classes[colour], NULL });
      gtk_accessible_update_property (GTK_ACCESSIBLE (self->leds[i]), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                      _ (led_titles[colour]), -1);
    }
}

static Layout
arrange (ApsisUnit *self, double zoom, gboolean keys_below)
{
  int left = PADDING + (self->model->leds > 0 ? LED_COLUMN : 0);
  int width = (int) round (self->screen.width * zoom), height = (int) round (self->screen.height * zoom);
  int gap = self->model->keypad != NULL && gtk_widget_get_visible (self->keys) ? SPACING : 0, inner;
  GtkRequisition keys;

  gtk_widget_get_preferred_size (self->keys, &keys, NULL);
  if (keys_below)
    {
      inner = MAX (width, keys.width);
      return (Layout){
        .bezel = apsis_rect (0, 0, left + inner + PADDING, 2 * PADDING + height + gap + keys.height + CAPTION),
        .glass = apsis_rect (left + (inner - width) / 2, PADDING, width, height),
        .keys = apsis_rect (left + (inner - keys.width) / 2, PADDING + height + gap, keys.width, keys.height)
      };
    }
  inner = MAX (height, keys.height);
  return (Layout){ .bezel = apsis_rect (0, 0, left + width + gap + keys.width + PADDING, 2 * PADDING + inner + CAPTION),
                   .glass = apsis_rect (left, PADDING + (inner - height) / 2, width, height),
                   .keys =
                       apsis_rect (left + width + gap, PADDING + (inner - keys.height) / 2, keys.width, keys.height) };
}

/* The largest that fits, or 0. Whole numbers of device pixels are sharp, and are worth some unused room. */
static double
fit (ApsisUnit *self, int width, int height, gboolean keys_below)
{
  int scale = gtk_widget_get_scale_factor (GTK_WIDGET (self));

  for (int sixteenths = MAX_ZOOM * 16 * scale; sixteenths > 0; sixteenths -= sixteenths > 32   ? 16
                                                                             : sixteenths > 16 ? 8
                                                                                               : 1)
    {
      double zoom = sixteenths / 16.0 / scale;
      ApsisRect bezel = arrange (self, zoom, keys_below).bezel;

      if (bezel.width <= width && bezel.height <= height)
        return zoom;
    }
  return 0;
}

static void
place (GtkWidget *child, ApsisRect area)
{
  GtkRequisition least;

  gtk_widget_get_preferred_size (child, &least, NULL);
  gtk_widget_size_allocate (
      child, &(GtkAllocation){ area.x, area.y, MAX (area.width, least.width), MAX (area.height, least.height) }, -1);
}

static void
apsis_unit_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  ApsisUnit *self = APSIS_UNIT (widget);
  double beside, below;
  Layout layout;
  int x, y;

  if (self->model == NULL)
    return;
  beside = fit (self, width, height, FALSE);
  below = fit (self, width, height, TRUE);
  /* Real units have their keys at the side, so they move only for a clear gain. */
  layout = below > 1.4 * beside ? arrange (self, below, TRUE) : arrange (self, MAX (beside, 1.0 / 16), FALSE);
  x = (width - layout.bezel.width) / 2;
  y = (height - layout.bezel.height) / 2;
  place (self->bezel, apsis_rect_move (layout.bezel, x, y));
  place (self->glass, apsis_rect_move (layout.glass, x, y));
  place (self->keys, apsis_rect_move (layout.keys, x, y));
  place (self->led_box, apsis_rect (x + PADDING - 4, y + layout.glass.y, 14, layout.glass.height));
  place (self->caption,
         apsis_rect (x + layout.glass.x, y + layout.bezel.height - PADDING, layout.glass.width, PADDING - 3));
}

static void
apsis_unit_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                    int *minimum_baseline, int *natural_baseline)
{
  ApsisUnit *self = APSIS_UNIT (widget);
  ApsisRect least;

  if (self->model == NULL)
    return;
  least = arrange (self, (double) MIN_GLASS / self->screen.width, FALSE).bezel;
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? least.width : least.height;
}

/* With the focus on the screen, the keyboard is the keypad. */
static gboolean
on_key_pressed (ApsisUnit *self, guint keyval, guint code, GdkModifierType state)
{
  return gtk_widget_is_focus (self->glass) && !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
         && apsis_keys_type (APSIS_KEYS (self->keys), keyval, TRUE);
}

static void
on_key_released (ApsisUnit *self, guint keyval)
{
  apsis_keys_type (APSIS_KEYS (self->keys), keyval, FALSE);
}

static void
apsis_unit_dispose (GObject *object)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (object))) != NULL)
    gtk_widget_unparent (child);
  G_OBJECT_CLASS (apsis_unit_parent_class)->dispose (object);
}

static void
apsis_unit_class_init (ApsisUnitClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_unit_dispose;
  widget_class->measure = apsis_unit_measure;
  widget_class->size_allocate = apsis_unit_size_allocate;
  gtk_widget_class_set_css_name (widget_class, "unit");
}

static GtkWidget *
add_part (ApsisUnit *self, GType type, const char *css_class)
{
  GtkWidget *part = g_object_new (type, "visible", FALSE, NULL);

  gtk_widget_add_css_class (part, css_class);
  gtk_widget_set_parent (part, GTK_WIDGET (self));
  return part;
}

static void
apsis_unit_init (ApsisUnit *self)
{
  GtkEventController *keys = gtk_event_controller_key_new (), *focus = gtk_event_controller_focus_new ();

  self->bezel = add_part (self, GTK_TYPE_BOX, "bezel");
  self->caption = add_part (self, GTK_TYPE_LABEL, "model");
  self->led_box = add_part (self, GTK_TYPE_BOX, "leds");
  self->glass = add_part (self, APSIS_TYPE_GLASS, "screen");
  self->keys = add_part (self, APSIS_TYPE_KEYS, "keys");
  gtk_label_set_ellipsize (GTK_LABEL (self->caption), PANGO_ELLIPSIZE_END);
  g_object_set (self->led_box, "orientation", GTK_ORIENTATION_VERTICAL, "homogeneous", TRUE, NULL);
  for (guint i = 0; i < APSIS_MAX_LEDS; i++)
    {
      self->leds[i] =
          g_object_new (GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, "valign", GTK_ALIGN_CENTER, NULL);
      gtk_box_append (GTK_BOX (self->led_box), self->leds[i]);
    }
  apsis_unit_set_status (self, &(ApsisEmulatorStatus){ .backlight = TRUE, .brightness = 255, .contrast = 128 });
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (on_key_released), self);
  g_signal_connect_object (focus, "leave", G_CALLBACK (apsis_keys_release_all), self->keys, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
}
