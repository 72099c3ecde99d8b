/* What a host sets besides values. */
#include "host/host-outputs.h"

#include "base/error.h"
#include "base/i18n.h"
#include "protocol/command-set.h"

#define LOWEST_PITCH 20
#define HIGHEST_PITCH 20000
#define LONGEST_BEEP 65535

static const ApsisModel *
model_of (ApsisHost *host)
{
  return apsis_host_get_bundle (host)->target.model;
}

static ApsisRtAddress
routine_of (ApsisHost *host, ApsisRoutine routine)
{
  return apsis_host_get_bundle (host)->program->routines[routine];
}

static gboolean
call (ApsisHost *host, ApsisRoutine routine, double first, double second, guint count)
{
  apsis_rt_set (apsis_host_get_runtime (host), routine_of (host, routine), (double[]){ first, second }, count);
  return TRUE;
}

gboolean
apsis_host_set_led (ApsisHost *host, guint number, const char *colour, GError **error)
{
  static const char *const colours[] = {
    [APSIS_LED_OFF] = "off", [APSIS_LED_GREEN] = "green", [APSIS_LED_RED] = "red", [APSIS_LED_YELLOW] = "yellow"
  };

  if (number < 1 || number > model_of (host)->leds)
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("A %s has no LED %u."), model_of (host)->name, number);
  for (guint i = 0; i < G_N_ELEMENTS (colours); i++)
    if (g_ascii_strcasecmp (colours[i], colour) == 0)
      return call (host, APSIS_ROUTINE_SET_LED, number, i, 2);
  return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("An LED is “off”, “green”, “red” or “yellow”, not “%s”."),
                     colour);
}

gboolean
apsis_host_set_output (ApsisHost *host, guint number, gboolean on, GError **error)
{
  if (number < 1 || number > model_of (host)->outputs)
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("A %s has no output %u."), model_of (host)->name, number);
  return call (host, APSIS_ROUTINE_SET_OUTPUT, number, on != FALSE, 2);
}

gboolean
apsis_host_set_backlight (ApsisHost *host, guint level, GError **error)
{
  if (level > G_MAXUINT8)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("The backlight takes 0 to 255."));
  return call (host, APSIS_ROUTINE_SET_BACKLIGHT, level, 0, 1);
}

gboolean
apsis_host_beep (ApsisHost *host, guint hertz, guint milliseconds, GError **error)
{
  const ApsisTarget *target = &apsis_host_get_bundle (host)->target;

  if (!apsis_target_can (target, APSIS_CAN_BUZZER)
      || !apsis_command_set_has (apsis_command_set (target), APSIS_CMD_BEEP))
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("This display cannot beep."));
  if (hertz < LOWEST_PITCH || hertz > HIGHEST_PITCH || milliseconds < 1 || milliseconds > LONGEST_BEEP)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("A beep takes %u to %u hertz, and 1 to %u milliseconds."),
                       LOWEST_PITCH, HIGHEST_PITCH, LONGEST_BEEP);
  return call (host, APSIS_ROUTINE_BEEP, hertz, milliseconds, 2);
}

gboolean
apsis_host_run_script (ApsisHost *host, const char *name, GError **error)
{
  const ApsisNode *project = apsis_host_get_bundle (host)->project;
  const ApsisNode *script = apsis_node_child_named (project, "scripts", name);

  for (guint i = 0; script != NULL && i < apsis_node_count (project, "scripts"); i++)
    if (apsis_node_child (project, "scripts", i) == script)
      return call (host, APSIS_ROUTINE_RUN, i, 0, 1);
  return apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("The project has no script called “%s”."), name);
}

static gboolean
has_settings (ApsisHost *host, GError **error)
{
  return routine_of (host, APSIS_ROUTINE_SAVE) != 0
         || apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("None of the project’s variables is a setting."));
}

GBytes *
apsis_host_save (ApsisHost *host, GError **error)
{
  gsize size = apsis_host_get_bundle (host)->program->settings_size;
  guint8 *block;

  if (!has_settings (host, error))
    return NULL;
  block = g_malloc0 (size);
  apsis_rt_save (apsis_host_get_runtime (host), routine_of (host, APSIS_ROUTINE_SAVE), block);
  return g_bytes_new_take (block, size);
}

gboolean
apsis_host_restore (ApsisHost *host, GBytes *block, GError **error)
{
  const GPtrArray *variables = apsis_host_get_bundle (host)->program->variables;
  ApsisRt *rt = apsis_host_get_runtime (host);

  if (!has_settings (host, error))
    return FALSE;
  if (!apsis_rt_restore (rt, routine_of (host, APSIS_ROUTINE_RESTORE), g_bytes_get_data (block, NULL),
                         g_bytes_get_size (block)))
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("The settings are damaged, or were saved by a project with other variables."));
  for (guint i = 0; i < variables->len; i++)
    {
      const ApsisVariable *variable = variables->pdata[i];

      for (guint index = 0; variable->saved && index < MAX (variable->count, 1); index++)
        apsis_host_claim (host, (ApsisElement){ .variable = variable, .index = index });
    }
  apsis_host_tick (host, 0);
  return TRUE;
}
