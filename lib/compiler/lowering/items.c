/* A screen's items. The first draws the backdrop. Then come the wipers, each of which clears the way for some members
 * and has them drawn afresh; one for widgets with conditions also keeps which look they have. The members are last. */
#include "compiler/lowering/items.h"

#include "compiler/dialect-table.h"
#include "compiler/lowering/backdrop.h"
#include "compiler/lowering/drawing-code.h"
#include "compiler/lowering/overlaps.h"

/* Past so many members, drawing the whole screen again is as quick, and takes far less code. */
#define MOST_REPAINTED 48

typedef struct
{
  guint chooser, wiper; /* items, or 0: the one that keeps its look, and the one that its value needs */
  guint first, count;   /* its own items */
} Plan;

typedef struct
{
  ApsisLowering *lowering;
  GArray *members;
  Plan *plans;
  GPtrArray *items;
  guint first_member;
  ApsisBackdrop *backdrop;
} Layout;

static const ApsisMember *
member_at (const Layout *layout, guint index)
{
  return &g_array_index (layout->members, ApsisMember, index);
}

static guint
add_item (Layout *layout)
{
  g_ptr_array_add (layout->items, apsis_code_new (layout->lowering->codes, 0));
  return layout->items->len - 1;
}

static void
plan_wipers (Layout *layout)
{
  g_autoptr (GHashTable) choosers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree guint8 *marks = g_new (guint8, layout->members->len + 1);

  for (guint i = 0; i < layout->members->len; i++)
    {
      const ApsisPart *part = member_at (layout, i)->part;
      g_autofree char *key = part->conditions != NULL ? apsis_conditions_describe (part->conditions) : NULL;

      if (key != NULL && !g_hash_table_contains (choosers, key))
        g_hash_table_insert (choosers, g_strdup (key), GUINT_TO_POINTER (add_item (layout)));
      layout->plans[i].chooser = key != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (choosers, key)) : 0;
      memset (marks, 0, layout->members->len);
      /* A display that has shown the screen by its own script has drawn the members already. */
      if (member_at (layout, i)->layered
          && (apsis_part_changes (part) ? key == NULL || !apsis_close_update (layout->members, i, marks, MOST_REPAINTED)
                                        : key == NULL && !member_at (layout, i)->repeatable))
        layout->plans[i].wiper = add_item (layout);
    }
  layout->first_member = layout->items->len;
}

static void
plan_members (Layout *layout)
{
  for (guint i = 0; i < layout->members->len; i++)
    {
      const GPtrArray *pieces = member_at (layout, i)->part->pieces;
      Plan *plan = &layout->plans[i];

      plan->first = layout->items->len;
      for (guint look = 0; look < pieces->len; look++)
        plan->count = MAX (plan->count, apsis_piece_count_items (pieces->pdata[look]));
      for (guint area = 0; area < plan->count; area++)
        add_item (layout);
    }
}

static ApsisRect
marked_area (const Layout *layout, const guint8 *marks)
{
  ApsisRect area = { 0 };

  for (guint i = 0; i < layout->members->len; i++)
    area = marks[i] != 0 ? apsis_rect_union (area, member_at (layout, i)->area) : area;
  return area;
}

/* What follows is not done under a pop-up, and is shown all at once where the display can do that. */
static void
begin_repainting (const Layout *layout, ApsisCode *code, const guint8 *marks, ApsisRect more)
{
  apsis_code_area (code, apsis_rect_union (marked_area (layout, marks), more));
  apsis_lower_holding (layout->lowering, code);
  for (guint i = 0; i < layout->members->len; i++)
    for (guint area = 0; marks[i] != 0 && area < layout->plans[i].count; area++)
      apsis_code_op_counted (code, APSIS_RT_OP_STALE, layout->plans[i].first + area);
}

static gboolean
is_wiped_with_another (const Layout *layout, const guint8 *marks, guint index)
{
  ApsisRect area = member_at (layout, index)->area;

  for (guint i = 0; i < layout->members->len; i++)
    if (marks[i] & APSIS_MARK_WIPED && apsis_rect_covers (member_at (layout, i)->area, area)
        && (i < index || !apsis_rect_equal (member_at (layout, i)->area, area)))
      return TRUE;
  return FALSE;
}

static void
write_wiping (const Layout *layout, ApsisCode *code, const guint8 *marks)
{
  begin_repainting (layout, code, marks, apsis_rect (0, 0, 0, 0));
  for (guint i = 0; i < layout->members->len; i++)
    {
      const ApsisBinding *binding = ((const ApsisPiece *) member_at (layout, i)->part->pieces->pdata[0])->binding;

      if (marks[i] & APSIS_MARK_WIPED && binding != NULL && binding->removal != NULL)
        apsis_code_put (code, binding->removal);
    }
  for (guint i = 0; i < layout->members->len; i++)
    if (marks[i] & APSIS_MARK_WIPED && !is_wiped_with_another (layout, marks, i))
      apsis_backdrop_restore (layout->backdrop, code, member_at (layout, i)->area);
}

static void
write_wiper (const Layout *layout, guint item)
{
  ApsisCode *code = layout->items->pdata[item];
  g_autofree guint8 *marks = g_new0 (guint8, layout->members->len);
  const ApsisConditions *conditions = NULL;

  for (guint i = 0; i < layout->members->len; i++)
    {
      if (layout->plans[i].chooser == item || layout->plans[i].wiper == item)
        marks[i] = APSIS_MARK_DRAWN | APSIS_MARK_WIPED;
      if (layout->plans[i].chooser == item)
        conditions = member_at (layout, i)->part->conditions;
    }
  if (conditions != NULL)
    apsis_code_op_with (code, APSIS_RT_OP_KEY, apsis_call_plain (apsis_lower_looks (layout->lowering, conditions)));
  if (apsis_close_wiping (layout->members, marks, MOST_REPAINTED) > MOST_REPAINTED)
    {
      apsis_code_if (code, apsis_in_mode (APSIS_RT_UPDATE));
      apsis_code_op (code, APSIS_RT_OP_REDRAW);
      apsis_code_end (code);
      return;
    }
  apsis_code_return_if (code, apsis_in_mode (APSIS_RT_PROBE));
  apsis_code_return_if (code, layout->lowering->build->scene->result->popup
                                  ? apsis_in_mode (APSIS_RT_FRESH)
                                  : apsis_and (apsis_in_mode (APSIS_RT_FRESH), apsis_hosted ()));
  write_wiping (layout, code, marks);
}

/* Before a layered member is updated: either what lies on it is drawn again afterwards, or its wiper does it all. */
static void
write_update (const Layout *layout, ApsisCode *code, guint index)
{
  g_autofree guint8 *marks = g_new0 (guint8, layout->members->len);
  gboolean in_place = apsis_close_update (layout->members, index, marks, MOST_REPAINTED);

  if (in_place && apsis_rect_is_empty (marked_area (layout, marks)))
    return;
  apsis_code_if (code, apsis_in_mode (APSIS_RT_UPDATE));
  if (in_place)
    begin_repainting (layout, code, marks, member_at (layout, index)->area);
  else
    {
      apsis_code_op_counted (code, APSIS_RT_OP_FORCE, layout->plans[index].wiper);
      apsis_code_return (code);
    }
  apsis_code_end (code);
}

static void
write_look (const Layout *layout, ApsisCode *code, guint index, const ApsisPiece *piece)
{
  ApsisLowering *lowering = layout->lowering;
  gboolean layered = member_at (layout, index)->layered;

  code->step_size = 0;
  if (layered && piece->setup->len > 0 && lowering->area == 0)
    {
      apsis_code_if (code, apsis_in_mode (APSIS_RT_FRESH));
      apsis_lower_steps (lowering, code, piece->setup->data, piece->setup->len);
      if (piece->changes && code->step_size + code->out->len > apsis_build_window (lowering->build) / 2)
        apsis_code_yield (code);
      apsis_code_end (code);
    }
  if (!piece->changes || lowering->area >= apsis_piece_count_items (piece))
    return;
  /* What moves by itself must stand still before a pop-up covers it. */
  if (piece->binding != NULL && piece->binding->pause != NULL)
    {
      apsis_code_if (code, apsis_in_mode (APSIS_RT_UPDATE));
      apsis_code_put (code, piece->binding->pause);
      apsis_code_end (code);
    }
  if (piece->shows_value && lowering->build->has_popups)
    apsis_code_area (code,
                     piece->areas != NULL ? g_array_index (piece->areas, ApsisRect, lowering->area) : piece->bounds);
  if (layered)
    write_update (layout, code, index);
  lowering->piece = piece;
  apsis_lower_drawing (lowering, code);
}

static int
find_fixed_index (const ApsisReading *reading)
{
  const ApsisTerm *index = &reading->reference.index;

  for (guint i = 0; i < reading->variable->count; i++)
    {
      ApsisTerm fixed = apsis_constant (i);

      if (fixed.size == index->size && memcmp (fixed.tokens, index->tokens, fixed.size * sizeof *fixed.tokens) == 0)
        return (int) i;
    }
  return -1;
}

/* A host that joins a screen must be able to have a variable drawn, whatever it believes to be showing. */
static void
note_item (const Layout *layout, const ApsisPiece *piece, guint item)
{
  ApsisItemPlace place = { .item = item };
  ApsisReading reading;

  layout->lowering->piece = piece;
  g_ptr_array_find (layout->lowering->build->scenes, layout->lowering->build->scene, &place.screen);
  if (piece->binding != NULL && piece->binding->type != APSIS_VALUE_NONE
      && !apsis_build_is_further (layout->lowering->build) && apsis_lower_reading (layout->lowering, &reading, NULL))
    {
      place.index = find_fixed_index (&reading);
      g_array_append_val (reading.variable->items, place);
    }
}

static void
write_member (Layout *layout, guint index, ApsisCode *control)
{
  const ApsisPart *part = member_at (layout, index)->part;
  guint item = layout->plans[index].first + layout->lowering->area, chooser = layout->plans[index].chooser;
  ApsisCode *code = layout->items->pdata[item];

  layout->lowering->control = control;
  layout->lowering->item = item;
  layout->lowering->build->node = part->node;
  for (guint look = 0; look < part->pieces->len; look++)
    {
      if (chooser != 0)
        (look == 0 ? apsis_code_if : apsis_code_else_if) (code, apsis_is (apsis_shown (chooser), look + 1));
      layout->lowering->look = look;
      write_look (layout, code, index, part->pieces->pdata[look]);
    }
  if (chooser != 0)
    apsis_code_end (code);
  note_item (layout, part->pieces->pdata[0], item);
}

GPtrArray *
apsis_lower_items (ApsisLowering *lowering, GHashTable *controls)
{
  g_autoptr (GArray) members = apsis_find_members (lowering->build);
  g_autofree Plan *plans = g_new0 (Plan, members->len + 1);
  g_autoptr (ApsisBackdrop) backdrop = apsis_backdrop_new (lowering, members);
  Layout layout = {
    .lowering = lowering, .members = members, .plans = plans, .items = g_ptr_array_new (), .backdrop = backdrop
  };

  g_ptr_array_add (layout.items, apsis_backdrop_lower (backdrop));
  plan_wipers (&layout);
  plan_members (&layout);
  for (guint item = 1; item < layout.first_member; item++)
    write_wiper (&layout, item);
  for (guint i = 0; i < members->len; i++)
    for (lowering->area = 0; lowering->area < plans[i].count; lowering->area++)
      write_member (&layout, i, g_hash_table_lookup (controls, member_at (&layout, i)->part));
  return layout.items;
}
