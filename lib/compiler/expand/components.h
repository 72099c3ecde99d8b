/* Questions about a project's components: which can be placed, and what their parameters are for. */
#pragma once

#include "project/node.h"

#define APSIS_MAX_COMPONENT_DEPTH 16
/* What instances may add: widgets to one screen, and widgets, actions and the like to a project. */
#define APSIS_MAX_PLACED_WIDGETS 5000
#define APSIS_MAX_PLACED_PARTS 200000

typedef enum
{
  APSIS_COMPONENT_SOUND,
  APSIS_COMPONENT_CIRCULAR, /* it contains itself */
  APSIS_COMPONENT_TOO_LARGE,
  APSIS_COMPONENT_TOO_DEEP,
  APSIS_COMPONENT_SPOILT, /* it contains one that is not sound */
} ApsisComponentState;

/* What something comes to once its instances are written out. */
typedef struct
{
  ApsisComponentState state;
  guint widgets, parts, depth;
} ApsisExtent;

/* Measures each component once, without expanding any. It holds the project. */
typedef struct ApsisComponents ApsisComponents;

ApsisComponents *apsis_components_new (const ApsisNode *project);
void apsis_components_free (ApsisComponents *components);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisComponents, apsis_components_free)

/* An instance's component, or NULL. */
const ApsisNode *apsis_components_find (ApsisComponents *components, const ApsisNode *instance);
ApsisExtent apsis_components_measure (ApsisComponents *components, const ApsisNode *component);
/* Adds up the sound instances on a screen. */
ApsisExtent apsis_components_measure_screen (ApsisComponents *components, const ApsisNode *screen);
/* The sentence for a state other than the first and the last. */
char *apsis_component_state_describe (ApsisComponentState state);

/* Whether @inner is @outer, or is placed in it at any depth: an instance of @outer cannot then go into @inner. */
gboolean apsis_component_contains (const ApsisNode *project, const ApsisNode *outer, const ApsisNode *inner);
/* The property whose whole value the parameter @name becomes, which tells what it takes: a colour, a picture, a
 * variable. NULL if it is only ever part of a text, or is not used. */
const ApsisProperty *apsis_parameter_find_property (const ApsisNode *project, const ApsisNode *component,
                                                    const char *name);
/* What @instance gives for @parameter, or else its default. Borrowed. */
const char *apsis_instance_get_argument (const ApsisNode *instance, const ApsisNode *parameter);

/* The text that is to take the place of @value, which a parameter gives to @property; or NULL to leave it. */
typedef char *(*ApsisArgumentFunc) (const ApsisProperty *property, const char *value, gconstpointer data);
/* Changes an instance's arguments, or a component's defaults. Components are looked up in @project. */
void apsis_arguments_map (const ApsisNode *project, ApsisNode **node, ApsisArgumentFunc func, gconstpointer data);
