/* Deploying to a GTT. */
#pragma once

#include "deploy/deploy-dialect.h"

extern const ApsisDeployDialect apsis_deploy_gtt;
