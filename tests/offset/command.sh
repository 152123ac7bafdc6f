#!/bin/sh
# vorocert offset and vorocert axis, as a user meets them.
# shellcheck source=tests/cli/harness.sh
. "$SOURCE/tests/cli/harness.sh"

box='POLYGON ((0 0, 10 0, 10 4, 0 4, 0 0))'

a_pocket_is_written_in_every_format() {
    echo "$box" >box.wkt
    exits 0 vorocert offset box.wkt --by 1,-3,-0.5 --step 0.7 -o p.wkt -o p.geojson -o p.dxf -o p.svg
    grep -q 'nothing is left at the distance -3' "$err"
    [ "$(sed -n 's/.*"distance":\([-0-9.]*\).*/\1/p' p.geojson | xargs)" = '1 -3 -0.5 -1.2 -1.9' ]
    [ "$(sed -n 3p p.wkt)" = 'POLYGON ((0.5 0.5, 9.5 0.5, 9.5 3.5, 0.5 3.5, 0.5 0.5))' ]
    [ "$(grep -c CIRCULARSTRING p.wkt)" -eq 1 ]
    grep -q '^offset_-1_9' p.dxf
    [ "$(grep -c '^0\.41421356' p.dxf)" -eq 4 ]
    grep -q '<title>offset_-1.2</title>' p.svg
}

circles_stay_whole() {
    exits 0 vorocert offset three.wkt --by 0.5
    [ "$(grep -o 'CIRCULARSTRING ([^)]*)' "$out" | head -n 1)" = \
        'CIRCULARSTRING (0.5 0, -0.5 0, 0.5 0)' ]
}

a_sliver_is_not_lost() {
    echo 'POLYGON ((0 0, 10 0, 10 2.00000000000001, 0 2.00000000000001, 0 0))' >slot.wkt
    exits 0 vorocert offset slot.wkt --by=-1,-1.000000000000005
    [ "$(cut -d ' ' -f 1 "$out" | xargs)" = 'POLYGON GEOMETRYCOLLECTION' ]
}

an_axis_has_its_radii() {
    echo "$box" >box.wkt
    exits 0 vorocert axis box.wkt --prune 1 -o a.wkt -o a.geojson -o a.dxf -o a.svg
    grep -q '^1 branch; the largest inscribed circle has radius 2, at [28],2$' "$out"
    grep -Eqx 'LINESTRING Z \((2 2 2, 8|8 2 2, 2) 2 2\)' a.wkt
    grep -q '"radii":\[2,2\]' a.geojson
    grep -q '^largest_circle' a.dxf
    exits 0 vorocert axis three.wkt
    grep -q 'the axis is empty' "$err"
}

bad_distances_are_refused() {
    refuses '--by or --step' offset three.wkt -o p.wkt
    refuses 'a distance cannot be read' offset three.wkt --by 1,,2 -o p.wkt
    refuses 'must not be 0' offset three.wkt --step 0 -o p.wkt
    refuses 'raise the tolerance' offset three.wkt --by 1 --tolerance 1e-20 -o p.geojson
    refuses 'prune' axis three.wkt --prune -1 -o p.wkt
    # shellcheck disable=SC2119 # no file is expected
    holds_only
}

run_cases a_pocket_is_written_in_every_format circles_stay_whole a_sliver_is_not_lost \
    an_axis_has_its_radii bad_distances_are_refused
