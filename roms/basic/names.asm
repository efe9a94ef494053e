; The workspace, the tokens and the macros. Nothing here takes up ROM.

SYS3      equ  0               ; of the monitor's names, only those that NAS-SYS 1 has too
          include "sys/names.asm"

; The monitor's entries, and routines that it has no name for because it never calls them.
RIN       equ  08h
STMON     equ  0Dh
ROUT      equ  30h
N_READ    equ  'R'
N_WRITE   equ  'W'
N_MRET    equ  5Bh

CTRL_C    equ  03h
BEL       equ  07h
CTRL_O    equ  0Fh
CTRL_R    equ  12h
CTRL_U    equ  15h
QUOTE     equ  22h

; The workspace. Programs PEEK and POKE it, and tapes and disks hold copies of it, so what has a
; meaning in ROM BASIC has the same place here. The rest must make sense whatever it holds.
WORKSPACE equ  1000h           ; a jump to the warm start
USR_JUMP  equ  1003h
SEED      equ  1006h           ; 4 bytes: the state of RND
PARAMETER equ  100Ah           ; 6 bytes, as a variable: the argument of the FN being worked out
ARRAY     equ  1010h           ; the name of the array being looked up
RANK      equ  1012h           ; and how many subscripts it has
LEFT      equ  1013h           ; 5 bytes: the left operand of an operator
DIVIDEND  equ  1018h           ; 5 bytes each: where the arithmetic keeps wide numbers
SERIES_X  equ  101Dh
PART_A    equ  1022h
PART_B    equ  1027h
ANGLE     equ  102Ch
FACTOR    equ  1031h
KEPT_IX   equ  1037h           ; the registers that belong to machine code: see foreign.asm
KEPT_IY   equ  1039h
KEPT_BC   equ  103Bh
KEPT_DE   equ  103Dh
KEPT_HL   equ  103Fh
NULLS     equ  1041h           ; one more than the nulls that follow a new line
WIDTH     equ  1042h
LAST_ZONE equ  1043h           ; from this column on, a comma starts a new line
QUIET     equ  1045h           ; not 0 while output is thrown away
PAGE_LEFT equ  1046h           ; lines until LIST waits
PAGE_SIZE equ  1048h
NMI_SEEN  equ  104Dh
INPUT_JUMP equ 104Eh           ; to the routine that reads a reply to INPUT
SET_JUMP  equ  1054h           ; to the routine for SET, which an add-on takes over
HEAP_BASE equ  105Ah           ; strings lie above this address, and the stack below it
LINE      equ  105Ch           ; the number of the line being run, or DIRECT or STARTING
PROGRAM   equ  105Eh           ; where the first line is
TOKENS    equ  1060h           ; the typed line in tokens, and a null link: written over BUFFER
BUFFER    equ  1061h           ; the typed line, up to a null
COLUMN    equ  10ABh
TYPE      equ  10ADh           ; of the value: 0 for a number, 1 for a string
HEAP_TOP  equ  10AFh           ; the last byte of BASIC's memory
TEMP_NEXT equ  10B1h           ; the first free place in TEMPS
TEMPS     equ  10B3h           ; the descriptors of up to three strings that no variable holds
TEMPS_END equ  10BFh
KEPT_AF   equ  10BFh
HEAP_FREE equ  10C3h           ; the highest byte that no string has
DATA_LINE equ  10C9h           ; the number of the line that READ has reached
STATEMENT equ  10CEh           ; the colon or null before the statement being run
CONT_LINE equ  10D2h
CONT_AT   equ  10D4h           ; where CONT goes on, or 0 if it cannot
VARIABLES equ  10D6h           ; from here on, CLOAD brings what the saving machine had
ARRAYS    equ  10D8h
FREE      equ  10DAh           ; the end of the arrays
DATA_AT   equ  10DCh           ; the comma, colon or null after the last item read
WIDE      equ  10E3h           ; the value, with a byte more of mantissa below it
VALUE     equ  10E4h           ; 4 bytes: a number, or the address of a string's descriptor
EXPONENT  equ  10E7h
SIGN      equ  10E8h           ; bit 7: the sign of a result being worked out
DIGITS_END equ 10F8h           ; a number is spelt out backwards from here
FIRST_LINE equ 10FAh           ; after a null

DIRECT    equ  0FFFFh
STARTING  equ  0FFFEh
LINE_MAX  equ  72              ; characters in BUFFER
HEADROOM  equ  40              ; stack for the deepest routine past a check, and the monitor's

; The ROM's place, and the entries whose addresses it hands to programs.
ROM       equ  0E000h
USR_ARGUMENT equ 0E98Bh
USR_RESULT equ 0F0F2h
NO_USR    equ  0E9A0h
KEY_READER equ 0E607h
AFTER_SET equ  0E7F2h
OWN_SET   equ  0FF40h

; The tokens that the code names. keywords.asm has them all.
T_FIRST   equ  80h
T_FOR     equ  81h
T_DATA    equ  83h
T_GOTO    equ  88h
T_GOSUB   equ  8Ch
T_REM     equ  8Eh
T_PRINT   equ  9Eh
T_TAB     equ  0A5h            ; the first that starts no statement
T_TO      equ  0A6h
T_FN      equ  0A7h
T_SPC     equ  0A8h
T_THEN    equ  0A9h
T_NOT     equ  0AAh
T_STEP    equ  0ABh
T_PLUS    equ  0ACh            ; the first operator
T_MINUS   equ  0ADh
T_TIMES   equ  0AEh
T_GREATER equ  0B3h            ; then = and <
T_EQUAL   equ  0B4h
T_SGN     equ  0B6h            ; the first function
T_POINT   equ  0C7h
T_LEFT    equ  0CDh            ; then RIGHT$ and MID$
T_LAST    equ  0CFh

; entry: a jump to the routine, at an address that other software calls.
entry     macro address,routine
          at   address
          jp   routine
          endm

; reader: the same for a routine that reads INPUT's reply, which is called as machine code is.
reader    macro address,routine
          at   address
          call read_for_outside
          defw routine
          endm

; accept: step over the next character of the program if it is this one, and set Z if it was.
accept    macro character
          call accept_inline
          defb character
          endm

; expect: the same, but any other character is a syntax error. Out: as peek.
expect    macro character
          call expect_inline
          defb character
          endm

; say: print the text.
say       macro text
          call say_inline
          defb text,0
          endm

; apply: call an arithmetic routine with HL pointing to a wide number.
apply     macro routine,operand
          ld   hl,operand
          call routine
          endm

; wide: a wide number, given from its high end.
wide      macro exponent,upper,lower
          defw lower,upper
          defb exponent
          endm

; pace: let about so many T-states go by, from 110 to 4,100. pace.asm says why.
pace      macro states
          call pace_inline
          defb (states-94)/16
          endm
