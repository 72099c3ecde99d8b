/* Finding a display's rate, model and firmware, with queries that both dialects have and that change nothing. */
#include "link/probe.h"

#include "link/bus.h"
#include "link/line.h"
#include "protocol/gtt/gtt.h"

/* Twice, since a GLK's answers are bare bytes: an echo, a key or noise does not repeat itself in this way. */
static const guint8 question[] = { 0xFE, 0x37, 0xFE, 0x36, 0xFE, 0x37, 0xFE, 0x36 };
static const guint8 gtt_question[] = { 0xFE, 0x00 };
/* Turns a GTT's handshake off until its next power-up. A GLK takes it as flow control marks that it never reaches. */
static const guint8 no_handshake[] = { 0xFE, 0x3A, 0x00, 0x00 };
/* Ends a transfer, or a command, that an earlier program left unfinished. */
static const guint8 ending[1152] = { APSIS_ECHO_REFUSE, APSIS_ECHO_REFUSE };
/* Goes first of all: a command that was cut off might otherwise take the question for a great length. */
static const guint8 opening[2];
/* Lifts a GLK's data lock, and turns its answers from I²C to the serial port. */
static const guint8 unlocking[] = { 0xFE, 0xCB, 0xF5, 0xA0, 0x00, 0xFE, 0xA0, 0x01 };

/* The smallest buffer holds two such pieces, and any display works one off in the time that it takes at 19200 baud. */
#define PIECE 48
#define PIECE_TIME (25 * G_TIME_SPAN_MILLISECOND)

#define SLOW_MILLISECONDS 1500

/* Each goes through the rates. */
static const struct
{
  int milliseconds;
  gsize ending; /* at most so many bytes of it */
  gboolean drops_handshake;
  gboolean first_rate_only;
} passes[] = {
  { .milliseconds = 100 },
  { .milliseconds = 300, .ending = 192 },
  { .milliseconds = 300, .ending = sizeof ending, .drops_handshake = TRUE },
  /* For a slow way to the display. */
  { .milliseconds = SLOW_MILLISECONDS, .first_rate_only = TRUE },
};

typedef struct
{
  gboolean found, heard, needed_no_handshake;
  ApsisDialect dialect;
  guint type, version; /* as they came */
} Answer;

/* The two bytes of the GTT's last reply with this id, or -1. */
static int
find_reply (const GByteArray *inbox, guint8 id)
{
  const guint8 header[] = { APSIS_GTT_MESSAGE_PREFIX, id, 0, 2 };

  for (int at = (int) inbox->len - 6; at >= 0; at--)
    if (memcmp (inbox->data + at, header, sizeof header) == 0)
      return inbox->data[at + 4] << 8 | inbox->data[at + 5];
  return -1;
}

static gboolean
find_glk (const GByteArray *inbox, Answer *answer)
{
  const guint8 *last = inbox->len >= 4 ? inbox->data + inbox->len - 4 : NULL;

  /* A version has two decimal digits. */
  if (last == NULL || last[0] != last[2] || last[1] != last[3] || last[1] < 0x10 || last[1] > 0x99 || (last[1] & 15) > 9
      || (last[0] == APSIS_COMMAND_PREFIX && (last[1] == 0x36 || last[1] == 0x37)))
    return FALSE;
  *answer = (Answer){ .found = TRUE, .dialect = APSIS_DIALECT_GLK, .type = last[0], .version = last[1] };
  return TRUE;
}

static gboolean
say (ApsisLink *link, const guint8 *data, gsize size, GError **error)
{
  g_autofree char *text = g_strdup_printf (_ ("Looking for a display at %u baud"), link->baud);

  if (size > 0)
    apsis_line_log (link, APSIS_TO_DISPLAY, data, size, text);
  return apsis_line_write (link, data, size, error);
}

/* Nothing can hold it back yet, so it goes piece by piece. */
static gboolean
say_ending (ApsisLink *link, gsize size, GError **error)
{
  for (gsize at = 0; at < size; at += PIECE)
    if (!say (link, ending + at, MIN (PIECE, size - at), error)
        || !apsis_line_pause (link, MAX (link->wire_free, apsis_line_now (link) + PIECE_TIME), error))
      return FALSE;
  return TRUE;
}

static gboolean
hear (ApsisLink *link, gint64 patience, Answer *answer, GError **error)
{
  gint64 deadline = link->wire_free + apsis_line_time (link, 32) + patience;
  gboolean asked = FALSE;
  gssize got;

  while ((got = apsis_line_receive (link, deadline, error)) > 0 && apsis_line_now (link) < deadline + patience)
    {
      int type = find_reply (link->inbox, 0x37), version = find_reply (link->inbox, 0x00);

      answer->heard = TRUE;
      if (type >= 0 && version >= 0)
        {
          *answer = (Answer){ .found = TRUE, .dialect = APSIS_DIALECT_GTT, .type = type, .version = version };
          break;
        }
      if (type < 0 && find_glk (link->inbox, answer))
        break;
      if (type >= 0 && !asked)
        {
          if (!say (link, gtt_question, sizeof gtt_question, error))
            return FALSE;
          asked = TRUE;
          deadline += APSIS_LINE_PATIENCE;
        }
    }
  return got >= 0;
}

static gboolean
ask (ApsisLink *link, gint64 patience, Answer *answer, GError **error)
{
  if (apsis_line_receive (link, 0, error) < 0)
    return FALSE;
  g_byte_array_set_size (link->inbox, 0);
  if (!say (link, question, sizeof question, error) || !hear (link, patience, answer, error))
    return FALSE;
  if (link->inbox->len > 0)
    apsis_line_log (link, APSIS_FROM_DISPLAY, link->inbox->data, link->inbox->len,
                    answer->found ? _ ("Its model and firmware") : _ ("Noise"));
  g_byte_array_set_size (link->inbox, 0);
  return TRUE;
}

/* An answer that came late belongs to another rate or pass, and others may be queued behind it; so it must be given
 * again. */
static gboolean
confirm (ApsisLink *link, gboolean late, Answer *answer, GError **error)
{
  Answer again = { 0 };
  gint64 start;

  if (!apsis_line_pause (link, apsis_line_now (link) + apsis_line_time (link, 8) + (late ? APSIS_LINE_PATIENCE : 0),
                         error))
    return FALSE;
  start = apsis_line_now (link);
  if (!ask (link, APSIS_LINE_PATIENCE, &again, error))
    return FALSE;
  answer->found = again.found && again.type == answer->type && again.version == answer->version;
  answer->heard = TRUE;
  if (answer->found)
    link->round_trip = MAX (apsis_line_now (link) - start - apsis_line_time (link, 32), 0);
  return TRUE;
}

static gboolean
try_rate (ApsisLink *link, guint baud, guint pass, gboolean unlock, Answer *answer, GError **error)
{
  /* A serial server may be far away, and its late answer must not be taken for the next pass's. */
  gint64 patience = (apsis_transport_can_set_baud (link->transport) ? passes[pass].milliseconds : SLOW_MILLISECONDS)
                        * G_TIME_SPAN_MILLISECOND
                    + link->round_trip;

  /* A rate that the port lacks is not the display's. */
  if (!apsis_line_set_baud (link, baud, NULL))
    return apsis_line_receive (link, 0, error) >= 0;
  apsis_line_stage (link, g_strdup_printf (_ ("Looking for a display at %u baud"), baud), 0, 0, 0);
  if (!say (link, opening, pass == 0 ? sizeof opening : 0, error)
      || !say_ending (link, MIN (baud / 100, passes[pass].ending), error)
      || !say (link, no_handshake, passes[pass].drops_handshake ? sizeof no_handshake : 0, error)
      || !say (link, unlocking, unlock ? sizeof unlocking : 0, error)
      /* A GTT answers without, and would take it for a command to run its motor. */
      || ((pass > 0 || unlock) && !apsis_bus_summon (link, error)) || !ask (link, patience, answer, error))
    return FALSE;
  answer->needed_no_handshake = passes[pass].drops_handshake && !apsis_link_is_on_bus (link);
  return !answer->found || confirm (link, pass > 0, answer, error);
}

static gboolean
fail_unanswered (ApsisLink *link, guint baud, gboolean heard, GError **error)
{
  if (apsis_link_is_on_bus (link))
    return apsis_fail (
        error, APSIS_LINK_NO_ANSWER,
        _ ("Something on %s acknowledges, but gives no answer that a Matrix Orbital graphic display would. Check the address. A GLK may also be locked."),
        link->port);
  if (heard)
    return apsis_fail (
        error, APSIS_LINK_NO_ANSWER,
        _ ("Something on %s is talking, but gives no answer that a Matrix Orbital graphic display would. Check the port and the baud rate."),
        link->port);
  if (baud != 0)
    return apsis_fail (error, APSIS_LINK_NO_ANSWER,
                       _ ("No answer on %s at %u baud. Check the power and the cable, or let Apsis find the rate."),
                       link->port, baud);
  return apsis_fail (
      error, APSIS_LINK_NO_ANSWER,
      _ ("No answer on %s. Check the power, the cable, and that the display is set to serial rather than I²C. A GLK may also be locked, or be at an unusual rate."),
      link->port);
}

static gboolean
search (ApsisLink *link, const guint *rates, gboolean unlock, Answer *answer, GError **error)
{
  gboolean can_set_baud = apsis_transport_can_set_baud (link->transport);
  gboolean succeeded = TRUE;

  apsis_transport_set_handshake (link->transport, FALSE);
  for (guint pass = 0; succeeded && pass < G_N_ELEMENTS (passes) && !answer->found; pass++)
    for (guint i = 0;
         succeeded && rates[i] != 0 && !answer->found && (i == 0 || (can_set_baud && !passes[pass].first_rate_only));
         i++)
      succeeded = try_rate (link, rates[i], pass, unlock, answer, error);
  apsis_line_stage (link, NULL, 0, 0, 0);
  link->unconfirmed = link->wire_free = 0;
  if (!succeeded || !answer->found || answer->dialect != APSIS_DIALECT_GTT)
    return succeeded;

  apsis_transport_set_handshake (link->transport, !answer->needed_no_handshake);
  if (answer->needed_no_handshake && link->note == NULL)
    link->note = g_strdup (_ (
        "The display expects RTS/CTS, but those wires do not seem to be connected. Its flow control is off until it restarts; turn it off in the project’s start-up settings too."));
  return TRUE;
}

/* @first, then the other standard rates. */
static GArray *
list_rates (guint first, gboolean others)
{
  GArray *rates = g_array_new (TRUE, FALSE, sizeof (guint));

  g_array_append_val (rates, first);
  for (const guint *rate = apsis_baud_rates; others && *rate != 0; rate++)
    if (*rate != first)
      g_array_append_vals (rates, rate, 1);
  return rates;
}

static gboolean
answers_as (const ApsisModel *model, const Answer *answer, ApsisFirmware firmware)
{
  for (guint i = 0; model != NULL && model->dialect == answer->dialect && i < model->module_types->len; i++)
    if (g_array_index (model->module_types, guint, i) == answer->type)
      return firmware >= apsis_model_oldest (model) && firmware <= apsis_model_newest (model);
  return FALSE;
}

static gboolean
name_display (ApsisLink *link, const ApsisLinkOptions *options, const Answer *answer, GError **error)
{
  const ApsisLinkDialect *dialect = apsis_link_dialect (answer->dialect);
  ApsisFirmware firmware = dialect->get_firmware (answer->version);
  g_autofree char *version = apsis_firmware_format (firmware);
  const ApsisModel *model = options->target.model;

  if (firmware < dialect->oldest)
    return apsis_fail (
        error, G_IO_ERROR_NOT_SUPPORTED,
        _ ("The display on %s has firmware %s, which speaks an older protocol that Apsis does not know. Nothing was written to it."),
        link->port, version);
  if (model != NULL && model->dialect != answer->dialect)
    return apsis_fail (error, APSIS_LINK_UNKNOWN_MODEL,
                       _ ("The display on %s belongs to the %s line, so it cannot be a %s."), link->port,
                       dialect->family, model->name);
  if (model == NULL)
    model = answers_as (options->expected.model, answer, firmware)
                ? options->expected.model
                : apsis_model_identify (answer->dialect, answer->type, firmware);
  if (model == NULL && options->unknown != NULL && options->unknown->dialect == answer->dialect)
    model = options->unknown;
  if (model == NULL)
    return apsis_fail (
        error, APSIS_LINK_UNKNOWN_MODEL,
        _ ("The display on %s is an unknown model: it reports type 0x%02X and firmware %s. Name the model yourself (on the command line, with --model)."),
        link->port, answer->type, version);

  link->target = (ApsisTarget){ .model = model, .firmware = firmware };
  link->commands = apsis_command_set (&link->target);
  link->dialect = dialect;
  link->version = answer->version;
  link->module_type = answer->type;
  if (link->note == NULL && (firmware < apsis_model_oldest (model) || firmware > apsis_model_newest (model)))
    link->note = g_strdup_printf (_ ("Apsis does not know firmware %s on a %s, so some commands may differ."), version,
                                  model->name);
  return TRUE;
}

gboolean
apsis_probe_identify (ApsisLink *link, const ApsisLinkOptions *options, GError **error)
{
  const ApsisTarget *likely = options->target.model != NULL ? &options->target : &options->expected;
  guint usual = likely->model != NULL ? apsis_target_limit (likely, APSIS_LIMIT_DEFAULT_BAUD) : apsis_baud_rates[0];
  g_autoptr (GArray) rates = list_rates (options->baud != 0 ? options->baud : usual, options->baud == 0);
  Answer answer = { 0 };

  if (!apsis_line_set_baud (link, g_array_index (rates, guint, 0), error)
      || !search (link, (guint *) rates->data, FALSE, &answer, error))
    return FALSE;
  /* To a GTT the bytes that unlock would be a command to run its motor, so they wait until none has answered. */
  if (options->unlock && !(answer.found && answer.dialect == APSIS_DIALECT_GTT))
    {
      const guint found[] = { link->baud, 0 };
      const guint *tried = answer.found ? found : (guint *) rates->data;

      answer = (Answer){ 0 };
      if (!search (link, tried, TRUE, &answer, error))
        return FALSE;
    }
  return answer.found ? name_display (link, options, &answer, error)
                      : fail_unanswered (link, options->baud, answer.heard, error);
}

gboolean
apsis_probe_again (ApsisLink *link, GError **error)
{
  guint baud = link->baud;
  g_autoptr (GArray) rates = list_rates (baud, TRUE);
  Answer answer = { 0 };

  if (!search (link, (guint *) rates->data, FALSE, &answer, error))
    return FALSE;
  if (answer.found && answer.dialect == link->target.model->dialect && answer.version == link->version
      && answer.type == link->module_type)
    return TRUE;
  apsis_line_set_baud (link, baud, NULL);
  return apsis_line_fail_silent (link, error);
}
