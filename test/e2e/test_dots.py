"""The screen's real dots, on a pty that answers as a terminal with sixel or kitty graphics does."""
import base64
import fcntl
import functools
import os
import re
import signal
import struct
import termios

from harness import PATIENCE
from pictures import enlarged, read_png, read_sixel
from terminal import TerminalCase
from wire import WireCase

ASK = b"\x1b[c"
ANSWERS = {"sixel": b"\x1b[?63;1;4;6c", "kitty": b"\x1b_Gi=31;OK\x1b\\\x1b[?62;c", "text": b"\x1b[?62;22;42c",
           "tmux": b"\x1b[?1;2;4c"}
STRIP = re.compile(rb"\x1b7\x1b\[(\d+);(\d+)H(\x1b[P_].*?)\x1b8", re.S)
CLEAR = b"\x1b[H\x1b[2J"
DELETE = b"\x1b_Ga=d"
STILL = ["-e", "run 0.3", "-e", "screen png want.png", "-e", "pause"]


@functools.cache
def decode(strip):
    if strip.startswith(b"\x1bP"):
        return read_sixel(strip)
    return read_png(b"".join(map(base64.b64decode, re.findall(rb"\x1b_G[^;]*;(.*?)\x1b\\", strip))))


class Dots(WireCase):
    def connect(self, kind, *args, rows=40, columns=120, cell=(9, 18)):
        self.start(*args, size=(rows, columns, columns * cell[0], rows * cell[1]))
        self.expect(ASK)
        os.write(self.fd, ANSWERS[kind])

    def picture(self):
        """What the terminal now shows: the last strip that was sent to each row."""
        self.drain()
        strips = {int(row): data for row, _, data in STRIP.findall(self.sent.split(CLEAR)[-1])}
        return [line for row in sorted(strips) for line in decode(strips[row])]

    def shows(self, across=1, down=1):
        """Wait for the picture to be want.png, so much enlarged."""
        path = self.dir / "want.png"
        self.until(lambda: self.drain() or path.exists())
        wanted = enlarged(read_png(path.read_bytes()), across, down)
        self.until(lambda: self.picture() == wanted, lambda: repr(self.sent[-500:]))
        path.unlink()

    def test_the_picture_is_the_one_that_screen_png_saves(self):
        for kind in "sixel", "kitty":
            for args, cell, scale in [(["--run", "graphics"], (9, 18), (1, 1)),
                                      (["--scan-lines", "14"], (15, 31), (2, 2)),
                                      (["--card", "vfc-boot"], (8, 17), (1, 2)),
                                      (["--card", "avc", "--run", "colour", "-e", "run 2"], (7, 13), (1, 1))]:
                with self.subTest(kind=kind, args=args):
                    self.connect(kind, "--dots", kind, *args, *STILL, cell=cell)
                    self.shows(*scale)
                    self.assertIn(b"nascom>", self.sent)

    def test_a_small_window_loses_the_panel_and_then_the_dots(self):
        self.connect("sixel", "--card", "avc", "--run", "colour", "-e", "run 2", *STILL, rows=30, columns=80,
                     cell=(6, 13))
        self.shows()
        os.write(self.fd, b"out B2 78\r")
        self.expect(b"784")

    def test_only_the_rows_that_change_are_sent(self):
        for kind in "sixel", "kitty":
            self.connect(kind, "--dots", kind, *STILL, cell=(8, 16))
            self.shows()
            before = len(self.sent)
            os.write(self.fd, b"poke 90A 41\rscreen png want.png\r")
            self.shows()
            self.assertEqual([row for row, _, _ in STRIP.findall(self.sent[before:])], [b"7"])

    def test_the_log_scrolls_without_taking_the_picture_along(self):
        self.connect("sixel", "--card", "avc", "--run", "colour", *STILL, rows=44, columns=130)
        self.shows(2, 2)
        before = len(self.sent)
        for number in range(4):
            os.write(self.fd, b"regs\rprint %d000\r" % (number + 1))
            self.expect(b"%d" % (4096 * (number + 1)))
        self.assertNotRegex(self.sent[before:], rb"\x1b\[\d+;\d+r|\x1b\[\d*[STLM]")

    def test_auto_asks_nothing_until_text_cannot_show_the_picture(self):
        self.start("--card", "pcg", *STILL, size=(40, 120, 1080, 720))
        self.expect(b"nascom>")
        self.assertNotIn(ASK, self.sent)
        (self.dir / "want.png").unlink()
        os.write(self.fd, b"fill 0 10 55 0F\rpoke 90A 80\rscreen png want.png\r")
        self.expect(ASK)
        os.write(self.fd, ANSWERS["kitty"])
        self.shows()

    def test_in_tmux_dots_wait_to_be_asked_for(self):
        """Each sign of tmux is enough by itself."""
        for kind, term, server in ("tmux", "xterm", ""), ("sixel", "screen", ""), ("sixel", "xterm", "s,1,0"):
            with self.subTest(kind=kind, term=term):
                self.env["TMUX"] = server
                self.start("--card", "avc", "--run", "colour", term=term, size=(40, 120, 1080, 720))
                self.expect(ASK)
                os.write(self.fd, ANSWERS[kind])
                self.expect(b"shows the real dots")
                self.assertFalse(STRIP.search(self.sent))
                os.write(self.fd, b"\x1cd")
                self.until(lambda: self.drain() or STRIP.search(self.sent))
                self.child.kill()

    def test_in_tmux_each_image_is_the_whole_picture(self):
        self.connect("tmux", "--dots", "sixel", *STILL, cell=(8, 16))
        self.shows()
        os.write(self.fd, b"poke 90A 41\rscreen png want.png\r")
        self.shows()
        self.assertEqual({(row, len(decode(data))) for row, _, data in STRIP.findall(self.sent)}, {(b"2", 256)})
        self.assertEqual(set(re.findall(rb"#(\d+);2;", self.sent)), {b"0", b"1"})  # tmux spoils a gap

    def test_keys_on_either_side_of_the_answer_arrive(self):
        self.start("--dots", "kitty", "--state", "state", size=(40, 120, 0, 0))
        self.expect(ASK)
        os.write(self.fd, b"A12\x1b_Gi=31;OK\x1b\\ \x1b[6;16;8t3\x1b[?62;c4\r")
        self.expect(b"a=T")
        os.write(self.fd, b'\x1dwait "0046"\rquit\r')
        self.expect(DELETE)
        self.assertEqual(self.child.wait(PATIENCE), 0)
        self.assertIn("A12 34\n0046", self.batch("screen", args=["state"]))

    def test_a_terminal_without_graphics_keeps_text_and_is_told_once(self):
        for kind in "sixel", "kitty":
            self.connect("text", "--dots", kind)
            self.expect(b"stays as text")
            os.write(self.fd, b"A1 2\r")
            self.expect(b"0003")
            self.assertFalse(STRIP.search(self.sent))

    def test_the_key_switches_and_a_resize_or_an_end_wipes(self):
        self.start(*STILL, size=(40, 120, 1080, 720))
        self.expect(b"nascom>")
        os.write(self.fd, b"\x1cd")
        self.expect(ASK)
        os.write(self.fd, ANSWERS["kitty"])
        self.shows()

        self.sent = b""
        fcntl.ioctl(self.fd, termios.TIOCSWINSZ, struct.pack("4H", 40, 120, 1920, 1280))
        self.child.send_signal(signal.SIGWINCH)
        self.expect(DELETE)
        os.write(self.fd, b"screen png want.png\r")
        self.shows(2, 2)

        self.sent = b""
        os.write(self.fd, b"\x1cd")
        self.expect(b"NAS-SYS")
        self.assertIn(DELETE, self.sent)
        os.write(self.fd, b"\x1cd")
        self.expect(b"a=T")
        self.child.terminate()
        self.until(lambda: self.drain() or self.sent.rfind(DELETE) > self.sent.rfind(b"a=T"))

    def test_a_terminal_that_is_behind_gets_no_more_pictures(self):
        fill = self.assemble("again: ld hl,80Ah\n inc (hl)\n ld de,80Bh\n ld bc,3F0h\n ldir\n jr again")
        self.start("--dots", "sixel", "-e", fill, "-e", "set pc 1000", size=(40, 120, 1080, 720))
        self.expect(ASK)
        self.until(lambda: self.drain() or self.sent.count(b"\x1b[5n") == 2)
        os.write(self.fd, b"\x1b[0n" + ANSWERS["sixel"] + b"\x1b[0n")
        self.until(lambda: self.drain() or self.sent.count(b"\x1b[5n") == 4)
        self.drain(0.5)
        self.assertTrue(self.sent.endswith(b"\x1b8\x1b[5n") and self.sent.count(b"\x1b[5n") == 4)


class InTmux(TerminalCase):
    def test_dots_fall_back_to_text_with_no_litter(self):
        for kind in "sixel", "kitty":
            self.start("--dots", kind)
            screen = self.see("stays as text", "NAS-SYS 3c")
            self.assertNotRegex(screen, r"Gi=|AAAA|\?\d+;")
            self.keys("C-\\", "q")
            self.assertEqual(self.ended(), 0)
            self.doCleanups()
            self.setUp()

    def test_the_avc_is_coloured_blocks_and_a_key_shows_the_text(self):
        self.start("--card", "avc", "--run", "colour", sign_on="▀")
        self.until(lambda: all(re.search(rf"\x1b\[(\d+;)*4{colour}m", self.tmux("capture-pane", "-pe"))
                               for colour in range(1, 8)), self.screen)
        self.keys("C-\\", "v")
        self.see("NAS-SYS 3c")
