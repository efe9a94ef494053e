; Starting up, and the command loop.

; setup: the body of STMON. A breakpoint is taken out first, while its address is still known.
; Changes: AF, BC, DE, HL.
setup:    call unplant
          ld   hl,PORT0
          ld   b,PRESET-PORT0
setup_zero: ld (hl),0
          inc  hl
          djnz setup_zero
          ex   de,hl
          ld   hl,defaults
          ld   c,defaults_end-defaults
          ldir
          if SYS3
          ld   e,low KLONG
          ld   c,speeds_end-defaults_end
          ldir
          endif
          rst  PRS
          defb CS,0
          ret

; The workspace from PRESET on.
defaults:
          if SYS3
PRESET    equ  KTABL
          defw KTAB_SIZE,KTAB+KTAB_SIZE-1
          else
PRESET    equ  RSP
          defw USER_TOP,KTAB_SIZE,KTAB
          endif
          defw STAB-2*'A'
          defw OUTT1
          defw INT1
          jp   no_driver
          jp   no_driver
          if SYS3
          defb 0C3h            ; a JP, which the prompt aims
defaults_end: defw 640,80,256  ; KLONG, KSHORT, KBLINK
speeds_end:
          else
          jp   TRAP
defaults_end:
          endif

restart:  call STMON

; MRET: end a program, sign on and take commands.
MRET:     ld   sp,RBC
          ld   hl,USER_TOP
          ld   (RSP),hl
          rst  PRS
          if SYS3
          defb "-- NAS-SYS 3c --",CR,0
          else
          defb "NAS-SYS 1c",CR,0
          endif
          call unplant

; prompt: read a line and obey it. After S, a line that starts with a space means S again.
prompt:   ld   hl,TRAP
          ld   (NMIJ+1),hl
          xor  a
          ld   (CONFLG),a
          call note_break
          call INLIN
          ld   hl,ARGX
          ld   a,(de)
          cp   ' '
          jr   nz,command
          ld   a,(hl)
          cp   'S'
          jr   nz,prompt
command:  cp   'A'
          jr   c,refuse
          cp   'Z'+1
          jr   nc,refuse
          ld   (hl),a
          ld   (ARGC),a
          inc  de
          scal N_RLIN
          jr   c,refuse
          scal N_ARGS
          scal N_SCALJ
          jr   prompt
refuse:   scal N_ERRM
          jr   prompt
