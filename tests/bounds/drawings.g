# The shortcuts of the drawings' readers.

#claim Each step of direction's series keeps the error below 4 u
#model relative 1b-1075
#in formats/drawing/sector.c
#| double x = (degrees.mid - 90 * quarters) * RADIANS_PER_DEGREE, square = `x * x`;
#| *way = (vc_pair){1, 1};
#| for (int i = 0; i < 8; i++)
#|     *way = (vc_pair){`next: 1 - square * steps[i][0] * way->x`,
#|                      1 - square * steps[i][1] * way->y};
#| way->y *= x;
{ |x| <= 0.8 /\ STEPS_I_0 in [0, 0.5] /\ |steps_i_0 -/ STEPS_I_0| <= 1b-53 /\
  WAY_X in [0, 1] /\ |way_x - WAY_X| <= 4b-53
  -> NEXT in [0, 1] /\ |next - NEXT| <= 4b-53 }
#weaken 4b-53 => 3b-53

#claim With the angle's rounding and the rest of the series, that is less than its bound
# The sine has one more product. The first term that is cut off is below 0.8^18 / 18! < 3e-18.
#in formats/drawing/sector.c
#| double x = `@rest(degrees.mid - 90 * quarters) * RADIANS_PER_DEGREE`, square = x * x;
#in formats/drawing/sector.c
#| return `bound: 8 * VC_ROUNDOFF` + degrees.rad * RADIANS_PER_DEGREE;
{ |rest| <= 45.01 /\ pi in [3.14159265358979323846, 3.14159265358979323847]
  -> |x| <= 0.8 /\ bound - |x - rest * (pi / 180)| - 4.01 * u - 3e-18 >= 0 }
#weaken 8 * VC => 4 * VC

#claim short_bulge
# Signs do not matter.
#in formats/drawing/stroke.c fabs=same
#| double sum = `sqrt(cosine * cosine + sine * sine) + fabs(cosine)`;
#| double near = cosine < 0 ? `major: sum / sine` : `minor: sine / sum`;
#| *bulge = (vc_bounded){near, `rad: 8 * VC_ROUNDOFF * fabs(near)`};
{ COSINE in [1, 1b122] /\ SINE in [1, 1b122] /\ near in [1, 1] /\
  |cosine -/ COSINE| <= 1b-53 /\ |sine -/ SINE| <= 1b-53
  -> |major -/ MAJOR| <= 7b-53 /\ |minor -/ MINOR| <= 7b-53 /\ rad - 7.01 * u >= 0 }
#weaken 7b-53 => 5b-53

#claim make_corner never takes parallel segments for a corner
# A drawing's coordinates are below 2^334, and a chord is rounded to nearest. So an underflow in a
# chord costs a product less than 2^-739. For parallel chords, the true products are equal.
#model relative 1b-738
#in formats/drawing/contact.c fabs=same
#| double left = `a->chord.x * b->chord.y`, right = `a->chord.y * b->chord.x`;
#| return !a->is_arc && !b->is_arc && fabs(left - right) > `bound: 0x1p-48 * fabs(left) + 0x1p-700`;
#sizes 0 1b672 LEFT
{ RIGHT - LEFT in [0, 0] /\
  |a_chord_x -/ A_CHORD_X| <= 1b-53 /\ |a_chord_y -/ A_CHORD_Y| <= 1b-53 /\
  |b_chord_x -/ B_CHORD_X| <= 1b-53 /\ |b_chord_y -/ B_CHORD_Y| <= 1b-53
  -> bound - |left - LEFT| - |right - RIGHT| >= 0 }
#weaken 0x1p-48 => 0x1p-51
