; The hardware, the control codes and the workspace. Nothing here takes up ROM.

          include "common/at.asm"

; Ports.
KEYS      equ  0               ; in: one row of the keyboard, 0 for a key that is down
LATCH     equ  0               ; out: the four bits below
KEY_CLOCK equ  01h
KEY_RESET equ  02h
STEP_ARM  equ  08h
DRIVE_LED equ  10h
UART_DATA equ  1
UART_FLAG equ  2               ; bit 7: a byte has come
TX_EMPTY  equ  40h

; The screen. Its top row is stored last, and does not scroll.
COLUMNS   equ  48
STRIDE    equ  64
FIRST_ROW equ  080Ah
LAST_ROW  equ  FIRST_ROW+14*STRIDE ; where typing goes on
TYPED_ROW equ  LAST_ROW-STRIDE ; where a line stands once NEW LINE has been pressed

; NASBUG's control codes, which are not ASCII's.
HOME      equ  1Ch
BS        equ  1Dh
CS        equ  1Eh             ; clear the screen
NL        equ  1Fh
PROMPT    equ  '>'

; The workspace.
PORT0     equ  0C00h           ; what the latch holds
KMAP      equ  0C01h           ; the keys that are down: drive lines 0 to 7, and 0 again
ARGC      equ  0C0Ah           ; the last command's letter,
ARGN      equ  0C0Bh           ; how many values it was given,
ARG1      equ  0C0Ch           ; and those
ARG2      equ  0C0Eh
ARG3      equ  0C10h
NUMN      equ  0C12h           ; NEXNUM's count of digits,
NUMV      equ  0C13h           ; and its value
BRKADR    equ  0C15h
BRKVAL    equ  0C17h           ; the byte that belongs there
CURSOR    equ  0C18h
CONFLG    equ  0C1Ah           ; not 0 from E until its NMI
STACK     equ  0C33h           ; the monitor's, down to 0C1B
RBC       equ  0C33h           ; the program's BC, DE, HL,
RHL       equ  0C37h
RAF       equ  0C39h           ; AF, PC and SP
RPC       equ  0C3Bh
RSP       equ  0C3Dh
KTABL     equ  0C3Fh           ; the key table's length
KOPT      equ  0C41h           ; set by K
XOPT      equ  0C42h           ; set by X
KTABP     equ  0C43h           ; the key table
CTABP     equ  0C45h           ; the command table
NMIJ      equ  0C47h           ; the reflections: three jumps that a program may redirect
CRTJ      equ  0C4Ah
KBDJ      equ  0C4Dh

USER_TOP  equ  1000h           ; where a program's stack starts
USER_JUMPS equ 0E00h           ; the table of jumps for RST 18

JP_OP     equ  0C3h
BREAK_OP  equ  0E7h            ; RST BRKPT
