; tune: plays "Frere Jacques" once, and returns to NAS-SYS. With --card ay it is a round in three
; voices; without, one voice on a speaker at the DRIVE lamp. The pitches are for 4 MHz.

          include "nas-sys.asm"

PIO_A     equ  4               ; the AY's bus
PIO_B     equ  5               ; and its controls:
LATCH     equ  3
WRITE     equ  1
READ      equ  2
CONTROL_A equ  6
CONTROL_B equ  7
MIXER     equ  7               ; its registers
VOLUME    equ  8
DRIVE     equ  10h
PORT0     equ  0C00h           ; NAS-SYS's copy of port 0

BEATS     equ  64              ; quavers in the tune
ENTRY     equ  16              ; between one voice and the next

start:    rst  PRS
          defb CS,"Frere Jacques",CR,0
          ld   a,0Fh           ; both ports are outputs
          out  (CONTROL_A),a
          out  (CONTROL_B),a
          ld   de,MIXER*256+38h
          call write
          ld   a,0CFh          ; read that back, to see whether there is a chip
          out  (CONTROL_A),a
          ld   a,0FFh
          out  (CONTROL_A),a
          ld   a,READ
          out  (PIO_B),a
          in   a,(PIO_A)
          cp   e
          ld   a,0
          out  (PIO_B),a
          ld   a,0Fh
          out  (CONTROL_A),a
          jr   nz,solo

; The round. C counts the quavers.
          ld   c,0
quaver:   ld   b,0             ; the voice
          ld   a,c
voice:    push af
          call note
          ld   a,b
          add  a,a
          ld   d,a
          ld   e,l
          call write
          inc  d
          ld   e,h
          call write
          ld   a,b
          add  a,VOLUME
          ld   d,a
          ld   a,h
          or   l
          jr   z,loudness
          ld   a,13
loudness: ld   e,a
          call write
          pop  af
          sub  ENTRY
          inc  b
          ld   l,a
          ld   a,b
          cp   3
          ld   a,l
          jr   nz,voice
          ld   b,75
pause:    xor  a
          rst  RDEL
          djnz pause
          inc  c
          ld   a,c
          cp   BEATS+2*ENTRY+1
          jr   nz,quaver
          scal MRET

; The solo. Half a wave of an AY's period P is 16 P T-states, and a quaver is 50000 of those 16s.
solo:     xor  a
next:     push af
          call note
          ex   de,hl
          ld   hl,50000
half:     ld   a,(PORT0)
          xor  DRIVE
          ld   (PORT0),a
          out  (0),a
          push de
          srl  d
          rr   e
          dec  de              ; the rest of this loop takes as long as four turns
          dec  de
          dec  de
          dec  de
turn:     dec  de              ; 32 T-states
          inc  bc
          ld   a,d
          or   e
          jr   nz,turn
          pop  de
          or   a
          sbc  hl,de
          jr   nc,half
          pop  af
          inc  a
          cp   BEATS
          jr   nz,next
          ld   a,(PORT0)
          and  0FFh-DRIVE
          ld   (PORT0),a
          out  (0),a
          scal MRET

; note: find the period of quaver A.  Out: HL, which is 0 outside the tune.
note:     ld   hl,0
          cp   BEATS
          ret  nc
          push de
          ld   e,a
          ld   d,h
          ld   hl,tune
          add  hl,de
          add  hl,de
          ld   a,(hl)
          inc  hl
          ld   h,(hl)
          ld   l,a
          pop  de
          ret

; write: set the AY's register D to E.
write:    ld   a,d
          out  (PIO_A),a
          ld   a,LATCH
          out  (PIO_B),a
          xor  a
          out  (PIO_B),a
          ld   a,e
          out  (PIO_A),a
          ld   a,WRITE
          out  (PIO_B),a
          xor  a
          out  (PIO_B),a
          ret

; Periods, which are 125000 over the frequency.
G3        equ  638
C4        equ  478
D4        equ  426
E4        equ  379
F4        equ  358
G4        equ  319
A4        equ  284

tune:     rept 2
          defw C4,C4,D4,D4,E4,E4,C4,C4
          endm
          rept 2
          defw E4,E4,F4,F4,G4,G4,G4,G4
          endm
          rept 2
          defw G4,A4,G4,F4,E4,E4,C4,C4
          endm
          rept 2
          defw C4,C4,G3,G3,C4,C4,C4,C4
          endm
