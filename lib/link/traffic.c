/* The lines of the traffic log. */
#include "link/traffic.h"

#include "base/files.h"

struct _ApsisTraffic
{
  GObject parent_instance;
  ApsisDirection direction;
  gint64 time;
  GBytes *bytes;
  char *text;
};

G_DEFINE_FINAL_TYPE (ApsisTraffic, apsis_traffic, G_TYPE_OBJECT)

static void
apsis_traffic_finalize (GObject *object)
{
  ApsisTraffic *self = APSIS_TRAFFIC (object);

  g_bytes_unref (self->bytes);
  g_free (self->text);
  G_OBJECT_CLASS (apsis_traffic_parent_class)->finalize (object);
}

static void
apsis_traffic_class_init (ApsisTrafficClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_traffic_finalize;
}

static void
apsis_traffic_init (ApsisTraffic *self)
{
  self->time = g_get_real_time ();
}

ApsisTraffic *
apsis_traffic_new (ApsisDirection direction, const guint8 *bytes, gsize size, const char *text)
{
  ApsisTraffic *self = g_object_new (APSIS_TYPE_TRAFFIC, NULL);

  self->direction = direction;
  self->bytes = g_bytes_new (bytes, size);
  self->text = g_utf8_make_valid (text, -1);
  return self;
}

ApsisDirection
apsis_traffic_get_direction (ApsisTraffic *self)
{
  return self->direction;
}

const char *
apsis_traffic_get_text (ApsisTraffic *self)
{
  return self->text;
}

char *
apsis_traffic_dup_time (ApsisTraffic *self)
{
  g_autoptr (GDateTime) time = g_date_time_new_from_unix_local (self->time / G_USEC_PER_SEC);

  return g_strdup_printf ("%02d:%02d:%02d.%03d", g_date_time_get_hour (time), g_date_time_get_minute (time),
                          g_date_time_get_second (time), (int) (self->time % G_USEC_PER_SEC / 1000));
}

char *
apsis_traffic_dup_hex (ApsisTraffic *self, gsize limit)
{
  gsize size = g_bytes_get_size (self->bytes);
  g_autofree char *hex = apsis_hex_format (g_bytes_get_data (self->bytes, NULL), MIN (size, limit));

  return g_strconcat (hex, size > limit ? " …" : "", NULL);
}

char *
apsis_traffic_dup_line (ApsisTraffic *self)
{
  g_autofree char *time = apsis_traffic_dup_time (self);
  g_autofree char *hex = apsis_traffic_dup_hex (self, G_MAXSIZE);

  return g_strdup_printf ("%s %s %s\t%s", time, self->direction == APSIS_TO_DISPLAY ? "→" : "←", self->text, hex);
}

gboolean
apsis_traffic_matches (ApsisTraffic *self, const char *filter)
{
  g_autofree char *hex = apsis_traffic_dup_hex (self, G_MAXSIZE);
  g_autofree char *both = g_strconcat (self->text, "\n", hex, NULL);
  g_autofree char *folded = g_utf8_casefold (both, -1);
  g_autofree char *wanted = g_utf8_casefold (filter, -1);

  return strstr (folded, wanted) != NULL;
}

gboolean
apsis_traffic_save (GListModel *log, const char *path, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < g_list_model_get_n_items (log); i++)
    {
      g_autoptr (ApsisTraffic) traffic = g_list_model_get_item (log, i);
      g_autofree char *line = apsis_traffic_dup_line (traffic);

      g_string_append_printf (text, "%s\n", line);
    }
  return apsis_file_write_text (path, text->str, error);
}
