; The hardware, the workspace, the routine numbers and three macros. Nothing here takes up ROM.

          include "common/at.asm"

; scal: call a routine by number. The monitor does this itself wherever a program that installs
; its own routine table expects to take over, and it is a byte shorter than a CALL.
scal      macro number
          rst  18h
          defb number
          endm

; rcal: call a routine that is within a JR's reach.
rcal      macro routine
          rst  10h
          defb routine-$-1
          endm

; print: output the characters given.
print     macro first,second
          rst  PRS
          defb first,second,0
          endm

; Ports.
KEYS      equ  0               ; in: one row of the keyboard, 0 for a key that is down
LATCH     equ  0               ; out: the four bits below
KEY_CLOCK equ  01h
KEY_RESET equ  02h
STEP_ARM  equ  08h
DRIVE_LED equ  10h
UART_DATA equ  1
UART_FLAG equ  2               ; bit 7: a byte has arrived
TX_EMPTY  equ  40h

; The screen. Each line of 48 cells lies between margins of nulls.
COLUMNS   equ  48
STRIDE    equ  64
MARGIN    equ  10
LINE_1    equ  0800h+MARGIN
LINE_15   equ  LINE_1+14*STRIDE
TOP_LINE  equ  LINE_1+15*STRIDE ; stored last, shown first, never scrolled

; Control codes.
BS        equ  08h
LF        equ  0Ah
CS        equ  0Ch             ; clear the screen
CR        equ  0Dh
CUL       equ  11h             ; cursor left, right, up and down
CUR       equ  12h
CUU       equ  13h
CUD       equ  14h
CSL       equ  15h             ; shift the rest of the line left, or right
CSR       equ  16h
CH        equ  17h             ; to the start of the line
CCR       equ  18h             ; CR, unless already there
ESC       equ  1Bh
DEL       equ  7Fh

; The workspace. The manual's $ cannot start a name: $KOPT is KOPT here, and so on, and the
; pointers and jumps end in P and J.
PORT0     equ  0C00h           ; what was last written to the latch
KMAP      equ  0C01h           ; keys that are down: drive lines 0 to 7, then 0 again
ARGC      equ  0C0Ah           ; the routine that SCALJ calls
ARGN      equ  0C0Bh
ARG1      equ  0C0Ch
ARG2      equ  0C0Eh
ARG3      equ  0C10h
ARG4      equ  0C12h
ARG5      equ  0C14h
NUMN      equ  0C20h
NUMV      equ  0C21h
BRKADR    equ  0C23h
BRKVAL    equ  0C25h
CONFLG    equ  0C26h           ; not 0 while E steps over a program's first instruction
KOPT      equ  0C27h
XOPT      equ  0C28h
CURSOR    equ  0C29h
ARGX      equ  0C2Bh           ; the last command letter
          if SYS3
KCNT      equ  0C2Ch           ; scans left until a held key repeats
KLONG     equ  0C2Eh           ; scans before the first repeat
KSHORT    equ  0C30h           ; scans between repeats
KBLINK    equ  0C32h           ; scans in each half of a cursor blink
          endif
RBC       equ  0C61h           ; the program's registers; the monitor's stack lies below
RDE       equ  0C63h
RHL       equ  0C65h
RAF       equ  0C67h
RPC       equ  0C69h
RSP       equ  0C6Bh
KTABL     equ  0C6Dh
KTABP     equ  0C6Fh
STABP     equ  0C71h
OUTP      equ  0C73h
INP       equ  0C75h
UOUTJ     equ  0C77h
UINJ      equ  0C7Ah
NMIJ      equ  0C7Dh
USER_TOP  equ  1000h           ; where a program's stack starts

; The numbers of the routines that the monitor calls. A command's number is its letter.
N_SCALJ   equ  5Ch
N_TDEL    equ  5Dh
N_MFLP    equ  5Fh
N_ARGS    equ  60h
N_KBD     equ  61h
N_IN      equ  62h
N_INLIN   equ  63h
N_NUM     equ  64h
N_CRT     equ  65h
N_TBCD3   equ  66h
N_TBCD2   equ  67h
N_B2HEX   equ  68h
N_SPACE   equ  69h
N_CRLF    equ  6Ah
N_ERRM    equ  6Bh
N_TX1     equ  6Ch
N_SOUT    equ  6Dh
N_XOUT    equ  6Eh
N_SRLX    equ  6Fh
N_SRLIN   equ  70h
N_NOM     equ  71h
N_NIM     equ  72h
N_XKBD    equ  74h
N_UOUT    equ  75h
N_UIN     equ  76h
N_NNOM    equ  77h
N_NNIM    equ  78h
N_RLIN    equ  79h
N_BLINK   equ  7Bh
N_RKBD    equ  7Dh
N_SP2     equ  7Eh
