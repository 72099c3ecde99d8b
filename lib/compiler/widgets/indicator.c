/* A lamp, or a picture for each of several states. */
#include "base/files.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

typedef struct
{
  const ApsisNode *source;
  ApsisImage *image;
  ApsisColour colour;
  gboolean blank;
} Look;

static void
paint_look (ApsisBuild *build, gconstpointer data)
{
  const Look *look = data;
  ApsisRect box = build->piece->box;

  if (look->image != NULL)
    {
      apsis_paint_image (build, box, look->image, 0, look->source);
      return;
    }
  apsis_paint_disc (build, box, 0, look->colour);
  /* A lamp that is out would not be seen on a dark screen. */
  if (apsis_colour_pixel (build, look->colour) == 0 && !look->blank)
    apsis_paint_disc (build, box, 1, APSIS_ON);
}

static gboolean
covers_box (const ApsisImage *image, ApsisRect box)
{
  return image != NULL && image->frames[0].mask == NULL
         && (image->has_slices || (image->width == box.width && image->height == box.height));
}

static void
add_state (ApsisBuild *build, const ApsisNode *state, ApsisColour colour, gboolean all_lamps)
{
  const ApsisNode *source = state != NULL ? apsis_build_follow (build, state, "image", "images") : NULL;
  g_autoptr (ApsisImage) image = apsis_build_image_for (build, source, build->piece->box);
  /* Each state must wipe out every other. */
  gboolean wipes =
      covers_box (image, build->piece->box) || (all_lamps && !build->in_colour && apsis_colour_shows (build, colour));

  apsis_colour_shape (build, &image, build->piece->box,
                      state != NULL && apsis_node_is_set (state, "colour") ? colour : 0);
  g_ptr_array_add (build->piece->binding->states,
                   apsis_paint_apart (build, build->piece->box, wipes ? APSIS_BAKE_AUTO : APSIS_BAKE_ALWAYS, paint_look,
                                      &(Look){ .source = source, .image = image, .colour = colour }));
}

static GStrv
list_states (const ApsisNode *node)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (guint i = 0; i < apsis_node_count (node, "states"); i++)
    {
      const char *name = apsis_node_name (apsis_node_child (node, "states", i));
      g_autofree char *number = g_strdup_printf ("%u", i);

      g_strv_builder_add (names, *name != '\0' ? name : number);
    }
  if (!apsis_node_is_set (node, "states"))
    g_strv_builder_add_many (names, "off", "on", NULL);
  return g_strv_builder_end (names);
}

#define NO_STATE (-1)

static int
find_state (GStrv states, const char *name)
{
  for (int round = 0; round < 2; round++)
    for (int i = 0; states[i] != NULL; i++)
      if (round == 0 ? g_str_equal (states[i], name) : apsis_names_match (states[i], name))
        return i;
  return NO_STATE;
}

/* A choice is known by its name, which is the same in every language. A boolean's two have other names as well. */
static int
state_named_after (GStrv states, const ApsisVariable *variable, guint choice)
{
  static const char *const words[][2] = { { "off", "on" }, { "false", "true" } };
  int state = find_state (states, variable->choices[choice]);

  for (guint i = 0; variable->type == APSIS_VARIABLE_BOOLEAN && state == NO_STATE && i < G_N_ELEMENTS (words); i++)
    state = find_state (states, words[i][choice]);
  return state;
}

/* The state for each of the variable's choices, or NULL where they go by their places. A choice that no state is named
 * after takes the first that is left. */
static int *
match_states (ApsisBuild *build, GStrv states, const ApsisVariable *variable)
{
  guint n_choices = g_strv_length (variable->choices), n_states = g_strv_length (states), n_named = 0, spare = 0;
  g_autofree int *order = g_new (int, n_choices);
  g_autofree gboolean *taken = g_new0 (gboolean, n_states + 1);
  gboolean moved = FALSE;

  for (guint i = 0; i < n_choices; i++)
    {
      order[i] = state_named_after (states, variable, i);
      if (order[i] == NO_STATE)
        continue;
      taken[order[i]] = TRUE;
      moved |= order[i] != (int) i;
      n_named++;
    }
  if (!moved && (n_named < n_states || n_named == n_choices))
    return NULL;
  for (guint i = 0; i < n_choices; i++)
    {
      if (order[i] != NO_STATE)
        continue;
      apsis_report_warning (build, "value",
                            _ ("None of its states is called “%s”, as a choice of “%s” is. Name one so."),
                            variable->choices[i], variable->name);
      while (taken[spare])
        spare++;
      order[i] = spare < n_states ? (int) spare++ : NO_STATE;
    }
  return g_steal_pointer (&order);
}

static GBytes *
paint_blank (ApsisBuild *build)
{
  return apsis_paint_apart (build, build->piece->box, APSIS_BAKE_ALWAYS, paint_look, &(Look){ .blank = TRUE });
}

/* Puts the binding's states in the order of its variable's choices. */
static void
follow_choices (ApsisBuild *build, ApsisBinding *binding, const ApsisVariable *variable)
{
  g_autofree int *order = match_states (build, binding->state_names, variable);
  guint n_own = binding->states->len;

  if (order == NULL)
    return;
  for (guint i = 0; variable->choices[i] != NULL; i++)
    g_ptr_array_add (binding->states,
                     order[i] != NO_STATE ? g_bytes_ref (binding->states->pdata[order[i]]) : paint_blank (build));
  g_ptr_array_remove_range (binding->states, 0, n_own);
  g_strfreev (binding->state_names);
  binding->state_names = g_strdupv (variable->choices);
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  guint count = apsis_node_count (node, "states");
  ApsisBinding *binding = apsis_bind (build, APSIS_VALUE_STATE, -1);
  g_autoptr (ApsisDeclaration) own = apsis_declare_widget (node, binding->name);
  const ApsisDeclaration *shown = apsis_widget_variable (build);
  g_autoptr (GError) error = NULL;
  double numbers[APSIS_MAX_INPUTS] = { 0 };
  gboolean all_lamps = TRUE;

  for (guint i = 0; i < count; i++)
    all_lamps &= !apsis_node_is_set (apsis_node_child (node, "states", i), "image");
  for (guint i = 0; i < count; i++)
    add_state (build, apsis_node_child (node, "states", i),
               apsis_colour (apsis_node_child (node, "states", i), "colour"), all_lamps);
  if (count == 0)
    {
      add_state (build, NULL, apsis_colour (node, "off-colour"), TRUE);
      add_state (build, NULL, apsis_colour (node, "colour"), TRUE);
    }
  /* Any of its states would say something. */
  if (own->starts == NULL)
    binding->unknown = paint_blank (build);
  binding->state_names = list_states (node);
  if (shown != NULL && shown->variable->choices != NULL)
    follow_choices (build, binding, shown->variable);
  binding->maximum = MAX (binding->states->len - 1, 1);
  if (own->starts != NULL && !apsis_variable_parse (own->variable, own->starts[0], numbers, &error))
    apsis_report_error (build, "value", "%s", error->message);
  binding->initial = numbers[0];
}

static void
declare (const ApsisNode *node, ApsisDeclaration *declaration)
{
  declaration->variable->type = apsis_node_is_set (node, "states") ? APSIS_VARIABLE_CHOICE : APSIS_VARIABLE_BOOLEAN;
  declaration->variable->choices = list_states (node);
  if (apsis_node_is_set (node, "value") || !apsis_node_is_set (node, "sample"))
    apsis_declaration_set_start (declaration, apsis_node_is_set (node, "value") ? apsis_node_text (node, "value")
                                                                                : declaration->variable->choices[0]);
}

/* clang-format off */
static const ApsisKind state_kind = {
  .name = "state", .role = "state", .label = N_ ("State"), .help = N_ ("One look of an indicator, for the choice of the same name, or else of the same place."),
  .properties = (const ApsisProperty[]){
    NAME_PROPERTY,
    PROPERTY (REFERENCE, "image", N_ ("Picture"), N_ ("Without one, it is a lamp."), .refers = "image"),
    PROPERTY (COLOUR, "colour", N_ ("Colour"), N_ ("Of the lamp; “none” shows nothing."), .default_text = "on", CLEAR),
    END_PROPERTIES,
  },
};
static const ApsisFamily state_family = APSIS_SINGLE_FAMILY ("state", state_kind);

const ApsisKind apsis_indicator_kind = {
  WIDGET_KIND ("indicator", N_ ("Indicator"), N_ ("A lamp, or a picture for each state."), .compile = compile,
               .declare = declare, .shows = SHOWS (NUMBER) | SHOWS (BOOLEAN) | SHOWS (CHOICE),
               .named = TRUE, .mono = "{'value': <'on'>}",
               .colour = "{'width': <24>, 'height': <24>, 'value': <'on'>, 'colour': <'#33d17a'>,"
                         " 'off-colour': <'#304050'>}"),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (9, 9),
    VARIABLE_PROPERTIES,
    PROPERTY (TEXT, "value", N_ ("Value"), N_ ("The state that it shows at first, by name or from 0."), IN_VALUE),
    PROPERTY (LIST, "states", N_ ("States"), N_ ("Without any, it is a lamp with the states “off” and “on”."),
              IN_VALUE, .family = &state_family, .maximum = 64),
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("When it is on."), "on", CLEAR),
    COLOUR_PROPERTY ("off-colour", N_ ("Off colour"), N_ ("When it is off."), "off", CLEAR),
    END_WIDGET,
  },
};
/* clang-format on */
