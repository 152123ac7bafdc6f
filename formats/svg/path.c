/* Path data, and the points of polylines and polygons, which are path data without commands. A
 * viewer draws bad data up to the mistake; here it is refused, as half an outline would mislead. */
#include "formats/svg/geometry.h"

enum { MOST_ARGUMENTS = 7 };

typedef struct {
    vc_svg_scanner scanner;
    vc_drawing *drawing; /* NULL only looks for an area */
    char command, last;  /* the last in lower case */
    size_t segments;     /* in this subpath */
    bool has_area;
    fmpq numbers[6 + MOST_ARGUMENTS];
    fmpq *pen, *start, *control; /* the last control point */
    fmpq *arguments;
} path;

/* Each letter is an argument: x or y, another number, or a flag. "cd" is a control point that is
 * not written. NULL if this is no command. */
static const char *arguments_of(char command) {
    static const char *const forms['z' + 1] = {
        ['m'] = "xy",     ['l'] = "xy",   ['h'] = "xv",   ['v'] = "hy",      ['c'] = "xyxyxy",
        ['s'] = "cdxyxy", ['q'] = "xyxy", ['t'] = "cdxy", ['a'] = "nnnffxy", ['z'] = ""};
    return vc_is_letter(command) ? forms[(unsigned char)vc_lower(command)] : NULL;
}

/* A smooth curve mirrors the last control point of a curve of its own degree. */
static void mirror_control(fmpq_t value, const path *p, int axis) {
    bool follows = vc_lower(p->command) == 's' ? p->last == 'c' || p->last == 's'
                                               : p->last == 'q' || p->last == 't';
    fmpq_set(value, p->pen + axis);
    if (!follows) return;
    fmpq_add(value, value, value);
    fmpq_sub(value, value, p->control + axis);
}

/* "h" and "v" keep the pen's x and y. A flag is one digit, and needs nothing after it. */
static vc_outcome scan_argument(fmpq_t value, path *p, char form) {
    vc_svg_scanner *scanner = &p->scanner;
    if (form == 'c' || form == 'd') {
        mirror_control(value, p, form == 'd');
    } else if (form == 'h' || form == 'v') {
        fmpq_set(value, p->pen + (form == 'v'));
    } else if (form == 'f') {
        if (*scanner->at != '0' && *scanner->at != '1') return vc_svg_expected(scanner, "0 or 1");
        fmpq_set_si(value, *scanner->at - '0', 1);
        vc_svg_advance(scanner, 1);
    } else {
        static const fmpq one = {1, 1};
        if (!p->drawing) return vc_svg_scan_number(NULL, scanner);
        vc_outcome outcome = vc_svg_scan_number(value, scanner);
        if (form != 'n' && p->command == vc_lower(p->command))
            vc_add_product(value, &one, p->pen + (form == 'y'));
        return outcome;
    }
    return VC_DONE;
}

static vc_outcome draw(const path *p, char kind, const fmpq to[2], size_t count) {
    const fmpq *given = p->arguments;
    if (kind == 'm') return vc_drawing_move(p->drawing, to);
    if (kind == 'z') return vc_drawing_close(p->drawing);
    if (kind == 'a')
        return vc_drawing_svg_arc(p->drawing, to, given, given + 2, !fmpq_is_zero(given + 3),
                                  !fmpq_is_zero(given + 4));
    if (count == 2) return vc_drawing_line(p->drawing, to);
    return vc_drawing_bezier(p->drawing, (unsigned)count / 2, given, NULL);
}

static vc_outcome take_command(path *p) {
    const char *form = arguments_of(p->command);
    char kind = vc_lower(p->command);
    size_t count = 0;
    vc_outcome outcome = VC_DONE;
    for (; form[count]; count++)
        if (!outcome) outcome = scan_argument(p->arguments + count, p, form[count]);
    const fmpq *to = count ? p->arguments + count - 2 : p->start;
    if (!outcome && p->drawing) outcome = draw(p, kind, to, count);
    if (count > 2) vc_fmpqs_set(p->control, p->arguments + count - 4, 2);
    if (kind == 'm') vc_fmpqs_set(p->start, to, 2);
    vc_fmpqs_set(p->pen, to, 2);
    p->segments = kind == 'm' || kind == 'z' ? 0 : p->segments + 1;
    if (count > 2 || p->segments > 1) p->has_area = true;
    p->last = kind;
    return outcome;
}

/* Numbers without a letter repeat the command, and after a move they are lines. */
static vc_outcome next_command(path *p) {
    vc_svg_scanner *scanner = &p->scanner;
    bool is_list = scanner->key == VC_SVG_POINTS;
    if (is_list || (p->last && p->last != 'z' && vc_svg_has_number(scanner))) {
        if (!p->last) p->command = 'M';
        if (p->last == 'm') p->command = p->command == 'm' ? 'l' : 'L';
        return VC_DONE;
    }
    p->command = *scanner->at;
    if (!p->last && vc_lower(p->command) != 'm') return vc_svg_expected(scanner, "M or m");
    if (!arguments_of(p->command)) return vc_svg_expected(scanner, "a path command");
    vc_svg_advance(scanner, 1);
    return VC_DONE;
}

static vc_outcome run(path *p, const vc_svg_place *place) {
    vc_svg_tag tag = place->element->tag;
    p->scanner = vc_svg_scan(place, tag == VC_SVG_PATH ? VC_SVG_D : VC_SVG_POINTS);
    if (!p->scanner.at || strcmp(p->scanner.at, "none") == 0) return VC_DONE;
    p->pen = p->numbers;
    p->start = p->numbers + 2;
    p->control = p->numbers + 4;
    p->arguments = p->numbers + 6;
    vc_fmpqs_init(p->numbers, sizeof p->numbers / sizeof *p->numbers);
    vc_outcome outcome = VC_DONE;
    while (!outcome && *p->scanner.at && (p->drawing || !p->has_area)) {
        outcome = next_command(p);
        if (!outcome) outcome = take_command(p);
    }
    vc_fmpqs_clear(p->numbers, sizeof p->numbers / sizeof *p->numbers);
    if (outcome || !p->drawing || !p->last || tag != VC_SVG_POLYGON) return outcome;
    return vc_drawing_close(p->drawing);
}

vc_outcome vc_svg_draw_path(const vc_svg_place *place) {
    return run(&(path){.drawing = place->document->import.drawing}, place);
}

/* A mistake in the data counts as an area, so that drawing the path reports it. */
bool vc_svg_path_has_area(const vc_svg_place *place) {
    path p = {0};
    return run(&p, place) || p.has_area;
}
