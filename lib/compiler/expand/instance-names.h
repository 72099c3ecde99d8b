/* Names for the instances that were written without one. */
#pragma once

#include "project/node.h"

/* Calls each after its component, with a number: those on screens first, in the file's order. Its widgets' names begin
 * with that, so it must be done before any edit that would count them differently. */
void apsis_project_name_instances (ApsisNode **project);
