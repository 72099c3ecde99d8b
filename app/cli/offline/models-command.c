/* apsis-cli models: the displays that Apsis knows. */
#include "cli.h"

#include "protocol/command-set.h"

static const char *
dialect_name (const ApsisModel *model)
{
  return model->dialect == APSIS_DIALECT_GTT ? "gtt" : "glk";
}

static void
add_json (JsonBuilder *builder, const ApsisModel *model)
{
  json_builder_begin_object (builder);
  cli_json_text (builder, "name", model->name);
  cli_json_text (builder, "dialect", dialect_name (model));
  cli_json_int (builder, "width", model->width);
  cli_json_int (builder, "height", model->height);
  json_builder_set_member_name (builder, "firmware");
  json_builder_begin_array (builder);
  for (guint i = 0; i < model->firmwares->len; i++)
    {
      g_autofree char *version = apsis_firmware_format (g_array_index (model->firmwares, ApsisFirmware, i));

      json_builder_add_string_value (builder, version);
    }
  json_builder_end_array (builder);
  json_builder_set_member_name (builder, "module-types");
  json_builder_begin_array (builder);
  for (guint i = 0; i < model->module_types->len; i++)
    json_builder_add_int_value (builder, g_array_index (model->module_types, guint, i));
  json_builder_end_array (builder);
  cli_json_bool (builder, "touch", model->touch);
  cli_json_int (builder, "keys", model->keypad != NULL ? model->keypad->n_keys : 0);
  cli_json_int (builder, "outputs", model->outputs);
  cli_json_int (builder, "leds", model->leds);
  cli_json_bool (builder, "buzzer", model->buzzer);
  cli_json_text (builder, "variant-of", model->variant_of != NULL ? model->variant_of->name : NULL);
  cli_json_text (builder, "note", model->note);
  json_builder_end_object (builder);
}

static char *
describe_input (const ApsisModel *model)
{
  guint keys = model->keypad != NULL ? model->keypad->n_keys : 0;

  if (keys == 0)
    return g_strdup (model->touch ? _ ("touch") : "");
  if (model->touch)
    return g_strdup_printf (apsis_ngettext ("touch, %u key", "touch, %u keys", keys), keys);
  return g_strdup_printf (apsis_ngettext ("%u key", "%u keys", keys), keys);
}

static GStrv
make_row (const ApsisModel *model)
{
  g_autofree char *size = g_strdup_printf ("%dx%d", model->width, model->height);
  g_autofree char *oldest = apsis_firmware_format (apsis_model_oldest (model));
  g_autofree char *newest = apsis_firmware_format (apsis_model_newest (model));
  g_autofree char *range = g_str_equal (oldest, newest) ? g_strdup (newest) : g_strconcat (oldest, "-", newest, NULL);
  g_autofree char *input = describe_input (model);

  return g_strdupv ((char *[]){ model->name, (char *) dialect_name (model), size, range, input, NULL });
}

static void
print_json (const GPtrArray *models)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  json_builder_begin_array (builder);
  for (guint i = 0; i < models->len; i++)
    add_json (builder, models->pdata[i]);
  json_builder_end_array (builder);
  cli_print_json (builder);
}

static void
print_table (const GPtrArray *models)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);

  g_ptr_array_add (
      rows, g_strdupv ((char *[]){ _ ("Model"), _ ("Dialect"), _ ("Pixels"), _ ("Firmware"), _ ("Input"), NULL }));
  for (guint i = 0; i < models->len; i++)
    g_ptr_array_add (rows, make_row (models->pdata[i]));
  cli_print_table (rows);
}

static gboolean
run (const CliCall *call, GError **error)
{
  const GPtrArray *models = apsis_models ();
  const GPtrArray *load_errors = apsis_model_load_errors ();

  for (guint i = 0; i < load_errors->len; i++)
    cli_warn ("%s", (const char *) load_errors->pdata[i]);
  for (guint i = 0; i < models->len; i++)
    {
      g_autoptr (GError) fault = NULL;

      if (!apsis_model_check_overrides (models->pdata[i], &fault))
        cli_warn ("%s", fault->message);
    }

  if (call->json)
    print_json (models);
  else
    print_table (models);
  return TRUE;
}

const CliCommand cli_models = {
  .name = "models",
  .usage = "",
  .summary = N_ ("List the display models"),
  .details = N_ (
      "To add a model, put a .model file in ~/.local/share/apsis/models, or in a folder that APSIS_MODEL_PATH names."),
  .flags = CLI_JSON,
  .run = run,
};
