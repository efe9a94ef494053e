; Between floating point and decimal text.

; read_sign: step over a sign, whether or not it has been made a token.
; Out: carry set if it was a minus.  Changes: A.
read_sign: call peek
          inc  iy
          cp   T_PLUS
          ret  z
          cp   '+'
          ret  z
          cp   T_MINUS
          scf
          ret  z
          cp   '-'
          scf
          ret  z
          dec  iy
          or   a
          ret

; read_number: make the value the number at IY, with any sign, and move past it. No digits at all
; make 0.  Changes: all but IY.
read_number: call read_sign
          jr   nc,read_unsigned
          call read_unsigned
          jp   negate

; read_unsigned: the same with no sign. The digits are gathered as a whole number, which is then
; scaled by one ten at a time. Every step is rounded. That is not the nearest number, but it has the
; bits that programs were tested with, and some magnify the last of them.
read_unsigned: call zero
          xor  a
          ld   (TYPE),a
          ld   ix,0            ; the power of ten
          ld   c,a             ; BC = what a digit adds to that: -1 once past the point
number_point: ld b,c
number_char: call peek_digit
          jr   nc,number_other
          inc  iy
          add  ix,bc
          push bc
          call take_digit
          pop  bc
          jr   number_char
number_other: cp '.'-'0'
          jr   nz,number_end
          inc  b
          jr   z,number_end
          inc  iy
          dec  c
          jr   number_point
number_end: cp 'E'-'0'
          jr   nz,number_scale
          inc  iy
          call read_sign
          push af
          call read_power
          pop  af
          call c,negate_word
          ex   de,hl
          add  ix,de
number_scale: call round
          push ix
          pop  de
          ld   a,d
          or   e
          ret  z
          bit  7,d
          jr   nz,number_down
          dec  ix
          call times_ten
          pace 300
          jr   number_scale
number_down: inc ix
          apply over,ten
          pace 1000
          jr   number_scale

; read_power: read the digits after an E. Any power from 256 on is as good as another.
; Out: HL = it.  Changes: AF, DE.
read_power: ld hl,0
power_digit: call peek_digit
          ret  nc
          inc  iy
          inc  h
          dec  h
          call z,append_digit
          jr   power_digit

; take_digit: make the value ten times itself, and the digit A more.
; Changes: all but IX and IY.
take_digit: ld hl,EXPONENT
          inc  (hl)
          dec  (hl)
          jp   z,from_byte
          push af
          pace 300
          call times_ten
          call round
          apply keep,PART_A
          pop  af
          call from_byte
          apply plus,PART_A
          jp   round

; times_ten: multiply the value by 10, as 8 times itself and a quarter.
; Changes: all but IX and IY.
times_ten: apply unpack,WIDE
          ld   a,c
          or   a
          ret  z
          call halve
          or   a
          call halve
          ld   b,0
          inc  bc
          inc  bc
          inc  bc
          jp   sum

FIGURES   equ  6
LEAST_FIXED equ -2             ; .01 is the smallest number with no E

; spell_number: write out the value to six figures, after a space or a minus sign.
; Out: HL = the text, C = its length.  Changes: all but IX and IY.
spell_number: push ix
          ld   ix,DIGITS_END
          call sign_of
          push af
          call m,negate
          pop  af
          push af
          call z,write_digit
          call nz,write_figures
          pop  af
          ld   a,' '
          jp   p,spell_sign
          ld   a,'-'
spell_sign: call write_char
          ex   (sp),ix
          pop  hl
          ld   a,low DIGITS_END
          sub  l
          ld   c,a
          ret

; write_figures: write out the value, which is above 0, backwards from IX.
write_figures: call six_figures
          ld   a,c
          sub  LEAST_FIXED
          cp   FIGURES-LEAST_FIXED
          jr   c,write_fixed
          call write_power
          ld   c,0
write_fixed: ld a,FIGURES-1
          sub  c
          ld   c,a             ; the places after the point
          jr   z,write_whole
drop_zero: call last_digit
          or   a
          jr   nz,write_place
          dec  c
          jr   nz,drop_zero
          jr   write_whole
next_place: call last_digit
write_place: call write_digit
          dec  c
          jr   nz,next_place
          ld   a,'.'
          call write_char
write_whole: ld a,e
          or   h
          or   l
          ret  z
          call last_digit
          call write_digit
          jr   write_whole

; write_power: write E, a sign and two digits for the power of ten in C.
; Changes: AF, B.
write_power: ld a,c
          or   a
          ld   b,'+'
          jp   p,power_split
          ld   b,'-'
          neg
power_split: push bc
          ld   b,-1
power_tens: inc b
          sub  10
          jr   nc,power_tens
          add  a,10
          call write_digit
          ld   a,b
          call write_digit
          pop  af
          call write_char
          ld   a,'E'
          jr   write_char

; write_digit, write_char: put the digit or the character A in front of the text at IX.
; Changes: A, for a digit.
write_digit: set 4,a           ; which adds '0' and leaves the flags
          set  5,a
write_char: dec ix
          ld   (ix),a
          ret

; six_figures: round the value, which is above 0, to six figures.
; Out: EHL = them, as a whole number; C = the power of ten that the first stands for.
; Changes: all but IX and IY.
six_figures: ld c,FIGURES-1
figures_down: push bc
          apply compare,too_many
          dec  a
          jr   z,figures_test
          apply over,ten
          pop  bc
          inc  c
          jr   figures_down
figures_up: call times_ten
          pop  bc
          dec  c
          push bc
figures_test: apply compare,too_few
          dec  a
          jr   z,figures_up
          apply plus,half
          call floor
          ld   a,l
          exx
          ld   e,a
          pop  bc
          ret

too_many: wide 94h,7423h,0F800h ; 999999.5
too_few:  wide 91h,434Fh,0F998h ; just under a tenth of that

; last_digit: divide EHL by 10.
; Out: A = the remainder.  Changes: F, B.
last_digit: xor a
          ld   b,24
last_bit: add  hl,hl
          rl   e
          rla
          cp   10
          jr   c,last_next
          sub  10
          inc  l
last_next: djnz last_bit
          ret
