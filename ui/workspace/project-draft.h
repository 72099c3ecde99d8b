/* The drafts of projects that a program has left behind. */
#pragma once

#include "project/document.h"
#include "target/target.h"

/* A draft whose program is no longer running. Reference counted. */
typedef struct
{
  char *file;
  char *name;
  char *path;   /* the project's file, or NULL */
  char *folder; /* or NULL */
  char *text;
  GDateTime *time;
} ApsisDraft;

ApsisDraft *apsis_draft_ref (ApsisDraft *draft);
void apsis_draft_unref (ApsisDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisDraft, apsis_draft_unref)

/* NULL if @file is in use, or is no draft. */
ApsisDraft *apsis_draft_read (const char *file);
/* Newest first. */
GPtrArray *apsis_drafts_list (void);
/* Removes the fonts and pictures of unsaved projects that have neither a window nor a draft. */
void apsis_drafts_tidy (void);
/* The newest of the project at @path; NULL if there is none, or no path. */
ApsisDraft *apsis_draft_find (const char *path);
void apsis_draft_discard (const ApsisDraft *draft);

/* The document that the draft is a change to: its file if that can be read, and otherwise an empty project. */
ApsisDocument *apsis_draft_open_base (const ApsisDraft *draft, GError **error);
/* The project as it was when the draft was written, and its display. */
ApsisNode *apsis_draft_parse (const ApsisDraft *draft, ApsisTarget *target, GError **error);
/* Whether its project's file has been written since. */
gboolean apsis_draft_is_outdated (const ApsisDraft *draft);
