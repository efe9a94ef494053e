"""GDB's remote protocol, from a client of our own."""
import os
import re
import socket
import stat
import subprocess
import time

from harness import NASCOM, PATIENCE, Case

COUNT = '"LD SP,2000" "INC A" "LD (1800),A" "JR 1003"'


def frame(text):
    return b"$%s#%02x" % (text.encode(), sum(text.encode()) % 256)


class Client(Case):
    def start(self, place="socket", args=()):
        self.child = subprocess.Popen([NASCOM, "--gdb", place, "-e", f"asm 1000 {COUNT}", "-e", "set pc 1000", "-e",
                                       "set a 0", *args], cwd=self.dir, env=self.env, stdin=subprocess.DEVNULL,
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
        self.socket.sendall(frame(text))
        self.assertEqual(self.socket.recv(1), b"+")

    def receive(self, limit=1024):
        got = bytearray()
        while got[-3:-2] != b"#":
            got += self.socket.recv(1) or self.fail("it hung up")
        packet = re.fullmatch(rb"\$(.*)#(..)", got, re.S)
        self.assertEqual(int(packet[2], 16), sum(packet[1]) % 256)
        self.assertLess(len(got), limit)
        return packet[1].decode()

    def ask(self, text):
        self.send(text)
        return self.receive()

    def monitor(self, command):
        output, reply = b"", self.ask("qRcmd," + command.encode().hex())
        while reply[0] == "O" and reply != "OK":
            output, reply = output + bytes.fromhex(reply[1:]), self.receive()
        return reply == "OK", output.decode()


class Gdb(Client):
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

    def test_monitor_commands_show_no_source(self):
        self.file("m.asm", " org 2000h\n" + " inc a ; secret\n" * 4 + " halt\n")
        self.start(args=["-e", "load m.asm", "-e", "set pc 2000", "-e", 'break 2002 do "step" "list"'])
        self.monitor('break 2004 do "list"')
        said = [self.monitor(command)[1] for command in ("step line", "list", "where", "run 1", "run 1")]
        self.assertIn("m.asm:3", said[0])
        self.assertIn("m.asm:5", said[3])
        self.assertNotIn("secret", "".join(said))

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

    def test_a_command_ends_when_its_client_goes(self):
        self.start()
        self.socket.sendall(frame("qRcmd," + b"run 600".hex()) * 2)
        self.assertEqual(self.socket.recv(1), b"+")
        self.socket.close()
        self.connect()
        self.assertEqual(self.ask("m1000,1"), "31")

    def test_a_repeated_breakpoint_is_one(self):
        self.start()
        self.ask("qSupported:swbreak+")
        for packet in "Z0,1004,1", "Z0,1004,1", "Z0,1007,1", "z0,1004,1":
            self.assertEqual(self.ask(packet), "OK")
        self.assertIn("0b:0710", self.ask("c"))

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


class DeZog(Client):
    """What DeZog's MAME remote sends."""

    def setUp(self):
        super().setUp()
        self.start()
        self.ask("qXfer:features:read:target.xml:00,FFFF")

    def test_long_writes_and_reads(self):
        data = bytes(i * 7 % 251 for i in range(2000)).hex()
        self.assertEqual(self.ask("Mf830,7d0:" + data.upper()), "OK")
        self.send("m0,10000")
        self.assertEqual(self.receive(limit=0x20005)[2 * 0xF830:], data)

    def test_a_place_that_is_asked_for_twice_is_withdrawn_twice(self):
        for packet in "Z0,1004,0", "Z0,1004,0", "Z1,1004,0", "Z0,1007,0", "z1,1004,0", "z1,1004,0", "z0,1004,0":
            self.assertEqual(self.ask(packet), "OK")
        self.assertEqual([self.ask(p) for p in ("c", "c", "z0,1004,0", "c")],
                         ["T050b:0410;", "T050b:0710;", "OK", "T050b:0710;"])

    def test_requests_while_the_machine_runs(self):
        self.send("c")
        self.assertEqual([self.ask(p) for p in ("M3000,1:5a", "m3000,1", "s", "Z0,1007,0")], ["OK", "5a", "E03", "OK"])
        self.assertEqual(self.receive(), "T050b:0710;")

    def test_leaving_while_the_machine_runs(self):
        self.send("c")
        self.assertEqual((self.ask("D"), self.socket.recv(1)), ("OK", b""))

    def test_a_stop_is_kept_apart_from_the_replies_around_it(self):
        """The clock starts before the request, so a slow computer cannot fail this."""
        for request, replies in (b"\3" + frame("p0b"), "T02.*,0[0347]10"), (frame("Z0,1007,0"), "OK,T05.*"):
            self.send("c")
            began = time.monotonic()
            self.socket.sendall(request)
            got = b""
            while got.count(b"#", 0, len(got) - 2) < 2:
                got += self.socket.recv(100) or self.fail("it hung up")
            self.assertGreater(time.monotonic() - began, 0.05)
            self.assertRegex(",".join(re.findall(r"\$(.*?)#", got.decode())), f"^{replies}$")


class Z88dk(Client):
    """What z88dk-gdb sends."""

    def setUp(self):
        super().setUp()
        self.start()
        self.features = self.ask("qSupported")

    def test_the_packet_size_can_be_read_as_decimal(self):
        size = int(re.search(r"PacketSize=(\w+);", self.features)[1])
        data = "a5" * ((size - 16) // 2)
        length = f"2000,{len(data) // 2:x}"
        self.assertGreater(size, 100)
        self.assertEqual([self.ask(f"M{length}:{data}"), self.ask(f"m{length}")], ["OK", data])

    def test_setting_registers_leaves_i_and_r(self):
        self.ask("Pc=3412")
        self.assertEqual([self.ask("G" + "11" * 24 + "0000"), self.ask("g")], ["OK", "11" * 24 + "3412"])

    def test_nexti_leaves_a_breakpoint_where_it_ends(self):
        self.ask("Z0,1003,1")
        self.assertEqual([self.ask("i3"), self.ask("c")], ["T050b:0310;"] * 2)

    def test_nexti_over_a_call_to_itself_and_over_reti(self):
        self.monitor('asm 1000 "DEC B" "CALL NZ,1000" "RETI"')
        for packet in "P1=0003", "Pa=0020", "M2000,2:3412", "s":
            self.ask(packet)
        self.assertEqual([self.ask(p) for p in ("i3", "pa", "i2")], ["T050b:0410;", "0020", "T050b:3412;"])

    def test_a_failed_command_is_told_in_hex(self):
        self.assertRegex(self.ask("qRcmd," + b"nonsense".hex()), "^O")
        self.assertEqual(self.receive(), "E" + b"failed".hex())
