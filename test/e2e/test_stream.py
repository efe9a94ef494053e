"""The emulator as a filter."""
import subprocess

from harness import NASCOM, PATIENCE, Case

SIGN_ON = "-- NAS-SYS 3c --\n"


class Stream(Case):
    def printed(self, source, *args):
        """What a guest program prints, after the command that starts it."""
        done = self.nascom("--speed", "max", *args, "-e", self.assemble(source), stdin="E1000\n")
        self.assertIn("E1000\n", done.stdout)
        return done.stdout.split("E1000\n", 1)[1]

    def test_it_answers_and_exits_whatever_ends_the_lines(self):
        for text in "A23 35\nA1 2\n", "A23 35\r\nA1 2\r\n", "A23 35\rA1 2\r", "\ufeffA23 35\nA1 2":
            self.assertEqual(self.nascom(stdin=text).stdout,
                             SIGN_ON + "A23 35\n0058 0012 10\nA1 2\n0003 0001 FF\n")

    def test_it_ends_at_any_clock(self):
        for clock in "0.1", "0.5", "100":
            self.assertIn("0003 0001", self.nascom("--clock", clock, "--speed", "max", stdin="A1 2\n").stdout)

    def test_no_line_is_typed_at_a_guest_that_drops_keys_while_it_prints(self):
        chatter = self.assemble(''' ld b,200
            next: push bc\n ld a,b\n and 7\n add a,'0'\n rst 30h
            rept 8\n rst 18h\n defb 61h\n endm
            pop bc\n djnz next\n rst 18h\n defb 5Bh''')
        self.assertIn("0003 0001", self.nascom("--speed", "9", "-e", chatter, stdin="E1000\nA1 2\n").stdout)

    def test_it_says_when_the_deck_is_not_ready(self):
        for args, keys, hint in (([], "W0 9\n", "Nothing is recording"), ([], "R\n", "The deck is empty"),
                                 (["--tape", self.file("t", "abc")], "R\n", "The tape has run out"),
                                 (["--record", "r"], "W0 9\n", "^$"), (["r"], "V\n", "^$")):
            self.assertRegex(self.nascom("--speed", "max", *args, stdin=keys).stderr, hint)
        cload = self.assemble(" rst 18h\n defb 5Fh\nidle: in a,(2)\n jr idle")
        self.assertIn("waiting for a tape", self.nascom("--speed", "max", "-e", cload, stdin="E1000\n",
                                                        status=1).stderr)

    def test_no_input_gives_the_sign_on(self):
        self.assertEqual(self.nascom().stdout, SIGN_ON)

    def test_a_thousand_lines_of_t_come_whole(self):
        for rom in "sys3", "sys1":
            lines = self.nascom("--speed", "max", "-r", rom, stdin="T1000 2F40\n").stdout.splitlines()
            self.assertEqual([line[:30].strip() for line in lines[2:1002]],
                             [f"{0x1000 + 8 * n:04X}" + " 00" * 8 for n in range(1000)])

    def test_lines_that_are_alike_or_blank_are_all_there(self):
        text = self.printed("ld b,40\nx: rst 28h\n defb 'same',13,13,0\n djnz x\n"
                            "ld b,40\ny: ld a,13\n rst 30h\n djnz y\n rst 18h\n defb 5Bh")
        self.assertEqual(text, "same\n\n" * 40 + "\n" * 40 + SIGN_ON)

    def test_a_line_that_is_touched_up_after_its_scroll_comes_once(self):
        for pause in 1, 20, 200:
            text = self.printed(f"""
                ld b,20
            fill: ld a,13
                rst 30h
                djnz fill
                ld a,20
            line: push af
                rst 28h
                defb ']same',0
                ld hl,0B8Ah
                ld (hl),' '
                ld (0C29h),hl
                djnz $
                ld hl,84Ah
                ld de,80Ah
                ld bc,370h
                ldir
                ld hl,0BB9h
                ld b,48
            blank: ld (hl),' '
                dec hl
                djnz blank
                ld b,{pause}
                djnz $
                ld a,']'
                ld (0B4Ah),a
                rst 28h
                defb 'Error',13,0
                pop af
                dec a
                jr nz,line
                halt""")
            self.assertEqual(text, "\n" * 20 + "]same\nError\n" * 20)

    def test_a_line_is_not_lost_to_a_clear_screen(self):
        self.assertEqual(self.printed("rst 28h\n defb 12,'one',12,'two',13,'2b',12,'ask?',0\n rst 8"),
                         "one\ntwo\n2b\nask?\n")

    def test_edits_are_made_before_the_line_comes_out(self):
        self.assertEqual(self.nascom(stdin="junk\x1bA1 9\b2\n").stdout, SIGN_ON + "A1 2\n0003 0001 FF\n")

    def test_a_guest_that_writes_to_the_video_ram_itself_is_followed(self):
        text = self.printed("ld hl,t\n ld de,0BCAh\n ld bc,5\n ldir\n halt\nt: defb 'TITLE'")
        self.assertEqual(text, "TITLE\n")

    def test_the_vfc_is_followed_too(self):
        text = self.printed("""
            ld a,83h
            out (0ECh),a
            out (0EEh),a
            ld de,8000h
            ld ix,2000h
            call 8003h
            ld c,1Ah
            call 800Ch
            ld l,'0'
        row: ld b,79
            ld c,l
        cell: call 800Ch
            djnz cell
            ld c,13
            call 800Ch
            ld c,10
            call 800Ch
            inc l
            ld a,l
            cp 'Z'
            jr nz,row
            halt""", "--card", "vfc")
        self.assertEqual(text, "".join(chr(c) * 79 + "\n" for c in range(ord("0"), ord("Z"))))

    def test_a_line_is_typed_only_when_the_guest_waits_for_it(self):
        busy = self.assemble("ld b,0\nx: push bc\n xor a\n rst 38h\n rst 18h\n defb 61h\n pop bc\n"
                             " djnz x\n rst 18h\n defb 5Bh")
        done = self.nascom("--speed", "max", "-e", busy, stdin="E1000\nA1 2\n")
        self.assertTrue(done.stdout.endswith("A1 2\n0003 0001 FF\n"), done.stdout)

    def test_hurrying_changes_nothing_that_is_printed(self):
        """The guest prints how often it polled for each key, so a key that came at another time would show."""
        counter = self.assemble("again: ld hl,0\npoll: inc hl\n push hl\n rst 18h\n defb 61h\n pop hl\n"
                                " jr nc,poll\n rst 18h\n defb 66h\n jr again")
        keys = self.file("keys", "E1000\nAB\nC\n")
        outputs = []
        for args in [], ["--speed", "1"]:
            with open(self.dir / keys) as stdin:
                outputs.append(subprocess.run([NASCOM, "-e", counter, *args], stdin=stdin, capture_output=True,
                                              env=self.env, timeout=PATIENCE, text=True, check=True).stdout)
        self.assertRegex(outputs[0], r"E1000\n([0-9A-F]{4}\s){5}$")
        self.assertEqual(outputs[0], outputs[1])

    def test_it_hurries_through_minutes_of_work_to_type_a_line(self):
        slow = self.assemble("ld b,120\nx: push bc\n rst 18h\n defb 5Dh\n pop bc\n djnz x\n rst 18h\n defb 5Bh")
        self.assertIn("0003 0001 FF", self.nascom("-e", slow, stdin="E1000\nA1 2\n").stdout)

    def test_a_closed_pipe_ends_it_quietly(self):
        with subprocess.Popen([NASCOM, "--speed", "max", "-e", "poke 1000 F7 3C 18 FC"], env=self.env,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as child:
            child.stdin.write(b"E1000\n")
            child.stdin.flush()
            child.stdout.read(1000)
            child.stdout.close()
            self.assertEqual((child.wait(PATIENCE), child.stderr.read()), (0, b""))

    def test_it_says_why_if_it_cannot_go_on(self):
        self.assertIn("the CPU has halted",
                      self.nascom("-e", "poke 1001 76", stdin="E1000\nA1 2\n", status=1).stderr)
        self.assertIn("stopped at PC=1002",
                      self.nascom("-e", "break 1002", stdin="E1000\n", status=1).stderr)

    def test_a_full_disk_is_an_error(self):
        for args in [], ["--batch", "-e", "regs"]:
            with open("/dev/full", "w") as full:
                done = subprocess.run([NASCOM, *args], stdin=subprocess.DEVNULL, stdout=full,
                                      stderr=subprocess.PIPE, env=self.env, timeout=PATIENCE)
            self.assertEqual((done.returncode, done.stderr),
                             (1, b"nascom: standard output: No space left on device\n"))
