/* What a plan's picture shows of its planner's roadmap. */
#include "api/planner.h"

#include <stdlib.h>

#include "api/guidance.h"
#include "formats/plan_picture.h"
#include "queries/plan/route.h"

/* The one through road at a vertex, unless there are several or it dips; else VC_NONE. */
static vc_half dead_end(const uint8_t *rank, const vc_roadmap *roadmap, uint32_t vertex) {
    const vc_atlas *atlas = roadmap->basis.atlas;
    const uint32_t *range = atlas->graph->around_start + vertex;
    vc_half found = VC_NONE;
    for (uint32_t i = range[0]; i < range[1]; i++) {
        vc_half half = atlas->leaving[i];
        if (rank[half / 2] != VC_THROUGH_ROAD) continue;
        if (found != VC_NONE || roadmap->roads[half / 2].slope == VC_DIPS) return VC_NONE;
        found = half;
    }
    return found;
}

/* Only the roads of faces that hold an end are shown. */
static void rank_roads(uint8_t *rank, const vc_roadmap *roadmap, const uint32_t faces[2]) {
    const vc_atlas *atlas = roadmap->basis.atlas;
    for (uint32_t e = 0; e < atlas->graph->edge_count; e++) {
        const vc_generator *cells = atlas->left + 2 * (size_t)e;
        uint32_t face = roadmap->basis.cover->face_of[cells[0]];
        if (face != faces[0] && face != faces[1]) continue;
        if (roadmap->roads[e].is_road)
            rank[e] = VC_THROUGH_ROAD;
        else if (vc_is_side(&atlas->geometry, cells[0]) && vc_is_side(&atlas->geometry, cells[1]))
            rank[e] = VC_BRANCH_ROAD;
    }
    for (uint32_t first = 0; first < atlas->graph->vertex_count; first++)
        for (uint32_t vertex = first; vertex != VC_NONE;) {
            vc_half half = dead_end(rank, roadmap, vertex);
            if (half == VC_NONE) break;
            rank[half / 2] = VC_BRANCH_ROAD;
            vertex = vc_half_to(atlas, half);
        }
}

static void mark_walls(bool *is_wall, const vc_roadmap *roadmap) {
    const vc_atlas *atlas = roadmap->basis.atlas;
    if (roadmap->basis.compact) {
        const vc_features *outline = roadmap->basis.outline->features;
        for (uint32_t s = 0; s < outline->curve_count; s++)
            is_wall[outline->ends[s].to == s ? s : outline->point_count + s] = true;
        return;
    }
    for (vc_generator g = 0; g < atlas->generator_count; g++) {
        if (vc_is_point(&atlas->geometry, g) && atlas->vertex_on && atlas->vertex_on[g] != VC_NONE)
            continue;
        is_wall[vc_feature_of(&atlas->geometry, g)] |=
            roadmap->basis.is_free[roadmap->basis.cover->face_of[g]];
    }
}

/* The free face that holds the pivot at an end, or VC_NONE. */
static uint32_t face_at(const vc_ground *ground, const vc_values *pivots, size_t end) {
    const vc_basis *basis = &ground->roadmap->basis;
    vc_value query[2] = {{.near = pivots->near[2 * end]}, {.near = pivots->near[2 * end + 1]}};
    for (size_t i = 0; pivots->exact && i < 2; i++) query[i].exact = pivots->exact[2 * end + i];
    vc_generator cell = ground->rules->locate(ground, query).generator;
    uint32_t face = cell == VC_NONE ? 0 : basis->cover->face_of[cell];
    return face != VC_NONE && basis->is_free[face] ? face : VC_NONE;
}

static vc_outcome choose_roads(uint8_t *rank, const vc_roadmap *roadmap, const vc_plan_data *plan,
                               vc_call *call) {
    vc_scratch scratch = {0};
    vc_values pivots = {0};
    vc_ground ground = vc_ground_of(roadmap, &call->work, &scratch);
    vc_outcome outcome = vc_append_pivots(&pivots, &plan->ends, &plan->robot, &call->fault);
    if (!outcome)
        rank_roads(rank, roadmap,
                   (uint32_t[]){face_at(&ground, &pivots, 0), face_at(&ground, &pivots, 1)});
    if (scratch.lacks_memory) outcome = vc_fail_memory(&call->fault);
    vc_values_clear(&pivots);
    vc_scratch_clear(&scratch);
    return outcome;
}

/* The roads of a compact diagram are drawn as a route would follow them. */
typedef struct {
    vc_guide guide; /* first, so that it stands for all this */
    vc_plotter plotter;
    vc_ground ground;
    vc_scratch scratch;
    fmpz reach;
} road_guide;

static bool add_corner(vc_plotter *plotter, const fmpz xy[2], bool is_jump) {
    (void)is_jump;
    road_guide *roads = (road_guide *)((char *)plotter - offsetof(road_guide, plotter));
    fmpq *point = _fmpq_vec_init(2);
    for (int i = 0; i < 2; i++) fmpq_mul_fmpz(point + i, plotter->step, xy + i);
    if (!vc_course_add(&roads->guide.course, point)) roads->scratch.lacks_memory = true;
    _fmpq_vec_clear(point, 2);
    return true;
}

static vc_outcome open_roads(vc_guide *guide, vc_fault *fault) {
    (void)fault;
    road_guide *roads = (road_guide *)guide;
    const vc_window *window = &guide->window;
    fmpq_t way;
    fmpq_init(way);
    for (int i = 0; i < 4; i++) (i < 2 ? fmpq_sub : fmpq_add)(way, way, window->box + i);
    vc_count_steps(&roads->reach, way, &window->tolerance);
    fmpq_clear(way);
    roads->plotter =
        (vc_plotter){.step = &window->tolerance, .reach = &roads->reach, .visit = add_corner};
    return VC_DONE;
}

static vc_outcome follow_road(vc_guide *guide, vc_course_kind kind, uint32_t edge,
                              vc_fault *fault) {
    (void)kind;
    road_guide *roads = (road_guide *)guide;
    vc_values_truncate(&guide->course.xy, 0);
    (void)vc_tangent_plot(&roads->plotter, &roads->ground, &(vc_leg){.half = 2 * edge});
    return vc_scratch_verdict(&roads->scratch, fault);
}

static vc_outcome write_picture(vc_sink *sink, vc_plan_picture *picture, const vc_roadmap *roadmap,
                                vc_call *call) {
    if (!vc_plan_has_robot(picture->plan))
        picture->tightest_leg = vc_find_tightest(&picture->tightest_share, roadmap, picture->plan);
    road_guide roads = {.guide = {.open = open_roads, .follow = follow_road}};
    roads.ground = vc_ground_of(roadmap, &call->work, &roads.scratch);
    vc_window_init(&roads.guide.window);
    vc_plan_picture whole = *picture;
    if (roadmap->basis.compact) whole.guide = &roads.guide;
    vc_outcome outcome = vc_write_plan_svg(sink, &whole, &call->fault);
    vc_window_clear(&roads.guide.window);
    vc_values_clear(&roads.guide.course.xy);
    vc_scratch_clear(&roads.scratch);
    fmpz_clear(&roads.reach);
    return outcome;
}

vc_outcome vc_draw_plan(vc_sink *sink, const vc_plan *plan, const vc_output_options *options,
                        vc_call *call) {
    (void)options;
    const vc_roadmap *roadmap = &((const vc_planner *)plan->roadmap)->roadmap;
    const vc_graph *graph = roadmap->basis.atlas->graph;
    uint8_t *rank = NULL;
    bool *is_wall = NULL;
    vc_guidance guidance;
    vc_outcome outcome = vc_guidance_init(&guidance, graph, &call->fault);
    bool has_memory = VC_NEW_ZEROED(rank, graph->edge_count) &&
                      VC_NEW_ZEROED(is_wall, vc_features_count(roadmap->basis.outline->features));
    if (!outcome)
        outcome = has_memory ? choose_roads(rank, roadmap, &plan->data, call)
                             : vc_fail_memory(&call->fault);
    if (has_memory && !outcome) {
        mark_walls(is_wall, roadmap);
        vc_plan_picture picture = {.plan = &plan->data,
                                   .graph = graph,
                                   .outline = roadmap->basis.outline->features,
                                   .refiner = guidance.refiner,
                                   .guide = vc_needs_guide(graph) ? &guidance.guide : NULL,
                                   .box = &roadmap->box,
                                   .rank = rank,
                                   .is_wall = is_wall};
        outcome = write_picture(sink, &picture, roadmap, call);
    }
    vc_guidance_clear(&guidance);
    free(rank);
    free(is_wall);
    return outcome;
}
