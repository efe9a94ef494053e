"""nascom-tape: the files on a cassette."""
import gzip
import os
import re
import subprocess
import wave

from formats import cas, cas_blocks, nas
from harness import NASCOM, PATIENCE, Case
from pictures import dot, read_png, size_of
from terminal import TerminalCase
from test_basic_host import csave

TOOL = NASCOM + "-tape"
RED, VERDICT, BLOCKS = bytes([205, 20, 20]), 30, 440  # a plot's colour, and two of its rows
CODE = bytes(range(1, 251)) * 3
LINES = b"\x02\x11\x0a\0\x9e 1\0" + b"\0\0"
PASCAL = bytes(256) + b"\xaa" * 4 + b"../A B\r" + cas(0, b"BEGIN\r  X\rEND.\r")[256:]
SELF_LOADING = b"\rE0\rR\r" + cas(0xC80, b"\x76") + b"E0C80 \r"


def spoilt(tape, at):
    return tape[:at] + bytes([tape[at] ^ 0x10]) + tape[at + 1:]


def zeap(lines):
    body = b"".join(bytes.fromhex(f"{number:04}")[::-1] + line + b"\0" for number, line in lines) + b"\xff"
    return (len(body) + 5).to_bytes(2, "little") + bytes(3) + body


class TapeCase(Case):
    def tool(self, *args, status=0):
        """Its output, and its errors."""
        done = subprocess.run([TOOL, *args], cwd=self.dir, env=self.env, capture_output=True, timeout=PATIENCE)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout, done.stderr.decode()

    def text(self, tape, *options):
        return self.tool("get", self.file("t", tape), "--text", "-o", "-", *options)[0].decode()

    def contents(self, name):
        return (self.dir / name).read_bytes()

    def side(self):
        return self.file("side", cas(0x1000, CODE) + csave(LINES, b"Q") + SELF_LOADING + PASCAL)

    def sound(self, name, tape, baud="1200"):
        self.batch(f"tape save {name} {baud}", args=["--tape", self.file("bytes", tape)])
        return name


class Listing(TapeCase, TerminalCase):
    def test_in_a_pipe_it_has_tabs(self):
        self.assertEqual(self.tool("ls", self.side()), (b"1\t-\tcode\t1000\t12ED\t3\t3\n"
                                                        b"2\tQ\tbasic\t10D6\t1103\t1\t1\n"
                                                        b"3\t-\tself-loading\t0C80\t0C80\t1\t1\n"
                                                        b"4\t../A B\tpascal\t0000\t000E\t1\t1\n", ""))

    def test_on_a_terminal_it_has_columns(self):
        self.shell()
        self.line(f"{TOOL} ls {self.sound('t.wav', cas(0x1000, CODE), '300')}")
        self.see("#  Name  Kind  First  Last  Good  Blocks  Baud  Start\n"
                 "1  -     code   1000  12ED     3       3   300   0:0")

    def test_a_bad_block_is_named(self):
        self.file("t", spoilt(cas(0x1000, CODE), 600))
        self.assertEqual(self.tool("ls", "t", status=1),
                         (b"1\t-\tcode\t1000\t12ED\t2\t3\n",
                          "nascom-tape: t: file 1: block 01, for 1100-11FF, is bad\n"))

    def test_what_is_no_tape_is_refused(self):
        for content, cause in (b"", "empty"), (nas(0x1000, CODE), "no block was found"), (b"\x1f\x8b\x08junk", ""):
            output, errors = self.tool("ls", self.file("t", content), status=1)
            self.assertEqual(output, b"")
            self.assertRegex(errors, f"^nascom-tape: t: .*{cause}.*\n$")

    def test_wrong_usage(self):
        for args in ([], ["play", "t"], ["ls"], ["ls", "t", "--text"], ["get", "t"], ["get", "t", "-o"], ["plot", "t"],
                     ["get", "t", "-o", "a.bin", "--all", "b"], ["plot", "one.wav", "two.wav"]):
            self.assertIn('Try "nascom-tape --help".', self.tool(*args, status=2)[1])


class Getting(TapeCase):
    def test_the_formats_are_those_of_save(self):
        self.side()
        for name in "x.nas", "x.hex", "x.bin", "x.cas", "x.wav":
            self.batch("load side#1", f"save saved-{name} 1000 12EE")
            self.tool("get", "side#1", "-o", name)
            self.assertEqual(self.contents(name), self.contents("saved-" + name))
        self.assertEqual(self.tool("get", "side#1", "-o", "-"), (CODE, ""))
        self.assertIn("has to end in", self.tool("get", "side#1", "-o", "x.doc", status=1)[1])

    def test_a_file_is_picked_and_the_first_is_the_default(self):
        self.file("side.gz", gzip.compress(self.contents(self.side())))
        self.tool("get", "side.gz#q", "-o", "q.bas")
        self.assertEqual(self.contents("q.bas"), b"10 PRINT 1\n")
        output, errors = self.tool("get", "side", "-o", "-")
        self.assertEqual(output, CODE)
        self.assertIn('It also has #2 "Q"', errors)
        self.assertIn("no file #9", self.tool("get", "side#9", "-o", "-", status=1)[1])

    def test_a_side_is_split_under_safe_names(self):
        self.tool("get", self.side(), "--all", "a/b")
        names = sorted(os.listdir(self.dir / "a/b"))
        self.assertEqual(names, ["01-1000.cas", "02-Q.cas", "03-0C80.cas", "04-___A_B.cas"])
        self.assertEqual(b"".join(self.contents("a/b/" + name) for name in names), self.contents("side"))
        self.tool("get", "side", "--all", "c", "--text")
        self.assertEqual(sorted(os.listdir(self.dir / "c")),
                         ["01-1000.cas", "02-Q.bas", "03-0C80.cas", "04-___A_B.pas"])

    def test_nothing_in_the_folder_is_replaced_unasked(self):
        self.file("out/02-Q.cas", "mine")
        os.symlink("../" + self.file("other", "mine too"), self.dir / "out/01-1000.cas")
        errors = self.tool("get", self.side(), "--all", "out", status=1)[1]
        self.assertEqual(errors.count("it is there already"), 2)
        self.assertEqual((self.contents("out/02-Q.cas"), self.contents("out/03-0C80.cas")), (b"mine", SELF_LOADING))
        self.tool("get", "side", "--all", "out", "--force")
        self.assertEqual((self.contents("out/02-Q.cas"), self.contents("other")), (csave(LINES, b"Q"), b"mine too"))

    def test_a_tape_and_what_is_precious_are_not_written_over(self):
        tape = self.contents(self.file("t.cas", cas(0x1000, CODE) * 2))
        os.rename(self.dir / self.sound("t.wav", tape), self.dir / "sound.bin")
        self.assertIn("is being read", self.tool("get", "t.cas#2", "-o", "./t.cas", "--force", status=1)[1])
        self.assertIn("it is a recording", self.tool("get", "t.cas", "-o", "sound.bin", status=1)[1])
        self.assertEqual((self.contents("t.cas"), self.contents("sound.bin")[:4]), (tape, b"RIFF"))

    def test_a_damaged_file_needs_force(self):
        self.file("t", spoilt(cas(0x1000, CODE), 600))
        self.assertIn("--force", self.tool("get", "t", "-o", "x.bin", status=1)[1])
        self.assertFalse((self.dir / "x.bin").exists())
        self.assertIn("block 01", self.tool("get", "t", "-o", "x.bin", "--force")[1])
        self.assertEqual(self.contents("x.bin"), CODE[:256] + bytes(256) + CODE[512:])

    def test_two_damaged_copies_make_one_clean_tape_with_its_label(self):
        for whole in (csave(LINES + CODE, b"Q"), b"\rE0\rR\r" + cas(0xC80, CODE) + b"E0C83 \r",
                      bytes(256) + b"\xaa" * 4 + b"P\r" + b"".join(cas_blocks(0, CODE))):
            self.tool("get", self.file("t", spoilt(whole, 400) + spoilt(whole, 700)), "-o", "x.cas")
            self.assertEqual(self.contents("x.cas"), whole)


class Text(TapeCase):
    NAP = bytes(10) + b"\xff" * 4 + b"T\r\xe1\0\0" + b"\x87LD\x82A,1\r\xc4\0\0" + b"\r\x8d\0\0" + b"\x1b" * 3
    ZEN = (b"\x01" * 8 + b"\x10\x85" * 8 + b"T\x10\x8d" + b"\x10\x9c" * 8 + b"NOP\x10\x8dEND\x10\x8d\x10\x80"
           + b"\x22" * 8)

    def test_each_editor(self):
        naspen = bytes(11) + b"\x28\x10" + bytes(4) + b"Hi\r\ryo\x07 \xff"
        compass = b"\0;Hi\0\xb7#C80\0GO\xde\xa8\x99+1) ;x\0\xcf\x9b\xa2\0\xff\xab\0\xec\0\0\x12\x34"
        for tape, text in ((cas(0x2000, zeap([(10, b"GO NOP"), (120, b" RET")])), "0010 GO NOP\n0120  RET\n"),
                           (cas(0x100F, naspen), "Hi\n\nyo‹07›\n"),
                           (cas(0x1000, compass), ";Hi\n ORG #C80\nGO LD A,(IX+1) ;x\n EX AF,AF'\n XOR R\n RET\n"),
                           (cas(0x2800, b"NOP\r\nRET\rEND\r\n"), "NOP\nRET\nEND\n"),
                           (PASCAL, "BEGIN\n  X\nEND.\n"),
                           (self.NAP, "        LD   A,1\n\n"),
                           (self.ZEN, "NOP\nEND\n")):
            self.assertEqual(self.text(tape), text)

    def test_code_has_none(self):
        self.assertIn("it has no text", self.tool("get", self.side() + "#1", "--text", "-o", "x", status=1)[1])

    def test_a_tape_with_no_blocks_has_its_sums_checked(self):
        for tape, cause in ((spoilt(self.NAP, 21), "line 1 does not add up"), (spoilt(self.ZEN, 44), "does not add up"),
                            (self.ZEN[:-12], "its end is lost")):
            self.assertIn(cause, self.tool("get", self.file("t", tape), "--text", "-o", "-", status=1)[1])

    def test_the_lines_after_a_lost_block_are_rescued(self):
        listing = "".join(f"{n} PRINT {n * n}\n" for n in range(1, 100))
        self.batch('type "CSAVE \\"A\\"\\r"', "run 30", "tape save whole", args=["--run", self.file("l.bas", listing)])
        lines = self.text(spoilt(self.contents("whole"), 700), "--force").splitlines(True)
        self.assertEqual(lines[-1], "99 PRINT 9801\n")
        self.assertEqual(lines, [line for line in listing.splitlines(True) if line in lines])
        self.assertIn(99 - len(lines), range(23, 28))  # about 10 bytes to a line

        source = self.text(spoilt(cas(0x2000, zeap((n, b" DEFB 0") for n in range(1, 100))), 700), "--force")
        self.assertRegex(source, "(?s)^0001  DEFB 0\n.*\n‹lost›\n.*\n0099  DEFB 0\n$")

    def test_nascom_disk_has_it_too(self):
        self.file("t.cas", cas(0x2000, zeap([(10, b" NOP")])))
        for args in ["new", "d", "nasdos"], ["put", "d", "t.cas", "S"], ["get", "d", "S", "--text", "s.asm"]:
            subprocess.run([NASCOM + "-disk", *args], cwd=self.dir, env=self.env, check=True)
        self.assertEqual(self.contents("s.asm"), b"0010  NOP\n")


class Winding(TapeCase):
    def test_the_guest_reads_the_file_that_is_wound_to(self):
        self.file("t", cas(0x2000, b"\1") + cas(0x2000, b"\2") + cas(0x2000, b"\3"))
        read = ['type "R\\r"', "run 5", "mem 2000 1"]
        output = self.batch("tape wind 3", *read, "tape w 2", *read, "tape wind 1", *read, args=["--tape", "t"])
        self.assertEqual([line[:8] for line in output.splitlines()], ["2000: 03", "2000: 02", "2000: 01"])

    def test_there_has_to_be_such_a_file(self):
        self.assertIn("no tape in the deck", self.batch("tape wind 1", status=1))
        for command, cause in (("tape wind 5", 'no file #5; it has #1 at 1000, #2 "Q"'), ("tape wind 0", "from 1"),
                               ("tape wind", "usage"), ("tape wind 1 2", "usage")):
            self.assertIn(cause, self.batch(command, args=["--tape", self.side()], status=1))


class Recordings(TapeCase):
    """Ours are 8 bits at 48 kHz, where silence is 80."""

    def take(self, name, change=lambda samples: samples, rate=48000):
        if not (self.dir / "clean.wav").exists():
            self.sound("clean.wav", cas(0x1000, CODE) + csave(LINES, b"Q"))
        with wave.open(str(self.dir / "clean.wav")) as clean, wave.open(str(self.dir / name), "wb") as out:
            out.setparams((1, 1, rate, 0, "NONE", ""))
            out.writeframes(change(clean.readframes(clean.getnframes())))
        return name

    def with_dropout(self, name, second):
        at = 48000 * second
        return self.take(name, lambda samples: samples[:at] + b"\x80" * 4800 + samples[at + 4800:])

    def plot(self, *takes):
        self.tool("plot", *takes, "p.png")
        return read_png(self.contents("p.png"))

    def red(self, picture, y):
        """Each stretch of it along a row."""
        row = "".join("x" if dot(picture, x, y) == RED else " " for x in range(size_of(picture)[0]))
        return [match.span() for match in re.finditer("x+", row)]

    def test_files_have_their_rate_and_time(self):
        rows = [line.split("\t") for line in self.tool("ls", self.take("t.wav"))[0].decode().splitlines()]
        self.assertEqual([row[7] for row in rows], ["1200", "1200"])
        self.assertAlmostEqual(int(rows[1][8]) - int(rows[0][8]), len(cas(0x1000, CODE)) * 11 / 1200, delta=1)

    def test_a_dropout_is_placed_and_another_take_mends_it(self):
        errors = self.tool("ls", self.with_dropout("one.wav", 7), status=1)[1]
        start, end = re.search(r"file 1: block 01, for 1100-11FF, is bad, from (.*) to (.*) s", errors).groups()
        self.assertTrue(4.5 < float(start) < 7 < float(end) < 9.5, errors)
        self.assertRegex(errors, r"record 0:00 to 0:1\d again")
        self.assertEqual(self.tool("get", "one.wav#1", self.with_dropout("two.wav", 4) + "#1", "-o", "-"), (CODE, ""))

    def test_a_plot_has_red_only_for_a_fault(self):
        faults = (self.with_dropout("dropout.wav", 7), self.take("fast.wav", rate=54000),
                  self.take("loud.wav", lambda samples: bytes(255 * (s > 128) for s in samples)))
        picture = self.plot(self.take("good.wav"), *faults)
        self.assertEqual(size_of(picture), (1200, 2030))
        self.assertEqual([len(self.red(picture, 500 * n + VERDICT)) for n in range(4)], [0, 1, 1, 1])
        starts = [self.red(picture, 500 * n + VERDICT)[0][0] for n in (3, 2, 1)]
        self.assertEqual(starts, sorted(set(starts)))  # level, speed and dropouts
        self.assertEqual([len(self.red(picture, 500 * n + BLOCKS)) for n in range(4)], [0, 1, 0, 0])

    def test_silence_is_named_and_still_plotted(self):
        self.take("quiet.wav", lambda samples: b"\x80" * len(samples))
        self.assertRegex(self.tool("ls", "quiet.wav", status=1)[1], "quiet.wav: .*silen")
        self.assertEqual(len(self.red(self.plot("quiet.wav"), VERDICT)), 1)

    def test_bytes_cannot_be_plotted(self):
        self.assertIn("side: it is no recording", self.tool("plot", self.side(), "p.png", status=1)[1])
        self.assertFalse((self.dir / "p.png").exists())


class Progress(TapeCase, TerminalCase):
    """The work is repeated so often that it lasts until it is stopped."""

    def setUp(self):
        super().setUp()
        self.sound("t.wav", cas(0x1000, CODE * 8), "300")
        self.file("script", "tape load t.wav\n" * 5000)

    def interrupt(self, command, program):
        self.shell()
        self.line(command)
        self.until(lambda: re.search(rf"(?m)^{program}: t.wav: \d+%", self.screen()), self.screen)
        self.keys("C-c")
        self.line("echo status $?")
        self.see("status 130")

    def test_the_tool_shows_it_and_leaves_nothing(self):
        before = os.listdir(self.dir)
        self.interrupt(f"{TOOL} get $(yes t.wav | head -5000) --all out", "nascom-tape")
        self.assertCountEqual(os.listdir(self.dir), before + ["tmux"])

    def test_a_batch_shows_it(self):
        self.interrupt(f"{NASCOM} --batch -s script", "nascom")

    def test_the_window_shows_it_and_carries_on(self):
        self.start("--paused", sign_on="nascom>")
        self.line("source script")
        self.see("t.wav: ", "%. Ctrl-C interrupts.")
        self.keys("C-c")
        self.see("interrupted")
        self.line("quit")
        self.assertEqual(self.ended(), 0)
