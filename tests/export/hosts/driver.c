/* Makes one call of exported C for each line of its input, and answers with a line. driver.py is the same in Python.
 *
 *   start | back | show SCREEN | tick MILLISECONDS | feed xHEX | run SCRIPT | save | restore xHEX
 *   set VARIABLE INDEX NUMBER... | text VARIABLE INDEX xHEX | get VARIABLE INDEX      ("nan" is unknown)
 *   led NUMBER COLOUR | output NUMBER ON | backlight LEVEL | beep HERTZ MILLISECONDS
 *
 * The answer is RESULT|SCREEN BUSY xSENT, and for each event |TYPE SCREEN WIDGET KEY INDEX DOWN ON X Y VALUE xDATA. */
#define _POSIX_C_SOURCE 200809L

#include "calls.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static FILE *sent, *told;

static void
print_hex (FILE *out, const uint8_t *data, size_t size)
{
  for (size_t i = 0; i < size; i++)
    fprintf (out, "%02x", data[i]);
}

static void
print_number (FILE *out, double number)
{
  if (number == number)
    fprintf (out, "%.17g", number);
  else
    fputs ("nan", out);
}

static void
note_bytes (void *context, const uint8_t *data, size_t size)
{
  (void) context;
  print_hex (sent, data, size);
}

static void
note_event (void *context, const NAME (event) * event)
{
  (void) context;
  fprintf (told, "|%d %d %d %d %d %d %d %d %d ", (int) event->type, event->screen, event->widget, event->key,
           event->index, event->down, event->on, event->x, event->y);
  print_number (told, event->value);
  fputs (" x", told);
  print_hex (told, event->data, event->size);
}

/* In place, with a 0 behind them. */
static size_t
parse_hex (char *text)
{
  size_t size = 0;

  for (const char *at = text + 1; at[0] > ' '; at += 2)
    {
      const char digits[] = { at[0], at[1], '\0' };

      text[size++] = (char) strtol (digits, NULL, 16);
    }
  text[size] = '\0';
  return size;
}

static void
print_value (NAME (display) * display, int place, int index)
{
  const char *text = NULL;
  double number = 0;

  if (!get (display, place, index, &number, &text))
    fputs ("nan", stdout);
  else if (text == NULL)
    print_number (stdout, number);
  else
    {
      putchar ('x');
      print_hex (stdout, (const uint8_t *) text, strlen (text));
    }
}

#if HAS_SETTINGS
static void
print_settings (NAME (display) * display)
{
  uint8_t block[CONSTANT (SETTINGS_SIZE)];

  NAME (save_settings) (display, block);
  putchar ('x');
  print_hex (stdout, block, sizeof block);
}
#endif

#define IS(word) (strncmp (line, word, strlen (word)) == 0)

static void
obey (NAME (display) * display, char *line)
{
  char *at = line + strcspn (line, " \n"), *bytes = strstr (line, " x");
  double v[10];
  size_t size;

  for (int i = 0; i < 10; i++)
    v[i] = strtod (at, &at);
  size = bytes != NULL ? parse_hex (++bytes) : 0;
  if (IS ("start"))
    NAME (start) (display);
  else if (IS ("show"))
    NAME (show) (display, (NAME (screen)) v[0]);
  else if (IS ("backlight"))
    NAME (backlight) (display, (int) v[0]);
  else if (IS ("back"))
    NAME (back) (display);
  else if (IS ("tick"))
    NAME (tick) (display, (uint32_t) v[0]);
  else if (IS ("feed"))
    NAME (feed) (display, (const uint8_t *) bytes, size);
  else if (IS ("set"))
    set (display, (int) v[0], (int) v[1], v + 2);
  else if (IS ("text"))
    set_text (display, (int) v[0], (int) v[1], bytes);
  else if (IS ("get"))
    print_value (display, (int) v[0], (int) v[1]);
  else if (IS ("led"))
    NAME (led) (display, (int) v[0], (int) v[1]);
  else if (IS ("output"))
    NAME (output) (display, (int) v[0], v[1] != 0);
  else if (IS ("beep"))
    NAME (beep) (display, (unsigned) v[0], (unsigned) v[1]);
  else if (IS ("run"))
    run (display, 0, 0, (int) v[0]);
#if HAS_SETTINGS
  else if (IS ("save"))
    print_settings (display);
  else if (IS ("restore"))
    print_number (stdout, NAME (restore_settings) (display, (const uint8_t *) bytes, size));
#endif
}

int
main (void)
{
  static NAME (display) display;
  char *line = NULL, *hex, *events;
  size_t room = 0, size;

  NAME (init) (&display, note_bytes, note_event, NULL);
  while (getline (&line, &room, stdin) > 0)
    {
      sent = open_memstream (&hex, &size);
      told = open_memstream (&events, &size);
      obey (&display, line);
      fclose (sent);
      fclose (told);
      printf ("|%d %d x%s%s\n", NAME (current_screen) (&display), NAME (is_busy) (&display), hex, events);
      fflush (stdout);
      free (hex);
      free (events);
    }
  free (line);
  return EXIT_SUCCESS;
}
