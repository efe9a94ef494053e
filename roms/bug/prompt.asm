; The prompt, and the commands' way in.

; PARSE: take commands for ever, on the stack as it is. From OBEY, start with the line that has
; just been typed; ZEAP and the V & T assembler have their own commands run so.
          at   0286h
PARSE:    call ask
OBEY:     ld   hl,PARSE
          push hl
          ld   de,TYPED_ROW+1
          ld   hl,ARGC
          ld   a,(de)
          cp   ' '
          jr   nz,command_letter
          ld   a,(hl)          ; a line with no letter repeats S, and nothing else
          cp   'S'
          ret  nz
command_letter: ld (hl),a
          inc  de
          inc  hl
          ld   (hl),0
          ld   bc,ARG1
next_value: call number
          jr   z,find_command
          ld   a,(ARGN)
          inc  a
          ld   (ARGN),a
          cp   4
          jr   z,error
          ld   a,l
          ld   (bc),a
          inc  bc
          ld   a,h
          ld   (bc),a
          inc  bc
          jr   next_value

find_command: ld hl,(CTABP)
try_command: ld a,(hl)
          inc  hl
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          inc  hl
          or   a               ; the last row takes any letter
          jr   z,run_command
          ld   b,a
          ld   a,(ARGC)
          cp   b
          jr   nz,try_command
run_command: push de           ; it starts with the three values in HL, DE and BC

; arguments: fetch a command's values.
; Out: HL = ARG1, DE = ARG2, BC = ARG3.
arguments: ld  hl,(ARG1)
          ld   de,(ARG2)
          ld   bc,(ARG3)
          ret

ask:      call note_break      ; the last command may have changed the byte there
          jp   INLINE

error:    rst  PRS
          defb "Error",NL,0
          ret

; number: NEXNUM, with its results to hand.
; Out: HL = the value; Z if there was none.  Changes: A, DE.
number:   call NEXNUM
          ld   a,(hl)
          ld   hl,(NUMV)
          or   a
          ret

; shift_digit: the end of NEXNUM's loop, which takes the digit A into NUMV.
shift_digit: inc hl
          rld
          inc  hl
          rld
          ld   hl,NUMN
          jp   next_digit
