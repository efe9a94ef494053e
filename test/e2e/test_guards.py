"""A guest that holds an old directory cannot write, whatever is done with history, drives and snapshots."""
from disks import ToolCase, cpm_entry, map80_48
from test_disks import VFC, DiskCase

REVERSE = ["reverse on", "run 1"]
UNDONE_RESET = ["run 1", "reset", "run 0.1", "reverse run 0.5"]


class Guards(ToolCase, DiskCase):
    def setUp(self):
        super().setUp()
        self.file("d", map80_48(cpm_entry(0, b"A          ", 0)))
        self.file("other", map80_48())

    def guest(self, *args, **place):
        return [command for command in self.access(*args, **place) if command != "reset"]

    def guard(self, *commands, args=(*VFC, "d"), drive=0):
        """What the drive is then waiting for; and a write of the guest's has to agree."""
        lines = self.batch(*commands, "disk", *self.guest(0xA8, track=9, latch=1 << drive), args=args).splitlines()
        waits = lines[drive - 5].partition("write-protected (until ")[2].rstrip(")")
        self.assertEqual(lines[-1][6:8], "40" if waits else "00")
        return waits

    def change(self):
        self.tool("put", "d", "hello", "--force")

    def test_a_reset_that_is_taken_back_lifts_nothing(self):
        read, put, relog = [*REVERSE, *self.guest(0x88)], "disk put 0 hello --force", "its directory is read"
        self.assertEqual(self.guard(*read, "reset", "run 1", "reverse run 0.5", put), "")
        self.assertEqual(self.guard(*read, *UNDONE_RESET, put), relog)
        self.assertEqual(self.guard(*read, *UNDONE_RESET, "poke 3000 1", "run 5", put), relog)
        self.assertEqual(self.guard(*read, *UNDONE_RESET, "reset", put), "")
        self.assertEqual(self.guard(*read, "disk 0 eject", *UNDONE_RESET, "disk 0 d", put), relog)
        self.assertEqual(self.guard(*read, put, "disk 0 eject", *UNDONE_RESET, "disk 0 d"), relog)
        self.assertEqual(self.guard(*read, put, "disk 0 eject", "reset", "disk 0 d"), "")

    def test_a_changed_image_is_guarded_in_any_drive(self):
        self.batch("snapshot save s", args=[*VFC, "d"])
        self.assertEqual(self.guard("disk 0 eject", "disk 1 d", args=["s"], drive=1), "")
        self.assertEqual(self.guard("disk 0 eject", "disk 0 other", args=["s"]), "")
        for commands, args, drive in [(["disk 0 d"], [], 0), (["disk 0 eject", "disk 0 ./d"], [], 0),
                                      (["disk 0 other", "disk 2 d"], [], 2), ([], ["--disk", "1:d"], 1),
                                      (["disk 1 d"], ["other"], 1), (["disk 0 eject", *REVERSE, *UNDONE_RESET,
                                                                      "disk 0 d"], [], 0),
                                      (["disk 0 eject", "snapshot save t", "snapshot load t", "disk 0 d"], [], 0)]:
            self.change()
            self.assertEqual(self.guard(*commands, args=["s", *args], drive=drive), "a reset", commands)
        self.assertEqual(self.guard("disk 0 eject", "reset", "disk 0 d", args=["s"]), "")

    def test_an_image_that_the_snapshot_had_to_go_without(self):
        self.batch("snapshot save s", args=[*VFC, "d"])
        self.change()
        (self.dir / "d").rename(self.dir / "away")
        self.batch("disk 0 other", "snapshot save t", args=["s"])
        (self.dir / "away").rename(self.dir / "d")
        self.assertEqual(self.guard("disk 0 d", args=["t"]), "a reset")

    def test_a_disk_that_is_changed_while_it_is_out(self):
        self.batch(*self.guest(0x88), "disk 0 eject", "snapshot save s", args=[*VFC, "d"])
        self.change()
        self.assertEqual(self.guard("disk 0 d", args=["s"]), "its directory is read")
        self.assertEqual(self.guard(args=["s", "d"]), "its directory is read")
        self.assertEqual(self.guard("disk 0 d", *self.guest(0x88, track=1, sector=7), args=["s"]), "")

    def test_a_card_keeps_its_guard(self):
        self.tool("new", "card", "sd")
        self.batch("snapshot save s", args=["-m", "nascom4", "card"])
        self.tool("put", "card", "hello", "--volume", "cpm0")
        for commands, guarded in (["sd eject", "sd card"], True), (["sd eject", "reset", "sd card"], False):
            done = self.nascom("--batch", "s", *(word for command in commands for word in ("-e", command)))
            self.assertEqual("card: it is still write-protected until a reset" in done.stderr, guarded)
