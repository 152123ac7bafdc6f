/* Every stored claim gets the verdict that it names, from the real certifier. */
#include <criterion/criterion.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "tests/mutants/claim.h"

static bool gets_its_verdict(const char *path) {
    char *claim = NULL, verdict[VERDICT_SIZE] = "unreadable";
    size_t size = 0;
    FILE *file = fopen(path, "r");
    bool is_read = file && getdelim(&claim, &size, '\0', file) > 0;
    if (file) (void)fclose(file);
    char *expected = is_read ? claim_field(claim, "verdict") : NULL;
    if (expected) claim_judge(verdict, claim);
    bool agrees = expected && strcmp(verdict, expected) == 0;
    if (!agrees) (void)fprintf(stderr, "%s: %s\n", path, verdict);
    free(expected);
    free(claim);
    return agrees;
}

Test(forgeries, get_their_objections) {
    glob_t found;
    size_t wrong = glob(SAMPLES "/*/*.json", 0, NULL, &found) != 0;
    for (size_t i = 0; i < found.gl_pathc; i++) wrong += !gets_its_verdict(found.gl_pathv[i]);
    globfree(&found);
    cr_assert(wrong == 0);
}
