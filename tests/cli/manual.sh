#!/bin/sh
# Runs the commands that the manual shows, each page in a folder of its own. In a "console" block,
# the lines without a prompt are what the commands must print.
# shellcheck source=tests/cli/harness.sh
# shellcheck disable=SC2016 # backquotes of Markdown
. "$SOURCE/tests/cli/harness.sh"

# The page's blocks of one language. Left out are those that build the project, which is how the
# tests got here, and those that compile a program or run a campaign: install.sh and
# tests/crosscheck/command.sh run these.
blocks() {
    awk -v fence='```'"$2" '
        /^```/ {
            if (is_code && block !~ /(^|\n)(\.\/bootstrap|make|autoreconf|cc|seq) |boost-adapter/)
                printf "%s", block
            is_code = $0 == fence
            block = ""
            next
        }
        { block = block $0 "\n" }' "$1"
}

# A crosscheck is cut short.
install_programs() {
    mkdir build
    ln -s "$BUILD/vorocert-check" build
    cat >build/vorocert <<'END'
#!/bin/sh
if [ "$1" = crosscheck ]; then
    for word; do
        shift
        case $word:${last:-} in --seconds:* | --cases:* | *:--seconds | *:--cases) ;;
        *) set -- "$@" "$word" ;;
        esac
        last=$word
    done
    set -- "$@" --cases 3
fi
exec "$BUILD/vorocert" "$@"
END
    chmod +x build/vorocert
    PATH=$PWD/build:$PATH
}

run_page() {
    ln -s "$SOURCE/examples" .
    install_programs
    blocks "$1" sh >commands
    sh -ex commands
    blocks "$1" console >session
    sed -n 's/^\$ //p' session >commands
    sh -e commands >printed 2>&1
    sed '/^\$ /d' session | diff - printed
}

every_command_is_in_a_block_that_runs() {
    awk '/^```/ { is_plain = !is_open && $0 == "```"; is_open = !is_open }
         is_plain && /^(\$ )?(build\/)?vorocert(-check)? / && !/ (SCENE|FILE|POINTS)|\[/ {
             print FILENAME ": " $0; is_wrong = 1 }
         END { exit is_wrong }' "$SOURCE/README.md" "$SOURCE"/docs/*.md
}

set -- every_command_is_in_a_block_that_runs
for page in "$SOURCE/README.md" "$SOURCE"/docs/*.md; do
    grep -Eq '^```(sh|console)$' "$page" || continue
    [ -n "$(blocks "$page" sh)$(blocks "$page" console)" ] || continue
    name=commands_of_$(basename "$page" .md | tr - _)
    eval "$name() { run_page \"\$SOURCE/${page#"$SOURCE"/}\"; }"
    set -- "$@" "$name"
done
run_cases "$@"
