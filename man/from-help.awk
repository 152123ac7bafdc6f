# Turns a --help text into a manual page, so that the two never differ.
# Variables: name, summary, version, and see (the names of other pages, with their sections).

function escaped(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    return text ~ /^\./ ? "\\&" text : text
}

function begin(title) {
    if (section == "SYNOPSIS" || section == "EXAMPLES") print ".fi"
    print ".SH " (section = title)
    if (section == "SYNOPSIS" || section == "EXAMPLES") print ".nf"
}

# A row of a list: a term, two blanks or more, and the start of its text.
function row(line) {
    sub(/^ +/, "", line)
    if (!match(line, /  +/)) match(line, /$/)
    print ".TP\n.B " escaped(substr(line, 1, RSTART - 1))
    if (RLENGTH) print escaped(substr(line, RSTART + RLENGTH))
}

BEGIN {
    print ".TH " toupper(name) " 1 \"\" \"Vorocert " version "\" \"User Commands\""
    print ".SH NAME\n" escaped(name " - " summary)
}

/^Usage:$/ { begin("SYNOPSIS"); next }
/^Options:$/ { begin("OPTIONS"); next }
/^Commands:$/ { begin("COMMANDS"); next }
/^Examples:$/ { begin("EXAMPLES"); next }
sub(/^Status: /, "") { begin("EXIT STATUS") }
section == "" { next }
/^$/ { is_after_gap = 1; next }
section == "SYNOPSIS" && /^[^ ]/ { begin("DESCRIPTION"); is_after_gap = 0 }
section == "DESCRIPTION" && is_after_gap { print ".PP" }
{ is_after_gap = 0 }
section == "COMMANDS" || (section == "OPTIONS" && /^ ? ? ? ? ? ?-/) { row($0); next }
{ sub(/^ +/, ""); print escaped($0) }

END {
    begin("SEE ALSO")
    count = split(see, pages)
    for (i = 1; i <= count; i++) {
        sub(/\(/, " (", pages[i])
        print ".BR " escaped(pages[i]) (i < count ? "," : "")
    }
}
