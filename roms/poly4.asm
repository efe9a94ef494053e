; poly4: the built-in PolyDos ROM for 80-track disks on a MAP80 VFC or Gemini GM809.

BUILD     equ  4
          include "poly/rom.asm"
