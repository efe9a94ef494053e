; The calls for BASIC: A=USR(n), and then a comma and a string variable for each name or field. It
; needs only these parts of ROM BASIC, or of basic8k.

OBEY_TOKENS equ 0E411h         ; run the direct command that follows the byte at HL
USR_ARGUMENT equ 0E98Bh        ; DE = it
FC_ERROR  equ  0E9A0h
USR_RESULT equ 0F0F2h          ; A above B
HEAP_BASE equ  105Ah           ; strings lie above this address, and the stack below it
PROGRAM   equ  105Eh           ; where the first line is
HEAP_TOP  equ  10AFh           ; the last byte of BASIC's memory
VARIABLES equ  10D6h           ; which follow the program
ARRAYS    equ  10D8h
FREE      equ  10DAh           ; the end of the arrays
FIRST_STATEMENT equ 10FEh
T_RUN     equ  89h
T_REM     equ  8Eh

TEXT      equ  0D12h           ; how far the statement has been read
STACK_PAGES equ 4              ; left to BASIC above buffers that it lends

; run_basic: RUN the program in memory. One that was saved without the workspace, as a tape has
; it, needs BASIC to have been started.
run_basic: ld  hl,run_tokens
          ld   a,(PROGRAM+1)   ; not the jump at 1000, which some real files have lost
          or   a
          jp   nz,OBEY_TOKENS
          say  "Start BASIC first, with J\r"
          scal N_MRET
run_tokens: defb 0,T_RUN,0,0,0

; basic_call: the USR routine. BASIC's pointer into the statement lies under the return address.
; The result is 0, or 1 if the call fails.
basic_call: pop de
          pop  hl
          push de
          ld   (TEXT),hl
          call USR_ARGUMENT
          ld   a,d
          or   a
          jp   nz,FC_ERROR
          ld   a,e
          ld   (CALL_NUMBER),a
          ld   hl,basic_calls
          call look_up
refuse_call: jp c,FC_ERROR
          call call_hl
          pop  de
          ld   hl,(TEXT)
          push hl
          push de
          ld   b,a
          xor  a
          jp   USR_RESULT
call_hl:  jp   (hl)

; Each of these returns the result in A.
basic_calls: row 1,initialise
          row  3,basic_named
          row  5,basic_named
          row  11,basic_open
          row  12,basic_open
          row  13,basic_open
          row  22,basic_read
          row  23,basic_read_random
          row  32,basic_write
          row  33,basic_write_random
          row  40,basic_plain
          row  41,basic_plain
          defb 0

; The calls that are the same as for machine code. A name has to have all its eight characters.
basic_open: call borrow_buffers
basic_named: call next_string
          jr   c,refuse_call
          ld   a,c
          cp   NAME_SIZE
          jp   nz,FC_ERROR
          ld   (WFILE),hl
basic_plain: call dispatch
failure:  sbc  a,a
          and  1
          ret

basic_read_random: ld bc,(WSECT)
          call seek_input
basic_read: or a
read_string: push af
          call next_string
          jr   c,strings_read
          pop  af
          call read_record
          jr   read_string
strings_read: pop af
          jr   failure

basic_write_random: ld bc,(WSECT)
          call seek_output
          call write_strings
          jp   end_random
basic_write: call need_output
          call write_strings
          jp   end_record
write_strings: call next_string
          ret  c
          call write_field
          jr   write_strings

; next_string: read a comma and the name of a string variable, which has to have been given a value.
; Out: HL = its characters, BC = how many; or carry set if there is no comma.  Changes: AF, DE.
next_string: ld hl,(TEXT)
          dec  hl
          call next_char
          cp   ','
          scf
          ret  nz
          call next_char
          ld   b,a             ; a variable is known by two characters
          ld   c,0
string_name: call next_char
          cp   '$'
          jr   z,string_named
          cp   '0'
          jp   c,FC_ERROR
          inc  c
          dec  c
          jr   nz,string_name
          ld   c,a
          jr   string_name
string_named: set 7,c
          call next_char
          ld   (TEXT),hl
          ld   hl,(VARIABLES)
find_string: ld de,(ARRAYS)
          ex   de,hl
          scf
          sbc  hl,de
          jp   c,FC_ERROR
          ex   de,hl
          ld   a,(hl)
          inc  hl
          xor  c
          ld   e,a
          ld   a,(hl)
          inc  hl
          xor  b
          or   e
          jr   z,string_found
          ld   de,4
          add  hl,de
          jr   find_string
string_found: ld b,a
          ld   c,(hl)
          inc  hl
          inc  hl
          jp   look_found      ; which fetches the address

; next_char: step HL to the next character that is not a space.  Out: A = it.
next_char: inc hl
          ld   a,(hl)
          cp   ' '
          jr   z,next_char
          ret

; borrow_buffers: if BASIC was left to take all the RAM, its strings and its stack lie in the
; buffers. Use two pages of its free memory instead, a little way below the stack.
; Changes: AF, HL.
borrow_buffers: ld hl,WOBFL+1
          ld   a,(LENT)
          cp   (hl)
          jr   z,borrow
          ld   a,(HEAP_TOP+1)
          cp   (hl)
          ret  nz
borrow:   ld   a,(HEAP_BASE+1)
          sub  STACK_PAGES
          ld   h,a
          ld   l,0
          dec  a
          ld   (LENT),a
          call buffers_below
          ld   a,(FREE+1)
          cp   h
          ret  c
          jp   no_room

; return_buffers: put borrowed buffers back at the top of RAM, for a program that is not BASIC.
; Changes: AF, BC, DE, HL.
return_buffers: ld hl,(WEXEC)
          ld   de,-RUN_BASIC
          add  hl,de
          ld   a,h
          or   l
          ret  z
          ld   a,(LENT)
          ld   hl,WOBFL+1
          cp   (hl)
          ret  nz
          call forget_files
          jp   find_buffers
