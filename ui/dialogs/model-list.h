/* Chooses a target from a searchable list of models, or by asking a connected display. Signal: "changed". */
#pragma once

#include "target/target.h"

#include <gtk/gtk.h>

#define APSIS_TYPE_MODEL_LIST (apsis_model_list_get_type ())
G_DECLARE_FINAL_TYPE (ApsisModelList, apsis_model_list, APSIS, MODEL_LIST, GtkBox)

void apsis_model_list_set_target (ApsisModelList *self, const ApsisTarget *target);
const ApsisTarget *apsis_model_list_get_target (ApsisModelList *self);
/* What is asked for. The target has it only if it can turn; apsis_model_list_set_target() leaves it alone. */
void apsis_model_list_set_orientation (ApsisModelList *self, ApsisOrientation orientation);
ApsisOrientation apsis_model_list_get_orientation (ApsisModelList *self);

/* "240 × 128, monochrome, touch" */
char *apsis_model_summarise (const ApsisModel *model);
