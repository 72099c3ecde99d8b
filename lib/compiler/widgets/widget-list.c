/* The family of widgets, and the group, which holds any of them. */
#include "compiler/widgets/widget-list.h"

#include "compiler/widgets/widget.h"

#define ADDRESS_OF(kind) &(kind),

/* clang-format off */
const ApsisKind apsis_group_kind = {
  WIDGET_KIND ("group", N_ ("Group"), N_ ("Widgets that are moved, hidden and locked together."),
               .traits = APSIS_WIDGET_GROUP),
  .properties = (const ApsisProperty[]){ NAME_PROPERTY, WIDGETS_PROPERTY, END_WIDGET },
};

const ApsisFamily apsis_widget_family = {
  .name = "widget", .style = APSIS_FAMILY_BY_TYPE,
  .kinds = (const ApsisKind *const[]){ APSIS_WIDGET_KINDS (ADDRESS_OF) NULL },
};

/* clang-format on */
