; Memory, ports and machine code. An address from 8000h on is given as a negative number.

fn_peek:  call to_integer
          ld   a,(de)
          jp   from_byte

fn_deek:  call to_integer
          ex   de,hl
          call word_at
          jp   from_integer

; POKE address,byte
do_poke:  call integer
          push de
          call comma_byte
          pop  hl
          ld   (hl),a
          ret

; DOKE address,word
do_doke:  call integer
          push de
          call comma_integer
          pop  hl
          jp   store_word

fn_inp:   call to_byte
          ld   b,a
          ld   c,a
          in   a,(c)
          jp   from_byte

; OUT port,byte
do_out:   call two_bytes
          out  (c),b
          ret

; WAIT port,mask[,flip]: wait until one of the bits in the mask is set, after flipping some.
do_wait:  call two_bytes
          push bc
          ld   e,0
          call accept_comma
          call z,byte
          pop  bc
wait_port: in  a,(c)
          xor  e
          and  b
          jr   z,wait_port
          ret

; two_bytes: read two bytes with a comma between.
; Out: C = the first, B = the second.  Changes: all but IY.
two_bytes: call byte
          push de
          call comma_byte
          pop  bc
          ld   b,a
          ret

do_monitor: scal N_MRET

; USR(x) calls the routine that USR_JUMP leads to, with x as the value. Whatever number it leaves
; there is the result. NAS-DOS reads more of the statement, by moving the pointer that it finds
; under its return address.
fn_usr:   call peek
          push iy
          call USR_JUMP
          pop  iy
          jp   need_number

; usr_argument: for a USR routine, round the argument down to a number from -32768 to 32767.
; Out: DE = it; BC = 0, which one game relies on.  Changes: AF, and the other register set.
usr_argument: push hl
          call to_integer
          ld   bc,0
          pop  hl
          ret

; usr_result: for a USR routine, make the result the signed word with A above B.
; Changes: both register sets.
usr_result: ld h,a
          ld   l,b
          jp   from_integer

; obey_tokens: for a disk system, run as a direct command the tokens that follow the byte at HL.
obey_tokens: push hl
          pop  iy
          call catch_nmi
          ld   hl,DIRECT
          ld   (LINE),hl
          call reset_stack
          jp   run_statement
