/* A list of a project's nodes, in which rows are selected, renamed and dragged into another order. The lists of screens
 * and of layers are made from it. */
#pragma once

#include "design/editor.h"

#define APSIS_TYPE_NODE_LIST (apsis_node_list_get_type ())
G_DECLARE_DERIVABLE_TYPE (ApsisNodeList, apsis_node_list, APSIS, NODE_LIST, GtkBox)

typedef enum
{
  APSIS_DROP_ABOVE,
  APSIS_DROP_INTO,
  APSIS_DROP_BELOW,
} ApsisDropPlace;

struct _ApsisNodeListClass
{
  GtkBoxClass parent_class;

  gboolean several; /* whether several rows can be selected */
  /* A row is a box with a label for its name, which is given in @title. */
  GtkWidget *(*create_row) (ApsisNodeList *self, GtkLabel **title);
  void (*fill_row) (ApsisNodeList *self, GtkWidget *row, guint uid);
  /* The user has done these. A row that holds widgets can be dropped into. */
  void (*selected) (ApsisNodeList *self, const GArray *uids);
  void (*dropped) (ApsisNodeList *self, guint uid, guint onto, ApsisDropPlace place);
};

/* For a subclass, once. @label is the list's accessible name, and @menu the rows' context menu. */
void apsis_node_list_setup (ApsisNodeList *self, ApsisEditor *editor, const char *label, GMenuModel *menu);
ApsisEditor *apsis_node_list_get_editor (ApsisNodeList *self);
/* Shows a row for each of @uids, and fills all rows afresh. */
void apsis_node_list_set_rows (ApsisNodeList *self, const GArray *uids);
/* Scrolls to the last of them. */
void apsis_node_list_set_selected (ApsisNodeList *self, const guint *uids, guint count);
/* Puts a field for its name into the row of @uid. */
void apsis_node_list_rename (ApsisNodeList *self, guint uid);
/* The uid of the row that @widget is part of. */
guint apsis_node_list_uid_of (GtkWidget *widget);
