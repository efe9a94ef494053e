; The screen, and its block graphics. A cell from BLOCKS on has six dots, two across and three
; down: bits 0 to 2 are the left ones from the top, and bits 3 to 5 the right.

BLOCKS    equ  0C0h
ROWS      equ  16              ; the last of which is shown at the top

do_cls:   ld   a,CS
          jp   put

; SCREEN column,row: move the cursor. Both count from 1.
do_screen: call two_bytes
          dec  c
          dec  b
          call cell
          ld   (CURSOR),hl
          pace 1850
          ret

; cell: find column C of row B, which must be on the screen. Both count from 0.
; Out: HL = it.  Changes: AF, BC.
cell:     ld   a,c
          cp   COLUMNS
          jr   nc,off_screen
          ld   a,b
          cp   ROWS
off_screen: jp nc,fc_error
          ld   hl,LINE_1
          ld   b,0
          add  hl,bc
          rrca                 ; times STRIDE
          rrca
          ld   b,a
          and  0C0h
          ld   c,a
          xor  b
          ld   b,a
          add  hl,bc
          ret

; SET(x,y)
do_set:   call dot
          jr   nc,set_dot
          ld   a,BLOCKS
set_dot:  or   e
          ld   (hl),a
          ret

; RESET(x,y). A cell that loses its last dot becomes a space.
do_reset: call dot
          ret  c
          or   e
          xor  e
          ld   (hl),a
          cp   BLOCKS
          ret  nz
          ld   (hl),' '
          ret

; POINT(x,y) is 1 if the dot is set, and else 0.
fn_point: call dot_at_value
          jr   c,point_clear
          and  e
          ld   a,1
          jr   nz,point_known
point_clear: xor a
point_known: jp from_byte

; dot: read (x,y). dot_at_value has x as the value, and reads the rest. ROM BASIC lets a negative
; y pass, so a program may run off the top: such a dot is in no cell of the screen.
; Out: HL = the cell, A = what it holds, and carry set if that is not dots; E = the dot's bit.
; Changes: all but IY.
dot:      call need_open
          call expression
dot_at_value: call to_byte
          push af
          call comma_integer
          call need_close
          pop  af
          ld   hl,NO_CELL
          bit  7,d
          jr   nz,dot_cell
          inc  d
          dec  d
          jp   nz,fc_error
          srl  a
          ld   c,a
          ld   a,e
          ld   e,01h
          jr   nc,dot_rows
          ld   e,08h
dot_rows: ld   b,-1
dot_row:  inc  b
          sub  3
          jr   nc,dot_row
          add  a,3
          jr   z,dot_found
dot_down: sla  e
          dec  a
          jr   nz,dot_down
dot_found: call cell
dot_cell: ld   a,(hl)
          cp   BLOCKS
          pace 1450
          ret
