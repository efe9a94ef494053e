; The serial drivers, and the commands that choose the input and output tables.

; Bits in XOPT.
X_ODD     equ  0               ; odd parity
X_REPEAT  equ  1               ; NAS-SYS 3: send the program's own echo as well
X_NO_LF   equ  4               ; no line feed after a carriage return
X_NO_ECHO equ  5               ; half duplex
X_SKIP    equ  7               ; the next character out is one that the terminal has shown

; SRLIN: look for a byte from the UART.
; Out: carry set and A = byte, or carry clear.  Changes: A.
SRLIN:    in   a,(UART_FLAG)
          rla
          ret  nc
          in   a,(UART_DATA)
          ret

; SOUT: send B bytes from HL.
; Out: C = their sum, HL is past them, B = 0.  Changes: AF.
SOUT:     ld   c,0
sout_next: ld  a,(hl)
          inc  hl
          scal N_SRLX
          add  a,c
          ld   c,a
          djnz sout_next
          ret

; XKBD: look for a character from a terminal, and echo it as XOPT says.
; Out: carry set and A = character, or carry clear.  Changes: A, HL.
XKBD:     scal N_SRLIN
          ret  nc
          and  7Fh
          ld   hl,XOPT
          bit  X_NO_ECHO,(hl)
          call z,x_send
          if SYS3
          bit  X_REPEAT,(hl)
          jr   nz,x_got
          endif
          push af
          call x_feed
          pop  af
          if !SYS3
          cp   DEL
          jr   nz,x_not_del
          xor  a
x_not_del:
          endif
          or   a               ; a program is expected to print anything but these two
          call nz,x_expect
x_got:    scf
          ret
x_expect: cp   ESC
          ret  z
          set  X_SKIP,(hl)
          ret

; XOUT: output A to a terminal.
; Changes: HL.
XOUT:     ld   hl,XOPT
          push af
          bit  X_SKIP,(hl)
          res  X_SKIP,(hl)
          call z,x_send_feed
          pop  af
          ret

; x_send: send A with parity. x_feed: send a line feed if A calls for one, changing A.
; In: HL = XOPT.
x_send_feed: call x_send
x_feed:   cp   CR
          ret  nz
          bit  X_NO_LF,(hl)
          ret  nz
          ld   a,LF
x_send:   or   a
          if !SYS3
          ret  z
          endif
          push af
          call po,flip_parity
          bit  X_ODD,(hl)
          call nz,flip_parity
          if SYS3
          call SRLX
          else
          scal N_SRLX
          endif
          pop  af
          ret
flip_parity: xor 80h
          ret

; EXTERN, the X command: take option L, and add a terminal and the user's output routine.
EXTERN:   ld   a,l
          ld   hl,INTX
          ld   (XOPT),a
          scal N_NIM
          ld   hl,OUTTX
          jr   set_output

; USER, the U command: add the user's routines.
USER:     ld   hl,INTU
          scal N_NIM
          ld   hl,OUTTU
set_output: scal N_NOM
          ret

; NORMAL, the N command: go back to the normal tables.
NORMAL:   scal N_NNIM

; NOM: make HL the output table. NNOM: make it the normal one.
; Out: HL = the table before.
NNOM:     ld   hl,OUTT1
NOM:      push de
          ld   de,(OUTP)
          ld   (OUTP),hl
          jr   old_table

; NIM and NNIM: the same for input.
NNIM:     ld   hl,INT1
NIM:      push de
          ld   de,(INP)
          ld   (INP),hl
old_table: ex  de,hl
          pop  de
          ret

; HALF, the H command: be a terminal until reset.
HALF:     scal N_INLIN
          jr   HALF

; KEYOPT, the K command: take keyboard option L.
KEYOPT:   ld   a,l
          ld   (KOPT),a
          ret
