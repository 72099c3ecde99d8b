/* Choosing the phrases of a packed image. The usual formats can only be unpacked from their start and into memory, of
 * which the reader has none to spare. */
#include "program/image-packer.h"

#include "runtime/image-layout.h"

#include <string.h>

#define PAGE 256
#define LONGEST 255
#define NEAR 127
#define FAR 32767
/* So many earlier places are tried for a copy, and so many ways to each place are followed up. */
#define SOURCES 1024
#define WAYS 8
/* Costs are in parts of a byte. Each copy that a reader must follow to reach a byte costs one part. */
#define BYTE 8

/* One way of writing a page up to a place, by its last step. */
typedef struct
{
  guint cost;     /* 0 if there is none */
  guint distance; /* of the last copy */
  guint plain;    /* bytes since then */
  guint copied;   /* by the last step; 0 if that was a plain byte */
  guint from;     /* the way that it goes on from */
} Way;

typedef struct
{
  const guint8 *data;
  int *earlier;  /* for each place, the last before it with the same two bytes; or −1 */
  guint8 *depth; /* for each byte that has been packed, how many copies lead to it */
  guint start, end;
  Way ways[PAGE + 1][WAYS];
} Packer;

/* Keeps the cheapest for each distance, since a later copy may take that over. */
static void
offer (Packer *self, guint place, Way way)
{
  Way *ways = self->ways[place - self->start], *worst = ways;

  for (Way *other = ways; other < ways + WAYS; other++)
    if (other->cost == 0 || other->distance == way.distance)
      {
        worst = other;
        break;
      }
    else if (other->cost > worst->cost)
      worst = other;
  if (worst->cost == 0 || way.cost < worst->cost)
    *worst = way;
}

static guint
count_same (const Packer *self, guint place, guint distance)
{
  guint most = MIN (MIN (self->end - place, distance), LONGEST), count = 0;

  while (count < most && self->data[place + count] == self->data[place + count - distance])
    count++;
  return count;
}

static void
offer_copies (Packer *self, guint place, guint from, guint distance, guint shortest, guint longest)
{
  const Way *way = &self->ways[place - self->start][from];
  guint cost = way->cost + BYTE * ((way->plain == 0) + (distance == way->distance ? 0 : distance > NEAR ? 2 : 1));

  for (guint count = 1; count <= longest; count++)
    {
      cost += 1 + self->depth[place + count - 1 - distance] + BYTE * (count == APSIS_RT_PHRASE_COPIED);
      if (count >= shortest)
        offer (self, place + count, (Way){ .cost = cost, .distance = distance, .copied = count, .from = from });
    }
}

static guint
find_cheapest (const Way *ways)
{
  guint best = 0;

  for (guint i = 1; i < WAYS && ways[i].cost > 0; i++)
    best = ways[i].cost < ways[best].cost ? i : best;
  return best;
}

static void
go_on_from (Packer *self, guint place)
{
  const Way *ways = self->ways[place - self->start];
  guint best = find_cheapest (ways), longest = 2, tries = 0;

  for (guint i = 0; i < WAYS && ways[i].cost > 0; i++)
    {
      guint plain = ways[i].plain % LONGEST + 1;

      offer (self, place + 1,
             (Way){ .cost = ways[i].cost + BYTE * (1 + (plain == 1) + (plain == APSIS_RT_PHRASE_PLAIN)),
                    .distance = ways[i].distance,
                    .plain = plain,
                    .from = i });
      offer_copies (self, place, i, ways[i].distance, 1, count_same (self, place, ways[i].distance));
    }
  for (int source = self->earlier[place]; source >= 0 && place - source <= FAR && tries++ < SOURCES;
       source = self->earlier[source])
    {
      guint count = count_same (self, place, place - source);

      if (count >= 2)
        offer_copies (self, place, best, place - source, MIN (longest, count), count);
      longest = MAX (longest, count);
    }
}

static void
append_byte (GByteArray *out, guint byte)
{
  g_byte_array_append (out, &(guint8){ byte }, 1);
}

static void
write_phrase (GByteArray *out, const guint8 *bytes, guint plain, guint distance, guint copied)
{
  append_byte (out, MIN (plain, APSIS_RT_PHRASE_PLAIN) << APSIS_RT_PHRASE_PLAIN_SHIFT
                        | (distance > 0 ? APSIS_RT_PHRASE_HAS_DISTANCE : 0) | MIN (copied, APSIS_RT_PHRASE_COPIED));
  if (plain >= APSIS_RT_PHRASE_PLAIN)
    append_byte (out, plain);
  g_byte_array_append (out, bytes, plain);
  if (distance > NEAR)
    append_byte (out, 128 | distance >> 8);
  if (distance > 0)
    append_byte (out, distance);
  if (copied >= APSIS_RT_PHRASE_COPIED)
    append_byte (out, copied);
}

static void
write_page (Packer *self, GByteArray *out)
{
  const Way *steps[PAGE];
  guint n_steps = 0, place = self->end - self->start, plain = 0, distance = 0;

  for (guint way = find_cheapest (self->ways[place]); place > 0; n_steps++)
    {
      steps[n_steps] = &self->ways[place][way];
      way = steps[n_steps]->from;
      place -= MAX (steps[n_steps]->copied, 1);
    }
  for (place = self->start; n_steps-- > 0;)
    {
      const Way *step = steps[n_steps];

      plain += step->copied == 0;
      place += step->copied == 0;
      if (step->copied == 0 && plain < LONGEST && n_steps > 0)
        continue;
      write_phrase (out, self->data + place - plain, plain, step->distance != distance ? step->distance : 0,
                    step->copied);
      for (guint i = 0; i < step->copied; i++, place++)
        self->depth[place] = MIN (self->depth[place - step->distance] + 1, G_MAXUINT8);
      distance = step->distance;
      plain = 0;
    }
}

static int *
link_pairs (const guint8 *data, gsize size)
{
  g_autofree int *last = g_new0 (int, 1 << 16);
  int *earlier = g_new (int, size);

  for (gsize i = 0; i < size; i++)
    {
      int *pair = &last[data[i] << 8 | data[MIN (i + 1, size - 1)]];

      earlier[i] = *pair - 1;
      *pair = (int) i + 1;
    }
  return earlier;
}

GBytes *
apsis_image_pack (GBytes *image)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (image, &size);
  g_autofree int *earlier = link_pairs (data, size);
  g_autofree guint8 *depth = g_new0 (guint8, size);
  g_autofree Packer *self = g_new (Packer, 1);
  GByteArray *out = g_byte_array_set_size (g_byte_array_new (), (size + PAGE - 1) / PAGE * 2);

  for (gsize start = 0; start < size; start += PAGE)
    {
      *self =
          (Packer){ .data = data, .earlier = earlier, .depth = depth, .start = start, .end = MIN (start + PAGE, size) };
      self->ways[0][0].cost = 1;
      for (guint place = start; place < self->end; place++)
        go_on_from (self, place);
      out->data[start / PAGE * 2] = (guint8) out->len;
      out->data[start / PAGE * 2 + 1] = (guint8) (out->len >> 8);
      write_page (self, out);
    }
  return g_byte_array_free_to_bytes (out);
}
