/* All that the runtime remembers. Exported code has this in its header, behind settings for its own project. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define APSIS_RT_EXPORTED 0
#if !APSIS_RT_EXPORTED
#define APSIS_RT_WITH_GLK 1
#define APSIS_RT_WITH_GTT 1
#define APSIS_RT_WITH_SCRIPTS 1
#define APSIS_RT_WITH_TOUCH 1
#define APSIS_RT_WITH_KEYS 1
#define APSIS_RT_WITH_POPUPS 1
#define APSIS_RT_WITH_TIMEOUTS 1
#define APSIS_RT_WITH_WAITS 1
#define APSIS_RT_WITH_REPEATS 1
#define APSIS_RT_WITH_JOBS 1
#define APSIS_RT_WITH_LABELS 1
#define APSIS_RT_WITH_TEXT 1
#define APSIS_RT_WITH_SETTINGS 1
#define APSIS_RT_WITH_JOINING 1
#define APSIS_RT_WITH_PACKING 0
#define APSIS_RT_INPUT_SIZE 40
typedef uint32_t ApsisRtAddress;
typedef int16_t ApsisRtScreen;
#endif

#define APSIS_RT_LAYERS 6
#define APSIS_RT_TRAIL 6
#define APSIS_RT_JOBS 6
#define APSIS_RT_NONE (-1)
#ifdef __AVR__
#define APSIS_RT_OUTPUT_SIZE 4
#else
#define APSIS_RT_OUTPUT_SIZE 32
#endif

#if !APSIS_RT_EXPORTED
struct ApsisRtEvent;
#endif

/* The last members, from .write on, are the caller's to fill in, and the others must be zero, before apsis_rt_init().
 * Those that are used most come first, since an AVR reaches 64 bytes with one instruction. */
typedef struct
{
  /* The line. */
  bool has_clock, asking, blind, answered, verified, wrong, lost, hosted;
  uint8_t strikes, unheeded, awaited, n_input, n_output, unseen;
  uint16_t unconfirmed, marked, waited;
  ApsisRtScreen strayed_to, strayed_from;

  /* Drawing. Layer 0 is the outputs, and layer 1 the screen. */
  bool dirty, redraw, rewind, scanning, first_pass;
  uint8_t layer, mode, n_jobs;
  ApsisRtAddress visit, resume, item;
  uint32_t hash;

  /* What is open: a screen and the pop-ups over it. */
  bool untold, changed, settling, muted, operating;
  uint8_t to_enter; /* a bit for each layer whose actions on entering have not run */
  uint8_t n_layers, n_trail, sleep_state;
  ApsisRtScreen acting;
  ApsisRtAddress held, pressed, repeater, sleeper, job;
  ApsisRtScreen layers[APSIS_RT_LAYERS];
  ApsisRtScreen trail[APSIS_RT_TRAIL]; /* the screens that led there */
  bool came_back;                      /* the screen was on that trail */
  uint8_t edition;

  /* The operator. */
  bool keys_unseen;
  uint8_t repeats, held_key_index, keys_down[4];
  ApsisRtScreen held_screen, held_key_screen;
  int16_t x, y, repeat_key;
  uint16_t repeat_in;
  ApsisRtAddress held_key;
  uint32_t idle;

  /* A list of actions that waits, and those that are still to be sent. */
  bool hurried, held_back;
  uint8_t jobs_before_redraw;
  ApsisRtScreen sleeper_screen;
  uint16_t sleep_left;
  ApsisRtAddress jobs[APSIS_RT_JOBS];
  uint32_t visit_hash;

  uint16_t input_age;
  uint8_t seal_seen, input[APSIS_RT_INPUT_SIZE], output[APSIS_RT_OUTPUT_SIZE];
#if APSIS_RT_WITH_JOINING
  bool joining, polite, leaving;
  bool release_follows; /* of the control that was last offered something */
#endif

  /* What a routine reads from its caller, or writes for it. */
  const uint8_t *given;
  size_t given_size;
  uint8_t *block;

  void (*write) (void *context, const uint8_t *data, size_t size);
  void *context;
#if APSIS_RT_EXPORTED
  double numbers[APSIS_RT_N_NUMBERS];
  uint32_t slots[APSIS_RT_N_SLOTS];
  uint8_t bytes[APSIS_RT_N_BYTES];
#else
  void (*handle) (void *context, const struct ApsisRtEvent *event);
  const uint8_t *image;
  double *numbers; /* three zeroed arrays, of the sizes that the program states */
  uint32_t *slots;
  uint8_t *bytes;
#endif
} ApsisRt;
