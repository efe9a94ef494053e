"""The built-in monitors, against what the original NAS-SYS 1 and 3 and NASBUG T4 are seen to do.

test/transcripts/NAME.script is a batch. NAME.nassys1, NAME.nassys3 and NAME.nasbugt4 hold what it
printed on each original, and then the bytes of the files that it wrote.

With NASSYS1, NASSYS3 or NASBUGT4 set to a dump, these tests run on that original instead.
"""
import itertools
import os
import re

from harness import ROOT, Case

ROMS = {version: os.environ.get(f"NASSYS{version}", f"sys{version}") for version in "13"}
ROMS["4"] = os.environ.get("NASBUGT4", "bug4")
CURSOR, ANY_GRAPHIC = "_", "~"


def essence(line):
    """A line without what may differ: the sign-on, and the text beside a dump."""
    if re.match(r"(-- )?NAS-SYS", line):
        return "NAS-SYS"
    if line.startswith("NASBUG 4"):
        return "NASBUG"
    dump = re.match(r"[0-9A-F]{4}:( [0-9A-F]{2})+", line)
    return dump.group() if dump else line


def alike(want, got):
    """Whether two lines differ in no more than a blink of the cursor."""
    cells = itertools.zip_longest(want, got, fillvalue=" ")
    wrong = [pair for pair in cells if pair[0] not in (pair[1], ANY_GRAPHIC)]
    return not wrong or (len(wrong) == 1 and CURSOR in wrong[0])


class Transcripts(Case):
    def replay(self, record):
        script, rom = record.with_suffix(".script"), ROMS[record.suffix[-1]]
        lines = self.nascom("--batch", "--rom", rom, "--script", script).stdout.splitlines()
        for file in sorted(self.dir.iterdir()):
            data = file.read_bytes()
            lines.append(f"file {file.name}: {len(data)} bytes")
            lines += [data[at:at + 32].hex(" ") for at in range(0, len(data), 32)]
        want = record.read_text().splitlines()
        got = [essence(line) for line in lines]
        got[:len(want)] = [w if alike(w, g) else g for w, g in zip(want, got)]
        self.assertEqual(got, want)


for path in (ROOT / "test" / "transcripts").glob("*.nas*[134]"):
    setattr(Transcripts, "test_" + re.sub(r"\W", "_", path.name),
            lambda self, record=path: self.replay(record))


class Entries(Case):
    """The addresses that programs call, jump to or look for, beyond the manual's."""

    def run_on(self, version, source, *commands):
        """Start source at 1000, to end in a HALT, and then give the commands."""
        poke = self.assemble(f" ld sp,3000h\n{source}\n halt")
        return self.batch("run 1", poke, "set pc 1000", *commands, args=["--rom", ROMS[version]])

    def test_0005_signs_on_past_a_programs_routine_table(self):
        for version in "13":
            screen = self.run_on(version, """
                ld hl,(0C71h)
                ld de,2000h
                ld (0C71h),de
                ld bc,100h
                ldir
                ld hl,stuck
                ld (2000h+2*5Bh),hl
                jp 5
                stuck:""", r'type "A1 2\r"', 'wait "0003 0001 FF"', "screen")
            self.assertEqual(screen.count("NAS-SYS"), 2, screen)

    def test_0006_and_0780_tell_the_versions_apart(self):
        self.run_on("3", "", "assert {1} == 1000 && [6] == 0FE && [780] == 7D")
        self.run_on("1", "", "assert {1} == 1000 && [6] != 0FE && [780] != 7D")

    def test_000D_sets_up_the_workspace_and_returns(self):
        for version in "13":
            self.run_on(version, " ld a,1\n ld (0C27h),a\n call 0Dh", "run 0.1",
                        "assert SP == 3000 && [C27] == 0 && {C29} == 80A && [80A] == 20")

    def test_0045_pulses_port_0_and_0051_and_0053_flip_it(self):
        for version in "13":
            self.run_on(version, " call 51h\n ld a,24h\n call 53h\n ld a,4\n call 45h",
                        "watch port 0", "continue", "assert A == 10", "continue", "assert A == 34",
                        "continue", "assert A == 30", "continue", "assert A == 34 && [C00] == 34")

    def test_005B_sends_a_byte(self):
        for version in "13":
            self.run_on(version, " ld a,'Z'\n call 5Bh", f"tape record sent{version}", "run 0.1",
                        "assert SP == 3000")
            self.assertEqual((self.dir / f"sent{version}").read_bytes(), b"Z")

    def test_0069_waits_half_a_blink_for_a_key(self):
        source = " ld bc,1122h\n ld d,33h\n ld hl,4455h\n scf\n call 69h"
        back = "PC >= 100C && SP == 3000 && BC == 1122 && D == 33 && HL == 4455"
        for version, seconds in ("1", 0.117), ("3", 0.189):
            self.run_on(version, source, f"run {seconds * 0.97}", "assert PC < 800",
                        f"run {seconds * 0.06}", f"assert {back} && (F & 1) == 0")
            self.run_on(version, source, "run 0.01", "break 100C", 'type "Q"',
                        f"assert {back} && (F & 1) == 1 && A == 'Q'")

    def test_the_keyboard_scan_is_at_0088_or_00CE(self):
        for version, address in ("1", "88h"), ("3", "0CEh"):
            self.run_on(version, f"scan: call {address}\n jr nc,scan\n ld (2000h),a\n"
                        f"rest: call {address}\n jr rest", 'type "Q"', "assert [2000] == 'Q'")

    def test_00C9_or_0113_decodes_a_key(self):
        for version, address in ("1", "0C9h"), ("3", "113h"):
            self.run_on(version, f" ld bc,0504h\n ld de,1010h\n call {address}", "run 0.1",
                        "assert SP == 3000 && A == 'A' && (F & 1) == 1")

    def test_0152_or_0193_shows_a_character(self):
        for version, address in ("1", "152h"), ("3", "193h"):
            self.run_on(version, f" ld a,'Z'\n call show\n halt\nshow: push af\n jp {address}",
                        "run 0.1", "assert SP == 3000 && A == 'Z' && [84A] == 'Z' && {C29} == 84B")

    def wrap(self, margin, *checks):
        for version, address in ("1", "20Eh"), ("3", "24Fh"):
            self.run_on(version, f"""
                ld hl,{margin}-1
                ld (0C29h),hl
                ld (hl),'Z'
                inc hl
                ld a,'Z'
                scf
                call finish
                halt
                finish: push af
                jp {address}""", "run 0.1",
                        "assert SP == 3000 && A == 'Z' && (F & 1) == 1", *checks)

    def test_020E_or_024F_goes_on_to_the_next_line(self):
        self.wrap("87Ah", "assert {C29} == 88A && [879] == 'Z'")

    def test_020E_or_024F_scrolls_at_the_last_line(self):
        self.wrap("0BBAh", "assert {C29} == 0B8A && [0B79] == 'Z' && [0BB9] == 20")

    def test_0600_returns_in_nas_sys_1(self):
        self.run_on("1", " call draw\n halt\ndraw: ld bc,600h\n push bc\n ret", "run 0.1",
                    "assert SP == 3000 && PC == 1007")

    def test_the_call_before_ld_bc_argx_reads_a_command_line(self):
        for version, rom in ("1", ROMS["1"]), ("3", ROMS["3"]):
            self.batch("save rom.bin 0 800", args=["--rom", rom])
            before, found, _ = (self.dir / "rom.bin").read_bytes().partition(b"\x01\x2B\x0C")
            self.assertTrue(found)
            self.run_on(version, f"""
                ld hl,0
                ld (0C7Eh),hl
                call {int.from_bytes(before[-2:], "little")}
                ld (2000h),de
                rest: rst 8
                jr rest""", "poke C23 0 10", r'type "XY\r"',
                        "assert [{2000}] == 'X' && [C25] == 31 && {C7E} != 0")


class EarlierReleases(Case):
    def test_the_monitor_in_a_snapshot_is_still_known(self):
        for model, version in ("nascom1", 1), ("nascom4", 3):
            info = self.batch("info memory", args=[ROOT / f"test/snapshots/version-1-{model}.gz"])
            self.assertIn(f"Built-in monitor, as NAS-SYS {version}", info)
