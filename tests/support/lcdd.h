/* Debian's LCDd with its glk driver, bound to a loopback port, and a client of it. */
#pragma once

#include <gio/gio.h>

typedef struct TestLcdd TestLcdd;

/* Drives @device from @folder. @settings are further lines of its [server] group. NULL if it is not installed. */
TestLcdd *test_lcdd_start (const char *folder, const char *device, const char *settings);
/* Sends a line, and returns the answer to it. Borrowed until the next call. */
const char *test_lcdd_ask (TestLcdd *lcdd, const char *request);
/* Ends it in good order, so that it says goodbye on the display. */
void test_lcdd_stop (TestLcdd *lcdd);
