/* What the files behind apsis.h share. */
#pragma once

#include "api/apsis.h"
#include "bundle/bundle.h"

struct ApsisDesign
{
  ApsisBundle *bundle;
  char *path; /* absolute */
};

/* Hands @failure, which may hold NULL, to the caller as text, and clears it. Returns whether all went well. */
bool apsis_api_finish (GError **failure, char **error);
uint8_t *apsis_api_pixels (const ApsisSurface *surface);
