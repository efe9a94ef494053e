"""Several takes of a cassette given to nascom, and recordings that are no tape."""
import subprocess

from formats import cas
from harness import Case

DATA = bytes(range(1, 251)) * 3


class Takes(Case):
    def sox(self, arguments):
        subprocess.run(["sox", "-R", *arguments.split()], cwd=self.dir, check=True, capture_output=True)

    def damaged(self):
        """Write a.wav and b.wav, which have each lost a second of another block."""
        self.batch(f"load {self.file('in', DATA)} 1000", "save x.wav 1000 12EE")
        sound = (self.dir / "x.wav").read_bytes()
        for name, second in ("a.wav", 5), ("b.wav", 8):
            self.file(name, sound[:second * 48000] + b"\x80" * 48000 + sound[(second + 1) * 48000:])

    def assert_whole(self, *args):
        done = self.nascom("--batch", *args, "-e", "tape save out.cas")
        self.assertEqual((done.stderr, (self.dir / "out.cas").read_bytes()), ("", cas(0x1000, DATA)))

    def test_takes_on_the_command_line_are_merged(self):
        self.damaged()
        self.assertIn("block 02 is bad", self.nascom("--batch", "a.wav").stderr)
        self.assert_whole("a.wav", "b.wav")

    def test_two_channels_are_merged(self):
        self.damaged()
        self.sox("-M a.wav b.wav both.wav")
        self.assert_whole("--tape", "both.wav")

    def test_two_tapes_that_are_not_takes_are_still_refused(self):
        self.damaged()
        other = self.file("other.cas", cas(0x1000, DATA[::-1]))
        self.assertIn("the deck holds one tape", self.nascom("--batch", "a.wav", other, status=1).stderr)

    def test_a_block_that_is_not_sure_is_told(self):
        self.damaged()
        sound = bytearray((self.dir / "x.wav").read_bytes())
        sound[240000:240600] = bytes(128 + round((sample - 128) / 12) for sample in sound[240000:240600])
        self.assertIn("in file 1, block 02 is mended by the sum, and may be wrong",
                      self.nascom("--batch", "-e", f"load {self.file('faint.wav', sound)}").stderr)

    def test_sound_that_is_no_tape_is_named(self):
        tune = " : ".join(f"synth 0.3 pluck {note}" for note in "C5 E5 G5 C6 B6 D7 G6 E6".split() * 3)
        for effect, what in (("trim 0 5", "it is silent"), ("synth 5 whitenoise vol 0.3", "it has only noise"),
                             ("synth 5 sine 2400 vol 0.3", "it has a steady tone"), (tune, "it sounds like speech")):
            with self.subTest(what):
                self.sox(f"-n -r 22050 -b 16 s.wav {effect}")
                self.assertRegex(self.nascom("--batch", "s.wav", status=1).stderr, f"no NASCOM tape is heard.*; {what}")
