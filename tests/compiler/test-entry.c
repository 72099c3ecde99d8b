/* The editors that “edit” opens, worked as an operator would. */
#include "support/entry-designs.h"

#define EACH(list) for (const char *const *display = list; *display != NULL; display++)
#define UP_7 "key up; key up; key up; key up; key up; key up; key up;"

static const char *const touch_displays[] = { "GLT240128 8.6", "GLT240128 8.0", "GLT24064 8.3", "GLT12232-SM-USB",
                                              "GTT35A 2.0",    "GTT38A",        "GTT70A",       NULL };
static const char *const keyboard_displays[] = { "GLT240128 8.6", "GLT24064 8.0", "GTT35A", "GTT38A", NULL };
static const char *const seven_keys[] = { "GLK19264A-7T-1U", "GLK19264-7T-1U 8.0", NULL };
static const char *const matrices[] = { "GLK240128-25", "GLK12232-16", "GLK12864-25", "GTT43A", NULL };

/* The step “cancel” taps that key, whose sign depends on the font. */
static void
play_on (const char *const *displays, const char *members, const char *const *scenarios)
{
  EACH (displays)
  {
    g_autoptr (ApsisBundle) bundle = entry_build (*display, members);

    for (const char *const *scenario = scenarios; *scenario != NULL; scenario++)
      {
        g_autoptr (GString) steps = g_string_new (*scenario);

        g_string_replace (steps, " cancel;", g_str_has_prefix (*display, "GTT") ? "tap '✕';" : "tap '×';", 0);
        entry_play (bundle, steps->str);
      }
  }
}

#define PLAY(displays, ...) play_on (displays, entry_design, (const char *[]){ __VA_ARGS__, NULL })

static void
a_number_is_typed_by_touch (void **state)
{
  PLAY (
      touch_displays,
      "show volts; expect text 'Limit'; expect text '24.0 V'; tap '1'; tap '7'; tap '.'; tap '5'; expect text '17.5 V';"
      "expect volts=24; expect screen volts; tap '✓'; expect volts=17.5; expect no text 'Limit'",
      "show volts; tap '7'; cancel; expect volts=24; expect no text 'Limit'; show volts; tap '✓'; expect volts=24",
      "show volts; tap '.'; tap '5'; tap '←'; tap '←'; tap '2'; tap '.'; tap '✓'; expect volts=2",
      "show amps; expect text 'amps 2'; expect text '--'; tap '4'; tap '±'; tap '.'; tap '0'; tap '7';"
      "expect text '-4.07'; tap '✓'; expect amps[1]=-4.07; expect amps[0]=--",
      "show amps; tap '±'; tap '←'; tap '5'; tap '✓'; expect amps[1]=5",
      "show count; expect no text '±'; expect no text '.'; tap '9'; tap '0'; tap '8'; tap '✓'; expect count=908");
}

static void
what_is_out_of_range_is_refused_in_sight (void **state)
{
  PLAY (
      touch_displays,
      ("show volts; tap '3'; tap '1'; expect no text '!'; tap '✓'; expect text '!'; expect text '31 V'; expect volts=24;"
       "tap '←'; expect no text '!'; tap '0'; tap '✓'; expect volts=30"),
      "show count; tap '0'; tap '✓'; expect text '!'; expect count=1",
      "show volts; tap '1'; tap '.'; tap '2'; tap '3'; expect text '!'; expect text '1.2 V'; tap '.'; expect text '1.2 V'",
      "show volts; tap '←'; tap '✓'; expect text '!'; tap '.'; tap '✓'; expect text '!'; expect volts=24");
  PLAY (touch_displays, "show amps; tap '✓'; expect text '!'; expect amps[1]=--");
  PLAY (((const char *[]){ "GLT240128", "GTT35A", "GLK19264A-7T-1U", "GLK240128-25", NULL }),
        "show volts; expect text '0.0 … 30.0 V'");
}

static void
a_number_goes_by_steps_or_digits_with_seven_keys (void **state)
{
  PLAY (seven_keys, "show volts; key up; expect text '24.5 V'; expect volts=24; key centre; expect volts=24.5",
        "show volts; key down; key left; expect volts=24; expect no text 'Limit'",
        "show volts; key right; key down; key top-left; expect volts=24; expect no text 'Limit'",
        "show volts; key right; key down; key right; key up; key right; key down; expect text '14.9 V';"
        "key right; key up; key centre; expect volts=15.4",
        "show volts; key right; key right; key left; key up; expect text '30.0 V'; expect no text '!'; key up;"
        "expect text '!'; key bottom-left; expect text '24.0 V'; expect no text '!'",
        "show amps; expect text '0.00'; key down; key down; key centre; expect amps[1]=-0.02",
        "show volts; press key down; wait 1.05; release; key centre; expect volts=20.5");
}

static void
a_number_that_keeps_all_decimals_is_not_rounded_by_looking (void **state)
{
  play_on (seven_keys,
           "'variables': [{'name': 'n', 'value': 1.25}], 'screens': [{'name': 'a', 'on-enter': [{'edit': 'n'}]}]",
           (const char *[]){ "expect text '1.25'; key right; key left; key centre; expect n=1.25",
                             "key down; key down; key centre; expect n=-0.75",
                             "key right; key up; key centre; expect n=100001", NULL });
}

static void
a_matrix_types_digits (void **state)
{
  g_autoptr (ApsisBundle) small = entry_build ("GLK12232-16", entry_design);

  PLAY (((const char *[]){ "GLK240128-25", "GLK12864-25", "GTT43A", NULL }),
        "show volts; key a; key k; key s; key g; expect text '17.5 V'; key r; expect volts=17.5",
        "show amps; key d; key c; key b; key r; expect text '!'; key n; key r; expect amps[1]=-3",
        "show volts; key o; key m; key r; expect volts=9",
        "show volts; key q; key p; expect volts=24; expect no text 'Limit'",
        "show gas; key i; key i; key d; key r; expect gas=Argon");
  play_on (
      (const char *[]){ "GLK240128-25", "GTT43A", NULL },
      "'variables': [{'name': 'n', 'min': 0, 'decimals': 0}], 'screens': [{'name': 'a', 'on-enter': [{'edit': 'n'}]}]",
      (const char *[]){ "key a; key o; key s; key b; key r; expect n=12", NULL });
  entry_play (small, "show volts; key a; key i; key p; key f; key o; expect volts=17.5");
  play_on (matrices,
           "'entry': {'keys': ['accept', '7', '0', 'cancel']}, 'variables': [{'name': 'n'}],"
           "'screens': [{'name': 'a', 'on-enter': [{'edit': 'n'}]}]",
           (const char *[]){ "key b; key c; key e; key a; expect n=70", NULL });
}

static void
a_choice_is_picked_from_a_list (void **state)
{
  PLAY (touch_displays, "show mode; expect text '2/3'; tap 'CV'; expect mode=CC; tap '✓'; expect mode=CV",
        "show mode; tap 'CV'; cancel; expect mode=CC",
        "show gas; expect no text 'Xenon'; tap '▼'; tap '▼'; tap '▼'; tap '▼'; tap '▼'; tap '▼'; tap '▼';"
        "expect text '14/14'; expect no text 'Air'; tap 'Steam'; tap '✓'; expect gas=Steam");
  PLAY (seven_keys, "show mode; key down; expect mode=CC; key centre; expect mode=Off",
        "show gas; key up; expect text 'Xenon'; expect no text 'Air'; key left; expect gas=Air",
        "show gas;" UP_7 "key centre; expect gas=Nitrogen");
}

static void
text_is_typed_on_a_keyboard (void **state)
{
  PLAY (
      keyboard_displays,
      "show owner; expect text 'Zoé'; expect text '3/6'; tap '←'; tap 'e'; tap '↑'; tap 'X'; tap '123'; tap '7'; tap '↑';"
      "tap '~'; expect text 'ZoeX7~'; tap 'abc'; tap 'a'; expect text 'ZoeX7~'; expect owner=Zoé; tap '✓'; expect owner=ZoeX7~",
      "show owner; tap 'q'; cancel; expect owner=Zoé; show owner; expect text 'Zoé'",
      "show owner; press '←'; wait 1; release; expect text '0/6'; tap 'k'; tap '✓'; expect owner=k");
}

static void
text_goes_by_characters_with_keys (void **state)
{
  PLAY (
      seven_keys,
      "show owner; key down; key right; key right; key up; key right; key down; key right; key centre; expect owner=YoA9",
      "show owner; key right; key bottom-left; key centre; expect owner=Zé",
      "show owner; key bottom-left; key bottom-left; key bottom-left; key up; key centre; expect owner=A",
      "show owner; key up; key left; expect owner=Zoé; expect no text 'owner'");
  PLAY (((const char *[]){ "GLK240128-25", NULL }), "show owner; key f; key b; key r; expect owner=42é");
  PLAY (((const char *[]){ "GLT12232-SM-USB", NULL }), "show owner; tap '▶'; tap '▲'; tap '✓'; expect owner=Zpé");
}

static void
a_long_text_scrolls (void **state)
{
  static const char design[] =
      "'variables': [{'name': 't', 'type': 'text', 'length': 200, 'value': 'First éééééééééé words and words and words and words and"
      " words and words and words and more last'}], 'screens': [{'name': 'a', 'on-enter': [{'edit': 't'}]}]";

  play_on (keyboard_displays, design,
           (const char *[]){ "expect text 'last'; expect no text 'First'; tap 's'; expect text 'lasts'", NULL });
  play_on (seven_keys, design,
           (const char *[]){ "expect text 'First'; expect no text 'last'; key up; expect text 'Girst'", NULL });
}

static void
an_alarm_opens_over_an_editor (void **state)
{
  PLAY (touch_displays, "show volts; tap '1'; set fault=true; expect screen alarm; expect text 'Hot'",
        "show volts; press '1'; set fault=true; release; back; tap '2'; tap '✓'; expect volts=12");
  PLAY (seven_keys, "show volts; key up; set fault=true; key up; key centre; back; key centre; expect volts=24.5");
}

static void
a_boolean_flips_and_a_missing_place_opens_nothing (void **state)
{
  PLAY (seven_keys, "show output; expect output=true; show output; expect output=false",
        "set count=3; show amps; expect no text 'amps'");
}

static void
an_editor_that_is_left_open_cancels (void **state)
{
  play_on (
      seven_keys,
      "'variables': [{'name': 'n', 'value': 1}], 'screens': [{'name': 'a'}, {'name': 'b', 'timeout': 2, 'on-enter': [{'edit': 'n', 'title': 'Dose'}]}]",
      (const char *[]){
          "show b; key up; wait 1.5; expect text 'Dose'; wait 1; expect no text 'Dose'; expect n=1; wait 2; expect screen a",
          NULL });
}

static void
the_project_chooses_words_and_colours (void **state)
{
  static const char design[] =
      "'entry': {'accept-text': 'Ja', 'cancel-text': 'Nein', 'refusal-text': 'Nur', 'background': '#ffffff',"
      " 'accent': '#008000'}, 'variables': [{'name': 'n', 'min': 1, 'max': 5, 'value': 2}],"
      "'screens': [{'name': 'a', 'on-enter': [{'edit': 'n', 'title': 'Größe'}]}]";
  g_autoptr (TestPanel) panel = test_panel_new (entry_build ("GTT35A", design));
  g_autoptr (ApsisSurface) glass = apsis_virtual_display_dup_screen (panel->display);
  guint green = 0, white = 0;

  play_on (
      (const char *[]){ "GLT240128", "GLT240128 8.0", "GTT35A", NULL }, design,
      (const char *[]){
          "expect text 'Größe'; tap '7'; tap 'Ja'; expect text 'Nur 1 … 5'; tap 'Nein'; expect no text 'Ja'", NULL });
  for (int i = 0; i < glass->width * glass->height; i++)
    {
      green += glass->pixels[i] == 0x0400;
      white += glass->pixels[i] == 0xFFFF;
    }
  assert_true (green > 3000 && white > 15000);
}

static void
the_project_chooses_the_font (void **state)
{
  static const char design[] =
      "'fonts': [{'name': 'serif', 'family': 'DejaVu Serif'}], 'entry': {'font': 'serif', 'accept-text': 'Да'},"
      "'variables': [{'name': 'n', 'title': 'Ток', 'min': 1, 'max': 50, 'unit': ' А', 'value': 2}],"
      "'screens': [{'name': 'a', 'on-enter': [{'edit': 'n'}]}]";

  play_on ((const char *[]){ "GLT240128", "GLT240128 8.0", "GTT35A", NULL }, design,
           (const char *[]){ "expect text 'Ток'; tap '4'; tap '7'; expect text '47 А'; tap 'Да'; expect n=47", NULL });
}

static void
the_language_may_change_while_an_editor_is_open (void **state)
{
  static const char design[] =
      "'languages': [{'name': 'en'}, {'name': 'de', 'decimal': ',', 'texts': {'Low': 'Grenze', 'High': 'Grenze', 'Dose': 'Dosis', 'Done': 'Fertig'}}],"
      "'entry': {'accept-text': 'Done'}, 'variables': [{'name': 'm', 'value': 1}, {'name': 'n', 'decimals': 1, 'value': 2}],"
      "'screens': [{'name': 'a', 'on-enter': [{'edit': 'm', 'title': 'Low'}, {'edit': 'm', 'title': 'High'}, {'edit': 'n', 'title': 'Dose'}]}]";

  play_on ((const char *[]){ "GLT240128", "GTT35A", NULL }, design,
           (const char *[]){
               "tap '4'; tap '.'; set language=de; expect text 'Dosis'; tap '5'; expect text '4,5'; tap 'Fertig';"
               "expect n=4.5; expect m=1",
               NULL });
}

static void
the_host_hears_one_event_and_of_no_editor (void **state)
{
  g_autoptr (TestPanel) panel = test_panel_new (entry_build ("GLK19264A-7T-1U", entry_design));
  g_autofree char *problems = design_problems (panel->bundle);

  assert_int_equal (panel->bundle->screens->len, 9);
  assert_int_equal (panel->bundle->program->variables->len, 8);
  assert_null (strstr (problems, "ntry"));
  apsis_host_show (panel->host, apsis_bundle_find_screen (panel->bundle, "volts"));
  test_panel_settle (panel);
  entry_press (panel, "up");
  entry_press (panel, "up");
  assert_string_equal (panel->events->str, "screen volts; ");
  entry_press (panel, "centre");
  assert_string_equal (panel->events->str, "screen volts; changed volts 25; ");
}

static void
every_model_has_room_for_every_editor (void **state)
{
  static const char *const screens[] = { "volts", "amps", "gas", "owner" };
  static const char *const values[] = { "24.0 V", "amps 2", "Air", "Zoé" };

  for (guint i = 0; i < apsis_models ()->len; i++)
    {
      const ApsisModel *model = apsis_models ()->pdata[i];
      g_autoptr (TestPanel) panel = model->variant_of == NULL && (model->touch || model->keypad != NULL)
                                        ? test_panel_new (entry_build (model->name, entry_design))
                                        : NULL;

      for (guint j = 0; panel != NULL && j < G_N_ELEMENTS (screens); j++)
        {
          apsis_host_show (panel->host, apsis_bundle_find_screen (panel->bundle, screens[j]));
          test_panel_settle (panel);
          if (strstr (test_panel_read (panel), values[j]) == NULL)
            fail_msg ("A %s shows %s", model->name, test_panel_read (panel));
          assert_glass_is_true (panel);
        }
    }
}

static void
assert_problem (const char *display, const char *members, const char *expected)
{
  g_autoptr (ApsisBundle) bundle = design_build (display, members);
  g_autofree char *problems = design_problems (bundle);

  assert_string_equal (problems, expected);
}

#define EDITING(more, reference)                                                                                       \
  more "'variables': [{'name': 'n', 'count': 2}], 'screens': [{'name': 'a', 'on-enter': [{'edit': '" reference "'}]}]"

static void
what_cannot_be_edited_is_a_problem (void **state)
{
  assert_problem ("GLC24064", EDITING ("", "n[0]"),
                  "error unsupported: Screen “a”: A GLC24064 has neither touch nor keys to edit “n[0]” with.\n");
  assert_problem ("GLK240128-25 8.0", EDITING ("'entry': {'keys': ['accept', 'esc', 'cancel']},", "n[0]"),
                  "error value: Entry: “esc” is no role for a key. Use a digit, up, down, left, right, accept, cancel, "
                  "backspace, sign, point or none.\n");
  assert_problem (
      "GLK240128-25 8.0", EDITING ("'entry': {'keys': ['1']},", "n[0]"),
      "error value: Entry: An editor needs a key that accepts and one that cancels. Give two keys those roles.\n");
  assert_problem (
      "GLT240128 8.0", EDITING ("'entry': {'accept-text': 'Да'},", "n[0]"),
      "warning missing-glyph: Entry: Its font has no glyph for Да. Choose another font, or give this one a fallback.\n");
  assert_problem (
      "GLT12232-SM-USB", EDITING ("'entry': {'cancel-text': 'Cancel'},", "n[0]"),
      "warning clipped-text: Entry: “Cancel” is too long for its key on this display. Use a shorter word.\n");
  assert_problem ("GLT240128 8.0", EDITING ("", "m"),
                  "error expression: Screen “a”: In “m”, at character 1: There is no variable “m”.\n");
}

#define NUMBERS(edits)                                                                                                 \
  "'variables': [{'name': 'v', 'min': 0, 'max': 3000, 'decimals': 1, 'unit': ' V', 'value': 24}],"                     \
  "'screens': [{'name': 'a', 'on-enter': [" edits "]}]"

/* At 19200 baud, 190 bytes take a tenth of a second. */
static void
a_digit_and_a_keypad_keep_their_marks (void **state)
{
  EACH (touch_displays)
  {
    g_autoptr (ApsisBundle) bare = entry_build (*display, NUMBERS ("{'back': true}"));
    g_autoptr (TestPanel) panel = test_panel_new (entry_build (*display, NUMBERS ("{'edit': 'v'}")));

    for (guint i = 0; i < 4; i++)
      {
        g_byte_array_set_size (panel->sent, 0);
        entry_tap_text (panel, (const char *[]){ "2", "9", "8", "7" }[i]);
        assert_in_range (panel->sent->len, 20, 190);
      }
    assert_non_null (strstr (test_panel_read (panel), "2987 V"));
    assert_in_range (g_bytes_get_size (panel->bundle->program->image) - g_bytes_get_size (bare->program->image), 500,
                     1843);
  }
}

static void
a_long_unit_has_what_the_number_leaves (void **state)
{
  play_on (
      (const char *[]){ "GLT240128", "GTT35A", NULL },
      "'variables': [{'name': 'n', 'min': 5, 'max': 50, 'decimals': 1, 'unit': ' l/min', 'value': 42.5}],"
      "'screens': [{'name': 'home'}, {'name': 'n', 'on-enter': [{'edit': 'n'}]}]",
      (const char *[]){
          "show n; expect text '42.5 l/min'; tap '4'; tap '8'; tap '.'; tap '8'; expect text '48.8 l/min'", NULL });
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_number_is_typed_by_touch),
    cmocka_unit_test (what_is_out_of_range_is_refused_in_sight),
    cmocka_unit_test (a_number_goes_by_steps_or_digits_with_seven_keys),
    cmocka_unit_test (a_number_that_keeps_all_decimals_is_not_rounded_by_looking),
    cmocka_unit_test (a_matrix_types_digits),
    cmocka_unit_test (a_choice_is_picked_from_a_list),
    cmocka_unit_test (text_is_typed_on_a_keyboard),
    cmocka_unit_test (text_goes_by_characters_with_keys),
    cmocka_unit_test (a_long_text_scrolls),
    cmocka_unit_test (an_alarm_opens_over_an_editor),
    cmocka_unit_test (a_boolean_flips_and_a_missing_place_opens_nothing),
    cmocka_unit_test (an_editor_that_is_left_open_cancels),
    cmocka_unit_test (the_project_chooses_words_and_colours),
    cmocka_unit_test (the_project_chooses_the_font),
    cmocka_unit_test (the_language_may_change_while_an_editor_is_open),
    cmocka_unit_test (the_host_hears_one_event_and_of_no_editor),
    cmocka_unit_test (every_model_has_room_for_every_editor),
    cmocka_unit_test (what_cannot_be_edited_is_a_problem),
    cmocka_unit_test (a_digit_and_a_keypad_keep_their_marks),
    cmocka_unit_test (a_long_unit_has_what_the_number_leaves),
  };

  if (argc > 1)
    cmocka_set_test_filter (argv[1]);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
