; The mathematical functions. Each brings its argument into a short range and sums a polynomial,
; all in wide numbers. The polynomials agree with their functions at the Chebyshev points of the
; range. These routines change all but IX and IY.

nought:   wide 00h,0000h,0000h
half:     wide 80h,0000h,0000h
one:      wide 81h,0000h,0000h
minus_one: wide 81h,8000h,0000h
two:      wide 82h,0000h,0000h
ten:      wide 84h,2000h,0000h
ln_2:     wide 80h,3172h,17F8h
half_pi:  wide 81h,490Fh,0DAA2h
pi_head:  wide 82h,490Fh,0000h   ; 16 bits of pi, so that its multiples are exact
pi_tail:  wide 72h,5AA2h,2169h   ; and the rest
per_pi:   wide 7Fh,22F9h,836Eh
per_ln_2: wide 81h,38AAh,3B29h

; odd_series: make the value x times the polynomial at HL in x squared, where x is the value.
odd_series: push hl
          apply keep,PART_B
          call times
          pop  hl
          call series
          ld   hl,PART_B
          jp   times

; series: make the value a polynomial in the value.
; In: HL = its degree, and then its coefficients from the highest.
series:   push hl
          apply keep,SERIES_X
          pop  hl
          ld   a,(hl)
          inc  hl
          call recall
series_term: push af
          push hl
          apply times,SERIES_X
          pop  hl
          push hl
          call plus
          pop  hl
          ld   de,5
          add  hl,de
          pop  af
          dec  a
          jr   nz,series_term
          ret

fn_log:   call log_2
          ld   hl,ln_2
          jp   times

ROOT_HALF equ  35h             ; the top byte of the mantissa of 0.707

; log_2: make the value its logarithm to base 2. The exponent gives the whole part, and leaves m,
; from 0.707 to 1.414. The series is in (m-1)/(m+1).
log_2:    call sign_of
          dec  a
          jp   nz,fc_error
          ld   hl,VALUE+2
          ld   a,(hl)
          cp   ROOT_HALF
          ld   a,0
          adc  a,128
          ld   b,a
          inc  hl
          ld   a,(hl)
          ld   (hl),b
          sub  b
          push af
          apply plus,minus_one
          apply keep,PART_A
          apply plus,two
          apply divide,PART_A
          apply odd_series,log_terms
          apply keep,PART_A
          pop  af
          call from_signed
          ld   hl,PART_A
          jp   plus

log_terms: defb 3
          wide 7Fh,5D18h,0BAEBh  ; 0.4318293011
          wide 80h,13A3h,563Eh   ; 0.5767110731
          wide 80h,7638h,737Ah   ; 0.9617988752
          wide 82h,38AAh,3B27h   ; 2.88539008

fn_sqr:   call need_number
          apply keep,LEFT
          apply recall,half

; power: raise the number in LEFT to the power of the value.
power:    call sign_of
          ld   hl,one
          jp   z,recall
          push af
          apply keep,FACTOR
          apply recall,LEFT
          call sign_of
          pop  bc
          jp   m,power_negative
          jr   nz,power_positive
          dec  b
          ret  z
          jp   dz_error

power_negative: apply recall,FACTOR
          call whole_part
          apply compare,FACTOR
          or   a
          jp   nz,fc_error
          call is_odd
          push af
          apply recall,LEFT
          call negate
          call power_positive
negate_if: pop af
          ret  z
          jp   negate

; is_odd: find whether the value, a whole number, is odd.
; Out: NZ if it is.
is_odd:   call floor
          sbc  a,a             ; what is too large to floor is even
          cpl
          exx
          and  l
          and  1
          ret

power_positive: call log_2
          ld   hl,FACTOR
          jr   exp_times

fn_exp:   ld   hl,per_ln_2

; exp_times: raise 2 to the power of the value times the wide number at HL. The whole part of that
; goes into the exponent, and the series is in the rest. As in ROM BASIC, 2^126 is too large.
exp_times: call times
          ld   a,(EXPONENT)
          cp   128+8
          jr   c,exp_split
          call sign_of
          jp   m,zero
exp_overflow: jp ov_error
exp_split: apply keep,PART_A
          call to_integer
          ld   a,e
          cp   126
          jr   z,exp_overflow
          cp   127
          jr   z,exp_overflow
          push af
          call from_signed
          apply minus,PART_A
          apply series,exp_terms
          pop  af
          ld   hl,EXPONENT
          add  a,(hl)
          ld   (hl),a
          ret

exp_terms: defb 7
          wide 71h,358Dh,58ABh   ; 2.164270093e-05
          wide 74h,15F9h,2153h   ; 0.0001430255554
          wide 77h,3005h,838Ch   ; 0.001342937763
          wide 7Ah,1D82h,370Bh   ; 0.009613565208
          wide 7Ch,6359h,8199h   ; 0.05550528168
          wide 7Eh,75FDh,0E616h  ; 0.2402263595
          wide 80h,3172h,1816h   ; 0.6931471876
          wide 81h,0000h,0000h   ; 0.9999999999

fn_tan:   call fn_cos
          apply keep,FACTOR
          apply recall,ANGLE
          call fn_sin
          ld   hl,FACTOR
          jp   over

fn_cos:   ld   hl,half
          jr   wave
fn_sin:   ld   hl,nought

; wave: make the value the sine of itself plus p times pi, where p is the wide number at HL.
; The nearest multiple of pi is taken off in two parts, which keeps what is left accurate.
wave:     push hl
          call need_number
          apply keep,ANGLE
          pop  hl
          ld   a,(EXPONENT)
          cp   128+25
          jp   nc,zero         ; neighbouring numbers are now radians apart
          push hl
          push hl
          apply times,per_pi
          apply plus,half
          pop  hl
          call plus
          call whole_part
          call is_odd
          pop  hl
          push af
          call minus
          apply keep,PART_A
          apply times,pi_head
          apply plus,ANGLE
          apply keep,PART_B
          apply recall,PART_A
          apply times,pi_tail
          apply plus,PART_B
          apply odd_series,sin_terms
          jp   negate_if

sin_terms: defb 4
          wide 6Eh,2ED0h,0C0A2h  ; 2.604953041e-06
          wide 74h,0CFB6h,3F30h  ; -0.0001980895058
          wide 7Ah,0887h,578Ah   ; 0.008333049286
          wide 7Eh,0AAAAh,0A4CBh ; -0.1666665791
          wide 80h,7FFFh,0FFEDh  ; 0.9999999957

; ATN's series serves from 0 to 1. Beyond that, ATN(x) is half pi less ATN(1/x).
fn_atn:   call sign_of
          and  80h
          push af
          call fn_abs
          call atn_positive
          jp   negate_if
atn_positive: ld a,(EXPONENT)
          cp   128+1
          jr   c,atn_small
          apply divide,one
          call atn_small
          ld   hl,half_pi
          jp   minus
atn_small: ld  hl,atn_terms
          jp   odd_series

atn_terms: defb 9
          wide 77h,0DEF9h,0CB9Dh ; -0.001701170068
          wide 7Ah,2BD4h,63A9h   ; 0.01048764927
          wide 7Bh,0F8A4h,7959h  ; -0.03035186482
          wide 7Ch,69D6h,0BCFDh  ; 0.05708955597
          wide 7Dh,0AB00h,9B26h  ; -0.08349724971
          wide 7Dh,5FE4h,0F462h  ; 0.109323415
          wide 7Eh,9205h,0C6CDh  ; -0.1426001608
          wide 7Eh,4CC7h,0C125h  ; 0.1999807528
          wide 7Fh,0AAAAh,9787h  ; -0.3333327629
          wide 80h,7FFFh,0FFF4h  ; 0.9999999972
