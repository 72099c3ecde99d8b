/* Text that never changes. */
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

typedef struct
{
  ApsisTextBlock block;
  ApsisColour background;
} Text;

static void
paint_text (ApsisBuild *build, gconstpointer data)
{
  const Text *text = data;

  apsis_paint_box (build, build->piece->box, 0, 0, text->background);
  apsis_paint_text (build, &text->block);
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisRect *box = &build->piece->box;
  Text text = { .block = apsis_widget_text (build, *box) };
  ApsisRect size;
  int margin;

  text.background = apsis_widget_text_colours (build, &text.block);
  text.block.wrap = box->width > 0 && apsis_node_bool (node, "wrap");
  text.block.spacing = apsis_node_int (node, "line-spacing");
  size = apsis_text_measure (&text.block);
  /* Letters that touch the edge of their own background run into what is around it. */
  margin = apsis_colour_shows (build, text.background) && apsis_colour_pixel (build, text.background) != 0;
  if (box->width == 0)
    text.block.box = apsis_rect (box->x + margin, text.block.box.y, MAX (size.width, 1), text.block.box.height);
  if (box->height == 0)
    text.block.box = apsis_rect (text.block.box.x, box->y + margin, text.block.box.width, MAX (size.height, 1));
  box->width = box->width > 0 ? box->width : text.block.box.width + 2 * margin;
  box->height = box->height > 0 ? box->height : text.block.box.height + 2 * margin;
  apsis_text_check (build, &text.block);
  apsis_paint (build, *box, apsis_widget_bake (node), paint_text, &text);
}

/* clang-format off */
const ApsisKind apsis_text_kind = {
  WIDGET_KIND ("text", N_ ("Text"), N_ ("Words that never change, on one line or several."), .compile = compile,
               .traits = APSIS_WIDGET_WORDS),
  .properties = (const ApsisProperty[]){
    FREE_BOX_PROPERTIES,
    FONT_PROPERTY,
    PROPERTY (TEXT, "text", N_ ("Text"), N_ ("What it says."), IN_TEXT, .flags = APSIS_PROPERTY_MULTILINE),
    ALIGN_PROPERTIES ("top"),
    PROPERTY (BOOL, "wrap", N_ ("Wrap"), N_ ("Breaks lines that are longer than its width."), IN_TEXT,
              .default_number = TRUE),
    PROPERTY (INT, "line-spacing", N_ ("Line spacing"), N_ ("Pixels between two lines."), IN_TEXT, RANGE (0, 255, 1)),
    TEXT_LOOK_PROPERTIES,
    BAKE_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
