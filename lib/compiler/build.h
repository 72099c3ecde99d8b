/* What the parts of the compiler share: one compilation, the screen that it is at, and the piece that it is making. */
#pragma once

#include "base/i18n.h"
#include "base/limits.h"
#include "compiler/piece.h"
#include "compiler/widget-class.h"
#include "formats/flash.h"
#include "protocol/writer.h"

typedef struct ApsisDialectTable ApsisDialectTable;
typedef struct ApsisTextFont ApsisTextFont;
typedef struct ApsisTextBlock ApsisTextBlock;

/* A screen that is being compiled. */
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
  const ApsisDialectTable *dialect;
  gboolean in_colour; /* APSIS_CAN_COLOUR, which is asked for each pixel */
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

gboolean apsis_build_has (const ApsisBuild *build, ApsisCommandId command);
gboolean apsis_build_can (const ApsisBuild *build, ApsisCapabilities capabilities);
/* Returns the output that was in use, to be set again. */
GByteArray *apsis_build_redirect (ApsisBuild *build, GByteArray *out);

/* The present screen, or the one beneath it that holds @node. */
const ApsisNode *apsis_build_find_home (const ApsisBuild *build, const ApsisNode *node);
