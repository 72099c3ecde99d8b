/* Random projects, with overlapping widgets, conditions and pop-ups. A new kind of widget or action is a function and a
 * row in one of the tables of random-projects.c. */
#pragma once

#include "target/target.h"

/* The text of a project file. Unless @with_behaviour, it has nothing that needs a host. */
char *test_random_project (GRand *rand, const ApsisTarget *target, gboolean with_behaviour);
