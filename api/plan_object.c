/* A certified plan: reading its parts, and writing it. */
#include "api/plan_object.h"

#include <stdlib.h>

#include "formats/plan_file.h"
#include "formats/plan_picture.h"

void vc_plan_free(vc_plan *plan) {
    if (!plan) return;
    vc_plan_data_clear(&plan->data);
    vc_sites_clear(&plan->scene.sites);
    free(plan);
}

/* The greatest double that is no more than the clearance. */
static double clearance_from_below(const vc_value *clearance) {
    if (!isfinite(clearance->near)) return DBL_MAX;
    if (fmpz_is_zero(fmpq_denref(&clearance->exact))) return clearance->near;
    vc_call call;
    vc_call_begin(&call);
    fmpq_t near;
    fmpq_init(near);
    vc_fmpq_set_double(near, clearance->near);
    double below =
        fmpq_cmp(near, &clearance->exact) > 0 ? nextafter(clearance->near, 0) : clearance->near;
    fmpq_clear(near);
    (void)vc_call_end(&call, VC_DONE, NULL, NULL);
    return below;
}

static vc_status require_polyline(const vc_plan *plan, const char *other_call, vc_error *error) {
    if (!plan || !plan->data.is_middle) return VC_OK;
    return vc_set_error(error, VC_ERROR_ARGUMENT, NULL, "the route has arcs: read it with %s",
                        other_call);
}

vc_status vc_plan_route(const vc_plan *plan, vc_route *result, vc_error *error) {
    const bool *is_middle = NULL;
    vc_status status = require_polyline(plan, "vc_plan_curved_route", error);
    return status ? status : vc_plan_curved_route(plan, result, &is_middle, error);
}

vc_status vc_plan_curved_route(const vc_plan *plan, vc_route *result, const bool **is_middle,
                               vc_error *error) {
    if (!plan || !result || !is_middle) return vc_null_argument(error, "the plan or the result");
    const vc_plan_data *data = &plan->data;
    *is_middle = data->is_middle;
    const double *ends = data->ends.near;
    *result = (vc_route){.start = {ends[0], ends[1]},
                         .goal = {ends[2], ends[3]},
                         .radius = data->radius.near,
                         .clearance = clearance_from_below(&data->clearance),
                         .point_count = data->path.count / 2,
                         .xy = data->path.near,
                         .reason = vc_plan_reason(data),
                         .inside = data->inside,
                         .has_radius = data->has_radius,
                         .reachable = data->reachable};
    return VC_OK;
}

vc_status vc_plan_barrier(const vc_plan *plan, vc_barrier_chain *result, vc_error *error) {
    static const vc_barrier_type types[] = {[VC_BOUND_NONE] = VC_BARRIER_NONE,
                                            [VC_BOUND_START] = VC_BARRIER_START,
                                            [VC_BOUND_GOAL] = VC_BARRIER_GOAL,
                                            [VC_BOUND_CHAIN] = VC_BARRIER_CHAIN};
    if (!plan || !result) return vc_null_argument(error, "the plan or the result");
    const vc_barrier *barrier = &plan->data.barrier;
    *result =
        (vc_barrier_chain){.type = types[barrier->kind],
                           .corner_count = barrier->xy.count / 2,
                           .xy = barrier->xy.near,
                           .is_gap = barrier->kind == VC_BOUND_CHAIN ? barrier->is_gap + 1 : NULL};
    return VC_OK;
}

vc_status vc_plan_barrier_link(const vc_plan *plan, size_t link, int *turn, double centre[2],
                               vc_error *error) {
    if (!plan || !turn || !centre) return vc_null_argument(error, "the plan or a result");
    const vc_barrier *barrier = &plan->data.barrier;
    size_t corners = barrier->xy.count / 2;
    vc_status status = vc_check_index(link, corners ? corners - 1 : 0, "link", error);
    if (status) return status;
    *turn = vc_barrier_turn(barrier, link + 1);
    for (size_t axis = 0; axis < 2 && *turn; axis++)
        centre[axis] = barrier->centres.near[2 * (link + 1) + axis];
    return VC_OK;
}

/* xy is NULL if the plan is. */
static vc_status exact_point(const vc_values *xy, size_t index, const char *what, char **x,
                             char **y, vc_error *error) {
    if (x) *x = NULL;
    if (y) *y = NULL;
    if (!xy || !x || !y) return vc_null_argument(error, "the plan or a result");
    vc_status status = vc_check_index(index, xy->count / 2, what, error);
    return status ? status : vc_exact_strings(x, y, xy, index, error);
}

vc_status vc_plan_exact_point(const vc_plan *plan, size_t point, char **x, char **y,
                              vc_error *error) {
    if (x) *x = NULL;
    if (y) *y = NULL;
    vc_status status = require_polyline(plan, "vc_plan_exact_curved_point", error);
    return status ? status : vc_plan_exact_curved_point(plan, point, x, y, error);
}

vc_status vc_plan_exact_curved_point(const vc_plan *plan, size_t point, char **x, char **y,
                                     vc_error *error) {
    return exact_point(plan ? &plan->data.path : NULL, point, "point", x, y, error);
}

vc_status vc_plan_exact_corner(const vc_plan *plan, size_t corner, char **x, char **y,
                               vc_error *error) {
    return exact_point(plan ? &plan->data.barrier.xy : NULL, corner, "corner", x, y, error);
}

vc_status vc_plan_exact_clearance(const vc_plan *plan, char **clearance, vc_error *error) {
    if (clearance) *clearance = NULL;
    if (!plan || !clearance) return vc_null_argument(error, "the plan or the result");
    /* The point (clearance, 0), which borrows the rational. */
    double near[2] = {plan->data.clearance.near, 0};
    fmpq exact[2] = {plan->data.clearance.exact, {0, 0}};
    char *zero = NULL;
    vc_status status =
        vc_exact_strings(clearance, &zero, &(vc_values){near, exact, NULL, 2, 2}, 0, error);
    free(zero);
    return status;
}

static vc_outcome write_plan(vc_sink *sink, vc_file_kind kind, const void *data,
                             const vc_output_options *options, vc_call *call) {
    const vc_plan *plan = data;
    if (kind == VC_FILE_JSON) return vc_write_plan(sink, &plan->data, &call->fault);
    if (kind != VC_FILE_SVG) return vc_write_route(sink, kind, &plan->data, &call->fault);
    if (plan->draw) return plan->draw(sink, plan, options, call);
    return vc_fail(&call->fault, VC_BAD_INPUT, 0,
                   "a plan from elsewhere has no roadmap to draw: write it as json");
}

static const vc_writer plan_writer = {"plan", "json, svg, wkt, geojson, csv or tsv",
                                      VC_KIND(JSON) | VC_KIND(SVG) | VC_KIND(WKT) |
                                          VC_KIND(GEOJSON) | VC_KIND(CSV) | VC_KIND(TSV),
                                      write_plan};

vc_status vc_plan_can_write(const char *name, const vc_output_options *options, vc_error *error) {
    return vc_writer_check(&plan_writer, name, options, error);
}

vc_status vc_plan_write(const vc_plan *plan, vc_output *output, const vc_output_options *options,
                        vc_error *error) {
    return vc_writer_write(&plan_writer, plan, output, options, error);
}

vc_status vc_plan_save(const vc_plan *plan, const char *path, const vc_output_options *options,
                       vc_error *error) {
    return vc_writer_save(&plan_writer, plan, path, options, error);
}
