# Values of a frame, and their differences. In the last three claims variables stand for
# magnitudes, and a rounding is within u of its result.

#claim A low part is within VC_FRAME_ERROR
# With numerator and denominator in a word each, the scaling is exact.
#in kernel/number/frame.c
#| return ldexp(`low: (double)(slong)rest / (double)den`, -shift);
{ rest in [1, 1] /\ den in [1, 1] -> VC_FRAME_ERROR * low - |low - LOW| >= 0 }
#weaken VC_FRAME_ERROR => 0.7 * VC_FRAME_ERROR

#claim A value as one double
#in kernel/number/frame.h fabs=same
#| return (vc_bounded){frame->high[i], frame->low ? `rad: fabs(frame->low[i]) + VC_UNDERFLOW` : 0};
#sizes 0 1b1024 frame_low_i
{ (1 + 9 * u) * rad - (frame_low_i + VC_FRAME_ERROR * frame_low_i + VC_UNDERFLOW) >= 0 }
#weaken 9 * u => 4 * u

#claim The difference of two values
#model relative 1b-1075
#in kernel/number/frame.h fabs=same frame_low_i=first frame_low_j=second
#| double high = frame->high[i] - frame->high[j];
#| if (!frame->low) return (vc_bounded){high, VC_ROUNDOFF * fabs(high)};
#| double mid = high + (frame->low[i] - frame->low[j]);
#| double lows = `2 * VC_FRAME_ERROR * (fabs(frame->low[i]) + fabs(frame->low[j]))`;
#| return (vc_bounded){mid,
#|        `rad: VC_ROUNDOFF * (fabs(high) + fabs(mid)) + (lows + 2 * VC_UNDERFLOW)`};
#sizes 0 1b1026 high mid first second
stored = (VC_FRAME_ERROR * first + VC_UNDERFLOW) + (VC_FRAME_ERROR * second + VC_UNDERFLOW);
{ (1 + 9 * u) * rad - (u * high + u * (first + second) + u * mid + stored) >= 0 }
#weaken 2 * VC_FRAME_ERROR => VC_FRAME_ERROR

#claim A value less an anchor
#model relative 1b-1075
#in kernel/geometry/arcs/cycle.c fabs=same
#| double mid = high + low, stored = `VC_FRAME_ERROR * fabs(low) + VC_UNDERFLOW`;
#| return (vc_bounded){mid, `rad: VC_ROUNDOFF * (fabs(high) + fabs(mid)) + stored`};
#sizes 0 1b1026 high mid low
{ (1 + 9 * u) * rad - (u * high + u * mid + VC_FRAME_ERROR * low + VC_UNDERFLOW) >= 0 }
#weaken + fabs(mid) => + 0
