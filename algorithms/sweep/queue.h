/* The spike events, at most one for each arc of the front, handed out in the exact order of their
 * times. Events with equal times come in no particular order. */
#ifndef VC_SWEEP_QUEUE_H
#define VC_SWEEP_QUEUE_H

#include "kernel/geometry/wavefront_rules.h"

typedef struct {
    vc_time_span span;
    vc_generator around[3];
    uint32_t place; /* in its heap */
    uint32_t tie;   /* 0 until it has a memo; events that share another number share their time */
    uint32_t ball;  /* with a memo: events that share this number share their ball */
    uint8_t heap;   /* 0 if the arc has no event */
} vc_event;

typedef struct {
    double early;
    uint32_t arc;
} vc_heap_entry;

typedef struct {
    vc_heap_entry *entries;
    uint32_t count;
} vc_event_heap;

/* A spike that is kept for its time, whatever has become of its event. */
typedef struct {
    vc_generator around[3];
    vc_spike_memo memo;
} vc_witness;

enum { VC_MOST_WITNESSES = 16 };

/* All zero bytes but for the geometry is an empty queue. */
typedef struct {
    const vc_geometry *geometry;
    vc_event *events;     /* per arc */
    vc_spike_memo *memos; /* per arc */
    vc_event_heap far, near;
    uint32_t last_tie;
    uint32_t due_tie; /* the latest that was proved not to come after a site */
    vc_witness witnesses[VC_MOST_WITNESSES]; /* proved simultaneous, and no two are alike */
    uint32_t witness_count;
    /* The latest spike of three points that was studied or taken, and per point the number of the
     * latest ball that it was found on. So each point of a vertex is tested once. */
    vc_event recent;
    vc_spike_memo recent_memo;
    uint32_t *ball_of;
    size_t capacity;
} vc_event_queue;

/* Makes room for the arcs numbered below count; false when memory runs out. */
bool vc_queue_reserve(vc_event_queue *queue, size_t count);
void vc_queue_clear(vc_event_queue *queue);

/* Gives an arc the spike of three generators, if they have one, in place of the event it had. */
void vc_queue_schedule(vc_event_queue *queue, uint32_t arc, const vc_generator around[3]);

/* Removes the first event, unless it comes after the site; VC_NONE is a site after all events.
 * Returns its arc, under which it can still be read, or VC_NONE. */
uint32_t vc_queue_take(vc_event_queue *queue, uint32_t site);

#endif
