/* What the kinds of widget share. */
#include "compiler/widgets/widget.h"

#include "base/text.h"
#include "base/writing.h"
#include "compiler/gtt/gtt-artwork.h"
#include "compiler/ids.h"
#include "compiler/paint/beneath.h"
#include "compiler/paint/measures.h"
#include "compiler/start-settings.h"

#include <math.h>

/* The range of an object whose own numbers would be too coarse. */
#define FINE_SCALE 1000

void
apsis_widget_compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisPiece *piece = build->piece;

  if (apsis_node_has (node, "width"))
    piece->box = apsis_widget_written_box (node);
  apsis_widget_class (node)->compile (build, node);
  piece->bounds = apsis_rect_intersect (apsis_rect_union (piece->bounds, piece->box), build->screen);
}

int
apsis_widget_id (ApsisBuild *build)
{
  const ApsisNode *node = build->piece->node;
  ApsisPool pool = apsis_widget_class (node)->pool;
  ApsisIdRange range = apsis_pool_range (&build->target, pool);
  int id = apsis_node_int (node, "id"), last = range.end - apsis_widget_count_ids (node, &build->target);

  if (id >= range.first && id <= last)
    return id;
  build->piece->reusable = FALSE;
  if (id >= 0)
    apsis_report_error (build, "id-range", _ ("Its id must be from %d to %d on this display. Set it to −1."),
                        range.first, last);
  else if (build->scene->counts[pool] <= (guint) (range.end - range.first))
    apsis_report_error (
        build, "slots-full",
        _ ("The widgets that show with it, on any screen, have taken every id that it could have. Set the id of one of them to −1."));
  else
    apsis_report_error (build, "slots-full",
                        pool == APSIS_POOL_LABELS
                            ? _ ("It is number %u of its sort, and a %s holds %d. Make one of them plain text.")
                            : _ ("It is number %u of its sort, and a %s holds %d. Move one of them to another screen."),
                        build->scene->counts[pool], build->target.model->name, range.end - range.first);
  return -1;
}

const ApsisDeclaration *
apsis_widget_variable (ApsisBuild *build)
{
  const ApsisNode *node = build->piece->node;

  return apsis_node_is_set (node, "variable") ? apsis_scope_follow (build->scope, apsis_node_text (node, "variable"))
                                              : NULL;
}

ApsisBake
apsis_widget_bake (const ApsisNode *node)
{
  return apsis_node_choice (node, "bake");
}

/* A button or toggle with no words is no reason to store the built-in font, which is large on a GTT. */
static ApsisTextFont *
choose_font (ApsisBuild *build)
{
  const ApsisNode *node = build->piece->node;
  gboolean wordless =
      !apsis_node_is_set (node, "text")
      && (apsis_node_has (node, "on-text") ? !apsis_node_is_set (node, "on-text") : apsis_node_has (node, "on-press"));

  if (wordless && !apsis_node_is_set (node, "font") && apsis_node_count (build->project, "fonts") > 0)
    return apsis_build_font (build, apsis_node_child (build->project, "fonts", 0));
  return apsis_widget_font (build);
}

ApsisTextBlock
apsis_widget_text (ApsisBuild *build, ApsisRect box)
{
  const ApsisNode *node = build->piece->node;
  gboolean aligned = apsis_node_has (node, "align");

  return (ApsisTextBlock){ .font = choose_font (build),
                           .text = apsis_node_text (node, "text"),
                           .box = box,
                           .align = aligned ? apsis_node_choice (node, "align") : 1,
                           .valign = aligned ? apsis_node_choice (node, "valign") : 1,
                           .spacing = 1,
                           .colour = apsis_colour (node, "colour") };
}

ApsisColour
apsis_widget_text_colours (ApsisBuild *build, ApsisTextBlock *block)
{
  ApsisColour background = apsis_colour (build->piece->node, "background");

  if (apsis_node_bool (build->piece->node, "inverse"))
    {
      ApsisColour ink =
          apsis_colour_shows (build, background) ? background | APSIS_OFF : apsis_colour_against (build, block->colour);

      background = block->colour;
      block->colour = ink;
    }
  block->on_solid = apsis_colour_shows (build, background) && apsis_colour_is_lit (background);
  return background;
}

const ApsisNode *
apsis_widget_needs_image (ApsisBuild *build)
{
  if (!apsis_node_is_set (build->piece->node, "image"))
    apsis_report_warning (build, "unfinished", _ ("It has no picture yet. Choose one."));
  return apsis_image_node (build, "image");
}

ApsisColour
apsis_colour_beneath (ApsisBuild *build, ApsisRect box)
{
  ApsisRect shown = apsis_rect_intersect (box, build->screen);
  g_autoptr (ApsisSurface) pixel =
      apsis_scene_beneath (build, apsis_rect (shown.x + shown.width / 2, shown.y + shown.height / 2, 1, 1));

  return build->in_colour        ? APSIS_OFF | apsis_pixel_to_rgb (APSIS_FORMAT_RGB565, pixel->pixels[0])
         : pixel->pixels[0] != 0 ? APSIS_ON
                                 : APSIS_OFF;
}

ApsisColour
apsis_widget_ink (ApsisBuild *build, const char *key)
{
  ApsisRect box = apsis_rect_intersect (build->piece->box, build->screen);
  g_autoptr (ApsisSurface) beneath = NULL;
  int lit = 0;

  if (build->in_colour || apsis_rect_is_empty (box))
    return apsis_colour_or (build, build->piece->node, key, APSIS_ON);
  beneath = apsis_scene_beneath (build, box);
  for (int i = 0; i < box.width * box.height; i++)
    lit += beneath->pixels[i] != 0;
  return 2 * lit > box.width * box.height ? APSIS_OFF : APSIS_ON;
}

static char *
binding_name (const ApsisBuild *build, int id)
{
  const ApsisNode *node = build->piece->node;
  const char *screen;

  if (*apsis_node_name (node) != '\0')
    return g_strdup (apsis_node_name (node));
  screen = apsis_node_name (apsis_build_find_home (build, node));
  if (apsis_node_has (node, "key"))
    return g_strdup_printf ("%s_key_%s", screen, apsis_node_text (node, "key"));
  if (id >= 0)
    return g_strdup_printf ("%s_%s_%d", screen, apsis_node_kind (node)->name, id);
  return g_strdup_printf ("%s_%s_at_%d_%d", screen, apsis_node_kind (node)->name, build->piece->box.x,
                          build->piece->box.y);
}

ApsisBinding *
apsis_bind (ApsisBuild *build, ApsisValueType type, int id)
{
  const ApsisNode *node = build->piece->node;
  ApsisBinding *binding = build->piece->binding != NULL ? build->piece->binding : apsis_binding_new ();

  build->piece->binding = binding;
  build->piece->live = TRUE;
  binding->type = type;
  if (binding->name != NULL)
    return binding;
  binding->node = apsis_node_uid (node);
  binding->name = binding_name (build, id);
  binding->kind = apsis_node_kind (node)->name;
  binding->id = id;
  binding->maximum = 1;
  if (!apsis_node_has (node, "max"))
    return binding;
  binding->minimum = apsis_node_number (node, "min");
  binding->maximum = apsis_node_number (node, "max");
  binding->initial = apsis_node_has (node, "value") ? apsis_node_number (node, "value") : binding->minimum;
  if (binding->maximum <= binding->minimum)
    {
      apsis_report_error (build, "value", _ ("Its maximum must be greater than its minimum."));
      binding->maximum = binding->minimum + 1;
    }
  return binding;
}

void
apsis_template_begin (ApsisBuild *build)
{
  build->out = g_byte_array_new ();
}

void
apsis_template_end (ApsisBuild *build, GBytes **part)
{
  g_clear_pointer (part, g_bytes_unref);
  *part = g_byte_array_free_to_bytes (apsis_build_redirect (build, build->piece->setup));
}

void
apsis_template_slot (ApsisBuild *build, const ApsisCommand *command, const char *name, ApsisSlot slot)
{
  slot.offset = build->out->len - apsis_command_locate_from_end (command, name, &slot.width);
  g_array_append_val (build->piece->binding->slots, slot);
}

gboolean
apsis_alone_begin (ApsisBuild *build)
{
  if (build->piece->answers_alone)
    build->out = build->piece->alone;
  return build->piece->answers_alone;
}

void
apsis_alone_end (ApsisBuild *build)
{
  build->out = build->piece->setup;
}

ApsisBinding *
apsis_bind_alone (ApsisBuild *build, ApsisValueType type)
{
  ApsisBinding *binding = build->piece->binding;

  binding->alone = apsis_binding_new ();
  binding->alone->type = type;
  binding->alone->minimum = binding->minimum;
  binding->alone->maximum = binding->maximum;
  return binding->alone;
}

gboolean
apsis_widget_is_native (ApsisBuild *build, ApsisCommandId command)
{
  return apsis_build_has (build, command)
         && (!build->scene->result->popup
             || apsis_popup_takes_ids (&build->target, apsis_widget_class (build->piece->node)->pool));
}

/* A host keeps as many bytes as the narrowest characters would fill the room with, and some for those that take more
 * than one. */
static guint
bytes_to_keep (const ApsisMeasures *measures, int room)
{
  guint narrowest = G_MAXUINT, wide = 0, count;

  for (guint i = 0; i < measures->glyphs->len; i++)
    {
      const ApsisGlyphWidth *glyph = &g_array_index (measures->glyphs, ApsisGlyphWidth, i);

      narrowest = glyph->width > 0 && glyph->character < 0x80 ? MIN (narrowest, glyph->width) : narrowest;
      wide += glyph->code != 0 && glyph->character >= 0x80 ? g_unichar_to_utf8 (glyph->character, NULL) - 1 : 0;
    }
  if (room == 0 || narrowest == G_MAXUINT)
    return APSIS_RT_LONGEST_LINE;
  count = room / narrowest;
  return MIN (count + 2 + (count * wide + measures->glyphs->len - 1) * 2 / measures->glyphs->len,
              APSIS_RT_LONGEST_LINE);
}

static void
add_known (GStrvBuilder *known, char *const *texts)
{
  for (; texts != NULL && *texts != NULL; texts++)
    {
      g_autofree char *composed = apsis_text_compose (*texts);

      g_strv_builder_add (known, composed);
    }
}

GStrv
apsis_widget_list_known_texts (ApsisBuild *build)
{
  const ApsisNode *node = build->piece->node;
  gboolean has_variable = apsis_node_is_set (node, "variable") && !apsis_piece_has_fixed_text (build->piece);
  const ApsisDeclaration *shown = has_variable ? apsis_widget_variable (build) : NULL;
  g_autoptr (GStrvBuilder) known = g_strv_builder_new ();
  g_auto (GStrv) phrases = apsis_node_has (node, "phrases") ? apsis_node_dup_texts (node, "phrases") : NULL;
  g_auto (GStrv) texts = g_strsplit (apsis_node_text (node, "text"), "\n", -1);

  add_known (known, has_variable ? NULL : texts);
  add_known (known, phrases);
  add_known (known, shown != NULL ? shown->variable->captions : NULL);
  add_known (known, shown != NULL ? shown->variable->phrases : NULL);
  return g_strv_builder_end (known);
}

void
apsis_bind_font (ApsisBuild *build, ApsisTextFont *font, int room)
{
  const ApsisNode *node = build->piece->node;
  ApsisBinding *binding = build->piece->binding;
  g_auto (GStrv) known = apsis_widget_list_known_texts (build);
  g_autofree char *joined = g_strjoinv ("", known);
  g_autofree char *text = g_strconcat (apsis_node_text (node, "sample"), binding->unit, joined, NULL);
  gsize longest = strlen (apsis_node_text (node, "text"));

  for (char **each = known; *each != NULL; each++)
    longest = MAX (longest, apsis_text_needs_shaping (*each) ? strlen (*each) : 0);
  if (apsis_text_needs_shaping (text))
    longest = MAX (longest, strlen (apsis_node_text (node, "sample")));
  binding->measures = apsis_measures_ref (apsis_font_measures (build, font, text));
  binding->font = font->coded != NULL ? apsis_coded_font_ref (font->coded) : NULL;
  binding->room = room;
  binding->max_bytes = MAX (bytes_to_keep (binding->measures, room), MIN (longest, APSIS_RT_LONGEST_LINE));
}

ApsisSlot
apsis_binding_scale (const ApsisBinding *binding, int lowest, int steps)
{
  gboolean whole = binding->minimum == floor (binding->minimum) && binding->maximum == floor (binding->maximum);

  if (whole && binding->minimum >= lowest && binding->maximum <= G_MAXINT16
      && binding->maximum - binding->minimum >= steps)
    return (ApsisSlot){ .from = (int) binding->minimum, .to = (int) binding->maximum };
  return (ApsisSlot){ .to = FINE_SCALE };
}

void
apsis_template_end_before_nul (ApsisBuild *build)
{
  ApsisBinding *binding = build->piece->binding;

  g_byte_array_set_size (build->out, build->out->len - 1);
  apsis_template_end (build, &binding->before);
  g_bytes_unref (binding->after);
  binding->after = g_bytes_new_static ("", 1);
}

void
apsis_template_print_line (ApsisBuild *build, const ApsisTextBlock *block, ApsisRect line)
{
  apsis_gtt_set_font_window (apsis_out (build), APSIS_BOX (line));
  apsis_gtt_move_home (apsis_out (build));
  apsis_emit_font (build, block->font);
  apsis_gtt_set_font_color (apsis_out (build), APSIS_RGB (block->colour));
  if (block->align > 0)
    apsis_template_slot (build, apsis_gtt_set_cursor (apsis_out (build), 0, line.y), "x",
                         (ApsisSlot){ .from = line.x, .to = (int) block->align });
  apsis_gtt_print_utf8 (apsis_out (build), "");
  apsis_template_end_before_nul (build);
  apsis_template_begin (build);
  apsis_append_u8 (build->out, 0);
  build->dialect->screens->set_defaults (build);
  apsis_template_end (build, &build->piece->binding->after);
}

gboolean
apsis_font_takes_values (ApsisBuild *build, const ApsisTextFont *font)
{
  if (!apsis_build_loads_outlines (build) || font->face != NULL)
    return TRUE;
  apsis_report_error (
      build, "unsupported",
      _ ("A GTT loads only TrueType fonts, and from firmware 2.5 OpenType ones, and needs one for text that changes. Choose another font."));
  return FALSE;
}

int
apsis_keep_baked (ApsisBuild *build, ApsisArtFunc art, gconstpointer data)
{
  g_autoptr (ApsisSurface) mask = NULL;
  g_autoptr (ApsisSurface) surface =
      apsis_bake (build, apsis_rect_intersect (build->piece->box, build->screen), art, data, &mask);

  return build->dialect->artwork->keep_picture (build, surface, mask, NULL, NULL);
}

int
apsis_region_begin (ApsisBuild *build, ApsisInputType input)
{
  gboolean touch = apsis_build_can (build, APSIS_CAN_TOUCH), has_region = touch && !build->scene->result->popup;
  ApsisBinding *binding;
  int id;

  if (!touch && !apsis_build_can (build, APSIS_CAN_KEYPAD))
    {
      apsis_report_error (build, "unsupported", _ ("A %s has neither a touch screen nor keys to work it with."),
                          build->target.model->name);
      return -1;
    }
  id = has_region ? apsis_widget_id (build) : 0;
  if (id < 0 || !apsis_rect_overlaps (build->piece->box, build->screen))
    return -1;
  binding = apsis_bind (build, APSIS_VALUE_NONE, has_region ? id : -1);
  /* With keys alone it is worked through the focus, which only a host has. */
  build->piece->answers_alone &= touch;
  build->piece->listens = (touch ? APSIS_RT_BY_TOUCH : 0) | (has_region ? APSIS_RT_BY_REGION : 0);
  if (has_region && input == APSIS_INPUT_BUTTON && build->dialect->controls->touch_outlasts_region
      && apsis_touch_reporting (build) >> APSIS_PHASE_RELEASE & 1)
    build->piece->listens |= APSIS_RT_RELEASE_FOLLOWS;
  binding->input = input;
  binding->input_id = id;
  return id;
}
