/* Window tests: the real application runs in the test's own process, under openbox on an X server of its own of
 * 1280×740 pixels, with private XDG folders. Pointer and key events are real ones, sent through XTEST. Every function
 * that sends input returns when the application has handled it and has drawn a frame. For anything that takes longer,
 * wait for a condition, never for a time. Toasts stay until they are replaced or dismissed.
 *
 *   int main (void)
 *   {
 *     const struct CMUnitTest tests[] = { window_test (adds_a_label) };
 *     return window_run_tests (tests);
 *   }
 *
 * $APSIS_TEST_FILTER runs only the tests that match a pattern, and $APSIS_TEST_PATIENCE is the seconds that a wait may
 * take. With $APSIS_SCREENSHOTS set to a folder, screenshots go there, and timed-out.png after a wait in vain. */
#pragma once

#include "graphics/picture.h"
#include "support/support.h"
#include "workspace/workspace.h"

/* After each test all windows are destroyed, unsaved changes or not, and what was remembered is forgotten. */
#define window_test(func) cmocka_unit_test_teardown (func, window_teardown)
#define window_run_tests(tests) (window_start (), window_stop (cmocka_run_group_tests (tests, NULL, NULL)))

/* These open a window and wait until it is drawn. The results are borrowed. */
GtkWindow *window_open_welcome (void);
ApsisWorkspace *window_open (const char *path);
/* Saves @json as test.apsis in a new folder, and opens that. */
ApsisWorkspace *window_open_text (const char *json);
ApsisWorkspace *window_open_example (const char *name);
/* The workspace of the newest window that has one; waits for it. */
ApsisWorkspace *window_workspace (void);
GtkApplication *window_application (void);

/* Finds a widget that is showing, in the newest window first, and waits for it. @what is its id in a template, its
 * gtk_widget_set_name(), its type's name, or else its label, title or tooltip (without mnemonic underscores). For a
 * label in a button or a menu item, that is found. "a/b" is b inside a. */
GtkWidget *window_find (const char *what);
/* The same without waiting: NULL if there is none. */
GtkWidget *window_lookup (const char *what);
/* Whether any label, entry or text view that is showing holds @part: toasts and dialogs too. */
gboolean window_shows (const char *part);

/* Runs the application until @condition holds; fails after a minute. */
#define wait_until(condition)                                                                                          \
  for (gint64 wait_start = g_get_monotonic_time (); !(condition);)                                                     \
  window_wait_step (wait_start, #condition, __FILE__, __LINE__)
#define wait_for_text(part) wait_until (window_shows (part))
/* Handles all pending events and draws a frame. */
void window_settle (void);

/* Scrolls to what window_find() gives, waits until it is sensitive, and clicks its middle. */
void window_click (const char *what);
void window_click_widget (GtkWidget *widget);
void window_scroll_to (GtkWidget *widget);
/* Positions are in @widget's own coordinates. Buttons are X's: 1 left, 2 middle, 3 right, 4 and 5 the wheel. */
void window_click_at (GtkWidget *widget, double x, double y, int button);
void window_double_click_at (GtkWidget *widget, double x, double y);
void window_move_to (GtkWidget *widget, double x, double y);
void window_press (int button);
void window_release (int button);
/* Presses, moves in several steps and releases; also for drag and drop. */
void window_drag (GtkWidget *from, double from_x, double from_y, GtkWidget *to, double to_x, double to_y);

/* Has the window manager raise and focus @window. */
void window_focus (GtkWindow *window);

/* Keys go to the newest modal dialog, or else to the window that was last opened or clicked. @keys are X's key symbols,
 * separated by spaces: "ctrl+z Return". */
void window_key (const char *keys);
void window_key_down (const char *key);
void window_key_up (const char *key);
/* Text that is not ASCII is pasted. */
void window_type (const char *text);
/* Clicks an entry, replaces its text and presses Return. */
void window_fill (const char *what, const char *text);
/* Opens a drop-down or combo row and clicks the item with this label. */
void window_choose (const char *what, const char *item);
/* Activates a detailed action, such as "win.page::assets", as a menu would; fails if there is none. */
void window_activate (const char *action);

/* Waits for apsis_choose_file() and answers it; NULL cancels. */
void window_answer_file (const char *path);

/* What Ctrl+S writes to the project's file. Borrowed until the next call. */
const char *window_save (ApsisWorkspace *workspace);

/* A widget's pixels as they are drawn now. */
ApsisPicture *window_capture (GtkWidget *widget);
/* Saves the whole screen as NAME.png, if $APSIS_SCREENSHOTS is set. */
void window_screenshot (const char *name);
void window_set_dark (gboolean dark);

void window_start (void);
int window_stop (int failures);
int window_teardown (void **state);
void window_wait_step (gint64 start, const char *condition, const char *file, int line);
