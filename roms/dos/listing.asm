; The D command. A file's line has room in front of its drive for ]E to be typed.

PAGE_FILES equ 12

; do_directory: list the label, the files a page at a time, and how many sectors are free.
do_directory: call take_drive
          say  " Id:"
          call read_label
          call print_name
          scal N_CRLF
          call open_directory
          ld   hl,DISK_SIZE-SECTORS
list_page: say "    File name Exec Load Size Tr Sc\r"
          ld   b,PAGE_FILES
list_file: push bc
          push hl
          call next_entry
          call nc,print_entry
          pop  hl
          pop  bc
          jr   c,list_free
          fetch d,e,E_SIZE
          sbc  hl,de
          djnz list_file
          call take_key
          xor  ESC
          ret  z
          scal N_CRLF
          jr   list_page
list_free: scal N_TBCD3
          say  "sctrs\r"
          or   a
          ret

; print_entry: print the line for the entry at IX.
; Out: no carry.  Changes: AF, BC, HL.
print_entry: say "  "
          ld   a,(WDRV)
          add  a,'0'
          rst  ROUT
          say  ":"
          call print_name
          say  "  "
          fetch h,l,E_EXEC
          scal N_TBCD3
          fetch h,l,E_LOAD
          scal N_TBCD3
          fetch h,l,E_SIZE
          scal N_TBCD3
          ld   a,(ix+E_TRACK)
          scal N_B2HEX
          scal N_SPACE
          ld   a,(ix+E_SECTOR)
          scal N_B2HEX
          scal N_CRLF
          or   a
          ret

; print_name: print the name or label at IX. Control codes are obeyed: one disk's label starts its
; game that way.  Changes: AF, B, HL.
print_name: push ix
          pop  hl
          ld   b,NAME_SIZE
print_char: ld a,(hl)
          inc  hl
          and  7Fh
          rst  ROUT
          djnz print_char
          ret
