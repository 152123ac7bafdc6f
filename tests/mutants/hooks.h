/* What checks.py wraps around each check in its copy of the certifier. With no mutant switched on,
 * each gives back its value. */
#ifndef TESTS_MUTANTS_HOOKS_H
#define TESTS_MUTANTS_HOOKS_H

#include <stdbool.h>
#include <stdint.h>

#include "certify/certify.h"

bool mutant_guard(uint32_t number, bool passing, bool value);
double mutant_tie(uint32_t number, int step, double value);
int mutant_answer(uint32_t number, int forced, int answer);
int mutant_level(uint32_t number, int sign);
void mutant_enter(uint32_t number);
vc_outcome mutant_leave(uint32_t number, vc_outcome outcome);

#define MUTANT_GUARD(number, passing, condition) mutant_guard(number, passing, condition)
#define MUTANT_TIE(number, step, value) mutant_tie(number, step, (double)(value))
#define MUTANT_ANSWER(number, forced, answer) mutant_answer(number, forced, answer)
#define MUTANT_LEVEL(number, unused, test, value) mutant_level(number, vc_sign_of(value))
#define MUTANT_CALL(number, unused, call) (mutant_enter(number), mutant_leave(number, call))

#endif
