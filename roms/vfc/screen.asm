; The video RAM and the cursor. All of these may change AF, BC and HL.

; locate: Out: HL = the cell in row B, column C. From `here`, the cursor's, which is left in B and C.
here:     ld   b,(ix+ROW)
          ld   c,(ix+COLUMN)
locate:   ld   a,b
          add  a,a
          add  a,a
          add  a,b
          ld   l,a
          ld   h,0
          add  hl,hl
          add  hl,hl
          add  hl,hl
          add  hl,hl
          add  hl,de
          ld   a,l
          add  a,c
          ld   l,a
          ld   a,h
          adc  a,high VIDEO
          ld   h,a
          ret

place_cursor: ld hl,0FFFh
          bit  0,(ix+SHOWING)
          jr   z,set_cursor
show_cursor: far here
          ld   a,h
          sub  d
          ld   h,a
set_cursor: ld c,CRTC_DATA
          ld   a,14
          out  (CRTC_SELECT),a
          out  (c),h
          inc  a
          out  (CRTC_SELECT),a
          out  (c),l
          ret

put:      ld   a,c
          or   (ix+HIGH_BIT)
          push af
          far  here
          pop  af
          ld   (hl),a
          inc  (ix+COLUMN)
          ld   a,c
          cp   COLUMNS-1
          ret  c
          ld   (ix+COLUMN),0
line_feed: ld  a,(ix+ROW)
          cp   ROWS-1
          jr   nz,down
          ld   b,(ix+TOP)
          goto close_rows

right:    ld   a,(ix+COLUMN)
          cp   COLUMNS-1
          jr   z,wrap
          inc  (ix+COLUMN)
          ret
wrap:     ld   a,(ix+ROW)
          cp   ROWS-1
          ret  z
          ld   (ix+COLUMN),0
down:     ld   a,(ix+ROW)
          cp   ROWS-1
          ret  z
          inc  (ix+ROW)
          ret

; left and up: Out: carry set if the cursor has moved.
left:     xor  a
          cp   (ix+COLUMN)
          jr   z,to_row_above
          dec  (ix+COLUMN)
          ret
to_row_above: ld a,(ix+TOP)
          cp   (ix+ROW)
          ret  nc
          ld   (ix+COLUMN),COLUMNS-1
up:       ld   a,(ix+TOP)
          cp   (ix+ROW)
          ret  nc
          dec  (ix+ROW)
          ret

rub_out:  far  left
          ret  nc
          far  here
          ld   (hl),' '
          ret

home:     ld   a,(ix+TOP)
          ld   (ix+ROW),a
return:   ld   (ix+COLUMN),0
          ret

clear:    far  home
clear_rest: far here
blank_rest: ld (hl),' '
          inc  hl
          ld   a,l
          cp   low (VIDEO+ROWS*COLUMNS)
          jr   nz,blank_rest
          ld   a,h
          and  0Fh
          cp   high (VIDEO+ROWS*COLUMNS)
          jr   nz,blank_rest
          ret

delete_line: ld b,(ix+ROW)

; close_rows: move the rows below row B up by one, and blank the last.
close_rows: ld c,0
          far  locate
          push de
          ex   de,hl
          ld   a,d
          or   0Fh
          ld   h,a
          ld   l,low (VIDEO+(ROWS-1)*COLUMNS)
          sbc  hl,de
          ld   b,h
          ld   c,l
          ld   hl,COLUMNS
          add  hl,de
          jr   z,closed
          ldir
closed:   ex   de,hl
          pop  de
          jr   blank_rest

insert_line: ld (ix+COLUMN),0
          far  here
          push de
          ex   de,hl
          ld   a,d
          or   0Fh
          ld   h,a
          ld   l,low (VIDEO+(ROWS-1)*COLUMNS)
          push hl
          sbc  hl,de
          ld   b,h
          ld   c,l
          pop  de
          dec  de
          ld   hl,COLUMNS
          add  hl,de
          ex   de,hl
          jr   z,opened
          lddr
opened:   pop  de
clear_line: far here
blank_cell: ld (hl),' '
          inc  hl
          inc  c
          ld   a,c
          cp   COLUMNS
          jr   nz,blank_cell
          ret

delete_cell: far here
pull_cell: ld  (hl),' '
          inc  c
          ld   a,c
          cp   COLUMNS
          ret  z
          inc  hl
          ld   a,(hl)
          dec  hl
          ld   (hl),a
          inc  hl
          jr   pull_cell

insert_cell: far here
          ld   b,' '
push_cell: ld  a,(hl)
          ld   (hl),b
          ld   b,a
          inc  hl
          inc  c
          ld   a,c
          cp   COLUMNS
          jr   nz,push_cell
          ret

; pixel: In: A = 'S', 'R' or 'T', B = y, C = x. Out, for 'T': A = 0 if it is dark, FF if it is off
; the screen, and otherwise 2. Its cell becomes one of pixels, whatever it held.
pixel:    ld   h,a
          ld   a,c
          cp   2*COLUMNS
          jr   nc,off_screen
          ld   a,b
          cp   3*ROWS
          jr   c,on_screen
off_screen: or 0FFh
          ret
on_screen: ld  b,-1
find_row: inc  b
          sub  3
          jr   nc,find_row
          srl  c
          jr   c,right_half
          sub  3
right_half: ld l,40h           ; A is -6 to -1, for bits 0 to 5
find_bit: rrc  l
          inc  a
          jr   nz,find_bit
          push hl
          far  locate
          pop  bc              ; B = the letter, C = the bit
          ld   a,(hl)
          cp   NO_PIXELS
          jr   nc,has_pixels
          ld   (hl),NO_PIXELS
has_pixels: ld a,b
          cp   'S'
          ld   a,c
          jr   z,light
          jr   c,darken
          and  (hl)
          ret  z
          ld   a,2
          ret
darken:   cpl
          and  (hl)
          ld   (hl),a
          ret
light:    or   (hl)
          ld   (hl),a
          ret
