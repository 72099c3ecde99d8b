/* Frames in turn. The one that shows is the property CurrentBitmap. */
#include "emulator/gtt/objects/animation-objects.h"

#include "emulator/gtt/objects/object-properties.h"

#define MOST_FRAMES 256
#define SHORTEST_MILLISECONDS 10

typedef struct
{
  GttObject object;

  struct
  {
    guint16 bitmap, milliseconds;
  } frames[MOST_FRAMES];

  guint count, shown, loops;
  gint64 due; /* 0 while it stands still */
} Animation;

static void
created (Gtt *self, GttObject *object)
{
  apsis_gtt_warn_of_guesses (self);
}

static void
show (Gtt *self, Animation *animation, guint frame)
{
  animation->shown = frame % animation->count;
  apsis_gtt_set_int (self, &animation->object, GTT_ANIMATION_CURRENT, animation->frames[animation->shown].bitmap);
}

/* Those that have it as their master show the frame of the same number. */
static void
go_to_frame (Gtt *self, Animation *animation, guint frame)
{
  animation->due =
      self->base.now + APSIS_MILLISECONDS (MAX (animation->frames[frame].milliseconds, SHORTEST_MILLISECONDS));
  apsis_emulator_wake_at (&self->base, animation->due);
  show (self, animation, frame);
  for (guint i = 0; i < self->objects->all->len; i++)
    {
      GttObject *other = self->objects->all->pdata[i];

      if (apsis_gtt_int (other, GTT_ANIMATION_MASTER_MODE) != 0 && ((Animation *) other)->count > 0
          && apsis_gtt_referent (self, other, GTT_ANIMATION_MASTER, GTT_ANIMATION) == &animation->object)
        show (self, (Animation *) other, frame);
    }
}

static void
tick (Gtt *self, GttObject *object)
{
  Animation *animation = (Animation *) object;
  guint next = animation->shown + 1;

  if (!apsis_emulator_is_due (&self->base, animation->due))
    return;
  if (next == animation->count && ++animation->loops == (guint) apsis_gtt_int (object, GTT_ANIMATION_LOOPS))
    animation->due = 0;
  else
    go_to_frame (self, animation, next % animation->count);
}

static int
add_frame (Gtt *self, GttObject *object, const ApsisCall *call)
{
  Animation *animation = (Animation *) object;

  if (animation->count == MOST_FRAMES)
    return APSIS_GTT_OUT_OF_MEMORY;
  animation->frames[animation->count].bitmap = ARG (1);
  animation->frames[animation->count].milliseconds = ARG (2);
  if (++animation->count == 1)
    show (self, animation, 0);
  return APSIS_GTT_SUCCESS;
}

static int
start (Gtt *self, GttObject *object, const ApsisCall *call)
{
  Animation *animation = (Animation *) object;

  animation->loops = 0;
  if (animation->count > 0)
    go_to_frame (self, animation, 0);
  return APSIS_GTT_SUCCESS;
}

static int
stop (Gtt *self, GttObject *object, const ApsisCall *call)
{
  ((Animation *) object)->due = 0;
  return APSIS_GTT_SUCCESS;
}

const GttObjectClass apsis_gtt_animation_class = {
  .type = GTT_ANIMATION, .size = sizeof (Animation), .created = created, .tick = tick
};

const GttHandler apsis_gtt_animation_object_handlers[] = {
  { APSIS_CMD_ANIMATION_ADD_FRAME, .of = GTT_ANIMATION, .method = add_frame },
  { APSIS_CMD_ANIMATION_START, .of = GTT_ANIMATION, .method = start },
  { APSIS_CMD_ANIMATION_STOP, .of = GTT_ANIMATION, .method = stop },
  { 0 },
};
