/* Keeps a window's connection, and hands it each new bundle while Live is on. */
#include "live/live.h"

#include "base/i18n.h"
#include "live/stand-in.h"

struct _ApsisLive
{
  GObject parent_instance;

  ApsisWorkspace *workspace; /* which owns this */
  ApsisConnection *connection;
  ApsisVirtualDisplay *display;
  ApsisTarget given; /* see stand-in.h */
  ApsisBundle *deployed;
  char *last_port;
  gboolean active;
};

G_DEFINE_FINAL_TYPE (ApsisLive, apsis_live, G_TYPE_OBJECT)

enum
{
  PROP_ACTIVE = 1,
  PROP_DISPLAY,
  N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];

static void
show_design (ApsisLive *self)
{
  if (self->active && !apsis_workspace_is_compiling (self->workspace))
    apsis_connection_show (self->connection, apsis_workspace_get_bundle (self->workspace),
                           apsis_workspace_get_screen (self->workspace), FALSE);
}

static void
set_display (ApsisLive *self, ApsisVirtualDisplay *display)
{
  if (g_set_object (&self->display, display))
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_DISPLAY]);
}

static void
on_state_changed (ApsisLive *self)
{
  const ApsisConnectionState state = apsis_connection_get_state (self->connection);
  const char *port = apsis_connection_get_port (self->connection);
  const gboolean built_in =
      self->display != NULL && g_strcmp0 (port, apsis_virtual_display_get_port (self->display)) == 0;

  if (!built_in)
    set_display (self, NULL);
  if (state == APSIS_CONNECTION_OPEN)
    {
      g_free (self->last_port);
      self->last_port = built_in ? NULL : g_strdup (port);
      if (!built_in)
        apsis_stand_in_follow (self->workspace, &self->given, apsis_connection_get_target (self->connection));
      show_design (self);
    }
  else if (state == APSIS_CONNECTION_CLOSED || state == APSIS_CONNECTION_FAILED)
    apsis_live_set_active (self, FALSE);
}

void
apsis_live_connect (ApsisLive *self, const char *port)
{
  apsis_live_open (self,
                   &(ApsisLinkOptions){ .port = port, .expected = *apsis_workspace_get_target (self->workspace) });
}

void
apsis_live_open (ApsisLive *self, const ApsisLinkOptions *wanted)
{
  ApsisLinkOptions options = *wanted;
  g_autoptr (ApsisVirtualDisplay) display = NULL;
  g_autoptr (GError) error = NULL;

  if (g_str_equal (options.port, APSIS_BUILT_IN_PORT))
    {
      display = apsis_virtual_display_new (&options.expected, NULL, APSIS_VIRTUAL_IN_PROCESS, &error);
      if (display == NULL)
        {
          apsis_workspace_toast (self->workspace, "%s", error->message);
          apsis_live_set_active (self, FALSE);
          return;
        }
      options.port = apsis_virtual_display_get_port (display);
      options.target = options.expected;
    }
  /* Nobody can reach the keys of the built-in display while a dialog is open. */
  options.attended = display == NULL;
  /* Opening closes what was open, which is not to end Live. */
  g_signal_handlers_block_by_func (self->connection, on_state_changed, self);
  apsis_connection_open (self->connection, &options);
  g_signal_handlers_unblock_by_func (self->connection, on_state_changed, self);
  set_display (self, display);
}

static void
on_target_changed (ApsisLive *self)
{
  if (self->display == NULL)
    return;
  /* The last bundle is for the old display. */
  apsis_connection_show (self->connection, NULL, 0, FALSE);
  apsis_live_connect (self, APSIS_BUILT_IN_PORT);
}

void
apsis_live_set_active (ApsisLive *self, gboolean active)
{
  const ApsisConnectionState state = apsis_connection_get_state (self->connection);

  if (active == self->active)
    return;
  self->active = active;
  if (!active)
    apsis_connection_show (self->connection, NULL, 0, FALSE);
  else if (state == APSIS_CONNECTION_CLOSED || state == APSIS_CONNECTION_FAILED)
    apsis_live_connect (self, self->last_port != NULL ? self->last_port : APSIS_BUILT_IN_PORT);
  show_design (self);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_ACTIVE]);
}

gboolean
apsis_live_get_active (ApsisLive *self)
{
  return self->active;
}

ApsisVirtualDisplay *
apsis_live_get_display (ApsisLive *self)
{
  return self->display;
}

void
apsis_live_note_deploy (ApsisLive *self, ApsisBundle *bundle)
{
  g_autoptr (ApsisBundle) old = self->deployed;

  self->deployed = apsis_bundle_ref (bundle);
  g_signal_emit_by_name (self, "deployed");
}

ApsisBundle *
apsis_live_get_deployed (ApsisLive *self)
{
  return self->deployed;
}

char *
apsis_live_describe (ApsisLive *self)
{
  const char *port = apsis_connection_get_port (self->connection);
  g_autofree char *target = NULL;

  switch (apsis_connection_get_state (self->connection))
    {
    case APSIS_CONNECTION_OPENING:
      return g_strdup_printf (_ ("Looking for a display on %s…"), port);
    case APSIS_CONNECTION_WAITING:
      return g_strdup_printf (_ ("Waiting for the display on %s to come back"), port);
    case APSIS_CONNECTION_OPEN:
      target = apsis_target_describe (apsis_connection_get_target (self->connection));
      if (self->display != NULL)
        return g_strdup_printf (_ ("Virtual %s"), target);
      if (apsis_connection_get_baud (self->connection) == 0)
        return g_strdup_printf (_ ("%s on %s"), target, port);
      return g_strdup_printf (_ ("%s on %s at %u baud"), target, port, apsis_connection_get_baud (self->connection));
    default:
      return g_strdup (_ ("Not connected"));
    }
}

static void
on_workspace_closed (ApsisLive *self)
{
  g_signal_handlers_disconnect_by_data (self->connection, self);
  self->active = FALSE;
  apsis_connection_close (self->connection);
  g_clear_object (&self->display);
}

ApsisLive *
apsis_workspace_get_live (ApsisWorkspace *workspace)
{
  ApsisLive *self = g_object_get_data (G_OBJECT (workspace), "live");

  if (self != NULL)
    return self;
  self = g_object_new (APSIS_TYPE_LIVE, NULL);
  self->workspace = workspace;
  self->given = *apsis_workspace_get_target (workspace);
  g_object_set_data_full (G_OBJECT (workspace), "live", self, g_object_unref);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (show_design), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::screen", G_CALLBACK (show_design), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "target-changed", G_CALLBACK (on_target_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "closed", G_CALLBACK (on_workspace_closed), self, G_CONNECT_SWAPPED);
  return self;
}

ApsisConnection *
apsis_workspace_get_connection (ApsisWorkspace *workspace)
{
  return apsis_workspace_get_live (workspace)->connection;
}

static void
apsis_live_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id == PROP_ACTIVE)
    g_value_set_boolean (value, APSIS_LIVE (object)->active);
  else
    g_value_set_object (value, APSIS_LIVE (object)->display);
}

static void
apsis_live_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  apsis_live_set_active (APSIS_LIVE (object), g_value_get_boolean (value));
}

static void
apsis_live_finalize (GObject *object)
{
  ApsisLive *self = APSIS_LIVE (object);

  g_object_unref (self->connection);
  g_clear_object (&self->display);
  g_clear_pointer (&self->deployed, apsis_bundle_unref);
  g_free (self->last_port);
  G_OBJECT_CLASS (apsis_live_parent_class)->finalize (object);
}

static void
apsis_live_class_init (ApsisLiveClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);

  object_class->finalize = apsis_live_finalize;
  object_class->get_property = apsis_live_get_property;
  object_class->set_property = apsis_live_set_property;
  properties[PROP_ACTIVE] = g_param_spec_boolean ("active", NULL, NULL, FALSE,
                                                  G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
  properties[PROP_DISPLAY] = g_param_spec_object ("display", NULL, NULL, APSIS_TYPE_VIRTUAL_DISPLAY,
                                                  G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (object_class, N_PROPERTIES, properties);
  g_signal_new ("deployed", APSIS_TYPE_LIVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
apsis_live_init (ApsisLive *self)
{
  self->connection = apsis_connection_new ();
  g_signal_connect_object (self->connection, "notify::state", G_CALLBACK (on_state_changed), self, G_CONNECT_SWAPPED);
}
