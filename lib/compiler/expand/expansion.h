/* What the parts of the expand step share: one expansion, and the instance that it is within. */
#pragma once

#include "base/i18n.h"
#include "compiler/expand/components.h"
#include "compiler/expand/expand.h"

/* A parameter's value within one instance. */
typedef struct
{
  const char *name;
  char *value, *said;   /* as written, and in the edition's language */
  GPtrArray *originals; /* the texts that make it up, while they are being visited; borrowed */
} ApsisArgument;

typedef struct ApsisFrame ApsisFrame;

struct ApsisFrame
{
  const ApsisFrame *outer;
  const ApsisNode *instance, *component; /* as written */
  guint uid;                             /* of the group that it becomes */
  char *prefix;                          /* of its widgets' names */
  ApsisArgument *arguments;
  guint n_arguments;
  GArray *ids;        /* gint32: the id for each that the component's widgets have */
  ApsisRect from, to; /* the component's box, and where that comes to lie */
};

/* What is kept for one edition, while nothing changes but screens. */
typedef struct
{
  GHashTable *results;    /* by uid; see expand-nodes.c */
  GHashTable *texts;      /* an original to its translation; borrowed */
  GHashTable *translated; /* the folded names of the variables that have a translated word */
  guint serial;
} ApsisMemo;

typedef struct
{
  const ApsisNode *project, *theme, *language;
  ApsisComponents *components;
  ApsisMemo *memo;
  GHashTable *uids; /* an instance's uid and a component node's, to that of the node that they make */
  GPtrArray *problems;
  ApsisTextFunc visit;
  gpointer visit_data;
  gboolean detaching; /* only one instance's parameters, names, ids and place are dealt with */
  gboolean too_many;  /* so instances stay empty */

  /* Where it is. */
  const ApsisNode *screen, *subject;
  const ApsisFrame *frame;
  guint n_translated;
  guint n_unsettled; /* counts what keeps a result from being used again: a problem, a look at other widgets */
  gsize filled_bytes;
} ApsisExpansion;

/* About the subject. */
void apsis_expansion_report (ApsisExpansion *expansion, ApsisSeverity severity, const char *code, const char *format,
                             ...) G_GNUC_PRINTF (4, 5);
/* The subject's uid and origin, as a problem has them. */
guint apsis_expansion_locate (const ApsisExpansion *expansion, guint *origin);
