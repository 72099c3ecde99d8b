/* The vendor's names for the classic GTT commands' numbers. */
#pragma once

#include "protocol/command.h"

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
