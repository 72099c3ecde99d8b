/* Lists, which hold the ids of objects whether or not those are there. */
#include "emulator/gtt/objects/list-objects.h"

#define MOST_ITEMS 256

typedef struct
{
  GttObject object;
  guint16 items[MOST_ITEMS];
  guint count;
} List;

guint
apsis_gtt_list_count (const GttObject *list)
{
  return list != NULL ? ((const List *) list)->count : 0;
}

GttObject *
apsis_gtt_list_get (Gtt *self, const GttObject *list, guint index, GttObjectType type)
{
  return index < apsis_gtt_list_count (list) ? apsis_gtt_object_find (self, ((const List *) list)->items[index], type)
                                             : NULL;
}

static int
add (Gtt *self, GttObject *object, const ApsisCall *call)
{
  List *list = (List *) object;

  if (list->count == MOST_ITEMS)
    return APSIS_GTT_OUT_OF_MEMORY;
  list->items[list->count++] = ARG (1);
  apsis_gtt_object_invalidate_viewers (self, object);
  return APSIS_GTT_SUCCESS;
}

static int
remove_item (Gtt *self, GttObject *object, const ApsisCall *call)
{
  List *list = (List *) object;

  for (guint i = 0; i < list->count; i++)
    if (list->items[i] == ARG (1))
      {
        memmove (list->items + i, list->items + i + 1, (--list->count - i) * sizeof *list->items);
        apsis_gtt_object_invalidate_viewers (self, object);
        return APSIS_GTT_SUCCESS;
      }
  return APSIS_GTT_NO_OBJECT;
}

static int
count (Gtt *self, GttObject *object, const ApsisCall *call)
{
  return REPLY (APSIS_GTT_SUCCESS, apsis_gtt_list_count (object));
}

static int
get (Gtt *self, GttObject *object, const ApsisCall *call)
{
  const List *list = (const List *) object;

  return call->args[1].number < list->count ? REPLY (APSIS_GTT_SUCCESS, list->items[ARG (1)]) : APSIS_GTT_BAD_INDEX;
}

static int
empty (Gtt *self, GttObject *object, const ApsisCall *call)
{
  ((List *) object)->count = 0;
  apsis_gtt_object_invalidate_viewers (self, object);
  return APSIS_GTT_SUCCESS;
}

const GttObjectClass apsis_gtt_list_class = { .type = GTT_LIST, .size = sizeof (List) };

const GttHandler apsis_gtt_list_handlers[] = {
  { APSIS_CMD_OBJECT_LIST_ADD, .of = GTT_LIST, .method = add },
  { APSIS_CMD_OBJECT_LIST_REMOVE, .of = GTT_LIST, .method = remove_item },
  { APSIS_CMD_OBJECT_LIST_COUNT, .of = GTT_LIST, .method = count },
  { APSIS_CMD_OBJECT_LIST_GET, .of = GTT_LIST, .method = get },
  { APSIS_CMD_OBJECT_LIST_CLEAR, .of = GTT_LIST, .method = empty },
  { 0 },
};
