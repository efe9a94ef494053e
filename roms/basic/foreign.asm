; Other people's machine code: USR routines, INPUT's reader, and the monitor with its drivers.
;
; ROM BASIC has no use for IX, IY or the other register set, so such code may change them, and may
; expect to find them as it left them. They are kept in the workspace while BASIC runs.

; give_registers: load those registers for machine code. take_registers keeps them again.
; Changes: nothing else.
give_registers: exx
          ex   af,af'
          ld   hl,(KEPT_AF)
          push hl
          pop  af
          ex   af,af'
          ld   bc,(KEPT_BC)
          ld   de,(KEPT_DE)
          ld   hl,(KEPT_HL)
          exx
          ld   ix,(KEPT_IX)
          ld   iy,(KEPT_IY)
          ret
take_registers: ld (KEPT_IY),iy
          ld   (KEPT_IX),ix
          exx
          ld   (KEPT_HL),hl
          ld   (KEPT_DE),de
          ld   (KEPT_BC),bc
          ex   af,af'
          push af
          pop  hl
          ld   (KEPT_AF),hl
          ex   af,af'
          exx
          ret

; outside: run one instruction that leads to machine code, and return, with IX and IY as they were.
outside   macro instruction,operand
          push ix
          push iy
          call give_registers
          instruction operand
          jr   back_inside
          endm

; send: give A to the monitor.
send:     outside rst,ROUT

; wait_key: wait for a character, with no cursor. blink_key does so with one, and poll_key takes
; one only if it is there.
; Out: A = it.  Changes: F, and for blink_key DE and HL.
wait_key: outside rst,RIN
blink_key: outside scal,N_BLINK
poll_key: outside scal,N_IN

; edit_line: let the user edit the screen, up to ENTER.
; Out: DE = the cursor's line.  Changes: AF.
edit_line: outside scal,N_INLIN

; call_reader: read a reply to INPUT, by the routine that INPUT_JUMP leads to.
; Out: as read_keys.
call_reader: outside call,INPUT_JUMP

back_inside: call take_registers
          pop  iy
          pop  ix
          ret

; read_for_outside: the body of the reader macro.
read_for_outside: call take_registers
          ld   hl,give_registers
          ex   (sp),hl
          call word_at
          jp   (hl)

do_monitor: call give_registers
          scal N_MRET

; USR(x) calls the routine that USR_JUMP leads to, with x as the value. Whatever number it leaves
; there is the result. NAS-DOS reads more of the statement, by moving the pointer that it finds
; under its return address.
fn_usr:   call peek
          push iy
          call give_registers
          call USR_JUMP
          call take_registers
          pop  iy
          jp   need_number

; usr_argument: for a USR routine, round the argument down to a number from -32768 to 32767.
; Out: DE = it; BC = 0, which one game relies on.  Changes: AF.
usr_argument: call take_registers
          push hl
          call to_integer
          ld   bc,0
          pop  hl
          jp   give_registers

; usr_result: for a USR routine, make the result the signed word with A above B.
; Changes: AF, BC, DE, HL.
usr_result: call take_registers
          ld   h,a
          ld   l,b
          call from_integer
          jp   give_registers

; obey_tokens: for a disk system, run as a direct command the tokens that follow the byte at HL.
obey_tokens: call take_pointer
          call catch_nmi
          ld   hl,DIRECT
          ld   (LINE),hl
          call reset_stack
          jp   run_statement
