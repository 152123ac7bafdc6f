#!/bin/sh
# The boundaries that trust rests on: who includes whom, and what vorocert-check is made of.
# shellcheck source=tests/cli/harness.sh
. "$SOURCE/tests/cli/harness.sh"

# Each folder, and what it may include besides itself.
rules='include
kernel/number
kernel/model kernel/number
kernel/geometry kernel/number kernel/model
algorithms kernel
certify kernel/number kernel/model
formats kernel/number kernel/model
queries kernel
api vorocert.h kernel algorithms certify formats queries
crosscheck vorocert.h
cli vorocert.h crosscheck
examples vorocert.h
bench vorocert.h examples'

# Prints each include in the tree at $1 that the rules forbid. Templates are included through a
# macro, so every quoted name of a source file in a directive counts.
forbidden_includes() {
    echo "$rules" | while read -r folder allowed; do
        (cd "$1" && find "$folder" -name '*.[ch]' -o -name '*.inc' -o -name '*.cpp') |
            while read -r file; do
                awk -v file="$file" -v allowed="$folder $allowed" '
                    /^ *#/ && match($0, /"[^" ]*\.(h|c|inc)"|<vorocert\.h>|<(algorithms|api|certify|formats|kernel|queries)\/.*>/) {
                        name = substr($0, RSTART + 1, RLENGTH - 2)
                        for (i = split(allowed, roots); i > 0; i--)
                            if (index(name "/", roots[i] "/") == 1 && name !~ /\.\./) next
                        print file ": " name
                    }' "$1/$file"
            done
    done
}

each_folder_includes_only_what_it_may() {
    [ -z "$(forbidden_includes "$SOURCE")" ]
    echo "$rules" | while read -r folder _; do mkdir -p "$folder"; done
    echo '#include "kernel/geometry/split/split.h"' >certify/borrowed.c
    [ "$(forbidden_includes .)" = "certify/borrowed.c: kernel/geometry/split/split.h" ]
}

defined_in() {
    nm "$@" | awk 'NF == 3 && $2 ~ /^[A-Za-z]$/ && $3 ~ /^vc_/ { print $3 }' | sort -u
}

construction_code_in() {
    defined_in -g "$BUILD/.libs/libconstruction.a" >construction
    defined_in "$1" | comm -12 construction -
}

the_checker_holds_no_construction_code() {
    defined_in "$BUILD/vorocert-check" | grep -qx vc_prove_graph
    [ -z "$(construction_code_in "$BUILD/vorocert-check")" ]
    construction_code_in "$BUILD/vorocert" | grep -qx vc_construct
}

run_cases each_folder_includes_only_what_it_may the_checker_holds_no_construction_code
