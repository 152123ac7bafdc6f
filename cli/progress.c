/* A run that lasts over a second shows what it is doing, in one line on a terminal. The line is
 * erased before anything else is printed. */
#include "cli/cli.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#define FIRST_SHOWN 1.0 /* seconds */
#define SHOWN_EVERY 0.1

static double start, next_shown;
static bool is_over;
static volatile sig_atomic_t is_shown;

static void put(const char *text) {
    if (write(STDERR_FILENO, text, strlen(text)) < 0) is_shown = 0;
}

void vc_cli_erase_progress(void) {
    if (is_shown) put("\r\033[K");
    is_shown = 0;
}

void vc_cli_end_progress(void) {
    vc_cli_erase_progress();
    is_over = true;
}

static bool is_in_background(void) {
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground >= 0 && foreground != getpgrp();
}

static bool show(void *context, const vc_progress *progress) {
    static const char *const activities[] = {
        [VC_ACTIVITY_READ] = "reading",           [VC_ACTIVITY_PREPARE] = "preparing",
        [VC_ACTIVITY_CONSTRUCT] = "constructing", [VC_ACTIVITY_CERTIFY] = "certifying",
        [VC_ACTIVITY_QUERY] = "answering",        [VC_ACTIVITY_WRITE] = "writing"};
    (void)context;
    double now = vc_cli_clock(), done = (double)progress->done;
    if (is_over || now < next_shown) return true;
    next_shown = now + SHOWN_EVERY;
    if (is_in_background()) return true;

    char amount[32] = "", line[96];
    if (progress->total && progress->done <= progress->total)
        (void)snprintf(amount, sizeof amount, " %.0f%%", 100 * done / (double)progress->total);
    else if (progress->activity == VC_ACTIVITY_READ || progress->activity == VC_ACTIVITY_WRITE)
        (void)snprintf(amount, sizeof amount, " %.0f MB", done / 1e6);
    (void)snprintf(line, sizeof line, "\r[%.0f s] %s%s\033[K", now - start,
                   activities[progress->activity], amount);
    is_shown = 1;
    put(line);
    return true;
}

void vc_cli_watch(vc_control *control) {
    const char *terminal = getenv("TERM");
    if (!isatty(STDERR_FILENO) || (terminal && strcmp(terminal, "dumb") == 0)) return;
    start = vc_cli_clock();
    next_shown = start + FIRST_SHOWN;
    control->progress = show;
}
