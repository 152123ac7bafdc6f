/* Points as machine words. Most ties are between points that some factor turns into
 * integers of at most 61 bits: lattices, doubles of like size, and decimals of up to 18 digits. */
#ifndef VC_NUMBER_WORDS_H
#define VC_NUMBER_WORDS_H

#include "kernel/number/frame.h"

__extension__ typedef __int128 vc_int128;

enum { VC_WORD_POINTS = 4 };

/* The vectors from one point to up to three others, times one positive factor. Each component is
 * at most 2^61 in size. */
typedef struct {
    int64_t x[VC_WORD_POINTS - 1], y[VC_WORD_POINTS - 1];
} vc_words;

/* From the last of count points to the others, where point i is (xy[2i], xy[2i + 1]) exactly.
 * False if they do not fit. */
bool vc_words_of_doubles(vc_words *words, const double *xy, const uint32_t *points, int count);
/* The same for the points of any frame. */
bool vc_words_of_frame(vc_words *words, const vc_frame *frame, const uint32_t *points, int count);

VC_INLINE vc_int128 vc_words_cross(const vc_words *words, int i, int j) {
    return (vc_int128)words->x[i] * words->y[j] - (vc_int128)words->y[i] * words->x[j];
}

#endif
