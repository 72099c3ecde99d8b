/* What a widget's file needs: the rows that property tables share, and help with bindings.
 *
 * Most widgets only paint. One that drives an object of the display's own keeps a way for each dialect, in a small
 * table that is indexed by build->dialect->id. */
#pragma once

#include "compiler/dialect-table.h"
#include "compiler/lowering/action-code.h"
#include "compiler/lowering/control-code.h"
#include "compiler/lowering/drawing-code.h"
#include "compiler/paint/paint.h"
#include "compiler/paint/stored-pictures.h"
#include "compiler/paint/text-block.h"
#include "compiler/problems.h"
#include "compiler/properties.h"
#include "compiler/values/value-kinds.h"

void apsis_widget_compile (ApsisBuild *build, const ApsisNode *node);

/* The present widget's id; or -1, after reporting why it has none. */
int apsis_widget_id (ApsisBuild *build);
/* What the present widget's "variable" names, or NULL. */
const ApsisDeclaration *apsis_widget_variable (ApsisBuild *build);
ApsisBake apsis_widget_bake (const ApsisNode *node);
/* The present widget's "text", "font", "colour", and alignment if it has any, in @box. */
ApsisTextBlock apsis_widget_text (ApsisBuild *build, ApsisRect box);
/* The colours of text with TEXT_LOOK_PROPERTIES. Returns the background. */
ApsisColour apsis_widget_text_colours (ApsisBuild *build, ApsisTextBlock *block);
/* The picture that its "image" names, after reporting that it needs one. */
const ApsisNode *apsis_widget_needs_image (ApsisBuild *build);
/* Bakes the part of the widget's box that is on the screen, and returns the id under which the screen has it. */
int apsis_keep_baked (ApsisBuild *build, ApsisArtFunc art, gconstpointer data);
/* What the screen shows at the middle of @box. */
ApsisColour apsis_colour_beneath (ApsisBuild *build, ApsisRect box);
/* The present instrument's colour @key; or without colour, what stands out from most of what lies beneath it. */
ApsisColour apsis_widget_ink (ApsisBuild *build, const char *key);

/* Gives the present widget a binding, which it keeps, with its "min", "max" and "value" if it has those. */
ApsisBinding *apsis_bind (ApsisBuild *build, ApsisValueType type, int id);
/* Binds the present widget's box as a region, and returns its id; or -1 if it cannot be one. */
int apsis_region_begin (ApsisBuild *build, ApsisInputType input);
/* What is emitted between these two becomes @part of the binding, and not of the widget's own bytes. */
void apsis_template_begin (ApsisBuild *build);
void apsis_template_end (ApsisBuild *build, GBytes **part);
/* Ends with a command whose last parameter is an empty string: the text goes between .before and that string's NUL. */
void apsis_template_end_before_nul (ApsisBuild *build);
/* GTT: ends by printing the text in @line, in the block's font and colour. What does not fit is not seen. */
void apsis_template_print_line (ApsisBuild *build, const ApsisTextBlock *block, ApsisRect line);
/* Reports a font that a GTT cannot load, and in which it therefore cannot write what changes. */
gboolean apsis_font_takes_values (ApsisBuild *build, const ApsisTextFont *font);
/* Makes the parameter @name of @command, which was emitted last, a slot. The parameters must all be numbers. */
void apsis_template_slot (ApsisBuild *build, const ApsisCommand *command, const char *name, ApsisSlot slot);
/* Makes what is emitted next part of what a display on its own needs to answer the widget, until apsis_alone_end().
 * FALSE, and then nothing is to be emitted, where only a host will show this piece. */
gboolean apsis_alone_begin (ApsisBuild *build);
void apsis_alone_end (ApsisBuild *build);
/* Gives the present binding its .alone, with the same range. */
ApsisBinding *apsis_bind_alone (ApsisBuild *build, ApsisValueType type);
/* Whether the present widget is to be one of the display's own objects, which @command makes. */
gboolean apsis_widget_is_native (ApsisBuild *build, ApsisCommandId command);
/* The lines that the present widget is known to show, composed: its own, and its variable's captions and phrases. */
GStrv apsis_widget_list_known_texts (ApsisBuild *build);
/* Makes the present binding's text fit @room pixels of @font, or with 0 any width. */
void apsis_bind_font (ApsisBuild *build, ApsisTextFont *font, int room);
/* The numbers that a display's object is given for the binding's range: the user's own where those are whole and lie
 * from @lowest up, with at least @steps between them. */
ApsisSlot apsis_binding_scale (const ApsisBinding *binding, int lowest, int steps);

/* clang-format off */
#define WIDGET_KIND(key, title, sentence, ...) \
  .name = key, .role = "widget", .label = (title), .help = (sentence), .icon = "apsis-" key "-symbolic", \
  .behaviour = &(const ApsisWidgetClass){ __VA_ARGS__ }

#define X_PROPERTY(key, title, sentence) \
  PROPERTY (INT, key, title, sentence, IN_PLACE, RANGE (-APSIS_MAX_COORDINATE, APSIS_MAX_COORDINATE, 0), \
            .flags = APSIS_PROPERTY_HORIZONTAL)
#define Y_PROPERTY(key, title, sentence) \
  PROPERTY (INT, key, title, sentence, IN_PLACE, RANGE (-APSIS_MAX_COORDINATE, APSIS_MAX_COORDINATE, 0), \
            .flags = APSIS_PROPERTY_VERTICAL)
#define POSITION_PROPERTIES \
  X_PROPERTY ("x", N_ ("X"), N_ ("Its left edge, in pixels from 0.")), \
  Y_PROPERTY ("y", N_ ("Y"), N_ ("Its top edge, in pixels from 0."))
#define SIZED_BOX(least, usual_width, usual_height, sentence, word) \
  POSITION_PROPERTIES, \
  PROPERTY (INT, "width", N_ ("Width"), sentence, IN_PLACE, RANGE (least, APSIS_MAX_COORDINATE, usual_width), \
            .flags = APSIS_PROPERTY_HORIZONTAL, .unset = (word)), \
  PROPERTY (INT, "height", N_ ("Height"), sentence, IN_PLACE, RANGE (least, APSIS_MAX_COORDINATE, usual_height), \
            .flags = APSIS_PROPERTY_VERTICAL, .unset = (word))
#define BOX_PROPERTIES(width, height) NAME_PROPERTY, SIZED_BOX (1, width, height, N_ ("In pixels."), NULL)
#define FREE_BOX_PROPERTIES \
  NAME_PROPERTY, SIZED_BOX (0, 0, 0, N_ ("In pixels; 0 is what its contents take."), N_ ("Auto"))
#define POINTS_PROPERTY(sentence) \
  PROPERTY (INTS, "points", N_ ("Points"), sentence, IN_PLACE, \
            RANGE (-APSIS_MAX_COORDINATE, APSIS_MAX_COORDINATE, 0), \
            .flags = APSIS_PROPERTY_HORIZONTAL | APSIS_PROPERTY_VERTICAL)

#define COLOUR_PROPERTY(key, title, sentence, usual, ...) \
  PROPERTY (COLOUR, key, title, sentence, IN_LOOK, .default_text = (usual), __VA_ARGS__)
#define CLEAR .flags = APSIS_PROPERTY_CLEAR
#define SOLID .flags = 0
#define IN_COLOUR .needs = APSIS_CAN_COLOUR
#define IMAGE_PROPERTY(key, title, sentence) PROPERTY (REFERENCE, key, title, sentence, IN_LOOK, .refers = "image")
#define RADIUS_PROPERTY(usual, ...) \
  PROPERTY (INT, "radius", N_ ("Corner radius"), N_ ("0 gives square corners."), IN_LOOK, RANGE (0, 1000, usual), \
            .flags = APSIS_PROPERTY_VERTICAL, __VA_ARGS__)
#define THICKNESS_PROPERTY \
  PROPERTY (INT, "thickness", N_ ("Thickness"), N_ ("Of the line, in pixels."), IN_LOOK, RANGE (1, 100, 1))
#define BAKE_PROPERTY \
  PROPERTY (CHOICE, "bake", N_ ("Drawn with"), \
            N_ ("Commands need no storage; a stored picture has smooth edges on a colour display."), IN_DISPLAY, \
            CHOICES ({ "auto", N_ ("Automatic") }, { "commands", N_ ("Commands") }, { "picture", N_ ("A picture") }))

#define FONT_PROPERTY \
  PROPERTY (REFERENCE, "font", N_ ("Font"), N_ ("Without one, the built-in font serves."), IN_TEXT, .refers = "font")
#define ALIGN_PROPERTIES(usual_valign) \
  PROPERTY (CHOICE, "align", N_ ("Align"), N_ ("Where the text lies across its box."), IN_TEXT, \
            CHOICES ({ "left", N_ ("Left") }, { "centre", N_ ("Centre") }, { "right", N_ ("Right") })), \
  PROPERTY (CHOICE, "valign", N_ ("Vertically"), N_ ("Where the text lies down its box."), IN_TEXT, \
            CHOICES ({ "top", N_ ("Top") }, { "middle", N_ ("Middle") }, { "bottom", N_ ("Bottom") }), \
            .default_text = (usual_valign))
#define TEXT_LOOK_PROPERTIES \
  COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the text."), "on", SOLID), \
  COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Fills the box."), "none", CLEAR), \
  PROPERTY (BOOL, "inverse", N_ ("Inverse"), N_ ("Swaps the colour and the background."), IN_LOOK)

#define RANGE_PROPERTIES \
  PROPERTY (NUMBER, "min", N_ ("Minimum"), N_ ("The value at the start of the scale."), IN_VALUE, \
            RANGE (-1e9, 1e9, 0), .flags = APSIS_PROPERTY_OPTIONAL), \
  PROPERTY (NUMBER, "max", N_ ("Maximum"), N_ ("The value at its end."), IN_VALUE, RANGE (-1e9, 1e9, 100), \
            .flags = APSIS_PROPERTY_OPTIONAL)
#define VALUE_PROPERTY \
  PROPERTY (NUMBER, "value", N_ ("Start value"), N_ ("What it shows at first. With only a sample, it starts empty."), \
            IN_VALUE, RANGE (-1e9, 1e9, 0), .flags = APSIS_PROPERTY_OPTIONAL)
#define SHOWS(type) (1U << APSIS_VARIABLE_##type)
#define VARIABLE_PROPERTIES \
  EXPRESSION_PROPERTY ("variable", N_ ("Variable"), N_ ("What it shows or changes. Without one, it is its own."), \
                       IN_VALUE), \
  PROPERTY (TEXT, "sample", N_ ("Sample"), N_ ("What the canvas shows. It never reaches a display."), IN_VALUE, \
            GIVEN_VALUE, .format = 2)
#define HISTORY_PROPERTY \
  PROPERTY (BOOL, "history", N_ ("Keep its history"), \
            N_ ("The host keeps what it shows, and draws that again when its screen comes back. This takes memory."), \
            IN_VALUE, .default_number = TRUE)
/* In the order of ApsisToward. */
#define TOWARD_CHOICES \
  { "right", N_ ("To the right") }, { "up", N_ ("Upwards") }, { "left", N_ ("To the left") }, \
  { "down", N_ ("Downwards") }
#define PRESS_PROPERTIES \
  ACTIONS_PROPERTY ("on-press", N_ ("On press"), N_ ("What happens when it is pressed.")), \
  ACTIONS_PROPERTY ("on-release", N_ ("On release"), N_ ("What happens when it is let go.")), \
  PROPERTY (CHOICE, "repeat", N_ ("Repeats"), \
            N_ ("Whether holding it presses it again and again; by default, for a key that steps a number."), \
            IN_ACTIONS, CHOICES ({ "auto", N_ ("Automatic") }, { "yes", N_ ("Yes") }, { "no", N_ ("No") }), .format = 2)

#define END_WIDGET \
  PROPERTY (REFERENCE, "look", N_ ("Shared look"), N_ ("Gives it the keys that it does not have itself."), IN_LOOK, \
            .refers = "look", .flags = APSIS_PROPERTY_INHERITS, .format = 2), \
  END_GROUP
#define END_GROUP \
  EXPRESSION_PROPERTY ("visible-if", N_ ("Visible if"), N_ ("It is there only while this holds."), IN_CONDITIONS), \
  EXPRESSION_PROPERTY ("enabled-if", N_ ("Enabled if"), N_ ("A control answers only while this holds."), \
                       IN_CONDITIONS), \
  PROPERTY (LIST, "when", N_ ("Other looks"), N_ ("The first whose condition holds changes how it looks."), \
            IN_CONDITIONS, .family = &apsis_when_family, .maximum = 16), \
  PROPERTY (BOOL, "hidden", N_ ("Hidden"), N_ ("Leaves it out of the screen."), .flags = APSIS_PROPERTY_HIDDEN), \
  PROPERTY (BOOL, "locked", N_ ("Locked"), N_ ("Keeps the canvas from moving it."), .flags = APSIS_PROPERTY_HIDDEN), \
  END_PROPERTIES
/* clang-format on */
