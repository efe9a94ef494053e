; Reading a line into BUFFER. A command is taken from the screen, where the monitor lets the user
; edit it. A reply to INPUT, or a command from a serial terminal, is taken a key at a time.

; read_command: read a line in the way that suits the monitor's input table.
; Out: carry set if the user broke off.  Changes: AF, BC, DE, HL, IX, IY.
read_command: ld hl,(INP)
          ld   a,(hl)
          cp   N_XKBD
          jr   z,read_keys
          scal N_INLIN
          ex   de,hl
          ld   de,BUFFER
          ld   bc,COLUMNS
          ldir
          ld   b,COLUMNS
trim_line: xor a
          ld   (COLUMN),a
          ld   (de),a
          dec  de
          ld   a,(de)
          xor  ' '
          ret  nz
          djnz trim_line
          ld   (de),a
          ret

; ask: print a question mark, and go on as read_keys does.
ask:      say  "? "
          jr   read_keys

line_over: call put
line_again: call crlf

; read_keys: read and echo a line, as on a teletype.
;   BS, _ or DEL  take back a character     @ or Ctrl-U    start again
;   Ctrl-R        show the line again       ESC or Ctrl-C  break off
;   Ctrl-O        turn the output off, or on
; Out: carry set if the user broke off.  Changes: AF, BC, DE, HL.
read_keys: ld  hl,BUFFER
next_key: push hl
          call blink_key
          pop  hl
          and  7Fh
          call is_break
          scf
          jr   z,keys_done
          cp   CR
          jr   z,keys_done
          cp   '@'
          jr   z,line_over
          cp   CTRL_U
          jr   z,line_again
          cp   BS
          jr   z,rub_out
          cp   '_'
          jr   z,rub_out
          cp   DEL
          jr   z,rub_and_show
          cp   CTRL_R
          jr   z,show_again
          cp   CTRL_O
          jr   z,flip_quiet
          cp   BEL
          jr   z,keep_key
          cp   ' '
          jr   c,next_key
keep_key: ld   (hl),a
          ld   a,l
          cp   low (BUFFER+LINE_MAX)
          ld   a,(hl)
          inc  hl
          jr   c,echo_key
          dec  hl
          ld   a,BEL
          call put
          ld   a,BS            ; over the bell, which the screen shows
echo_key: call put
          jr   next_key

keys_done: ld  (hl),0
          push af
          call crlf
          pop  af
          ret

rub_and_show: dec hl
          ld   a,(hl)
          inc  hl
rub_out:  call put
          dec  hl
          ld   b,a
          ld   a,l
          cp   low BUFFER
          jr   nc,next_key
          ld   a,b
          jr   line_over

show_again: call put
          call crlf
          ld   a,l
          ld   hl,BUFFER
          sub  l
          ld   c,a
          call put_text
          jr   next_key

flip_quiet: ld a,(QUIET)
          cpl
          ld   (QUIET),a
          jr   next_key
