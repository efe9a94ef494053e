; Writing a tape. It is made of blocks, each of
;
;   00 FF FF FF FF, address (low byte first), length (0 for 256), blocks still to come,
;   the sum of those four bytes, the data, its sum, and ten nulls.

SYNC      equ  0FFh

; WRITE, the W command: write memory from ARG1 up to ARG2.
; Changes: AF, BC, DE, HL.
          at   0400h
WRITE:    call start_tape
          call normal_crt
          ld   hl,(ARG1)
write_block: ex de,hl
          ld   hl,(ARG2)
          scf
          sbc  hl,de
          jp   c,MOTFLP
          ex   de,hl           ; DE = bytes left - 1, so D = blocks to come
          inc  e
          xor  a
          cp   d
          jr   z,write_sync
          ld   e,a
write_sync: ld b,5
sync_next: call send
          ld   a,SYNC
          djnz sync_next
          call send_swap
          call send_swap
          ld   c,b
          call two_words
          ld   a,c
          call send
          ld   c,b
write_byte: ld a,(hl)
          inc  hl
          call send
          add  a,c
          ld   c,a
          dec  e
          jr   nz,write_byte
          ld   b,11            ; the sum, and the nulls
write_end: call send
          xor  a
          djnz write_end
          call CRLF
          jr   write_block

; send_swap: send HL, and exchange it with DE.
send_swap: ld  a,l
          call send
          ld   a,h
          ex   de,hl
          jr   send

; read_swap: read HL, and exchange it with DE.
read_swap: call CHIN
          ld   l,a
          call CHIN
          ld   h,a
          ex   de,hl
          ret

; TX1: print HL and DE, as TBCD3 does. The V & T assembler calls it.
; Changes: AF, C.
          at   045Ch
TX1:      jp   two_words

; send: the body of SRLX. Send A, and wait until the UART can take another byte.
send:     out  (UART_DATA),a
          push af
send_wait: in  a,(UART_FLAG)
          and  TX_EMPTY
          jr   z,send_wait
          pop  af
          ret

; start_tape: light the DRIVE LED, and give the recorder two seconds. From pause, wait for B KDELs.
; Out: A = B = 0.
start_tape: call MOTFLP
          ld   b,0
pause:    call KDEL
          djnz pause
          ret
