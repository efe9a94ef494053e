; The restarts, and the other entries at the foot of the ROM. Their addresses are all fixed.

; START: reset. Programs tell NAS-SYS from NASBUG by the 00 at 0001h, or the 10 at 0002h.
START:    ld   sp,USER_TOP
          rcal STMON

; sign_on: MRET, whatever routine table is in force. PolyDos comes here when it cannot go on.
; It and Pascal also read this jump: only NAS-SYS 3 has FE at 0006h.
          at   0005h
sign_on:  jp   MRET

; RIN: wait for a character.
; Out: A = character, carry set.
          at   0008h
RIN:      scal N_IN
          ret  c
          jr   RIN

; STMON: set up the workspace and clear the screen, on the caller's stack.
          at   000Dh
STMON:    jp   setup

; RCAL: call the routine at the displacement that follows, counted as for JR.
          at   0010h
RCAL:     ex   (sp),hl         ; the return address steps over the displacement
          inc  hl
          ex   (sp),hl
          push hl
          push af
          or   a
          jr   inline

; SCAL: call the routine whose number follows.
          at   0018h
SCAL:     ex   (sp),hl
          inc  hl
          ex   (sp),hl
          push hl
          push af
          scf
          jr   inline

; BRKPT: stop the program, with its PC on the RST itself.
          at   0020h
BRKPT:    ex   (sp),hl
          dec  hl
          ex   (sp),hl
          if SYS3
          jp   NMIJ
          else
          jp   TRAP
          endif

; PRS: output the string that follows, up to a null.
; Out: A = 0.
          at   0028h
PRS:      ex   (sp),hl
prs_next: ld   a,(hl)
          inc  hl
          or   a
          jr   nz,prs_put
          ex   (sp),hl
no_driver: ret                 ; also where UOUTJ and UINJ lead until a program sets them

; ROUT: output A to every device in the output table.
; Changes: F.
          at   0030h
ROUT:     push hl
          ld   hl,OUTP
          jp   ATE

; RDEL: wait for 42 T-states for each count in A, 0 being 256.
; Out: A = 0.
          at   0038h
RDEL:     dec  a
          ret  z
          push af
          pop  af
          jr   RDEL

; TDEL: wait for 512 full RDELs, 1.4 seconds at 4 MHz. From delay, wait for twice B of them.
; Out: A = B = 0.
TDEL:     xor  a
          ld   b,a
delay:    rst  RDEL
          rst  RDEL
          djnz delay
          ret

; FFLP: flip the latch bits given in A, and flip them back.
; Out: A = the latch.
          at   0045h
FFLP:     push hl
          ld   hl,PORT0
          xor  (hl)
          out  (LATCH),a
          ld   a,(hl)
set_latch: pop hl
          out  (LATCH),a
          ret

; MFLP: turn the DRIVE LED on or off. From FLIP, flip the latch bits given in A.
; Out: A = the latch.
          at   0051h
MFLP:     ld   a,DRIVE_LED
FLIP:     push hl
          ld   hl,PORT0
          xor  (hl)
          ld   (hl),a
          jr   set_latch

; SRLX: send A, and wait until the UART can take another byte.
          at   005Bh
SRLX:     out  (UART_DATA),a
          push af
tx_wait:  in   a,(UART_FLAG)
          and  TX_EMPTY
          jr   z,tx_wait
          pop  af
          ret

          at   0066h
NMI:      jp   NMIJ

; key_entry: await_key, where Life and Sargon call it.
          at   0069h
key_entry: jp  await_key

prs_put:  rst  ROUT            ; the part of PRS that its eight bytes have no room for
          jr   prs_next
