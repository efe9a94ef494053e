; What an add-on, such as AVC BASIC, uses to give the language more statements. It takes over SET,
; and has BASIC read the arguments for it. Its pointer into the program is HL, where ours is IY.

; do_set: run SET as the add-on's statement if SET_JUMP leads below this ROM, and else as our own.
; The add-on gets HL = the first character after the keyword, and leaves it at the statement's end.
do_set:   ld   hl,(SET_JUMP+1)
          ld   a,h
          dec  a               ; some workspaces on disks have no SET_JUMP
          cp   high (ROM-1)
          jp   nc,set_point
          pop  de
          ld   de,AFTER_SET
          push de
          push hl

; give_pointer: go to machine code, with HL = the place in the program. take_pointer comes back.
give_pointer: push iy
          pop  hl
          jp   give_registers
take_pointer: call take_registers
          push hl
          pop  iy
          ret

; addon_set: run our own SET, on the brackets at HL.
; Out: HL = the next character that is no space.  Changes: AF, BC, DE.
addon_set: call take_pointer
          call set_point
          call peek
          jr   give_pointer

; addon_expression: step over the character at HL, and work out the expression after it.
; Out: the value; HL as above.  Changes: AF, BC, DE.
addon_expression: inc hl
          call take_pointer
          call expression
          jr   give_pointer

; addon_variable: read the name of a variable or an element at HL, and make it if need be.
; Out: DE = its four bytes, TYPE = its type; HL as above.  Changes: AF, BC.
addon_variable: call take_pointer
          call variable
          ex   de,hl
          call peek
          jr   give_pointer

; addon_plus, addon_times: add to the value, or multiply it by, the number in BCDE. B has the
; exponent.  Changes: AF, BC, DE, HL.
addon_plus: ld hl,plus
          jr   addon_operate
addon_times: ld hl,times
addon_operate: call take_registers
          ld   (LEFT+1),de
          ld   (LEFT+3),bc
          ld   de,give_registers
          push de
          ld   de,round
          push de
          push hl
          ld   hl,LEFT
          ld   (hl),0
          ret

; addon_ended: go on with the program, from the end of a statement at HL.
addon_ended: call take_pointer
          jp   next_statement

; addon_error: report error E/2, counted from NF.
addon_error: ld a,e
          cp   2*ERRORS
          jp   nc,fc_error
          srl  a
          add  a,e
          add  a,e             ; each failure takes five bytes
          ld   hl,nf_error
          call add_a
          jp   (hl)
