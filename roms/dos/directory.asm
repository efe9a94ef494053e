; The label and the directory, a sector at a time in DIR_BUFFER. Programs change an entry where it
; lies there, and have the buffer written back.

; read_label: read the label of drive WDRV.
; Out: IX = it; no carry.  Changes: AF, DE, HL.
read_label: call label_place
          jp   get_sector

; write_label: write it to drive WDRV, if that is what the buffer holds. put_label does not ask.
; Out: no carry.  Changes: AF, DE, HL, IX.
write_label: ld a,(WDIRS)
          cp   HAS_LABEL
          jp   nz,no_entry
put_label: call label_place
          jp   put_sector

; label_place: load the registers for its transfer, and note that the buffer holds no entries.
label_place: ld a,HAS_LABEL
          ld   (WDIRS),a
          ld   ix,DIR_BUFFER
          ld   hl,DIR_BUFFER
          ld   de,LABEL_SECTOR
          ld   a,(WDRV)
          ret

; write_directory: write back the sector that next_entry last read.
; Out: no carry.  Changes: AF, DE, HL.
write_directory: ld a,(WDIRS)
          dec  a
          ld   e,a
          cp   DIR_SECTOR
          jp   c,no_entry
          call buffer_place
          jp   put_sector

; buffer_place: load the registers, but for E, that get_sector or put_sector needs.
buffer_place: ld hl,DIR_BUFFER
          ld   d,0
          ld   a,(WDDRV)
          ret

; open_directory: make next_entry start at the first entry of drive WDRV.
; Out: no carry.  Changes: AF, HL.
open_directory: ld hl,DIR_BUFFER+100h
          ld   (WDIRP),hl
          ld   a,DIR_SECTOR
          ld   (WDIRS),a
          ld   a,(WDRV)
          ld   (WDDRV),a
          or   a
          ret

; next_entry: go on to the next entry that is not deleted.
; Out: IX = it, A = its first byte; carry set if it is the end.  Changes: F, DE, HL.
next_entry: ld hl,(WDIRP)
          ld   de,ENTRY_SIZE
          add  hl,de
          ld   a,h
          cp   high DIR_BUFFER
          jr   z,entry_here
          ld   a,(WDIRS)
          cp   SECTORS+1
          jp   nc,no_entry
          ld   e,a
          inc  a
          ld   (WDIRS),a
          call buffer_place
          call get_sector
          ld   hl,DIR_BUFFER
entry_here: ld (WDIRP),hl
          ld   ix,(WDIRP)
          ld   a,DELETED
          cp   (hl)
          ld   a,(hl)
          jr   z,next_entry
          ret

; find_entry: look on drive WDRV for the name that WFILE points to, taking no notice of bit 7.
; Out: IX = its entry, with A = 0; or else IX = the directory's end, and carry set.
; Changes: F, B, DE, HL.
find_entry: call open_directory
find_next: call next_entry
          ret  c
          ld   de,(WFILE)
          ld   b,NAME_SIZE
find_char: ld  a,(de)
          xor  (hl)
          and  7Fh
          jr   nz,find_next
          inc  de
          inc  hl
          djnz find_char
          ret

; find_unlocked: the same, with carry set also if the file is locked.
find_unlocked: call find_entry
          ret  c
          ld   a,(ix)
          and  80h
          ret  z
          scf
          ret

; entry_extent: In: IX = an entry.  Out: DE = its place, BC = its size.
entry_extent: ld d,(ix+E_TRACK)
          ld   e,(ix+E_SECTOR)
          fetch b,c,E_SIZE
          ret

; create: add an entry for the name that WFILE points to.
; In: HL = load address, DE = place, BC = size, WEXEC.
; Out: IX = the entry; carry set if the name is in use.  Changes: AF, BC, DE, HL.
create:   push hl
          push de
          push bc
          call find_entry
          pop  bc
          pop  de
          pop  hl
          ccf
          ret  c
          store E_LOAD,h,l
          store E_SIZE,b,c
          ld   (ix+E_TRACK),d
          ld   (ix+E_SECTOR),e
          ld   hl,(WEXEC)
          store E_EXEC,h,l
          ld   de,(WDIRP)
          call copy_name
          jp   write_directory

; copy_name: copy the name that WFILE points to, to DE.  Changes: F, BC, DE, HL.
copy_name: ld  hl,(WFILE)
          ld   bc,NAME_SIZE
          ldir
          ret

; scratch: delete the file that WFILE names. Its sectors are free at once, but not its entry.
; Out: carry set if it is missing or locked.  Changes: AF, B, DE, HL.
scratch:  call find_unlocked
          ret  c
          ld   (ix),DELETED
          jp   write_directory
