"""What basic8k offers to add-ons such as AVC BASIC. The values are those that ROM BASIC gives."""
from disks import nasdos, nasdos_side
from harness import Case
from test_basic8k import keys

ERRORS = "NF SN RG OD FC OV OM UL BS DD /0 ID TM OS LS ST CN UF MO".split()
RESULT = 0x0F00


class AddOns(Case):
    def shown(self, source, *lines):
        """Have the code take over SET, type the lines, and return what BASIC answers."""
        screen = self.batch(keys("J", "32767"), 'wait "Ok"', self.assemble(source, 0x0D00), "poke 1055 00 0D",
                            keys("CLS"), *(step for line in lines for step in (keys(line), "run 0.2")), "screen",
                            args=["--rom", "basic8k"])
        return [line.strip() for line in screen.splitlines() if line.strip() not in ("", "Ok", "_", *lines)]

    def test_an_expression_follows_the_character_at_hl(self):
        code = f" call 0ED5Bh\n call 0E98Bh\n ld ({RESULT}),de\n call 0ED5Bh\n call 0E98Bh\n ld ({RESULT + 2}),de\n ret"
        self.assertEqual(self.shown(code, f"A=5:SET X A*2 , -3 :?DEEK({RESULT});DEEK({RESULT + 2})", "SET X"),
                         ["10 -3", "?MO Error"])

    def test_a_variable_is_found_or_made(self):
        code = (f" call 0EF2Dh\n ld a,(10ADh)\n ld ({RESULT}),a\n or a\n ret nz\n"
                " inc de\n inc de\n inc de\n ld a,84h\n ld (de),a\n ret")
        self.assertEqual(self.shown(code, "SET A :SET B(3):?A;B(3);B(2)", f"SET C$:?PEEK({RESULT})", "SET 1"),
                         ["8  8  0", "1", "?SN Error"])

    def test_the_value_is_multiplied_and_added_to(self):
        code = (" call 0ED5Bh\n push hl\n ld bc,8E1Ch\n ld de,4000h\n call 0F708h\n"  # 10000
                f" ld bc,8280h\n ld de,0\n call 0F5CDh\n call 0E98Bh\n ld ({RESULT}),de\n pop hl\n ret")  # -2
        self.assertEqual(self.shown(code, f"SET X1.25:?DEEK({RESULT})", f"SET X0:?DEEK({RESULT})", "SET X1E36"),
                         ["12498", "-2", "?OV Error"])

    def test_errors(self):
        self.assertEqual(self.shown(" jp 0E3ADh", "10 SET X", "RUN"), ["?SN Error in 10"])
        self.assertEqual(self.shown(" jp 0E3BCh", "SET X"), ["?OV Error"])
        for first in range(0, 20, 4):
            self.assertEqual(self.shown(" call 0ED5Bh\n call 0E98Bh\n jp 0E3C1h",
                                        *(f"SET X{2 * n}" for n in range(first, first + 4))),
                             [f"?{code} Error" for code in [*ERRORS, "FC"][first:first + 4]])

    def test_set_is_handed_back(self):
        self.assertEqual(self.shown(" jp 0FF40h", "SET(90,40) :A=POINT(90,40):CLS:?A"), ["1"])

    def test_machine_code_finds_sets_tests_and_resets_a_dot(self):
        code = (f" call find\n ld ({RESULT}),hl\n ld ({RESULT + 2}),a\n call 0FF43h\n call note\n"
                " call find\n call 0FF58h\n call note\n ld hl,1061h\n ret\n"
                "note: call find\n call 0FFEDh\n ld a,(hl)\n jr z,lit\n xor a\nlit: ld hl,(next)\n ld (hl),a\n inc hl\n"
                f" ld (next),hl\n ret\nnext: defw {RESULT + 3}\nfind: ld hl,95\n push hl\n ld de,44\n jp 0FF31h")
        self.assertEqual(self.shown(code, f"POKE {RESULT + 4},9", "SET", f"?DEEK({RESULT})",
                                    f"FOR I=2 TO 4:?PEEK({RESULT}+I);:NEXT"), [str(0x0BB9), "224  224  0"])

    def test_a_statement_is_ended_by_a_jump(self):
        self.assertEqual(self.shown(" pop de\n inc hl\n jp 0E7F2h", "FOR I=1 TO 3:SET X:NEXT:?I"), ["4"])

    def test_a_workspace_with_no_jump_has_the_usual_set(self):
        self.assertEqual(self.shown(" halt", "DOKE 4181,0:SET(9,40):A=POINT(9,40):CLS:?A"), ["1"])

    def test_the_add_on_keeps_its_registers(self):
        code = (" ld ix,1\n ld iy,2\n exx\n ld hl,3\n exx\n call 0ED5Bh\n call 0EF2Dh\n push hl\n"
                " ld bc,8100h\n call 0F708h\n pop hl\n"
                f" ld ({RESULT}),ix\n ld ({RESULT + 2}),iy\n exx\n ld ({RESULT + 4}),hl\n exx\n ret")
        self.assertEqual(self.shown(code,
                                    "SET X SIN(1)A(2)", f"FOR I=0 TO 2:?DEEK({RESULT}+2*I);:NEXT"), ["1  2  3"])

    def test_a_search_for_the_avc_names_the_option(self):
        for code, args, count in [(" in a,(0B1h)", [], 1), (" in a,(0B1h)", ["--card", "avc"], 0),
                                  (" in a,(0B2h)\n in a,(0B1h)", [], 0)]:
            steps = ["run 0.1", self.assemble(f"again:{code}\n jr again"), "set pc 1000", "run 0.1"]
            done = self.nascom("--batch", *args, *(word for step in steps for word in ("-e", step)))
            self.assertEqual(done.stderr.count("start with --card avc"), count)

    def test_a_disk_with_avc_basic_brings_the_card(self):
        for name, is_brought in (b"G48     ", True), (b"G49     ", False):
            disk = self.file("a.dsk", nasdos(nasdos_side((name, 16, bytes(256))), nasdos_side()))
            shown = self.batch("out B0 0E", "out B1 37", "in B1", args=["--run", disk])
            self.assertEqual("37" in shown, is_brought)
