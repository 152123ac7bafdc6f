/* The process as a whole: its messages, its exit status, and the ways it can die. However it dies,
 * short of SIGKILL, it first removes its temporary files. */
#include "cli/cli.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include <gmp.h>

#include <flint/flint.h>

static const char *program_name = "vorocert";
static const char *volatile temporaries[CLI_MAX_OUTPUTS + 1];
static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,
                                    SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGABRT};
enum { FATAL_SIGNAL_COUNT = sizeof fatal_signals / sizeof *fatal_signals };

void vc_cli_remove_on_death(size_t slot, const char *path) {
    temporaries[slot] = path;
}

static void tidy_up(void) {
    vc_cli_erase_progress();
    for (size_t slot = 0; slot <= CLI_MAX_OUTPUTS; slot++)
        if (temporaries[slot]) (void)unlink(temporaries[slot]);
}

/* SA_RESETHAND has put the default action back. */
static void die_of_signal(int number) {
    tidy_up();
    (void)raise(number);
}

void vc_cli_hold_signals(bool held) {
    static sigset_t before;
    sigset_t fatal;
    (void)sigemptyset(&fatal);
    for (size_t i = 0; i < FATAL_SIGNAL_COUNT; i++) (void)sigaddset(&fatal, fatal_signals[i]);
    (void)(held ? sigprocmask(SIG_BLOCK, &fatal, &before)
                : sigprocmask(SIG_SETMASK, &before, NULL));
}

static void catch_signals(void) {
    struct sigaction action = {.sa_handler = die_of_signal, .sa_flags = (int)SA_RESETHAND};
    (void)sigfillset(&action.sa_mask);
    for (size_t i = 0; i < FATAL_SIGNAL_COUNT; i++) {
        struct sigaction inherited;
        if (sigaction(fatal_signals[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            (void)sigaction(fatal_signals[i], &action, NULL);
    }
    /* A file size limit then fails the write, like a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);
}

/* GMP and FLINT cannot go on after a failed allocation. */
static void *or_die(void *memory) {
    if (memory) return memory;
    tidy_up();
    (void)fputs(program_name, stderr);
    (void)fputs(": out of memory\n", stderr);
    _exit(CLI_NO_VERDICT);
}

static void *allocate(size_t size) {
    return or_die(malloc(size ? size : 1));
}

static void *allocate_zeroed(size_t count, size_t size) {
    return or_die(calloc(count ? count : 1, size ? size : 1));
}

static void *reallocate(void *memory, size_t size) {
    return or_die(realloc(memory, size ? size : 1));
}

static void *reallocate_limbs(void *memory, size_t old_size, size_t size) {
    (void)old_size;
    return reallocate(memory, size);
}

void vc_cli_start(const char *program) {
    program_name = program;
    catch_signals();
    mp_set_memory_functions(allocate, reallocate_limbs, NULL);
    __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, free);
}

int vc_cli_finish(cli_status status) {
    vc_cli_end_progress();
    vc_thread_cleanup();
    bool is_written = fflush(stdout) == 0 && !ferror(stdout);
    if (!is_written && status == CLI_PROVED)
        status = vc_cli_refuse("standard output: cannot write: %s", strerror(errno));
    return (int)status;
}

cli_status vc_cli_print_version(void) {
    printf("%s %s\n", program_name, vc_version());
    return CLI_PROVED;
}

cli_status vc_cli_refuse(const char *format, ...) {
    va_list arguments;
    vc_cli_erase_progress();
    va_start(arguments, format);
    (void)fprintf(stderr, "%s: ", program_name);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
    return CLI_BAD_USE;
}

void vc_cli_note(const char *file, unsigned long line, const char *message) {
    vc_cli_erase_progress();
    (void)fprintf(stderr, "%s: %s", program_name, file);
    if (line) (void)fprintf(stderr, ":%lu", line);
    (void)fprintf(stderr, ": note: %s\n", message);
}

cli_status vc_cli_report(const vc_error *error) {
    vc_cli_erase_progress();
    (void)fprintf(stderr, "%s: %s\n", program_name, error->message);
    switch (error->status) {
    case VC_REFUTED:
        return CLI_REFUTED;
    case VC_ERROR_ARGUMENT:
    case VC_ERROR_INPUT:
    case VC_ERROR_LIMIT:
    case VC_ERROR_IO:
        return CLI_BAD_USE;
    default:
        return CLI_NO_VERDICT;
    }
}
