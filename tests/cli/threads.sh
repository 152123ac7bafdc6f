#!/bin/sh
# Every subcommand writes the same bytes on one thread and on several. The scenes are just large
# enough to be shared out. "./bootstrap races" runs this under ThreadSanitizer.
# shellcheck source=tests/cli/harness.sh
. "$SOURCE/tests/cli/harness.sh"

# rows COUNT FORMAT: one site in each square of a grid. The format gets a triangle's corners.
rows() {
    awk -v count="$1" -v format="$2\n" 'BEGIN {
        for (i = 0; i < count; i++) {
            x = i % 70 * 1000 + i * i % 307
            y = int(i / 70) * 1000 + i * i % 293
            printf format, x, y, x + 300 + i % 89, y + i % 211, x + 1, y + 400, x, y
        }
    }' 2>/dev/null
}

points() {
    rows "$1" '%d,%d' >points.csv
}

triangles() {
    rows "$1" 'POLYGON ((%d %d, %d %d, %d %d, %d %d))' >triangles.wkt
}

agree() {
    vorocert "$@" --threads 1 >alone
    vorocert "$@" --threads 4 >shared
    [ -s alone ]
    cmp alone shared
}

diagrams_are_built_and_certified() {
    triangles 1500
    agree build triangles.wkt --algorithm all --format json
    mv alone diagram.json
    agree certify diagram.json --scene triangles.wkt
}

so_are_those_of_arcs() {
    rows 700 'CIRCULARSTRING (%d %d, %d %d, %d %d)' >arcs.wkt
    agree build arcs.wkt --algorithm all --format json
    rows 5000 '%d,%d,170' >disks.csv
    agree build disks.csv --columns 1,2,3 --format json
}

so_are_the_other_forms() {
    triangles 1500
    echo 'POLYGON ((-1 -1, 2 -1, 2 1, 0 2, -1 1, -1 -1))' >ball.wkt
    agree build triangles.wkt --distance convex:ball.wkt --compact --algorithm all --format json
    agree build triangles.wkt --distance offset:ball.wkt --compact --format json
    agree build triangles.wkt --farthest --algorithm all --format json
}

refusals_are_the_same() {
    points 9000
    { echo 2 9000 && tr , ' ' <points.csv; } | qdelaunay Qt i >triangles.txt
    agree certify --scene points.csv --triangles triangles.txt
    vorocert build points.csv --format json | sed 's/"radius": 5/"radius": 4/' >forged.json
    exits 1 vorocert certify forged.json --threads 1
    mv "$err" alone
    exits 1 vorocert certify forged.json --threads 4
    cmp alone "$err"
}

queries_are_answered() {
    triangles 300
    points 9000
    agree nearest triangles.wkt points.csv
    agree nearest triangles.wkt points.csv --distance l1
    agree nearest triangles.wkt points.csv --farthest
    {
        echo from_x,from_y,to_x,to_y
        rows 3000 '-%d,%d,%d.5,%d.5'
    } >trips.csv
    agree plan triangles.wkt --queries trips.csv
    head -n 30 trips.csv >few.csv
    agree plan triangles.wkt --queries few.csv --prove
}

run_cases diagrams_are_built_and_certified so_are_those_of_arcs so_are_the_other_forms \
    refusals_are_the_same queries_are_answered
