/* An I²C bus. Each byte is a transaction of its own: i2c-dev can neither rest inside one, nor tell which of its bytes
 * was refused. */
#include "transport/transport-i2c.h"

#include "base/error.h"
#include "base/i18n.h"
#include "transport/transport-device.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* The manuals' 0x50, without the bit that tells a read from a write. */
#define FACTORY_ADDRESS 0x28
/* The others are reserved. */
#define LOWEST_ADDRESS 0x08
#define HIGHEST_ADDRESS 0x77

/* In microseconds. The first two are the manuals'. */
#define BYTE_REST 625
#define READ_REST 3000
#define REFUSAL_REST 1000
#define POLL_INTERVAL 10000
#define PATIENCE G_TIME_SPAN_SECOND

/* As many as a GLK keeps. */
#define STALE_BYTES 16

typedef struct
{
  ApsisTransport transport;
  int fd;
  guint address;
  gboolean owed, hurried;
  gint64 last;      /* when the last transaction ended */
  gint64 next_poll; /* after one that brought nothing */
  GBytes *farewell;
} I2c;

static void
sleep_until (gint64 time)
{
  gint64 left = time - g_get_monotonic_time ();

  if (left > 0)
    g_usleep (left);
}

/* Gives 1, 0 if it was not acknowledged, or APSIS_TRANSPORT_GONE. */
static int
transact (I2c *self, guint8 direction, guint8 *byte, gint64 rest)
{
  union i2c_smbus_data data = { .block = { 0 } };
  struct i2c_smbus_ioctl_data request = {
    .read_write = direction, .command = *byte, .size = I2C_SMBUS_BYTE, .data = &data
  };
  int code;

  sleep_until (self->last + rest);
  code = ioctl (self->fd, I2C_SMBUS, &request) == 0 ? 0 : errno;
  self->last = g_get_monotonic_time ();
  if (code == 0 && direction == I2C_SMBUS_READ)
    *byte = data.byte;
  if (code == 0)
    return 1;
  /* Adapters differ in what they call a NAK. */
  if (code == ENXIO || code == EREMOTEIO || code == EIO || code == EAGAIN || code == ETIMEDOUT || code == EBUSY)
    return 0;
  return APSIS_TRANSPORT_GONE;
}

/* The same, again and again while the display is busy. */
static int
insist (I2c *self, guint8 direction, guint8 *byte, gint64 deadline, GCancellable *cancellable)
{
  gint64 rest = self->hurried ? 0 : direction == I2C_SMBUS_READ ? READ_REST : BYTE_REST;
  int result = transact (self, direction, byte, rest);

  while (result == 0 && self->last < deadline && !g_cancellable_is_cancelled (cancellable))
    result = transact (self, direction, byte, MAX (rest, REFUSAL_REST));
  return result;
}

static gssize
i2c_read (ApsisTransport *transport, void *data, gsize size, gint64 deadline, GCancellable *cancellable)
{
  I2c *self = (I2c *) transport;
  guint8 *byte = data;

  *byte = 0;
  if (self->owed)
    return insist (self, I2C_SMBUS_READ, byte, deadline, cancellable);
  while (!g_cancellable_is_cancelled (cancellable))
    {
      int result;

      sleep_until (MIN (self->next_poll, deadline));
      if (g_get_monotonic_time () < self->next_poll)
        break;
      result = transact (self, I2C_SMBUS_READ, byte, READ_REST);
      if (result < 0 || *byte != 0)
        return result;
      self->next_poll = self->last + POLL_INTERVAL;
    }
  return 0;
}

static gssize
i2c_write (ApsisTransport *transport, const void *data, gsize size, gint64 deadline, GCancellable *cancellable)
{
  guint8 byte = *(const guint8 *) data;

  return insist ((I2c *) transport, I2C_SMBUS_WRITE, &byte, deadline, cancellable);
}

static void
i2c_close (ApsisTransport *transport)
{
  I2c *self = (I2c *) transport;
  gsize size = 0, done = 0;
  const guint8 *farewell = self->farewell != NULL ? g_bytes_get_data (self->farewell, &size) : NULL;

  while (done < size && i2c_write (transport, farewell + done, 1, g_get_monotonic_time () + PATIENCE, NULL) > 0)
    done++;
  g_bytes_unref (self->farewell);
  close (self->fd);
}

static const ApsisTransportClass i2c_class = { .read = i2c_read, .write = i2c_write, .close = i2c_close };

gboolean
apsis_transport_is_i2c (ApsisTransport *transport)
{
  return transport->class == &i2c_class;
}

void
apsis_i2c_set_owed (ApsisTransport *transport, gboolean owed)
{
  ((I2c *) transport)->owed = owed;
}

void
apsis_i2c_hurry (ApsisTransport *transport)
{
  ((I2c *) transport)->hurried = TRUE;
}

void
apsis_i2c_set_farewell (ApsisTransport *transport, GBytes *farewell)
{
  I2c *self = (I2c *) transport;

  g_bytes_unref (self->farewell);
  self->farewell = farewell != NULL ? g_bytes_ref (farewell) : NULL;
}

guint
apsis_i2c_get_address (ApsisTransport *transport)
{
  return ((I2c *) transport)->address;
}

gboolean
apsis_i2c_set_address (ApsisTransport *transport, guint address, GError **error)
{
  I2c *self = (I2c *) transport;
  /* One byte of the device stands for each address, so that displays can share a bus. */
  struct flock lock = { .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = address, .l_len = 1 };

  if (address < LOWEST_ADDRESS || address > HIGHEST_ADDRESS)
    return apsis_fail (
        error, G_IO_ERROR_INVALID_ARGUMENT,
        _ ("%s: the address 0x%02X is outside 0x08 to 0x77. Linux’s address is half of the display’s write address."),
        transport->port, address);
  if (fcntl (self->fd, F_OFD_SETLK, &lock) != 0 || ioctl (self->fd, I2C_SLAVE, (unsigned long) address) != 0)
    return errno == EAGAIN || errno == EBUSY
               ? apsis_fail (error, G_IO_ERROR_BUSY,
                             _ ("%s is busy: another program or a kernel driver is using the address 0x%02X."),
                             transport->port, address)
               : apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("%s is not an I²C bus."), transport->port);
  self->address = address;
  return TRUE;
}

/* What an earlier program has left unread would leave no room for answers. */
static gboolean
discard_stale (I2c *self, GCancellable *cancellable, GError **error)
{
  for (guint i = 0; i < STALE_BYTES; i++)
    {
      guint8 byte = 0;

      if (insist (self, I2C_SMBUS_READ, &byte, g_get_monotonic_time () + PATIENCE, cancellable) <= 0)
        return !g_cancellable_set_error_if_cancelled (cancellable, error)
               && apsis_fail (
                   error, G_IO_ERROR_TIMED_OUT,
                   _ ("Nothing acknowledges the address 0x%02X on %s. Check the power, the pull-up resistors, and that the display is set to I²C. Linux’s address is half of the display’s write address: 0x28 for 0x50."),
                   self->address, self->transport.port);
    }
  return TRUE;
}

ApsisTransport *
apsis_transport_open_i2c (const char *port, GCancellable *cancellable, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (port + strlen ("i2c:"), "@", 2);
  g_autoptr (ApsisTransport) transport = NULL;
  guint64 address = FACTORY_ADDRESS;
  int fd;

  /* A bare 28 could be decimal, or hexadecimal as i2cdetect prints it. */
  if (parts[0] == NULL || *parts[0] == '\0'
      || (parts[1] != NULL
          && (g_ascii_strncasecmp (parts[1], "0x", 2) != 0
              || !g_ascii_string_to_unsigned (parts[1] + 2, 16, 0, G_MAXUINT8, &address, NULL))))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_ARGUMENT,
                            _ ("“%s” is not of the form i2c:/dev/i2c-1 or i2c:/dev/i2c-1@0x28."), port);
  fd = open (parts[0], O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
  if (fd < 0 && errno == ENOENT)
    return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND,
                            _ ("There is no bus %s. Check that I²C is turned on, and the module i2c-dev is loaded."),
                            parts[0]);
  if (fd < 0)
    return apsis_transport_fail_device (parts[0], errno, error);
  transport = apsis_transport_new (&i2c_class, sizeof (I2c), port);
  ((I2c *) transport)->fd = fd;
  /* Another program may have had the bus until now. */
  ((I2c *) transport)->last = g_get_monotonic_time ();
  if (!apsis_i2c_set_address (transport, address, error) || !discard_stale ((I2c *) transport, cancellable, error))
    return NULL;
  return g_steal_pointer (&transport);
}
