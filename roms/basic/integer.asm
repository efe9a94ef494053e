; Between floating point and whole numbers. These routines change all but IX and IY.

WHOLE_16  equ  128+16          ; the exponents at which a mantissa's first 16 or 32 bits are a
WHOLE_32  equ  128+32          ; whole number

; floor: round the value down.
; Out: HL:HL' and SIGN = the size and sign of that; or carry set if it would take over 32 bits.
floor:    apply unpack,WIDE
          ld   a,b
          or   a
          jr   nz,floor_shift
          ld   (SIGN),a
floor_shift: ld a,WHOLE_32
          sub  b
          ret  c
          ld   b,a
          ld   a,(SIGN)
          rla
          ld   a,b
          jp   nc,shift_right
          ld   de,-1           ; a size rounds up if 1 is taken before the shift, and added after
          call add_small
          ld   a,b
          call shift_right
          ld   de,1

; add_small: add DE to HL:HL', where DE is from -256 to 255.
; Out: carry clear.  Changes: F, DE, DE'.
add_small: push de
          ld   e,d
          exx
          pop  de
          exx
          call add_mantissas
          or   a
          ret

fn_int:   pace 150

; whole_part: make the value its floor.
whole_part: call floor
          ret  c
          ld   bc,WHOLE_32
          jp   normalise

; to_integer: round the value down to a number from -32768 to 32767.
; Out: DE = it.
to_integer: call floor
          jr   c,too_large
          ld   a,h
          or   l
          jr   nz,too_large
          exx
          ld   a,(SIGN)
          or   a
          call m,negate_word
          ex   de,hl
          xor  d
          ret  p
too_large: jp  fc_error

; negate_word: HL = -HL.
; Changes: F, DE.
negate_word: ex de,hl
          ld   hl,0
          or   a
          sbc  hl,de
          ret

fn_sgn:   call sign_of

; from_signed, from_byte: make the value A, with or without a sign.
; from_integer: make it HL, with a sign. from_magnitude: make it HL, with the sign in bit 7 of A.
from_signed: ld l,a
          rla
          sbc  a,a
          ld   h,a
          jr   from_integer
from_byte: ld  l,a
          ld   h,0
from_integer: ld a,h
          or   a
          call m,negate_word
from_magnitude: ld (SIGN),a
          exx
          ld   hl,0
          exx
          ld   bc,WHOLE_16
          xor  a
          ld   (TYPE),a
          jp   normalise
