/* What the parts of the compiler share: one compilation, the screen that it is at, and the piece that it is making. */
#pragma once

#include "base/i18n.h"
#include "base/limits.h"
#include "compiler/part.h"
#include "compiler/widget-class.h"
#include "formats/flash.h"
#include "protocol/writer.h"

typedef struct ApsisDialectTable ApsisDialectTable;
typedef struct ApsisEntry ApsisEntry;
typedef struct ApsisTextFont ApsisTextFont;
typedef struct ApsisTextBlock ApsisTextBlock;

/* A screen that is being compiled. */
typedef struct
{
  const ApsisNode *node;
  ApsisBundleScreen *result;
  guint32 background; /* 0xRRGGBB */
  GPtrArray *parts;
  GPtrArray *pieces; /* of each part, borrowed: the one that shows at first, or else its own look's */
  GArray *spans;     /* ApsisSpan: the bounds of each part */
  GArray *covers;    /* made when first needed: see paint/covers.h */
  guint slots[APSIS_N_BUFFERS];
  guint counts[APSIS_N_POOLS];
  guint8 fonts[32];
} ApsisScene;

struct ApsisBuild
{
  const ApsisNode *project; /* a plain one */
  const ApsisNode *source;  /* as the user wrote it, for telling where a problem is */
  /* Each theme in each language is a build, and they share their files. Only the first is stored as scripts. */
  const GPtrArray *editions; /* ApsisBuild */
  guint edition;
  const GPtrArray *wordings; /* the plain projects whose text the fonts are to carry */
  ApsisTarget target;
  const ApsisCommandSet *commands;
  const ApsisDialectTable *dialect;
  gboolean in_colour; /* APSIS_CAN_COLOUR, which is asked for each pixel */
  ApsisRect screen;
  ApsisBundle *bundle;
  char *card_folder;
  ApsisAssets *assets;
  ApsisEmulator *scratch;
  GHashTable *faces, *old_pieces, *pieces; /* the compiler's caches; a piece's key is its screen's uid and its own */
  gint64 patience;                         /* microseconds that are left for making pieces which the caches will keep */
  guint n_put_off;                         /* for want of it */

  ApsisScope *scope;
  ApsisEntry *entry;
  GPtrArray *fonts, *scenes;
  GHashTable *used_text;   /* a font's node, or NULL, to its characters; made when first needed */
  GHashTable *number_text; /* the same, of only what its numbers need */
  GHashTable *stored;      /* what has been given an id already, by contents or by purpose */
  GHashTable *reported;    /* the messages of the bundle's problems */
  int next_id[APSIS_N_FILE_TYPES];
  guint8 script_fonts[32]; /* those that scripts name */
  /* On a GLK: for each id, whether any screen has such an object. */
  guint32 regions, sliders, animations, scrollers;
  guint64 keys;
  gboolean key_releases;
  gboolean has_popups, scripts_report_touches;
  guint popup_slots[APSIS_N_BUFFERS]; /* how far the pop-ups so far have got */
  /* A GLK's scripts have run out once: buttons now leave their pressed look to a host, and so can share scripts. */
  gboolean frugal, out_of_scripts;
  guint8 seal[APSIS_RT_SEAL_SIZE];
  int seal_id; /* of its bitmap, where there are no scripts */
  char point;  /* the decimal sign; 0 for “.” */

  /* Where it is. Problems are about @node, or about the piece's widget. */
  const ApsisNode *node;
  ApsisScene *scene;
  const ApsisConditions *conditions;
  ApsisPiece *piece;
  GByteArray *out;
  /* While artwork is baked: what is painted on, and where that lies. */
  ApsisSurface *raster;
  ApsisRect raster_box;
  gboolean must_bake, never_bake;
};

/* Whether it is an edition after the first, which only a host shows. */
static inline gboolean
apsis_build_is_further (const ApsisBuild *build)
{
  return build != build->editions->pdata[0];
}

gboolean apsis_build_has (const ApsisBuild *build, ApsisCommandId command);
gboolean apsis_build_can (const ApsisBuild *build, ApsisCapabilities capabilities);
/* A host begins no step while so many of its bytes are unconfirmed. */
guint apsis_build_window (const ApsisBuild *build);
/* Returns the output that was in use, to be set again. */
GByteArray *apsis_build_redirect (ApsisBuild *build, GByteArray *out);

/* The present screen, or the one beneath it that holds @node. */
const ApsisNode *apsis_build_find_home (const ApsisBuild *build, const ApsisNode *node);
