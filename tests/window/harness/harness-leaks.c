/* The leak check of a window suite. GTK 4.8 loses a few hundred bytes by itself, now and then, in its clipboard, its
 * drag and drop, and its dialogs. No suppression can name those places, because it has no frame pointers. So these
 * suites, unlike the others, have a small allowance: less than one lost window, project or picture. */
#include "harness-private.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#include <sanitizer/lsan_interface.h>

#define ALLOWED_BYTES 2048

static int watching;
static guint64 leaked;

void __sanitizer_malloc_hook (const volatile void *block, size_t size);

const char *
__asan_default_options (void)
{
  return "leak_check_at_exit=0";
}

/* GLib makes its table of quarks before main(), and drops it on purpose when it outgrows it. */
void
__sanitizer_malloc_hook (const volatile void *block, size_t size)
{
  if (!g_atomic_int_get (&watching))
    __lsan_ignore_object ((const void *) block);
}

/* "SUMMARY: AddressSanitizer: 16 byte(s) leaked in 1 allocation(s)." */
void
__sanitizer_report_error_summary (const char *summary)
{
  leaked = strtoull (summary + strcspn (summary, "0123456789"), NULL, 10);
}

void
harness_watch_leaks (void)
{
  g_atomic_int_set (&watching, TRUE);
}

gboolean
harness_has_leaked (void)
{
  if (__lsan_do_recoverable_leak_check () == 0)
    return FALSE;
  g_printerr ("%" G_GUINT64_FORMAT " bytes were lost, and %d are allowed.\n", leaked, ALLOWED_BYTES);
  return leaked == 0 || leaked > ALLOWED_BYTES;
}
#else
void
harness_watch_leaks (void)
{
}

gboolean
harness_has_leaked (void)
{
  return FALSE;
}
#endif
