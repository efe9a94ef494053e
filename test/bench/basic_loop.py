"""The loop in ROM BASIC that the benchmarks run, and the arguments that start it."""
import os

LOOP = ["10 DIM A(50)", "20 FOR I=1 TO 50", "30 A(I)=SQR(I)*SIN(I)+I/3", "40 B$=LEFT$(STR$(A(I)),4)",
        "50 IF A(I)>9 THEN K=K+LEN(B$)", "60 NEXT:GOTO 20"]


def rom_option(path: str) -> list[str]:
    return ["--rom", path + ("@E000" if os.path.getsize(path) == 0x2000 else "")]


def batch(*commands: str) -> list[str]:
    return ["--batch", *(word for command in commands for word in ("-e", command))]


def typed(lines: list[str]) -> list[str]:
    return ['type "J\\r"', 'wait "size"', 'type "\\r"', 'wait "Ok"', *(f'type "{line}\\r"' for line in [*lines, "RUN"])]
