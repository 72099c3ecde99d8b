/* Each byte of a GTT's replies is changed in turn. */
#include "changed-bytes.h"

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    EACH_BYTE ("GTT35A", "2.7", .type = JOB_BACKUP),         EACH_BYTE ("GTT35A", "2.7", .type = JOB_WIPE),
    EACH_BYTE ("GTT35A", "2.7", .type = JOB_RESTORE_FOLDER), EACH_BYTE ("GTT35A", "2.7", .type = JOB_PUT),
    EACH_BYTE ("GTT35A", "2.7", .type = JOB_DEPLOY),
  };

  test_use_own_data_folder ();
  if (argc > 1)
    cmocka_set_test_filter (argv[1]);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
