// CGAL, with exact predicates: the Delaunay triangulation of points, which it sorts spatially, and
// the Apollonius graph of disks, with its hierarchy for locating them.
#include "bench/bench.h"

#include <vector>

#include <CGAL/Apollonius_graph_filtered_traits_2.h>
#include <CGAL/Apollonius_graph_hierarchy_2.h>
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Simple_cartesian.h>

double vc_bench_cgal(const bench_scene *scene) {
    using kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
    std::vector<kernel::Point_2> points;
    points.reserve(scene->site_count);
    for (size_t i = 0; i < scene->site_count; i++)
        points.emplace_back(scene->xy[2 * i], scene->xy[2 * i + 1]);
    const double start = vc_bench_clock();
    const CGAL::Delaunay_triangulation_2<kernel> triangulation(points.begin(), points.end());
    return triangulation.dimension() == 2 ? vc_bench_clock() - start : 0;
}

double vc_bench_cgal_disks(const bench_scene *scene) {
    using kernel = CGAL::Simple_cartesian<double>;
    using traits = CGAL::Apollonius_graph_filtered_traits_2<kernel>;
    std::vector<traits::Site_2> disks;
    disks.reserve(scene->site_count);
    for (const int32_t *disk = scene->xy; disk < scene->xy + 4 * scene->site_count; disk += 4)
        disks.emplace_back(kernel::Point_2(disk[0], disk[1]), disk[2]);
    const double start = vc_bench_clock();
    const CGAL::Apollonius_graph_hierarchy_2<traits> graph(disks.begin(), disks.end());
    return graph.number_of_vertices() == disks.size() ? vc_bench_clock() - start : 0;
}
