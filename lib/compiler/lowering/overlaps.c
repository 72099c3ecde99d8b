/* What must be painted again when a widget changes. */
#include "compiler/lowering/overlaps.h"

#include "compiler/paint/beneath.h"

/* On a screen with more widgets, no time is spent on finding their very pixels. */
#define MOST_MEASURED 300

static void
member_clear (gpointer data)
{
  g_clear_pointer (&((ApsisMember *) data)->ink, apsis_surface_unref);
}

static ApsisMember *
member_at (const GArray *members, guint index)
{
  return &g_array_index (members, ApsisMember, index);
}

static gboolean
draws_in (const ApsisMember *member, ApsisRect box)
{
  ApsisRect common = apsis_rect_move (apsis_rect_intersect (member->area, box), -member->area.x, -member->area.y);

  for (int y = common.y; member->ink != NULL && y < common.y + common.height; y++)
    for (int x = common.x; x < common.x + common.width; x++)
      if (apsis_surface_get (member->ink, x, y) != 0)
        return TRUE;
  return member->ink == NULL && !apsis_rect_is_empty (common);
}

static gboolean
meet (const ApsisMember *a, const ApsisMember *b)
{
  return apsis_rect_overlaps (a->area, b->area) && draws_in (a, b->area) && draws_in (b, a->area);
}

/* A pixel that comes out the same on black and on white does not depend on what was there. */
static void
add_ink (ApsisBuild *build, ApsisMember *member, const ApsisPiece *piece)
{
  g_autoptr (GByteArray) bytes = g_byte_array_append (g_byte_array_new (), piece->loads->data, piece->loads->len);
  g_autoptr (ApsisSurface) on_black =
      apsis_scene_play (build, g_byte_array_append (bytes, piece->setup->data, piece->setup->len), member->area, 0);
  g_autoptr (ApsisSurface) on_white = apsis_scene_play (build, bytes, member->area, 0xFFFFFF);
  ApsisPixel white = build->in_colour ? G_MAXUINT16 : 1;

  for (gsize i = 0; i < (gsize) member->area.width * member->area.height; i++)
    if (on_black->pixels[i] != 0 || on_white->pixels[i] != white)
      {
        member->ink->pixels[i] = 1;
        member->repeatable &= on_black->pixels[i] == on_white->pixels[i];
      }
}

static void
measure (ApsisBuild *build, ApsisMember *member)
{
  g_autoptr (ApsisSurface) blank = apsis_surface_new (APSIS_FORMAT_MONO, member->area.width, member->area.height);
  g_autoptr (ApsisSurface) ink = apsis_surface_copy (blank);
  ApsisRect tight;

  member->ink = ink;
  member->repeatable = TRUE;
  for (guint i = 0; i < member->part->pieces->len; i++)
    add_ink (build, member, member->part->pieces->pdata[i]);
  tight = apsis_surface_difference (ink, blank);
  member->ink = apsis_surface_crop (ink, tight);
  member->area = apsis_rect_move (tight, member->area.x, member->area.y);
}

static gboolean
meets_any (const GArray *members, const ApsisMember *member)
{
  for (guint i = 0; i < members->len; i++)
    if (meet (member_at (members, i), member))
      return TRUE;
  return FALSE;
}

static gboolean
needs_wiping (const ApsisPart *part)
{
  for (guint i = 0; i < part->pieces->len; i++)
    if (((const ApsisPiece *) part->pieces->pdata[i])->see_through)
      return TRUE;
  return FALSE;
}

/* A script of the user's may draw anywhere, and so counts as part of the backdrop unless it has conditions. */
static void
consider (ApsisBuild *build, GArray *members, const ApsisPart *part)
{
  ApsisMember member = { .part = part, .area = part->bounds };
  gboolean changes = apsis_part_changes (part),
           scripted = ((const ApsisPiece *) part->pieces->pdata[0])->live && !changes;

  if (apsis_widget_is (part->node, APSIS_WIDGET_INVISIBLE) || apsis_rect_is_empty (part->bounds)
      || (!changes && part->conditions == NULL
          && ((scripted && apsis_rect_covers (part->bounds, build->screen)) || !meets_any (members, &member))))
    return;
  if (!changes && build->scene->parts->len <= MOST_MEASURED)
    measure (build, &member);
  member.layered = !changes || part->conditions != NULL || needs_wiping (part);
  if (changes || part->conditions != NULL || meets_any (members, &member))
    g_array_append_val (members, member);
  else
    member_clear (&member);
}

GArray *
apsis_find_members (ApsisBuild *build)
{
  GArray *members = g_array_new (FALSE, FALSE, sizeof (ApsisMember));

  g_array_set_clear_func (members, member_clear);
  for (guint i = 0; i < build->scene->parts->len; i++)
    consider (build, members, build->scene->parts->pdata[i]);
  for (guint i = 0; i < members->len; i++)
    for (guint j = 0; j < members->len && !member_at (members, i)->layered; j++)
      member_at (members, i)->layered =
          i != j && apsis_rect_overlaps (member_at (members, i)->area, member_at (members, j)->area);
  return members;
}

guint
apsis_close_wiping (const GArray *members, guint8 *marks, guint most)
{
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < members->len; i++)
    if (marks[i] != 0)
      g_array_append_val (queue, i);
  for (guint done = 0; done < queue->len && queue->len <= most; done++)
    {
      guint index = g_array_index (queue, guint, done);
      const ApsisMember *member = member_at (members, index);

      for (guint i = 0; i < members->len; i++)
        {
          const ApsisMember *other = member_at (members, i);

          if (marks[i] == 0
              && (marks[index] & APSIS_MARK_WIPED ? draws_in (other, member->area) : i > index && meet (other, member)))
            {
              marks[i] = APSIS_MARK_DRAWN | (other->repeatable ? 0 : APSIS_MARK_WIPED);
              g_array_append_val (queue, i);
            }
        }
    }
  return queue->len;
}

gboolean
apsis_close_update (const GArray *members, guint index, guint8 *marks, guint most)
{
  const ApsisPart *part = member_at (members, index)->part;
  guint count = 0;

  for (guint lower = index; lower < members->len && count <= most; lower++)
    for (guint i = lower + 1; (lower == index || marks[lower] != 0) && i < members->len; i++)
      if (marks[i] == 0 && meet (member_at (members, i), member_at (members, lower)))
        {
          if (!member_at (members, i)->repeatable || ((const ApsisPiece *) part->pieces->pdata[0])->scrolls)
            return FALSE;
          marks[i] = APSIS_MARK_DRAWN;
          count++;
        }
  return count <= most && !needs_wiping (part);
}
