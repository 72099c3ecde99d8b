/* The vendor's names for the classic GTT commands' numbers. */
#include "protocol/gtt/gtt-enums.h"

#include "protocol/gtt/gtt-rows.h"

/* clang-format off */
const ApsisEnum apsis_gtt_status_codes = {
  .name = "eStatusCode",
  .values = (const ApsisEnumValue[]){
    { "FileNotFound", 0 }, { "InvalidBitmapFileFormat", 1 }, { "Invalid9SliceMetrics", 2 }, { "Invalid9SliceIndex", 3 },
    { "InvalidBitmapIndex", 4 }, { "InvalidBargraphIndex", 5 }, { "InvalidAnimationIndex", 6 },
    { "InvalidAnimationFileFormat", 7 }, { "InvalidFontIndex", 8 }, { "InvalidCommandParameters", 9 },
    { "DisplayisOUTofRAM", 10 }, { "InvalidRegionFileFormat", 11 }, { "InvalidTouchCalibration", 12 },
    { "SuccessfulTouchCalibration", 13 }, { "InvalidFileFormat", 14 }, { "InvalidTraceIndex", 15 },
    { "InvalidTouchRegion", 16 }, { "InvalidLabelIndex", 17 }, { "ObjectNotFound", 128 }, { "PropertyNotFound", 129 },
    { "InvalidPropertyType", 130 }, { "InvalidObjectType", 131 }, { "InvalidIndex", 132 }, { "Success", 254 },
    { "UnknownException", 255 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_module = {
  .name = "eModule",
  .values = (const ApsisEnumValue[]){
    { "GTT35A", 37638 }, { "GTT38A", 37648 }, { "GTT43A", 37633 }, { "GTT50A", 37634 }, { "GTT57A", 37635 },
    { "GTT70A", 37636 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_on_off = {
  .name = "eOnOff",
  .values = (const ApsisEnumValue[]){
    { "Off", 0 }, { "On", 1 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_channel = {
  .name = "eChannel",
  .values = (const ApsisEnumValue[]){
    { "None", 0 }, { "Serial", 1 }, { "I2C", 2 }, { "USBMassStorage", 3 }, { "CAN", 4 }, { "SPI", 5 },
    { "Current", 255 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_flow_control = {
  .name = "eFlowControl",
  .values = (const ApsisEnumValue[]){
    { "Off", 0 }, { "RTSCTS", 1 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_comms_flags = {
  .name = "eCommsFlags",
  .values = (const ApsisEnumValue[]){
    { "None", 0 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_gpo_setting = {
  .name = "eGPOSetting",
  .values = (const ApsisEnumValue[]){
    { "On", 1 }, { "Off", 0 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_indicator_state = {
  .name = "eIndicatorState",
  .values = (const ApsisEnumValue[]){
    { "Off", 0 }, { "Green", 1 }, { "Red", 2 }, { "Yellow", 3 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_feedback = {
  .name = "eKeypadInputOutputType",
  .values = (const ApsisEnumValue[]){
    { "None", 0 }, { "OutputBeep", 1 }, { "OutputMotor", 2 }, { "InputKeypad", 4 }, { "InputTouch", 8 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_enable = {
  .name = "eEnable",
  .values = (const ApsisEnumValue[]){
    { "Disable", 0 }, { "Enable", 1 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_panel_orientation = {
  .name = "ePanelOrientation",
  .values = (const ApsisEnumValue[]){
    { "Landscape", 0 }, { "PortraitClockwise", 1 }, { "LandscapeFlipped", 2 }, { "PortraitCounterClockwise", 3 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_pixel_format = {
  .name = "ePixelFormat",
  .values = (const ApsisEnumValue[]){
    { "RGB16", 0 }, { "RGB24", 1 }, { "BGR24", 3 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_control_character_mode = {
  .name = "eControlCharacterMode",
  .values = (const ApsisEnumValue[]){
    { "Unix", 0 }, { "Windows", 1 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_font_render_type = {
  .name = "eFontRenderType",
  .values = (const ApsisEnumValue[]){
    { "Grayscale", 0 }, { "Monochrome", 1 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_anchor_type = {
  .name = "eAnchorType",
  .values = (const ApsisEnumValue[]){
    { "UpperLeft", 0 }, { "BaseLine", 1 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_font_align_vertical = {
  .name = "eFontAlignVertical",
  .values = (const ApsisEnumValue[]){
    { "Top", 0 }, { "Bottom", 1 }, { "Center", 2 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_font_align_horizontal = {
  .name = "eFontAlignHorizontal",
  .values = (const ApsisEnumValue[]){
    { "Left", 0 }, { "Right", 1 }, { "Center", 2 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_activation = {
  .name = "eActivation",
  .values = (const ApsisEnumValue[]){
    { "Inactive", 0 }, { "Active", 1 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_buffers = {
  .name = "eBuffers",
  .values = (const ApsisEnumValue[]){
    { "Animations", 0 }, { "Bitmaps", 1 }, { "NineSlices", 2 }, { "Fonts", 3 }, { "Labels", 4 }, { "Traces", 5 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_animation_state = {
  .name = "eAnimationState",
  .values = (const ApsisEnumValue[]){
    { "Paused", 0 }, { "Playing", 1 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_bargraph_orientation = {
  .name = "eBargraphOrientation",
  .values = (const ApsisEnumValue[]){
    { "BottomToTop", 0 }, { "LeftToRight", 1 }, { "RightToLeft", 2 }, { "TopToBottom", 3 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_trace_style = {
  .name = "eTraceTypeandDirection",
  .values = (const ApsisEnumValue[]){
    { "Bar", 0 }, { "Line", 1 }, { "Step", 2 }, { "Box", 3 }, { "BottomLeft", 0 }, { "ShiftTowardOrigin", 0 },
    { "LeftUp", 16 }, { "TopRight", 32 }, { "RightDown", 48 }, { "BottomRight", 64 }, { "ShiftAwayFromOrigin", 128 },
    { "LeftDown", 80 }, { "TopLeft", 96 }, { "RightUp", 112 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_keypad_repeat_mode = {
  .name = "eKeypadRepeatMode",
  .values = (const ApsisEnumValue[]){
    { "Off", 0 }, { "Hold", 1 }, { "Typematic", 2 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_auto_backlight = {
  .name = "eAutoBacklight",
  .values = (const ApsisEnumValue[]){
    { "TransmitKeyNoLightChange", 0 }, { "TransmitKeyLightBacklight", 1 }, { "OmitKeyNoLightChange", 8 },
    { "OmitKeyLightBacklight", 9 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_touch_reporting_type = {
  .name = "eTouchReportingType",
  .values = (const ApsisEnumValue[]){
    { "RegionNone", 0 }, { "RegionDown", 1 }, { "RegionUp", 2 }, { "RegionUpDown", 3 }, { "RegionMove", 4 },
    { "RegionMoveDown", 5 }, { "RegionMoveUp", 6 }, { "RegionMoveUpDown", 7 }, { "CoordNone", 8 }, { "CoordDown", 9 },
    { "CoordUp", 10 }, { "CoordUpDown", 11 }, { "CoordMove", 12 }, { "CoordMoveDown", 13 }, { "CoordMoveUp", 14 },
    { "CoordMoveUpDown", 15 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_calibration_result = {
  .name = "eCalibrationErrorCode",
  .values = (const ApsisEnumValue[]){
    { "CalibrationSuccessful", 1 }, { "CalibrationInvalid", 12 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_restore_result = {
  .name = "eRestoreCalibrationErrorCode",
  .values = (const ApsisEnumValue[]){
    { "RestoreCalibrationInvalid", 0 }, { "RestoreCalibrationSuccessful", 1 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_slider_styles = {
  .name = "eSliderStyles",
  .values = (const ApsisEnumValue[]){
    { "Vertical", 0 }, { "Horizontal", 1 },
    { 0 },
  },
};
/* clang-format on */
