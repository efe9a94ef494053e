; graphics: a ribbon that bounces about the screen, in the 96 by 45 pixels of characters C0 to FF.
; Two copies of one line make the same moves, some way apart. The first draws and the second rubs
; out, as each flips the pixels under it. Any key ends it.

          include "nas-sys.asm"

WIDTH     equ  2*COLUMNS
HEIGHT    equ  3*15
RIBBON    equ  5               ; lines in it
NO_PIXELS equ  0C0h

start:    ld   a,CS
          rst  ROUT
          ld   hl,title
          ld   de,TOP_LINE
          ld   bc,title_end-title
          ldir
          ld   hl,first_line
          ld   de,head
          ld   c,8
          ldir
          ld   hl,head         ; the tail starts as a copy of it
          ld   c,8
          ldir
          ld   b,RIBBON
grow:     push bc
          ld   ix,head
          call advance
          pop  bc
          djnz grow

frame:    ld   ix,head
          call advance
          ld   ix,tail
          call advance
          ld   b,20
rest:     push bc
          xor  a
          rst  RDEL
          scal KBD
          pop  bc
          jr   c,finish
          djnz rest
          jr   frame
finish:   ld   a,CS
          rst  ROUT
          scal MRET

; advance: move both ends of the line at IX, and flip its pixels.
advance:  push ix
          pop  hl
          ld   b,2
move_end: ld   c,WIDTH
          call bounce
          ld   c,HEIGHT
          call bounce
          djnz move_end

; Bresenham's line, from (D, E). B and C are how far it has to go across and down.
          ld   d,(ix+0)
          ld   e,(ix+2)
          ld   a,(ix+4)
          sub  d
          call size_and_sign
          ld   b,a
          ld   h,l
          ld   a,(ix+6)
          sub  e
          call size_and_sign
          ld   c,a             ; H and L are now the steps in x and in y
          cp   b
          jr   nc,longer
          ld   a,b
longer:   inc  a
          ld   (length),a
          ld   (to_go),a
          srl  a
          ld   (x_error),a
          ld   (y_error),a
pixel:    call flip
          ld   a,(x_error)
          add  a,b
          call carry_over
          ld   (x_error),a
          jr   c,same_x
          ld   a,d
          add  a,h
          ld   d,a
same_x:   ld   a,(y_error)
          add  a,c
          call carry_over
          ld   (y_error),a
          jr   c,same_y
          ld   a,e
          add  a,l
          ld   e,a
same_y:   ld   a,(to_go)
          dec  a
          ld   (to_go),a
          jr   nz,pixel
          ret

; carry_over: take the line's length from A if it goes. Out: carry set if it did not.
carry_over: push hl
          ld   hl,length
          cp   (hl)
          jr   c,too_small
          sub  (hl)
too_small: pop hl
          ret

; size_and_sign: after a subtraction. Out: A = its size, L = 1 or -1.
size_and_sign: ld l,1
          ret  nc
          ld   l,-1
          neg
          ret

; bounce: add its speed to the position at HL, turning round at 0 and at C. HL moves on past both.
bounce:   ld   a,(hl)
          inc  hl
          add  a,(hl)
          cp   c
          jr   c,inside
          xor  a
          sub  (hl)
          ld   (hl),a
          dec  hl
          jr   bounce
inside:   dec  hl
          ld   (hl),a
          inc  hl
          inc  hl
          ret

; flip: the pixel at (D, E). Bits 0 to 2 of a cell are its left pixels, and 3 to 5 its right.
flip:     push bc
          push de
          push hl
          ld   hl,LINE_1-STRIDE
          ld   bc,STRIDE
          ld   a,e
find_row: add  hl,bc
          sub  3
          jr   nc,find_row
          add  a,4             ; 1, 2 or 3, for the top, middle or bottom
          srl  d
          jr   nc,left_half
          add  a,3
left_half: ld  c,d
          add  hl,bc
          ld   b,a
          ld   c,80h
find_bit: rlc  c
          djnz find_bit
          ld   a,(hl)
          cp   NO_PIXELS
          jr   nc,has_pixels
          ld   a,NO_PIXELS
has_pixels: xor c
          ld   (hl),a
          pop  hl
          pop  de
          pop  bc
          ret

title:    defb "Ribbon                        Any key ends it"
title_end:

; A line is x, its speed, y and its speed, for each end.
first_line: defb 10,5,4,2,70,-7,30,3
head:     defs 8
tail:     defs 8
length:   defs 1
to_go:    defs 1
x_error:  defs 1
y_error:  defs 1
