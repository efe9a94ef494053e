; What the restarts have no room for.

; reset: the rest of START. The program's registers are kept, but for SP.
reset:    call unplant
          ld   hl,PORT0
          ld   b,CONFLG+1-PORT0
          xor  a
          out  (LATCH),a
reset_clear: ld (hl),a
          inc  hl
          djnz reset_clear
          ld   hl,defaults
          ld   de,RSP
          ld   bc,DEFAULTS_SIZE
          ldir
          rst  PRS
          defb CS,"NASBUG 4c",0
          jp   STRT0

; inline_call: the body of RCAL, if carry is set, and of UCAL. AF and HL are on the stack, over the
; return address, which is made to step over the byte there.
inline_call: push de
          push af
          ld   hl,8
          add  hl,sp
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          ld   a,(de)
          inc  de
          ld   (hl),d
          dec  hl
          ld   (hl),e
          ld   l,a
          pop  af
          jr   c,relative
          ld   e,l
          ld   d,0
          ld   hl,USER_JUMPS
          add  hl,de
          add  hl,de
          jr   inline_go
relative: ld   a,l
          add  a,a
          sbc  a,a
          ld   h,a
inline_go: add hl,de
          pop  de
          pop  af
          ex   (sp),hl
          ret
