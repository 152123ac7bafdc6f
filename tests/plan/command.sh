#!/bin/sh
# vorocert plan: its verdicts, its files and its tables.
# shellcheck source=tests/cli/harness.sh
. "$SOURCE/tests/cli/harness.sh"

make_door() {
    echo 'POLYGON ((-4 0, 4 0, 4 4.7, 6 4.7, 6 0, 10 0, 10 10,' \
        '6 10, 6 5.3, 4 5.3, 4 10, -4 10, -4 0))' >door.wkt
}

a_route_goes_to_every_format() {
    exits 0 vorocert plan "$SOURCE/examples/warehouse.wkt" --from 2.6,2.6 --to 45.2,3.6 \
        -o plan.json -o plan.svg -o route.wkt -o route.geojson -o route.csv
    grep -q '^certified: the widest route: ' "$out"
    grep -q 'id="barrier-gaps"' plan.svg
    grep -q '^LINESTRING (2.6 2.6, .*, 45.2 3.6)$' route.wkt
    grep -q '^\[45.2, 3.6\]\]' route.geojson
    exits 0 vorocert-check plan.json
    exits 0 vorocert certify --scene "$SOURCE/examples/warehouse.wkt" --radius 1 route.csv
}

no_route_is_status_one() {
    make_door
    exits 1 vorocert plan door.wkt --inside --from -1,2 --to 8,8 --radius 0.3 -o plan.json
    grep -q '^certified: no route: a barrier' "$out"
    exits 0 vorocert certify plan.json
    exits 1 vorocert plan door.wkt --from -1,2 --to 20,20 --format wkt
    [ "$(cat "$out")" = 'LINESTRING EMPTY' ]
}

tables_are_answered() {
    make_door
    printf '%s\n' 'name;to_x;to_y;from_x;from_y;radius' '# a comment' 'a;8;8;2;2;0,3' '' \
        'b;8;8;2;2;' 'c;1;9,5;2;2;0,4' 'd;8;8;20;2;0' >trips.csv
    exits 0 vorocert plan door.wkt --inside --queries trips.csv --radius 0.2 --prove
    printf '%s\n' query,reachable,largest_radius,limit 0,false,0.3,gap 1,true,0.3,gap \
        2,true,0.5,goal 3,false,0,start | cmp - "$out"
    awk 'BEGIN { for (i = 0; i < 9000; i++) print 2, 2, 8, 8, i / 10000 }' >long.txt
    exits 0 vorocert plan door.wkt --inside --queries long.txt
    [ "$(grep -c true "$out") $(tail -n 1 "$out")" = '3000 8999,false,0.3,gap' ]
    printf '%s\n' 'sep=;' 'From X;fromY;to-x;To.Y;Radius' '2;2;8;8;0,3' >sheet.csv
    exits 0 vorocert plan door.wkt --inside --queries sheet.csv
    [ "$(tail -n 1 "$out")" = 0,false,0.3,gap ]
    printf '%s\n' 'from_x,from_y,to_x,to_y,Robot radius (m)' 2,2,8,8,0.3 >units.csv
    refuses "units.csv:1: .*could be the robot's radius" plan door.wkt --queries units.csv
    printf '1,1,2,2\n1,1,x,2\n' >bad.csv
    refuses "bad.csv:2: the goal's x" plan door.wkt --queries bad.csv -o answers.csv
    [ ! -e answers.csv ]
}

a_polygon_is_planned_for() {
    make_door
    echo 'POLYGON ((0 0, 1 0, 1 0.5, 0 0.5, 0 0))' >cart.wkt
    exits 0 vorocert plan door.wkt --inside --robot cart.wkt --from 1,2 --to 7,7 \
        -o plan.json -o plan.svg
    grep -q 'clearance 1.2$' "$out"
    grep -q 'id="grown"' plan.svg
    exits 0 vorocert-check plan.json
    echo 1,2,7,7 >trip.csv
    exits 0 vorocert plan door.wkt --inside --robot cart.wkt --scale 1.2 --queries trip.csv --prove
    printf '%s\n' query,reachable,largest_scale,limit 0,false,1.2,gap | cmp - "$out"
    echo 1,2,7,7,0.1 >trip.csv
    refuses 'trip.csv:1: .*radius' plan door.wkt --robot cart.wkt --queries trip.csv
    refuses 'door.wkt: .*convex hull' plan door.wkt --from 1,1 --to 2,2 --robot door.wkt
    refuses 'takes --scale' plan door.wkt --from 1,1 --to 2,2 --robot cart.wkt --radius 1
    echo 'CIRCULARSTRING (0 0, 1 1, 2 0)' >bow.wkt
    refuses 'site 0 has an arc' plan bow.wkt --from 1,5 --to 2,5 --robot cart.wkt
}

a_compact_diagram_serves() {
    printf '%s\n' 'POLYGON ((0 0, 4 0, 4 1, 0 1, 0 0))' 'LINESTRING (0 2, 0 5)' \
        'LINESTRING (4 3, 4 5)' 'LINESTRING (0 6, 4 6)' >pen.wkt
    exits 0 vorocert plan pen.wkt --compact --from 2,3.5 --to 9,3 -o plan.json -o plan.svg
    grep -q 'id="roadmap"' plan.svg
    exits 0 vorocert-check plan.json
    exits 1 vorocert plan pen.wkt --compact --from 2,3.5 --to 9,3 --radius 1
    exits 0 vorocert plan pen.wkt --compact --from 2,3.5 --to 9,3 --distance linf --scale 0.99
    refuses 'not supported with --inside' plan pen.wkt --compact --inside --from 1,1 --to 2,2
}

a_tight_corridor_takes_arcs() {
    echo 'CURVEPOLYGON (CIRCULARSTRING (4 0, -4 0, 4 0), CIRCULARSTRING (2 0, -2 0, 2 0))' >ring.wkt
    tight=0.99999999999999999999
    exits 0 vorocert plan ring.wkt --inside --from 3,0 --to -3,0 --radius $tight \
        -o route.wkt -o plan.svg
    grep -q ' arcs*, length 9.42478, clearance 1$' "$out"
    grep -q 'note: the route has arcs' "$err"
    grep -A 1 'id="route"' plan.svg | grep -q A
    exits 0 vorocert-check --scene ring.wkt route.wkt --inside --radius $tight
    refuses 'write it as wkt or json' plan ring.wkt --inside --from 3,0 --to -3,0 --arcs -o arcs.csv
    [ ! -e arcs.csv ]
    printf '%s\n' "3,0,-3,0,$tight" 0,3,3,0,1 >trips.csv
    exits 0 vorocert plan ring.wkt --inside --queries trips.csv --prove --arcs --threads 2
    printf '%s\n' query,reachable,largest_radius,limit 0,true,1,start 1,false,1,start | cmp - "$out"
}

bad_use_is_refused() {
    printf 'P2 1 1 255 255\n' >cell.pgm
    printf '%s\n' 'image: cell.pgm' 'resolution: 1' 'origin: [0, 0, 0]' 'negate: 0' \
        'occupied_thresh: 0.65' 'free_thresh: 0.25' >cell.yaml
    printf '0.5,0.5,0.4,0.4\n-5,-5,-6,-3\n' >beyond.csv
    refuses 'beyond.csv:2: .*outside the map' plan cell.yaml --queries beyond.csv
    refuses 'needs --from and --to' plan three.wkt --from 1,1
    refuses '--to needs X,Y' plan three.wkt --from 1,1 --to 2
    refuses 'the radius is negative' plan three.wkt --from 1,1 --to 2,2 --radius -1
    refuses 'no column is named from_x' plan three.wkt --queries three.wkt
}

run_cases a_route_goes_to_every_format no_route_is_status_one tables_are_answered \
    a_polygon_is_planned_for a_compact_diagram_serves a_tight_corridor_takes_arcs bad_use_is_refused
