; Input above the level of the drivers: repeating keys, lines and numbers.

          if SYS3
; RKBD: KBD with repeat. When a key has been held for long enough, it is struck from KMAP so that
; the next scan finds it afresh. Modifiers stay in the map.
; Out: carry set and A = character, or carry clear.  Changes: AF, BC, DE, HL.
RKBD:     scal N_KBD
          ld   hl,(KLONG)
          jr   c,repeat_after
          ld   hl,(KCNT)
          dec  hl
          ld   (KCNT),hl
          ld   a,h
          or   l
          ret  nz
          ld   hl,KMAP+ROWS
          ld   b,ROWS
          ld   a,CTRL_KEY|SHIFT_KEY|AT_KEY
forget_row: and (hl)
          ld   (hl),a
          dec  hl
          ld   a,l
          cp   low GRAPH_ROW
          ld   a,GRAPH_KEY
          jr   z,forget_next
          xor  a
forget_next: djnz forget_row
          scal N_KBD
          ret  nc
          ld   hl,(KSHORT)
repeat_after: ld (KCNT),hl
          ret
          endif

; get_line: INLIN for the monitor itself, which first takes back the NMI and notes the byte at the
; breakpoint.  Changes: AF, HL.
get_line: ld   hl,TRAP
          ld   (NMIJ+1),hl
          call note_break

; INLIN: let the user edit the screen until ENTER.
; Out: DE = the start of the line that was entered; its margin ends it with a null.  Changes: AF.
INLIN:    push hl
edit_line: scal N_BLINK
          rst  ROUT
          cp   CR
          jr   nz,edit_line
          ld   de,(CURSOR)
          ld   hl,-STRIDE
          add  hl,de
          ex   de,hl
          pop  hl
          ret

; NUM: read a hex number, after any spaces and up to a space or a null.
; In: DE = text.  Out: NUMV = value, NUMN = digits, HL = NUMN, DE = where it stopped; carry set
; if that is a bad character or one digit too many.  Changes: AF.
skip_space: inc de
NUM:      ld   a,(de)
          cp   ' '
          jr   z,skip_space
          xor  a
          ld   hl,NUMV+1
          ld   (hl),a
          dec  hl
          ld   (hl),a
          dec  hl
          ld   (hl),a
next_digit: ld a,(de)
          or   a
          ret  z
          cp   ' '
          ret  z
          sub  '0'
          cp   10
          jr   c,add_digit
          sub  'A'-'0'
          cp   6
          ccf
          ret  c
          add  a,10
add_digit: inc (hl)
          inc  hl
          rld
          inc  hl
          rld                  ; A = the digit that falls off the top
          ld   l,low NUMN
          add  a,0FFh
          ret  c
          inc  de
          jr   next_digit

; RLIN: read up to ten numbers.
; In: DE = text.  Out: ARG1 and on = values, ARGN = how many; carry set if one is bad or there
; are more.  Changes: AF, BC, DE, HL.
RLIN:     xor  a
          ld   bc,ARGN
          ld   (bc),a
next_value: scal N_NUM
          ret  c
          ld   a,(hl)
          or   a
          ret  z
          ld   hl,(NUMV)
          ld   a,l
          inc  bc
          ld   (bc),a
          ld   a,h
          inc  bc
          ld   (bc),a
          ld   hl,ARGN
          inc  (hl)
          ld   a,10
          cp   (hl)
          jr   nc,next_value
          ret

; ARGS: fetch a command's first three values into HL, DE and BC.
ARGS:     ld   bc,(ARG3)
          ld   de,(ARG2)
          ld   hl,(ARG1)
          ret
