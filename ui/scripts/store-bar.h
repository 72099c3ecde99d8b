/* The bar above a script: its id, “Run at power-up” and “Store on the Display”. */
#pragma once

#include "scripts/source.h"

#define APSIS_TYPE_STORE_BAR (apsis_store_bar_get_type ())
G_DECLARE_FINAL_TYPE (ApsisStoreBar, apsis_store_bar, APSIS, STORE_BAR, GtkBox)

/* Call it again whenever @source, which may be NULL, has been checked. */
void apsis_store_bar_show (ApsisStoreBar *self, ApsisScriptSource *source);
