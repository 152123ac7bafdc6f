/* Differences that no precision shows under a large power, where a ball is its square but for
 * 2^-P or so. Each function needs solved balls. It encloses its value with relative accuracy if the
 * large terms cancel by name, and otherwise perhaps not at all. Points are from the pivot. */
#ifndef VC_LP_WALLS_H
#define VC_LP_WALLS_H

#include "kernel/geometry/lp/ball.h"

/* Positive if the point is inside the ball. */
void vc_lp_wall_depth(arb_t value, const vc_lp_ball *ball, const fmpz point[2], slong bits);
/* A coordinate of the centre less the point's. */
void vc_lp_wall_offset(arb_t value, const vc_lp_ball *ball, const fmpz point[2], size_t axis,
                       slong bits);
/* The greatest x less the point's x, and less the other ball's greatest unless that is NULL. The
 * point is then that ball's pivot. */
void vc_lp_wall_lead(arb_t value, const vc_lp_ball *ball, const fmpz point[2],
                     const vc_lp_ball *other, slong bits);

#endif
