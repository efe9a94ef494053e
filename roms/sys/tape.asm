; The tape commands. A tape is 256 nulls and then blocks, each of
;
;   00 FF FF FF FF, address (low byte first), length (0 for 256), blocks still to come,
;   the sum of those four bytes, the data, its sum, and ten nulls.
;
; While one is read or written the normal tables are in force, so that U and X stay out of it.

SYNC      equ  0FFh

; WRITE, the W command: write memory from ARG1 up to ARG2.
WRITE:    scal N_MFLP
          scal N_TDEL
          scal N_NNOM
          push hl
          xor  a
          ld   b,a
          call send_nulls
          scal N_ARGS
write_block: ex de,hl
          ld   hl,(ARG2)
          scf
          sbc  hl,de
          jr   c,tape_end
          ex   de,hl           ; DE = bytes left - 1, so D = blocks to come
          inc  e
          xor  a
          cp   d
          jr   z,write_sync
          ld   e,a
write_sync: ld b,5
sync_next: scal N_SRLX
          ld   a,SYNC
          djnz sync_next
          call send_swap
          call send_swap
          ld   c,b
          scal N_TX1
          ld   a,c
          scal N_SRLX
          ld   b,e
          scal N_SOUT
          ld   a,c
          ld   b,11
          call send_nulls
          scal N_CRLF
          jr   write_block

; send_nulls: send A, and then nulls, B bytes in all.
send_nulls: scal N_SRLX
          xor  a
          djnz send_nulls
          ret

; send_swap: send HL, and exchange it with DE.
send_swap: ld  a,l
          scal N_SRLX
          ld   a,h
          ex   de,hl
          scal N_SRLX
          ret

; READ, the R and V commands: read blocks until a good block 0, or four ESCs. The data is stored
; only if ARGX is R. NAS-SYS 3 adds ARG1, if it was typed, to every address.
READ:     scal N_MFLP
          scal N_NNOM
          push hl
          scal N_NNIM
          push hl
hunt:     rst  RIN             ; look for four bytes alike
new_run:  ld   c,a
          ld   b,3
same_again: rst RIN
          cp   c
          jr   nz,new_run
          djnz same_again
          cp   ESC
          jr   z,read_done
          cp   SYNC
          jr   nz,hunt
          call read_block
          jr   z,good_block
          print '?',' '
          jr   hunt
good_block: print '.',' '
          or   d
          jr   nz,hunt
read_done: ld  a,CCR
read_end: rst  ROUT
          pop  hl
          scal N_NIM
tape_end: pop  hl
          scal N_NOM
          jp   MFLP

; read_block: read and show a header, and if its sum is right read the data.
; In: B = 0.  Out: Z if both sums are right, D = blocks to come.  Changes: AF, BC, E, HL.
read_block: call read_swap
          call read_swap
          ld   c,b
          scal N_TX1
          rst  RIN
          cp   c
          ret  nz
          if SYS3
          ld   a,(ARGN)
          or   a
          jr   z,read_data
          ld   bc,(ARG1)
          add  hl,bc
          endif
read_data: ld  c,0
read_byte: rst RIN
          ld   b,a
          add  a,c
          ld   c,a
          ld   a,(ARGX)
          cp   'R'
          jr   nz,byte_done
          ld   (hl),b
byte_done: inc hl
          dec  e
          jr   nz,read_byte
          rst  RIN
          cp   c
          ret

; read_swap: read HL, and exchange it with DE.
read_swap: rst RIN
          ld   l,a
          rst  RIN
          ld   h,a
          ex   de,hl
          ret

          if !SYS3
; LOAD, the L command: read lines as T punches them, until a full stop and a carriage return.
; A good line is stored and rubbed out; a bad one stays on the screen.
LOAD:     scal N_MFLP
          scal N_NNOM
          push hl
          scal N_NNIM
          push hl
load_char: call paper_char
          cp   '.'
          jr   nz,load_text
load_stop: call paper_char
          cp   '.'
          jr   z,load_stop
          cp   CR
          jr   z,read_end
load_text: cp  CR
          call z,load_line
          jr   z,load_show
          cp   ' '
          jr   c,load_char
load_show: rst ROUT
          jr   load_char

; paper_char: wait for a character, and drop its parity.
paper_char: rst RIN
          and  7Fh
          ret

; load_line: check the cursor's line, and store its eight bytes. As in NAS-SYS, a short line is
; made up with the values of the line before.
; Out: Z, and A = ESC if the line is good, else CR.  Changes: F, BC, DE, HL.
load_line: ld  hl,(CURSOR)
          call CPOS
          ex   de,hl
          scal N_RLIN
          jr   c,load_bad
          ld   hl,ARGN
          xor  a
          ld   b,2*9           ; the address and the data, as RLIN's words
load_sum: inc  hl
          add  a,(hl)
          djnz load_sum
          inc  hl
          cp   (hl)
          jr   z,load_good
load_bad: ld   a,CR
          cp   a
          ret
load_good: ld  de,(ARG1)
          ld   hl,ARG2
          ld   bc,8
load_byte: ldi
          inc  hl
          jp   pe,load_byte
          ld   a,ESC
          cp   a
          ret
          endif

; GENERATE, the G command: as W, between commands that make the tape load itself and run at ARG3.
GENERATE: ld   hl,OUTT2
          scal N_NOM
          push hl
          ld   hl,self_load
          ld   c,self_load_end-self_load
generate_next: ld a,(hl)
          inc  hl
          rst  ROUT
          xor  a
          ld   b,10            ; time for the reader to obey
          call delay
          dec  c
          jr   nz,generate_next
          scal 'W'
          ld   a,'E'
          rst  ROUT
          ld   hl,(ARG3)
          scal N_TBCD3
          scal N_CRLF
          pop  hl
          jp   NOM

self_load: defb CR,"E0",CR,"R",CR
self_load_end:
