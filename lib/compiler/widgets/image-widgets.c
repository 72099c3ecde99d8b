/* Pictures: plain, as a 9-slice, and animated. */
#include "compiler/store.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"
#include "formats/bitmap.h"

/* So that one with no picture can still be seen and selected. */
#define EMPTY_SIZE 24

typedef struct
{
  const ApsisNode *node;
  ApsisImage *image;
  guint frame;
} Shown;

static void
paint_picture (ApsisBuild *build, gconstpointer data)
{
  const Shown *shown = data;

  apsis_paint_image (build, build->piece->box, shown->image, shown->frame, shown->node);
}

/* Also settles the widget's box. */
static ApsisImage *
load (ApsisBuild *build, const ApsisNode *source, gboolean sliced)
{
  ApsisRect *box = &build->piece->box;
  gboolean scaled = !apsis_rect_is_empty (apsis_assets_measure_image (build->assets, source));
  ApsisImage *image = apsis_build_image (build, source, scaled ? box->width : 0, scaled ? box->height : 0);

  if (image != NULL && sliced && !image->has_slices)
    apsis_report_warning (build, "unfinished",
                          _ ("Its picture has no slices, so all of it is stretched. Set them on the Assets page."));
  if (image != NULL && !scaled && !image->has_slices && (box->width > 0 || box->height > 0))
    {
      apsis_image_unref (image);
      image = apsis_build_image (build, source, box->width, box->height);
    }
  box->width = box->width > 0 ? box->width : image != NULL ? image->width : EMPTY_SIZE;
  box->height = box->height > 0 ? box->height : image != NULL ? image->height : EMPTY_SIZE;
  return image;
}

/* A colour that is asked for makes a shape of any picture with transparency. */
static void
colour_picture (ApsisBuild *build, const ApsisNode *source, ApsisImage **image)
{
  ApsisColour colour = apsis_colour (build->piece->node, "colour");

  if ((*image)->is_shape || !apsis_colour_shows (build, colour))
    apsis_colour_shape (build, image, build->piece->box, colour);
  else if ((*image)->frames[0].mask != NULL && !apsis_node_is_set (source, "tint"))
    apsis_tint_image (build, image, colour);
  else
    apsis_report_warning (build, "unsupported",
                          _ ("Its picture is not a shape on transparency, so “Colour” has no effect."));
}

static void
compile_picture (ApsisBuild *build, const ApsisNode *node)
{
  const ApsisNode *source = apsis_widget_needs_image (build);
  g_autoptr (ApsisImage) image = load (build, source, apsis_node_kind (node) == &apsis_nine_slice_kind);

  if (image != NULL && apsis_node_has (node, "colour"))
    colour_picture (build, source, &image);
  if (image != NULL)
    apsis_paint (build, build->piece->box, APSIS_BAKE_AUTO, paint_picture, &(Shown){ .node = source, .image = image });
}

static int
show_glk_animation (ApsisBuild *build, int id, int file, const char *path, ApsisRect box)
{
  if (apsis_animations_show_by_file (build))
    {
      apsis_glk_display_animation_without_file (apsis_out (build), file, box.x, box.y);
      return file;
    }
  apsis_glk_display_animation (apsis_out (build), id, file, box.x, box.y);
  return id;
}

static int
show_gtt_animation (ApsisBuild *build, int id, int file, const char *path, ApsisRect box)
{
  apsis_gtt_load_animation (apsis_out (build), id, path);
  /* Sources disagree about the order of the first two, which does not matter while they are one number. */
  apsis_gtt_set_up_animation (apsis_writer (build->commands, build->out), id, id, box.x, box.y);
  apsis_gtt_set_animation_state (apsis_out (build), id, 0);
  return id;
}

static const struct
{
  int (*show) (ApsisBuild *build, int id, int file, const char *path, ApsisRect box);
} ways[] = {
  [APSIS_DIALECT_GLK] = { .show = show_glk_animation },
  [APSIS_DIALECT_GTT] = { .show = show_gtt_animation },
};

/* Frames are drawn on top of each other, so each is baked with what lies beneath. Returns the id that it plays under.
 */
static int
emit_animation (ApsisBuild *build, int id, Shown shown)
{
  ApsisRect box = apsis_rect_intersect (build->piece->box, build->screen);
  g_autoptr (GArray) frames = apsis_frames_new ();
  const char *path = NULL;
  int file;

  for (; shown.frame < shown.image->n_frames; shown.frame++)
    g_array_append_vals (frames,
                         &(ApsisFrame){ .surface = apsis_bake (build, box, paint_picture, &shown, NULL),
                                        .milliseconds = shown.image->frames[shown.frame].milliseconds },
                         1);
  file = build->dialect->artwork->store_animation (build, frames, shown.node, &path);
  return file >= 0 ? ways[build->dialect->id].show (build, id, file, path, box) : -1;
}

static void
compile_animation (ApsisBuild *build, const ApsisNode *node)
{
  const ApsisNode *source = apsis_widget_needs_image (build);
  g_autoptr (ApsisImage) image = load (build, source, FALSE);
  Shown shown = { .node = source };
  ApsisBinding *binding;
  int id;

  apsis_colour_shape (build, &image, build->piece->box, 0);
  shown.image = image;

  if (image == NULL || !apsis_rect_overlaps (build->piece->box, build->screen))
    return;
  id = apsis_build_needs (build, APSIS_CMD_START_STOP_ANIMATION, APSIS_SEVERITY_WARNING,
                          _ ("Only its first frame is shown."))
           ? apsis_widget_id (build)
           : -1;
  id = id >= 0 ? emit_animation (build, id, shown) : -1;
  if (id < 0)
    apsis_paint (build, build->piece->box, APSIS_BAKE_AUTO, paint_picture, &shown);
  /* Also one that stands still has its states, so that a host program suits every display. */
  binding = apsis_bind (build, APSIS_VALUE_STATE, id);
  binding->state_names = g_strsplit ("stopped playing", " ", -1);
  binding->initial = apsis_node_bool (node, "playing");
  for (int running = 0; running < 2; running++)
    {
      GBytes *state = NULL;

      apsis_template_begin (build);
      if (id >= 0)
        apsis_cmd_start_stop_animation (apsis_out (build), id, running);
      apsis_template_end (build, &state);
      g_ptr_array_add (binding->states, state);
    }
  binding->pause = g_bytes_ref (binding->states->pdata[FALSE]);
  binding->removal = g_bytes_ref (binding->pause);
}

static void
declare_animation (const ApsisNode *node, ApsisDeclaration *declaration)
{
  declaration->variable->type = APSIS_VARIABLE_BOOLEAN;
  declaration->variable->choices = g_strsplit ("stopped playing", " ", -1);
  apsis_declaration_set_start (declaration, declaration->variable->choices[apsis_node_bool (node, "playing")]);
}

/* clang-format off */
#define PICTURE_PROPERTY IMAGE_PROPERTY ("image", N_ ("Picture"), N_ ("One of the project’s pictures."))

const ApsisKind apsis_picture_kind = {
  WIDGET_KIND ("image", N_ ("Image"), N_ ("A picture, at its own size or scaled."), .compile = compile_picture,
               .traits = APSIS_WIDGET_PICTURE),
  .properties = (const ApsisProperty[]){ 
    FREE_BOX_PROPERTIES,
    PICTURE_PROPERTY,
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of an icon. With none, one that shows on what lies beneath."), "none",
                     CLEAR),
    END_WIDGET,
  },
};

const ApsisKind apsis_nine_slice_kind = {
  WIDGET_KIND ("nine-slice", N_ ("9-slice"), N_ ("A picture that keeps its corners at any size."),
               .compile = compile_picture, .colour = "{'width': <120>, 'height': <72>}",
               .traits = APSIS_WIDGET_PICTURE),
  .properties = (const ApsisProperty[]){ BOX_PROPERTIES (48, 24), PICTURE_PROPERTY, END_WIDGET },
};

const ApsisKind apsis_animation_kind = {
  WIDGET_KIND ("animation", N_ ("Animation"), N_ ("The frames of a picture, played by the display."),
               .compile = compile_animation,
               .declare = declare_animation, .shows = SHOWS (BOOLEAN), .pool = APSIS_POOL_ANIMATIONS, .needs = APSIS_CAN_SCRIPTS, .named = TRUE,
               .traits = APSIS_WIDGET_PICTURE | APSIS_WIDGET_ANIMATED),
  .properties = (const ApsisProperty[]){
    FREE_BOX_PROPERTIES,
    PICTURE_PROPERTY,
    VARIABLE_PROPERTIES,
    PROPERTY (BOOL, "playing", N_ ("Playing"), N_ ("Whether it runs when the screen appears."), IN_VALUE,
              .default_number = TRUE),
    ID_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
