"""What the end-to-end tests share: a scratch folder, a clean environment, and ways to run."""
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NASCOM = os.environ.get("NASCOM", str(ROOT / "build" / "nascom"))

# Only there to end a hang. No test passes or fails by the clock.
PATIENCE = int(os.environ.get("PATIENCE", 60))


class Case(unittest.TestCase):
    """A test with a folder of its own, which is also its home, and no original ROMs."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="nascom-", ignore_cleanup_errors=True)
        self.addCleanup(scratch.cleanup)
        self.dir = Path(scratch.name)
        self.env = {name: value for name, value in os.environ.items()
                    if name == "PATH" or name.endswith("SAN_OPTIONS")}
        self.env.update(HOME=scratch.name, NASCOM_ROMPATH="", LC_ALL="C.UTF-8")

    def file(self, name, content):
        """Write text or bytes to a file in the scratch folder, and return its name."""
        path = self.dir / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else bytes(content))
        return name

    def nascom(self, *args, stdin="", status=0, **options):
        """Run the program to its end and check its exit status."""
        done = subprocess.run([NASCOM, *args], cwd=self.dir, env=self.env, input=stdin,
                              capture_output=True, encoding="utf-8", timeout=PATIENCE, **options)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def batch(self, *commands, args=(), status=0):
        """Run monitor commands as a batch. Return its output, or its errors if it is to fail."""
        words = [word for command in commands for word in ("-e", command)]
        done = self.nascom("--batch", *args, *words, status=status)
        return done.stderr if status else done.stdout

    def assemble(self, source, origin=0x1000):
        """Assemble Z80 source, and return the command that pokes it into memory."""
        self.file("guest.asm", f" org {origin}\n{source}\n")
        subprocess.run(["pasmo", "--bin", "guest.asm", "guest.bin"], cwd=self.dir, check=True)
        return f"poke {origin:04X} " + (self.dir / "guest.bin").read_bytes().hex(" ")

    def until(self, condition, explain=lambda: ""):
        """Wait for condition() to be true, and return its value."""
        deadline = time.monotonic() + PATIENCE
        while not (value := condition()):
            self.assertLess(time.monotonic(), deadline, f"it never happened\n{explain()}")
            time.sleep(0.01)
        return value
