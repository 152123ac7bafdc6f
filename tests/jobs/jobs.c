/* One function for each product. */
#include "tests/jobs/jobs.h"

typedef struct {
    const job_input *input;
    vc_scene *scene;
    vc_space *space;
    vc_build_options build;
    vc_output_options write;
    vc_output *output;
    vc_error *error;
} run;

static vc_input text_in(const vc_output *output) {
    size_t size = 0;
    const char *text = vc_output_text(output, &size);
    return vc_from_memory(text, size, "claim.json");
}

static vc_status write_scene(run *r) {
    return vc_scene_write(r->scene, r->output, &r->write, r->error);
}

static vc_status write_diagram(run *r) {
    vc_diagram *diagram = NULL;
    vc_status status = vc_diagram_build(&diagram, r->scene, &r->build, r->error);
    if (!status) status = vc_diagram_write(diagram, r->output, &r->write, r->error);
    vc_diagram_free(diagram);
    return status;
}

static vc_status walk(const vc_diagram *diagram, vc_error *error) {
    vc_cell cell;
    char *digits[3] = {0};
    vc_status status = vc_diagram_cell(diagram, 0, &cell, error);
    if (!status)
        status = vc_diagram_vertex_digits(diagram, 0, 40, digits, digits + 1, digits + 2, error);
    for (int i = 0; i < 3; i++) vc_free(digits[i]);
    return status;
}

static vc_status certify_output(run *r, vc_diagram **diagram) {
    vc_certify_options options = vc_certify_defaults();
    options.control = r->input->control;
    options.exhaustive = true;
    vc_status status = vc_output_finish(r->output, r->error);
    if (status) return status;
    return vc_certify_file(diagram, NULL, text_in(r->output), r->scene, &options, r->error);
}

static vc_status write_verdict(run *r) {
    vc_diagram *diagram = NULL;
    vc_status status = write_diagram(r);
    if (!status) status = certify_output(r, &diagram);
    if (!status) status = walk(diagram, r->error);
    vc_diagram_free(diagram);
    return status;
}

static vc_status write_nearest(run *r) {
    vc_finder *finder = NULL;
    vc_nearest_options options = vc_nearest_defaults();
    options.control = r->input->control;
    options.write = &r->write;
    options.all_ties = true;
    vc_status status = vc_finder_new(&finder, r->space, &r->build, r->error);
    if (!status)
        status = vc_nearest_write(finder, r->input->queries, r->output, &options, r->error);
    vc_finder_free(finder);
    return status;
}

static vc_status write_regions(run *r) {
    vc_regions *regions = NULL;
    vc_regions_options options = vc_regions_defaults();
    options.control = r->input->control;
    options.tolerance = 1;
    vc_status status = vc_regions_build(&regions, r->space, &options, r->error);
    if (!status) status = vc_regions_write(regions, r->output, &r->write, r->error);
    vc_regions_free(regions);
    return status;
}

static vc_status write_offsets(run *r) {
    vc_offsets *offsets = NULL;
    vc_offsets_options options = vc_offsets_defaults();
    options.control = r->input->control;
    vc_status status = vc_offsets_new(&offsets, r->space, &options, r->error);
    if (!status) status = vc_offsets_add(offsets, "2", r->error);
    if (!status) status = vc_offsets_add(offsets, "-0.5", r->error);
    if (!status) status = vc_offsets_write(offsets, r->output, &r->write, r->error);
    vc_offsets_free(offsets);
    return status;
}

static vc_status write_axis(run *r) {
    vc_axis *axis = NULL;
    vc_axis_options options = vc_axis_defaults();
    options.control = r->input->control;
    options.prune = 0.1;
    vc_status status = vc_axis_build(&axis, r->space, &options, r->error);
    if (!status) status = vc_axis_write(axis, r->output, &r->write, r->error);
    vc_axis_free(axis);
    return status;
}

static vc_status make_planner(vc_planner **planner, vc_trip_options *how, run *r) {
    vc_planner_options options = vc_planner_defaults();
    options.build = &r->build;
    *how = vc_trip_defaults();
    how->control = r->input->control;
    how->write = &r->write;
    return vc_planner_build(planner, r->space, &options, r->error);
}

static vc_status write_plan(run *r) {
    const vc_trip trip = {.start = {-10, -10}, .goal = {25, 25}};
    vc_planner *planner = NULL;
    vc_plan *plan = NULL;
    vc_trip_options how;
    vc_status status = make_planner(&planner, &how, r);
    if (!status) status = vc_planner_plan(&plan, planner, &trip, &how, r->error);
    if (!status) status = vc_plan_write(plan, r->output, &r->write, r->error);
    if (!status && !strcmp(r->write.format, "json")) status = certify_output(r, NULL);
    vc_plan_free(plan);
    vc_planner_free(planner);
    return status;
}

static vc_status write_passages(run *r) {
    vc_planner *planner = NULL;
    vc_trip_options how;
    vc_status status = make_planner(&planner, &how, r);
    how.prove = true;
    if (!status)
        status = vc_passages_write(planner, r->input->queries, "0.25", r->output, &how, r->error);
    vc_planner_free(planner);
    return status;
}

static vc_status make_distance(vc_distance **distance, const char *name, vc_error *error) {
    const vc_part ring = {.corner_count = 5, .xy = (double[]){-1, -1, 2, -1, 2, 1, 0, 2, -1, 1}};
    if (!name) return VC_OK;
    bool is_convex = !strcmp(name, "convex");
    if (!is_convex && strcmp(name, "offset") != 0)
        return vc_distance_parse(distance, name, NULL, error);
    return vc_distance_from_ring(distance, is_convex ? VC_DISTANCE_CONVEX : VC_DISTANCE_OFFSET,
                                 &ring, error);
}

vc_status vc_test_perform(vc_output **result, const job *what, const job_input *input,
                          vc_error *error) {
    static vc_status (*const writers[])(run * r) = {
        [SCENE] = write_scene,     [DIAGRAM] = write_diagram, [VERDICT] = write_verdict,
        [NEAREST] = write_nearest, [REGIONS] = write_regions, [OFFSETS] = write_offsets,
        [AXIS] = write_axis,       [PLAN] = write_plan,       [PASSAGES] = write_passages};
    run r = {.input = input,
             .build = vc_build_defaults(),
             .write = vc_output_defaults(),
             .error = error};
    vc_input_options read = vc_input_defaults();
    read.control = r.build.control = r.write.control = input->control;
    vc_distance *distance = NULL;
    vc_status status = make_distance(&distance, what->distance, error);
    r.build.distance = distance;
    r.build.algorithm = what->algorithm;
    r.build.compact = what->form & COMPACT;
    r.build.farthest = what->form & FARTHEST;
    r.write.format = what->format;
    if (!status) status = vc_scene_read(&r.scene, input->scene, &read, error);
    r.write.scene = r.scene;
    if (!status) status = vc_output_to_memory(&r.output, NULL, error);
    if (!status && what->made >= NEAREST)
        status = vc_space_build(&r.space, r.scene, &r.build, error);
    if (!status) status = writers[what->made](&r);
    if (!status) status = vc_output_finish(r.output, error);
    if (status) vc_output_free(r.output);
    *result = status ? NULL : r.output;
    vc_space_free(r.space);
    vc_scene_free(r.scene);
    vc_distance_free(distance);
    return status;
}
