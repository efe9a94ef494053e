; The directory. One drive's is kept in memory, and is written back whole.

; get_directory (83h): read drive C's, unless it is the one in memory.
get_directory: ld a,(DIR_DRIVE)
          sub  c
          ret  z
          ld   a,NONE
          ld   (DIR_DRIVE),a
          push bc
          push de
          push hl
          call directory_run
          scal N_READ
          jr   nz,directory_done
          ld   hl,DIR_DRIVE
          ld   (hl),c
          jr   directory_done

; put_directory (84h): write it back to the drive that it came from.
put_directory: push bc
          push de
          push hl
          ld   a,(DIR_DRIVE)
          ld   c,a
          call directory_run
          scal N_WRITE
directory_done: pop hl
          pop  de
          pop  bc
          ret

directory_run: ld hl,DIRECTORY
          ld   de,0
          ld   b,DIR_SECTORS
          ret

; The bits of B, for find_file.
ANY_NAME  equ  0
ANY_EXT   equ  1
COPY_ENTRY equ 4               ; to HL, when it is found
LOCKED_TOO equ 5
DELETED_TOO equ 6
GO_ON     equ  7               ; from the entry after DE

; find_file (86h): look for a file in the directory in memory.
; In: HL = name and extension, B = the bits above.  Out: DE = its entry, and GO_ON set in B.
find_file: bit GO_ON,b
          set  GO_ON,b
          jr   nz,next_entry
          ld   de,ENTRIES-ENTRY_SIZE
next_entry: push hl
          ld   hl,ENTRY_SIZE
          add  hl,de
          ex   de,hl
          ld   hl,(NEXT_ENTRY)
          scf
          sbc  hl,de
          pop  hl
          ld   a,NO_FILE
          jr   c,failed
          push bc
          push de
          push hl
          call match_entry
          pop  hl
          pop  de
          pop  bc
          jr   nz,next_entry
          bit  COPY_ENTRY,b
          jr   z,succeeded
          push bc
          push de
          push hl
          ex   de,hl
          ld   bc,ENTRY_SIZE
          ldir
          xor  a
          jr   directory_done

; match_entry: Z if the entry at DE is one that HL and B ask for.  Changes: AF, BC, DE, HL.
match_entry: ld c,b
          ld   b,NAME_SIZE
          call match_part
          ret  nz
          ld   b,EXT_SIZE
          call match_part
          ret  nz
          ld   a,c             ; LOCKED_TOO and DELETED_TOO, over the flags that they allow
          rept LOCKED_TOO-2
          rrca
          endm
          cpl
          ex   de,hl
          and  (hl)
          and  3
          ret

; match_part: Z if the B characters at DE and HL are the same, or if C's bit 0 lets any pass.
; Out: with Z, DE and HL past them, and C shifted right.
match_part: bit 0,c
          jr   nz,match_next
          ld   a,(de)
          cp   (hl)
          ret  nz
match_next: inc de
          inc  hl
          djnz match_part
          srl  c
          xor  a
          ret

; add_file (87h): add an entry as it is, take its sectors, and write the directory. The caller has
; written those sectors, and so knows that they fit.
; In: HL = the entry.  Out: with FILE_EXISTS, DE = the entry that has its name.  Changes: DE.
add_file: push bc
          ld   b,1 shl LOCKED_TOO
          scal N_FIND
          pop  bc
          ld   a,FILE_EXISTS
          jr   z,not_added
          ld   de,(NEXT_ENTRY)
          ld   a,d
          cp   high ENTRIES_END
          ld   a,DIRECTORY_FULL
          jr   nc,not_added
          push bc
          push hl
          ld   bc,ENTRY_SIZE
          ldir
          ld   (NEXT_ENTRY),de
          ld   de,E_LENGTH-ENTRY_SIZE
          add  hl,de
          ld   e,(hl)
          inc  hl
          ld   d,(hl)
          ld   hl,(NEXT_SECTOR)
          add  hl,de
          ld   (NEXT_SECTOR),hl
          pop  hl
          pop  bc
          scal N_PUT_DIR
not_added: or  a
          ret
