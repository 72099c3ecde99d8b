/* GTT Designer's projects: the display, its settings, the screens and their groups. */
#include "import/designer.h"

#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"
#include "compiler/compiler.h"
#include "editing/retarget.h"
#include "import/designer-actions.h"
#include "import/designer-widgets.h"

#define USUAL_MODEL "GTT43A"
#define MAX_GROUP_DEPTH 16

void
apsis_designer_note (ApsisDesigner *self, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list values;

  va_start (values, format);
  text = g_strdup_vprintf (format, values);
  va_end (values);
  if (self->element != NULL)
    apsis_import_note (self->importer, _ ("“%s” on screen “%s”: %s"), self->element, self->screen, text);
  else
    apsis_import_note (self->importer, _ ("Screen “%s”: %s"), self->screen, text);
}

/* A model that is not known gives way to the first of its size. */
static gboolean
choose_target (ApsisDesigner *self, const ApsisXml *root, GError **error)
{
  const char *product = apsis_xml_text (root, "GTTProduct", USUAL_MODEL);
  const ApsisModel *model = apsis_model_find (product, NULL);
  gboolean known = model != NULL && model->dialect == APSIS_DIALECT_GTT;
  double width = apsis_xml_number (root, "ScreenWidth", 0), height = apsis_xml_number (root, "ScreenHeight", 0);
  const char *name = known ? model->name : NULL;

  for (guint i = 0; i < apsis_models ()->len && name == NULL; i++)
    {
      model = apsis_models ()->pdata[i];
      if (model->dialect == APSIS_DIALECT_GTT && model->width == width && model->height == height)
        name = model->name;
    }
  if (!apsis_target_init (&self->target, name != NULL ? name : USUAL_MODEL, NULL, error))
    return FALSE;
  model = self->target.model;
  if (!known)
    apsis_import_note (self->importer, _ ("There is no GTT model “%s”, so a %s was chosen."), product, model->name);
  if (width != 0 && (width != model->width || height != model->height))
    apsis_import_note (self->importer,
                       _ ("The design is %.0f × %.0f pixels, but a %s has %d × %d. Widgets keep their places."), width,
                       height, model->name, model->width, model->height);
  return TRUE;
}

/* FALSE for a setting, or a value, that a project has no place for. */
static gboolean
read_setting (ApsisNode **startup, const ApsisXml *root, const char *name)
{
  static const char *const choices[][4] = {
    { "CommunicationChannel", "Serial", "channel", "serial" },
    { "CommunicationChannel", "I2C", "channel", "i2c" },
    { "CommunicationChannel", "USB", "channel", "usb" },
    { "CommunicationChannel", "USBMassStorage", "channel", "usb" },
    { "FlowControl", "Off", "flow-control", "none" },
    { "FlowControl", "RTSCTS", "flow-control", "hardware" },
    { "TouchReportMode", "RegionUpDown", "touches", "press-release" },
    { "TouchReportMode", "RegionDown", "touches", "press" },
    { "TouchReportMode", "RegionUp", "touches", "release" },
    { "TouchReportMode", "RegionNone", "touches", "none" },
  };
  /* These were read elsewhere, or concern only the files that Designer writes. */
  static const char *const others[] = { "FileFormatRevision", "ProjectName",       "GTTProduct",   "Theme",
                                        "StartScreenIndex",   "ScreenWidth",       "ScreenHeight", "UseLoader",
                                        "UseGlobalBitmaps",   "GTT25FontCacheSize" };

  for (guint i = 0; i < G_N_ELEMENTS (choices); i++)
    if (g_ascii_strcasecmp (name, choices[i][0]) == 0 && apsis_xml_says (root, name, choices[i][1]))
      {
        apsis_node_set_text (startup, choices[i][2], choices[i][3]);
        return TRUE;
      }
  if (g_ascii_strcasecmp (name, "BacklightBrightness") == 0 && apsis_xml_number (root, name, -1) >= 0)
    {
      apsis_import_set_number (startup, "brightness", apsis_xml_number (root, name, -1));
      return TRUE;
    }
  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    if (g_ascii_strcasecmp (name, others[i]) == 0)
      return TRUE;
  return g_str_has_prefix (name, "xmlns");
}

static void
read_settings (ApsisDesigner *self, const ApsisXml *root)
{
  g_autoptr (ApsisNode) startup = apsis_node_ref (apsis_node_child (*self->project, "startup", 0));

  apsis_import_set_text (self->project, "name", apsis_xml_text (root, "ProjectName", NULL));
  for (guint i = 0; root->attributes[i] != NULL; i++)
    if (!read_setting (&startup, root, root->attributes[i]))
      apsis_import_note (self->importer, _ ("The setting %s=“%s” is left out."), root->attributes[i], root->values[i]);
  if (apsis_node_is_set (startup, "channel"))
    apsis_import_note (
        self->importer,
        _ ("Touches are reported over %s, as before. To hear of them on the serial port, change the start-up settings."),
        apsis_xml_text (root, "CommunicationChannel", ""));
  apsis_node_set_child (self->project, "startup", 0, startup);
}

/* Notes each list of @element that holds something, but for those that end in one of @read. */
static void
note_other_lists (ApsisDesigner *self, const ApsisXml *element, const char *read)
{
  for (guint i = 0; i < MIN (element->children->len, 100); i++)
    {
      const char *name = ((const ApsisXml *) element->children->pdata[i])->name, *dot = strrchr (name, '.');
      g_autoptr (GPtrArray) items = dot != NULL ? apsis_xml_list (element, dot + 1) : NULL;

      if (items == NULL || items->len == 0 || g_regex_match_simple (read, dot + 1, G_REGEX_CASELESS, 0))
        continue;
      if (self->screen != NULL)
        apsis_designer_note (self, _ ("Its list %s is left out."), dot + 1);
      else
        apsis_import_note (self->importer, _ ("The list %s is left out."), dot + 1);
    }
}

/* The elements of a screen, from the bottom up. A group names its members, which are its siblings. */
typedef struct
{
  const ApsisXml *element;
  ApsisNode *widget; /* owned; NULL for what is left out or has gone into a group */
  guint place;       /* the layer that holds its widget: for a group, that of its top member */
  guint depth;       /* of groups within it */
  gboolean visited, wanted;
} Layer;

typedef struct
{
  Layer *layers;
  GHashTable *by_name;
} Stack;

static int
compare_depth (gconstpointer a, gconstpointer b)
{
  double one = apsis_xml_number (*(const ApsisXml *const *) a, "ZOrder", 0),
         other = apsis_xml_number (*(const ApsisXml *const *) b, "ZOrder", 0);

  return (one > other) - (one < other);
}

static Layer *
find_member (const Stack *stack, const ApsisXml *reference)
{
  return g_hash_table_lookup (stack->by_name, apsis_xml_text (reference, "ElementName", ""));
}

/* Gathering members that have other widgets between them would change what covers what. */
static void
gather (ApsisDesigner *self, Stack *stack, Layer *group, guint first, guint last)
{
  gboolean possible = TRUE;
  ApsisNode *node;
  guint depth = 0;

  for (guint i = first; i <= last; i++)
    {
      possible &=
          stack->layers[i].widget == NULL || (stack->layers[i].wanted && stack->layers[i].depth < MAX_GROUP_DEPTH);
      depth = MAX (depth, stack->layers[i].depth + 1);
      stack->layers[i].wanted = FALSE;
    }
  self->element = apsis_xml_text (group->element, "ElementName", group->element->name);
  if (!possible)
    {
      apsis_designer_note (
          self,
          _ ("Its members stay ungrouped, because other widgets lie between them or groups are nested too deep."));
      return;
    }
  node = apsis_designer_start (self, group->element, "group");
  for (guint i = first; i <= last; i++)
    if (stack->layers[i].widget != NULL)
      apsis_import_append (self->importer, &node, "widgets", g_steal_pointer (&stack->layers[i].widget));
  stack->layers[last].widget = node;
  stack->layers[last].depth = depth;
  group->place = last;
}

static void
make_group (ApsisDesigner *self, Stack *stack, Layer *group, guint nesting)
{
  g_autoptr (GPtrArray) references = NULL;
  guint first = G_MAXUINT, last = 0;

  if (group == NULL || group->visited || nesting > MAX_GROUP_DEPTH || !apsis_xml_is (group->element, "GuiGroup"))
    return;
  group->visited = TRUE;
  references = apsis_xml_list (group->element, "ElementRefs");
  for (guint i = 0; i < references->len; i++)
    make_group (self, stack, find_member (stack, references->pdata[i]), nesting + 1);
  for (guint i = 0; i < references->len; i++)
    {
      const Layer *member = find_member (stack, references->pdata[i]);

      if (member == NULL || stack->layers[member->place].widget == NULL)
        continue;
      stack->layers[member->place].wanted = TRUE;
      first = MIN (first, member->place);
      last = MAX (last, member->place);
    }
  if (first <= last)
    gather (self, stack, group, first, last);
}

static void
read_widgets (ApsisDesigner *self, GPtrArray *elements, ApsisNode **screen)
{
  g_autofree Layer *layers = g_new0 (Layer, elements->len + 1);
  g_autoptr (GHashTable) by_name = g_hash_table_new (g_str_hash, g_str_equal);
  Stack stack = { .layers = layers, .by_name = by_name };

  g_ptr_array_sort (elements, compare_depth);
  g_hash_table_remove_all (self->ids);
  for (guint i = 0; i < elements->len; i++)
    {
      const ApsisXml *element = elements->pdata[i];

      self->element = apsis_xml_text (element, "ElementName", element->name);
      layers[i] =
          (Layer){ .element = element,
                   .place = i,
                   .widget = apsis_xml_is (element, "GuiGroup") ? NULL : apsis_designer_widget (self, element) };
      g_hash_table_insert (by_name, (gpointer) self->element, &layers[i]);
    }
  for (guint i = 0; i < elements->len; i++)
    make_group (self, &stack, &layers[i], 0);
  for (guint i = 0; i < elements->len; i++)
    if (layers[i].widget != NULL)
      apsis_import_append (self->importer, screen, "widgets", layers[i].widget);
  self->element = NULL;
}

/* Scripts that run before a screen is drawn become its lowest widgets; the other actions wait until it shows. */
static void
read_preparations (ApsisDesigner *self, const ApsisXml *element, ApsisNode **screen)
{
  apsis_designer_actions (self, element, "PreLoad", screen, "on-enter");
  for (guint i = 0; i < apsis_node_count (*screen, "on-enter");)
    {
      const ApsisNode *action = apsis_node_child (*screen, "on-enter", i);
      ApsisNode *widget =
          apsis_node_has (action, "run") ? apsis_node_new (apsis_family_find (&apsis_widget_family, "script")) : NULL;

      if (widget == NULL)
        {
          i++;
          continue;
        }
      apsis_node_set_text (&widget, "script", apsis_node_text (action, "run"));
      apsis_import_append (self->importer, screen, "widgets", widget);
      apsis_node_remove (screen, "on-enter", i);
    }
}

static gboolean
read_screen (ApsisDesigner *self, const ApsisXml *element, const char *name, GError **error)
{
  g_autoptr (GPtrArray) elements = apsis_xml_list (element, "Children");
  ApsisNode *screen;

  if (elements->len > APSIS_MAX_WIDGETS_PER_LIST)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("Screen “%s” has more than %d elements."), name,
                       APSIS_MAX_WIDGETS_PER_LIST);
  self->screen = name;
  screen = apsis_node_new (&apsis_screen_kind);
  apsis_import_set_text (&screen, "name", name);
  apsis_designer_set_colour (self, &screen, "background", apsis_xml_colour (element, "BackgroundColor", 0xFF000000));
  read_preparations (self, element, &screen);
  read_widgets (self, elements, &screen);
  apsis_designer_actions (self, element, "PostLoad", &screen, "on-enter");
  note_other_lists (self, element, "^(Children|On(Pre|Post)LoadAction)$");
  self->screen = NULL;
  return apsis_import_append (self->importer, self->project, "screens", screen);
}

static gboolean
read_screens (ApsisDesigner *self, const ApsisXml *root, GError **error)
{
  g_autoptr (GPtrArray) screens = apsis_xml_list (root, "Screens");
  g_autoptr (GHashTable) taken = apsis_string_set_new ();
  double index = apsis_xml_number (root, "StartScreenIndex", 0);
  guint start = index >= 0 && index < screens->len ? (guint) index : 0;

  if (screens->len == 0 || screens->len > APSIS_MAX_SCREENS)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("The project has %u screens; it must have from 1 to %d."),
                       screens->len, APSIS_MAX_SCREENS);
  for (guint i = 0; i < screens->len; i++)
    {
      const char *name = apsis_xml_text (screens->pdata[i], "Name", "");

      g_ptr_array_add (self->screens, apsis_text_claim (taken, *name != '\0' ? name : "screen"));
      g_hash_table_insert (self->screen_names, apsis_name_fold (self->screens->pdata[i]), self->screens->pdata[i]);
    }
  apsis_node_remove (self->project, "screens", 0);
  for (guint i = 0; i < screens->len; i++)
    {
      guint next = i == 0 ? start : i <= start ? i - 1 : i;

      if (!read_screen (self, screens->pdata[next], self->screens->pdata[next], error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_project (ApsisDesigner *self, const ApsisXml *root, GError **error)
{
  if (!apsis_xml_is (root, "GTTProject"))
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("This is not a GTT Designer project: it begins with <%s>, not <GTTProject>."), root->name);
  if (!choose_target (self, root, error))
    return FALSE;
  apsis_import_begin (self->importer, &self->target);
  self->glossy = apsis_xml_says (root, "Theme", "Glossy");
  read_settings (self, root);
  if (!read_screens (self, root, error))
    return FALSE;
  note_other_lists (self, root, "^Screens$");
  apsis_import_note (
      self->importer,
      _ ("Widgets now use plain commands in place of GTT25 objects. A host program needs the exported host code in place of Designer’s."));
  if (self->importer->target != NULL)
    apsis_project_retarget (self->project, self->importer->target, TRUE, NULL);
  return TRUE;
}

gboolean
apsis_import_designer (ApsisImporter *importer, GError **error)
{
  g_autoptr (ApsisXml) root = apsis_xml_parse (importer->file, error);
  g_autofree char *folder = g_path_get_dirname (importer->path);
  g_autoptr (GPtrArray) screens = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) screen_names = apsis_string_set_new ();
  g_autoptr (GHashTable) widget_names = apsis_string_set_new ();
  g_autoptr (GHashTable) asset_names = apsis_string_set_new ();
  g_autoptr (GHashTable) ids = apsis_string_set_new ();
  g_autoptr (GHashTable) assets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GHashTable) sources = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  ApsisDesigner self = { .importer = importer,
                         .project = &importer->result->project,
                         .folder = folder,
                         .screens = screens,
                         .screen_names = screen_names,
                         .widget_names = widget_names,
                         .asset_names = asset_names,
                         .assets = assets,
                         .sources = sources,
                         .ids = ids };

  return root != NULL && read_project (&self, root, error);
}
