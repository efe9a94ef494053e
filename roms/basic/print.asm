; PRINT.

ZONE      equ  14              ; columns from one comma's stop to the next

print_item: call expression
          ld   a,(TYPE)
          or   a
          jr   z,print_number
          call print_string
print_more: call peek

; PRINT starts a new line unless it ends with a comma, a semicolon, TAB or SPC.
do_print: jp   z,crlf
print_list: cp ';'
          jr   z,print_joined
          cp   ','
          jr   z,print_zone
          cp   T_TAB
          jr   z,print_gap
          cp   T_SPC
          jr   nz,print_item
print_gap: push af
          inc  iy
          call byte
          call need_close
          dec  iy
          pop  af
          cp   T_SPC
          ld   a,e
          jr   z,print_spaces
          ld   hl,COLUMN
          sub  (hl)
          jr   c,print_joined
print_spaces: or a
          jr   z,print_joined
          ld   b,a
          ld   a,' '
print_space: call put
          djnz print_space
print_joined: call advance
          ret  z
          jr   print_list

print_zone: ld a,(COLUMN)
          ld   hl,LAST_ZONE
          cp   (hl)
          jr   c,zone_find
          call crlf
          jr   print_joined
zone_find: sub ZONE
          jr   nc,zone_find
          neg
          jr   print_spaces

; A number starts a new line if two or more of its characters would pass WIDTH.
print_number: call spell_number
          ld   a,(COLUMN)
          add  a,c
          dec  a
          ld   b,a
          ld   a,(WIDTH)
          cp   b
          call c,crlf
          call put_text
          ld   a,' '
          call put
          jr   print_more

; print_string: print the value, which is a string.
; Changes: AF, BC, DE, HL.
print_string: call take_string
          jp   put_text

; print_unsigned: print HL in decimal, with no spaces.
; Changes: all but IX and IY.
print_unsigned: xor a
          call from_magnitude
          call spell_number
          inc  hl
          jp   put_more

fn_pos:   ld   a,(COLUMN)
          jp   from_byte
