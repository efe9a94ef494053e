; hello: a first program. It prints a greeting, counts to five, and returns to NAS-SYS.

          include "nas-sys.asm"

start:    rst  PRS
          defb CS,"Hello from the NASCOM!",CR,0
          ld   a,'1'
count:    rst  ROUT
          inc  a
          cp   '6'
          jr   nz,count
          ld   a,CR
          rst  ROUT
          scal MRET
