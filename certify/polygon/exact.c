/* Holds the written circles against the exact ones. */
#include "certify/polygon/exact.h"

#include "certify/answers.h"
#include "certify/share.h"
#include "certify/written.h"

#define VC_TEMPLATE "certify/polygon/exact.inc"
#include "kernel/number/each_stage.h"

vc_outcome vc_prove_rational_ball(const vc_trial *trial, vc_homothet *ball, uint32_t v) {
    const vc_values *exact = &trial->graph->exact;
    size_t first = 3 * (size_t)v;
    if (exact->count < first + 3 || !vc_values_are_plain(exact, first, first + 3))
        return VC_OBJECT(trial, COORDINATES, "a vertex has no exact, rational circle",
                         VC_THE(VERTEX, v));
    vc_homothet_load(ball, exact, first);
    return VC_DONE;
}

static vc_outcome prove_written(const vc_trial *trial, const vc_written *written, uint32_t v) {
    const vc_values *exact = &trial->graph->exact;
    size_t first = 3 * (size_t)v;
    const double *near = exact->near + first;
    VC_REQUIRE(vc_prove_numbers(trial, v, near[2] == 0 && vc_values_is_double(exact, first + 2)));
    vc_bounded circle[3];
    for (size_t i = 0; i < 3; i++)
        circle[i] = (vc_bounded){near[i], VC_ROUNDOFF * fabs(near[i]) + VC_UNDERFLOW};
    int is_close = vc_is_plainly_written(circle, written, v);
    if (!is_close) VC_DECIDE(is_close, is_well_written, trial->work, exact, written, v);
    return vc_require_disk(trial, v, is_close ? VC_DISK_PROVED : VC_DISK_MISPLACED,
                           isfinite(near[0]) && isfinite(near[1]) ? near : NULL);
}

static vc_outcome prove_batch(const vc_trial *trial, void *written, vc_batch batch) {
    for (uint32_t v = batch.first; v < batch.end; v++) VC_REQUIRE(prove_written(trial, written, v));
    return VC_DONE;
}

vc_outcome vc_prove_written_balls(const vc_trial *trial, bool rounded) {
    fmpq_t one;
    fmpq_init(one);
    fmpq_one(one);
    vc_written written = vc_written_circles(trial, one, rounded);
    fmpq_clear(one);
    return vc_prove_shared(trial, trial->graph->vertex_count, VC_CHECKS_PER_BATCH, prove_batch,
                           &written);
}
