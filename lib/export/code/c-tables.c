/* The tables of generated C. data/host/host.c.in declares their types. */
#include "export/code/c-tables.h"

#include "base/bytes.h"

#define LINE_BYTES 16
/* The most text that is kept for a widget.  */
#define MAX_CAPACITY 255
#define COUNT_BYTES 2

typedef struct
{
  const ApsisHostPlan *plan;
  ApsisForm *form;
  GHashTable *runs; /* bytes to their place in `starts` */
  guint n_runs, n_bytes, n_slots, n_members;
  guint n_memory_bytes, n_doubles; /* a double's size is the compiler's to say */
  guint unit_size, max_inputs;
  GArray *font_starts; /* guint */
} Tables;

static void
add_index (Tables *tables, const char *part, guint count, guint value)
{
  GString *text = apsis_form_part (tables->form, part);

  /* The last entry's line end gives way to one more entry. */
  if (count % LINE_BYTES != 0)
    g_string_truncate (text, text->len - 1);
  g_string_append_printf (text, "%s%u,\n", count % LINE_BYTES != 0 ? " " : "  ", value);
}

static guint
add_new_run (Tables *tables, GBytes *run)
{
  GString *text = apsis_form_part (tables->form, "BYTES");
  gsize size;
  const guint8 *data = g_bytes_get_data (run, &size);

  for (gsize i = 0; i < size; i++)
    {
      char entry[] = { ' ', '0', 'x', "0123456789ABCDEF"[data[i] >> 4], "0123456789ABCDEF"[data[i] & 15], ',' };

      if (i % LINE_BYTES == 0)
        g_string_append_c (text, ' ');
      g_string_append_len (text, entry, sizeof entry);
      if (i % LINE_BYTES == LINE_BYTES - 1 || i == size - 1)
        g_string_append_c (text, '\n');
    }
  tables->n_bytes += size;
  add_index (tables, "STARTS", ++tables->n_runs, tables->n_bytes);
  return tables->n_runs - 1;
}

/* Run 0 is empty. */
static guint
add_run (Tables *tables, GBytes *run)
{
  guint place;

  if (run == NULL || g_bytes_get_size (run) == 0)
    return 0;
  place = GPOINTER_TO_UINT (g_hash_table_lookup (tables->runs, run));
  if (place == 0)
    {
      place = add_new_run (tables, run);
      g_hash_table_insert (tables->runs, g_bytes_ref (run), GUINT_TO_POINTER (place));
    }
  return place;
}

static void
add_fonts (Tables *tables)
{
  gunichar highest = 0;
  guint count = 0;

  for (guint i = 0; i < tables->plan->fonts->len; i++)
    {
      const GArray *glyphs = tables->plan->fonts->pdata[i];

      g_array_append_val (tables->font_starts, count);
      for (guint k = 0; k < glyphs->len; k++, count++)
        {
          const ApsisHostPlanGlyph *glyph = &g_array_index (glyphs, ApsisHostPlanGlyph, k);

          apsis_form_add (tables->form, "GLYPHS", "%s{ %u, %u, %u },%s", k % 6 == 0 ? "  " : " ", glyph->character,
                          glyph->code, glyph->width, k % 6 == 5 || k == glyphs->len - 1 ? "\n" : "");
          highest = MAX (highest, glyph->character);
        }
    }
  g_array_append_val (tables->font_starts, count);
  apsis_form_add (tables->form, "CHARACTER_TYPE", highest > G_MAXUINT16 ? "uint32_t" : "uint16_t");
}

static guint
text_capacity (const Tables *tables, const ApsisHostPlanRow *row)
{
  const ApsisBinding *binding = row->binding;
  const GArray *glyphs = row->font >= 0 ? tables->plan->fonts->pdata[row->font] : NULL;
  guint capacity = MAX_CAPACITY, narrowest = G_MAXUINT8;

  if (binding->type != APSIS_VALUE_TEXT)
    return 0;
  for (guint i = 0; glyphs != NULL && i < glyphs->len; i++)
    narrowest = MIN (narrowest, MAX (g_array_index (glyphs, ApsisHostPlanGlyph, i).width, 1));
  if (glyphs != NULL && binding->room > 0)
    capacity = MIN (capacity, (guint) binding->room / narrowest);
  return binding->max_bytes > 0 ? MIN (capacity, binding->max_bytes) : capacity;
}

static int
compare_slots (gconstpointer a, gconstpointer b)
{
  return (int) ((const ApsisSlot *) a)->offset - (int) ((const ApsisSlot *) b)->offset;
}

static void
add_slots (Tables *tables, const ApsisBinding *binding)
{
  g_autoptr (GArray) slots =
      binding->slots != NULL ? g_array_copy (binding->slots) : g_array_new (FALSE, FALSE, sizeof (ApsisSlot));

  g_array_sort (slots, compare_slots);
  for (guint i = 0; i < slots->len; i++, tables->n_slots++)
    {
      const ApsisSlot *slot = &g_array_index (slots, ApsisSlot, i);

      apsis_form_add (tables->form, "SLOTS", "  { %d, %d, %u, %u, %u, %d },\n", slot->from, slot->to, slot->offset,
                      slot->width, slot->input, slot->previous != FALSE);
    }
}

static void
add_bytes_fields (Tables *tables, const ApsisBinding *binding, guint first_slot)
{
  guint n_states = binding->type == APSIS_VALUE_STATE ? binding->states->len : 0;
  guint before = add_run (tables, binding->before), after = add_run (tables, binding->after);

  apsis_form_add (tables->form, "ROWS", "    %u, %u, %u, %u, %u, %u, ", before, after,
                  n_states > 0 ? tables->n_runs : 0, n_states, first_slot, tables->n_slots - first_slot);
  for (guint i = 0; i < n_states; i++)
    add_new_run (tables, binding->states->pdata[i]);
}

/* The codes of each, and a 0. */
static GBytes *
encode_first_lines (const ApsisBinding *binding, guint capacity)
{
  GByteArray *lines = g_byte_array_new ();

  for (char **line = binding->first_lines; line != NULL && *line != NULL; line++)
    {
      g_autoptr (GByteArray) codes = g_byte_array_new ();

      apsis_binding_fit_line (binding, *line, codes);
      apsis_append_u8 (g_byte_array_append (lines, codes->data, MIN (codes->len, capacity)), 0);
    }
  return g_byte_array_free_to_bytes (lines);
}

static void
add_text_fields (Tables *tables, const ApsisHostPlanRow *row)
{
  const ApsisBinding *binding = row->binding;
  gboolean has_unit = binding->type == APSIS_VALUE_TEXT && binding->decimals >= 0 && binding->unit != NULL;
  g_autoptr (GBytes) unit = apsis_bytes_from_text (has_unit ? binding->unit : "");
  const guint *starts = &g_array_index (tables->font_starts, guint, MAX (row->font, 0));
  g_autoptr (GBytes) first_lines = encode_first_lines (binding, text_capacity (tables, row));
  guint unit_run = add_run (tables, unit), lines_run = add_run (tables, first_lines);

  tables->unit_size = MAX (tables->unit_size, g_bytes_get_size (unit) + 1);
  apsis_form_add (tables->form, "ROWS", "%u, %u, %d, %u, %u, %u, %d, ", starts[0],
                  row->font >= 0 ? starts[1] - starts[0] : 0, row->font >= 0 ? binding->room : 0,
                  text_capacity (tables, row), unit_run, lines_run, binding->decimals);
}

static void
add_input_fields (Tables *tables, const ApsisBinding *binding)
{
  static const char *const inputs[] = { "NONE", "BUTTON", "TOGGLE", "SLIDER", "KEY" };

  apsis_form_add (tables->form, "ROWS", "%s, %u, %d, %d, {", inputs[binding->input], binding->input_id,
                  binding->input_from, binding->input_to);
  for (guint i = 0; i < G_N_ELEMENTS (binding->reactions); i++)
    {
      const ApsisReaction *reaction = binding->host_driven ? &binding->reactions[i] : &(ApsisReaction){ .screen = -1 };
      guint before = add_run (tables, reaction->before), after = add_run (tables, reaction->after);

      apsis_form_add (tables->form, "ROWS", " { %u, %u, %d }%s", before, after, reaction->screen,
                      i == 0 ? "," : " } },\n");
    }
}

static void
add_row (Tables *tables, const ApsisHostPlanRow *row)
{
  static const char *const types[] = { "NONE", "TEXT", "NUMBER", "STATE" };
  ApsisForm *form = tables->form;
  const ApsisBinding *binding = row->binding;
  gboolean is_text = binding->type == APSIS_VALUE_TEXT;
  guint first_slot = tables->n_slots, n_inputs = apsis_host_plan_count_inputs (binding);
  guint flags = (binding->appends ? 1 : 0) | (binding->vertical ? 2 : 0) | (binding->host_driven ? 4 : 0)
                | (binding->first_lines != NULL ? 8 : 0);

  add_slots (tables, binding);
  /* Rows without a value share the count at the start of the memory, which stays 0. */
  apsis_form_add (form, "ROWS", "  { %s_WIDGET_%s, %u + %u * sizeof (double), %u, %s, %u, %u, %s, %s, %s,\n",
                  apsis_form_part (form, "PREFIX")->str, apsis_form_upper (form, row->widget->identifier),
                  n_inputs > 0 ? tables->n_memory_bytes : 0, n_inputs > 0 ? tables->n_doubles : 0, binding->depth,
                  types[binding->type], flags, n_inputs, apsis_form_number (form, binding->minimum),
                  apsis_form_number (form, binding->maximum), apsis_form_number (form, binding->initial));
  add_bytes_fields (tables, binding, first_slot);
  add_text_fields (tables, row);
  add_input_fields (tables, binding);
  tables->n_memory_bytes += n_inputs > 0 ? COUNT_BYTES : 0;
  if (is_text)
    tables->n_memory_bytes += binding->depth * (text_capacity (tables, row) + 1);
  else
    tables->n_doubles += binding->depth * n_inputs;
  tables->max_inputs = MAX (tables->max_inputs, n_inputs);
}

static int
compare_rows (gconstpointer a, gconstpointer b)
{
  return (int) (*(ApsisHostPlanRow *const *) a)->widget->index - (int) (*(ApsisHostPlanRow *const *) b)->widget->index;
}

static void
add_rows_and_screens (Tables *tables)
{
  const ApsisHostPlan *plan = tables->plan;
  g_autoptr (GPtrArray) rows = g_ptr_array_new ();
  g_autoptr (GHashTable) places = g_hash_table_new (NULL, NULL);

  g_ptr_array_extend (rows, plan->rows, NULL, NULL);
  g_ptr_array_sort (rows, compare_rows);
  for (guint i = 0; i < rows->len; i++)
    {
      g_hash_table_insert (places, rows->pdata[i], GUINT_TO_POINTER (i));
      add_row (tables, rows->pdata[i]);
    }
  for (guint i = 0; i < plan->screens->len; i++)
    {
      const ApsisHostPlanScreen *screen = plan->screens->pdata[i];

      apsis_form_add (tables->form, "SCREENS", "  { %u, %u, %u, %u }, /* %s */\n", screen->screen->id,
                      add_run (tables, screen->bytes), tables->n_members, screen->rows->len, screen->identifier);
      for (guint k = 0; k < screen->rows->len; k++)
        add_index (
            tables, "MEMBERS", tables->n_members++,
            GPOINTER_TO_UINT (g_hash_table_lookup (places, plan->rows->pdata[g_array_index (screen->rows, guint, k)])));
    }
}

void
apsis_export_fill_c_tables (ApsisForm *form, const ApsisHostPlan *plan)
{
  g_autoptr (GHashTable) runs =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  g_autoptr (GArray) font_starts = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GBytes) nothing = g_bytes_new (NULL, 0);
  Tables tables = {
    .plan = plan,
    .form = form,
    .runs = runs,
    .n_memory_bytes = COUNT_BYTES,
    .unit_size = 1,
    .max_inputs = 1,
    .font_starts = font_starts,
  };
  guint largest;

  add_index (&tables, "STARTS", 0, 0);
  add_new_run (&tables, nothing);
  apsis_form_add (form, "STARTUP", "%u", add_run (&tables, apsis_host_plan_startup (plan)));
  add_fonts (&tables);
  add_rows_and_screens (&tables);

  largest = MAX (tables.n_bytes + tables.n_runs, tables.n_memory_bytes + 8 * tables.n_doubles);
  largest = MAX (largest, MAX (tables.n_members, 256 * plan->fonts->len));
  apsis_form_add (form, "INDEX_TYPE", largest >= G_MAXUINT16 ? "uint32_t" : "uint16_t");
  apsis_form_add (form, "MEMORY_SIZE", "%u + %u * sizeof (double)", tables.n_memory_bytes, tables.n_doubles);
  apsis_form_add (form, "UNIT_SIZE", "%u", tables.unit_size);
  apsis_form_add (form, "MAX_INPUTS", "%u", tables.max_inputs);
}
