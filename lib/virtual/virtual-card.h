/* Finding a GTT's card in a folder, and the model that it was made for. */
#pragma once

#include "formats/storage.h"
#include "target/target.h"

/* @folder, unless it has no start script and its `Output` or `card` folder has, as a GTT Designer project's and an
 * export's do. */
char *apsis_virtual_card_find (const char *folder);
/* A card does not name its model, so this gives the one whose screen a picture on it fills, upright or turned. Of
 * several, @usual (or NULL) is taken if it is one. FALSE, with the largest model, if no picture fills any. */
gboolean apsis_virtual_card_guess_target (const ApsisStorage *card, const char *usual, ApsisTarget *target);
