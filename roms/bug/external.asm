; The serial port as a terminal, and the commands that set the reflections.

X_ODD     equ  0               ; the bits of XOPT: odd parity,
X_NO_LF   equ  4               ; no LF after a CR,
X_NO_ECHO equ  5               ; half duplex,
X_SKIP    equ  7               ; and: the next character came from the terminal, so don't send it

; EXTERNAL, the X command: make ARG1 the options, and add the terminal to the screen and the keys.
; Changes: A, HL.
          at   047Ah
EXTERNAL: ld   a,(ARG1)
          ld   (XOPT),a
          ld   hl,XKBD
          ld   (KBDJ+1),hl
          ld   hl,XCRT
set_crt:  ld   (CRTJ+1),hl
          ret

; normal_crt: make output go to the screen alone.
; Changes: HL.
normal_crt: ld hl,CRT
          jr   set_crt

; send_ascii: send A with its parity, and an LF after a CR if the options ask for it.
; In: HL = XOPT.  Changes: AF.
send_ascii: and 7Fh
          cp   ASCII_CR
          jr   nz,send_parity
          call send_parity
          bit  X_NO_LF,(hl)
          ret  nz
          ld   a,ASCII_LF
send_parity: or a
          jp   pe,send_even
          xor  80h
send_even: bit X_ODD,(hl)
          jr   z,send
          xor  80h
          jr   send

; ascii_in: TIN, giving ASCII.
          at   04AEh
ascii_in: call TIN
          ret  nc
          jr   to_ascii

; XCRT: show A, and send it to the terminal. XCRTC only sends it.
          at   04BAh
XCRT:     call CRT
XCRTC:    push af
          push hl
          call to_ascii
          ld   hl,XOPT
          or   a
          jr   z,xcrt_done
          bit  X_SKIP,(hl)
          call z,send_ascii
          res  X_SKIP,(hl)
xcrt_done: pop hl
          pop  af
          ret

; from_terminal: the end of XKBDC, for the character A.
from_terminal: push hl
          ld   hl,XOPT
          and  7Fh
          push af
          bit  X_NO_ECHO,(hl)
          call z,send_ascii
          pop  af
          call from_ascii
          or   a
          jr   z,terminal_done
          cp   CS
          jr   z,terminal_done
          set  X_SKIP,(hl)     ; the program is expected to show it
terminal_done: pop hl
          scf
          ret

; TIN: take a character from the keyboard or the serial port. SRLIN tries only the port.
; Out: carry set and A = character, or carry clear.
          at   04F2h
TIN:      call KBD
          ret  c
SRLIN:    in   a,(UART_FLAG)
          rla
          ret  nc
          in   a,(UART_DATA)
          ret

; to_ascii: turn A from NASBUG's code into ASCII.
; Out: carry set.
to_ascii: push hl
          ld   l,a
          sub  HOME
          cp   4
          jr   nc,not_control
          add  a,low ascii_codes
          ld   l,a
          ld   h,high ascii_codes
          ld   l,(hl)
not_control: ld a,l
          pop  hl
          scf
          ret

; A command table that ignores every letter.
          at   0511h
NO_COMMANDS: defb 0
          defw nothing
