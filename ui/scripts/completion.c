/* Offers what lib/protocol suggests to GtkSourceView. */
#include "scripts/completion.h"

#include "base/i18n.h"
#include "protocol/script/assist.h"

#define APSIS_TYPE_PROPOSAL (apsis_proposal_get_type ())
G_DECLARE_FINAL_TYPE (ApsisProposal, apsis_proposal, APSIS, PROPOSAL, GObject)

struct _ApsisProposal
{
  GObject parent_instance;

  GPtrArray *owner;
  const ApsisCompletion *completion;
};

G_DEFINE_FINAL_TYPE_WITH_CODE (ApsisProposal, apsis_proposal, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (GTK_SOURCE_TYPE_COMPLETION_PROPOSAL, NULL))

static void
apsis_proposal_finalize (GObject *object)
{
  g_ptr_array_unref (APSIS_PROPOSAL (object)->owner);
  G_OBJECT_CLASS (apsis_proposal_parent_class)->finalize (object);
}

static void
apsis_proposal_class_init (ApsisProposalClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_proposal_finalize;
}

static void
apsis_proposal_init (ApsisProposal *self)
{
}

struct _ApsisScriptCompletion
{
  GObject parent_instance;

  ApsisScriptSource *source; /* weak */
};

char *
apsis_text_before_cursor (GtkTextBuffer *buffer)
{
  GtkTextIter start, cursor;

  gtk_text_buffer_get_start_iter (buffer, &start);
  gtk_text_buffer_get_iter_at_mark (buffer, &cursor, gtk_text_buffer_get_insert (buffer));
  return gtk_text_buffer_get_text (buffer, &start, &cursor, TRUE);
}

static GPtrArray *
suggest (ApsisScriptCompletion *self)
{
  g_autofree char *text = NULL;

  if (self->source == NULL || self->source->kind == APSIS_SOURCE_SCREEN)
    return g_ptr_array_new ();
  text = apsis_text_before_cursor (self->source->buffer);
  return apsis_script_complete (apsis_command_set (&self->source->target), self->source->symbols, text);
}

static void
refilter (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context, GListModel *model)
{
  g_autoptr (GPtrArray) completions = suggest (APSIS_SCRIPT_COMPLETION (provider));
  g_autoptr (GPtrArray) proposals = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < completions->len; i++)
    {
      ApsisProposal *proposal = g_object_new (APSIS_TYPE_PROPOSAL, NULL);

      proposal->owner = g_ptr_array_ref (completions);
      proposal->completion = completions->pdata[i];
      g_ptr_array_add (proposals, proposal);
    }
  g_list_store_splice (G_LIST_STORE (model), 0, g_list_model_get_n_items (model), proposals->pdata, proposals->len);
}

static GListModel *
populate (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context, GError **error)
{
  GListModel *model = G_LIST_MODEL (g_list_store_new (APSIS_TYPE_PROPOSAL));

  refilter (provider, context, model);
  return model;
}

/* The names that an argument takes are offered as soon as it begins. */
static gboolean
is_trigger (GtkSourceCompletionProvider *provider, const GtkTextIter *iter, gunichar character)
{
  GtkTextIter before = *iter;

  gtk_text_iter_backward_chars (&before, 2);
  return character == '('
         || (character == ' ' && (gtk_text_iter_get_char (&before) == ',' || gtk_text_iter_get_char (&before) == '+'));
}

static void
display (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
         GtkSourceCompletionProposal *proposal, GtkSourceCompletionCell *cell)
{
  const ApsisCompletion *completion = APSIS_PROPOSAL (proposal)->completion;
  GtkSourceCompletionColumn column = gtk_source_completion_cell_get_column (cell);
  const char *text = NULL;

  if (column == GTK_SOURCE_COMPLETION_COLUMN_TYPED_TEXT)
    text = completion->text;
  else if (column == GTK_SOURCE_COMPLETION_COLUMN_AFTER && completion->command == NULL)
    text = completion->detail;
  else if (column == GTK_SOURCE_COMPLETION_COLUMN_COMMENT && completion->command != NULL
           && completion->command->summary != NULL)
    text = _ (completion->command->summary);
  gtk_source_completion_cell_set_text (cell, text);
}

static void
activate (GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
          GtkSourceCompletionProposal *proposal)
{
  ApsisScriptSource *source = APSIS_SCRIPT_COMPLETION (provider)->source;
  const ApsisCompletion *completion = APSIS_PROPOSAL (proposal)->completion;
  g_autofree char *before = apsis_text_before_cursor (source->buffer);
  gsize word = apsis_script_locate (apsis_command_set (&source->target), before).word;
  g_autofree char *text = NULL;
  const char *opening = "";
  GtkTextIter start, end;

  gtk_text_buffer_get_iter_at_mark (source->buffer, &end, gtk_text_buffer_get_insert (source->buffer));
  start = end;
  gtk_text_iter_backward_chars (&start, (int) g_utf8_strlen (before + strlen (before) - word, -1));
  if (completion->command != NULL && gtk_text_iter_get_char (&end) != '(')
    opening = g_str_equal (completion->detail, "()") ? "();" : "(";
  text = g_strconcat (completion->text, opening, NULL);

  gtk_text_buffer_begin_user_action (source->buffer);
  gtk_text_buffer_delete (source->buffer, &start, &end);
  gtk_text_buffer_insert (source->buffer, &start, text, -1);
  gtk_text_buffer_end_user_action (source->buffer);
}

static void
provider_init (GtkSourceCompletionProviderInterface *iface)
{
  iface->populate = populate;
  iface->refilter = refilter;
  iface->is_trigger = is_trigger;
  iface->display = display;
  iface->activate = activate;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (ApsisScriptCompletion, apsis_script_completion, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (GTK_SOURCE_TYPE_COMPLETION_PROVIDER, provider_init))

void
apsis_script_completion_set_source (ApsisScriptCompletion *self, ApsisScriptSource *source)
{
  g_set_weak_pointer (&self->source, source);
}

static void
apsis_script_completion_dispose (GObject *object)
{
  g_clear_weak_pointer (&APSIS_SCRIPT_COMPLETION (object)->source);
  G_OBJECT_CLASS (apsis_script_completion_parent_class)->dispose (object);
}

static void
apsis_script_completion_class_init (ApsisScriptCompletionClass *class)
{
  G_OBJECT_CLASS (class)->dispose = apsis_script_completion_dispose;
}

static void
apsis_script_completion_init (ApsisScriptCompletion *self)
{
}
