/* libapsis: Apsis for other programs. This header is the library's whole public interface, and it only ever grows. It
 * needs no other library's headers.
 *
 * Text is UTF-8. A function that can fail returns false or NULL and, if `error` is not NULL, puts a sentence there that
 * the caller frees with apsis_free(). One thread at a time may use each object; a simulator may be used from any. */
#ifndef APSIS_H
#define APSIS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C"
{
#endif

  /* "0.1.0" */
  const char *apsis_version (void);
  /* For errors and pixels. Takes NULL, as all the functions that free do. */
  void apsis_free (void *memory);

  /* A project file, compiled for one display. */
  typedef struct ApsisDesign ApsisDesign;

  /* `model` and `firmware` are NULL for the project's own; a model alone means its newest firmware. A project that has
   * errors still opens. */
  ApsisDesign *apsis_design_open (const char *path, const char *model, const char *firmware, char **error);
  /* What was made from it stays valid. */
  void apsis_design_free (ApsisDesign *design);

  int apsis_design_width (const ApsisDesign *design);
  int apsis_design_height (const ApsisDesign *design);
  /* The name of a screen, counted from 0; NULL past the last. It lives as long as the design. */
  const char *apsis_design_screen (const ApsisDesign *design, size_t index);

  /* Fails, giving the first, if the design has errors. */
  bool apsis_design_check (const ApsisDesign *design, char **error);
  /* The message of a problem, counted from 0; NULL past the last. `severity` gets "error", "warning" or "note", and
   * `code` a name such as "off-screen"; either may be NULL. All live as long as the design. */
  const char *apsis_design_problem (const ApsisDesign *design, size_t index, const char **severity, const char **code);

  /* A screen as the display shows it, or for NULL the start screen: width × height pixels of red, green and blue bytes,
   * row after row. On a monochrome display a set pixel is black. Free it with apsis_free(). */
  uint8_t *apsis_design_render (const ApsisDesign *design, const char *screen, char **error);
  bool apsis_design_render_png (const ApsisDesign *design, const char *screen, const char *path, char **error);
  /* Writes the export folder. `base` is a 16 KB image whose files are to be kept, or NULL. Fails, naming them, if
   * files that no export wrote are in the way. */
  bool apsis_design_export (const ApsisDesign *design, const char *folder, const char *base, bool card_image,
                            char **error);

  /* A virtual display that holds a design and answers on a pseudo-terminal, on a thread of its own. */
  typedef struct ApsisSimulator ApsisSimulator;

  ApsisSimulator *apsis_simulator_new (const ApsisDesign *design, char **error);
  void apsis_simulator_free (ApsisSimulator *simulator);

  /* The path that a program opens as its serial port. */
  const char *apsis_simulator_port (ApsisSimulator *simulator);
  /* These three first let the display take what has been written to its port. A finger goes down or comes up; a key,
   * named as in a project, does the same; and the pixels are given as by apsis_design_render(). */
  void apsis_simulator_touch (ApsisSimulator *simulator, int x, int y, bool down);
  bool apsis_simulator_key (ApsisSimulator *simulator, const char *key, bool down, char **error);
  uint8_t *apsis_simulator_pixels (ApsisSimulator *simulator);
  void apsis_simulator_power_cycle (ApsisSimulator *simulator);

  /* A connection to a display, real or virtual, that holds a design. */
  typedef struct ApsisPanel ApsisPanel;

  /* The library owns it, and may add members at its end. Besides "screen", "button", "key", "toggle", "slider", "touch"
   * and "data", its type may be:
   *   "changed"    the operator or an action has changed a variable
   *   "restarted"  the display had restarted; its screen and values are being restored
   *   "lost"       it has stopped answering
   *   "mismatch"   it holds another design, or none, and nothing is drawn until it has this one
   * More may come. */
  typedef struct
  {
    const char *type;
    const char *screen;  /* where it happened, or the one that has appeared; or NULL */
    const char *widget;  /* or the variable that has changed; or NULL */
    const char *key;     /* or NULL */
    bool down;           /* for a toggle, whether it is on */
    double value;        /* of a slider or a variable; NaN for text, or unknown */
    int x, y;            /* of a touch */
    const uint8_t *data; /* what an action sent to the host */
    size_t size;
    size_t index;     /* of the place in an array that has changed */
    const char *text; /* the variable's new value as text, with "--" for unknown; or NULL */
  } ApsisPanelEvent;

  /* `port` is a device, a pseudo-terminal, "tcp://HOST:PORT" or "i2c:DEVICE", and a `baud` of 0 finds the rate. Shows
   * the start screen, unless the display can tell that one of the design's screens is showing. Fails unless the display
   * holds the design. */
  ApsisPanel *apsis_panel_open (const ApsisDesign *design, const char *port, unsigned baud, char **error);
  /* A display that has scripts is left to navigate by itself again. */
  void apsis_panel_free (ApsisPanel *panel);

  /* The name of the topmost screen or pop-up, or NULL. */
  const char *apsis_panel_screen (ApsisPanel *panel);

  /* From here to apsis_panel_restore(), what changes the display returns once the display has done it. It fails while
   * the display is lost or holds another design, but the change is kept, and is shown when that is over. */
  bool apsis_panel_show (ApsisPanel *panel, const char *screen, char **error);
  /* Closes the topmost pop-up, or else returns to the screen before. */
  bool apsis_panel_back (ApsisPanel *panel, char **error);
  /* A name is a variable's, one such as "amps[1]", or a widget's. A value is text, a number, a number for each trace
   * with spaces between, or the name of a state; NULL, "--" and NaN mean unknown. One for another screen is kept until
   * that screen appears. */
  bool apsis_panel_set (ApsisPanel *panel, const char *name, const char *value, char **error);
  bool apsis_panel_set_number (ApsisPanel *panel, const char *name, double value, char **error);
  /* `value` gets NULL or NaN while it is unknown. Free the text with apsis_free(). A choice counts from 0. */
  bool apsis_panel_get (ApsisPanel *panel, const char *name, char **value, char **error);
  bool apsis_panel_get_number (ApsisPanel *panel, const char *name, double *value, char **error);

  /* One of the project's scripts. */
  bool apsis_panel_run (ApsisPanel *panel, const char *script, char **error);
  /* LEDs and outputs count from 1. A colour is "off", "green", "red" or "yellow", and a level 0 to 255. */
  bool apsis_panel_set_led (ApsisPanel *panel, unsigned number, const char *colour, char **error);
  bool apsis_panel_set_output (ApsisPanel *panel, unsigned number, bool on, char **error);
  bool apsis_panel_set_backlight (ApsisPanel *panel, unsigned level, char **error);
  bool apsis_panel_beep (ApsisPanel *panel, unsigned hertz, unsigned milliseconds, char **error);

  /* The variables that are settings, as a block of `size` bytes with a checksum; free it with apsis_free(). Restoring
   * changes nothing unless the block is whole and was saved with the same variables. */
  uint8_t *apsis_panel_save (ApsisPanel *panel, size_t *size, char **error);
  bool apsis_panel_restore (ApsisPanel *panel, const uint8_t *block, size_t size, char **error);

  /* Waits for an event, for at most `milliseconds`, or without a limit for -1. `event` gets NULL if none came;
   * otherwise it is valid until the next call. Touches and keys are answered, and the display is supervised, only
   * during a call of the panel's, so make this one regularly. */
  bool apsis_panel_next_event (ApsisPanel *panel, int milliseconds, const ApsisPanelEvent **event, char **error);

#ifdef __cplusplus
}
#endif

#endif
