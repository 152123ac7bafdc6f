#!/bin/sh
# Vorocert as it is installed: programs build against it with pkg-config alone.
# shellcheck source=tests/cli/harness.sh
# shellcheck disable=SC2016,SC2046,SC2086 # a script for bash; compilers and flags are lists of words
. "$SOURCE/tests/cli/harness.sh"

root=$scratch/root
MAKEFLAGS='' $MAKE -s -C "$BUILD" install DESTDIR="$root" >"$out" 2>&1 || cat "$out"
PKG_CONFIG_LIBDIR=$(dirname "$(find "$root" -name vorocert.pc)")
libraries=$(dirname "$PKG_CONFIG_LIBDIR")
export PKG_CONFIG_LIBDIR PKG_CONFIG_SYSROOT_DIR="$root" PKG_CONFIG_ALLOW_SYSTEM_CFLAGS=1 \
    PKG_CONFIG_ALLOW_SYSTEM_LIBS=1 LD_LIBRARY_PATH="$libraries${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
linking=--static
[ ! -f "$libraries/libvorocert.so" ] || linking=

# The widest circle touches the floor and both pillars: x^2 + 8 x - 100 = 0 and
# 6 y = (x - 3)^2 + 9.
example_finds_the_gap() {
    ./example >found
    printf 'centre %s %s\nradius %s\n' 6.77032961426900806250142098308 \
        3.86923090003898118749668437281 3.86923090003898118749668437281 | cmp - found
}

the_example_builds_and_runs() {
    $CC $CFLAGS $LDFLAGS -std=c99 -pedantic -Wall -Werror "$SOURCE/examples/largest_gap.c" \
        -o example $(pkg-config --cflags --libs $linking vorocert)
    example_finds_the_gap
}

the_example_links_statically() {
    $CC $CFLAGS $LDFLAGS "$SOURCE/examples/largest_gap.c" -o example \
        $(pkg-config --cflags --libs --static vorocert | sed 's/-lvorocert/-l:libvorocert.a/')
    example_finds_the_gap
}

# With w = e^y the metric is the hyperbolic one: cosh d = 1 + (dx^2 + dw^2) / (2 w1 w2).
a_metric_of_ones_own_builds_and_runs() {
    $CC $CFLAGS $LDFLAGS -I"$SOURCE" "$SOURCE/examples/altitude/main.c" \
        "$SOURCE/examples/altitude/metric.c" -o example \
        $(pkg-config --cflags --libs $linking vorocert) -lm
    ./example >printed
    grep -q ' [1-9] touch events, [1-9] pass events' printed
    grep -qx 'nearest to 4.5,-2: station 6 at 2.615205' printed
}

the_header_serves_cxx() {
    cat >main.cpp <<'END'
#include <vorocert.h>
int main() {
    vc_scene *scene = nullptr;
    const vc_input_options options = vc_input_defaults();
    const bool failed = vc_scene_read(&scene, vc_from_file("three.wkt"), &options, nullptr) ||
                        vc_scene_site_count(scene) != 3;
    vc_scene_free(scene);
    return failed;
}
END
    $CXX $CFLAGS $LDFLAGS -std=c++11 -pedantic -Wall -Wextra -Wconversion -Werror main.cpp -o main \
        $(pkg-config --cflags --libs $linking vorocert)
    ./main
}

the_programs_run_where_they_are_installed() {
    programs=$(dirname "$(find "$root" -path '*/bin/vorocert-check')")
    "$programs/vorocert" build map.geojson -o d.json
    "$programs/vorocert-check" d.json --scene map.geojson
}

options_in() {
    sed 's/\\-/-/g' | grep -o -e '--[a-z][a-z-]*' | sort -u
}

every_command_has_a_manual_page_with_its_options() {
    pages=$(dirname "$(find "$root" -name vorocert.1)")
    vorocert --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' >commands
    grep -qx crosscheck commands
    while read -r command; do
        grep -q "^.BR vorocert.-$command (1)" "$pages/vorocert.1"
        vorocert "$command" --help | options_in >wanted
        options_in <"$pages/vorocert-$command.1" | cmp - wanted
    done <commands
    grep -qxF '.B \-\-scene SCENE' "$pages/vorocert-check.1"
    [ -s "$pages/../man3/libvorocert.3" ]
}

completions() {
    bash -c '. "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _vorocert "$1"; echo "${COMPREPLY[*]}"' \
        "$(find "$root" -path "*/completions/$1")" "$@"
}

bash_completes_commands_options_and_values() {
    [ "$(completions vorocert ce)" = 'certify cells' ]
    [ "$(completions vorocert plan map.wkt --r)" = '--radius --robot' ]
    [ "$(completions vorocert build --algorithm s)" = sweep ]
    [ "$(completions vorocert build --distance = m)" = moscow ]
    [ "$(completions vorocert-check --ex)" = --exhaustive ]
    [ -z "$(completions vorocert build ma)" ]
}

the_library_exports_exactly_its_header() {
    sed -n '/^static/d; s/^[a-z][a-z_ ]*[ *]\(vc_[a-z_]*\)(.*/\1/p' \
        "$SOURCE/include/vorocert.h" | sort >declared
    nm -D --defined-only "$libraries/libvorocert.so" | awk '$3 !~ /^_/ { print $3 }' | sort |
        diff declared -
}

every_symbol_of_the_archive_has_the_prefix() {
    nm -g --defined-only "$libraries/libvorocert.a" | awk 'NF == 3 { print $3 }' >symbols
    grep -qx vc_diagram_build symbols
    exits 1 grep -Ev '^(vc_|__)' symbols
}

[ ! -f "$libraries/libvorocert.so" ] || set -- the_library_exports_exactly_its_header
[ ! -f "$libraries/libvorocert.a" ] ||
    set -- "$@" the_example_links_statically every_symbol_of_the_archive_has_the_prefix
run_cases the_example_builds_and_runs a_metric_of_ones_own_builds_and_runs the_header_serves_cxx \
    the_programs_run_where_they_are_installed every_command_has_a_manual_page_with_its_options \
    bash_completes_commands_options_and_values "$@"
