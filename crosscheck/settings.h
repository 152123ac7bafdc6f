/* What is tested for each kind of diagram. A new distance is a new row of vc_settings. */
#ifndef VC_CROSSCHECK_SETTINGS_H
#define VC_CROSSCHECK_SETTINGS_H

#include "crosscheck/families.h"
#include "crosscheck/gauge.h"
#include "crosscheck/motion.h"

/* The groups of checks. The algorithms come first, under their own numbers, and the queries last.
 */
typedef enum {
    VC_TEST_FILE = VC_ALGORITHM_ALL,
    VC_TEST_SYMMETRY,
    VC_TEST_BRANCHES,
    VC_TEST_EXPANSION,
    VC_TEST_NEAREST,
    VC_TEST_REGIONS,
    VC_TEST_PLANS,
    VC_TEST_OFFSETS,
    VC_TEST_BALL,
    VC_TEST_COUNT
} vc_test;

enum {
    VC_DIAGRAM_TESTS = (1 << VC_TEST_NEAREST) - 1,
    VC_QUERY_TESTS = (1 << VC_TEST_COUNT) - 1 - VC_DIAGRAM_TESTS
};

typedef struct {
    vc_distance_type type;
    bool compact, farthest;
    vc_family family; /* the scenes to draw, unless the user names others */
    unsigned tests;   /* bit t for each vc_test t that applies */
    void (*adapt)(void *context, vc_drawing *drawing); /* as in vc_judge; it needs no context */
    void (*choose_motion)(vc_motion *motion, vc_dice *dice); /* one that the diagram follows */
    vc_gauge *gauge;      /* takes the place of the exact ruler, among points; may be NULL */
    vc_ranking *precedes; /* NULL if a tie goes to the lowest site */
    /* NULL in the table. A copy of a row may name one of its type; otherwise each case gets a
     * polygon of its own, if the type has one. */
    const vc_distance *distance;
} vc_setting;

/* The first is the full Euclidean diagram. */
extern const vc_setting vc_settings[];
/* NULL if there is no such row. */
const vc_setting *vc_setting_find(vc_distance_type type, bool compact, bool farthest);

/* An algorithm's number serves too. */
const char *vc_test_name(unsigned test);

static inline bool vc_setting_has(const vc_setting *setting, unsigned test) {
    return setting->tests >> test & 1;
}

/* The options for the first algorithm that is tested, or for the default one if none is. */
vc_build_options vc_setting_options(const vc_setting *setting, const vc_distance *distance);

#endif
