/* What the compiler does in a different way for each dialect. Each part is one file in glk/ and one in gtt/. All of
 * these append to the build's output. For what a target has (colour, a card, scripts, a command), ask the build. */
#pragma once

#include "compiler/paint/stencil.h"
#include "compiler/start-settings.h"

/* The frame of a screen's script. */
typedef struct
{
  const char *start_script; /* the path of the one that runs at power-up */
  /* Takes away the objects that any screen may have left. */
  void (*reset) (ApsisBuild *build);
  /* The same for regions and keys, and has the display answer them by itself. */
  void (*reset_controls) (ApsisBuild *build);
  /* Keeps what is drawn from the glass until .announce; NULL where it cannot be. .reset does this too. */
  void (*hold) (ApsisBuild *build);
  /* Sets the defaults, loads the scene's fonts, and fills the screen with its background. */
  void (*clear) (ApsisBuild *build);
  /* Puts back the settings that widgets count on. */
  void (*set_defaults) (ApsisBuild *build);
  /* Lets replies reach the host, or stops them again as reset() has. NULL where they always do. */
  void (*let_reply) (ApsisBuild *build, gboolean heard);
  /* Shows what was held, and tells the host which screen it is. */
  void (*announce) (ApsisBuild *build, guint id);
  /* Stores the script that draws the scene's backdrop for a host, and runs it. FALSE if there is no room for one. */
  gboolean (*store_backdrop) (ApsisBuild *build, GBytes *script);
} ApsisScreenOps;

/* Each reports what the firmware cannot do. */
typedef struct
{
  /* @node is a screen or a script, and the target has APSIS_CAN_SCRIPTS. */
  void (*run_script) (ApsisBuild *build, const ApsisNode *node);
  /* The least that a script file may hold; NULL where it may be empty. */
  void (*do_nothing) (ApsisBuild *build);
  void (*set_output) (ApsisBuild *build, int number, gboolean on);
  void (*set_backlight) (ApsisBuild *build, int level);
  void (*beep) (ApsisBuild *build, int hertz, int milliseconds);
  /* The target has Echo, and @data is at most APSIS_MAX_SENT long. */
  void (*send) (ApsisBuild *build, const GString *data);
  /* @beeping is the length of a beep that began just before, or 0. */
  void (*wait) (ApsisBuild *build, int milliseconds, int beeping);
} ApsisActionOps;

/* The start-up settings. */
typedef struct
{
  void (*begin) (ApsisBuild *build);
  void (*set_flow_control) (ApsisBuild *build, ApsisStartFlow flow);
  void (*set_brightness) (ApsisBuild *build, int level);
  void (*send_keys) (ApsisBuild *build, gboolean unasked);
  /* With @releases, keys do not repeat. */
  void (*repeat_keys) (ApsisBuild *build, gboolean repeat, gboolean releases);
  void (*set_baud) (ApsisBuild *build, guint baud);
} ApsisSettingOps;

/* Touches and keys. Regions differ too much to share a call: see glk-controls.h and gtt-controls.h. */
typedef struct
{
  /* Gives a new hook its script's path, and id. With @shareable, other screens may use the same script. */
  void (*place_hook) (ApsisBuild *build, ApsisHook *hook, gboolean shareable);
  /* Binds a key to the present widget's actions. */
  void (*bind_key) (ApsisBuild *build, const ApsisKey *key);
  gboolean touch_outlasts_region; /* its release is reported though the region has been cleared */
} ApsisControlOps;

/* Shapes, pictures and text, as commands. Widgets reach these through paint/. A mask and an owner may be NULL. */
typedef struct
{
  /* Comes before .fill and .draw_shape; NULL where those see to the colour themselves. */
  void (*use_colour) (ApsisBuild *build, ApsisColour colour);
  void (*fill) (ApsisBuild *build, ApsisRect box, ApsisColour colour);
  /* @shape is no arc, and is filled or one pixel thick. */
  gboolean (*can_draw_shape) (ApsisBuild *build, const ApsisShape *shape);
  void (*draw_shape) (ApsisBuild *build, const ApsisShape *shape, ApsisColour colour);

  void (*draw_surface) (ApsisBuild *build, int x, int y, const ApsisSurface *surface, const ApsisSurface *mask,
                        const ApsisNode *owner);
  /* Whether commands can show it at @place; one that is @resized is a 9-slice. */
  gboolean (*can_draw_image) (ApsisBuild *build, const ApsisImage *image, guint frame, ApsisRect place,
                              gboolean resized);
  void (*draw_nine_slice) (ApsisBuild *build, const ApsisImage *image, guint frame, ApsisRect place,
                           const ApsisNode *owner);
  /* Returns the id under which the screen then has the bitmap, or with @slices the 9-slice. */
  int (*keep_picture) (ApsisBuild *build, const ApsisSurface *surface, const ApsisSurface *mask,
                       const ApsisSlices *slices, const ApsisNode *owner);
  void (*draw_kept_bitmap) (ApsisBuild *build, int id, int x, int y);
  /* These two return the file's id, or -1 after reporting. On a card they return 0 and set @path, which the piece owns.
   */
  int (*store_picture) (ApsisBuild *build, const ApsisImage *image, const ApsisSlices *slices, const ApsisNode *owner,
                        const char **path);
  int (*store_animation) (ApsisBuild *build, const GArray *frames, const ApsisNode *owner, const char **path);

  /* A display loads either fonts of pixels or fonts of outlines, and has NULL for the other. The first returns FALSE,
   * with nothing appended, for a line that it cannot draw. */
  gboolean (*draw_coded_text) (ApsisBuild *build, const ApsisTextBlock *block, ApsisRect place, const char *codes);
  void (*draw_outline_text) (ApsisBuild *build, const ApsisTextFont *font, ApsisColour colour, int x, int y,
                             const char *text);
} ApsisArtworkOps;

/* What a host says besides drawing; see the fields in runtime/image-layout.h. The build's output is @code's. */
typedef struct
{
  guint traits;
  void (*ask) (ApsisBuild *build); /* for the note of a display with scripts */
  void (*take_over) (ApsisBuild *build);
  void (*show_held) (ApsisBuild *build); /* NULL where nothing can be held */
  void (*delay) (ApsisBuild *build, ApsisCode *code, ApsisTerm milliseconds);
  void (*set_output) (ApsisBuild *build, ApsisCode *code, ApsisTerm number, ApsisTerm on);
  void (*set_backlight) (ApsisBuild *build, ApsisCode *code, ApsisTerm level);
  void (*beep) (ApsisBuild *build, ApsisCode *code, ApsisTerm hertz, ApsisTerm milliseconds);
} ApsisLineOps;

struct ApsisDialectTable
{
  ApsisDialect id;
  const ApsisScreenOps *screens;
  const ApsisActionOps *actions;
  const ApsisSettingOps *settings;
  const ApsisControlOps *controls;
  const ApsisArtworkOps *artwork;
  const ApsisLineOps *line;
};

/* Otherwise the display loads fonts of pixels. */
static inline gboolean
apsis_build_loads_outlines (const ApsisBuild *build)
{
  return build->dialect->artwork->draw_outline_text != NULL;
}
