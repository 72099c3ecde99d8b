/* Live sync on a GLK. Each way of making an edit is tried on an emulator and completed by a patch; the shortest is
 * sent. */
#include "deploy/sync-glk.h"

#include "deploy/patch.h"
#include "deploy/screen-changes.h"
#include "deploy/sync-state.h"
#include "device/device-files.h"
#include "device/file-store.h"
#include "formats/flash.h"
#include "link/bus.h"
#include "link/flow.h"
#include "protocol/decoder.h"

#define COORDINATE_MODE 1
#define REPORT_RELEASES 1
#define MAX_FONTS 2
/* No opening is shorter than this, so nothing can beat such a patch. */
#define UNBEATABLE_BYTES 7

typedef struct
{
  ApsisSync *sync;
  const ApsisSurface *wanted;
  int font_id;
  ApsisFont *font;  /* or NULL */
  GByteArray *best; /* or NULL */
  int best_font;
} Search;

/* Stops all that a stored project may be doing, by commands that write nothing to flash. */
static void
take_over (ApsisSync *sync)
{
  ApsisLink *link = sync->link;
  ApsisWriter out = apsis_link_writer (link);
  ApsisRect all = apsis_target_bounds (&link->target);

  apsis_link_draft_stop_motion (link);
  if (apsis_link_has_command (link, APSIS_CMD_INIT_TEXT_WINDOW))
    {
      apsis_glk_init_text_window (out, 0, 0, 0, apsis_rect_right (all), apsis_rect_bottom (all), 1, 0, 1, all.height);
      apsis_glk_set_text_window (out, 0);
    }
  apsis_glk_set_font_metrics (out, 0, 0, 0, 1, all.height);
  apsis_glk_set_box_space_mode (out, 1);
  if (apsis_link_has_command (link, APSIS_CMD_SET_TOUCH_MODE))
    apsis_glk_set_touch_mode (out, COORDINATE_MODE);
  if (apsis_link_has_command (link, APSIS_CMD_SET_AUTO_REPEAT_MODE))
    {
      apsis_glk_auto_transmit_keys_on (out);
      apsis_glk_set_auto_repeat_mode (out, REPORT_RELEASES);
    }
  apsis_cmd_clear_screen (out);

  g_clear_pointer (&sync->shown, apsis_surface_unref);
  g_clear_pointer (&sync->directory, g_ptr_array_unref);
  g_hash_table_remove_all (sync->fonts);
  sync->shown = apsis_surface_new (APSIS_FORMAT_MONO, all.width, all.height);
  sync->font = -1;
}

/* The ids of the first few fonts that the changed widgets use. */
static guint
find_fonts (const ApsisBundle *bundle, const ApsisBundleScreen *screen, const GArray *changes, int *ids)
{
  const ApsisCommandSet *set = apsis_command_set (&bundle->target);
  guint count = 0;
  ApsisItem item;

  for (guint i = 0; i < changes->len; i++)
    {
      const ApsisSpan *span = g_array_index (changes, ApsisChange, i).new;

      for (gsize at = 0;
           span != NULL && apsis_decode (set, apsis_span_data (screen, span) + at, span->size - at, &item);
           at += item.size)
        for (guint k = 0; item.type == APSIS_ITEM_CALL && k < apsis_params_count (item.call.command->params); k++)
          if (item.call.command->params[k].refers == APSIS_REFERS_FONT && count < MAX_FONTS
              && (count == 0 || ids[0] != item.call.args[k].number))
            ids[count++] = (int) item.call.args[k].number;
    }
  return count;
}

/* Text can stand in for pixels in whatever font the display holds under this id, so one that is out of date does no
 * harm. */
static gboolean
learn_font (ApsisSync *sync, const ApsisBundle *bundle, int id, GError **error)
{
  g_autofree char *name = apsis_file_name (APSIS_FILE_FONT, id);
  GBytes *ours = apsis_storage_get (bundle->files, name);
  const ApsisFileInfo *file;
  ApsisFileState state = { 0 };

  if (ours == NULL || apsis_link_is_on_bus (sync->link) || g_hash_table_contains (sync->fonts, GINT_TO_POINTER (id)))
    return TRUE;
  if (sync->directory == NULL)
    sync->directory = apsis_link_list_files (sync->link, error);
  if (sync->directory == NULL)
    return FALSE;
  file = apsis_file_list_find (sync->directory, name);
  state.size = g_bytes_get_size (ours);
  if (file != NULL && file->size == state.size && !apsis_link_compare (sync->link, name, ours, &state, error))
    return FALSE;
  g_hash_table_insert (sync->fonts, GINT_TO_POINTER (id), state.same ? g_bytes_ref (ours) : NULL);
  return TRUE;
}

/* Tries the commands in @opening, which it empties, followed by a patch for what they leave to do. */
static void
try_opening (Search *search, GByteArray *opening)
{
  ApsisSync *sync = search->sync;
  g_autoptr (GByteArray) entry = g_byte_array_new ();
  g_autoptr (GByteArray) patch = g_byte_array_new ();
  ApsisSurface *canvas = apsis_emulator_get_canvas (sync->emulator);
  gboolean text;

  if (search->best != NULL && (opening->len == 0 || opening->len >= search->best->len))
    {
      g_byte_array_set_size (opening, 0);
      return;
    }
  apsis_surface_blit (canvas, 0, 0, sync->shown, apsis_surface_bounds (canvas));
  g_byte_array_append (entry, opening->data, opening->len);
  g_byte_array_set_size (opening, 0);
  apsis_emulator_feed (sync->emulator, entry->data, entry->len);
  text = apsis_patch (sync->link->commands, canvas, search->wanted, search->font, patch);
  if (text && search->font_id != sync->font)
    apsis_glk_set_font (apsis_writer (sync->link->commands, entry), search->font_id);
  g_byte_array_append (entry, patch->data, patch->len);
  if (search->best != NULL && entry->len >= search->best->len)
    return;
  g_clear_pointer (&search->best, g_byte_array_unref);
  search->best = g_steal_pointer (&entry);
  search->best_font = text ? search->font_id : sync->font;
}

static void
draft_scroll (ApsisSync *sync, const GArray *changes, GByteArray *out)
{
  ApsisRect area = { 0 };
  int dx = 0, dy = 0;

  for (guint i = 0; i < changes->len; i++)
    {
      const ApsisChange *change = &g_array_index (changes, ApsisChange, i);

      if (change->old == NULL || change->new == NULL || apsis_rect_is_empty (change->old->bounds))
        continue;
      dx = change->new->bounds.x - change->old->bounds.x;
      dy = change->new->bounds.y - change->old->bounds.y;
      area = apsis_rect_union (area, apsis_rect_union (change->old->bounds, change->new->bounds));
    }
  area = apsis_rect_intersect (area, apsis_surface_bounds (sync->shown));
  if ((dx != 0 || dy != 0) && !apsis_rect_is_empty (area)
      && apsis_link_has_command (sync->link, APSIS_CMD_SCROLL_SCREEN))
    apsis_glk_scroll_screen (apsis_writer (sync->link->commands, out), area.x, area.y, apsis_rect_right (area),
                             apsis_rect_bottom (area), dx, dy);
}

static gboolean
is_shape (const ApsisCommand *command)
{
  static const ApsisCommandId shapes[] = { APSIS_CMD_DRAW_PIXEL,
                                           APSIS_CMD_DRAW_LINE,
                                           APSIS_CMD_DRAW_RECTANGLE,
                                           APSIS_CMD_DRAW_FILLED_RECTANGLE,
                                           APSIS_CMD_DRAW_ROUNDED_RECTANGLE,
                                           APSIS_CMD_DRAW_FILLED_ROUNDED_RECTANGLE,
                                           APSIS_CMD_DRAW_CIRCLE,
                                           APSIS_CMD_DRAW_FILLED_CIRCLE,
                                           APSIS_CMD_DRAW_ELLIPSE,
                                           APSIS_CMD_DRAW_FILLED_ELLIPSE };

  for (guint i = 0; i < G_N_ELEMENTS (shapes); i++)
    if (apsis_command_is (command, shapes[i]))
      return TRUE;
  return FALSE;
}

/* The commands of a span that need nothing stored. They take the colour @ink, or with -1 their own. */
static void
draft_shapes (ApsisSync *sync, const ApsisBundle *bundle, const ApsisBundleScreen *screen, const ApsisSpan *span,
              int ink, GByteArray *out)
{
  const ApsisCommandSet *set = sync->link->commands;
  int colour = 1, chosen = -1;
  ApsisItem item;

  for (gsize at = 0; span != NULL
                     && apsis_decode (apsis_command_set (&bundle->target), apsis_span_data (screen, span) + at,
                                      span->size - at, &item);
       at += item.size)
    {
      ApsisCall call = item.call;

      if (item.type != APSIS_ITEM_CALL)
        continue;
      if (apsis_command_is (call.command, APSIS_CMD_SET_DRAWING_COLOUR))
        colour = (int) call.args[0].number;
      if (!is_shape (call.command) && !(chosen >= 0 && apsis_command_is (call.command, APSIS_CMD_CONTINUE_LINE)))
        continue;
      call.command = apsis_command_set_find (set, call.command->name);
      if (call.command == NULL)
        continue;
      if (apsis_call_find (&call, "colour") != NULL)
        call.args[0].number = ink >= 0 ? ink : call.args[0].number;
      else if (chosen != (ink >= 0 ? ink : colour))
        {
          chosen = ink >= 0 ? ink : colour;
          apsis_glk_set_drawing_colour (apsis_writer (set, out), chosen);
        }
      apsis_encode_call (set, out, &call, NULL);
    }
}

typedef enum
{
  ERASE_NOTHING,
  ERASE_SHAPES,
  ERASE_BOXES,
  N_ERASINGS
} Erasing;

static void
draft_redraw (ApsisSync *sync, const ApsisBundle *bundle, const ApsisBundleScreen *screen, const GArray *changes,
              Erasing erasing, GByteArray *out)
{
  for (guint i = 0; i < changes->len; i++)
    {
      const ApsisSpan *old = g_array_index (changes, ApsisChange, i).old;
      ApsisRect box = old != NULL ? apsis_rect_intersect (old->bounds, apsis_surface_bounds (sync->shown))
                                  : apsis_rect (0, 0, 0, 0);

      if (erasing == ERASE_SHAPES && old != NULL)
        draft_shapes (sync, sync->bundle, sync->screen, old, screen->background, out);
      else if (erasing == ERASE_BOXES && !apsis_rect_is_empty (box))
        apsis_glk_draw_filled_rectangle (apsis_writer (sync->link->commands, out), screen->background, box.x, box.y,
                                         apsis_rect_right (box), apsis_rect_bottom (box));
    }
  for (guint i = 0; i < changes->len; i++)
    draft_shapes (sync, bundle, screen, g_array_index (changes, ApsisChange, i).new, -1, out);
}

static void
try_all (Search *search, const ApsisBundle *bundle, const ApsisBundleScreen *screen, const GArray *changes)
{
  g_autoptr (GByteArray) opening = g_byte_array_new ();
  g_autoptr (GArray) everything = NULL;
  ApsisSync *sync = search->sync;

  try_opening (search, opening);
  if (search->best->len <= UNBEATABLE_BYTES)
    return;
  if (changes != NULL)
    {
      draft_scroll (sync, changes, opening);
      try_opening (search, opening);
      for (Erasing erasing = 0; erasing < (sync->screen != NULL ? N_ERASINGS : 1); erasing++)
        {
          draft_redraw (sync, bundle, screen, changes, erasing, opening);
          try_opening (search, opening);
        }
    }
  if (search->best->len < apsis_flow_window (&sync->link->target))
    return;
  apsis_cmd_clear_screen (apsis_writer (sync->link->commands, opening));
  everything = screen != NULL ? apsis_screen_changes (NULL, screen) : NULL;
  if (everything != NULL)
    draft_redraw (sync, bundle, screen, everything, ERASE_NOTHING, opening);
  try_opening (search, opening);
}

static GBytes *
find_cheapest (ApsisSync *sync, const ApsisBundle *bundle, const ApsisBundleScreen *screen, const ApsisSurface *wanted,
               GError **error)
{
  g_autoptr (GArray) changes = screen != NULL ? apsis_screen_changes (sync->screen, screen) : NULL;
  g_autoptr (GByteArray) best = NULL;
  int ids[MAX_FONTS] = { sync->font }, font = sync->font;
  guint n_fonts = changes != NULL ? find_fonts (bundle, screen, changes, ids) : 0;

  for (guint i = 0; i < MAX (n_fonts, 1); i++)
    {
      Search search = { .sync = sync, .wanted = wanted, .font_id = ids[i] };
      GBytes *file;

      if (i < n_fonts && !learn_font (sync, bundle, ids[i], error))
        return NULL;
      file = g_hash_table_lookup (sync->fonts, GINT_TO_POINTER (ids[i]));
      if (file == NULL && best != NULL)
        continue;
      search.font = file != NULL ? apsis_font_decode (file, NULL) : NULL;
      try_all (&search, bundle, screen, changes);
      if (best == NULL || search.best->len < best->len)
        {
          g_clear_pointer (&best, g_byte_array_unref);
          best = g_byte_array_ref (search.best);
          font = search.best_font;
        }
      g_byte_array_unref (search.best);
      g_clear_pointer (&search.font, apsis_font_unref);
    }
  sync->font = font;
  return apsis_bytes_take (best);
}

gboolean
apsis_sync_glk (ApsisSync *sync, ApsisBundle *bundle, const ApsisBundleScreen *screen, gboolean sample_data,
                const ApsisSurface *wanted, GError **error)
{
  g_autoptr (GBytes) commands = NULL;

  if (!sync->in_step)
    {
      if (!apsis_link_turn_remember_off (sync->link, error))
        return FALSE;
      take_over (sync);
      if (!apsis_link_send_draft (sync->link, error))
        return FALSE;
    }
  commands = find_cheapest (sync, bundle, screen, wanted, error);
  apsis_surface_blit (sync->shown, 0, 0, wanted, apsis_surface_bounds (wanted));
  return commands != NULL && apsis_link_send (sync->link, commands, error);
}
