/* Descriptions of the project format, made from the property tables. */
#pragma once

/* The JSON Schema of project files, and the Markdown page that lists every kind and property. */
char *apsis_project_schema (void);
char *apsis_project_reference (void);
