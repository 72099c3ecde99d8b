/* The family of widgets, and the group, which holds any of them. */
#include "compiler/widgets/widget-list.h"

#include "compiler/expand/design-kinds.h"
#include "compiler/widgets/widget.h"

#define ADDRESS_OF(kind) &(kind),

/* clang-format off */
const ApsisKind apsis_group_kind = {
  WIDGET_KIND ("group", N_ ("Group"), N_ ("Widgets that are moved, hidden and locked together."),
               .traits = APSIS_WIDGET_GROUP),
  .properties = (const ApsisProperty[]){ NAME_PROPERTY, WIDGETS_PROPERTY, END_GROUP },
};

const ApsisKind apsis_instance_kind = {
  WIDGET_KIND ("instance", N_ ("Instance"), N_ ("A component, placed. It follows every change to that."),
               .traits = APSIS_WIDGET_INSTANCE),
  .format = 2,
  .properties = (const ApsisProperty[]){
    PROPERTY (REFERENCE, "component", N_ ("Component"), N_ ("What it shows."), .refers = "component",
              .flags = APSIS_PROPERTY_REQUIRED),
    NAME_PROPERTY,
    SIZED_BOX (0, 0, 0, N_ ("In pixels; 0 is the component’s. Any other stretches its layout."), N_ ("Auto")),
    PROPERTY (LIST, "with", N_ ("Parameters"), N_ ("Values for the component’s parameters."),
              .family = &apsis_argument_family, .maximum = APSIS_MAX_PARAMETERS, .flags = APSIS_PROPERTY_HIDDEN),
    PROPERTY (INTS, "ids", N_ ("Ids"), N_ ("Those of its widgets, which Apsis keeps here."), RANGE (-1, 1023, 0),
              .flags = APSIS_PROPERTY_IDENTITY | APSIS_PROPERTY_HIDDEN),
    END_GROUP,
  },
};

const ApsisFamily apsis_widget_family = {
  .name = "widget", .style = APSIS_FAMILY_BY_TYPE,
  .kinds = (const ApsisKind *const[]){ APSIS_WIDGET_KINDS (ADDRESS_OF) NULL },
};

/* clang-format on */

gboolean
apsis_kind_name_is (const char *name, ApsisWidgetTraits traits)
{
  const ApsisKind *kind = name != NULL ? apsis_family_find (&apsis_widget_family, name) : NULL;

  return kind != NULL && apsis_kind_is (kind, traits);
}
