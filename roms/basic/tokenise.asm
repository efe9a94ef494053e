; From typed text to tokens.

; Reasons to keep text as it was typed.
IN_QUOTES equ  1
IN_DATA   equ  2
IN_REM    equ  4

; tokenise: turn the text at IY, in BUFFER, into a line at TOKENS with a null link after it.
; Out: HL = its length, without the null.  Changes: AF, BC, DE.
tokenise: push iy
          pop  de
          ld   hl,TOKENS
          ld   c,0             ; the reasons that hold
token_next: ld a,(de)
          cp   QUOTE
          jr   nz,token_colon
          ld   a,c
          xor  IN_QUOTES
          ld   c,a
token_colon: cp ':'
          ld   a,c
          jr   nz,token_take
          cp   IN_DATA
          jr   nz,token_take
          xor  a
          ld   c,a
token_take: or a
          ld   a,(de)
          call z,match_keyword
          inc  de
          ld   (hl),a
          inc  hl
          or   a
          jr   nz,token_next
          ld   (hl),a
          inc  hl
          ld   (hl),a
          ld   de,-(TOKENS+2)
          add  hl,de
          ret

; match_keyword: find what the text at DE stands for.
; In: A = its first character.  Out: A = a token, or that character as a capital; DE = the last
; character used; C = the reason to keep what follows, or 0.  Changes: F, B.
match_keyword: cp '?'
          ld   a,T_PRINT
          ret  z
          call capital
          cp   '*'
          ret  c
          cp   '0'
          jr   c,match_any
          cp   '<'
          ret  c               ; the commonest characters start no keyword
match_any: push hl
          ld   hl,keywords
          ld   b,T_FIRST
          ld   c,a
match_word: ld a,c
          cp   (hl)
          jr   nz,match_other
          push de
match_letter: call capital
          cp   (hl)
          jr   nz,match_failed
          inc  hl
          ld   a,(hl)
          cp   ' '
          jr   z,matched
match_gap: inc de
          ld   a,b
          cp   T_GOTO          ; which alone may have spaces in it
          jr   nz,match_letter
          ld   a,(de)
          cp   ' '
          jr   z,match_gap
          jr   match_letter
match_failed: pop de
match_other: call next_keyword
          inc  b
          ld   a,T_LAST
          cp   b
          jr   nc,match_word
          pop  hl
          ld   c,0

; capital: A = the character at DE, in upper case.
capital:  ld   a,(de)
          cp   'a'
          ret  c
          cp   'z'+1
          ret  nc
          sub  'a'-'A'
          ret

matched:  pop  hl
          pop  hl
          ld   c,0
          ld   a,b
          cp   T_DATA
          jr   nz,matched_rem
          ld   c,IN_DATA
matched_rem: cp T_REM
          ret  nz
          ld   c,IN_REM
          ret
