/* Ties under a whole power, proved in the number field of a ball's centre. Each answer is true only
 * for a tie, and for every tie once the ball has been solved with enough bits. Points and
 * coordinates are from the pivot. */
#ifndef VC_LP_FIELD_H
#define VC_LP_FIELD_H

#include "kernel/geometry/lp/ball.h"

bool vc_lp_ball_has_on_rim(const vc_lp_ball *ball, const fmpz point[2], slong bits);
bool vc_lp_ball_is_level_with(const vc_lp_ball *ball, const fmpz point[2], size_t axis, slong bits);
/* Whether its greatest x is the point's, given that they differ by less than 1. */
bool vc_lp_ball_reaches(const vc_lp_ball *ball, const fmpz point[2], slong bits);
bool vc_lp_balls_reach_alike(const vc_lp_ball *a, const vc_lp_ball *b, slong bits);

#endif
