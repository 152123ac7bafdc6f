/* The option --metric LIBRARY:NAME, where NAME is a vc_metric_callbacks in a shared library. */
#ifndef VC_CLI_METRIC_H
#define VC_CLI_METRIC_H

#include "cli/cli.h"

/* Release the distance whatever the status. */
cli_status vc_cli_load_metric(const vc_metric_callbacks **callbacks, vc_distance **distance,
                              const char *text);

#endif
