/* Features as numbers, for each number type. */
#include "certify/value.inc"
#include "certify/vector.inc"

#define FIGURE STAGED(figure)
#define DISK STAGED(disk)

typedef struct {
    VECTOR place; /* the point, the centre, or a point of the line */
    VECTOR along; /* a segment's direction */
    NUM size;     /* 0, the radius, or the length of along */
} FIGURE;

/* The centre is taken from the place of the anchor, a feature. */
typedef struct {
    uint32_t anchor;
    VECTOR centre;
    NUM radius;
} DISK;

static inline VECTOR STAGED(pair)(vc_work *work, const vc_values *values, size_t i) {
    return (VECTOR){STAGED(value)(work, values, i), STAGED(value)(work, values, i + 1)};
}

static inline FIGURE STAGED(load_segment)(vc_work *work, const vc_features *features, uint32_t s) {
    fmpq line[4];
    vc_rationals_init(line, 4);
    vc_features_line(line, line + 2, features, s);
    VECTOR place = {STAGED(vc_rational)(work, line), STAGED(vc_rational)(work, line + 1)};
    VECTOR along = {STAGED(vc_rational)(work, line + 2), STAGED(vc_rational)(work, line + 3)};
    vc_rationals_clear(line, 4);
    return (FIGURE){place, along, vc_sqrt(STAGED(norm)(along))};
}

/* Of a point or an arc. */
static inline VECTOR STAGED(load_place)(vc_work *work, const vc_features *features, uint32_t f) {
    if (f < features->point_count) return STAGED(pair)(work, &features->xy, 2 * (size_t)f);
    return STAGED(pair)(work, &features->carriers, 3 * (size_t)(f - features->point_count));
}

static inline FIGURE STAGED(load)(vc_work *work, const vc_features *features, uint32_t f) {
    NUM zero = STAGED(vc_constant)(work, 0);
    if (f < features->point_count)
        return (FIGURE){STAGED(load_place)(work, features, f), {zero, zero}, zero};
    uint32_t s = f - features->point_count;
    if (!features->turn[s]) return STAGED(load_segment)(work, features, s);
    return (FIGURE){STAGED(load_place)(work, features, f),
                    {zero, zero},
                    vc_sqrt(STAGED(value)(work, &features->carriers, 3 * (size_t)s + 2))};
}

/* With its place taken from that of the anchor, or from the origin for VC_NONE. */
static inline FIGURE STAGED(load_from)(vc_work *work, const vc_features *features, uint32_t f,
                                       uint32_t anchor) {
    FIGURE figure = STAGED(load)(work, features, f);
    if (anchor == f)
        figure.place.x = figure.place.y = STAGED(vc_constant)(work, 0);
    else if (anchor != VC_NONE)
        figure.place = STAGED(minus)(figure.place, STAGED(load)(work, features, anchor).place);
    return figure;
}
