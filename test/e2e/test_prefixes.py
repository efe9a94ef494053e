"""Every prefix that named a command, a keyword or an option in release 1.1 still names it."""
import subprocess

from harness import NASCOM, PATIENCE, Case

# Each may be cut short as far back as its bar.
COMMANDS = """asm ass|ert ba|cktrace b|reak c|ontinue de|lete dis disk fil|l find f|inish h|elp in inf|o l|oad m|em
n|ext nm|i ns|tep o|ut pa|use pi|o po|ke pri|nt pro|file q|uit rec|ent reg|s res|et rev|erse ru|n sa|ve sc|reen sd
se|t sn|apshot so|urce sp|eed s|tep sy|mbols ta|pe tr|ace ty|pe wai|t wat|ch""".split()
ALIASES = {"d": "dis", "i": "info", "bt": "backtrace"}

# These may be cut short as far as they stay unique among their fellows.
KEYWORDS = {
    "info {}": "machine cpu memory keyboard step serial uart tape pio ctc printer vfc disk fdc sd nascom4 avc ay clock",
    "screen {}": "nascom vfc avc png",
    "tape {}": "load record save play stop rewind eject",
    "reverse {}": "step run continue on off",
    "profile {}": "on off show",
    "snapshot {} missing/x": "save load",
    "reset {}": "cold",
    "disk {}": "new dir get put",
    "save missing/x.wav 0 1 {}": "300 1200 2400 nascom1",
}
FLAGS = "batch help list-roms paused read-only serial-7bit snow version wait-states".split()
OPTIONS = """baud boot card case clock date disk display dots execute font gdb glyphs model printer ram record rom run
scan-lines script sd sd-folder serial sound speaker speed state tape""".split()


def unique_prefixes(word, fellows):
    return [word[:n] for n in range(1, len(word)) if sum(other.startswith(word[:n]) for other in fellows) == 1]


class Released(Case):
    def outcome(self, *args):
        done = subprocess.run([NASCOM, "--batch", *args], cwd=self.dir, env=self.env, capture_output=True,
                              encoding="utf-8", timeout=PATIENCE)
        return done.returncode, done.stdout, done.stderr

    def test_commands(self):
        meanings = dict(ALIASES)
        for marked in COMMANDS:
            name = marked.replace("|", "")
            meanings.update({name[:n]: name for n in range(len(marked.split("|")[0]), len(name) + 1)})
        text = self.batch(*(command for prefix in meanings for command in (f"help {prefix}", "print 0")))
        self.assertEqual(dict(zip(meanings, (part.split()[0] for part in text.split("0000 0\n")))), meanings)

    def test_keywords(self):
        for command, words in KEYWORDS.items():
            for word in words.split():
                whole = self.outcome("-e", command.format(word))
                self.assertNotIn(f'found "{word}"', whole[2])
                for prefix in unique_prefixes(word, words.split()):
                    self.assertEqual(self.outcome("-e", command.format(prefix)), whole, command.format(prefix))

    def test_options(self):
        """An option that is misused is named in full."""
        for name in FLAGS + OPTIONS:
            for prefix in unique_prefixes(name, FLAGS + OPTIONS) + [name]:
                self.assertRegex(self.outcome(f"--{prefix}=?" if name in FLAGS else f"--{prefix}")[2],
                                 f"^nascom: --{name} (takes no|needs a)")
