/* The questions that divide-and-conquer asks of a distance. All concern disks that touch the
 * boundary of a domain. A boundary runs with its domain on the left: along a side from tail to
 * head, and clockwise around a point. A disk's spoke to a generator marks a place on that run. */
#ifndef VC_GEOMETRY_DISK_RULES_H
#define VC_GEOMETRY_DISK_RULES_H

#include "kernel/geometry/geometry.h"

typedef enum {
    VC_DISK_AT_CONTACT, /* grows from the place that aim marks on around[0] = around[1] */
    VC_DISK_AT_JOINT,   /* grows from the point around[0], along the spoke of its side around[1] */
    VC_DISK_AT_VERTEX,  /* rolls along the edge of around[0] and around[1], into their left */
    VC_DISK_AT_INFINITY /* lies right of around[0] to around[1], touching the surrounding circle */
} vc_disk_kind;

/* A disk is held as the way to find it, so it is exact. A site's disk grows from the point
 * around[1], and has its site_contact in around[0]. */
typedef struct {
    vc_disk_kind kind;
    vc_generator around[3]; /* around[2] stopped the disk; VC_NONE if nothing has */
    double aim[2]; /* at a point, a direction; at a side, the fraction from its tail; or the rules'
                      own */
} vc_disk;

/* In the frame's coordinates. */
typedef struct {
    double low[2], high[2];
} vc_box;

/* All within a width of a line segment, and all within a radius of a centre. A zone of negative
 * radius is empty. */
typedef struct {
    double from[2], to[2], width;
} vc_sleeve;

typedef struct {
    double centre[2], radius;
} vc_zone;

enum { VC_SHARP_TAIL = 1, VC_SHARP_HEAD = 2 };

/* What is worked out once for a ball with corners. */
typedef struct {
    vc_box ball;         /* of radius 1 */
    uint8_t *sharp_ends; /* per side, from 0: at which ends the rule corner gives 1 */
} vc_disk_notes;

/* A disk during a scan. */
typedef struct {
    vc_disk disk;
    vc_disk start; /* where a rolling disk set out */
    vc_box box;    /* no generator outside it can stop the disk any sooner, or as soon */
    double size;   /* at least the radius of a growing disk */
    vc_ball_memo memo, start_memo;
    const vc_disk_notes *notes; /* set by the caller, for a ball with corners */

    /* Rules with sleeves leave the box unbounded, and keep these instead. */
    vc_zone zone, trail; /* around the disk, and around what it has rolled over */
    bool has_clear_ends; /* the latest test has shown that its side's two ends are clear */
    int lead; /* a guess: 1 if a stop lies past that side's head, -1 if before its tail */
} vc_trial_disk;

typedef enum { VC_CLEAR = -1, VC_TOUCHES, VC_STOPS } vc_hit;

typedef enum { VC_AT_START, VC_WITHIN, VC_AT_END, VC_BEYOND } vc_placing;

/* The generators with unbounded cells, counterclockwise. The side of a segment between its two ends
 * may be left out. */
typedef struct {
    vc_generator *list;
    size_t count, capacity;
    uint64_t steps; /* tests of a generator against a disk at infinity */
} vc_hull;

/* Bounds on runs of pieces that hug a smooth curve, as boxes do not. */
typedef struct {
    vc_sleeve (*of)(const vc_geometry *geometry, vc_generator g);
    vc_sleeve (*join)(const vc_sleeve *first, const vc_sleeve *second);
    /* Whether all in a sleeve is clear of the probe. */
    bool (*misses)(const vc_trial_disk *probe, const vc_sleeve *sleeve);
} vc_sleeve_rules;

struct vc_disk_rules {
    /* The atomic step: whether g stops the probe sooner than it is stopped now, or just as soon. If
     * sooner, the probe shrinks to touch g. A side counts where the disk touches it from its left,
     * within its closed extent. A side that goes on smoothly from one of the first two generators
     * is clear, and so is an arc's side of its own circle. */
    vc_hit (*test)(vc_trial_disk *probe, const vc_geometry *geometry, vc_generator g);
    /* Where a disk's spoke lies on the run of g from one spoke to another; at both, it is at the
     * end. Without an end the run lasts as long as g does. All three disks touch g. */
    vc_placing (*place)(const vc_geometry *geometry, vc_generator g, const vc_disk *start,
                        const vc_disk *disk, const vc_disk *end);
    /* Of two more generators that touch a disk at a contact: whether b follows a, going
     * counterclockwise from the contact. */
    bool (*follows)(const vc_geometry *geometry, const vc_disk *disk, vc_generator a,
                    vc_generator b);
    /* Sets a disk at some contact on g that heads roughly for a target; false if it finds none. */
    bool (*aim)(vc_disk *disk, const vc_geometry *geometry, vc_generator g, const double target[2]);
    /* At most the radius at which a site's disk meets a box, and infinite only if it never does.
     * The box's bounds may be rounded to nearest. */
    double (*size_to_reach)(const vc_trial_disk *probe, const vc_geometry *geometry,
                            const vc_box *box);
    /* Fills an empty hull, for two points or more. False when memory runs out or the call is
     * cancelled; free the list. */
    bool (*surround)(vc_hull *hull, const vc_geometry *geometry);

    /* Of two sides from one point, both to higher points or both to lower ones: negative if a comes
     * first counterclockwise, else positive. */
    int (*compare_sides)(const vc_geometry *geometry, vc_generator a, vc_generator b);
    /* Where a boundary passes from one curve to another: 1 if their common point has no cell there,
     * 0 if it has one of no area, else -1. */
    int (*corner)(const vc_geometry *geometry, vc_generator in, vc_generator out);
    /* Whether a point that lies above or below a side is on its left. */
    bool (*is_left)(const vc_geometry *geometry, vc_generator side, uint32_t point);

    /* The rest may be NULL. */

    /* The first, counterclockwise, of the generators that a site's disk touches at the site's
     * lowest point, given the first side from that point. */
    vc_generator (*site_contact)(const vc_geometry *geometry, vc_generator lowest);
    /* Makes a box around a part of a side's chord into one around the side, for the same x. */
    void (*bend_box)(vc_box *box, const vc_geometry *geometry, vc_generator side);
    const vc_sleeve_rules *sleeves;
    /* For a ball with corners, and only then. Such a ball is turned a little, so that it reaches
     * the lower points of its own column. It grows into a cone, which nothing need stop. */
    vc_box (*box_of_ball)(const vc_geometry *geometry);
    /* At least the ball's width over its longest vertical chord, unless that is 1. */
    double (*breadth)(const vc_geometry *geometry);
};

VC_INLINE vc_box vc_box_union(const vc_box *a, const vc_box *b) {
    vc_box box;
    for (int axis = 0; axis < 2; axis++) {
        box.low[axis] = a->low[axis] < b->low[axis] ? a->low[axis] : b->low[axis];
        box.high[axis] = a->high[axis] > b->high[axis] ? a->high[axis] : b->high[axis];
    }
    return box;
}

/* To what it shares with another. */
VC_INLINE void vc_box_narrow(vc_box *box, const vc_box *other) {
    for (int axis = 0; axis < 2; axis++) {
        if (other->low[axis] > box->low[axis]) box->low[axis] = other->low[axis];
        if (other->high[axis] < box->high[axis]) box->high[axis] = other->high[axis];
    }
}

VC_INLINE vc_disk vc_disk_at_joint(uint32_t point, vc_generator side) {
    return (vc_disk){VC_DISK_AT_JOINT, {point, side, VC_NONE}, {0, 0}};
}

/* A probe that nothing has stopped yet. A rolling one also needs its start. */
VC_INLINE void vc_trial_disk_init(vc_trial_disk *probe, vc_disk disk) {
    probe->disk = disk;
    probe->box = (vc_box){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
    probe->size = INFINITY;
    probe->memo.error = probe->start_memo.error = 0;
    probe->zone = (vc_zone){{0, 0}, INFINITY};
    probe->trail = (vc_zone){{0, 0}, -1};
}

/* The box of a point or of a side's chord, rounded to nearest. */
VC_INLINE vc_box vc_box_of(const vc_geometry *geometry, vc_generator g) {
    vc_ends ends = vc_is_point(geometry, g)
                       ? (vc_ends){g, g}
                       : geometry->features->ends[(g - geometry->point_count) / 2];
    const double *a = geometry->frame.high + 2 * (size_t)ends.from;
    const double *b = geometry->frame.high + 2 * (size_t)ends.to;
    return (vc_box){{a[0], a[1] < b[1] ? a[1] : b[1]}, {b[0], a[1] < b[1] ? b[1] : a[1]}};
}

/* Whether all in a box is clear of the probe. A coordinate whose nearest double is beyond a bound
 * is beyond it too. */
VC_INLINE bool vc_trial_disk_misses(const vc_trial_disk *probe, const vc_box *box) {
    const vc_box *own = &probe->box;
    return box->high[0] < own->low[0] || box->low[0] > own->high[0] || box->high[1] < own->low[1] ||
           box->low[1] > own->high[1];
}

/* The atomic step, settled by boxes where they are enough. */
VC_INLINE vc_hit vc_trial_disk_test(vc_trial_disk *probe, const vc_geometry *geometry,
                                    vc_generator g) {
    vc_box box = vc_box_of(geometry, g);
    if (!vc_trial_disk_misses(probe, &box)) return geometry->rules->disk->test(probe, geometry, g);
    geometry->work->decided[VC_STAGE_DOUBLE]++;
    return VC_CLEAR;
}

#endif
