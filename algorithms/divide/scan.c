/* The scan tests whole generators: any of them may stop a disk, and the one that stops it first has
 * a piece in the subdomain. Which piece that is, is settled afterwards by the order of spokes.
 * A run of pieces whose box is clear of the disk is passed over in one step. */
#include "algorithms/divide/scan.h"

#include <stdlib.h>
#include <string.h>

#include "algorithms/divide/homing.h"

bool vc_runs_fill(vc_runs *runs, const vc_geometry *geometry, vc_cycle face) {
    if (geometry->rules->disk->sleeves) return vc_wrap_runs(runs, geometry, face);
    if (!VC_RESERVE(runs->boxes, runs->box_capacity, face.count / 3)) return false;
    size_t next = 0;
    for (uint32_t level = 0, count = face.count / 4; count; level++, count /= 4) {
        runs->level_start[level] = next;
        for (uint32_t i = 0; i < 4 * count; i++) {
            vc_box part = level ? runs->boxes[runs->level_start[level - 1] + i]
                                : vc_box_of(geometry, face.pieces[i].generator);
            vc_box *run = runs->boxes + next + i / 4;
            *run = i % 4 ? vc_box_union(run, &part) : part;
        }
        next += count;
    }
    return true;
}

void vc_runs_clear(vc_runs *runs) {
    free(runs->boxes);
    free(runs->sleeves);
    *runs = (vc_runs){0};
}

bool vc_scan_init(vc_scan *scan, vc_domain *domain) {
    *scan = (vc_scan){.domain = domain};
    return VC_NEW_ZEROED(scan->sightings, vc_generator_count(domain->geometry));
}

bool vc_scan_enter(vc_scan *scan, const vc_runs *runs, uint32_t count) {
    scan->runs = runs;
    return VC_RESERVE(scan->touches, scan->touch_capacity, count) &&
           VC_RESERVE(scan->touched, scan->touched_capacity, (size_t)count + 2);
}

void vc_scan_clear(vc_scan *scan) {
    free(scan->sightings);
    free(scan->touches);
    free(scan->touched);
    *scan = (vc_scan){0};
}

/* The disk at the leaf before piece i. At a joint or a corner it has no size yet, and is given as
 * generator g sees it. */
static vc_disk leaf_disk(const vc_domain *domain, vc_cycle cycle, uint32_t i, vc_generator g) {
    const vc_geometry *geometry = domain->geometry;
    if (!vc_is_joint(cycle.pieces[i].cut)) return *vc_domain_disk(domain, cycle.pieces[i].cut);
    vc_generator u = cycle.pieces[vc_cycle_before(cycle, i)].generator;
    vc_generator v = cycle.pieces[i].generator;
    if (vc_is_point(geometry, u)) return vc_disk_at_joint(u, v);
    return vc_disk_at_joint(vc_head(geometry, u), vc_is_point(geometry, v) ? u : g);
}

static vc_placing place_on_piece(const vc_domain *domain, vc_cycle cycle, uint32_t i,
                                 const vc_disk *disk) {
    uint32_t next = vc_cycle_after(cycle, i), cut = cycle.pieces[i].cut;
    vc_generator g = cycle.pieces[i].generator;
    vc_disk start = leaf_disk(domain, cycle, i, g), end = leaf_disk(domain, cycle, next, g);
    bool is_full_turn = !vc_is_joint(cut) && cut == cycle.pieces[next].cut;
    return domain->geometry->rules->disk->place(domain->geometry, g, &start, disk,
                                                is_full_turn ? NULL : &end);
}

/* A piece holds the spokes of its joints. The only cut that can share a spoke with a new disk is a
 * site's, beside a vertex; that vertex lies behind the arc that arrives at the site. */
static bool holds_spoke(vc_scan *scan, vc_cycle cycle, uint32_t i) {
    scan->domain->steps++;
    vc_placing placing = place_on_piece(scan->domain, cycle, i, &scan->probe.disk);
    if (placing == VC_WITHIN || placing == VC_BEYOND) return placing == VC_WITHIN;
    const vc_piece *after = cycle.pieces + (placing == VC_AT_END ? vc_cycle_after(cycle, i) : i);
    return vc_is_joint(after->cut) ||
           vc_domain_disk(scan->domain, after->cut)->around[0] == after->generator;
}

static void begin_scan(vc_scan *scan) {
    scan->probe.notes = &scan->domain->notes;
    if (++scan->scans == 0) {
        memset(scan->sightings, 0,
               vc_generator_count(scan->domain->geometry) * sizeof *scan->sightings);
        scan->scans = 1;
    }
    for (int i = 0; i < 2; i++)
        scan->sightings[scan->probe.disk.around[i]] = (vc_sighting){scan->scans, VC_NONE};
    scan->touch_count = 0;
}

/* The length of the longest run that starts at a piece, lies within the next room pieces and is
 * clear of the probe; or 0. Each box that is tried counts as a step. */
VC_INLINE uint32_t clear_run(vc_scan *scan, const vc_piece *piece, uint32_t room) {
    uint32_t origin = piece->origin, length = 1, levels = 0;
    for (; origin % (4 * length) == 0 && 4 * length <= room &&
           piece[4 * length - 1].origin == origin + 4 * length - 1;
         length *= 4)
        levels++;
    for (; levels > 0; length /= 4) {
        scan->domain->steps++;
        if (vc_trial_disk_misses(&scan->probe, scan->runs->boxes +
                                                   scan->runs->level_start[--levels] +
                                                   origin / length))
            return length;
    }
    return 0;
}

/* Shrinks the probe by the pieces from i to before end, and keeps the list of touches. */
static void shrink(vc_scan *scan, vc_cycle cycle, uint32_t i, uint32_t end) {
    const vc_geometry *geometry = scan->domain->geometry;
    vc_touch *touches = scan->touches;
    while (i < end) {
        bool may_skip = cycle.count > VC_SMALL_CYCLE && scan->probe.disk.around[2] != VC_NONE;
        uint32_t clear = may_skip ? clear_run(scan, cycle.pieces + i, end - i) : 0;
        if (clear) {
            i += clear;
            continue;
        }
        vc_generator g = cycle.pieces[i].generator;
        vc_sighting *sighting = scan->sightings + g;
        if (sighting->scan != scan->scans) {
            vc_hit hit = vc_trial_disk_test(&scan->probe, geometry, g);
            scan->domain->steps++;
            if (hit == VC_STOPS) scan->touch_count = 0;
            *sighting = (vc_sighting){scan->scans, hit == VC_CLEAR ? VC_NONE : scan->touch_count};
            if (hit != VC_CLEAR) touches[scan->touch_count++] = (vc_touch){i, 1};
        } else if (sighting->touch < scan->touch_count &&
                   cycle.pieces[touches[sighting->touch].piece].generator == g) {
            touches[sighting->touch].unplaced++;
            touches[scan->touch_count++] = (vc_touch){i, 0};
        }
        i++;
    }
}

/* The sooner the disk is small, the more runs are clear of it. */
static void shrink_in_order(vc_scan *scan, vc_cycle cycle, uint32_t first, uint32_t last,
                            uint32_t likely) {
    if (likely != VC_NONE && scan->sightings[cycle.pieces[likely].generator].scan != scan->scans) {
        scan->domain->steps++;
        vc_trial_disk_test(&scan->probe, scan->domain->geometry, cycle.pieces[likely].generator);
    }
    shrink(scan, cycle, last + 1, first > last ? first : cycle.count);
    if (first <= last) shrink(scan, cycle, 0, first);
}

VC_INLINE void list_once(vc_scan *scan, uint32_t piece) {
    if (!scan->touched_count || scan->touched[scan->touched_count - 1] != piece)
        scan->touched[scan->touched_count++] = piece;
}

/* A disk that touches a straight joint touches both its sides there. */
static void list_touched(vc_scan *scan, vc_cycle cycle, uint32_t piece) {
    bool is_straight = cycle.pieces[piece].cut == VC_STRAIGHT_JOINT;
    if (is_straight) list_once(scan, vc_cycle_before(cycle, piece));
    list_once(scan, piece);
    if (is_straight) list_once(scan, vc_cycle_after(cycle, piece));
}

/* A disk that touches a side and both its ends is that arc's circle. The side is not listed, so the
 * three become a base case. */
static void drop_own_sides(vc_scan *scan, vc_cycle cycle) {
    const vc_geometry *geometry = scan->domain->geometry;
    uint32_t *touched = scan->touched, count = scan->touched_count, kept = 0;
    vc_generator before = cycle.pieces[touched[count - 1]].generator;
    touched[count] = touched[0];
    for (uint32_t t = 0; t < count; t++) {
        vc_generator g = cycle.pieces[touched[t]].generator;
        if (!vc_ends_at(geometry, g, before) ||
            !vc_ends_at(geometry, g, cycle.pieces[touched[t + 1]].generator) || count == 2)
            touched[kept++] = touched[t];
        before = g;
    }
    scan->touched_count = kept;
}

/* The probe starts on pieces first and last, which are the same or neighbours. Exactly one piece of
 * each touching generator holds the spoke, so the last that is left needs no test. */
static void find_touched(vc_scan *scan, vc_cycle cycle, uint32_t first, uint32_t last,
                         uint32_t likely) {
    begin_scan(scan);
    if (scan->runs->sleeves)
        vc_shrink_outwards(scan, cycle, first, last, likely);
    else
        shrink_in_order(scan, cycle, first, last, likely);
    scan->touched_count = 0;
    list_touched(scan, cycle, first);
    if (last != first) list_touched(scan, cycle, last);
    for (uint32_t t = 0; t < scan->touch_count; t++) {
        uint32_t i = scan->touches[t].piece;
        vc_touch *head = scan->touches + scan->sightings[cycle.pieces[i].generator].touch;
        if (head->unplaced == 0) continue;
        if (--head->unplaced > 0 && !holds_spoke(scan, cycle, i)) continue;
        head->unplaced = 0;
        list_touched(scan, cycle, i);
    }
    if (scan->touched_count > 1 && scan->touched[scan->touched_count - 1] == scan->touched[0])
        scan->touched_count--;
    if (scan->domain->geometry->curves) drop_own_sides(scan, cycle);
}

bool vc_scan_towards(vc_scan *scan, vc_cycle cycle, uint32_t i, const double target[2],
                     uint32_t likely) {
    const vc_geometry *geometry = scan->domain->geometry;
    vc_disk disk;
    if (!geometry->rules->disk->aim(&disk, geometry, cycle.pieces[i].generator, target) ||
        place_on_piece(scan->domain, cycle, i, &disk) != VC_WITHIN)
        return false;
    vc_trial_disk_init(&scan->probe, disk);
    find_touched(scan, cycle, i, i, likely);
    return true;
}

void vc_scan_from_leaf(vc_scan *scan, vc_cycle cycle, uint32_t i, uint32_t likely) {
    uint32_t previous = vc_cycle_before(cycle, i);
    vc_generator u = cycle.pieces[previous].generator, v = cycle.pieces[i].generator;
    vc_disk start = leaf_disk(scan->domain, cycle, i, v);
    vc_trial_disk_init(&scan->probe, vc_are_joined(scan->domain->geometry, u, v)
                                         ? start
                                         : (vc_disk){VC_DISK_AT_VERTEX, {u, v, VC_NONE}, {0, 0}});
    scan->probe.start = start;
    find_touched(scan, cycle, previous, i, likely);
}
