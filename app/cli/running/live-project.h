/* What set and monitor share: a project that runs on the display at --port, and its events on standard output. */
#pragma once

#include "cli.h"
#include "session/driver.h"

/* --screen and --assume, for a command's own options. */
extern char *cli_screen_name, *cli_assumed_name;

/* clang-format off */
#define CLI_OPTIONS_SCREEN \
  { "screen", 's', 0, G_OPTION_ARG_STRING, &cli_screen_name, N_ ("First show this screen"), N_ ("NAME") }, \
  { "assume", 0, 0, G_OPTION_ARG_STRING, &cli_assumed_name, \
    N_ ("Take it that this screen is showing, and do not draw it"), N_ ("NAME") }

/* clang-format on */

typedef struct
{
  const CliCall *call;
  gboolean prints_events, keeps_popup;
  int event_limit; /* or 0 */

  ApsisBundle *bundle;
  ApsisDriver *driver;
  ApsisHost *host;
  int n_events;
} CliLive;

void cli_live_clear (CliLive *live);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CliLive, cli_live_clear)

gboolean cli_live_compile (CliLive *live, GError **error);
/* Connects, and settles which screen is showing. Where nothing tells, it shows @fallback, or for NULL starts afresh. */
gboolean cli_live_connect (CliLive *live, const ApsisBundleScreen *fallback, GError **error);
/* Leaves the display in order, whether or not the command has @succeeded so far. Gives whether it has in the end. */
gboolean cli_live_finish (CliLive *live, gboolean succeeded, GError **error);

gboolean cli_live_wants_events (const CliLive *live);
void cli_live_print_event (CliLive *live, const ApsisEvent *event);
void cli_live_take_events (CliLive *live);

/* A command that runs until it is interrupted has then succeeded: clears such an @error. */
gboolean cli_pass_interruption (GError **error);
