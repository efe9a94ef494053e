"""Input that is endless, huge or no file at all is refused quickly, and in little memory."""
import os
import resource

from harness import Case

SANITIZED = "ASAN_OPTIONS" in os.environ  # its shadow memory would not fit in the limit


def modest():
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))


class Limits(Case):
    def refused(self, *args):
        return self.nascom("--batch", "--card", "vfc", *args, status=1, preexec_fn=modest).stderr

    def test_an_endless_file_and_a_folder(self):
        for option in [], ["--rom"], ["--font"], ["--tape"], ["--script"], ["--state"]:
            self.assertRegex(self.refused(*option, "/dev/zero"), "/dev/zero: (larger than the limit|Permission)")
            self.assertIn(".: Is a directory", self.refused(*option, "."))
        self.assertIn("larger than the limit", self.refused("-e", "symbols /dev/zero"))
        self.assertIn("plain file", self.refused("--disk", "/dev/zero"))
        os.mkfifo(self.dir / "fifo")
        self.assertIn("plain file", self.refused("--disk", "fifo"))

    def test_a_huge_file(self):
        os.truncate(self.dir / self.file("huge", ""), (1 << 33) + 1)
        self.assertIn("huge: larger than the limit of 16 MB", self.refused("huge"))

    def test_a_recording_that_is_too_long(self):
        size = 241 * 60 * 8000
        header = (b"RIFF" + (size + 36).to_bytes(4, "little") + b"WAVEfmt \x10\0\0\0\1\0\1\0\x40\x1f\0\0\x40\x1f\0\0"
                  b"\1\0\x08\0data" + size.to_bytes(4, "little"))
        os.truncate(self.dir / self.file("long.wav", header), size + 44)
        self.assertIn("241 minutes is longer than the limit of 240", self.refused("long.wav"))

    def test_a_long_line_and_deep_scripts(self):
        self.assertIn("s:1: the line is longer than the limit", self.refused("-s", self.file("s", "x" * 300_000)))
        self.assertIn("nested more than 16 deep", self.refused("-s", self.file("s", "source s\n")))
