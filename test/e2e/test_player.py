"""The arguments that the system's sound players get."""
from harness import Case


class Player(Case):
    def test_pw_play_gets_raw_only_if_it_has_that_option(self):
        (self.dir / "bin").mkdir()
        self.env["PATH"] = str(self.dir / "bin")
        self.env.pop("NASCOM_PLAYER", None)
        for option, wanted in ("-a, --raw", "--raw "), ("--rate", ""):
            self.file("bin/pw-play", f'#!/bin/sh\nif [ "$1" = --help ]; then echo "  {option}"; '
                                     'else echo "$@" >arguments; exec /bin/cat >/dev/null; fi\n')
            (self.dir / "bin/pw-play").chmod(0o755)
            self.batch("run 0.05", args=["--sound", "play"])
            self.assertEqual((self.dir / "arguments").read_text(),
                             wanted + "--format=s16 --rate=48000 --channels=1 -\n")
