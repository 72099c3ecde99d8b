/* The project's texts as a list of GtkStringObject, kept up to date on request. What does not fit is found out on
 * another thread.
 *
 * Signal "updated": rows or their states have changed. */
#pragma once

#include "editing/reuse/texts.h"
#include "workspace/workspace.h"

#define APSIS_TYPE_TEXT_LIST (apsis_text_list_get_type ())
G_DECLARE_FINAL_TYPE (ApsisTextList, apsis_text_list, APSIS, TEXT_LIST, GObject)

/* The fields are for reading. */
struct _ApsisTextList
{
  GObject parent_instance;

  ApsisWorkspace *workspace;
  ApsisNode *project; /* that the rows are of */
  GPtrArray *rows;
  GHashTable *by_original;
  GtkStringList *originals;
  gboolean checked, checking;
  ApsisCompiler *compiler; /* the other thread's, while .checking */
};

ApsisTextList *apsis_text_list_new (ApsisWorkspace *workspace);
void apsis_text_list_update (ApsisTextList *self);
/* Borrowed until the next "updated"; or NULL. */
const ApsisTextRow *apsis_text_list_find (ApsisTextList *self, const char *original);
/* The place of a language in the rows' arrays; -1 if they have none for that uid. */
int apsis_text_list_column (ApsisTextList *self, guint language);
gboolean apsis_text_list_needs_work (ApsisTextList *self, const ApsisTextRow *row);
