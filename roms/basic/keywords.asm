; The keywords: how each token is spelt, and LIST.

; In the order of their tokens, each with a space after it. The first that fits is taken.
keywords: defb "END FOR NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM STOP "
          defb "OUT ON NULL WAIT DEF POKE DOKE SCREEN LINES CLS WIDTH MONITOR SET RESET PRINT CONT "
          defb "LIST CLEAR CLOAD CSAVE NEW TAB( TO FN SPC( THEN NOT STEP + - * / ^ AND OR > = < "
          defb "SGN INT ABS USR FRE INP POS SQR RND LOG EXP COS SIN TAN ATN PEEK DEEK POINT "
          defb "LEN STR$ VAL ASC CHR$ LEFT$ RIGHT$ MID$ "

; next_keyword: move HL to the start of the next keyword.
; Changes: AF.
next_keyword: ld a,' '
keyword_skip: cp (hl)
          inc  hl
          jr   nz,keyword_skip
          ret

; put_token: print A, spelt out if it is a token. If C is odd it is a graphics character instead.
; Changes: AF, B, HL.
put_token: bit 0,c
          jp   nz,put
          cp   T_LAST+1
          jp   nc,put
          cp   T_FIRST
          jp   c,put
          sub  T_FIRST
          ld   b,a
          ld   hl,keywords
          jr   z,spell
spell_find: call next_keyword
          djnz spell_find
spell:    ld   a,(hl)
          cp   ' '
          ret  z
          call put
          inc  hl
          jr   spell

; LIST [first line]
do_list:  call line_number
          call need_end
          pop  hl
          call find_line
          push ix
          pop  iy
          dec  iy
          ld   hl,(PAGE_SIZE)
          ld   (PAGE_LEFT),hl
list_line: call enter_line
          jr   z,listed
          push hl
          call check_break
          call nz,turn_page
          pop  hl
          jr   z,listed
          call crlf
          call print_unsigned
          ld   a,' '
          ld   c,0             ; odd between quotes
list_token: cp QUOTE
          jr   nz,list_put
          inc  c
list_put: call put_token
          inc  iy
          ld   a,(iy)
          or   a
          jr   nz,list_token
          jr   list_line
listed:   jp   ready
