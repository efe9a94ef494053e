"""The manual names everything, and its examples run as they stand.

In a literal display, a line that starts with "$ " is a command and the rest is its output. A
comment just before a display says what else it is: keys to "type", what the screen then "shows",
commands for the "prompt", the "serial", "tcp", "device" or "ssh" example, "sdcc" if it needs
that, or "not run" and why.
"""
import os
import re
import select
import shutil
import socket
import subprocess
import termios
from pathlib import Path

from harness import NASCOM, PATIENCE, ROOT, Case
from terminal import TerminalCase


def displays(page):
    text = (ROOT / "man" / page).read_text()
    for kind, body in re.findall(r'(?:^\.\\" (.*)\n)?^\.Bd -literal.*\n((?s:.*?))^\.Ed', text, re.M):
        yield kind, body.replace("\\&", "").replace("\\e", "\\")


def example(kind):
    return re.findall(r"^\$ (.*)", dict(displays("nascom.1"))[kind], re.M)


class OnThePath(Case):
    def setUp(self):
        super().setUp()
        self.env["PATH"] = f"{Path(NASCOM).parent}:{self.env['PATH']}"

    def sh(self, command):
        done = subprocess.run(["bash", "-c", command], cwd=self.dir, env=self.env, encoding="utf-8",
                              stdin=subprocess.DEVNULL, capture_output=True, timeout=10 * PATIENCE)
        self.assertEqual(done.returncode, 0, command + "\n" + done.stdout + done.stderr)
        return done.stdout


class Manual(OnThePath, TerminalCase):
    def follow(self, page, *args, **how):
        ran, started = 0, False
        for kind, body in displays(page):
            if kind == "type":
                if not started:
                    self.start(*args, **how)
                    started = True
                self.line(body.rstrip("\n").replace("\n", "\r"))
            elif kind == "shows":
                self.see(*("│" + line for line in body.splitlines()))
            elif kind == "prompt":
                self.keys("C-]")
                self.line(body.rstrip("\n").replace("\n", "\r"))
                self.assertEqual(self.ended(), 0)
            elif kind == "sdcc":
                if not shutil.which("sdcc"):
                    continue
            elif kind or not body.startswith("$ "):
                continue
            for command, output in re.findall(r"^\$ (.*<<'EOF'\n(?s:.*?)^EOF|(?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", body,
                                              re.M):
                self.assertEqual(self.sh(command), output)
            ran += 1
        self.assertGreater(ran, 1)

    def test_nascom(self):
        self.follow("nascom.1")

    def follow_tool(self, tool):
        self.follow(f"{tool}.1")
        page = (ROOT / "man" / f"{tool}.1").read_text()
        for word in re.findall(r"^  (?:--)?(\w+)", self.sh(f"{tool} --help"), re.M):
            self.assertRegex(page, rf"(?m)^\.It (Ic |Fl (.* )?-){word}\b")

    def test_nascom_disk(self):
        self.follow_tool("nascom-disk")

    def test_nascom_tape(self):
        self.follow_tool("nascom-tape")

    def test_prompt(self):
        self.follow("nascom-prompt.7")

    def test_nas_sys(self):
        self.follow("nas-sys.7")

    def test_nas_dos(self):
        self.follow("nas-dos.7", "--run", "work.dsk", sign_on="NASDOS 1.4c")

    def test_nasbug(self):
        self.follow("nasbug.7", "-m", "nascom1", "--rom", "bug4", sign_on="NASBUG 4c")

    def test_hardware(self):
        self.follow("nascom-hardware.7")

    def test_formats(self):
        self.follow("nascom-formats.5")

    def test_the_serial_example(self):
        emulator, terminal = example("serial")
        self.shell()
        self.line(emulator)
        self.see("│X0")
        self.tmux("new-window", terminal)
        self.see("Terminal ready")
        self.line("A23 35")
        self.see("0058 0012 10")

    def join_with_socat(self, command):
        self.shell()
        self.line(example("serial")[0])
        self.see("│X0")
        self.tmux("new-window", "-d", command)

    def converse(self, fd):
        heard = bytearray()

        def answered():
            if select.select([fd], [], [], 0)[0]:
                heard.extend(os.read(fd, 1024))
            return b"0058 0012 10" in heard

        os.write(fd, b"A23 35\r")
        self.until(answered, lambda: f"{heard}\n{self.screen()}")

    def test_the_tcp_example(self):
        with socket.socket() as spare:
            spare.bind(("127.0.0.1", 0))
            address = spare.getsockname()
        self.join_with_socat(example("tcp")[0].replace("2323", str(address[1])))

        def connect():
            try:
                return socket.create_connection(address)
            except ConnectionRefusedError:
                return None

        with self.until(connect) as client:
            self.converse(client.fileno())

    def test_the_device_example(self):
        """A pty stands in for the serial port."""
        far_end, port = os.openpty()
        self.addCleanup(os.close, far_end)
        self.addCleanup(os.close, port)
        self.join_with_socat(example("device")[0].replace("/dev/ttyUSB0", os.ttyname(port)))
        self.until(lambda: termios.tcgetattr(port)[5] == termios.B1200)
        self.converse(far_end)

    def test_the_ssh_example_carries_on(self):
        """test_wire.py has the real ssh. This runs the part that it would."""
        command = example("ssh")[0].removeprefix("ssh -t host ")
        self.shell()
        self.line(command)
        self.see("Space to start")
        self.keys("Space")
        self.see("Game over")
        self.tmux("new-window", "bash --norc")
        self.tmux("kill-window", "-t", ":0")
        self.until((self.dir / "game.snap").exists)
        self.line("unset HISTFILE; " + command)
        self.see("Game over")

    def test_every_option_command_and_format_is_there(self):
        page = (ROOT / "man" / "nascom.1").read_text()
        for option in re.findall(r"^ (?:-\w,|   ) --([\w-]+)", self.nascom("--help").stdout, re.M):
            self.assertRegex(page, rf"(?m)^\.It Fl (\w , )?-{option}\b")
        commands = re.findall(r"^  (\w+)", self.batch("help"), re.M)
        self.assertIn("quit", commands)
        page = (ROOT / "man" / "nascom-prompt.7").read_text()
        for command in commands:
            self.assertRegex(page, rf"(?m)^\.It Ic {command}\b")
        for name in re.findall(r"([\w-]+)(?:,| or)", self.batch("disk new x ?", status=1)):
            self.assertIn(f".It Cm {name} ", (ROOT / "man" / "nascom-formats.5").read_text())


class Installation(OnThePath):
    def test_it_installs_runs_from_there_and_uninstalls(self):
        make = f"make -s -C {ROOT} -o all BUILD={Path(NASCOM).parent} DESTDIR='{self.dir}/a b' PREFIX=/opt"
        self.sh(f"{make} install")
        self.env["PATH"] = f"{self.dir}/a b/opt/bin:{os.environ['PATH']}"
        self.assertIn("12345", self.sh("nascom --run hello"))
        self.assertIn("12345", self.sh("expect a?b/opt/share/nascom/expect/debug.exp"))
        self.assertIn("0058 0012 10", self.sh("expect a?b/opt/share/nascom/expect/serial.exp"))
        self.assertEqual(self.sh("cd a?b/opt/share/man; echo */*"),
                         "man1/nascom-disk.1 man1/nascom-tape.1 man1/nascom.1 man5/nascom-formats.5 man7/nas-dos.7 "
                         "man7/nas-sys.7 man7/nasbug.7 man7/nascom-basic.7 man7/nascom-hardware.7 "
                         "man7/nascom-prompt.7 man7/polydos.7\n")
        for words, want in ("--seri nascom", "--serial --serial-7bit"), ("sys --rom", "sys1 sys3"):
            self.assertEqual(self.sh(". a?b/opt/share/bash-completion/completions/nascom; "
                                     f"_nascom nascom {words}; echo ${{COMPREPLY[*]}}"), want + "\n")
        self.sh("nascom-disk new d nasdos && nascom-disk put d hello '$(>x)'")
        self.assertEqual(self.sh(". a?b/opt/share/bash-completion/completions/nascom-disk; COMP_WORDS=(- get d); "
                                 "COMP_CWORD=3; _nascom_disk nascom-disk '' d; echo $COMPREPLY"), "$(>x)\n")
        self.batch("save a.cas 0 1")
        self.sh("cat a.cas a.cas >'$(>x)'")
        for words, want in ("pl -", "plot"), ("--fo t", "--force"), ("'$(>x)#' get", "$(>x)#1 $(>x)#2"):
            self.assertEqual(self.sh(". a?b/opt/share/bash-completion/completions/nascom-tape; "
                                     f"COMP_CWORD={1 if want == 'plot' else 2}; _nascom_tape nascom-tape {words}; "
                                     'echo "${COMPREPLY[*]}"'), want + "\n")
        self.sh(f"{make} uninstall")
        self.assertEqual(self.sh("find a?b -type f"), "")


class Minimodem(OnThePath):
    def test_each_reads_the_others_300_baud(self):
        data = bytes(range(256))
        modem = "minimodem -q -M 2400 -S 1200 -8 --stopbits 2"
        self.batch("tape save ours.wav 300", args=["--tape", self.file("data", data)])
        self.sh(f"{modem} --rx -f ours.wav 300 >heard; {modem} --tx -f theirs.wav 300 <data")
        self.batch("tape save read", args=["--tape", "theirs.wav"])
        self.assertEqual([(self.dir / name).read_bytes() for name in ("heard", "read")], [data, data])
