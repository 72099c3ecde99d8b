/* All that the dialects do differently on the line, as a table. */
#pragma once

#include "link/link.h"
#include "protocol/decoder.h"

typedef struct
{
  const char *family; /* "GTT" */
  ApsisFirmware oldest;
  ApsisFirmware (*get_firmware) (guint version);

  /* The most that may be sent between two barriers. */
  gsize (*get_window) (gsize buffer);
  gint64 barrier_patience;
  /* Writes a barrier, and waits for its answer. */
  gboolean (*barrier) (ApsisLink *link, gint64 patience, GError **error);
  /* The size of the barrier that @data begins with, if the log is to show it as one; or 0. May be NULL. */
  gsize (*match_barrier) (const guint8 *data, gsize size);
  /* For finding the place again: the refusals that end a transfer, and the most bytes that a command can wait for. */
  guint n_refusals;
  gsize longest_command;
  /* Whether @byte belongs to software flow control, on which it has then acted. May be NULL. */
  gboolean (*take_flow_byte) (ApsisLink *link, guint8 byte);

  /* Called before more is sent than the window holds. May be NULL. */
  gboolean (*prepare_flood) (ApsisLink *link, GError **error);
  /* Undoes that, before the port is closed. May be NULL. */
  void (*leave) (ApsisLink *link);
  /* Writes one command of a stream. Its reply, if it has one, goes to the observer. */
  gboolean (*send_call) (ApsisLink *link, const ApsisItem *item, GError **error);
  /* One try of apsis_link_ask_sized(). */
  GBytes *(*ask) (ApsisLink *link, const ApsisItem *item, gssize size, GError **error);
  /* FALSE unless @reply is one that @command can have. No field then reaches outside it. */
  gboolean (*read_fields) (ApsisLink *link, const ApsisCommand *command, GBytes *reply,
                           ApsisArg fields[APSIS_MAX_REPLY_FIELDS]);

  /* The command that has it answer on I²C. */
  guint8 to_bus[3];
  /* Called once the probe has found it on a bus. May be NULL. */
  gboolean (*join_bus) (ApsisLink *link, GError **error);

  /* The rate that @call changes to, or 0. */
  guint (*get_baud) (const ApsisCall *call);
  void (*draft_baud) (ApsisLink *link, guint baud);
  /* May be NULL. */
  void (*draft_stop_motion) (ApsisLink *link);
} ApsisLinkDialect;

const ApsisLinkDialect *apsis_link_dialect (ApsisDialect dialect);
