; Printing: control codes and escape sequences, each looked up in a table.

; does: a row of a table.
does      macro code,routine
          defb code
          defw routine
          endm

print:    far  obey
          push af              ; ESC T's answer

; The 6845's cursor follows ours if it is to show, and is otherwise parked.
          far  place_cursor
          pop  af
          ret

obey:     ld   a,(ix+PENDING)
          ld   (ix+PENDING),0
          cp   ESC
          ld   hl,escapes
          jr   z,look_up
          or   a
          jr   nz,take_value
          ld   a,c
          cp   ' '
          jr   nc,plain
          ld   hl,controls

; look_up: go to the routine for C in the table at HL. A code that is not there is printed.
look_up:  add  hl,de
          ld   b,(hl)
next_row: inc  hl
          ld   a,(hl)
          inc  hl
          cp   c
          jr   z,found
          inc  hl
          djnz next_row
plain:    goto put
found:    ld   a,(hl)
          inc  hl
          ld   h,(hl)
          ld   l,a
          add  hl,de
          jp   (hl)

; The sequences that take values all take two. They get them in FIRST and C.
take_value: bit 0,(ix+HAS_FIRST)
          ld   (ix+HAS_FIRST),0
          jr   nz,has_both
          inc  (ix+HAS_FIRST)
          ld   (ix+FIRST),c
          ld   c,a
expect:   ld   (ix+PENDING),c
ignore:   ret

has_both: ld   b,(ix+FIRST)
          cp   'Y'
          jr   z,shape_cursor
          ld   l,a
          ld   a,b
          sub  ' '
          ld   b,a
          ld   a,c
          sub  ' '
          ld   c,a
          ld   a,l
          cp   '='
          jr   z,move_to
          goto pixel

shape_cursor: ld a,10
          out  (CRTC_SELECT),a
          ld   a,b
          out  (CRTC_DATA),a
          ld   a,11
          out  (CRTC_SELECT),a
          ld   a,c
          out  (CRTC_DATA),a
          ret

move_to:  ld   a,b
          cp   ROWS
          ret  nc
          ld   a,c
          cp   COLUMNS
          ret  nc
          ld   (ix+ROW),b
          ld   (ix+COLUMN),c
          ret

bell:     in   a,(BELL)
          ret

alternate: ld  (ix+HIGH_BIT),80h
          ret
normal:   ld   (ix+HIGH_BIT),0
          ret

inverse_on: set INVERSE,(ix+PAGED_OUT)
          jr   set_map
inverse_off: res INVERSE,(ix+PAGED_OUT)
set_map:  ld   a,(ix+PAGED_OUT)
          xor  WINDOW
          or   d
          out  (MAP),a
          ret

cursor_on: ld  (ix+SHOWING),1
          ret
cursor_off: ld (ix+SHOWING),0
          ret

lock:     ld   a,(ix+ROW)
          ld   (ix+TOP),a
          ret
unlock:   ld   (ix+TOP),0
          ret

controls: defb (escapes-controls)/3
          does 00h,ignore
          does 07h,bell
          does 08h,rub_out
          does 0Ah,line_feed
          does 0Bh,delete_line
          does CR,return
          does 0Eh,insert_line
          does 15h,home
          does 16h,delete_cell
          does 17h,insert_cell
          does 1Ah,clear
          does ESC,expect
          does 1Ch,left
          does 1Dh,right
          does 1Eh,up
          does 1Fh,down

escapes:  defb (tables_end-escapes)/3
          does '=',expect      ; row and column, from a space
          does 'Y',expect      ; the 6845's two cursor registers
          does 'S',expect      ; set, reset or test the pixel at y and x, from a space
          does 'R',expect
          does 'T',expect
          does '*',clear_line
          does '%',clear_rest
          does 'A',alternate
          does 'N',normal
          does 'I',inverse_on
          does 'U',inverse_off
          does 'D',cursor_off
          does 'E',cursor_on
          does 'M',lock
          does 'O',unlock
          does 'Z',send_line
tables_end:
