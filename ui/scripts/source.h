/* A script that is open on the Scripts page: its text, and what that assembles to.
 * Signal: "checked", soon after the text or the display's files change, and when a file is saved. */
#pragma once

#include "workspace/workspace.h"

#include <gtksourceview/gtksource.h>

typedef enum
{
  APSIS_SOURCE_PROJECT, /* one of the project's scripts: typing edits the project */
  APSIS_SOURCE_SCREEN,  /* what a screen compiles to, which cannot be edited */
  APSIS_SOURCE_FILE,
} ApsisSourceKind;

#define APSIS_TYPE_SCRIPT_SOURCE (apsis_script_source_get_type ())
G_DECLARE_FINAL_TYPE (ApsisScriptSource, apsis_script_source, APSIS, SCRIPT_SOURCE, GObject)

/* The page's widgets read these, and never write them. */
struct _ApsisScriptSource
{
  GObject parent_instance;

  ApsisWorkspace *workspace;
  ApsisSourceKind kind;
  guint uid;  /* 0 for a file */
  char *path; /* NULL but for a file */
  GtkTextBuffer *buffer;

  ApsisTarget target;
  gboolean target_chosen; /* by the user, and not from the file */
  ApsisStorage *files;    /* or NULL */
  ApsisSymbols *symbols;  /* or NULL */
  GBytes *bytes;          /* NULL when there is an @error */
  GArray *statements;
  GError *error;

  guint check_source;
  gboolean syncing;
};

/* @uid is a script's or a screen's. */
ApsisScriptSource *apsis_script_source_new (ApsisWorkspace *workspace, guint uid);
ApsisScriptSource *apsis_script_source_open (ApsisWorkspace *workspace, const char *path, GError **error);

char *apsis_script_source_dup_title (ApsisScriptSource *self);
/* Whether it is a file with unsaved changes. */
gboolean apsis_script_source_is_modified (ApsisScriptSource *self);

/* Takes in the project as it is now. */
void apsis_script_source_sync (ApsisScriptSource *self);
/* Assembles now, if that is still to be done. */
void apsis_script_source_flush (ApsisScriptSource *self);
/* For a file. One of bytes is disassembled afresh, unless it has been edited. */
void apsis_script_source_set_target (ApsisScriptSource *self, const ApsisTarget *target);
/* For a file whose display the user has not chosen: takes the one that it would get if it were opened now. */
void apsis_script_source_follow_target (ApsisScriptSource *self);
/* As text or as bytes, by the name. A file then has that path. */
gboolean apsis_script_source_save (ApsisScriptSource *self, const char *path, GError **error);

char *apsis_script_source_dup_text (ApsisScriptSource *self);
