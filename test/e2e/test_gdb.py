"""GDB's remote protocol, from a client of our own."""
import os
import re
import socket
import stat
import subprocess

from harness import NASCOM, PATIENCE, Case

COUNT = '"LD SP,2000" "INC A" "LD (1800),A" "JR 1003"'


class Gdb(Case):
    def start(self, place="socket"):
        self.child = subprocess.Popen([NASCOM, "--gdb", place, "-e", f"asm 1000 {COUNT}", "-e", "set pc 1000", "-e",
                                       "set a 0"], cwd=self.dir, env=self.env, stdin=subprocess.DEVNULL,
                                      stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.addCleanup(self.child.__exit__, None, None, None)
        self.addCleanup(self.child.kill)
        self.child.stdout.readline()
        self.connect(place)

    def connect(self, place="socket"):
        self.socket = socket.socket(socket.AF_INET if place.isdigit() else socket.AF_UNIX)
        self.addCleanup(self.socket.close)
        self.socket.settimeout(PATIENCE)
        self.socket.connect(("127.0.0.1", int(place)) if place.isdigit() else str(self.dir / place))

    def send(self, text):
        self.socket.sendall(b"$%s#%02x" % (text.encode(), sum(text.encode()) % 256))
        self.assertEqual(self.socket.recv(1), b"+")

    def receive(self):
        got = b""
        while not (packet := re.fullmatch(rb"\$(.*)#(..)", got, re.S)):
            got += self.socket.recv(1) or self.fail("it hung up")
        self.assertEqual(int(packet[2], 16), sum(packet[1]) % 256)
        self.assertLess(len(got), 1024)
        return packet[1].decode()

    def ask(self, text):
        self.send(text)
        return self.receive()

    def monitor(self, command):
        output, reply = b"", self.ask("qRcmd," + command.encode().hex())
        while reply[0] == "O" and reply != "OK":
            output, reply = output + bytes.fromhex(reply[1:]), self.receive()
        return reply == "OK", output.decode()

    def test_registers_and_memory(self):
        self.start()
        self.assertIn("ReverseContinue+", self.ask("qSupported:swbreak+"))
        xml = self.ask("qXfer:features:read:target.xml:0,fff")
        self.assertEqual((xml[0], " ".join(re.findall(r'reg name="(.*?)"', xml))),
                         ("l", "af bc de hl af' bc' de' hl' ix iy sp pc ir"))
        self.assertEqual(self.ask("qXfer:features:read:target.xml:2,3"), "mxml")
        registers = bytes(range(26)).hex()
        self.assertEqual([self.ask(p) for p in ("G" + registers, "g", "P3=3412", "p3", "p0b")],
                         ["OK", registers, "OK", "3412", "1617"])
        self.assertIn("PC=1716 SP=1514 AF=0100 BC=0302 DE=0504 HL=1234 IX=1110", self.monitor("regs")[1])
        self.assertEqual([self.ask(p) for p in ("M2000,2:abcd", "m1fff,3", "M7ff,2:0102", "m800,1", "vCont?")],
                         ["OK", "00abcd", "E02", "00", ""])
        self.assertTrue(self.ask("m1000,ffff").startswith("310020"))

    def test_forward_and_back(self):
        self.start()
        self.ask("qSupported:swbreak+")
        for packet, reply in [
                ("s", "T050b:0310;"), ("Z0,1007,8", "OK"), ("c", "T05swbreak:;0b:0710;"), ("c", "T05swbreak:;0b:0710;"),
                ("z0,1007,8", "OK"), ("Z2,1800,1", "OK"), ("c", "T05watch:1800;0b:0710;"), ("m1800,1", "03"),
                ("bc", "T05watch:1800;0b:0410;"), ("m1800,1", "02"), ("bs", "T050b:0310;"), ("z2,1800,1", "OK"),
                ("bc", "T05replaylog:begin;0b:0010;"), ("bs", "T05replaylog:begin;0b:0010;"), ("Z3,1003,1", "OK"),
                ("c", "T05rwatch:1003;0b:0410;"), ("z3,1003,1", "OK"), ("i3", "T05swbreak:;0b:0710;")]:
            self.assertEqual(self.ask(packet), reply, packet)
        self.send("c")
        self.socket.sendall(b"\3")
        self.assertRegex(self.receive(), "^T020b:0[347]10;$")

    def test_monitor_commands_touch_no_file(self):
        self.start()
        self.assertEqual(self.monitor("print PC"), (True, "1000 4096\n"))
        self.assertEqual(len(self.monitor("mem 0 1000")[1].splitlines()), 256)
        for command in ["save x.bin 0 1", "sa x.bin 0 1", "screen png x", "trace x", "snapshot save x", "source x",
                        "load x", "symbols x", "tape record x", "disk new x cpm", "sd x", "quit"]:
            self.assertRegex(self.monitor(command)[1], "GDB")
        self.monitor('break 1004 do "save x.bin 0 1"')
        self.assertIn("0b:0410", self.ask("c"))
        self.assertEqual(os.listdir(self.dir), ["socket"])

    def test_bad_packets_change_nothing(self):
        self.start()
        before = self.monitor("regs")
        for junk in b"$g#00", b"$g#zz", b"$" + b"x" * 9999 + b"#00":
            self.socket.sendall(b"GET /\3\0" + junk)
            self.assertEqual(self.socket.recv(1), b"-")
        for packet in ["m", "m10000,1", "m" + "f" * 30 + ",1", "M2000,2:00", "Mffff,2:0000", "G00", "P0=0", "Pd=0000",
                       "pzz", "Z0,10000,1", "Z2,0,0", "cxyz", "qRcmd,z", "qXfer:features:read:target.xml:ffff,1"]:
            self.assertRegex(self.ask(packet), "^E..$", packet)
        self.assertEqual(self.monitor("regs"), before)

    def test_a_dropped_client_takes_its_points_and_leaves_the_rest(self):
        self.start()
        self.monitor("break 3000")
        self.ask("Z0,1007,8")
        self.ask("c")
        before = self.monitor("print T")
        self.socket.close()
        self.connect()
        self.assertEqual([self.monitor("print T"), self.monitor("break")], [before, (True, "Breakpoint 1 at 3000\n")])
        for leave in lambda: self.ask("D"), lambda: self.send("c"), lambda: None:
            leave()
            self.socket.close()
            self.connect()
            self.assertNotEqual(self.monitor("print T"), before)
            before = self.monitor("print T")

    def test_the_socket_is_private_and_replaces_only_a_dead_one(self):
        self.start()
        self.assertEqual(stat.S_IMODE(os.stat(self.dir / "socket").st_mode), 0o600)
        for place in "socket", self.file("mine", "x"):
            self.assertIn("has that name", self.nascom("--gdb", place, status=1).stderr)
        self.child.kill()
        self.child.wait()
        self.start()
        self.send("c")
        self.child.terminate()
        self.assertEqual(self.receive(), "W00")
        self.child.wait()
        self.assertEqual(os.listdir(self.dir), ["mine"])
        self.nascom("--gdb", "x", "--batch", status=2)

    def test_a_port_is_on_the_loopback_address_alone(self):
        with socket.socket() as spare:
            spare.bind(("127.0.0.1", 0))
            port = spare.getsockname()[1]
        self.start(str(port))
        self.assertEqual(self.ask("p0b"), "0010")
        with open("/proc/net/tcp") as table:
            self.assertEqual(re.findall(rf"(\w+):{port:04X} 00000000:0000 0A", table.read()), ["0100007F"])
