/* Large inputs: the quick ways through the readers against the general ones, and cancellation. */
#include "formats/text.h"
#include "kernel/model/crew.h"
#include "tests/formats/support.h"

enum { ROWS = 6000 };

/* Rows of three random decimals, each followed by the suffix. The last is positive. */
static vc_text random_rows(const char *head, const char *const parts[4], const char *suffix) {
    uint64_t state = 5;
    vc_text text = {0};
    vc_text_append(&text, head, strlen(head));
    for (int i = 0; i < 3 * ROWS; i++) {
        char number[96];
        uint64_t whole = next_random(&state) >> 24 >> next_random(&state) % 40;
        int places = (int)(next_random(&state) % 10);
        int size = snprintf(number, sizeof number, "%s%s%llu%s%.*s%s%s", parts[i % 3],
                            i % 3 < 2 && whole % 2 ? "-" : "", (unsigned long long)whole + 1,
                            places ? "." : "", places, &"5002537500640001"[whole % 7], suffix,
                            i % 3 == 2 ? parts[3] : "");
        vc_text_append(&text, number, (size_t)size);
    }
    return text;
}

static vc_sites read_rows(vc_file_kind kind, const char *head, const char *const parts[4],
                          const char *suffix) {
    vc_text text = random_rows(head, parts, suffix);
    vc_sites sites = {0};
    vc_fault fault = {0};
    cr_assert(!read_bytes(&sites, kind, text.bytes, text.size, NULL, &fault), "%s", fault.message);
    vc_text_clear(&text);
    return sites;
}

/* An exponent takes a short number the general way, and a blank takes a row. */
Test(streams, plain_decimals_are_read_as_all_others) {
    static const struct {
        vc_file_kind kind;
        const char *head, *parts[4], *quick, *general;
    } cases[] = {{VC_FILE_CSV, "x,y,r\n", {"", ",", ",", "\r\n"}, "", "e0"},
                 {VC_FILE_CSV, "y,x,r\n", {"", ",", ",", "\n"}, "123456789e-12", "123456789e-12 "},
                 {VC_FILE_CSV, "y;x;r;name\n", {"", ";", ";", ";a\n"}, "", "e0"},
                 {VC_FILE_WKT, "", {"LINESTRING (", " ", ", 1 ", ")\n"}, "", "e0"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        vc_sites quick = read_rows(cases[i].kind, cases[i].head, cases[i].parts, cases[i].quick);
        vc_sites general =
            read_rows(cases[i].kind, cases[i].head, cases[i].parts, cases[i].general);
        bool is_same = quick.site_count == ROWS && quick.xy.count == general.xy.count &&
                       quick.middle_count == general.middle_count;
        for (size_t k = 0; is_same && k < quick.xy.count; k++)
            is_same = !vc_values_compare(&quick.xy, k, &general.xy, k) &&
                      vc_values_is_double(&quick.xy, k) == vc_values_is_double(&general.xy, k);
        cr_expect(is_same, "case %zu", i);
        vc_sites_clear(&quick);
        vc_sites_clear(&general);
    }
}

Test(streams, doubles_do_not_decide_whether_points_are_in_a_line) {
    expect_scene(VC_FILE_WKT, "CIRCULARSTRING (1000.1 0.1, 1000.2 0.4, 1000.3 0.7)",
                 "LINESTRING (1000.1 0.1, 1000.2 0.4, 1000.3 0.7)");
    expect_scene(VC_FILE_WKT, "CIRCULARSTRING (0 1, 1 1.00000000000000000001, 2 1)",
                 "CIRCULARSTRING (0 1, 1 1.00000000000000000001, 2 1)");
    expect_refusals(
        VC_FILE_WKT,
        &(refusal){"CIRCULARSTRING (1 0, 2 0, 1.00000000000000000001 0)", 1, "in a line"}, 1);
}

Test(streams, a_trimmed_scene_can_still_grow) {
    char *text = repeated("", "POINT (1 0.1)\n", ROWS, "");
    vc_sites sites = scene_of(text);
    cr_expect(sites.site_end == sites.path_end && sites.xy.capacity == sites.xy.count);
    const char more[] = "POINT EMPTY MULTILINESTRING ((0 0, 1 1), (2 2, 3 3))";
    vc_fault fault = {0};
    cr_assert(!read_bytes(&sites, VC_FILE_WKT, more, strlen(more), NULL, &fault));
    const uint32_t *paths = sites.site_end + ROWS - 1, *corners = sites.path_end + ROWS - 1;
    cr_expect(paths[0] == ROWS && paths[1] == ROWS && paths[2] == ROWS + 2 && corners[0] == ROWS &&
              corners[1] == ROWS + 2 && corners[2] == ROWS + 4);
    vc_sites_clear(&sites);
    free(text);
}

/* The reference to a namespace, and the long attribute, cross the seams between chunks. */
Test(streams, svg_is_parsed_in_pieces) {
    for (size_t blanks = 65536 - 64; blanks < 65536 - 48; blanks++) {
        char *head = repeated("<!DOCTYPE svg [<!ENTITY ns_svg 'a'>]><svg", " ", blanks,
                              " xmlns='&ns_svg;'><path d='M0 0");
        char *text = repeated(head, "          ", 20000, "h1v-1z'/></svg>");
        expect_scene(VC_FILE_SVG, text, "POLYGON ((0 0, 1 0, 1 1, 0 0))");
        free(head);
        free(text);
    }
}

typedef struct {
    size_t calls, done, total;
} watcher;

static bool allow_two(void *context, size_t done, size_t total) {
    watcher *seen = context;
    *seen = (watcher){seen->calls + 1, done, total};
    return seen->calls < 3;
}

Test(streams, report_their_bytes_and_can_be_cancelled) {
    char *text = repeated("", "POINT (1 2)\n", 50000, "");
    watcher seen = {0};
    vc_crew reading = {.watch = allow_two, .context = &seen};
    vc_source source;
    vc_sites sites = {0};
    vc_fault fault = {0};
    cr_assert(!vc_source_open_memory(&source, text, strlen(text), NULL, &fault));
    source.crew = &reading;
    vc_outcome outcome = vc_read_sites(&sites, &source, VC_FILE_WKT, NULL, &fault);
    cr_expect(outcome == VC_CANCELLED && !sites.site_count && seen.calls == 3 && seen.done &&
              seen.done < seen.total && seen.total == strlen(text));
    vc_source_close(&source);
    vc_sites_clear(&sites);

    sites = scene_of(text);
    seen = (watcher){0};
    vc_crew writing = {.watch = allow_two, .context = &seen};
    vc_sink sink = memory_sink();
    sink.crew = &writing;
    outcome = vc_write_sites(&sink, VC_FILE_WKT, &sites, NULL, &fault);
    cr_expect(outcome == VC_CANCELLED && seen.calls == 3 && sink.memory_size < strlen(text) / 2);
    vc_sink_close(&sink);
    vc_sites_clear(&sites);
    free(text);
}

/* Counts the reports that are not of bytes, and those that are no share of a total. */
static bool count_shares(void *context, size_t done, size_t total) {
    watcher *seen = context;
    seen->calls += total != seen->total;
    seen->done += !total || done > total;
    return true;
}

Test(streams, drawings_report_shares_of_a_total) {
    char *text = repeated(
        "<svg>", "<path d='M0 0h9v9z'/><path fill='none' stroke='red' d='M0 0h9M0 1q4 4 9 0'/>",
        600, "</svg>");
    watcher seen = {.total = strlen(text)};
    vc_crew crew = {.watch = count_shares, .context = &seen};
    vc_source source;
    vc_sites sites = {0};
    vc_fault fault = {0};
    cr_assert(!vc_source_open_memory(&source, text, strlen(text), NULL, &fault));
    source.crew = &crew;
    vc_outcome outcome = vc_read_sites(&sites, &source, VC_FILE_SVG, NULL, &fault);
    cr_expect(!outcome && seen.calls > 600 && !seen.done, "%zu of %zu", seen.done, seen.calls);
    vc_source_close(&source);
    vc_sites_clear(&sites);
    free(text);
}
