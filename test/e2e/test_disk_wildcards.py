"""nascom-disk with several files at once."""
from disks import ToolCase
from test_disks import DiskCase

NAMES = ["A.BAK", "B.BAK", "AB.TXT", "README", "3:C.BAK"]


class Wildcards(ToolCase, DiskCase):
    def fill(self, kind="cpm", names=NAMES):
        self.tool("new", "d", kind)
        for name in names:
            self.tool("put", "d", "--text", self.file("f", name + "\n"), name)

    def test_ls_lists_what_matches(self):
        self.fill()
        for patterns, names in [(["*.bak"], NAMES[:2]), (["?.*"], NAMES[:2]), (["*.*"], NAMES[:4]), (["*"], NAMES[:4]),
                                (["*."], ["README"]), (["*:*.BAK"], [*NAMES[:2], "3:C.BAK"]), (["3:*"], ["3:C.BAK"]),
                                (["A*", "*.BAK", "readme"], NAMES[:4])]:
            self.assertCountEqual(self.names("d", *patterns), names, patterns)
        self.assertIn("d: *.COM: no such file", self.refused("ls", "d", "*.BAK", "*.COM"))

    def test_get_needs_a_folder_for_several(self):
        self.fill()
        (self.dir / "out").mkdir()
        self.tool("get", "d", "--text", "*.BAK", "README", "out")
        self.assertEqual(self.folder("out"), {name: name.encode() + b"\n" for name in ["A.BAK", "B.BAK", "README"]})
        self.assertIn("A.BAK: it is there already", self.refused("get", "d", "A*", "out"))
        self.assertIn("AB.TXT", self.folder("out"))
        for words in ["*.BAK", "f"], ["*.BAK", "-"], ["A.BAK", "B.BAK", "f"]:
            self.assertIn("not a folder", self.refused("get", "d", *words))
        self.assertEqual(self.get("d", "--text", "R*"), b"README\n")
        self.tool("get", "d", "--text", "B*")
        self.assertEqual(self.contents("B.BAK"), b"B.BAK\n")

    def test_rm_takes_all_or_none(self):
        self.fill()
        self.refused("rm", "d", "*.BAK", "*.COM")
        self.assertCountEqual(self.names("d"), NAMES)
        self.tool("rm", "d", "*.BAK", "A*", "B.BAK")
        self.assertCountEqual(self.names("d"), NAMES[3:])

    def test_a_file_whose_own_name_has_a_star_is_meant_alone(self):
        self.fill("nasdos", ["A*", "AB"])
        self.tool("rm", "d", "a*")
        self.assertEqual(self.names("d"), ["AB"])

    def test_put_takes_three_or_more_files_or_none_of_them(self):
        self.fill("polydos2", [])
        files = [self.file(name, name) for name in ("a.tx", "b.tx", "c.tx")]
        before = self.contents("d")
        for last, cause in [("lost", "lost: No such file"), (self.file("big", b"\xff" * 400000), "BIG"),
                            ("./a.tx", "would both be A.TX")]:
            self.assertIn(cause, self.refused("put", "d", "--force", *files, last))
            self.assertTrue(self.contents("d") == before)
        self.tool("put", "d", *files)
        self.assertEqual(self.names("d"), ["A.TX", "B.TX", "C.TX"])
        self.assertEqual(self.get("d", "C.TX").rstrip(b"\0"), b"c.tx")
