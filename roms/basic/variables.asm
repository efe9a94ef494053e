; Variables, assignment and DEF FN.
;
; A name is kept as its second character or 0, and then its first. Bit 7 of the former marks a
; string, and bit 7 of the latter an FN. Four bytes follow: a number; a string's descriptor; or the
; address of an FN's expression, and the name of its parameter.

VARIABLE_SIZE equ 6

; name: read a name, of which two characters count. name_from has peeked at the first, a letter.
; Out: BC = it, TYPE = its type, A = the character after it.  Changes: F, HL.
name:     call peek
          cp   'A'
          jp   c,sn_error
          cp   'Z'+1
          jp   nc,sn_error
name_from: ld  b,a
          ld   c,0
          ld   hl,TYPE
          ld   (hl),c
          pace 330
name_more: call advance
          cp   'Z'+1
          ret  nc
          cp   'A'
          jr   nc,name_char
          cp   '9'+1
          ret  nc
          cp   '0'
          jr   nc,name_char
          cp   '$'
          ret  nz
          inc  (hl)
          set  7,c
          jp   advance
name_char: pace 180
          inc  c
          dec  c
          jr   nz,name_more
          ld   c,a
          jr   name_more

; variable_value: read as an operand the variable or element whose first letter is A. A variable
; that has never been given a value is not made.
variable_value: call name_from
          cp   '('
          jr   z,element_value
          call find_variable
          jr   value_at
element_value: call element
value_at: ld   a,(TYPE)
          or   a
          jp   z,fetch
          ld   (VALUE),hl
          ret

; find_variable: look for the name in BC. Within an FN, its parameter comes first.
; Out: HL = the four bytes, and carry set; or else four zeros, and carry clear.  Changes: A, DE.
find_variable: ld hl,(PARAMETER)
          or   a
          sbc  hl,bc
          ld   hl,PARAMETER+2
          scf
          ret  z
          ld   hl,(VARIABLES)
          ld   de,(ARRAYS)
          jr   variable_check
variable_skip: inc hl
          inc  hl
          inc  hl
          inc  hl
variable_check: or a
          sbc  hl,de
          add  hl,de
          jr   nc,no_variable
          ld   a,(hl)
          inc  hl
          cp   c
          ld   a,(hl)
          inc  hl
          jr   nz,variable_skip
          cp   b
          jr   nz,variable_skip
          scf
          ret
no_variable: ld hl,nought
          ret

; variable: read the name of a variable or an element that is to be given a value.
; simple_variable takes no subscripts, and make_variable has the name in BC already.
; Out: HL = its four bytes, made if need be; TYPE = its type.  Changes: all but IY.
variable: call name
          cp   '('
          jp   z,element
          jr   make_variable
simple_variable: call name
make_variable: call find_variable
          ret  c
          push bc
          ld   bc,VARIABLE_SIZE
          call open_gap
          pop  de
          call store_word
          push hl
          ld   de,0
          call store_word
          call store_word
          ld   (ARRAYS),hl
          pop  hl
          ret

; [LET] variable = value
do_let:   call variable

; assign: read an equals sign and an expression, and give that to the variable at HL, of TYPE.
assign:   push hl
          ld   a,(TYPE)
          push af
          expect T_EQUAL
          call expression
          pop  af
          call need_type
          pop  hl

; store_value: give the value to the variable at HL.
; Changes: AF, BC, DE, HL, and for a string IX.
store_value: ld a,(TYPE)
          or   a
          jp   z,store
          push hl
          call own_string
          pop  de
          ld   bc,4
          ldir
          ret

; fn_name: read the name that follows FN.
; Out: BC = it, marked.  Changes: AF, HL.
fn_name:  call name
          set  7,b
          jp   need_number

; DEF FN name(parameter) = expression
do_def:   expect T_FN
          call fn_name
          call need_program
          call make_variable
          push hl
          call need_open
          call name
          push bc
          call need_number
          call make_variable
          call need_close
          expect T_EQUAL
          pop  bc
          pop  hl
          push iy
          pop  de
          call store_word
          ld   (hl),c
          inc  hl
          ld   (hl),b
          jp   skip_statement

; call_fn: work out an FN. Its parameter hides a variable from this expression alone, and not from
; the FNs that it calls.
call_fn:  call fn_name
          call find_variable
          push hl
          call bracketed
          call need_number
          pop  hl
          call load_word
          ld   a,d
          or   a
          jp   z,uf_error
          push de
          ex   (sp),iy
          call load_word
          ld   hl,(PARAMETER+4)
          push hl
          ld   hl,(PARAMETER+2)
          push hl
          ld   hl,(PARAMETER)
          push hl
          ld   hl,PARAMETER
          call store_word
          call store
          pace 300
          call number
          call need_end
          pop  hl
          ld   (PARAMETER),hl
          pop  hl
          ld   (PARAMETER+2),hl
          pop  hl
          ld   (PARAMETER+4),hl
          pop  iy
          ret
