/* What the files of GTT rows share. Opcodes are decimal, as the vendor writes them. */
#pragma once

#include "protocol/gtt/gtt.h"
#include "protocol/rows.h"

#define RGB U8 ("R"), U8 ("G"), U8 ("B")
#define SLOT(name, kind) U8 (name, .refers = APSIS_REFERS_##kind)
#define PATH(name, kind) STRING (name, .refers = APSIS_REFERS_##kind)
#define RESULT U8 ("Result", .values = &apsis_gtt_status_codes)

#define GTT25(class, method) BYTES (APSIS_GTT_MESSAGE_GTT25, class, method), .since = FIRMWARE (2, 7)
#define GTT25_RESULT U16 ("Gtt25CommandID"), RESULT
#define OBJECT U16 ("ObjectID")
#define PROPERTY(name) U16 (name, .values = &apsis_gtt_property_id)

extern const ApsisCommand apsis_gtt_module_rows[];
extern const ApsisCommand apsis_gtt_communication_rows[];
extern const ApsisCommand apsis_gtt_output_rows[];
extern const ApsisCommand apsis_gtt_drawing_rows[];
extern const ApsisCommand apsis_gtt_screen_rows[];
extern const ApsisCommand apsis_gtt_text_rows[];
extern const ApsisCommand apsis_gtt_font_rows[];
extern const ApsisCommand apsis_gtt_label_rows[];
extern const ApsisCommand apsis_gtt_picture_rows[];
extern const ApsisCommand apsis_gtt_animation_rows[];
extern const ApsisCommand apsis_gtt_bar_rows[];
extern const ApsisCommand apsis_gtt_trace_rows[];
extern const ApsisCommand apsis_gtt_keypad_rows[];
extern const ApsisCommand apsis_gtt_touch_rows[];
extern const ApsisCommand apsis_gtt_script_rows[];
extern const ApsisCommand apsis_gtt_file_rows[];
extern const ApsisCommand apsis_gtt_object_rows[];
extern const ApsisCommand apsis_gtt_property_rows[];

extern const ApsisEnum apsis_gtt_property_id;
extern const ApsisEnum apsis_gtt_module;
extern const ApsisEnum apsis_gtt_on_off;
extern const ApsisEnum apsis_gtt_channel;
extern const ApsisEnum apsis_gtt_flow_control;
extern const ApsisEnum apsis_gtt_comms_flags;
extern const ApsisEnum apsis_gtt_gpo_setting;
extern const ApsisEnum apsis_gtt_indicator_state;
extern const ApsisEnum apsis_gtt_feedback;
extern const ApsisEnum apsis_gtt_enable;
extern const ApsisEnum apsis_gtt_panel_orientation;
extern const ApsisEnum apsis_gtt_pixel_format;
extern const ApsisEnum apsis_gtt_control_character_mode;
extern const ApsisEnum apsis_gtt_font_render_type;
extern const ApsisEnum apsis_gtt_anchor_type;
extern const ApsisEnum apsis_gtt_font_align_vertical;
extern const ApsisEnum apsis_gtt_font_align_horizontal;
extern const ApsisEnum apsis_gtt_activation;
extern const ApsisEnum apsis_gtt_buffers;
extern const ApsisEnum apsis_gtt_animation_state;
extern const ApsisEnum apsis_gtt_bargraph_orientation;
extern const ApsisEnum apsis_gtt_trace_style;
extern const ApsisEnum apsis_gtt_keypad_repeat_mode;
extern const ApsisEnum apsis_gtt_auto_backlight;
extern const ApsisEnum apsis_gtt_touch_reporting_type;
extern const ApsisEnum apsis_gtt_calibration_result;
extern const ApsisEnum apsis_gtt_restore_result;
extern const ApsisEnum apsis_gtt_slider_styles;
extern const ApsisEnum apsis_gtt_object_type;
extern const ApsisEnum apsis_gtt_event_id;
extern const ApsisEnum apsis_gtt_easing;
extern const ApsisEnum apsis_gtt_action;
extern const ApsisEnum apsis_gtt_comparison;
extern const ApsisEnum apsis_gtt_logical_comparison;
extern const ApsisEnum apsis_gtt_direct_write_pixel_format;
extern const ApsisEnum apsis_gtt_event_node_type;
extern const ApsisEnum apsis_gtt_event_node_socket;
