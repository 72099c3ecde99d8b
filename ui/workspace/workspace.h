/* What the pages of one window share: a document, what it compiles to, and what the user is working on. It belongs to
 * the main thread, and keeps the same document all its life. A page holds a reference to it, and connects to its
 * signals with g_signal_connect_object().
 *
 * Signals, without arguments unless some are named:
 *   "changed"            at once, after every change of the document's root
 *   "compiled"           soon after edits, but not during a gesture: there is a new bundle
 *   "compiling"          instead, where a large project's bundle is made in the background; "compiled" follows
 *   "preview-changed"    before the next frame, after an edit or a change of screen, during a gesture too
 *   "target-changed"
 *   "selection-changed"
 *   "text-changed"       see apsis_workspace_get_text()
 *   "closed"             its window has gone
 *   "reveal" (uid)       the page that shows this node has just come to the front, and should scroll to it or open it
 * Properties: "screen" (a uid), "tint" (a guint: the LCD's colours) and "page" (a name), all writable.
 *
 * The link to a display, apsis_workspace_get_connection(), is in live.h. */
#pragma once

#include "compiler/compiler.h"
#include "project/document.h"

#include <adwaita.h>

#define APSIS_TYPE_WORKSPACE (apsis_workspace_get_type ())
G_DECLARE_FINAL_TYPE (ApsisWorkspace, apsis_workspace, APSIS, WORKSPACE, GObject)

/* Fails for a project whose display is unknown. @toasts lies in the window that shows the workspace. */
ApsisWorkspace *apsis_workspace_new (ApsisDocument *document, AdwToastOverlay *toasts, GError **error);
/* For the window, as it closes: stops all work and all signals. */
void apsis_workspace_close (ApsisWorkspace *self);

/* All that these give is borrowed. */
ApsisDocument *apsis_workspace_get_document (ApsisWorkspace *self);
const ApsisNode *apsis_workspace_get_root (ApsisWorkspace *self);
/* NULL when the project has no such node. */
const ApsisNode *apsis_workspace_find (ApsisWorkspace *self, guint uid);
const ApsisTarget *apsis_workspace_get_target (ApsisWorkspace *self);
/* NULL once it has closed. */
GtkWindow *apsis_workspace_get_window (ApsisWorkspace *self);

/* Never NULL, and up to date except during a gesture. Take a reference to keep it past the next turn of the main loop.
 * Outside a handler of "compiled", it may wait for a large project to be compiled. */
ApsisBundle *apsis_workspace_get_bundle (ApsisWorkspace *self);
/* For panels that follow "compiled": the same without that wait, and so out of date while it is compiling. */
ApsisBundle *apsis_workspace_get_last_bundle (ApsisWorkspace *self);
gboolean apsis_workspace_is_compiling (ApsisWorkspace *self);
/* For the canvas, and always up to date: during a gesture, and while it is compiling, it has the current screen alone.
 * That may be unfinished, and then "preview-changed" comes again soon. */
ApsisBundle *apsis_workspace_get_preview_bundle (ApsisWorkspace *self);
/* Has "preview-changed" come again once the window has had its turn. */
void apsis_workspace_resume_preview (ApsisWorkspace *self);
/* Whether the first bundle is still being made. Asking for it would wait, and "compiled" is sure to come. */
gboolean apsis_workspace_is_opening (ApsisWorkspace *self);
/* Compiles again although the project is the same, because one of its files has changed. */
void apsis_workspace_refresh (ApsisWorkspace *self);
/* Does so only if one has. */
void apsis_workspace_check_files (ApsisWorkspace *self);
/* A cache for the main thread, ready for requests about the project as it is now. */
ApsisAssets *apsis_workspace_get_assets (ApsisWorkspace *self);

/* A gesture is a drag: one undo step called @label, during which only the current screen is compiled. Ending it without
 * @keep takes its edits back. */
void apsis_workspace_begin_gesture (ApsisWorkspace *self, const char *label);
void apsis_workspace_end_gesture (ApsisWorkspace *self, gboolean keep);
gboolean apsis_workspace_in_gesture (ApsisWorkspace *self);

/* The uid of the screen being designed; 0 only in a project with none. Changing it clears the selection. */
guint apsis_workspace_get_screen (ApsisWorkspace *self);
void apsis_workspace_set_screen (ApsisWorkspace *self, guint uid);

/* The way to the component that is being edited in place (see instance-path.h); empty on the screen itself. Changing it
 * clears the selection and notifies "screen". */
const GArray *apsis_workspace_get_path (ApsisWorkspace *self);
void apsis_workspace_set_path (ApsisWorkspace *self, const GArray *path);
/* That component, or else the screen: what holds the widgets that can be selected. */
const ApsisNode *apsis_workspace_get_holder (ApsisWorkspace *self);

/* The theme that the canvas shows, or NULL in a project with none. A name that is NULL or unknown means the first. */
const ApsisNode *apsis_workspace_get_theme (ApsisWorkspace *self);
void apsis_workspace_set_theme (ApsisWorkspace *self, const char *name);

/* The uids of the selected widgets, in the order they were chosen; valid until the next edit or selection. Widgets that
 * leave the project leave the selection. */
const guint *apsis_workspace_get_selection (ApsisWorkspace *self, guint *count);
void apsis_workspace_set_selection (ApsisWorkspace *self, const guint *uids, guint count);
/* Selects that one alone; 0 selects nothing. */
void apsis_workspace_select (ApsisWorkspace *self, guint uid);
gboolean apsis_workspace_is_selected (ApsisWorkspace *self, guint uid);

guint apsis_workspace_get_tint (ApsisWorkspace *self);
void apsis_workspace_set_tint (ApsisWorkspace *self, guint tint);

/* "design", "scripts", "assets", "display" or "run". A page is built when it is first shown. */
const char *apsis_workspace_get_page (ApsisWorkspace *self);
void apsis_workspace_show_page (ApsisWorkspace *self, const char *name);
/* Shows the page for any node; a widget's screen or component is shown and the widget selected. */
void apsis_workspace_reveal (ApsisWorkspace *self, guint uid);

/* The text of a file outside the project that is being edited, or NULL. Undo and Redo then work on that. */
GtkTextBuffer *apsis_workspace_get_text (ApsisWorkspace *self);
void apsis_workspace_set_text (ApsisWorkspace *self, GtkTextBuffer *text);

/* The message is plain text. */
void apsis_workspace_toast (ApsisWorkspace *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* With a button that activates a detailed action, such as "win.undo". */
void apsis_workspace_toast_action (ApsisWorkspace *self, const char *message, const char *button, const char *action);
