/* File dialogs, questions and error messages. Each belongs to the window of a widget, its @owner. The callback gets the
 * owner, and is not called if the user cancels or the owner has left its window. All text is plain. */
#pragma once

#include <adwaita.h>

typedef struct
{
  const char *title;
  GtkFileChooserAction action;
  gboolean several;       /* the callback is called for each file */
  const char *name;       /* what to suggest when saving, or NULL */
  const char *folder;     /* where to start, or NULL */
  const char *filter;     /* "Pictures", or NULL for all files */
  const char *extensions; /* "png jpg" */
} ApsisFileRequest;

/* @answer is a path, or the id of a response. */
typedef void (*ApsisAnswerFunc) (gpointer owner, const char *answer, gpointer data);

/* @destroy, if not NULL, frees @data in the end, whatever the answer. */
void apsis_choose_file (gpointer owner, const ApsisFileRequest *request, ApsisAnswerFunc func, gpointer data,
                        GDestroyNotify destroy);

typedef struct
{
  const char *heading;
  const char *body;
  const char *accept;      /* the label of the response "accept" */
  gboolean destructive;    /* whether accepting loses something */
  const char *alternative; /* the label of a destructive response "alternative", or NULL */
  const char *cancel;      /* NULL for "Cancel" */
  GtkWidget *extra;        /* shown below the body, or NULL */
} ApsisQuestion;

/* The dialog is borrowed. */
AdwMessageDialog *apsis_ask (gpointer owner, const ApsisQuestion *question, ApsisAnswerFunc func, gpointer data,
                             GDestroyNotify destroy);

/* Presents a window that is transient for another, which it may then safely outlive while a job holds it. Enter in one
 * of its spin buttons activates its default widget. */
void apsis_dialog_present (gpointer dialog);

/* For a failure that needs reading; a toast serves for the rest. */
void apsis_show_error (gpointer owner, const char *heading, const GError *error);

/* Puts @chooser in the place of the desktop's file dialog, for a program that drives the window; NULL puts it back. The
 * chooser calls apsis_file_choice_finish() once, now or later, with NULL for Cancel. */
typedef struct ApsisFileChoice ApsisFileChoice;
void apsis_set_file_chooser (void (*chooser) (const ApsisFileRequest *request, ApsisFileChoice *choice));
void apsis_file_choice_finish (ApsisFileChoice *choice, const char *const *paths);
