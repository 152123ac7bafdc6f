/* A claim is JSON text: a diagram file or a plan file with further keys, which the readers ignore.
 * Each of these starts with "test_" and holds a string. docs/mutation.md lists them. */
#ifndef TESTS_MUTANTS_CLAIM_H
#define TESTS_MUTANTS_CLAIM_H

#include <stdio.h>

enum { VERDICT_SIZE = 400 };

/* A new string: the value of the key test_NAME. NULL if there is none. */
char *claim_field(const char *claim, const char *name);

/* "proved"; the condition and the flaw of an objection; or "error: " and a cause. */
void claim_judge(char verdict[VERDICT_SIZE], const char *claim);

/* Writes the true diagram of the claim's scene, or nothing if there is none. */
void claim_build(FILE *stream, const char *claim);

#endif
