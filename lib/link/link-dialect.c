/* Choosing the table for a display. */
#include "link/link-dialect.h"

#include "link/link-glk.h"
#include "link/link-gtt.h"

const ApsisLinkDialect *
apsis_link_dialect (ApsisDialect dialect)
{
  static const ApsisLinkDialect *const dialects[] = {
    [APSIS_DIALECT_GLK] = &apsis_glk_link,
    [APSIS_DIALECT_GTT] = &apsis_gtt_link,
  };

  return dialects[dialect];
}
