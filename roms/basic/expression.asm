; Expressions, by precedence climbing. The result is "the value": TYPE says what VALUE holds.
; These routines change every register, and move IY past what they have read.

; How tightly the operators bind.
BIND_OR   equ  1
BIND_AND  equ  2
BIND_NOT  equ  3
BIND_RELATION equ 4
BIND_SUM  equ  5
BIND_PRODUCT equ 6
BIND_MINUS equ 7
BIND_POWER equ 8

operator  macro binding,routine
          defb binding
          defw routine
          endm

; In the order of their tokens. A routine gets the left operand at HL and the right as the value,
; both of one type.
operators: operator BIND_SUM,op_plus
          operator BIND_SUM,minus
          operator BIND_PRODUCT,times
          operator BIND_PRODUCT,op_divide
          operator BIND_POWER,power
          operator BIND_AND,op_and
          operator BIND_OR,op_or
          operator BIND_RELATION,op_relation
          operator BIND_RELATION,op_relation
          operator BIND_RELATION,op_relation

; expression: work out a whole expression.
expression: ld b,0

; tighter: work out an operand, and the operators after it that bind more tightly than B.
tighter:  push bc
          call operand
next_operator: pop bc
          call peek
          sub  T_PLUS
          cp   T_SGN-T_PLUS
          ret  nc
          ld   e,a
          add  a,a
          add  a,e
          ld   hl,operators
          call add_a
          ld   a,b
          cp   (hl)
          ret  nc
          push bc
          push hl
          ld   b,(hl)
          call take_operator
          call push_value
          ld   a,(TYPE)
          push af
          push bc
          call tighter
          pop  bc
          pop  af
          call need_type
          pop  hl
          ld   (LEFT+1),hl
          pop  hl
          ld   (LEFT+3),hl
          xor  a
          ld   (LEFT),a
          pop  hl
          inc  hl
          call operate
          call round
          jr   next_operator

; operate: jump to the routine whose address is at HL, with HL = LEFT.
operate:  call word_at
          push hl
          ld   hl,LEFT
          pace 200
          ret

; take_operator: step over an operator. A relation is any of >, = and <, each at most once.
; In: B = its binding.  Out: C = bits 0, 1 and 2 for those three.  Changes: AF.
take_operator: ld c,0
          ld   a,b
          cp   BIND_RELATION
          jp   nz,advance
relation_sign: call peek
          sub  T_GREATER
          cp   3
          ret  nc
          add  a,a             ; 0, 2 or 4
          jr   nz,relation_bit
          inc  a
relation_bit: xor c
          cp   c
          jp   c,sn_error
          ld   c,a
          inc  iy
          jr   relation_sign

op_plus:  ld   a,(TYPE)
          or   a
          jp   z,plus
          jp   join

op_divide: pace 1900
          jp   divide

; op_relation: make -1 if the operands stand in one of the relations in C, and else 0.
op_relation: push bc
          call order
          pop  bc
          ld   b,2             ; equal
          or   a
          jr   z,relation_test
          ld   b,4             ; less
          jp   m,relation_test
          ld   b,1
relation_test: ld a,b
          and  c
          add  a,0FFh
          sbc  a,a
          jp   from_signed

order:    ld   a,(TYPE)
          or   a
          jp   z,compare
          jp   compare_strings

op_and:   call both_integers
          and  e
          ld   l,a
          ld   a,h
          and  d
          jr   bits_done

op_or:    call both_integers
          or   e
          ld   l,a
          ld   a,h
          or   d
bits_done: ld  h,a
          jp   from_integer

; both_integers: Out: HL and DE = the operands as integers, A = L.
both_integers: call to_integer
          push de
          apply recall,LEFT
          call to_integer
          pop  hl
          ld   a,l
          ret

; operand: work out a constant, a variable, a function, or an expression in brackets, with any
; signs or NOT before it.
operand:  call need_stack
          xor  a
          ld   (TYPE),a
          ld   (WIDE),a
          pace 200
operand_look: call peek
          jp   z,mo_error
          call peek_letter
          jp   c,variable_value
          cp   '.'
          jp   z,read_number
          call peek_digit
          jp   c,read_number
          add  a,'0'
          cp   '('
          jr   z,bracketed
          inc  iy
          cp   T_PLUS
          jr   z,operand_look
          cp   QUOTE
          jp   z,quoted
          cp   T_FN
          jp   z,call_fn
          cp   T_MINUS
          jr   z,op_negate
          cp   T_NOT
          jr   nz,function
          ld   b,BIND_NOT
          call tighter
          call to_integer
          ld   hl,-1
          or   a
          sbc  hl,de
          jp   from_integer

op_negate: ld  b,BIND_MINUS
          call tighter
          jp   negate

; bracketed: work out an expression in brackets.
bracketed: call need_open
          call expression
          jp   need_close

; function: work out the function whose token is A. Its routine gets the first argument as the
; value; one that has more arguments reads those, and the closing bracket.
function: sub  T_SGN
          cp   T_LAST+1-T_SGN
          jp   nc,sn_error
          push af
          call need_open
          call expression
          pop  af
          ld   hl,round
          push hl
          ld   b,a
          ld   hl,functions
          call look_up_word
          push hl
          ld   a,b
          cp   T_POINT-T_SGN
          ret  z
          cp   T_LEFT-T_SGN
          ret  nc
          jp   need_close

functions: defw fn_sgn,fn_int,fn_abs,fn_usr,fn_fre,fn_inp,fn_pos,fn_sqr,fn_rnd,fn_log,fn_exp
          defw fn_cos,fn_sin,fn_tan,fn_atn,fn_peek,fn_deek,fn_point,fn_len,fn_str,fn_val,fn_asc
          defw fn_chr,fn_left,fn_right,fn_mid

; number: work out an expression that must be a number.
number:   call expression

; need_number, need_string, need_type: insist that the value has that type, or type A.
; Changes: AF.
need_number: ld a,(TYPE)
          or   a
          ret  z
wrong_type: jp tm_error
need_string: ld a,1
need_type: push hl
          ld   hl,TYPE
          cp   (hl)
          pop  hl
          ret  z
          jr   wrong_type

; integer, positive_integer: work out an expression from -32768, or from 0, up to 32767.
; Out: DE = it, rounded down.
comma_integer: call need_comma
integer:  call expression
          jp   to_integer
positive_integer: call integer
          bit  7,d
          ret  z
out_of_range: jp fc_error

; byte: work out an expression from 0 to 255. to_byte takes the value instead.
; Out: A = E = it, rounded down; Z if it is 0.
comma_byte: call need_comma
byte:     call expression
to_byte:  call to_integer
          ld   a,d
          or   a
          jr   nz,out_of_range
          or   e
          ret

; push_value: put VALUE on the caller's stack, as it lies in memory.
; Changes: DE, HL.
push_value: pop de
          ld   hl,(VALUE+2)
          push hl
          ld   hl,(VALUE)
          push hl
          push de
          ret
