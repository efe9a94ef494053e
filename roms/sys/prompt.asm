; The command loop.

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
; SYS-EX finds get_line by searching the ROM for the LD BC,ARGX that follows the call.
prompt:   xor  a
          ld   (CONFLG),a
          call get_line
          ld   bc,ARGX
          ld   a,(de)
          cp   ' '
          jr   nz,command
          ld   a,(bc)
          cp   'S'
          jr   nz,prompt
command:  cp   'A'
          jr   c,refuse
          cp   'Z'+1
          jr   nc,refuse
          ld   (bc),a
          ld   (ARGC),a
          inc  de
          scal N_RLIN
          jr   c,refuse
          scal N_ARGS
          scal N_SCALJ
          jr   prompt
refuse:   scal N_ERRM
          jr   prompt
