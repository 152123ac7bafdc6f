#!/bin/sh
# What a long run shows. The scene arrives slowly, so that no case depends on the machine's speed.
# shellcheck source=tests/cli/harness.sh
. "$SOURCE/tests/cli/harness.sh"

write_slow_run() {
    cat >slow.sh <<'END'
{
    awk 'BEGIN { for (i = 0; i < 20000; i++) print "POINT (" i, i % 7 ")" }'
    sleep 1.2
    awk 'BEGIN { for (i = 0; i < 20000; i++) print "POINT (" i, 9 ")" }'
} | vorocert build - --input-format wkt
END
}

escape=$(printf '\033')

a_terminal_sees_progress_and_then_a_clean_line() {
    write_slow_run
    TERM=xterm script -qec 'sh slow.sh' /dev/null >screen
    grep -q '\[[0-9]* s\] [a-z]*ing' screen
    tr '\r' '\n' <screen | grep -q "^$escape\[Kcertified: the diagram of 40000 sites"
}

a_file_sees_none() {
    write_slow_run
    exits 0 sh slow.sh
    [ ! -s "$err" ]
}

run_cases a_terminal_sees_progress_and_then_a_clean_line a_file_sees_none
