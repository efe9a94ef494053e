"""Scan lines, wait states, snow and the Snowdinger; the AVC; and the clock card."""
import re

from harness import Case
from pictures import BLACK, WHITE, dot, read_png, size_of

RED, GREEN, BLUE, YELLOW = b"\xff\0\0", b"\0\xff\0", b"\0\0\xff", b"\xff\xff\0"


class VideoCase(Case):
    def picture(self, *commands, args=()):
        self.batch(*commands, "screen png out.png", args=args)
        return read_png((self.dir / "out.png").read_bytes())

    def t_states(self, source, steps, *args):
        shown = self.batch(self.assemble(source), "set pc 1000", f"step {steps}", "regs", args=args)
        return int(re.search(r"\bT=(\d+)", shown)[1])


class Timing(VideoCase):
    def test_scan_lines_cut_the_foot_off_each_character(self):
        whole = self.picture('wait "3c"', "fill 80A 83A FF")
        for lines in 12, 14:
            cut = self.picture('wait "3c"', "fill 80A 83A FF", args=["--scan-lines", str(lines)])
            self.assertEqual(cut, [row for y, row in enumerate(whole) if y % 16 < lines])

    def test_the_wait_switch_adds_one_state_to_each_memory_cycle(self):
        for source, plain, cycles in ("nop", 4, 1), ("ld hl,(2000h)", 16, 5), ("out (4),a", 11, 2), ("ldi", 16, 4):
            self.assertEqual(self.t_states(source, 1), plain)
            self.assertEqual(self.t_states(source, 1, "--wait-states"), plain + cycles)
        self.assertIn("no wait switch", self.batch(args=["-m", "nascom1", "--wait-states"], status=2))

    def test_the_snowdinger_ends_each_video_access_on_the_microsecond(self):
        for padding in "nop", "ld a,i", "inc hl", "ld a,0":
            source = f"{padding}\n ld a,(900h)"
            plain = self.t_states(source, 2)
            self.assertEqual(self.t_states(source, 2, "--card", "snowdinger"), -(-plain // 4) * 4)
            self.assertEqual(self.t_states(source, 2, "--snow"), plain)
            self.assertEqual(self.t_states(source.replace("900h", "0D00h"), 2, "--card", "snowdinger"), plain)

    def disturbed(self, fill, *args):
        """A screen of one character, whose unseen margin is written all the while."""
        busy = self.assemble("ld a,7Fh\nagain: ld (800h),a\n jr again")
        return self.picture(f"fill 800 C00 {fill}", busy, "set pc 1000", "run 0.1", args=args)

    def test_a_nascom_1_snows_and_a_nascom_2_blanks(self):
        def lit(picture):
            return sum(row.count(WHITE) for row in picture)

        self.assertEqual(lit(self.disturbed("20", "-m", "nascom1")), 0)
        self.assertGreater(lit(self.disturbed("20", "-m", "nascom1", "--snow")), 1000)
        self.assertEqual(lit(self.disturbed("20", "-m", "nascom1", "--snow", "--card", "snowdinger")), 0)
        self.assertEqual(lit(self.disturbed("20", "--snow")), 0)
        self.assertEqual(lit(self.disturbed("FF")), 384 * 256)
        # One cell is dark for each access, which comes every 25 T-states, or 6.25 cells.
        self.assertAlmostEqual(lit(self.disturbed("FF", "--snow")) / (384 * 256), 1 - 1 / 6.25, delta=0.005)

    def test_snow_goes_when_the_video_ram_is_left_alone(self):
        commands = ["fill 800 C00 FF", self.assemble("again: ld (800h),a\n jr again"), "set pc 1000", "run 0.1"]
        quiet = self.picture(*commands, "poke 1000 0 0 0", "run 0.05", args=["--snow"])
        self.assertEqual(set(quiet), {WHITE * 384})

    def test_snapshots_and_history_keep_it_all(self):
        args = ["-m", "nascom2", "--snow", "--wait-states", "--scan-lines", "14", "--run", "graphics"]
        straight = self.picture("run 0.5", "snapshot save s", "run 0.011", args=args)
        self.assertEqual(self.picture("run 0.011", args=["s"]), straight)
        self.assertIn("14 scan lines, wait states, snow", self.batch("info machine", args=["s"]))
        self.assertIn("the snapshot decides", self.nascom("--batch", "s", "--scan-lines", "12").stderr)
        self.assertEqual(self.picture("reverse on", "run 0.5", "run 0.011", "snapshot save a", "run 0.25",
                                      "reverse run 0.25", args=args), straight)


class Avc(VideoCase):
    def avc(self, *commands):
        return self.picture(*commands, args=["--card", "avc"])

    def test_a_write_goes_to_each_plane_that_is_paged_in(self):
        picture = self.avc("out B2 3", "poke 8002 80", "out B2 4", "poke BFF2 01", "out B2 70")
        self.assertEqual(size_of(picture), (392, 256))
        self.assertEqual([dot(picture, 0, 0), dot(picture, 1, 0), dot(picture, 391, 255)], [YELLOW, BLACK, BLUE])

    def test_the_ram_beneath_is_kept(self):
        shown = self.batch("poke 8000 11", "out B2 7", "poke 8000 22", "out B2 2", "mem 8000 1", "out B2 0",
                           "mem 8000 1", args=["--card", "avc"])
        self.assertEqual(re.findall(r"8000: (..)", shown), ["22", "11"])

    def test_only_the_planes_that_are_chosen_show(self):
        for control, colour in ("10", RED), ("20", GREEN), ("40", BLUE), ("70", WHITE):
            self.assertEqual(dot(self.avc("out B2 7", "poke 8042 40", f"out B2 {control}"), 1, 1), colour)
        self.assertEqual(size_of(self.avc("out B2 80")), (384, 256))

    def test_double_density_makes_green_of_green_and_red(self):
        picture = self.avc("out B2 2", "poke 8002 80", "out B2 1", "poke 8002 80", "out B2 4", "poke 8002 40",
                           "out B2 78")
        self.assertEqual(size_of(picture), (784, 256))
        self.assertEqual(picture[0][:30], GREEN + BLACK + BLUE * 2 + BLACK * 4 + GREEN + BLACK)

    def test_the_start_address_scrolls_and_the_cursor_register_reads_back(self):
        picture = self.avc("out B2 1", "poke 8102 80", "out B0 D", "out B1 80", "out B2 10")
        self.assertEqual(dot(picture, 0, 0), RED)
        self.assertIn("37", self.batch("out B0 E", "out B1 37", "in B1", args=["--card", "avc"]))

    def test_the_sample_and_screen_avc(self):
        shown = self.batch("run 3", "screen avc", args=["--card", "avc", "--run", "colour"])
        self.assertEqual(set(shown), set(" RGYBMCW\n"))
        self.assertEqual(len(shown.splitlines()), 16)
        self.batch('wait "needs --card avc"', args=["--run", "colour"])
        self.assertIn("no AVC", self.batch("screen avc", status=1))


class Clock(Case):
    READY = ["out D2 0F", "out D3 4F"]

    def digits(self, *commands, args=()):
        """From the tens of years down to the units of seconds, read through the PIO."""
        reads = [command for n in range(12, -1, -1) for command in (f"out D0 5{n:X}", "in D1")]
        shown = self.batch(*commands, *self.READY, *reads, args=["--card", "clock", *args])
        return "".join(line.split()[-1][-1] for line in shown.splitlines()[-13:])

    def test_a_batch_starts_in_1982_on_a_friday(self):
        self.assertEqual(self.digits(), "820101" "5" "800000")

    def test_it_keeps_the_guests_time_into_a_leap_day(self):
        self.assertEqual(self.digits("run 3.5", args=["--date", "1984-02-28T23:59:58"]), "840269" "3" "800001")

    def test_the_guest_sets_it_and_a_snapshot_keeps_that(self):
        self.batch("out D2 0F", "out D3 0F", "out D1 9", "out D0 4C", "out D0 6C", "out D0 0", "run 2",
                   "snapshot save s", args=["--card", "clock"])
        self.assertEqual(self.digits("run 1.5", args=["s"]), "920101" "5" "800003")

    def test_a_date_that_never_was_is_refused(self):
        for date in "1983-02-29T00:00:00", "1983-01-01", "1983-01-01T24:00:00", "1983-01-01T00:00:00Z":
            self.assertIn(date, self.batch(args=["--date", date], status=2))
