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
          operator BIND_PRODUCT,op_times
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
; An operator that waits takes ten bytes of stack, as FRE shows that it does in ROM BASIC.
tighter:  push bc
          call operand
next_operator: pop bc
          call peek
          sub  T_PLUS
          cp   T_SGN-T_PLUS
          ret  nc
          ld   e,a
          ld   d,0
          ld   hl,operators
          add  hl,de
          add  hl,de
          add  hl,de
          ld   a,b
          cp   (hl)
          ret  nc
          push bc
          ld   b,(hl)
          inc  iy
          ld   a,b
          cp   BIND_RELATION
          call z,take_relation
          ld   hl,(VALUE+2)
          push hl
          ld   hl,(VALUE)
          push hl
          ld   a,(TYPE)
          rrca
          ld   d,a
          call c,need_string_operator
          ld   a,d
          or   e
          ld   d,a
          ld   e,c
          push de              ; the operator, with the type in bit 7; and the relation
          call tighter
          pop  bc
          ld   a,(TYPE)
          rrca
          xor  b
          jp   m,tm_error
          pop  hl
          ld   (LEFT+1),hl
          pop  hl
          ld   (LEFT+3),hl
          call operate
          call round
          jr   next_operator

; operate: jump to the routine of operator A, counted from T_PLUS, with HL = LEFT.
operate:  ld   e,a
          ld   d,0
          ld   hl,operators+1
          add  hl,de
          add  hl,de
          add  hl,de
          call word_at
          push hl
          ld   hl,LEFT
          ld   (hl),d
          ret

; take_relation: read the rest of a relation, which is any of >, = and <, each at most once.
; In: E = the first, counted from T_PLUS.  Out: C = bits 0, 1 and 2 for those three.  Changes: AF.
take_relation: ld c,0
          ld   a,e
          sub  T_GREATER-T_PLUS
relation_sign: add a,a
          jr   nz,relation_bit
          inc  a
relation_bit: xor c
          cp   c
          jp   c,sn_error
          ld   c,a
          call peek
          sub  T_GREATER
          cp   3
          ret  nc
          inc  iy
          jr   relation_sign

; need_string_operator: insist that an operator is + or a relation.
; In: B = its binding, E = its token counted from T_PLUS.  Changes: AF.
need_string_operator: ld a,e
          or   a
          ret  z
          ld   a,b
          cp   BIND_RELATION
          ret  z
          jp   tm_error

op_plus:  ld   a,(TYPE)
          or   a
          jp   z,plus
          jp   join

op_times: pace 400
          jp   times

op_divide: pace 1800
          jp   divide

; op_relation: make -1 if the operands stand in one of the relations in C, and else 0.
op_relation: pace 200
          push bc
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
          ld   hl,minus_one
          jr   nz,relation_known
          ld   hl,nought
relation_known: xor a
          ld   (TYPE),a
          jp   recall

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
operand_look: call peek
          jp   z,mo_error
          cp   'Z'+1
          jr   nc,operand_token
          cp   'A'
          jp   nc,variable_value
          cp   '('
          jr   z,bracketed
          cp   '.'
          jp   z,read_unsigned
          sub  '0'
          cp   10
          jp   c,read_unsigned
          accept QUOTE
          jp   z,quoted
          jp   sn_error
operand_token: inc iy
          cp   T_PLUS
          jr   z,operand_look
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

op_negate: pace 200
          ld   b,BIND_MINUS
          call tighter
          jp   negate

; bracketed: work out an expression in brackets.
bracketed: call need_open
          pace 300
          call expression
          jp   need_close

; function: work out the function whose token is A. Its routine gets the first argument as the
; value; one that has more arguments reads those, and the closing bracket.
function: sub  T_SGN
          cp   T_LAST+1-T_SGN
          jp   nc,sn_error
          push af
          call need_open
          pace 300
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
