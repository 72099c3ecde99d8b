/* One of a display's settings, as a row with the control that suits it. */
#include "display/setting-row.h"

#include "base/i18n.h"
#include "widgets/widgets.h"

/* A number is sent once it has come to rest, so that stepping through values does not wear the flash. */
#define REST_MILLISECONDS 350

struct _ApsisSettingRow
{
  AdwActionRow parent_instance;
  const ApsisSetting *setting;
  GtkWidget *control;
  char *accepted;
  gboolean updating;
  guint rest_source;
};

G_DEFINE_FINAL_TYPE (ApsisSettingRow, apsis_setting_row, ADW_TYPE_ACTION_ROW)

static guint edited_signal;

const ApsisSetting *
apsis_setting_row_get_setting (ApsisSettingRow *self)
{
  return self->setting;
}

/* A value that is none of the choices, such as an unusual baud rate, is listed after them while it holds. */
static void
show_choice (ApsisSettingRow *self, const char *value)
{
  GtkDropDown *control = GTK_DROP_DOWN (self->control);
  GListModel *titles = gtk_drop_down_get_model (control);
  const ApsisSettingChoice *choices = self->setting->choices;
  guint count = 0, index = 0;

  while (choices[count].name != NULL)
    count++;
  while (index < count && !g_str_equal (choices[index].name, value))
    index++;
  gtk_string_list_splice (GTK_STRING_LIST (titles), count, g_list_model_get_n_items (titles) - count,
                          (const char *[]){ index == count && *value != '\0' ? value : NULL, NULL });
  if (index < g_list_model_get_n_items (titles))
    gtk_drop_down_set_selected (control, index);
}

void
apsis_setting_row_revert (ApsisSettingRow *self)
{
  const char *value = self->accepted != NULL ? self->accepted : "";
  const ApsisSetting *setting = self->setting;

  self->updating = TRUE;
  if (setting->type == APSIS_SETTING_SWITCH)
    gtk_switch_set_active (GTK_SWITCH (self->control), g_str_equal (value, "on"));
  else if (setting->type == APSIS_SETTING_NUMBER && self->rest_source == 0)
    gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->control), g_ascii_strtod (value, NULL));
  else if (setting->type == APSIS_SETTING_TEXT)
    gtk_editable_set_text (GTK_EDITABLE (self->control), value);
  else if (setting->type == APSIS_SETTING_CHOICE)
    show_choice (self, value);
  self->updating = FALSE;
}

void
apsis_setting_row_accept (ApsisSettingRow *self, const char *value)
{
  g_free (self->accepted);
  self->accepted = g_strdup (value);
  apsis_setting_row_revert (self);
}

static char *
read_control (ApsisSettingRow *self)
{
  const char *name;

  switch (self->setting->type)
    {
    case APSIS_SETTING_SWITCH:
      return g_strdup (gtk_switch_get_active (GTK_SWITCH (self->control)) ? "on" : "off");
    case APSIS_SETTING_NUMBER:
      return g_strdup_printf ("%d", gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (self->control)));
    case APSIS_SETTING_CHOICE:
      name = self->setting->choices[gtk_drop_down_get_selected (GTK_DROP_DOWN (self->control))].name;
      return g_strdup (name != NULL ? name : self->accepted);
    case APSIS_SETTING_TEXT:
      return g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->control)));
    default:
      return NULL;
    }
}

static void
announce (gpointer data)
{
  ApsisSettingRow *self = data;
  g_autofree char *value = self->updating ? NULL : read_control (self);

  self->rest_source = 0;
  if (!self->updating)
    g_signal_emit (self, edited_signal, 0, value);
}

static void
on_number_changed (ApsisSettingRow *self)
{
  g_clear_handle_id (&self->rest_source, g_source_remove);
  if (!self->updating)
    self->rest_source = g_timeout_add_once (REST_MILLISECONDS, announce, self);
}

static GtkWidget *
make_choice (const ApsisSetting *setting)
{
  GtkStringList *titles = gtk_string_list_new (NULL);

  for (const ApsisSettingChoice *choice = setting->choices; choice->name != NULL; choice++)
    gtk_string_list_append (titles, choice->title != NULL ? _ (choice->title) : choice->name);
  return gtk_drop_down_new (G_LIST_MODEL (titles), NULL);
}

static void
make_control (ApsisSettingRow *self)
{
  static const char *const signals[] = { [APSIS_SETTING_ACTION] = "clicked",
                                         [APSIS_SETTING_SWITCH] = "notify::active",
                                         [APSIS_SETTING_NUMBER] = "value-changed",
                                         [APSIS_SETTING_CHOICE] = "notify::selected",
                                         [APSIS_SETTING_TEXT] = "activate" };
  const ApsisSetting *setting = self->setting;

  if (setting->type == APSIS_SETTING_SWITCH)
    self->control = gtk_switch_new ();
  else if (setting->type == APSIS_SETTING_NUMBER)
    self->control = gtk_spin_button_new_with_range (setting->minimum, setting->maximum, 1);
  else if (setting->type == APSIS_SETTING_CHOICE)
    self->control = make_choice (setting);
  else if (setting->type == APSIS_SETTING_ACTION)
    self->control = gtk_button_new_with_label (C_ ("setting", "Start"));
  else
    {
      self->control = g_object_new (GTK_TYPE_ENTRY, "secondary-icon-name", "emblem-ok-symbolic",
                                    "secondary-icon-tooltip-text", _ ("Send"), "width-chars", 16, NULL);
      g_signal_connect_swapped (self->control, "icon-release", G_CALLBACK (announce), self);
    }
  g_signal_connect_swapped (
      self->control, signals[setting->type],
      setting->type == APSIS_SETTING_NUMBER ? G_CALLBACK (on_number_changed) : G_CALLBACK (announce), self);
  apsis_ignore_wheel (self->control);
  gtk_widget_set_name (self->control, "control");
  gtk_widget_set_valign (self->control, GTK_ALIGN_CENTER);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->control), GTK_ACCESSIBLE_PROPERTY_LABEL, setting->title, -1);
}

static GtkWidget *
make_flash_mark (ApsisSaving saving)
{
  GtkWidget *mark = g_object_new (GTK_TYPE_IMAGE, "icon-name", "media-flash-symbolic", "tooltip-text",
                                  apsis_saving_describe (saving), NULL);

  gtk_widget_add_css_class (mark, saving == APSIS_SAVED_ALWAYS ? "flash-always" : "flash-on-request");
  gtk_accessible_update_property (GTK_ACCESSIBLE (mark), GTK_ACCESSIBLE_PROPERTY_LABEL, apsis_saving_describe (saving),
                                  -1);
  return mark;
}

static void
apsis_setting_row_dispose (GObject *object)
{
  ApsisSettingRow *self = APSIS_SETTING_ROW (object);

  self->updating = TRUE;
  g_clear_handle_id (&self->rest_source, g_source_remove);
  g_clear_pointer (&self->accepted, g_free);
  G_OBJECT_CLASS (apsis_setting_row_parent_class)->dispose (object);
}

static void
apsis_setting_row_class_init (ApsisSettingRowClass *class)
{
  G_OBJECT_CLASS (class)->dispose = apsis_setting_row_dispose;
  edited_signal = g_signal_new ("edited", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
apsis_setting_row_init (ApsisSettingRow *self)
{
  adw_preferences_row_set_use_markup (ADW_PREFERENCES_ROW (self), FALSE);
}

ApsisSettingRow *
apsis_setting_row_new (const ApsisSetting *setting)
{
  g_autofree char *name = g_strconcat ("setting-", setting->name, NULL);
  ApsisSettingRow *self = g_object_new (APSIS_TYPE_SETTING_ROW, "name", name, "title", setting->title, "subtitle",
                                        setting->help != NULL ? setting->help : "", NULL);

  self->setting = setting;
  make_control (self);
  if (setting->saving != APSIS_SAVED_NEVER)
    adw_action_row_add_suffix (ADW_ACTION_ROW (self), make_flash_mark (setting->saving));
  adw_action_row_add_suffix (ADW_ACTION_ROW (self), self->control);
  apsis_setting_row_accept (self, setting->initial);
  return self;
}
