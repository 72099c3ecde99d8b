/* What the tests of the Design page share: pointing at the display's pixels, and reading the saved project. */
#pragma once

#include "design/canvas/canvas-view.h"
#include "design/canvas/canvas.h"
#include "harness.h"
#include "project/json.h"

#define BOX(name, x, y, w, h)                                                                                          \
  "{'type':'rectangle','filled':true,'name':'" name "','x':" #x ",'y':" #y ",'width':" #w ",'height':" #h "}"
#define THREE BOX ("a", 10, 10, 20, 14) "," BOX ("b", 50, 40, 30, 20) "," BOX ("c", 150, 70, 16, 40)

static ApsisWorkspace *workspace;
static GtkWidget *canvas;

static inline void
use_newest_window (void)
{
  workspace = window_workspace ();
  canvas = window_find ("ApsisCanvas");
  window_settle ();
}

/* The JSON may have ' for ". */
static inline void
open_screens (const char *model, const char *screens)
{
  g_autofree char *json =
      g_strdup_printf ("{'apsis':1,'name':'test','display':{'model':'%s'},'screens':[%s]}", model, screens);

  window_open_text (g_strdelimit (json, "'", '"'));
  use_newest_window ();
}

static inline void
open_widgets (const char *widgets)
{
  g_autofree char *screen = g_strdup_printf ("{'name':'home','widgets':[%s]}", widgets);

  open_screens ("GLT240128", screen);
}

/* A point of the display, as a point of the canvas. */
static inline graphene_point_t
spot (double x, double y)
{
  graphene_rect_t pixel = apsis_canvas_box_to_view (APSIS_CANVAS (canvas), apsis_rect (0, 0, 1, 1));

  return GRAPHENE_POINT_INIT (pixel.origin.x + x * pixel.size.width, pixel.origin.y + y * pixel.size.height);
}

#define AT(px, py) canvas, spot (px, py).x, spot (px, py).y

/* Moves in two steps, and leaves the button down. */
static inline void
hold (double from_x, double from_y, double to_x, double to_y)
{
  window_move_to (AT (from_x, from_y));
  window_press (1);
  window_move_to (AT ((from_x + to_x) / 2, (from_y + to_y) / 2));
  window_move_to (AT (to_x, to_y));
}

static inline void
drag (double from_x, double from_y, double to_x, double to_y)
{
  hold (from_x, from_y, to_x, to_y);
  window_release (1);
}

static inline void
drag_with (const char *key, double from_x, double from_y, double to_x, double to_y)
{
  hold (from_x, from_y, to_x, to_y);
  window_key_down (key);
  window_release (1);
  window_key_up (key);
}

static inline const ApsisNode *
screen_at (guint index)
{
  return apsis_node_child (apsis_workspace_get_root (workspace), "screens", index);
}

static inline const ApsisNode *
named (const char *name)
{
  const ApsisNode *node = apsis_tree_find_named (apsis_workspace_get_root (workspace), "widget", name);

  if (node == NULL)
    fail_msg ("there is no widget called %s", name);
  return node;
}

static inline const ApsisNode *
sole (void)
{
  guint count;
  const guint *uids = apsis_workspace_get_selection (workspace, &count);

  assert_int_equal (count, 1);
  return apsis_workspace_find (workspace, uids[0]);
}

static inline const char *
box_of (const ApsisNode *widget)
{
  ApsisRect r = apsis_bundle_screen_box (
      apsis_bundle_get_screen (apsis_workspace_get_preview_bundle (workspace), apsis_workspace_get_screen (workspace)),
      apsis_node_uid (widget));
  g_autofree char *text = g_strdup_printf ("%d,%d %dx%d", r.x, r.y, r.width, r.height);

  return g_intern_string (text);
}

#define assert_box(name, expected) assert_string_equal (box_of (named (name)), expected)

static inline void
put_names (const ApsisNode *holder, const char *list, gboolean only_selected, GString *out)
{
  for (guint i = 0; i < apsis_node_count (holder, list); i++)
    {
      const ApsisNode *child = apsis_node_child (holder, list, i);
      gboolean group = apsis_node_has_role (child, "widget") && apsis_node_has (child, "widgets");

      if (!only_selected || apsis_workspace_is_selected (workspace, apsis_node_uid (child)))
        g_string_append_printf (out, "%s%s", out->len > 0 && out->str[out->len - 1] != '(' ? " " : "",
                                *apsis_node_name (child) != '\0' ? apsis_node_name (child)
                                                                 : apsis_node_kind (child)->name);
      if (group)
        {
          g_string_append (out, only_selected ? "" : "(");
          put_names (child, list, only_selected, out);
          g_string_append (out, only_selected ? "" : ")");
        }
    }
}

static inline const char *
names_in (const ApsisNode *holder, const char *list, gboolean only_selected)
{
  g_autoptr (GString) out = g_string_new (NULL);

  put_names (holder, list, only_selected, out);
  return g_intern_string (out->str);
}

/* "a group(b c)", from the bottom up. */
static inline const char *
layers (void)
{
  return names_in (apsis_workspace_find (workspace, apsis_workspace_get_screen (workspace)), "widgets", FALSE);
}

static inline const char *
selected (void)
{
  return names_in (apsis_workspace_find (workspace, apsis_workspace_get_screen (workspace)), "widgets", TRUE);
}

/* Saves with the keyboard, and gives the file's text. */
static inline const char *
saved (void)
{
  ApsisDocument *document = apsis_workspace_get_document (workspace);
  g_autofree char *text = NULL;

  window_key ("ctrl+s");
  wait_until (!apsis_document_is_modified (document));
  assert_true (g_file_get_contents (apsis_document_get_path (document), &text, NULL, NULL));
  return g_intern_string (text);
}

/* 0xRRGGBB */
static inline guint32
colour_at (GtkWidget *widget, double x, double y)
{
  g_autoptr (ApsisPicture) picture = window_capture (widget);

  assert_true (x >= 0 && y >= 0 && x < picture->width && y < picture->height);
  return apsis_picture_rgb (apsis_picture_at (picture, (int) x, (int) y));
}

/* Whether the canvas shows that pixel of a yellow-green display as set. */
static inline gboolean
is_dark (int x, int y)
{
  return apsis_luminance (colour_at (AT (x + 0.4, y + 0.4))) < 90;
}

static inline void
choose_from_menu (const char *item)
{
  g_autofree char *path = g_strconcat ("GtkPopoverMenu/", item, NULL);

  window_click (path);
}
