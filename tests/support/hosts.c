/* The three hosts behind one interface. */
#include "support/hosts.h"

#include "support/child.h"
#include "support/host-programs.h"
#include "support/support.h"

#include <math.h>

struct TestHost
{
  const ApsisProgram *program;
  ApsisRt *rt;
  TestChild *child;
  GString *sent, *told, *reply; /* the first two are the library's, in the present call */
  GByteArray *output;
  GArray *events;
  char *result;
  int screen;
  gboolean busy;
};

static void
append_hex (GString *out, const guint8 *data, gsize size)
{
  for (gsize i = 0; i < size; i++)
    g_string_append_c (g_string_append_c (out, "0123456789abcdef"[data[i] >> 4]), "0123456789abcdef"[data[i] & 15]);
}

/* After an “x”, up to the first character that is no digit. A 0 follows the bytes. */
static GString *
parse_hex (const char *text)
{
  GString *bytes = g_string_new (NULL);

  for (text++; g_ascii_isxdigit (*text); text += 2)
    g_string_append_c (bytes, (char) (g_ascii_xdigit_value (text[0]) << 4 | g_ascii_xdigit_value (text[1])));
  return bytes;
}

static void
append_number (GString *out, double number)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append (out, isnan (number) ? "nan" : g_ascii_formatd (digits, sizeof digits, "%.17g", number));
}

static void
note_bytes (void *host, const uint8_t *data, size_t size)
{
  append_hex (((TestHost *) host)->sent, data, size);
}

static void
note_event (void *host, const ApsisRtEvent *event)
{
  GString *told = ((TestHost *) host)->told;
  ApsisRtEventType type = event->type;
  gboolean has_value = type == APSIS_RT_EVENT_TOGGLE || type == APSIS_RT_EVENT_SLIDER || type == APSIS_RT_EVENT_CHANGED;
  gboolean holds = event->value < 0 || event->value > 0;

  g_string_append_printf (told, "|%d %d %d %d %d %d %d %d %d ", type, event->screen, event->name,
                          type == APSIS_RT_EVENT_KEY ? event->index : APSIS_RT_NONE,
                          has_value ? MAX (event->index, 0) : 0,
                          type == APSIS_RT_EVENT_SLIDER || (holds && type != APSIS_RT_EVENT_CHANGED),
                          holds && has_value && type != APSIS_RT_EVENT_SLIDER, event->x, event->y);
  append_number (told, has_value ? event->value : 0);
  append_hex (g_string_append (told, " x"), event->data, event->size);
}

static void
access_variable (TestHost *host, char **words, const double *numbers)
{
  const ApsisVariable *variable = host->program->variables->pdata[(guint) numbers[0]];
  g_autoptr (GString) given = words[3] != NULL && *words[3] == 'x' ? parse_hex (words[3]) : NULL;
  const char *text;

  if (g_str_equal (words[0], "set"))
    apsis_rt_set (host->rt, variable->set, numbers + 1, 1 + variable->n_inputs);
  else if (g_str_equal (words[0], "text"))
    apsis_rt_set_text (host->rt, variable->set_text, (int) numbers[1], given != NULL ? given->str : NULL,
                       variable->appends);
  else if (variable->type != APSIS_VARIABLE_TEXT)
    append_number (host->reply, apsis_rt_get (host->rt, variable->get, (int) numbers[1]));
  else if ((text = apsis_rt_get_text (host->rt, variable->get_text, (int) numbers[1])) != NULL)
    append_hex (g_string_append_c (host->reply, 'x'), (const guint8 *) text, strlen (text));
  else
    g_string_append (host->reply, "nan");
}

static void
obey (TestHost *host, const char *line)
{
  static const char *const routines[] = { "led", "output", "backlight", "beep", "run" };
  g_auto (GStrv) words = g_strsplit (line, " ", -1);
  g_autoptr (GString) bytes = words[1] != NULL && *words[1] == 'x' ? parse_hex (words[1]) : g_string_new (NULL);
  const ApsisProgram *program = host->program;
  double numbers[2 + APSIS_MAX_INPUTS] = { 0 };
  guint count = 0;

  for (; words[count + 1] != NULL; count++)
    numbers[count] = g_ascii_strtod (words[count + 1], NULL);
  for (guint i = 0; i < G_N_ELEMENTS (routines); i++)
    if (g_str_equal (words[0], routines[i]))
      apsis_rt_set (host->rt, program->routines[i], numbers, count);
  if (g_str_equal (words[0], "start"))
    apsis_rt_start (host->rt);
  else if (g_str_equal (words[0], "show"))
    apsis_rt_show (host->rt, (int) numbers[0]);
  else if (g_str_equal (words[0], "back"))
    apsis_rt_back (host->rt);
  else if (g_str_equal (words[0], "tick"))
    apsis_rt_tick (host->rt, (uint32_t) numbers[0]);
  else if (g_str_equal (words[0], "feed"))
    apsis_rt_feed (host->rt, (const uint8_t *) bytes->str, bytes->len);
  else if (g_str_equal (words[0], "restore"))
    append_number (host->reply, apsis_rt_restore (host->rt, program->routines[APSIS_ROUTINE_RESTORE],
                                                  (const uint8_t *) bytes->str, bytes->len));
  else if (g_str_equal (words[0], "save"))
    {
      g_string_set_size (bytes, program->settings_size);
      apsis_rt_save (host->rt, program->routines[APSIS_ROUTINE_SAVE], (uint8_t *) bytes->str);
      append_hex (g_string_append_c (host->reply, 'x'), (const guint8 *) bytes->str, bytes->len);
    }
  else if (g_strv_contains ((const char *[]){ "set", "text", "get", NULL }, words[0]))
    access_variable (host, words, numbers);
  g_string_append_printf (host->reply, "|%d %d x%s%s", apsis_rt_screen (host->rt), apsis_rt_is_busy (host->rt),
                          host->sent->str, host->told->str);
  g_string_truncate (host->sent, 0);
  g_string_truncate (host->told, 0);
}

static void
read_event (TestHost *host, char *at)
{
  TestHostEvent event = { .type = (ApsisRtEventType) strtol (at, &at, 10) };
  int *const fields[] = { &event.screen, &event.name, &event.key, &event.index,
                          &event.down,   &event.on,   &event.x,   &event.y };

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    *fields[i] = (int) strtol (at, &at, 10);
  event.value = g_ascii_strtod (at, &at);
  g_strlcpy (event.data, at + strlen (" x"), sizeof event.data);
  g_array_append_val (host->events, event);
}

static void
read_reply (TestHost *host)
{
  g_auto (GStrv) parts = g_strsplit (host->reply->str, "|", -1);
  g_autoptr (GString) sent = NULL;
  char *at;

  assert_in_range (g_strv_length (parts), 2, G_MAXUINT);
  g_free (host->result);
  host->result = g_strdup (parts[0]);
  host->screen = (int) strtol (parts[1], &at, 10);
  host->busy = strtol (at, &at, 10) != 0;
  sent = parse_hex (at + 1);
  g_byte_array_append (host->output, (const guint8 *) sent->str, sent->len);
  for (char **part = parts + 2; *part != NULL; part++)
    read_event (host, *part);
}

const char *
test_host_call (TestHost *host, const char *format, ...)
{
  g_autofree char *line = NULL;
  const char *heard;
  va_list args;

  va_start (args, format);
  line = g_strdup_vprintf (format, args);
  va_end (args);
  g_string_truncate (host->reply, 0);
  if (host->child != NULL)
    {
      test_child_say (host->child, "%s", line);
      assert_non_null (heard = test_child_hear (host->child));
      g_string_assign (host->reply, heard);
    }
  else
    obey (host, line);
  read_reply (host);
  return host->reply->str;
}

TestHost *
test_host_new (const ApsisBundle *bundle, TestHostKind kind)
{
  TestHost *host = g_new (TestHost, 1);

  *host = (TestHost){ .program = bundle->program,
                      .sent = g_string_new (NULL),
                      .told = g_string_new (NULL),
                      .reply = g_string_new (NULL),
                      .output = g_byte_array_new (),
                      .events = g_array_new (FALSE, FALSE, sizeof (TestHostEvent)),
                      .screen = APSIS_RT_NONE };
  if (kind == TEST_HOST_LIBRARY)
    host->rt = apsis_runtime_new (bundle->program, note_bytes, note_event, host);
  else
    host->child = test_driver_start (bundle, kind == TEST_HOST_PYTHON);
  return host;
}

void
test_host_free (TestHost *host)
{
  g_clear_pointer (&host->rt, apsis_runtime_free);
  g_clear_pointer (&host->child, test_child_free);
  g_string_free (host->sent, TRUE);
  g_string_free (host->told, TRUE);
  g_string_free (host->reply, TRUE);
  g_byte_array_unref (host->output);
  g_array_unref (host->events);
  g_free (host->result);
  g_free (host);
}

const char *
test_host_feed (TestHost *host, const guint8 *data, gsize size)
{
  g_autoptr (GString) hex = g_string_new ("x");

  append_hex (hex, data, size);
  return test_host_call (host, "feed %s", hex->str);
}

static guint
place_of (const TestHost *host, const ApsisVariable *variable)
{
  guint place = 0;

  assert_true (g_ptr_array_find (host->program->variables, variable, &place));
  return place;
}

const char *
test_host_set (TestHost *host, const ApsisVariable *variable, int index, const double *numbers)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; i < variable->n_inputs; i++)
    append_number (g_string_append_c (list, ' '), numbers[i]);
  return test_host_call (host, "set %u %d%s", place_of (host, variable), index, list->str);
}

const char *
test_host_set_text (TestHost *host, const ApsisVariable *variable, int index, const char *text)
{
  g_autoptr (GString) hex = g_string_new (text != NULL ? "x" : "nan");

  append_hex (hex, (const guint8 *) text, text != NULL ? strlen (text) : 0);
  return test_host_call (host, "text %u %d %s", place_of (host, variable), index, hex->str);
}

double
test_host_get (TestHost *host, const ApsisVariable *variable, int index)
{
  test_host_call (host, "get %u %d", place_of (host, variable), index);
  return g_ascii_strtod (host->result, NULL);
}

char *
test_host_dup_text (TestHost *host, const ApsisVariable *variable, int index)
{
  test_host_call (host, "get %u %d", place_of (host, variable), index);
  return *host->result == 'x' ? g_string_free (parse_hex (host->result), FALSE) : NULL;
}

GBytes *
test_host_take_output (TestHost *host)
{
  GBytes *output = g_byte_array_free_to_bytes (host->output);

  host->output = g_byte_array_new ();
  return output;
}

GArray *
test_host_take_events (TestHost *host)
{
  GArray *events = host->events;

  host->events = g_array_new (FALSE, FALSE, sizeof (TestHostEvent));
  return events;
}

int
test_host_screen (const TestHost *host)
{
  return host->screen;
}

gboolean
test_host_is_busy (const TestHost *host)
{
  return host->busy;
}
