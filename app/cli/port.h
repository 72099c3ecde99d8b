/* What the commands that talk to a display share: --port, --baud and --log. With CLI_TARGET, --model names a display
 * that is not recognised. */
#pragma once

#include "cli.h"
#include "device/device-files.h"

/* For a command's .shared_options. */
extern const GOptionEntry cli_port_options[];

/* Opens the one --port; none, or several, is a wrong call. SIGINT cancels what the link does. @expected is the
 * project's display, or NULL; the caller checks it with apsis_link_check_target(). @observer may be NULL. */
ApsisLink *cli_open_port (const CliCall *call, const ApsisTarget *expected, const ApsisLinkObserver *observer,
                          GError **error);

/* The one --port, for a command that opens it by itself. */
const char *cli_one_port (GError **error);
/* For a command that takes several: each --port, at least one, and the options with which to open one of them. */
const char *const *cli_ports (GError **error);
gboolean cli_port_prepare (const CliCall *call, const char *port, ApsisLinkOptions *options, GError **error);

/* FALSE if any of --log was lost, which has been said by then. */
gboolean cli_close_log (void);

/* Wipes the line of progress from a terminal, before something is printed. */
void cli_end_progress (void);

/* --fast, --xmodem and --echo, for a command's own options. */
extern gboolean cli_fast, cli_xmodem, cli_echo;
ApsisTransferFlags cli_transfer_flags (void);
/* Passes if @yes is set, or if the user agrees at a terminal. */
gboolean cli_confirm (gboolean yes, const char *question, GError **error);

/* clang-format off */
#define CLI_OPTION_FAST \
  { "fast", 0, 0, G_OPTION_ARG_NONE, &cli_fast, N_ ("Raise the baud rate for the transfer, then put it back"), NULL }
#define CLI_OPTION_XMODEM \
  { "xmodem", 0, 0, G_OPTION_ARG_NONE, &cli_xmodem, N_ ("Try XModem even if it has failed on this display"), NULL }, \
  { "echo", 0, 0, G_OPTION_ARG_NONE, &cli_echo, N_ ("GLK: use only the slow transfer that waits for each byte’s echo"), NULL }
/* clang-format on */
