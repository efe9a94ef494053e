"""The speaker and the AY-3-8910, as a WAV file and down the pipe to a player."""
import array
import cmath
import math
import wave

from harness import Case

RATE = 48000
AY = ["--card", "ay", "-e", "out 6 F", "-e", "out 7 F"]


def square_wave(port, bits, turns):
    """A guest whose half-period is 32 + 13 * turns T-states."""
    return f"ld a,0Fh\n out (6),a\n xor a\nhalf: xor {bits}\n out ({port}),a\n ld b,{turns}\nwait: djnz wait\n jr half"


def ay_writes(**registers):
    return [command for name, value in registers.items()
            for command in (f"out 4 {int(name[1:]):X}", "out 5 3", "out 5 0", f"out 4 {value:X}", "out 5 1", "out 5 0")]


def pitch(samples):
    rises = [i for i in range(RATE // 10, len(samples)) if samples[i - 1] < 0 <= samples[i]]
    return (len(rises) - 1) * RATE / (rises[-1] - rises[0])


def strength(samples, hertz):
    """Of one frequency, in a Hann window."""
    size = len(samples)
    return abs(sum(sample * (1 - math.cos(2 * math.pi * i / size)) * cmath.exp(2j * math.pi * hertz * i / RATE)
                   for i, sample in enumerate(samples))) / size


class SoundCase(Case):
    def hear(self, *commands, args=()):
        self.batch(*commands, args=["--sound", "out.wav", *args])
        with wave.open(str(self.dir / "out.wav")) as sound:
            self.assertEqual((sound.getframerate(), sound.getnchannels(), sound.getsampwidth()), (RATE, 1, 2))
            return array.array("h", sound.readframes(sound.getnframes()))

    def toggled(self, port, bits, turns, *args):
        return self.hear(self.assemble(square_wave(port, bits, turns)), "set pc 1000", "run 0.5", args=args)


class Speaker(SoundCase):
    def test_each_line_is_found_and_has_the_pitch_of_its_t_states(self):
        for port, bits, turns, mhz in (0, 0x10, 250, 4), (0, 0x20, 40, 4), (0, 4, 100, 2), (4, 0xFF, 77, 4):
            samples = self.toggled(port, bits, turns, "--clock", str(mhz))
            self.assertAlmostEqual(len(samples), RATE / 2, delta=1)
            self.assertAlmostEqual(pitch(samples) / (mhz * 1e6 / 2 / (32 + 13 * turns)), 1, delta=0.001)

    def test_a_line_that_is_named_is_the_only_one_heard(self):
        self.assertFalse(any(self.toggled(0, 0x10, 100, "--speaker", "bit5")))
        self.assertTrue(any(self.toggled(0, 0x20, 100, "--speaker", "bit5")))

    def test_the_keyboard_and_a_tapes_lamp_are_silent(self):
        self.assertFalse(any(self.hear('type "W1000 1100\\r"', "run 3")))

    def test_a_high_tone_has_no_alias(self):
        hertz = 2e6 / (32 + 13 * 12)
        samples = self.toggled(0, 0x10, 12)[-4800:]
        self.assertLess(strength(samples, RATE - 3 * hertz), strength(samples, hertz) / 1000)

    def test_the_file_repeats_however_the_run_is_cut_or_replayed(self):
        args = ["--run", "tune"]
        whole = self.hear("break 0", "run 1", args=args)
        self.assertTrue(any(whole))
        cut = self.hear("reverse on", "run 0.3", "step 100", "reverse run 0.2", "run 1", args=args)
        self.assertEqual(cut[:len(whole)], whole)
        self.assertAlmostEqual(len(cut) - len(whole), 0.1 * RATE, delta=50)


class Ay(SoundCase):
    def ay(self, seconds=0.5, **registers):
        return self.hear('wait "3c"', *ay_writes(**registers), f"run {seconds}", args=AY)[-int(seconds * RATE):]

    def test_each_channel_has_the_pitch_of_its_period(self):
        for channel, period in enumerate((284, 0x3FF, 61)):
            samples = self.ay(**{f"r{2 * channel}": period % 256, f"r{2 * channel + 1}": period // 256,
                                 "r7": 0x3F ^ 1 << channel, f"r{8 + channel}": 15})
            self.assertAlmostEqual(pitch(samples) / (2e6 / 16 / period), 1, delta=0.001)

    def test_noise_is_broad(self):
        samples = self.ay(r6=4, r7=0x37, r8=15)[-9600:]
        levels = [strength(samples, hertz) for hertz in range(500, 8000, 500)]
        self.assertGreater(min(levels), 1)
        self.assertLess(max(levels), max(samples) / 10)

    def test_a_falling_envelope_ends_after_its_period(self):
        samples = self.ay(r0=100, r7=0x3E, r8=16, r11=0xD0, r12=0x07, r13=0)  # 256 * 2000 / 2 MHz
        peaks = [max(samples[at:at + 2400]) for at in range(2400, 12000, 2400)]
        self.assertEqual(peaks, sorted(set(peaks), reverse=True))
        self.assertGreater(peaks[-1], 20)
        self.assertLess(max(samples[int(0.27 * RATE):]), 5)

    def test_the_tune_is_a_round_on_the_chip_and_a_solo_on_a_speaker(self):
        for args in [], ["--card", "ay"]:
            samples = self.hear('wait "Frere"', "run 0.3", args=[*args, "--run", "tune"])[-int(0.3 * RATE):]
            self.assertAlmostEqual(pitch(samples) / 261.6, 1, delta=0.005)

    def test_the_pio_has_room_for_one_thing(self):
        for option in ["--printer", "paper"], ["--sd-folder", "."]:
            self.assertIn("both need the PIO", self.batch(args=["--card", "ay", *option], status=2))
        self.batch("snapshot save s", args=["--card", "ay"])
        self.assertIn("on the PIO", self.batch(args=["s", "--printer", "paper"], status=1))
        self.assertFalse((self.dir / "paper").exists())


class Outputs(SoundCase):
    def test_a_file_that_cannot_be_written_stops_it_before_anything_runs(self):
        done = self.nascom("--batch", "--sound", "nowhere/out.wav", "-e", "regs", status=1)
        self.assertEqual(done.stdout, "")
        self.assertIn("nowhere/out.wav", done.stderr)

    def test_a_recording_of_a_tape_is_not_written_over(self):
        self.batch("save tape.wav 1000 1010")
        before = (self.dir / "tape.wav").read_bytes()
        self.assertIn("tape.wav", self.batch(args=["tape.wav", "--sound", "./tape.wav"], status=1))
        self.assertIn("recording of a tape", self.batch("load tape.wav", args=["--sound", "tape.wav"], status=1))
        self.assertEqual((self.dir / "tape.wav").read_bytes(), before)

    def test_the_player_gets_the_files_samples(self):
        wanted = self.hear("run 0.15", args=["--run", "tune"]).tobytes()
        self.env["NASCOM_PLAYER"] = "cat >played"
        self.batch("run 0.15", args=["--sound", "play", "--run", "tune"])
        played = (self.dir / "played").read_bytes()
        self.assertTrue(any(played) and wanted.startswith(played))

    def test_a_missing_or_stalled_player_is_one_notice(self):
        for player, cause in ("no-such-player", "NASCOM_PLAYER was not found"), ("exit 1", "has ended"), \
                ("sleep 600", "not taking any"):
            self.env["NASCOM_PLAYER"] = player
            done = self.nascom("--batch", "--sound", "play", "--run", "tune", "-e", "run 20", "-e", "regs")
            self.assertIn("PC=", done.stdout)
            self.assertEqual(done.stderr.count("There is no sound"), 1, done.stderr)
            self.assertIn(cause, done.stderr)
