/* The problems that lie between the widgets of one screen. */
#include "compiler/scene-checks.h"

#include "compiler/ids.h"
#include "compiler/paint/legibility.h"
#include "compiler/problems.h"

#define HARMLESS_OVERHANG 4

/* What a widget takes up, which no other may. */
typedef struct
{
  const ApsisPiece *piece;
  ApsisPool pool;
  ApsisIdRange ids;
  gboolean conditional; /* so it may take turns with another */
} Claim;

static Claim
make_claim (const ApsisBuild *build, const ApsisPart *part, const ApsisPiece *piece)
{
  int id = piece->binding->id;

  return (Claim){
    .piece = piece,
    .pool = apsis_widget_class (piece->node)->pool,
    .ids = { .first = id, .end = id >= 0 ? id + apsis_widget_count_ids (piece->node, &build->target) : id },
    .conditional = part->conditions != NULL && part->conditions->hiders->len + part->conditions->disablers->len > 0,
  };
}

/* Reports the first thing that is wrong between a widget and one beneath it. */
static gboolean
check_pair (ApsisBuild *build, const Claim *upper, const Claim *lower)
{
  const ApsisBinding *one = upper->piece->binding, *other = lower->piece->binding;
  gboolean together = !upper->conditional && !lower->conditional;
  gboolean same_id =
      upper->pool == lower->pool && MAX (upper->ids.first, lower->ids.first) < MIN (upper->ids.end, lower->ids.end);
  gboolean same_key =
      together && one->input == APSIS_INPUT_KEY && other->input == APSIS_INPUT_KEY && one->input_id == other->input_id;
  /* Two with no name and no id are both called after their place, in which they may take turns. */
  gboolean same_name =
      g_str_equal (one->name, other->name)
      && (together || *apsis_node_name (upper->piece->node) != '\0' || *apsis_node_name (lower->piece->node) != '\0');
  gboolean touches = together && (upper->piece->listens & lower->piece->listens & APSIS_RT_BY_TOUCH) != 0
                     && apsis_rect_overlaps (upper->piece->box, lower->piece->box);
  g_autofree char *name = NULL;

  if (!same_id && !same_key && !same_name && !touches)
    return FALSE;
  name = apsis_describe_node (lower->piece->node);
  if (same_id)
    apsis_report_error (build, "id-taken", _ ("It has the same id as %s. Set one of them to −1."), name);
  else if (same_key)
    apsis_report_error (
        build, "overlap",
        _ ("It binds the same key, “%s”, as %s on screen “%s”. Keep one of them, or choose another key."),
        apsis_model_get_key (build->target.model, one->input_id)->name, name,
        apsis_node_name (apsis_build_find_home (build, lower->piece->node)));
  else if (same_name)
    apsis_report_error (build, "name-taken", _ ("It has the same name as %s. Rename one of them."), name);
  else
    apsis_report_warning (build, "overlap",
                          _ ("It overlaps %s, and only one of them will answer a touch. Move them apart."), name);
  return TRUE;
}

/* Artwork that is dragged to an edge often ends a little past it, and loses nothing that anybody would read or touch.
 */
static void
check_place (ApsisBuild *build, const ApsisPiece *piece)
{
  ApsisRect box = piece->box;
  gboolean is_artwork = piece->binding == NULL && !apsis_widget_is (piece->node, APSIS_WIDGET_WORDS)
                        && apsis_rect_overlaps (build->screen, box);

  if (!apsis_rect_covers (apsis_rect_inset (build->screen, is_artwork ? -HARMLESS_OVERHANG : 0), box))
    apsis_report_warning (build, "off-screen",
                          apsis_rect_overlaps (build->screen, box)
                              ? _ ("It reaches past the edge of the %d × %d screen. Move it, or make it smaller.")
                              : _ ("It lies outside the %d × %d screen. Move it back, or delete it."),
                          build->screen.width, build->screen.height);
}

static void
check_background (ApsisBuild *build)
{
  g_autoptr (GPtrArray) layers = apsis_screen_layers (build->project, build->scene->node);

  build->node = build->scene->node;
  if (apsis_build_follow (build, build->node, "background-screen", "screens") != NULL
      && apsis_node_child_named (build->project, "screens", apsis_node_text (layers->pdata[0], "background-screen"))
             != NULL)
    apsis_report_error (build, "loop",
                        _ ("Its background screens lie on each other in a circle. Take one of them out."));
}

void
apsis_check_scene (ApsisBuild *build)
{
  g_autoptr (GArray) claims = g_array_new (FALSE, FALSE, sizeof (Claim));

  for (guint i = 0; i < build->scene->pieces->len; i++)
    {
      const ApsisPiece *piece = build->scene->pieces->pdata[i];
      Claim claim;

      build->node = piece->node;
      check_place (build, piece);
      if (piece->binding == NULL)
        continue;
      claim = make_claim (build, build->scene->parts->pdata[i], piece);
      for (guint j = 0; j < claims->len && !check_pair (build, &claim, &g_array_index (claims, Claim, j)); j++)
        continue;
      g_array_append_val (claims, claim);
    }
  apsis_check_legibility (build);
  check_background (build);
}
