/* Text that cannot be read: for its colour, or for what lies around it. */
#include "compiler/paint/legibility.h"

#include "compiler/paint/covers.h"
#include "compiler/problems.h"

#include <math.h>

/* Pixels by which a text must be covered, or reach out, to count. */
#define NOTICEABLE 2

/* What one part means to the text of others. */
typedef struct
{
  const ApsisPart *part;
  const ApsisPiece *piece;
  ApsisRect box;   /* of a text with no background, only its letters */
  gboolean hollow; /* an outline */
  gboolean is_card;
} Neighbour;

static double
brightness (ApsisColour colour)
{
  static const double weights[] = { 0.0722, 0.7152, 0.2126 };
  double sum = 0.05;

  for (guint i = 0; i < G_N_ELEMENTS (weights); i++)
    sum += weights[i] * pow ((colour >> 8 * i & 0xFF) / 255.0, 2.2);
  return sum;
}

/* Colours of one brightness are hard to read whatever their hues, and those of one hue for a little longer. */
static gboolean
are_alike (const ApsisBuild *build, ApsisColour one, ApsisColour other)
{
  double a = brightness (one), b = brightness (other);
  int apart = 0;

  if (!build->in_colour)
    return apsis_colour_is_lit (one) == apsis_colour_is_lit (other);
  for (int shift = 0; shift < 24; shift += 8)
    apart = MAX (apart, ABS ((int) (one >> shift & 0xFF) - (int) (other >> shift & 0xFF)));
  return MAX (a, b) / MIN (a, b) < (apart < 128 ? 1.35 : 1.1);
}

static gboolean
shows_picture (const ApsisNode *node)
{
  return apsis_node_has_set (node, "image");
}

static ApsisColour
ground_beneath (const ApsisBuild *build, const Neighbour *all, guint index, ApsisRect words)
{
  for (guint i = index; i-- > 0;)
    {
      ApsisColour ground = apsis_rect_overlaps (all[i].box, words) ? apsis_widget_ground (all[i].piece->node) : 0;

      if (ground != 0)
        return apsis_rect_covers (all[i].box, words) && all[i].part->conditions == NULL ? ground : APSIS_MOTLEY;
    }
  return APSIS_OFF | build->scene->background;
}

static gboolean
vanishes_when_pressed (const ApsisBuild *build, const ApsisNode *node)
{
  return !build->in_colour && apsis_node_has (node, "feedback") && apsis_node_has (node, "pressed-colour")
         && apsis_node_bool (node, "feedback") && !shows_picture (node) && !apsis_node_is_set (node, "pressed-image")
         && apsis_colour (node, "pressed-background") >= APSIS_OFF
         && are_alike (build, apsis_colour (node, "pressed-colour"), apsis_colour (node, "pressed-background"));
}

/* On a monochrome display a value gets a ground that suits it. The words of a button or a toggle do not. */
static void
check_colour (ApsisBuild *build, const Neighbour *all, guint index, const ApsisPiece *piece)
{
  const ApsisNode *node = piece->node;
  gboolean captioned = !apsis_rect_is_empty (piece->words)
                       && (apsis_node_has (node, "pressed-background") || apsis_node_has (node, "on-text"));
  ApsisColour ground, ink;

  if (piece->disabled || (piece->binding != NULL && !build->in_colour && !captioned)
      || (apsis_rect_is_empty (piece->words) && (piece->binding == NULL || piece->binding->type != APSIS_VALUE_TEXT))
      || !apsis_node_has (node, "colour"))
    return;
  ground = apsis_widget_ground (node);
  ink = apsis_colour (node, "colour");
  if (apsis_node_has (node, "inverse") && apsis_node_bool (node, "inverse"))
    ink = apsis_colour (node, "background");
  else if (ground == APSIS_MOTLEY && !shows_picture (node) && apsis_node_has (node, "style")
           && apsis_node_has (node, "on-text"))
    ground = g_str_equal (apsis_node_text (node, "style"), "button") ? APSIS_MOTLEY : 0;
  if (ground == 0)
    ground = ground_beneath (build, all, index, apsis_rect_is_empty (piece->words) ? piece->box : piece->words);
  if ((ground != APSIS_MOTLEY && ink >= APSIS_OFF && are_alike (build, ink, ground))
      || vanishes_when_pressed (build, node))
    apsis_report_warning (build, "low-contrast", "%s",
                          _ ("Its text cannot be told from its background. Give one of them another colour."));
}

/* An instrument's numbers and title lie on what is beneath it. Without colour, only a dial does not suit its own to
 * that.
 */
static void
check_scale (ApsisBuild *build, const Neighbour *all, guint index, const ApsisPiece *piece)
{
  const ApsisNode *node = piece->node;
  ApsisColour ground, numbers, title;
  const char *key;

  if (!apsis_node_has (node, "numbers") || apsis_node_has_set (node, "image"))
    return;
  key = apsis_node_has (node, "frame-colour")   ? "frame-colour"
        : apsis_node_has (node, "scale-colour") ? "scale-colour"
                                                : "colour";
  if (!build->in_colour && !g_str_equal (key, "colour"))
    return;
  ground = ground_beneath (build, all, index, piece->box);
  numbers =
      apsis_node_has_set (node, "numbers") || apsis_node_has_set (node, "axis-labels") ? apsis_colour (node, key) : 0;
  title = apsis_node_has_set (node, "title") || apsis_node_has_set (node, "legend")
              ? apsis_colour (node, apsis_node_has_set (node, "text-colour") ? "text-colour" : key)
              : 0;
  if (ground != APSIS_MOTLEY
      && ((numbers >= APSIS_OFF && are_alike (build, numbers, ground))
          || (title >= APSIS_OFF && are_alike (build, title, ground))))
    apsis_report_warning (build, "low-contrast", "%s",
                          _ ("Its text cannot be told from its background. Give one of them another colour."));
}

static gboolean
overlap_noticeably (ApsisRect one, ApsisRect other)
{
  ApsisRect both = apsis_rect_intersect (one, other);

  return both.width >= NOTICEABLE && both.height >= NOTICEABLE;
}

/* Its card is the topmost that its first letter lies on, and that is at least as high as the text. */
static void
check_card (ApsisBuild *build, const Neighbour *all, guint index, ApsisRect words)
{
  ApsisRect start = apsis_rect (words.x, words.y, MIN (words.width, 4), MIN (words.height, 4));

  for (guint i = index; i-- > 0;)
    {
      g_autofree char *name = NULL;

      if (!all[i].is_card || !apsis_rect_covers (all[i].box, start))
        continue;
      if (apsis_rect_covers (apsis_rect_inset (all[i].box, 1 - NOTICEABLE), words))
        return;
      name = apsis_describe_node (all[i].piece->node);
      apsis_report_warning (build, "out-of-card", _ ("Its text runs out of %s. Make that larger, or the text shorter."),
                            name);
      return;
    }
  if (build->scene->result->popup
      && !apsis_rect_covers (apsis_rect_inset (build->scene->result->box, 1 - NOTICEABLE), words))
    apsis_report_warning (build, "out-of-card", _ ("Its text runs out of %s. Make that larger, or the text shorter."),
                          build->scene->result->name);
}

static gboolean
may_be_hidden (const ApsisPart *part)
{
  return part->conditions != NULL && part->conditions->hiders->len > 0;
}

/* What is shown on a condition, or hides all of a text, is there to do so. Returns whether it has reported one. */
static gboolean
check_neighbours (ApsisBuild *build, const Neighbour *all, guint count, guint index, ApsisRect words,
                  gboolean is_reading)
{
  for (guint i = 0; i < count; i++)
    {
      const Neighbour *other = &all[i];
      g_autofree char *name = NULL;

      if (i == index || !overlap_noticeably (other->box, words) || other->hollow || may_be_hidden (other->part)
          || apsis_rect_covers (other->box, words))
        continue;
      /* It may lie on a shape or a reading, but not run on to a control. */
      if (i < index && (other->piece->listens == 0 || may_be_hidden (all[index].part)))
        continue;
      name = apsis_describe_node (other->piece->node);
      apsis_report_warning (build, "covered-text",
                            is_reading ? _ ("Some of its values run into %s. Move them apart.")
                                       : _ ("Its text runs into %s. Move them apart, or make the text shorter."),
                            name);
      return TRUE;
    }
  return FALSE;
}

/* A value that is not known yet wipes all its box on a monochrome display. Elsewhere it takes at least the third at
 * which it is aligned. */
static ApsisRect
find_letters (const ApsisBuild *build, const ApsisPiece *piece)
{
  ApsisRect box = piece->box;

  if (piece->binding != NULL && !build->in_colour)
    return box;
  if (piece->binding == NULL || !apsis_rect_is_empty (piece->words) || !apsis_node_has (piece->node, "align"))
    return piece->words;
  return apsis_rect (box.x + box.width / 3 * (int) apsis_node_choice (piece->node, "align"), box.y + box.height / 4,
                     box.width / 3, box.height / 2);
}

static Neighbour
describe_neighbour (const ApsisBuild *build, const ApsisPart *part, const ApsisPiece *piece)
{
  const ApsisNode *node = piece->node;
  gboolean boxed = apsis_node_has (node, "width");
  gboolean clear = apsis_widget_ground (node) == 0;
  gboolean bare_text = clear && apsis_node_has (node, "inverse");

  return (Neighbour){ .part = part,
                      .piece = piece,
                      .box = bare_text ? find_letters (build, piece) : piece->box,
                      .hollow =
                          !bare_text
                          && (clear || !boxed || apsis_widget_is (node, APSIS_WIDGET_ROUND)
                              || (piece->binding != NULL && piece->listens == 0 && apsis_node_has (node, "sweep"))),
                      .is_card = boxed && apsis_node_has (node, "filled") && apsis_node_has (node, "radius")
                                 && piece->box.height > 8 && !may_be_hidden (part) };
}

void
apsis_check_legibility (ApsisBuild *build)
{
  guint count = build->scene->parts->len;
  g_autofree Neighbour *all = g_new (Neighbour, count);

  for (guint i = 0; i < count; i++)
    all[i] = describe_neighbour (build, build->scene->parts->pdata[i], build->scene->pieces->pdata[i]);
  for (guint i = 0; i < count; i++)
    for (guint look = 0; look < all[i].part->pieces->len; look++)
      {
        const ApsisPiece *piece = all[i].part->pieces->pdata[look];
        gboolean has_words = !apsis_rect_is_empty (piece->words) && apsis_node_has (piece->node, "inverse");

        build->node = piece->node;
        check_colour (build, all, i, piece);
        check_scale (build, all, i, piece);
        if (has_words)
          check_card (build, all, i, piece->words);
        if (!(has_words && check_neighbours (build, all, count, i, piece->words, FALSE))
            && !apsis_rect_is_empty (piece->widest))
          check_neighbours (build, all, count, i, piece->widest, TRUE);
      }
}
