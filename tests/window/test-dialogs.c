/* Enter confirms each dialog, from wherever its user was typing or choosing. */
#include "harness.h"

#include "live/live.h"

#define PROJECT(model)                                                                                                 \
  "{ \"apsis\": 1, \"display\": { \"model\": \"" model "\" },"                                                         \
  "\"images\": [ { \"name\": \"dot\", \"touch-ups\": [ { \"rows\": [ \"#.\", \".#\" ] } ] } ],"                        \
  "\"screens\": [ { \"name\": \"home\", \"widgets\": [ { \"type\": \"text\", \"text\": \"Hi\" } ] } ] }"

static ApsisWorkspace *
connect_for_upload (const char *json)
{
  ApsisWorkspace *workspace = window_open_text (json);

  window_activate ("win.page::assets");
  window_activate ("assets.upload");
  window_click ("Built-in virtual display");
  wait_until (gtk_widget_is_sensitive (window_find ("AdwMessageDialog/Upload")));
  return workspace;
}

static void
enter_uploads (void **state)
{
  connect_for_upload (PROJECT ("GLT240128"));
  window_fill ("upload_id", "9");
  wait_for_text ("Uploaded as “bitmap-9.bin”");
  window_activate ("assets.upload");
  window_type ("8\n");
  wait_for_text ("Uploaded as “bitmap-8.bin”");
}

static void
enter_uploads_once_a_port_is_chosen (void **state)
{
  connect_for_upload (PROJECT ("GTT43A"));
  window_key ("Return");
  wait_for_text ("Uploaded as");
}

static void
enter_takes_a_font_size (void **state)
{
  ApsisWorkspace *workspace = window_open_text (PROJECT ("GLT240128"));
  const ApsisNode *screen = apsis_node_child (apsis_workspace_get_root (workspace), "screens", 0);

  apsis_workspace_select (workspace, apsis_node_uid (apsis_node_child (screen, "widgets", 0)));
  window_choose ("field-font", "Another Font or Size…");
  window_fill ("ApsisFamilyDialog/GtkSpinButton", "21");
  wait_until (window_lookup ("ApsisFamilyDialog") == NULL);
  assert_contains (window_save (workspace), "\"size\": 21");
}

static void
enter_deploys (void **state)
{
  window_open_text (PROJECT ("GLT240128"));
  window_key ("F7");
  window_click ("Built-in virtual display");
  wait_until (gtk_widget_is_sensitive (window_find ("ApsisDeployDialog/deploy")));
  window_key ("Return");
  wait_for_text ("Deployed");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    window_test (enter_uploads),
    window_test (enter_uploads_once_a_port_is_chosen),
    window_test (enter_takes_a_font_size),
    window_test (enter_deploys),
  };

  return window_run_tests (tests);
}
