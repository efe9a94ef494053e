; Reading the program. IY points to the next character to be taken, and spaces count for nothing.

; expect_inline: the body of the expect macro.
expect_inline: call peek
          ex   (sp),hl
          cp   (hl)
          inc  hl
          ex   (sp),hl
          jr   nz,bad_syntax

; advance: step over a character, and peek.
advance:  inc  iy

; peek: look at the next character.
; Out: A = it; Z if it ends a statement; carry clear.
peek:     ld   a,(iy)
          cp   ':'
          ret  nc
          cp   ' '
          jr   z,advance
          or   a
          ret

; need_end: insist on the end of the statement.
; Out: A = the colon or null; carry clear.
need_end: call peek
          ret  z
bad_syntax: jp sn_error

; accept_inline: the body of the accept macro.
; Out: A = the character that was looked at.
accept_inline: call peek
          ex   (sp),hl
          cp   (hl)
          inc  hl
          ex   (sp),hl
          ret  nz
          inc  iy
          ret

; The commonest uses of the two macros, which are shorter and quicker as calls.
; Changes: AF.
accept_comma: call peek
          cp   ','
          ret  nz
          inc  iy
          ret
need_comma: call peek
          cp   ','
          jr   need_match
need_open: call peek
          cp   '('
          jr   need_match
need_close: call peek
          cp   ')'
need_match: jr nz,bad_syntax
          inc  iy
          ret

; peek_digit: look for a digit.
; Out: A = the next character less '0'; carry set if it is one.
peek_digit: call peek
          sub  '0'
          cp   10
          ret

; line_number: read a whole number up to 65529. No digits at all make 0.
; Out: DE = it.  Changes: AF, HL.
line_number: ld de,0
line_digit: call peek_digit
          ret  nc
          inc  iy
          ld   hl,-6553
          add  hl,de
          jr   c,bad_syntax
          ex   de,hl
          call append_digit
          ex   de,hl
          jr   line_digit

; append_digit: HL = HL * 10 + A.
; Changes: F, DE.
append_digit: ld d,h
          ld   e,l
          add  hl,hl
          add  hl,hl
          add  hl,de
          add  hl,hl
          ld   e,a
          ld   d,0
          add  hl,de
          ret

; skip_line: move to the null that ends the line. It serves as REM.
; Changes: AF, BC.
skip_line: xor a
skip_char: cp  (iy)
          ret  z
          inc  iy
          jr   skip_char

; skip_statement: move to the colon or null that ends the statement. It serves as DATA.
; Out: carry clear.  Changes: AF, B.
skip_statement: ld b,':'       ; or 0, between quotes
skip_next: ld  a,(iy)
          or   a
          ret  z
          cp   b
          ret  z
          inc  iy
          cp   QUOTE
          jr   nz,skip_next
          ld   a,':'
          xor  b
          ld   b,a
          jr   skip_next

; enter_line: move from the null that ends a line to the byte before the next line's tokens.
; Out: HL = that line's number; or Z, and no move, at the end of the program.  Changes: AF, DE.
enter_line: ld a,(iy+2)
          or   a
          ret  z
          ld   l,(iy+3)
          ld   h,(iy+4)
          ld   de,4
          add  iy,de
          ret
