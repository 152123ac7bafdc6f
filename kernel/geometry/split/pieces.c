/* Keeps the owners of pieces, and puts pieces into canonical form. A site has at most one claim on
 * a piece, so the work follows the size of the owner lists, however often a site repeats itself. */
#include "kernel/geometry/split/pieces.h"

#include <stdlib.h>

#include "kernel/model/copy.h"
#include "kernel/model/sort.h"

bool vc_pieces_start(vc_pieces *pieces, uint32_t from, vc_semicircle half, uint32_t previous,
                     uint32_t passed, const vc_stroke *strokes, uint32_t count) {
    uint32_t old = previous == VC_NONE ? 0 : vc_pieces_first_claim(pieces, previous);
    uint32_t old_end = previous == VC_NONE ? 0 : pieces->at[previous].claim_end;
    uint32_t first = vc_pieces_first_claim(pieces, pieces->count), end = first;
    if (!VC_RESERVE(pieces->at, pieces->capacity, (size_t)pieces->count + 1) ||
        !VC_RESERVE(pieces->claims, pieces->claim_capacity, (size_t)end + (old_end - old) + count))
        return false;
    vc_claim *claims = pieces->claims;
    for (uint32_t i = 0; old < old_end || i < count;) {
        vc_claim claim;
        if (i == count || (old < old_end && claims[old].site < strokes[i].site)) {
            claim = claims[old++];
        } else {
            claim = (vc_claim){strokes[i].site, strokes[i].to};
            i++;
        }
        if (claim.until <= passed) continue;
        if (end == first || claims[end - 1].site != claim.site)
            claims[end++] = claim;
        else if (claim.until > claims[end - 1].until)
            claims[end - 1].until = claim.until;
    }
    pieces->at[pieces->count++] = (vc_piece){from, VC_NONE, end, half};
    return true;
}

typedef struct {
    vc_features *features;
    const vc_pieces *pieces;
    const vc_values *circles;
    uint32_t owner_count;
    vc_keyed *entries; /* room to sort in */
    size_t entry_capacity;
} assembly;

/* One past the pieces that leave point, given the first that may. */
static uint32_t leaving_end(const vc_pieces *pieces, uint32_t first, uint32_t point) {
    while (first < pieces->count && pieces->at[first].from == point) first++;
    return first;
}

/* A site that reaches a point either has a corner there, or goes on along a piece. */
static bool own_points(assembly *job, const vc_features *corners) {
    const vc_pieces *pieces = job->pieces;
    vc_features *features = job->features;
    for (uint32_t point = 0, corner = 0, piece = 0; point < features->point_count; point++) {
        uint32_t claim = vc_pieces_first_claim(pieces, piece);
        piece = leaving_end(pieces, piece, point);
        uint32_t claim_end = vc_pieces_first_claim(pieces, piece);
        uint32_t owner = corners->owner_start[corner];
        if (corner < corners->point_count && pieces->point_of[corner] == point) corner++;
        uint32_t owner_end = corners->owner_start[corner];
        size_t room = 2 * ((size_t)(claim_end - claim) + (owner_end - owner)), count = 0;
        if (!VC_RESERVE(job->entries, job->entry_capacity, room)) return false;
        vc_keyed *sites = job->entries;
        while (owner < owner_end) sites[count++] = (vc_keyed){corners->owners[owner++], 0};
        while (claim < claim_end) sites[count++] = (vc_keyed){pieces->claims[claim++].site, 0};
        bool is_mixed = false;
        for (size_t i = 1; i < count; i++) is_mixed |= sites[i].key != sites[0].key;
        if (is_mixed) vc_sort_by_key(sites, sites + count, count);
        features->owner_start[point] = job->owner_count;
        for (size_t i = 0; i < count; i++)
            if (i == 0 || sites[i].key != sites[i - 1].key)
                features->owners[job->owner_count++] = sites[i].key;
    }
    return true;
}

static bool add_carrier(assembly *job, vc_semicircle half) {
    vc_features *features = job->features;
    features->turn[features->curve_count] = (int8_t)vc_half_turn(half);
    if (half == VC_STRAIGHT)
        return vc_values_copy_doubles(&features->carriers, (double[]){0, 0, 0}, 3);
    return vc_values_copy(&features->carriers, job->circles, 3 * vc_half_circle(half), 3);
}

static bool add_curve(assembly *job, uint32_t piece) {
    vc_features *features = job->features;
    const vc_piece *source = job->pieces->at + piece;
    if (job->circles && !add_carrier(job, source->half)) return false;
    features->owner_start[vc_features_count(features)] = job->owner_count;
    features->ends[features->curve_count++] = (vc_ends){source->from, source->to};
    for (uint32_t c = vc_pieces_first_claim(job->pieces, piece); c < source->claim_end; c++)
        features->owners[job->owner_count++] = job->pieces->claims[c].site;
    return true;
}

/* Every piece has a claim, so own_points has left room for the pieces that leave any point. The
 * sort is stable, so pieces with the same ends stay in order from below. */
static bool add_curves(assembly *job) {
    const vc_pieces *pieces = job->pieces;
    vc_keyed *fan = job->entries;
    for (uint32_t first = 0, count = 0; first < pieces->count; first += count) {
        count = leaving_end(pieces, first, pieces->at[first].from) - first;
        for (uint32_t i = 0; i < count; i++)
            fan[i] = (vc_keyed){pieces->at[first + i].to, first + i};
        if (count > 1) vc_sort_by_key(fan, fan + count, count);
        for (uint32_t i = 0; i < count; i++)
            if (!add_curve(job, fan[i].index)) return false;
    }
    job->features->owner_start[vc_features_count(job->features)] = job->owner_count;
    return true;
}

bool vc_pieces_finish(vc_features *features, vc_pieces *pieces, const vc_features *corners,
                      const vc_values *circles) {
    features->xy = pieces->xy;
    pieces->xy = (vc_values){0};
    features->point_count = (uint32_t)(features->xy.count / 2);
    size_t claim_count = vc_pieces_first_claim(pieces, pieces->count);
    size_t most_owners = corners->owner_start[corners->point_count] + 2 * claim_count;
    assembly job = {
        .features = features, .pieces = pieces, .circles = circles, .entry_capacity = 1};
    bool has_room =
        VC_NEW(job.entries, job.entry_capacity) && VC_NEW(features->ends, pieces->count) &&
        VC_NEW(features->owner_start, (size_t)features->point_count + pieces->count + 1) &&
        VC_NEW(features->owners, most_owners) && own_points(&job, corners);
    if (has_room && circles)
        has_room = VC_NEW(features->turn, pieces->count) &&
                   vc_values_reserve(&features->carriers, 3 * (size_t)pieces->count);
    has_room = has_room && add_curves(&job);
    free(job.entries);
    return has_room;
}

void vc_pieces_clear(vc_pieces *pieces) {
    vc_values_clear(&pieces->xy);
    free(pieces->point_of);
    free(pieces->at);
    free(pieces->claims);
    *pieces = (vc_pieces){0};
}
