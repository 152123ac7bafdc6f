/* A point of the rim faces one *wall* of the ball's square, and falls short of it by its *sag*,
 * R - (R^P - m^P)^(1/P), where m is its way along that wall. Three walls fix the square, so every
 * length is an exact linear *form* in the sags. Two sags that the enclosures cannot part differ by
 * their rates times the differences of their R and m, which are forms again. Solving for those
 * differences leaves only terms that do not cancel. */
#include "kernel/geometry/lp/walls.h"

enum { MOST_SAGS = 6, MOST_ROWS = 11, ROUNDS = 4, NO_PARENT = -1 };

/* Coordinates are even, so the constant is whole. The shares are small multiples of 1/2. */
typedef struct {
    fmpz constant;
    double shares[MOST_SAGS];
} form;

typedef struct {
    const form *radius;
    form along; /* m, with the sign that makes it positive if any does */
    arb_ptr near_radius, near_along;
    int parent;  /* an earlier sag that it is close to */
    arb_ptr own; /* the sag less its parent */
} sag;

typedef struct {
    vc_raising how;
    int count;
    sag sags[MOST_SAGS];
    form squares[2][3]; /* x, y and R of each ball, from its pivot */
    form goal, differences[2];
    arb_ptr numbers, matrix, terms;
} ledger;

enum { WIDTH = MOST_SAGS + 1, TERMS = 7, NUMBERS = 3 * MOST_SAGS + MOST_SAGS * WIDTH + TERMS };

static void add_form(form *sum, const form *term, int factor) {
    fmpz_addmul_si(&sum->constant, &term->constant, factor);
    for (int i = 0; i < MOST_SAGS; i++) sum->shares[i] += factor * term->shares[i];
}

static void clear_form(form *f) {
    fmpz_clear(&f->constant);
    *f = (form){0};
}

static void open_ledger(ledger *book, const vc_lp_ball *ball, slong bits) {
    *book = (ledger){.how = vc_lp_raising(ball->power, bits), .numbers = _arb_vec_init(NUMBERS)};
    book->matrix = book->numbers + 3 * (size_t)MOST_SAGS;
    book->terms = book->matrix + (size_t)MOST_SAGS * WIDTH;
}

static void close_ledger(ledger *book) {
    for (int i = 0; i < MOST_SAGS; i++) clear_form(&book->sags[i].along);
    for (int i = 0; i < 6; i++) clear_form(&book->squares[i / 3][i % 3]);
    for (int i = 0; i < 2; i++) clear_form(book->differences + i);
    clear_form(&book->goal);
    _arb_vec_clear(book->numbers, NUMBERS);
}

/* ---- The forms ---- */

/* One equation for a square: so many of x, y and R make a form. */
typedef struct {
    int of[3];
    form is;
} row;

/* The wall that a point faces, as centre + side R = point + side sag on one axis. */
typedef struct {
    int axis, side; /* the side is 0 if the enclosure cannot tell */
} wall;

static wall wall_of(const ledger *book, const vc_lp_ball *ball, const fmpz point[2]) {
    arb_ptr way = book->terms;
    for (int k = 0; k < 2; k++) arb_sub_fmpz(way + k, ball->centre + k, point + k, book->how.bits);
    int axis = arf_cmpabs(arb_midref(way + 1), arb_midref(way)) > 0;
    return (wall){axis, arb_is_negative(way + axis) - arb_is_positive(way + axis)};
}

static void set_wall_row(row *equation, wall faced, const fmpz point[2], int number) {
    equation->of[faced.axis] = 1;
    equation->of[2] = faced.side;
    fmpz_set(&equation->is.constant, point + faced.axis);
    equation->is.shares[number] = faced.side;
}

/* First those that need no sag: a whole centre, and the middles of aligned pairs. */
static int list_rows(row *rows, const ledger *book, const vc_lp_ball *ball, const wall walls[3]) {
    int count = 0;
    for (int axis = 0; axis < 2 && ball->is_whole; axis++, count++) {
        rows[count].of[axis] = 1;
        fmpz_set(&rows[count].is.constant, ball->whole + axis);
    }
    for (int i = 0; i < 6; i++) {
        const fmpz *a = ball->rim[i / 2], *b = ball->rim[(i / 2 + 1) % 3];
        int axis = i % 2;
        if (!fmpz_equal(a + !axis, b + !axis)) continue;
        fmpz *middle = &rows[count].is.constant;
        fmpz_add(middle, a + axis, b + axis);
        fmpz_tdiv_q_2exp(middle, middle, 1);
        rows[count++].of[axis] = 1;
    }
    for (int k = 0; k < 3; k++)
        set_wall_row(rows + count++, walls[k], ball->rim[k], book->count + k);
    return count;
}

static int cofactor(const row *const three[3], int r, int c) {
    const int *a = three[(r + 1) % 3]->of, *b = three[(r + 2) % 3]->of;
    return a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3];
}

/* Cramer's rule. A determinant of 2 takes two opposite walls, whose coordinates are even. */
static bool solve_square(form square[3], const row *const three[3]) {
    int determinant = 0;
    for (int c = 0; c < 3; c++) determinant += three[0]->of[c] * cofactor(three, 0, c);
    for (int c = 0; c < 3 && determinant; c++) {
        for (int r = 0; r < 3; r++) add_form(square + c, &three[r]->is, cofactor(three, r, c));
        fmpz_divexact_si(&square[c].constant, &square[c].constant, determinant);
        for (int i = 0; i < MOST_SAGS; i++) square[c].shares[i] /= determinant;
    }
    return determinant != 0;
}

static void add_sag(ledger *book, const vc_lp_ball *ball, const form square[3], wall faced,
                    const fmpz point[2]) {
    arb_ptr n = book->numbers + 3 * (size_t)book->count;
    sag *s = book->sags + book->count++;
    *s = (sag){square + 2, {0}, n, n + 1, NO_PARENT, n + 2};
    int axis = !faced.axis;
    add_form(&s->along, square + axis, 1);
    fmpz_sub(&s->along.constant, &s->along.constant, point + axis);
    arb_sub_fmpz(s->near_along, ball->centre + axis, point + axis, book->how.bits);
    if (s > book->sags && s[-1].radius == s->radius)
        arb_set(s->near_radius, s[-1].near_radius);
    else
        vc_lp_ball_radius(s->near_radius, ball, book->how.bits);
}

/* False if the three points do not fix the square, as when they lie around one corner. */
static bool add_ball(ledger *book, const vc_lp_ball *ball, form square[3]) {
    wall walls[3];
    for (int k = 0; k < 3; k++) {
        walls[k] = wall_of(book, ball, ball->rim[k]);
        if (!walls[k].side) return false;
    }
    row rows[MOST_ROWS] = {0};
    int count = list_rows(rows, book, ball, walls);
    bool is_fixed = false;
    for (int c = 2; c < count; c++)
        for (int b = 1; b < c; b++)
            for (int a = 0; a < b && !is_fixed; a++)
                is_fixed = solve_square(square, (const row *const[]){rows + a, rows + b, rows + c});
    for (int i = 0; i < count; i++) clear_form(&rows[i].is);
    for (int k = 0; k < 3 && is_fixed; k++) add_sag(book, ball, square, walls[k], ball->rim[k]);
    return is_fixed;
}

/* ---- Their values ---- */

/* A sag is the sum of its own part and its ancestors'. */
static void gather(double shares[MOST_SAGS], const ledger *book, const form *f) {
    for (int i = 0; i < MOST_SAGS; i++) shares[i] = f->shares[i];
    for (int i = book->count - 1; i > 0; i--)
        if (book->sags[i].parent != NO_PARENT) shares[book->sags[i].parent] += shares[i];
}

static void add_share(arb_t sum, const arb_t value, double share, slong bits) {
    if (share == 0) return;
    arf_t factor;
    arf_init(factor);
    arf_set_d(factor, share);
    arb_addmul_arf(sum, value, factor, bits);
    arf_clear(factor);
}

static void evaluate(arb_t value, const ledger *book, const form *f) {
    double shares[MOST_SAGS];
    gather(shares, book, f);
    arb_set_fmpz(value, &f->constant);
    for (int i = 0; i < book->count; i++)
        add_share(value, book->sags[i].own, shares[i], book->how.bits);
}

/* Sets terms 0 to 2 to the sag and its rates by R and by m, for R and m in terms 3 and 4. */
static void enclose_sag(const ledger *book) {
    slong bits = book->how.bits;
    arb_ptr value = book->terms, by_radius = value + 1, by_along = value + 2;
    arb_ptr radius = value + 3, ratio = value + 4, logarithm = value + 5;
    arb_div(ratio, ratio, radius, bits);
    vc_enclose_level(logarithm, by_along, ratio, book->how);
    arb_neg(logarithm, logarithm);
    arb_log1p(logarithm, logarithm, bits);
    vc_arb_unscale(logarithm, book->how.power, bits);
    vc_arb_expm1(value, logarithm, bits);
    arb_mul(value, value, radius, bits);
    arb_neg(value, value);
    vc_arb_scale(logarithm, book->how.less_one, bits);
    arb_neg(logarithm, logarithm);
    vc_arb_expm1(by_radius, logarithm, bits);
    arb_addmul(by_along, by_along, by_radius, bits);
    arb_neg(by_radius, by_radius);
}

static void set_differences(ledger *book, const sag *a, const sag *b) {
    for (int k = 0; k < 2; k++) {
        clear_form(book->differences + k);
        add_form(book->differences + k, k ? &a->along : a->radius, 1);
        add_form(book->differences + k, k ? &b->along : b->radius, -1);
    }
}

static arb_ptr entry(const ledger *book, int r, int c) {
    return book->matrix + (size_t)r * WIDTH + c;
}

/* Row i says what the own part of sag i is, by the mean value theorem if it has a parent. */
static void set_equation(ledger *book, int i) {
    slong bits = book->how.bits;
    const sag *s = book->sags + i, *parent = s->parent == NO_PARENT ? s : book->sags + s->parent;
    _arb_vec_zero(entry(book, i, 0), WIDTH);
    arb_one(entry(book, i, i));
    arb_union(book->terms + 3, s->near_radius, parent->near_radius, bits);
    arb_union(book->terms + 4, s->near_along, parent->near_along, bits);
    enclose_sag(book);
    if (parent == s) arb_set(entry(book, i, MOST_SAGS), book->terms);
    set_differences(book, s, parent);
    for (int k = 0; k < 2 && parent != s; k++) {
        arb_srcptr rate = book->terms + 1 + k;
        double shares[MOST_SAGS];
        gather(shares, book, book->differences + k);
        arb_addmul_fmpz(entry(book, i, MOST_SAGS), rate, &book->differences[k].constant, bits);
        for (int j = 0; j < book->count; j++) add_share(entry(book, i, j), rate, -shares[j], bits);
    }
}

/* The matrix is close to the identity, so it takes no pivoting, and tiny entries stay accurate. */
static bool solve_sags(ledger *book) {
    slong bits = book->how.bits;
    for (int i = 0; i < book->count; i++) set_equation(book, i);
    for (int i = 0; i < book->count; i++) {
        for (int c = WIDTH - 1; c >= i; c--)
            arb_div(entry(book, i, c), entry(book, i, c), entry(book, i, i), bits);
        if (!_arb_vec_is_finite(entry(book, i, i), WIDTH - i)) return false;
        for (int r = 0; r < book->count; r++)
            for (int c = WIDTH - 1; r != i && c > i; c--)
                arb_submul(entry(book, r, c), entry(book, r, i), entry(book, i, c), bits);
    }
    for (int i = 0; i < book->count; i++) arb_set(book->sags[i].own, entry(book, i, MOST_SAGS));
    return true;
}

static void narrow_along(const ledger *book, sag *s) {
    evaluate(book->terms, book, &s->along);
    if (mag_cmp(arb_radref(book->terms), arb_radref(s->near_along)) < 0)
        arb_set(s->near_along, book->terms);
    if (!arb_is_negative(s->near_along)) return;
    arb_neg(s->near_along, s->near_along);
    fmpz_neg(&s->along.constant, &s->along.constant);
    for (int i = 0; i < MOST_SAGS; i++) s->along.shares[i] = -s->along.shares[i];
}

/* The closest of the earlier sags that the enclosures cannot part from it. */
static int choose_parent(ledger *book, const sag *s) {
    arb_ptr gaps = book->terms;
    mag_t gap, least;
    mag_init(gap);
    mag_init(least);
    mag_inf(least);
    int parent = NO_PARENT;
    for (const sag *other = book->sags; other < s; other++) {
        if (!arb_overlaps(s->near_radius, other->near_radius) ||
            !arb_overlaps(s->near_along, other->near_along))
            continue;
        set_differences(book, s, other);
        for (int k = 0; k < 2; k++) evaluate(gaps + k, book, book->differences + k);
        _arb_vec_get_mag(gap, gaps, 2);
        if (mag_cmp(gap, least) >= 0) continue;
        mag_swap(gap, least);
        parent = (int)(other - book->sags);
    }
    mag_clear(gap);
    mag_clear(least);
    return parent;
}

/* Each round learns from the last which sags are closest, and how small a way along a wall is.
 * Closes the ledger. */
static void settle(arb_t value, ledger *book, bool is_fixed) {
    arb_indeterminate(value);
    for (int round = 0; is_fixed && round < ROUNDS && solve_sags(book); round++) {
        evaluate(value, book, &book->goal);
        if (arb_is_zero(value) || arb_rel_accuracy_bits(value) > book->how.bits / 4) break;
        int parents[MOST_SAGS];
        for (int i = 0; i < book->count; i++) narrow_along(book, book->sags + i);
        for (int i = 0; i < book->count; i++) parents[i] = choose_parent(book, book->sags + i);
        for (int i = 0; i < book->count; i++) book->sags[i].parent = parents[i];
    }
    close_ledger(book);
}

void vc_lp_wall_depth(arb_t value, const vc_lp_ball *ball, const fmpz point[2], slong bits) {
    ledger book;
    open_ledger(&book, ball, bits);
    form *square = book.squares[0];
    wall faced = wall_of(&book, ball, point);
    bool is_fixed = faced.side && add_ball(&book, ball, square);
    if (is_fixed) {
        add_form(&book.goal, square + 2, 1);
        add_form(&book.goal, square + faced.axis, faced.side);
        fmpz_submul_si(&book.goal.constant, point + faced.axis, faced.side);
        book.goal.shares[book.count] = -1;
        add_sag(&book, ball, square, faced, point);
    }
    settle(value, &book, is_fixed);
}

void vc_lp_wall_offset(arb_t value, const vc_lp_ball *ball, const fmpz point[2], size_t axis,
                       slong bits) {
    ledger book;
    open_ledger(&book, ball, bits);
    bool is_fixed = add_ball(&book, ball, book.squares[0]);
    add_form(&book.goal, book.squares[0] + axis, 1);
    fmpz_sub(&book.goal.constant, &book.goal.constant, point + axis);
    settle(value, &book, is_fixed);
}

void vc_lp_wall_lead(arb_t value, const vc_lp_ball *ball, const fmpz point[2],
                     const vc_lp_ball *other, slong bits) {
    ledger book;
    open_ledger(&book, ball, bits);
    bool is_fixed = add_ball(&book, ball, book.squares[0]) &&
                    (!other || add_ball(&book, other, book.squares[1]));
    for (int i = 0; i < 4; i++)
        add_form(&book.goal, &book.squares[i / 2][i % 2 * 2], i < 2 ? 1 : -1);
    fmpz_sub(&book.goal.constant, &book.goal.constant, point);
    settle(value, &book, is_fixed);
}
