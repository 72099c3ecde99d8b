/* An ATmega328P in simavr, with 5 V at A0 and a display on its serial port or its I²C bus: board ELF PORT serial|i2c.
 *
 * It runs no faster than a real one, until it is given a line, and then prints how deep its stack has been. Until then
 * it prints “quiet” whenever the display has long been answering and been sent next to nothing. On the bus it refuses a
 * byte now and then, and fails if the display's pauses are not kept. */
#define _DEFAULT_SOURCE

#include <fcntl.h>
#include <poll.h>
#include <simavr/avr_adc.h>
#include <simavr/avr_twi.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CYCLES_IN_MICROSECOND 16
#define BUS_ADDRESS 0x50
#define SUMMONS 0xFEA000
#define QUIET_MILLISECONDS 1200
#define QUIET_BYTES 20

static avr_t *avr;
static avr_irq_t *bus_input;
static int port;
static bool selected, summoned;
static unsigned transactions, recent, n_written, n_read;
static avr_cycle_count_t last_byte;

static void
write_port (uint8_t byte)
{
  n_written++;
  if (write (port, &byte, 1) != 1)
    exit (EXIT_FAILURE);
}

static bool
read_port (uint8_t *byte)
{
  bool got = read (port, byte, 1) == 1;

  n_read += got;
  return got;
}

static void
tell_if_quiet (void)
{
  if (n_written <= QUIET_BYTES && n_read > 0)
    puts ("quiet");
  fflush (stdout);
  n_written = n_read = 0;
}

static void
on_serial_byte (avr_irq_t *irq, uint32_t value, void *data)
{
  write_port ((uint8_t) value);
}

static void
expect_pause (unsigned microseconds)
{
  if (last_byte != 0 && avr->cycle - last_byte < microseconds * CYCLES_IN_MICROSECOND)
    {
      fprintf (stderr, "The bus was not left alone for %u µs.\n", microseconds);
      exit (EXIT_FAILURE);
    }
  last_byte = avr->cycle;
}

/* The display answers on the bus only once it has been told to. The virtual one has no bus, so this stands in for it,
 * and leaves that one answering on its serial port. */
static void
on_bus_message (avr_irq_t *irq, uint32_t value, void *data)
{
  avr_twi_msg_irq_t message = { .u.v = value };
  uint8_t byte = 0;

  if (message.u.twi.msg & TWI_COND_STOP)
    selected = false;
  if (message.u.twi.msg & TWI_COND_START)
    selected = (message.u.twi.addr & 0xFE) == BUS_ADDRESS && ++transactions % 37 != 0;
  if (!selected)
    return;
  if (message.u.twi.msg & TWI_COND_WRITE)
    {
      expect_pause (625);
      recent = (recent << 8 | message.u.twi.data) & 0xFFFFFF;
      summoned = summoned || recent == SUMMONS;
      write_port (recent == SUMMONS ? 1 : message.u.twi.data);
    }
  if (message.u.twi.msg & TWI_COND_READ)
    {
      expect_pause (3000);
      if (!read_port (&byte) || !summoned)
        byte = 0;
      avr_raise_irq (bus_input, avr_twi_irq_msg (TWI_COND_READ, message.u.twi.addr, byte));
    }
  else if (message.u.twi.msg & (TWI_COND_START | TWI_COND_WRITE))
    avr_raise_irq (bus_input, avr_twi_irq_msg (TWI_COND_ACK, message.u.twi.addr, 1));
}

static void
connect_display (bool on_bus)
{
  uint32_t flags = 0;

  avr_ioctl (avr, AVR_IOCTL_UART_SET_FLAGS ('0'), &flags);
  bus_input = avr_io_getirq (avr, AVR_IOCTL_TWI_GETIRQ (0), TWI_IRQ_INPUT);
  if (on_bus)
    avr_irq_register_notify (avr_io_getirq (avr, AVR_IOCTL_TWI_GETIRQ (0), TWI_IRQ_OUTPUT), on_bus_message, NULL);
  else
    avr_irq_register_notify (avr_io_getirq (avr, AVR_IOCTL_UART_GETIRQ ('0'), UART_IRQ_OUTPUT), on_serial_byte, NULL);
  avr_raise_irq (avr_io_getirq (avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0), 5000);
}

int
main (int argc, char **argv)
{
  static elf_firmware_t firmware;
  struct pollfd input = { STDIN_FILENO, POLLIN, 0 };
  bool on_bus = argc > 3 && strcmp (argv[3], "i2c") == 0;
  unsigned untouched;

  if (argc < 3 || elf_read_firmware (argv[1], &firmware) != 0
      || (port = open (argv[2], O_RDWR | O_NOCTTY | O_NONBLOCK)) < 0)
    return EXIT_FAILURE;
  avr = avr_make_mcu_by_name ("atmega328p");
  avr_init (avr);
  firmware.frequency = 1000000 * CYCLES_IN_MICROSECOND;
  firmware.vcc = firmware.avcc = firmware.aref = 5000;
  avr_load_firmware (avr, &firmware);
  memset (avr->data + avr->ioend + 1, 0xA5, avr->ramend - avr->ioend);
  connect_display (on_bus);
  for (unsigned time = 1; poll (&input, 1, 1) == 0; time++)
    {
      uint8_t byte;

      for (avr_cycle_count_t end = avr->cycle + 1000 * CYCLES_IN_MICROSECOND; avr->cycle < end;)
        if (avr_run (avr) >= cpu_Done)
          return EXIT_FAILURE;
      if (!on_bus && read_port (&byte))
        avr_raise_irq (avr_io_getirq (avr, AVR_IOCTL_UART_GETIRQ ('0'), UART_IRQ_INPUT), byte);
      if (time % QUIET_MILLISECONDS == 0)
        tell_if_quiet ();
    }
  untouched = avr->ioend + 1U + firmware.datasize + firmware.bsssize;
  while (avr->data[untouched] == 0xA5)
    untouched++;
  printf ("stack %u\n", avr->ramend + 1U - untouched);
  return EXIT_SUCCESS;
}
