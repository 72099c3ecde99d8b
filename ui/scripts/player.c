/* The script player. While the user types it rests at the end of the script, and sends nothing to a real display. */
#include "scripts/player.h"

#include "base/i18n.h"
#include "emulator/script-stepper.h"
#include "live/live.h"
#include "widgets/lcd.h"
#include "widgets/list-rows.h"
#include "workspace/named-actions.h"

#define TICK_MILLISECONDS 60
/* A long script takes several statements at a time, so that it builds up in this many ticks. */
#define MAX_TICKS 50

struct _ApsisScriptPlayer
{
  AdwBin parent_instance;

  ApsisWorkspace *workspace;
  ApsisScriptSource *source;
  GSignalGroup *source_signals;
  GActionMap *actions;
  ApsisStepper *stepper;
  GBytes *script; /* what the stepper has */
  ApsisLcd *lcd;
  guint timer;
  gint64 last_tick;
  gboolean running;
  guint sent; /* how many statements the connected display has had */
  guint notes_shown;

  GtkPicture *picture;
  GtkButton *run;
  GtkLabel *progress;
  GtkDropDown *start;
  GtkStringList *starts;
  GtkCheckButton *connected;
  GtkListBox *notes;
  GtkWidget *notes_window;
};

G_DEFINE_FINAL_TYPE (ApsisScriptPlayer, apsis_script_player, ADW_TYPE_BIN)

static guint moved_signal, note_activated_signal;

static guint
position (ApsisScriptPlayer *self)
{
  return self->stepper != NULL ? apsis_stepper_get_position (self->stepper) : 0;
}

static guint
count (ApsisScriptPlayer *self)
{
  return self->stepper != NULL ? apsis_stepper_get_count (self->stepper) : 0;
}

static GtkWidget *
note_row_new (const ApsisStepNote *note)
{
  g_autofree char *text =
      g_strdup_printf (note->warning ? _ ("Line %u: %s") : _ ("Line %u replies: %s"), note->line, note->text);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", label, NULL);

  gtk_widget_add_css_class (label, "caption");
  if (note->warning)
    gtk_widget_add_css_class (label, "warning");
  g_object_set_data (G_OBJECT (row), "line", GUINT_TO_POINTER (note->line));
  return row;
}

static void
clear_notes (ApsisScriptPlayer *self)
{
  for (; self->notes_shown > 0; self->notes_shown--)
    gtk_list_box_remove (self->notes, GTK_WIDGET (gtk_list_box_get_row_at_index (self->notes, 0)));
}

static void
show_screen (ApsisScriptPlayer *self)
{
  ApsisEmulator *emulator = self->stepper != NULL ? apsis_stepper_get_emulator (self->stepper) : NULL;
  const GArray *notes = self->stepper != NULL ? apsis_stepper_get_notes (self->stepper) : NULL;

  apsis_lcd_set_surface (self->lcd, emulator != NULL ? apsis_emulator_get_screen (emulator) : NULL);
  if (emulator != NULL)
    {
      const ApsisEmulatorStatus *status = apsis_emulator_get_status (emulator);

      apsis_lcd_set_light (self->lcd, status->backlight ? status->brightness : 0, status->contrast);
    }
  for (; notes != NULL && self->notes_shown < notes->len; self->notes_shown++)
    gtk_list_box_append (self->notes, note_row_new (&g_array_index (notes, ApsisStepNote, self->notes_shown)));
  gtk_widget_set_visible (self->notes_window, self->notes_shown > 0);
}

static void
show_state (ApsisScriptPlayer *self)
{
  gboolean ready = count (self) > 0 && self->source->error == NULL;
  g_autofree char *progress = g_strdup_printf (_ ("%u of %u"), position (self), count (self));
  const char *run = self->running ? _ ("Pause") : _ ("Run the Script");

  gtk_label_set_text (self->progress, progress);
  gtk_button_set_icon_name (self->run,
                            self->running ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->run), run);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->run), GTK_ACCESSIBLE_PROPERTY_LABEL, run, -1);
  /* An error does not disable these two: it may have been corrected since the last check. */
  apsis_action_set_enabled (self->actions, "run", self->source != NULL);
  apsis_action_set_enabled (self->actions, "step", self->source != NULL);
  apsis_action_set_enabled (self->actions, "back", ready && position (self) > 0);
  apsis_action_set_enabled (self->actions, "rewind", ready && position (self) > 0);
  apsis_action_set_enabled (self->actions, "finish", ready && position (self) < count (self));
  show_screen (self);
  g_signal_emit (self, moved_signal, 0, ready ? apsis_stepper_get_line (self->stepper) : 0);
}

static void
on_sent (GObject *connection, GAsyncResult *result, gpointer data)
{
  g_autoptr (ApsisScriptPlayer) self = data;
  g_autoptr (GError) error = NULL;

  if (apsis_connection_run_finish (APSIS_CONNECTION (connection), result, NULL, &error) || self->workspace == NULL)
    return;
  gtk_check_button_set_active (self->connected, FALSE);
  apsis_workspace_toast (self->workspace, "%s", error->message);
}

/* A display cannot go back, so it then gets the script again from the start. */
static void
send_to_display (ApsisScriptPlayer *self)
{
  ApsisConnection *connection = apsis_workspace_get_connection (self->workspace);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;

  if (!gtk_check_button_get_active (self->connected))
    return;
  if (!apsis_link_check_target (apsis_connection_get_target (connection), &self->source->target, &error))
    {
      gtk_check_button_set_active (self->connected, FALSE);
      apsis_workspace_toast (self->workspace, "%s", error->message);
      return;
    }
  bytes = apsis_stepper_dup_bytes (self->stepper, self->sent <= position (self) ? self->sent : 0, position (self));
  self->sent = position (self);
  if (g_bytes_get_size (bytes) > 0)
    apsis_connection_send (connection, bytes, NULL, on_sent, g_object_ref (self));
}

static void
seek (ApsisScriptPlayer *self, guint wanted)
{
  if (wanted < position (self))
    {
      clear_notes (self);
      self->sent = 0;
    }
  apsis_stepper_seek (self->stepper, wanted);
}

/* After the last statement it goes on for as long as something is moving. */
static gboolean
tick (gpointer data)
{
  ApsisScriptPlayer *self = data;
  gint64 now = g_get_monotonic_time ();
  ApsisEmulator *emulator = apsis_stepper_get_emulator (self->stepper);
  gboolean busy;

  apsis_stepper_advance (self->stepper, MIN (now - self->last_tick, G_TIME_SPAN_SECOND));
  self->last_tick = now;
  for (guint i = 0; i <= count (self) / MAX_TICKS && !apsis_emulator_is_busy (emulator); i++)
    seek (self, position (self) + 1);
  send_to_display (self);
  busy = position (self) < count (self) || apsis_emulator_is_busy (emulator);
  self->running =
      busy
      || (apsis_emulator_next_event (emulator) >= 0 && apsis_emulator_next_event (emulator) < 10 * G_TIME_SPAN_SECOND);
  if (!self->running)
    self->timer = 0;
  show_state (self);
  return self->running;
}

static void
set_running (ApsisScriptPlayer *self, gboolean running)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  self->running = running;
  self->last_tick = g_get_monotonic_time ();
  if (running)
    self->timer = g_timeout_add (TICK_MILLISECONDS, tick, self);
}

static void
go_to (ApsisScriptPlayer *self, guint wanted)
{
  set_running (self, FALSE);
  seek (self, wanted);
  apsis_stepper_settle (self->stepper);
  send_to_display (self);
  show_state (self);
}

/* The bytes of the screen that the script is to start from, or NULL. */
static GBytes *
find_prelude (ApsisScriptPlayer *self)
{
  guint chosen = gtk_drop_down_get_selected (self->start);
  const ApsisBundleScreen *screen = NULL;

  if (self->source->kind == APSIS_SOURCE_PROJECT && chosen > 0 && chosen != GTK_INVALID_LIST_POSITION)
    screen = apsis_bundle_find_screen (apsis_workspace_get_bundle (self->workspace),
                                       gtk_string_list_get_string (self->starts, chosen));
  return screen != NULL ? screen->script : NULL;
}

/* A script with an error leaves the last picture. One whose bytes are the same as before keeps its place. */
static void
reload (ApsisScriptPlayer *self)
{
  ApsisScriptSource *source = self->source;
  gboolean same =
      source != NULL && source->bytes != NULL && self->script != NULL && g_bytes_equal (self->script, source->bytes);
  guint wanted = same ? position (self) : G_MAXUINT;

  if (!same)
    {
      set_running (self, FALSE);
      self->sent = 0;
    }
  if (source != NULL && source->bytes != NULL)
    {
      GBytes *prelude = find_prelude (self);

      clear_notes (self);
      g_clear_pointer (&self->stepper, apsis_stepper_free);
      g_clear_pointer (&self->script, g_bytes_unref);
      self->script = g_bytes_ref (source->bytes);
      self->stepper = apsis_stepper_new (&source->target, source->files, prelude, source->bytes, source->statements);
      apsis_stepper_seek (self->stepper, wanted);
      if (!self->running)
        apsis_stepper_settle (self->stepper);
    }
  show_state (self);
}

/* Whether there is something to run; says why not. */
static gboolean
prepare (ApsisScriptPlayer *self)
{
  apsis_script_source_flush (self->source);
  if (self->source->error != NULL)
    apsis_workspace_toast (self->workspace, _ ("The script cannot run until its error is corrected"));
  return self->source->error == NULL && count (self) > 0;
}

static void
on_run (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisScriptPlayer *self = data;

  if (!prepare (self))
    return;
  if (!self->running && position (self) == count (self))
    seek (self, 0);
  set_running (self, !self->running);
  show_state (self);
}

static void
on_step (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ApsisScriptPlayer *self = data;

  if (!prepare (self))
    return;
  if (position (self) == count (self))
    seek (self, 0);
  go_to (self, position (self) + 1);
}

static void
on_back (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (prepare (self))
    go_to (self, MAX (position (self), 1) - 1);
}

static void
on_rewind (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (prepare (self))
    go_to (self, 0);
}

static void
on_finish (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (prepare (self))
    go_to (self, count (self));
}

void
apsis_script_player_run_to (ApsisScriptPlayer *self, guint line)
{
  if (prepare (self))
    go_to (self, apsis_stepper_count_before (self->stepper, line));
}

static void
on_start_chosen (ApsisScriptPlayer *self)
{
  self->sent = 0;
  if (self->source != NULL)
    reload (self);
}

static void
list_screens (ApsisScriptPlayer *self)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  guint screens = apsis_node_count (root, "screens"),
        listed = g_list_model_get_n_items (G_LIST_MODEL (self->starts)) - 1;
  g_autofree const char **names = g_new0 (const char *, screens + 1);
  gboolean same = screens == listed;

  for (guint i = 0; i < screens; i++)
    {
      names[i] = apsis_node_name (apsis_node_child (root, "screens", i));
      same = same && g_str_equal (names[i], gtk_string_list_get_string (self->starts, i + 1));
    }
  if (!same)
    gtk_string_list_splice (self->starts, 1, listed, names);
}

static void
on_connection_changed (ApsisScriptPlayer *self)
{
  gboolean open =
      self->workspace != NULL
      && apsis_connection_get_state (apsis_workspace_get_connection (self->workspace)) == APSIS_CONNECTION_OPEN;

  gtk_widget_set_sensitive (GTK_WIDGET (self->connected), open);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->connected),
                               open ? NULL : _ ("Connect a display on the Display page first"));
  if (!open)
    gtk_check_button_set_active (self->connected, FALSE);
}

static void
on_connected_toggled (ApsisScriptPlayer *self)
{
  self->sent = 0;
}

static void
on_tint_changed (ApsisScriptPlayer *self)
{
  apsis_lcd_set_tint (self->lcd, apsis_workspace_get_tint (self->workspace));
}

static void
on_note_activated (ApsisScriptPlayer *self, GObject *row)
{
  g_signal_emit (self, note_activated_signal, 0, GPOINTER_TO_UINT (g_object_get_data (row, "line")));
}

void
apsis_script_player_attach (ApsisScriptPlayer *self, ApsisWorkspace *workspace)
{
  static const GActionEntry actions[] = {
    { .name = "run", .activate = on_run },       { .name = "step", .activate = on_step },
    { .name = "back", .activate = on_back },     { .name = "rewind", .activate = on_rewind },
    { .name = "finish", .activate = on_finish },
  };

  self->workspace = g_object_ref (workspace);
  self->actions = apsis_workspace_add_actions (workspace, "player", actions, G_N_ELEMENTS (actions), self);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (list_screens), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::tint", G_CALLBACK (on_tint_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (apsis_workspace_get_connection (workspace), "notify::state",
                           G_CALLBACK (on_connection_changed), self, G_CONNECT_SWAPPED);
  list_screens (self);
  on_tint_changed (self);
  on_connection_changed (self);
  show_state (self);
}

void
apsis_script_player_set_source (ApsisScriptPlayer *self, ApsisScriptSource *source)
{
  set_running (self, FALSE);
  clear_notes (self);
  g_clear_pointer (&self->stepper, apsis_stepper_free);
  g_clear_pointer (&self->script, g_bytes_unref);
  g_signal_group_set_target (self->source_signals, source);
  g_set_object (&self->source, source);
  gtk_widget_set_sensitive (GTK_WIDGET (self->start), source != NULL && source->kind == APSIS_SOURCE_PROJECT);
  reload (self);
}

static void
apsis_script_player_unmap (GtkWidget *widget)
{
  ApsisScriptPlayer *self = APSIS_SCRIPT_PLAYER (widget);

  if (self->running)
    {
      set_running (self, FALSE);
      show_state (self);
    }
  GTK_WIDGET_CLASS (apsis_script_player_parent_class)->unmap (widget);
}

static void
apsis_script_player_dispose (GObject *object)
{
  ApsisScriptPlayer *self = APSIS_SCRIPT_PLAYER (object);

  set_running (self, FALSE);
  g_clear_object (&self->source_signals);
  g_clear_object (&self->source);
  g_clear_pointer (&self->stepper, apsis_stepper_free);
  g_clear_pointer (&self->script, g_bytes_unref);
  g_clear_object (&self->lcd);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (apsis_script_player_parent_class)->dispose (object);
}

static void
apsis_script_player_class_init (ApsisScriptPlayerClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_script_player_dispose;
  widget_class->unmap = apsis_script_player_unmap;
  moved_signal = g_signal_new ("moved", APSIS_TYPE_SCRIPT_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                               1, G_TYPE_UINT);
  note_activated_signal = g_signal_new ("note-activated", APSIS_TYPE_SCRIPT_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                        NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/scripts/player.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptPlayer, picture);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptPlayer, run);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptPlayer, progress);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptPlayer, start);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptPlayer, starts);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptPlayer, connected);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptPlayer, notes);
  gtk_widget_class_bind_template_child (widget_class, ApsisScriptPlayer, notes_window);
  gtk_widget_class_bind_template_callback (widget_class, on_start_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_connected_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_note_activated);
}

static void
apsis_script_player_init (ApsisScriptPlayer *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  apsis_list_box_take_slow_clicks (self->notes);
  self->lcd = apsis_lcd_new (NULL, APSIS_TINT_YELLOW_GREEN);
  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (self->lcd));
  self->source_signals = g_signal_group_new (APSIS_TYPE_SCRIPT_SOURCE);
  g_signal_group_connect_swapped (self->source_signals, "checked", G_CALLBACK (reload), self);
}
