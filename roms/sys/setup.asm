; The workspace as a reset leaves it.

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
          defb 0C3h            ; a JP, which get_line aims
defaults_end: defw 640,80,256  ; KLONG, KSHORT, KBLINK
speeds_end:
          else
          jp   TRAP
defaults_end:
          endif
