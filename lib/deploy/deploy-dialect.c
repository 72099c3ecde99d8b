/* Choosing a dialect's table. */
#include "deploy/deploy-dialect.h"

#include "deploy/deploy-glk.h"
#include "deploy/deploy-gtt.h"

const ApsisDeployDialect *
apsis_deploy_dialect (const ApsisTarget *target)
{
  static const ApsisDeployDialect *const dialects[] = {
    [APSIS_DIALECT_GLK] = &apsis_deploy_glk,
    [APSIS_DIALECT_GTT] = &apsis_deploy_gtt,
  };

  return dialects[target->model->dialect];
}
