"""Recordings, captures and symbol files, as other programs write them."""
import random
import subprocess

from formats import nas, nas_line, nas_lines, with_crc
from test_files import DATA, LONG, FileCase

RAW = "-t raw -r 48000 -e unsigned -b 8 -c 1"
ID3V1 = b"TAG" + b"A tape".ljust(125, b"\0")


def id3v2(size):
    return b"ID3\3\0\0" + bytes(size >> shift & 127 for shift in (21, 14, 7, 0)) + bytes(size)


class Sound(FileCase):
    def setUp(self):
        super().setUp()
        self.batch(f"load {self.file('in', LONG)} 1000", "save plain.wav 1000 12BC")
        self.made("sox -R plain.wav -b 16 a.wav vol 0.7 pad 0 4")

    def made(self, command):
        """What a shell command writes to a pipe."""
        return subprocess.run(command, shell=True, cwd=self.dir, check=True, capture_output=True).stdout

    def converted(self, kind, options=""):
        return self.made(f"sox -R a.wav {options} b.{kind} && cat b.{kind}")

    def mp3(self, options, source="a.wav"):
        return self.made(f"lame --quiet {options} {source} b.mp3 && cat b.mp3")

    def test_mp3(self):
        self.made("sox -R a.wav -r 44100 -c 2 stereo.wav")
        for options in "-b 128", "-b 320 -t", "-V 4", "-V 4 -t", "-b 64 -p --resample 22.05", "--tt Tape --add-id3v2":
            for source in "a.wav", "stereo.wav":
                with self.subTest(options=options, source=source):
                    self.loads(self.mp3(options, source), LONG)

    def test_mp3_is_read_past_the_length_that_its_first_frame_suggests(self):
        self.made("sox -R -n -r 48000 -b 16 quiet.wav trim 0 1")
        self.loads(self.mp3("-b 320 -t", "quiet.wav") + self.mp3("-b 64 -t"), LONG)
        self.loads(self.mp3("-b 128", "quiet.wav") + self.mp3("-b 128"), LONG)

    def test_mp3_with_litter_is_read_in_silence(self):
        sound = self.mp3("-b 128 -t")
        for content in (sound[100:], id3v2(70000) + sound + ID3V1, id3v2(10) + bytes(9000) + sound,
                        sound[:-9600] + b"litter" * 500 + sound[-9600:]):
            self.loads(content, LONG)

    def test_frame_syncs_do_not_make_code_sound(self):
        sync = b"\xff\xfb\x94\x00"
        for code in sync + LONG, (sync + LONG[:380]) * 3 + LONG, sync * 512, b"\xff" * 2048, b"\xff\xf1" + LONG:
            self.batch(f"load {self.file('x', code)} 1000", f"save got.bin 1000 {0x1000 + len(code):X}")
            self.assertEqual((self.dir / "got.bin").read_bytes(), code)

    def test_what_was_written_to_a_pipe(self):
        for kind in "flac", "wav", "aiff", "au", "ogg":
            with self.subTest(kind):
                self.loads(self.made(f"sox a.wav {RAW} - | sox {RAW} - -t {kind} -"), LONG)
        self.loads(self.made(f"sox a.wav {RAW} - | sox {RAW} - -b 16 -c 2 -t wav - | sox -t wav - -t flac -"), LONG)

    def test_a_length_that_is_too_small_or_none(self):
        for kind, chunk, order in ("wav", b"data", "little"), ("aiff", b"SSND", "big"), ("au", b".snd", "big"):
            sound = self.converted(kind)
            at = sound.index(chunk) + (8 if kind == "au" else 4)
            for length in 0, 20000, 0xFFFFFFFF:
                with self.subTest(kind=kind, length=length):
                    self.loads(sound[:at] + length.to_bytes(4, order) + sound[at + 4:], LONG)
        sound = self.converted("flac")
        self.loads(sound[:22] + (20000).to_bytes(4, "big") + sound[26:], LONG)

    def test_tags_are_not_sound(self):
        self.loads(id3v2(100) + self.converted("flac") + ID3V1, LONG)
        self.loads(self.converted("wav") + b"LIST\4\0\0\0INFO", LONG)
        self.loads(self.converted("ogg") + ID3V1, LONG)

    def test_a_recording_that_is_cut_short_says_so(self):
        self.made("sox -R -n -r 48000 -b 16 hiss.wav synth 4 whitenoise vol 0.1 && sox plain.wav hiss.wav -b 16 a.wav")
        sounds = {kind: self.converted(kind) for kind in ("wav", "aiff", "au", "caf", "w64", "flac", "ogg")}
        sounds.update({options: self.mp3(options) for options in ("-b 128", "-b 128 -t", "-V 4")})
        sounds["piped"] = self.made(f"sox a.wav {RAW} - | sox {RAW} - -t flac -")
        for kind, sound in sounds.items():
            with self.subTest(kind):
                self.loads(sound, LONG)
                self.loads(sound[:len(sound) * 9 // 10], LONG,
                           warning=": the recording is cut short.*; 1[0-9.]+ seconds")
        self.refuses(sounds["wav"][:100], ": no NASCOM tape is heard.*; the recording is cut short")
        self.loads(self.mp3("-b 128")[:-384 * 20], LONG, warning=": the recording is cut short")

    def test_the_limit_holds_without_a_length(self):
        sound = self.made(f"head -c {6000 * 60 * 241} /dev/zero | sox -t raw -r 6000 -e signed -b 8 - -C 0 -t flac -")
        self.refuses(sound, ": it is longer than the limit of 240 minutes")

    def test_what_cannot_be_read_is_named(self):
        adts = (b"\xff\xf1\x50\x80\x20\x1f\xfc" + LONG[:249]) * 30
        for start, title in ((b"\0\0\0\x20ftypM4A ", "an M4A"), (b"\0\0\0\x18ftyp3gp4", "a 3GP"),
                             (b"#!AMR\n", "an AMR"),
                             (bytes.fromhex("3026B2758E66CF11"), "a WMA"), (adts, "an AAC"),
                             (id3v2(9) + adts, "an AAC")):
            self.refuses(start + LONG, f": it is {title}.* file, which cannot be read; .*ffmpeg -i FILE tape.wav")


def capture(data, width=8, text=True):
    """NAS-SYS 3's T, on a terminal of seven bits."""
    lines = [f"T1000 {0x1000 + len(data):X} 0 {width - 8 & 255:X}"]
    for at in range(0, len(data), width):
        part = data[at:at + width]
        column = "".join(chr(b & 127) if 32 <= b & 127 < 127 else "." for b in part)
        lines.append(f"  {0x1000 + at:04X} {part.hex(' ').upper()}" + ("   " + column) * text)
    return "\r\n".join(lines + [""])


class Captures(FileCase):
    TRICKY = b"AB 12 34" + b"12      " + b"        " + b"      .." + b"\xa0\0 CD EF" + b"END ONE." + bytes(range(256))

    def test_every_width(self):
        for width in 1, 2, 4, 7, 8, 9, 16, 17, 40, 256:
            for text in True, False:
                with self.subTest(width=width, text=text):
                    self.loads(capture(self.TRICKY, width, text), self.TRICKY)

    def test_an_editor_may_trim_the_lines(self):
        for width in 8, 9:
            self.loads("\n".join(line.strip() for line in capture(self.TRICKY, width).splitlines()), self.TRICKY)

    def test_the_monitors_own_output_with_its_parity(self):
        for rom in "sys3", "sys1":
            self.batch(f"load {self.file('in', self.TRICKY)} 1000", 'type "X0\\r"', "run 1", f"tape record {rom}",
                       'type "T1000 1130\\r"', "run 20", args=["-r", rom])
            self.loads((self.dir / rom).read_bytes(), self.TRICKY)

    def test_a_column_in_eight_bits(self):
        for encoding in "latin-1", "utf-8":
            self.loads("1000 C3 A9 41 C2   \xc3\xa9A\xc2\n".encode(encoding), b"\xc3\xa9A\xc2")

    def test_a_sum_that_stands_apart_is_no_text(self):
        self.loads("\n".join(line[:28] + "  " + line[28:] for line in nas_lines(0x1000, DATA, pad="")))

    def test_the_column_checks_the_values(self):
        text = capture(b"ABCDEFGHAB 12 34")
        self.loads(text.replace("33 34", "33 35"), b"ABCDEFGHAB 12 35", warning=":3: the column of text differs")
        self.refuses(text.replace("33 34", "33"), ":3: a value is missing")
        self.refuses(text.replace("33 34", "33 3G"), ":3: expected a byte")

    def test_a_known_rom_is_taken_despite_its_sums(self):
        rom = with_crc(random.Random(6).randbytes(2048), 0x279A100D)
        lines = [nas_line(0xB800 + at, rom[at:at + 8], total=1 if at < 24 else None) for at in range(0, 2048, 8)]
        done = self.nascom("--batch", self.file("x", "\n".join(lines)), "-e", "save got.bin B800 C000")
        self.assertIn("x: 3 checksums are wrong, but the data is right: it is NASPEN 1", done.stderr)
        self.assertEqual((self.dir / "got.bin").read_bytes(), rom)
        self.refuses(nas(0xB800, rom[::-1], total=1), ":1: wrong checksum, the first of")


class Symbols(FileCase):
    def test_pasmo_with_local_labels(self):
        self.file("a.asm", " org 1000h\npause macro\n local again\nagain: djnz again\n endm\n"
                  "start: nop\n" + " pause\n" * 12 + "last: jr start\n")
        subprocess.run(["pasmo", "--hex", "a.asm", "a.hex", "a.sym"], cwd=self.dir, check=True)
        self.assertRegex(self.batch("symbols a.sym", "dis last 1", args=["a.hex"]), "1019.*JR +start")
        self.assertIn("a.asm: it is assembler source", self.batch("symbols a.asm", status=1))
