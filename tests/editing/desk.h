/* What the tests of editing share: a project under edit, and short ways to write and read it. */
#pragma once

#include "base/files.h"
#include "compiler/compiler.h"
#include "editing/arrange.h"
#include "editing/clipboard.h"
#include "editing/drag.h"
#include "editing/layout.h"
#include "editing/links.h"
#include "graphics/picture.h"
#include "project/document.h"
#include "project/json.h"
#include "support/support.h"

#define BOX(name, x, y, w, h)                                                                                          \
  "{'type':'rectangle','filled':true,'name':'" name "','x':" #x ",'y':" #y ",'width':" #w ",'height':" #h "}"
#define FRAME(name, x, y, w, h)                                                                                        \
  "{'type':'rectangle','name':'" name "','x':" #x ",'y':" #y ",'width':" #w ",'height':" #h "}"
#define GROUP(name, members) "{'type':'group','name':'" name "','widgets':[" members "]}"
#define LINE "{'type':'line','name':'line','x1':100,'y1':20,'x2':140,'y2':60}"
#define THREE BOX ("a", 10, 10, 20, 10) "," BOX ("b", 50, 30, 30, 20) "," BOX ("c", 150, 70, 10, 40)

/* A project under edit, and the items that were last chosen in it. */
typedef struct
{
  ApsisCompiler *compiler;
  ApsisNode *project;
  const char *folder;
  ApsisSheet *sheet;
  GArray *selection;
  GPtrArray *items;
} Desk;

static const ApsisSnap free_hand = { 0 }, snapping = { .reach = 2 };

static inline void
desk_free (Desk *desk)
{
  g_clear_pointer (&desk->items, g_ptr_array_unref);
  g_clear_pointer (&desk->sheet, apsis_sheet_unref);
  g_array_unref (desk->selection);
  apsis_node_unref (desk->project);
  apsis_compiler_free (desk->compiler);
  g_free (desk);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Desk, desk_free)

static inline ApsisSheet *
compile_screen (Desk *desk, guint index)
{
  g_autoptr (ApsisBundle) bundle = apsis_compiler_run (desk->compiler, desk->project, desk->folder, NULL);

  if (desk->sheet != NULL)
    apsis_sheet_unref (desk->sheet);
  return desk->sheet = apsis_sheet_new (bundle, apsis_node_uid (apsis_node_child (desk->project, "screens", index)));
}

/* The JSON may have ' for ". */
static inline Desk *
desk_new_with (const char *model, const char *resources, const char *widgets)
{
  g_autofree char *json = g_strdup_printf (
      "{'apsis':1,'display':{'model':'%s'},%s'screens':[{'name':'home','widgets':[%s]},{'name':'other'}]}", model,
      resources, widgets);
  g_autoptr (GBytes) bytes = g_bytes_new (g_strdelimit (json, "'", '"'), strlen (json));
  g_autoptr (GError) error = NULL;
  Desk *desk = g_new0 (Desk, 1);

  desk->project = apsis_project_parse (apsis_project_kind (), bytes, &error);
  assert_no_error (error);
  desk->compiler = apsis_compiler_new ();
  desk->folder = test_folder ();
  desk->selection = apsis_selection_new ();
  compile_screen (desk, 0);
  return desk;
}

static inline Desk *
desk_new (const char *widgets)
{
  return desk_new_with ("GLT240128", "", widgets);
}

static inline const ApsisNode *
widget (Desk *desk, const char *name)
{
  const ApsisNode *node = apsis_tree_find_named (desk->project, "widget", name);

  if (node == NULL)
    fail_msg ("there is no widget called %s", name);
  return node;
}

static inline guint
uid (Desk *desk, const char *name)
{
  return apsis_node_uid (widget (desk, name));
}

static inline GPtrArray *
find_items (Desk *desk)
{
  g_clear_pointer (&desk->items, g_ptr_array_unref);
  return desk->items = apsis_sheet_selected (desk->sheet, desk->selection);
}

/* Selects by names with spaces between. */
static inline GPtrArray *
choose (Desk *desk, const char *names)
{
  g_auto (GStrv) list = g_strsplit (names, " ", -1);

  compile_screen (desk, 0);
  g_array_set_size (desk->selection, 0);
  for (char **name = list; *name != NULL; name++)
    apsis_selection_toggle (desk->selection, uid (desk, *name));
  return find_items (desk);
}

static inline void
put_outline (const ApsisNode *holder, GString *out)
{
  for (guint i = 0; i < apsis_node_count (holder, "widgets"); i++)
    {
      const ApsisNode *child = apsis_node_child (holder, "widgets", i);

      g_string_append_printf (out, "%s%s", i > 0 ? " " : "", apsis_node_name (child));
      if (apsis_node_has (child, "widgets"))
        {
          g_string_append_c (out, '(');
          put_outline (child, out);
          g_string_append_c (out, ')');
        }
    }
}

static inline const char *
outline (Desk *desk)
{
  g_autoptr (GString) out = g_string_new (NULL);

  put_outline (apsis_node_child (desk->project, "screens", 0), out);
  return g_intern_string (out->str);
}

static inline const char *
box (Desk *desk, const char *name)
{
  ApsisRect r = apsis_sheet_find (compile_screen (desk, 0), uid (desk, name))->box;
  g_autofree char *text = g_strdup_printf ("%d,%d %dx%d", r.x, r.y, r.width, r.height);

  return g_intern_string (text);
}

static inline void
take (Desk *desk, ApsisNode *project)
{
  apsis_node_unref (desk->project);
  desk->project = project;
}
