/* Rectangles of pixels. One covers exactly width × height of them, and is empty when either is not positive. */
#pragma once

#include <glib.h>

typedef struct
{
  int x, y, width, height;
} ApsisRect;

static inline ApsisRect
apsis_rect (int x, int y, int width, int height)
{
  return (ApsisRect){ .x = x, .y = y, .width = width, .height = height };
}

/* Includes both corners, which may come in any order. */
static inline ApsisRect
apsis_rect_from_corners (int x1, int y1, int x2, int y2)
{
  return apsis_rect (MIN (x1, x2), MIN (y1, y2), ABS (x2 - x1) + 1, ABS (y2 - y1) + 1);
}

static inline gboolean
apsis_rect_is_empty (ApsisRect r)
{
  return r.width <= 0 || r.height <= 0;
}

static inline gboolean
apsis_rect_equal (ApsisRect a, ApsisRect b)
{
  return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static inline gboolean
apsis_rect_contains (ApsisRect r, int x, int y)
{
  return x >= r.x && y >= r.y && x < r.x + r.width && y < r.y + r.height;
}

static inline ApsisRect
apsis_rect_intersect (ApsisRect a, ApsisRect b)
{
  int x = MAX (a.x, b.x);
  int y = MAX (a.y, b.y);
  ApsisRect r = apsis_rect (x, y, MIN (a.x + a.width, b.x + b.width) - x, MIN (a.y + a.height, b.y + b.height) - y);

  return apsis_rect_is_empty (r) ? apsis_rect (0, 0, 0, 0) : r;
}

static inline gboolean
apsis_rect_overlaps (ApsisRect a, ApsisRect b)
{
  return !apsis_rect_is_empty (apsis_rect_intersect (a, b));
}

static inline ApsisRect
apsis_rect_union (ApsisRect a, ApsisRect b)
{
  int x = MIN (a.x, b.x);
  int y = MIN (a.y, b.y);

  if (apsis_rect_is_empty (a) || apsis_rect_is_empty (b))
    return apsis_rect_is_empty (a) ? b : a;
  return apsis_rect (x, y, MAX (a.x + a.width, b.x + b.width) - x, MAX (a.y + a.height, b.y + b.height) - y);
}

static inline gboolean
apsis_rect_covers (ApsisRect outer, ApsisRect inner)
{
  return apsis_rect_is_empty (inner) || apsis_rect_equal (apsis_rect_intersect (outer, inner), inner);
}

static inline ApsisRect
apsis_rect_move (ApsisRect r, int dx, int dy)
{
  return apsis_rect (r.x + dx, r.y + dy, r.width, r.height);
}

/* The last column and the last row. */
static inline int
apsis_rect_right (ApsisRect r)
{
  return r.x + r.width - 1;
}

static inline int
apsis_rect_bottom (ApsisRect r)
{
  return r.y + r.height - 1;
}

typedef enum
{
  APSIS_TOWARD_RIGHT,
  APSIS_TOWARD_UP,
  APSIS_TOWARD_LEFT,
  APSIS_TOWARD_DOWN,
} ApsisToward;

/* How long @r is in that direction. */
static inline int
apsis_rect_length (ApsisRect r, ApsisToward toward)
{
  return toward % 2 == 0 ? r.width : r.height;
}

/* The band of @r that lies from @start for @length pixels, counted in that direction. */
static inline ApsisRect
apsis_rect_band (ApsisRect r, ApsisToward toward, int start, int length)
{
  if (toward == APSIS_TOWARD_LEFT || toward == APSIS_TOWARD_UP)
    start = apsis_rect_length (r, toward) - start - length;
  return toward % 2 == 0 ? apsis_rect (r.x + start, r.y, length, r.height)
                         : apsis_rect (r.x, r.y + start, r.width, length);
}

/* A negative @amount grows it. */
static inline ApsisRect
apsis_rect_inset (ApsisRect r, int amount)
{
  return apsis_rect (r.x + amount, r.y + amount, r.width - 2 * amount, r.height - 2 * amount);
}
