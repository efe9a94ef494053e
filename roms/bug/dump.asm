; K, the ports, and memory as text. A line of T or D has an address, eight bytes, and their sum,
; which is rubbed out again. A full stop follows the last.

LINE_BYTES equ 8

; KEY_OPTIONS, the K command: make ARG1 the keyboard's options.
; Changes: A.
          at   0634h
KEY_OPTIONS: ld a,(ARG1)
          ld   (KOPT),a
          ret

; OUTPUT, the O command: send E to port L. QUERY, the Q command, reads that port.
OUTPUT:   ld   c,l
          out  (c),e
          jr   show_port
QUERY:    ld   c,l
          in   e,(c)
show_port: ld  a,c
          call byte_space
          ld   a,e
          jp   byte_line

; DUMP, the D command: as T, and to the tape as well.
DUMP:     call start_tape
          ld   hl,(CRTJ+1)
          push hl
          call tape_crt
          call CRLF
          call arguments
          call TABULATE
          pop  hl
          call set_crt
          jp   MOTFLP

; tape_crt: make output go to the screen and the tape.
; Changes: HL.
tape_crt: ld   hl,show_send
          jp   set_crt

          at   066Bh
show_send: call CRT
          jp   send

; TABULATE, the T command: print memory from HL up to DE.
TABULATE: or   a
          sbc  hl,de
          add  hl,de
          jr   nc,full_stop
          rst  PRS
          defb "  ",0
          ld   c,a
          call TBCD3
          ld   b,LINE_BYTES
tabulate_byte: ld a,(hl)
          call TBCD2
          call SPACE
          inc  hl
          djnz tabulate_byte
          ld   a,c
          call B2HEX
          rst  PRS
          defb BS,BS,NL,0
          ld   a,l             ; go on, unless that line reached the top of memory
          and  -LINE_BYTES
          or   h
          jr   nz,TABULATE
full_stop: rst PRS
          defb '.',NL,0
          ret
