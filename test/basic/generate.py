"""Random things to type at BASIC. Each generator gives the lines of one trial, which always ends."""
import math
from collections.abc import Callable
from random import Random

COLUMNS = 47  # a longer line would wrap on the screen, and only its end would be taken

KEYWORDS = """END FOR NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM STOP OUT ON NULL WAIT
    DEF POKE DOKE SCREEN LINES CLS WIDTH MONITOR SET RESET PRINT CONT LIST CLEAR CLOAD CSAVE NEW
    TAB( TO FN SPC( THEN NOT STEP + - * / ^ AND OR > = < SGN INT ABS USR FRE INP POS SQR RND LOG EXP
    COS SIN TAN ATN PEEK DEEK POINT LEN STR$ VAL ASC CHR$ LEFT$ RIGHT$ MID$""".split()

# These may rightly wait for ever, wreck the memory, leave BASIC or hide what it prints.
UNSAFE = set("INPUT OUT NULL WAIT POKE DOKE SCREEN LINES WIDTH MONITOR CLOAD CSAVE".split())
# These rightly answer differently from one BASIC to another, if only in the last bit.
UNLIKE = set("FRE INP RND PEEK DEEK SET RESET POINT ^ SQR LOG EXP COS SIN TAN ATN".split())

RELATIONS = ["=", "<", ">", "<>", "<=", ">=", "=<", "=>", "><"]


def fitting(make: Callable[[], str]) -> str:
    """Call make until it gives a line that fits on the screen."""
    while len(line := make()) > COLUMNS:
        pass
    return line


def constant(random: Random) -> str:
    digits = str(random.randrange(10 ** random.randint(1, 11)))
    point = random.randint(0, len(digits))
    return random.choice([digits, digits[:2], f"{digits[:point]}.{digits[point:]}",
                          f"{digits[:3]}E{random.randint(-9, 9)}"])


def real(random: Random, depth: int) -> str:
    """An expression that both BASICs should work out to the same bits."""
    if depth == 0:
        return constant(random)
    a, b = real(random, depth - 1), real(random, random.randrange(depth))
    return random.choice([f"{a}+{b}", f"{a}-{b}", f"{a}*{b}", f"{a}/{b}", f"({a})", f"-{a}", f"INT({a})",
                          f"ABS({a})", f"{a}{random.choice(RELATIONS)}{b}"])


def whole(random: Random, depth: int) -> str:
    """An expression that is mostly a small whole number."""
    if depth == 0:
        return random.choice(["A", "B", "C", "I", "J", "AB", str(random.randrange(4)), str(random.randrange(30))])
    a, b = whole(random, depth - 1), whole(random, random.randrange(depth))
    s, t = text(random, depth - 1), text(random, 0)
    relation = random.choice(RELATIONS)
    return random.choice([f"{a}+{b}", f"{a}-{b}", f"({a}*{b}AND63)", f"({a} OR {b})", f"NOT {a}", f"-{a}",
                          f"INT({a}/3)", f"SGN({a})", f"ABS({a})", f"({a}{relation}{b})", f"({s}{relation}{t})",
                          f"LEN({s})", f'ASC({s}+"*")', f"VAL({s})", f"M({a} AND 7)", f"N({a} AND 1,2)",
                          f"FNP({a})", f"FNQ({a})", "POS(0)", 'FRE("")'])


def text(random: Random, depth: int) -> str:
    if depth == 0:
        return random.choice(["A$", "B$", "C$", "S$(1)", "S$(I AND 3)", '""', '"X"', '"12"', '"A b,:"'])
    s, t, n = text(random, depth - 1), text(random, 0), whole(random, depth - 1)
    k = random.randrange(6)
    return random.choice([f"{s}+{t}", f"{t}+({s})", f"LEFT$({s},{k})", f"RIGHT$({s},{k})", f"MID$({s},{k + 1})",
                          f"MID$({s},{k + 1},{n} AND 3)", f"STR$({n})", f"CHR$(65+({n} AND 15))"])


def statement(random: Random) -> str:
    n, s = whole(random, random.randrange(3)), text(random, random.randrange(3))
    items = [n, s, f"TAB({random.randrange(50)})", f"SPC({random.randrange(9)})", whole(random, 0)]
    listed = "".join(item + random.choice(";;,") for item in random.sample(items, random.randint(1, 3)))
    return random.choice([f"{random.choice(['A', 'B', 'C', 'LET ABC', 'M(J AND 7)', 'N(1,2)'])}={n}",
                          f"{random.choice(['A$', 'B$', 'C$', 'S$(I AND 3)'])}={s}", f"A$={s}",
                          f"?{listed}", f"?{listed[:-1]}", random.choice(["READ A,A$", "READ B$,C$", "RESTORE"])])


def program(random: Random) -> list[str]:
    """Loops and subroutines full of random statements, where every jump is forwards."""
    def line(number: int, last: int) -> str:
        ahead = [str(random.randint(number + 1, last)) for _ in range(2)]
        calls = [f"GOSUB 200:{statement(random)}", f"ON {whole(random, 1)} AND 3 GOSUB 200,201"]
        return f"{number} " + random.choice([
            statement(random), f"{statement(random)}:{statement(random)}",
            f"IF {whole(random, 2)} THEN {statement(random)}", f"IF {whole(random, 1)} THEN {ahead[0]}",
            f"ON {whole(random, 1)} AND 3 GOTO {','.join(ahead)}", *calls * (number < 200)])

    def block(first: int, last: int) -> list[str]:
        return [fitting(lambda: line(number, last)) for number in range(first, last)]

    return ["NEW", f"1 CLEAR {random.choice([40, 90, 600])}:WIDTH {random.choice([20, 47, 47, 255])}",
            "2 DIM N(1,2):DEF FNP(A)=A+B", "3 DEF FNQ(B)=FNP(B+1)-A", *block(10, 14),
            f"14 FOR I={random.randrange(3)} TO {random.randrange(6)}", *block(15, 19),
            f"19 FOR J=3 TO {random.randrange(5)} STEP {random.choice([-2, -1, 1])}", *block(20, 24),
            f"24 {random.choice(['NEXT J,I', 'NEXT:NEXT', 'NEXT I'])}", "25 ?A;B;C;A$;B$;C$:END",
            *block(200, 203), "203 RETURN", *(f'{300 + k} DATA {k},"Q,R", -3 ,, 7,an item :REM' for k in range(9)),
            "RUN", "WIDTH 47"]


def arithmetic(random: Random) -> list[str]:
    """Expressions, each printed and then shown bit for bit.

    Not so beside a power of two: the original drops a tiny number taken from one, where ours rounds.
    """
    lines = ["NEW", "X=0:V=DEEK(4310)+2"]
    for _ in range(20):
        lines += [fitting(lambda: f"X={real(random, random.randrange(4))}:?X"),
                  "D=DEEK(V):IF SGN(X)*D*(D+1)THEN ?D;DEEK(V+2)"]
    return lines


def functions(random: Random) -> list[str]:
    """Functions, away from the zeros and poles where the original has few good digits."""
    def between(low: float, high: float) -> str:
        return f"{random.uniform(low, high):.4f}"

    return [line for _ in range(4) for line in (
        f"?SQR({constant(random)})", f"?LOG(2+{constant(random)})", f"?EXP({between(-80, 80)})",
        f"?ATN(-{constant(random)})", f"?2+SIN({between(-20, 20)})", f"?2+COS({between(-20, 20)})",
        f"?TAN({between(.1, 1.4)})", f"?{between(0, 30)}^{between(-9, 9)}", f"?(-1.5)^{random.randint(-30, 30)}")]


def replies(random: Random) -> list[str]:
    """INPUT, and replies to it both good and bad."""
    pieces = ["1", "23", ".", "-", "+", "E", " ", ",", ",", ",", '"', ":", "A", "b"]
    names = random.choices(["A", "B", "A$", "B$", "M(1)"], k=random.randint(1, 3))
    typed = ["".join(random.choices(pieces, k=random.randrange(6))) for _ in range(12)]
    return ["NEW", "CLEAR 200", f'10 INPUT "Q";{",".join(names)}', '20 ?A;B;M(1);"["A$"]["B$"]"',
            "30 IF A<>99 THEN 10", "RUN", *typed, "\x1b"]


def nonsense(random: Random, leave_out: set[str]) -> list[str]:
    """Direct commands that are mostly wrong: good ones with a word changed, and words at random."""
    words = [word for word in KEYWORDS if word not in leave_out]
    words += ["A", "B$", "M(", "1", "0", "10", "2.5", '"X"', '"', " ", ",", ";", ":", "(", ")", "$", "?", "."] * 4

    def spoilt() -> str:
        good = statement(random)
        at = random.randrange(len(good))
        return "?:" + good[:at] + random.choice(["", *words]) + good[at + random.randrange(2):]

    def jumbled() -> str:
        return random.choice(["?", "?:", "A=", "IF", "?:FOR"]) + "".join(random.choices(words, k=random.randint(1, 6)))

    return ["NEW", "CLEAR 200", '10 ?"TEN":END:DATA 1,2',
            *(fitting(random.choice([spoilt, jumbled])) for _ in range(40))]


def listings(random: Random) -> list[str]:
    """Lines of scraps of keywords, stored out of order, replaced, deleted and listed."""
    def scrap() -> str:
        word = random.choice([*KEYWORDS, *'"":: ?,1ab{|', "GO TO", "DATA", "REM"])
        return random.choice([word, word, word.lower(), word[:2], word + " "])

    lines = [fitting(lambda: f"{random.randrange(12)} X{''.join(scrap() for _ in range(random.randrange(8)))}")
             for _ in range(14)]
    return ["NEW", "LINES 99", *lines, *(str(random.randrange(12)) for _ in range(3)), "LIST",
            "FOR I=4346 TO DEEK(4310)-1:?PEEK(I);:NEXT"]


def loops(random: Random) -> list[str]:
    """FOR and NEXT that do not pair off: loops are left, entered again, and share their variables."""
    def step() -> str:
        name, other = random.sample("IJK", 2)
        place = 10 * random.randint(1, 10)
        start = f"FOR {name}={random.randrange(3)} TO {random.randrange(5)}{random.choice(['', '', ' ', ' STEP 2'])}"
        return random.choice([start] * 6 + [f"{start}:FOR {other}=1 TO 2", f"{start}:GOTO {place}", "NEXT", "NEXT",
                                            f"NEXT {name}", f"NEXT {name},{other}", f"IF N AND 3 THEN {place}",
                                            f"IF N AND 2 THEN NEXT {name}", f"IF N AND 1 THEN GOSUB {place}",
                                            "IF N AND 8 THEN RETURN"])

    lines = [line for n in range(10, 110, 10) for line in (f"{n} GOSUB 200:?{n}", f"{n + 1} {step()}")]
    direct = random.choices(["NEXT", "NEXT J", "FOR I=1 TO 2", "FOR J=1 TO 2", "FOR J=1 TO 12"], k=5)
    return ["NEW", *lines, "110 GOSUB 200:NEXT:GOTO 110", "200 N=N+1:IF N>60 THEN END", "201 ?I;J;K;:RETURN",
            "RUN", *direct, "?I;J;K"]


def dots(random: Random) -> list[str]:
    """SET, RESET and POINT, on the screen and off it, in cells that hold anything.

    The y of a row from 144 to 254 is left out: there the original writes into the program.
    """
    def trial() -> list[str]:
        x = random.choice([random.randrange(96), random.randrange(-1200, 1200) / 2])
        y = random.choice([random.randrange(48), random.randrange(-9, 3), random.randrange(-600, 120) / 2,
                           768 + random.randrange(-3, 51)])
        cell = 2058 + math.floor(x) % 128 // 2 % 48 + 64 * (max(int(y), 0) // 3 % 16)
        held = random.choice([32, 192, 193, 200, random.randrange(192, 256), random.randrange(32, 256)])
        return [f"X={x}:Y={y}:C={cell}:V={held}", "GOTO 10"]

    return ["NEW", "10 P=POINT(X,Y):W=PEEK(C)", "20 POKE C,V:P=POINT(X,Y):RESET(X,Y):R=PEEK(C)",
            "30 POKE C,V:SET(X,Y):S=PEEK(C):POKE C,W", "40 ?P;R;S", *(line for _ in range(20) for line in trial())]


def chance(random: Random) -> list[str]:
    """What holds of RND whatever its sequence, from a cold start on."""
    def ask() -> str:
        seed = f"-{constant(random)}-1"
        return random.choice(["A=RND(0):?A>0;A<1;A=RND(0)", "A=RND(1):?A>0;A<1;A=RND(0);A=RND(.1)",
                              "A=RND(RND(0)):?A=RND(A)", "CLEAR", "NEW", '?RND("")',
                              f"S={seed}:A=RND(S):B=RND(1)\n?A=RND(S);B=RND(9);A=B"])

    return [line for _ in range(8) for line in ask().split("\n")]


def machine_code(random: Random) -> list[str]:
    """One USR routine loads a register that ROM BASIC leaves alone, and after other work another returns it."""
    pair = random.choice([0x00, 0x10, 0x20])
    word = [random.randrange(256), random.randrange(256)]
    load, push = random.choice([([0xDD, 0x21, *word], [0xDD, 0xE5]), ([0xFD, 0x21, *word], [0xFD, 0xE5]),
                                ([0xD9, 0x01 + pair, *word, 0xD9], [0xD9, 0xC5 + pair, 0xD9]),
                                ([0x01, *word, 0xC5, 0x08, 0xF1, 0x08], [0x08, 0xF5, 0x08])])
    argument, result = [0xCD, 0x8B, 0xE9], [0xC3, 0xF2, 0xF0]
    first = load + random.choice([[], argument]) + random.choice([[0xC9], [0xAF, 0x47, *result]])  # XOR A, LD B,A
    second = random.choice([[], argument]) + push + [0xC1, 0x78, 0x41] + result  # POP BC, LD A,B, LD B,C
    pokes = [f"POKE {at},{byte}" for at, byte in (*enumerate(first, 3200), *enumerate(second, 3300))]
    work = [fitting(lambda: statement(random)), "A=SIN(1)", "10 INPUT A$\nRUN\nX", "MONITOR\nZ", "?1/0", "CLEAR"]
    return ["NEW", *pokes, "DOKE 4100,3200:A=USR(1)", *"\n".join(random.sample(work, 3)).split("\n"),
            "DOKE 4100,3300:?USR(2);USR(3)"]


def readers(random: Random) -> list[str]:
    """INPUT through each of the routines that DOKE 4175 can choose."""
    typed = ["".join(random.choices([*'12 ,,":A@_'], k=random.randrange(6))) for _ in range(12)]
    names = ",".join(random.choices(["A$", "A$", "B$", "A"], k=random.randint(1, 2)))
    return ["NEW", "CLEAR 200", f"10 DOKE 4175,{random.choice([-25, -6670, -6649])}", f'20 INPUT "Q";{names}',
            '30 ?POS(0);A;"["A$"]["B$"]":GOTO 20', "RUN", *typed]
