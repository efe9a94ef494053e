; The commands that change memory, and the arithmetic.

TYPED_VALUES equ TYPED_ROW+8   ; past M's "1000 41>"

; MODIFY, the M command: show the byte at HL, and store the values that are typed after it.
; A full stop ends it, a colon steps back, and a slash goes to the address that follows.
MODIFY:   call TBCD3
          ld   a,(hl)
          call B2HEX
          call INLINE
          ld   de,TYPED_VALUES
          ld   b,h
          ld   c,l
          call number
          jr   z,modify_step
modify_store: ld a,l
          ld   (bc),a
          call number
modify_step: inc bc
          jr   nz,modify_store
          ld   h,b
          ld   l,c
          ld   a,(de)
          cp   '.'
          ret  z
          inc  de
          cp   '/'
          jr   z,modify_move
          cp   ':'
          jr   nz,MODIFY
          dec  hl
          dec  hl
          jr   MODIFY
modify_move: call number
          jr   MODIFY

; ICOPY, the I command: copy BC bytes from HL to DE, from whichever end keeps them whole.
; COPY, the C command, always starts at the bottom, and so can fill memory.
ICOPY:    or   a
          sbc  hl,de
          add  hl,de
          jr   nc,COPY
          dec  bc
          add  hl,bc
          ex   de,hl
          add  hl,bc
          ex   de,hl
          inc  bc
          lddr
          ret
COPY:     ldir
nothing:  ret

; ARITH, the A command: print HL + DE, DE - HL, and the displacement of a JR at HL to DE.
ARITH:    push hl
          add  hl,de
          call TBCD3
          pop  hl
          ex   de,hl
          or   a
          sbc  hl,de
          call TBCD3
          dec  hl
          dec  hl
          ld   a,l
          add  a,a
          ld   a,h
          adc  a,0             ; 0 if H is only L's sign
          ld   a,l
          jr   z,byte_line
          rst  PRS
          defb "??",NL,0
          ret

; byte_line: print A in hex, and end the line.
byte_line: call B2HEX
          jp   CRLF
