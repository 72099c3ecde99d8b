/* GTT Designer's actions: the lists that it writes now, and the attributes that it wrote before. */
#include "import/designer-actions.h"

#include "base/files.h"
#include "compiler/compiler.h"
#include "import/designer-assets.h"
#include "import/designer.h"

static ApsisNode *
action_new (const char *kind)
{
  return apsis_node_new (apsis_family_find (&apsis_action_family, kind));
}

/* NULL for a NULL @name. */
static ApsisNode *
action_naming (const char *kind, const char *name)
{
  ApsisNode *action = name != NULL ? action_new (kind) : NULL;

  if (action != NULL)
    apsis_node_set_text (&action, kind, name);
  return action;
}

static ApsisNode *
action_with_number (const char *kind, double number)
{
  ApsisNode *action = action_new (kind);

  apsis_import_set_number (&action, kind, number);
  return action;
}

static ApsisNode *
go_to (ApsisDesigner *self, const char *name)
{
  g_autofree char *folded = apsis_name_fold (name);
  const char *screen = g_hash_table_lookup (self->screen_names, folded);

  if (screen == NULL)
    apsis_designer_note (self, _ ("It leads to the screen “%s”, which is not there."), name);
  return action_naming ("goto", screen);
}

static ApsisNode *
read_action (ApsisDesigner *self, const ApsisXml *element)
{
  if (apsis_xml_is (element, "NavigateToScreen"))
    return go_to (self, apsis_xml_text (element, "SelectedValue", ""));
  if (apsis_xml_is (element, "SetBacklight"))
    return action_with_number ("backlight", apsis_xml_number (element, "ByteValue", 0));
  if (apsis_xml_is (element, "ScriptActionEditor"))
    return action_naming ("run", apsis_designer_script (self, apsis_xml_text (element, "TextValue", NULL)));
  apsis_designer_note (self, _ ("Its action %s is left out."), element->name);
  return NULL;
}

/* For UseUpBuzzer and the like. */
static gboolean
uses (const ApsisXml *element, const char *event, const char *what)
{
  g_autofree char *name = g_strconcat ("Use", event, what, NULL);

  return apsis_xml_says (element, name, "True");
}

static int
setting (const ApsisXml *element, const char *event, const char *what)
{
  g_autofree char *name = g_strconcat (event, what, NULL);
  double number = apsis_xml_number (element, name, 0);

  return (int) CLAMP (number, 0, G_MAXUINT16);
}

static void
read_attributes (ApsisDesigner *self, const ApsisXml *element, const char *event, GPtrArray *actions)
{
  int hertz = setting (element, event, "Frequency"), time = setting (element, event, "Duration");
  guint screen = setting (element, event, "ScreenIndex");

  if (uses (element, event, "Buzzer"))
    {
      ApsisNode *beep = action_with_number ("beep", hertz);

      apsis_import_set_number (&beep, "milliseconds", time);
      g_ptr_array_add (actions, beep);
    }
  if (uses (element, event, "Motor"))
    {
      g_autofree char *source = g_strdup_printf ("SetMotor(%d, %d);", hertz, time);

      g_ptr_array_add (actions, action_naming ("run", apsis_designer_add_script (self, "vibrate", source)));
    }
  if (uses (element, event, "Brightness"))
    g_ptr_array_add (actions, action_with_number ("backlight", setting (element, event, "Brightness")));
  if (uses (element, event, "ScreenLink"))
    {
      g_autofree char *number = g_strdup_printf ("%u", screen);

      g_ptr_array_add (actions, go_to (self, screen < self->screens->len ? self->screens->pdata[screen] : number));
    }
}

void
apsis_designer_actions (ApsisDesigner *self, const ApsisXml *element, const char *event, ApsisNode **node,
                        const char *list)
{
  g_autofree char *property = g_strconcat ("On", event, "Action", NULL);
  g_autofree char *old_property = g_strconcat ("ActionScript", event, NULL);
  g_autoptr (GPtrArray) items = apsis_xml_list (element, property);
  g_autoptr (GPtrArray) old_scripts = apsis_xml_list (element, old_property);
  g_autoptr (GPtrArray) actions = g_ptr_array_new ();

  for (guint i = 0; i < items->len; i++)
    g_ptr_array_add (actions, read_action (self, items->pdata[i]));
  read_attributes (self, element, event, actions);
  for (guint i = 0; i < actions->len; i++)
    if (actions->pdata[i] != NULL)
      apsis_import_append (self->importer, node, list, actions->pdata[i]);
  for (guint i = 0; i < old_scripts->len; i++)
    {
      const ApsisXml *script = old_scripts->pdata[i];

      if (script->attributes[0] != NULL || script->children->len > 0)
        apsis_designer_note (self, _ ("Its action %s is left out."), old_property);
    }
}
