; vfc: the MAP80 VFC's ROM. It boots a floppy, and drives the 80 by 25 screen for a CP/M BIOS.
;
; Except to boot, it runs at any 4K boundary. The caller maps it and the video RAM in, and passes
; DE = that base and IX = 23 bytes of workspace. Everything but AF is kept. Within the ROM, DE
; stays the base and IY is spent on the jumps that have to be worked out from it.

          include "vfc/names.asm"

          org  0
          jp   boot
          jr   init            ; 03: initialise, with A = what is in the mapping latch
          jr   status          ; 05: Z if no character waits
          jr   input           ; 07: wait for one, in A
          at   000Ch
          enter print          ; 0C: print C
          at   0023h
init:     jr   initialise      ; the NASCOM 4's CP/M loader calls this address
status:   enter look
input:    enter wait

; leave: where each of them returns.
leave:    pop  iy
          pop  bc
          pop  hl
          ret

          include "vfc/init.asm"
          include "vfc/boot.asm"
          include "vfc/keys.asm"
          include "vfc/print.asm"
          include "vfc/screen.asm"
          at   0800h
