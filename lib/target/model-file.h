/* Reading one model file. */
#pragma once

#include "target/model.h"

/* The model and then its variants. An error names the group and key; the caller adds the file. */
GPtrArray *apsis_model_file_parse (const char *text, const char *path, GError **error);
void apsis_model_free (ApsisModel *model);
