/* The store of GTT25 objects, and when they are drawn. */
#include "emulator/gtt/objects/object.h"

#include "emulator/gtt/objects/object-properties.h"
#include "emulator/interpreter.h"

/* What an object is charged for its tables. */
#define OVERHEAD 512
/* So many pixels, or objects that are looked at, count as one command against a script that does not end. */
#define PIXELS_PER_COMMAND 2048
#define OBJECTS_PER_COMMAND 64

GttObjects *
apsis_gtt_objects (Gtt *self)
{
  if (self->objects == NULL)
    {
      self->objects = g_new (GttObjects, 1);
      *self->objects = (GttObjects){ .all = g_ptr_array_new (),
                                     .by_id = g_hash_table_new (NULL, NULL),
                                     .scripts = g_ptr_array_new_with_free_func (g_free) };
    }
  return self->objects;
}

void
apsis_gtt_objects_free (Gtt *self)
{
  if (self->objects == NULL)
    return;
  while (self->objects->all->len > 0)
    apsis_gtt_object_destroy (self, self->objects->all->pdata[0]);
  g_ptr_array_unref (self->objects->all);
  g_hash_table_unref (self->objects->by_id);
  g_ptr_array_unref (self->objects->scripts);
  g_clear_pointer (&self->objects, g_free);
}

gboolean
apsis_gtt_object_charge (Gtt *self, GttObject *object, gsize old_size, gsize new_size)
{
  if (new_size > old_size && self->memory + (new_size - old_size) > APSIS_GTT_BUFFER_BYTES)
    return FALSE;
  self->memory = self->memory - old_size + new_size;
  object->memory = object->memory - old_size + new_size;
  return TRUE;
}

static void
value_free (gpointer value)
{
  apsis_gtt_value_clear (value);
  g_free (value);
}

int
apsis_gtt_object_create (Gtt *self, const GttObjectClass *class, guint id)
{
  GttObjects *objects = apsis_gtt_objects (self);
  GttObject *object = apsis_gtt_object_find (self, id, GTT_BASE);
  gsize size = MAX (class->size, sizeof *object);

  if (object != NULL)
    apsis_gtt_object_destroy (self, object);
  if (objects->all->len == GTT_MOST_OBJECTS || self->memory + size + OVERHEAD > APSIS_GTT_BUFFER_BYTES)
    return APSIS_GTT_OUT_OF_MEMORY;
  object = g_malloc0 (size);
  *object = (GttObject){ .class = class,
                         .id = id,
                         .values = g_hash_table_new_full (NULL, NULL, NULL, value_free),
                         .handlers = g_hash_table_new (NULL, NULL),
                         .watched = g_hash_table_new (NULL, NULL) };
  apsis_gtt_object_charge (self, object, 0, size + OVERHEAD);
  g_ptr_array_add (objects->all, object);
  g_hash_table_insert (objects->by_id, GUINT_TO_POINTER (id), object);
  if (class->created != NULL)
    class->created (self, object);
  return APSIS_GTT_SUCCESS;
}

void
apsis_gtt_object_destroy (Gtt *self, GttObject *object)
{
  if (object->class->clear != NULL)
    object->class->clear (self, object);
  if (self->objects->touched == object)
    self->objects->touched = NULL;
  g_hash_table_remove (self->objects->by_id, GUINT_TO_POINTER (object->id));
  g_ptr_array_remove (self->objects->all, object);
  apsis_gtt_hold (self, &object->beneath, NULL);
  apsis_gtt_object_charge (self, object, object->memory, 0);
  g_hash_table_unref (object->values);
  g_hash_table_unref (object->handlers);
  g_hash_table_unref (object->watched);
  g_free (object);
}

gboolean
apsis_gtt_object_is (const GttObject *object, GttObjectType type)
{
  return type == GTT_BASE || type == object->class->type || type == object->class->parent
         || (type == GTT_VISUAL && object->class->parent == GTT_PLOT);
}

GttObject *
apsis_gtt_object_find (Gtt *self, guint id, GttObjectType type)
{
  GttObject *object = self->objects != NULL ? g_hash_table_lookup (self->objects->by_id, GUINT_TO_POINTER (id)) : NULL;

  return object != NULL && apsis_gtt_object_is (object, type) ? object : NULL;
}

void
apsis_gtt_warn_of_guesses (Gtt *self)
{
  if (!apsis_gtt_objects (self)->warned_of_guesses)
    apsis_emulator_warn (&self->base,
                         _ ("How GTT25 gauges, charts, data sets, animations and some sliders look and behave "
                            "is a guess. A real display will differ."));
  self->objects->warned_of_guesses = TRUE;
}

ApsisRect
apsis_gtt_object_box (const GttObject *object)
{
  return apsis_rect (apsis_gtt_int (object, GTT_LEFT), apsis_gtt_int (object, GTT_TOP),
                     apsis_gtt_int (object, GTT_WIDTH), apsis_gtt_int (object, GTT_HEIGHT));
}

void
apsis_gtt_object_refresh (Gtt *self, GttObject *object)
{
  ApsisSurface *canvas = self->base.canvas;
  ApsisRect box, old;

  if (!object->due || object->updates > 0)
    return;
  object->due = FALSE;
  box = apsis_gtt_object_box (object);
  if (object->class->draw == NULL || !apsis_rect_overlaps (box, canvas->clip))
    return;
  old = apsis_surface_narrow_clip (canvas, box);
  apsis_emulator_add_cost (&self->base, 1 + canvas->clip.width * canvas->clip.height / PIXELS_PER_COMMAND);
  if (!apsis_emulator_is_spent (&self->base))
    object->class->draw (self, object, box);
  apsis_surface_set_clip (canvas, old);
  if (apsis_emulator_is_spent (&self->base))
    apsis_emulator_warn (&self->base, _ ("Drawing the GTT25 objects takes too long, and was stopped."));
}

void
apsis_gtt_object_invalidate (Gtt *self, GttObject *object)
{
  object->due = TRUE;
  apsis_gtt_object_refresh (self, object);
}

void
apsis_gtt_object_invalidate_viewers (Gtt *self, const GttObject *object)
{
  const GPtrArray *all = self->objects->all;

  apsis_emulator_add_cost (&self->base, all->len / OBJECTS_PER_COMMAND);
  for (guint i = 0; object->updates == 0 && i < all->len && !apsis_emulator_is_spent (&self->base); i++)
    {
      GttObject *viewer = all->pdata[i];

      if (viewer->class->shows != NULL && viewer->class->shows (self, viewer, object))
        apsis_gtt_object_invalidate (self, viewer);
    }
}

void
apsis_gtt_objects_tick (Gtt *self)
{
  for (guint i = 0; self->objects != NULL && i < self->objects->all->len; i++)
    {
      GttObject *object = self->objects->all->pdata[i];

      if (object->class->tick != NULL)
        object->class->tick (self, object);
    }
}
