/* Precompiled for the window's code: reading GTK's headers takes most of a file's time. */
#include <adwaita.h>
