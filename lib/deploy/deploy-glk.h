/* Deploying to a GLK. */
#pragma once

#include "deploy/deploy-dialect.h"

extern const ApsisDeployDialect apsis_deploy_glk;
