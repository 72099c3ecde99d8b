/* What the self-test draws on a GLK. */
#include "device/glk/selftest-glk.h"

static const char opening[] = "ClearScreen(); SetDrawingColour(1);";
static const ApsisDrawing drawings[] = {
  { "pixels", "DrawPixel(0, 0); DrawPixel(47, 31);" },
  { "lines", "DrawLine(0, 0, 40, 7); DrawLine(3, 30, 9, 4); ContinueLine(47, 20); DrawLine(46, 31, 20, 24);" },
  { "rectangles", "DrawRectangle(1, 1, 1, 20, 12); DrawFilledRectangle(1, 24, 4, 44, 28);" },
  { "rounded rectangles", "DrawRoundedRectangle(1, 1, 22, 30, 6); DrawFilledRoundedRectangle(25, 1, 46, 30, 5);" },
  { "circles", "DrawCircle(11, 15, 10); DrawFilledCircle(35, 15, 7);" },
  { "ellipses", "DrawEllipse(23, 7, 20, 6); DrawFilledEllipse(23, 23, 13, 7);" },
  { "scrolling", "DrawFilledRectangle(1, 4, 4, 12, 12); ScrollScreen(0, 0, 30, 20, 5, -2);" },
  { "bar graphs",
    "InitBarGraph(0, Right, 2, 2, 41, 8); DrawBarGraph(0, 10); InitBarGraph(1, Up, 2, 12, 9, 30); DrawBarGraph(1, 255);" },
  { "strip charts",
    "InitStripChart(0, 2, 2, 45, 29, 0, 100, 4, 1, 0); UpdateStripChart(0, 10); UpdateStripChart(0, 100); UpdateStripChart(0, 40);" },
};

const ApsisSelftestMethods apsis_glk_selftest_methods = {
  .opening = opening,
  .drawings = drawings,
  .n_drawings = G_N_ELEMENTS (drawings),
};
