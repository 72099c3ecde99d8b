/* The library's calls of ioctl() and of GLib's clock end here, since the program's own symbols come first. */
#include "i2c-shim.h"

#include "emulator/glk/glk-emulator.h"
/* Each dialect has its own. */
#undef FIELD
#include "emulator/gtt/gtt-emulator.h"
#include "support/support.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define EXPORTED __attribute__ ((visibility ("default")))

/* An address and a byte at 100 kHz, in microseconds. */
#define TRANSACTION_TIME 200
#define GLK_BUFFER 16
/* The emulator drops what is meant for the bus. With these values in place of the bus's own, it hands that out. */
#define GLK_ON_BUS 2
#define GTT_ON_BUS 255
/* Its events then go nowhere that the bus can see. */
#define GTT_ELSEWHERE 3

static Shim *current;
static gint64 now = G_TIME_SPAN_HOUR;

static gboolean
is_glk (Shim *shim)
{
  return apsis_emulator_get_target (shim->emulator)->model->dialect == APSIS_DIALECT_GLK;
}

gboolean
shim_is_summoned (Shim *shim)
{
  return is_glk (shim) ? ((Glk *) shim->emulator)->serial == GLK_ON_BUS
                       : ((Gtt *) shim->emulator)->channel == GTT_ON_BUS;
}

static void
collect (Shim *shim)
{
  g_autoptr (GBytes) output = apsis_emulator_take_output (shim->emulator);
  gsize size;
  const guint8 *data = g_bytes_get_data (output, &size);

  if (is_glk (shim))
    {
      Glk *glk = (Glk *) shim->emulator;
      gsize said = glk->serial == GLK_ON_BUS ? size : 0;

      size = MIN (said, GLK_BUFFER - shim->replies->len);
      shim->lost += said - size;
      glk->serial = glk->serial == 0 ? GLK_ON_BUS : glk->serial;
    }
  else
    {
      Gtt *gtt = (Gtt *) shim->emulator;

      gtt->channel = gtt->channel == 2 ? GTT_ON_BUS : gtt->channel == 1 ? GTT_ELSEWHERE : gtt->channel;
    }
  g_byte_array_append (shim->replies, data, size);
}

static void
pass (gint64 time)
{
  now += time;
  if (current == NULL)
    return;
  apsis_emulator_advance (current->emulator, time);
  collect (current);
}

EXPORTED gint64
g_get_monotonic_time (void)
{
  return now;
}

EXPORTED void
g_usleep (gulong microseconds)
{
  pass ((gint64) microseconds);
}

static int
fail_with (int code)
{
  errno = code;
  return -1;
}

static int
transact (Shim *shim, const struct i2c_smbus_ioctl_data *request)
{
  gboolean reading = request->read_write == I2C_SMBUS_READ;

  assert_int_equal (request->size, I2C_SMBUS_BYTE);
  shim->hasty += is_glk (shim) && now - shim->last < (reading ? 3000 : 625);
  pass (TRANSACTION_TIME);
  shim->last = now;
  shim->transactions++;
  if (shim->removed)
    return fail_with (ENODEV);
  if (shim->address * 2 != apsis_emulator_get_status (shim->emulator)->i2c_address)
    return fail_with (ENXIO);
  if ((shim->refuse_every != 0 && shim->transactions % shim->refuse_every == 0)
      || (!reading && apsis_emulator_is_busy (shim->emulator)))
    return fail_with (++shim->refused % 2 ? EREMOTEIO : ENXIO);
  if (!reading)
    {
      apsis_emulator_feed (shim->emulator, &request->command, 1);
      collect (shim);
      return 0;
    }
  request->data->byte = shim->replies->len > 0 ? shim->replies->data[0] : 0;
  g_byte_array_remove_range (shim->replies, 0, MIN (shim->replies->len, 1));
  return 0;
}

EXPORTED int
ioctl (int fd, unsigned long request, ...)
{
  va_list args;
  void *argument;

  va_start (args, request);
  argument = va_arg (args, void *);
  va_end (args);
  if (current == NULL || (request != I2C_SLAVE && request != I2C_SMBUS))
    return (int) syscall (SYS_ioctl, fd, request, argument);
  if (request == I2C_SMBUS)
    return transact (current, argument);
  current->address = GPOINTER_TO_UINT (argument);
  return 0;
}

Shim *
shim_new (const ApsisTarget *target, const ApsisStorage *files)
{
  const char *device = test_path (test_folder (), "bus");
  Shim *shim = g_new (Shim, 1);

  assert_true (g_file_set_contents (device, "", 0, NULL));
  *shim = (Shim){ .emulator = apsis_emulator_new (target),
                  .port = g_strconcat ("i2c:", device, NULL),
                  .replies = g_byte_array_new () };
  if (files != NULL)
    assert_true (apsis_emulator_load (shim->emulator, files, NULL));
  apsis_emulator_power_cycle (shim->emulator);
  current = shim;
  pass (G_TIME_SPAN_SECOND);
  return shim;
}

void
shim_free (Shim *shim)
{
  current = NULL;
  apsis_emulator_free (shim->emulator);
  g_byte_array_unref (shim->replies);
  g_free (shim->port);
  g_free (shim);
}
