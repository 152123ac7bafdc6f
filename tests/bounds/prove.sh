#!/bin/sh
# Proves each script in this folder with Gappa, or those that are named as arguments, and shows that
# a wrong script would fail. docs/bounds.md explains the scripts.
# shellcheck source=tests/cli/harness.sh
. "$SOURCE/tests/cli/harness.sh"
scripts=$SOURCE/tests/bounds

# Gappa only warns of a hint that is no identity, so a proof counts only if it is silent.
is_proved() {
    gappa -Eprecision=120 -Echange-threshold=0 -Eno-auto-dichotomy "$1" >report 2>&1 &&
        [ ! -s report ]
}

complain() {
    echo "$1: $(sed -n '1s/^# //p' "$2")" >&2
    cat report >&2
}

# prove SCRIPT TREE: every claim holds of the code in that tree, and none does once it is weakened.
prove() {
    awk -v root="$2" -f "$scripts/translate.awk" "$1" || return
    for claim in *.claim; do
        if ! is_proved "$claim"; then
            complain "not proved" "$claim"
            return 1
        fi
        if is_proved "${claim%.claim}.weakened" ||
            ! grep -qE 'were not satisfied|no contradiction was found' report; then
            complain "not refused when weakened" "$claim"
            return 1
        fi
    done
}

# is_refused PATTERN SED-SCRIPT TREE: of orientation.g, so edited.
is_refused() {
    sed "$2" "$scripts/orientation.g" >edited.g
    exits 1 prove edited.g "$3"
    grep -q "$1" "$err"
}

a_constant_that_is_too_small_fails() {
    mkdir -p kernel/geometry/compact kernel/number
    for file in number/sign.h geometry/orientation.h geometry/compact/body_set.h; do
        sed 's/0x1p-51/0x1p-52/' "$SOURCE/kernel/$file" >"kernel/$file"
    done
    is_refused 'orientation.h no longer holds' '' .
    is_refused 'not proved' 's/0x1p-51/0x1p-52/' .
}

contradictory_hypotheses_fail() {
    is_refused 'not refused when weakened' 's/^{/{ LEFT in [-2, -1] ->/' "$SOURCE"
}

a_false_hint_fails() {
    is_refused 'not proved' 's/}$/} left - LEFT -> 0 * LEFT;/' "$SOURCE"
}

each_script_is_shipped_and_documented() {
    for script in "$scripts"/*.g; do
        grep -qF "tests/bounds/${script##*/}" "$scripts/local.am"
        grep -qF "\`${script##*/}\`" "$SOURCE/docs/bounds.md"
    done
}

cases=
if [ $# -eq 0 ]; then
    set -- "$scripts"/*.g
    cases="a_constant_that_is_too_small_fails contradictory_hypotheses_fail a_false_hint_fails
        each_script_is_shipped_and_documented"
fi
for script; do
    stem=$(basename "$script" .g)
    eval "gappa_proves_$stem() { prove \"\$scripts/$stem.g\" \"\$SOURCE\"; }"
    cases="$cases gappa_proves_$stem"
done
# shellcheck disable=SC2086 # a list of words
run_cases $cases
