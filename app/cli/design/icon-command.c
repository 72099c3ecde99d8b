/* apsis-cli icon: searching the icon set, and saving one of its icons. */
#include "cli.h"

#include "assets/icons.h"

static int size = 24;

static const GOptionEntry icon_options[] = {
  { .long_name = "size",
    .arg = G_OPTION_ARG_INT,
    .arg_data = &size,
    .description = N_ ("Its width and height; 24 if left out"),
    .arg_description = "PX" },
  G_OPTION_ENTRY_NULL,
};

static gboolean
list_icons (ApsisIcons *icons, const char *words, GError **error)
{
  g_auto (GStrv) names = apsis_icons_search (icons, words);

  for (char **name = names; *name != NULL; name++)
    g_print ("%s\n", *name);
  return *names != NULL || apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("There is no icon “%s”."), words);
}

static gboolean
run_icon (const CliCall *call, GError **error)
{
  const char *name = call->n_args > 0 ? call->args[0] : "";
  g_autoptr (ApsisIcons) icons = NULL;
  g_autoptr (GBytes) svg = NULL;

  if (size < APSIS_MIN_ICON_SIZE || size > APSIS_MAX_ICON_SIZE)
    return cli_wrong_call (error, _ ("--size must be from %d to %d."), APSIS_MIN_ICON_SIZE, APSIS_MAX_ICON_SIZE);
  if ((icons = apsis_icons_open (error)) == NULL)
    return FALSE;
  if (call->output == NULL)
    return list_icons (icons, name, error);
  return (svg = apsis_icons_make_svg (icons, name, size, error)) != NULL && cli_write (call->output, svg, error);
}

const CliCommand cli_icon = {
  .name = "icon",
  .usage = N_ ("[NAME] [--size PX] [-o OUT.svg]"),
  .summary = N_ ("Search the icons, or save one"),
  .details = N_ (
      "Lists the Material Design icons whose names hold the words of NAME. With -o it saves the icon of that name as a picture for a project."),
  .flags = CLI_OUTPUT | CLI_OUTPUT_ANYWHERE,
  .max_args = 1,
  .options = icon_options,
  .run = run_icon,
};
