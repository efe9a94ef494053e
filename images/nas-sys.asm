; What the samples use of NAS-SYS and of the screen. nas-sys(7) has the rest.

RIN       equ  08h             ; restarts: wait for a key,
PRS       equ  28h             ; print the string that follows,
ROUT      equ  30h             ; print A,
RDEL      equ  38h             ; wait for A times 42 T-states

MRET      equ  5Bh             ; routines: return to the monitor,
KBD       equ  61h             ; look for a new key,
TBCD3     equ  66h             ; print HL in hex

; scal: call a routine by its number.
scal      macro number
          rst  18h
          defb number
          endm

CS        equ  0Ch             ; clear the screen
CR        equ  0Dh
LEFT      equ  11h
RIGHT     equ  12h
UP        equ  13h
DOWN      equ  14h
HOME      equ  17h
ESC       equ  1Bh

COLUMNS   equ  48
STRIDE    equ  64
LINE_1    equ  080Ah           ; the first of the 15 lines that scroll
TOP_LINE  equ  0BCAh           ; which is stored after them

          org  1000h
