"""What is written by hand about the cards keeps up with their table."""
import re
import struct
import subprocess

from harness import NASCOM, ROOT, Case


def page(name):
    return (ROOT / "man" / name).read_text()


def tags(snapshot):
    at = 12
    while at < len(snapshot):
        tag, size = struct.unpack_from("<4sI", snapshot, at)
        yield tag.decode().strip()
        at += 8 + size


class CardLists(Case):
    def setUp(self):
        super().setUp()
        listed = re.search(r"--card NAME\s+(.*?\sor\s+\S+)", self.nascom("--help").stdout, re.S)[1]
        self.cards = re.split(r",\s+|\s+or\s+", listed)
        self.assertIn("clock", self.cards)

    def test_the_option_names_each(self):
        entry = re.search(r"^\.It Fl -card .*?(?=^\.It)", page("nascom.1"), re.S | re.M)[0]
        named = " ".join(re.findall(r"^\.Cm (.*)", entry, re.M))
        self.assertCountEqual(re.findall(r"[\w-]+", named), self.cards)

    def test_the_hardware_page_describes_each(self):
        described = " ".join(re.findall(r"^\.It Cm (.*)", page("nascom-hardware.7"), re.M)).split()
        self.assertEqual([card for card in self.cards if card not in described], [])

    def test_the_shell_completes_each(self):
        script = '. "$1"; _nascom "$2" "" --card; echo "${COMPREPLY[*]}"'
        words = subprocess.check_output(["bash", "-c", script, "-", ROOT / ".dist" / "nascom.bash", NASCOM],
                                        env=self.env, encoding="utf-8")
        self.assertCountEqual(words.split(), self.cards)

    def test_the_formats_page_has_each_block_of_a_snapshot(self):
        section = page("nascom-formats.5").partition(".Sh SNAPSHOTS")[2].partition("\n.Sh ")[0]
        described = re.findall(r"\w+", " ".join(re.findall(r"^\.It (.*?) Ta ", section, re.M)))
        for args in [["--card", card] for card in self.cards] + [["-m", "nascom4"], ["--snow"]]:
            self.batch("snapshot save all.snap", args=args)
            found = list(tags((self.dir / "all.snap").read_bytes()))
            (self.dir / "all.snap").unlink()
            self.assertEqual(found[-1], "END")
            self.assertEqual([tag for tag in found if tag not in described], [], args)
