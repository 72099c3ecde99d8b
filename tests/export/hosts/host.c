/* A host program over generated C: host PORT. It prints events, and obeys lines on its standard input:
 * "start", "ask", "show INDEX", "set NUMBER TEXT" and "feed HEX". host.py is the same in Python.
 *
 * values.h includes the project's header, and defines NAME(), CONSTANT() and set_values(). */
#define _POSIX_C_SOURCE 200809L

#include "values.h"

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void
write_port (void *port, const uint8_t *data, size_t size)
{
  if (write (*(int *) port, data, size) != (ssize_t) size)
    exit (EXIT_FAILURE);
}

static void
print_event (void *port, const NAME (event) * event)
{
  static const char *const types[] = { "screen", "button", "key", "toggle", "slider", "touch", "data" };

  (void) port;
  if (event->type > CONSTANT (EVENT_DATA))
    return;
  printf ("%s|%s|%s|", types[event->type], NAME (screen_name) (event->screen), NAME (widget_name) (event->widget));
  if (event->type == CONSTANT (EVENT_SLIDER))
    printf ("%.3f", event->value);
  else if (event->type == CONSTANT (EVENT_TOGGLE))
    printf (event->on ? "on" : "off");
  else if (event->type == CONSTANT (EVENT_TOUCH))
    printf ("%d,%d", event->x, event->y);
  else if (event->type == CONSTANT (EVENT_BUTTON) || event->key != CONSTANT (NO_KEY))
    printf (event->down ? "down" : "up");
  for (size_t i = 0; i < event->size; i++)
    printf ("%02x", event->data[i]);
  printf ("\n");
  fflush (stdout);
}

static void
obey (NAME (display) * display, char *line)
{
  char *rest = line + strcspn (line, " ");

  if (strcmp (line, "start") == 0)
    NAME (start) (display);
  else if (strcmp (line, "ask") == 0)
    {
      puts (NAME (is_busy) (display) ? "busy" : "idle");
      fflush (stdout);
    }
  else if (strncmp (line, "show ", 5) == 0)
    NAME (show) (display, (NAME (screen)) strtol (rest, NULL, 10));
  else if (strncmp (line, "set ", 4) == 0)
    {
      double number = strtod (rest, &rest);

      set_values (display, number, rest + 1);
    }
  else
    while (*rest != '\0')
      {
        uint8_t byte = (uint8_t) strtol (rest, &rest, 16);

        NAME (feed) (display, &byte, 1);
      }
}

int
main (int argc, char **argv)
{
  static NAME (display) display;
  int port = argc > 1 ? open (argv[1], O_RDWR | O_NOCTTY) : -1;
  struct pollfd inputs[2] = { { STDIN_FILENO, POLLIN, 0 }, { port, POLLIN, 0 } };
  char line[1024];

  setvbuf (stdin, NULL, _IONBF, 0);
  NAME (init) (&display, write_port, print_event, &port);
  while (port >= 0 && poll (inputs, 2, -1) > 0)
    {
      uint8_t bytes[64];
      ssize_t count = inputs[1].revents != 0 ? read (port, bytes, sizeof bytes) : 0;

      if (count > 0)
        NAME (feed) (&display, bytes, (size_t) count);
      else if (inputs[0].revents == 0)
        break;
      else if (fgets (line, sizeof line, stdin) == NULL)
        return EXIT_SUCCESS;
      else
        {
          line[strcspn (line, "\n")] = '\0';
          for (char *bar = line; (bar = strchr (bar, '|')) != NULL;)
            *bar = '\n';
          obey (&display, line);
        }
    }
  return EXIT_FAILURE;
}
