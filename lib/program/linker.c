/* Laying a program's code out as an image. */
#include "program/linker.h"

#include "base/error.h"
#include "base/i18n.h"
#include "program/packing.h"

#define LARGEST_IMAGE (APSIS_RT_GIVEN - 1)
/* What a call leaves on the stack to come back by. */
#define RETURN_PLACES 2

typedef struct
{
  gboolean visited;
  guint twin; /* the index of the code that is stored in its place, which may be its own */
  guint stack, address;
} Entry;

typedef struct
{
  ApsisCodes *codes;
  Entry *entries;
  GHashTable *known; /* tokens to the index of the first code that has them */
  GPtrArray *kept;
  guint word, largest_word;
} Linker;

static ApsisTokenType
type_of (ApsisToken token)
{
  return token >> 24;
}

static guint
number_of (ApsisToken token)
{
  return token & 0xFFFFFF;
}

static gboolean
refers (ApsisToken token)
{
  return type_of (token) == APSIS_TOKEN_ADDRESS || type_of (token) == APSIS_TOKEN_CALLEE;
}

/* Code is compared once all that it refers to has been, so that equal trees come out as one. */
static void
visit (Linker *linker, ApsisCode *code, gboolean may_merge)
{
  Entry *entry = &linker->entries[code->index];
  g_autoptr (GBytes) key = NULL;
  guint called = 0;
  gpointer twin;

  if (entry->visited)
    return;
  *entry = (Entry){ .visited = TRUE, .twin = code->index };
  apsis_code_finish (code);
  if (code->is_routine)
    apsis_code_pack (code);
  for (guint i = 0; i < code->tokens->len; i++)
    {
      ApsisToken *token = &g_array_index (code->tokens, ApsisToken, i);
      ApsisTokenType type = type_of (*token);

      if (type == APSIS_TOKEN_FRAME)
        *token = APSIS_TOKEN (FRAME, code->frame);
      else if (type == APSIS_TOKEN_WORD)
        linker->largest_word = MAX (linker->largest_word, number_of (*token));
      if (!refers (*token))
        continue;
      visit (linker, linker->codes->all->pdata[number_of (*token)], TRUE);
      if (type == APSIS_TOKEN_CALLEE || !code->is_routine)
        called = MAX (called, linker->entries[number_of (*token)].stack);
      *token = (ApsisToken) type << 24 | linker->entries[number_of (*token)].twin;
    }
  /* A routine's frame holds its arguments. */
  if (code->held > 0)
    entry->stack = code->frame + MAX (code->depth + RETURN_PLACES - 1, code->held - 1 + RETURN_PLACES + called);
  else
    entry->stack = code->frame + code->depth + called;
  entry->stack = MAX (entry->stack, (guint) code->is_routine);
  key = g_bytes_new_static (code->tokens->data, code->tokens->len * sizeof (ApsisToken));
  if (may_merge && g_hash_table_lookup_extended (linker->known, key, NULL, &twin))
    {
      entry->twin = GPOINTER_TO_UINT (twin);
      return;
    }
  g_hash_table_insert (linker->known, g_steal_pointer (&key), GUINT_TO_POINTER (code->index));
  if (may_merge)
    g_ptr_array_add (linker->kept, code);
}

static int
compare_codes (gconstpointer a, gconstpointer b)
{
  const ApsisCode *one = *(ApsisCode *const *) a, *other = *(ApsisCode *const *) b;

  for (guint i = 0; i < MIN (one->tokens->len, other->tokens->len); i++)
    {
      ApsisToken mine = g_array_index (one->tokens, ApsisToken, i), its = g_array_index (other->tokens, ApsisToken, i);

      if (mine != its && (type_of (mine) != type_of (its) || !refers (mine)))
        return mine < its ? -1 : 1;
    }
  return (int) one->tokens->len - (int) other->tokens->len;
}

static guint
size_of_count (guint count)
{
  return (g_bit_storage (count) + 6) / 7;
}

/* Fills in @ends, where each token of @code ends, and @labels; and returns its size. A jump starts as short as can be,
 * and grows if its distance needs it, which may lengthen others. */
static guint
measure (const Linker *linker, const ApsisCode *code, guint *ends, guint *labels)
{
  const ApsisToken *tokens = (const ApsisToken *) code->tokens->data;
  guint size = 0, count = code->tokens->len;
  gboolean grown = code->n_labels > 0;

  for (guint i = 0; i < count; i++)
    {
      ApsisTokenType type = type_of (tokens[i]);

      if (type == APSIS_TOKEN_FRAME)
        size += number_of (tokens[i]) > 0 ? 2 : 0;
      else if (type == APSIS_TOKEN_LABEL)
        labels[number_of (tokens[i])] = i;
      else
        size += type == APSIS_TOKEN_BYTE || type == APSIS_TOKEN_TARGET ? 1 : linker->word;
      ends[i] = size;
    }
  while (grown)
    {
      grown = FALSE;
      for (guint i = 1; i < count; i++)
        if (type_of (tokens[i]) == APSIS_TOKEN_TARGET
            && size_of_count (ABS ((int) ends[labels[number_of (tokens[i])]] - (int) ends[i])) > ends[i] - ends[i - 1])
          {
            for (guint j = i; j < count; j++)
              ends[j]++;
            size++;
            grown = TRUE;
          }
    }
  return size;
}

static void
write_code (const Linker *linker, const ApsisCode *code, const guint *ends, const guint *labels, guint8 *out)
{
  for (guint i = 0, at = 0; i < code->tokens->len; i++)
    {
      ApsisToken token = g_array_index (code->tokens, ApsisToken, i);
      gboolean is_count = type_of (token) == APSIS_TOKEN_TARGET;
      guint number = number_of (token);

      if (type_of (token) == APSIS_TOKEN_FRAME)
        number = APSIS_RT_OP_LOCALS | number << 8;
      else if (is_count)
        number = ABS ((int) ends[labels[number]] - (int) ends[i]);
      else if (refers (token))
        number = linker->entries[number].address;
      for (; at < ends[i]; at++, number >>= is_count ? 7 : 8)
        out[at] = (guint8) (is_count && at + 1 < ends[i] ? number | 128 : number);
    }
}

/* Gives each code its address, and returns the image's size. With an @image, the addresses must be settled. */
static gsize
lay_out (Linker *linker, guint8 *image)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (guint));
  gsize size = 1;

  for (guint i = 0; i < linker->kept->len; i++)
    {
      const ApsisCode *code = linker->kept->pdata[i];
      guint *ends = (guint *) g_array_set_size (places, code->tokens->len + code->n_labels + 1)->data;
      guint *labels = ends + code->tokens->len, own = measure (linker, code, ends, labels);

      linker->entries[code->index].address = size;
      if (image != NULL)
        write_code (linker, code, ends, labels, image + size);
      size += own;
    }
  return size;
}

static gboolean
fits_the_stack (const Linker *linker)
{
  for (guint i = 0; i < linker->codes->all->len; i++)
    if (linker->entries[i].stack >= APSIS_RT_STACK)
      return FALSE;
  return !linker->codes->too_long;
}

GBytes *
apsis_codes_link (ApsisCodes *codes, const GPtrArray *roots, ApsisRtAddress *addresses, GError **error)
{
  g_autofree Entry *entries = g_new0 (Entry, codes->all->len);
  g_autoptr (GHashTable) known =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();
  Linker linker = { .codes = codes, .entries = entries, .known = known, .kept = kept, .word = 2 };
  guint8 *image;
  gsize size;

  for (guint i = 0; i < roots->len; i++)
    if (roots->pdata[i] != NULL)
      visit (&linker, roots->pdata[i], i > 0);
  if (!fits_the_stack (&linker))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("An expression is too long for the host code. Make it simpler."));
  /* With like code side by side, the image packs better. */
  g_ptr_array_sort (kept, compare_codes);
  g_ptr_array_insert (kept, 0, roots->pdata[0]);
  size = lay_out (&linker, NULL);
  if (MAX (MAX (size, linker.largest_word), MAX (codes->n_bytes, codes->n_numbers)) > G_MAXUINT16)
    {
      linker.word = 3;
      size = lay_out (&linker, NULL);
    }
  if (MAX (size, codes->n_bytes) > LARGEST_IMAGE)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("The host code would take more than 8 MB. Use fewer widgets."));
  image = g_malloc (size);
  image[0] = linker.word;
  lay_out (&linker, image);
  for (guint i = 0; i < roots->len; i++)
    addresses[i] = roots->pdata[i] != NULL ? entries[entries[((ApsisCode *) roots->pdata[i])->index].twin].address : 0;
  return g_bytes_new_take (image, size);
}
