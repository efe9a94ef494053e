"""roms/font/font.awk, which turns the fonts' pictures into bytes."""
import subprocess

from harness import PATIENCE, ROOT, Case


def strips(rows=("#......#", ".##.....")):
    """The lines of a font with two glyphs to a strip, all of them the same."""
    return [line for code in range(0, 256, 2)
            for line in (f"{code:02X} £ {code + 1:02X} A", *(f"{row} {row}" for row in rows))]


class FontArt(Case):
    def convert(self, lines):
        name = self.file("art.txt", "".join(line + "\n" for line in lines))
        return subprocess.run(["awk", "-f", ROOT / "roms/font/font.awk", name], cwd=self.dir,
                              capture_output=True, encoding="utf-8", timeout=PATIENCE)

    def refuses(self, lines, error):
        done = self.convert(lines)
        self.assertEqual((done.returncode, done.stdout, done.stderr), (1, "", f"art.txt:{error}\n"))

    def test_glyphs_are_padded_to_16_bytes(self):
        done = self.convert(["; A comment.", "", *strips()])
        self.assertEqual(done.stdout, ("129, 96," + " 0," * 14 + "\n") * 256)

    def test_a_wrong_line_is_named(self):
        for number, line, cause in [
            (2, "#....... #......", '"#......" is not 8 dots, each # or .'),
            (2, "#....... #...o...", '"#...o..." is not 8 dots, each # or .'),
            (3, "#.......", "the row has 1 glyphs and its heading has 2"),
            (4, "02 04", "expected code 03, not 04"),
            (6, "04 05", "glyph 02 has 1 rows, not 2"),
            (7, "........ ........", "glyph 02 has more than 2 rows"),
        ]:
            with self.subTest(cause):
                lines = strips()
                lines[number - 1] = line
                self.refuses(lines, f"{number}: {cause}")

    def test_a_font_of_the_wrong_size_is_refused(self):
        self.refuses(strips()[:-3], "381: the font ends before glyph FE")
        self.refuses([*strips(), "100"], "385: there are more than 256 glyphs")
        self.refuses(strips(["........"] * 17), "18: glyph 00 has more than 16 rows")
        self.refuses(strips([]), "2: glyph 00 has no rows")
