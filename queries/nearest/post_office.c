/* The sites at a query are those that hold its face, and those that own the feature under it. Away
 * from all sites, they are the owners of the features that its empty ball touches. */
#include "queries/nearest/post_office.h"

#include <stdlib.h>

#include "kernel/geometry/euclid/query.h"
#include "kernel/geometry/triple.h"
#include "kernel/model/crew.h"
#include "kernel/model/doubt.h"
#include "kernel/model/sort.h"
#include "queries/farthest/office.h"
#include "queries/nearest/precedence.h"
#include "queries/nearest/site_office.h"

enum { HIGH_DEGREE = 16, LOOK_AHEAD = 8, QUERIES_PER_TASK = 2048 };

static const vc_atlas *atlas_of(const vc_post_office *office) {
    return office->locator.whole.atlas;
}

static uint32_t first_owner(const vc_features *features, uint32_t feature) {
    return features->owners[features->owner_start[feature]];
}

static uint32_t better_of(const vc_features *features, uint32_t a, uint32_t b) {
    uint32_t site_a = first_owner(features, a), site_b = first_owner(features, b);
    return (site_a != site_b ? site_a < site_b : a < b) ? a : b;
}

static uint32_t degree_of(const vc_graph *graph, uint32_t vertex) {
    return graph->around_start[vertex + 1] - graph->around_start[vertex];
}

/* Where a vertex's circle touches its generator number i. It touches a side at an end exactly if
 * the next generator that way is the endpoint, or goes straight on. */
static uint32_t contact_of(const vc_atlas *atlas, const vc_geometry *geometry, uint32_t vertex,
                           uint32_t i) {
    const vc_half *leaving = atlas->leaving + atlas->graph->around_start[vertex];
    uint32_t degree = degree_of(atlas->graph, vertex);
    vc_generator g = atlas->left[leaving[i] ^ 1], after = atlas->left[leaving[i]];
    vc_generator before = atlas->left[leaving[(i + degree - 1) % degree] ^ 1];
    if (vc_is_point(geometry, g)) return g;
    uint32_t tail = vc_tail(geometry, g), head = vc_head(geometry, g);
    if (before == tail || vc_is_straight_joint(geometry, before, g)) return tail;
    if (after == head || vc_is_straight_joint(geometry, g, after)) return head;
    return vc_feature_of(geometry, g);
}

static uint32_t winner_at(const vc_atlas *atlas, vc_work *work, uint32_t vertex) {
    vc_geometry geometry = vc_atlas_geometry(atlas, work);
    uint32_t winner = contact_of(atlas, &geometry, vertex, 0);
    for (uint32_t i = 1; i < degree_of(atlas->graph, vertex); i++)
        winner = better_of(geometry.features, winner, contact_of(atlas, &geometry, vertex, i));
    return winner;
}

static vc_outcome refuse_empty_scene(vc_fault *fault) {
    return vc_fail(fault, VC_BAD_INPUT, 0, "the scene is empty, so no site is nearest");
}

vc_outcome vc_post_office_init(vc_post_office *office, const vc_atlas *atlas, const vc_cover *cover,
                               vc_sample_builder *build, uint64_t seed, vc_work *work,
                               vc_fault *fault) {
    const vc_graph *graph = atlas->graph;
    *office = (vc_post_office){.cover = cover};
    if (!graph->features.point_count) return refuse_empty_scene(fault);
    for (uint32_t v = 0; !vc_query_rules_of(&graph->metric) && v < graph->vertex_count; v++) {
        if (degree_of(graph, v) < HIGH_DEGREE || vc_graph_corner(graph, v) != VC_NONE) continue;
        if (!office->winner && !VC_NEW(office->winner, graph->vertex_count))
            return vc_fail_memory(fault);
        office->winner[v] = winner_at(atlas, work, v);
    }
    return vc_locator_init(&office->locator, atlas, build, seed, work, fault);
}

vc_outcome vc_post_office_init_compact(vc_post_office *office, const vc_graph *graph, uint64_t seed,
                                       vc_work *work, vc_fault *fault) {
    *office = (vc_post_office){0};
    if (!graph->bodies.xy.count) return refuse_empty_scene(fault);
    return vc_site_office_new(&office->compact, graph, seed, work, fault);
}

vc_outcome vc_post_office_init_walk(vc_post_office *office, const vc_graph *whole,
                                    const vc_graph *diagram, vc_sample_builder *build,
                                    uint64_t seed, vc_work *work, vc_fault *fault) {
    vc_outcome outcome = vc_post_office_init_compact(office, whole, seed, work, fault);
    if (outcome) return outcome;
    return vc_site_walk_init(vc_site_office_walk(office->compact), whole, diagram, build, seed,
                             work, fault);
}

void vc_post_office_clear(vc_post_office *office) {
    vc_site_office_free(office->compact);
    vc_far_office_free(office->farthest);
    vc_locator_clear(&office->locator);
    free(office->winner);
    *office = (vc_post_office){0};
}

/* A located query. Its values are borrowed. */
typedef struct {
    const vc_post_office *office;
    vc_work *work;
    vc_value xy[2];
    vc_location place;
    vc_contacts contacts; /* only under a distance with rules */
    uint32_t face;
    bool is_held; /* by a site, on its boundary or inside */
} question;

/* False when memory runs out. */
static bool ask(question *asked, const vc_values *xy, size_t i, uint32_t hint) {
    const vc_locator *locator = &asked->office->locator;
    const vc_cover *cover = asked->office->cover;
    vc_borrow_query(asked->xy, xy, i);
    if (!locator->rules)
        asked->place = vc_locate_cell(locator, asked->work, asked->xy, hint);
    else if (!vc_locate_contacts(&asked->place, &asked->contacts, locator, asked->work, asked->xy,
                                 hint))
        return false;
    asked->face = cover->face_count > 1 ? cover->face_of[asked->place.generator] : 0;
    asked->is_held = asked->place.is_on_site || cover->faces[asked->face].depth > 0;
    return true;
}

static uint32_t vertex_under(const question *asked) {
    return vc_locate_vertex(&asked->office->locator, asked->work, asked->xy, &asked->place);
}

static uint32_t feature_across(const question *asked) {
    const vc_atlas *atlas = atlas_of(asked->office);
    return vc_feature_of(&atlas->geometry, atlas->left[asked->place.half ^ 1]);
}

static uint32_t winning_contact(const question *asked) {
    const vc_atlas *atlas = atlas_of(asked->office);
    if (!asked->place.is_tied) return asked->place.contact;
    if (asked->contacts.count) {
        uint32_t winner = asked->place.contact;
        for (size_t i = 0; i < asked->contacts.count; i++) {
            uint32_t other = asked->contacts.features[i];
            int order = vc_precedence(atlas->graph, asked->xy, other, winner);
            if (order >= 0)
                winner = order ? other : better_of(&atlas->graph->features, winner, other);
        }
        return winner;
    }
    uint32_t vertex = vertex_under(asked);
    if (vertex == VC_NONE)
        return better_of(&atlas->graph->features, asked->place.contact, feature_across(asked));
    return degree_of(atlas->graph, vertex) < HIGH_DEGREE ? winner_at(atlas, asked->work, vertex)
                                                         : asked->office->winner[vertex];
}

/* Fills in the numbers for the answer's contact. */
static vc_outcome measure(vc_answer *answer, const question *asked, vc_fault *fault) {
    double foot[3] = {asked->xy[0].near, asked->xy[1].near, 0};
    if (answer->contact != VC_NONE) {
        vc_probe probe;
        vc_probe_init(&probe, vc_atlas_geometry(atlas_of(asked->office), asked->work), asked->xy);
        const vc_query_rules *rules = asked->office->locator.rules;
        if (rules) {
            vc_foot contact = rules->foot(&probe, answer->contact);
            rules->measure(foot, &probe, &contact);
        } else {
            vc_probe_measure(foot, &probe, vc_probe_generator(&probe, answer->contact));
        }
    }
    return vc_answer_take(answer, foot, fault);
}

static vc_outcome give_answer(vc_answer *answer, const question *asked, vc_fault *fault) {
    const vc_features *features = &atlas_of(asked->office)->graph->features;
    const vc_face *face = asked->office->cover->faces + asked->face;
    if (asked->is_held) {
        bool is_on_site = asked->place.is_on_site;
        uint32_t owner = is_on_site ? first_owner(features, asked->place.contact) : VC_NONE;
        *answer = (vc_answer){.site = owner < face->lowest ? owner : face->lowest,
                              .contact = VC_NONE,
                              .may_tie = is_on_site || face->depth > 1};
    } else {
        uint32_t contact = winning_contact(asked);
        const uint32_t *start = features->owner_start + contact;
        *answer = (vc_answer){.site = features->owners[start[0]],
                              .contact = contact,
                              .may_tie = asked->place.is_tied || start[1] - start[0] > 1};
    }
    return measure(answer, asked, fault);
}

/* Queries to be answered, QUERIES_PER_TASK at a time. */
typedef struct {
    const vc_post_office *office;
    const vc_values *xy;
    const vc_keyed *order; /* NULL for an office of whole sites */
    vc_answer *answers;
} batch;

static vc_outcome answer_in_order(void *context, size_t task, const vc_hand *hand) {
    const batch *all = context;
    const vc_values *xy = all->xy;
    question asked = {.office = all->office, .work = hand->work};
    size_t first, end = vc_batch_range(&first, task, xy->count / 2, QUERIES_PER_TASK);
    uint32_t hint = VC_NONE;
    vc_outcome outcome = VC_DONE;
    for (size_t i = first; !outcome && i < end; i++) {
        if (i + LOOK_AHEAD < end) {
            vc_keyed later = all->order[i + LOOK_AHEAD];
            __builtin_prefetch(xy->near + 2 * (size_t)later.index);
            if (xy->exact) __builtin_prefetch(xy->exact + 2 * (size_t)later.index);
            __builtin_prefetch(all->answers + later.index, 1);
            vc_locator_prefetch(&all->office->locator, later.key);
        }
        outcome = ask(&asked, xy, all->order[i].index, hint)
                      ? give_answer(all->answers + all->order[i].index, &asked, hand->fault)
                      : vc_fail_memory(hand->fault);
        hint = asked.place.contact;
    }
    vc_contacts_clear(&asked.contacts);
    return outcome;
}

static vc_outcome answer_by_whole_sites(void *context, size_t task, const vc_hand *hand) {
    const batch *all = context;
    const vc_post_office *office = all->office;
    size_t first, end = vc_batch_range(&first, task, all->xy->count / 2, QUERIES_PER_TASK);
    vc_values part = {.near = all->xy->near + 2 * first,
                      .exact = all->xy->exact ? all->xy->exact + 2 * first : NULL,
                      .count = 2 * (end - first)};
    vc_answer *answers = all->answers + first;
    return office->farthest
               ? vc_far_office_answer(answers, office->farthest, hand->work, &part, hand->fault)
               : vc_site_office_answer(answers, office->compact, hand->work, &part, hand->fault);
}

vc_outcome vc_post_office_answer(vc_answer *answers, const vc_post_office *office, vc_work *work,
                                 const vc_values *xy, vc_fault *fault) {
    size_t count = xy->count / 2, tasks = vc_batch_count(count, QUERIES_PER_TASK);
    batch all = {office, xy, NULL, answers};
    if (!count) return VC_DONE;
    if (office->farthest || office->compact)
        return vc_share(work, tasks, answer_by_whole_sites, &all, NULL, fault);
    vc_keyed only = {0, 0}, *order = &only;
    if (count > 1) {
        if (!VC_NEW(order, 2 * count)) return vc_fail_memory(fault);
        for (size_t i = 0; i < count; i++)
            order[i] = (vc_keyed){
                vc_locator_bucket(&office->locator, xy->near[2 * i], xy->near[2 * i + 1]),
                (uint32_t)i};
        vc_sort_by_key(order, order + count, count);
    }
    all.order = order;
    vc_outcome outcome = vc_share(work, tasks, answer_in_order, &all, NULL, fault);
    if (count > 1) free(order);
    return vc_unless_in_doubt(outcome, work, &atlas_of(office)->graph->features, fault);
}

static bool add_sites(vc_ties *ties, const uint32_t *sites, size_t count, uint32_t contact) {
    if (!VC_RESERVE(ties->answers, ties->capacity, ties->count + count)) return false;
    for (size_t i = 0; i < count; i++)
        ties->answers[ties->count++] =
            (vc_answer){.site = sites[i], .contact = contact, .may_tie = true};
    return true;
}

static bool add_owners(vc_ties *ties, const question *asked, uint32_t feature) {
    const vc_features *features = &atlas_of(asked->office)->graph->features;
    const uint32_t *start = features->owner_start + feature;
    return add_sites(ties, features->owners + start[0], start[1] - start[0],
                     asked->is_held ? VC_NONE : feature);
}

static bool add_holders(vc_ties *ties, const question *asked) {
    const vc_cover *cover = asked->office->cover;
    uint32_t *sites = NULL, depth = cover->faces[asked->face].depth;
    bool has_memory = VC_NEW(sites, depth) && vc_cover_sites(sites, cover, asked->face) &&
                      add_sites(ties, sites, depth, VC_NONE);
    free(sites);
    return has_memory &&
           (!asked->place.is_on_site || add_owners(ties, asked, asked->place.contact));
}

static bool add_touched(vc_ties *ties, const question *asked) {
    if (!asked->place.is_tied) return add_owners(ties, asked, asked->place.contact);
    for (size_t i = 0; i < asked->contacts.count; i++)
        if (!add_owners(ties, asked, asked->contacts.features[i])) return false;
    if (asked->contacts.count) return true;
    uint32_t vertex = vertex_under(asked);
    if (vertex == VC_NONE)
        return add_owners(ties, asked, asked->place.contact) &&
               add_owners(ties, asked, feature_across(asked));
    const vc_atlas *atlas = atlas_of(asked->office);
    vc_geometry geometry = vc_atlas_geometry(atlas, asked->work);
    for (uint32_t i = 0; i < degree_of(atlas->graph, vertex); i++)
        if (!add_owners(ties, asked, contact_of(atlas, &geometry, vertex, i))) return false;
    return true;
}

static int by_site_and_contact(const void *left, const void *right) {
    const vc_answer *a = left, *b = right;
    if (a->site != b->site) return a->site < b->site ? -1 : 1;
    return (a->contact > b->contact) - (a->contact < b->contact);
}

vc_outcome vc_post_office_ties(vc_ties *ties, const vc_post_office *office, vc_work *work,
                               const vc_values *xy, size_t i, vc_fault *fault) {
    if (office->farthest) return vc_far_office_ties(ties, office->farthest, work, xy, i, fault);
    if (office->compact) return vc_site_office_ties(ties, office->compact, work, xy, i, fault);
    question asked = {.office = office, .work = work};
    ties->count = 0;
    bool has_memory = ask(&asked, xy, i, VC_NONE) &&
                      (asked.is_held ? add_holders(ties, &asked) : add_touched(ties, &asked));
    vc_contacts_clear(&asked.contacts);
    if (!has_memory) return vc_fail_memory(fault);
    vc_answer *answers = ties->answers;
    qsort(answers, ties->count, sizeof *answers, by_site_and_contact);
    size_t kept = 0;
    for (size_t j = 0; j < ties->count; j++) {
        if (kept && answers[kept - 1].site == answers[j].site) continue;
        answers[kept] = answers[j];
        if (measure(answers + kept, &asked, fault)) return fault->outcome;
        answers[kept++].distance = answers[0].distance;
    }
    ties->count = kept;
    return vc_unless_in_doubt(VC_DONE, work, &atlas_of(office)->graph->features, fault);
}
