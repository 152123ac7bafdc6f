/* The DXF reader. */
#include "tests/import/support.h"

#include <string.h>

#include "formats/text.h"

#define PI 3.14159265358979
#define SECTION(name, body) "0 SECTION 2 " name " " body " 0 ENDSEC "
#define MODEL(body) SECTION("ENTITIES", body) "0 EOF "
#define BLOCK(name, body) "0 BLOCK 2 " name " " body " 0 ENDBLK"
#define POINT(layer, x) "0 POINT 8 " layer " 10 " x " 20 0 "
#define VERTEX(x, y, more) " 0 VERTEX 10 " x " 20 " y more
#define SQUARE "10 0 20 0 10 6 20 0 10 6 20 6 10 0 20 6"
#define PENTAGON " 10 0 20 0 10 8 20 1 10 9 20 6 10 3 20 9 10 -2 20 4"
#define PERIOD "0 SPLINE 70 3 71 3 40 0 40 1 40 3 40 4 40 7 40 9"

static const measured entities[] = {
    {MODEL("0 POINT 10 1 20 2 30 3"), "P", {1, 2, 1, 2}, 0},
    {MODEL("0 line 21 4 11 3 999 comment 20 0 10 0"), "L", {0, 0, 3, 4}, 5},
    {MODEL("0 CIRCLE 10 1 20 2 40 3 0 CIRCLE 10 1 20 2 40 1"), "SH", {-2, -1, 4, 5}, 8 * PI},
    {MODEL("0 ARC 10 0 20 0 40 2 50 270 51 0"), "L", {0, -2, 2, 0}, PI},
    {MODEL("0 ELLIPSE 10 0 20 0 11 0 21 2 40 0.5 41 0 42 6.283185307179586"),
     "S",
     {-1, -2, 1, 2},
     9.68845},
    {MODEL("0 ELLIPSE 10 0 20 0 11 2 21 0 40 0.5 41 0 42 1.570796326794897"),
     "L",
     {0, 0, 2, 1},
     2.42211},
    /* Whole turns that were rounded up. */
    {MODEL("0 ELLIPSE 10 0 20 0 11 0 21 2 40 0.5 41 0 42 6.2832"), "S", {-1, -2, 1, 2}, 9.68845},
    {MODEL("0 ARC 10 0 20 0 40 2 50 30 51 390.0000001"), "S", {-2, -2, 2, 2}, 4 * PI},
    {MODEL("0 LWPOLYLINE 70 1 10 0 20 0 10 2 20 0 42 1"), "S", {0, 0, 2, 1}, 2 + PI},
    {MODEL("0 LWPOLYLINE 10 0 20 0 42 1 10 2 20 0 42 1"), "L", {0, -1, 2, 0}, PI},
    {MODEL("0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 2 20 0 10 0 20 0 42 1"),
     "S",
     {0, -1, 2, 0},
     2 + PI},
    {MODEL("0 POLYLINE 10 0 20 0 70 1" VERTEX("1", "0", " 42 -1") VERTEX("3", "0", "") " 0 SEQEND"),
     "S",
     {1, 0, 3, 1},
     2 + PI},
    /* The frame of a spline-fit polyline is not drawn. One in space has no bulges and no OCS. */
    {MODEL("0 POLYLINE 70 4" VERTEX("9", "9", " 70 16") VERTEX("0", "0", " 70 8")
               VERTEX("3", "4", " 70 8")),
     "L",
     {0, 0, 3, 4},
     5},
    {MODEL("0 POLYLINE 70 8 230 -1" VERTEX("0", "0", " 30 7 42 1") VERTEX("3", "4", "")),
     "L",
     {0, 0, 3, 4},
     5},
    /* Loose entities are chained over a gap. */
    {MODEL("0 LINE 10 -1 20 0 11 1.000001 21 0 0 ARC 10 0 20 0 40 1 50 0 51 180"),
     "S",
     {-1, 0, 1, 1},
     2 + PI},
};

static const measured splines[] = {
    /* The parabola y = x (2 - x), with its knots and without. */
    {MODEL("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 1 20 2 10 2 20 0"),
     "L",
     {0, 0, 2, 1},
     2.95789},
    {MODEL("0 SPLINE 71 2 10 0 20 0 10 1 20 2 10 2 20 0"), "L", {0, 0, 2, 1}, 2.95789},
    /* A quarter of a circle. */
    {MODEL("0 SPLINE 71 2 10 1 20 0 41 1 10 1 20 1 41 1 10 0 20 1 41 2"),
     "L",
     {0, 0, 1, 1},
     PI / 2},
    /* Four parabolas inside a square: wrapped, with one period of knots, and with none. */
    {MODEL("0 SPLINE 70 3 71 2 40 0 40 1 40 2 40 3 40 4 40 5 40 6 40 7 40 8 " SQUARE
           " 10 0 20 0 10 6 20 0"),
     "S",
     {0, 0, 6, 6},
     19.4787},
    {MODEL("0 SPLINE 70 3 71 2 40 0 40 0.25 40 0.5 40 0.75 40 1 " SQUARE),
     "S",
     {0, 0, 6, 6},
     19.4787},
    {MODEL("0 SPLINE 70 1 71 2 " SQUARE), "S", {0, 0, 6, 6}, 19.4787},
    /* One period of uneven knots. The measures are those of the Cox-de Boor sum over the periodic
     * basis. The first point may come again, and a fit point shows another pairing. */
    {MODEL(PERIOD PENTAGON), "S", {-0.82258, 0.71453, 8.41825, 7.77752}, 25.72308},
    {MODEL(PERIOD PENTAGON " 10 0 20 0"), "S", {-0.82258, 0.71453, 8.41825, 7.77752}, 25.72308},
    {MODEL(PERIOD PENTAGON " 11 5 21 5"), "S", {-0.82258, 0.71453, 8.41825, 7.77752}, 25.72308},
    {MODEL(PERIOD PENTAGON " 11 2.022222 21 0.488889"),
     "S",
     {-0.78844, 0.4686, 8.19023, 7.73122},
     25.70044},
    /* Rational, with a corner at its first point. */
    {MODEL("0 SPLINE 70 7 71 3 40 0 40 0 40 0 40 1 40 4 40 6 41 1 41 2 41 1 41 3 41 1" PENTAGON),
     "S",
     {-0.47581, 0, 7.95186, 8.11524},
     26.39218},
    /* The parabola again, with a knot that rounding has lowered, and weights that mean none. */
    {MODEL("0 SPLINE 71 2 40 0 40 0 40 0 40 1.0000000000000002 40 1 40 1 41 -1 41 -1 41 -1 10 0 20 "
           "0 10 1 20 2 10 2 20 0"),
     "L",
     {0, 0, 2, 1},
     2.95789},
    /* Through fit points. With natural ends, each half is (3 t, 6 t - 2 t^3). */
    {MODEL("0 SPLINE 11 0 21 0 11 3 21 4 11 3 21 4 11 6 21 0"), "L", {0, 0, 6, 4}, 10.31421},
    /* The Bezier curve (0, 0), (0, 1), (3, 1), (3, 0). */
    {MODEL("0 SPLINE 12 0 22 5 13 0 23 -1 11 0 21 0 11 3 21 0"), "L", {0, 0, 3, 0.75}, 3.66383},
    /* Each side bows out by 3/16 of its length. */
    {MODEL("0 SPLINE 70 1 11 0 21 0 11 4 21 0 11 4 21 4 11 0 21 4"),
     "S",
     {-0.75, -0.75, 4.75, 4.75},
     17.52344},
};

#define STICK BLOCK("Stick", "10 1 20 1 0 LINE 10 1 20 1 11 2 21 1")
#define DISK BLOCK("disk", "0 CIRCLE 10 0 20 0 40 1")

static const measured placements[] = {
    /* A mirrored extrusion turns x over in arcs and polylines, and only the sense in ellipses. */
    {MODEL("0 ARC 10 5 20 0 40 2 50 0 51 90 210 0 220 0 230 -1"), "L", {-7, 0, -5, 2}, PI},
    {MODEL("0 LWPOLYLINE 10 0 20 0 42 1 10 2 20 0 230 -1"), "L", {-2, -1, 0, 0}, PI},
    {MODEL("0 LINE 10 0 20 0 11 3 21 4 230 -1"), "L", {0, 0, 3, 4}, 5},
    {MODEL("0 ELLIPSE 10 5 20 0 11 2 21 0 40 0.5 41 0 42 1.570796326794897 230 -1"),
     "L",
     {5, -1, 7, 0},
     2.42211},
    /* Tilted by 60 degrees, with the axes (0, 1, 0) and (-1/2, 0, sin 60). */
    {MODEL("0 CIRCLE 10 3 20 0 30 2 40 2 210 1.7320508075689 220 0 230 1"),
     "S",
     {0.73205, 1, 2.73205, 5},
     9.68845},
    {SECTION("BLOCKS", STICK) MODEL("0 INSERT 2 STICK 10 5 20 5 41 3 50 90"), "L", {5, 5, 5, 8}, 3},
    {SECTION("ENTITIES", "0 INSERT 2 Stick 10 5 20 5 230 -1") SECTION("BLOCKS", STICK),
     "L",
     {-6, 5, -5, 5},
     1},
    {SECTION("BLOCKS", DISK) MODEL("0 INSERT 2 disk 41 2"), "S", {-2, -1, 2, 1}, 9.68845},
    /* An array turns with its INSERT, and is not scaled by it. */
    {SECTION("BLOCKS", DISK) MODEL("0 INSERT 2 disk 41 2 42 2 50 90 70 3 71 2 44 10 45 5"),
     "S S S S S S",
     {-7, -2, 2, 22},
     24 * PI},
    {SECTION("BLOCKS", DISK) MODEL("0 INSERT 2 disk 70 30000 71 30000"),
     "S",
     {-1, -1, 1, 1},
     2 * PI},
    {SECTION("BLOCKS", BLOCK("pair", "0 INSERT 2 Stick 10 1 50 90 71 2 45 1") " " STICK)
         MODEL("0 INSERT 2 pair 10 10 41 -2 42 2"),
     "L L",
     {8, 0, 10, 2},
     4},
    /* Seen from the side, a block's z is the world's x. */
    {SECTION("BLOCKS", BLOCK("post", "0 LINE 10 1 20 0 11 1 21 0 31 2"))
         MODEL("0 INSERT 2 post 43 3 210 1 230 0"),
     "L",
     {0, 1, 6, 1},
     6},
};

#define LAYERS SECTION("TABLES", "0 LAYER 2 Off 62 -7 0 LAYER 2 Ice 70 1 0 LAYER 2 Spare")
#define THIRDS "33333333333333333333333333333333"
#define MIXED SECTION("BLOCKS", BLOCK("b", POINT("0", "1") POINT("Own", "2")))
#define NAMED(version, page, layer) \
    SECTION("HEADER", "9 $ACADVER 1 " version " 9 $DWGCODEPAGE 3 " page) MODEL(POINT(layer, "0"))

static const reported reports[] = {
    {MODEL("0 POINT 10 0.1 20 1E-3"), NULL, "\n1/10 1/1000\n{\"layer\":\"0\"}"},
    {MODEL("0 ARC 10 0.1 20 0 40 0.2 50 90 51 180"), NULL, "\n-1/10 0\n"},
    {MODEL("0 LWPOLYLINE 10 0.1 20 0.3 210 1.2e-16 230 -1"), NULL, "\n-1/10 3/10\n"},
    {SECTION("BLOCKS", STICK) MODEL("0 INSERT 2 Stick 41 0.1 50 -90"), NULL, "\n0 -1/10\n"},
    {"\r\n~~0\r\nSECTION\r\n~~2\r\nENTITIES\r\n~~0\r\nPOINT~\r\n~10\r\n~7\r\n~20\r\n8\r\n0\r\nEOF",
     NULL, "\n7 8\n"},
    {SECTION("HEADER", "9 $INSUNITS 70 4")
         MODEL("0 TEXT 10 x 0 HATCH 0 text 0 POINT 67 1 0 POINT 60 1 0 POLYLINE 70 64"),
     NULL,
     "units: millimetres\nskipped: TEXT (2), HATCH (1), entities in paper space (1), invisible "
     "entities (1), meshes (1)\n"},
    {MODEL("0 LWPOLYLINE 43 2 38 1 " SQUARE), NULL,
     "not stated\nskipped: heights of entities off the plane z = 0 (1), widths of polylines (1)"},
    {MODEL("0 SPLINE 11 0 21 0 11 1 21 0"), NULL, "only fit points (1)"},
    {MODEL(PERIOD PENTAGON), NULL, "one period of uneven knots (1)"},

    {MIXED MODEL("0 INSERT 2 b 8 Top"), NULL, "{\"layer\":\"Top\"}{\"layer\":\"Own\"}"},
    {MIXED MODEL("0 INSERT 2 b 8 Top"), "top", "other layers (1)\n1 0\n{"},
    {MIXED MODEL("0 INSERT 2 b 8 Top"), "Own", "other layers (1)\n2 0\n{"},
    {LAYERS MIXED MODEL("0 INSERT 2 b 8 Off 0 INSERT 2 b 8 Ice"), NULL,
     "hidden layers (2)\n2 0\n{"},
    {LAYERS MODEL(POINT("Ice", "3")), "Ice", "\n3 0\n"},
    {LAYERS MODEL(POINT("A", "3")), "Spare", "holds no sites"},
    {LAYERS MODEL(POINT("A", "3")), "B",
     "no layer 'B': the drawing has 'Off', 'Ice', 'Spare', 'A'"},

    {NAMED("AC1015", "ANSI_1251", "\xD0\xE5\xE7"), "Рез", "\"Рез\""},
    {NAMED("AC1015", "ansi_1251", "Рез"), "Рез", "\"Рез\""},
    {NAMED("AC1009", "DOS850", "\x94l"), NULL, "\"öl\""},
    {NAMED("AC1015", "ANSI_936", "\xC3\xAD"), NULL, "\"铆\""},
    {NAMED("AC1021", "ANSI_936", "\xC3\xAD"), NULL, "\"í\""},
    {NAMED("AC1015", "ANSI_932", "\x95\x5C"), NULL, "\"表\""},
    {"\xEF\xBB\xBF" NAMED("AC1015", "ANSI_936", "é"), NULL, "\"é\""},
    {MODEL(POINT("\xE9", "0")), "é", "read as Windows-1252"},
    {MODEL(POINT("a\\U+00e9\\M+1955C\\U+D83D\\U+DE00\\U+D83D\"", "0")), NULL,
     "\"aé表😀\\\\U+D83D\\\"\""},

    {"AutoCAD~Binary~DXF\r\n\x1A", NULL, "1: this is binary DXF"},
    {"POINT~(1~2)", NULL, "1: expected a DXF group code"},
    {SECTION("HEADER", "9 $X"), NULL, "no ENTITIES section"},
    {"0 SECTION 2 ENTITIES 0 POINT 10 1 20 2 ", NULL, "10: the file is cut short"},
    {MODEL("0 POINT 10 1,5 20 2"), NULL, "8: '1,5' is not a number"},
    {MODEL("0 LINE 10 1 20 2 11 3"), NULL, "6: the entity lacks a coordinate (group code 21)"},
    {MODEL("0 CIRCLE 10 1 20 2"), NULL, "6: the entity lacks its radius"},
    {MODEL("0 SPLINE 71 3"), NULL, "6: a spline has neither"},
    {MODEL("0 SPLINE 71 4 " SQUARE), NULL, "at least 5 control points, not 4"},
    {MODEL("0 SPLINE 71 26 " SQUARE), NULL, "from 1 to 25"},
    {MODEL("0 SPLINE 71 2 41 1 " SQUARE), NULL, "but 1 weights"},
    {MODEL("0 SPLINE 71 2 40 0 40 1 40 2 40 3 40 9 " SQUARE), NULL, "needs 7 knots, not 5"},
    {MODEL("0 SPLINE 70 3 71 2 40 0 40 0 40 1 40 2 40 2 " SQUARE), NULL, "more than 2 times"},
    {MODEL("0 SPLINE 70 3 71 2 40 0 40 2 40 1 40 3 40 4 " SQUARE), NULL, "must not fall"},
    {MODEL("0 INSERT 2 nothing"), NULL, "6: the file does not define the block 'nothing'"},
    {SECTION("BLOCKS", BLOCK("a", "0 INSERT 2 b") " " BLOCK("b", "0 INSERT 2 a"))
         MODEL("0 INSERT 2 a"),
     NULL, "20: references run in a circle"},
    {SECTION("BLOCKS", DISK) MODEL("0 INSERT 2 disk 70 30000 71 30000 44 3 45 3"), NULL,
     "26: the copies that references make can hold at most 4000000"},
    {SECTION("BLOCKS", BLOCK("a", "0 INSERT 2 disk 41 1e-1500") " " DISK)
         MODEL("0 INSERT 2 a 41 1e-1500"),
     NULL, "at most 2000 digits"},
    {SECTION("BLOCKS", BLOCK("a", POINT("0", "0." THIRDS THIRDS)))
         MODEL("0 INSERT 2 a 70 999 71 700 44 1 45 1"),
     NULL, "at most 4000000"},
};

Test(dxf, shapes_have_their_measures) {
    expect_measures(VC_FILE_DXF, entities, COUNT(entities));
    expect_measures(VC_FILE_DXF, splines, COUNT(splines));
    expect_measures(VC_FILE_DXF, placements, COUNT(placements));
}

Test(dxf, exact_values_notes_layers_and_refusals) {
    expect_reports(VC_FILE_DXF, reports, COUNT(reports));
}

/* Each block inserts the one before it, once or twice. */
static void expect_chain(int length, bool doubles, const char *part) {
    static const char head[] = "0 SECTION 2 BLOCKS 0 BLOCK 2 0 " POINT("0", "5");
    vc_text text = {0};
    char line[128];
    vc_text_append(&text, head, sizeof head - 1);
    for (int i = 1; i <= length; i++) {
        int size = snprintf(line, sizeof line, "0 BLOCK 2 %d 0 INSERT 2 %d 10 1 0 %s 2 %d ", i,
                            i - 1, doubles ? "INSERT" : "TEXT", i - 1);
        vc_text_append(&text, line, (size_t)size);
    }
    int size = snprintf(line, sizeof line, "0 ENDSEC " MODEL("0 INSERT 2 %d"), length);
    vc_text_append(&text, line, (size_t)size);
    expect_reports(VC_FILE_DXF, &(reported){text.bytes, NULL, part}, 1);
    vc_text_clear(&text);
}

Test(dxf, nesting_is_bounded) {
    expect_chain(126, false, "\n131 0\n");
    expect_chain(127, false, "nest at most 256 deep");
    expect_chain(100, true, "at most 4000000 numbers");
}

Test(dxf, dwg_is_named) {
    static const char dwg[] = "AC1032\0\0\0\0\0";
    vc_sites sites = {0};
    vc_source source;
    vc_fault fault = {0};
    vc_outcome outcome = vc_source_open_memory(&source, dwg, sizeof dwg, NULL, &fault);
    if (!outcome) outcome = vc_read_sites(&sites, &source, VC_FILE_UNKNOWN, NULL, &fault);
    vc_source_close(&source);
    cr_expect(outcome == VC_BAD_INPUT && strstr(fault.message, "DWG"), "%s", fault.message);
}
