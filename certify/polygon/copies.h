/* What the proofs under a polygon's distance ask of the vertices' balls. Those are scaled copies of
 * the polygon or its offsets; all else is the same for both. */
#ifndef VC_CERTIFY_POLYGON_COPIES_H
#define VC_CERTIFY_POLYGON_COPIES_H

#include "certify/polygon/gauge.h"
#include "certify/share.h"

/* The batch for questions about balls, most of which need big numbers. */
enum { VC_BALL_BATCH = VC_CHECKS_PER_BATCH / 8 };

/* A bearing is a place on the polygon: 2k is corner k, and 2k + 1 the inside of side k. One point
 * of a ball has all those from first to last, counterclockwise, if the sides between are gone. */
typedef struct {
    uint32_t first, last;
} vc_bearings;

/* A listing and its vertex. */
typedef struct {
    uint32_t vertex, listing;
} vc_listed;

typedef struct vc_copy_rules vc_copy_rules;

typedef struct {
    const vc_trial *trial;
    const vc_copy_rules *rules;
    vc_gauge gauge;
    vc_slate slate;
    vc_locus spoke; /* scratch for the rules */
    void *state; /* the rules' own; place writes only what belongs to its vertex, and no other rule
                    writes */
} vc_copies;

struct vc_copy_rules {
    bool (*open)(vc_copies *balls); /* false when memory runs out */
    void (*close)(vc_copies *balls);

    /* Finds the ball of a vertex from the graph's witnesses. It is the given point, or if that is
     * VC_NONE, more than a point. All other rules need this one first. */
    vc_outcome (*place)(vc_copies *balls, uint32_t v, uint32_t point);
    /* Each written circle is within the bound of its ball. */
    vc_outcome (*prove_written)(vc_copies *balls, bool rounded);

    /* Whether the entry's own point is on the rim; or corner k is on its own segment's line. */
    bool (*holds)(vc_copies *balls, vc_listed entry, const vc_locus *point, vc_bearings *bearings);
    bool (*touches)(vc_copies *balls, vc_listed entry, uint32_t k, const vc_locus *course,
                    const vc_locus *point, vc_bearings *bearings);
    /* For a point on a line that corner k touches: 1 if the foot is further along the course, 0 if
     * it is the point, and -1 otherwise. index is the point's in the trial, or VC_NONE. */
    int (*passes)(vc_copies *balls, uint32_t v, uint32_t k, const vc_locus *point, uint32_t index);
    /* For two balls that touch one site at one bearing: 1 if the second spoke is further
     * counterclockwise around it, 0 if it is the same, and -1 otherwise. point is the common foot
     * of an odd bearing. */
    int (*advance)(vc_copies *balls, uint32_t from, uint32_t to, uint32_t bearing,
                   const vc_locus *point);
    /* 1 if a point lies on the left of the line along a direction through corner k, -1 on its
     * right, and 0 on it. */
    int (*side)(vc_copies *balls, uint32_t v, uint32_t k, const vc_locus *along,
                const vc_locus *point);

    /* Whether side k, which is gone from a ball, is there on all larger ones. NULL if none goes. */
    bool (*gives_birth)(vc_copies *balls, uint32_t v, uint32_t k);
    /* NULL, or what else must hold of an edge that has a bisector. */
    vc_outcome (*prove_apart)(vc_copies *balls, uint32_t e);
};

/* Proves the polygon. balls must be all zero bytes; close it whatever the outcome. */
vc_outcome vc_copies_open(vc_copies *balls, const vc_trial *trial);
void vc_copies_close(vc_copies *balls);

/* The same balls for one batch, with its trial and with scratch numbers of its own. */
static inline vc_copies vc_copies_borrow(const vc_copies *balls, const vc_trial *trial) {
    return (vc_copies){
        .trial = trial, .rules = balls->rules, .gauge = balls->gauge, .state = balls->state};
}

void vc_copies_give_back(vc_copies *balls);

/* Whether the closed segment between two points, which may be equal, misses the inside of a ball.
 * It takes time linear in the polygon. scratch is overwritten. */
bool vc_copy_keeps_out(vc_copies *balls, uint32_t v, const vc_locus *a, const vc_locus *b,
                       vc_locus *scratch);

/* The side that holds a bearing: its head, but not its tail. */
static inline uint32_t vc_side_holding(const vc_gauge *gauge, uint32_t bearing) {
    return bearing % 2 ? bearing / 2 : vc_gauge_before(gauge, bearing / 2);
}

/* How far it is counterclockwise from one bearing to another. */
static inline uint32_t vc_bearing_from(const vc_gauge *gauge, uint32_t from, uint32_t to) {
    return to < from ? to + 2 * gauge->count - from : to - from;
}

static inline bool vc_bearings_hold(const vc_gauge *gauge, vc_bearings range, uint32_t bearing) {
    return vc_bearing_from(gauge, range.first, bearing) <=
           vc_bearing_from(gauge, range.first, range.last);
}

/* The order of two bearings, counted from a corner that is neither. */
static inline int vc_bearing_advance(const vc_gauge *gauge, uint32_t cut, uint32_t from,
                                     uint32_t to) {
    return vc_bearing_from(gauge, 2 * cut, from) < vc_bearing_from(gauge, 2 * cut, to) ? 1 : -1;
}

extern const vc_copy_rules vc_scaled_copy_rules, vc_offset_copy_rules;

#endif
