"""Recordings that hold more than one stream, format or channel."""
import subprocess

from harness import Case

FORMATS = {"300": "300 baud", "1200": "1200 baud", "2400": "2400 baud", "nascom1": "NASCOM 1"}


class Parts(Case):
    def record(self, name, address, size, form="1200"):
        end = address + size
        self.batch(f"fill {address:X} {end:X} 41 42 43", f"save {name} {address:X} {end:X} {form}")

    def sox(self, arguments):
        subprocess.run(["sox", "-R", *arguments.split()], cwd=self.dir, check=True, capture_output=True)

    def converted(self, source, kind, options=""):
        self.sox(f"{source} {options} part.{kind} vol 0.7")
        return (self.dir / f"part.{kind}").read_bytes()

    def heard(self, name):
        done = self.nascom("--batch", "--tape", name, "-e", "info tape")
        return done.stdout, done.stderr

    def assert_has_both(self, content, warning="^$"):
        listing, warnings = self.heard(self.file("side", content))
        self.assertRegex(listing, "(?s)1000-11FF.*2000-20FF")
        self.assertRegex(warnings, warning)

    def record_both(self):
        self.record("a.wav", 0x1000, 0x200)
        self.record("b.wav", 0x2000, 0x100)

    def test_files_that_are_joined_end_to_end(self):
        self.record_both()
        for kind in "ogg", "flac", "wav", "aiff", "au", "caf", "w64":
            for options in "", "-r 22050 -c 2":
                with self.subTest(kind=kind, options=options):
                    self.assert_has_both(self.converted("a.wav", kind) + self.converted("b.wav", kind, options))
        self.assert_has_both(self.converted("a.wav", "wav") + b"LIST\4\0\0\0INFO" + self.converted("b.wav", "ogg"))

    def test_a_damaged_link_of_a_chain_is_told_and_the_rest_is_read(self):
        self.record_both()
        first, second = self.converted("a.wav", "ogg"), self.converted("b.wav", "ogg", "-c 2")
        for content in first + second[:100] + second, first + second + first[:len(first) // 3]:
            self.assert_has_both(content, "^nascom: side: the recording is cut short[^\n]*\n$")

    def test_each_file_has_its_own_format(self):
        for form in FORMATS:
            self.record(f"long{form}.wav", 0x1000, 0x101, form)
            self.record(f"short{form}.wav", 0x2000, 0x10, form)
        for second, first in ("1200", "300"), ("300", "2400"), ("2400", "nascom1"), ("nascom1", "1200"):
            with self.subTest(first=first, second=second):
                self.sox(f"short{first}.wav long{second}.wav side.wav")
                listing, warnings = self.heard("side.wav")
                self.assertRegex(listing, "(?s)2000-200F.*1000-1100")
                self.assertEqual(warnings, "")

    def test_each_channel_may_have_its_own_file(self):
        self.record_both()
        self.sox("-M b.wav a.wav side.wav")
        self.assert_has_both((self.dir / "side.wav").read_bytes())

    def test_a_copy_in_a_second_format_is_no_loss(self):
        for form in "300", "1200":
            self.record(f"{form}.wav", 0x1000, 0x20, form)
        self.sox("1200.wav 300.wav side.wav")
        listing, warnings = self.heard("side.wav")
        self.assertEqual(("1000-101F" in listing, warnings), (True, ""))
