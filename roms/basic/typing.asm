; Reading a line into BUFFER. A command is taken from the screen, where the monitor lets the user
; edit it. A reply to INPUT, or a command from a serial terminal, is taken a key at a time.
;
; A program chooses how INPUT reads by aiming INPUT_JUMP at one of the three readers here, or at
; its own. Each gives HL = the byte before the text, which a null ends, and carry set if the user
; broke off.  Changes: AF, BC, DE.

; read_below: start a new line, so that the prompt is left out, and go on as read_command does.
read_below: call crlf

; read_command: read a line in the way that suits the monitor's input table. From the screen, that
; is the whole of the cursor's line, less the spaces that end it; a blank line keeps one.
read_command: ld hl,(INP)
          ld   a,(hl)
          cp   N_XKBD
          jr   z,read_keys
          call edit_line
          ex   de,hl
          ld   de,BUFFER
          ld   bc,COLUMNS
          ldir
          ld   b,COLUMNS
          ex   de,hl
trim_line: xor a
          ld   (COLUMN),a
          ld   (hl),a
          dec  hl
          ld   a,(hl)
          xor  ' '
          jr   nz,line_read
          djnz trim_line
line_read: ld  hl,BUFFER-1
          ret

; ask: print a question mark, and read the reply. Some workspaces on disks have no INPUT_JUMP.
ask:      say  "? "
          ld   a,(INPUT_JUMP)
          or   a
          jp   nz,call_reader
          jr   read_keys

line_over: call put
line_again: call crlf

; read_keys: read and echo a line, as on a teletype.
;   BS, _ or DEL  take back a character     @ or Ctrl-U    start again
;   Ctrl-R        show the line again       ESC or Ctrl-C  break off
;   Ctrl-O        turn the output off, or on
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
          jr   line_read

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
