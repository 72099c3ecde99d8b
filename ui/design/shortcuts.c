/* The tables of the Design page's keys. */
#include "design/shortcuts.h"

#include "base/i18n.h"
#include "workspace/named-actions.h"

#define KEY(trigger, name, text)                                                                                       \
  {                                                                                                                    \
    .keys = (trigger), .action = (name), .title = (text)                                                               \
  }

static const ApsisShortcut tools[] = {
  KEY ("v", "canvas.tool::select", N_ ("Select")),
  KEY ("t", "canvas.tool::text", N_ ("Text")),
  KEY ("a", "canvas.tool::label", N_ ("Label")),
  KEY ("b", "canvas.tool::button", N_ ("Button")),
  KEY ("g", "canvas.tool::bargraph", N_ ("Bar graph")),
  KEY ("c", "canvas.tool::strip-chart", N_ ("Strip chart")),
  KEY ("i", "canvas.tool::image", N_ ("Picture")),
  KEY ("r", "canvas.tool::rectangle", N_ ("Rectangle")),
  KEY ("o", "canvas.tool::ellipse", N_ ("Ellipse")),
  KEY ("l", "canvas.tool::line", N_ ("Line")),
  { 0 },
};

static const ApsisShortcut editing[] = {
  KEY ("<Control>x", "design.cut", N_ ("Cut")),
  KEY ("<Control>c", "design.copy", N_ ("Copy")),
  KEY ("<Control>v", "design.paste", N_ ("Paste")),
  KEY ("<Control>d", "design.duplicate", N_ ("Duplicate")),
  KEY ("<Control>r", "design.ask-repeat", N_ ("Repeat")),
  KEY ("Delete KP_Delete BackSpace", "design.delete", N_ ("Delete")),
  KEY ("<Control>a", "design.select-all", N_ ("Select all")),
  KEY ("F2", "design.rename", N_ ("Rename")),
  KEY ("<Control>g", "design.group", N_ ("Group")),
  KEY ("<Control><Shift>g", "design.ungroup", N_ ("Ungroup")),
  KEY ("<Control>k", "component.make", N_ ("Make Component")),
  KEY ("<Control><Shift>k", "component.detach", N_ ("Detach")),
  KEY ("<Control><Shift>l", "design.lock", N_ ("Lock or unlock")),
  KEY ("<Control><Shift>h", "design.hide", N_ ("Hide or show")),
  { 0 },
};

static const ApsisShortcut arranging[] = {
  KEY ("<Alt>Left", "design.align::left", N_ ("Align left")),
  KEY ("<Alt>Right", "design.align::right", N_ ("Align right")),
  KEY ("<Alt>Up", "design.align::top", N_ ("Align top")),
  KEY ("<Alt>Down", "design.align::bottom", N_ ("Align bottom")),
  KEY ("<Shift>h", "design.align::centre", N_ ("Centre horizontally")),
  KEY ("<Shift>v", "design.align::middle", N_ ("Centre vertically")),
  KEY ("<Control>bracketright <Alt>Page_Up", "design.order::forward", N_ ("Bring forward")),
  KEY ("<Control>bracketleft <Alt>Page_Down", "design.order::backward", N_ ("Send backward")),
  KEY ("<Alt>Home", "design.order::front", N_ ("Bring to front")),
  KEY ("<Alt>End", "design.order::back", N_ ("Send to back")),
  { 0 },
};

static const ApsisShortcut viewing[] = {
  KEY ("<Control>plus <Control>equal <Control>KP_Add", "canvas.zoom-in", N_ ("Zoom in")),
  KEY ("<Control>minus <Control>KP_Subtract", "canvas.zoom-out", N_ ("Zoom out")),
  KEY ("<Control>0", "canvas.fit", N_ ("Fit")),
  KEY ("<Control>1", "canvas.zoom(100)", N_ ("Pixel for pixel")),
  KEY ("<Control>2", "canvas.physical-size", N_ ("Physical size")),
  KEY ("F9", "design.panels", N_ ("Show or hide the panels")),
  { 0 },
};

static const ApsisShortcut screens[] = {
  KEY ("<Control>m", "design.add-screen", N_ ("Add a screen")),
  KEY ("<Control>Page_Down", "design.next-screen(1)", N_ ("Next screen")),
  KEY ("<Control>Page_Up", "design.next-screen(-1)", N_ ("Previous screen")),
  { 0 },
};

#define ARROWS(modifiers, action, step)                                                                                \
  KEY (modifiers "Left", action "((-" step ",0))", NULL), KEY (modifiers "Right", action "((" step ",0))", NULL),      \
      KEY (modifiers "Up", action "((0,-" step "))", NULL), KEY (modifiers "Down", action "((0," step "))", NULL)

static const ApsisShortcut on_canvas[] = {
  ARROWS ("", "design.nudge", "1"),
  ARROWS ("<Shift>", "design.nudge", "10"),
  ARROWS ("<Control>", "design.stretch", "1"),
  ARROWS ("<Control><Shift>", "design.stretch", "10"),
  KEY ("Left Right", NULL, N_ ("Move by 1 pixel")),
  KEY ("<Shift>Right", NULL, N_ ("Move by 10 pixels")),
  KEY ("<Control>Right", NULL, N_ ("Resize")),
  KEY ("Return", NULL, N_ ("Edit the text, or add the tool’s widget")),
  KEY ("Escape", NULL, N_ ("Cancel the drag, the tool or the selection")),
  KEY ("n", "design.select-next(1)", N_ ("Select the next widget")),
  KEY ("<Shift>n", "design.select-next(-1)", N_ ("Select the previous widget")),
  KEY ("<Shift>F10 Menu", "canvas.menu", N_ ("Open the menu")),
  { 0 },
};

void
apsis_design_shortcuts_add (GtkWidget *page, GtkWidget *canvas)
{
  apsis_shortcuts_add (page, APSIS_SHORTCUTS_SHOWN, N_ ("Tools"), tools);
  apsis_shortcuts_add (canvas, APSIS_SHORTCUTS_FOCUSED, N_ ("On the Canvas"), on_canvas);
  apsis_shortcuts_add (page, APSIS_SHORTCUTS_SHOWN, N_ ("Widgets"), editing);
  apsis_shortcuts_add (page, APSIS_SHORTCUTS_SHOWN, N_ ("Arranging"), arranging);
  apsis_shortcuts_add (page, APSIS_SHORTCUTS_SHOWN, N_ ("View"), viewing);
  apsis_shortcuts_add (page, APSIS_SHORTCUTS_SHOWN, N_ ("Screens"), screens);
}
