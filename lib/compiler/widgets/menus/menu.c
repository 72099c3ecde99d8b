/* A menu, and the kind of its items. */
#include "compiler/values/expression.h"
#include "compiler/widgets/menus/menu-drawing.h"
#include "compiler/widgets/menus/menu-input.h"
#include "compiler/widgets/menus/menu-state.h"
#include "compiler/widgets/menus/signs.h"
#include "compiler/widgets/menus/stepping.h"
#include "compiler/widgets/widget-list.h"

/* By keys, a submenu has a heading only if there are so many slots. */
#define SLOTS_FOR_HEADING 3
/* Of a new one. */
#define FIRST_ITEMS 3

static void
report_item (ApsisBuild *build, ApsisSeverity severity, const char *code, const ApsisNode *item, const char *message)
{
  g_autofree char *subject = apsis_describe_node (item);

  apsis_report (build, severity, code, "%s: %s", subject, message);
}

static void
check_item (ApsisBuild *build, const ApsisMenuItem *item)
{
  static const char *const conditions[] = { "visible-if", "enabled-if" };
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (conditions); i++)
    if (apsis_node_is_set (item->node, conditions[i])
        && !apsis_check_expression (build->scope, apsis_node_text (item->node, conditions[i]), NULL, &error))
      {
        report_item (build, APSIS_SEVERITY_ERROR, "expression", item->node, error->message);
        g_clear_error (&error);
      }
  if (!apsis_node_is_set (item->node, "variable") || item->type >= APSIS_MENU_READ_OUT)
    return;
  if (item->type == APSIS_MENU_SUBMENU)
    report_item (build, APSIS_SEVERITY_ERROR, "value", item->node,
                 _ ("It has both a variable and items of its own. Take one of them away."));
  else if (!apsis_check_reference (build->scope, apsis_node_text (item->node, "variable"), FALSE, &error))
    report_item (build, APSIS_SEVERITY_ERROR, "expression", item->node, error->message);
  else
    report_item (build, APSIS_SEVERITY_ERROR, "expression", item->node,
                 _ ("A menu cannot show the history of a chart or a text window."));
}

static const char *
text_of (const ApsisMenu *menu, guint index)
{
  return apsis_node_text (apsis_menu_item (menu, index)->node, index > 0 ? "text" : "title");
}

static char *
gather_text (const ApsisMenu *menu, ApsisScope *scope)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < menu->items->len; i++)
    {
      g_string_append (text, text_of (menu, i));
      if (apsis_menu_item (menu, i)->type >= APSIS_MENU_READ_OUT)
        apsis_variable_append_text (apsis_menu_item_variable (scope, apsis_menu_item (menu, i)->node), text);
    }
  return g_string_free (text, FALSE);
}

/* The start of @text, and a mark that it is cut. */
static char *
shorten (const ApsisMeasures *measures, const char *text, int room)
{
  const char *mark = apsis_measures_find (measures, 0x2026) != NULL ? "…" : "..", *end = text;
  int width = apsis_measures_width (measures, mark);

  for (; *end != '\0'; end = g_utf8_next_char (end))
    {
      const ApsisGlyphWidth *glyph = apsis_measures_find (measures, g_utf8_get_char (end));

      width += glyph != NULL ? (int) glyph->width : 0;
      if (width > room)
        break;
    }
  return g_strdup_printf ("%.*s%s", (int) (end - text), text, mark);
}

/* A value has room before the text has, of which a quarter of the row is kept. */
static void
share_row (ApsisBuild *build, const ApsisMenu *menu, guint index)
{
  const ApsisMeasures *measures = menu->rows.pens.measures;
  ApsisMenuItem *item = apsis_menu_item (menu, index);
  const char *text = text_of (menu, index);
  int room = menu->right - menu->rows.box.x - menu->rows.padding, width = apsis_measures_width (measures, text);

  if (item->type >= APSIS_MENU_READ_OUT)
    {
      const ApsisVariable *variable = apsis_menu_item_variable (build->scope, item->node);
      gboolean exact;
      int needed = apsis_variable_width (variable, measures, &exact);

      room -= 2 * menu->rows.padding;
      item->room = MAX (MIN (exact ? needed : MAX (needed, room - width), room - MIN (width, room / 4)), 1);
      apsis_check_room (build, variable, measures, item->room);
      room -= item->room;
    }
  item->label = width <= room ? g_strdup (text) : shorten (measures, text, room);
  if (width > room)
    apsis_report_warning (build, "clipped-text",
                          _ ("“%s” has no room to show in full. Make it wider, or the text shorter."), text);
}

static void
keep_signs (ApsisBuild *build, ApsisMenu *menu)
{
  static const ApsisSign signs[APSIS_N_PENS] = {
    [APSIS_PEN_PLAIN] = APSIS_SIGN_RIGHT,     [APSIS_PEN_CURSOR] = APSIS_SIGN_RIGHT,
    [APSIS_PEN_DIM] = APSIS_SIGN_LOCK,        [APSIS_PEN_DIM_CURSOR] = APSIS_SIGN_LOCK,
    [APSIS_PEN_EDITING] = APSIS_SIGN_UP_DOWN, [APSIS_PEN_HEADING] = APSIS_SIGN_LEFT,
  };
  const ApsisRows *rows = &menu->rows;
  gboolean opens = apsis_menu_has (menu, APSIS_MENU_SUBMENU), edits = apsis_menu_has (menu, APSIS_MENU_STEPPED);
  gboolean locks = FALSE, live = !build->piece->disabled;

  for (guint i = 1; i < menu->items->len; i++)
    locks |= apsis_node_is_set (apsis_menu_item (menu, i)->node, "enabled-if");
  for (ApsisPen pen = 0; pen < APSIS_N_PENS; pen++)
    if ((pen <= APSIS_PEN_CURSOR && opens && live) || (pen == APSIS_PEN_DIM && (locks || !live))
        || (pen == APSIS_PEN_DIM_CURSOR && locks && live) || (pen == APSIS_PEN_EDITING && edits && live)
        || (pen == APSIS_PEN_HEADING && menu->headed))
      menu->signs[pen] = apsis_keep_sign (build, &rows->pens, signs[pen], pen, rows->sign_size);
  menu->right = rows->box.x + rows->box.width - rows->padding;
  if (opens || edits || locks || (build->conditions != NULL && build->conditions->disablers->len > 0))
    {
      menu->sign_x = menu->right - rows->sign_size + rows->padding / 3;
      menu->right = menu->sign_x - rows->padding;
    }
  if (live)
    apsis_pens_keep_highlights (&menu->rows.pens, build, locks ? 2 : 1);
}

/* With their headings. */
static guint
count_longest (const ApsisMenu *menu)
{
  guint most = 0;

  for (guint i = 0; i < menu->items->len; i++)
    if (apsis_menu_item (menu, i)->n_children > 0)
      most = MAX (most, apsis_menu_item (menu, i)->n_children + (i > 0 || menu->titled));
  return most;
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisMenu *menu = apsis_menu_new (node, build->scope, &build->target);
  g_autofree char *text = gather_text (menu, build->scope);
  gboolean opens = apsis_menu_has (menu, APSIS_MENU_SUBMENU);
  /* A finger leaves a submenu by its heading. */
  gboolean needs_heading = menu->titled || (opens && apsis_build_can (build, APSIS_CAN_TOUCH));

  build->piece->data = menu;
  build->piece->free_data = (GDestroyNotify) apsis_menu_free;
  if (menu->items->len - 1 > APSIS_MAX_MENU_ITEMS)
    {
      apsis_report_error (build, "value",
                          _ ("It has %u items, and a menu holds %d. Move some to a menu on another screen."),
                          menu->items->len - 1, APSIS_MAX_MENU_ITEMS);
      return;
    }
  if (menu->items->len == 1)
    apsis_report_warning (build, "unfinished", _ ("It has no items yet. Add some."));
  for (guint i = 1; i < menu->items->len; i++)
    check_item (build, apsis_menu_item (menu, i));
  if (!apsis_rows_init (&menu->rows, build, text, needs_heading ? 2 : 1, count_longest (menu)))
    return;
  menu->headed = opens && (needs_heading || menu->rows.slots >= SLOTS_FOR_HEADING);
  keep_signs (build, menu);
  for (guint i = 0; i < menu->items->len; i++)
    share_row (build, menu, i);
  apsis_rows_add_areas (&menu->rows, build, apsis_menu_splits_rows (menu, build) ? 2 : 1);
}

static void
list_edits (const ApsisNode *widget, ApsisScope *scope, const ApsisTarget *target, GPtrArray *nodes)
{
  g_autoptr (ApsisMenu) menu = apsis_menu_new (widget, scope, target);

  for (guint i = 1; i < menu->items->len; i++)
    if (apsis_menu_item_opens_editor (apsis_menu_item (menu, i), target))
      g_ptr_array_add (nodes, (gpointer) apsis_menu_item (menu, i)->node);
}

static gboolean
offers (const ApsisNode *item, const ApsisProperty *property, const ApsisTarget *target)
{
  if (g_str_equal (property->name, "variable"))
    return apsis_node_count (item, "items") == 0 || apsis_node_is_set (item, "variable");
  return !(g_str_equal (property->name, "read-only") || g_str_equal (property->name, "editor"))
         || apsis_node_is_set (item, "variable");
}

static const ApsisFamily item_family;

static void
furnish (ApsisNode **widget)
{
  for (int number = 1; number <= FIRST_ITEMS; number++)
    {
      g_autoptr (ApsisNode) item = apsis_node_new (item_family.kinds[0]);
      g_autofree char *text = g_strdup_printf (_ ("Item %d"), number);

      apsis_node_set_text (&item, "text", text);
      apsis_node_insert (widget, "items", -1, item);
    }
}

/* clang-format off */
#define ITEMS_PROPERTY(sentence) \
  PROPERTY (LIST, "items", N_ ("Items"), sentence, .family = &item_family, .maximum = APSIS_MAX_MENU_ITEMS)

static const ApsisKind item_kind = {
  .name = "menu-item", .role = "menu-item", .label = N_ ("Menu item"), .format = 2, .offers = offers,
  .help = N_ ("A row of a menu: an action, a value or a submenu."), .behaviour = &(const ApsisWidgetClass){ 0 },
  .properties = (const ApsisProperty[]){
    PROPERTY (TEXT, "text", N_ ("Text"), N_ ("What it says."), .flags = 0),
    PROPERTY (TEXT, "name", N_ ("Name"), N_ ("With one, the host hears that it is chosen, as it hears a button."),
              .flags = 0),
    EXPRESSION_PROPERTY ("variable", N_ ("Variable"), N_ ("What it shows, and lets the operator change."), IN_VALUE),
    PROPERTY (BOOL, "read-only", N_ ("Read-out"), N_ ("It only shows its variable."), IN_VALUE),
    PROPERTY (BOOL, "editor", N_ ("Opens an editor"), N_ ("Keys open an editor, and do not step the value in its row."),
              IN_VALUE, .needs = APSIS_CAN_KEYPAD),
    ACTIONS_PROPERTY ("on-select", N_ ("On select"), N_ ("What happens when it is chosen, or its new value is accepted.")),
    EXPRESSION_PROPERTY ("visible-if", N_ ("Visible if"), N_ ("It is there only while this holds."), IN_CONDITIONS),
    EXPRESSION_PROPERTY ("enabled-if", N_ ("Enabled if"), N_ ("It can be chosen only while this holds."), IN_CONDITIONS),
    ITEMS_PROPERTY (N_ ("With any, it opens a submenu.")),
    END_PROPERTIES,
  },
};
static const ApsisFamily item_family = APSIS_SINGLE_FAMILY ("menu-item", item_kind);

const ApsisKind apsis_menu_kind = {
  WIDGET_KIND ("menu", N_ ("Menu"), N_ ("Rows of actions, values and submenus, worked by keys or by touch."),
               .compile = compile, .draw = apsis_menu_draw, .answer = apsis_menu_answer, .steer = apsis_menu_steer,
               .list_edits = list_edits, .traits = APSIS_WIDGET_CONTROL | APSIS_WIDGET_REPEATS, .named = TRUE,
               .colour = "{'width': <280>, 'height': <222>, " NEW_IN_COLOUR "}",
               .furnish = furnish, .keep_contrast = apsis_pens_keep_contrast),
  .format = 2,
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (120, 50),
    ITEMS_PROPERTY (N_ ("Its rows, from the top.")),
    ROW_PROPERTIES,
    PEN_PROPERTIES (0, 0),
    END_WIDGET,
  },
};
/* clang-format on */
