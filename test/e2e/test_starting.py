"""--run: other monitors and entries, the notice of a crash, and what is no program."""
import subprocess

from harness import NASCOM, Case

SAY_AND_WAIT = """
 rst 28h
 defb "ALIVE",13,0
wait: rst 8
 jr wait
"""

FOR_NASBUG = """
 ld hl,text
next: ld a,(hl)
 or a
 jr z,$
 call 13Bh
 inc hl
 jr next
text: defb "ALIVE",0
"""


class Starting(Case):
    def program(self, source, origin=0x1000, name="p.nas"):
        poke = self.assemble(source, origin)
        end = origin + (self.dir / "guest.bin").stat().st_size
        self.batch("run 0.1", poke, f"save {name} {origin:X} {end:X}")
        return name

    def start(self, *args, commands=("run 3", "screen"), status=0):
        words = [word for command in commands for word in ("-e", command)]
        return self.nascom("--batch", *args, *words, status=status)

    def crash(self, source, *args, **options):
        notices = self.start("--run", self.program(source, **options), *args).stderr.splitlines()
        self.assertEqual(len(notices), 1, notices)
        return notices[0]


class Crashes(Starting):
    def test_a_jump_to_nothing_is_told_once_with_both_places(self):
        self.assertRegex(self.crash(" nop\n jp 4321h"), "at 1001 it went to 4321, where nothing .*--run=ADDR")

    def test_so_is_one_in_a_page_that_has_been_running_for_long(self):
        self.assertIn("at 1004 it went to 1200", self.crash(" ld b,200\n djnz $\n jp 1200h"))

    def test_what_is_typed_at_the_monitor_afterwards_is_not_the_programs_fault(self):
        for ending in " rst 18h\n defb 5Bh", " jp 0":
            done = self.start("--run", self.program(ending), commands=["run 1", r'type "E5000\r"', "run 1"])
            self.assertEqual(done.stderr, "")

    def test_running_off_the_end(self):
        self.assertIn("it ran on into 1002", self.crash(" ld a,1"))

    def test_where_there_is_no_ram(self):
        self.assertIn("at 0C80 it went to 8000", self.crash(" jp 8000h", "--ram", "16", origin=0xC80))

    def test_a_return_with_no_call(self):
        self.assertIn("at 0C81 it returned to 0000", self.crash(" nop\n ret", origin=0xC80))

    def test_an_entry_that_the_monitor_lacks(self):
        self.assertIn("at 1000 it went to 0321, where the built-in sys3 has no entry", self.crash(" call 321h\n halt"))

    def test_a_routine_of_polydos(self):
        self.assertRegex(self.crash(" rst 18h\n defb 85h\n halt"), "routine 85.*PolyDos")

    def test_a_crash_after_a_key_and_a_long_time(self):
        self.program(" rst 8\n cp 'Q'\n jr nz,$-3\n jp 5000h")
        done = self.start("--run", "p.nas", commands=["run 30", 'type "Q"', "run 1"])
        self.assertIn("at 1005 it went to 5000", done.stderr)

    def test_basic_that_calls_code_which_is_not_there(self):
        self.file("p.bas", "10 DOKE 4100,20480:A=USR(0)\n")
        self.assertIn("it went to 5000", self.start("--run", "p.bas").stderr)

    def test_programs_that_work_are_not_accused(self):
        sources = {
            "zeros before the code": " defs 3000\n" + SAY_AND_WAIT,
            "code that it has moved": " ld hl,code\n ld de,9000h\n ld bc,20\n ldir\n jp 9000h\ncode:" + SAY_AND_WAIT,
            "an entry by address": " call 51h\n call 51h\n" + SAY_AND_WAIT,
            "a routine found in the table": """ ld hl,(0C71h)\n ld de,2*69h\n add hl,de\n ld e,(hl)\n inc hl\n ld d,(hl)
 ex de,hl\n call go\n""" + SAY_AND_WAIT + "go: jp (hl)",
            "an end by MRET": ' rst 28h\n defb "ALIVE",13,0\n rst 18h\n defb 5Bh',
        }
        for name, source in sources.items():
            with self.subTest(name):
                done = self.start("--run", self.program(source))
                self.assertEqual(done.stderr, "")
                self.assertIn("ALIVE", done.stdout)

    def test_going_back_does_not_tell_it_again(self):
        self.program(" jp 4321h")
        done = self.start("--run", "p.nas", commands=["reverse on", "run 1", "reverse run 1", "run 1"])
        self.assertEqual(done.stderr.count("crashed"), 1)


class Search(Starting):
    def test_a_program_for_nasbug_gets_it_and_a_nascom_1(self):
        done = self.start("--run", self.program(FOR_NASBUG), commands=['wait "ALIVE"', "info program", "info machine"])
        self.assertRegex(done.stderr, r"^nascom: p.nas: .*013B.* at 1000 with a NASCOM 1 and the monitor bug4\.\n$")
        self.assertIn("Entry: 1000\nNeeds: a NASCOM 1 and the monitor bug4\nNASCOM 1 at 2 MHz", done.stdout)

    def test_what_the_user_names_comes_first(self):
        done = self.start("--run", self.program(FOR_NASBUG), "-m", "nascom2", commands=['wait "ALIVE"', "info machine"])
        self.assertIn("NASCOM 2", done.stdout)
        self.assertRegex(self.crash(FOR_NASBUG, "--rom", "sys3"), "013B.*--rom bug4")

    def test_a_nascom_1_gets_nas_sys_3_for_its_routines(self):
        done = self.start("--run", self.program(" rst 18h\n defb 7Eh\n" + SAY_AND_WAIT), "-m", "nascom1")
        self.assertIn("the monitor sys3", done.stderr)
        self.assertIn("  ALIVE", done.stdout)

    def test_the_entry_is_found_behind_a_subroutine(self):
        self.program("count: inc a\n ret\n ld sp,1000h\n call count\n" + SAY_AND_WAIT, origin=0x2000)
        done = self.start("--run", "p.nas")
        self.assertIn("it is started at 2002", done.stderr)
        self.assertIn("ALIVE", done.stdout)
        self.assertIn("crashed: at 2001", self.start("--run=2000", "p.nas").stderr)

    def test_a_script_may_supply_what_the_program_lacks(self):
        self.program(' rst 28h\n defb "LIBRARY",13,0\n ret', origin=0x4000, name="lib.nas")
        self.program(" call 4000h\n halt\n ld sp,1000h\n" + SAY_AND_WAIT)
        self.file("script", "# the rest\nrun 0\nloa lib.nas\n")
        self.assertIn("started at 1004", self.start("--run", "p.nas").stderr)
        for words in ["-e", "load lib.nas"], ["-s", "script"]:
            done = self.start("--run", "p.nas", *words)
            self.assertEqual(done.stderr, "")
            self.assertIn("LIBRARY", done.stdout)

    def test_a_program_that_is_being_debugged_keeps_its_entry(self):
        self.program("count: inc a\n ret\n ld sp,1000h\n call count\n" + SAY_AND_WAIT, origin=0x2000)
        for commands in ["step"], ["break 2001", "continue"]:
            done = self.start("--run", "p.nas", commands=commands)
            self.assertEqual(done.stderr, "")
            self.assertIn("PC=2001", done.stdout)
        done = self.nascom("--display", "none", "--paused", "--run", "p.nas", "-e", "regs", "-e", "quit")
        self.assertIn("PC=2000", done.stdout)

    def test_a_wild_return_from_the_monitor_does_not_call_for_basic(self):
        self.program(" ld hl,0FA28h\n push hl\n jp 30h\n ld sp,1000h\n" + SAY_AND_WAIT)
        self.assertRegex(self.start("--run", "p.nas").stderr, r"FA28.* started at 1007\.\n")

    def test_and_behind_one_that_a_compiler_made(self):
        self.program(" ld sp,ix\n pop hl\n ld hl,0\n jp (hl)\n ld sp,1000h\n" + SAY_AND_WAIT)
        self.assertRegex(self.start("--run", "p.nas").stderr, "at 1006 it returned to 0000.* started at 1007")

    def test_a_program_in_nas_syss_workspace_is_tried_on_nasbug(self):
        self.program(" ret\n org 0D00h\n ld a,'X'\n ld (0900h),a\nkey: call 69h\n jr key", origin=0xC50)
        self.assertIn("at 0D00 with a NASCOM 1 and the monitor bug4", self.start("--run", "p.nas").stderr)

    def test_no_other_entry_is_tried_for_a_program_that_calls_a_disk_system(self):
        for call in " call 0D800h", " rst 18h\n defb 85h":
            self.assertRegex(self.crash(call + "\n ld sp,1000h\n" + SAY_AND_WAIT), "has crashed: at 1000.*boot")

    def test_the_trial_reaches_no_file(self):
        self.program(" ld a,'X'\n out (1),a\n jp 5000h\n ld sp,1000h\n" + SAY_AND_WAIT)
        self.assertIn("started at 1007", self.start("--run", "p.nas", "--record", "r.cas").stderr)
        self.assertEqual((self.dir / "r.cas").read_bytes(), b"")

    def test_the_trial_takes_none_of_the_machines_time(self):
        self.program(SAY_AND_WAIT)
        ticks = int(self.start("--run", "p.nas", commands=["print T"]).stdout.split()[1])
        self.assertLess(ticks, 400000)


class Others(Starting):
    def test_a_dump_of_basics_memory_runs_as_basic(self):
        self.file("p.bas", '10 PRINT "IT";"RUNS"\n')
        for name in "dump.cas", "dump.nas":
            self.batch("run 1", f"save {name} C80 1200", args=["--run", "p.bas"])
            self.assertIn("ITRUNS", self.start("--run", name).stdout)

    def test_a_tape_stays_in_the_deck_for_what_is_started_elsewhere(self):
        self.batch('asm 1000 "JR 1000"', "save rom.bin 1000 1400", "fill 2000 2100 41", "save text.cas 2000 2100")
        self.file("data.cas", bytes(256) + b"some data")
        for tape in "text.cas", "data.cas":
            done = self.start("--rom", "rom.bin@D000", "--run=D000", "--tape", tape, commands=["info tape"])
            self.assertIn(tape, done.stdout)

    def test_an_sd_card_brings_its_nascom_4(self):
        subprocess.run([NASCOM + "-disk", "new", "card.img", "sd"], cwd=self.dir, check=True)
        for args in ["card.img"], ["--run", "card.img"], ["--run", "--sd", "card.img"]:
            done = self.start(*args, commands=["info machine"])
            self.assertIn("NASCOM 4", done.stdout)
            self.assertIn("card.img: it is an SD card", done.stderr)
        self.assertIn("only a NASCOM 4", self.start("-m", "nascom2", "card.img", status=1).stderr)

    def test_a_disk_that_cannot_boot_lists_its_programs(self):
        self.program(SAY_AND_WAIT)
        for words in ["new", "d.dsk", "polydos2"], ["put", "d.dsk", "p.nas", "GAME.GO"]:
            subprocess.run([NASCOM + "-disk", *words], cwd=self.dir, check=True)
        self.assertIn("--run d.dsk#GAME.GO", self.start("--run", "d.dsk", status=1).stderr)

    def test_data_off_a_disk_is_not_jumped_into(self):
        self.file("map", bytes(range(256)))
        for words in ["new", "d.dsk", "polydos2"], ["put", "d.dsk", "map", "MAP.DA", "--load", "5000", "--exec", "0"]:
            subprocess.run([NASCOM + "-disk", *words], cwd=self.dir, check=True)
        self.assertEqual(self.start("--run", "d.dsk#MAP", status=1).stderr.count("with no entry"), 1)

    def test_pr_is_still_the_printer(self):
        self.assertIn("paper: 0 bytes", self.batch("info pr", args=["--printer", "paper"]))
