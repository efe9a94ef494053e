"""The table of known programs, tried with programs of our own that are forged to have a row's marks."""
import re
import zlib

from harness import ROOT, Case

TABLE = (ROOT / "src/guest/program_table.c").read_text()
ROW = re.compile(r'\{"([^"]+)", (0x\w+), (0x\w+), \{(0x\w+), (0x\w+), (0x\w+)\},\s+\.crc = (0x\w+)')
MARK_SIZE = 32
ROWS = [(title, *(int(number, 16) for number in numbers)) for title, *numbers in ROW.findall(TABLE)]
RET = b"\xc9"
WAIT = b"\x18\xfe"


def ending_for(data, crc):
    """The four bytes after `data` that bring its CRC-32 to `crc`: the register is run backwards."""
    register = crc ^ 0xFFFFFFFF
    for _ in range(32):
        register = (register ^ 0xEDB88320) << 1 | 1 if register >> 31 else register << 1
    return (register ^ zlib.crc32(data) ^ 0xFFFFFFFF).to_bytes(4, "little")


def forge(row):
    """Bytes from the row's start, which only wait at its entry."""
    _, entry, start, *marks, crc = row
    image = bytearray(RET * (max(*marks, entry) + MARK_SIZE))
    image[entry:entry + 2] = WAIT
    marked = b"".join(image[mark:mark + MARK_SIZE] for mark in marks)
    image[marks[-1] + MARK_SIZE - 4:marks[-1] + MARK_SIZE] = ending_for(marked[:-4], crc)
    return bytes(image[start:0x10000])


class Known(Case):
    def forged(self, title):
        self.file("p.bin", forge(next(row for row in ROWS if row[0] == title)))
        return "p.bin"

    def start(self, *args, commands=(), status=0):
        commands = "print PC", "info program", "info machine", *commands
        words = [word for command in commands for word in ("-e", command)]
        return self.nascom("--batch", *args, *words, status=status)

    def test_each_row_is_reached_by_its_own_marks(self):
        self.assertEqual(len(ROWS), len(re.findall(r'^ +\{".*", 0x', TABLE, re.M)))
        for row in ROWS:
            self.file("p.bin", forge(row))
            self.assertIn(f"Title: {row[0]}\nEntry: {row[1]:04X}\n", self.start("p.bin").stdout)

    def test_whatever_a_row_needs_exists(self):
        roms = re.findall(r"^  (\S+) ", self.nascom("--list-roms").stdout, re.M)
        needs = set(re.findall(r'\.(model|monitor|rom|font|card|ram_kb) = "?([\w-]+)', TABLE))
        self.assertGreater(len(needs), 5)
        for need, name in needs:
            if need in ("monitor", "rom", "font"):
                self.assertIn(name, roms)
            else:
                self.nascom("--batch", "--" + need.removesuffix("_kb"), name, "-e", "quit")

    def test_a_program_that_reads_tape_as_nas_sys_1_does_gets_that_monitor(self):
        for title in "8K BASIC on tape", "Z2", "MC-Edit":
            self.assertIn("with the monitor sys1", self.start("--run", self.forged(title)).stderr, title)

    def test_it_is_one_row_in_any_format_and_with_any_padding(self):
        self.forged("Sargon 1.2")
        self.batch("save p.nas 1000 4000", "save p.cas F00 5000", "save p.hex 1000 4100", args=["p.bin"])
        for name in "p.bin", "p.nas", "p.cas", "p.hex":
            done = self.start("--run", name)
            self.assertRegex(done.stdout, "^2FB8")
            self.assertEqual(done.stderr, f"nascom: {name}: it is Sargon 1.2, and is started at 2FB8.\n")

    def test_one_changed_byte_in_a_mark_is_another_program(self):
        row = next(row for row in ROWS if row[0] == "Sargon 1.2")
        self.batch(f"poke {row[4]:X} 77", "save p.nas 1000 4000", args=[self.forged(row[0])])
        self.assertIn("Title: not known", self.start("p.nas").stdout)

    def test_an_address_comes_before_the_entry(self):
        self.assertRegex(self.start("--run=1234", self.forged("Sargon 1.2")).stdout, "^1234")

    def test_the_model_and_monitor_unless_the_user_chooses(self):
        done = self.start("--run", self.forged("Hangman"))
        self.assertIn("at 0C70 with a NASCOM 1 and the monitor bug4.", done.stderr)
        self.assertIn("NASCOM 1 at 2 MHz", done.stdout)
        for choice in ["-m", "nascom2"], ["--rom", "bug4"]:
            self.assertIn("NASCOM 2 at", self.start("--run", "p.bin", *choice).stdout)

    def test_the_top_of_ram_unless_the_user_chooses(self):
        done = self.start("--run", self.forged("BLS Pascal 1.2"), commands=["mem DFFF 2"])
        self.assertIn("with 52K of RAM", done.stderr)
        self.assertIn("DFFF: 00 FF", done.stdout)
        self.assertEqual(self.start("--run", "p.bin", "--ram", "32").stderr, "")

    def test_one_that_would_spoil_itself_is_put_in_rom(self):
        writes = ['asm 1000 "LD (0B001H),A"', "set A 55", "set PC 1000", "step", "mem B001 1"]
        done = self.start("--run", self.forged("Programmer's Toolkit"), commands=writes)
        self.assertIn("with its code in ROM", done.stderr)
        self.assertIn("B001: FE", done.stdout)

    def test_a_card(self):
        self.assertIn("with the avc card", self.start("--run", self.forged("Asteroids for the AVC"),
                                                      commands=["info avc"]).stderr)

    def test_arguments(self):
        self.assertIn("EE000 1000 8000", self.start("--run", self.forged("Compass 1.4"), commands=["screen"]).stdout)

    def test_what_is_lacking_or_not_emulated_is_said(self):
        self.assertIn("It lacks the font sargon-font", self.start("--run", self.forged("Sargon 1.3")).stderr)
        self.assertIn("is not emulated", self.start("--run", self.forged("Hobbit")).stderr)

    def test_a_refusal_gives_way_to_a_user_who_knows_better(self):
        self.assertIn("p.bin: it is NASMEM, which runs under Hisoft's NASMON",
                      self.start("--run", self.forged("NASMEM"), status=1).stderr)
        self.start("--run=3000", "p.bin")
        self.start("--run", "p.bin", "--rom", "sys1")

    def test_a_dump_that_takes_in_zeap_is_the_program_below_it(self):
        self.batch('asm 1000 "JR 1000"', "save p.nas 1000 E000", args=[self.forged("ZEAP 2.1")])
        self.assertRegex(self.start("--run", "p.nas").stdout, "^1000")
