/* Blocks are known by their addresses, since the library also frees some that the C library made.
 */
#include "tests/jobs/ledger.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include <gmp.h>

#include <flint/flint.h>

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void real_free(void *block) __asm__("__real_free");
void *own_malloc(size_t size) __asm__("__wrap_malloc");
void *own_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *own_realloc(void *block, size_t size) __asm__("__wrap_realloc");
char *own_strdup(const char *text) __asm__("__wrap_strdup");
void any_free(void *block) __asm__("__wrap_free");

enum { SLOT_BITS = 19, SLOTS = 1 << SLOT_BITS };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static uintptr_t slots[SLOTS]; /* linear probing; 0 is empty */
static bool is_open;
static size_t failing_request;
static ledger counts;

static size_t home_of(uintptr_t block) {
    return (size_t)(block * UINT64_C(0x9e3779b97f4a7c15) >> (64 - SLOT_BITS));
}

static size_t slot_of(uintptr_t block) {
    size_t slot = home_of(block);
    while (slots[slot] && slots[slot] != block) slot = (slot + 1) % SLOTS;
    return slot;
}

static void *enter(void *block) {
    if (!is_open || !block) return block;
    (void)pthread_mutex_lock(&lock);
    slots[slot_of((uintptr_t)block)] = (uintptr_t)block;
    counts.unreleased++;
    (void)pthread_mutex_unlock(&lock);
    return block;
}

/* The entries after it are placed again, so that none is cut off from its home. */
static void strike(const void *block) {
    if (!is_open || !block) return;
    (void)pthread_mutex_lock(&lock);
    size_t slot = slot_of((uintptr_t)block);
    counts.unreleased -= slots[slot] != 0;
    for (bool is_first = true; slots[slot]; slot = (slot + 1) % SLOTS, is_first = false) {
        uintptr_t entry = slots[slot];
        slots[slot] = 0;
        if (!is_first) slots[slot_of(entry)] = entry;
    }
    (void)pthread_mutex_unlock(&lock);
}

static bool fails(void) {
    if (!is_open) return false;
    (void)pthread_mutex_lock(&lock);
    bool is_the_one = ++counts.requests == failing_request;
    (void)pthread_mutex_unlock(&lock);
    return is_the_one;
}

static void *sure_malloc(size_t size) {
    return enter(real_malloc(size));
}

static void *sure_calloc(size_t count, size_t size) {
    return enter(real_calloc(count, size));
}

static void *sure_realloc(void *block, size_t size) {
    strike(block);
    return enter(real_realloc(block, size));
}

void *own_malloc(size_t size) {
    return fails() ? NULL : sure_malloc(size);
}

void *own_calloc(size_t count, size_t size) {
    return fails() ? NULL : sure_calloc(count, size);
}

void *own_realloc(void *block, size_t size) {
    return fails() ? NULL : sure_realloc(block, size);
}

char *own_strdup(const char *text) {
    char *copy = own_malloc(strlen(text) + 1);
    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

void any_free(void *block) {
    strike(block);
    real_free(block);
}

static void *resize_limbs(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return sure_realloc(block, size);
}

static void free_limbs(void *block, size_t size) {
    (void)size;
    any_free(block);
}

void vc_ledger_open(size_t failing) {
    flint_cleanup();
    mp_set_memory_functions(sure_malloc, resize_limbs, free_limbs);
    __flint_set_memory_functions(sure_malloc, sure_calloc, sure_realloc, any_free);
    if (counts.unreleased) memset(slots, 0, sizeof slots);
    counts = (ledger){0};
    failing_request = failing;
    is_open = true;
}

ledger vc_ledger_close(void) {
    flint_cleanup();
    is_open = false;
    return counts;
}
