/* Filling in the templates of data/host. */
#pragma once

#include "export/code/code-names.h"

/* A file of data/host, with each @NAME@ in it replaced. What is put in is not searched again. */
typedef struct ApsisForm ApsisForm;

/* Knows @prefix@, @PREFIX@, @DISPLAY@, @WIDTH@, @HEIGHT@, @BAUD@, the program's sizes and routines, and the
 * facts of the I²C bus already. */
ApsisForm *apsis_form_new (const ApsisHostPlan *plan);
void apsis_form_free (ApsisForm *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisForm, apsis_form_free)

/* Borrowed: the text that will replace @name, empty at first. */
GString *apsis_form_part (ApsisForm *self, const char *name);
void apsis_form_add (ApsisForm *self, const char *name, const char *format, ...) G_GNUC_PRINTF (3, 4);
/* These two are borrowed until @self is released or freed: an identifier in capitals, and formatted text. */
const char *apsis_form_upper (ApsisForm *self, const char *identifier);
const char *apsis_form_print (ApsisForm *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Keeps @text, which it takes, for as long. */
const char *apsis_form_keep (ApsisForm *self, char *text);
/* Frees what was kept so far. The parts stay. */
void apsis_form_release (ApsisForm *self);
/* Fills in the template called @name, as the text of @part. */
void apsis_form_include (ApsisForm *self, const char *part, const char *name);
/* Fills in the template called @name, and puts the result at @path. */
void apsis_form_write (ApsisForm *self, const char *name, ApsisStorage *files, const char *path);
