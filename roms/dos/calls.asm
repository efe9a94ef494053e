; The calls for machine code: CALL D800, and then a byte with the number.

; dos_call: make the call.
; Out: carry set if it failed.  Changes: AF, IX.
dos_call: ex   (sp),hl
          push af
          ld   a,(hl)
          ld   (CALL_NUMBER),a
          pop  af
          inc  hl
          ex   (sp),hl
          push hl
          push de
          push bc
          call dispatch
          pop  bc
          pop  de
          pop  hl
          ret

; dispatch: go to the routine for CALL_NUMBER, with every register as it is.
dispatch: push hl
          push af
          ld   hl,(WOTAB)
          call look_up
          jp   c,bad_call
          pop  af
          ex   (sp),hl
          ret

; look_up: find CALL_NUMBER in the table at HL.
; Out: HL = its routine, or carry set.  Changes: AF.
look_up:  ld   a,(hl)
          sub  1
          ret  c
          ld   a,(CALL_NUMBER)
          xor  (hl)
          inc  hl
          jr   z,look_found
          inc  hl
          inc  hl
          jr   look_up
look_found: ld a,(hl)
          inc  hl
          ld   h,(hl)
          ld   l,a
          ret

; row: a row of such a table, which a 0 ends.
row       macro number,routine
          defb number
          defw routine
          endm

calls:    row  1,initialise    ; INITD
          row  2,format        ; FORM
          row  3,chain         ; CHAIN
          row  4,create        ; CRATE
          row  5,scratch       ; SCRAT
          row  6,find_entry    ; SCAND
          row  10,open_directory ; OPEND
          row  11,open_input   ; OPENI
          row  12,open_output  ; OPENO
          row  13,open_new     ; PREPO
          row  20,get_sectors  ; READ
          row  21,next_entry   ; READD
          row  22,call_read    ; READS
          row  23,read_random  ; READR
          row  24,load_file    ; READF
          row  25,read_label   ; READH
          row  30,put_sectors  ; SAVE
          row  31,write_directory ; SAVED
          row  32,call_write   ; SAVES
          row  33,write_random ; SAVER
          row  34,save_file    ; SAVEF
          row  35,write_label  ; SAVEH
          row  40,close_input  ; CLSEI
          row  41,close_output ; CLSEO
          defb 0

; call_read, call_write: read_record and write_record, for one byte if BC is 0. They keep IX.
call_read: push ix
          call at_least_one
          call read_record
          pop  ix
          ret
call_write: push ix
          call at_least_one
          call write_record
          pop  ix
          ret
at_least_one: ld a,b
          or   c
          ret  nz
          inc  c
          ret

; initialise: make drive 0 the one for calls.  Out: as init_drive.
initialise: xor a
          ld   (WDRV),a
          jp   init_drive
