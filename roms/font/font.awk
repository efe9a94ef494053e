# usage: awk -f font.awk FONT.txt
# Turn a font's pictures into the body of a C array: 256 glyphs of 16 bytes, MSB leftmost.
#
# A font is a series of strips. A strip is a heading with the codes of its glyphs, in order and in
# hex, then their rows side by side, with # for a lit dot and . for a dark one. A single character
# in a heading is a caption. Every strip is as tall as the first, and the rows below it are dark.
# A line that starts with ; is a comment.

BEGIN {
    GLYPHS = 256
    STRIDE = 16
    WIDTH = 8
    first = count = 0 # the current strip's codes are first to count - 1
}

function fail(cause) {
    printf "%s:%d: %s\n", FILENAME, FNR, cause | "cat >&2"
    failed = 1
    exit 1
}

function end_strip() {
    if (count == 0)
        return
    if (row == 0)
        fail(sprintf("glyph %02X has no rows", first))
    if (first == 0)
        height = row
    if (row < height)
        fail(sprintf("glyph %02X has %d rows, not %d", first, row, height))
}

function heading(    i) {
    end_strip()
    first = count
    row = 0
    for (i = 1; i <= NF; i++) {
        if (i > 1 && $i !~ /^[0-9A-Za-z][0-9A-Za-z]/)
            continue
        if (count == GLYPHS)
            fail("there are more than " GLYPHS " glyphs")
        if ($i != sprintf("%02X", count))
            fail(sprintf("expected code %02X, not %s", count, $i))
        count++
    }
}

function byte(dots,    x, value) {
    if (length(dots) != WIDTH || dots ~ /[^.#]/)
        fail("\"" dots "\" is not " WIDTH " dots, each # or .")
    for (x = 1; x <= WIDTH; x++)
        value = 2 * value + (substr(dots, x, 1) == "#")
    return value
}

function picture_row(    i) {
    if (NF != count - first)
        fail(sprintf("the row has %d glyphs and its heading has %d", NF, count - first))
    if (row == (height ? height : STRIDE))
        fail(sprintf("glyph %02X has more than %d rows", first, row))
    for (i = 1; i <= NF; i++)
        font[first + i - 1, row] = byte($i)
    row++
}

NF == 0 || /^;/ { next }
$1 ~ /^[0-9A-F]/ { heading(); next }
{ picture_row() }

END {
    if (failed)
        exit 1
    end_strip()
    if (count < GLYPHS)
        fail(sprintf("the font ends before glyph %02X", count))
    for (code = 0; code < GLYPHS; code++)
        for (row = 0; row < STRIDE; row++)
            printf "%d,%s", font[code, row], (row == STRIDE - 1 ? "\n" : " ")
}
