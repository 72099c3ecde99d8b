/* The serial line and the receive buffer between a host and an emulator, simulated byte by byte. */
#include "virtual/virtual-wire.h"

#include "base/bytes.h"
#include "base/i18n.h"
#include "emulator/interpreter.h"
#include "protocol/decoder.h"
#include "virtual/byte-queue.h"
#include "virtual/display-pace.h"

#define NEVER G_MAXINT64
#define SECOND G_GINT64_CONSTANT (1000000000)
#define BITS_PER_BYTE 10
/* A long stream is worked through in slices of this length. */
#define SLICE (SECOND / 500)
#define MAX_SAID 4096
#define MAX_ANSWERS (1 << 22)
#define XOFF 0x13

struct ApsisWire
{
  ApsisEmulator *emulator;
  const ApsisEmulatorStatus *status;
  ApsisWireOptions options;
  ApsisWireCounters counters;
  ApsisHostPort port;
  ApsisPace pace;
  ApsisByteQueue line, buffer, answers;
  gint64 now, emulator_time;
  gint64 line_free, reader_free, answers_free; /* when each can start on its next byte */
  gint64 last_overrun, last_unheard;
  gint64 deaf_until, output_held;
  gboolean resetting; /* it is deaf at the host's own wish */
  guint power_ups;
  gboolean powered, stopped, unplugged;
  ApsisWireFaults *faults;
  GByteArray *said;
};

ApsisWire *
apsis_wire_new (ApsisEmulator *emulator, gint64 now)
{
  ApsisWire *self = g_new0 (ApsisWire, 1);

  self->emulator = emulator;
  self->status = apsis_emulator_get_status (emulator);
  self->port.baud = self->status->baud;
  self->pace = apsis_pace_of (apsis_emulator_get_target (emulator));
  self->power_ups = self->status->power_ups;
  apsis_byte_queue_init (&self->line);
  apsis_byte_queue_init (&self->buffer);
  apsis_byte_queue_init (&self->answers);
  self->faults = apsis_wire_faults_new ();
  self->said = g_byte_array_new ();
  self->now = self->emulator_time = now;
  self->last_overrun = self->last_unheard = now - SECOND;
  self->powered = TRUE;
  apsis_wire_set_options (self, &(ApsisWireOptions){ 0 });
  return self;
}

void
apsis_wire_free (ApsisWire *wire)
{
  apsis_byte_queue_release (&wire->line);
  apsis_byte_queue_release (&wire->buffer);
  apsis_byte_queue_release (&wire->answers);
  apsis_wire_faults_free (wire->faults);
  g_byte_array_unref (wire->said);
  g_free (wire);
}

void
apsis_wire_set_options (ApsisWire *wire, const ApsisWireOptions *options)
{
  wire->options = *options;
  wire->options.clock_factor = MAX (options->clock_factor, 1);
  wire->options.line_factor = MAX (options->line_factor, 1);
}

const ApsisWireOptions *
apsis_wire_get_options (ApsisWire *wire)
{
  return &wire->options;
}

const ApsisWireCounters *
apsis_wire_get_counters (ApsisWire *wire)
{
  return &wire->counters;
}

static gint64
byte_time (const ApsisWire *self, guint baud)
{
  return self->options.realistic ? SECOND * BITS_PER_BYTE / MAX (baud, 50) / self->options.line_factor : 0;
}

static gint64
reading_time (const ApsisWire *self)
{
  return self->options.realistic ? self->pace.reading / self->options.line_factor : 0;
}

/* A UART copes with a few per cent of difference. */
static gboolean
understands (const ApsisWire *self, guint baud, guint other)
{
  return !self->options.realistic || ABS ((gint64) baud - other) * 25 <= baud;
}

static guint
buffer_size (const ApsisWire *self)
{
  return apsis_target_limit (apsis_emulator_get_target (self->emulator), APSIS_LIMIT_RECEIVE_BUFFER);
}

static gboolean
changes_rate (const ApsisCommand *command)
{
  return apsis_command_is (command, APSIS_CMD_SET_BAUD_RATE) || apsis_command_is (command, APSIS_CMD_SET_BAUD_DIVISOR)
         || apsis_command_is (command, APSIS_CMD_SET_CUSTOM_BAUD_RATE);
}

/* How many bytes of @data lead up to the end of a command that changes the baud rate. */
static gsize
find_rate_change (const ApsisWire *self, const guint8 *data, gsize size)
{
  const ApsisCommandSet *commands = apsis_command_set (apsis_emulator_get_target (self->emulator));
  ApsisItem item;

  for (gsize at = 0; at < size && apsis_decode (commands, data + at, size - at, &item); at += item.size)
    if (item.type == APSIS_ITEM_CALL && changes_rate (item.call.command))
      return at + item.size;
  return 0;
}

void
apsis_wire_write (ApsisWire *wire, const ApsisHostPort *port, const guint8 *data, gsize size)
{
  /* A pseudo-terminal drains at once, so a host may have changed its rate before its request for that is seen. */
  gsize early = port->baud != wire->port.baud && !understands (wire, wire->status->baud, port->baud)
                    ? find_rate_change (wire, data, size)
                    : 0;

  for (gsize i = 0; i < size; i++)
    apsis_byte_queue_push (
        &wire->line,
        (ApsisWireByte){ .time = wire->now, .baud = i < early ? wire->port.baud : port->baud, .value = data[i] });
  wire->port = *port;
}

gsize
apsis_wire_backlog (ApsisWire *wire)
{
  return apsis_byte_queue_length (&wire->line) + apsis_byte_queue_length (&wire->buffer);
}

void
apsis_wire_clear (ApsisWire *wire)
{
  apsis_byte_queue_clear (&wire->line);
  apsis_byte_queue_clear (&wire->answers);
  wire->answers_free = 0;
}

void
apsis_wire_set_powered (ApsisWire *wire, gboolean powered)
{
  apsis_byte_queue_clear (&wire->buffer);
  apsis_byte_queue_clear (&wire->answers);
  wire->answers_free = wire->reader_free = wire->output_held = 0;
  wire->stopped = FALSE;
  wire->powered = powered;
  g_byte_array_set_size (wire->said, 0);
  if (powered)
    apsis_emulator_power_cycle (wire->emulator);
  wire->power_ups = wire->status->power_ups;
  wire->resetting = FALSE;
  /* The first host finds it ready. */
  wire->deaf_until = wire->now + (wire->counters.received > 0 ? wire->pace.starting / wire->options.clock_factor : 0);
}

gboolean
apsis_wire_is_powered (ApsisWire *wire)
{
  return wire->powered;
}

void
apsis_wire_plan_fault (ApsisWire *wire, const ApsisFault *fault)
{
  apsis_wire_faults_plan (wire->faults, fault);
}

gboolean
apsis_wire_take_unplug (ApsisWire *wire)
{
  gboolean unplugged = wire->unplugged;

  wire->unplugged = FALSE;
  return unplugged;
}

/* Counts @byte, and hands to @deliver what the faults leave of it. */
static void
pass (ApsisWire *self, gboolean to_host, ApsisWireByte byte, void (*deliver) (ApsisWire *, ApsisWireByte))
{
  ApsisWireFate fate;

  ++*(to_host ? &self->counters.sent : &self->counters.received);
  fate = apsis_wire_faults_apply (self->faults, to_host, byte.value, self->unplugged);
  self->counters.faults += fate.n_faults;
  self->unplugged |= fate.unplugs;
  for (guint i = 0; i < fate.size; i++)
    deliver (self, (ApsisWireByte){ .baud = byte.baud, .value = fate.bytes[i] });
  if (fate.resets)
    apsis_wire_set_powered (self, TRUE);
}

void
apsis_wire_set_filter (ApsisWire *wire, ApsisWireFilter filter, gpointer data)
{
  apsis_wire_faults_set_filter (wire->faults, filter, data);
}

static void
transmit (ApsisWire *self, ApsisWireByte byte)
{
  if (apsis_byte_queue_length (&self->answers) >= MAX_ANSWERS
      || (self->options.no_handshake_wires && self->status->flow == APSIS_FLOW_HARDWARE))
    return;
  self->answers_free = MAX (self->answers_free, self->now) + byte_time (self, byte.baud);
  byte.time = self->answers_free + (gint64) self->options.latency * 1000;
  apsis_byte_queue_push (&self->answers, byte);
}

/* The emulator carries out a script or a reset at once. Here they keep it from reading and answering for a while. */
static void
take_time (ApsisWire *self, gboolean has_said)
{
  gint64 busy = (gint64) apsis_emulator_take_script_bytes (self->emulator) * self->pace.script;
  gboolean reset = self->power_ups != self->status->power_ups && has_said;

  self->power_ups = self->status->power_ups;
  if (!self->options.realistic || (busy == 0 && !reset))
    return;
  if (reset)
    {
      self->deaf_until = self->now + self->pace.resetting / self->options.line_factor;
      self->resetting = TRUE;
    }
  self->reader_free = MAX (MAX (self->reader_free, self->now), self->deaf_until) + busy / self->options.line_factor;
  self->output_held = self->reader_free;
}

static void
collect_output (ApsisWire *self)
{
  gboolean answers = apsis_emulator_only_answers (self->emulator);
  g_autoptr (GBytes) output = apsis_emulator_take_output (self->emulator);
  ApsisReader reader = apsis_reader_for_bytes (output);
  guint power_ups = self->status->power_ups;

  take_time (self, reader.size > 0);
  if (reader.size == 0 || !self->powered)
    return;
  self->answers_free = MAX (self->answers_free, self->output_held);
  if (!answers)
    apsis_append_bytes (self->said, output);
  if (self->said->len > MAX_SAID)
    g_byte_array_remove_range (self->said, 0, self->said->len - MAX_SAID);
  for (gsize i = 0; i < reader.size && power_ups == self->status->power_ups; i++)
    pass (self, TRUE, (ApsisWireByte){ .baud = self->status->baud, .value = reader.data[i] }, transmit);
}

GBytes *
apsis_wire_take_said (ApsisWire *wire)
{
  return apsis_bytes_take (wire->said);
}

static void
control_flow (ApsisWire *self)
{
  const ApsisEmulatorStatus *status = self->status;
  gboolean software = status->flow == APSIS_FLOW_SOFTWARE;
  guint size = buffer_size (self), room = size - MIN (apsis_byte_queue_length (&self->buffer), size);
  guint stop = MIN (software ? status->almost_full : 8U, size - 1);
  guint resume = CLAMP (software ? status->almost_empty : size / 2, stop + 1, size);
  gboolean stopped =
      self->options.realistic && status->flow != APSIS_FLOW_NONE && (self->stopped ? room < resume : room <= stop);

  if (stopped == self->stopped)
    return;
  self->stopped = stopped;
  self->counters.stops += stopped;
  if (software)
    pass (self, TRUE,
          (ApsisWireByte){ .baud = status->baud, .value = stopped ? status->stop_byte : status->resume_byte },
          transmit);
}

/* One warning stands for a whole run of lost bytes. */
static void
warn_of_loss (ApsisWire *self, gint64 *last, char *text)
{
  if (self->now - *last >= SECOND)
    apsis_emulator_warn (self->emulator, "%s", text);
  *last = self->now;
  g_free (text);
}

/* A host that looks for the rate has to ask for the model and version at wrong ones. */
static gboolean
is_searching (guint8 byte)
{
  return byte == APSIS_COMMAND_PREFIX || byte == 0x36 || byte == 0x37 || byte == 0;
}

static void
receive (ApsisWire *self, ApsisWireByte byte)
{
  if (self->powered && self->now < self->deaf_until && self->resetting)
    warn_of_loss (self, &self->last_unheard,
                  g_strdup (_ ("Bytes came during a reset, and were lost. Wait for its answer.")));
  if (!self->powered || self->now < self->deaf_until)
    return;
  if (!understands (self, self->status->baud, byte.baud))
    {
      self->counters.unheard++;
      if (!is_searching (byte.value))
        warn_of_loss (self, &self->last_unheard,
                      g_strdup_printf (_ ("The host sends at %u baud, but the display listens at %u."), byte.baud,
                                       self->status->baud));
    }
  else if (self->options.realistic && apsis_byte_queue_length (&self->buffer) >= buffer_size (self))
    {
      self->counters.overruns++;
      warn_of_loss (
          self, &self->last_overrun,
          g_strdup_printf (
              _ ("Overrun: the %u-byte buffer was full, and bytes were lost. Use flow control, or send more slowly."),
              buffer_size (self)));
    }
  else
    {
      apsis_byte_queue_push (&self->buffer, byte);
      control_flow (self);
    }
}

void
apsis_wire_inject (ApsisWire *wire, gboolean to_host, GBytes *noise)
{
  ApsisReader reader = apsis_reader_for_bytes (noise);

  for (gsize i = 0; i < reader.size; i++)
    if (to_host)
      transmit (wire, (ApsisWireByte){ .baud = wire->port.baud, .value = reader.data[i] });
    else
      receive (wire, (ApsisWireByte){ .baud = wire->status->baud, .value = reader.data[i] });
}

static gboolean
host_is_held (const ApsisWire *self)
{
  if (self->options.no_handshake_wires && self->port.rts_cts)
    return TRUE;
  if (self->status->flow == APSIS_FLOW_HARDWARE)
    return self->stopped && self->port.rts_cts;
  return self->stopped && self->port.xon_xoff && self->status->stop_byte == XOFF;
}

static gint64
next_arrival (const ApsisWire *self)
{
  const ApsisWireByte *byte;

  if (apsis_byte_queue_length (&self->line) == 0 || host_is_held (self))
    return NEVER;
  byte = apsis_byte_queue_peek (&self->line);
  return MAX (byte->time, self->line_free) + byte_time (self, byte->baud);
}

static gint64
next_reading (const ApsisWire *self)
{
  return apsis_byte_queue_length (&self->buffer) == 0 || apsis_emulator_is_busy (self->emulator)
             ? NEVER
             : MAX (self->reader_free, self->now);
}

static gint64
next_timer (const ApsisWire *self)
{
  gint64 wait = self->powered ? apsis_emulator_next_event (self->emulator) : -1;
  gint64 factor = self->options.clock_factor;

  return wait < 0 ? NEVER : self->emulator_time + (wait + factor - 1) / factor * 1000;
}

static void
move_to (ApsisWire *self, gint64 time)
{
  gint64 microseconds;

  self->now = MAX (self->now, time);
  microseconds = (self->now - self->emulator_time) / 1000;
  self->emulator_time += microseconds * 1000;
  if (self->powered)
    apsis_emulator_advance (self->emulator, microseconds * self->options.clock_factor);
}

static gboolean
step (ApsisWire *self, gint64 until)
{
  gint64 arrival = next_arrival (self), reading = next_reading (self), timer = next_timer (self);
  gint64 first = MIN (MIN (arrival, reading), timer);

  if (first > until)
    return FALSE;
  move_to (self, first);
  if (first == reading)
    {
      ApsisWireByte byte = apsis_byte_queue_pop (&self->buffer);

      self->reader_free = self->now + reading_time (self);
      apsis_emulator_feed (self->emulator, &byte.value, 1);
      control_flow (self);
    }
  else if (first == arrival)
    {
      self->line_free = self->now;
      pass (self, FALSE, apsis_byte_queue_pop (&self->line), receive);
    }
  collect_output (self);
  return TRUE;
}

void
apsis_wire_run (ApsisWire *wire, gint64 now, GByteArray *answers)
{
  collect_output (wire);
  control_flow (wire);
  while (step (wire, now))
    continue;
  move_to (wire, now);
  while (apsis_byte_queue_length (&wire->answers) > 0 && apsis_byte_queue_peek (&wire->answers)->time <= now)
    {
      ApsisWireByte byte = apsis_byte_queue_pop (&wire->answers);

      if (understands (wire, wire->port.baud, byte.baud))
        apsis_append_u8 (answers, byte.value);
    }
}

/* When the last of @count bytes is through, or a slice from now, but not before the first. */
static gint64
batch (const ApsisWire *self, gint64 first, guint count, gint64 each)
{
  gint64 last = first == NEVER ? NEVER : MIN (first + (count - 1) * each, self->now + SLICE);

  return MAX (first, last);
}

gint64
apsis_wire_next_event (ApsisWire *wire)
{
  guint answers = apsis_byte_queue_length (&wire->answers);
  gint64 arrival =
      batch (wire, next_arrival (wire), apsis_byte_queue_length (&wire->line), byte_time (wire, wire->port.baud));
  gint64 reading = batch (wire, next_reading (wire), apsis_byte_queue_length (&wire->buffer), reading_time (wire));
  gint64 answer = batch (wire, answers > 0 ? apsis_byte_queue_peek (&wire->answers)->time : NEVER, answers,
                         byte_time (wire, wire->status->baud));
  gint64 timer = next_timer (wire);

  return MIN (MIN (arrival, reading), MIN (answer, timer));
}
