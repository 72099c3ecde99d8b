/* For random projects, the pixels equal those of the same design written out flat. The flattening here works on JSON,
 * and shares no code with the expand step. */
#include "support/designs.h"

#include "bundle/preview.h"
#include "compiler/expand/editions.h"
#include "host/state-picture.h"

#include <json-glib/json-glib.h>

#define N_COMPONENTS 3
#define SEEDS 12
#define PICK(...) pick (rand, (const char *const[]){ __VA_ARGS__, NULL })

static const char *const variables =
    "'variables':[{'name':'amps','count':3,'min':0,'max':5,'decimals':1,'unit':' A','value':[0.5,2.5,4.5]}]";

static const char *
pick (GRand *rand, const char *const *choices)
{
  return choices[g_rand_int_range (rand, 0, (gint32) g_strv_length ((char **) choices))];
}

static const char *
pick_colour (GRand *rand, gboolean inside)
{
  return inside && g_rand_boolean (rand) ? "${tint}" : PICK ("@ink", "@accent", "@alias", "@paper", "on", "#80c0ff");
}

static const char *
pick_text (GRand *rand, gboolean inside)
{
  return inside && g_rand_boolean (rand) ? PICK ("${title}", "No. ${n}", "${title}: ${n}", "$${n}")
                                         : PICK ("Limit", "LIMIT", "Start", "Größe", "x");
}

static void put_widgets (GString *out, GRand *rand, int n_components, gboolean inside, int count);

static void
put_instance (GString *out, GRand *rand, int n_components, gboolean inside)
{
  g_string_append_printf (out, "'type':'instance','component':'part%d','with':{'n':%s",
                          g_rand_int_range (rand, 0, n_components),
                          inside ? PICK ("'${n}'", "1") : PICK ("0", "1", "2"));
  if (g_rand_boolean (rand))
    g_string_append_printf (out, ",'tint':'%s'", pick_colour (rand, inside));
  if (g_rand_boolean (rand))
    g_string_append_printf (out, ",'title':'%s'",
                            inside ? PICK ("${title}", "Start") : PICK ("Limit", "Start", "${n}"));
  if (g_rand_boolean (rand))
    g_string_append_printf (out, ",'side':%d", g_rand_int_range (rand, 8, 50));
  g_string_append_c (out, '}');
}

/* Many of its own keys equal their defaults. */
static void
put_plain (GString *out, GRand *rand, gboolean inside)
{
  const char *type = PICK ("text", "rectangle", "button", "label", "bargraph");
  gboolean worded = g_str_equal (type, "text") || g_str_equal (type, "button");

  g_string_append_printf (out, "'type':'%s'", type);
  if (worded)
    g_string_append_printf (out, ",'text':'%s'", pick_text (rand, inside));
  else if (!g_str_equal (type, "rectangle"))
    g_string_append_printf (out, ",'variable':'amps[%s]'", inside ? "${n}" : PICK ("0", "2"));
  if (g_rand_boolean (rand))
    g_string_append_printf (out, ",'colour':'%s'", pick_colour (rand, inside));
  if (inside && g_rand_boolean (rand))
    g_string_append (out, ",'width':'${side}'");
  if ((g_str_equal (type, "rectangle") || g_str_equal (type, "button")) && g_rand_boolean (rand))
    g_string_append_printf (out, ",'radius':%s", PICK ("0", "3"));
  if (g_rand_int_range (rand, 0, 5) == 0)
    g_string_append_printf (out, ",'when':[{'if':'amps[%s] > 2','colour':'%s'}]", inside ? "${n}" : "1",
                            pick_colour (rand, inside));
  if (g_rand_boolean (rand))
    g_string_append_printf (out, ",'look':'%s'", PICK ("bold", "soft"));
}

static void
put_widgets (GString *out, GRand *rand, int n_components, gboolean inside, int count)
{
  g_string_append (out, "'widgets':[");
  for (int i = 0; i < count; i++)
    {
      int sort = g_rand_int_range (rand, 0, 10), x = g_rand_int_range (rand, 0, inside ? 30 : 140);
      int y = g_rand_int_range (rand, 0, inside ? 20 : 80);

      g_string_append (out, i > 0 ? ",{" : "{");
      if (sort == 0)
        put_widgets (g_string_append (out, "'type':'group',"), rand, n_components, inside, 1);
      else if (sort == 1)
        g_string_append_printf (out, "'type':'line','x1':%d,'y1':%d,'x2':9,'y2':0,'colour':'%s'", x, y,
                                pick_colour (rand, inside));
      else if (sort < (inside ? 4 : 7) && n_components > 0)
        put_instance (out, rand, n_components, inside);
      else
        put_plain (out, rand, inside);
      if (sort > 1)
        g_string_append_printf (out, ",'x':%d,'y':%d", x, y);
      if (g_rand_int_range (rand, 0, 8) == 0)
        g_string_append_printf (out, ",'visible-if':'amps[%s] < 3'", inside ? "${n}" : PICK ("0", "2"));
      g_string_append_c (out, '}');
    }
  g_string_append_c (out, ']');
}

static char *
make_design (guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  GString *out = g_string_new (variables);

  g_string_append_printf (out, ",'colours':{'ink':'#f0f0f0','paper':'#101820','accent':'#%06x','alias':'@accent'},",
                          g_rand_int (rand) & 0xFFFFFF);
  g_string_append (
      out,
      "'themes':[{'name':'night'},{'name':'day','colours':{'ink':'#202020','paper':'#ffffff','accent':'#c01c28'}}],"
      "'looks':[{'name':'bold','colour':'@accent','radius':6,'filled':true,'height':18},"
      "{'name':'soft','background':'@alias','colour':'@ink','width':44,'align':'right'}],"
      "'languages':[{'name':'en'},{'name':'de','decimal':',','texts':"
      "{'Limit':'Grenze','Größe':'Maß','No. ${n}':'Nr. ${n}','Start: 1':'Erster'}}],'components':[");
  for (int i = 0; i < N_COMPONENTS; i++)
    {
      g_string_append_printf (out,
                              "%s{'name':'part%d','parameters':[{'name':'title','value':'Limit'},"
                              "{'name':'tint','value':'@ink'},{'name':'n','value':0},{'name':'side','value':30}],",
                              i > 0 ? "," : "", i);
      put_widgets (out, rand, i, TRUE, g_rand_int_range (rand, 1, 4));
      g_string_append_c (out, '}');
    }
  put_widgets (g_string_append (out, "],'screens':[{'name':'home','background':'@paper',"), rand, N_COMPONENTS, FALSE,
               4);
  return g_string_free (g_string_append (out, "}]"), FALSE);
}

/* Where the flattening is. The two tables are NULL outside a component. */
typedef struct
{
  JsonObject *design, *theme, *language;
  GHashTable *values, *said;
  gint64 x, y;
} Context;

static JsonObject *
find_named (JsonObject *design, const char *list, const char *name)
{
  JsonArray *array = json_object_get_array_member (design, list);
  guint i = 0;

  while (!g_str_equal (json_object_get_string_member (json_array_get_object_element (array, i), "name"), name))
    i++;
  return json_array_get_object_element (array, i);
}

static const char *
look_in (JsonObject *holder, const char *table, const char *key)
{
  return json_object_has_member (holder, table)
             ? json_object_get_string_member_with_default (json_object_get_object_member (holder, table), key, NULL)
             : NULL;
}

static gboolean
put_value (const GMatchInfo *match, GString *out, gpointer values)
{
  g_autofree char *name = g_match_info_fetch (match, 1);

  g_string_append (out, name != NULL && *name != '\0' ? g_hash_table_lookup (values, name) : "${");
  return FALSE;
}

static char *
fill (const char *text, GHashTable *values)
{
  g_autoptr (GRegex) pattern = g_regex_new ("\\$\\$\\{|\\$\\{(\\w+)\\}", 0, 0, NULL);

  return values != NULL ? g_regex_replace_eval (pattern, text, -1, 0, 0, put_value, values, NULL) : g_strdup (text);
}

static char *
say (const Context *context, const char *text)
{
  g_autofree char *filled = fill (text, context->values);
  const char *whole = look_in (context->language, "texts", filled),
             *pattern = look_in (context->language, "texts", text);

  return whole != NULL ? g_strdup (whole) : fill (pattern != NULL ? pattern : text, context->said);
}

static const char *
colour_of (const Context *context, const char *text)
{
  const char *own = *text == '@' ? look_in (context->theme, "colours", text + 1) : NULL;

  return *text != '@' ? text : colour_of (context, own != NULL ? own : look_in (context->design, "colours", text + 1));
}

static char *
text_of (JsonNode *node)
{
  return json_node_get_value_type (node) == G_TYPE_STRING ? json_node_dup_string (node) : json_to_string (node, FALSE);
}

static JsonArray *flatten_list (const Context *context, JsonArray *list);

static void
flatten_member (const Context *context, JsonObject *flat, const char *key, JsonNode *value)
{
  g_autofree char *text = JSON_NODE_HOLDS_VALUE (value) ? text_of (value) : NULL;
  g_autofree char *filled =
      text != NULL ? g_str_equal (key, "text") ? say (context, text) : fill (text, context->values) : NULL;

  if (JSON_NODE_HOLDS_ARRAY (value))
    json_object_set_array_member (flat, key, flatten_list (context, json_node_get_array (value)));
  else if (key[0] == 'x' || key[0] == 'y')
    json_object_set_int_member (flat, key, json_node_get_int (value) + (key[0] == 'x' ? context->x : context->y));
  else if (json_node_get_value_type (value) != G_TYPE_STRING)
    json_object_set_member (flat, key, json_node_copy (value));
  else if (g_str_equal (key, "width"))
    json_object_set_int_member (flat, key, g_ascii_strtoll (filled, NULL, 10));
  else
    json_object_set_string_member (flat, key, colour_of (context, filled));
}

static JsonArray *
flatten_instance (const Context *context, JsonObject *instance)
{
  JsonObject *component =
      find_named (context->design, "components", json_object_get_string_member (instance, "component"));
  JsonArray *parameters = json_object_get_array_member (component, "parameters");
  g_autoptr (GHashTable) values = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  g_autoptr (GHashTable) said = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  Context inner = *context;

  for (guint i = 0; i < json_array_get_length (parameters); i++)
    {
      JsonObject *parameter = json_array_get_object_element (parameters, i);
      const char *name = json_object_get_string_member (parameter, "name");
      JsonNode *given = json_object_get_member (json_object_get_object_member (instance, "with"), name);
      g_autofree char *text = text_of (given != NULL ? given : json_object_get_member (parameter, "value"));

      g_hash_table_insert (values, (gpointer) name, fill (text, context->values));
      g_hash_table_insert (said, (gpointer) name, say (context, text));
    }
  inner.values = values;
  inner.said = said;
  inner.x += json_object_get_int_member (instance, "x");
  inner.y += json_object_get_int_member (instance, "y");
  return flatten_list (&inner, json_object_get_array_member (component, "widgets"));
}

static void
flatten_members (const Context *context, JsonObject *flat, JsonObject *object, const char *const *left_out)
{
  g_autoptr (GList) keys = json_object_get_members (object);

  for (const GList *key = keys; key != NULL; key = key->next)
    if (!g_strv_contains (left_out, key->data))
      flatten_member (context, flat, key->data, json_object_get_member (object, key->data));
}

/* A look's keys that a kind lacks are left in, as keys that mean nothing. */
static JsonObject *
flatten_object (const Context *context, JsonObject *object)
{
  JsonObject *flat = json_object_new ();

  if (json_object_has_member (object, "look"))
    flatten_members (context, flat,
                     find_named (context->design, "looks", json_object_get_string_member (object, "look")),
                     (const char *[]){ "name", NULL });
  flatten_members (context, flat, object, (const char *[]){ "look", "component", "with", NULL });
  if (json_object_has_member (object, "component"))
    {
      json_object_set_string_member (flat, "type", "group");
      json_object_set_array_member (flat, "widgets", flatten_instance (context, object));
    }
  return flat;
}

static JsonArray *
flatten_list (const Context *context, JsonArray *list)
{
  JsonArray *flat = json_array_new ();

  for (guint i = 0; i < json_array_get_length (list); i++)
    json_array_add_object_element (flat, flatten_object (context, json_array_get_object_element (list, i)));
  return flat;
}

static ApsisBundle *
build_flat (const char *display, const char *members, const char *theme, const char *language)
{
  g_autofree char *json = design_json ("{%s}", members);
  g_autoptr (JsonNode) root = json_from_string (json, NULL);
  JsonObject *design = json_node_get_object (root);
  Context context = { .design = design,
                      .theme = find_named (design, "themes", theme),
                      .language = find_named (design, "languages", language) };
  g_autoptr (JsonArray) screens = flatten_list (&context, json_object_get_array_member (design, "screens"));
  g_autoptr (JsonNode) node = json_node_init_array (json_node_alloc (), screens);
  g_autofree char *text = json_to_string (node, FALSE);
  g_autofree char *flat =
      g_strdup_printf ("'decimal':'%s',%s,'screens':%s",
                       json_object_get_string_member_with_default (context.language, "decimal", "."), variables, text);

  assert_null (strchr (text, '@'));
  return design_build (display, flat);
}

/* As the canvas draws an edition, and as a host does that has switched to it. Returns whether it has any ink. */
static gboolean
compare_edition (ApsisCompiler *compiler, const ApsisBundle *whole, const char *display, const char *members,
                 guint edition)
{
  const char *theme = apsis_node_name (apsis_edition_theme (whole->source, edition));
  const char *language = apsis_node_name (apsis_edition_language (whole->source, edition));
  g_autofree char *set_theme = g_strconcat ("theme=", theme, NULL);
  g_autofree char *set_language = g_strconcat ("language=", language, NULL);
  g_autoptr (ApsisBundle) flat = build_flat (display, members, theme, language);
  g_autoptr (ApsisBundle) one = apsis_compiler_run_edition (
      compiler, whole->source, design_folder (), edition, ((ApsisBundleScreen *) whole->screens->pdata[0])->node, NULL);
  g_autoptr (ApsisSurface) expected = apsis_bundle_render (flat, flat->screens->pdata[0], FALSE);
  g_autoptr (ApsisSurface) canvas = apsis_bundle_render (one, one->screens->pdata[0], FALSE);
  g_autoptr (ApsisSurface) flat_hosted =
      apsis_render_values (flat, flat->screens->pdata[0], (const char *[]){ "amps[1]=1.5", NULL }, FALSE, NULL);
  g_autoptr (ApsisSurface) hosted = apsis_render_values (
      whole, whole->screens->pdata[0], (const char *[]){ set_theme, "amps[1]=1.5", set_language, NULL }, FALSE, NULL);

  if (!apsis_rect_is_empty (apsis_surface_difference (canvas, expected))
      || !apsis_rect_is_empty (apsis_surface_difference (hosted, flat_hosted)))
    print_message ("%s, %s, %s: %s\n", display, theme, language, members);
  assert_same_surface (canvas, expected);
  assert_same_surface (hosted, flat_hosted);
  return memcmp (expected->pixels, expected->pixels + 1,
                 ((gsize) expected->width * expected->height - 1) * sizeof *expected->pixels)
         != 0;
}

static void
random_designs_look_as_they_do_flat (void **state)
{
  static const char *const displays[] = { "GTT35A 2.7", "GLT240128 8.6", "GLT240128 8.0" };
  const char *more = g_getenv ("APSIS_DESIGNS");
  guint count = more != NULL ? g_ascii_strtoull (more, NULL, 10) : SEEDS, inked = 0, total = 0;
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();

  for (guint seed = 0; seed < count * G_N_ELEMENTS (displays); seed++)
    {
      const char *display = displays[seed % G_N_ELEMENTS (displays)];
      g_autofree char *members = make_design (seed);
      g_autoptr (ApsisNode) project = design_project (display, members);
      g_autoptr (ApsisBundle) whole = apsis_compiler_run (compiler, project, design_folder (), NULL);
      g_autoptr (GError) error = NULL;

      apsis_bundle_check (whole, &error);
      assert_no_error (error);
      for (guint edition = 0; edition < apsis_editions_count (project); edition++, total++)
        inked += compare_edition (compiler, whole, display, members, edition);
    }
  assert_true (inked > total * 3 / 4);
}

int
main (void)
{
  const struct CMUnitTest tests[] = { cmocka_unit_test (random_designs_look_as_they_do_flat) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
