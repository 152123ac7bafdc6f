# awk -v root=TREE -f translate.awk SCRIPT: writes N.claim and N.weakened, in plain Gappa, for the
# script's Nth claim. Fails if quoted C code is not in the tree. docs/bounds.md has the directives.
#
# An expression is translated to two texts: `computed` with its roundings, and `exact` without.

function fail(message) {
    print FILENAME ": " title ": " message >"/dev/stderr"
    exit 1
}

function squeeze(text,    start) {
    while ((start = index(text, "/*")))
        text = substr(text, 1, start - 1) substr(text, start + index(substr(text, start), "*/") + 1)
    gsub(/[ \t]/, "", text)
    return text
}

function replace(text, old, new,    done, at) {
    for (done = ""; (at = index(text, old)); text = substr(text, at + length(old)))
        done = done substr(text, 1, at - 1) new
    return done text
}

# Keeps a file's text and its constants.
function load(file,    line, text, words, count, i) {
    if (file in sources) return
    while ((getline line <(root "/" file)) > 0) {
        text = text line
        count = split(line, words, /[ ,]+/)
        if (words[1] == "#define") macros[file, words[2]] = substr(line, 9 + length(words[2]))
        for (i = 3; words[1] == "enum" && i < count; i++)
            if (words[i] == "=") macros[file, words[i - 1]] = words[i + 1]
    }
    close(root "/" file)
    sources[file] = squeeze(text)
}

function macro(name,    i) {
    if ((file, name) in macros) return macros[file, name]
    for (i in headers)
        if ((headers[i], name) in macros) return macros[headers[i], name]
    return ""
}

# Moves on to the next token, with macros expanded and the block's renamings made.
function advance() {
    sub(/^ +/, "", rest)
    if (!match(rest, /^(0x[0-9a-f.]+p[-+]?[0-9]+|[0-9][0-9.]*(e-?[0-9]+)?)/) &&
        !match(rest, /^(@?[A-Za-z_][A-Za-z_0-9]*|->)/))
        RLENGTH = 1
    token = substr(rest, 1, RLENGTH)
    rest = substr(rest, RLENGTH + 1)
    if (token in renamed) {
        token = renamed[token]
    } else if (macro(token) != "") {
        rest = squeeze(macro(token)) " " rest
        advance()
    }
}

function expect(wanted) {
    if (token != wanted) fail("expected " wanted " before " token rest)
    advance()
}

function assume(fact) {
    facts = facts "  " fact " ->\n"
}

function fresh() {
    return "r" (++serial) "_"
}

function round(can_underflow,    result) {
    if (is_constant || model == "ieee") {
        computed = "rnd(" computed ")"
        if (is_constant) exact = computed
        return
    }
    if (model == "relative") {
        assume("|" (result = fresh()) " -/ " computed "| <= 1b-53")
        computed = result
    }
    if (can_underflow && loss != "") {
        assume("|" (result = fresh()) " - " computed "| <= " loss)
        computed = result
    }
}

function is_mentioned(name) {
    return own_text ~ ("[^A-Za-z_0-9]" name "[^A-Za-z_0-9]")
}

function variable(name) {
    if (name in renamed) name = renamed[name]
    is_constant = 0
    if (name in values) {
        computed = values[name]
        exact = twins[name]
    } else {
        computed = name
        exact = is_mentioned(toupper(name)) ? toupper(name) : name
        values[name] = name
        twins[name] = exact
    }
}

# Passes what is in brackets, and returns its words, each after an underscore.
function bracketed(    depth, words) {
    do {
        depth += (token ~ /^[[(]$/) - (token ~ /^[])]$/)
        if (token == "") fail("a bracket is not closed")
        if (token ~ /^[A-Za-z_0-9]/) words = words "_" token
        advance()
    } while (depth)
    return words
}

# b.x, q[0] and size_of(a) are the variables b_x, q_0 and size_of_a.
function path(    name) {
    name = token
    for (advance(); token ~ /^([[(.]|->)$/;) {
        if (token ~ /[[(]/) {
            name = name bracketed()
        } else {
            advance()
            name = name "_" token
            advance()
        }
    }
    return name
}

function call(name) {
    advance()
    expect("(")
    sum()
    expect(")")
    if (name == "fabs") {
        computed = "|" computed "|"
        exact = "|" exact "|"
    } else if (name == "sqrt") {
        assume(computed " >= 0")
        computed = "sqrt(" computed ")"
        exact = "sqrt(" exact ")"
        round(0)
    }
}

function primary(    name) {
    if (token ~ /^[0-9]/) {
        computed = exact = token ~ /^[0-9]+(\.5)?$|^0x/ ? token : "rnd(" token ")"
        is_constant = 1
        advance()
    } else if (token == "-") {
        advance()
        primary()
        computed = "(-" computed ")"
        exact = "(-" exact ")"
    } else if (token == "(" && rest ~ /^(double|slong)\)/) {
        advance()
        name = token
        advance()
        advance()
        primary()
        if (name == "double") round(0)
    } else if (token == "(") {
        advance()
        sum()
        expect(")")
    } else if (token ~ /^@/ || rest ~ /^@/) {
        if (token !~ /^@/) advance()
        name = substr(token, 2)
        advance()
        bracketed()
        variable(name)
    } else if (token ~ /^(fabs|sqrt|same)$/) {
        call(token)
    } else if (token ~ /^[A-Za-z]/) {
        variable(path())
    } else {
        fail("cannot translate " token rest)
    }
}

# Sums if level is 0, products if it is 1.
function chain(level,    operator, left, left_exact, was_constant) {
    if (level) primary(); else chain(1)
    while (token ~ (level ? "^[*/]$" : "^[-+]$")) {
        operator = token
        left = computed
        left_exact = exact
        was_constant = is_constant
        advance()
        if (level) primary(); else chain(1)
        computed = "(" left " " operator " " computed ")"
        exact = "(" left_exact " " operator " " exact ")"
        is_constant = is_constant && was_constant
        if (left != "2" || operator != "*") round(level) # doubling is exact
    }
}

function sum() {
    chain(0)
}

# A marked expression. Without a label it takes the name that it is assigned to.
function define(before, text,    name, own) {
    if (match(text, /^[a-z_0-9]+:/)) {
        rest = substr(text, 1, RLENGTH - 1)
        text = substr(text, RLENGTH + 1)
    } else if (match(before, /[][A-Za-z_0-9.]+ = *$/)) {
        rest = substr(before, RSTART)
    } else {
        fail("no name for " text)
    }
    advance()
    name = path()
    rest = text
    advance()
    sum()
    if (token != "") fail("cannot translate " token rest)
    own = name in values ? name "_again" : name
    if (computed ~ /^r[0-9]+_$/)
        facts = replace(facts, computed, own)
    else
        output = output own " = " computed ";\n"
    values[name] = own
    twins[name] = name in kept ? own : exact
    if (is_mentioned(toupper(own))) output = output toupper(own) " = " exact ";\n"
}

function translate_block(must_stand,    parts, count, i, plain) {
    count = split(block, parts, "`")
    for (i = 1; i <= count; i++) {
        if (i % 2 == 0) {
            define(parts[i - 1], parts[i])
            sub(/^[a-z_0-9]+:/, "", parts[i])
        }
        plain = plain parts[i]
    }
    gsub(/@[a-z_0-9]+/, "", plain)
    if (must_stand && !index(sources[file], squeeze(plain))) fail(file " no longer holds:" plain)
}

function set_renamings(words, first, count,    pair) {
    for (; first <= count; first++) {
        split(words[first], pair, "=")
        renamed[pair[1]] = pair[2]
    }
}

# The corners of the region where sizes are not negative and add up to between two totals.
function corners(words, count,    selector, number, cases, cuts, total, one, i, corner) {
    selector = fresh()
    for (total = 2; total <= (words[2] == words[3] ? 2 : 3); total++)
        for (one = 4; one <= (words[total] == "0" ? 4 : count); one++) {
            corner = selector " in [" (++number) "," number "]"
            for (i = 4; i <= count; i++)
                corner = corner " /\\ " words[i] " in [" \
                    (i == one ? words[total] "," words[total] : "0,0") "]"
            cases = cases (number > 1 ? " \\/\n   " : "") "(" corner ")"
            if (number > 1) cuts = cuts (number > 2 ? "," : "") (number - 1) ".5"
        }
    assume(selector " in [1," number "] /\\ (" cases ")")
    splits = splits (splits == "" ? "$ " : ", ") selector " in (" cuts ")"
}

function directive(line, is_original,    words, count, i) {
    count = split(line, words, " ")
    if (words[1] == "#in") {
        load(file = words[2])
        block = ""
        split("", renamed)
        set_renamings(words, 3, count)
    } else if (words[1] == "#again") {
        set_renamings(words, 2, count)
        translate_block(is_original)
    } else if (words[1] == "#model" && words[2] ~ /^(relative|underflow|ieee)$/) {
        model = words[2]
        loss = model == "underflow" ? "1b-1075" : words[3]
    } else if (words[1] == "#keep") {
        for (i = 2; i <= count; i++) kept[words[i]]
    } else if (words[1] == "#sizes") {
        corners(words, count)
    } else if (words[1] != "#weaken") {
        fail("unknown directive " line)
    }
}

# Writes the claim in lines[first .. last], with new in place of old if that is not empty.
function write_claim(path_out, first, last, old, new,    text, i, at, name) {
    split("", values)
    split("", kept)
    output = "@rnd = float<ieee_64, ne>;\nu = 1b-53;\n"
    model = "relative"
    facts = splits = loss = own_text = ""
    for (i = first; i <= last; i++) {
        text[i] = old == "" ? lines[i] : replace(lines[i], old, new)
        if (text[i] !~ /^#/ || text[i] ~ /^#sizes/) own_text = own_text " " text[i] " "
    }
    for (i = first; i <= last; i++) {
        if (text[i] ~ /^#\|/) {
            block = block " " substr(text[i], 3)
            if (text[i + 1] !~ /^#\|/) translate_block(old == "")
        } else if (text[i] ~ /^#[a-z]/) {
            directive(text[i], old == "")
        } else if (text[i] !~ /^#/) {
            output = output text[i] "\n"
        }
    }
    while (match(output, /ANY/)) {
        assume("|" (name = fresh()) "| <= 1")
        sub(/ANY/, name, output)
    }
    while (match(output, /VC_[A-Z_]+/) && macro(name = substr(output, RSTART, RLENGTH)) != "")
        sub(name, squeeze(macro(name)), output)
    if (!(at = index(output, "\n{"))) fail("nothing is claimed")
    printf "# %s\n%s\n%s%s%s", title, substr(output, 1, at + 1), facts, substr(output, at + 2), \
        (splits == "" ? "" : splits ";\n") >path_out
    close(path_out)
}

{ lines[NR] = $0 }
/^#claim / { starts[++claims] = NR }
/^#weaken .* => / { weakenings[claims] = substr($0, 9) }

END {
    split("kernel/number/sign.h kernel/number/frame.h kernel/geometry/orientation.h", headers, " ")
    for (n in headers) load(headers[n])
    if (!claims) fail("there is no claim")
    starts[claims + 1] = NR + 1
    for (n = 1; n <= claims; n++) {
        title = substr(lines[starts[n]], 8)
        if (split(weakenings[n], change, " => ") != 2) fail("there is no #weaken line")
        write_claim(n ".claim", starts[n] + 1, starts[n + 1] - 1, "", "")
        write_claim(n ".weakened", starts[n] + 1, starts[n + 1] - 1, change[1], change[2])
    }
}
