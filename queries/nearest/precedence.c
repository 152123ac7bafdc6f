/* The tie rules of the two metrics under which points can be equally far from a whole area. */
#include "queries/nearest/precedence.h"

#include "kernel/model/sort.h"

/* The point's product with the query, or with itself if that is NULL. */
static void set_product(fmpq_t product, const vc_values *xy, size_t point, const vc_value *query) {
    fmpq *factors = _fmpq_vec_init(2);
    fmpq_zero(product);
    for (size_t axis = 0; axis < 2; axis++) {
        vc_values_get(factors, xy, 2 * point + axis);
        if (!query)
            fmpq_set(factors + 1, factors);
        else if (fmpz_is_zero(fmpq_denref(&query[axis].exact)))
            vc_fmpq_set_double(factors + 1, query[axis].near);
        else
            fmpq_set(factors + 1, &query[axis].exact);
        fmpq_addmul(product, factors, factors + 1);
    }
    _fmpq_vec_clear(factors, 2);
}

/* The outermost gains most beside the query or beyond it. Of two with one radius, the one at the
 * smaller angle is nearer. */
static int under_moscow(const vc_values *xy, const vc_value query[2], uint32_t a, uint32_t b) {
    fmpq *products = _fmpq_vec_init(2);
    int order = 0;
    for (int by_angle = 0; by_angle < 2 && !order; by_angle++) {
        set_product(products, xy, a, by_angle ? query : NULL);
        set_product(products + 1, xy, b, by_angle ? query : NULL);
        order = fmpq_cmp(products, products + 1);
    }
    _fmpq_vec_clear(products, 2);
    return (order > 0) - (order < 0);
}

int vc_precedence(const vc_graph *graph, const vc_value query[2], uint32_t a, uint32_t b) {
    const vc_values *xy = &graph->features.xy;
    if (graph->metric.kind == VC_METRIC_MOSCOW) return under_moscow(xy, query, a, b);
    if (graph->metric.kind != VC_METRIC_COMPOSED) return 0;
    int order = vc_points_compare(xy, a, xy, b);
    return (order < 0) - (order > 0);
}
