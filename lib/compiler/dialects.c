/* The table of each dialect. */
#include "compiler/dialects.h"

#include "compiler/glk/glk-actions.h"
#include "compiler/glk/glk-artwork.h"
#include "compiler/glk/glk-controls.h"
#include "compiler/glk/glk-line.h"
#include "compiler/glk/glk-screens.h"
#include "compiler/glk/glk-settings.h"
#include "compiler/gtt/gtt-actions.h"
#include "compiler/gtt/gtt-artwork.h"
#include "compiler/gtt/gtt-controls.h"
#include "compiler/gtt/gtt-line.h"
#include "compiler/gtt/gtt-screens.h"
#include "compiler/gtt/gtt-settings.h"

static const ApsisDialectTable tables[] = {
  [APSIS_DIALECT_GLK] = { .id = APSIS_DIALECT_GLK,
                          .screens = &apsis_glk_screen_ops,
                          .actions = &apsis_glk_action_ops,
                          .settings = &apsis_glk_setting_ops,
                          .controls = &apsis_glk_control_ops,
                          .artwork = &apsis_glk_artwork_ops,
                          .line = &apsis_glk_line_ops },
  [APSIS_DIALECT_GTT] = { .id = APSIS_DIALECT_GTT,
                          .screens = &apsis_gtt_screen_ops,
                          .actions = &apsis_gtt_action_ops,
                          .settings = &apsis_gtt_setting_ops,
                          .controls = &apsis_gtt_control_ops,
                          .artwork = &apsis_gtt_artwork_ops,
                          .line = &apsis_gtt_line_ops },
};

const ApsisDialectTable *
apsis_dialect_table (ApsisDialect dialect)
{
  return &tables[dialect];
}
