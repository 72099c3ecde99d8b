/* The connected display's settings, beside a live view of its keys and touches. */
#include "display/settings-view.h"

#include "base/i18n.h"
#include "display/setting-row.h"
#include "live/job.h"
#include "widgets/dialogs.h"
#include "widgets/list-rows.h"
#include "widgets/unit.h"

#define SHOWN_EVENTS 8
/* Many displays report no releases. */
#define KEY_GLOW_MILLISECONDS 600

struct _ApsisSettingsView
{
  AdwBin parent_instance;
  ApsisWorkspace *workspace;
  GPtrArray *settings;
  GHashTable *rows; /* a setting's name to its ApsisSettingRow */
  gboolean stale;
  GQueue events;
  guint lit_key, glow_source;
  AdwBin *form;
  GtkSwitch *save;
  ApsisUnit *unit;
  GtkLabel *event_lines;
};

G_DEFINE_FINAL_TYPE (ApsisSettingsView, apsis_settings_view, ADW_TYPE_BIN)

static gboolean
write_setting (ApsisLink *link, ApsisJob *job, GError **error)
{
  return apsis_link_set_setting (link, job->name, job->text, job->flags, error);
}

static gboolean
read_setting (ApsisLink *link, ApsisJob *job, GError **error)
{
  job->text = apsis_link_get_setting (link, job->name, error);
  return job->text != NULL;
}

static void
on_known (gpointer owner, ApsisJob *job)
{
  ApsisSettingRow *row = g_hash_table_lookup (APSIS_SETTINGS_VIEW (owner)->rows, job->name);

  if (row != NULL)
    apsis_setting_row_accept (row, job->text);
}

/* Two rows set the rate, and so may a command in the console. */
static void
show_baud (ApsisSettingsView *self)
{
  const guint baud = apsis_connection_get_baud (apsis_workspace_get_connection (self->workspace));
  g_autofree char *text = g_strdup_printf ("%u", baud);

  for (guint i = 0; baud != 0 && self->settings != NULL && i < self->settings->len; i++)
    {
      const ApsisSetting *setting = self->settings->pdata[i];

      if (apsis_setting_is_baud_rate (setting))
        apsis_setting_row_accept (g_hash_table_lookup (self->rows, setting->name), text);
    }
}

static void
on_written (gpointer owner, ApsisJob *job)
{
  ApsisSettingsView *self = owner;
  const ApsisSetting *setting = self->settings != NULL ? apsis_settings_find (self->settings, job->name, NULL) : NULL;

  on_known (self, job);
  if (setting != NULL
      && (setting->saving == APSIS_SAVED_ALWAYS || (setting->saving == APSIS_SAVED_ON_REQUEST && job->flags)))
    apsis_workspace_toast (self->workspace, _ ("“%s” is saved on the display"), setting->title);
}

static void
revert (ApsisSettingsView *self, const char *name)
{
  ApsisSettingRow *row = g_hash_table_lookup (self->rows, name);

  if (row != NULL)
    apsis_setting_row_revert (row);
}

static void
on_refused (gpointer owner, ApsisJob *job, const GError *error)
{
  revert (owner, job->name);
}

/* @change is a setting's name, and then its value unless it is an action. */
static void
apply (gpointer owner, const char *answer, gpointer change)
{
  ApsisSettingsView *self = owner;
  char **strings = change;

  apsis_job_start (self, self->workspace,
                   &(ApsisJob){ .work = write_setting,
                                .done = on_written,
                                .failed = on_refused,
                                .heading = _ ("Could Not Change the Setting"),
                                .name = strings[0],
                                .text = strings[1],
                                .flags = gtk_switch_get_active (self->save) });
}

static void
on_edited (ApsisSettingsView *self, const char *value, ApsisSettingRow *row)
{
  const ApsisSetting *setting = apsis_setting_row_get_setting (row);
  char *change[] = { setting->name, (char *) value, NULL };
  g_autofree char *heading = value != NULL && g_ascii_isdigit (*value)
                                 ? g_strdup_printf (C_ ("setting and value", "%s: %s"), setting->title, value)
                                 : g_strdup (setting->title);

  if (apsis_setting_get_warning (setting, value) == NULL)
    {
      apply (self, NULL, change);
      return;
    }
  apsis_ask (
      self,
      &(ApsisQuestion){ .heading = heading, .body = setting->warning, .accept = _ ("C_ontinue"), .destructive = TRUE },
      apply, g_strdupv (change), (GDestroyNotify) g_strfreev);
  apsis_setting_row_revert (row);
}

static void
build_form (ApsisSettingsView *self)
{
  const ApsisTarget *target = apsis_connected_target (self->workspace);
  GtkWidget *box, *group = NULL;

  if (!self->stale || target == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  self->stale = FALSE;
  box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 18);
  g_hash_table_remove_all (self->rows);
  adw_bin_set_child (self->form, box);
  g_clear_pointer (&self->settings, g_ptr_array_unref);
  self->settings = apsis_settings_list (target);
  for (guint i = 0; i < self->settings->len; i++)
    {
      const ApsisSetting *setting = self->settings->pdata[i];
      ApsisSettingRow *row = apsis_setting_row_new (setting);

      if (i == 0 || !g_str_equal (setting->group, ((const ApsisSetting *) self->settings->pdata[i - 1])->group))
        {
          g_autofree char *title = g_markup_escape_text (setting->group, -1);

          group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
          gtk_box_append (GTK_BOX (box), group);
        }
      adw_preferences_group_add (ADW_PREFERENCES_GROUP (group), GTK_WIDGET (row));
      g_hash_table_insert (self->rows, setting->name, row);
      g_signal_connect_swapped (row, "edited", G_CALLBACK (on_edited), self);
      if (setting->readable)
        apsis_job_start (self, self->workspace,
                         &(ApsisJob){ .work = read_setting, .done = on_known, .name = setting->name });
    }
  show_baud (self);
  apsis_unit_set_target (self->unit, target);
}

static void
on_connection (ApsisSettingsView *self)
{
  self->stale = TRUE;
  build_form (self);
}

static void
on_save_toggled (ApsisSettingsView *self)
{
  (gtk_switch_get_active (self->save) ? gtk_widget_add_css_class
                                      : gtk_widget_remove_css_class) (GTK_WIDGET (self->form), "saving");
}

static void
end_glow (gpointer data)
{
  ApsisSettingsView *self = data;

  self->glow_source = 0;
  apsis_keys_mark (apsis_unit_get_keys (self->unit), self->lit_key, FALSE);
}

static void
light_key (ApsisSettingsView *self, guint index, gboolean down)
{
  g_clear_handle_id (&self->glow_source, g_source_remove);
  end_glow (self);
  self->lit_key = index;
  apsis_keys_mark (apsis_unit_get_keys (self->unit), index, down);
  if (down)
    self->glow_source = g_timeout_add_once (KEY_GLOW_MILLISECONDS, end_glow, self);
}

static void
on_event (ApsisSettingsView *self, const ApsisMessage *message)
{
  const ApsisTarget *target = apsis_connected_target (self->workspace);
  g_autoptr (GString) lines = g_string_new (NULL);

  if (target == NULL || message->type == APSIS_MESSAGE_REPLY || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (message->type == APSIS_MESSAGE_KEY)
    light_key (self, message->id, message->phase != APSIS_PHASE_RELEASE);
  if (message->type == APSIS_MESSAGE_TOUCH)
    apsis_glass_mark (apsis_unit_get_glass (self->unit), message->x, message->y, message->phase != APSIS_PHASE_RELEASE);
  g_queue_push_head (&self->events, apsis_message_describe (target, message));
  if (self->events.length > SHOWN_EVENTS)
    g_free (g_queue_pop_tail (&self->events));
  for (const GList *link = self->events.head; link != NULL; link = link->next)
    g_string_append_printf (lines, "%s\n", (char *) link->data);
  gtk_label_set_text (self->event_lines, lines->str);
}

static void
apsis_settings_view_dispose (GObject *object)
{
  ApsisSettingsView *self = APSIS_SETTINGS_VIEW (object);

  g_clear_handle_id (&self->glow_source, g_source_remove);
  G_OBJECT_CLASS (apsis_settings_view_parent_class)->dispose (object);
  g_queue_clear_full (&self->events, g_free);
  g_clear_pointer (&self->rows, g_hash_table_unref);
  g_clear_pointer (&self->settings, g_ptr_array_unref);
  g_clear_object (&self->workspace);
}

static void
apsis_settings_view_class_init (ApsisSettingsViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_settings_view_dispose;
  g_type_ensure (APSIS_TYPE_UNIT);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/display/settings-view.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisSettingsView, form);
  gtk_widget_class_bind_template_child (widget_class, ApsisSettingsView, save);
  gtk_widget_class_bind_template_child (widget_class, ApsisSettingsView, unit);
  gtk_widget_class_bind_template_child (widget_class, ApsisSettingsView, event_lines);
  gtk_widget_class_bind_template_callback (widget_class, on_save_toggled);
}

static void
apsis_settings_view_init (ApsisSettingsView *self)
{
  self->rows = g_hash_table_new (g_str_hash, g_str_equal);
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_after (self, "map", G_CALLBACK (build_form), NULL);
}

GtkWidget *
apsis_settings_view_new (ApsisWorkspace *workspace)
{
  ApsisSettingsView *self = g_object_new (APSIS_TYPE_SETTINGS_VIEW, NULL);

  self->workspace = g_object_ref (workspace);
  g_signal_connect_object (apsis_workspace_get_connection (workspace), "event", G_CALLBACK (on_event), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (apsis_workspace_get_connection (workspace), "notify::baud", G_CALLBACK (show_baud), self,
                           G_CONNECT_SWAPPED);
  apsis_watch_connection (workspace, self, G_CALLBACK (on_connection));
  return GTK_WIDGET (self);
}
