; Output of numbers and short texts. All of these change AF.

; TX1: output HL and DE, each followed by a space, and add their four bytes to C.
TX1:      call word_swap
word_swap: scal N_TBCD3
          ex   de,hl
          ret

; TBCD3: output HL and a space, and add its two bytes to C.
TBCD3:    ld   a,h
          scal N_TBCD2
          ld   a,l
          scal N_TBCD2
          if SYS3
          jr   SPACE

; SP2: output two spaces.
SP2:      call SPACE
          endif

; SPACE: output a space.
SPACE:    ld   a,' '
          rst  ROUT
          ret

; TBCD2: output A in hex, and add it to C.
TBCD2:    push af
          add  a,c
          ld   c,a
          pop  af

; B2HEX: output A in hex.
B2HEX:    push af
          rrca
          rrca
          rrca
          rrca
          call B1HEX
          pop  af

; B1HEX: output the low digit of A.
B1HEX:    and  0Fh
          cp   10
          sbc  a,69h           ; with DAA, this turns 0-9 into 30h-39h and 10-15 into 41h-46h
          daa
          rst  ROUT
          ret

; ARITH, the A command: output HL + DE, DE - HL, and the displacement of a JR from HL to DE.
ARITH:    push hl
          add  hl,de
          scal N_TBCD3
          pop  hl
          ex   de,hl
          and  a
          sbc  hl,de
          scal N_TBCD3
          dec  hl
          dec  hl
          ld   a,l             ; it is in reach if H is only the sign of L
          rla
          sbc  a,a
          cp   h
          ld   a,l
          jr   z,hex_line
          rst  PRS
          defb "??",CR,0
          ret

; QUERY, the Q command: output what port HL reads.
QUERY:    ld   b,h
          ld   c,l
          in   a,(c)
hex_line: scal N_B2HEX

; CRLF: output a new line.
CRLF:     ld   a,CR
          rst  ROUT
          ret

; ERRM: output "Error" and a new line.
ERRM:     rst  PRS
          defb "Error",0
          jr   CRLF

; OUTPUT, the O command: write E to port HL.
OUTPUT:   ld   b,h
          ld   c,l
          out  (c),e
          ret
