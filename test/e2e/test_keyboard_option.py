"""NAS-SYS's K option, which NASPEN sets: the window allows for it, and scripts do not."""
import os

from harness import PATIENCE
from wire import WireCase

LOGGER = "ld a,{}\n ld (0C27h),a\n ld hl,2000h\nnext: rst 8\n ld (hl),a\n inc hl\n cp '.'\n jr nz,next\n" \
         " rst 28h\n defb 'logged',0\n halt"


class KeyboardOption(WireCase):
    def test_the_window_gives_the_character_typed(self):
        """The keys are all waiting by the time that the option is set."""
        for rom in "sys1", "sys3":
            for option in 0, 1, 4, 5:
                with self.subTest(rom=rom, option=option):
                    state = f"{rom}-{option}"
                    self.start("--rom", rom, "--case", "keep", "--state", state,
                               "-e", self.assemble(LOGGER.format(option)))
                    self.expect(b"NAS-SYS")
                    os.write(self.fd, b"E1000\raZ1!\x01\x1c\x02\x1b[200~bY\x1b[201~\r.")
                    self.expect(b"logged")
                    os.write(self.fd, b"\x1cq")
                    self.expect(b"\x1b[?2004l")
                    self.assertEqual(self.child.wait(PATIENCE), 0)
                    self.assertIn("61 5A 31 21 01 02 62 59 0D 2E", self.batch("mem 2000 A", args=[state]))

    def test_keys_that_wait_in_a_snapshot_keep_their_meaning(self):
        self.start("--case", "keep", "--state", "state", "-e", self.assemble(LOGGER.format(1)),
                   "-e", "poke 1800 18 FE", "-e", "run 0.1", "-e", "set pc 1800")
        self.expect(b"NAS-SYS")
        os.write(self.fd, b"aZ.\x1cq")
        self.expect(b"\x1b[?2004l")
        self.assertEqual(self.child.wait(PATIENCE), 0)
        self.assertIn("61 5A 2E", self.batch("set pc 1000", 'wait "logged"', "mem 2000 3", args=["state"]))

    def test_type_presses_the_same_keys_whatever_the_option(self):
        self.assertIn("41 7A 31", self.batch(self.assemble(LOGGER.format(1)), r'type "E1000\raZ1"', "mem 2000 3"))
