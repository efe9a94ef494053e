"""Sizes and times that do not fit in 32 bits. `make test-32` is where these could fail."""
import os

from harness import Case

SECTOR = 512


class LargeFiles(Case):
    def test_a_card_is_read_and_written_beyond_4_gb(self):
        card = self.dir / self.file("card", "")
        with card.open("r+b") as f:
            f.truncate(5 << 30)
            f.seek(0x900000 * SECTOR)
            f.write(b"\xA5" * SECTOR)
        program = self.assemble("""
            xor a\n out (12h),a\n out (13h),a\n ld a,90h\n out (14h),a
            xor a\n call command\n ld hl,2000h
        read:  in a,(11h)\n cp 0E0h\n jr nz,read\n ini\n ld a,h\n cp 22h\n jr nz,read
            ld a,1\n out (12h),a\n call command\n ld hl,2000h
        write: in a,(11h)\n cp 0A0h\n jr nz,write\n outi\n ld a,h\n cp 22h\n jr nz,write
            jr $
        command: ld e,a\n ld c,10h
        idle:  in a,(11h)\n cp 80h\n jr nz,idle\n ld a,e\n out (11h),a\n ret""", 0x3000)
        self.batch("run 0.1", program, "set sp 4000", "set pc 3000", "run 0.2", args=["-m", "nascom4", "--sd", "card"])
        with card.open("rb") as f:
            f.seek(0x900001 * SECTOR)
            self.assertEqual(f.read(SECTOR + 1), b"\xA5" * SECTOR + b"\0")

    def test_a_file_from_after_2038_is_read(self):
        os.utime(self.dir / self.file("code.bin", [0x12, 0x34]), (1 << 32, 1 << 32))
        self.assertRegex(self.batch("mem 1000 1001", args=["code.bin@1000"]), "12 34")
