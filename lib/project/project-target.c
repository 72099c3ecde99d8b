/* The display that a project is built for, and the rate at which it is spoken to. */
#include "project/project-target.h"

#include "base/i18n.h"
#include "target/quirks.h"

gboolean
apsis_project_get_target (const ApsisNode *project, ApsisTarget *target, GError **error)
{
  const ApsisNode *display = apsis_node_child (project, "display", 0);
  const char *firmware = apsis_node_text (display, "firmware");
  /* 8.0 written as a JSON number comes back as “8”. */
  g_autofree char *version =
      g_strconcat (firmware, *firmware != '\0' && strchr (firmware, '.') == NULL ? ".0" : "", NULL);
  g_auto (GStrv) quirks = apsis_node_dup_texts (display, "quirks");

  if (apsis_target_init (target, apsis_node_text (display, "model"), version, error)
      && apsis_quirks_parse (target, (const char *const *) quirks, &target->quirks, error))
    {
      /* The others would change nothing. */
      target->quirks &= apsis_target_possible_quirks (target) & apsis_compiled_quirks ();
      target->orientation =
          apsis_target_can (target, APSIS_CAN_TURN) ? apsis_node_choice (display, "orientation") : APSIS_LANDSCAPE;
      return TRUE;
    }
  g_prefix_error (error, _ ("at %s: "), "display");
  return FALSE;
}

void
apsis_project_set_target (ApsisNode **project, const ApsisTarget *target)
{
  g_autoptr (ApsisNode) display = apsis_node_ref (apsis_node_child (*project, "display", 0));
  g_autofree char *firmware = apsis_firmware_format (target->firmware);
  g_auto (GStrv) quirks = apsis_quirks_names (target->quirks & apsis_compiled_quirks ());

  apsis_node_set_text (&display, "model", target->model->name);
  apsis_node_set_text (&display, "firmware", firmware);
  if (apsis_target_can (target, APSIS_CAN_TURN) || target->orientation != APSIS_LANDSCAPE)
    apsis_node_set_text (&display, "orientation",
                         apsis_kind_find (apsis_node_kind (display), "orientation")->choices[target->orientation].name);
  apsis_node_set (&display, "quirks", g_variant_new_strv ((const char *const *) quirks, -1));
  apsis_node_set_child (project, "display", 0, display);
}

guint
apsis_project_get_baud (const ApsisNode *project)
{
  return (guint) g_ascii_strtoull (apsis_node_text (apsis_node_child (project, "startup", 0), "baud"), NULL, 10);
}
