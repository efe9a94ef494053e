; FOR, NEXT and RETURN. Loops and subroutines are frames on the machine's stack, which start with
; the token that made them. GOSUB's has only the first three fields.

F_TOKEN   equ  0
F_TEXT    equ  1               ; where to go back to
F_LINE    equ  3
F_STEP    equ  5               ; two wide numbers
F_LIMIT   equ  10
F_COUNTER equ  15              ; the address of the variable
F_SIZE    equ  17

; FOR variable = value TO value [STEP value]. If the innermost loop on that variable was opened by
; this same statement, it ends, with all inside it. One that another FOR opened stays.
do_for:   pop  hl
          call simple_variable
          push hl
          call assign
          call need_number
          pop  de
          call find_loop
          call z,is_this_for
          jr   nz,for_frame
          ld   bc,F_SIZE
          add  ix,bc
          ld   sp,ix
for_frame: push de
          expect T_TO
          call number
          call push_value
          apply recall,one
          accept T_STEP
          call z,number
          call push_value
          call need_frame
          ld   hl,(LINE)
loop_again: push hl
          push iy
          ld   a,T_FOR
          push af
          inc  sp
          jp   next_statement

; is_this_for: find whether the loop at IX goes back to the end of the statement being read.
; Out: Z if so.  Changes: A, BC, HL.
is_this_for: push iy
          call skip_statement
          ex   (sp),iy
          pop  hl
          ld   c,(ix+F_TEXT)
          ld   b,(ix+F_TEXT+1)
          sbc  hl,bc
          ret

; push_value: put the value on the caller's stack, as a wide number.
; Changes: AF, DE, HL.
push_value: pop de
          ld   hl,(VALUE+2)
          push hl
          ld   hl,(VALUE)
          push hl
          xor  a
          push af
          inc  sp
          push de
          ret

; NEXT [variable, ...]. A loop ends when counter minus limit has the sign of the step.
do_next:  pop  hl
next_loop: ld  h,0
          call peek
          call nz,variable
          ex   de,hl
          call find_loop
          jp   nz,nf_error
          ld   sp,ix
          xor  a
          ld   (TYPE),a
          push hl
          call fetch
          ld   hl,F_STEP+2
          add  hl,sp
          call plus
          call round
          pop  hl
          call store
          ld   hl,F_LIMIT
          add  hl,sp
          call compare
          ld   b,a
          ld   a,(ix+F_STEP+4)
          or   a
          ld   a,(ix+F_STEP+3)
          call nz,sign_bit
          jr   nz,next_test
          xor  a
next_test: add a,b
          jr   z,loop_ended
          call go_back
          jr   loop_again
loop_ended: ld hl,F_SIZE
          add  hl,sp
          ld   sp,hl
          call accept_comma
          jr   z,next_loop
          jp   next_statement

; RETURN ends any loops that the subroutine began.
do_return: ret nz
          pop  hl
          ld   d,0FFh          ; no variable is there
          call find_loop
          cp   T_GOSUB
          jp   nz,rg_error
          ld   sp,ix
          call go_back
          call skip_statement
          jp   next_statement

; go_back: take the first three fields of a frame off the stack, and go to the place that they name.
; Out: HL = LINE.  Changes: DE.
go_back:  pop  de
          inc  sp
          pop  iy
          pop  hl
          ld   (LINE),hl
          push de
          ret

; find_loop: look through the loops of this subroutine for the one that counts in the variable at
; DE, or for the innermost if D is 0.
; Out: IX = the last frame looked at. Z and HL = the variable if that is the one; else A = its
; token.  Changes: BC.
find_loop: ld  ix,2
          add  ix,sp
          ld   bc,F_SIZE
loop_look: ld  a,(ix+F_TOKEN)
          cp   T_FOR
          ret  nz
          ld   l,(ix+F_COUNTER)
          ld   h,(ix+F_COUNTER+1)
          ld   a,d
          or   a
          ret  z
          call compare_words
          ret  z
          add  ix,bc
          jr   loop_look
