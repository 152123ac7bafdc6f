/* Arrays that the threads fill at places which the claim's own indices name. A forged claim can
 * name one slot twice, so such a slot is read and written atomically. Which writer wins never
 * decides anything: rivals are noticed in any order, and then looked for by one thread. */
#ifndef VC_CERTIFY_SLOTS_H
#define VC_CERTIFY_SLOTS_H

#include "certify/share.h"

#define VC_PEEK(slot) __atomic_load_n(&(slot), __ATOMIC_RELAXED)
#define VC_PUT(slot, value) __atomic_store_n(&(slot), value, __ATOMIC_RELAXED)

/* For flags in no order. It writes only once, so that the threads seldom fight over a cache line.
 */
static inline void vc_set_flag(bool *flag) {
    if (!VC_PEEK(*flag)) VC_PUT(*flag, true);
}

/* True for the first to ask. Any other sets has_rivals. */
static inline bool vc_take_slot(bool *is_taken, bool *has_rivals) {
    if (!__atomic_exchange_n(is_taken, true, __ATOMIC_RELAXED)) return true;
    VC_PUT(*has_rivals, true);
    return false;
}

/* A new array that is all VC_NONE. Free it whatever the outcome. */
vc_outcome vc_new_slots(const vc_trial *trial, uint32_t **slots, uint32_t count);

/* The slot that an item names, or VC_NONE. */
typedef uint32_t vc_slot_of(const void *context, uint32_t item);

/* Sets rival to the first item that names the slot of an earlier one. There must be such an item.
 */
vc_outcome vc_find_rival(const vc_trial *trial, uint32_t *rival, uint32_t item_count,
                         uint32_t slot_count, vc_slot_of *slot_of, const void *context);

#endif
