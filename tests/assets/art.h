/* One small picture, saved in every format and converted, for the tests of pictures. */
#pragma once

#include "support/support.h"

#include "assets/asset-files.h"

enum
{
  WIDTH = 9,
  HEIGHT = 3
};

extern const char art[HEIGHT][WIDTH + 1];
#define ART_BYTES "09 03 c8 d0 43 c0"

/* Where the files lie. */
extern const char *folder;

void write_array (const char *name, GByteArray *array);
void append_text (GByteArray *out, const char *text);
void write_text (const char *name, const char *text);
/* Where there is alpha, the light pixels are transparent black. */
void write_png (const char *name, int type, int depth, int interlace);
/* @masks are the bit fields, or NULL. The spare byte of 32 bits is 0, as many programs leave it. */
void write_bmp (const char *name, guint bits, gboolean top_down, const char *masks);
/* Odd frames are inverted. */
void write_gif (const char *name, guint frames);
void write_flat (const char *name, int width, int height, guint32 rgb, guint8 alpha);
ApsisNode *parse_image (const char *json);
ApsisImage *try_node (const ApsisNode *node, ApsisFormat format, int width, GError **error);
ApsisImage *convert (ApsisFormat format, const char *json, ...) G_GNUC_PRINTF (2, 3);
/* Makes the folder, with art.png, art.svg, art.jpg, moving.gif and veil.png. */
int set_up (void **state);
