/* Where a GLK's made files sit among the ids. From the top: two banks for the controls of even and of odd screens, or
 * one in 16 KB; then files that go by a hash; and among scripts, last, the backdrops. */
#include "compiler/glk/glk-seats.h"

#include "compiler/piece.h"
#include "compiler/widget-class.h"

#define BANK 64
#define LARGE_HASHED 384
#define SMALL_HASHED 48

static guint
count_banks (const ApsisBuild *build)
{
  return apsis_build_can (build, APSIS_CAN_IMAGE_16K) ? 1 : 2;
}

static ApsisSeat
seat_in_bank (const ApsisBuild *build, guint id, guint which)
{
  guint place = (2 * id + which) % BANK, banks = count_banks (build);

  return (ApsisSeat){ .first = BANK * (build->scene->result->id % banks) + place, .second = BANK * banks + place };
}

ApsisSeat
apsis_control_seat (const ApsisBuild *build, guint which)
{
  return seat_in_bank (build, build->piece->binding->input_id, which);
}

ApsisSeat
apsis_backdrop_seat (const ApsisBundleScreen *screen)
{
  guint place = 3 * BANK + screen->id % (BANK / 2);

  return (ApsisSeat){ .first = place, .second = place };
}

ApsisSeat
apsis_editor_seat (void)
{
  return (ApsisSeat){ .first = 3 * BANK + BANK / 4, .second = 3 * BANK + BANK / 4 };
}

/* A picture keeps its seat when its pixels change, so that it replaces the old one. */
static guint
hash_widget (const ApsisBuild *build, const ApsisNode *node)
{
  gboolean named = apsis_node_has (node, "name") && *apsis_node_name (node) != '\0';
  g_autofree char *key = g_strdup_printf ("%u %s %d %d", build->scene->result->id,
                                          named ? apsis_node_name (node) : apsis_node_kind (node)->name,
                                          named ? 0 : build->piece->box.x, named ? 0 : build->piece->box.y);

  return g_str_hash (key) * 2654435761U >> 8;
}

ApsisSeat
apsis_file_seat (const ApsisBuild *build, ApsisFileType type, const char *digest)
{
  const ApsisNode *node = build->piece != NULL && build->scene != NULL ? build->piece->node : NULL;
  gboolean picture = type == APSIS_FILE_BITMAP || type == APSIS_FILE_NINE_SLICE;
  guint banks = count_banks (build), range = !picture ? BANK : banks == 1 ? SMALL_HASHED : LARGE_HASHED;
  guint place = BANK * banks + (picture && node != NULL ? hash_widget (build, node) : g_str_hash (digest)) % range;

  /* There are few of these, and some firmware has few ids for them. */
  if (type == APSIS_FILE_FONT || type == APSIS_FILE_ANIMATION)
    return (ApsisSeat){ 0 };
  if (picture && node != NULL && apsis_node_has_role (node, "widget")
      && apsis_widget_class (node)->pool == APSIS_POOL_REGIONS && apsis_node_int (node, "id") >= 0)
    {
      guint first = seat_in_bank (build, apsis_node_int (node, "id"), 0).first;

      return (ApsisSeat){ .first = first, .second = first + 1 };
    }
  return (ApsisSeat){ .first = place, .second = place };
}
