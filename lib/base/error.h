/* Reporting failures. Every GError of ours is in the G_IO_ERROR domain; damaged input is G_IO_ERROR_INVALID_DATA. */
#pragma once

#include <gio/gio.h>

/* Sets @error and yields FALSE, so that `return apsis_fail (…)` ends a function. */
#define apsis_fail(error, code, ...) (g_set_error (error, G_IO_ERROR, code, __VA_ARGS__), (gboolean) FALSE)

/* The same for a function that returns a pointer. */
#define apsis_fail_null(error, code, ...) (g_set_error (error, G_IO_ERROR, code, __VA_ARGS__), NULL)
