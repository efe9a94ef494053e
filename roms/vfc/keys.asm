; Input: a line that ESC Z has asked for, or else the card's own keyboard port.

; look: Out: Z if no character waits.
look:     ld   a,(ix+TO_SEND)
          or   a
          ret  nz
held_key: in   a,(KEYBOARD)
          inc  a
          ret  z
          dec  a
          ret

; wait: Out: A = character.
wait:     ld   a,(ix+TO_SEND)
          or   a
          jr   nz,send
          far  show_cursor
wait_key: far  held_key
          jr   z,wait_key
          push af
          ld   b,a
wait_up:  in   a,(KEYBOARD)    ; so that one press is one character
          cp   b
          jr   z,wait_up
          far  place_cursor
          pop  af
          ret

send:     dec  (ix+TO_SEND)
          ld   a,CR
          ret  z
          ld   b,(ix+SEND_ROW)
          ld   c,(ix+SEND_COLUMN)
          inc  (ix+SEND_COLUMN)
          far  locate
          ld   a,(hl)
          ret

; send_line: ESC Z. The cursor's line is to be read back, without the blanks at its end.
send_line: ld  b,(ix+ROW)
          ld   (ix+SEND_ROW),b
          ld   (ix+SEND_COLUMN),0
          ld   c,COLUMNS
          far  locate
          ld   b,COLUMNS
trim:     dec  hl
          ld   a,(hl)
          cp   ' '
          jr   nz,trimmed
          djnz trim
trimmed:  inc  b
          ld   (ix+TO_SEND),b
          ret
