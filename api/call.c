/* The frame of a public call: the floating-point environment, options, statistics and errors. */
#include "api/api.h"

#include <stdarg.h>
#include <stdlib.h>
#include <time.h>

const char *vc_version(void) {
    return PACKAGE_VERSION;
}

void vc_free(char *text) {
    free(text);
}

void vc_thread_cleanup(void) {
    flint_cleanup();
}

static void describe(vc_error *error, vc_status status, const char *file, unsigned long line,
                     const char *cause) {
    *error = (vc_error){.status = status, .line = line};
    (void)snprintf(error->file, sizeof error->file, "%s", file ? file : "");
    (void)snprintf(error->cause, sizeof error->cause, "%s", cause);
    char place[32] = "";
    if (line)
        (void)snprintf(place, sizeof place, "%s%lu: ", *error->file ? ":" : "line ", line);
    else if (*error->file)
        (void)snprintf(place, sizeof place, ": ");
    (void)snprintf(error->message, sizeof error->message, "%.1023s%s%.1023s", file ? file : "",
                   place, cause);
}

vc_status vc_set_error(vc_error *error, vc_status status, const char *file, const char *format,
                       ...) {
    char cause[VC_FAULT_LENGTH];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (error) describe(error, status, file, 0, cause);
    return status;
}

vc_status vc_check_index(size_t index, size_t count, const char *what, vc_error *error) {
    if (index < count) return VC_OK;
    return vc_set_error(error, VC_ERROR_ARGUMENT, NULL, "there is no %s %zu: the count is %zu",
                        what, index, count);
}

/* Every options struct starts with its size, and zero bytes mean the default. So a shorter struct
 * is padded, and a longer one is welcome unless it asks for something. */
vc_status vc_take_options(void *own, size_t own_size, const void *given, vc_error *error) {
    enum { LARGEST_SIZE = 4096 };
    if (!given) return VC_OK;
    size_t size = *(const size_t *)given;
    if (size < sizeof size || size > LARGEST_SIZE || size % sizeof size)
        return vc_set_error(error, VC_ERROR_ARGUMENT, NULL,
                            "the options did not start from their defaults");
    for (size_t i = own_size; i < size; i++)
        if (((const unsigned char *)given)[i])
            return vc_set_error(error, VC_ERROR_ARGUMENT, NULL,
                                "the options need a later library than %s", vc_version());
    memcpy(own, given, size < own_size ? size : own_size);
    return VC_OK;
}

void vc_call_begin(vc_call *call) {
    *call = (vc_call){0};
    (void)fegetenv(&call->callers_environment);
    (void)fesetenv(FE_DFL_ENV);
}

/* The callback runs in the caller's own floating-point environment. */
static bool report_progress(void *context, size_t done, size_t total) {
    vc_call *call = context;
    vc_progress progress = {.activity = call->activity, .done = done, .total = total};
    (void)fesetenv(&call->callers_environment);
    bool goes_on = call->control.progress(call->control.context, &progress);
    (void)fesetenv(FE_DFL_ENV);
    return goes_on;
}

void vc_call_begin_long(vc_call *call, const vc_control *control, vc_activity activity) {
    vc_call_begin(call);
    if (control) call->control = *control;
    if (!call->control.threads) call->control.threads = vc_core_count();
    if (call->control.threads > VC_MAX_HANDS) call->control.threads = VC_MAX_HANDS;
    call->crew.helpers = call->control.threads - 1;
    call->crew.watch = call->control.progress ? report_progress : NULL;
    call->crew.context = call;
    call->work.crew = &call->crew;
    call->activity = activity;
}

static vc_refusal refusal_of(const vc_objection *objection) {
    static const vc_check checks[] = {[VC_CONDITION_SCENE] = VC_CHECK_SCENE,
                                      [VC_CONDITION_TOPOLOGY] = VC_CHECK_TOPOLOGY,
                                      [VC_CONDITION_EMPTY_CIRCLE] = VC_CHECK_EMPTY_CIRCLE,
                                      [VC_CONDITION_STAR_SHAPE] = VC_CHECK_STAR_SHAPE,
                                      [VC_CONDITION_COORDINATES] = VC_CHECK_COORDINATES,
                                      [VC_CONDITION_ROUTE] = VC_CHECK_ROUTE,
                                      [VC_CONDITION_BARRIER] = VC_CHECK_BARRIER,
                                      [VC_CONDITION_BOUND] = VC_CHECK_BOUND};
    static const vc_item_type types[] = {
        [VC_ELEMENT_SITE] = VC_ITEM_SITE,         [VC_ELEMENT_FEATURE] = VC_ITEM_FEATURE,
        [VC_ELEMENT_VERTEX] = VC_ITEM_VERTEX,     [VC_ELEMENT_EDGE] = VC_ITEM_EDGE,
        [VC_ELEMENT_TRIANGLE] = VC_ITEM_TRIANGLE, [VC_ELEMENT_SEGMENT] = VC_ITEM_SEGMENT,
        [VC_ELEMENT_LINK] = VC_ITEM_LINK};
    vc_refusal refusal = {.check = checks[objection->condition],
                          .item_count = objection->element_count,
                          .x = objection->x,
                          .y = objection->y};
    _Static_assert(VC_OBJECTION_ELEMENTS <= sizeof refusal.items / sizeof *refusal.items,
                   "a refusal holds every element of an objection");
    for (size_t i = 0; i < refusal.item_count; i++) {
        refusal.items[i].type = types[objection->elements[i].kind];
        refusal.items[i].index = objection->elements[i].index;
    }
    return refusal;
}

vc_status vc_call_end(vc_call *call, vc_outcome outcome, const char *file, vc_error *error) {
    static const vc_status statuses[] = {[VC_DONE] = VC_OK,
                                         [VC_DISPROVED] = VC_REFUTED,
                                         [VC_BAD_INPUT] = VC_ERROR_INPUT,
                                         [VC_OVER_LIMIT] = VC_ERROR_LIMIT,
                                         [VC_IO_FAILED] = VC_ERROR_IO,
                                         [VC_NO_MEMORY] = VC_ERROR_MEMORY,
                                         [VC_NO_VERDICT] = VC_ERROR_NO_VERDICT,
                                         [VC_CANCELLED] = VC_ERROR_CANCELLED};
    vc_work_clear(&call->work);
    if (outcome && vc_crew_is_cancelled(&call->crew)) {
        outcome = vc_fail_cancelled(&call->fault);
        call->is_refused = false;
        file = NULL;
    }
    if (outcome && error) {
        describe(error, statuses[outcome], file, call->fault.line, call->fault.message);
        if (call->is_refused) error->refusal = refusal_of(&call->objection);
    }
    (void)fesetenv(&call->callers_environment);
    return statuses[outcome];
}

void vc_call_begin_phase(vc_call *call) {
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    call->phase_start = (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
    memset(call->work.decided, 0, sizeof call->work.decided);
    memset(call->work.events, 0, sizeof call->work.events);
}

void vc_call_end_phase(vc_call *call, vc_phase *phase) {
    double start = call->phase_start;
    phase->doubles += call->work.decided[VC_STAGE_DOUBLE];
    phase->intervals += call->work.decided[VC_STAGE_INTERVAL];
    phase->balls += call->work.decided[VC_STAGE_BALL];
    phase->exact += call->work.decided[VC_STAGE_EXACT];
    phase->site_events += call->work.events[VC_SITE_EVENT];
    phase->spike_events += call->work.events[VC_SPIKE_EVENT];
    phase->touch_events += call->work.events[VC_TOUCH_EVENT];
    phase->pass_events += call->work.events[VC_PASS_EVENT];
    vc_call_begin_phase(call);
    phase->seconds += call->phase_start - start;
}
