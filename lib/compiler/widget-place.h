/* Moving and stretching widgets, whatever their kind. */
#pragma once

#include "compiler/widget-class.h"

void apsis_widget_move (ApsisNode **widget, int dx, int dy);
/* Moves and stretches it as @from becomes @to. For one widget, @from is its apsis_bundle_screen_box(). */
void apsis_widget_reshape (ApsisNode **widget, ApsisRect from, ApsisRect to);
/* The same for one of several, whose size follows its contents if it did before. A side of 0 in @from only moves it. */
void apsis_widget_carry (ApsisNode **widget, ApsisRect from, ApsisRect to);
