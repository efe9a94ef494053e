"""Programs in every format and variation, known by their contents."""
import os
import random
import resource

from formats import cas, cas_blocks, ihex_record, nas, nas_line, nas_lines
from harness import Case

DATA = random.Random(1).randbytes(32)
LONG = random.Random(2).randbytes(700)
LINES = nas_lines(0x1000, DATA)
GREETING = bytes.fromhex("EF") + b"It ran\r\0" + bytes.fromhex("DF5B")


class FileCase(Case):
    def loads(self, content, data=DATA, address=0x1000, warning=None):
        """It puts just `data` in memory, with the one warning or none, whatever it is called."""
        done = self.nascom("--batch", "-e", f"load {self.file('x.dsk', content)}",
                           "-e", f"save got.bin {address:X} {min(address + len(data) + 8, 0x10000):X}")
        self.assertEqual((self.dir / "got.bin").read_bytes().ljust(len(data) + 8, b"\0"), data + bytes(8))
        self.assertRegex(done.stderr, f"^nascom: x.dsk{warning}[^\n]*\n$" if warning else "^$")

    def refuses(self, content, cause):
        """It is refused, and nothing of it is loaded."""
        done = self.nascom("--display", "none", "--paused",
                           stdin=f"load {self.file('x', content)}\nsave got.bin 1000 10000\n")
        self.assertRegex(done.stderr, f"^nascom: x{cause}")
        self.assertFalse(any((self.dir / "got.bin").read_bytes()))


class HexText(FileCase):
    def test_line_ends(self):
        for end in "\r\n", "\n", "\r":
            self.loads(end.join(LINES + [".", ""]))
        self.loads("\r\n".join(LINES[:2]) + "\n" + "\n".join(LINES[2:]) + "\r\n.")

    def test_padding_and_sums_or_none(self):
        for pad in "\b\b", "\0\0", "":
            for total in None, "":
                self.loads(nas(0x1000, DATA, pad=pad, total=total))

    def test_a_short_last_line(self):
        self.loads("\n".join(LINES[:3] + [nas_line(0x1018, DATA[24:27], total="")]), DATA[:27])

    def test_endings(self):
        for ending in "", "\n", "\n\n", "\n.", "\n.\r\n\x1a\x1a":
            self.loads("\n".join(LINES) + ending)

    def test_one_wrong_sum_is_a_warning(self):
        self.loads("\n".join([LINES[0], nas_line(0x1008, DATA[8:16], total=1), *LINES[2:]]),
                   warning=":2: wrong checksum")

    def test_other_emulators_dumps(self):
        self.loads("\n".join(nas_line(0x1000 + at, DATA[at:at + 8], sum(DATA[at:at + 8]) & 255, "  \b\b")
                             for at in range(0, 32, 8)), warning=": the checksums leave out the address")
        self.loads(nas(0x1000, DATA, total=0), warning=": every checksum is 00")

    def test_z88dk_and_nasbug(self):
        self.loads("\n".join(nas_lines(0x1000, DATA, total="")) + ".\n")
        self.loads("\x1f".join(nas_lines(0x1000, DATA, pad="\x1d\x1d") + [".", ""]))

    def test_lower_case_wide_lines_and_gaps(self):
        self.loads(nas(0x1000, DATA).lower())
        self.loads(nas(0x1000, DATA, width=16, total=""))
        self.loads(LINES[0] + "\n" + LINES[3], DATA[:8] + bytes(16) + DATA[24:])

    def test_as_editors_save_it(self):
        text = nas(0x1000, DATA, pad="")
        for encoding in "utf-8-sig", "utf-16", "utf-16-be", "utf-32":
            self.loads(text.encode(encoding))
        self.loads("\n\n" + "".join(f"  \t{line.replace(' ', chr(9))} \n\n" for line in LINES))

    def test_a_title_is_skipped(self):
        self.loads("1982 Pac-Man, by someone\n" + nas(0x1000, DATA), warning=":1: skipped")

    def test_damage_is_refused_by_line(self):
        self.refuses("\n".join([*LINES[:2], LINES[2][:9] + "Z" + LINES[2][10:], LINES[3]]), ":3: expected a byte")
        self.refuses("\n".join([LINES[0], LINES[1][:4] + LINES[1][7:], *LINES[2:]]), ":2: a value is missing")
        self.refuses(LINES[0] + "\n" + nas_line(0xFFFC, DATA[:8]), ":2: the data runs past FFFF")
        self.refuses(nas(0x1000, DATA, total=1), ":1: wrong checksum, the first of 4")
        self.refuses("Nothing but words\n", ": not a format that is known")
        self.refuses("", ": the file is empty")

    def test_a_quoted_word_cannot_steer_the_terminal(self):
        self.assertIn('"?[2J??2J"', self.batch(args=["-s", self.file("f", "\x1b[2J\x9b2J")], status=1))

    def test_a_font_is_no_program(self):
        self.refuses(nas(0, random.Random(3).randbytes(4096)), ": it overlaps the monitor.*--font")

    def test_an_address_moves_it(self):
        self.assertIn("3000: " + DATA[:4].hex(" ").upper(),
                      self.batch(f"load {self.file('x', nas(0x1000, DATA))} 3000", "mem 3000 4"))

    def test_it_needs_ram(self):
        self.assertIn("x: there is no RAM at 1000",
                      self.batch(args=["--ram", "0", self.file("x", nas(0x1000, DATA))], status=1))


class IntelHexAndRaw(FileCase):
    def test_records_of_16_and_32_and_an_end_with_an_address(self):
        self.loads(ihex_record(0x1000, 0, DATA) + ihex_record(0x1234, 1))
        self.loads(ihex_record(0, 4, bytes(2)) + ihex_record(0x1000, 0, DATA[:16]).lower()
                   + ihex_record(0x1010, 0, DATA[16:]) + ihex_record(0, 1))

    def test_a_missing_end_is_a_warning(self):
        self.loads(ihex_record(0x1000, 0, DATA), warning=":1: no end record")

    def test_damage_is_refused_by_line(self):
        good = ihex_record(0x1000, 0, DATA)
        self.refuses(good + good.replace(":2010", ":2011"), ":2: wrong checksum")
        self.refuses(good + good[:30], ":2: ")
        self.refuses(ihex_record(0, 4, b"\0\1") + good, ":2: the data runs past FFFF")

    def test_raw_bytes_need_an_address(self):
        self.refuses(LONG, ": not a format that is known; raw bytes need an address")
        self.assertIn("It ran", self.batch("run 1", "screen", args=["--run", self.file("x", GREETING) + "@4000"]))
        self.assertIn("past FFFF", self.batch("load x FFFC", status=1))


class Tapes(FileCase):
    def test_w_with_and_without_its_leader(self):
        self.loads(cas(0x1000, LONG), LONG)
        self.loads(cas(0x1000, LONG)[256:], LONG)

    def test_marks_inside_the_data(self):
        data = cas_blocks(0x5000, b"inner")[0] + b"\xff" * 300
        self.loads(cas(0x1000, data), data)

    def test_g_has_its_own_entry(self):
        tape = b"\rE0\rR\r" + cas(0x1000, b"\x76" * 0x123 + GREETING) + b"E1123 \r"
        self.assertIn("It ran", self.batch("run 1", "screen", args=["--run", self.file("g", tape)]))
        self.assertIn("It ran", self.batch("run 0.1", "tape play", "run 5", "screen", args=["g"]))

    def test_what_starts_below_1000_is_not_spoilt_by_the_monitor_starting(self):
        data = random.Random(4).randbytes(0x400)
        self.batch(f"load {self.file('x', cas(0xC80, data))}", "run 1", "save got.bin C80 1080")
        self.assertEqual((self.dir / "got.bin").read_bytes(), data)

    def test_lost_bytes_are_refused_by_block_but_the_tape_plays(self):
        tape = cas(0x1000, LONG)
        self.refuses(tape[:600] + tape[601:], ": block 01 is bad, and 2 of 3 are good")
        self.assertRegex(self.batch("info tape", args=["x"]), r"1000-12BB, 2 of 3 .*\n  block 01, for 1100.*bad sum")
        self.assertIn("1100 0100 ?", self.batch('type "R\\r"', "run 5", "screen", args=["x"]))

    def test_source_tapes_only_play(self):
        self.refuses(bytes(50) + b"\xff" * 4 + b"TITLE\r\x20\0 LD A,1\r\x11\0" + b"\x1b" * 3,
                     ": the tape has no blocks")
        self.refuses(bytes(50) + b"\xaa" * 4 + b"PROG\r" + cas(0, LONG)[256:], ": it is BLS Pascal source")
        self.assertIn('Pascal source "PROG"', self.batch("info tape", args=["x"]))

    def test_of_several_files_the_first_is_loaded(self):
        self.loads(cas(0x1000, DATA) + cas(0x1020, LONG), warning=": the tape has 2 files")

    def test_a_chance_header_does_not_make_a_tape(self):
        self.refuses(LONG + b"\xff" * 4 + bytes(5) + LONG, ": not a format that is known")

    def test_r_w_v_and_g_go_through_the_uart(self):
        self.file("x", cas(0x1000, LONG))
        self.batch('type "R\\r"', "run 5", "tape record out", 'type "W1000 12BC\\r"', "run 5", args=["x"])
        self.assertEqual((self.dir / "out").read_bytes(), cas(0x1000, LONG))
        self.assertIn("1200 00BC .", self.batch('type "V\\r"', "run 5", "screen", "mem 1000 1", args=["out"]))
        self.batch("load x", 'type "G1000 12BC 1234\\r"', "run 20", args=["--record", "out"])
        self.assertRegex(self.batch("info tape", args=["out"]), r"File 1.*W.*\nFile 2.*G.*entry 1234")

    def test_l_reads_hex_text_even_with_unix_line_ends(self):
        self.file("x", nas(0x1000, DATA).replace("\r", ""))
        self.assertIn(DATA[-4:].hex(" ").upper(), self.batch('type "L\\r"', "run 5", "mem 101C 4",
                                                             args=["-r", "sys1", "--tape", "x"]))

    def test_a_tape_loads_at_any_speed(self):
        self.file("x", cas(0x1000, GREETING + bytes(8000)))
        for speed in "1", "7", "max":
            self.assertIn("It ran", self.nascom("--speed", speed, "x", stdin="R\nE1000\n").stdout)


class Saving(FileCase):
    def test_seeded_round_trips_through_every_format(self):
        chance = random.Random(5)
        for name in ["x.nas", "X.HEX", "x.cas"] * 4 + [f"x.wav {baud}" for baud in (300, 1200, 2400, "nascom1")]:
            data = chance.randbytes(chance.choice([1, 8, 255, 256, 257, chance.randrange(1, 900)]))
            start = chance.choice([0x10000 - len(data), chance.randrange(0x2000, 0xF000)])
            name, *baud = name.split()
            self.batch(f"load {self.file('in', data)} {start:X}",
                       f"save {name} {start:X} {start + len(data):X} {' '.join(baud)}")
            self.loads((self.dir / name).read_bytes(), data, start)

    def test_it_writes_the_usual_forms(self):
        self.batch(f"load {self.file('in', DATA)} 1000", *(f"save x.{e} 1000 1020" for e in ("nas", "cas")))
        self.assertEqual((self.dir / "x.nas").read_bytes().decode(), nas(0x1000, DATA))
        self.assertEqual((self.dir / "x.cas").read_bytes(), cas(0x1000, DATA))

    def test_a_whole_tape_goes_to_sound_and_back(self):
        tape = b"\xd3\xd3\xd3A" + cas(0x10D6, LONG)
        self.batch("tape save x.wav", "tape load x.wav", "tape save back", args=[self.file("x", tape)])
        self.assertEqual((self.dir / "back").read_bytes(), tape)

    def test_a_recording_says_which_blocks_it_has_lost(self):
        self.batch(f"load {self.file('in', LONG)} 1000", "save x.wav 1000 12BC")
        sound = (self.dir / "x.wav").read_bytes()
        at = len(sound) * 6 // 10
        self.refuses(sound[:at] + b"\x80" * 9000 + sound[at + 9000:], ": block 01 is bad, and 2 of 3 are good")
        self.refuses(sound[:at], ": the recording is cut short.*\n.*: block 01 is bad; block 00 is missing")
        self.refuses(sound[:44] + b"\x80" * 9000, ": no NASCOM tape is heard")

    def test_a_save_that_fails_leaves_the_old_file(self):
        self.file("x.nas", "old")
        done = self.nascom("--batch", "-e", "save x.nas 0 1000", status=1,
                           preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertIn("x.nas: File too large; the old file is unchanged", done.stderr)
        self.assertEqual((os.listdir(self.dir), (self.dir / "x.nas").read_text()), (["x.nas"], "old"))

    def test_mistakes(self):
        self.assertIn("has to end in", self.batch("save x.txt 0 1", status=1))
        self.assertIn("nothing from 1000 up to 1000", self.batch("save x.bin 1000 1000", status=1))
        self.assertIn("bytes, not sound", self.batch("tape record x.wav", status=1))


class Running(FileCase):
    def test_what_is_no_program_is_called_by_its_name(self):
        self.assertIn("z: it is a zip file", self.batch(args=[self.file("z", b"PK\3\4" + bytes(99999))], status=1))
        self.assertIn("write --run=1000", self.batch(args=["--run", "1000", "hello"], status=1))
        self.batch("snapshot save s")
        self.assertIn("s: it is a snapshot, and --run needs", self.batch(args=["--run", "s"], status=1))
        self.assertIn("needs no --rom", self.nascom("--batch", "--rom", self.file("p", "0C80 00 01\n")).stderr)

    def test_a_sample_loads_by_name(self):
        self.assertEqual(self.batch("load hello", "mem 1002 5"), "1002: 48 65 6C 6C 6F  Hello\n")

    def test_run_stops_at_the_entry_for_the_debugger(self):
        self.file("x", nas(0x1000, b"\0\0" + GREETING, total=""))
        for model in "nascom1", "nascom2", "nascom4":
            self.assertRegex(self.batch("regs", "step", args=["-m", model, "--run", "x"]),
                             r"(?s)^PC=1000 SP=1000.*\nPC=1001 ")
        self.assertIn("PC=1002", self.batch("regs", args=["--run=1002", "x"]))
