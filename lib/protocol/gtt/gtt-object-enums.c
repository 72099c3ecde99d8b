/* The vendor's names for the GTT25 commands' numbers. */
#include "protocol/gtt/gtt-object-enums.h"

#include "protocol/gtt/gtt-rows.h"

/* clang-format off */
const ApsisEnum apsis_gtt_property_id = {
  .name = "ePropertyID",
  .values = (const ApsisEnumValue[]){
    { "GTT25BaseObject_Protected", 256 }, { "GTT25VisualObject_Invalidated", 512 }, { "GTT25VisualObject_Left", 513 },
    { "GTT25VisualObject_Top", 514 }, { "GTT25VisualObject_Width", 515 }, { "GTT25VisualObject_Height", 516 },
    { "GTT25VisualObject_CanFocus", 517 }, { "GTT25VisualObject_HasFocus", 518 }, { "GTT25VisualObject_Enabled", 519 },
    { "GTT25Gauge_MinValue", 768 }, { "GTT25Gauge_MaxValue", 769 }, { "GTT25Gauge_Value", 770 },
    { "GTT25Gauge_StartAngle", 771 }, { "GTT25Gauge_EndAngle", 772 }, { "GTT25Gauge_NeedleColorR", 773 },
    { "GTT25Gauge_NeedleColorG", 774 }, { "GTT25Gauge_NeedleColorB", 775 }, { "GTT25Gauge_BackgroundR", 776 },
    { "GTT25Gauge_BackgroundG", 777 }, { "GTT25Gauge_BackgroundB", 778 }, { "GTT25Gauge_NeedleWidth", 779 },
    { "GTT25Gauge_BackgroundImage", 780 }, { "GTT25Gauge_AnimationSpeed", 781 }, { "GTT25Gauge_BaseRadius", 782 },
    { "GTT25Gauge_LabelFontObject", 783 }, { "GTT25Gauge_LabelR", 784 }, { "GTT25Gauge_LabelG", 785 },
    { "GTT25Gauge_LabelB", 786 }, { "GTT25Gauge_LabelText", 787 }, { "GTT25Gauge_LabelLeft", 788 },
    { "GTT25Gauge_LabelTop", 789 }, { "GTT25Gauge_LabelWidth", 790 }, { "GTT25Gauge_LabelHeight", 791 },
    { "GTT25Gauge_NeedleX", 792 }, { "GTT25Gauge_NeedleY", 793 }, { "GTT25Gauge_NeedleStartRadius", 795 },
    { "GTT25Gauge_NeedleEndRadius", 796 }, { "GTT25Gauge_NeedleLocation", 797 }, { "GTT25Gauge_NeedleMode", 798 },
    { "GTT25Gauge_NeedleWidthTip", 799 }, { "GTT25Gauge_LabelFontSize", 800 }, { "StrokePad_StrokeColorR", 1024 },
    { "StrokePad_StrokeColorG", 1025 }, { "StrokePad_StrokeColorB", 1026 }, { "StrokePad_ColorR", 1027 },
    { "StrokePad_ColorG", 1028 }, { "StrokePad_ColorB", 1029 }, { "StoryBoard_Duration", 1280 },
    { "StoryBoard_Loops", 1281 }, { "Rectangle_BackgroundR", 1536 }, { "Rectangle_BackgroundG", 1537 },
    { "Rectangle_BackgroundB", 1538 }, { "Condition_Value", 2048 }, { "Label_BackgroundR", 2304 },
    { "Label_BackgroundG", 2305 }, { "Label_BackgroundB", 2306 }, { "Label_ForegroundR", 2307 },
    { "Label_ForegroundG", 2308 }, { "Label_ForegroundB", 2309 }, { "Label_Text", 2310 }, { "Label_FontObject", 2311 },
    { "Label_HAlign", 2312 }, { "Label_VAlign", 2313 }, { "Label_FontSize", 2314 }, { "Label_ObjID_Background", 2315 },
    { "Label_Grayscale", 2316 }, { "Slider_BackgroundR", 2560 }, { "Slider_BackgroundG", 2561 },
    { "Slider_BackgroundB", 2562 }, { "Slider_ForegroundR", 2563 }, { "Slider_ForegroundG", 2564 },
    { "Slider_ForegroundB", 2565 }, { "Slider_Minimum", 2566 }, { "Slider_Maximum", 2567 }, { "Slider_Value", 2568 },
    { "Slider_LabelText", 2569 }, { "Slider_LabelFontObject", 2570 }, { "Slider_LabelR", 2571 },
    { "Slider_LabelG", 2572 }, { "Slider_LabelB", 2573 }, { "Slider_Style", 2574 },
    { "Slider_ObjID_NineForeGround", 2575 }, { "Slider_ObjID_NineBackGround", 2576 },
    { "Slider_ObjID_NineButton", 2577 }, { "Slider_ButtonWidth", 2578 }, { "Slider_ButtonHeight", 2579 },
    { "Slider_EnableTouch", 2580 }, { "Slider_Direction", 2581 }, { "Slider_TrackSize", 2582 },
    { "Slider_ObjID_Background", 2583 }, { "Slider_ObjID_BitmapForeGround", 2584 },
    { "Slider_ObjID_BitmapBackGround", 2585 }, { "Slider_ObjID_BitmapButton", 2586 }, { "Slider_ButtonR", 2587 },
    { "Slider_ButtonG", 2588 }, { "Slider_ButtonB", 2589 }, { "Slider_DrawButton", 2590 }, { "Slider_PadButton", 2591 },
    { "Slider_LabelFontSize", 2592 }, { "Slider_LabelOnButton", 2593 }, { "Slider_Origin", 2594 },
    { "Slider_Offset", 2595 }, { "Slider_ObjID_BitmapMask", 2596 }, { "TraceBinding_TraceSlot", 4096 },
    { "TraceBinding_Value", 4097 }, { "Button_BackgroundR", 5376 }, { "Button_BackgroundG", 5377 },
    { "Button_BackgroundB", 5378 }, { "Button_Text", 5379 }, { "Button_FontObject", 5380 },
    { "Button_ForegroundR", 5381 }, { "Button_ForegroundG", 5382 }, { "Button_ForegroundB", 5383 },
    { "Button_FontSize", 5384 }, { "Button_UpBitmap", 5385 }, { "Button_DownBitmap", 5386 },
    { "Button_FocusBitmap", 5387 }, { "Button_State", 5388 }, { "Button_ButtonType", 5389 },
    { "Button_DisabledBitmap", 5390 }, { "Button_ButtonGroup", 5391 }, { "Button_DisabledR", 5392 },
    { "Button_DisabledG", 5393 }, { "Button_DisabledB", 5394 }, { "Button_DownR", 5395 }, { "Button_DownG", 5396 },
    { "Button_DownB", 5397 }, { "Button_CornerRadius", 5398 }, { "GTTModule_Backlight", 6144 },
    { "DataSet_Mode", 6400 }, { "DataSet_Length", 6402 }, { "DataSet_DefaultValue", 6403 },
    { "DataSet_DataCount", 6404 }, { "Axis_Mode", 6912 }, { "Axis_MinValue", 6913 }, { "Axis_MaxValue", 6914 },
    { "Axis_Size", 6915 }, { "Axis_Dock", 6916 }, { "Axis_FontObject", 6917 }, { "Axis_FontSize", 6918 },
    { "Axis_LabelDataset", 6919 }, { "Axis_Orientation", 6920 }, { "Axis_FillType", 6921 }, { "Axis_BarPadding", 6922 },
    { "LinePlot_R", 7168 }, { "LinePlot_G", 7169 }, { "LinePlot_B", 7170 }, { "BarPlot_R", 7424 },
    { "BarPlot_G", 7425 }, { "BarPlot_B", 7426 }, { "BarPlot_PreferedWidth", 7427 }, { "BarPlot_AutoWidth", 7428 },
    { "GraphChart_ChildListObject", 7680 }, { "GraphChart_BackgroundR", 7681 }, { "GraphChart_BackgroundG", 7682 },
    { "GraphChart_BackgroundB", 7683 }, { "GraphChart_BackgroundBitmap", 7684 }, { "VisualBitmap_Source", 7936 },
    { "VisualBitmap_SourceIndex", 7937 }, { "Animation_Master", 8192 }, { "Animation_MasterMode", 8193 },
    { "Animation_CurrentBitmap", 8194 }, { "Animation_Loops", 8195 }, { "BasePlot_DataSource", 8448 },
    { "BasePlot_VerticalAxis", 8449 }, { "BasePlot_HorizontalAxis", 8450 }, { "TextDataSet_Mode", 8704 },
    { "TextDataSet_Length", 8706 }, { "TextDataSet_DefaultValue", 8707 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_object_type = {
  .name = "eObjectType",
  .values = (const ApsisEnumValue[]){
    { "Unknown", 0 }, { "GTT25BaseObject", 1 }, { "GTT25VisualObject", 2 }, { "GTT25Gauge", 3 }, { "StrokePad", 4 },
    { "StoryBoard", 5 }, { "Rectangle", 6 }, { "Trigger", 7 }, { "Condition", 8 }, { "Label", 9 }, { "Slider", 10 },
    { "DataBinding", 11 }, { "NineSlice", 12 }, { "Bitmap", 13 }, { "Font", 14 }, { "FileSystem", 15 },
    { "TraceBinding", 16 }, { "Button", 21 }, { "GTTModule", 24 }, { "DataSet", 25 }, { "ObjectList", 26 },
    { "Axis", 27 }, { "LinePlot", 28 }, { "BarPlot", 29 }, { "GraphChart", 30 }, { "VisualBitmap", 31 },
    { "Animation", 32 }, { "BasePlot", 33 }, { "TextDataSet", 34 }, { "EventGraph", 66 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_event_id = {
  .name = "eEventID",
  .values = (const ApsisEnumValue[]){
    { "GTT25BaseObject_OnPropertyChange", 257 }, { "GTT25VisualObject_OnKey", 512 }, { "Button_Click", 5376 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_easing = {
  .name = "eEasing",
  .values = (const ApsisEnumValue[]){
    { "Instant", 0 }, { "linearTween", 1 }, { "InQuaduration", 2 }, { "OutQuaduration", 3 }, { "InOutQuaduration", 4 },
    { "InCubic", 5 }, { "OutCubic", 6 }, { "InOutCubic", 7 }, { "InQuart", 8 }, { "OutQuart", 9 }, { "InOutQuart", 10 },
    { "InQuint", 10 }, { "OutQuint", 12 }, { "InOutQuint", 13 }, { "InSine", 14 }, { "OutSine", 15 },
    { "InOutSine", 16 }, { "InExponential", 17 }, { "OutExponential", 18 }, { "InOutExponential", 19 },
    { "InCircular", 20 }, { "OutCircular", 21 }, { "InOutCircular", 22 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_action = {
  .name = "eAction",
  .values = (const ApsisEnumValue[]){
    { "StartStoryBoard", 1 }, { "SetValue", 2 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_comparison = {
  .name = "eComparison",
  .values = (const ApsisEnumValue[]){
    { "Equal", 0 }, { "NOT_Equal", 1 }, { "Greater", 2 }, { "GreaterEqual", 3 }, { "Less", 4 }, { "LessEqual", 5 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_logical_comparison = {
  .name = "eLogicalComparison",
  .values = (const ApsisEnumValue[]){
    { "LogicalAnd", 0 }, { "LogicalOr", 1 }, { "LogicalXor", 2 }, { "LogicalAndNot", 3 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_direct_write_pixel_format = {
  .name = "eDirectWritePixelFormat",
  .values = (const ApsisEnumValue[]){
    { "rgb565", 0 }, { "i4", 1 }, { "i8", 2 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_event_node_type = {
  .name = "eEventNodeType",
  .values = (const ApsisEnumValue[]){
    { "SetValueText", 9 }, { "GetValueText", 10 }, { "Comparison", 11 }, { "AppendValueText", 12 }, { "Convert", 13 },
    { "Math", 14 }, { "RunClassicScript", 15 }, { "SetFocus", 16 }, { "SetObjectPropertyValue", 17 },
    { "GetObjectPropertyValue", 18 }, { "SendEventToHost", 19 },
    { 0 },
  },
};

const ApsisEnum apsis_gtt_event_node_socket = {
  .name = "eEventNodeSocket",
  .values = (const ApsisEnumValue[]){
    { "event_GTT25BaseObject_OnPropertyChange_Execute", 0 }, { "event_GTT25BaseObject_OnPropertyChange_EventID", 1 },
    { "event_GTT25BaseObject_OnPropertyChange_ObjectID", 2 },
    { "event_GTT25BaseObject_OnPropertyChange_PropertyID", 3 }, { "event_GTT25VisualObject_OnKey_Execute", 0 },
    { "event_GTT25VisualObject_OnKey_EventID", 1 }, { "event_GTT25VisualObject_OnKey_ObjectID", 2 },
    { "event_GTT25VisualObject_OnKey_Row", 3 }, { "event_GTT25VisualObject_OnKey_Col", 4 },
    { "event_GTT25VisualObject_OnKey_ScanCode", 5 }, { "event_GTT25VisualObject_OnKey_Down", 6 },
    { "EventGraph_SetValueText_input_Execute", 0 }, { "EventGraph_SetValueText_input_ObjectID", 1 },
    { "EventGraph_SetValueText_input_PropertyID", 2 }, { "EventGraph_SetValueText_input_Value", 3 },
    { "EventGraph_SetValueText_output_Execute", 0 }, { "EventGraph_GetValueText_input_Execute", 0 },
    { "EventGraph_GetValueText_input_ObjectID", 1 }, { "EventGraph_GetValueText_input_PropertyID", 2 },
    { "EventGraph_GetValueText_output_Execute", 0 }, { "EventGraph_GetValueText_output_Value", 1 },
    { "EventGraph_Comparison_input_Execute", 0 }, { "EventGraph_Comparison_input_ObjectIDA", 1 },
    { "EventGraph_Comparison_input_PropertyIDA", 2 }, { "EventGraph_Comparison_input_ObjectIDB", 3 },
    { "EventGraph_Comparison_input_PropertyIDB", 4 }, { "EventGraph_Comparison_input_Compare", 5 },
    { "EventGraph_Comparison_output_Execute", 0 }, { "EventGraph_Comparison_output_True", 1 },
    { "EventGraph_Comparison_output_False", 2 }, { "EventGraph_AppendValueText_input_Execute", 0 },
    { "EventGraph_AppendValueText_input_ObjectID", 1 }, { "EventGraph_AppendValueText_input_PropertyID", 2 },
    { "EventGraph_AppendValueText_input_Value", 3 }, { "EventGraph_AppendValueText_output_Execute", 0 },
    { "EventGraph_Convert_input_Execute", 0 }, { "EventGraph_Convert_input_InputU16", 1 },
    { "EventGraph_Convert_input_InputS16", 2 }, { "EventGraph_Convert_input_InputU8", 3 },
    { "EventGraph_Convert_input_InputFloat", 4 }, { "EventGraph_Convert_input_InputText", 5 },
    { "EventGraph_Convert_input_From", 6 }, { "EventGraph_Convert_input_To", 7 },
    { "EventGraph_Convert_output_Execute", 0 }, { "EventGraph_Convert_output_OutputU16", 1 },
    { "EventGraph_Convert_output_OutputS16", 2 }, { "EventGraph_Convert_output_OutputU8", 3 },
    { "EventGraph_Convert_output_OutputFloat", 4 }, { "EventGraph_Convert_output_OutputText", 5 },
    { "EventGraph_Math_input_Execute", 0 }, { "EventGraph_Math_input_Operation", 1 },
    { "EventGraph_Math_input_Input1", 2 }, { "EventGraph_Math_input_Input2", 3 },
    { "EventGraph_Math_output_Execute", 0 }, { "EventGraph_Math_output_Output", 1 },
    { "EventGraph_RunClassicScript_input_Execute", 0 }, { "EventGraph_RunClassicScript_input_ScriptName", 1 },
    { "EventGraph_RunClassicScript_output_Execute", 0 }, { "EventGraph_SetFocus_input_Execute", 0 },
    { "EventGraph_SetFocus_input_ObjectID", 1 }, { "EventGraph_SetFocus_output_Execute", 0 },
    { "EventGraph_SetObjectPropertyValue_input_Execute", 0 }, { "EventGraph_SetObjectPropertyValue_input_ObjectID", 1 },
    { "EventGraph_SetObjectPropertyValue_input_PropertyID", 2 }, { "EventGraph_SetObjectPropertyValue_input_Value", 3 },
    { "EventGraph_SetObjectPropertyValue_output_Execute", 0 }, { "EventGraph_GetObjectPropertyValue_input_Execute", 0 },
    { "EventGraph_GetObjectPropertyValue_input_ObjectID", 1 },
    { "EventGraph_GetObjectPropertyValue_input_PropertyID", 2 },
    { "EventGraph_GetObjectPropertyValue_output_Execute", 0 }, { "EventGraph_GetObjectPropertyValue_output_Value", 1 },
    { "EventGraph_SendEventToHost_input_Execute", 0 }, { "EventGraph_SendEventToHost_output_Execute", 0 },
    { "event_Button_Click_Execute", 0 }, { "event_Button_Click_EventID", 1 }, { "event_Button_Click_ObjectID", 2 },
    { "event_Button_Click_State", 3 },
    { 0 },
  },
};
/* clang-format on */
