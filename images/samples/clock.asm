; clock: keeps the time in the top line, by interrupts from a CTC, and gives NAS-SYS back to you.
; It needs a NASCOM 4 or --card ctc, and a 4 MHz clock. The three bytes at 1003 are the time.

          include "nas-sys.asm"

CTC       equ  08h             ; channel 0
TIMER     equ  0A7h            ; interrupt, divide by 256, a constant follows, reset
CONSTANT  equ  125
TICKS     equ  125             ; in a second: 4 MHz / 256 / CONSTANT
FACE      equ  TOP_LINE+COLUMNS-8

          jp   start
time:     defb 12h,00h,00h     ; in BCD, so that they read as they are typed
ticks:    defb TICKS
          defb 0
vector:   defw tick            ; the CTC's vectors start at a multiple of 8

start:    di
          im   2
          ld   a,high vector
          ld   i,a
          ld   a,low vector
          out  (CTC),a
          ld   a,TIMER
          out  (CTC),a
          ld   a,CONSTANT
          out  (CTC),a
          in   a,(CTC)
          cp   CONSTANT+1
          jr   nc,no_ctc       ; an empty port reads FF
          rst  PRS
          defb CS,"The clock runs by interrupts while you work.",CR
          defb "M1003 sets it: hours, minutes and seconds.",CR,0
          call show
          ei
          scal MRET
no_ctc:   rst  PRS
          defb CS,"There is no CTC. Start with --card ctc.",CR,0
          scal MRET

; tick: NAS-SYS's stack has little room to spare, so this has its own.
tick:     ld   (their_sp),sp
          ld   sp,our_stack
          push af
          push bc
          push de
          push hl
          ld   hl,ticks
          dec  (hl)
          call z,second
          pop  hl
          pop  de
          pop  bc
          pop  af
          ld   sp,(their_sp)
          ei
          reti

second:   ld   (hl),TICKS
          ld   c,60h
          call count
          call nc,count
          ld   c,24h
          call nc,count

show:     ld   hl,time
          ld   de,FACE
          ld   b,3
show_pair: ld  a,'0'
          rld                  ; three of these take out both digits, and put the byte back
          ld   (de),a
          inc  de
          rld
          ld   (de),a
          inc  de
          rld
          inc  hl
          dec  b
          ret  z
          ld   a,':'
          ld   (de),a
          inc  de
          jr   show_pair

; count: step HL back and add one there. Out: carry clear if it reached C and went round to 0.
count:    dec  hl
          ld   a,(hl)
          add  a,1
          daa
          ld   (hl),a
          cp   c
          ret  c
          ld   (hl),0
          ret

their_sp: defs 2
          defs 16
our_stack:
