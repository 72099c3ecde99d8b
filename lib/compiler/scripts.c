/* A project's scripts, and the names that they may use. */
#include "compiler/scripts.h"

#include "base/text.h"
#include "compiler/dialect-table.h"
#include "compiler/paint/fonts.h"
#include "compiler/paint/stored-pictures.h"
#include "compiler/problems.h"
#include "compiler/store.h"
#include "project/script-names.h"
#include "project/tree.h"

static void
declare (ApsisBuild *build, ApsisRefers refers, const ApsisNode *node, int id, const char *path)
{
  g_autofree char *identifier = NULL;
  const char *known;
  guint other;

  if (*apsis_node_name (node) == '\0' || id < 0)
    return;
  identifier = apsis_text_identifier (apsis_node_name (node));
  if (!apsis_symbols_find (build->bundle->symbols, refers, identifier, &other, &known))
    apsis_symbols_add (build->bundle->symbols, refers, identifier, id, path);
  apsis_symbols_add (build->bundle->symbols, refers, apsis_node_name (node), id, path);
}

static gboolean
is_mentioned (const GPtrArray *sources, const ApsisNode *node)
{
  for (guint i = 0; i < sources->len; i++)
    if (apsis_script_mentions (sources->pdata[i], apsis_node_kind (node)->role, apsis_node_name (node)))
      return TRUE;
  return FALSE;
}

static void
declare_fonts (ApsisBuild *build, const GPtrArray *sources)
{
  for (guint i = 0; i < apsis_node_count (build->project, "fonts"); i++)
    {
      const ApsisTextFont *font;

      build->node = apsis_node_child (build->project, "fonts", i);
      font = apsis_build_font (build, build->node);
      apsis_build_follow (build, build->node, "fallback", "fonts");
      declare (build, APSIS_REFERS_FONT, build->node, font->id, font->path);
      if (is_mentioned (sources, build->node))
        apsis_bit_set (build->script_fonts, font->id);
    }
}

/* A picture that widgets show is stored as they need it. The others are stored as they are, for scripts and hosts. */
static void
declare_images (ApsisBuild *build, const GPtrArray *nodes, const GPtrArray *sources, gboolean unused_too)
{
  g_autoptr (GHashTable) shown = g_hash_table_new (NULL, NULL);

  for (guint i = 0; unused_too && i < nodes->len; i++)
    for (const ApsisProperty *property = apsis_node_kind (nodes->pdata[i])->properties; property->name != NULL;
         property++)
      if (g_strcmp0 (property->refers, "image") == 0)
        g_hash_table_add (shown, (gpointer) apsis_node_child_named (build->project, "images",
                                                                    apsis_node_text (nodes->pdata[i], property->name)));
  for (guint i = 0; i < apsis_node_count (build->project, "images"); i++)
    {
      g_autofree char *path = NULL;
      ApsisRefers refers;
      int id;

      build->node = apsis_node_child (build->project, "images", i);
      if (!is_mentioned (sources, build->node) && (!unused_too || g_hash_table_contains (shown, build->node)))
        continue;
      id = apsis_store_image (build, build->node, &refers, &path);
      declare (build, refers, build->node, id, path);
    }
}

static void
declare_widgets (ApsisBuild *build, const ApsisNode *parent)
{
  g_autoptr (GPtrArray) widgets = g_ptr_array_new ();

  apsis_collect_widgets (parent, FALSE, widgets);
  for (guint i = 0; i < widgets->len; i++)
    if (apsis_widget_class (widgets->pdata[i])->pool != APSIS_POOL_NONE)
      declare (build, APSIS_REFERS_WIDGET, widgets->pdata[i], apsis_node_int (widgets->pdata[i], "id"), NULL);
}

void
apsis_declare_names (ApsisBuild *build, gboolean whole)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (build->project, NULL);
  g_autoptr (GPtrArray) sources = g_ptr_array_new ();

  for (guint i = 0; i < nodes->len; i++)
    if (apsis_node_has (nodes->pdata[i], "source"))
      g_ptr_array_add (sources, (gpointer) apsis_node_text (nodes->pdata[i], "source"));
  declare_fonts (build, sources);
  declare_images (build, nodes, sources, whole);
  /* Backwards, so that the first of several with one name counts. */
  for (guint i = nodes->len; (whole || sources->len > 0) && i-- > 0;)
    {
      gboolean screen = apsis_node_has_role (nodes->pdata[i], "screen");
      g_autofree char *path =
          screen || apsis_node_has_role (nodes->pdata[i], "script") ? apsis_script_path (build, nodes->pdata[i]) : NULL;

      if (path != NULL && !(screen && apsis_node_bool (nodes->pdata[i], "popup")))
        declare (build, APSIS_REFERS_SCRIPT, nodes->pdata[i], apsis_node_int (nodes->pdata[i], "id"),
                 apsis_build_can (build, APSIS_CAN_CARD) ? path : NULL);
      if (screen)
        declare_widgets (build, nodes->pdata[i]);
    }
  build->node = NULL;
}

/* A stored script cannot hold what waits for the host. */
static void
check_commands (ApsisBuild *build, GBytes *bytes)
{
  ApsisReader reader = apsis_reader_for_bytes (bytes);
  ApsisItem item;
  gsize at = 0;

  for (; at < reader.size && apsis_decode (build->commands, reader.data + at, reader.size - at, &item); at += item.size)
    if (item.type == APSIS_ITEM_CALL
        && (item.call.command->flags & APSIS_COMMAND_TRANSFER
            || (apsis_build_can (build, APSIS_CAN_SCRIPTS)
                && apsis_command_is (item.call.command, APSIS_CMD_DRAW_BITMAP_DIRECT))))
      apsis_report_error (build, "script", _ ("%s does not work in a stored script."), item.call.command->name);
    else if (item.type == APSIS_ITEM_CALL && apsis_command_is (item.call.command, APSIS_CMD_SET_BAUD_DIVISOR)
             && (item.call.args[0].number < APSIS_GLK_LEAST_DIVISOR
                 || item.call.args[0].number > APSIS_GLK_GREATEST_DIVISOR))
      apsis_report_error (build, "script",
                          _ ("A baud divisor outside 12 to 2047, such as %d, can lock the display out."),
                          (int) item.call.args[0].number);
    else if (item.type == APSIS_ITEM_CALL)
      {
        apsis_note_if_disputed (build, item.call.command);
        build->scripts_report_touches |= apsis_command_is (item.call.command, APSIS_CMD_SET_TOUCH_MODE)
                                         || apsis_command_is (item.call.command, APSIS_CMD_CHANGE_REPORTING_STYLE);
      }
  if (at < reader.size)
    apsis_report_error (build, "script", _ ("The script ends in the middle of a command."));
}

static void
emit_assembled (ApsisBuild *build, const ApsisNode *node)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes =
      apsis_script_assemble (build->commands, apsis_node_text (node, "source"), build->bundle->symbols, &error);

  if (bytes == NULL)
    {
      apsis_report_error (build, "script", "%s", error->message);
      return;
    }
  check_commands (build, bytes);
  apsis_append_bytes (build->out, bytes);
}

void
apsis_emit_source (ApsisBuild *build, const ApsisNode *node)
{
  emit_assembled (build, node);
  build->dialect->screens->set_defaults (build);
}

void
apsis_emit_run (ApsisBuild *build, const ApsisNode *node)
{
  if (apsis_build_can (build, APSIS_CAN_SCRIPTS))
    build->dialect->actions->run_script (build, node);
  else
    {
      g_autoptr (GBytes) bytes =
          apsis_script_assemble (build->commands, apsis_node_text (node, "source"), build->bundle->symbols, NULL);

      if (bytes != NULL)
        apsis_append_bytes (build->out, bytes);
    }
}

void
apsis_store_scripts (ApsisBuild *build)
{
  for (guint i = 0; i < apsis_node_count (build->project, "scripts"); i++)
    {
      g_autoptr (GByteArray) out = g_byte_array_new ();
      g_autoptr (GBytes) bytes = NULL;
      g_autofree char *path = NULL;

      build->node = apsis_node_child (build->project, "scripts", i);
      build->out = out;
      emit_assembled (build, build->node);
      /* A GLK takes no empty file. */
      if (out->len == 0)
        apsis_emit_nothing (build);
      bytes = apsis_bytes_take (out);
      path = apsis_script_path (build, build->node);
      if (apsis_build_can (build, APSIS_CAN_SCRIPTS))
        apsis_store_at (build, path, bytes, apsis_node_name (build->node));
    }
  build->node = NULL;
  build->out = NULL;
}

void
apsis_emit_nothing (ApsisBuild *build)
{
  if (build->dialect->actions->do_nothing != NULL)
    build->dialect->actions->do_nothing (build);
}
