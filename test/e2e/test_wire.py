"""What goes down the wire to a terminal and comes back, on a bare pty, and over SSH."""
import getpass
import os
import re
import shutil
import signal
import socket
import subprocess
import unittest

from harness import NASCOM, PATIENCE
from terminal import TerminalCase
from wire import WireCase

HOSTILE = b"\x1b]0;x\x07\x1b[31m\x9b31m\x1bc\x0e\x1b[6n\x1b\x1b\x9d\x90"


class Wire(WireCase):
    def test_only_changed_cells_are_sent(self):
        self.start()
        self.expect(b"NAS-SYS 3c")
        self.drain(0.1)
        self.sent = b""
        os.write(self.fd, b"Q")
        self.expect(b"Q")
        self.assertLess(len(self.sent), 100)

    def test_an_arrow_split_across_packets_is_an_arrow(self):
        self.env["ESCDELAY"] = "30000"
        self.start()
        self.expect(b"NAS-SYS 3c")
        for piece in b"A1 3", b"\x1b", b"[", b"D", b"2\r":
            os.write(self.fd, piece)
            self.drain(0.05)
        self.expect(b"0003 0001")

    def test_keys_are_those_that_terminfo_names(self):
        self.env.update(TERMINFO=str(self.dir), ESCDELAY="30000")
        self.file("entry",
                  "odd|a terminal of its own kind,\n cols#80, lines#24, clear=\\EE, cup=\\EY%p1%' '%+%c%p2%' '%+%c,\n"
                  " smkx=\\E=, rmkx=\\E>, kcub1=\\ED, kdch1=\\233P, kf4=^AC\\r, kf9=^AH\\r,\n")
        subprocess.run(["tic", "-o", ".", "entry"], cwd=self.dir, check=True)
        self.start("--state", "state", term="odd")
        self.expect(b"\x1b=")
        self.expect(b"3c")
        os.write(self.fd, b"A1 \x01H\r92\x1bD\x1bD\x9bP\r")
        self.expect(b"FF")
        os.write(self.fd, b"\x01C\rquit\r")
        self.expect(b"\x1b>")
        self.child.wait(PATIENCE)
        self.assertIn("A1 2\n0003 0001", self.batch("screen", args=["state"]))

    def test_the_way_out_on_a_cyrillic_keyboard(self):
        self.start()
        self.expect(b"\x1b[?u")
        os.write(self.fd, b"\x1b[?0u\x1b[52;5u\x1b[1081::113;;1081u")
        self.expect(b"\x1b[<u")

    def test_a_lone_escape_arrives_by_itself(self):
        self.start("-e", "poke 1000 CF DF 68 76", "-e", 'type "E1000\\r"')
        self.expect(b"E1000")
        os.write(self.fd, b"\x1b")
        self.expect(b"1B")

    def test_a_terminal_that_is_behind_gets_no_more_frames(self):
        fill = self.assemble("again: ld hl,80Ah\n inc (hl)\n ld de,80Bh\n ld bc,3F0h\n ldir\n jr again")
        self.start("-e", fill, "-e", "set pc 1000")
        self.expect(b"\x1b[5n")
        os.write(self.fd, b"\x1b[0n")
        self.until(lambda: self.drain() or self.sent.count(b"\x1b[5n") == 3)
        self.drain(0.5)
        self.assertTrue(self.sent.endswith(b"\x1b[5n") and self.sent.count(b"\x1b[5n") == 3)
        os.write(self.fd, b"\x1b[0n")
        self.until(lambda: self.drain() or self.sent.count(b"\x1b[5n") == 4)

    def test_key_releases_are_used_where_they_are_offered(self):
        # The guest shows NAS-SYS's map of drive line 4 as a character.
        self.start("-e", 'wait "3c"', "-e", "poke 1000 DF 61 AF FF 3A 05 0C 32 CA 0B 18 F4",
                   "-e", 'type "E1000\\r"')
        self.expect(b"\x1b[?u")
        os.write(self.fd, b"\x1b[?0u")
        self.expect(b"\x1b[>31u")
        self.expect(b"E1000")
        os.write(self.fd, b"\x1b[105;1;105u")  # I is bit 5 of line 4, which shows as a blank
        self.sent = b""
        os.write(self.fd, b"\x1b[97;1;97u")  # and with A, bit 4, as a 0
        self.expect(b"0")
        self.sent = b""
        os.write(self.fd, b"\x1b[105;1:3u")
        self.expect("⊟".encode())
        os.write(self.fd, b"\x1b[92;5u\x1b[113;1;113u")
        self.expect(b"\x1b[<u")

    def test_a_dropped_link_ends_it_even_with_sighup_ignored(self):
        for args in [], ["--paused"], ["--display", "none"]:
            self.start("--serial", "link", "--state", "state", *args,
                       preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
            self.expect(b"/dev/")
            os.close(self.fd)
            self.assertEqual(self.child.wait(PATIENCE), 0)
            self.assertEqual(sorted(os.listdir(self.dir)), ["state"])

    def test_escape_codes_in_video_ram_are_only_glyphs(self):
        poke = "poke 80A " + HOSTILE.hex(" ")
        self.start("-e", 'wait "3c"', "-e", poke, "-e", "screen", "-e", "mem 80A 20", "-e", "pause")
        self.expect(b"nascom>")
        for sequence in b"\x1b]0", b"\x1bc", b"\x1b[6n", b"\x07", b"\x0e", b"\xc2\x9b", b"\x1b\x1b":
            self.assertNotIn(sequence, self.sent)
        self.sent.decode("utf-8")

        printer = self.assemble(f"ld hl,text\n ld de,88Ah\n ld bc,{len(HOSTILE)}\n ldir\n halt\n"
                                f"text: defb {','.join(map(str, HOSTILE))}")
        for locale in "C", "C.UTF-8":
            self.env["LC_ALL"] = locale
            for text in (self.batch(poke, "screen", "mem 80A 20", "dis 80A"),
                         self.nascom("-e", printer, stdin="E1000\n").stdout,
                         self.nascom("--display", "none", stdin=poke + "\nscreen\n").stdout):
                self.assertIn("[31m", text)
                self.assertNotRegex(text, "[\x00-\x09\x0b-\x1f\x7f-\x9f]")


@unittest.skipUnless(os.environ.get("WITH_SSHD"), "it needs an SSH server: .ci/run runs it, as does WITH_SSHD=1")
class Ssh(TerminalCase):
    def test_a_session_works_and_a_cut_leaves_nothing_behind(self):
        for key in "host", "user":
            subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", self.dir / key],
                           check=True)
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.file("sshd_config", f"ListenAddress 127.0.0.1:{port}\nHostKey {self.dir}/host\n"
                  f"AuthorizedKeysFile {self.dir}/user.pub\nStrictModes no\nUsePAM no\n"
                  "PasswordAuthentication no\nPidFile none\n")
        if os.geteuid() == 0:
            os.makedirs("/run/sshd", exist_ok=True)
        sshd = subprocess.Popen([shutil.which("sshd", path="/usr/sbin:/usr/local/sbin"), "-D", "-f",
                                 self.dir / "sshd_config", "-E", self.dir / "log"])
        self.addCleanup(sshd.wait)
        self.addCleanup(sshd.terminate)
        log = self.dir / "log"
        self.until(lambda: log.exists() and "listening" in log.read_text())

        self.file("remote", f"cd {self.dir}; echo $$ >pid; HOME=$PWD NASCOM_ROMPATH= "
                  f"exec {NASCOM} --serial link --state state\n")
        self.file("local", "echo $$ >ssh.pid; exec ssh -t -F none -i user -o IdentitiesOnly=yes "
                  "-o IdentityAgent=none -o UserKnownHostsFile=known -o StrictHostKeyChecking=no "
                  f"-p {port} {getpass.getuser()}@127.0.0.1 sh {self.dir}/remote\n")
        self.shell()
        self.line("sh local")
        self.until(lambda: "NAS-SYS 3c" in self.screen() or "chown(" in log.read_text(),
                   lambda: self.screen() + log.read_text())
        self.assertIn("NAS-SYS 3c", self.screen(), "ptys here are not in the tty group, so run this as root")
        self.line("A23 35")
        self.see("0058 0012 10")
        os.kill(int((self.dir / "ssh.pid").read_text()), signal.SIGKILL)

        def has_gone():
            state = subprocess.run(["ps", "-o", "stat=", "-p", str(self.pid())], capture_output=True)
            return not re.match(rb"\s*[^Z\s]", state.stdout)

        self.until(has_gone)
        self.assertFalse(os.path.lexists(self.dir / "link"))
        self.assertIn("0058 0012 10", self.batch("screen", args=["--state", "state"]))
