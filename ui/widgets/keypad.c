/* A model's keys, as buttons that can be held down. */
#include "widgets/keypad.h"

#include "base/i18n.h"
#include "widgets/widgets.h"

#define MAX_KEYS 32

static const struct
{
  const char *name, *title, *icon;
  guint keyval;
} named_keys[] = {
  { "up", N_ ("Up key"), "pan-up-symbolic", GDK_KEY_Up },
  { "down", N_ ("Down key"), "pan-down-symbolic", GDK_KEY_Down },
  { "left", N_ ("Left key"), "pan-start-symbolic", GDK_KEY_Left },
  { "right", N_ ("Right key"), "pan-end-symbolic", GDK_KEY_Right },
  { "centre", N_ ("Centre key"), "media-record-symbolic", GDK_KEY_Return },
  { "top-left", N_ ("Top left key"), "list-add-symbolic", GDK_KEY_Page_Up },
  { "bottom-left", N_ ("Bottom left key"), "list-remove-symbolic", GDK_KEY_Page_Down },
};

struct _ApsisKeys
{
  GtkWidget parent_instance;
  const ApsisModel *model;
  GtkWidget *buttons[MAX_KEYS]; /* by index */
  guint32 held;
};

G_DEFINE_FINAL_TYPE (ApsisKeys, apsis_keys, GTK_TYPE_WIDGET)

static guint key_signal;

GtkWidget *
apsis_keys_get_button (ApsisKeys *self, guint index)
{
  return index < MAX_KEYS ? self->buttons[index] : NULL;
}

void
apsis_keys_mark (ApsisKeys *self, guint index, gboolean down)
{
  if (index < MAX_KEYS && self->buttons[index] != NULL)
    (down ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->buttons[index], "pressed");
}

static void
press (ApsisKeys *self, guint index, gboolean down)
{
  if ((self->held >> index & 1) == (down != FALSE))
    return;
  self->held ^= 1U << index;
  apsis_keys_mark (self, index, down);
  g_signal_emit (self, key_signal, 0, index, down);
}

void
apsis_keys_release_all (ApsisKeys *self)
{
  for (guint i = 0; i < MAX_KEYS; i++)
    press (self, i, FALSE);
}

gboolean
apsis_keys_type (ApsisKeys *self, guint keyval, gboolean down)
{
  const char *name = gdk_keyval_name (keyval);
  const ApsisKey *key;

  for (guint i = 0; i < G_N_ELEMENTS (named_keys); i++)
    if (named_keys[i].keyval == keyval)
      name = named_keys[i].name;
  key = self->model != NULL && name != NULL ? apsis_model_find_key (self->model, name) : NULL;
  if (key != NULL && key->index < MAX_KEYS)
    press (self, key->index, down);
  return key != NULL;
}

static void
press_button (GtkWidget *button, gboolean down)
{
  ApsisKeys *self = APSIS_KEYS (gtk_widget_get_parent (button));

  for (guint i = 0; i < MAX_KEYS; i++)
    if (self->buttons[i] == button)
      press (self, i, down);
}

static void
on_pointer_down (GtkWidget *button, double x, double y, GtkGesture *gesture)
{
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_grab_focus (button);
  press_button (button, TRUE);
}

static void
on_let_go (GtkWidget *button)
{
  if (gtk_widget_get_parent (button) != NULL)
    press_button (button, FALSE);
}

static gboolean
on_key_pressed (GtkWidget *button, guint keyval)
{
  if (keyval == GDK_KEY_space)
    press_button (button, TRUE);
  return keyval == GDK_KEY_space;
}

/* By Return, or by assistive technology. */
static void
on_activated (GtkWidget *button)
{
  press_button (button, TRUE);
  press_button (button, FALSE);
}

static void
listen_to (GtkWidget *button)
{
  GtkEventController *pointer = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ()), *keys = gtk_event_controller_key_new ();

  gtk_event_controller_set_propagation_phase (pointer, GTK_PHASE_CAPTURE);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (pointer, "drag-begin", G_CALLBACK (on_pointer_down), button);
  g_signal_connect_swapped (pointer, "drag-end", G_CALLBACK (on_let_go), button);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), button);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (on_let_go), button);
  g_signal_connect (button, "activate", G_CALLBACK (on_activated), NULL);
  gtk_widget_add_controller (button, pointer);
  gtk_widget_add_controller (button, keys);
}

static GtkWidget *
make_button (const ApsisKey *key)
{
  g_autofree char *label = g_ascii_strup (key->name, -1);
  g_autofree char *name = g_strconcat ("key-", key->name, NULL);
  g_autofree char *plain_title = g_strdup_printf (_ ("Key %s"), label);
  const char *title = plain_title;
  GtkWidget *button = gtk_button_new_with_label (label);

  for (guint i = 0; i < G_N_ELEMENTS (named_keys); i++)
    if (g_str_equal (named_keys[i].name, key->name))
      {
        title = _ (named_keys[i].title);
        gtk_button_set_icon_name (GTK_BUTTON (button), named_keys[i].icon);
        apsis_set_tooltip (button, title);
      }
  gtk_widget_set_name (button, name);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  listen_to (button);
  return button;
}

void
apsis_keys_set_model (ApsisKeys *self, const ApsisModel *model)
{
  const ApsisKeypad *keypad = model != NULL ? model->keypad : NULL;
  GtkLayoutManager *grid = gtk_widget_get_layout_manager (GTK_WIDGET (self));

  for (guint i = 0; i < MAX_KEYS; i++)
    g_clear_pointer (&self->buttons[i], gtk_widget_unparent);
  self->model = model;
  self->held = 0;
  for (guint i = 0; keypad != NULL && i < keypad->n_keys && keypad->keys[i].index < MAX_KEYS; i++)
    {
      const ApsisKey *key = &keypad->keys[i];
      GtkWidget *button = self->buttons[key->index] = make_button (key);

      gtk_widget_set_parent (button, GTK_WIDGET (self));
      g_object_set (gtk_layout_manager_get_layout_child (grid, button), "column", key->x, "row", key->y, NULL);
    }
}

static void
apsis_keys_dispose (GObject *object)
{
  apsis_keys_set_model (APSIS_KEYS (object), NULL);
  G_OBJECT_CLASS (apsis_keys_parent_class)->dispose (object);
}

static void
apsis_keys_class_init (ApsisKeysClass *class)
{
  G_OBJECT_CLASS (class)->dispose = apsis_keys_dispose;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "keypad");
  gtk_widget_class_set_layout_manager_type (GTK_WIDGET_CLASS (class), GTK_TYPE_GRID_LAYOUT);
  key_signal = g_signal_new ("key", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                             G_TYPE_UINT, G_TYPE_BOOLEAN);
}

static void
apsis_keys_init (ApsisKeys *self)
{
  gtk_widget_set_direction (GTK_WIDGET (self), GTK_TEXT_DIR_LTR);
}
