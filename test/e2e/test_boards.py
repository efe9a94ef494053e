"""The NASCOM 1, the NASCOM 4 and the cards, from the guest's side."""
import re

from harness import Case

N4 = ["-m", "nascom4"]
NAS_SYS = ["run 0.1", "reset", 'wait "NAS-SYS 3c"']


class BoardCase(Case):
    def peeks(self, *commands, args):
        """The bytes that the mem and in commands show."""
        return re.findall(r"^\w+: (\w\w)", self.batch(*commands, args=args), re.M)


class Nascom1(BoardCase):
    def test_it_runs_sys1_at_2_mhz_and_ignores_bit_7(self):
        text = self.batch("run 1", "poke BCA C1", "screen", "regs", args=["-m", "nascom1"])
        self.assertRegex(text, r"(?s)^A\nNAS-SYS 1c\n.*T=20000")

    def test_a_bare_one_repeats_its_memory_and_ports(self):
        self.assertEqual(self.peeks("poke 7C80 5A", "mem C80 1", "mem F000 1", "out FE F", "out 14 77", "in 4",
                                    "in 2A", "in B", args=["-m", "nascom1", "--ram", "0"]),
                         ["5A", "31", "77", "40", "FF"])
        self.assertEqual(self.peeks("mem 1000 1", "mem 5000 1", args=["-m", "nascom1", "--ram", "16"]), ["00", "FF"])

    def test_reset_spares_only_its_pio(self):
        for model, level in ("nascom1", "12"), ("nascom2", "FF"):
            self.assertEqual(self.peeks("out 6 F", "out 4 12", "reset", "pio a", args=["-m", model]), [level])

    def test_it_has_no_graph_key(self):
        self.assertIn("no keys for code C1", self.batch('type "\\xC1"', args=["-m", "nascom1"], status=1))


class Interrupts(BoardCase):
    def test_the_daisy_chain_nests_and_waits_for_reti(self):
        program = self.assemble("""
            ld sp,3000h
            ld hl,2000h
            im 2
            ld a,11h
            ld i,a
            ld a,08h
            out (8),a
            ld a,87h
            out (8),a
            out (9),a
            out (6),a
            ld a,200
            out (8),a
            out (9),a
            ei
        idle: jr idle
        pio: ld (hl),'P'
            jr done
        ctc1: ld (hl),'1'
            ld a,3
            out (9),a
            jr done
        ctc0: ld a,3
            out (8),a
            ld (hl),'('
            inc hl
            ei
        slow: in a,(4)
            or a
            jr nz,slow
            ld (hl),')'
        done: inc hl
            ei
            reti
            org 1100h
            defw pio,0,0,0,ctc0,ctc1""")
        self.assertIn("(P)1.", self.batch(program, "set pc 1000", "run 0.1", "pio a 0 strobe", "run 0.1",
                                          "mem 2000 5", args=["--card", "ctc"]))

    def test_the_printer_takes_what_is_strobed(self):
        program = self.assemble("""
            ld a,0CFh
            out (6),a
            out (7),a
            xor a
            out (6),a
            inc a
            out (7),a
            inc a
            out (5),a
            ld hl,print
            ld (0C78h),hl
            rst 18h
            defb 5Bh
        print: push af
        busy: in a,(5)
            rrca
            jr c,busy
            pop af
            push af
            out (4),a
            xor a
            out (5),a
            ld a,2
            out (5),a
            pop af
            ret""")
        self.batch(program, 'type "E1000\\rU\\rA1 2\\r"', "run 0.1", args=["--printer", self.file("paper", "old")])
        self.assertEqual((self.dir / "paper").read_bytes(), b"oldA1 2\r0003 0001 FF\r")


class PagedRam(BoardCase):
    def test_both_modes_and_absent_pages(self):
        marks = [command for page in range(8) for command in (f"out FE {0x80 + page:X}", f"poke 9000 {page + 1}")]
        for latch, want in [("0", "01 02"), ("5", "05 06"), ("83", "01 04"), ("C6", "07 02"), ("C8", "FF 02"),
                            ("8", "FF FF")]:
            self.assertEqual(self.peeks(*marks, f"out FE {latch}", "mem 1000 1", "mem 9000 1",
                                        args=["--card", "map80-ram"]), want.split())

    def test_a_nascom_4_has_32_pages(self):
        self.assertEqual(self.peeks("out FE 9F", "poke 8000 7", "out FE 8F", "mem 8000 1", "out FE BF", "mem 8000 1",
                                    args=N4), ["00", "07"])


class Vfc(BoardCase):
    def test_its_window_moves_over_the_ram(self):
        self.assertEqual(self.peeks("poke 4800 1", "out EC 43", "poke 4800 2", "mem 4000 1", "out EC 91", "mem 4800 1",
                                    "mem 9000 1", "mem 9800 1", args=["--card", "vfc"]), ["C3", "01", "00", "02"])

    def test_its_screen_start_and_inverse_video(self):
        lines = self.batch("out EC 85", 'poke 8850 "A" C2', "out EA D", "out EB 50", "out EE 0", "screen",
                           args=["--card", "vfc"]).split("\n")
        self.assertEqual((len(lines), lines[0]), (26, "AB"))
        self.assertIn("no VFC", self.batch("screen vfc", status=1))

    def test_its_keyboard_port_has_no_key_down(self):
        for args, want in (["--card", "vfc"], "FF"), (["--card", "vfc-boot"], "FF"), (N4, "00"):
            self.assertEqual(self.peeks("in E6", "snapshot save s", "snapshot load s", "in E6", args=args), [want] * 2)

    def printed(self, text):
        program = self.assemble(f"""
            ld a,43h
            out (0ECh),a
            ld ix,3000h
            call 4023h
            ld de,4000h
            ld hl,text
        next: ld c,(hl)
            inc hl
            call 400Ch
            ld a,(hl)
            or a
            jr nz,next
        read: call 4005h
            jr z,stop
            call 4007h
            ld c,a
            call 400Ch
            jr read
        stop: halt
        text: defb 1Ah,{",".join(map(str, text.encode()))},0""")
        return self.batch(program, "set pc 1000", "run 1", "screen vfc", args=["--card", "vfc"]).rstrip("\n")

    def test_the_built_in_roms_controls(self):
        for text, want in [("abc\bd\r\nef", "abd\nef"), ("a\r\nb\r\ncc\x1e\x0bx", "a\nccx"),
                           ("a\r\nb\x0ex", "a\nx\nb"), ("abcd\x1c\x1c\x1c\x16\x1d\x17x", "acxd"),
                           ("ab\r\ncd\x15x\x1fy", "xb\ncy"), ("\x1b=\"$x", "\n\n    x"),
                           ("abcd\r\nef\x1e\x1b*", "ab\nef"), ("abcd\r\nef\x1e\x1b%", "ab"),
                           ("a\r\n\x1bMb" + "\n" * 24 + "\x15c", "a\nc"), ("\x1bA9\x1bN9\x1bI", "99"),
                           ("\x1bS  \x1bS\"!\x1bS !\x1bR  ", "🬠"), ("ab  \x1bZ\x1f", "ab\n    ab"),
                           ("x" * 81, "x" * 80 + "\nx")]:
            self.assertEqual(self.printed(text), want, repr(text))


class Nascom4(BoardCase):
    def test_stage_1_with_no_card(self):
        args = [*N4, "--sd", "none"]
        self.assertRegex(self.batch("run 2", "info sd", "screen", args=args), r"Status 90.*light on\n.*empty\n.*\n+$")
        text = self.batch(*NAS_SYS, 'type "MC80\\r00 76.\\rEC80\\r"', "run 0.1", "info machine", "nmi", "run 0.1",
                          'type "O EE 0\\r"', "screen", 'type "O EF 0\\r"', "screen", args=args)
        self.assertRegex(text, r"(?s)HALT on\n(⎕{80}\n){25}.*1000 0000   0C82 0000")

    def test_stage_2_the_menu_and_both_resets(self):
        text = self.batch('wait "Press a letter"', 'type "?B"', 'wait "NAS-SYS 1c"', "info nascom4", "reset",
                          "run 0.1", "screen", "reset cold", "in 1C", 'wait "Press a letter"', "in 1C", args=N4)
        self.assertRegex(text, r"(?s)^REMAP=11 PROTECT=01 MWAITS=20 PORPAGE=00 REASON=00 SERCON=07\n\nNAS-SYS 1c"
                               r".*1C: C0\n1C: 40")

    def test_stage_6_the_pio(self):
        self.assertIn("Q 4\nAA\nQ 5\n55", self.batch(
            *NAS_SYS, 'type "O 6 F\\rO 7 F\\rO 4 AA\\rO 5 55\\rQ 4\\rQ 5\\r"', "run 0.1", "screen", args=N4))

    def test_the_monitor_can_be_copied_beneath_itself_and_protected(self):
        self.assertIn("0003 0001", self.batch(
            *NAS_SYS, 'type "C0 0 800\\rO 19 1\\rO 18 11\\rC1000 0 800\\rA1 2\\r"', "run 0.1", "screen", args=N4))
        self.assertIn("no RAM at D000", self.batch("out 19 20", "poke CFFF 1", "poke E000 1", "poke D000 1",
                                                   args=N4, status=1))
        self.assertEqual(self.peeks("out 19 40", "out 18 7", "poke F800 1", "mem F800 1", args=N4), ["01"])

    def test_the_character_generator_is_written_through_the_vfcs_window(self):
        text = self.batch(*NAS_SYS, "out EC E1", "out 18 59", "poke E000" + " FF" * 16, "mem E000 1", "poke BCA 0",
                          "screen", args=N4)
        self.assertRegex(text, "^E000: 00 .*\n█\n")

    def test_a_write_reaches_every_small_ram_there(self):
        self.assertEqual(self.peeks(*NAS_SYS, "out EC 1", "poke C90 5", "out 18 9", "mem C90 1", "out EC 0",
                                    "mem C90 1", "out 18 19", "mem C90 1", args=N4), ["05", "00", "05"])

    def test_the_boot_rom_stays_for_one_read(self):
        self.assertRegex(self.batch("poke 1000 3C 3C", "poke 2000 D3 18", "set pc 2000", "set a 0", "step",
                                    "mem 1000 1", "step", "mem 1000 1", args=N4), "(?s)1000: C3.*1000: 3C")

    def test_wait_states_and_sercon(self):
        self.assertIn("T=45 ", self.batch("set pc 2000", "step", "out 1A 5", "step", "regs", args=N4))
        self.assertIn("109 bytes a second", self.batch("out 1D C1", "info serial", args=N4))
        self.assertIn("no clock", self.batch("out 1D 9", "info serial", args=N4))

    def test_every_profile_command(self):
        card = bytearray(40 * 512)
        card[:6] = b"Mine\r\0"
        for letter, profile in enumerate(["I23 L3000=2 W2000=1234 P1B=1 P19=4 G3000=19 ", "G104F=1D ", "X1=2 "]):
            card[(8 + letter) * 512:(8 + letter) * 512 + len(profile)] = profile.encode()
        card[35 * 512], card[36 * 512] = 0x76, 0x99
        args = [*N4, self.file("card", card)]
        text = self.batch('wait "Mine"', "type B", "run 0.1", 'wait "Mine"', "type A", "run 0.1", "mem 2000 2",
                          "mem 3200 1", "info nascom4", "regs", args=args)
        self.assertRegex(text, "2000: 12 34.*\n3200: 99.*\nREMAP=19 PROTECT=04 .*PORPAGE=30 REASON=00.*\nPC=3001")
        self.assertIn("halted", self.batch('wait "Mine"', "type C", "run 0.1", "regs", args=args))

    def test_the_boot_rom_leaves_the_index_and_other_registers_alone(self):
        marks = ["set ix 1234", "set iy 5678", "set de' 9ABC"]
        for args, commands in ((N4, ['wait "Press"', "break 0", "type B", "continue"]),
                               (N4, ['wait "Press"', "reset", "run 0.1"]),
                               ([*N4, "--sd", "none"], NAS_SYS)):
            self.assertRegex(self.batch(*marks, *commands, "regs", args=args), "SP=.* IX=1234 IY=5678\n.*DE'=9ABC")

    def test_the_boot_roms_commands(self):
        text = self.batch(*NAS_SYS, "out 18 1D", "poke 2000 FF FF 3", 'type "E1003 2000 2003\\rE1006 0 4000 1\\r"',
                          "run 0.1", "screen", "mem 4000 8", args=N4)
        self.assertRegex(text, r"(?s)\n0201\n.*\.A: NAS-")


class MissingBoards(BoardCase):
    def told(self, source, *args):
        return self.nascom("--batch", *args, "-e", "run 0.1", "-e", self.assemble(source, 0x2000),
                           "-e", "set pc 2000", "-e", "run 3").stderr

    def test_a_guest_that_polls_a_controller_which_is_not_there(self):
        lucas, other = "poll: in a,(0E5h)\n jr poll", "poll: in a,(0E0h)\n jr poll"
        for args in N4, ["--card", "vfc"], []:
            self.assertEqual(self.told(lucas, *args).count("--card lucas-fdc"), 1)
        self.assertIn("--card vfc", self.told(other))
        self.assertEqual(self.told(lucas, *N4, "--card", "lucas-fdc") + self.told(other, *N4), "")
        self.assertEqual(self.told("ld c,0\nscan: in a,(c)\n inc c\n jr nz,scan\n halt"), "")

    def test_a_guest_that_calls_a_nascom_sdcard(self):
        def offer(byte):
            return ("ld a,0CFh\n out (6),a\n out (7),a\n xor a\n out (6),a\n inc a\n out (7),a\n"
                    f" ld a,{byte}\n out (4),a\n ld a,4\n out (5),a\npoll: in a,(5)\n jr poll")

        self.assertEqual(self.told(offer(0x80), *N4).count("nascom_sdcard"), 1)
        self.assertEqual(self.told(offer(0x41), *N4), "")
        self.assertIn("waiting for a nascom_sdcard board at PC=",
                      self.nascom("-e", self.assemble(offer(0x80)), stdin="E1000\n", status=1).stderr)


class Samples(BoardCase):
    def test_each_runs_by_name_and_from_the_built_in_card(self):
        for letter, name, text in [("C", "hello", "12345"), ("D", "graphics", "Ribbon"),
                                   ("E", "snake", "Space to start"),
                                   ("F", "clock", "12:00:02"), ("G", "echo", "Bytes, in hex: 0000")]:
            self.batch(f'wait "{text}"', args=["--card", "ctc", "--run", name])
            self.batch('wait "Press"', f"type {letter}", f'wait "{text}"', args=N4)

    def test_the_clock_keeps_time_or_says_what_it_needs(self):
        for args in ["--card", "ctc"], N4:
            self.assertIn("00:00:31", self.batch("poke 1003 23 59 30", "run 61.5", "screen",
                                                 args=[*args, "--run", "clock"]))
        self.batch('wait "--card ctc"', args=["--run", "clock"])

    def test_the_snake_eats_grows_turns_and_dies(self):
        text = self.batch('wait "Space"', 'type " "', "poke 9DA 2A", 'wait "Score 001"', "type W", 'wait "Game over"',
                          'type " "', "run 0.1", "screen", 'type "\\e"', 'wait "NAS-SYS"', args=["--run", "snake"])
        self.assertIn("Score 000   Best 001", text)
