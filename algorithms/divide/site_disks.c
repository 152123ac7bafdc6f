/* The sweep only lists what lies behind each site. So the disks do not depend on each other, and
 * threads find them in batches, each with its own view of the wake. */
#include "algorithms/divide/site_disks.h"

#include <stdlib.h>

#include "algorithms/divide/trapezoids.h"
#include "kernel/model/crew.h"

enum { SITES_PER_TASK = 2048 };

typedef struct {
    vc_domain *domain;
    const vc_outline *outline;
    vc_site_survey survey;
    vc_wake_view *views[VC_MAX_HANDS];
} cutting;

static vc_outcome cut_at_site(const cutting *state, vc_wake_view *view, uint32_t cut,
                              vc_fault *fault) {
    const vc_disk_rules *rules = view->geometry.rules->disk;
    const vc_outlook *site = state->survey.outlooks + cut;
    vc_trial_disk probe;
    vc_trial_disk_init(&probe,
                       (vc_disk){VC_DISK_AT_CONTACT, {site->point, site->point, VC_NONE}, {-1, 0}});
    probe.notes = &state->domain->notes;
    vc_wake_catch_up(view, site->wake_count);
    for (int i = 0; i < 2; i++)
        if (site->gap[i] != VC_NONE) vc_wake_test(&probe, view, site->gap[i]);
    vc_wake_shrink(&probe, view);
    if (probe.disk.around[2] == VC_NONE)
        return vc_fail_contradiction(fault, "nothing stops a site's disk");
    const uint32_t *fan = state->outline->start + site->point;
    if (rules->site_contact && fan[0] < fan[1])
        probe.disk.around[0] = rules->site_contact(&view->geometry, state->outline->sides[fan[0]]);
    state->domain->cuts[cut] = vc_cut_of(&probe.disk, cut);
    return VC_DONE;
}

/* A hand's tasks ascend, and so its view only moves on. */
static vc_outcome cut_at_batch(void *context, size_t task, const vc_hand *hand) {
    cutting *state = context;
    vc_wake_view **view = state->views + hand->number;
    if (!*view) *view = vc_wake_view_new(&state->survey.wake, state->domain->geometry, hand->work);
    vc_outcome outcome = *view ? VC_DONE : vc_fail_memory(hand->fault);
    size_t cut = 0, end = vc_batch_range(&cut, task, state->survey.count, SITES_PER_TASK);
    for (; cut < end && !outcome; cut++)
        outcome = vc_goes_on(hand->work, cut, state->survey.count)
                      ? cut_at_site(state, *view, (uint32_t)cut, hand->fault)
                      : vc_fail_cancelled(hand->fault);
    return outcome;
}

vc_outcome vc_cut_at_sites(vc_domain *domain, const vc_outline *outline, const vc_hull *hull,
                           vc_fault *fault) {
    cutting state = {.domain = domain, .outline = outline};
    bool is_ready =
        vc_survey_sites(&state.survey, domain->geometry, outline, hull) &&
        VC_RESERVE(domain->cuts, domain->cut_capacity, state.survey.count + 2 * hull->count);
    size_t tasks = vc_batch_count(state.survey.count, SITES_PER_TASK);
    vc_outcome outcome =
        is_ready ? vc_share(domain->geometry->work, tasks, cut_at_batch, &state, NULL, fault)
                 : vc_fail_memory(fault);
    if (!outcome) domain->cut_count = (uint32_t)state.survey.count;
    for (size_t hand = 0; hand < VC_MAX_HANDS; hand++) {
        if (state.views[hand]) domain->steps += state.views[hand]->steps;
        free(state.views[hand]);
    }
    vc_site_survey_clear(&state.survey);
    return outcome;
}
