; The screen, and its block graphics. A cell from BLOCKS on has six dots, two across and three
; down: bits 0 to 2 are the left ones from the top, and bits 3 to 5 the right.

BLOCKS    equ  0C0h
DOTS      equ  3Fh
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

; SET(x,y). set_dot does so for the dot that find_dot has found.
; Changes: AF, B.
set_point: call dot
set_dot:  ld   b,a
          ld   a,(hl)
          cp   BLOCKS
          jr   nc,set_in_cell
          xor  a
set_in_cell: or b
          ld   (hl),a
          ret

; RESET(x,y), and reset_dot likewise. A cell that loses its last dot becomes a space.
do_reset: call dot
reset_dot: ld  b,a
          ld   a,(hl)
          cp   BLOCKS
          ret  c
          and  b
          and  DOTS
          ret  z
          xor  (hl)
          ld   (hl),a
          cp   BLOCKS
          ret  nz
          ld   (hl),' '
          ret

; POINT(x,y) is 1 if the dot is set, and else 0.
fn_point: call dot_at_value
          call test_dot
          ld   a,1
          jr   z,point_known
          xor  a
point_known: jp from_byte

; test_dot: Out: Z if the dot that find_dot has found is set.  Changes: A, B.
test_dot: ld   b,a
          and  (hl)
          cp   b
          ret

; dot: read (x,y), and find it. dot_at_value has x as the value, and reads the rest.
; Changes: all but IY.
dot:      call need_open
          call expression
dot_at_value: call to_integer
          push de
          call comma_integer
          call need_close
          pace 1400

; find_dot: find the dot whose y is in DE, and whose x is on top of the stack.
;
; Games stray off the screen, so this lets pass what ROM BASIC is seen to. Columns come round after
; 64, and rows after 256. A negative y is in the first row, and goes on counting bits downwards,
; from bit 0 round to bit 7: so the two dots above a left one are lit whenever its cell holds dots.
; Out: HL = the cell, A = the character that has that dot alone.  Changes: F, BC, DE.
find_dot: pop  bc
          ld   hl,-3
          ex   de,hl
          ld   b,-1
dot_row:  inc  b
          add  hl,de
          bit  7,h
          jr   z,dot_row
          res  7,c
          ld   a,l
          sub  e               ; the dots down from the top of the cell
          srl  c
          jr   nc,dot_bit
          sub  e
dot_bit:  ld   e,01h
dot_down: and  7
          jr   z,dot_found
          rlc  e
          dec  a
          jr   dot_down
dot_found: call cell
          ld   a,e
          or   BLOCKS
          ret
