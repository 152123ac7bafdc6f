/* Answers a table of trips as it is read, a batch at a time. */
#include "api/planner.h"

#include <stdlib.h>

#include "formats/print_number.h"
#include "formats/trip_table.h"

typedef struct {
    const vc_planner *planner;
    vc_input input;
    const char *radius;
    vc_trip_options options;
    vc_fault *input_fault; /* set if the input is to blame for a failure */
} request;

static vc_outcome read_question(vc_question *question, vc_trip_table *table, const request *asked) {
    vc_fault *fault = asked->input_fault;
    question->line = vc_trip_table_line(table);
    for (size_t i = 0; i < VC_TRIP_COLUMNS; i++) {
        const char *text = NULL;
        if (vc_trip_table_number(&text, table, i, fault)) return fault->outcome;
        if (*text && i + 1 == VC_TRIP_COLUMNS && vc_planner_has_robot(asked->planner))
            return vc_fail(
                fault, VC_BAD_INPUT, question->line,
                "a trip has a radius, but the robot is a polygon: leave that column out");
        if (!*text) text = asked->radius;
        question->has_radius = text != NULL;
        if (vc_question_set(question, i, text, 0, fault)) {
            fault->line = question->line;
            return fault->outcome;
        }
    }
    return VC_DONE;
}

static vc_outcome read_batch(vc_question *questions, size_t *count, vc_trip_table *table,
                             const request *asked) {
    for (*count = 0; *count < VC_QUESTION_BATCH; ++*count) {
        bool has_trip = false;
        vc_outcome outcome = vc_trip_table_next(&has_trip, table, asked->input_fault);
        if (!outcome && has_trip) outcome = read_question(questions + *count, table, asked);
        if (outcome || !has_trip) return outcome;
    }
    return VC_DONE;
}

static void put_passage(vc_sink *sink, char delimiter, uint64_t number, const vc_passage *passage) {
    static const char *const limits[] = {[VC_LIMIT_NONE] = "none\n",
                                         [VC_LIMIT_START] = "start\n",
                                         [VC_LIMIT_GOAL] = "goal\n",
                                         [VC_LIMIT_GAP] = "gap\n",
                                         [VC_LIMIT_WALLS] = "walls\n"};
    vc_put_integer(sink, number);
    vc_put_char(sink, delimiter);
    vc_put(sink, passage->reachable ? "true" : "false");
    vc_put_char(sink, delimiter);
    if (isfinite(passage->largest_radius))
        vc_put_double(sink, passage->largest_radius);
    else
        vc_put(sink, "inf");
    vc_put_char(sink, delimiter);
    vc_put(sink, limits[passage->limit]);
}

static void put_header(vc_sink *sink, char delimiter, bool has_robot) {
    const char *const names[] = {"query", "reachable",
                                 has_robot ? "largest_scale" : "largest_radius"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        vc_put(sink, names[i]);
        vc_put_char(sink, delimiter);
    }
    vc_put(sink, "limit\n");
}

static vc_outcome answer_rows(vc_sink *sink, char delimiter, const request *asked,
                              vc_trip_table *table, vc_call *call) {
    vc_question *questions = NULL;
    vc_passage *passages = NULL;
    vc_outcome outcome =
        VC_NEW_ZEROED(questions, VC_QUESTION_BATCH) && VC_NEW(passages, VC_QUESTION_BATCH)
            ? VC_DONE
            : vc_fail_memory(&call->fault);
    uint64_t written = 0;
    for (size_t count = VC_QUESTION_BATCH; !outcome && count == VC_QUESTION_BATCH;) {
        outcome = read_batch(questions, &count, table, asked);
        if (!outcome)
            outcome = vc_answer_questions(passages, asked->planner, questions, count,
                                          &asked->options, call);
        if (outcome && call->fault.line) *asked->input_fault = call->fault;
        if (!outcome && !written) put_header(sink, delimiter, vc_planner_has_robot(asked->planner));
        for (size_t i = 0; !outcome && i < count; i++)
            put_passage(sink, delimiter, written++, passages + i);
        if (!outcome) outcome = vc_sink_verdict(sink, &call->fault);
    }
    for (size_t i = 0; questions && i < VC_QUESTION_BATCH; i++) vc_question_clear(questions + i);
    free(questions);
    free(passages);
    return outcome;
}

static vc_outcome write_table(vc_sink *sink, vc_file_kind kind, const void *data,
                              const vc_output_options *options, vc_call *call) {
    (void)options;
    const request *asked = data;
    vc_source source = {0};
    vc_outcome outcome =
        vc_open_input(&source, asked->input, NULL, call->work.crew, asked->input_fault);
    vc_trip_table *table = vc_trip_table_new(&source);
    if (!outcome && !table) outcome = vc_fail_memory(&call->fault);
    if (!outcome) outcome = answer_rows(sink, kind == VC_FILE_TSV ? '\t' : ',', asked, table, call);
    vc_trip_table_free(table);
    vc_source_close(&source);
    return outcome;
}

static const vc_writer writer = {"table of answers", "csv or tsv", VC_KIND(CSV) | VC_KIND(TSV),
                                 write_table};

vc_status vc_passages_can_write(const char *name, const vc_output_options *options,
                                vc_error *error) {
    return vc_writer_check(&writer, name, options, error);
}

vc_status vc_passages_write(const vc_planner *planner, vc_input trips, const char *radius,
                            vc_output *output, const vc_trip_options *options, vc_error *error) {
    vc_fault input_fault = {0};
    request asked = {planner, trips, radius, vc_trip_defaults(), &input_fault};
    vc_status status =
        planner ? vc_check_input(trips, error) : vc_null_argument(error, "the planner");
    if (!status) status = vc_take_options(&asked.options, sizeof asked.options, options, error);
    vc_output_options write = vc_output_defaults();
    if (!status) status = vc_take_options(&write, sizeof write, asked.options.write, error);
    if (asked.options.control) write.control = asked.options.control;
    if (!status)
        status = vc_trip_check(&(vc_trip){.exact_radius = radius, .has_radius = true}, error);
    if (status) {
        (void)vc_writer_write(&writer, NULL, output, NULL, NULL); /* fails the output too */
        return status;
    }
    status = vc_writer_write(&writer, &asked, output, &write, error);
    if (!input_fault.outcome || status == VC_ERROR_CANCELLED) return status;
    vc_call call;
    vc_call_begin(&call);
    call.fault = input_fault;
    return vc_call_end(&call, input_fault.outcome, trips.name, error);
}
