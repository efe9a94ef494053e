"""What cannot be loaded says what it is, and how to use it."""
from formats import cas
from test_files import FileCase


class Refusals(FileCase):
    def test_source_tapes_name_their_editor(self):
        self.refuses(bytes(50) + b"\xff" * 4 + b"TITLE\r\x20\0 LD A,1\r\x11\0" + b"\x1b" * 3,
                     ": the tape has no blocks.*it is NAP source: .*Nap.nas --tape FILE")
        self.refuses(bytes(50) + b"\xaa" * 4 + b"PROG\r" + cas(0, b"BEGIN END.")[256:],
                     ": it is BLS Pascal source.*--tape FILE.*type LOAD")
        self.refuses(b"\x01" * 8 + b"\x10\x82" * 8 + b"T\x10\x8d", ": .*it is ZEN source: .*--tape FILE")

    def test_programs_of_disk_systems_are_known_whatever_their_names(self):
        self.refuses(bytes.fromhex("0E09 CD0500 C9").ljust(128, b"\x1a"), ": .*it is a CP/M program.*nascom-disk put")
        self.refuses(bytes.fromhex("DF85 DF8A DF5B").ljust(256, b"\0"), ": .*it is a PolyDos program.*--exec 1000")

    def test_a_failed_download_is_named(self):
        self.refuses(b"<!DOCTYPE HTML>\n<p>Not found</p>\n", ": .*it is a web page")
