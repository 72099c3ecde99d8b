/* A test that runs a job once for each byte that the display sends, with that byte changed. */
#pragma once

#include "noisy-jobs.h"

void test_each_byte (void **state);

/* Its entry in a list of tests, from the members of a JobKind. */
#define EACH_BYTE(...)                                                                                                 \
  {                                                                                                                    \
    .name = #__VA_ARGS__, .test_func = test_each_byte, .initial_state = &(JobKind) { __VA_ARGS__ }                     \
  }
