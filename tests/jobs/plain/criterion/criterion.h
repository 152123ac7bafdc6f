/* Criterion's sandbox cannot start under ThreadSanitizer. This stands in for the little of it that
 * the tests of threads use: they run in one process, before main, and the first failure ends it. */
#ifndef VC_TESTS_JOBS_PLAIN_CRITERION_H
#define VC_TESTS_JOBS_PLAIN_CRITERION_H

#include <stdio.h>
#include <stdlib.h>

#define Test(suite, name) \
    static void suite##_##name(void); \
    __attribute__((constructor)) static void run_##suite##_##name(void) { \
        suite##_##name(); \
        (void)puts("ok - " #name); \
    } \
    static void suite##_##name(void)

#define cr_assert(condition, ...) \
    ((condition) ? (void)0 \
                 : ((void)fprintf(stderr, "%s:%d: not %s\n", __FILE__, __LINE__, #condition), \
                    exit(EXIT_FAILURE)))
#define cr_assert_eq(a, b, ...) cr_assert((a) == (b), 0)
#define cr_expect cr_assert
#define cr_expect_eq cr_assert_eq
#define cr_expect_str_eq(a, b, ...) cr_assert(strcmp(a, b) == 0, 0)

__attribute__((weak)) int main(void) {
    return EXIT_SUCCESS;
}

#endif
