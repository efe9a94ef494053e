; The screen: 16 rows, all of which scroll. Within this file D is the cursor's row, E its column,
; and HL its address. The BIOS draws the cursor itself.

; show: show the character in A, or obey it.  Keeps A.
show:     push af
          ld   c,a
          ld   de,(COLUMN)
          call locate
          call obey
          ld   (COLUMN),de
          call locate
          ld   (CURSOR),hl
          pop  af
          ret

obey:     ld   a,(ESCAPE)
          or   a
          jr   nz,escaped
          ld   a,c
          cp   ' '
          jr   c,control
store:    ld   (hl),c
right:    inc  e
          ld   a,e
          cp   COLUMNS
          ret  c
          ld   e,0
line_feed: ld  a,d
          cp   ROWS-1
          jr   nc,scroll
          inc  d
nothing:  ret

control:  push hl
          ld   hl,controls-2
next_control: inc hl
          inc  hl
          ld   a,(hl)
          inc  hl
          cp   c               ; they are in order, and the last is the highest there is
          jr   c,next_control
          ld   a,(hl)
          inc  hl
          ld   h,(hl)
          ld   l,a
          jr   z,control_found
          ld   hl,store
control_found: ex (sp),hl
          ret

; escaped: take the next byte of ESC = row column. One that is off the screen is not used.
escaped:  dec  a
          ld   (ESCAPE),a
          ld   b,a
          ld   a,c
          jr   z,escape_column
          djnz escape_letter
          sub  ' '
          cp   ROWS
          ret  nc
          ld   d,a
          ret
escape_column: sub ' '
          cp   COLUMNS
          ret  nc
          ld   e,a
          ret
escape_letter: cp '='
          ret  z
          xor  a
          jr   set_escape
escape:   ld   a,3
set_escape: ld (ESCAPE),a
          ret

; scroll: the top row is stored last, so it has to be moved by itself.
scroll:   push de
          ld   hl,VRAM
          ld   de,VRAM+(ROWS-1)*STRIDE
          ld   bc,STRIDE
          ldir
          ld   de,VRAM
          ld   bc,VRAM_SIZE-2*STRIDE
          ldir
          ex   de,hl
          ld   b,STRIDE
          call blank
          pop  de
          ret

left:     dec  e
          ret  p
          inc  e
          ld   a,d
          or   a
          ret  z
          ld   e,COLUMNS-1
up:       dec  d
          ret  p
down:     ld   a,d
          cp   ROWS-1
          ret  z
          inc  d
          ret

rub_out:  call left
          call locate
          ld   (hl),' '
          ret

clear:    ld   hl,VRAM
          ld   b,0
          rept VRAM_SIZE/256
          call blank
          endm
home:     ld   d,0
carriage_return: ld e,0
          ret

erase_below: push de
erase_row: call erase_right
          ld   e,0
          inc  d
          ld   a,d
          cp   ROWS
          jr   c,erase_row
          pop  de
          ret

erase_line: ld e,0
erase_right: call locate
          ld   a,COLUMNS
          sub  e
          ld   b,a

; blank: put B spaces at HL, and leave HL after them.
blank:    ld   (hl),' '
          inc  hl
          djnz blank
          ret

; delete: pull the rest of the row left.
delete:   ld   a,COLUMNS
          sub  e
          ld   b,a
          jr   pulled
pull:     inc  hl
          ld   a,(hl)
          dec  hl
          ld   (hl),a
          inc  hl
pulled:   djnz pull
          ld   (hl),' '
          ret

; insert: push it right, and lose its last character.
insert:   ld   a,COLUMNS
          sub  e
          ld   b,a
          ld   c,' '
shove:    ld   a,(hl)
          ld   (hl),c
          ld   c,a
          inc  hl
          djnz shove
          ret

; locate: HL = the address of row D, column E.  Changes: AF, HL.
locate:   ld   a,d
          dec  a               ; row 0 wraps to the last stride
          and  ROWS-1
          rrca
          rrca                 ; times STRIDE, with the high byte in the low bits
          ld   l,a
          and  3
          add  a,high VRAM
          ld   h,a
          ld   a,l
          and  0C0h
          ld   l,a
          ld   a,(MARGIN)
          add  a,e
          add  a,l
          ld   l,a
          ret

action    macro code,routine
          defb code
          defw routine
          endm

controls: action 00h,nothing
          action 08h,rub_out
          action LF,line_feed
          action FF,clear
          action CR,carriage_return
          action 12h,erase_right
          action 13h,erase_below
          action 16h,delete
          action 17h,insert
          action 18h,erase_line
          action 19h,home
          action ESC,escape
          action 1Ch,left
          action 1Dh,right
          action 1Eh,up
          action 1Fh,down
