; poly3: the built-in PolyDos ROM for 80-track disks on the Nascom/Lucas controller.

BUILD     equ  3
          include "poly/rom.asm"
