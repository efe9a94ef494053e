"""A command that is refused leaves the machine as it was."""
from formats import cas, nas
from harness import Case


class Refusals(Case):
    def assert_refused(self, args, before, commands):
        """Each command fails, and a snapshot after it is the same as one before."""
        script = [*before, "snapshot save before"]
        for number, command in enumerate(commands):
            script += [command, f"snapshot save after{number}"]
        done = self.nascom("--display", "none", "--paused", "--speed", "max", *args, stdin="\n".join(script) + "\n")
        self.assertEqual(done.stderr.count("nascom: "), len(commands), done.stderr)
        for number, command in enumerate(commands):
            self.assertTrue((self.dir / f"after{number}").read_bytes() == (self.dir / "before").read_bytes(), command)

    def test_basic_that_is_not_waiting(self):
        self.assert_refused([], [self.assemble("jr $"), "run 1", "set PC 1000", "run 1"],
                            ["load " + self.file("a.bas", "10 END\n")])

    def test_basic_that_has_no_room_is_neither_fitted_nor_started(self):
        self.file("big.bas", "".join(f"{n} REM {'X' * 40}\n" for n in range(1, 300)))
        self.batch("load big.bas", 'type "CSAVE \\"A\\"\\r"', "run 200", "tape save big.cas")
        for before in [], ["run 1"]:
            self.assert_refused(["--ram", "8"], before, ["load big.bas", "load big.cas"])

    def test_the_other_commands(self):
        self.file("rom.nas", nas(0x07F8, bytes(range(1, 17))))
        self.file("torn.cas", cas(0x1000, bytes(range(256)) * 2)[:-40])
        self.file("junk", "junk\n")
        self.batch("disk new d.img map80", "snapshot save whole", args=["--card", "vfc"])
        self.file("torn.snap", (self.dir / "whole").read_bytes()[:-9])
        self.assert_refused(
            ["--card", "vfc", "d.img", "--tape", self.file("t.cas", cas(0x1000, b"x"))], ["run 1"],
            ["load rom.nas", "load torn.cas", "load junk", "load junk FFFE", "snapshot load torn.snap",
             "poke 07FF 01 02", "poke 1000 01 zz", "fill 07F0 0810 55", 'asm 1000 "ld a,1" "ld q,2"',
             'type "AB\\q"', 'type "AB€"', "set A 100", "out 0 100", "tape load nothing", "disk 0 junk",
             "disk 0 nothing", "disk put 0 nothing", "run -1", "step 0x", "nstep x", "reverse run x", "reset warm",
             'wait "A" x'])
