/* Widgets that the compiler adds to a scene by itself. They are in no project, and no host program hears of them. */
#pragma once

#include "compiler/build.h"

/* An ApsisKind for one, from the members of its class. */
#define APSIS_OWN_KIND(...)                                                                                            \
  {                                                                                                                    \
    .name = "own", .role = "widget", .label = N_ ("Entry"), .behaviour = &(const ApsisWidgetClass){ __VA_ARGS__ },     \
    .properties = (const ApsisProperty[])                                                                              \
    {                                                                                                                  \
      {                                                                                                                \
        .name = NULL                                                                                                   \
      }                                                                                                                \
    }                                                                                                                  \
  }

/* Adds a part to the top of the present scene, and makes its one piece the build's until apsis_own_part_end(). */
ApsisPart *apsis_own_part_begin (ApsisBuild *build, const ApsisKind *kind, ApsisRect box);
void apsis_own_part_end (ApsisBuild *build);
