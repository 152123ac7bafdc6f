/* Counts the allocations of the library, and of GMP and FLINT, and can make one of the library's
 * own fail. The linker's --wrap brings the library's calls here. */
#ifndef VC_TESTS_JOBS_LEDGER_H
#define VC_TESTS_JOBS_LEDGER_H

#include <stddef.h>

typedef struct {
    size_t requests; /* of the library's own */
    long unreleased; /* blocks of any of the three */
} ledger;

/* Request number failing, from 1, gets no memory; 0 fails none. */
void vc_ledger_open(size_t failing);
ledger vc_ledger_close(void);

#endif
