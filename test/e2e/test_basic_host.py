"""What the emulator does for BASIC: fitting it when it is wanted, listings, and keeping unsaved work."""
import random

from formats import cas, nas, with_crc
from harness import Case
from terminal import TerminalCase

START = ['type "J\\r\\r"', 'wait "Ok"']


def image(*lines, tail=b"\0\0"):
    """The bytes from 10FA on, for lines that are (number, tokens)."""
    text = b""
    for number, tokens in lines:
        text += (0x10FA + len(text) + len(tokens) + 5).to_bytes(2, "little") + number.to_bytes(2, "little")
        text += tokens + b"\0"
    return text + tail


def csave(text, name=b"A"):
    return b"\xd3\xd3\xd3" + name + cas(0x10D6, (0x10FA + len(text)).to_bytes(2, "little") + bytes(34) + text)


class BasicCase(Case):
    def stream(self, *args, typed=""):
        return self.nascom("--speed", "max", *args, stdin=typed)

    def in_memory(self, *commands):
        self.batch(*commands, "save memory.bin 0 10000")
        memory = (self.dir / "memory.bin").read_bytes()
        return memory[0x10FA:int.from_bytes(memory[0x10D6:0x10D8], "little")]


class Fitting(BasicCase):
    def test_j_fits_it_on_every_model(self):
        for args, before in ([], []), (["-m", "nascom1"], []), (["--ram", "16"], []), (["-m", "nascom4"],
                                                                                       ["type A", "run 1", "type \\e"]):
            self.batch(*before, "run 1", *START, 'type "A$=\\"A\\"+\\"B\\":PRINT A$;2+2\\r"', 'wait "AB 4"', args=args)

    def test_on_a_nascom_4_it_is_kept_out_of_its_own_memory(self):
        for args, keys in ([], ["type A", "run 1", "type \\e", *START]), (["--rom", "basic"],
                                                                          ["type A", "run 1", "type \\e", *START]), \
                          ([], ["type H", 'wait "size"', 'type "\\r"', 'wait "Ok"']):
            self.assertRegex(self.batch(*keys, "mem 10AF 2", args=["-m", "nascom4", *args]), "^10AF: F. DF")

    def test_the_cards_entry_keeps_its_program_over_a_reset(self):
        self.batch("type H", 'wait "size"', 'type "\\r10 PRINT 6*7\\r"', "run 1", "reset", "run 1", 'type "Z\\r"',
                   'wait "Ok"', 'type "RUN\\r"', 'wait " 42"', args=["-m", "nascom4"])

    def test_until_then_its_place_is_ram(self):
        self.assertIn("E000: 12", self.batch("run 1", "poke E000 12", "mem E000 1"))
        done = self.nascom("--batch", "-e", "poke F000 76", "-e", 'type "J\\r"', "-e", "run 0.01", "-e", "info memory")
        self.assertIn("1000-FFFF RAM", done.stdout)
        self.assertIn("No BASIC is fitted, as something has been stored at E000-FFFF", done.stderr)
        self.assertIn("1000-FFFF RAM", self.batch('type "EFFF0\\r"', "run 0.1", "info memory"))

    def test_a_program_has_it_fitted_even_over_data_with_a_word(self):
        done = self.nascom("--batch", "-e", "poke E000 1", "-e", "load " + self.file("x", "10 END\n"))
        self.assertIn("BASIC is fitted over what had been stored", done.stderr)

    def test_a_snapshot_keeps_it_either_way(self):
        self.batch("run 1", "snapshot save before", *START, "snapshot save after")
        self.assertIn("E000-FFFF ROM: Built-in BASIC", self.batch("info memory", args=["after"]))
        self.batch("poke E000 0", *START, args=["before"])

    def test_the_original_comes_first(self):
        self.assertIn("Built-in BASIC", self.batch("info memory", args=["--rom", "basic"]))
        self.file("roms/b", with_crc(bytes(0x2000), 0x5CB5197B))
        self.env["NASCOM_ROMPATH"] = "roms"
        self.assertIn("ROM: ROM BASIC", self.batch("info memory", args=["-m", "nascom1", "--rom", "basic"]))
        self.assertIn("ROM: ROM BASIC", self.batch('type "J\\r"', "run 0.1", "info memory", args=["-m", "nascom1"]))

    def test_code_that_needs_the_original_is_spoken_of_once(self):
        toolkit = "poke B000" + " CD 10 E5 CD 20 E6 CD 30 F1" * 2
        for commands, count in [([toolkit], 1), ([*START, toolkit], 1), ([*START, "poke 1055 00 B0"], 0),
                                (["run 0.1", "poke 0C78 05 D4", toolkit], 0),  # a disk system may be copying it
                                ([*START, "poke 0C78 05 D4", "poke 10AF FF BF", toolkit], 0),
                                ([*START, "poke 0C78 05 D4", "poke 10AF FF AF", toolkit], 1),
                                ([*START, "poke B000" + " CD 8B E9 CD F2 F0 CD FD FF" * 2], 0),
                                (["poke E000 1", toolkit], 0)]:
            done = self.nascom("--batch", *(word for command in [*commands, "run 3"] for word in ("-e", command)))
            self.assertEqual(done.stderr.count("inner routines of the original BASIC"), count)

    def test_a_machine_that_cannot_have_it_says_why(self):
        self.file("x", "10 END\n")
        for args, cause in [(["--ram", "0"], "x: no BASIC is fitted, and it would need RAM at 1000"),
                            (["--rom", self.file("r", b"\1" * 99) + "@F000"], "another ROM is in its place"),
                            ([self.file("c", nas(0xE000, b"1"))], "takes BASIC's place at E000")]:
            self.assertIn(cause, self.batch(args=[*args, "x"], status=1))


class Listings(BasicCase):
    def tokens(self, listing):
        return self.in_memory(f"load {self.file('x', listing)}")

    def test_a_stream_shows_run_and_what_it_prints(self):
        self.file("x", '1000 PRINT "there"\r\n\r\n10 print \u201cHi\u201d;1\u22122\r\nRUN\r\n'.encode("utf-16"))
        done = self.stream("--run", "x")
        self.assertTrue(done.stdout.endswith("\nRUN\nHi-1\nthere\nOk\n"), done.stdout)
        self.assertEqual(done.stderr, "nascom: x:4: skipped text that has no line number\n")

    def test_it_gives_the_bytes_that_typing_does(self):
        lines = ['10 print "aB":rem aB print ? "x', '20 data a, "b:c"?:go to 10:? a', "  5 0   fori=atob:x=y^2",
                 "30 A=1", "30 tab (1):score=total", "40 END", "40", '60 ?"a"rem"x"y:print']
        typed = [command for line in lines for command in ('type "' + line.replace('"', '\\"') + '\\r"', "run 0.2")]
        self.assertEqual(self.tokens("\n".join(lines)), self.in_memory(*START, *typed))

    def test_a_short_one_with_titles_goes_by_its_name(self):
        self.assertIn("RUN\n?x?\n", self.stream("--run", self.file("x.bas", 'Mine\nby me\n10 ?"‹x›"\nRUN\n')).stdout)

    def test_typed_text_has_its_quotes_and_dashes_made_plain_too(self):
        self.assertIn("\nHi 1\n", self.stream(typed="J\n\nPRINT \u201cHi\u201d;2\u20131\n").stdout)

    def test_a_line_may_be_of_any_length(self):
        self.assertIn("\n 200\n", self.stream("--run", self.file("x", "10 " + "A = A + 1 : " * 200 + "PRINT A")).stdout)

    def test_graphics_and_characters_that_it_lacks(self):
        self.assertEqual(self.tokens('10 PRINT "♠£↑‹09›"'), image((10, b'\x9e "\xbc#^\t"')))
        self.assertEqual(self.nascom("--batch", self.file("x", "10 END\n20 REM \xe9\xe8\n")).stderr,
                         "nascom: x: BASIC line 20: there is no key for U+00E9; all such are typed as ?\n")

    def test_a_bad_line_is_named_and_the_old_program_stays(self):
        self.file("old", "10 PRINT 1\n")
        for text, cause in [("2 REM \x1b", "x:2: the control code 1B"), ("65530 END", "x:2: the highest line number"),
                            ("2 A=♠", "x:2: ♠ is a graphics character"), ("2 REM ‹00›", "x:2: expected a byte from 01"),
                            ("2 REM " + "x" * 20000, "x: the program takes 20015 bytes, and BASIC has room for"),
                            ("2 REM " + "x" * 70000, "x: the program takes 70015 bytes")]:
            self.file("x", "1 END\n" + text)
            done = self.nascom("--display", "none", "--paused", "--speed", "max", "--ram", "16", "old",
                               stdin="load x\nsave got.bas\n")
            self.assertIn(cause, done.stderr)
            self.assertEqual((self.dir / "got.bas").read_text(), "10 PRINT 1\n")

    def test_what_is_saved_reads_as_a_listing(self):
        text = image((5, b'\x9e "\xbc\x89a":\x88 5 '), (7, b"\x8e \x9e"), (6, b"1TO"), (8, b""), tail=b"\0\0\xc9")
        self.batch(f"load {self.file('t', csave(text))}", "save x.bas")
        self.assertEqual((self.dir / "x.bas").read_text(), '‹unsorted›\n5 PRINT "♠‹89›a":GOTO 5‹20›\n7 REM ‹9E›\n'
                                                           "6 ‹31›‹54›O\n8 ‹›\n‹tail› 00 00 C9\n")

    def test_any_bytes_come_back(self):
        chance = random.Random(1)
        likely = b'GOTO "":?az 01' + bytes([0x83, 0x88, 0x8E, 0xA6, 0xAC])
        for alphabet in likely, range(1, 256), likely, range(32, 0xD0):
            lines = [(n * 7, bytes(chance.choices(alphabet, k=chance.randrange(300)))) for n in range(30)]
            self.batch(f"load {self.file('t', csave(image(*lines)))}", "save x.bas")
            self.assertEqual(self.in_memory("load x.bas"), image(*lines))

    def test_a_tape_is_read_by_cload_or_straight_into_memory_with_its_links_mended(self):
        text = image((10, b"\x9e1"), (20, b"\x9e2"))
        self.assertRegex(self.stream("--run", self.file("t", csave(text))).stdout, "(?s)CLOAD\n.*RUN\n 1\n 2\nOk\n$")
        self.assertEqual(self.in_memory(f"load {self.file('t', csave(b'?' + text[1:]))}"), text)
        done = self.stream("--run", self.file("t", csave(text)[4:]))
        self.assertIn("lost its header", done.stderr)
        self.assertIn("RUN\n 1\n 2\n", done.stdout)

    def test_there_has_to_be_a_program_to_save(self):
        for before in [], START:
            self.assertIn("x.bas: there is no BASIC program in memory", self.batch(*before, "save x.bas", status=1))
        self.assertIn("usage: save", self.batch("save x.bin", status=1))


class Kept(BasicCase):
    CSAVE = [*START, 'type "10 PRINT 6*7\\rCSAVE \\"Q\\"\\r"', "run 10"]

    def test_it_is_just_what_would_have_been_recorded(self):
        for commands in self.CSAVE, ['type "W1000 1010\\r"', "run 9"], ['type "G1000 1010 1003\\r"', "run 9"]:
            self.file("recorded", "")
            self.batch(*commands, args=["--record", "recorded"])
            self.batch("out 1 41", *commands, "out 1 42", "tape save kept")
            self.assertEqual((self.dir / "kept").read_bytes(), (self.dir / "recorded").read_bytes())

    def test_tape_save_writes_whichever_came_last_and_loses_neither(self):
        self.file("old", cas(0x2000, b"old"))
        self.batch("tape load old", *self.CSAVE, "tape save one", "tape load old", "tape save two", "tape eject",
                   "snapshot save s")
        self.batch("tape save three", args=["s"])
        one, two, three = ((self.dir / name).read_bytes() for name in ("one", "two", "three"))
        self.assertEqual((one[:4], two, three), (b"\xd3\xd3\xd3Q", cas(0x2000, b"old"), one))

    def test_it_can_be_played_back(self):
        self.batch(*self.CSAVE, 'type "NEW\\r"', "tape rewind", 'type "CLOAD\\r"', "run 9", 'type "RUN\\r"',
                   'wait " 42"')


class Salvage(TerminalCase):
    def salvaged(self):
        return {path.suffix: path.read_bytes() for path in self.dir.glob(".local/state/nascom/unsaved/*")}

    def leave(self, *commands):
        self.keys("C-]")
        for command in *commands, "quit":
            self.line(command)
        self.assertEqual(self.ended(), 0)

    def change(self, *args):
        self.start("--speed", "max", *args, self.file("a.bas", "10 PRINT 1\n"), sign_on="Type RUN")
        self.line("20 PRINT 6*7\rRUN")
        self.see(" 42")

    def csave(self):
        self.line('CSAVE "A":PRINT 7*8')
        self.see(" 56")

    def test_a_changed_program_and_a_kept_tape_are_written_and_it_says_where(self):
        self.change()
        self.csave()
        self.see('"tape save FILE"')
        self.leave()
        self.assertEqual(self.salvaged()[".bas"], b"10 PRINT 1\n20 PRINT 6*7\n")
        self.assertEqual(self.salvaged()[".cas"][:4], b"\xd3\xd3\xd3A")
        self.assertIn(f"is now in {self.dir}/.local/state/nascom/unsaved/", self.tmux("capture-pane", "-pJ"))

    def test_after_a_dropped_link_the_next_window_says_where(self):
        self.change()
        self.tmux("new-window", "env PS1='$ ' HISTFILE= bash --norc")
        self.tmux("kill-window", "-t", ":0")
        self.until((self.dir / ".local/state/nascom/news").exists)
        self.line("sh job")
        self.see("When an earlier run was cut off, the BASIC program")
        self.assertEqual(list(self.salvaged()), [".bas"])

    def test_one_that_was_loaded_over_is_written_too(self):
        self.change()
        self.leave("load a.bas")
        self.assertEqual(self.salvaged(), {".bas": b"10 PRINT 1\n20 PRINT 6*7\n"})

    def test_not_one_that_was_only_run(self):
        self.start("--speed", "max", "--run", self.file("t", csave(image((10, b"\x9e6\xae7")))), sign_on=" 42")
        self.leave()
        self.assertEqual(self.salvaged(), {})

    def test_not_one_that_was_saved_as_a_listing(self):
        self.change()
        self.leave("save b.bas")
        self.assertEqual(self.salvaged(), {})

    def test_not_one_that_was_recorded(self):
        self.change("--record", "r.cas")
        self.csave()
        self.leave()
        self.assertEqual(self.salvaged(), {})

    def test_not_one_whose_kept_tape_was_saved(self):
        self.change()
        self.csave()
        self.leave("tape save t.cas")
        self.assertEqual(self.salvaged(), {})

    def test_not_one_that_is_on_a_disk(self):
        saved = bytes(0x400 + 0x10FA - 0x10D6) + image((10, b"\x9e 1"), (20, b"\x9e 6\xae7"))
        self.change("--card", "vfc", self.file("d", saved.ljust(322560, b"\0")))
        self.leave()
        self.assertEqual(self.salvaged(), {})

    def test_not_with_a_state_file(self):
        self.change("--state", "s")
        self.leave()
        self.assertEqual(self.salvaged(), {})
