/* From a stream of points to the table of their nearest sites. No more than one batch is held. */
#include "api/nearest.h"

#include <inttypes.h>
#include <stdlib.h>

#include "api/input.h"
#include "formats/print_number.h"

typedef struct {
    const vc_post_office *office;
    vc_site_input from;
    vc_phase *phase;
    bool all_ties;
    vc_fault *input_fault; /* set if the queries, and not the output, are to blame */
} request;

typedef struct {
    const request *asked;
    vc_call *call;
    vc_sink *sink;
    char delimiter;
    uint64_t written; /* queries before this batch */
    size_t count;     /* queries in it, the empty ones too */
    bool *is_empty;
    vc_values xy;
    vc_answer *answers;
    vc_ties ties;
} table;

static void put_header(const table *t) {
    for (const char *at = "query,site,distance,x,y\n"; *at; at++)
        vc_put_char(t->sink, (char)(*at == ',' ? t->delimiter : *at));
}

/* A query without a point has no answer, and empty cells. */
static void put_row(const table *t, uint64_t query, const vc_answer *answer) {
    vc_put_integer(t->sink, query);
    vc_put_char(t->sink, t->delimiter);
    if (answer) vc_put_integer(t->sink, answer->site);
    for (int i = 0; i < 3; i++) {
        vc_put_char(t->sink, t->delimiter);
        if (answer) vc_put_double(t->sink, (double[]){answer->distance, answer->x, answer->y}[i]);
    }
    vc_put_char(t->sink, '\n');
}

static vc_outcome put_answer(table *t, uint64_t query, size_t point) {
    if (!t->asked->all_ties || !t->answers[point].may_tie) {
        put_row(t, query, t->answers + point);
        return VC_DONE;
    }
    vc_call *call = t->call;
    vc_call_begin_phase(call);
    vc_outcome outcome =
        vc_post_office_ties(&t->ties, t->asked->office, &call->work, &t->xy, point, &call->fault);
    vc_call_end_phase(call, t->asked->phase);
    for (size_t i = 0; !outcome && i < t->ties.count; i++) put_row(t, query, t->ties.answers + i);
    return outcome;
}

static vc_outcome put_batch(table *t) {
    vc_call *call = t->call;
    vc_call_begin_phase(call);
    vc_outcome outcome =
        vc_post_office_answer(t->answers, t->asked->office, &call->work, &t->xy, &call->fault);
    vc_call_end_phase(call, t->asked->phase);
    bool has_spokes = t->asked->office->compact || t->asked->office->farthest;
    for (size_t i = 0; !outcome && has_spokes && i < t->xy.count / 2; i++) {
        t->asked->phase->spoke_calls += t->answers[i].spokes;
        t->asked->phase->spoke_corners += t->answers[i].corners;
    }
    if (!outcome && !t->written) put_header(t);
    for (size_t i = 0, point = 0; !outcome && i < t->count; i++) {
        if (t->is_empty[i])
            put_row(t, t->written + i, NULL);
        else
            outcome = put_answer(t, t->written + i, point++);
    }
    t->written += t->count;
    t->count = 0;
    vc_values_truncate(&t->xy, 0);
    return outcome ? outcome : vc_sink_verdict(t->sink, &call->fault);
}

static vc_outcome take_queries(void *context, const vc_sites *sites, vc_fault *fault) {
    table *t = context;
    for (uint32_t site = 0; site < sites->site_count; site++) {
        if (t->count == VC_QUERY_BATCH && put_batch(t)) return fault->outcome;
        uint32_t path = vc_sites_first_path(sites, site);
        bool is_empty = path == sites->site_end[site];
        if (!is_empty && sites->path_kind[path] != VC_PATH_POINT)
            return vc_fail(fault, VC_BAD_INPUT, 0, "query %" PRIu64 " is not a point",
                           t->written + t->count);
        size_t corner = vc_sites_first_corner(sites, path);
        for (size_t axis = 0; !is_empty && axis < 2; axis++)
            if (!vc_values_push_from(&t->xy, &sites->xy, 2 * corner + axis))
                return vc_fail_memory(fault);
        t->is_empty[t->count++] = is_empty;
    }
    return VC_DONE;
}

static vc_outcome write_table(vc_sink *sink, vc_file_kind kind, const void *data,
                              const vc_output_options *options, vc_call *call) {
    (void)options;
    table t = {
        .asked = data, .call = call, .sink = sink, .delimiter = kind == VC_FILE_TSV ? '\t' : ','};
    vc_site_input from = t.asked->from;
    from.how.take = take_queries;
    from.how.taker = &t;
    call->activity = VC_ACTIVITY_QUERY;
    sink->crew = NULL; /* the queries read so far tell more than the bytes written */
    vc_sites sites = {0};
    vc_outcome outcome = VC_NEW(t.is_empty, VC_QUERY_BATCH) && VC_NEW(t.answers, VC_QUERY_BATCH)
                             ? vc_site_input_read(&sites, &from, call)
                             : vc_fail_memory(&call->fault);
    if (!outcome) outcome = put_batch(&t);
    if (outcome && !sink->error && !vc_crew_is_cancelled(&call->crew))
        *t.asked->input_fault = call->fault;
    vc_sites_clear(&sites);
    vc_values_clear(&t.xy);
    free(t.is_empty);
    free(t.answers);
    free(t.ties.answers);
    return outcome;
}

static const vc_writer writer = {"table of nearest sites", "csv or tsv",
                                 VC_KIND(CSV) | VC_KIND(TSV), write_table};

vc_status vc_nearest_can_write(const char *name, const vc_output_options *options,
                               vc_error *error) {
    return vc_writer_check(&writer, name, options, error);
}

vc_status vc_nearest_write(const vc_finder *finder, vc_input queries, vc_output *output,
                           const vc_nearest_options *options, vc_error *error) {
    vc_nearest_options own = vc_nearest_defaults();
    vc_phase unwanted = {0};
    vc_fault input_fault = {0};
    request asked = {.input_fault = &input_fault};
    vc_status status = finder ? vc_take_options(&own, sizeof own, options, error)
                              : vc_null_argument(error, "the finder");
    if (!status) status = vc_site_input_init(&asked.from, queries, own.read, error);
    if (!status && asked.from.kind == VC_FILE_ROS)
        status = vc_set_error(error, VC_ERROR_INPUT, queries.name, "a ROS map holds no queries");
    vc_output_options write = vc_output_defaults();
    if (!status) status = vc_take_options(&write, sizeof write, own.write, error);
    if (status) {
        (void)vc_writer_write(&writer, NULL, output, NULL, NULL); /* so that it is not committed */
        return status;
    }
    asked.office = &finder->office;
    asked.phase = own.stats ? &own.stats->query : &unwanted;
    asked.all_ties = own.all_ties;
    write.control = own.control;
    status = vc_writer_write(&writer, &asked, output, &write, error);
    if (!input_fault.outcome) return status;
    vc_call call;
    vc_call_begin(&call);
    call.fault = input_fault;
    return vc_call_end(&call, input_fault.outcome, queries.name, error);
}
