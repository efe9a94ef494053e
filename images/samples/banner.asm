; banner: prints each of some lines in the middle of the screen, and returns to NAS-SYS.
; It has a bug, on purpose. nascom-prompt(7) hunts it down.

          include "nas-sys.asm"

WIDTH     equ  40

start:    ld   hl,lines
next:     ld   a,(hl)
          or   a
          jr   z,finish
          call centre
          call show
          jr   next
finish:   scal MRET

; centre: copy a line to the buffer, after enough spaces to put it in the middle.
; In: HL = its length, which its text follows.  Out: HL = the next line.
centre:   ld   c,(hl)
          inc  hl
          ld   a,WIDTH
          sub  c
          srl  a
          ld   b,a
          ld   de,buffer
          call pad
          ldir
          xor  a
          ld   (de),a
          ret

; pad: store B spaces from DE on.  Out: DE = the next place, B = 0.
pad:      ld   a,' '
space:    ld   (de),a
          inc  de
          djnz space
          ret

lines:    defb 6,"NASCOM"
          defb 19,"a Z80 microcomputer"
          defb 39,"sold as a kit of parts, at Wembley 1977"
          defb 0

buffer:   defs WIDTH+1

; show: print the buffer, and start a new line.
show:     ld   de,buffer
letter:   ld   a,(de)
          inc  de
          or   a
          jr   z,new_line
          rst  ROUT
          jr   letter
new_line: ld   a,CR
          rst  ROUT
          ret
