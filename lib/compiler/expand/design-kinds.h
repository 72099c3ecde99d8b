/* The property tables of what is designed once: named colours, themes, looks, languages and components. */
#pragma once

#include "project/node.h"

#define APSIS_MAX_THEMES 16
#define APSIS_MAX_LANGUAGES 32

/* A named colour has a "name" and a "value", and so has each of a theme's "colours" and of an instance's "with". A
 * translation has an "original" and a "translation". */
extern const ApsisKind apsis_colour_kind, apsis_theme_kind, apsis_theme_colour_kind, apsis_look_kind,
    apsis_language_kind, apsis_translation_kind, apsis_component_kind, apsis_parameter_kind, apsis_argument_kind;
extern const ApsisFamily apsis_colour_family, apsis_theme_family, apsis_look_family, apsis_language_family,
    apsis_component_family, apsis_argument_family;

/* A look has the keys of every kind of widget. This gathers them, and must come before any use of its kind. */
void apsis_look_kind_prepare (void);
