/* The ball through three points with even coordinates, to any precision, and what its symmetries
 * tell exactly. A centre that two mirrors or a rotation fix then has whole coordinates. */
#ifndef VC_LP_BALL_H
#define VC_LP_BALL_H

#include "kernel/geometry/lp/power.h"

/* The first of the three is the pivot. Every other coordinate here is relative to it. */
typedef struct {
    const vc_lp_power *power;
    const fmpz *pivot;
    /* x and y of points on the rim: the three, and then the image of one of them in each mirror
     * that swaps the other two. */
    fmpz rim[6][2];
    int rim_count;
    bool is_mirrored[3]; /* the two others than point k are */
    bool is_whole;       /* the centre is whole, exactly */
    fmpz whole[2];
    bool has_start;
    arb_struct start[2], centre[2];
} vc_lp_ball;

/* points is x and y of three points that are not collinear, and is borrowed. */
void vc_lp_ball_init(vc_lp_ball *ball, const vc_lp_power *power, const fmpz *points);
void vc_lp_ball_clear(vc_lp_ball *ball);

/* Encloses the centre; false if that takes more bits. It is quick after a call with half as many.
 */
bool vc_lp_ball_solve(vc_lp_ball *ball, slong bits);

/* These two need the centre. They are exact where a known point of the rim makes them so. */
void vc_lp_ball_radius(arb_t radius, const vc_lp_ball *ball, slong bits);
/* The greatest x of the ball. */
void vc_lp_ball_reach(arb_t reach, const vc_lp_ball *ball, slong bits);

/* The greatest x is also so many radii, from 0 to 2, and a rest. Where the radius is huge, the rest
 * need not be. */
int vc_lp_ball_radii(const vc_lp_ball *ball);
void vc_lp_ball_rest(arb_t rest, const vc_lp_ball *ball, slong bits);

/* These three may miss a tie, but see more once the centre is whole. */
bool vc_lp_ball_is_seen_on_rim(const vc_lp_ball *ball, const fmpz point[2]);
bool vc_lp_balls_are_seen_to_reach_alike(const vc_lp_ball *a, const vc_lp_ball *b);
/* Whether those radii of the two are equal in sum, because their triangles are similar. */
bool vc_lp_balls_are_seen_to_cancel(const vc_lp_ball *a, const vc_lp_ball *b);

/* ---- Between the files of the ball ---- */

void vc_lp_ball_find_mirrors(vc_lp_ball *ball);
/* Makes the ball whole if it has the centre that is nearest to these two numbers. */
void vc_lp_ball_try_whole(vc_lp_ball *ball, arb_srcptr near);

#endif
