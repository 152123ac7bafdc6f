/* The diagram file: its bytes, its freedom of order, and what is left to the certifier. */
#include "formats/parse_number.h"
#include "tests/formats/support.h"

static vc_outcome read_diagram(vc_graph *graph, const char *text, vc_fault *fault) {
    vc_source source = vc_source_borrow(text, strlen(text), 1);
    return vc_read_diagram(graph, &source, fault);
}

static char *diagram_text(vc_graph graph) {
    char *text = graph_text(&graph, VC_FILE_DIAGRAM, NULL, (vc_write_options){0});
    vc_graph_clear(&graph);
    return text;
}

static void expect_stable(const char *text) {
    vc_graph graph = {0};
    vc_fault fault = {0};
    cr_assert_not(read_diagram(&graph, text, &fault), "%s", fault.message);
    cr_expect_null(graph.features.label);
    expect_text(diagram_text(graph), text);
}

Test(diagram, version_1_stays_readable) {
    static const char *const samples[] = {
        SAMPLES "/version1.json", SAMPLES "/arcs.json",           SAMPLES "/convex.json",
        SAMPLES "/compact.json",  SAMPLES "/compact_convex.json", SAMPLES "/farthest.json",
        SAMPLES "/lp.json"};
    for (size_t i = 0; i < COUNT(samples); i++) {
        vc_source source;
        vc_fault fault;
        cr_assert_not(vc_source_open_path(&source, samples[i], NULL, &fault));
        vc_source_look_ahead(&source, SIZE_MAX);
        expect_stable(source.at);
        vc_source_close(&source);
    }
}

Test(diagram, reads_whatever_is_written) {
    char *digits = repeated("MULTILINESTRING ((1e-2000 3e-1999, 1.7e308 1.", "37", 999,
                            "e308), (7e-1500 1e307, 1.3e308 -1.1e-2000))");
    const char *const scenes[] = {"", "POINT (1 2)", "MULTIPOINT (0 0, 1e300 1e-300, 2e300 0)",
                                  "MULTIPOINT (0 0, 1e-400 0, 0 3e-400)", digits};
    for (size_t i = 0; i < COUNT(scenes); i++) {
        vc_sites sites = scene_of(scenes[i]);
        char *text = diagram_text(graph_of(&sites));
        expect_stable(text);
        free(text);
        vc_sites_clear(&sites);
    }
    free(digits);
}

Test(diagram, renumbers_and_passes_wrong_content_on) {
    vc_graph graph = {0};
    vc_fault fault = {0};
    const char *text =
        "{\"edges\":[{\"right\":0,\"left\":2,\"to\":null,\"from\":-1},\n"
        "{\"from\":0,\"to\":4294967295,\"left\":7,\"right\":1.0}],\"more\":{\"x\":[]},\n"
        "\"vertices\":[{\"features\":[0,1,2,-3],\"radius\":-0.10,\"y\":1.5e400,\"x\":0."
        "30000000000000001}],\n"
        "\"features\":[{\"sites\":[5,4],\"to\":0,\"from\":2,\"type\":\"segment\"},\n"
        "{\"y\":\"2\\/6\",\"x\":0.1,\"type\":\"point\",\"sites\":[]},\n"
        "{\"type\":\"point\",\"x\":\"1\",\"y\":\"2\",\"sites\":[3]}],\n"
        "\"distance\":\"euclidean\",\"version\":1,\"format\":\"vorocert-diagram\"}";
    cr_assert_not(read_diagram(&graph, text, &fault), "%s", fault.message);
    cr_expect_arr_eq(graph.features.label, ((uint32_t[]){1, 2, 0}), 3 * sizeof(uint32_t));
    expect_text(diagram_text(graph),
                "{\"format\": \"vorocert-diagram\", \"version\": 1, \"distance\": \"euclidean\",\n"
                "\"features\": [\n"
                "{\"type\": \"point\", \"x\": \"0.1\", \"y\": \"1/3\", \"sites\": []},\n"
                "{\"type\": \"point\", \"x\": \"1\", \"y\": \"2\", \"sites\": [3]},\n"
                "{\"type\": \"segment\", \"from\": 1, \"to\": 2, \"sites\": [5, 4]}\n],\n"
                "\"vertices\": [\n"
                "{\"x\": 0.30000000000000001, \"y\": 1.5e+400, \"radius\": -0.1, \"features\": [2, "
                "0, 1, 4294967294]}\n"
                "],\n\"edges\": [\n"
                "{\"from\": 4294967294, \"to\": null, \"left\": 1, \"right\": 2},\n"
                "{\"from\": 0, \"to\": 4294967294, \"left\": 7, \"right\": 0}\n]}\n");
}

Test(diagram, renumbers_arcs_and_their_witnesses) {
    vc_graph graph = {0};
    vc_fault fault = {0};
    const char *text =
        "{\"edges\":[{\"from\":0,\"to\":1,\"left\":0,\"right\":2},\n"
        "{\"closed\":true,\"right_face\":\"back\",\"from\":null,\"to\":null,\"left\":1,\"right\":3}"
        "],\n"
        "\"vertices\":[{\"point\":2,\"x\":0,\"y\":0,\"radius\":0,\"features\":[]},\n"
        "{\"x\":0,\"y\":0,\"radius\":1,\"features\":[3]}],\n"
        "\"features\":[{\"type\":\"segment\",\"from\":2,\"to\":2,\"sites\":[]},\n"
        "{\"squared_radius\":-2,\"x\":\"sqrt(1/"
        "9)\",\"y\":0,\"turn\":\"cw\",\"from\":2,\"to\":9,\"type\":\"arc\",\"sites\":[1]},\n"
        "{\"type\":\"point\",\"x\":\"1e-1-sqrt(2/4)\",\"y\":\"+sqrt(3)\",\"sites\":[]},\n"
        "{\"type\":\"segment\",\"from\":2,\"to\":2,\"sites\":[]}],\n"
        "\"distance\":\"euclidean\",\"version\":1,\"format\":\"vorocert-diagram\"}";
    cr_assert_not(read_diagram(&graph, text, &fault), "%s", fault.message);
    expect_text(
        diagram_text(graph),
        "{\"format\": \"vorocert-diagram\", \"version\": 1, \"distance\": \"euclidean\",\n"
        "\"features\": [\n"
        "{\"type\": \"point\", \"x\": \"0.1-sqrt(0.5)\", \"y\": \"sqrt(3)\", \"sites\": []},\n"
        "{\"type\": \"segment\", \"from\": 0, \"to\": 0, \"sites\": []},\n"
        "{\"type\": \"arc\", \"from\": 0, \"to\": 9, \"turn\": \"cw\", \"x\": \"1/3\", \"y\": "
        "\"0\", \"squared_radius\": \"-2\", \"sites\": [1]},\n"
        "{\"type\": \"segment\", \"from\": 0, \"to\": 0, \"sites\": []}\n],\n"
        "\"vertices\": [\n"
        "{\"x\": 0, \"y\": 0, \"radius\": 0, \"point\": 0, \"features\": []},\n"
        "{\"x\": 0, \"y\": 0, \"radius\": 1, \"features\": [3]}\n],\n"
        "\"edges\": [\n"
        "{\"from\": 0, \"to\": 1, \"left\": 1, \"right\": 0, \"left_face\": \"front\"},\n"
        "{\"from\": null, \"to\": null, \"left\": 2, \"right\": 3, \"left_face\": \"front\", "
        "\"right_face\": \"back\", \"closed\": true}\n]}\n");
}

#define FILE_UNDER(distance) \
    "{\"format\":\"vorocert-diagram\",\"version\":1,\"distance\":\"" distance "\",\"edges\":[],"
#define CIRCLE "\"x\":0,\"y\":0,\"radius\":1,"

Test(diagram, counts_attachments_across_sites_and_passes_wrong_ones_on) {
    static const char text[] =
        FILE_UNDER("offset") "\"vertices\":[{" CIRCLE
                             "\"attachments\":[3,2,0],\"sites\":[1,0,2]},{" CIRCLE
                             "\"attachments\":[0,0],\"sites\":[0]}],"
                             "\"polygon\":[[1,1]],\"compact\":true,\"bodies\":[{\"corners\":[[0,0]]"
                             "},{\"corners\":[[5,0],[\"1/3\",0]]}]}";
    static const vc_attachment wanted[] = {5, VC_BAD_INDEX, VC_BAD_INDEX, VC_BAD_INDEX};
    vc_graph graph = {0};
    vc_fault fault = {0};
    cr_assert_not(read_diagram(&graph, text, &fault), "%s", fault.message);
    cr_expect(graph.metric.kind == VC_METRIC_OFFSET && graph.bodies.start[2] == 3 &&
              memcmp(graph.attachments, wanted, sizeof wanted) == 0);
    char *written = diagram_text(graph);
    expect_stable(written);
    free(written);
}

Test(diagram, names_line_and_cause) {
    char *bomb =
        repeated("{\"vertices\":[",
                 "{\"x\":1e199999,\"y\":1e199999,\"radius\":1e199999,\"features\":[]},", 700, "");
    char *roots = repeated(
        "{\"features\":[",
        "{\"type\":\"point\",\"x\":\"sqrt(2e-199998)\",\"y\":\"1+sqrt(1e-199998)\",\"sites\":[]},",
        1200, "");
    const refusal cases[] = {
        {"POINT (1 2)", 1, "a diagram file"},
        {"{\"format\":\"other\"}", 1, "vorocert-diagram"},
        {"{\n\"version\":2}", 2, "version 1"},
        {"{\"distance\":\"l1\"}", 1, "euclidean"},
        {"{\"edges\":[],\"edges\":[]}", 1, "twice"},
        {"{\"edges\":[\n{\"from\":0,\"to\":1,\"left\":2}]}", 2, "no \"right\""},
        {"{\"edges\":[{\"from\":\"0\"}]}", 1, "an index"},
        {"{\"vertices\":[{\"x\":NaN}]}", 1, "finite"},
        {"{\"vertices\":[{\"x\":1e20000001}]}", 1, "exponent"},
        {"{\"features\":[{\"type\":\"spline\"}]}", 1, "spline"},
        {"{\"features\":[{\"type\":\"point\",\"x\":\"1e400\",\"y\":\"0\",\"sites\":[]}]}", 1,
         "range of doubles"},
        {"{\"format\":\"vorocert-diagram\",\"version\":1,\"distance\":\"euclidean\",\n"
         "\"features\":[],\"vertices\":[]}",
         2, "no \"edges\""},
        {"{\"format\":\"vorocert-diagram\",\"version\":1,\"distance\":\"euclidean\",\n"
         "\"features\":[],\"vertices\":[],\"edges\":[]}\n{}",
         3, "nothing after"},
        {"{\"format\":\"vorocert-diagram\",\"version\":1,\"distance\":\"euclidean\",\n"
         "\"features\":[",
         2, "the text ends"},
        {"{\"features\":[{\"type\":\"circle\",\"x\":0,\"y\":0,\"sites\":[]}]}", 1,
         "squared_radius"},
        {"{\"features\":[{\"type\":\"circle\",\"x\":0,\"y\":0,\"squared_radius\":\"sqrt(2)\","
         "\"turn\":\"ccw\",\"sites\":[]}]}",
         1, "must be rational"},
        {"{\"features\":[{\"type\":\"circle\",\"x\":0,\"y\":0,\"squared_radius\":1e700,\"turn\":"
         "\"ccw\",\"sites\":[]}]}",
         1, "range of doubles"},
        {"{\"features\":[{\"x\":\"sqrt(-2)\"}]}", 1, "a number such as"},
        {"{\"features\":[{\"x\":\"2sqrt(2)\"}]}", 1, "a number such as"},
        {"{\"features\":[{\"x\":\"s)\"}]}", 1, "a number such as"},
        {"{\"features\":[{\"x\":\"sqrt()\"}]}", 1, "not a number"},
        {"{\"features\":[{\"x\":\"sqrt(2)+sqrt(3)\"}]}", 1, "not a number"},
        {"{\"edges\":[{\"left_face\":\"left\"}]}", 1, "front"},
        {"{\"format\":\"vorocert-diagram\",\"version\":1,\"distance\":\"euclidean\",\"features\":[]"
         ","
         "\"vertices\":[],\"edges\":[{\"from\":0,\"to\":0,\"left\":0,\"right\":0,\"closed\":true}]"
         "}",
         1, "only a diagram with arcs"},
        {FILE_UNDER("convex") "\"features\":[],\"vertices\":[]}", 1, "no \"polygon\""},
        {FILE_UNDER("lp") "\"features\":[],\"vertices\":[]}", 1, "no \"power\""},
        {FILE_UNDER("moscow") "\"polygon\":[],\"features\":[],\"vertices\":[]}", 1,
         "does not belong"},
        {FILE_UNDER("euclidean") "\"compact\":true,\"features\":[],\"vertices\":[]}", 1,
         "no \"bodies\""},
        {FILE_UNDER("moscow") "\"compact\":true,\"bodies\":[],\"vertices\":[]}", 1,
         "not supported"},
        {FILE_UNDER("convex") "\"polygon\":[],\"features\":[],\"vertices\":[{" CIRCLE
                              "\"features\":[]}]}",
         1, "no \"exact_x\""},
        {FILE_UNDER("moscow") "\"features\":[],\"vertices\":[{" CIRCLE
                              "\"exact_x\":7,\"exact_y\":7,\"exact_radius\":7,\"features\":[]}]}",
         1, "\"exact_x\", which does not belong"},
        {FILE_UNDER("euclidean") "\"features\":[],\"vertices\":[{" CIRCLE
                                 "\"sites\":[],\"attachments\":[]}]}",
         1, "does not belong"},
        {FILE_UNDER("euclidean") "\"compact\":true,\"bodies\":[],\"vertices\":[{" CIRCLE
                                 "\"features\":[]}]}",
         1, "does not belong"},
        {FILE_UNDER(
             "convex") "\"polygon\":[],\"vertices\":[],\"features\":[{\"type\":\"circle\",\"x\":0,"
                       "\"y\":0,\"squared_radius\":1,\"turn\":\"ccw\",\"sites\":[]}]}",
         1, "with arcs is not supported"},
        {"{\"vertices\":[{\"sites\":[],\"features\":[]}]}", 1, "both"},
        {"{\"vertices\":[{" CIRCLE "\"sites\":[]}]}", 1, "no \"attachments\""},
        {"{\"polygon\":[[1,2,3]]}", 1, "only x and y"},
        {"{\"polygon\":[[\"sqrt(2)\",2]]}", 1, "rational"},
        {"{\"bodies\":[{\"corners\":[[1e400,2]]}]}", 1, "range of doubles"},
        {"{\"edges\":[{\"gap\":[1,2,3]}]}", 1, "two attachments"},
        {bomb, 1, "huge exponents"},
        {roots, 1, "huge exponents"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        vc_graph graph = {0};
        vc_fault fault = {0};
        expect_fault(read_diagram(&graph, cases[i].text, &fault), &fault, cases[i]);
        cr_expect(!graph.edges && !graph.around_start && !graph.features.xy.near);
    }
    free(bomb);
    free(roots);
}
