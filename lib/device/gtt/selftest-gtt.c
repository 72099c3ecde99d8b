/* What the self-test draws on a GTT. */
#include "device/gtt/selftest-gtt.h"

static const char opening[] =
    "SetManualFlush(0); StopAllAnimations(); SetBackgroundDrawingColor(0, 0, 0); ClearScreen(); SetDrawingColor(255, 255, 255);";
static const ApsisDrawing drawings[] = {
  { "pixels", "SetPixel(0, 0); SetDrawingColor(200, 100, 50); SetPixel(47, 31);" },
  { "lines", "DrawLine(0, 0, 40, 7); DrawLine(3, 30, 9, 4); ContinueLine(47, 20); DrawLine(46, 31, 20, 24);" },
  { "rectangles", "DrawRectangle(1, 1, 20, 12); FillRectangle(24, 4, 20, 24);" },
  { "rounded rectangles", "DrawRoundedRectangle(1, 1, 22, 30, 6); FillRoundedRectangle(25, 1, 22, 30, 5);" },
  { "circles", "DrawCircle(11, 15, 10); FillCircle(35, 15, 7);" },
  { "ellipses", "DrawEllipse(23, 7, 20, 6); FillEllipse(23, 23, 13, 7);" },
  { "triangles", "DrawTriangle(1, 1, 20, 8, 6, 30); FillTriangle(26, 30, 46, 24, 33, 2);" },
  { "scrolling", "FillRectangle(4, 4, 9, 9); Scroll(0, 0, 30, 20, 5, -2);" },
  { "bar graphs", "DefinePlainBarGraph(0, 0, 100, 2, 2, 40, 8, 255, 255, 255, 0, 0, 255, 1); UpdateValue(0, 30);" },
  { "traces",
    "InitializeTrace(0, 2, 2, 44, 28, 0, 100, 4, 1, 255, 255, 255); UpdateTrace(0, 10); UpdateTrace(0, 100); UpdateTrace(0, 40);" },
};

const ApsisSelftestMethods apsis_gtt_selftest_methods = {
  .opening = opening,
  .drawings = drawings,
  .n_drawings = G_N_ELEMENTS (drawings),
};
