/* Every kind of widget. */
#pragma once

#include "compiler/widget-class.h"

/* In the palette's order. */
/* clang-format off */
#define APSIS_WIDGET_KINDS(EACH) \
  EACH (apsis_text_kind) \
  EACH (apsis_label_kind) \
  EACH (apsis_text_window_kind) \
  EACH (apsis_bargraph_kind) \
  EACH (apsis_strip_chart_kind) \
  EACH (apsis_gauge_kind) \
  EACH (apsis_indicator_kind) \
  EACH (apsis_button_kind) \
  EACH (apsis_toggle_kind) \
  EACH (apsis_slider_kind) \
  EACH (apsis_stepper_kind) \
  EACH (apsis_choice_kind) \
  EACH (apsis_list_kind) \
  EACH (apsis_menu_kind) \
  EACH (apsis_touch_region_kind) \
  EACH (apsis_key_kind) \
  EACH (apsis_line_kind) \
  EACH (apsis_polyline_kind) \
  EACH (apsis_rectangle_kind) \
  EACH (apsis_ellipse_kind) \
  EACH (apsis_triangle_kind) \
  EACH (apsis_gradient_kind) \
  EACH (apsis_picture_kind) \
  EACH (apsis_nine_slice_kind) \
  EACH (apsis_animation_kind) \
  EACH (apsis_placed_script_kind) \
  EACH (apsis_instance_kind) \
  EACH (apsis_group_kind)
/* clang-format on */

#define APSIS_DECLARE_KIND(kind) extern const ApsisKind kind;
APSIS_WIDGET_KINDS (APSIS_DECLARE_KIND)

/* Their role is "widget". */
extern const ApsisFamily apsis_widget_family;
/* For the .kind of a binding or a variable, which may be NULL: whether that names a widget with any of @traits. */
gboolean apsis_kind_name_is (const char *name, ApsisWidgetTraits traits);
