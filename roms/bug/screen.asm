; The screen. The cursor finds its way by what the margins hold: it steps over nulls, and an FF
; stands before the first row and after the last. Programs rely on that, and some move the marks.

MARGIN    equ  0
END_MARK  equ  0FFh
CURSOR_MARK equ '_'

; CRT: show A, or obey it if it is HOME, BS, CS or NL. A null does nothing.
; Changes: F.
          at   013Bh
CRT:      or   a
          ret  z
          push af
          push bc
          push de
          push hl
          ld   hl,(CURSOR)
          ld   b,a
          sub  HOME
          cp   NL+1-HOME
          jr   c,control
          ld   (hl),b
          ld   b,4             ; this only brings a character up to T4's time
char_pad: djnz char_pad
step_on:  inc  hl
          ld   a,(hl)
          or   a
          jr   z,step_on
          inc  a
          jr   z,scroll
put_cursor: ld (hl),CURSOR_MARK
          ld   (CURSOR),hl
          pop  hl
          pop  de
          pop  bc
          pop  af
          ret

control:  cp   CS-HOME
          jr   z,clear
          ld   (hl),' '
          dec  a
          jr   z,step_back
          jp   m,go_home
scroll:   ld   hl,FIRST_ROW+STRIDE
          ld   de,FIRST_ROW
          ld   bc,TYPED_ROW+COLUMNS-FIRST_ROW
          ldir
          ld   hl,LAST_ROW
          ld   b,COLUMNS
blank_last: ld (hl),' '
          inc  hl
          djnz blank_last
go_home:  ld   hl,LAST_ROW
          jr   put_cursor

step_back: dec hl
          ld   a,(hl)
          or   a
          jr   z,step_back
          inc  a
          jr   nz,put_cursor
          inc  hl
          jr   put_cursor

clear:    ld   hl,FIRST_ROW+STRIDE-1
          ld   b,STRIDE-COLUMNS
clear_margin: ld (hl),MARGIN
          dec  hl
          djnz clear_margin
          ld   b,COLUMNS
clear_row: ld  (hl),' '
          dec  hl
          djnz clear_row
          ld   (hl),END_MARK
          inc  hl
          ld   de,FIRST_ROW+STRIDE ; the other rows are copies of that one
          ld   bc,14*STRIDE+COLUMNS
          ldir
          ld   a,END_MARK
          ld   (LAST_ROW+COLUMNS),a
          jr   go_home

; print_string: the body of PRS. The caller's HL is on the stack.
print_char: rst ROUT
print_string: ld a,(hl)
          inc  hl
          or   a
          jr   nz,print_char
          ex   (sp),hl
          ret
