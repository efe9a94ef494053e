"""DISK#NAME and CARD#VOLUME/NAME, and the ROMs that are found inside images."""
import fcntl
import gzip
import os
import random
import struct
import subprocess

from disks import ToolCase, nasdos, nasdos_side, polydos
from formats import nas, with_crc
from harness import NASCOM, ROOT
from terminal import TerminalCase
from test_archives import NASSYS3, zipped

# Put a letter on the screen, and stay. The entry is at 1003.
SAYS = {letter: (b"\x76\x76\x76\x3e" + letter.encode() + b"\x32\x4a\x0a" + b"\x32\x4b\x0a\x18\xfe").ljust(256, b"\0")
        for letter in "XYZ"}
GAMES = polydos((b"CYCLE   GO", 0, SAYS["X"]), (b"GONE    GO", 2, SAYS["Y"]), (b"RACE    GO", 1, SAYS["Z"]))


class PickCase(ToolCase):
    def started(self, spec, text, *args):
        return self.nascom("--batch", *args, "--run", spec, "-e", f'wait "{text}" 2').stderr

    def refusal(self, spec):
        return self.nascom("--batch", "--run", spec, status=1).stderr

    def put(self, image, name, content, *args):
        self.tool("put", *args, image, self.file(name, content))


class Picking(PickCase):
    def test_code_starts_at_its_entry_by_any_clear_name_and_through_any_wrapping(self):
        self.file("g.dsk", GAMES)
        self.file("g.gz", gzip.compress(GAMES))
        self.file("g.zip", zipped({"README": "Games\n", "in.dsk": bytes(GAMES)}))
        self.file("short.dsk", GAMES[:-256])
        self.file("odd.img", GAMES[:18 * 256 * 2 * 20])
        self.file("odd.config", "imagefilename = odd.img\ncyls = 20\nheads = 2\nsecs = 18\nbps = 256\nid = 0\n")
        self.tool("convert", "g.dsk", "g.imd")
        for spec in ("g.dsk#CYCLE.GO", "g.dsk#cycle", "g.gz#Cycle.go", "g.zip#CYCLE", "g.zip#in.dsk#CYCLE",
                     "g.imd#CYCLE", "odd.config#CYCLE", "odd.img#CYCLE"):
            self.assertEqual(self.started(spec, "XX"), "", spec)
        self.assertIn("is read as a", self.started("short.dsk#CYCLE", "XX"))
        self.assertEqual(self.contents("g.dsk"), GAMES)

    def test_a_wrong_or_deleted_name_lists_the_others(self):
        self.assertEqual(self.refusal(self.file("g.dsk", GAMES) + "#GONE"),
                         "nascom: g.dsk: #GONE picks none of its files: CYCLE.GO, RACE.GO\n")

    def test_both_sides_are_searched_and_namesakes_need_their_side(self):
        self.file("d", nasdos(nasdos_side((b"GAME    ", 16, SAYS["X"])),
                              nasdos_side((b"GAME    ", 16, SAYS["Y"]), (b"NAS B/D ", 17, SAYS["Z"]))))
        self.started("d#nas b/d", "ZZ")
        self.started("d#1/GAME", "YY")
        self.started("d#0/GAME", "XX")
        self.assertIn("could be any of 0/GAME, 1/GAME", self.refusal("d#GAME"))

    def test_basic_runs_from_either_system_and_from_a_tape_made_of_it(self):
        for system in "polydos2", "nasdos":
            self.tool("new", system, system)
            self.put(system, "sum.bas", "10 PRINT 1200+34\n", "--text")
            self.started(f"{system}#SUM", "1234")
            self.batch(r'type "J\n\nCLOAD\n"', "run 5", r'type "RUN\n"', 'wait "1234"',
                       args=["--rom", "basic8k", "--tape", f"{system}#SUM"])

    def test_a_card_is_picked_by_volume(self):
        self.tool("new", "card", "sd")
        for volume, letter in ("polydos1", "X"), ("polydosB", "Y"):
            self.put("card", "GAME.GO", SAYS[letter], "--volume", volume, "--load", "1000", "--exec", "1003")
        self.put("card", "RAW.COM", SAYS["Z"][3:], "--volume", "cpm2")
        self.started("card#POLYDOSB/game", "YY")
        self.started("card#cpm2/RAW.COM@2000", "ZZ")
        self.assertIn("polydos1/GAME.GO, polydosB/GAME.GO", self.refusal("card#GAME"))
        self.assertIn("CP/M", self.refusal("card#RAW"))

    def test_an_image_that_is_in_a_drive_can_be_read(self):
        with open(self.dir / self.file("g.dsk", GAMES)) as held:
            fcntl.flock(held, fcntl.LOCK_EX)
            self.started("g.dsk#RACE", "ZZ")
        self.started("g.dsk#RACE", "ZZ", "--card", "vfc", "--disk", "g.dsk")

    def test_what_is_no_program_says_so(self):
        self.file("g.dsk", GAMES)
        self.put("g.dsk", "CYCLE.TX", "echo is not here\n", "--text")
        self.put("g.dsk", "Edit.OV", SAYS["Y"], "--load", "C800")
        self.put("g.dsk", "MAP.DA", SAYS["Y"], "--load", "5000", "--exec", "0")
        self.put("g.dsk", "Info.IN", SAYS["Y"], "--load", "C200", "--exec", "C200")
        self.put("g.dsk", "BSdr.BR", SAYS["Y"], "--load", "B000", "--exec", "B000")
        self.assertIn("PolyDos's settings", self.refusal("g.dsk#Info"))
        self.assertRegex(self.refusal("g.dsk"), "its programs are (?!.*(Info|BSdr|Edit))")
        self.started("g.dsk#CYCLE", "XX")
        self.assertIn("g.dsk#CYCLE.TX: it is text", self.refusal("g.dsk#CYCLE.TX"))
        self.assertIn("it is an overlay", self.nascom("--batch", "g.dsk#Edit").stderr)
        done = self.nascom("--batch", "-e", "load g.dsk#MAP", "-e", "mem 5000 1")
        self.assertIn("for 5000-50FF, with no entry", done.stderr)
        self.assertIn("5000: 76", done.stdout)

    def test_a_damaged_file_is_refused(self):
        image = bytearray(GAMES)
        image[24 + 14:24 + 16] = struct.pack("<H", 2000)
        self.assertRegex(self.refusal(self.file("g.dsk", image) + "#CYCLE"), r"^nascom: g\.dsk#CYCLE\.GO: ")

    def test_scripts_roms_and_copies_come_off_a_disk(self):
        self.file("g.dsk", GAMES)
        self.put("g.dsk", "DO.TX", "poke 2000 5A\nmem 2000 1\n", "--text")
        self.assertIn("5A", self.batch("source g.dsk#DO"))
        self.assertIn("76 76 76 3E", self.batch("mem D000 4", args=["--rom", "g.dsk#RACE@D000"]))
        self.tool("new", "other", "nasdos")
        self.tool("put", "other", "g.dsk#cycle")
        self.assertEqual(self.tool("ls", "other").split()[:4], ["CYCLE", "256", "1000", "1003"])
        self.assertEqual(self.get("other", "CYCLE"), SAYS["X"])

    def test_the_names_of_a_disk_a_zip_file_and_a_tape_are_listed(self):
        self.file("g.zip", zipped({"in.dsk": bytes(GAMES)}))
        self.batch("save t.cas 1000 1010")
        for spec, names in ("g.zip", "in.dsk CYCLE.GO RACE.GO"), ("g.zip#in.dsk", "CYCLE.GO RACE.GO"), ("t.cas", "1"):
            self.assertEqual(self.nascom("--picks", spec).stdout.split(), names.split())
        self.assertIn("it is no disk", self.nascom("--picks", self.file("a", nas(0, b"1")), status=1).stderr)


class Completing(TerminalCase):
    def test_the_prompt_completes_after_a_hash(self):
        self.file("g.dsk", GAMES)
        self.file("n", nasdos_side((b"WAR ][  ", 16, SAYS["X"])))
        self.start("--paused", sign_on="nascom>")
        self.keys("load g.dsk#cy", "Tab", "Enter", "load n#", "Tab")
        self.see("load g.dsk#CYCLE.GO", 'load "n#WAR ]["')

    def test_bash_completes_after_a_hash_and_runs_no_name(self):
        self.file("n", nasdos_side((b"$(>oops)", 16, SAYS["X"]), (b"WAR ][  ", 17, SAYS["X"])))
        script = '. "$1"; _nascom "$2" "$3" --run; printf "%s\\n" "${COMPREPLY[@]}"'
        for word, names in ("n#", ["n#$(>oops)", "n#WAR ]["]), ("n#war\\ ", ["n#WAR ]["]):
            words = subprocess.check_output(["bash", "-c", script, "-", ROOT / ".dist" / "nascom.bash", NASCOM, word],
                                            cwd=self.dir, env=self.env, encoding="utf-8")
            self.assertEqual(words.splitlines(), names)
        self.assertFalse((self.dir / "oops").exists())


class RomsInImages(PickCase):
    def setUp(self):
        super().setUp()
        self.env.update(NASCOM_ROMPATH="roms", XDG_CACHE_HOME=str(self.dir / "cache"))
        (self.dir / "roms").mkdir()

    def place_of(self, name):
        return next(line for line in self.nascom("--list-roms").stdout.splitlines() if f" {name} " in line).split()[-1]

    def test_a_card_gives_those_of_its_menu_and_its_volumes_by_names_that_open(self):
        short = with_crc(random.Random(2).randbytes(1720), 0xDF9E04CE)
        self.tool("new", "card", "sd")
        self.put("card", "POLY.GO", short, "--volume", "polydos3")
        card = bytearray(self.contents("card"))
        card[0x300 * 512:0x304 * 512] = NASSYS3
        self.file("roms/n4.zip", zipped({"card": bytes(card)}))
        for _ in "searched", "remembered":
            self.assertEqual(self.place_of("nassys3"), "roms/n4.zip#card#block/300")
            self.assertEqual(self.place_of("polydos3"), "roms/n4.zip#card#polydos3/POLY.GO")
        for rom, at, data in (("polydos3", "D000", short), (self.place_of("polydos3"), "D000", short),
                              (self.place_of("nassys3"), "0", NASSYS3)):
            self.assertIn(data[:4].hex(" ").upper(), self.batch(f"mem {at} 4", args=["--rom", rom]))

    def test_a_changed_image_or_a_spoilt_note_is_searched_again_with_no_lock(self):
        self.file("roms/d", GAMES)
        self.assertEqual(self.place_of("nassys3"), "missing")
        self.put("roms/d", "SYS.GO", NASSYS3)
        with open(self.dir / "roms/d") as held:
            fcntl.flock(held, fcntl.LOCK_EX)
            self.assertEqual(self.place_of("nassys3"), "roms/d#SYS.GO")
        note, = (self.dir / "cache/nascom/roms").iterdir()
        os.truncate(note, note.stat().st_size - 1)
        self.assertEqual(self.place_of("nassys3"), "roms/d#SYS.GO")
