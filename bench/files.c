/* The speed of the readers and writers, in megabytes of text a second. Files are temporary ones
 * that stay in the system's cache. */
#include "bench/timing.h"

#include <stdlib.h>

/* A rate is taken over at least LEAST_BYTES. */
enum { LEAST_BYTES = 20000000, MOST_ROUNDS = 3, CELLS_PER_ROW = 1000, MOST_FORMATS = 5 };

/* A file of records, each in its own cell of a grid and at a random place within it. In a record,
 * @ and a digit is an x that far into the cell, ^ and a digit a y, and ~ and a digit a length. $ is
 * the record's number. */
typedef struct {
    const char *name, *format;
    int places; /* of decimals: 13 gives up to 17 digits */
    const char *head, *record, *tail;
    const char *written[MOST_FORMATS + 1];
} sample;

#define FEATURES "{\"type\":\"FeatureCollection\",\"features\":[\n"
#define FEATURE(type, coordinates) \
    "{\"type\":\"Feature\",\"properties\":{\"id\":$,\"name\":\"Site $\"},\"geometry\":{\"type\":" \
    "\"" type "\",\"coordinates\":" coordinates "}},\n"
#define LAST_FEATURE "{\"type\":\"Feature\",\"geometry\":null}]}\n"
#define RING "[[[@0,^0],[@4,^1],[@7,^0],[@6,^4],[@7,^7],[@3,^6],[@0,^7],[@1,^3],[@0,^0]]]"
#define POLYGON "POLYGON ((@0 ^0, @4 ^1, @7 ^0, @6 ^4, @7 ^7, @3 ^6, @0 ^7, @1 ^3, @0 ^0))\n"
#define CURVED \
    "CURVEPOLYGON (COMPOUNDCURVE ((@1 ^0, @6 ^0), CIRCULARSTRING (@6 ^0, @7 ^3, @5 ^6, @2 ^5, @1 " \
    "^0)))\n"

#define ENTITIES "  0\nSECTION\n  2\nENTITIES\n"
#define END_OF_ENTITIES "  0\nENDSEC\n  0\nEOF\n"
#define ENTITY(type) "  0\n" type "\n  5\n$\n100\nAcDbEntity\n  8\nCut\n"
#define LINE(x, y, u, v) \
    ENTITY("LINE") " 10\n" x "\n 20\n" y "\n 30\n0.0\n 11\n" u "\n 21\n" v "\n 31\n0.0\n"
#define ARC(from, to) \
    ENTITY("ARC") " 10\n@4\n 20\n^4\n 30\n0.0\n 40\n3.0\n 50\n" from "\n 51\n" to "\n"
#define BOX \
    LINE("@0", "^0", "@7", "^0") \
    LINE("@7", "^0", "@7", "^7") LINE("@7", "^7", "@0", "^7") LINE("@0", "^7", "@0", "^0")
#define SECTOR LINE("@1", "^4", "@4", "^1") ARC("270.0", "33.5") ARC("33.5", "180.0")
#define PAGE "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 10000 10000\">\n"
#define PATH "<path id=\"p$\" d=\"M@0 ^0L@4 ^1 @7 ^0 @6 ^4 @7 ^7 @3 ^6 @0 ^7 @1 ^3Z\"/>\n"

#define MOVES "<path id=\"p$\" d=\"M@0 ^0M@4 ^1M@7 ^0M@6 ^4M@7 ^7M@3 ^6M@0 ^7M@1 ^3\"/>\n"

/* Hidden lines, and paths that only move, are parsed but draw nothing. */
static const sample samples[] = {
    {"points, integers", "wkt", 0, "", "POINT (@0 ^0)\n", "", {"wkt", "csv", "dxf", "svg"}},
    {"points, 2 decimals", "wkt", 2, "", "POINT (@0 ^0)\n", "", {"wkt", "csv", "geojson"}},
    {"points, 17 digits", "wkt", 13, "", "POINT (@0 ^0)\n", "", {"wkt", "dxf"}},
    {"polygons, 2 decimals", "wkt", 2, "", POLYGON, "", {"wkt", "svg"}},
    {"arcs, 2 decimals", "wkt", 2, "", CURVED, "", {"wkt", "dxf", "svg", "geojson"}},
    {"points, integers", "csv", 0, "x,y\n", "@0,^0\n", "", {NULL}},
    {"points, 2 decimals", "tsv", 2, "x\ty\n", "@0\t^0\n", "", {NULL}},
    {"points, 17 digits", "csv", 13, "x,y\n", "@0,^0\n", "", {NULL}},
    {"points, 19 digits, exponents", "csv", 15, "", "@0e-03 ^0e-03\n", "", {NULL}},
    {"named points", "csv", 2, "id,name,x,y\r\n", "$,\"Site $\",@0,^0\r\n", "", {"csv"}},
    {"disks, integers", "csv", 0, "x,y,r\n", "@0,^0,~2\n", "", {NULL}},
    {"disks, 2 decimals", "csv", 2, "x,y,r\n", "@0,^0,~2\n", "", {"csv", "wkt", "dxf", "svg"}},
    {"disks, 17 digits", "csv", 13, "x,y,r\n", "@0,^0,~2\n", "", {NULL}},
    {"named points",
     "geojson",
     2,
     FEATURES,
     FEATURE("Point", "[@0,^0]"),
     LAST_FEATURE,
     {"geojson"}},
    {"polygons, integers", "geojson", 0, FEATURES, FEATURE("Polygon", RING), LAST_FEATURE, {NULL}},
    {"polygons, 17 digits",
     "geojson",
     13,
     FEATURES,
     FEATURE("Polygon", RING),
     LAST_FEATURE,
     {NULL}},
    {"hidden lines",
     "dxf",
     2,
     ENTITIES,
     LINE("@0", "^0", "@7", "^1") " 60\n1\n",
     END_OF_ENTITIES,
     {NULL}},
    {"paths of moves", "svg", 2, PAGE, MOVES, "</svg>\n", {NULL}},
    {"lines, joined", "dxf", 2, ENTITIES, BOX, END_OF_ENTITIES, {NULL}},
    {"arcs, joined", "dxf", 2, ENTITIES, SECTOR, END_OF_ENTITIES, {NULL}},
    {"paths, filled", "svg", 6, PAGE, PATH, "</svg>\n", {NULL}},
};

/* At least so many digits, with zeros before them. */
static char *spell(char *at, uint64_t value, int digits) {
    char reversed[20];
    int count = 0;
    for (; value || count < digits; value /= 10) reversed[count++] = (char)('0' + value % 10);
    while (count) *at++ = reversed[--count];
    return at;
}

static size_t spell_record(char *text, const sample *what, uint64_t number, uint64_t *random) {
    static const char marks[] = "@^~";
    uint64_t unit = 1, parts[3];
    const uint64_t corner[3] = {number % CELLS_PER_ROW * 10, number / CELLS_PER_ROW * 10, 0};
    for (int i = 0; i < what->places; i++) unit *= 10;
    for (int i = 0; i < 3; i++) {
        *random = *random * 6364136223846793005U + 1442695040888963407U;
        parts[i] = (*random >> 8) % unit;
    }
    char *at = text;
    for (const char *in = what->record; *in; in++) {
        if (*in == '@' || *in == '^' || *in == '~') {
            size_t axis = (size_t)(strchr(marks, *in++) - marks);
            at = spell(at, corner[axis] + (uint64_t)(*in - '0'), 1);
            if (what->places) *at++ = '.';
            at = spell(at, parts[axis], what->places);
        } else if (*in == '$') {
            at = spell(at, number, 1);
        } else {
            *at++ = *in;
        }
    }
    return (size_t)(at - text);
}

static bool generate(FILE *file, const sample *what) {
    char text[2048];
    uint64_t random = 1;
    (void)fputs(what->head, file);
    for (size_t size = 0, number = 0; size < LEAST_BYTES && !ferror(file); number++)
        size += fwrite(text, 1, spell_record(text, what, number, &random), file);
    return fputs(what->tail, file) >= 0 && fflush(file) == 0 && !ferror(file);
}

/* What one measurement works on. Those of the objects that it needs are set. */
typedef struct {
    FILE *in, *out;
    const char *format;
    vc_scene *scene;
    const vc_diagram *diagram;
    const vc_regions *regions;
    const vc_finder *finder;
    vc_stats stats;
    vc_error error;
} job;

typedef vc_status step(job *j);

static vc_input input_of(const job *j) {
    return (vc_input){.stream = j->in};
}

static vc_input_options reading(const job *j) {
    vc_input_options options = vc_input_defaults();
    options.format = j->format;
    options.control = &vc_bench_one_thread;
    return options;
}

static vc_certify_options certifying(job *j) {
    vc_certify_options options = vc_certify_defaults();
    options.stats = &j->stats;
    options.control = &vc_bench_one_thread;
    return options;
}

static vc_status read_scene(job *j) {
    vc_input_options options = reading(j);
    vc_scene_free(j->scene);
    return vc_scene_read(&j->scene, input_of(j), &options, &j->error);
}

static vc_status read_diagram(job *j) {
    vc_certify_options options = certifying(j);
    vc_diagram *diagram = NULL;
    vc_status status = vc_diagram_read(&diagram, input_of(j), NULL, &options, &j->error);
    vc_diagram_free(diagram);
    return status;
}

static vc_status read_triangles(job *j) {
    vc_certify_options options = certifying(j);
    return vc_certify_triangle_file(j->scene, input_of(j), &options, &j->error);
}

static vc_status write_answers(job *j, vc_output *output, const vc_output_options *how) {
    vc_input_options queries = reading(j);
    vc_nearest_options options = vc_nearest_defaults();
    options.stats = &j->stats;
    options.read = &queries;
    options.write = how;
    options.control = &vc_bench_one_thread;
    return vc_nearest_write(j->finder, input_of(j), output, &options, &j->error);
}

/* Writes the last of the job's objects. */
static vc_status write_object(job *j) {
    vc_output_options how = vc_output_defaults();
    how.format = j->format;
    how.control = &vc_bench_one_thread;
    vc_output *output = NULL;
    vc_status status = vc_output_to_stream(&output, j->out, NULL, &j->error);
    if (!status)
        status = j->finder    ? write_answers(j, output, &how)
                 : j->regions ? vc_regions_write(j->regions, output, &how, &j->error)
                 : j->diagram ? vc_diagram_write(j->diagram, output, &how, &j->error)
                              : vc_scene_write(j->scene, output, &how, &j->error);
    if (!status) status = vc_output_commit(output, &j->error);
    vc_output_free(output);
    return status;
}

typedef struct {
    job *job;
    step *run;
} trial;

/* The rate, and the seconds that it took. The time of proofs and queries is not in the rate. */
static bool try_once(double *figures, const void *what, const bench_scene *unused) {
    (void)unused;
    job *j = ((const trial *)what)->job;
    double bytes = 0, start = vc_bench_clock();
    while (bytes < LEAST_BYTES) {
        rewind(j->in);
        rewind(j->out);
        if (vc_bench_fails(((const trial *)what)->run(j), &j->error)) return false;
        bytes += (double)(ftell(j->in) + ftell(j->out));
    }
    figures[1] = vc_bench_clock() - start;
    figures[0] = 1e-6 * bytes / (figures[1] - j->stats.certify.seconds - j->stats.query.seconds);
    return true;
}

/* A slow step is not repeated. */
static bool measure(job *j, const char *verb, const char *name, step *run, size_t rounds) {
    double rates[MOST_ROUNDS], figures[2], spent = 0;
    size_t count = 0;
    if (fflush(NULL) != 0) return false;
    for (; count < rounds && count < MOST_ROUNDS && spent < 0.15; count++) {
        if (!vc_bench_apart(try_once, figures, 2, &(trial){j, run}, NULL)) return false;
        rates[count] = figures[0];
        spent += figures[1];
    }
    printf("%-6s %-8s %-28s %6.0f\n", verb, j->format, name, vc_bench_median(rates, count));
    return fflush(stdout) == 0;
}

static bool open_job(job *j, const char *format) {
    *j = (job){.in = tmpfile(), .out = tmpfile(), .format = format};
    return j->in && j->out;
}

static bool close_job(job *j, bool is_done) {
    if (j->in) (void)fclose(j->in);
    if (j->out) (void)fclose(j->out);
    vc_scene_free(j->scene);
    return is_done;
}

/* It takes the rounds from figures[0]. */
static bool try_sample(double *figures, const void *given, const bench_scene *unused) {
    (void)unused;
    const sample *what = given;
    size_t rounds = (size_t)figures[0];
    job j;
    bool is_done = open_job(&j, what->format) && generate(j.in, what) &&
                   measure(&j, "read", what->name, read_scene, rounds);
    if (is_done && what->written[0]) {
        rewind(j.in);
        is_done = !vc_bench_fails(read_scene(&j), &j.error);
    }
    for (size_t i = 0; is_done && what->written[i]; i++) {
        j.format = what->written[i];
        is_done = measure(&j, "write", what->name, write_object, rounds);
    }
    return close_job(&j, is_done);
}

/* In a process of its own, so that the next one finds the heap as the command does. */
static bool measure_sample(const sample *what, size_t rounds) {
    return fflush(stdout) == 0 &&
           vc_bench_apart(try_sample, &(double){(double)rounds}, 1, what, NULL);
}

static bool open_scene(job *j, const char *format, void (*place)(bench_scene *), size_t count,
                       size_t corners) {
    bench_scene sites = {0};
    bool is_done = open_job(j, format) && vc_bench_generate(&sites, place, count, corners) &&
                   !vc_bench_fails(vc_bench_scene(&j->scene, &sites, &j->error), &j->error);
    free(sites.xy);
    return is_done;
}

/* The diagram file comes first, so that no longer text lies behind it when it is read. */
static bool measure_diagram(const char *name, void (*place)(bench_scene *), size_t count,
                            size_t corners, size_t rounds) {
    job j;
    vc_diagram *diagram = NULL;
    vc_build_options options = vc_bench_options(NULL, VC_ALGORITHM_INCREMENTAL);
    bool is_done =
        open_scene(&j, "json", place, count, corners) &&
        !vc_bench_fails(vc_diagram_build(&diagram, j.scene, &options, &j.error), &j.error);
    j.diagram = diagram;
    is_done = is_done && measure(&j, "write", name, write_object, rounds);
    job back = {.in = j.out, .out = j.in, .format = j.format};
    is_done = is_done && measure(&back, "read", name, read_diagram, rounds);
    for (int i = 0; is_done && i < 2; i++) {
        j.format = i ? "svg" : "geojson";
        is_done = measure(&j, "write", name, write_object, rounds);
    }
    vc_diagram_free(diagram);
    return close_job(&j, is_done);
}

/* The polygon of the offset distance is about as large as the gaps between the sites. */
static vc_status make_distance(vc_distance **distance, const char *name, vc_error *error) {
    static const double xy[] = {-3e6, -2e6, 4e6, -2e6, 5e6, 1e6, 1e6, 4e6, -3e6, 2e6};
    if (strcmp(name, "offset") != 0) return vc_distance_parse(distance, name, NULL, error);
    return vc_distance_from_ring(distance, VC_DISTANCE_OFFSET,
                                 &(vc_part){VC_PART_SHELL, 5, xy, NULL, NULL}, error);
}

/* A picture follows the same curves as the edges do, and has a sixth of their bytes. */
static bool measure_courses(const char *distance_name, size_t count, size_t rounds) {
    job j;
    char name[32];
    vc_distance *distance = NULL;
    vc_diagram *diagram = NULL;
    vc_build_options options = vc_bench_options(NULL, VC_ALGORITHM_SWEEP);
    (void)snprintf(name, sizeof name, "diagram under %s", distance_name);
    bool is_done = open_scene(&j, "geojson", vc_bench_centred_points, count, 1) &&
                   !vc_bench_fails(make_distance(&distance, distance_name, &j.error), &j.error);
    options.distance = distance;
    is_done = is_done &&
              !vc_bench_fails(vc_diagram_build(&diagram, j.scene, &options, &j.error), &j.error);
    j.diagram = diagram;
    for (int i = 0; is_done && i < 2; i++) {
        j.format = i ? "svg" : "geojson";
        is_done = measure(&j, "write", name, write_object, rounds);
    }
    vc_diagram_free(diagram);
    vc_distance_free(distance);
    return close_job(&j, is_done);
}

static bool measure_answers(size_t rounds) {
    static const sample queries = {"queries and answers", "csv", 6, "x,y\n", "@0,^0\n", "", {NULL}};
    job j;
    vc_space *space = NULL;
    vc_regions *regions = NULL;
    vc_finder *finder = NULL;
    vc_build_options options = vc_bench_options(NULL, VC_ALGORITHM_INCREMENTAL);
    bool is_done = open_scene(&j, "geojson", vc_bench_random_points, 20000, 1) &&
                   !vc_bench_fails(vc_space_build(&space, j.scene, &options, &j.error), &j.error) &&
                   !vc_bench_fails(vc_regions_build(&regions, space, NULL, &j.error), &j.error) &&
                   !vc_bench_fails(vc_finder_new(&finder, space, &options, &j.error), &j.error);
    j.regions = regions;
    is_done = is_done && measure(&j, "write", "regions", write_object, rounds);
    j.finder = finder;
    j.format = queries.format;
    is_done = is_done && generate(j.in, &queries) &&
              measure(&j, "both", queries.name, write_object, rounds);
    vc_finder_free(finder);
    vc_regions_free(regions);
    vc_space_free(space);
    return close_job(&j, is_done);
}

/* Two for each cell of a square lattice. */
static bool measure_triangles(size_t rounds) {
    enum { SIDE = 710 };
    job j;
    bool is_done = open_scene(&j, "text", vc_bench_lattice, SIDE * SIDE, 1);
    for (int c = 0; is_done && c < SIDE * (SIDE - 1); c++)
        if (c % SIDE != SIDE - 1)
            is_done = fprintf(j.in, "%d %d %d\n%d %d %d\n", c, c + 1, c + SIDE, c + 1, c + SIDE + 1,
                              c + SIDE) > 0;
    return close_job(&j, is_done && measure(&j, "read", "triangles", read_triangles, rounds));
}

bool vc_bench_files(size_t rounds) {
    printf("\nFiles, over at least %d MB. Drawings that are joined or filled include that geometry."
           "\n%-6s %-8s %-28s %6s\n",
           LEAST_BYTES / 1000000, "", "format", "content", "MB/s");
    bool is_done = true;
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++)
        is_done &= measure_sample(samples + i, rounds);
    is_done &= measure_diagram("diagram of points", vc_bench_random_points, 100000, 1, rounds);
    is_done &= measure_diagram("diagram of polygons", vc_bench_stars, 600, 50, rounds);
    is_done &= measure_diagram("diagram of disks", vc_bench_disks, 10000, 2, rounds);
    static const char *const distances[] = {"l1", "lp:3", "moscow", "composed", "offset"};
    for (size_t i = 0; i < sizeof distances / sizeof *distances; i++)
        is_done &= measure_courses(distances[i], 10000, rounds);
    is_done &= measure_answers(rounds);
    is_done &= measure_triangles(rounds);
    return is_done;
}
