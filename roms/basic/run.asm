; Running statements, and those that say which comes next.
;
; A statement's routine is called with IY past its keyword, and with A and the flags as peek leaves
; them. It returns with IY at the end of the statement, or else the syntax is wrong: so one that
; takes no arguments starts with RET NZ.

; In the order of their tokens.
statements: defw do_end,do_for,do_next,skip_statement,do_input,do_dim,do_read,do_let
          defw do_goto,do_run,do_if,do_restore,do_gosub,do_return,skip_line,do_stop
          defw do_out,do_on,do_null,do_wait,do_def,do_poke,do_doke,do_screen
          defw do_lines,do_cls,do_width,do_monitor,do_set,do_reset,do_print,do_cont
          defw do_list,do_clear,do_cload,do_csave,do_new

; next_statement: go on from the end of a statement. The stack holds only frames: see loops.asm.
next_statement: call need_end
          ld   (STATEMENT),iy
          call check_break
          jr   z,break_here
          ld   a,(iy)
          or   a
          jr   nz,run_statement
          call enter_line
          jr   z,end_here
          ld   (LINE),hl
run_statement: inc iy
          call obey
          jr   next_statement

; obey: run the statement at IY.
obey:     call peek
          ret  z
          sub  T_FIRST
          jp   c,do_let
          cp   T_TAB-T_FIRST
          jp   nc,sn_error
          ld   hl,statements
          call look_up_word
          push hl
          jp   advance

do_end:   ret  nz
          pop  hl
end_here: call note_stop
          jp   ready

do_stop:  ret  nz
stop_now: pop  hl
break_here: call note_stop
say_break: call start_message
          say  "Break"
          jp   report_line

; note_stop: unless this is a direct command, let CONT go on from IY.
; Changes: AF, HL.
note_stop: call is_direct
          ret  z
          ld   (CONT_LINE),hl
          ld   (CONT_AT),iy
          ret

do_cont:  ld   hl,(CONT_AT)
          ld   a,h
          or   a
          jp   z,cn_error
          push hl
          pop  iy
          ld   hl,(CONT_LINE)
          ld   (LINE),hl
          ret

; is_direct: find whether a direct command is being run.
; Out: Z if so; HL = LINE.  Changes: A.
is_direct: ld  hl,(LINE)
          ld   a,h
          and  l
          inc  a
          ret

; need_program: refuse a direct command.
; Changes: AF, HL.
need_program: call is_direct
          ret  nz
          jp   id_error

; RUN [line]
do_run:   call clear_all
          call peek
          jr   nz,jump_and_run
run_all:  ld   iy,(DATA_AT)    ; which is now the null before the first line
          jr   run_from

do_gosub: pop  hl
          call need_frame
          ld   hl,(LINE)
          push hl
          push iy
          ld   a,T_GOSUB
          push af
          inc  sp
jump_and_run: call do_goto
run_from: jp   next_statement

; IF value THEN line, IF value THEN statements, or either with GOTO for THEN.
do_if:    call expression
          accept T_GOTO
          jr   z,if_test
          expect T_THEN
if_test:  call sign_of
          jp   z,skip_line
          call peek_digit
          jp   nc,obey

; GOTO line. A later line is looked for from here on.
do_goto:  call line_number
          call skip_line
          ld   hl,(LINE)
          sbc  hl,de
          push iy
          pop  hl
          inc  hl
          call line_or_error
          push hl
          pop  iy
          ret

; line_or_error: find line DE, from HL on if carry is set and else from the start.
; Out: HL = the null before it.  Changes: AF, IX.
line_or_error: jr c,line_onward
          ld   hl,(PROGRAM)
line_onward: call find_from
          jp   nz,ul_error
          push ix
          pop  hl
          dec  hl
          ret

; ON value GOTO lines, or GOSUB lines.
do_on:    call byte
          ld   c,a
          accept T_GOSUB
          ld   b,a
          jr   z,on_count
          expect T_GOTO
on_count: dec  c
          jr   z,on_chosen
          call line_number
          call accept_comma
          jr   z,on_count
          ret
on_chosen: ld  a,b
          cp   T_GOSUB
          jr   z,do_gosub
          jr   do_goto
