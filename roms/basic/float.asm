; Floating point.
;
; A number is 24 bits of mantissa, low byte first, and an exponent. The mantissa is from a half up
; to 1, so its top bit is always set, and the sign is kept there instead. The exponent has 128
; added, and is 0 for zero. A wide number has a byte more of mantissa in front.
;
; The arithmetic is all on wide numbers, and truncates. The evaluator rounds after each operator
; and each function, so that a function has eight bits to spare for its own errors.
;
; While they are worked on, mantissas are in HL:HL' and DE:DE', with the low words in the other
; register set. Unless it says otherwise, a routine here changes all but IX and IY.

; fetch: make the value the number at HL.
; Changes: AF, BC, DE, HL.
fetch:    ld   de,WIDE
          xor  a
          ld   (de),a
          inc  de
          jr   copy_number

; store: copy the value, which has been rounded, to HL.
; Changes: F, BC, DE, HL.
store:    ex   de,hl
          ld   hl,VALUE
copy_number: ld bc,4
          ldir
          ret

; keep: copy the value to the wide number at HL.
; Changes: F, BC, DE.
keep:     push hl
          ex   de,hl
          ld   hl,WIDE
          call copy_wide
          pop  hl
          ret

; zero: make the value 0. recall makes it the wide number at HL.
; Out: HL is past that.  Changes: F, BC, DE.
zero:     ld   hl,nought
recall:   ld   de,WIDE
copy_wide: ldi
          jr   copy_number

; round: round the value to 24 bits, a half going away from zero. A string is left as it is.
; Changes: AF, HL.
round:    ld   hl,WIDE
          ld   a,(hl)
          ld   (hl),0
          rla
          ret  nc
          inc  hl
          inc  (hl)
          ret  nz
          inc  hl
          inc  (hl)
          ret  nz
          inc  hl
          inc  (hl)
          ld   a,(hl)
          add  a,a
          ret  nz
          ccf                  ; the carry ran into the sign: put that back
          rra
          ld   (hl),a
          inc  hl
          inc  (hl)
          ret  nz
          jp   ov_error

; sign_of: look at the value, which must be a number.
; Out: A = -1, 0 or 1, and the Z and sign flags to match.
sign_of:  call need_number
          ld   a,(EXPONENT)
          or   a
          ret  z
          ld   a,(VALUE+2)
sign_bit: rla
          sbc  a,a
          or   1
          ret

fn_abs:   call sign_of
          ret  p

; negate: change the sign of the value.
; Changes: AF.
negate:   call sign_of
          ret  z
          ld   a,(VALUE+2)
          xor  80h
          ld   (VALUE+2),a
          ret

; unpack: take apart the wide number at HL, and the value, which must be a number.
; Out: DE:DE', C and SIGN = the mantissa, exponent and sign of the former; HL:HL' and B = those of
; the value; bit 7 of A, and the sign flag, set if their signs differ.
unpack:   ld   a,(TYPE)
          or   a
          jp   nz,tm_error
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          inc  hl
          push de
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          inc  hl
          ld   c,(hl)
          exx
          pop  de
          ld   hl,(WIDE)
          exx
          ld   hl,(WIDE+2)
          ld   a,(EXPONENT)
          ld   b,a
          ld   a,d
          ld   (SIGN),a
          xor  h
          set  7,d
          set  7,h
          ret

; compare: compare the wide number at HL with the value.
; Out: A = -1, 0 or 1 as the former is less, the same or greater.
compare:  call unpack
          ex   af,af'
          ld   a,b
          or   c
          ret  z
          ex   af,af'
          ld   a,(SIGN)
          jp   m,sign_bit
          ld   a,b
          sub  c
          jr   nz,compared
          sbc  hl,de
          jr   nz,compared
          exx
          sbc  hl,de
          ret  z
compared: ld   a,(SIGN)
          jr   c,sign_bit
          cpl
          jr   sign_bit

; minus: make the value the wide number at HL less the value. plus makes it their sum.
minus:    call negate
plus:     ld   a,(EXPONENT)
          or   a
          jp   z,recall
          call unpack
          inc  c
          dec  c
          ret  z
          and  80h
          push af
          ld   a,c
          sub  b
          jr   nc,plus_align
          pop  af              ; the value is the larger, so it gives the sign
          push af
          call flip_sign
          call swap
          ld   a,b
          sub  c
          ld   c,b
plus_align: call shift_right
          ld   b,0
          pop  af
          jr   nz,difference
sum:      call add_mantissas
          jr   nc,pack
          call halve
          inc  bc
          jr   pack
wrong_way: call add_mantissas
          ld   a,80h
          call flip_sign
difference: call swap
          or   a
          exx
          sbc  hl,de
          exx
          sbc  hl,de
          jr   c,wrong_way

; normalise: make the value from SIGN, any mantissa in HL:HL', and an exponent of 16 bits in BC.
; pack does so for a mantissa whose top bit is set.
normalise: call is_zero
          jr   z,underflow
normal_byte: ld a,h
          or   a
          jr   nz,normal_test
          ld   h,l
          exx
          ld   a,h
          ld   h,l
          ld   l,0
          exx
          ld   l,a
          ld   a,c
          sub  8
          ld   c,a
          jr   nc,normal_byte
          dec  b
          jr   normal_byte
normal_bit: dec bc
          exx
          add  hl,hl
          exx
          adc  hl,hl
normal_test: jp p,normal_bit
pack:     inc  b
          dec  b
          jp   m,zero
          jp   nz,ov_error
          ld   a,c
          or   a
underflow: jp  z,zero
          ld   (EXPONENT),a
          ld   a,(SIGN)
          or   7Fh
          and  h
          ld   h,a
          ld   (WIDE+2),hl
          exx
          ld   (WIDE),hl
          ret

; flip_sign: change SIGN if bit 7 of A is set.
; Changes: AF.
flip_sign: push hl
          ld   hl,SIGN
          xor  (hl)
          ld   (hl),a
          pop  hl
          ret

; swap: exchange the two mantissas.
swap:     ex   de,hl
          exx
          ex   de,hl
          exx
          ret

; add_mantissas: add DE:DE' to HL:HL'.
; Out: the carry.
add_mantissas: exx
          add  hl,de
          exx
          adc  hl,de
          ret

; is_zero: Out: Z if HL:HL' is 0.  Changes: A.
is_zero:  ld   a,h
          or   l
          exx
          or   h
          or   l
          exx
          ret

; shift_right: shift HL:HL' right by A bits.
; Out: carry clear.  Changes: A.
shift_right: cp 32
          jr   c,shift_test
          ld   a,32
shift_bytes: push af
          call shift_byte
          pop  af
          sub  8
shift_test: cp 8
          jr   nc,shift_bytes
          or   a
          ret  z
shift_bit: srl h
          rr   l
          exx
          rr   h
          rr   l
          exx
          dec  a
          jr   nz,shift_bit
          or   a
          ret

; halve: shift the carry and HL:HL' right by a bit.
halve:    rr   h
          rr   l
          exx
          rr   h
          rr   l
          exx
          ret

; times: multiply the value by the wide number at HL.
times:    call unpack
          ld   (SIGN),a
          inc  b
          dec  b
          ret  z
          inc  c
          dec  c
          jr   z,underflow
          push hl
          ld   l,b
          ld   h,0
          ld   b,h
          add  hl,bc
          ld   bc,-128
          add  hl,bc
          ex   (sp),hl         ; the exponent
          call next_factor
          call next_factor
          pop  bc
          call times_word
          pop  bc
          call times_word
          pop  bc
          jp   normalise

; next_factor: in one register set, put DE on the caller's stack as the multiplier, make HL the
; multiplicand in DE, and clear HL for the product. Then change sets.
next_factor: ex de,hl
          ex   (sp),hl
          push hl
          ld   hl,0
          exx
          ret

; times_word: add DE:DE' times BC to HL:HL', and shift that right by 16 bits.
; Changes: AF, BC.
times_word: ld a,c
          ld   c,b
          call times_byte
          ld   a,c
times_byte: or a
          jr   z,shift_byte
          ld   b,8
times_bit: rra
          jr   nc,times_shift
          exx
          add  hl,de
          exx
          adc  hl,de
times_shift: rr h
          rr   l
          exx
          rr   h
          rr   l
          exx
          djnz times_bit
          ret

; shift_byte: shift HL:HL' right by 8 bits.
; Changes: A.
shift_byte: ld a,l
          ld   l,h
          ld   h,0
          exx
          ld   l,h
          ld   h,a
          exx
          ret

; over: divide the value by the wide number at HL.
over:     push hl
          apply keep,DIVIDEND
          ex   (sp),hl
          call recall
          pop  hl

; divide: make the value the wide number at HL divided by the value.
divide:   call unpack
          ld   (SIGN),a
          inc  b
          dec  b
          jp   z,dz_error
          inc  c
          dec  c
          jp   z,zero
          push hl
          ld   l,c
          ld   c,b
          xor  a
          ld   h,a
          ld   b,a
          sbc  hl,bc
          ld   c,129
          add  hl,bc
          ex   (sp),hl         ; the exponent
          call swap
          ld   a,32
          or   a
divide_bit: jr c,divide_fits   ; the remainder has a 33rd bit
          exx
          sbc  hl,de
          exx
          sbc  hl,de
          call c,add_mantissas
          jr   divide_note
divide_fits: or a
          exx
          sbc  hl,de
          exx
          sbc  hl,de
          or   a
divide_note: ccf               ; into the quotient, in BC:BC'
          exx
          rl   c
          rl   b
          exx
          rl   c
          rl   b
          exx
          add  hl,hl
          exx
          adc  hl,hl
          dec  a
          jr   nz,divide_bit
          ld   h,b
          ld   l,c
          exx
          ld   h,b
          ld   l,c
          exx
          pop  bc
          jp   normalise
