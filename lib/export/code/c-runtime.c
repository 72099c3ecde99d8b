/* The runtime's own text, cut down and renamed for one project, and the project's image. */
#include "export/code/c-runtime.h"

#include "base/files.h"
#include "program/image-packer.h"
#include "runtime/parts.h"

#define DEEPEST 8
/* The longest messages, with scripts and without. */
#define GLK_DATA_SIZE 34
#define GLK_TOUCH_SIZE 3
/* A smaller image leaves a program room in 32 KB of flash as it is; and one that is larger when packed, none. */
#define PACKED_FROM 8192
#define PACKED_UP_TO 16384

typedef struct
{
  const char *name; /* after APSIS_RT_ */
  gboolean on;
} Feature;

typedef struct
{
  ApsisForm *form;
  const char *prefix;
  const Feature *features;
} Cutter;

/* Whether any screen's record has this word set. */
static gboolean
any_screen_has (const ApsisRt *rt, ApsisRtAddress field)
{
  for (ApsisRtAddress screen = 0; screen < APSIS_RT_FIELD (rt, N_SCREENS); screen++)
    if (apsis_rt_of_screen (rt, (ApsisRtScreen) screen, field) != 0)
      return TRUE;
  return FALSE;
}

static gboolean
uses_text (const ApsisProgram *program)
{
  for (guint i = 0; i < program->variables->len; i++)
    {
      const ApsisVariable *variable = program->variables->pdata[i];

      if (variable->type == APSIS_VARIABLE_TEXT || variable->set_text != 0)
        return TRUE;
    }
  return program->uses[APSIS_RT_OP_FIT_TEXT] || program->uses[APSIS_RT_OP_COPY_TEXT]
         || program->uses[APSIS_RT_OP_SAME_TEXT];
}

/* Ends with one that has no name. */
static Feature *
list_features (const ApsisProgram *program, const ApsisRt *rt, gboolean packs)
{
  const Feature features[] = {
    { "EXPORTED", TRUE },
    { "WITH_GLK", !APSIS_RT_HAS (rt, IS_GTT) },
    { "WITH_GTT", APSIS_RT_HAS (rt, IS_GTT) },
    { "WITH_SCRIPTS", APSIS_RT_HAS (rt, HAS_SCRIPTS) },
    { "WITH_TOUCH", APSIS_RT_HAS (rt, HAS_TOUCH) },
    { "WITH_KEYS", APSIS_RT_FIELD (rt, KEYS) != 0 && rt->image[APSIS_RT_FIELD (rt, KEYS)] != 0 },
    { "WITH_POPUPS", any_screen_has (rt, APSIS_RT_SCREEN_BOX) },
    { "WITH_TIMEOUTS", any_screen_has (rt, APSIS_RT_SCREEN_TIMEOUT) },
    { "WITH_WAITS", program->uses[APSIS_RT_OP_WAIT] },
    { "WITH_REPEATS", program->uses[APSIS_RT_OP_REPEAT] },
    { "WITH_JOBS", program->uses[APSIS_RT_OP_QUEUE] },
    { "WITH_LABELS", program->uses[APSIS_RT_OP_FIT_NUMBER] || program->uses[APSIS_RT_OP_FIT_TEXT] },
    { "WITH_TEXT", uses_text (program) },
    { "WITH_SETTINGS", program->routines[APSIS_ROUTINE_SAVE] != 0 },
    { "WITH_JOINING", FALSE },
    { "WITH_PACKING", packs },
    { NULL, FALSE },
  };

  return g_memdup2 (features, sizeof features);
}

/* 1 or 0 for an “#if” on features, each perhaps after “!”, with “||” between them; −1 for any other line. */
static int
decide (const Cutter *cutter, const char *line)
{
  g_auto (GStrv) terms = NULL;
  gboolean holds = FALSE;

  if (!g_str_has_prefix (line, "#if APSIS_RT_") && !g_str_has_prefix (line, "#if !APSIS_RT_"))
    return -1;
  terms = g_strsplit (line + strlen ("#if "), " || ", -1);
  for (char **term = terms; *term != NULL; term++)
    {
      gboolean negated = **term == '!';
      const Feature *feature = cutter->features;

      while (feature->name != NULL && !g_str_equal (*term + negated + strlen ("APSIS_RT_"), feature->name))
        feature++;
      g_return_val_if_fail (feature->name != NULL, -1);
      holds = holds || feature->on != negated;
    }
  return holds;
}

/* Appends the lines that this project's features leave. */
static void
cut (const Cutter *cutter, const char *name, GString *out)
{
  g_autofree char *path = g_strconcat ("runtime/", name, NULL);
  g_autoptr (GBytes) source = apsis_resource (path);
  g_auto (GStrv) lines = g_strsplit (g_bytes_get_data (source, NULL), "\n", -1);
  int verdicts[DEEPEST] = { -1 };
  guint depth = 0;

  g_string_append_c (out, '\n');
  for (char **line = lines; *line != NULL; line++)
    {
      gboolean opens = g_str_has_prefix (*line, "#if"), turns = g_str_equal (*line, "#else");
      gboolean closes = g_str_equal (*line, "#endif"), kept;

      if (opens && depth + 1 < DEEPEST)
        verdicts[++depth] = decide (cutter, *line);
      if (turns && verdicts[depth] >= 0)
        verdicts[depth] = !verdicts[depth];
      kept = !(opens || turns || closes) || verdicts[depth] < 0;
      for (guint i = 0; i <= depth; i++)
        kept = kept && verdicts[i] != 0;
      depth -= closes && depth > 0;
      if (kept && !g_str_has_prefix (*line, "#include \"") && !g_str_equal (*line, "#pragma once")
          && !g_str_has_prefix (*line, "#include <std") && !g_str_has_prefix (*line, "#define APSIS_RT_EXPORTED")
          && (**line != '\0' || (line[1] != NULL && !g_str_has_suffix (out->str + MAX (out->len, 2) - 2, "\n\n"))))
        g_string_append_printf (out, "%s\n", *line);
    }
}

/* All of the runtime's names get the project's prefix, so that the headers of two projects can meet. A name of its own
 * that is one of the project's too, as “end_key” is in a project called “end”, makes way. */
static void
rename_all (const Cutter *cutter, const char *part)
{
  ApsisForm *form = cutter->form;
  GString *text = apsis_form_part (form, part);
  g_autoptr (GRegex) clash = g_regex_new (
      apsis_form_print (form, "\\b%s_(key|screen|widget|event|display|output|back|start|bus)\\b", cutter->prefix), 0, 0,
      NULL);
  g_autofree char *cleared = g_regex_replace (clash, text->str, -1, 0, "\\0_own", 0, NULL);

  g_string_assign (text, cleared);
  g_string_replace (text, "apsis_rt_", apsis_form_print (form, "%s_rt_", cutter->prefix), 0);
  g_string_replace (text, "ApsisRt", apsis_form_print (form, "%s_Rt", cutter->prefix), 0);
  g_string_replace (text, "APSIS_RT_", apsis_form_print (form, "%s_RT_", apsis_form_upper (form, cutter->prefix)), 0);
}

static void
add_sources (const Cutter *cutter, const char *part, const char *const *names)
{
  for (; *names != NULL; names++)
    cut (cutter, *names, apsis_form_part (cutter->form, part));
  rename_all (cutter, part);
}

static void
add_settings (const Cutter *cutter, const ApsisProgram *program, const ApsisRt *rt)
{
  GString *out = apsis_form_part (cutter->form, "RUNTIME_STATE");

  for (const Feature *feature = cutter->features + 1; feature->name != NULL; feature++)
    g_string_append_printf (out, "#define APSIS_RT_%s %d\n", feature->name, feature->on != FALSE);
  g_string_append_printf (out, "#define APSIS_RT_INPUT_SIZE %d\n",
                          APSIS_RT_HAS (rt, IS_GTT)        ? APSIS_RT_INPUT_SIZE
                          : APSIS_RT_HAS (rt, HAS_SCRIPTS) ? GLK_DATA_SIZE
                                                           : GLK_TOUCH_SIZE);
  g_string_append_printf (out, "#define APSIS_RT_N_NUMBERS %u\n", MAX (program->n_numbers, 1));
  g_string_append_printf (out, "#define APSIS_RT_N_SLOTS %u\n", MAX (program->n_slots, 1));
  g_string_append_printf (out, "#define APSIS_RT_N_BYTES %u\n", program->n_bytes);
  g_string_append_printf (out, "typedef uint%d_t ApsisRtAddress;\n", APSIS_RT_WORD_SIZE (rt) > 2 ? 32 : 16);
  g_string_append_printf (out, "typedef int%d_t ApsisRtScreen;\n", APSIS_RT_FIELD (rt, N_SCREENS) > G_MAXINT8 ? 16 : 8);
}

static void
add_number (GString *out, guint number, gsize place, gsize count)
{
  const gsize in_line = 20;
  char text[16];

  g_string_append_len (out, text,
                       g_snprintf (text, sizeof text, "%s%u,%s", place % in_line == 0 ? "  " : " ", number,
                                   (place + 1) % in_line == 0 || place + 1 == count ? "\n" : ""));
}

static void
add_table (const Cutter *cutter, const char *name, GBytes *bytes)
{
  GString *out = apsis_form_part (cutter->form, "IMAGE");
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  g_string_append_printf (out, "static const uint8_t %s_rt_%s[] %s_RT_TABLE = {\n", cutter->prefix, name,
                          apsis_form_upper (cutter->form, cutter->prefix));
  for (gsize i = 0; i < size; i++)
    add_number (out, data[i], i, size);
  g_string_append (out, "};\n");
}

static void
add_image (const Cutter *cutter, GBytes *image, GBytes *packed)
{
  GString *out = apsis_form_part (cutter->form, "IMAGE");

  if (packed != NULL)
    {
      g_string_append_printf (out, "#ifdef %s_RT_PACKED\n", apsis_form_upper (cutter->form, cutter->prefix));
      add_table (cutter, "packed", packed);
      g_string_append (out, "#else\n");
    }
  add_table (cutter, "image", image);
  if (packed != NULL)
    g_string_append (out, "#endif\n");
}

static GBytes *
pack_if_it_helps (GBytes *image)
{
  gsize size = g_bytes_get_size (image);
  g_autoptr (GBytes) packed =
      size >= PACKED_FROM && size <= APSIS_MOST_PACKED && *(const guint8 *) g_bytes_get_data (image, NULL) == 2
          ? apsis_image_pack (image)
          : NULL;

  return packed != NULL && g_bytes_get_size (packed) <= PACKED_UP_TO ? g_steal_pointer (&packed) : NULL;
}

void
apsis_export_fill_c_runtime (ApsisForm *form, const ApsisHostPlan *plan)
{
  const ApsisProgram *program = plan->program;
  const ApsisRt rt = { .image = g_bytes_get_data (program->image, NULL) };
  g_autoptr (GBytes) packed = pack_if_it_helps (program->image);
  g_autofree Feature *features = list_features (program, &rt, packed != NULL);
  const Cutter cutter = { .form = form, .prefix = plan->identifier, .features = features };

  add_settings (&cutter, program, &rt);
  add_sources (&cutter, "RUNTIME_STATE", (const char *[]){ "state.h", NULL });
  add_sources (&cutter, "RUNTIME_HEADERS",
               (const char *[]){ "image-layout.h", "runtime.h", "parts.h", "stack-machine.h", NULL });
  add_sources (&cutter, "RUNTIME",
               (const char *[]){ "image-reader.c", "arithmetic.c", "fitting.c", "stack-machine.c", "effects.c",
                                 "painter.c", "supervision.c", "navigation.c", "controls.c", "messages.c", "runtime.c",
                                 NULL });
  add_image (&cutter, program->image, packed);
  for (guint i = 0; i < APSIS_RT_N_FIELDS; i++)
    add_number (apsis_form_part (form, "FIELDS"), apsis_rt_word (&rt, 1, i), i, APSIS_RT_N_FIELDS);
  for (guint i = 0; i < APSIS_RT_N_OPS; i++)
    add_number (apsis_form_part (form, "INSTRUCTIONS"), program->uses[i], i, APSIS_RT_N_OPS);
}
