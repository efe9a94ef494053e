"""Assemblers' listings as files: found beside a program, read again, stale, moved and damaged."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from harness import Case

PROJECT = Path(__file__).resolve().parents[2]
PROGRAM = "FF equ 1003h\n org 1000h\nstart: ld b,3\nloop: inc a\n djnz loop\n halt\n"
MNEMONICS = """adc add and bit call ccf cp cpd cpdr cpi cpir cpl daa dec di djnz ei ex exx halt im in inc ind indr ini
inir jp jr ld ldd lddr ldi ldir neg nop or otdr otir out outd outi pop push res ret reti retn rl rla rlc rlca rld rr
rra rrc rrca rrd rst sbc scf set sla sra srl sub xor""".split()


class ListingCase(Case):
    def build(self, source=PROGRAM, stem="m"):
        self.file(f"{stem}.asm", source)
        with open(self.dir / f"{stem}.lst", "w") as listing:
            subprocess.run(["pasmo", "-d", "--hex", f"{stem}.asm", f"{stem}.hex"], cwd=self.dir,
                           stdout=listing, check=True)

    def both(self, files, *commands, status=0):
        words = (word for command in commands for word in ("-e", command))
        done = self.nascom("--batch", *files.split(), *words, status=status)
        return done.stdout, done.stderr

    def age(self, name, seconds):
        then = (self.dir / name).stat().st_mtime - seconds
        os.utime(self.dir / name, (then, then))


class Beside(ListingCase):
    OLD = "set pc 1003", "dis 1000 4", "backtrace", "print FF"

    def test_it_is_found_on_the_command_line_and_by_load(self):
        self.build()
        self.assertEqual(self.both("m.hex", "set pc loop", "where"), ("#0 m.asm:4 loop\n", ""))
        self.assertEqual(self.both("", "load m.hex", "set pc m.asm:5", "where"), ("#0 m.asm:5 loop+1\n", ""))

    def test_nothing_there_changes_what_a_script_printed(self):
        self.build()
        with_listing = self.both("m.hex", *self.OLD)
        listing = (self.dir / "m.lst").read_text()
        (self.dir / "m.lst").unlink()
        plain = self.both("m.hex", *self.OLD)
        self.assertEqual(with_listing, plain)
        self.file("m.sym", "loop EQU 01002H\n")
        self.file("m.map", "loop EQU 01002H\n")
        self.file("m.lst", listing.replace("0603", "06?3"))
        self.file("m.sld", "|SLD.data.version|1\nnonsense\n")
        os.mkfifo(self.dir / "m.cdb")
        (self.dir / "m.noi").mkdir()
        self.assertEqual(self.both("m.hex", *self.OLD), plain)

    def test_its_names_take_no_word_from_a_script(self):
        self.build("MRET equ 5Bh\n org 1000h\nstart: nop\nface: nop\nwz: nop\ndelay: ret\n")
        script = ("mem face 1", "print face", "print start", "set hl wz", "print HL", "break MRET", "break delay+1",
                  'asm 2000 "JP face" "CALL delay" "JP MRET"', "mem 2000 9", "symbols")
        printed, notices = self.both("m.hex", *script)
        self.assertIn("face is taken as FACE; for the label at 1001, load m.lst by name", notices)
        self.assertIn("start is taken as 0000; for the label at 1000", notices)
        self.assertNotIn("MRET", notices)
        self.assertEqual(self.both("m.hex m.lst", "print face", "print start"), ("1001 4097\n1000 4096\n", ""))
        (self.dir / "m.lst").unlink()
        self.assertEqual(self.both("m.hex", *script), (printed, ""))

    def test_the_commands_that_are_about_the_program_take_its_labels(self):
        self.build(" org 1000h\n nop\nstart: inc a\n halt\nclear: xor a\n ret\n")
        self.assertEqual(self.both("--run m.hex", "until start", "call clear", "list clear 1"),
                         ("PC=1001  INC A\nm.asm:3: start: inc a\nT=14\n5\tclear: xor a\n", ""))

    def test_a_program_starts_at_a_name_or_a_line(self):
        self.build()
        self.file("other.sym", "loop EQU 01003H\n")
        for files, entry in (("--run=loop m.hex", "1002"), ("--run=loop m.asm", "1002"), ("--run=start m.hex", "1000"),
                             ("--run=m.asm:6 m.hex", "1005"), ("--run=loop m.hex other.sym", "1003")):
            self.assertEqual(self.both(files, f"assert PC == {entry}", "reload", f"assert PC == {entry}"), ("", ""))
        self.assertIn('--run: expected an address in hex or a symbol, found "lop"',
                      self.both("--run=lop m.hex", status=1)[1])
        self.assertIn("--run needs a file", self.both("--run=loop", status=2)[1])

    def test_a_stale_one_is_left_out(self):
        self.build()
        self.build(PROGRAM.replace("inc a", "dec a"), "other")
        (self.dir / "other.hex").replace(self.dir / "m.hex")
        _, error = self.both("m.hex", "break loop", status=1)
        self.assertIn("m.lst:6: it does not match memory, which has 3D at 1002 and not 3C, so it is not used", error)
        self.assertRegex(self.both("m.hex m.lst", "break loop")[1], r"\Anascom: m.lst:6: it does not .* wrong\n\Z")

    def test_an_old_one_with_no_bytes_is_left_out(self):
        shutil.copytree(PROJECT / "test/samples/lines/sdcc", self.dir, dirs_exist_ok=True, copy_function=shutil.copy)
        for name in "m.noi", "m.rst":
            (self.dir / name).unlink()
        self.assertEqual(self.both("m.ihx", "set pc swap", "where")[0], "#0 m.c:4 swap\n")
        self.age("m.cdb", 60)
        self.assertIn("m.cdb: it is older than m.ihx", self.both("m.ihx", "break swap", status=1)[1])


class Named(ListingCase):
    def test_one_that_gives_nothing_fails(self):
        self.build(" org 1000h\n nop\n ret\n")
        self.file("m.asm", " ld a,1\n")
        self.assertIn("m.lst: it lists no symbols or lines", self.both("m.lst", status=1)[1])
        (self.dir / "m.asm").unlink()
        self.assertIn("no source of the same stem", self.both("", "symbols m.lst", status=1)[1])

    def test_a_mistake_after_a_second_include_is_told_alone(self):
        self.file("i.asm", " nop\n")
        self.file("m.asm", ' org 1000h\n include "i.asm"\n include "i.asm"\n ld a,\n')
        self.assertRegex(self.both("m.asm", status=1)[1], r"\Anascom: m.asm:4: Value expected[^;]*\Z")

    def test_a_listing_may_come_before_its_program(self):
        self.build()
        self.assertEqual(self.both("", "load m.lst", "load m.hex", "set pc loop", "backtrace"), ("#0 1002 loop\n", ""))

    def test_a_constant_hides_no_label_even_after_a_symbol_file(self):
        self.build()
        self.file("m.sym", "FF EQU 01003H\nloop EQU 01002H\n")
        for files in "m.hex m.lst", "m.hex m.lst m.sym", "m.hex m.sym m.lst":
            self.assertEqual(self.both(files, "set pc 1005", "backtrace")[0], "#0 1005 loop+3\n")

    def test_c_names_need_no_underscore(self):
        self.assertEqual(self.both(str(PROJECT / "test/samples/lines/sdcc/m.noi"), "print main")[0], "1011 4113\n")

    def test_newer_source_is_mentioned(self):
        self.build()
        self.age("m.lst", 5)
        self.assertEqual(self.both("m.hex")[1], "nascom: m.asm: it is newer than m.lst, so its lines may have moved\n")

    def test_edited_source_is_named_with_its_line(self):
        self.build()
        self.file("m.asm", PROGRAM.replace(" djnz", " nop\n djnz"))
        self.assertIn("m.lst:7: it does not match m.asm:5", self.both("m.lst")[1])

    def test_without_its_source_it_still_gives_names(self):
        self.build()
        (self.dir / "m.asm").unlink()
        os.mkfifo(self.dir / "m.asm")
        self.assertEqual(self.both("m.lst", "print loop"),
                         ("1002 4098\n", "nascom: m.lst: it gives no lines, as no source of the same stem was found\n"))

    def test_sources_are_found_from_a_build_folder_and_after_a_move(self):
        shutil.copytree(PROJECT / "test/samples/lines/sjasmplus", self.dir / "game/src")
        (self.dir / "game/build").mkdir()
        listing = (self.dir / "game/src/m.sld").read_text()
        self.file("game/build/m.sld", listing)
        self.file("game/moved.sld", re.sub(r"^(?=\w)", r"C:\\gone\\game\\src\\", listing, flags=re.M))
        for name in "game/build/m.sld", "game/moved.sld":
            self.assertEqual(self.both(name, "list k.asm:2 1")[0], "2\t\tld hl,2002\n")


class Firmware(ListingCase):
    def test_every_instruction_of_the_roms_has_its_line(self):
        """A copy has a label before each instruction, and pasmo's own symbols say where that is."""
        shutil.copytree(PROJECT / "roms", self.dir / "roms")
        shutil.copytree(PROJECT / "roms", self.dir / "a/marked")
        places = []
        for path in sorted((self.dir / "a/marked").rglob("*.asm")):
            text, depth = "", 0
            for number, line in enumerate(path.read_text().split("\n"), 1):
                words = re.sub(r"^\w+:?|;.*", "", line).lower().split() or [""]
                depth += (words[0] in ("macro", "rept", "irp")) - (words[0] == "endm")
                if depth == 0 and words[0] in MNEMONICS:
                    text += f"mark_{len(places)}:\n"
                    places.append(f"{path.name}:{number}")
                text += line + "\n"
            path.write_text(text)
        for rom in "sys3", "basic8k":
            subprocess.run(["pasmo", f"{rom}.asm", "x.bin", "x.sym"], cwd=self.dir / "a/marked", check=True)
            marks = re.findall(r"^mark_(\d+)\s+EQU 0(\w{4})H", (self.dir / "a/marked/x.sym").read_text(), re.M)
            self.file(f"{rom}.lst", subprocess.run(["pasmo", "-I", "roms", "-d", f"roms/{rom}.asm", "x.bin"], text=True,
                                                   cwd=self.dir, check=True, stdout=subprocess.PIPE).stdout)
            self.file("script", "".join(f"set pc ${address}\nwhere\n" for _, address in marks))
            shown, error = self.both(f"{rom}.lst -s script")
            self.assertGreater(len(marks), 800)
            self.assertEqual(error, "")
            self.assertEqual(re.findall(r"^#0 (?:\S*/)?(\S+)", shown, re.M), [places[int(n)] for n, _ in marks])
