; Multiply, divide, a CRC and a BCD sum, on a sequence of pseudo-random numbers.

          org  1000h
          ld   sp,8000h
next:     ld   de,(seed)       ; seed = seed * 25173 + 13849
          ld   bc,25173
          call multiply
          ld   de,13849
          add  hl,de
          ld   (seed),hl
          ld   de,1009
          call divide
          ld   a,l
          call checksum
          ld   a,c
          call tally
          jr   next

; multiply: HL = BC * DE, modulo 65536.
multiply: ld   hl,0
          ld   a,16
mul_bit:  add  hl,hl
          sla  c
          rl   b
          jr   nc,mul_next
          add  hl,de
mul_next: dec  a
          jr   nz,mul_bit
          ret

; divide: AC = HL / DE, and HL = the remainder.
divide:   ld   a,h
          ld   c,l
          ld   hl,0
          ld   b,16
div_bit:  sla  c
          rla
          adc  hl,hl
          sbc  hl,de
          inc  c
          jr   nc,div_next
          add  hl,de
          dec  c
div_next: djnz div_bit
          ret

; checksum: add A to a CRC-16 with the CCITT polynomial.
checksum: ld   hl,(crc)
          xor  h
          ld   h,a
          ld   b,8
crc_bit:  add  hl,hl
          jr   nc,crc_next
          ld   a,h
          xor  10h
          ld   h,a
          ld   a,l
          xor  21h
          ld   l,a
crc_next: djnz crc_bit
          ld   (crc),hl
          ret

; tally: add the low three bits of A to a BCD total.
tally:    and  7
          ld   hl,total
          ld   b,6
digits:   adc  a,(hl)
          daa
          ld   (hl),a
          inc  hl
          ld   a,0
          djnz digits
          ret

seed      equ  2000h
crc       equ  seed+2
total     equ  crc+2
