/* The bytes that live sync sends, counted at the display, with the questions that confirm them. */
#include "bench.h"
#include "support/displays.h"
#include "support/lcdd.h"

#include "compiler/compiler.h"
#include "project/json.h"
#include "session/connection.h"

#include <fcntl.h>
#include <poll.h>

#define FULL_SCREEN_BYTES 3846
#define N_EDITS 300
#define N_LINES 40
/* Over two of LCDd's frames. */
#define LINE_INTERVAL (300 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  ApsisNode *project;
  const char *folder;
  ApsisCompiler *compiler;
  ApsisVirtualDisplay *display;
  ApsisConnection *connection;
  gboolean synced;
} Live;

static ApsisBundle *
compile (Live *live)
{
  g_autoptr (GError) error = NULL;
  ApsisBundle *bundle = apsis_compiler_run (live->compiler, live->project, live->folder, &error);

  bench_check (error);
  return bundle;
}

static void
note_synced (Live *live)
{
  live->synced = TRUE;
}

/* Gives the bytes that it took. */
static double
show (Live *live)
{
  g_autoptr (ApsisBundle) bundle = compile (live);
  guint64 before = test_counters (live->display).received;

  live->synced = FALSE;
  apsis_connection_show (live->connection, bundle, apsis_node_uid (apsis_node_child (live->project, "screens", 0)),
                         FALSE);
  while (!live->synced)
    g_main_context_iteration (NULL, TRUE);
  if (!apsis_virtual_display_drain (live->display, 10 * G_TIME_SPAN_SECOND)
      || !test_display_shows (live->display, bundle, 0))
    g_error ("The display differs from the canvas.");
  return (double) (test_counters (live->display).received - before);
}

/* Takes @project. A display that is @deployed has the project's fonts. */
static Live *
live_new (ApsisNode *project, const char *folder, gboolean deployed)
{
  Live *live = g_new (Live, 1);
  g_autoptr (ApsisBundle) bundle = NULL;

  *live = (Live){
    .project = project, .folder = folder, .compiler = apsis_compiler_new (), .connection = apsis_connection_new ()
  };
  bundle = compile (live);
  live->display = test_display_new (&bundle->target, deployed ? bundle->files : NULL);
  g_signal_connect_swapped (live->connection, "synced", G_CALLBACK (note_synced), live);
  apsis_connection_open (live->connection,
                         &(ApsisLinkOptions){ .port = apsis_virtual_display_get_port (live->display) });
  show (live);
  return live;
}

static void
live_free (Live *live)
{
  apsis_connection_close (live->connection);
  g_object_unref (live->connection);
  g_object_unref (live->display);
  apsis_compiler_free (live->compiler);
  apsis_node_unref (live->project);
  g_free (live);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Live, live_free)

static const ApsisNode *
widget_at (Live *live, guint index)
{
  return apsis_node_child (apsis_node_child (live->project, "screens", 0), "widgets", index);
}

static guint
pick_widget (Live *live, const char *type)
{
  int count = (int) apsis_node_count (apsis_node_child (live->project, "screens", 0), "widgets");
  guint index;

  do
    index = g_random_int_range (0, count);
  while (!g_str_equal (apsis_node_kind (widget_at (live, index))->name, type));
  return index;
}

static void
move_one (Live *live)
{
  static const char *const types[] = { "label", "text", "bargraph" };
  guint index = pick_widget (live, types[g_random_int_range (0, G_N_ELEMENTS (types))]);
  const char *axis = g_random_boolean () ? "x" : "y";
  int step = g_random_int_range (1, 11) * (g_random_boolean () ? 1 : -1);

  test_project_edit (&live->project, index, axis,
                     g_variant_new_int32 (apsis_node_int (widget_at (live, index), axis) + step));
}

static void
retype_one (Live *live)
{
  test_project_edit (&live->project, pick_widget (live, "label"), "text",
                     g_variant_new_printf ("%d.%d", g_random_int_range (10, 100), g_random_int_range (0, 10)));
}

static void
set_one_bar (Live *live)
{
  guint index = pick_widget (live, "bargraph");
  const ApsisNode *bar = widget_at (live, index);

  test_project_edit (
      &live->project, index, "value",
      g_variant_new_double (g_random_double_range (apsis_node_number (bar, "min"), apsis_node_number (bar, "max"))));
}

/* Each edit is made to the first screen of the controller example as it is shipped, and then taken back. */
static void
measure_edits (gboolean deployed)
{
  static const struct
  {
    const char *name;
    void (*make) (Live *live);
  } edits[] = { { "move, median", move_one }, { "retype, median", retype_one }, { "bar value, median", set_one_bar } };

  const char *folder = test_path (g_getenv ("APSIS_SOURCE"), "data/examples/controller");
  g_autoptr (ApsisNode) shipped =
      apsis_project_read (apsis_project_kind (), test_path (folder, "controller.apsis"), NULL);
  g_autoptr (Live) live = live_new (apsis_node_ref (shipped), folder, deployed);
  const guint each = N_EDITS / G_N_ELEMENTS (edits);
  double bytes[N_EDITS];

  g_print ("Edits at 240 × 128, %s\n", deployed ? "with the fonts deployed" : "with nothing stored");
  g_random_set_seed (1);
  for (guint i = 0; i < N_EDITS; i++)
    {
      edits[i / each].make (live);
      bytes[i] = show (live);
      apsis_node_unref (live->project);
      live->project = apsis_node_ref (shipped);
      show (live);
    }
  for (guint i = 0; i < G_N_ELEMENTS (edits); i++)
    bench_figure (edits[i].name, bench_percentile (bytes + i * each, each, 0.5), "bytes");
  bench_figure ("all, 95th percentile", bench_percentile (bytes, N_EDITS, 0.95), "bytes");
  bench_at_least ("a full-screen bitmap / the median of all",
                  FULL_SCREEN_BYTES / bench_percentile (bytes, N_EDITS, 0.5), 40, "times");
}

static char *
clock_line (guint step)
{
  guint seconds = 12 * 3600 + 59 * 60 + 40 + step;

  return g_strdup_printf ("Time %02u:%02u:%02u", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

static char *
reading_line (guint step)
{
  guint tenths = 585 + step * 7 % 31;

  return g_strdup_printf ("Boiler %u.%u C", tenths / 10, tenths % 10);
}

static char *
load_line (guint step)
{
  return g_strdup_printf ("Load %u.%02u Mem %2u%%", step / 9 % 3, step * 37 % 100, 40 + step * 3 % 17);
}

/* A pseudo-terminal that names itself as a GLK12232-25-SM, and keeps what it is sent. */
typedef struct
{
  int master, quitting;
  GByteArray *bytes;
  int size;
} Recorder;

static gpointer
record (gpointer data)
{
  Recorder *recorder = data;
  guint8 byte, last = 0;

  while (!g_atomic_int_get (&recorder->quitting))
    if (poll (&(struct pollfd){ .fd = recorder->master, .events = POLLIN }, 1, 10) > 0
        && read (recorder->master, &byte, 1) == 1)
      {
        g_atomic_int_set (&recorder->size, g_byte_array_append (recorder->bytes, &byte, 1)->len);
        if (last == 0xFE && byte == 0x37 && write (recorder->master, "\x24", 1) != 1)
          g_error ("LCDd cannot be answered.");
        last = byte;
      }
  return NULL;
}

/* LCDd also sets the backlight and the outputs in every frame, which is not held against it. */
static double
count_text (const ApsisTarget *target, const GByteArray *bytes, gsize from, gsize to)
{
  double count = 0;
  ApsisItem item;

  for (gsize at = 0; apsis_decode (apsis_command_set (target), bytes->data + at, to - at, &item); at += item.size)
    if (at >= from
        && (item.type == APSIS_ITEM_TEXT
            || (item.type == APSIS_ITEM_CALL && strstr (item.call.command->name, "Cursor") != NULL)))
      count += (double) item.size;
  return count;
}

static double
bytes_of_lcdd (const ApsisTarget *target, char *(*line) (guint step))
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  Recorder recorder = { .master = posix_openpt (O_RDWR | O_NOCTTY | O_CLOEXEC), .bytes = bytes };
  gsize first = 0, last = 0;
  GThread *thread;
  TestLcdd *lcdd;

  assert_int_equal (unlockpt (recorder.master), 0);
  thread = g_thread_new ("recorder", record, &recorder);
  lcdd = test_lcdd_start (test_folder (), ptsname (recorder.master), "");
  if (lcdd == NULL)
    g_error ("LCDd is not installed.");
  test_lcdd_ask (lcdd, "hello");
  test_lcdd_ask (lcdd, "screen_add s");
  test_lcdd_ask (lcdd, "screen_set s -priority foreground -heartbeat off");
  test_lcdd_ask (lcdd, "widget_add s w string");
  for (guint step = 0; step <= N_LINES; step++)
    {
      g_autofree char *text = line (step);
      g_autofree char *request = g_strdup_printf ("widget_set s w 1 1 {%s}", text);

      assert_string_equal (test_lcdd_ask (lcdd, request), "success");
      g_usleep (LINE_INTERVAL);
      last = g_atomic_int_get (&recorder.size);
      first = step == 0 ? last : first;
    }
  test_lcdd_stop (lcdd);
  g_atomic_int_set (&recorder.quitting, TRUE);
  g_thread_join (thread);
  close (recorder.master);
  return count_text (target, bytes, first, last);
}

static double
bytes_of_apsis (const ApsisTarget *target, char *(*line) (guint step))
{
  g_autoptr (Live) live = live_new (
      test_project_parse (target, "'screens': [ { 'name': 'home', 'widgets': ["
                                  "{ 'type': 'label', 'x': 1, 'y': 0, 'width': 120, 'height': 8, 'text': '-' } ] } ]"),
      ".", TRUE);
  double total = 0;

  for (guint step = 0; step <= N_LINES; step++)
    {
      double bytes;

      test_project_edit (&live->project, 0, "text", g_variant_new_take_string (line (step)));
      g_usleep (LINE_INTERVAL);
      bytes = show (live);
      total += step > 0 ? bytes : 0;
    }
  return total;
}

static void
measure_lines (void)
{
  char *(*const lines[]) (guint step) = { clock_line, reading_line, load_line };
  ApsisTarget target = test_target ("GLK12232-25-SM", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      g_autofree char *first = lines[i](0);
      double theirs = bytes_of_lcdd (&target, lines[i]), ours = bytes_of_apsis (&target, lines[i]);

      g_print ("%d changes of “%s”\n", N_LINES, first);
      bench_figure ("LCDd", theirs, "bytes");
      bench_at_most ("Apsis", ours, theirs, "bytes");
    }
}

int
main (int argc, char **argv)
{
  test_use_own_data_folder ();
  measure_edits (FALSE);
  measure_edits (TRUE);
  measure_lines ();
  return bench_status ();
}
