/* Filling and reading tables. */
#include "program/table.h"

#include "base/writing.h"

ApsisCode *
apsis_table_new (ApsisCodes *codes)
{
  ApsisCode *code = g_new (ApsisCode, 1);

  *code = (ApsisCode){ .codes = codes,
                       .index = codes->all->len,
                       .tokens = g_array_new (FALSE, FALSE, sizeof (ApsisToken)) };
  g_ptr_array_add (codes->all, code);
  return code;
}

void
apsis_table_add_byte (ApsisCode *table, guint8 byte)
{
  g_array_append_vals (table->tokens, &(ApsisToken){ byte }, 1);
}

void
apsis_table_add_count (ApsisCode *table, guint32 count)
{
  for (; count > 127; count >>= 7)
    apsis_table_add_byte (table, 128 | (count & 127));
  apsis_table_add_byte (table, count);
}

void
apsis_table_add_box (ApsisCode *table, ApsisRect box)
{
  const int sides[] = { box.x, box.y, box.width, box.height };

  for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
    apsis_table_add_count (table, MAX (sides[i], 0));
}

void
apsis_table_add_word (ApsisCode *table, guint32 word)
{
  g_array_append_vals (table->tokens, &(ApsisToken){ APSIS_TOKEN (WORD, MIN (word, 0xFFFFFF)) }, 1);
}

void
apsis_table_add_address (ApsisCode *table, const ApsisCode *code)
{
  g_array_append_vals (table->tokens,
                       &(ApsisToken){ code != NULL ? APSIS_TOKEN (ADDRESS, code->index) : APSIS_TOKEN (WORD, 0) }, 1);
}

static ApsisTerm
read_table (guint8 op, const ApsisCode *table, ApsisTerm index)
{
  ApsisTerm term = apsis_term_apply (APSIS_RT_OP_AT, &index, 1);

  apsis_term_append (&term, op);
  apsis_term_append (&term, APSIS_TOKEN (ADDRESS, table->index));
  return term;
}

ApsisTerm
apsis_table_byte (const ApsisCode *table, ApsisTerm index)
{
  return read_table (APSIS_RT_OP_TABLE_BYTE, table, index);
}

ApsisTerm
apsis_table_word (const ApsisCode *table, ApsisTerm index)
{
  return read_table (APSIS_RT_OP_TABLE_WORD, table, index);
}

static ApsisCode *
write_text (ApsisCodes *codes, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text != NULL ? text : "", -1);
  g_autofree char *composed = apsis_text_compose (valid);
  ApsisCode *table = apsis_table_new (codes);

  apsis_table_add_byte (table, text != NULL ? APSIS_RT_TEXT_WHOLE : APSIS_RT_TEXT_UNKNOWN);
  for (const char *at = composed; *at != '\0'; at = g_utf8_next_char (at))
    for (const char *byte = at; byte < g_utf8_next_char (at) && !g_unichar_iscntrl (g_utf8_get_char (at)); byte++)
      apsis_table_add_byte (table, (guint8) *byte);
  apsis_table_add_byte (table, 0);
  return table;
}

ApsisCode *
apsis_table_for_text (ApsisCodes *codes, const char *text)
{
  if (text == NULL)
    return write_text (codes, NULL);
  if (!g_hash_table_contains (codes->texts, text))
    g_hash_table_insert (codes->texts, g_strdup (text), write_text (codes, text));
  return g_hash_table_lookup (codes->texts, text);
}
