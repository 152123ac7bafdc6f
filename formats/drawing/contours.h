/* The steps from strokes to paths of sites, and what they share. */
#ifndef VC_DRAWING_CONTOURS_H
#define VC_DRAWING_CONTOURS_H

#include "formats/drawing/junctions.h"
#include "kernel/model/crew.h"
#include "kernel/model/sites.h"

/* A chain of strokes, each starting where the last one ends. */
typedef struct {
    const vc_strokes *home; /* the list that holds them */
    uint32_t first, count;  /* among the job's members */
    vc_path_kind kind;
    bool is_dropped;
    uint32_t figure; /* the first that it has a stroke of */
    uint32_t shell;  /* the contour that it is a hole of, or else itself */
    uint32_t site;   /* a contour that stands for its site */
} vc_contour;

typedef struct {
    double tolerance;
    double noise; /* a distance that only rounding in a file makes; far below the tolerance */
    vc_fault *fault;
    vc_crew *crew;
    size_t steps;
    size_t done, total;    /* of the present pass */
    bool is_within_figure; /* its passes are too short to show, so that of the figures stands */
    vc_strokes *store;     /* holds the contours' copies of strokes */
    uint32_t *vacancies;   /* places in the store whose strokes have served */
    vc_strokes *network;   /* NULL until the last contours, which use its strokes in place */
    uint32_t *members;     /* contour by contour, the places of the strokes */
    uint32_t vacancy_count, member_count;
    size_t member_capacity;
    double largest_stray; /* of a member */
    unsigned long stray_line;
    vc_contour *contours;
    uint32_t contour_count;
    size_t contour_capacity;
    double deviation; /* of strokes that are in no contour */
    struct {
        size_t joins, bridges, repeats, open_ends;
        double largest_move;
        vc_pair first_open;
        unsigned long first_open_line;
    } report;
} vc_drafting;

/* For each step of a long loop. It fails once the reading is cancelled. */
static inline vc_outcome vc_drafting_step(vc_drafting *job) {
    if (++job->steps % VC_STEPS_PER_REPORT || vc_crew_report(job->crew, job->done, job->total))
        return VC_DONE;
    return vc_fail_cancelled(job->fault);
}

/* The same for a loop that is a pass of its own. */
static inline vc_outcome vc_drafting_pass(vc_drafting *job, size_t done, size_t total) {
    if (!job->is_within_figure) {
        job->done = done;
        job->total = total;
    }
    return vc_drafting_step(job);
}

static inline const vc_stroke *vc_contour_stroke(const vc_drafting *job, const vc_contour *contour,
                                                 uint32_t i) {
    return contour->home->at + job->members[contour->first + i];
}

/* Starts to load the contour's first strokes into the cache. */
__attribute__((always_inline)) static inline void vc_contour_fetch(const vc_drafting *job,
                                                                   const vc_contour *contour) {
    for (uint32_t i = 0; i < contour->count && i < VC_STROKES_AHEAD; i++)
        vc_strokes_fetch(contour->home, job->members[contour->first + i]);
}

/* Appends a stroke of a list other than the store to the contour that is being made. One of the
 * network is reversed in its place. */
vc_outcome vc_contour_extend(vc_drafting *job, const vc_strokes *list, uint32_t index,
                             bool is_reversed);
/* Ends that contour, if it has strokes, as a site of its own. */
vc_outcome vc_contour_finish(vc_drafting *job, vc_path_kind kind);

/* Makes ends within the tolerance equal, by moving one or else by a segment between them. If
 * network is not NULL, it also drops repeated strokes, cuts a stroke where a free end lands on it,
 * and sets network to the junctions that result. Clear them whatever the outcome. */
vc_outcome vc_join_ends(vc_drafting *job, vc_strokes *strokes, vc_junctions *network);
/* Makes contours of the strokes, which meet where their ends are equal: shells from the outside
 * inwards, then lines of what is left. It counts the open ends, and drops all the strokes. It uses
 * up their junctions, or finds them if known is NULL. */
vc_outcome vc_chain_strokes(vc_drafting *job, vc_strokes *strokes, vc_junctions *known);
/* Makes contours of the boundary of what closed chains fill: shells that do not cross, and lines.
 * Each chain's strokes are in a row. */
vc_outcome vc_fill_chains(vc_drafting *job, const vc_strokes *strokes, bool is_even_odd);
/* Of the shells from contour first on, turns every second one from the outside into a hole. If they
 * may cross, one that crosses another is not inside it, and one that repeats another is no shell.
 */
vc_outcome vc_nest_contours(vc_drafting *job, uint32_t first, bool may_cross);

#endif
