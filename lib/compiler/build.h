/* What the parts of the compiler share: one compilation, the screen that it is at, and the piece that it is making. */
#pragma once

#include "base/i18n.h"
#include "base/limits.h"
#include "bundle/bundle.h"
#include "compiler/ids.h"
#include "formats/flash.h"
#include "graphics/typeface.h"
#include "protocol/encoder.h"
#include "protocol/replies.h"

/* A project's font, as this target has it. */
typedef struct ApsisTextFont ApsisTextFont;

struct ApsisTextFont
{
  const ApsisNode *node; /* NULL for the built-in one */
  int id, inverse_id;    /* the second is -1 until its inverse is stored */
  int height, ascent;
  ApsisCodedFont *coded; /* on a GLK; on a GTT, for a font that it cannot load */
  ApsisTypeface *face;   /* otherwise this, and the rest */
  ApsisTextStyle style;
  int points;
  char *path;
  ApsisTextFont *fallback;
};

/* What happens at a press or a release. Its bytes are put together once every screen's bindings are known. */
typedef struct
{
  ApsisPhase phase;
  const char *list; /* the widget's property that holds the actions */
  GByteArray *head; /* comes before them: the new look, and the report to the host */
  /* Its script, where the target has those. */
  int id;
  char *path;
} ApsisHook;

/* The GTT's buffers in which a widget may keep a picture while its screen shows. */
typedef enum
{
  APSIS_BUFFER_BITMAPS,
  APSIS_BUFFER_NINE_SLICES,
  APSIS_N_BUFFERS
} ApsisBuffer;

/* All that one widget adds to one screen. Reference counted. */
typedef struct
{
  ApsisNode *node;
  GByteArray *bytes, *sample_data;
  ApsisRect box, bounds;
  gboolean live;
  ApsisBinding *binding;
  GPtrArray *hooks, *problems; /* ApsisHook; ApsisProblem, whose messages do not name the widget yet */
  GPtrArray *files;            /* ApsisPieceFile */
  guint8 fonts[32];            /* a bit for each id that a GTT must have loaded */
  /* What it was made from, besides its node. */
  gboolean reusable;
  ApsisRect beneath;
  guint64 beneath_sum, sum;
  guint first_slots[APSIS_N_BUFFERS], n_slots[APSIS_N_BUFFERS];
} ApsisPiece;

typedef struct
{
  char *path, *origin;
  GBytes *contents;
} ApsisPieceFile;

typedef struct
{
  const ApsisNode *node;
  ApsisBundleScreen *result;
  guint32 background; /* 0xRRGGBB */
  GPtrArray *pieces;
  GArray *spans; /* ApsisSpan: the bounds of each piece */
  guint slots[APSIS_N_BUFFERS];
  guint counts[APSIS_N_POOLS];
  guint8 fonts[32];
} ApsisScene;

struct ApsisBuild
{
  const ApsisNode *project;
  ApsisTarget target;
  const ApsisCommandSet *commands;
  gboolean gtt;
  ApsisRect screen;
  ApsisBundle *bundle;
  char *card_folder;
  ApsisAssets *assets;
  ApsisEmulator *scratch;
  GHashTable *faces, *old_pieces, *pieces; /* the compiler's caches; a piece's key is its screen's uid and its own */

  GPtrArray *fonts, *scenes;
  GHashTable *used_text; /* a font's node, or NULL, to its characters; made when first needed */
  GHashTable *stored;    /* what has been given an id already, by contents or by purpose */
  GHashTable *reported;  /* the messages of the bundle's problems */
  int next_id[APSIS_N_FILE_TYPES];
  guint8 script_fonts[32]; /* those that scripts name */
  /* On a GLK: for each id, whether any screen has such an object. */
  guint32 regions, sliders, animations, scrollers;
  guint64 keys;
  gboolean key_releases;

  /* Where it is. Problems are about @node, or about the piece's widget. */
  const ApsisNode *node;
  ApsisScene *scene;
  ApsisPiece *piece;
  GByteArray *out;
  /* While artwork is baked: what is painted on, and where that lies. */
  ApsisSurface *raster;
  ApsisRect raster_box;
  gboolean must_bake, never_bake;
};

/* Appends a command to the build's output, as apsis_encode() does, and notes it if it is disputed. */
#define apsis_emit(build, ...) apsis_build_emitted (build, apsis_encode ((build)->commands, (build)->out, __VA_ARGS__))
const ApsisCommand *apsis_build_emitted (ApsisBuild *build, const ApsisCommand *command);
gboolean apsis_build_has (const ApsisBuild *build, const char *command);
gboolean apsis_build_can (const ApsisBuild *build, ApsisCapabilities capabilities);
/* Returns the output that was in use, to be set again. */
GByteArray *apsis_build_redirect (ApsisBuild *build, GByteArray *out);

/* problems.c. A message is put after the name and place of what it is about. */

void apsis_report (ApsisBuild *build, ApsisSeverity severity, const char *code, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
#define apsis_report_error(build, ...) apsis_report (build, APSIS_SEVERITY_ERROR, __VA_ARGS__)
#define apsis_report_warning(build, ...) apsis_report (build, APSIS_SEVERITY_WARNING, __VA_ARGS__)
/* Whether the target has @command. If not, it reports why, and then @outcome, a sentence. */
gboolean apsis_build_needs (ApsisBuild *build, const char *command, ApsisSeverity severity, const char *outcome);
/* The child of the project's @list that @node's @property names. NULL if it names none, or after reporting. */
const ApsisNode *apsis_build_follow (ApsisBuild *build, const ApsisNode *node, const char *property, const char *list);
/* “Label “temp”” */
char *apsis_describe_node (const ApsisNode *node);

/* checks.c */
void apsis_check_scene (ApsisBuild *build);
void apsis_check_project (ApsisBuild *build);

/* store.c. Equal contents are stored once. A path lasts as long as the piece. */
void apsis_store_at (ApsisBuild *build, const char *path, GBytes *contents, const char *origin);
/* GLK. @owner's id is used if it is still free. @mask and @owner may be NULL. */
int apsis_store_file (ApsisBuild *build, ApsisFileType type, GBytes *contents, GBytes *mask, const ApsisNode *owner);
/* -1, after reporting, when there is none. */
int apsis_store_new_id (ApsisBuild *build, ApsisFileType type);
/* Firmware 8.4 shows an animation under its file's id. */
gboolean apsis_animations_show_by_file (const ApsisBuild *build);
/* GTT */
const char *apsis_store_on_card (ApsisBuild *build, GBytes *contents, const char *extension, const ApsisNode *owner);
/* With backslashes. */
char *apsis_card_path (const ApsisBuild *build, const char *folder, const ApsisNode *node, const char *extension);
/* The path of a screen's or a script's file, in either dialect. */
char *apsis_script_path (const ApsisBuild *build, const ApsisNode *node);

/* fonts.c */
void apsis_text_font_free (ApsisTextFont *font);
GHashTable *apsis_face_cache_new (void);
/* @node is NULL for the built-in font, which also stands in for one that cannot be read. */
ApsisTextFont *apsis_build_font (ApsisBuild *build, const ApsisNode *node);
/* The font of the piece's widget. */
ApsisTextFont *apsis_widget_font (ApsisBuild *build);
int apsis_build_inverse_font (ApsisBuild *build, ApsisTextFont *font);
void apsis_emit_font_loads (ApsisBuild *build, const guint8 *fonts);

/* scripts.c */
/* Stores the fonts, and unless @whole only what else a single screen may need. */
void apsis_declare_names (ApsisBuild *build, gboolean whole);
/* The least that a script file may hold. */
void apsis_emit_nothing (ApsisBuild *build);
void apsis_store_scripts (ApsisBuild *build);
/* Appends @node's "source", and then puts back the settings that widgets count on. */
void apsis_emit_source (ApsisBuild *build, const ApsisNode *node);
void apsis_emit_run (ApsisBuild *build, const ApsisNode *node);

/* scene.c */
void apsis_scene_free (ApsisScene *scene);
ApsisPiece *apsis_piece_new (const ApsisNode *node);
void apsis_piece_unref (ApsisPiece *piece);
/* Adds a finished piece's files and problems to the bundle. */
void apsis_piece_deliver (ApsisBuild *build, const ApsisPiece *piece);
/* Adds it to the build's scenes, with its pieces. */
void apsis_scene_draw (ApsisBuild *build, const ApsisNode *screen);
/* Makes the present scene's script. */
void apsis_scene_finish (ApsisBuild *build);
/* The present screen, or the one beneath it that holds @node. */
const ApsisNode *apsis_scene_find_home (const ApsisBuild *build, const ApsisNode *node);
/* What the screen shows in @box before the present widget is drawn. */
ApsisSurface *apsis_scene_beneath (ApsisBuild *build, ApsisRect box);
/* A slot that is the present widget's alone on this screen. */
int apsis_scene_slot (ApsisBuild *build, ApsisBuffer buffer);
/* One slot of each buffer is for pictures that are drawn at once, and one is always empty. */
#define APSIS_SLOT_PASSING 255
#define APSIS_SLOT_EMPTY 254

/* startup.c */
void apsis_survey_objects (ApsisBuild *build);
/* A bit for each ApsisPhase that is to be reported. */
guint apsis_touch_reporting (const ApsisBuild *build);
guint apsis_key_reporting (const ApsisBuild *build);
void apsis_emit_defaults (ApsisBuild *build);
void apsis_emit_reset (ApsisBuild *build);
void apsis_emit_clear (ApsisBuild *build);
void apsis_store_startup (ApsisBuild *build);

/* input.c */
void apsis_hook_free (ApsisHook *hook);
/* With a NULL @head the caller fills that in afterwards, and the script is this screen's alone. */
ApsisHook *apsis_hook_add (ApsisBuild *build, ApsisPhase phase, const char *list, GBytes *head);
void apsis_hooks_finish (ApsisBuild *build, ApsisPiece *piece);
/* Binds the present widget's box as a region, and returns its id; or -1 if it cannot be one. */
int apsis_region_begin (ApsisBuild *build, ApsisInputType input);
/* These run the widget's "on-press" and "on-release". A look is bytes by phase, or NULL; or a bitmap's slot. */
void apsis_emit_glk_region (ApsisBuild *build, int id, GBytes *const looks[2]);
void apsis_emit_gtt_region (ApsisBuild *build, int id, int up, int down);
/* A GLK's own regions. A scripted one says nothing unless its scripts do; @release may be NULL. */
void apsis_emit_plain_region (ApsisBuild *build, int id);
void apsis_emit_scripted_region (ApsisBuild *build, int id, const ApsisHook *press, const ApsisHook *release);
void apsis_put_region_report (ApsisBuild *build, GByteArray *out, int id, ApsisPhase phase);
/* Binds a key to the present widget's actions. */
void apsis_emit_key (ApsisBuild *build, const ApsisKey *key);
void apsis_emit_free_keys (ApsisBuild *build);

static inline gboolean
apsis_bit_get (const guint8 *bits, guint index)
{
  return bits[index / 8 % 32] >> index % 8 & 1;
}

static inline void
apsis_bit_set (guint8 *bits, guint index)
{
  bits[index / 8 % 32] |= 1 << index % 8;
}
