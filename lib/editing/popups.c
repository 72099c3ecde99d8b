/* New pop-ups. */
#include "editing/popups.h"

#include "base/i18n.h"
#include "editing/layout.h"
#include "editing/reuse/starter-themes.h"
#include "project/tree.h"

typedef struct
{
  const ApsisNode *project;
  const ApsisTarget *target;
  ApsisNode *screen;
} Popup;

static void
set_box (ApsisNode **node, ApsisRect box)
{
  apsis_node_set_clamped (node, "x", box.x);
  apsis_node_set_clamped (node, "y", box.y);
  apsis_node_set_clamped (node, "width", box.width);
  apsis_node_set_clamped (node, "height", box.height);
}

static ApsisNode *
new_widget (const Popup *popup, const char *kind, ApsisRect box)
{
  ApsisNode *widget =
      apsis_widget_new (apsis_family_find (&apsis_widget_family, kind), popup->project, popup->target, 0, 0);

  apsis_widget_follow_theme (&widget, popup->project, popup->screen);
  set_box (&widget, box);
  return widget;
}

static void
add_frame (Popup *popup, ApsisRect box)
{
  g_autoptr (ApsisNode) frame = new_widget (popup, "rectangle", box);
  g_autoptr (ApsisNode) text = new_widget (popup, "text", box);

  apsis_node_set_text (&frame, "colour", apsis_node_text (text, "colour"));
  apsis_node_set_bool (&frame, "filled", FALSE);
  apsis_node_set_int (&frame, "radius", 0);
  apsis_node_set_int (&frame, "thickness", 1 + apsis_target_can (popup->target, APSIS_CAN_COLOUR));
  apsis_node_insert (&popup->screen, "widgets", -1, frame);
}

static void
add_text (Popup *popup, ApsisRect box, const char *words)
{
  g_autoptr (ApsisNode) text = new_widget (popup, "text", box);

  apsis_node_set_text (&text, "text", words);
  apsis_node_set_text (&text, "align", "centre");
  apsis_node_set_text (&text, "valign", "middle");
  apsis_node_insert (&popup->screen, "widgets", -1, text);
}

/* The host hears it by the pop-up's name and @answer. */
static void
add_button (Popup *popup, ApsisRect box, const char *caption, const char *answer)
{
  g_autoptr (ApsisNode) button = new_widget (popup, "button", box);
  g_autoptr (ApsisNode) back = apsis_node_new (apsis_family_find (&apsis_action_family, "back"));
  g_autofree char *wanted = g_strconcat (apsis_node_name (popup->screen), "_", answer, NULL);
  g_autofree char *name = apsis_tree_unique_name (popup->project, "widget", wanted);

  apsis_node_set_text (&button, "name", name);
  apsis_node_set_text (&button, "text", caption);
  apsis_node_insert (&button, "on-release", -1, back);
  apsis_node_insert (&popup->screen, "widgets", -1, button);
}

static void
add_contents (Popup *popup, ApsisRect box, ApsisPopupStyle style)
{
  gboolean operated = apsis_target_can (popup->target, APSIS_CAN_TOUCH) || popup->target->model->keypad != NULL;
  int gap = MAX (box.height / 14, 3);
  ApsisRect inside = apsis_rect_inset (box, gap);
  int height = operated ? CLAMP (inside.height / 3, 13, 56) : 0, width = (inside.width - gap) / 2;
  int y = inside.y + inside.height - height;

  add_text (popup, apsis_rect (inside.x, inside.y, inside.width, MAX (inside.height - height - 1, 8)),
            style == APSIS_POPUP_CONFIRM ? _ ("Go ahead?") : _ ("Message"));
  if (operated && style == APSIS_POPUP_MESSAGE)
    add_button (popup, apsis_rect (inside.x + (inside.width - width) / 2, y, width, height), _ ("OK"), "ok");
  else if (operated)
    {
      add_button (popup, apsis_rect (inside.x, y, width, height), _ ("No"), "no");
      add_button (popup, apsis_rect (inside.x + inside.width - width, y, width, height), _ ("Yes"), "yes");
    }
}

guint
apsis_edit_add_popup (ApsisNode **project, const ApsisTarget *target, ApsisPopupStyle style, guint over)
{
  static const char *const names[] = { "popup", "message", "confirm" };
  ApsisRect screen = apsis_target_bounds (target);
  int width = screen.width * 3 / 4, height = MIN (MAX (screen.height * 3 / 5, 46), screen.height);
  ApsisRect box = apsis_rect ((screen.width - width) / 2, (screen.height - height) / 2, width, height);
  g_autofree char *name = apsis_tree_unique_name (*project, "screen", names[style]);
  const ApsisNode *beneath = apsis_tree_find (*project, over, NULL);
  const ApsisNode *start = apsis_node_child (*project, "screens", 0);
  Popup popup = { .project = *project, .target = target, .screen = apsis_node_new (&apsis_screen_kind) };
  g_autoptr (ApsisNode) screen_node = NULL;

  apsis_node_set_text (&popup.screen, "name", name);
  apsis_node_set_bool (&popup.screen, "popup", TRUE);
  apsis_node_set_text (&popup.screen, "background", apsis_node_text (start, "background"));
  if (beneath != NULL && beneath != start && !apsis_node_bool (beneath, "popup"))
    apsis_node_set_text (&popup.screen, "over", apsis_node_name (beneath));
  set_box (&popup.screen, box);
  add_frame (&popup, box);
  if (style != APSIS_POPUP_EMPTY)
    add_contents (&popup, box, style);
  screen_node = popup.screen;
  apsis_node_insert (project, "screens", -1, screen_node);
  return apsis_node_uid (screen_node);
}
