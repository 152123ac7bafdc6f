/* Shortens a track in doubles: corners are dropped where the way past them is clear, and cut off
 * where it is not. Every leg of the result is either one of the track's own, or was measured with
 * room for the error of doubles and for rounding its ends. An arc is a leg that stays or goes as a
 * whole. */
#include "queries/plan/track.h"

#include <stdlib.h>
#include <string.h>

/* These weigh length against work and against the number of corners. None of them decides whether
 * a route is clear. */
enum { ROUNDS = 24, HALVINGS = 7, DETOUR_CORNERS = 10 };
#define LEAST_GAIN 0x1p-11 /* of a cut, as a share of the two legs' length */
#define DETOUR 1.5         /* times as long as the straight way */
#define KEPT_SHARE 0.95    /* of its clearance, by a track that is not taut */

typedef struct {
    vc_spot at;
    size_t source; /* its place in the track, or SIZE_MAX for a new corner */
} corner;

typedef struct {
    const vc_walls *walls;
    const vc_track *track;
    const vc_work *work;
    double keep; /* with all errors added */
    corner *corners;
    size_t count;
} thread;

static double apart(vc_spot a, vc_spot b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static vc_spot towards(vc_spot from, vc_spot to, double share) {
    return (vc_spot){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

/* The track's middle of the arc that joins a corner to the one before it, or SIZE_MAX. */
static size_t middle_before(const thread *line, size_t i) {
    size_t from = line->corners[i - 1].source, to = line->corners[i].source;
    bool is_arc = from != SIZE_MAX && to == from + 2 && line->track->is_middle[from + 1];
    return is_arc ? from + 1 : SIZE_MAX;
}

static bool keeps(const thread *line, vc_spot a, vc_spot b, double clearance) {
    double ceiling = nextafter(clearance, INFINITY);
    return vc_walls_distance(line->walls, (vc_bar){a, b}, clearance, ceiling, NULL) > clearance;
}

static bool is_clear(const thread *line, vc_spot a, vc_spot b) {
    return keeps(line, a, b, line->keep);
}

/* From each corner that stays, looks ahead in doubling strides for a far one in plain sight. */
static void drop_corners(thread *line) {
    corner *corners = line->corners;
    size_t kept = 1, last = line->count - 1;
    for (size_t from = 0; from < last;) {
        if (!vc_goes_on(line->work, kept, 0)) return;
        size_t to = from + 1;
        for (size_t stride = 1; stride && to < last;) {
            size_t trial = to + stride < last ? to + stride : last;
            bool is_seen = is_clear(line, corners[from].at, corners[trial].at);
            if (is_seen) to = trial;
            stride = is_seen ? 2 * stride : stride / 2;
        }
        corners[kept++] = corners[to];
        from = to;
    }
    line->count = kept;
}

static double room_at(const thread *line, vc_spot at) {
    return vc_walls_distance(line->walls, (vc_bar){at, at}, 0, INFINITY, NULL);
}

/* An end may get onto the roadmap by way of a vertex, only to come back from there. Cuts that out
 * at the start, and reverses the track. */
static void drop_detour(thread *line) {
    corner *corners = line->corners;
    size_t best = 1;
    double way = 0, room = room_at(line, corners[0].at);
    for (size_t i = 1; i < line->count && i <= DETOUR_CORNERS; i++) {
        way += apart(corners[i - 1].at, corners[i].at);
        if (way <= DETOUR * apart(corners[0].at, corners[i].at)) continue;
        double least = fmin(room, room_at(line, corners[i].at));
        if (keeps(line, corners[0].at, corners[i].at, fmax(line->keep, KEPT_SHARE * least)))
            best = i;
    }
    line->count -= best - 1;
    memmove(corners + 1, corners + best, (line->count - 1) * sizeof *corners);
    for (size_t i = 0, j = line->count - 1; i < j; i++, j--) {
        corner held = corners[i];
        corners[i] = corners[j];
        corners[j] = held;
    }
}

/* Drops corners only while the new leg has nearly the clearance of those that it replaces. */
static void smooth(thread *line) {
    corner *corners = line->corners;
    size_t kept = 1;
    double room = INFINITY, least = INFINITY;
    bool was_arc = false;
    for (size_t i = 1; i < line->count; i++) {
        if (!vc_goes_on(line->work, i, line->count)) return;
        bool is_arc = middle_before(line, i) != SIZE_MAX;
        vc_bar leg = {corners[i - 1].at, corners[i].at};
        double ceiling = i > 1 ? room + apart(corners[i - 2].at, leg.a) : room;
        room = vc_walls_distance(line->walls, leg, 0, ceiling, NULL);
        least = fmin(least, room);
        if (i > 1 &&
            (is_arc || was_arc ||
             !keeps(line, corners[kept - 1].at, leg.b, fmax(line->keep, KEPT_SHARE * least)))) {
            corners[kept++] = corners[i - 1];
            least = room;
        }
        was_arc = is_arc;
    }
    corners[kept++] = corners[line->count - 1];
    line->count = kept;
}

/* Finds how much of both legs at b a clear chord can replace. */
static bool find_cut(vc_spot cut[2], const thread *line, vc_spot a, vc_spot b, vc_spot c) {
    double length = apart(a, b) + apart(b, c), gain = length - apart(a, c);
    if (gain <= LEAST_GAIN * length) return false;
    double low = LEAST_GAIN * length / gain, high = 1;
    if (!is_clear(line, towards(b, a, low), towards(b, c, low))) return false;
    for (int i = 0; i < HALVINGS; i++) {
        double share = sqrt(low * high);
        *(is_clear(line, towards(b, a, share), towards(b, c, share)) ? &low : &high) = share;
    }
    cut[0] = towards(b, a, low);
    cut[1] = towards(b, c, low);
    return is_clear(line, a, cut[0]) && is_clear(line, cut[1], c);
}

static bool cut_corners(thread *line, bool *has_changed) {
    corner *old = line->corners, *corners = NULL;
    if (!VC_NEW(corners, 2 * line->count)) return false;
    size_t count = 0;
    for (size_t i = 0; i < line->count; i++) {
        vc_spot cut[2];
        if (!vc_goes_on(line->work, i, line->count)) break;
        if (i && i + 1 < line->count &&
            find_cut(cut, line, corners[count - 1].at, old[i].at, old[i + 1].at)) {
            corners[count++] = (corner){cut[0], SIZE_MAX};
            corners[count++] = (corner){cut[1], SIZE_MAX};
        } else {
            corners[count++] = old[i];
        }
    }
    *has_changed = count > line->count;
    free(old);
    line->corners = corners;
    line->count = count;
    return true;
}

static bool pull_tight(thread *line) {
    if (is_clear(line, line->corners[0].at, line->corners[line->count - 1].at)) {
        line->corners[1] = line->corners[line->count - 1];
        line->count = 2;
    }
    bool has_changed = true;
    for (int round = 0; round < ROUNDS && has_changed && !vc_crew_is_cancelled(line->work->crew);
         round++) {
        drop_corners(line);
        if (!cut_corners(line, &has_changed)) return false;
    }
    drop_corners(line);
    return true;
}

/* New corners go to the grid of coarse, whose step is a multiple of the track's. */
static bool write_back(vc_track *track, const thread *line, const vc_track *coarse, bool is_taut) {
    const vc_frame *frame = line->walls->frame;
    vc_track result;
    vc_track_init(&result, track->step);
    fmpq *value = _fmpq_vec_init(2), *origin = value + 1;
    fmpz xy[2] = {0};
    bool has_memory = true;
    for (size_t i = 0; has_memory && i < line->count; i++) {
        const corner *next = line->corners + i;
        size_t middle = i ? middle_before(line, i) : SIZE_MAX;
        if (middle != SIZE_MAX && is_taut && is_clear(line, next[-1].at, next->at))
            middle = SIZE_MAX;
        for (size_t axis = 0; axis < 2 && next->source == SIZE_MAX; axis++) {
            vc_fmpq_set_double(value, axis ? next->at.y : next->at.x);
            vc_fmpq_set_double(origin, frame->high[axis]);
            fmpq_add(value, value, origin);
            fmpq_div(value, value, frame->scale);
            vc_track_round(xy + axis, coarse, value);
            fmpq_mul_fmpz(value, coarse->step, xy + axis);
            vc_track_round(xy + axis, track, value);
        }
        has_memory =
            (middle == SIZE_MAX || vc_track_bend(&result, track->xy + 2 * middle)) &&
            vc_track_add(&result, next->source == SIZE_MAX ? xy : track->xy + 2 * next->source);
    }
    fmpz_clear(xy);
    fmpz_clear(xy + 1);
    _fmpq_vec_clear(value, 2);
    vc_track_clear(track);
    *track = result;
    return has_memory;
}

/* Returns the largest coordinate. */
static double read_track(thread *line, const vc_track *track) {
    fmpq *xy = _fmpq_vec_init(2);
    double size = 0;
    for (size_t i = 0; i < track->count; i++) {
        if (track->is_middle[i]) continue;
        vc_track_get(xy, track, i);
        vc_spot at = vc_spot_of(line->walls, xy);
        line->corners[line->count++] = (corner){at, i};
        size = fmax(size, fmax(fabs(at.x), fabs(at.y)));
    }
    _fmpq_vec_clear(xy, 2);
    return size;
}

bool vc_shorten(vc_track *track, const vc_walls *walls, const fmpq_t keep, bool is_taut,
                const vc_work *work) {
    const vc_frame *frame = walls->frame;
    thread line = {.walls = walls, .track = track, .work = work};
    if (track->count <= 2) return true;
    if (!VC_NEW(line.corners, track->count)) return false;
    double error = vc_walls_error(walls, read_track(&line, track));
    bool has_memory = true;
    if (isfinite(error)) {
        /* Digits below the error of doubles would be noise. */
        vc_track coarse;
        fmpq_t length;
        fmpq_init(length);
        vc_fmpq_set_double(length, error);
        fmpq_div(length, length, frame->scale);
        vc_track_init(&coarse, fmpq_cmp(length, track->step) > 0 ? length : track->step);
        fmpq_add(length, keep, coarse.step);
        fmpq_mul(length, length, frame->scale);
        line.keep = vc_fmpq_nearest_double(length) + error;
        for (int end = 0; end < 2; end++) drop_detour(&line);
        if (!is_taut) smooth(&line);
        has_memory =
            (!is_taut || pull_tight(&line)) &&
            (vc_crew_is_cancelled(work->crew) || write_back(track, &line, &coarse, is_taut));
        vc_track_clear(&coarse);
        fmpq_clear(length);
    }
    free(line.corners);
    return has_memory;
}
