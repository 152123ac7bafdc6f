#!/bin/sh
# pages.sh VERSION PAGE: prints a manual page, such as vorocert-plan, from the help of the programs
# in the current folder.
set -eu
version=$1 page=$2
overview=$(./vorocert --help)

summary_of() {
    echo "$overview" | sed -n "s/^  $1  *//p"
}

see='vorocert(1) libvorocert(3)'
case $page in
vorocert)
    help=$overview
    summary='exact Voronoi diagrams, each with a proof'
    see=$(echo "$overview" | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/vorocert-\1(1)/p')
    see="$see vorocert-check(1) libvorocert(3)"
    ;;
vorocert-check)
    help=$(./vorocert-check --help)
    summary=$(summary_of certify)
    ;;
*)
    help=$(./vorocert "${page#vorocert-}" --help)
    summary=$(summary_of "${page#vorocert-}")
    ;;
esac
echo "$help" | awk -f "$(dirname "$0")/from-help.awk" -v name="$page" -v summary="$summary" \
    -v version="$version" -v see="$(echo "$see" | tr '\n' ' ')"
