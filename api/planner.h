/* The object behind vc_planner, and what its calls share. */
#ifndef VC_API_PLANNER_H
#define VC_API_PLANNER_H

#include "api/plan_object.h"
#include "api/space.h"
#include "queries/plan/ground_compact.h"
#include "queries/plan/passage.h"

/* With inside: the certified diagram of the true walls, where the scene's own has other features.
 */
typedef struct {
    vc_graph graph;
    vc_atlas atlas;
    vc_cover cover;
    bool *is_border; /* per curve; NULL if this diagram is not needed */
} vc_rooms;

struct vc_planner {
    const vc_sites *sites;
    bool inside;
    vc_robot robot;
    vc_space *space; /* NULL if it is borrowed */
    vc_rooms rooms;
    vc_compact_basis compact;
    vc_scales scales;
    bool *is_free; /* per face of the diagram in use */
    vc_locator locator;
    vc_roadmap roadmap;
    vc_obstacles *obstacles; /* the certifier's index */
};

static inline bool vc_planner_has_robot(const vc_planner *planner) {
    return planner->robot.corners.count != 0;
}

vc_status vc_take_planner_options(vc_planner_options *own, vc_build_options *build,
                                  const vc_planner_options *options, vc_error *error);
/* Fills an empty robot. False when memory runs out; clear it either way. */
bool vc_robot_set(vc_robot *robot, const vc_values *corners, const vc_values *pivot);

enum { VC_RADIUS_NUMBER = 4 };

/* A trip in exact numbers: the start, the goal and the radius. All zero bytes is ready for use. */
typedef struct {
    vc_value numbers[VC_RADIUS_NUMBER + 1];
    bool has_radius;
    unsigned long line; /* in its table, or 0 */
} vc_question;

/* The most questions that are answered together. */
enum { VC_QUESTION_BATCH = 1 << 12 };

/* text takes the place of near, unless it is NULL. */
vc_outcome vc_question_set(vc_question *question, size_t i, const char *text, double near,
                           vc_fault *fault);
void vc_question_clear(vc_question *question);

vc_outcome vc_question_take(vc_question *question, const vc_trip *trip, vc_fault *fault);
/* For a disk, *placed is the question itself. For a polygon it is room, which is then set to the
 * places of the pivot, and to the scale that a route must exceed. */
vc_outcome vc_question_place(const vc_question **placed, vc_question *room,
                             const vc_planner *planner, const vc_question *question,
                             vc_fault *fault);

vc_outcome vc_plan_question(vc_plan **plan, const vc_planner *planner, const vc_question *question,
                            const vc_trip_options *options, vc_call *call);
vc_outcome vc_answer_questions(vc_passage *passages, const vc_planner *planner,
                               const vc_question *questions, size_t count,
                               const vc_trip_options *options, vc_call *call);

/* A plan's draw. */
vc_outcome vc_draw_plan(vc_sink *sink, const vc_plan *plan, const vc_output_options *options,
                        vc_call *call);

#endif
