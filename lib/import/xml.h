/* An XML file as a tree of elements, with lookups that forgive letter case. Text between the tags is left out. */
#pragma once

#include <glib.h>

typedef struct
{
  char *name; /* without a namespace prefix */
  GStrv attributes, values;
  GPtrArray *children; /* ApsisXml */
} ApsisXml;

/* Takes any usual encoding. An error gives the line; the caller adds the file. */
ApsisXml *apsis_xml_parse (GBytes *file, GError **error);
void apsis_xml_free (ApsisXml *element);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisXml, apsis_xml_free)

gboolean apsis_xml_is (const ApsisXml *element, const char *name);

/* An attribute, or @fallback where it is missing, null or not of that type. “Color” and “Colour” in a name are the
 * same. */
const char *apsis_xml_text (const ApsisXml *element, const char *name, const char *fallback);
double apsis_xml_number (const ApsisXml *element, const char *name, double fallback);
gboolean apsis_xml_says (const ApsisXml *element, const char *name, const char *value);
/* 0xAARRGGBB */
guint32 apsis_xml_colour (const ApsisXml *element, const char *name, guint32 fallback);

/* XAML keeps a list in a child called `Type.@property`, most often wrapped in a collection. Gives the items, borrowed.
 */
GPtrArray *apsis_xml_list (const ApsisXml *element, const char *property);
