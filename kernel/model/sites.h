/* A scene as it was given: sites made of paths made of corners, in input order. */
#ifndef VC_MODEL_SITES_H
#define VC_MODEL_SITES_H

#include "kernel/model/array.h"
#include "kernel/model/fault.h"
#include "kernel/number/value.h"

typedef enum {
    VC_PATH_POINT, /* one corner */
    VC_PATH_LINE,  /* a segment, or half of an arc, joins each corner to the next */
    VC_PATH_SHELL, /* the same, and the last corner repeats the first: a polygon's outline */
    VC_PATH_HOLE   /* a ring like a shell, cut out of the latest shell before it */
} vc_path_kind;

/* All zero bytes is an empty scene. A site may have no paths; a path has at least one corner, and
 * consecutive corners may be equal. Every coordinate is rational, and within the range of
 * doubles. */
typedef struct {
    vc_values xy; /* corner c is (xy[2c], xy[2c + 1]) */
    /* Per corner below middle_count: it is no corner, but the middle of an arc from the corner
     * before it to the one after it, as in arc.h. Neither of those is a middle. The array reaches
     * to the end of each path that has one. */
    bool *is_middle;
    uint32_t middle_count; /* 0 if and only if there is no arc */
    uint32_t path_count, site_count;
    uint32_t *path_end; /* one past each path's last corner */
    uint8_t *path_kind;
    uint32_t *site_end; /* one past each site's last path */
    bool shares_ends;   /* site_end is the very array path_end, as their contents were equal */
    char *text;         /* the sites' properties: JSON objects, each ended by a NUL */
    size_t *text_at;    /* per site below text_count: 1 + its offset in text, or 0 */
    size_t text_size, text_count;
    /* 0 if the sites are exactly what was given. Otherwise they are arcs and segments in place of a
     * drawing, and neither strays from the other by more than this. */
    double deviation;
    struct {
        size_t is_middle, path_end, path_kind, site_end, text, text_at;
    } capacity;
} vc_sites;

/* A site is built from the inside out: its corners, the end of each path, the end of the site. */
vc_outcome vc_sites_add_corner(vc_sites *sites, const vc_value *x, const vc_value *y,
                               vc_fault *fault);
/* Makes the latest three corners, which must be of one unfinished path, into an arc. If they lie in
 * a line in their order, they stay corners; in any other order that is bad input. So is an arc that
 * leaves the range of doubles. */
vc_outcome vc_sites_bend(vc_sites *sites, vc_fault *fault);
/* Does nothing if no corner was added. Repeats the first corner of a ring that is not closed. */
vc_outcome vc_sites_end_path(vc_sites *sites, vc_path_kind kind, vc_fault *fault);
vc_outcome vc_sites_end_site(vc_sites *sites, vc_fault *fault);
/* Gives the sites from first on one JSON object as their properties. */
vc_outcome vc_sites_set_properties(vc_sites *sites, uint32_t first, const char *json, size_t length,
                                   vc_fault *fault);
/* Appends all the sites of another scene, with their properties. */
vc_outcome vc_sites_append(vc_sites *sites, const vc_sites *source, vc_fault *fault);
/* Keeps the first count sites, and drops any unfinished one. */
void vc_sites_truncate(vc_sites *sites, uint32_t count);
/* Gives back the room to grow. A large scene of points then takes 21 bytes for each, if they are
 * doubles. It can still be added to. */
void vc_sites_trim(vc_sites *sites);
void vc_sites_clear(vc_sites *sites);

static inline uint32_t vc_sites_corner_count(const vc_sites *sites) {
    return (uint32_t)(sites->xy.count / 2);
}

static inline bool vc_sites_have_arcs(const vc_sites *sites) {
    return sites->middle_count != 0;
}

static inline bool vc_sites_is_middle(const vc_sites *sites, uint32_t corner) {
    return corner < sites->middle_count && sites->is_middle[corner];
}

static inline uint32_t vc_sites_first_corner(const vc_sites *sites, uint32_t path) {
    return path ? sites->path_end[path - 1] : 0;
}

static inline uint32_t vc_sites_first_path(const vc_sites *sites, uint32_t site) {
    return site ? sites->site_end[site - 1] : 0;
}

/* NULL if the site has none. */
static inline const char *vc_sites_properties(const vc_sites *sites, uint32_t site) {
    if (site >= sites->text_count || !sites->text_at[site]) return NULL;
    return sites->text + sites->text_at[site] - 1;
}

#endif
