/* A patch of colour. */
#include "inspector/reuse/swatch.h"

#include "compiler/expand/editions.h"

GdkRGBA
apsis_colour_to_rgba (const ApsisNode *project, const ApsisNode *theme, const char *colour)
{
  const char *plain = apsis_colour_resolve (project, theme, colour, NULL);
  GdkRGBA rgba = { 0 };

  if (g_strcmp0 (plain, "on") == 0)
    gdk_rgba_parse (&rgba, "white");
  else if (g_strcmp0 (plain, "off") == 0)
    gdk_rgba_parse (&rgba, "black");
  else if (plain != NULL && plain[0] == '#')
    gdk_rgba_parse (&rgba, plain);
  return rgba;
}

void
apsis_swatch_paint (GtkWidget *swatch, GdkRGBA colour)
{
  const GdkRGBA *shown = g_object_get_data (G_OBJECT (swatch), "colour");
  g_autoptr (GdkPaintable) paintable = NULL;
  GtkSnapshot *snapshot;

  if (shown != NULL && gdk_rgba_equal (shown, &colour))
    return;
  g_object_set_data_full (G_OBJECT (swatch), "colour", g_memdup2 (&colour, sizeof colour), g_free);
  snapshot = gtk_snapshot_new ();
  /* A chequer shows through whatever is transparent. */
  for (int i = 0; i < 4; i++)
    {
      const int column = i % 2, row = i / 2;
      const float grey = column == row ? 0.7F : 0.9F;

      gtk_snapshot_append_color (snapshot, &(GdkRGBA){ grey, grey, grey, 1 }, &GRAPHENE_RECT_INIT (column, row, 1, 1));
    }
  gtk_snapshot_append_color (snapshot, &colour, &GRAPHENE_RECT_INIT (0, 0, 2, 2));
  paintable = gtk_snapshot_free_to_paintable (snapshot, &GRAPHENE_SIZE_INIT (2, 2));
  gtk_image_set_from_paintable (GTK_IMAGE (swatch), paintable);
}

GtkWidget *
apsis_swatch_new (GdkRGBA colour, int size)
{
  GtkWidget *image = g_object_new (GTK_TYPE_IMAGE, "pixel-size", size, "overflow", GTK_OVERFLOW_HIDDEN, "halign",
                                   GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_widget_add_css_class (image, "swatch");
  apsis_swatch_paint (image, colour);
  return image;
}
