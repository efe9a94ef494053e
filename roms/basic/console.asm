; Output, and the keys that stop a program. All goes through the monitor's tables.

; start_message: turn the output on, and start a new line unless at the start of one.
; Changes: AF.
start_message: xor a
          ld   (QUIET),a
          ld   a,(COLUMN)
          or   a
          ret  z

; crlf: start a new line.
; Changes: AF.
crlf:     ld   a,CR

; put: print A. A line that has reached WIDTH is broken first; control codes take no room.
; Changes: F.
put:      push hl
          push af
          ld   a,(QUIET)
          or   a
          jr   nz,put_done
          pop  af
          push af
          ld   hl,COLUMN
          cp   CR
          jr   z,put_return
          cp   ' '
          jr   c,put_send
          ld   a,(WIDTH)
          cp   (hl)
          jr   nz,put_count
          inc  a               ; 255 is no limit
          call nz,crlf
put_count: inc (hl)
          pop  af
          push af
put_send: call send
put_done: pop  af
          pop  hl
          ret

put_return: ld (hl),0
          ld   hl,(NULLS)
put_null: call send
          xor  a
          dec  l
          jr   nz,put_null
          jr   put_done

; put_text: print C characters from HL.
; Changes: AF, C, HL.
put_text: inc  c
put_more: dec  c
          ret  z
          ld   a,(hl)
          inc  hl
          call put
          jr   put_more

; say_inline: the body of the say macro.
; Changes: AF.
say_inline: ex (sp),hl
          ld   a,(hl)
          inc  hl
          ex   (sp),hl
          or   a
          ret  z
          call put
          jr   say_inline

ESC_KEYS  equ  12h             ; SHIFT and ENTER, on drive line 0

; check_break: if ESC is down or the NMI button has been pressed, pause. Only one drive line is
; read, and not by the monitor, so other keys are left for the program to find.
; Out: Z if the user wants to stop.  Changes: AF.
check_break: ld a,(NMI_SEEN)
          or   a
          jr   nz,pause
          ld   a,(PORT0)
          xor  KEY_RESET
          out  (LATCH),a
          xor  KEY_RESET
          out  (LATCH),a
          in   a,(KEYS)
          and  ESC_KEYS
          ret  nz
          call poll_key        ; take that ESC, unless the monitor still has ENTER down

; pause: wait for a key.
; Out: Z if it says to stop.  Changes: AF.
pause:    xor  a
          ld   (NMI_SEEN),a
          call wait_key
is_break: cp   ESC
          ret  z
          cp   CTRL_C
          ret

; turn_page: count a line of the listing, first waiting for a key if the page is full.
; Out: Z if the key says to stop.  Changes: AF, HL.
turn_page: ld  hl,(PAGE_LEFT)
          ld   a,h
          or   l
          jr   nz,page_room
          ld   hl,(PAGE_SIZE)
          call pause
page_room: dec hl
          ld   (PAGE_LEFT),hl
          ret

do_width: call byte
          ld   (WIDTH),a
          ret

do_null:  call byte
          ld   (NULLS),a
          ret

do_lines: call integer
          ld   (PAGE_SIZE),de
          ld   (PAGE_LEFT),de
          ret
