/* The colours that a new project has, and that new widgets take. */
#include "editing/reuse/starter-themes.h"

#include "compiler/expand/design-kinds.h"
#include "compiler/expand/editions.h"
#include "compiler/paint/colour.h"
#include "editing/reuse/colour-edits.h"
#include "project/project-target.h"

typedef enum
{
  PAPER,
  CARD,
  TRACK,
  TEXT,
  DIM,
  ACCENT,
  PRESSED,
  GOOD,
  WARNING,
  ALARM,
  ON_ACCENT,
  N_ROLES
} Role;

/* Text, dim text and the three signals have a contrast of at least 4.5 to 1 on the paper and on a card. */
static const struct
{
  const char *name;
  guint32 dark, light;
} roles[N_ROLES] = {
  [PAPER] = { .name = "paper", .dark = 0x101820, .light = 0xEEF1F5 },
  [CARD] = { .name = "card", .dark = 0x1E2A38, .light = 0xFFFFFF },
  [TRACK] = { .name = "track", .dark = 0x3A4A5C, .light = 0xC6CED8 },
  [TEXT] = { .name = "text", .dark = 0xF4F6F8, .light = 0x182028 },
  [DIM] = { .name = "dim", .dark = 0x94A4B4, .light = 0x566472 },
  [ACCENT] = { .name = "accent", .dark = 0x2B74D4, .light = 0x1C68C8 },
  [PRESSED] = { .name = "accent-pressed", .dark = 0x1A56A4, .light = 0x134A90 },
  [GOOD] = { .name = "good", .dark = 0x33D17A, .light = 0x14783E },
  [WARNING] = { .name = "warning", .dark = 0xFFA030, .light = 0xA45200 },
  [ALARM] = { .name = "alarm", .dark = 0xFF6C6C, .light = 0xC01C28 },
  [ON_ACCENT] = { .name = "on-accent", .dark = 0xFFFFFF, .light = 0xFFFFFF },
};

static gboolean
is_in_colour (const ApsisNode *project)
{
  ApsisTarget target;

  return apsis_project_get_target (project, &target, NULL) && apsis_target_can (&target, APSIS_CAN_COLOUR);
}

void
apsis_screen_follow_theme (ApsisNode **screen, const ApsisNode *project)
{
  if (apsis_node_child_named (project, "colours", roles[PAPER].name) != NULL && is_in_colour (project))
    apsis_node_set_text (screen, "background", "@paper");
}

/* A GTT comes with RTS/CTS on, and on three wires then never transmits. */
static void
turn_flow_control_off (ApsisNode **project)
{
  g_autoptr (ApsisNode) startup = apsis_node_ref (apsis_node_child (*project, "startup", 0));
  ApsisTarget target;

  if (!apsis_project_get_target (*project, &target, NULL) || target.model->dialect != APSIS_DIALECT_GTT)
    return;
  apsis_node_set_text (&startup, "flow-control", "none");
  apsis_node_set_child (project, "startup", 0, startup);
}

void
apsis_project_add_starter_themes (ApsisNode **project)
{
  g_autoptr (ApsisNode) dark = apsis_node_new (&apsis_theme_kind);
  guint light;

  turn_flow_control_off (project);
  if (!is_in_colour (*project))
    return;
  apsis_node_set_text (&dark, "name", "dark");
  apsis_node_insert (project, "themes", -1, dark);
  light = apsis_edit_add_theme (project, "light", 0);
  for (Role role = 0; role < N_ROLES; role++)
    {
      g_autofree char *in_dark = g_strdup_printf ("#%06x", roles[role].dark);
      g_autofree char *in_light = g_strdup_printf ("#%06x", roles[role].light);

      apsis_edit_set_colour (project, 0, roles[role].name, in_dark);
      apsis_edit_set_colour (project, light, roles[role].name, roles[role].dark != roles[role].light ? in_light : NULL);
    }
  for (guint i = 0; i < apsis_node_count (*project, "screens"); i++)
    {
      g_autoptr (ApsisNode) screen = apsis_node_ref (apsis_node_child (*project, "screens", i));

      apsis_screen_follow_theme (&screen, *project);
      apsis_node_set_child (project, "screens", i, screen);
    }
}

/* A kind's own colours are made for a dark screen, so each is taken for the nearest of the dark theme's. */
static Role
nearest_role (ApsisColour colour)
{
  Role nearest = PAPER;
  int least = G_MAXINT;

  for (Role role = 0; role < ON_ACCENT; role++)
    {
      int distance = 0;

      for (int shift = 0; shift < 24; shift += 8)
        {
          int step = (int) (colour >> shift & 0xFF) - (int) (roles[role].dark >> shift & 0xFF);

          distance += step * step;
        }
      if (distance < least)
        {
          least = distance;
          nearest = role;
        }
    }
  return nearest;
}

/* The key of what the colour @key is drawn on, if the widget paints that itself. */
static char *
dup_ground_key (const ApsisNode *widget, const char *key)
{
  g_autofree char *stem = g_str_has_suffix (key, "colour") ? g_strndup (key, strlen (key) - strlen ("colour")) : NULL;
  g_autofree char *ground = stem != NULL ? g_strconcat (stem, "background", NULL) : NULL;

  return ground != NULL && apsis_node_has (widget, ground) ? g_steal_pointer (&ground) : NULL;
}

static Role
choose_role (const ApsisNode *widget, const char *key)
{
  Role role = nearest_role (apsis_colour (widget, key));
  g_autofree char *ground = role == TEXT ? dup_ground_key (widget, key) : NULL;
  Role beneath =
      ground != NULL && apsis_colour (widget, ground) != 0 ? nearest_role (apsis_colour (widget, ground)) : PAPER;

  if (beneath == ACCENT || beneath == PRESSED)
    return ON_ACCENT;
  if (role == TRACK && apsis_node_has (widget, "filled"))
    return CARD;
  return role == PAPER && g_str_equal (key, "background") && apsis_node_is_set (widget, key) ? CARD : role;
}

static gboolean
is_light (const ApsisNode *project, const ApsisNode *screen)
{
  g_autoptr (GPtrArray) layers = apsis_screen_layers (project, screen);
  const char *colour = NULL;

  for (guint i = 0; i < layers->len; i++)
    if (apsis_node_is_set (layers->pdata[i], "background"))
      colour = apsis_colour_resolve (project, apsis_edition_theme (project, 0),
                                     apsis_node_text (layers->pdata[i], "background"), NULL);
  return colour != NULL && apsis_luminance (apsis_colour_parse (colour)) >= 150;
}

void
apsis_widget_follow_theme (ApsisNode **widget, const ApsisNode *project, const ApsisNode *screen)
{
  g_autoptr (ApsisNode) made = apsis_node_ref (*widget);
  gboolean light = screen != NULL && is_light (project, screen);

  for (const ApsisProperty *property = apsis_node_kind (made)->properties;
       property->name != NULL && is_in_colour (project); property++)
    {
      g_autofree char *colour = NULL;
      Role role;

      if (property->type != APSIS_PROPERTY_COLOUR || apsis_colour (made, property->name) < APSIS_OFF)
        continue;
      role = choose_role (made, property->name);
      if (apsis_node_child_named (project, "colours", roles[role].name) != NULL)
        colour = g_strconcat ("@", roles[role].name, NULL);
      else if (light)
        colour = g_strdup_printf ("#%06x", roles[role].light);
      if (colour != NULL)
        apsis_node_set_text (widget, property->name, colour);
    }
}
