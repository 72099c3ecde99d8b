/* Lines of text that tell a host what to do. */
#include "host/orders.h"

#include "base/error.h"
#include "base/i18n.h"
#include "host/host-outputs.h"

typedef struct
{
  const char *name; /* all that follows the word */
  guint numbers[2]; /* or so many numbers, */
  const char *last; /* and perhaps a word */
} Arguments;

typedef struct
{
  const char *word, *usage;
  gboolean takes_name;
  guint n_numbers, n_words;
  gboolean (*obey) (ApsisHost *host, const Arguments *arguments, GError **error);
} Order;

static gboolean
show (ApsisHost *host, const Arguments *arguments, GError **error)
{
  const ApsisBundleScreen *screen = apsis_bundle_choose_screen (apsis_host_get_bundle (host), arguments->name, error);

  if (screen != NULL)
    apsis_host_show (host, screen);
  return screen != NULL;
}

static gboolean
back (ApsisHost *host, const Arguments *arguments, GError **error)
{
  apsis_host_back (host);
  return TRUE;
}

static gboolean
run (ApsisHost *host, const Arguments *arguments, GError **error)
{
  return apsis_host_run_script (host, arguments->name, error);
}

static gboolean
led (ApsisHost *host, const Arguments *arguments, GError **error)
{
  return apsis_host_set_led (host, arguments->numbers[0], arguments->last, error);
}

static gboolean
output (ApsisHost *host, const Arguments *arguments, GError **error)
{
  gboolean on = g_ascii_strcasecmp (arguments->last, "on") == 0;

  if (!on && g_ascii_strcasecmp (arguments->last, "off") != 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("An output is “on” or “off”, not “%s”."),
                       arguments->last);
  return apsis_host_set_output (host, arguments->numbers[0], on, error);
}

static gboolean
backlight (ApsisHost *host, const Arguments *arguments, GError **error)
{
  return apsis_host_set_backlight (host, arguments->numbers[0], error);
}

static gboolean
beep (ApsisHost *host, const Arguments *arguments, GError **error)
{
  return apsis_host_beep (host, arguments->numbers[0], arguments->numbers[1], error);
}

static const Order orders[] = {
  { .word = "show", .usage = "show home", .takes_name = TRUE, .obey = show },
  { .word = "back", .usage = "back", .obey = back },
  { .word = "run", .usage = "run blink", .takes_name = TRUE, .obey = run },
  { .word = "led", .usage = "led 1 red", .n_numbers = 1, .n_words = 1, .obey = led },
  { .word = "output", .usage = "output 1 on", .n_numbers = 1, .n_words = 1, .obey = output },
  { .word = "backlight", .usage = "backlight 128", .n_numbers = 1, .obey = backlight },
  { .word = "beep", .usage = "beep 880 100", .n_numbers = 2, .obey = beep },
};

const char *
apsis_after_word (const char *line, const char *word)
{
  gsize length = strlen (word);

  if (g_ascii_strncasecmp (line, word, length) != 0 || (line[length] != '\0' && !g_ascii_isspace (line[length])))
    return NULL;
  return line + length + strspn (line + length, " \t");
}

static const Order *
find_order (const char *line)
{
  for (guint i = 0; i < G_N_ELEMENTS (orders); i++)
    if (apsis_after_word (line, orders[i].word) != NULL)
      return &orders[i];
  return NULL;
}

gboolean
apsis_is_order (const char *line)
{
  return find_order (line) != NULL;
}

static gboolean
obey_order (ApsisHost *host, const Order *order, const char *line, GError **error)
{
  g_autofree char *rest = g_strchomp (g_strdup (apsis_after_word (line, order->word)));
  g_auto (GStrv) words = g_regex_split_simple ("[ \t]+", rest, 0, 0);
  gboolean good = order->takes_name ? *rest != '\0' : g_strv_length (words) == order->n_numbers + order->n_words;
  Arguments arguments = { .name = rest, .last = good && order->n_words > 0 ? words[order->n_numbers] : NULL };

  for (guint i = 0; good && i < order->n_numbers; i++)
    {
      guint64 number = 0;

      good = g_ascii_string_to_unsigned (words[i], 10, 0, G_MAXINT, &number, NULL);
      arguments.numbers[i] = (guint) number;
    }
  if (!good)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("“%s” should be written like “%s”."), line, order->usage);
  return order->obey (host, &arguments, error);
}

static gboolean
get (ApsisHost *host, const char *typed, char **answer, GError **error)
{
  g_autofree char *name = g_strchomp (g_strdup (typed));
  g_autofree char *value = NULL;

  if (!apsis_host_get (host, name, &value, error))
    return FALSE;
  *answer = g_strconcat (name, "=", value != NULL ? value : "--", NULL);
  return TRUE;
}

gboolean
apsis_host_obey (ApsisHost *host, const char *line, char **answer, GError **error)
{
  const char *value;
  g_autofree char *name = apsis_split_assignment (line, &value);

  if (name != NULL)
    return apsis_host_set (host, name, value, error);
  if (apsis_after_word (line, "get") != NULL)
    return get (host, apsis_after_word (line, "get"), answer, error);
  if (apsis_is_order (line))
    return obey_order (host, find_order (line), line, error);
  return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                     _ ("“%s” is neither NAME=VALUE nor an order such as “show SCREEN”."), line);
}
