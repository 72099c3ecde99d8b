/* What never changes on a screen that a host drives. */
#include "compiler/lowering/backdrop.h"

#include "compiler/dialect-table.h"
#include "compiler/lowering/drawing-code.h"
#include "compiler/lowering/overlaps.h"
#include "compiler/paint/beneath.h"
#include "compiler/paint/stored-pictures.h"
#include "compiler/problems.h"
#include "compiler/screen-script.h"
#include "compiler/scripts.h"
#include "compiler/store.h"

/* Shorter runs of bytes are not worth a routine that other screens could share. */
#define SHARED_FROM 16

struct ApsisBackdrop
{
  ApsisLowering *lowering;
  GByteArray *bytes;
  GArray *ends;          /* guint: where each widget's bytes end */
  GArray *shared;        /* gboolean: whether that widget is a background screen's */
  ApsisSurface *surface; /* made when it is first needed */
};

static void
add_bytes (ApsisBackdrop *backdrop, const GByteArray *bytes)
{
  g_byte_array_append (backdrop->bytes, bytes->data, bytes->len);
}

ApsisBackdrop *
apsis_backdrop_new (ApsisLowering *lowering, const GArray *members)
{
  ApsisBackdrop *backdrop = g_new (ApsisBackdrop, 1);
  const ApsisBuild *build = lowering->build;
  gboolean may_share =
      apsis_node_is_set (build->scene->node, "background-screen") && !apsis_build_can (build, APSIS_CAN_SCRIPTS);
  guint next = 0;

  *backdrop = (ApsisBackdrop){ .lowering = lowering,
                               .bytes = g_byte_array_new (),
                               .ends = g_array_new (FALSE, FALSE, sizeof (guint)),
                               .shared = g_array_new (FALSE, FALSE, sizeof (gboolean)) };
  for (guint i = 0; i < build->scene->parts->len; i++)
    {
      const ApsisPart *part = build->scene->parts->pdata[i];
      const ApsisMember *member = next < members->len ? &g_array_index (members, ApsisMember, next) : NULL;
      gboolean shared = may_share && apsis_build_find_home (build, part->node) != build->scene->node;

      member = member != NULL && member->part == part ? member : NULL;
      next += member != NULL;
      for (guint look = 0; look < part->pieces->len; look++)
        add_bytes (backdrop, ((const ApsisPiece *) part->pieces->pdata[look])->loads);
      if (member != NULL ? !member->layered : part->conditions == NULL)
        add_bytes (backdrop, ((const ApsisPiece *) part->pieces->pdata[0])->setup);
      g_array_append_val (backdrop->ends, backdrop->bytes->len);
      g_array_append_val (backdrop->shared, shared);
    }
  return backdrop;
}

void
apsis_backdrop_free (ApsisBackdrop *backdrop)
{
  g_byte_array_unref (backdrop->bytes);
  g_array_unref (backdrop->ends);
  g_array_unref (backdrop->shared);
  g_clear_pointer (&backdrop->surface, apsis_surface_unref);
  g_free (backdrop);
}

void
apsis_lower_holding (ApsisLowering *lowering, ApsisCode *code)
{
  GByteArray *out = apsis_lower_into (lowering, code);

  if (lowering->build->dialect->screens->hold != NULL)
    {
      lowering->build->dialect->screens->hold (lowering->build);
      apsis_code_op (code, APSIS_RT_OP_HOLD_BACK);
    }
  apsis_build_redirect (lowering->build, out);
}

/* A screen loads the fonts of every pop-up too, so that none is loaded again while a label is using it. */
static void
emit_head (ApsisBuild *build)
{
  ApsisScene *scene = build->scene, with_popups = *scene;
  guint id = scene->result->id;
  g_autoptr (GBytes) note = g_bytes_new ((guint8[]){ id >> 8, id }, 2);

  if (scene->result->popup)
    {
      if (build->dialect->screens->hold != NULL)
        build->dialect->screens->hold (build);
      apsis_emit_popup_box (build);
      return;
    }
  for (guint i = 0; build->has_popups && i < build->scenes->len; i++)
    for (guint j = 0; ((ApsisScene *) build->scenes->pdata[i])->result->popup && j < sizeof scene->fonts; j++)
      with_popups.fonts[j] |= ((ApsisScene *) build->scenes->pdata[i])->fonts[j];
  build->scene = &with_popups;
  build->dialect->screens->reset (build);
  build->dialect->screens->clear (build);
  build->scene = scene;
  if (apsis_build_can (build, APSIS_CAN_SCRIPTS))
    apsis_cmd_write_scratchpad (apsis_out (build), APSIS_NOTE_PLACE + APSIS_RT_NOTE_SCREEN, note);
}

/* Bytes that are a routine of their own are stored once for all the screens that have them. */
static void
send_piece (ApsisLowering *lowering, ApsisCode *code, const guint8 *data, gsize size, gboolean shared)
{
  gsize step = apsis_build_window (lowering->build);
  ApsisCode *own = shared && size >= SHARED_FROM && size <= step ? apsis_code_new (lowering->codes, 0) : NULL;

  if (own == NULL)
    {
      apsis_lower_steps (lowering, code, data, size);
      return;
    }
  if (code->step_size + code->out->len + size > step)
    apsis_code_yield (code);
  g_byte_array_append (own->out, data, size);
  apsis_code_do (code, apsis_call_plain (own));
  code->step_size += size;
}

static void
lower_hosted (ApsisBackdrop *backdrop, ApsisCode *code)
{
  ApsisBuild *build = backdrop->lowering->build;
  g_autoptr (GByteArray) whole = g_byte_array_new ();
  g_autoptr (GByteArray) call = g_byte_array_new ();
  g_autoptr (GBytes) script = NULL;
  guint head;

  build->out = whole;
  emit_head (build);
  head = whole->len;
  g_byte_array_append (whole, backdrop->bytes->data, backdrop->bytes->len);
  script = g_bytes_new (whole->data, whole->len);
  build->out = call;
  if (apsis_build_can (build, APSIS_CAN_SCRIPTS) && whole->len > 0

      && build->dialect->screens->store_backdrop (build, script))
    apsis_lower_steps (backdrop->lowering, code, call->data, call->len);
  else
    {
      send_piece (backdrop->lowering, code, whole->data, head, TRUE);
      for (guint i = 0, start = 0; i < backdrop->ends->len; start = g_array_index (backdrop->ends, guint, i++))
        send_piece (backdrop->lowering, code, whole->data + head + start,
                    g_array_index (backdrop->ends, guint, i) - start, g_array_index (backdrop->shared, gboolean, i));
    }
  build->out = NULL;
  if (build->dialect->screens->hold != NULL)
    apsis_code_op (code, APSIS_RT_OP_HOLD_BACK);
}

ApsisCode *
apsis_backdrop_lower (ApsisBackdrop *backdrop)
{
  ApsisBuild *build = backdrop->lowering->build;
  ApsisCode *code = apsis_code_new (backdrop->lowering->codes, 0);

  build->node = build->scene->node;
  apsis_code_return_if (code, apsis_in_mode (APSIS_RT_PROBE));
  if (apsis_build_can (build, APSIS_CAN_SCRIPTS) && !build->scene->result->popup && !apsis_build_is_further (build))
    {
      apsis_code_if (code, apsis_not (apsis_hosted ()));
      apsis_lower_into (backdrop->lowering, code);
      apsis_emit_run (build, build->scene->node);
      apsis_code_op (code, APSIS_RT_OP_BUSY);
      apsis_code_return (code);
      apsis_code_end (code);
      code->step_size = 0;
    }
  lower_hosted (backdrop, code);
  return code;
}

static gboolean
is_plain (const ApsisSurface *surface)
{
  for (gsize i = 1; i < (gsize) surface->width * surface->height; i++)
    if (surface->pixels[i] != surface->pixels[0])
      return FALSE;
  return TRUE;
}

static void
emit_patch (ApsisBuild *build, ApsisRect area, const ApsisSurface *patch)
{
  ApsisColour colour = build->in_colour        ? APSIS_OFF | apsis_pixel_to_rgb (patch->format, patch->pixels[0])
                       : patch->pixels[0] != 0 ? APSIS_ON
                                               : APSIS_OFF;

  if (!is_plain (patch))
    {
      apsis_emit_surface (build, area.x, area.y, patch, NULL, NULL);
      return;
    }
  if (build->dialect->artwork->use_colour != NULL)
    build->dialect->artwork->use_colour (build, colour);
  build->dialect->artwork->fill (build, area, colour);
}

void
apsis_backdrop_restore (ApsisBackdrop *backdrop, ApsisCode *code, ApsisRect area)
{
  ApsisBuild *build = backdrop->lowering->build;
  g_autoptr (ApsisSurface) patch = NULL;
  ApsisPiece *piece;

  if (apsis_rect_is_empty (area))
    return;
  if (backdrop->surface == NULL)
    backdrop->surface = apsis_scene_play (build, backdrop->bytes, build->screen, build->scene->background);
  patch = apsis_surface_crop (backdrop->surface, area);
  build->piece = piece = apsis_piece_new (build->scene->node);
  build->out = piece->setup;
  emit_patch (build, area, patch);
  build->piece = NULL;
  build->out = NULL;
  apsis_piece_deliver (build, piece);
  apsis_lower_steps (backdrop->lowering, code, piece->setup->data, piece->setup->len);
  apsis_piece_unref (piece);
}
