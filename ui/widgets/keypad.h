/* A model's keys, as buttons that can be held down. Signal: "key" (an ApsisKey's index, whether it is down). */
#pragma once

#include "target/model.h"

#include <gtk/gtk.h>

#define APSIS_TYPE_KEYS (apsis_keys_get_type ())
G_DECLARE_FINAL_TYPE (ApsisKeys, apsis_keys, APSIS, KEYS, GtkWidget)

void apsis_keys_set_model (ApsisKeys *self, const ApsisModel *model);
/* Borrowed; NULL if the model has no such key. */
GtkWidget *apsis_keys_get_button (ApsisKeys *self, guint index);
/* Makes a key look pressed, with no signal. */
void apsis_keys_mark (ApsisKeys *self, guint index, gboolean down);
/* Presses the key that a keyboard's @keyval stands for: a letter, an arrow or Return. FALSE if there is none. */
gboolean apsis_keys_type (ApsisKeys *self, guint keyval, gboolean down);
void apsis_keys_release_all (ApsisKeys *self);
