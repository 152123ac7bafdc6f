/* The head of an SVG document, and paths with arcs. */
#include "formats/page.h"

#include <math.h>

#define PAPER "#fdfcf8"

/* In pixels: a radius that viewers still draw well, and the sag of chords in place of others. */
#define DRAWN_RADIUS 1e5
#define SAG 0.02

void vc_page_open(vc_pen *pen) {
    double width = ceil(2 * pen->view.half.x * pen->pixels - 0.01);
    double height = ceil(2 * pen->view.half.y * pen->pixels - 0.01);
    pen->view.half = (vc_xy){width / 2 / pen->pixels, height / 2 / pen->pixels};
    vc_put(pen->sink, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                      "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    vc_pen_attribute(pen, "width", width);
    vc_pen_attribute(pen, "height", height);
    vc_put(pen->sink, " viewBox=\"0 0 ");
    vc_pen_number(pen, width);
    vc_put_char(pen->sink, ' ');
    vc_pen_number(pen, height);
    vc_put(pen->sink, "\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
                      "<rect width=\"100%\" height=\"100%\" fill=\"" PAPER "\"/>\n");
}

/* An arc that is much longer than the page becomes chords: flat ones in sight, and elsewhere ones
 * that are too short to reach the page. */
static void follow_arc(vc_pen *pen, const vc_bow *bow) {
    const vc_view *view = &pen->view;
    double radius = vc_bow_radius(bow, vc_view_scale(view)), length = radius * fabs(bow->sweep);
    if (!(radius * pen->pixels > DRAWN_RADIUS && length > 4 * fmax(view->half.x, view->half.y))) {
        vc_pen_sweep(pen, bow);
        return;
    }
    double flat = sqrt(8 * SAG / pen->pixels * radius);
    for (double share = 0; share < 1;) {
        double gap =
            fmax(fabs(pen->position.x) - view->half.x, fabs(pen->position.y) - view->half.y);
        share = fmin(1, share + fmax(0x1p-50, fmin(0.125, fmax(flat, gap / 2) / length)));
        vc_pen_command(pen, 'L', vc_bow_point(bow, view, share));
    }
}

void vc_page_follow(vc_pen *pen, const vc_sites *sites, uint32_t path) {
    bool is_ring = sites->path_kind[path] >= VC_PATH_SHELL;
    uint32_t first = vc_sites_first_corner(sites, path);
    for (uint32_t c = first; c == first || c + is_ring < sites->path_end[path]; c++) {
        if (vc_sites_is_middle(sites, c)) {
            vc_bow bow = vc_rough_bow_of_sites(sites, c++);
            follow_arc(pen, &bow);
        } else {
            vc_pen_command(pen, c == first ? 'M' : 'L',
                           vc_view_point(&pen->view, &sites->xy, 2 * (size_t)c));
        }
    }
    if (is_ring) vc_put_char(pen->sink, 'Z');
}
