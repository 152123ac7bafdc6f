/* The verdict on a whole plan: its route, its barrier, and what the two prove together. */
#include "certify/plan/solid.h"
#include "certify/share.h"

/* Whether the barrier's bound proves the answer. */
static bool is_narrow_enough(const vc_solid *solid, const vc_plan_data *plan, uint32_t *link) {
    const fmpq slack = {1000000000, 999999999}; /* 1 / (1 - 1e-9) */
    fmpq_t most;
    fmpq_init(most);
    if (plan->reachable) {
        vc_plan_length(most, &plan->clearance);
        fmpq_mul(most, most, &slack);
    } else {
        vc_robot_size(most, plan);
    }
    bool is_narrow = vc_barrier_is_within(solid, plan, most, link);
    fmpq_clear(most);
    return is_narrow;
}

static vc_outcome prove_bound(vc_solid *solid, const vc_plan_data *plan) {
    bool is_needed = !plan->reachable || !plan->has_radius;
    if (plan->barrier.kind == VC_BOUND_NONE) {
        bool is_all_free = !plan->inside && !solid->obstacles->sites->path_count;
        if (!is_needed || (plan->reachable && is_all_free)) return VC_DONE;
        return VC_OBJECT_AT(&solid->trial, plan->ends.near, BARRIER, "there is no barrier",
                            VC_THE(LINK, VC_NONE));
    }
    VC_REQUIRE(vc_prove_barrier(solid, plan));
    uint32_t link = VC_NONE;
    if (!is_needed || is_narrow_enough(solid, plan, &link)) return VC_DONE;
    return VC_OBJECT_AT(&solid->trial,
                        plan->barrier.xy.near + (link == VC_NONE ? 0 : 2 * (size_t)link), BOUND,
                        plan->reachable ? "the barrier leaves room for a greater clearance"
                                        : "the barrier leaves room for the robot",
                        VC_THE(LINK, link));
}

static vc_outcome prove_no_path(vc_solid *solid, const vc_plan_data *plan) {
    const vc_value *clearance = &plan->clearance;
    bool is_zero = clearance->near == 0 && fmpz_is_zero(fmpq_numref(&clearance->exact));
    if (is_zero && !plan->path.count) return VC_DONE;
    return VC_OBJECT_AT(&solid->trial, plan->ends.near, ROUTE,
                        "a plan that is not reachable has a path or a clearance",
                        VC_THE(SEGMENT, VC_NONE));
}

/* The sites before this one must be equal. Sets *place to a corner at the first difference. */
static bool is_same_site(const vc_sites *a, const vc_sites *b, uint32_t site,
                         const double **place) {
    for (uint32_t path = vc_sites_first_path(a, site); path < a->site_end[site]; path++) {
        uint32_t corner = vc_sites_first_corner(a, path);
        *place = a->xy.near + 2 * (size_t)corner;
        if (path >= b->site_end[site] || a->path_kind[path] != b->path_kind[path] ||
            a->path_end[path] != b->path_end[path])
            return false;
        for (; corner < a->path_end[path]; corner++) {
            *place = a->xy.near + 2 * (size_t)corner;
            if (vc_points_compare(&a->xy, corner, &b->xy, corner) ||
                vc_sites_is_middle(a, corner) != vc_sites_is_middle(b, corner))
                return false;
        }
    }
    return a->site_end[site] == b->site_end[site];
}

static vc_outcome prove_same_sites(const vc_sites *claimed, const vc_sites *scene,
                                   vc_objection *objection, vc_fault *fault) {
    if (claimed == scene) return VC_DONE;
    const vc_sites *longer = claimed->site_count > scene->site_count ? claimed : scene;
    const vc_sites *shorter = longer == scene ? claimed : scene;
    vc_trial trial = {.sites = longer, .xy = &longer->xy, .objection = objection, .fault = fault};
    for (uint32_t site = 0; site < shorter->site_count; site++) {
        const double *place = NULL;
        if (!is_same_site(longer, shorter, site, &place))
            return VC_OBJECT_AT(&trial, place, SCENE, "an obstacle of the plan is not the scene's",
                                VC_THE(SITE, site));
    }
    if (longer->site_count == shorter->site_count) return VC_DONE;
    return VC_OBJECT(&trial, SCENE,
                     longer == scene ? "the plan lacks an obstacle of the scene"
                                     : "the plan has an obstacle that the scene lacks",
                     VC_THE(SITE, shorter->site_count));
}

vc_outcome vc_prove_plan(const vc_obstacles *obstacles, const vc_plan_data *plan, vc_work *work,
                         vc_objection *objection, vc_fault *fault) {
    if (plan->ends.count != 4)
        return vc_fail(fault, VC_BAD_INPUT, 0, "a plan needs a start and a goal");
    vc_solid solid;
    vc_outcome outcome = vc_solid_begin(&solid, obstacles, plan, work, objection, fault);
    if (!outcome) outcome = prove_same_sites(plan->sites, obstacles->given, objection, fault);
    if (!outcome)
        outcome = plan->reachable ? vc_prove_route(&solid, plan) : prove_no_path(&solid, plan);
    if (!outcome) outcome = prove_bound(&solid, plan);
    vc_solid_end(&solid);
    return vc_unless_cancelled(work, outcome, fault);
}
