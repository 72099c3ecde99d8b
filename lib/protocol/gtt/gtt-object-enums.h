/* The vendor's names for the GTT25 commands' numbers. */
#pragma once

#include "protocol/command.h"

extern const ApsisEnum apsis_gtt_property_id;
extern const ApsisEnum apsis_gtt_object_type;
extern const ApsisEnum apsis_gtt_event_id;
extern const ApsisEnum apsis_gtt_easing;
extern const ApsisEnum apsis_gtt_action;
extern const ApsisEnum apsis_gtt_comparison;
extern const ApsisEnum apsis_gtt_logical_comparison;
extern const ApsisEnum apsis_gtt_direct_write_pixel_format;
extern const ApsisEnum apsis_gtt_event_node_type;
extern const ApsisEnum apsis_gtt_event_node_socket;
