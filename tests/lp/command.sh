#!/bin/sh
# The Lp distances, and the sweep's events, as a user meets them.
# shellcheck source=tests/cli/harness.sh
. "$SOURCE/tests/cli/harness.sh"

a_diagram_is_proved_and_drawn() {
    exits 0 vorocert build three.wkt --distance lp:4/3 --algorithm all --circles -o d.json -o d.svg
    grep -q '"power": "4/3"' d.json
    exits 0 vorocert certify d.json --scene three.wkt
    exits 1 vorocert certify d.json --distance lp:3
}

# The ball through these points has a radius of about (4/3)^1000000.
vertices_are_written_as_far_as_a_file_goes() {
    printf 'POINT (0 0)\nPOINT (3 4)\nPOINT (0 8)\n' >flat.wkt
    exits 0 vorocert build flat.wkt --distance lp:1.000001 -o d.json -o d.svg
    grep -q '"radius": [0-9.]*e+12493[89]' d.json
    exits 0 vorocert certify d.json
    exits 0 vorocert cells flat.wkt --distance lp:1.000001 -o c.geojson
    refuses 'too large to draw' build flat.wkt --distance lp:1.000001 --circles -o c.svg
    refuses 'too far away to be written' build flat.wkt --distance lp:1.000000001
    exits 0 vorocert build three.wkt --distance lp:1.000000000000000000000000000001
}

# Each query is equally far from both sites, in an area that the tie rule gives to the second.
nearest_sites_follow_the_tie_rule() {
    printf 'POINT (0 5)\nPOINT (3 4)\n' >ring.wkt
    echo 'POINT (1 -9)' | exits 0 vorocert nearest ring.wkt - --distance moscow
    grep -q '^0,1,' "$out"
    printf 'POINT (-2 2)\nPOINT (-4 0)\n' >slant.wkt
    echo 'POINT (-7 9)' | exits 0 vorocert nearest slant.wkt - --distance composed
    grep -q '^0,1,12,' "$out"
}

a_metric_of_ones_own_is_crosschecked() {
    # shellcheck disable=SC2086 # the compiler may come with options
    $CC -shared -fPIC -I"$SOURCE" -I"$SOURCE/include" "$SOURCE/examples/altitude/metric.c" \
        -o altitude.so -lm
    exits 0 vorocert crosscheck --metric altitude.so:altitude_metric --cases 100
    grep -q '^ok: \(100\|9.\) of 100 ' "$out"
    refuses "no table named 'height'" crosscheck --metric altitude.so:height
    refuses 'cannot load' crosscheck --metric three.wkt:altitude_metric
    refuses 'needs LIBRARY:NAME' crosscheck --metric altitude.so
    refuses 'does not apply' crosscheck --metric altitude.so:altitude_metric --compact
}

# 1^3 + 12^3 = 9^3 + 10^3 = 1729
nearest_sites_tie_exactly() {
    printf 'POINT (1 12)\nPOINT (-9 10)\nPOINT (12 1.0000000000000000000000001)\n' >taxi.wkt
    echo 'POINT (0 0)' | exits 0 vorocert nearest taxi.wkt - --distance lp:3 --all-ties
    printf '%s\n' query,site,distance,x,y 0,0,12.002314368427685,1,12 \
        0,1,12.002314368427685,-9,10 | cmp - "$out"
}

# 1^(3/2) + 144^(3/2) = 81^(3/2) + 100^(3/2), which no symmetry explains.
an_unexplained_tie_is_undecided() {
    printf 'POINT (1 144)\nPOINT (81 100)\n' >taxi.wkt
    echo 'POINT (0 0)' | exits 3 vorocert nearest taxi.wkt - --distance lp:1.5 -o a.csv
    grep -q 'undecided: sites [01], [01] ' "$err"
    holds_only taxi.wkt
}

four_kinds_of_event_are_counted() {
    printf 'POINT (0 0)\nPOINT (1 9)\nLINESTRING (2 -6, 3 -1)\n' |
        exits 0 vorocert build - --distance l1 --algorithm sweep --stats s.json
    grep -q '"events": {"site": 4, "spike": 2, "touch": 2, "pass": 1}' s.json
}

run_cases a_diagram_is_proved_and_drawn nearest_sites_tie_exactly an_unexplained_tie_is_undecided \
    four_kinds_of_event_are_counted vertices_are_written_as_far_as_a_file_goes \
    nearest_sites_follow_the_tie_rule a_metric_of_ones_own_is_crosschecked
