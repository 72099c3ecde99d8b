/* Precompiled for the code without a window: reading GLib's headers takes most of a small file's time. */
#include <gio/gio.h>
