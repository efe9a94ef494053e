; The restarts, and the other entries at the foot of the ROM.

; START: reset. Programs tell NASBUG from NAS-SYS by the byte at 0001h, which is not 00.
START:    ld   sp,STACK
          jp   reset

; MRET: end a program, and leave the screen as it is.
          at   0008h
MRET:     ld   hl,USER_TOP
          ld   (RSP),hl
          jr   to_strt0

; RCAL: call the routine at the displacement that follows, counted as for JR.
          at   0010h
RCAL:     push hl
          push af
          scf
          jp   inline_call

; UCAL: call 0E00h plus three times the byte that follows.
          at   0018h
UCAL:     push hl
          push af
          or   a
          jp   inline_call

; BRKPT: stop the program, with its PC on the RST itself.
          at   0020h
BRKPT:    ex   (sp),hl
          dec  hl
          ex   (sp),hl
          jp   TRAP

; PRS: output the string that follows, up to a null.
; Out: A = 0.
          at   0028h
PRS:      ex   (sp),hl
          jp   print_string

to_strt0: jp   STRT0

; ROUT: output A, by the reflection.
          at   0030h
ROUT:     jp   CRTJ

; KDEL: wait for 14857 T-states, 7.4 ms at 2 MHz. Games take their speed from it, and from RDEL.
; RDEL: wait for 58 T-states for each count in A, 0 being 256.
; Out: A = 0.
          at   0035h
KDEL:     xor  a
delay:    push af
          pop  af
RDEL:     push af
          pop  af
          dec  a
          jr   nz,delay
          ret

; CHIN: wait for a character, by the reflection.
; Out: A = character, carry set.
          at   003Eh
CHIN:     call KBDJ
          jr   nc,CHIN
          ret

; FLPFLP: flip the latch bits given in A, and flip them back.
; Out: A = the latch.
          at   004Ah
FLPFLP:   jp   pulse

; MOTFLP: turn the DRIVE LED on or off. From FLIP, flip the latch bits given in A.
; Out: A = the latch.
          at   0051h
MOTFLP:   ld   a,DRIVE_LED
FLIP:     push hl
          ld   hl,PORT0
          xor  (hl)
          ld   (hl),a
          pop  hl
          out  (LATCH),a
          ret

; SRLOUT: output A, and send it too. SRLX only sends it.
          at   005Dh
SRLOUT:   rst  ROUT
SRLX:     jp   send

          at   0066h
NMI:      jp   NMIJ
