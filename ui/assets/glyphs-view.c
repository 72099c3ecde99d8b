/* All of a font's glyphs, and the editor for one of them. */
#include "assets/glyphs-view.h"

#include "assets/characters.h"
#include "assets/font-source.h"
#include "assets/font-view.h"
#include "assets/pixel-editor.h"
#include "assets/specimen.h"
#include "assets/tile.h"
#include "assets/touch-ups.h"
#include "base/i18n.h"

#define TILE_SIDE 34
/* Of the sample, in the display's pixels: the words past it are left out. */
#define LINE_WIDTH 280

#define APSIS_TYPE_GLYPHS_VIEW (apsis_glyphs_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisGlyphsView, apsis_glyphs_view, APSIS, GLYPHS_VIEW, AdwBin)

struct _ApsisGlyphsView
{
  AdwBin parent_instance;

  ApsisSubject *subject;
  ApsisPixelView *line;
  GtkFlowBox *glyphs;
  GtkAdjustment *scroll;
  GtkLabel *glyph_title;
  ApsisPixelEditor *glyph_editor;

  gunichar shown[256]; /* by tile */
  gunichar character;
  int baseline;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (ApsisGlyphsView, apsis_glyphs_view, ADW_TYPE_BIN)

static ApsisCodedFont *
convert (ApsisGlyphsView *self, const ApsisNode *font)
{
  return apsis_assets_get_font (apsis_subject_get_assets (self->subject), font,
                                apsis_subject_get_used (self->subject, apsis_subject_get_node (self->subject)), NULL);
}

static ApsisTint
get_tint (ApsisGlyphsView *self)
{
  return apsis_workspace_get_tint (apsis_subject_get_workspace (self->subject));
}

static char *
name_character (gunichar character)
{
  return g_unichar_isgraph (character) ? g_ucs4_to_utf8 (&character, 1, NULL, NULL, NULL)
                                       : g_strdup (g_unichar_isspace (character) ? "␣" : "·");
}

/* The glyph is edited without the settings that are applied on top of it. */
static void
show_editor (ApsisGlyphsView *self, const ApsisNode *font)
{
  g_autoptr (ApsisNode) plain = apsis_node_ref (font);
  g_autoptr (ApsisCodedFont) coded = NULL;
  g_autofree char *name = name_character (self->character);
  g_autofree char *title = NULL;
  guint8 code;

  apsis_node_set (&plain, "spacing", NULL);
  apsis_node_set (&plain, "fixed-digits", NULL);
  apsis_node_set (&plain, "trim", NULL);
  coded = convert (self, plain);
  code = coded != NULL ? apsis_coded_font_code (coded, self->character) : 0;
  gtk_widget_set_sensitive (GTK_WIDGET (self->glyph_editor), code != 0);
  if (code == 0)
    return;
  self->baseline = MAX (coded->baseline, 0);
  apsis_pixel_editor_set_drawing (self->glyph_editor, coded->font->glyphs[code], self->baseline,
                                  apsis_font_find_touch_up (font, self->character) != NULL, get_tint (self));
  title = g_strdup_printf (_ ("%s   U+%04X, sent as 0x%02X"), name, self->character, code);
  gtk_label_set_text (self->glyph_title, title);
}

static void
show_tiles (ApsisGlyphsView *self, const ApsisNode *font, const ApsisCodedFont *coded)
{
  guint count = 0, chosen = 0;

  for (guint code = 0; code < 256; code++)
    if (coded->characters[code] != 0)
      self->shown[count++] = coded->characters[code];
  apsis_tiles_resize (self->glyphs, count, TILE_SIDE, TILE_SIDE);
  for (guint i = 0; i < count; i++)
    {
      ApsisTile *tile = apsis_tiles_get (self->glyphs, i);
      g_autofree char *name = name_character (self->shown[i]);

      apsis_pixel_view_set_surface (apsis_tile_get_view (tile),
                                    coded->font->glyphs[apsis_coded_font_code (coded, self->shown[i])], NULL,
                                    get_tint (self));
      g_object_set (apsis_tile_get_view (tile), "max-zoom",
                    CLAMP ((TILE_SIDE - 6) / MAX (coded->font->height, coded->font->width), 1, 3), NULL);
      apsis_tile_set_caption (tile, name);
      (apsis_font_find_touch_up (font, self->shown[i]) != NULL
           ? gtk_widget_add_css_class
           : gtk_widget_remove_css_class) (GTK_WIDGET (tile), "touched");
      if (self->shown[i] == self->character || (i == 1 && self->shown[0] == ' ' && self->character != ' '))
        chosen = i;
    }
  self->character = self->shown[chosen];
  gtk_flow_box_select_child (self->glyphs, gtk_flow_box_get_child_at_index (self->glyphs, (int) chosen));
}

static void
update (gpointer view, const ApsisNode *font)
{
  ApsisGlyphsView *self = view;
  g_autoptr (ApsisCodedFont) coded = convert (self, font);
  g_autofree char *text = apsis_font_view_dup_sample (self->subject, font);
  g_autoptr (ApsisSurface) line =
      apsis_font_specimen (apsis_subject_get_assets (self->subject), font, apsis_subject_get_target (self->subject),
                           apsis_subject_get_used (self->subject, font), text, LINE_WIDTH, NULL, NULL);
  g_autoptr (ApsisSurface) first = NULL;

  if (coded == NULL || line == NULL)
    return;
  first = apsis_surface_crop (line, apsis_rect (0, 0, line->width, MIN (coded->font->height, line->height)));
  apsis_pixel_view_set_surface (self->line, first, NULL, get_tint (self));
  self->updating = TRUE;
  show_tiles (self, font, coded);
  self->updating = FALSE;
  show_editor (self, font);
}

static void
on_selected (ApsisGlyphsView *self)
{
  int index =
      self->updating || !gtk_widget_get_mapped (GTK_WIDGET (self)) ? -1 : apsis_tiles_get_selected (self->glyphs);

  if (index < 0)
    return;
  self->character = self->shown[index];
  show_editor (self, apsis_subject_get_node (self->subject));
}

static void
keep_glyph (ApsisGlyphsView *self, const char *label, const ApsisSurface *pixels)
{
  g_autoptr (ApsisNode) font = apsis_node_ref (apsis_subject_get_node (self->subject));

  apsis_font_touch_up (&font, self->character, pixels, self->baseline);
  apsis_subject_edit (self->subject, label, font, FALSE);
}

static void
on_edited (ApsisGlyphsView *self)
{
  keep_glyph (self, _ ("Edit Glyph"), apsis_pixel_editor_get_drawing (self->glyph_editor));
}

static void
on_revert (ApsisGlyphsView *self)
{
  keep_glyph (self, _ ("Revert Glyph"), NULL);
}

/* From the source if that has it, and otherwise blank, to be drawn. */
static void
add_character (ApsisGlyphsView *self, ApsisNode **font, gunichar character)
{
  const ApsisFontSource *source = apsis_assets_get_font_source (apsis_subject_get_assets (self->subject), *font, NULL);
  g_autoptr (ApsisCodedFont) before = convert (self, *font);
  g_autoptr (ApsisCodedFont) after = NULL;
  g_autoptr (ApsisNode) wider = apsis_node_ref (*font);
  g_autofree char *item = g_strdup_printf ("U+%04X", character);
  g_autofree char *characters = NULL;
  g_autoptr (ApsisSurface) blank = NULL;

  if (before == NULL || apsis_coded_font_code (before, character) != 0)
    return;
  characters = apsis_characters_toggle (apsis_font_source_characters (source, *font), item, TRUE);
  apsis_node_set_text (&wider, "characters", characters);
  after = convert (self, wider);
  blank = apsis_surface_new (APSIS_FORMAT_MONO, MIN (before->font->width, before->font->height), before->font->height);
  if (after != NULL && (after->out_of_codes || apsis_coded_font_code (after, character) != 0))
    apsis_node_set_text (font, "characters", characters);
  else
    apsis_font_touch_up (font, character, blank, before->baseline);
}

static void
on_find (ApsisGlyphsView *self, GtkEditable *entry)
{
  const char *text = gtk_editable_get_text (entry);
  g_autoptr (ApsisNode) font = apsis_node_ref (apsis_subject_get_node (self->subject));
  g_autoptr (GArray) named = apsis_characters_parse (text, NULL, NULL, NULL);
  g_autoptr (GArray) wanted = named != NULL && named->len == 1 ? g_array_ref (named) : apsis_characters_of (text);
  GtkAllocation place;

  for (guint i = 0; i < MIN (wanted->len, 64); i++)
    add_character (self, &font, self->character = g_array_index (wanted, gunichar, i));
  if (font != apsis_subject_get_node (self->subject))
    apsis_subject_edit (self->subject, _ ("Add Glyph"), font, FALSE);
  gtk_editable_set_text (entry, "");
  update (self, apsis_subject_get_node (self->subject));
  gtk_widget_get_allocation (
      gtk_widget_get_parent (GTK_WIDGET (apsis_tiles_get (self->glyphs, apsis_tiles_get_selected (self->glyphs)))),
      &place);
  gtk_adjustment_set_value (self->scroll, place.height > 0 ? place.y : gtk_adjustment_get_upper (self->scroll));
}

GtkWidget *
apsis_glyphs_view_new (ApsisSubject *subject)
{
  ApsisGlyphsView *self = g_object_new (APSIS_TYPE_GLYPHS_VIEW, NULL);

  self->subject = subject;
  self->character = 'A';
  gtk_flow_box_set_vadjustment (self->glyphs, self->scroll);
  apsis_subject_follow (subject, "font", self, update);
  return GTK_WIDGET (self);
}

static void
apsis_glyphs_view_class_init (ApsisGlyphsViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  g_type_ensure (APSIS_TYPE_PIXEL_VIEW);
  g_type_ensure (APSIS_TYPE_PIXEL_EDITOR);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/assets/glyphs-view.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisGlyphsView, line);
  gtk_widget_class_bind_template_child (widget_class, ApsisGlyphsView, glyphs);
  gtk_widget_class_bind_template_child (widget_class, ApsisGlyphsView, scroll);
  gtk_widget_class_bind_template_child (widget_class, ApsisGlyphsView, glyph_title);
  gtk_widget_class_bind_template_child (widget_class, ApsisGlyphsView, glyph_editor);
  gtk_widget_class_bind_template_callback (widget_class, on_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_revert);
  gtk_widget_class_bind_template_callback (widget_class, on_find);
}

static void
apsis_glyphs_view_init (ApsisGlyphsView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
