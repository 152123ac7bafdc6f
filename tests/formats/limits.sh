#!/bin/sh
# Small files that are past a stated limit, or that point at other files, under a cap on memory.
# shellcheck source=tests/cli/harness.sh
. "$SOURCE/tests/cli/harness.sh"

# A build with sanitizers cannot start under any cap.
cap=1000000
# shellcheck disable=SC3045 # dash and bash have -v
(ulimit -v $cap && exec vorocert --version) >/dev/null 2>&1 || cap=unlimited

# stops PATTERN ARGUMENT...
stops() {
    # shellcheck disable=SC3045
    (ulimit -v $cap && refuses "$@")
}

# times_over COUNT FORMAT: the format may hold the numbers i and i + 1.
times_over() {
    awk -v n="$1" -v f="$2" 'BEGIN { for (i = 0; i < n; i++) printf f, i, i + 1 }'
}

numbers() {
    { printf 'POINT (0 0.' && times_over 100000 1234567891 && echo ')'; } >digits.wkt
    stops '2000 significant digits' convert digits.wkt -o out.wkt
    printf 'x,y\n0,0\n1,1e-999999999999\n' >exponent.csv
    stops ':3: .*exponent' convert exponent.csv -o out.wkt
    echo '{"format": "vorocert-diagram", "vertices": [{"x": 1e999999999}]}' >exponent.json
    stops 'exponent' certify exponent.json
}

structure() {
    { printf '{"properties":' && times_over 500000 '['; } >deep.geojson
    stops 'nested at most' convert deep.geojson -o out.wkt
    { printf '<svg>' && times_over 300000 '<g>'; } >deep.svg
    stops 'nest at most' convert deep.svg -o out.wkt
    { printf 'other: ' && times_over 500000 '['; } >deep.yaml
    stops 'nest' convert deep.yaml -o out.wkt
    { printf 'x,y' && times_over 100000 ',c%d' && printf '\n1,2\n'; } >wide.csv
    stops 'at most 16384 columns' convert wide.csv -o out.wkt
    { printf '<!DOCTYPE svg [' && times_over 20000 '<!ATTLIST g a%d CDATA "">' && printf ']><svg>' &&
        times_over 100000 '<g/>' && echo '</svg>'; } >defaults.svg
    stops 'declare at most' convert defaults.svg -o out.wkt
}

copies() {
    { printf '0 SECTION 2 BLOCKS ' &&
        times_over 60 '0 BLOCK 2 %d 0 INSERT 2 %d 70 9 44 1 0 ENDBLK ' &&
        printf '0 BLOCK 2 60 0 POINT 10 0 20 0 0 ENDSEC 0 SECTION 2 ENTITIES 0 INSERT 2 0 0 EOF '
    } | tr ' ' '\n' >blocks.dxf
    stops 'copies' convert blocks.dxf -o out.wkt
    awk 'BEGIN { printf "<svg><defs><circle id=\"c0\" r=\"1\"/>"
        for (i = 0; i < 60; i++)
            printf "<g id=\"c%d\"><use href=\"#c%d\"/><use href=\"#c%d\"/></g>", i + 1, i, i
        print "</defs><use href=\"#c60\"/></svg>" }' >uses.svg
    stops 'copies' convert uses.svg -o out.wkt
}

sizes() {
    printf 'P5 60000 60000 255\n' >vast.pgm
    printf '%s\n' 'image: vast.pgm' 'resolution: 1' 'origin: [0, 0, 0]' 'negate: 0' \
        'occupied_thresh: 0.6' 'free_thresh: 0.2' >vast.yaml
    stops 'at most 268435456 pixels' convert vast.yaml -o out.wkt
    { echo x,y,r && times_over 300 '0,0,1.%d\n'; } >disks.csv
    stops 'flattening can add at most' convert disks.csv --tolerance 1e-11 -o out.geojson
    awk 'BEGIN { printf "<svg><polygon points=\""
        for (i = 0; i < 2000; i++) printf "%d,0 %d,999 ", i, 2000 - i
        print "\"/></svg>" }' >fan.svg
    stops 'cross at most' convert fan.svg -o out.wkt
    [ ! -e out.wkt ] && [ ! -e out.geojson ]
}

# Opening the pipe would wait for ever.
other_files() {
    mkfifo pipe
    echo '<!DOCTYPE svg [<!ENTITY a SYSTEM "pipe">]><svg>&a;</svg>' >entity.svg
    stops 'entities are not followed' convert entity.svg -o out.wkt
    echo '<!DOCTYPE svg [<!ENTITY % a SYSTEM "pipe">%a;]><svg/>' >parameter.svg
    stops 'entities are not followed' convert parameter.svg -o out.wkt
    echo '<?xml-stylesheet href="pipe"?><!DOCTYPE svg SYSTEM "pipe"><svg><use href="pipe#a"/>
        <style>@import "pipe";</style><image href="pipe"/><circle r="1"/></svg>' >links.svg
    exits 0 timeout 60 vorocert convert links.svg -o out.wkt
    [ "$(cat out.wkt)" = 'CURVEPOLYGON (CIRCULARSTRING (1 0, -1 0, 1 0))' ]
}

names_stay_text() {
    printf '%s\n' 'WKT,name,"k""},{"' '"POLYGON ((0 0, 1 0, 0 1, 0 0))","=1+</title><a b=""\",@x' >in.csv
    exits 0 vorocert convert in.csv -o out.svg -o out.geojson -o out.csv
    grep -F '=1+&lt;/title&gt;&lt;a b="\</title>' out.svg
    grep -F '{"name":"=1+</title><a b=\"\\","k\"},{":"@x"}' out.geojson
    grep -F "\"'=1+</title><a b=\"\"\\\",'@x" out.csv
}

run_cases numbers structure copies sizes other_files names_stay_text
