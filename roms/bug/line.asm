; Lines and numbers, in and out.

; check_line: for L, check the sum of the line being typed.
; Out: Z if it is right, BC = its address, DE = its first byte.  Changes: AF, HL.
check_line: ld de,LAST_ROW
          call number
          push hl
          push de
          ld   a,h
          ld   b,LINE_BYTES+1
line_sum: add  a,l
          ld   c,a
          call number
          jr   z,line_short
          ld   a,c
          djnz line_sum
          sub  l
          ld   b,a
line_short: ld a,b
          pop  de
          pop  bc
          or   a
          ret

; INLINE: prompt, and let the user type a line. From READ_LINE, give no prompt. A prompt can be
; neither typed nor rubbed out.
; Out: the line is at TYPED_ROW; A = NL.
          at   01DBh
INLINE:   rst  PRS
          defb PROMPT,0
READ_LINE: call CHIN
          cp   PROMPT
          jr   z,READ_LINE
          cp   BS
          jr   z,rub_out
          cp   NL
          jr   z,CRLF
line_echo: rst ROUT            ; which may change A: ZEAP's does
          jr   READ_LINE

          at   01F6h
MORE_LINE: jr  READ_LINE

rub_out:  push hl
          ld   hl,(CURSOR)
          dec  hl
          ld   a,(hl)
          pop  hl
          cp   PROMPT
          jr   z,READ_LINE
          ld   a,BS
          jr   line_echo

; fresh_line: start a new line, unless at the start of one.
; Changes: AF, DE, HL.
fresh_line: ld hl,(CURSOR)
          ld   de,-LAST_ROW
          add  hl,de
          ld   a,h
          or   l
          ret  z
          jr   CRLF

; two_words: the body of TX1.
two_words: call TBCD3
          ex   de,hl
          call TBCD3
          ex   de,hl
          ret

; byte_space: print A in hex, and a space.
byte_space: call B2HEX
          jr   SPACE

; TBCD2: print A in hex, and add it to C.
; Changes: AF.
          at   022Bh
TBCD2:    push af
          add  a,c
          ld   c,a
          pop  af
          jr   B2HEX

; TBCD3: print HL in hex and a space, and add H and L to C.
; Changes: AF.
          at   0232h
TBCD3:    ld   a,h
          call TBCD2
          ld   a,l
          call TBCD2
          jr   SPACE

; SPACE and CRLF: print a space, or start a new line.
; Changes: AF.
          at   023Ch
SPACE:    ld   a,' '
          jr   print
          at   0240h
CRLF:     ld   a,NL
          jr   print

; B2HEX: print A in hex. B1HEX prints only its low digit.
; Changes: AF.
          at   0244h
B2HEX:    push af
          rrca
          rrca
          rrca
          rrca
          call B1HEX
          pop  af
B1HEX:    or   0F0h            ; DAA then carries for A to F, which are 7 further on in ASCII
          daa
          add  a,0A0h
          adc  a,40h
print:    jp   CRTJ

; NEXNUM: read a hex number at DE, after any spaces. Only its last four digits count.
; Out: NUMN = how many digits, NUMV = the value, HL = NUMN, DE = what follows.  Changes: AF.
          at   025Ah
NEXNUM:   ld   hl,0
          ld   (NUMV),hl
          ld   hl,NUMN
          ld   (hl),0
          dec  de
skip_space: inc de
          ld   a,(de)
          cp   ' '
          jr   z,skip_space
next_digit: ld a,(de)
          sub  '0'
          cp   10
          jr   c,take_digit
          sub  'A'-'0'
          cp   6
          ret  nc
          add  a,10
take_digit: inc de
          inc  (hl)
          jp   shift_digit
