; CSAVE and CLOAD.
;
; A program on tape is three PROGRAM_MARKs, a letter for its name, and then memory from VARIABLES
; to the program's end as the monitor's W writes it. An array is four ARRAY_MARKs, its elements,
; and the sum of their bytes as a word.

PROGRAM_MARK equ 0D3h
ARRAY_MARK equ 0D2h

; CSAVE name, or CSAVE*array
do_csave: accept T_TIMES
          jr   z,save_array
          call file_name
          push af
          ld   bc,3*256+PROGRAM_MARK
          call send_marks
          pop  af
          scal N_SRLX
          scal N_MFLP          ; off, since W turns it on
          ld   hl,VARIABLES
          ld   (ARG1),hl
          call word_at
          ld   (ARG2),hl
          scal N_WRITE
          ret

save_array: call array_bytes
          push bc
          ld   bc,4*256+ARRAY_MARK
          call send_marks
          pop  bc
save_byte: ld  a,(de)
          scal N_SRLX
          call sum_byte
          jr   nz,save_byte
          ld   a,l
          scal N_SRLX
          ld   a,h
          scal N_SRLX
          scal N_MFLP
          ret

; send_marks: start the tape, let it come up to speed, and send C, B times.
; Changes: AF, B.
send_marks: push bc
          scal N_MFLP
          scal N_TDEL
          pop  bc
          ld   a,c
send_mark: scal N_SRLX
          djnz send_mark
          ret

; CLOAD [name], CLOAD? [name] to check a tape without loading it, or CLOAD*array
do_cload: accept T_TIMES
          jr   z,load_array
          accept T_PRINT
          ld   a,'V'
          jr   z,load_how
          ld   a,'R'
load_how: push af
          call peek
          ld   a,0             ; any name
          call nz,file_name
          ld   e,a
          scal N_MFLP
load_find: ld  bc,3*256+PROGRAM_MARK
          call find_marks
          call tape_byte
          ld   d,a
          say  "File "
          ld   a,d
          call put
          say  " Found\r"
          ld   a,e
          or   a
          jr   z,load_found
          cp   d
          jr   nz,load_find
load_found: scal N_MFLP        ; off, since R turns it on
          xor  a
          ld   (ARGN),a
          pop  af
          ld   (ARGX),a
          push af
          scal N_READ
          pop  af
          pop  hl
          cp   'R'
          call z,relink
          jp   ready

load_array: call array_bytes
          push bc
          scal N_MFLP
          ld   bc,4*256+ARRAY_MARK
          call find_marks
          pop  bc
load_byte: call tape_byte
          ld   (de),a
          call sum_byte
          jr   nz,load_byte
          call tape_byte
          ld   e,a
          call tape_byte
          ld   d,a
          scal N_MFLP
          call compare_words
          ret  z
          pop  hl
          say  "Bad\r"
          jp   ready

; find_marks: read the tape until C has come B times running.
; Changes: AF.
find_marks: push bc
mark_next: call tape_byte
          cp   c
          jr   z,mark_seen
          pop  bc
          jr   find_marks
mark_seen: djnz mark_next
          pop  bc
          ret

; tape_byte: wait for a byte from the tape. The user may break off, which stops the tape.
; Out: A = it.  Changes: F.
tape_byte: scal N_SRLIN
          ret  c
          call check_break
          jr   nz,tape_byte
          scal N_MFLP
          call reset_stack
          jp   say_break

; file_name: read a string.
; Out: A = its first character.  Changes: all but IY.
file_name: call expression
          jp   first_character

; array_bytes: read the name of an array of numbers.
; Out: DE = its elements, BC = the bytes in them, HL = 0 for their sum.  Changes: AF.
array_bytes: call name
          call need_number
          call find_array
          jp   nc,fc_error
          ld   b,(hl)
array_header: inc hl
          inc  hl
          dec  de
          dec  de
          djnz array_header
          inc  hl
          dec  de
          ld   b,d
          ld   c,e
          ex   de,hl
          ld   hl,0
          ret

; sum_byte: add A to HL, step DE on, and count BC down.
; Out: Z after the last.  Changes: AF.
sum_byte: call add_a
          inc  de
          dec  bc
          ld   a,b
          or   c
          ret
