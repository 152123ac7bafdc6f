/* The bands are cut at quantiles of the points' y. A tall box goes into one or two bands of about
 * its own height, so that no band grows beyond its borders. */
#include "algorithms/divide/wake.h"

#include <stdlib.h>

#include "algorithms/random.h"

static int compare_doubles(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static bool place_borders(vc_wake *wake, const vc_geometry *geometry) {
    enum { SAMPLES_PER_BAND = 8 };
    const double *y = geometry->frame.high + 1;
    size_t points = geometry->point_count, count = (size_t)wake->width * SAMPLES_PER_BAND;
    if (count > points) count = points;
    double *samples = NULL;
    if (!VC_NEW(samples, count)) return false;
    for (size_t i = 0; i < count; i++)
        samples[i] = y[2 * (count == points ? i : vc_random_at(0, i) % points)];
    qsort(samples, count, sizeof *samples, compare_doubles);
    for (size_t i = 1; i < wake->width; i++) wake->borders[i] = samples[i * count / wake->width];
    free(samples);
    return true;
}

/* Evenly spread points lie sqrt(n) to a column, so this gives a few bands to each disk. */
bool vc_wake_init(vc_wake *wake, const vc_geometry *geometry) {
    *wake = (vc_wake){.width = 1, .count = 1};
    while ((uint64_t)wake->width * wake->width < 4 * (uint64_t)geometry->point_count)
        wake->width *= 2;
    return VC_NEW(wake->borders, wake->width) &&
           VC_NEW_ZEROED(wake->lists, 2 * (size_t)wake->width) &&
           VC_RESERVE(wake->entries, wake->capacity, vc_generator_count(geometry) + 1) &&
           place_borders(wake, geometry);
}

void vc_wake_clear(vc_wake *wake) {
    free(wake->borders);
    free(wake->lists);
    free(wake->entries);
    *wake = (vc_wake){0};
}

VC_INLINE uint32_t band_at(const vc_wake *wake, double y) {
    uint32_t i = 0;
    for (uint32_t step = wake->width / 2; step; step /= 2)
        i += wake->borders[i + step] <= y ? step : 0;
    return wake->width + i;
}

static bool add_entry(vc_wake *wake, uint32_t band, vc_generator g, const vc_box *box) {
    if (wake->count == VC_NONE || !VC_RESERVE(wake->entries, wake->capacity, wake->count + 1))
        return false;
    uint32_t older = wake->lists[band].latest;
    vc_wake_entry entry = {*box, g, band, older, older};
    if (older && wake->entries[older].box.high[0] > box->high[0])
        entry.box.high[0] = wake->entries[older].box.high[0];
    for (uint32_t k = ++wake->lists[band].length; k % 2 == 0; k /= 2) {
        const vc_wake_entry *group = wake->entries + entry.older_group;
        entry.box = vc_box_union(&entry.box, &group->box);
        entry.older_group = group->older_group;
    }
    wake->entries[wake->count] = entry;
    wake->lists[band].latest = (uint32_t)wake->count++;
    return true;
}

bool vc_wake_add(vc_wake *wake, vc_generator g, const vc_box *box) {
    uint32_t low = band_at(wake, box->low[1]), span = 1;
    uint32_t high = box->high[1] == box->low[1] ? low : band_at(wake, box->high[1]);
    for (; high - low > 1; span *= 2) {
        low /= 2;
        high /= 2;
    }
    if (low == high) return add_entry(wake, low, g, box);
    vc_box lower = *box, upper = *box;
    lower.high[1] = upper.low[1] = wake->borders[high * span - wake->width];
    return add_entry(wake, low, g, &lower) && add_entry(wake, high, g, &upper);
}

uint32_t vc_wake_bands_across(const vc_wake *wake, const vc_box *box) {
    return band_at(wake, box->high[1]) - band_at(wake, box->low[1]);
}

vc_wake_view *vc_wake_view_new(const vc_wake *wake, const vc_geometry *geometry, vc_work *work) {
    size_t bands = 2 * (size_t)wake->width;
    vc_wake_view *view = malloc(sizeof *view + bands * sizeof *view->bands);
    if (!view) return NULL;
    *view = (vc_wake_view){.wake = wake, .geometry = *geometry, .count = 1};
    view->geometry.work = work;
    for (size_t b = 0; b < bands; b++)
        view->bands[b] = (vc_band){{{INFINITY, INFINITY}, {-INFINITY, -INFINITY}}, 0};
    return view;
}

VC_INLINE void widen(vc_band *band, const vc_box *box) {
    band->box = vc_box_union(&band->box, box);
}

/* A view that is far behind widens the bands above the entries only once. */
void vc_wake_catch_up(vc_wake_view *view, size_t count) {
    const vc_wake *wake = view->wake;
    vc_band *bands = view->bands;
    bool is_far = count - view->count > wake->width / 4;
    for (; view->count < count; view->count++) {
        const vc_wake_entry *entry = wake->entries + view->count;
        bands[entry->band].latest = (uint32_t)view->count;
        for (uint32_t b = entry->band; b; b = is_far ? 0 : b / 2) widen(bands + b, &entry->box);
    }
    for (uint32_t b = 2 * wake->width - 1; is_far && b > 1; b--)
        widen(bands + b / 2, &bands[b].box);
}

void vc_wake_test(vc_trial_disk *probe, vc_wake_view *view, vc_generator g) {
    const vc_geometry *geometry = &view->geometry;
    vc_generator *stop = probe->disk.around + 2;
    if (g == *stop) return;
    view->steps++;
    if (vc_trial_disk_test(probe, geometry, g) == VC_TOUCHES &&
        geometry->rules->disk->follows(geometry, &probe->disk, *stop, g))
        *stop = g;
}

typedef struct {
    uint32_t band;
    bool is_opened; /* its halves are done, and its own list is next */
    double size;    /* no smaller disk reaches it */
} visit;

/* An infinite size is never reached. */
VC_INLINE double limit_of(const vc_trial_disk *probe) {
    return probe->size < DBL_MAX ? probe->size : DBL_MAX;
}

VC_INLINE bool is_in_reach(const vc_trial_disk *probe, const vc_geometry *geometry,
                           const vc_box *box) {
    return geometry->rules->disk->size_to_reach(probe, geometry, box) <= limit_of(probe);
}

/* Passing over a group counts as a step. */
static void scan_list(vc_trial_disk *probe, vc_wake_view *view, const vc_band *band) {
    for (uint32_t i = band->latest; i;) {
        const vc_wake_entry *entry = view->wake->entries + i;
        if (is_in_reach(probe, &view->geometry, &entry->box)) {
            vc_wake_test(probe, view, entry->generator);
            i = entry->older;
            continue;
        }
        vc_box rest = band->box;
        rest.high[0] = entry->box.high[0];
        if (!is_in_reach(probe, &view->geometry, &rest)) return;
        view->steps++;
        i = entry->older_group;
    }
}

/* Depth first: the nearer half, the farther half, then the tall boxes, by when the disk is small.
 */
void vc_wake_shrink(vc_trial_disk *probe, vc_wake_view *view) {
    enum { MOST_LEVELS = 32 };
    const vc_geometry *geometry = &view->geometry;
    visit pending[2 * MOST_LEVELS];
    pending[0] = (visit){1, false, 0};
    for (size_t count = 1; count;) {
        visit at = pending[--count];
        if (at.size > limit_of(probe)) continue;
        if (at.is_opened || at.band >= view->wake->width) {
            scan_list(probe, view, view->bands + at.band);
            continue;
        }
        if (view->bands[at.band].latest) pending[count++] = (visit){at.band, true, at.size};
        size_t first = count;
        for (uint32_t b = 2 * at.band; b < 2 * at.band + 2; b++) {
            const vc_box *box = &view->bands[b].box;
            if (box->low[0] > box->high[0]) continue;
            double size = geometry->rules->disk->size_to_reach(probe, geometry, box);
            pending[count++] = (visit){b, false, size};
        }
        if (count == first + 2 && pending[first].size < pending[first + 1].size) {
            visit nearer = pending[first];
            pending[first] = pending[first + 1];
            pending[first + 1] = nearer;
        }
    }
}
