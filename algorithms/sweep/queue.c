/* Two binary heaps. An event waits in the far one, ordered by the early end of its span, until it
 * might be the first. It then moves to the near one, whose order is exact. So only events that are
 * about to happen are ever compared exactly, and a run of equal times costs one comparison each. */
#include "algorithms/sweep/queue.h"

#include <stdlib.h>
#include <string.h>

enum { NO_HEAP, FAR_HEAP, NEAR_HEAP };

VC_INLINE bool has_only_points(const vc_event_queue *queue, const vc_event *event) {
    const vc_generator *around = event->around;
    return vc_is_point(queue->geometry, around[0]) && vc_is_point(queue->geometry, around[1]) &&
           vc_is_point(queue->geometry, around[2]);
}

static void remember(vc_event_queue *queue, uint32_t arc) {
    const vc_event *event = queue->events + arc;
    if (!queue->ball_of || !has_only_points(queue, event)) return;
    queue->recent = *event;
    queue->recent_memo = queue->memos[arc];
    for (int i = 0; i < 3; i++) queue->ball_of[event->around[i]] = event->ball;
}

static bool has_recent_ball(vc_event_queue *queue, const vc_event *event) {
    const vc_geometry *geometry = queue->geometry;
    const vc_event *recent = &queue->recent;
    if (!recent->ball || event->span.early > recent->span.late ||
        event->span.late < recent->span.early || !has_only_points(queue, event))
        return false;
    for (int i = 0; i < 3; i++) {
        uint32_t point = event->around[i];
        if (queue->ball_of[point] != recent->ball &&
            !geometry->rules->wavefront->is_on_ball(geometry, recent->around, point))
            return false;
        queue->ball_of[point] = recent->ball;
    }
    return true;
}

static void study(vc_event_queue *queue, uint32_t arc) {
    vc_event *event = queue->events + arc;
    if (has_recent_ball(queue, event)) {
        event->span = queue->recent.span;
        event->tie = queue->recent.tie;
        event->ball = queue->recent.ball;
        queue->memos[arc] = queue->recent_memo;
        return;
    }
    const vc_geometry *geometry = queue->geometry;
    geometry->rules->wavefront->study_spike(queue->memos + arc, &event->span, geometry,
                                            event->around);
    event->tie = event->ball = ++queue->last_tie;
    remember(queue, arc);
}

static vc_spike studied(vc_event_queue *queue, uint32_t arc) {
    if (!queue->events[arc].tie) study(queue, arc);
    return (vc_spike){queue->events[arc].around, queue->memos + arc};
}

static bool is_witnessed(const vc_event_queue *queue, vc_spike spike) {
    const vc_geometry *geometry = queue->geometry;
    for (uint32_t i = 0; i < queue->witness_count; i++) {
        vc_spike witness = {queue->witnesses[i].around, &queue->witnesses[i].memo};
        if (geometry->rules->wavefront->are_alike(geometry, spike, witness)) return true;
    }
    return false;
}

static void add_witness(vc_event_queue *queue, vc_spike spike) {
    if (queue->witness_count == VC_MOST_WITNESSES) return;
    vc_witness *witness = queue->witnesses + queue->witness_count++;
    memcpy(witness->around, spike.around, sizeof witness->around);
    witness->memo = *spike.memo;
}

/* In a column of equal parts, a tie between two unlike spikes is proved for one part only. */
static int compare(vc_event_queue *queue, vc_spike a, vc_spike b) {
    const vc_geometry *geometry = queue->geometry;
    const vc_wavefront_rules *rules = geometry->rules->wavefront;
    if (!rules->are_alike) return rules->compare_spikes(geometry, a, b);
    if (rules->are_alike(geometry, a, b)) return 0;
    bool knows_a = is_witnessed(queue, a), knows_b = is_witnessed(queue, b);
    if (knows_a && knows_b) return 0;
    int sign = rules->compare_spikes(geometry, a, b);
    if (sign) return sign;
    if (!knows_a && !knows_b) queue->witness_count = 0;
    if (!knows_a) add_witness(queue, a);
    if (!knows_b) add_witness(queue, b);
    return 0;
}

static bool is_earlier(vc_event_queue *queue, uint32_t arc, uint32_t other) {
    vc_event *a = queue->events + arc, *b = queue->events + other;
    if (a->span.late < b->span.early) return true;
    if (a->span.early >= b->span.late || (a->tie && a->tie == b->tie)) return false;
    vc_spike first = studied(queue, arc), second = studied(queue, other);
    if (a->tie == b->tie) return false;
    int sign = compare(queue, first, second);
    if (sign == 0) a->tie = b->tie = a->tie < b->tie ? a->tie : b->tie;
    return sign < 0;
}

VC_INLINE bool precedes(vc_event_queue *queue, int which, vc_heap_entry a, vc_heap_entry b) {
    return which == FAR_HEAP ? a.early < b.early : is_earlier(queue, a.arc, b.arc);
}

VC_INLINE vc_event_heap *heap_of(vc_event_queue *queue, int which) {
    return which == FAR_HEAP ? &queue->far : &queue->near;
}

VC_INLINE void put(vc_event_queue *queue, int which, uint32_t place, vc_heap_entry entry) {
    heap_of(queue, which)->entries[place] = entry;
    queue->events[entry.arc].place = place;
}

/* Fills the hole at a place with an entry, which rises or sinks from there. */
VC_INLINE void settle(vc_event_queue *queue, int which, uint32_t hole, vc_heap_entry entry) {
    const vc_heap_entry *entries = heap_of(queue, which)->entries;
    uint32_t count = heap_of(queue, which)->count, start = hole;
    for (; hole > 0 && precedes(queue, which, entry, entries[(hole - 1) / 2]);
         hole = (hole - 1) / 2)
        put(queue, which, hole, entries[(hole - 1) / 2]);
    for (uint32_t child = 2 * hole + 1; hole >= start && child < count; child = 2 * hole + 1) {
        if (child + 1 < count) child += precedes(queue, which, entries[child + 1], entries[child]);
        if (!precedes(queue, which, entries[child], entry)) break;
        put(queue, which, hole, entries[child]);
        hole = child;
    }
    put(queue, which, hole, entry);
}

VC_INLINE void enter(vc_event_queue *queue, int which, uint32_t arc) {
    queue->events[arc].heap = (uint8_t)which;
    vc_heap_entry entry = {queue->events[arc].span.early, arc};
    settle(queue, which, heap_of(queue, which)->count++, entry);
}

VC_INLINE void leave(vc_event_queue *queue, int which, uint32_t arc) {
    vc_event_heap *heap = heap_of(queue, which);
    vc_event *event = queue->events + arc;
    event->heap = NO_HEAP;
    if (event->place < --heap->count)
        settle(queue, which, event->place, heap->entries[heap->count]);
}

void vc_queue_schedule(vc_event_queue *queue, uint32_t arc, const vc_generator around[3]) {
    vc_event *event = queue->events + arc;
    if (event->heap == FAR_HEAP) leave(queue, FAR_HEAP, arc);
    if (event->heap == NEAR_HEAP) leave(queue, NEAR_HEAP, arc);
    const vc_geometry *geometry = queue->geometry;
    if (!geometry->rules->wavefront->find_spike(&event->span, geometry, around)) return;
    memcpy(event->around, around, sizeof event->around);
    event->tie = 0;
    enter(queue, FAR_HEAP, arc);
}

/* Leaves in the far heap only events that come after the limit, or after the first near one. */
static void draw_near(vc_event_queue *queue, double limit) {
    while (queue->far.count) {
        vc_heap_entry next = queue->far.entries[0];
        if (next.early > limit) return;
        if (queue->near.count && next.early > queue->events[queue->near.entries[0].arc].span.late)
            return;
        leave(queue, FAR_HEAP, next.arc);
        enter(queue, NEAR_HEAP, next.arc);
    }
}

uint32_t vc_queue_take(vc_event_queue *queue, uint32_t site) {
    const vc_geometry *geometry = queue->geometry;
    const vc_wavefront_rules *rules = geometry->rules->wavefront;
    vc_time_span limit = {(double)INFINITY, (double)INFINITY};
    if (site != VC_NONE) limit = rules->site_time(geometry, site);
    draw_near(queue, limit.late);
    if (!queue->near.count) return VC_NONE;
    uint32_t arc = queue->near.entries[0].arc;
    vc_time_span span = queue->events[arc].span;
    if (span.early > limit.late) return VC_NONE;
    if (span.late > limit.early) {
        vc_spike spike = studied(queue, arc);
        uint32_t tie = queue->events[arc].tie;
        if (tie != queue->due_tie && !rules->is_due(geometry, spike, site)) return VC_NONE;
        queue->due_tie = tie;
    }
    leave(queue, NEAR_HEAP, arc);
    if (queue->events[arc].tie) remember(queue, arc);
    return arc;
}

bool vc_queue_reserve(vc_event_queue *queue, size_t count) {
    const vc_geometry *geometry = queue->geometry;
    if (geometry->rules->wavefront->is_on_ball && !queue->ball_of &&
        !VC_NEW_ZEROED(queue->ball_of, geometry->point_count))
        return false;
    size_t had = queue->capacity, events = had, memos = had, far = had, near = had;
    if (!VC_RESERVE(queue->events, events, count) || !VC_RESERVE(queue->memos, memos, count) ||
        !VC_RESERVE(queue->far.entries, far, count) ||
        !VC_RESERVE(queue->near.entries, near, count))
        return false;
    for (size_t arc = had; arc < events; arc++) queue->events[arc].heap = NO_HEAP;
    queue->capacity = events;
    return true;
}

void vc_queue_clear(vc_event_queue *queue) {
    free(queue->events);
    free(queue->memos);
    free(queue->ball_of);
    free(queue->far.entries);
    free(queue->near.entries);
    *queue = (vc_event_queue){0};
}
