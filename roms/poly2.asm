; poly2: the built-in PolyDos ROM for 35-track disks on a MAP80 VFC or Gemini GM809.

BUILD     equ  2
          include "poly/rom.asm"
