; colour: three overlapping discs of red, green and blue, on the AVC. A key returns to NAS-SYS.

          include "nas-sys.asm"

REGISTER  equ  0B0h            ; the 6845's ports
DATA      equ  0B1h
CONTROL   equ  0B2h            ; bits 0-2 page the planes in at 8000, and bits 4-6 show them
SHOW_ALL  equ  70h
SHOW_TEXT equ  80h
CURSOR_HI equ  14
PLANE     equ  8002h           ; its top left byte. A line has 64
RADIUS    equ  78

start:    ld   a,CURSOR_HI     ; a register that reads back tells that there is a card
          out  (REGISTER),a
          ld   a,25h
          out  (DATA),a
          in   a,(DATA)
          cp   25h
          jr   z,set_up
          rst  PRS
          defb "This needs --card avc.",CR,0
          scal MRET

set_up:   ld   hl,settings
          ld   bc,DATA
          xor  a
setting:  out  (REGISTER),a
          outi
          inc  a
          cp   CURSOR_HI
          jr   nz,setting

          ld   a,SHOW_ALL+7    ; clear all three planes at once
          out  (CONTROL),a
          ld   hl,8000h
          ld   de,8001h
          ld   bc,3FFFh
          ld   (hl),l
          ldir

          ld   a,SHOW_ALL+1
          ld   de,88*256+196
          call disc
          ld   a,SHOW_ALL+2
          ld   de,166*256+151
          call disc
          ld   a,SHOW_ALL+4
          ld   de,166*256+241
          call disc
          ld   a,SHOW_ALL
          out  (CONTROL),a
          rst  RIN
          ld   a,SHOW_TEXT
          out  (CONTROL),a
          scal MRET

settings: defb 81h,80h,6Eh,09h,4Ch,03h,40h,44h,00h,03h,0,0,0,0

; disc: set the control port to A, and draw a disc round the point (E,D).
; Going out from the middle line, B is the distance, C the half-width, and HL = RADIUS^2 - B^2 - C^2.
disc:     out  (CONTROL),a
          ld   bc,RADIUS
          ld   hl,RADIUS/2
lines:    ld   a,d
          add  a,b
          call span
          ld   a,d
          sub  b
          call span
          push de
          ld   d,0
          ld   e,b
          or   a
          sbc  hl,de
          inc  e
          or   a
          sbc  hl,de
narrow:   bit  7,h
          jr   z,next
          ld   e,c
          add  hl,de
          dec  e
          add  hl,de
          dec  c
          jr   nz,narrow
next:     pop  de
          inc  b
          inc  c
          dec  c
          jr   nz,lines
          ret

; span: light line A, for C dots on either side of E.
span:     push bc
          push de
          push hl
          ld   l,a
          ld   h,0
          rept 6
          add  hl,hl
          endm
          ld   a,e
          sub  c
          ld   b,a             ; the leftmost dot
          rrca
          rrca
          rrca
          and  1Fh
          ld   e,a
          ld   d,0
          add  hl,de
          ld   de,PLANE
          add  hl,de
          ld   a,b
          and  7
          ld   b,a
          inc  b
          ld   e,1
bit_of:   rrc  e
          djnz bit_of
          sla  c
dot:      ld   a,(hl)
          or   e
          ld   (hl),a
          rrc  e
          jr   nc,same_byte
          inc  hl
same_byte: dec c
          jr   nz,dot
          pop  hl
          pop  de
          pop  bc
          ret
