/* The program's own memory. */
#pragma once

/* Gives the system back what has been freed, where the C library would keep it. It takes some milliseconds, so it is
 * for a program to call after a first compilation, which leaves the heap full of holes. */
void apsis_heap_trim (void);
