; polysd: the built-in PolyDos ROM for the volumes on a NASCOM 4's SD card.

BUILD     equ  0
          include "poly/rom.asm"
