/* Three counterclockwise sites and perhaps a fourth, in whole coordinates with the first as the
 * origin, and the centre of the ball through the three. */
#ifndef VC_CERTIFY_LP_GROUP_H
#define VC_CERTIFY_LP_GROUP_H

#include "certify/lp/power.h"

typedef struct {
    const vc_lp_exponent *power;
    fmpz xy[4][2];
    slong size; /* every coordinate is below 2^size */
    /* A point (x, y) here is (origin + (x, y)) / denominator in the frame. */
    fmpz origin[2], denominator;
    bool is_isolated; /* centre holds the true one; otherwise it is a guess */
    arb_struct centre[2];
} vc_lp_group;

/* fourth may be VC_NONE. */
void vc_lp_group_init(vc_lp_group *group, const vc_lp_exponent *power, const vc_trial *trial,
                      vc_trio trio, uint32_t fourth);
void vc_lp_group_clear(vc_lp_group *group);
/* Takes the written centre of a vertex as the guess. */
void vc_lp_group_guess(vc_lp_group *group, const vc_trial *trial, uint32_t vertex);

/* |t|^P. t must not be the result. */
void vc_lp_level_of(arb_t level, const vc_lp_exponent *power, const arb_t t, slong bits);
/* One axis's share in a site's sum of powers less the first site's, and its derivative over P. */
void vc_lp_change(arb_t change, arb_t bend, const vc_lp_exponent *power, const arb_t t,
                  const fmpz_t site, slong bits);

/* Whether whole numbers show that so many sites are equally far from the nearest point with whole
 * or half coordinates. The point is then moved there. */
bool vc_lp_snap(arb_ptr point, const vc_lp_group *group, size_t sites);
/* Whether the centre could be enclosed at this precision. */
bool vc_lp_isolate(vc_lp_group *group, slong bits);

/* These two need the enclosure. Under an exact power: true only if the fourth site is on the ball,
 * and then with enough bits. */
bool vc_lp_is_on_ball(const vc_lp_group *group, slong bits);
/* As vc_lp_side, for a centre that a large power puts very near a half-whole point. */
int vc_lp_side_near_lattice(const vc_lp_group *group, slong bits);

/* 1 if the fourth site is outside the ball, 0 if on it, -1 if inside, or VC_UNSURE. */
int vc_lp_side(vc_lp_group *group, vc_work *work);

#endif
