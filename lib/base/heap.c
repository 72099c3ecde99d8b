/* The program's own memory. */
#include "base/heap.h"

#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

void
apsis_heap_trim (void)
{
#ifdef __GLIBC__
  malloc_trim (0);
#endif
}
