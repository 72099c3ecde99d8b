/* Rows of values that a host sets, pushes, saves and loads. */
#include "emulator/gtt/objects/data-objects.h"

#include "base/error.h"
#include "base/text.h"
#include "emulator/emulator-files.h"
#include "emulator/gtt/objects/object-properties.h"
#include "emulator/interpreter.h"

#define MOST_VALUES G_MAXUINT16
#define VALUES_PER_COMMAND 64

enum
{
  MODE_FIXED,
  MODE_ROLLING,
  MODE_EXPANDING,
};

typedef struct
{
  GttObject object;
  GArray *values; /* GttValue */
} DataSet;

static void
created (Gtt *self, GttObject *object)
{
  ((DataSet *) object)->values = g_array_new (FALSE, FALSE, sizeof (GttValue));
  g_array_set_clear_func (((DataSet *) object)->values, (GDestroyNotify) apsis_gtt_value_clear);
  apsis_gtt_warn_of_guesses (self);
}

static void
clear (Gtt *self, GttObject *object)
{
  g_array_unref (((DataSet *) object)->values);
}

const GttValue *
apsis_gtt_data_get (const GttObject *set, guint *count)
{
  const GArray *values = set != NULL ? ((const DataSet *) set)->values : NULL;

  *count = values != NULL ? values->len : 0;
  return values != NULL ? (const GttValue *) (gconstpointer) values->data : NULL;
}

/* @property is as a set of numbers has it. */
static GttValue
setting (const DataSet *set, guint property)
{
  return apsis_gtt_property_get (&set->object, set->object.class->type << 8 | (property & 0xFF));
}

static guint
capacity (const DataSet *set)
{
  guint length = (guint) setting (set, GTT_DATA_LENGTH).number;

  return length > 0 && setting (set, GTT_DATA_MODE).number != MODE_EXPANDING ? length : MOST_VALUES;
}

static gboolean
insert (Gtt *self, DataSet *set, guint index, const GttValue *value)
{
  g_auto (GttValue) kept =
      apsis_gtt_value_convert (value, set->object.class->type == GTT_DATA_SET ? GTT_VALUE_FLOAT : GTT_VALUE_TEXT);

  if (!apsis_gtt_object_charge (self, &set->object, 0, apsis_gtt_value_size (&kept)))
    return FALSE;
  g_array_insert_val (set->values, index, kept);
  kept.text = NULL;
  return TRUE;
}

static void
drop (Gtt *self, DataSet *set, guint first, guint count)
{
  for (guint i = first; i < first + count; i++)
    apsis_gtt_object_charge (self, &set->object, apsis_gtt_value_size (&g_array_index (set->values, GttValue, i)), 0);
  if (count > 0)
    g_array_remove_range (set->values, first, count);
}

static gboolean
pad (Gtt *self, DataSet *set, guint count)
{
  GttValue usual = setting (set, GTT_DATA_DEFAULT);

  while (set->values->len < count)
    if (!insert (self, set, set->values->len, &usual))
      return FALSE;
  return TRUE;
}

/* Drops the oldest of too many, and shows the rest. */
static int
finish (Gtt *self, DataSet *set, gboolean had_room)
{
  apsis_emulator_add_cost (&self->base, set->values->len / VALUES_PER_COMMAND);
  drop (self, set, 0, set->values->len - MIN (set->values->len, capacity (set)));
  if (set->object.class->type == GTT_DATA_SET && apsis_gtt_int (&set->object, GTT_DATA_COUNT) != (int) set->values->len)
    apsis_gtt_set_int (self, &set->object, GTT_DATA_COUNT, (int) set->values->len);
  else
    apsis_gtt_object_invalidate_viewers (self, &set->object);
  return had_room ? APSIS_GTT_SUCCESS : APSIS_GTT_OUT_OF_MEMORY;
}

static int
initialize (Gtt *self, GttObject *object, const ApsisCall *call)
{
  DataSet *set = (DataSet *) object;
  gboolean fixed = setting (set, GTT_DATA_MODE).number == MODE_FIXED;

  drop (self, set, 0, set->values->len);
  return finish (self, set, pad (self, set, fixed ? (guint) setting (set, GTT_DATA_LENGTH).number : 0));
}

static int
set_data (Gtt *self, GttObject *object, const ApsisCall *call)
{
  DataSet *set = (DataSet *) object;
  g_auto (GttValue) value = apsis_gtt_value_of_argument (call, 2);
  guint index = ARG (1);
  gboolean had_room;

  if (index >= capacity (set))
    return APSIS_GTT_BAD_INDEX;
  had_room = pad (self, set, index + 1) && insert (self, set, index, &value);
  if (had_room)
    drop (self, set, index + 1, 1);
  return finish (self, set, had_room);
}

static int
push (Gtt *self, GttObject *object, const ApsisCall *call)
{
  DataSet *set = (DataSet *) object;
  g_auto (GttValue) value = apsis_gtt_value_of_argument (call, 1);

  return finish (self, set, insert (self, set, set->values->len, &value));
}

/* The real format is not known. This one is a number on each line. */
static int
save (Gtt *self, GttObject *object, const ApsisCall *call)
{
  const GArray *values = ((const DataSet *) object)->values;
  g_autofree char *path = apsis_gtt_dup_text (call, 1);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GBytes) file = NULL;
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  apsis_emulator_add_cost (&self->base, values->len);
  for (guint i = 0; i < values->len; i++)
    g_string_append_printf (
        text, "%s\n", g_ascii_formatd (digits, sizeof digits, "%.9g", g_array_index (values, GttValue, i).number));
  file = g_bytes_new (text->str, text->len);
  return apsis_emulator_store (&self->base, path, file) ? APSIS_GTT_SUCCESS : APSIS_GTT_BAD_PARAMETERS;
}

static gpointer
decode_numbers (GBytes *file, GError **error)
{
  g_autofree char *text = apsis_text_decode (file, error);
  g_auto (GStrv) lines = text != NULL ? g_strsplit (text, "\n", MOST_VALUES + 1) : NULL;
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (double));
  double number;

  for (guint i = 0; lines != NULL && lines[i] != NULL; i++)
    if (strchr (lines[i], ',') == NULL && apsis_number_parse (lines[i], &number))
      g_array_append_val (numbers, number);
    else if (*g_strstrip (lines[i]) != '\0')
      {
        g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _ ("Line %u should hold %s."), i + 1,
                     _ ("one number with no comma, in a file of up to 65,535 lines"));
        return NULL;
      }
  return text != NULL ? g_steal_pointer (&numbers) : NULL;
}

static int
load (Gtt *self, GttObject *object, const ApsisCall *call)
{
  static const ApsisFileReader reader = { decode_numbers, (GDestroyNotify) g_array_unref };
  DataSet *set = (DataSet *) object;
  g_autofree char *path = apsis_gtt_dup_text (call, 1);
  const GArray *numbers = apsis_emulator_read (&self->base, path, &reader);
  gboolean had_room = TRUE;

  if (numbers == NULL)
    return apsis_storage_get (self->base.files, path) != NULL ? APSIS_GTT_BAD_FILE : APSIS_GTT_FILE_NOT_FOUND;
  drop (self, set, 0, set->values->len);
  for (guint i = 0; had_room && i < numbers->len; i++)
    had_room =
        insert (self, set, i, &(GttValue){ .type = GTT_VALUE_FLOAT, .number = g_array_index (numbers, double, i) });
  return finish (self, set, had_room);
}

const GttObjectClass apsis_gtt_data_set_class = {
  .type = GTT_DATA_SET, .size = sizeof (DataSet), .created = created, .clear = clear
};
const GttObjectClass apsis_gtt_text_data_set_class = {
  .type = GTT_TEXT_DATA_SET, .size = sizeof (DataSet), .created = created, .clear = clear
};

const GttHandler apsis_gtt_data_set_handlers[] = {
  { APSIS_CMD_DATA_SET_INITIALIZE, .of = GTT_DATA_SET, .method = initialize },
  { APSIS_CMD_DATA_SET_SET_DATA, .of = GTT_DATA_SET, .method = set_data },
  { APSIS_CMD_DATA_SET_PUSH_DATA, .of = GTT_DATA_SET, .method = push },
  { APSIS_CMD_DATA_SET_SAVE, .of = GTT_DATA_SET, .method = save },
  { APSIS_CMD_DATA_SET_LOAD, .of = GTT_DATA_SET, .method = load },
  { APSIS_CMD_TEXT_DATA_SET_INITIALIZE, .of = GTT_TEXT_DATA_SET, .method = initialize },
  { APSIS_CMD_TEXT_DATA_SET_SET_DATA, .of = GTT_TEXT_DATA_SET, .method = set_data },
  { APSIS_CMD_TEXT_DATA_SET_PUSH_DATA, .of = GTT_TEXT_DATA_SET, .method = push },
  { 0 },
};
