/* The virtual GLK, by the case files in glk/. */
#include "support/cases.h"
#include "support/support.h"

int
main (void)
{
  return test_cases_run ("tests/emulator/glk") != 0;
}
