/* A font's preview: sample text, other sizes and hintings to choose from, and its sets of characters. */
#include "assets/font-view.h"

#include "assets/characters.h"
#include "assets/font-source.h"
#include "assets/specimen.h"
#include "assets/variants.h"
#include "base/i18n.h"
#include "widgets/labels.h"

#define APSIS_TYPE_FONT_VIEW (apsis_font_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisFontView, apsis_font_view, APSIS, FONT_VIEW, AdwBin)

struct _ApsisFontView
{
  AdwBin parent_instance;

  ApsisSubject *subject;
  ApsisPixelView *specimen;
  GtkLabel *lacking;
  GtkWidget *sizes_box, *hintings_box, *characters_box;
  ApsisVariants *sizes, *hintings;
  GtkFlowBox *presets;
};

G_DEFINE_FINAL_TYPE (ApsisFontView, apsis_font_view, ADW_TYPE_BIN)

static ApsisCodedFont *
dup_coded (ApsisSubject *subject, const ApsisNode *font)
{
  ApsisAssets *assets = apsis_subject_get_assets (subject);

  if (apsis_font_stays_outline (assets, font, apsis_subject_get_target (subject)))
    return NULL;
  return apsis_assets_get_font (assets, font, apsis_subject_get_used (subject, apsis_subject_get_node (subject)), NULL);
}

char *
apsis_font_view_dup_sample (ApsisSubject *subject, const ApsisNode *font)
{
  /* Translators: sample text for fonts. Use most letters, and only those of ASCII. */
  const char *pangram = _ ("The quick brown fox jumps over the lazy dog. 0123456789");
  g_autoptr (ApsisCodedFont) coded = dup_coded (subject, font);
  GString *all;

  if (*apsis_subject_get_sample (subject) != '\0')
    return g_strdup (apsis_subject_get_sample (subject));
  if (coded == NULL || (apsis_coded_font_code (coded, 'q') != 0 && apsis_coded_font_code (coded, 'z') != 0))
    return g_strdup (pangram);
  all = g_string_new (NULL);
  for (guint code = 0, count = 0; code < 256; code++)
    if (coded->characters[code] > ' ')
      g_string_append (g_string_append_unichar (all, coded->characters[code]), ++count % 5 == 0 ? " " : "");
  return g_string_free (all, FALSE);
}

static void
draw_variant (ApsisSubject *subject, const ApsisNode *variant, ApsisTile *tile)
{
  g_autoptr (ApsisCodedFont) coded = dup_coded (subject, variant);
  const char *used = apsis_subject_get_used (subject, apsis_subject_get_node (subject));
  const char *text = coded == NULL || apsis_coded_font_code (coded, 'g') != 0 ? "Rag 85" : "8.53";
  g_autoptr (ApsisSurface) surface = apsis_font_specimen (
      apsis_subject_get_assets (subject), variant, apsis_subject_get_target (subject), used, text, 0, NULL, NULL);

  apsis_pixel_view_set_surface (apsis_tile_get_view (tile), surface, NULL,
                                apsis_workspace_get_tint (apsis_subject_get_workspace (subject)));
}

static void
draw_size (ApsisSubject *subject, const ApsisNode *variant, ApsisTile *tile)
{
  g_autoptr (ApsisCodedFont) coded = dup_coded (subject, variant);
  g_autofree char *bytes = coded != NULL ? apsis_format_bytes (g_bytes_get_size (coded->file)) : NULL;
  int size = apsis_node_int (variant, "size");
  g_autofree char *caption =
      bytes != NULL ? g_strdup_printf (_ ("%d px, %s"), size, bytes) : g_strdup_printf (_ ("%d px"), size);

  draw_variant (subject, variant, tile);
  apsis_tile_set_caption (tile, caption);
}

/* NULL for a font that cannot be read. */
static const char *
get_characters (ApsisFontView *self, const ApsisNode *font)
{
  ApsisAssets *assets = apsis_subject_get_assets (self->subject);
  const ApsisFontSource *source = apsis_assets_get_font_source (assets, font, NULL);

  if (apsis_font_stays_outline (assets, font, apsis_subject_get_target (self->subject))
      && !apsis_node_is_set (font, "characters"))
    return "all, ascii, used";
  return source != NULL ? apsis_font_source_characters (source, font) : NULL;
}

static void
show_presets (ApsisFontView *self, const char *characters)
{
  for (int i = 0; apsis_character_presets[i].name != NULL; i++)
    gtk_toggle_button_set_active (
        GTK_TOGGLE_BUTTON (gtk_flow_box_child_get_child (gtk_flow_box_get_child_at_index (self->presets, i))),
        apsis_characters_name (characters, apsis_character_presets[i].name));
}

static void
show_lacking (ApsisFontView *self, const ApsisCodedFont *coded, const char *from_sample)
{
  const char *lacking = *from_sample != '\0' || coded == NULL ? from_sample : coded->missing;
  g_autofree char *text =
      g_strdup_printf (coded != NULL && coded->out_of_codes ? _ ("A font has 251 codes, and none is left for: %s")
                                                            : _ ("Not in this font: %s"),
                       lacking);

  gtk_label_set_text (self->lacking, text);
  gtk_widget_set_visible (GTK_WIDGET (self->lacking), *lacking != '\0');
}

static void
update (gpointer view, const ApsisNode *font)
{
  ApsisFontView *self = view;
  ApsisAssets *assets = apsis_subject_get_assets (self->subject);
  const ApsisTarget *target = apsis_subject_get_target (self->subject);
  g_autoptr (ApsisCodedFont) coded = dup_coded (self->subject, font);
  g_autofree char *text = apsis_font_view_dup_sample (self->subject, font);
  g_autoptr (GString) missing = g_string_new (NULL);
  g_autoptr (ApsisSurface) specimen = apsis_font_specimen (
      assets, font, target, apsis_subject_get_used (self->subject, font), text, target->model->width, missing, NULL);
  const ApsisFontSource *source = apsis_assets_get_font_source (assets, font, NULL);
  gboolean scalable =
      source != NULL && (coded == NULL || (source->face != NULL && FT_IS_SCALABLE (source->face->face)));

  apsis_pixel_view_set_surface (self->specimen, specimen, NULL,
                                apsis_workspace_get_tint (apsis_subject_get_workspace (self->subject)));
  show_lacking (self, coded, missing->str);
  gtk_widget_set_visible (self->sizes_box, scalable);
  gtk_widget_set_visible (self->hintings_box, scalable && coded != NULL);
  gtk_widget_set_visible (self->characters_box, source != NULL);
  if (scalable)
    apsis_variants_show (self->sizes, self->subject, "size", draw_size);
  if (scalable && coded != NULL)
    apsis_variants_show (self->hintings, self->subject, "hinting", draw_variant);
  if (source != NULL)
    show_presets (self, get_characters (self, font));
}

static void
on_preset_clicked (GtkToggleButton *button, ApsisFontView *self)
{
  g_autoptr (ApsisNode) font = apsis_node_ref (apsis_subject_get_node (self->subject));
  g_autofree char *characters = NULL;

  if (get_characters (self, font) == NULL)
    return;
  characters = apsis_characters_toggle (get_characters (self, font), gtk_widget_get_name (GTK_WIDGET (button)),
                                        gtk_toggle_button_get_active (button));
  apsis_node_set_text (&font, "characters", *characters != '\0' ? characters : "used");
  apsis_subject_edit (self->subject, _ ("Characters"), font, FALSE);
  apsis_workspace_refresh (apsis_subject_get_workspace (self->subject));
}

static void
on_sample_changed (ApsisFontView *self, GtkEditable *entry)
{
  apsis_subject_set_sample (self->subject, gtk_editable_get_text (entry));
}

GtkWidget *
apsis_font_view_new (ApsisSubject *subject)
{
  ApsisFontView *self = g_object_new (APSIS_TYPE_FONT_VIEW, NULL);

  self->subject = subject;
  for (const ApsisChoice *preset = apsis_character_presets; preset->name != NULL; preset++)
    {
      GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ (preset->label), "name", preset->name, NULL);

      gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))), PANGO_ELLIPSIZE_END);
      g_signal_connect (button, "clicked", G_CALLBACK (on_preset_clicked), self);
      gtk_flow_box_append (self->presets, button);
      gtk_widget_set_focusable (gtk_widget_get_parent (button), FALSE);
    }
  apsis_subject_follow (subject, "font", self, update);
  return GTK_WIDGET (self);
}

static void
apsis_font_view_class_init (ApsisFontViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  g_type_ensure (APSIS_TYPE_PIXEL_VIEW);
  g_type_ensure (APSIS_TYPE_VARIANTS);
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/assets/font-view.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisFontView, specimen);
  gtk_widget_class_bind_template_child (widget_class, ApsisFontView, lacking);
  gtk_widget_class_bind_template_child (widget_class, ApsisFontView, sizes_box);
  gtk_widget_class_bind_template_child (widget_class, ApsisFontView, hintings_box);
  gtk_widget_class_bind_template_child (widget_class, ApsisFontView, characters_box);
  gtk_widget_class_bind_template_child (widget_class, ApsisFontView, sizes);
  gtk_widget_class_bind_template_child (widget_class, ApsisFontView, hintings);
  gtk_widget_class_bind_template_child (widget_class, ApsisFontView, presets);
  gtk_widget_class_bind_template_callback (widget_class, on_sample_changed);
}

static void
apsis_font_view_init (ApsisFontView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
