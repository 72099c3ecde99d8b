/* The font or picture that the Assets page is working on, which all the page's views share. Signal "changed" follows
 * whatever may change how it looks. */
#pragma once

#include "assets/assets.h"
#include "workspace/workspace.h"

#define APSIS_TYPE_SUBJECT (apsis_subject_get_type ())
G_DECLARE_FINAL_TYPE (ApsisSubject, apsis_subject, APSIS, SUBJECT, GObject)

ApsisSubject *apsis_subject_new (ApsisWorkspace *workspace);
ApsisWorkspace *apsis_subject_get_workspace (ApsisSubject *self);
const ApsisTarget *apsis_subject_get_target (ApsisSubject *self);
ApsisAssets *apsis_subject_get_assets (ApsisSubject *self);

/* NULL only in a project with no fonts or pictures. */
const ApsisNode *apsis_subject_get_node (ApsisSubject *self);
void apsis_subject_choose (ApsisSubject *self, guint uid);
/* Which frame of a picture is being worked on; the caller makes sure that there is such a one. */
guint apsis_subject_get_frame (ApsisSubject *self);
void apsis_subject_set_frame (ApsisSubject *self, guint frame);
/* The text for trying fonts out. */
const char *apsis_subject_get_sample (ApsisSubject *self);
void apsis_subject_set_sample (ApsisSubject *self, const char *text);

/* Borrowed: the project's text in @font. */
const char *apsis_subject_get_used (ApsisSubject *self, const ApsisNode *font);
/* The subject converted for the display, or NULL. */
ApsisImage *apsis_subject_dup_image (ApsisSubject *self);

/* Puts @node in its own place, as an undo step called @label. With @merge the step joins a like one just before. */
void apsis_subject_edit (ApsisSubject *self, const char *label, const ApsisNode *node, gboolean merge);

/* Calls @update with @view when that is mapped, and after each change while it is, if the subject has @role (or
 * always, for NULL). The view keeps the subject alive. */
typedef void (*ApsisUpdateFunc) (gpointer view, const ApsisNode *node);
void apsis_subject_follow (ApsisSubject *self, const char *role, gpointer view, ApsisUpdateFunc update);
