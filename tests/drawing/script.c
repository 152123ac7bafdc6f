/* Nothing here uses the library's own geometry. */
#include "tests/drawing/script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NUMBERS = 256 };

static void read_decimal(fmpq_t value, const char **text) {
    const char *at = *text + (**text == '-');
    long exponent = 0;
    fmpq_zero(value);
    for (bool is_fraction = false; *at && strchr("0123456789.", *at); at++) {
        is_fraction |= *at == '.';
        if (*at == '.') continue;
        fmpq_mul_si(value, value, 10);
        fmpq_add_si(value, value, *at - '0');
        exponent -= is_fraction;
    }
    if (*at == 'e') exponent += strtol(at + 1, NULL, 10);
    if (**text == '-') fmpq_neg(value, value);
    fmpq_t power;
    fmpq_init(power);
    fmpq_set_si(power, 10, 1);
    fmpq_pow_si(power, power, exponent);
    fmpq_mul(value, value, power);
    fmpq_clear(power);
    *text = at + strcspn(at, " ");
    *text += strspn(*text, " ");
}

static vc_outcome obey(vc_drawing *drawing, vc_affine *map, const char *word, const fmpq *n) {
    static const char *const kinds[] = {"loose", "stroked", "evenodd", "nonzero"};
    for (vc_figure_kind kind = 0; kind <= VC_FIGURE_NON_ZERO; kind++)
        if (!strcmp(word, kinds[kind])) return vc_drawing_begin(drawing, kind, map, NULL);
    if (!strcmp(word, "M")) return vc_drawing_move(drawing, n);
    if (!strcmp(word, "L")) return vc_drawing_line(drawing, n);
    if (!strcmp(word, "B")) return vc_drawing_bulge(drawing, n, n + 2);
    if (!strcmp(word, "C")) return vc_drawing_bezier(drawing, 3, n, NULL);
    if (!strcmp(word, "Z")) return vc_drawing_close(drawing);
    if (!strcmp(word, "A"))
        return vc_drawing_svg_arc(drawing, n, n + 2, n + 4, fmpq_is_one(n + 5), fmpq_is_one(n + 6));
    if (!strcmp(word, "point")) return vc_drawing_point(drawing, n);
    if (!strcmp(word, "circle")) return vc_drawing_circle(drawing, n, n + 2);
    if (!strcmp(word, "arc")) return vc_drawing_arc(drawing, n, n + 2, n + 3);
    if (!strcmp(word, "ellipse")) return vc_drawing_ellipse(drawing, n, n + 2, n + 4, n + 6);
    if (!strcmp(word, "spline")) {
        size_t count = fmpz_get_ui(fmpq_numref(n + 1));
        return vc_drawing_spline(drawing, (unsigned)fmpz_get_ui(fmpq_numref(n)), count, n + 2,
                                 n + 2 + 2 * count, n + 2 + 3 * count);
    }
    if (!strcmp(word, "rotate"))
        vc_affine_rotate(map, n);
    else if (!strcmp(word, "map"))
        vc_fmpqs_set(map->m, n, 6);
    else
        abort();
    return VC_DONE;
}

static void take_note(void *context, unsigned long line, const char *message) {
    converted *result = context;
    size_t used = strlen(result->notes);
    (void)snprintf(result->notes + used, sizeof result->notes - used, "%lu: %s\n", line, message);
}

vc_outcome script_convert(converted *result, const char *script, double tolerance,
                          vc_joint_rule joint) {
    *result = (converted){0};
    vc_drawing *drawing = vc_drawing_new(&result->fault);
    if (!drawing) abort();
    vc_affine map;
    fmpq numbers[MOST_NUMBERS];
    vc_affine_init(&map);
    vc_fmpqs_init(numbers, MOST_NUMBERS);
    vc_outcome outcome = VC_DONE;
    for (unsigned long line = 1; *script && !outcome; line++) {
        char word[16] = {0};
        size_t length = strcspn(script, " ");
        memcpy(word, script, length < sizeof word ? length : 0);
        script += length + strspn(script + length, " ");
        for (fmpq *next = numbers; *script && strchr("-.0123456789", *script); next++)
            read_decimal(next, &script);
        vc_drawing_at_line(drawing, line);
        outcome = obey(drawing, &map, word, numbers);
    }
    vc_drawing_options options = {tolerance, joint, take_note, result, NULL};
    if (!outcome) outcome = vc_drawing_to_sites(&result->sites, drawing, &options);
    vc_fmpqs_clear(numbers, MOST_NUMBERS);
    vc_affine_clear(&map);
    vc_drawing_free(drawing);
    return outcome;
}

static size_t pieces_of(const vc_sites *sites, uint32_t path) {
    size_t count = 0;
    for (uint32_t c = vc_sites_first_corner(sites, path) + 1; c < sites->path_end[path]; c++)
        count += !vc_sites_is_middle(sites, c);
    return count;
}

size_t script_piece_count(const vc_sites *sites) {
    size_t count = 0;
    for (uint32_t path = 0; path < sites->path_count; path++) count += pieces_of(sites, path);
    return count;
}

void script_summary(char *text, size_t size, const vc_sites *sites, bool has_counts) {
    *text = '\0';
    for (uint32_t path = 0, site = 0; path < sites->path_count; path++) {
        bool is_new = path == sites->site_end[site];
        site += is_new;
        size_t used = strlen(text);
        (void)snprintf(text + used, size - used, "%s%s%c%.*zu", is_new ? ";" : "", path ? " " : "",
                       "PLSH"[sites->path_kind[path]], (int)has_counts,
                       has_counts ? pieces_of(sites, path) : 0);
    }
}

/* An arc or a segment. Its sweep is signed, and zero for a segment. */
typedef struct {
    vc_pair from, to, centre;
    double sweep;
} piece;

static vc_pair corner(const vc_sites *sites, uint32_t c) {
    return (vc_pair){sites->xy.near[2 * c], sites->xy.near[2 * c + 1]};
}

static double angle_between(vc_pair a, vc_pair b) {
    return atan2(vc_pair_cross(a, b), vc_pair_dot(a, b));
}

/* The piece that starts at corner *c, which it advances. */
static piece next_piece(const vc_sites *sites, uint32_t *c) {
    vc_pair from = corner(sites, *c), middle = corner(sites, ++*c);
    if (!vc_sites_is_middle(sites, *c)) return (piece){from, middle, {0, 0}, 0};
    vc_pair to = corner(sites, ++*c), chord = vc_pair_sub(to, from);
    if (chord.x == 0 && chord.y == 0)
        return (piece){from, to, vc_pair_scale(vc_pair_add(from, middle), 0.5), 8 * atan(1)};
    double half = angle_between(vc_pair_sub(middle, from), vc_pair_sub(to, middle));
    vc_pair spoke = vc_pair_turn(chord, (vc_pair){0.5, 0.5 / tan(half)});
    return (piece){from, to, vc_pair_add(from, spoke), 2 * half};
}

static vc_pair point_of(piece p, double share) {
    if (p.sweep == 0) return vc_pair_add(p.from, vc_pair_scale(vc_pair_sub(p.to, p.from), share));
    vc_pair turn = {cos(share * p.sweep), sin(share * p.sweep)};
    return vc_pair_add(p.centre, vc_pair_turn(vc_pair_sub(p.from, p.centre), turn));
}

vc_pair *script_trace(size_t *count, const vc_sites *sites, uint32_t path, size_t steps) {
    vc_pair *points = malloc((pieces_of(sites, path) * steps + 1) * sizeof *points);
    if (!points) abort();
    uint32_t c = vc_sites_first_corner(sites, path);
    *count = 0;
    while (c + 1 < sites->path_end[path]) {
        piece p = next_piece(sites, &c);
        for (size_t i = 0; i < steps; i++)
            points[(*count)++] = point_of(p, (double)i / (double)steps);
    }
    points[(*count)++] = corner(sites, c);
    return points;
}

static double distance_to(piece p, vc_pair point) {
    vc_pair chord = vc_pair_sub(p.to, p.from), offset = vc_pair_sub(point, p.from);
    double share = vc_pair_dot(offset, chord) / vc_pair_dot(chord, chord);
    if (p.sweep != 0) {
        double angle = angle_between(vc_pair_sub(p.from, p.centre), vc_pair_sub(point, p.centre));
        share = (angle + (angle * p.sweep < 0 ? copysign(8 * atan(1), p.sweep) : 0)) / p.sweep;
    }
    vc_pair foot = share > 0 && share < 1 ? point_of(p, share) : p.to;
    return fmin(vc_pair_length(offset), vc_pair_length(vc_pair_sub(point, foot)));
}

double script_distance(const vc_sites *sites, vc_pair point) {
    double least = INFINITY;
    for (uint32_t path = 0; path < sites->path_count; path++)
        for (uint32_t c = vc_sites_first_corner(sites, path); c + 1 < sites->path_end[path];)
            least = fmin(least, distance_to(next_piece(sites, &c), point));
    return least;
}

int script_winding(const vc_sites *sites, uint32_t path, vc_pair point) {
    double angle = 0, whole = 8 * atan(1);
    for (uint32_t c = vc_sites_first_corner(sites, path); c + 1 < sites->path_end[path];) {
        piece p = next_piece(sites, &c);
        double seen = angle_between(vc_pair_sub(p.from, point), vc_pair_sub(p.to, point));
        /* From inside its circle, an arc is seen to turn its own way. */
        if (p.sweep != 0 && seen * p.sweep <= 0 &&
            vc_pair_length(vc_pair_sub(point, p.centre)) <
                vc_pair_length(vc_pair_sub(p.from, p.centre)))
            seen += copysign(whole, p.sweep);
        angle += seen;
    }
    return (int)lround(angle / whole);
}
