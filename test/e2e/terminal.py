"""A real terminal for the tests: a tmux server of their own, with a shell in it."""
import shlex
import subprocess

from harness import NASCOM, Case


class TerminalCase(Case):
    def tmux(self, *args):
        return subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", self.dir / "tmux", *args],
                              env=self.env, cwd=self.dir, capture_output=True, encoding="utf-8",
                              check=True).stdout

    def shell(self, columns=80, rows=24):
        self.tmux("new-session", "-d", "-x", str(columns), "-y", str(rows),
                  "env PS1='$ ' HISTFILE= bash --norc --noediting")
        self.addCleanup(subprocess.run, ["tmux", "-S", self.dir / "tmux", "kill-server"],
                        capture_output=True)
        self.tmux("set", "-g", "status", "off")
        self.see("$")

    def start(self, *args, before="", sign_on="NAS-SYS 3c", **size):
        """Run the program from a shell, which then notes its status and the terminal's modes."""
        self.shell(**size)
        self.file("job", f"echo $$ >pid; exec {before} {shlex.join([NASCOM, *args])}\n")
        self.line("stty -g >before; sh -c 'sh job; exit'; echo $? >status; stty -g >after")
        self.see(sign_on)

    def pid(self):
        return int((self.dir / "pid").read_text())

    def ended(self):
        """Wait for the end, check that the terminal is as it was, and return the status."""
        after = self.dir / "after"
        self.until(lambda: after.exists() and after.read_text(), self.screen)
        self.assertEqual(after.read_text(), (self.dir / "before").read_text())
        self.until(lambda: self.tmux("display", "-p", "#{alternate_on}#{cursor_flag}") == "01\n")
        return int((self.dir / "status").read_text())

    def keys(self, *names):
        self.tmux("send-keys", *names)

    def line(self, text):
        self.keys("-l", "--", text + "\r")

    def resize(self, columns, rows):
        self.tmux("resize-window", "-x", str(columns), "-y", str(rows))

    def screen(self):
        return self.tmux("capture-pane", "-p")

    def see(self, *texts):
        """Wait until all of them are on the screen at once, and return that screen."""
        def shown():
            screen = self.screen()
            return all(text in screen for text in texts) and screen

        return self.until(shown, lambda: f"no {texts} in\n{self.screen()}")

    def miss(self, text):
        self.until(lambda: text not in self.screen(), self.screen)
