/* Nearest sites and their ties, against the ruler. */
#include "crosscheck/inquiry.h"

#include <stdlib.h>

#include "crosscheck/ruler.h"

/* The distance and the closest point, for the site whose corners start at first. */
static vc_verdict check_numbers(const vc_inquiry *inquiry, const char *check,
                                const vc_nearest *found, size_t first, const vc_corner *place) {
    vc_reading reading = {0};
    vc_radical_init(&reading.squared);
    vc_ruler_measure(&reading, &inquiry->yardstick, inquiry->drawing, first, place,
                     (double[]){found->x, found->y});
    /* A spine reaches a site from a little way off. */
    bool is_reached = inquiry->yardstick.offsets && reading.is_named;
    bool is_right =
        reading.is_covered || !vc_radical_sign(&reading.squared)
            ? found->distance == 0 && (is_reached || (vc_rounds(found->x, place->xy[0]) &&
                                                      vc_rounds(found->y, place->xy[1])))
            : found->distance > 0 && reading.is_named &&
                  vc_radical_rounds_root(found->distance, &reading.squared);
    vc_radical_clear(&reading.squared);
    if (is_right) return VC_CASE_PASSES;
    return vc_finding_fail(inquiry->finding, check,
                           "site %zu is not nearest at (%.17g %.17g) and %.17g away", found->site,
                           found->x, found->y, found->distance);
}

/* The list must be the lowest of the nearest sites, and if it is whole, all of them. */
static vc_verdict check_list(const vc_inquiry *inquiry, const vc_nearest *list, size_t count,
                             bool is_whole, const vc_corner *place, const vc_radical *least) {
    const vc_drawing *drawing = inquiry->drawing;
    const char *check = is_whole ? "ties" : "nearest";
    vc_verdict verdict = VC_CASE_PASSES;
    size_t listed = 0;
    vc_radical squared;
    vc_radical_init(&squared);
    for (size_t site = 0, first = 0;
         !verdict && first < drawing->count && (is_whole || listed < count);
         site++, first = vc_drawing_run_end(drawing, VC_RUN_SITE, first)) {
        vc_ruler_distance(&squared, &inquiry->yardstick, drawing, first, place);
        if (vc_radical_compare(&squared, least) != 0) continue;
        verdict = listed < count && list[listed].site == site
                      ? check_numbers(inquiry, check, list + listed++, first, place)
                      : vc_finding_fail(inquiry->finding, check, "site %zu is passed over", site);
    }
    vc_radical_clear(&squared);
    if (verdict || listed == count) return verdict;
    return vc_finding_fail(inquiry->finding, check, "%zu sites tie, not %zu", listed, count);
}

/* Among points, under a tie rule that ranks them: the first of the nearest, and then the lowest. */
static vc_verdict check_winner(const vc_inquiry *inquiry, const vc_nearest *found,
                               const vc_corner *place, const vc_radical *least) {
    const vc_drawing *drawing = inquiry->drawing;
    size_t winner = SIZE_MAX;
    vc_radical squared;
    vc_radical_init(&squared);
    for (size_t site = 0; site < drawing->count; site++) {
        vc_ruler_distance(&squared, &inquiry->yardstick, drawing, site, place);
        if (vc_radical_compare(&squared, least) == 0 &&
            (winner == SIZE_MAX || inquiry->subject->setting->precedes(
                                       drawing->corners + site, drawing->corners + winner, place)))
            winner = site;
    }
    vc_radical_clear(&squared);
    if (found->site == winner) return check_numbers(inquiry, "nearest", found, winner, place);
    return vc_finding_fail(inquiry->finding, "nearest", "site %zu is passed over", winner);
}

static vc_verdict check_place(const vc_inquiry *inquiry, const vc_finder *finder, size_t i,
                              const vc_nearest *lowest, vc_nearest *ties, size_t room) {
    const vc_corner *place = inquiry->places.corners + i;
    const char *x = inquiry->texts[2 * i], *y = inquiry->texts[2 * i + 1];
    size_t count = 0;
    vc_error error;
    vc_status status = inquiry->subject->ties(finder, x, y, ties, room, &count, &error);
    vc_radical least;
    vc_radical_init(&least);
    vc_ruler_best(&least, &inquiry->yardstick, inquiry->drawing, place);
    vc_verdict verdict = vc_inquiry_call(inquiry, "ties", status, &error);
    if (!verdict && lowest)
        verdict = inquiry->subject->setting->precedes
                      ? check_winner(inquiry, lowest, place, &least)
                      : check_list(inquiry, lowest, 1, false, place, &least);
    if (!verdict && !status) verdict = check_list(inquiry, ties, count, true, place, &least);
    vc_radical_clear(&least);
    return vc_inquiry_explain(inquiry, verdict, "at %s,%s", x, y);
}

static vc_verdict check_finder(const vc_inquiry *inquiry, const vc_finder *finder) {
    size_t room = vc_scene_site_count(vc_space_scene(inquiry->space));
    vc_nearest batch[VC_PLACE_COUNT], *ties = calloc(room, sizeof *ties);
    if (!ties) return vc_finding_no_memory(inquiry->finding);
    vc_error error;
    vc_status status = inquiry->subject->nearest(finder, (const char *const *)inquiry->texts,
                                                 VC_PLACE_COUNT, batch, &error);
    vc_verdict verdict = vc_inquiry_call(inquiry, "nearest", status, &error);
    for (size_t i = 0; !verdict && i < VC_PLACE_COUNT; i++)
        verdict = check_place(inquiry, finder, i, status ? NULL : batch + i, ties, room);
    free(ties);
    return verdict;
}

vc_verdict vc_inquire_nearest(vc_inquiry *inquiry) {
    if (!inquiry->drawing->count) return VC_CASE_PASSES;
    vc_build_options options = vc_build_defaults();
    options.seed = vc_dice_bits(&inquiry->dice);
    vc_finder *finder = NULL;
    vc_error error;
    vc_status status = vc_finder_new(&finder, inquiry->space, &options, &error);
    vc_verdict verdict = status ? vc_finding_of_call(inquiry->finding, "nearest", status, &error)
                                : check_finder(inquiry, finder);
    vc_finder_free(finder);
    return verdict;
}
