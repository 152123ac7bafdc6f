/* A user's own metric, from a shared library. The library stays loaded until the program ends. */
#include "cli/metric.h"

#include <dlfcn.h>
#include <stdlib.h>

cli_status vc_cli_load_metric(const vc_metric_callbacks **callbacks, vc_distance **distance,
                              const char *text) {
    const char *colon = strrchr(text, ':');
    if (!colon || colon == text || !colon[1])
        return vc_cli_refuse("--metric needs LIBRARY:NAME, such as altitude.so:altitude_metric, "
                             "not '%s'",
                             text);
    /* Without a slash, the name would be looked for among the system's libraries. */
    char path[4096];
    int length =
        snprintf(path, sizeof path, "%s%.*s", *text == '/' ? "" : "./", (int)(colon - text), text);
    if (length < 0 || (size_t)length >= sizeof path)
        return vc_cli_refuse("the library's name in --metric is too long");
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) return vc_cli_refuse("cannot load the metric: %s", dlerror());
    *callbacks = dlsym(library, colon + 1);
    if (!*callbacks) return vc_cli_refuse("%s: it has no table named '%s'", path, colon + 1);
    vc_error error;
    return vc_distance_from_callbacks(distance, *callbacks, &error) ? vc_cli_report(&error)
                                                                    : CLI_PROVED;
}
