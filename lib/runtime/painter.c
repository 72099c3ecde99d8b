/* Bringing the glass up to date. A screen is a row of items, each a routine from the state to bytes, and a slot keeps a
 * hash of the bytes that were sent for each. A pass goes through the items of all that is open, from the bottom up, and
 * sends those whose hash has changed. So the newest value wins, and none keeps the others waiting for long. */
#include "runtime/parts.h"

static APSIS_RT_SHARED ApsisRtAddress
of_layer (const ApsisRt *rt, uint8_t layer, ApsisRtAddress field)
{
  return apsis_rt_of_screen (rt, layer > 0 ? rt->layers[layer - 1] : (ApsisRtScreen) APSIS_RT_NONE, field);
}

uint32_t *
apsis_rt_slot (ApsisRt *rt, uint8_t layer, ApsisRtAddress item)
{
  uint32_t *slot = rt->slots + item;

  while (layer-- > 0)
    slot += of_layer (rt, layer, APSIS_RT_SCREEN_N_ITEMS);
  return slot;
}

void
apsis_rt_make_stale (ApsisRt *rt, uint8_t layer)
{
  memset (apsis_rt_slot (rt, layer, 0), 0, of_layer (rt, layer, APSIS_RT_SCREEN_N_ITEMS) * sizeof *rt->slots);
  rt->dirty = rt->rewind = true;
}

void
apsis_rt_refresh (ApsisRt *rt, ApsisRtAddress item)
{
  uint32_t *slot = apsis_rt_slot (rt, 1, item);

  *slot = *slot == APSIS_RT_SLOT_STALE ? *slot : (uint32_t) APSIS_RT_SLOT_FORCED;
  rt->dirty = true;
}

/* A display that is not heard may have restarted, or have drawn its screen again, so no value counts as sent. */
void
apsis_rt_write_through (ApsisRt *rt, ApsisRtAddress setter, int index)
{
  ApsisRtAddress field, listed;

  if (APSIS_RT_HAS (rt, NEEDS_HOST) || !rt->blind)
    return;
  field = (ApsisRtAddress) (APSIS_RT_SCREEN_ITEMS + of_layer (rt, 1, APSIS_RT_SCREEN_N_ITEMS));
  while ((listed = of_layer (rt, 1, field++)) != 0)
    {
      ApsisRtAddress place = of_layer (rt, 1, field++), item = of_layer (rt, 1, field++);

      if (listed == setter && (place == 0 || place == (ApsisRtAddress) (index + 1)))
        apsis_rt_refresh (rt, item);
    }
}

APSIS_RT_SHARED void
apsis_rt_redraw (ApsisRt *rt)
{
  rt->redraw = true;
  if (APSIS_RT_WITH_JOBS)
    rt->jobs_before_redraw = rt->n_jobs;
  rt->first_pass = rt->scanning = false;
  rt->visit = 0;
}

#if APSIS_RT_WITH_POPUPS
/* An item that a pop-up covers is left out. If some of it would still be seen, all is drawn again without it. */
bool
apsis_rt_is_covered (ApsisRt *rt, const ApsisRtBox area)
{
  bool covered = false;

  for (uint8_t layer = (uint8_t) (rt->layer + 1); layer <= rt->n_layers; layer++)
    {
      ApsisRtAddress at = of_layer (rt, layer, APSIS_RT_SCREEN_BOX);
      bool inside = true, overlaps = true;
      ApsisRtBox box;

      apsis_rt_box (rt, &at, box);
      for (uint8_t axis = 0; axis < 2; axis++)
        {
          int size = box[axis + 2], before = area[axis] - box[axis], after = size - before - area[axis + 2];

          if (before < 0 || after < 0)
            inside = false;
          if (before >= size || after >= size)
            overlaps = false;
        }
      if (inside)
        {
          rt->hash = APSIS_RT_SLOT_FIRST_KEY;
          return true;
        }
      covered = covered || overlaps;
    }
  if (covered && rt->mode == APSIS_RT_UPDATE)
    apsis_rt_redraw (rt);
  return covered;
}
#endif

static APSIS_RT_SHARED uint32_t *
present_slot (ApsisRt *rt)
{
  return apsis_rt_slot (rt, rt->layer, rt->item);
}

static APSIS_RT_SHARED ApsisRtAddress
present_item (const ApsisRt *rt)
{
  return of_layer (rt, rt->layer, (ApsisRtAddress) (APSIS_RT_SCREEN_ITEMS + rt->item));
}

/* Leaves the present item's hash in .hash. */
static APSIS_RT_SHARED bool
probes_as (ApsisRt *rt, const uint32_t *hash)
{
  rt->mode = APSIS_RT_PROBE;
  rt->hash = 0xFFFFFFFFUL;
  apsis_rt_step (rt, present_item (rt));
  rt->mode = APSIS_RT_FRESH;
  if (rt->hash < APSIS_RT_SLOT_FIRST_KEY)
    rt->hash |= 0x80000000UL;
  return memcmp (&rt->hash, hash, sizeof *hash) == 0;
}

/* One step of the present item. A value that changed between two of its steps may have been drawn only in part. */
static void
go_on_visiting (ApsisRt *rt, bool first)
{
  uint32_t *slot = present_slot (rt);

  if (!first && !probes_as (rt, &rt->visit_hash))
    {
      rt->visit_hash = APSIS_RT_SLOT_FORCED;
      rt->dirty = true;
    }
  rt->mode = *slot == APSIS_RT_SLOT_STALE ? APSIS_RT_FRESH : APSIS_RT_UPDATE;
  apsis_rt_step (rt, rt->visit);
  rt->mode = APSIS_RT_FRESH;
  rt->visit = rt->scanning ? rt->resume : 0;
  if (rt->visit != 0)
    return;
  *slot = rt->visit_hash;
  rt->item++;
}

static void
end_pass (ApsisRt *rt)
{
  rt->scanning = rt->first_pass = false;
  if (APSIS_RT_USES (HOLD_BACK) && rt->held_back)
    APSIS_RT_HOOK (rt, FINISH, 0);
  rt->held_back = false;
  if (rt->unseen == APSIS_RT_UNSENT)
    rt->unseen = rt->blind || rt->unheeded == 255 ? APSIS_RT_SEEN : APSIS_RT_UNMARKED;
}

static void
go_on_scanning (ApsisRt *rt)
{
  if (!rt->scanning || rt->rewind)
    {
      rt->scanning = true;
      rt->dirty = rt->rewind = false;
      rt->layer = 0;
      rt->item = 0;
    }
  if (rt->layer > rt->n_layers)
    end_pass (rt);
  else if (rt->item >= of_layer (rt, rt->layer, APSIS_RT_SCREEN_N_ITEMS))
    {
      rt->layer++;
      rt->item = 0;
    }
  else if (probes_as (rt, present_slot (rt)))
    rt->item++;
  else
    {
      rt->visit = present_item (rt);
      rt->visit_hash = rt->hash;
      go_on_visiting (rt, true);
    }
}

static void
take_job (ApsisRt *rt)
{
  rt->job = rt->jobs[0];
  memmove (rt->jobs, rt->jobs + 1, --rt->n_jobs * sizeof *rt->jobs);
  if (rt->jobs_before_redraw > 0)
    rt->jobs_before_redraw--;
}

static void
go_on_with_job (ApsisRt *rt)
{
  apsis_rt_step (rt, rt->job);
  rt->job = rt->resume;
}

#if APSIS_RT_WITH_JOBS
/* When the queue is full the oldest job goes out unpaced; or, if no display is there to take it, is forgotten. */
void
apsis_rt_queue (ApsisRt *rt, ApsisRtAddress job)
{
  for (uint8_t round = 0; rt->n_jobs == APSIS_RT_JOBS; round++)
    {
      if (round > 0)
        take_job (rt);
      while (rt->job != 0 && apsis_rt_is_usable (rt))
        go_on_with_job (rt);
      rt->job = 0;
    }
  rt->jobs[rt->n_jobs++] = job;
}
#endif

static void
begin_redraw (ApsisRt *rt)
{
  rt->redraw = false;
  rt->first_pass = true;
  for (uint8_t layer = 1; layer <= rt->n_layers; layer++)
    apsis_rt_make_stale (rt, layer);
  if (APSIS_RT_WITH_SCRIPTS && !rt->hosted && rt->awaited < 255)
    rt->awaited++;
}

bool
apsis_rt_has_work (const ApsisRt *rt)
{
  return rt->n_layers > 0
         && ((APSIS_RT_WITH_JOBS && (rt->job != 0 || rt->n_jobs > 0)) || rt->redraw || rt->scanning || rt->dirty);
}

void
apsis_rt_draw (ApsisRt *rt)
{
  while (apsis_rt_has_work (rt) && apsis_rt_has_room (rt))
    {
      if (APSIS_RT_WITH_JOBS && rt->job != 0)
        go_on_with_job (rt);
      else if (rt->visit != 0)
        go_on_visiting (rt, false);
      else if (rt->redraw && (!APSIS_RT_WITH_JOBS || rt->jobs_before_redraw == 0))
        begin_redraw (rt);
      else if (APSIS_RT_WITH_JOBS && rt->n_jobs > 0 && !rt->first_pass)
        take_job (rt);
      else
        go_on_scanning (rt);
      apsis_rt_mark (rt, false);
    }
  apsis_rt_mark (rt, rt->unseen == APSIS_RT_UNMARKED);
  apsis_rt_flush (rt);
}

#if APSIS_RT_WITH_SCRIPTS || APSIS_RT_WITH_JOINING
void
apsis_rt_adopt (ApsisRt *rt, bool with_values)
{
  ApsisRtAddress count = with_values || !APSIS_RT_WITH_JOINING ? 1 : of_layer (rt, 1, APSIS_RT_SCREEN_N_ITEMS);

  rt->redraw = rt->first_pass = rt->scanning = false;
  rt->visit = 0;
  rt->unseen = APSIS_RT_SEEN;
  apsis_rt_make_stale (rt, 1);
  rt->layer = 1;
  for (rt->item = 0; rt->item < count; rt->item++)
    {
      uint32_t *slot = present_slot (rt);

      probes_as (rt, slot);
      *slot = rt->hash;
    }
}
#endif
