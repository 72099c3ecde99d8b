/* Text in every widget: phrases, accents, fallbacks and wrapping, and what a host may send. */
#include "support/bench-rig.h"
#include "support/host-programs.h"
#include "support/operator.h"

#define EACH(...)                                                                                                      \
  for (const char *const *display = (const char *const[]){ __VA_ARGS__, NULL }; *display != NULL; display++)
#define BOTH EACH ("GLT240128", "GTT43A")
#define ALL EACH ("GLT240128 5.0", "GLT240128 8.6", "GTT35A 2.0", "GTT43A")
#define FONT(family, rest) "'fonts': [{'name': 'f', 'family': '" family "', 'size': 16" rest "}], "
#define SANS FONT ("DejaVu Sans", "")
#define HOME(widgets) "'screens': [{'name': 'home', 'widgets': [" widgets "]}]"
#define LABEL(rest) "{'type': 'label', 'name': 'w', 'font': 'f', 'x': 20, 'y': 20, " rest "}"
#define TEXT(rest) "{'type': 'text', 'font': 'f', 'x': 20, 'y': 20, " rest "}"

static const ApsisSurface *
glass_of (const Bench *bench)
{
  return apsis_emulator_get_screen (bench->emulator);
}

/* What the first screen shows, without the blank around it. */
static ApsisSurface *
ink_of (const char *display, const char *members)
{
  g_autoptr (Bench) bench = bench_new (display, members);
  g_autoptr (ApsisSurface) blank =
      apsis_surface_new (glass_of (bench)->format, glass_of (bench)->width, glass_of (bench)->height);
  g_autofree char *problems = design_problems (bench->bundle);
  ApsisRect ink = apsis_surface_difference (glass_of (bench), blank);

  assert_string_equal (problems, "");
  assert_false (apsis_rect_is_empty (ink));
  return apsis_surface_crop (glass_of (bench), ink);
}

static void
assert_same_ink (const char *display, const char *first, const char *second)
{
  g_autoptr (ApsisSurface) a = ink_of (display, first);
  g_autoptr (ApsisSurface) b = ink_of (display, second);

  assert_same_surface (a, b);
}

static void
a_decomposed_accent_looks_like_a_composed_one (void **state)
{
  BOTH
  {
    g_autoptr (TestPanel) panel = operator_start (*display, SANS HOME (LABEL ("'width': 200, 'text': 'é'")));
    g_autofree char *kept = NULL;

    assert_same_ink (*display, HOME ("{'type': 'text', 'text': 'Gro\u0308ße cafe\u0301'}"),
                     HOME ("{'type': 'text', 'text': 'Größe café'}"));
    assert_same_ink (*display, SANS HOME (LABEL ("'text': 'LO\u0302\u0303I'")), SANS HOME (LABEL ("'text': 'LỖI'")));
    test_panel_set (panel, "w", "cafe\u0301");
    assert_reads (panel, "café");
    assert_true (apsis_host_get (panel->host, "w", &kept, NULL));
    assert_string_equal (kept, "café");
  }
}

static void
menus_choices_captions_and_editors_are_shaped (void **state)
{
  BOTH
  {
    g_autoptr (ApsisBundle) bundle = entry_build (
        *display, SANS
        "'entry': {'font': 'f'}, 'variables': [{'name': 'mode', 'type': 'choice', 'choices': ['a', 'b'], 'value': 'a',"
        " 'title': 'מצב', 'captions': ['تشغيل', 'إيقاف']}], " HOME (
            "{'type': 'menu', 'font': 'f', 'width': 110, 'height': 80, 'items': [{'text': 'לחץ 12', 'name': 'p'},"
            " {'text': 'עוד', 'items': [{'text': 'درجة'}]}]},"
            "{'type': 'button', 'font': 'f', 'x': 120, 'width': 110, 'height': 40, 'text': 'שנה', 'on-release': [{'edit': 'mode'}]},"
            "{'type': 'choice', 'font': 'f', 'variable': 'mode', 'y': 90, 'width': 230, 'height': 36}"));

    entry_play (bundle, "expect text 'לחץ 12'; tap 'עוד'; expect text 'درجة'; tap 'إيقاف'; expect mode=b");
    entry_play (bundle, "tap 'שנה'; expect text 'מצב'; tap 'إيقاف'; tap '✓'; expect mode=b");
  }
}

static void
translations_are_shaped (void **state)
{
  BOTH
  {
    g_autoptr (TestPanel) panel = operator_start (
        *display,
        SANS "'variables': [{'name': 'on', 'type': 'boolean', 'value': true}],"
             "'languages': [{'name': 'en'}, {'name': 'ar', 'texts': {'Pump': 'مضخة', 'On': 'قيد التشغيل'}}], " HOME (
                 TEXT ("'text': 'Pump'") ", {'type': 'label', 'font': 'f', 'variable': 'on', 'y': 60, 'width': 200}"));

    assert_reads (panel, "Pump|On");
    test_panel_set (panel, "language", "ar");
    assert_reads (panel, "مضخة|قيد التشغيل");
  }
}

/* Each line of a paragraph runs its way, even one that begins with a Latin word. */
static void
shaped_text_wraps_in_the_order_of_reading (void **state)
{
  BOTH
  {
    assert_same_ink (*display, SANS HOME (TEXT ("'width': 120, 'align': 'right', 'text': 'הטמפרטורה של Pump גבוהה'")),
                     SANS HOME (TEXT ("'width': 120, 'align': 'right', 'text': ['הטמפרטורה של', '\u200FPump גבוהה']")));
    assert_same_ink (*display, FONT ("Loma", "") HOME (TEXT ("'width': 70, 'text': 'ตั้งค่าอุณหภูมิ'")),
                     FONT ("Loma", "") HOME (TEXT ("'text': ['ตั้งค่า', 'อุณหภูมิ']")));
  }
}

static void
a_phrase_with_no_room_keeps_its_beginning (void **state)
{
  g_autoptr (Bench) bench =
      bench_new ("GLT240128", FONT ("DejaVu Sans Mono", "") HOME (LABEL ("'width': 52, 'text': 'درجة عالية'")));

  bench_assert_like (bench, FONT ("DejaVu Sans Mono", "") HOME (LABEL ("'width': 52, 'text': 'درج\u200D..'")));
}

static void
a_font_of_bitmaps_runs_leftwards_too (void **state)
{
  g_autoptr (ApsisSurface) ink =
      ink_of ("GLT240128",
              "'fonts': [{'name': 'f', 'glyphs': [{'character': 'א', 'rows': ['#.', '#.']}, {'character': 'ב', 'rows': "
              "['##.', '...']}]}], " HOME (LABEL ("'text': 'אבב'")));

  assert_pixels (ink, 0, 0, "##.##.#", "......#");
}

static void
many_clusters_are_kept_as_words (void **state)
{
  g_autoptr (GString) phrases = g_string_new (NULL);
  g_autofree char *members = NULL;
  g_autoptr (TestPanel) panel = NULL;

  for (gunichar letter = 0x915; letter <= 0x939; letter++)
    {
      g_string_append (phrases, letter > 0x915 ? ", '" : "'");
      for (gunichar vowel = 0x93E; vowel <= 0x943; vowel++)
        g_string_append_unichar (g_string_append_unichar (phrases, letter), vowel);
      g_string_append_c (phrases, '\'');
    }
  members =
      g_strdup_printf (FONT ("Lohit Devanagari", "") HOME (LABEL ("'width': 200, 'phrases': [%s]")), phrases->str);
  panel = operator_start ("GLT240128", members);
  test_panel_set (panel, "w", "हाहिहीहुहूहृ");
  assert_reads (panel, "हाहिहीहुहूहृ");
}

static void
a_phrase_that_gets_no_codes_is_an_error (void **state)
{
  g_autoptr (GString) letters = g_string_new (NULL);
  g_autofree char *members = NULL;

  for (gunichar letter = 0x100; letter < 0x200; letter++)
    g_string_append_unichar (letters, letter);
  members = g_strdup_printf (SANS HOME (LABEL ("'text': 'שלום', 'sample': '%s'")), letters->str);
  operator_assert_problem ("GLT240128", members, "no code left for the glyphs of “שלום”");
}

#define ALARM                                                                                                          \
  SANS "'variables': [{'name': 'v', 'type': 'text', 'phrases': ['תקלה 7']}], " HOME (                                  \
      "{'type': 'label', 'font': 'f', 'variable': 'v', 'width': 200}")

static void
the_library_refuses_what_a_label_would_draw_wrongly (void **state)
{
  BOTH
  {
    g_autoptr (TestPanel) panel = operator_start (*display, ALARM);

    test_panel_set (panel, "v", "תקלה 7");
    for (const char *const *text = (const char *const[]){ "תקלה 8", "خطأ", "น้ำ", "स्थिति", "q\u0301", NULL };
         *text != NULL; text++)
      {
        g_autoptr (GError) error = NULL;

        assert_false (apsis_host_set (panel->host, "v", *text, &error));
        assert_error_says (error, "Add the text to its phrases");
      }
    assert_reads (panel, "תקלה 7");
    test_panel_set (panel, "v", "OK\uFE0F");
  }
}

/* Exported C is this runtime with nothing in front of it. */
static void
the_runtime_marks_what_it_cannot_show (void **state)
{
  BOTH
  {
    g_autoptr (Bench) bench =
        bench_new (*display, SANS HOME (LABEL ("'width': 200, 'text': 'תקלה', 'phrases': ['E7 …']")));

    bench_set_text (bench, "w", 0, "E7 קלה");
    bench_assert_like (bench, SANS HOME (LABEL ("'width': 200, 'text': 'E7 …', 'phrases': ['תקלה']")));
  }
}

static void
python_composes_and_refuses (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_build ("GTT43A", "'name': 'p', " ALARM);
  g_autoptr (TestRun) run = test_run (
      test_path (test_export_host_code (bundle), "host"), "python3", "-B", "-S", "-c",
      "import io, p\n"
      "display = p.Display(io.BytesIO())\n"
      "for text in ['cafe\\u0301', '\\u05ea\\u05e7\\u05dc\\u05d4 7', '\\u05ea', '\\u0e19\\u0e33', 'OK\\ufe0f']:\n"
      "    try: display.set_v(text); print(ascii(display.get_v()))\n"
      "    except ValueError: print('refused')\n",
      NULL);

  assert_status (run, 0);
  assert_string_equal (run->out, "'caf\\xe9'\n'\\u05ea\\u05e7\\u05dc\\u05d4 7'\nrefused\nrefused\n'OK\\ufe0f'\n");
}

static void
c_says_what_it_cannot_show (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_build ("GTT43A", "'name': 'p', " ALARM);
  const char *folder = test_path (test_export_host_code (bundle), "host");
  g_autoptr (TestRun) run = NULL;

  test_write (
      folder, "main.c",
      "#include \"p.h\"\n#include <stdio.h>\n"
      "static void drop (void *context, const uint8_t *data, size_t size) {}\n"
      "int main (void) {\n"
      "  const char *texts[] = { \"café 温度 °C\", \"תקלה 7\", \"ปม\", NULL, \"ת\", \"نص\", \"น้\", \"कि\", \"e\\314\\201\" };\n"
      "  static p_display display;\n"
      "  p_init (&display, drop, NULL, NULL);\n"
      "  for (int i = 0; i < 9; i++) putchar (p_set_v (&display, texts[i]) ? 'y' : 'n');\n"
      "}\n",
      -1);
  run = test_run (folder, "sh", "-c", "cc main.c p.c -o main && ./main", NULL);
  assert_status (run, 0);
  assert_string_equal (run->out, "yyyynnnnn");
}

#define QUADRATIC "'family': 'DejaVu Sans'"
#define CUBIC "'file': '/usr/share/fonts/opentype/urw-base35/NimbusSans-Regular.otf'"
#define WITH_CHINESE(source, size, rest)                                                                               \
  "'fonts': [{'name': 'f', " source                                                                                    \
  ", 'size': 32, 'fallback': 'c'}, {'name': 'c', 'family': 'WenQuanYi Micro Hei', 'size': " size rest "}], "

static void
a_fallback_takes_the_size_of_its_font (void **state)
{
  BOTH
  {
    assert_same_ink (*display, WITH_CHINESE (QUADRATIC, "14", "") HOME (TEXT ("'text': '温度 Temp'")),
                     WITH_CHINESE (QUADRATIC, "32", "") HOME (TEXT ("'text': '温度 Temp'")));
  }
}

/* The second font has other units than its fallback. */
static void
a_label_on_a_gtt_takes_a_fallback (void **state)
{
  static const char *const designs[] = {
    WITH_CHINESE (QUADRATIC, "14", ", 'characters': '压, 力'") HOME (LABEL ("'width': 300, 'text': '温度 Temp'")),
    WITH_CHINESE (CUBIC, "14", ", 'characters': '压, 力'") HOME (LABEL ("'width': 300, 'text': '温度 Temp'")),
  };
  g_autoptr (ApsisSurface) own = ink_of (
      "GTT43A", "'fonts': [{'name': 'f', 'family': 'WenQuanYi Micro Hei', 'size': 32, 'characters': 'used'}], " HOME (
                    TEXT ("'text': '温度'")));
  g_autoptr (ApsisSurface) taken =
      ink_of ("GTT43A", WITH_CHINESE (CUBIC, "14", "") HOME (LABEL ("'width': 300, 'text': '温度'")));

  assert_in_range (taken->width, own->width - 1, own->width + 1);
  assert_in_range (taken->height, own->height - 1, own->height + 1);
  for (guint i = 0; i < G_N_ELEMENTS (designs); i++)
    {
      g_autoptr (TestPanel) panel = operator_start ("GTT43A", designs[i]);

      assert_reads (panel, "温度 Temp");
      test_panel_set (panel, "w", "压力 3 bar");
      assert_reads (panel, "压力 3 bar");
    }
}

#define ITALIC "'fonts': [{'name': 'f', 'family': 'Liberation Serif', 'style': 'Italic', 'size': 40}], "
#define LARGE "'fonts': [{'name': 'f', 'family': 'DejaVu Sans', 'size': 32}], "

static void
a_label_keeps_what_reaches_out_of_its_line (void **state)
{
  BOTH
  {
    assert_same_ink (*display, LARGE HOME (LABEL ("'width': 200, 'text': 'LỖI'")),
                     LARGE HOME (TEXT ("'width': 200, 'text': 'LỖI'")));
    assert_same_ink (*display, ITALIC HOME (LABEL ("'width': 200, 'align': 'right', 'text': 'Off'")),
                     ITALIC HOME (TEXT ("'width': 200, 'align': 'right', 'text': 'Off'")));
    assert_same_ink (*display, ITALIC HOME (LABEL ("'width': 200, 'text': 'fit'")),
                     ITALIC HOME (TEXT ("'width': 200, 'text': 'fit'")));
  }
}

#define MONO FONT ("DejaVu Sans Mono", ", 'characters': 'ascii, …, é, used'")
#define TEN_WIDE "'width': 104, 'height': 70, "

static void
a_label_wraps_like_a_text (void **state)
{
  ALL
  {
    g_autoptr (Bench) top =
        bench_new (*display, MONO HOME (LABEL (TEN_WIDE "'wrap': true, 'valign': 'top', 'text': 'one two three'")));
    g_autoptr (Bench) middle =
        bench_new (*display, MONO HOME (LABEL (TEN_WIDE "'wrap': true, 'align': 'centre', 'inverse': true")));

    bench_assert_like (top, MONO HOME (TEXT (TEN_WIDE "'text': ['one two', 'three']")));
    bench_set_text (top, "w", 0, "Pump 2 has   run dry");
    bench_assert_like (top, MONO HOME (TEXT (TEN_WIDE "'text': ['Pump 2 has', 'run dry']")));
    bench_set_text (top, "w", 0, "012345678éabc d");
    bench_assert_like (top, MONO HOME (TEXT (TEN_WIDE "'text': ['012345678é', 'abc d']")));
    bench_set_text (top, "w", 0, "a bb ccc dddd eeeee ffffff ggggggg");
    bench_assert_like (top, MONO HOME (TEXT (TEN_WIDE "'text': ['a bb ccc', 'dddd eeeee', 'ffffff gg…']")));
    bench_set_text (top, "w", 0, NULL);
    bench_assert_like (top, MONO HOME (TEXT (TEN_WIDE "'text': '--'")));
    bench_set_text (middle, "w", 0, "Door is open");
    bench_assert_like (
        middle, MONO HOME (TEXT (
                    TEN_WIDE "'text': ['Door is', 'open'], 'align': 'centre', 'valign': 'middle', 'inverse': true")));
    design_assert_calm (top->emulator);
  }
}

static void
a_label_that_wraps_shows_phrases_and_numbers (void **state)
{
  BOTH
  {
    g_autoptr (TestPanel) panel = operator_start (
        *display, MONO HOME (LABEL (TEN_WIDE "'wrap': true, 'format': '0.0', 'phrases': ['درجة عالية', 'تشغيل']")));

    test_panel_set (panel, "w", "درجة عالية");
    assert_reads (panel, "درجة عالية");
    test_panel_set (panel, "w", "تشغيل");
    assert_reads (panel, "تشغيل");
    test_panel_set (panel, "w", "12.25");
    assert_reads (panel, "12.3");
    test_panel_set (panel, "w", "Out of its range");
    assert_reads (panel, "Out of its|range");
  }
  assert_same_ink ("GLT240128",
                   MONO HOME (LABEL (TEN_WIDE "'wrap': true, 'align': 'right', 'text': 'درجة 12 من حرارة'")),
                   MONO HOME (TEXT (TEN_WIDE "'align': 'right', 'text': ['درجة 12 من', 'حرارة']")));
}

static void
a_word_that_has_to_be_broken_is_a_problem (void **state)
{
  g_autoptr (ApsisSurface) chinese =
      ink_of ("GLT240128", FONT ("WenQuanYi Micro Hei", "") HOME (TEXT ("'width': 40, 'text': '温度压力'")));

  operator_assert_problem ("GLT240128", HOME ("{'type': 'text', 'width': 40, 'text': 'Anhalten'}"),
                           "“Anhalten” takes 48 pixels");
  assert_true (chinese->height > 30);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_decomposed_accent_looks_like_a_composed_one),
    cmocka_unit_test (menus_choices_captions_and_editors_are_shaped),
    cmocka_unit_test (translations_are_shaped),
    cmocka_unit_test (shaped_text_wraps_in_the_order_of_reading),
    cmocka_unit_test (a_phrase_with_no_room_keeps_its_beginning),
    cmocka_unit_test (a_font_of_bitmaps_runs_leftwards_too),
    cmocka_unit_test (many_clusters_are_kept_as_words),
    cmocka_unit_test (a_phrase_that_gets_no_codes_is_an_error),
    cmocka_unit_test (the_library_refuses_what_a_label_would_draw_wrongly),
    cmocka_unit_test (the_runtime_marks_what_it_cannot_show),
    cmocka_unit_test (python_composes_and_refuses),
    cmocka_unit_test (c_says_what_it_cannot_show),
    cmocka_unit_test (a_fallback_takes_the_size_of_its_font),
    cmocka_unit_test (a_label_on_a_gtt_takes_a_fallback),
    cmocka_unit_test (a_label_keeps_what_reaches_out_of_its_line),
    cmocka_unit_test (a_label_wraps_like_a_text),
    cmocka_unit_test (a_label_that_wraps_shows_phrases_and_numbers),
    cmocka_unit_test (a_word_that_has_to_be_broken_is_a_problem),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
