/* Each byte of a GLK's replies is changed in turn. */
#include "changed-bytes.h"

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    EACH_BYTE ("GLK12232-25-SM", "8.0", .type = JOB_BACKUP),
    EACH_BYTE ("GLK12232-25-SM", "8.0", .type = JOB_WIPE),
    EACH_BYTE ("GLK12232-25-SM", "8.0", .type = JOB_RESTORE_FOLDER),
    EACH_BYTE ("GLK12232-25-SM", "8.0", .type = JOB_RESTORE_IMAGE, .flags = APSIS_TRANSFER_XMODEM),
    EACH_BYTE ("GLK12232-25-SM", "8.0", .type = JOB_PUT),
    EACH_BYTE ("GLT240128", "8.6", .type = JOB_PUT),
    EACH_BYTE ("GLT240128", "8.6", .type = JOB_PUT, .flags = APSIS_TRANSFER_XMODEM | APSIS_TRANSFER_FAST),
    EACH_BYTE ("GLT240128", "8.6", .type = JOB_DEPLOY),
  };

  test_use_own_data_folder ();
  if (argc > 1)
    cmocka_set_test_filter (argv[1]);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
