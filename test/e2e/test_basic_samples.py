"""The BASIC samples, played from start to finish on a 16K machine, whatever RND gives them."""
import re

from harness import ROOT, Case

SAMPLES = ROOT / "images" / "samples"


class Sample(Case):
    """A batch for each move, with a snapshot to carry the machine from one to the next."""

    def begin(self, name, prompt, *args):
        return self.batch(f'wait "{prompt}" 300', "screen", "snapshot save game.snap",
                          args=["--ram", "16", *args, "--run", str(SAMPLES / f"{name}.bas")])

    def play(self, *commands):
        return self.batch(*commands, "snapshot save game.snap", args=["game.snap"])

    def memory(self, *commands):
        """Play, and return memory up to the end of the 16K."""
        self.play(*commands, "save memory.bin 0 5000")
        return (self.dir / "memory.bin").read_bytes()


def lit(memory, x, y):
    cell = memory[0x80A + 64 * (y // 3) + x // 2]
    return cell >= 0xC0 and bool(cell >> (x % 2 * 3 + y % 3) & 1)


def variable(memory, name):
    first, end = (int.from_bytes(memory[at:at + 2], "little") for at in (0x10D6, 0x10D8))
    [value] = [memory[at + 2:at + 6] for at in range(first, end, 6) if memory[at:at + 2] == b"\0" + name.encode()]
    size = (int.from_bytes(value[:3], "little") | 1 << 23) * 2.0 ** (value[3] - 152) if value[3] else 0
    return -size if value[2] & 0x80 else size


class BasicListings(Case):
    def test_every_line_can_be_edited_on_the_screen(self):
        lines = [line for path in SAMPLES.glob("*.bas") for line in path.read_text().splitlines()]
        self.assertLessEqual(max(map(len, lines)), 47)


class BasicSwift(Sample):
    FLAP = 'type " "'
    FRAME = "break 0C80", "continue", "delete 1"

    def steer(self):
        """Flap whenever the bird is about to sink to the bottom of the next gap, until the stage is over."""
        stage = self.memory()
        towers = [x for x in range(96) if lit(stage, x, 38)]
        floors = {x: min(y for y in range(3, 39) if lit(stage, x, y) and not lit(stage, x, y - 1)) for x in towers}
        memory = self.memory(self.FLAP, *self.FRAME)
        while variable(memory, "N") == 1 and variable(memory, "L") == 3:
            x, y, speed = (variable(memory, name) for name in "XYV")
            floor = floors[next((tower for tower in towers if tower >= x), towers[-1])]
            memory = self.memory(*[self.FLAP] * (y + 2 * speed > floor - 4), *self.FRAME)

    def test_a_steered_bird_reaches_the_next_stage(self):
        for monitor in "sys3", "sys1":
            with self.subTest(monitor):
                self.assertIn("Stage 1", self.begin("swift", "Space to fly", "--rom", monitor))
                self.steer()
                screen = self.play('wait "Space to fly"', "screen")
                self.assertIn("Stage 2", screen)
                self.assertRegex(screen, r"Score (10|15|20|25) Best \1 Birds 3")
                self.assertRegex(self.play('type "Q"', 'wait "Ok"', "screen"), r"Your best score was [12][05]\n")

    def test_a_moth_scores_five(self):
        self.begin("swift", "Space to fly")
        screen = self.play("poke 094D 2A", self.FLAP, 'wait "Score 5 Best 5"', "run 0.2", "screen")
        self.assertNotIn("*", screen.splitlines()[6][:5])

    def test_three_falls_end_the_game_and_space_starts_another(self):
        self.begin("swift", "Space to fly")
        for birds in 2, 1:
            self.play(self.FLAP, f'wait "Birds {birds} Space"')
        self.assertIn("GAME OVER", self.play(self.FLAP, 'wait "Birds 0 Space or Q"', "screen"))
        self.assertIn("Birds 3", self.play(self.FLAP, 'wait "Space to fly"', "screen"))


def marked(guess, word):
    spare = [letter for letter, guessed in zip(word, guess) if letter != guessed]
    marks = []
    for guessed, letter in zip(guess, word):
        if guessed == letter:
            marks.append(f"[{guessed}]")
        elif guessed in spare:
            spare.remove(guessed)
            marks.append(f"({guessed})")
        else:
            marks.append(f" {guessed} ")
    return ("  " + " ".join(marks)).rstrip()


class BasicWords(Sample):
    def guess(self, text):
        return self.play(f'type "{text}\\r"', "run 5", "screen")

    def words(self):
        rows = re.findall(r"DATA (\w.*)", (SAMPLES / "words.bas").read_text())
        for row in rows:
            self.assertRegex(row, r"^[A-Z]{5}( [A-Z]{5}){5}$")
        return " ".join(rows).split()

    def test_the_marks_lead_to_the_word(self):
        self.begin("words", "Guess 1?")
        possible = self.words()
        for turn in range(1, 7):
            guess = max(possible, key=lambda tried: len({marked(tried, word) for word in possible}))
            screen = self.guess(guess.lower())
            possible = [word for word in possible if marked(guess, word) == screen.splitlines()[4 + turn]]
            if possible == [guess]:
                break
        self.assertIn(f"You found it on guess {turn}", screen)
        self.assertIn("Won 1 of 1", self.guess("Y"))

    def test_six_misses_give_the_word_away(self):
        self.begin("words", "Guess 1?", "--rom", "sys1")
        for wrong in "", "CAT", "1234?", "TOOLONG":
            self.assertRegex(self.guess(wrong), r"Guess 1\?.*\nFive letters")
        guesses = ["EEEEE", "AAOOI", "IOAEA", "RRTTS", "LNLNC", "HHUUD"]
        screens = [self.guess(guess) for guess in guesses]
        word = re.search(r"The word was (\w+)\.", screens[5])[1]
        self.assertIn(word, self.words())
        self.assertEqual(screens[5].splitlines()[5:11], [marked(guess, word) for guess in guesses])
        struck = set("".join(guesses[:5])) - set(word)
        self.assertIn("".join("." if c in struck else c for c in "ABCDEFGHIJKLMNOPQRSTUVWXYZ"), screens[4])
        self.assertIn("You won 0 of 1", self.guess("N"))


class BasicDahlia(Sample):
    def petals(self):
        """Check that the flower is symmetrical, and count the shapes that reach its rim."""
        memory = self.memory()
        points = {(x - 47.5, (y + 3) % 48 - 23.5) for x in range(16, 80) for y in range(48) if lit(memory, x, y)}
        self.assertEqual(points, {(-x, y) for x, y in points})
        self.assertEqual(points, {(x, -y) for x, y in points})
        tips = {(x, y) for x, y in points if abs(complex(x, y * 4 / 3)) > 27}
        count = 0
        while tips:
            count += 1
            shape = [tips.pop()]
            for x, y in shape:
                touching = tips & {(x + i, y + j) for i in (-1, 0, 1) for j in (-1, 0, 1)}
                tips -= touching
                shape += touching
        return count

    def test_it_draws_as_many_petals_as_are_asked_for(self):
        self.begin("dahlia", "Petals?")
        self.assertEqual(self.petals(), 12)
        self.play('type "8\\r"', "run 1", 'wait "Petals?" 300')
        self.assertEqual(self.petals(), 8)
        self.assertEqual(self.play('type "\\r"', 'wait "Ok"', "screen").split()[0], "Ok")
