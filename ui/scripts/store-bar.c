/* The bar above a script: its id, “Run at power-up” and “Store on the Display”. */
#include "scripts/store-bar.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "device/loose-files.h"
#include "formats/flash.h"
#include "live/job.h"
#include "protocol/script/assembler.h"
#include "widgets/dialogs.h"
#include "workspace/recent.h"

/* On a file's source, which has no project to keep it in: 1 for no, 2 for yes. */
#define POWER_UP_KEY "apsis-power-up"

struct _ApsisStoreBar
{
  GtkBox parent_instance;

  ApsisScriptSource *source;
  gboolean updating;
  GtkLabel *place;
  GtkCheckButton *power_up;
  GtkWidget *store;
};

G_DEFINE_FINAL_TYPE (ApsisStoreBar, apsis_store_bar, GTK_TYPE_BOX)

/* What it is called on @target, apart from power-up. */
static char *
dup_own_name (ApsisScriptSource *source, const ApsisTarget *target)
{
  g_autofree char *title = apsis_script_source_dup_title (source);
  g_autofree char *stem = apsis_file_stem (title);
  const char *path = NULL;
  ApsisFileType type;
  guint id = 1;

  if (source->kind != APSIS_SOURCE_FILE)
    {
      if (source->symbols == NULL || !apsis_symbols_find (source->symbols, APSIS_REFERS_SCRIPT, title, &id, &path))
        return NULL;
    }
  else if (!apsis_file_name_parse (title, &type, &id) || type != APSIS_FILE_SCRIPT || id == 0)
    id = 1;
  if (!apsis_target_can (target, APSIS_CAN_CARD))
    return apsis_file_name (APSIS_FILE_SCRIPT, id);
  return path != NULL ? g_strdup (path) : g_strconcat (stem, ".bin", NULL);
}

static gboolean
runs_at_power_up (ApsisScriptSource *source)
{
  const ApsisNode *node = apsis_workspace_find (source->workspace, source->uid);
  int chosen = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (source), POWER_UP_KEY));
  g_autofree char *title = apsis_script_source_dup_title (source);
  g_autofree char *stem = apsis_file_stem (title);

  if (source->kind != APSIS_SOURCE_FILE)
    return source->kind == APSIS_SOURCE_PROJECT && node != NULL && apsis_node_bool (node, "power-up");
  return chosen != 0 ? chosen == 2 : apsis_names_match (stem, "autoexec") || apsis_names_match (stem, "script-0");
}

static char *
dup_name (ApsisScriptSource *source, const ApsisTarget *target)
{
  return runs_at_power_up (source) ? g_strdup (apsis_start_script_name (target)) : dup_own_name (source, target);
}

void
apsis_store_bar_show (ApsisStoreBar *self, ApsisScriptSource *source)
{
  g_autofree char *name = NULL, *place = NULL;
  ApsisFileType type;
  guint id;

  g_set_object (&self->source, source);
  gtk_widget_set_visible (GTK_WIDGET (self), source != NULL && apsis_target_can (&source->target, APSIS_CAN_SCRIPTS));
  if (source == NULL)
    return;
  name = (source->kind == APSIS_SOURCE_FILE ? dup_name : dup_own_name) (source, &source->target);
  place =
      name != NULL && apsis_file_name_parse (name, &type, &id) ? g_strdup_printf (_ ("Id %u"), id) : g_strdup (name);
  gtk_label_set_text (self->place, place != NULL ? place : "");
  gtk_widget_set_visible (GTK_WIDGET (self->power_up), source->kind != APSIS_SOURCE_SCREEN);
  gtk_widget_set_visible (self->store, source->kind != APSIS_SOURCE_SCREEN);
  self->updating = TRUE;
  gtk_check_button_set_active (self->power_up, runs_at_power_up (source));
  self->updating = FALSE;
}

static void
on_toggled (ApsisStoreBar *self)
{
  const gboolean active = gtk_check_button_get_active (self->power_up);
  ApsisDocument *document;

  if (self->updating || self->source == NULL)
    return;
  if (self->source->kind == APSIS_SOURCE_FILE)
    {
      g_object_set_data (G_OBJECT (self->source), POWER_UP_KEY, GINT_TO_POINTER (active ? 2 : 1));
      apsis_store_bar_show (self, self->source);
      return;
    }
  document = apsis_workspace_get_document (self->source->workspace);
  apsis_document_begin (document, _ ("Edit Script"));
  apsis_document_set (document, self->source->uid, "power-up", g_variant_new_boolean (active));
  apsis_document_commit (document);
}

/* A file is assembled afresh for the display, whose firmware may have other widths. */
static GBytes *
assemble_for (ApsisScriptSource *source, const ApsisTarget *target, GError **error)
{
  g_autofree char *text = apsis_script_source_dup_text (source);

  if (source->kind != APSIS_SOURCE_FILE && !apsis_link_check_target (target, &source->target, error))
    return NULL;
  if (target->model->dialect != source->target.model->dialect)
    return apsis_fail_null (error, G_IO_ERROR_NOT_SUPPORTED, _ ("The script is for a %s, and a %s is connected."),
                            source->target.model->name, target->model->name);
  return apsis_script_assemble (apsis_command_set (target), text, source->symbols, error);
}

static gboolean
store (ApsisLink *link, ApsisJob *job, GError **error)
{
  return apsis_link_put_script (link, job->name, job->bytes, APSIS_TRANSFER_DEFAULT, &job->text, error);
}

static void
on_stored (gpointer owner, ApsisJob *job)
{
  g_autofree char *saved = job->text != NULL ? apsis_describe_path (job->text) : NULL;

  if (saved != NULL)
    apsis_workspace_toast (job->result, _ ("Stored as “%s”. What was replaced is saved in %s"), job->name, saved);
  else
    apsis_workspace_toast (job->result, _ ("Uploaded as “%s”, and read back"), job->name);
}

static void
store_as (gpointer owner, const char *answer, gpointer field)
{
  ApsisScriptSource *source = g_object_get_data (field, "source");
  g_autofree char *name = NULL;

  if (GTK_IS_SPIN_BUTTON (field))
    {
      gtk_spin_button_update (field);
      name = apsis_file_name (APSIS_FILE_SCRIPT, gtk_spin_button_get_value_as_int (field));
    }
  apsis_job_start (owner, source->workspace,
                   &(ApsisJob){ .work = store,
                                .done = on_stored,
                                .heading = _ ("Could Not Store the File"),
                                .name = name != NULL ? name : (char *) gtk_editable_get_text (field),
                                .bytes = g_object_get_data (field, "bytes"),
                                .result = g_object_ref (source->workspace),
                                .free_result = g_object_unref });
}

static void
ask_where (ApsisStoreBar *self, const ApsisTarget *target, GBytes *bytes)
{
  const gboolean start = runs_at_power_up (self->source), card = apsis_target_can (target, APSIS_CAN_CARD);
  g_autofree char *name = dup_name (self->source, target);
  ApsisQuestion question = { .heading = _ ("Store the Script"), .accept = _ ("_Store") };
  GtkWidget *field;
  ApsisFileType type;
  guint id = 1;

  if (start || card)
    field = g_object_new (GTK_TYPE_ENTRY, "text", name != NULL ? name : "", "activates-default", TRUE, NULL);
  else
    {
      field = gtk_spin_button_new_with_range (1, apsis_target_limit (target, APSIS_LIMIT_FILE_IDS) - 1, 1);
      if (name != NULL && apsis_file_name_parse (name, &type, &id))
        gtk_spin_button_set_value (GTK_SPIN_BUTTON (field), id);
    }
  gtk_widget_set_name (field, "script-place");
  gtk_accessible_update_property (GTK_ACCESSIBLE (field), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Name on the display"), -1);
  g_object_set_data_full (G_OBJECT (field), "source", g_object_ref (self->source), g_object_unref);
  g_object_set_data_full (G_OBJECT (field), "bytes", g_bytes_ref (bytes), (GDestroyNotify) g_bytes_unref);
  question.body = start  ? _ ("The display will run this script at power-up, in place of what it runs now.")
                  : card ? _ ("Give its path on the card.")
                         : _ ("Give its id. A script that has this id is replaced.");
  question.extra = start ? NULL : field;
  apsis_ask (self, &question, store_as, g_object_ref_sink (field), g_object_unref);
}

static void
on_store (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisStoreBar *self = APSIS_STORE_BAR (widget);
  const ApsisTarget *target = apsis_connected_target (self->source->workspace);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = target != NULL ? assemble_for (self->source, target, &error) : NULL;

  if (target == NULL)
    apsis_workspace_toast_action (self->source->workspace, _ ("Connect a display first"), _ ("Display"),
                                  "win.page::display");
  else if (bytes == NULL)
    apsis_show_error (self, _ ("Could Not Store the File"), error);
  else
    ask_where (self, target, bytes);
}

static void
apsis_store_bar_dispose (GObject *object)
{
  g_clear_object (&APSIS_STORE_BAR (object)->source);
  G_OBJECT_CLASS (apsis_store_bar_parent_class)->dispose (object);
}

static void
apsis_store_bar_class_init (ApsisStoreBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_store_bar_dispose;
  gtk_widget_class_install_action (widget_class, "store-bar.store", NULL, on_store);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/scripts/store-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisStoreBar, place);
  gtk_widget_class_bind_template_child (widget_class, ApsisStoreBar, power_up);
  gtk_widget_class_bind_template_child (widget_class, ApsisStoreBar, store);
  gtk_widget_class_bind_template_callback (widget_class, on_toggled);
}

static void
apsis_store_bar_init (ApsisStoreBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
