; Memory and ports. An address from 8000h on is given as a negative number.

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
