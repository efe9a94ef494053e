; Deblocking: CP/M's records of 128 bytes, four to a sector, through a buffer of one sector.

; In HELD. The BIOS makes it EMPTY at a warm boot, and when it homes a drive with nothing UNWRITTEN.
EMPTY     equ  0
SOUND     equ  1
UNREAD    equ  2               ; the read failed, so BUFFER may still be some other sector's

; CP/M's kinds of write, besides 0.
TO_DIRECTORY equ 1
TO_NEW_BLOCK equ 2

; read_record: copy the record at RECORD_DRIVE, RECORD_TRACK and RECORD to (DMA).
; A bad sector is reported once, and not again for its other records.
; Out: A = 0, or 1 after an error.
read_record: xor a
          ld   (FAILED),a
          ld   (FRESH_LEFT),a
          call claim_buffer
          call nz,fill_buffer
          call find_record
          ldir
          jr   record_done

; write_record: the reverse, with C = the kind of write. Only the directory is written at once.
; A sector that cannot be read is left alone, as its other three records would be lost.
write_record: xor a
          ld   (FAILED),a
          ld   a,c
          ld   (WRITE_TYPE),a
          cp   TO_NEW_BLOCK
          call z,start_fresh
          ld   hl,HELD
          ld   a,(hl)
          cp   UNREAD
          jr   nz,write_claim
          ld   (hl),EMPTY
write_claim: call take_fresh
          jr   nz,write_old
          call claim_buffer    ; there is nothing in the sector to keep
          jr   write_buffer
write_old: call claim_buffer
          call nz,fill_buffer
          jr   nz,record_done
write_buffer: ld a,SOUND
          ld   (HELD),a
          ld   (UNWRITTEN),a
          call find_record
          ex   de,hl
          ldir
          ld   a,(WRITE_TYPE)
          cp   TO_DIRECTORY
          call z,flush_buffer
record_done: ld a,(FAILED)
          or   a
          ret

; start_fresh: note that the record is the first of a block which holds nothing yet.
start_fresh: ld a,BLOCK_RECORDS
          ld   (FRESH_LEFT),a
          ld   hl,RECORD_DRIVE
          ld   de,FRESH_DRIVE
          ld   bc,3
          ldir
          ret

; take_fresh: if the record is the next of that block, step past it; any other ends the run.
; Out: Z if it is.
take_fresh: ld hl,FRESH_LEFT
          ld   a,(hl)
          ld   (hl),0
          sub  1
          ret  c
          ld   c,a
          ld   hl,FRESH_DRIVE
          ld   de,RECORD_DRIVE
          call same_three
          ret  nz
          ld   a,c
          ld   (FRESH_LEFT),a
          ld   hl,FRESH_RECORD
          inc  (hl)
          ld   a,(hl)
          sub  TRACK_RECORDS
          jr   c,fresh_taken
          ld   (hl),a
          dec  hl
          inc  (hl)
fresh_taken: xor a
          ret

; claim_buffer: give the buffer to the record's sector, once it has been written out for any other.
; Out: Z if it held that sector already.
claim_buffer: ld a,(HELD)
          or   a
          jr   z,rename_buffer
          ld   hl,(RECORD_DRIVE)
          ld   de,(DRIVE)
          sbc  hl,de           ; the drives and the tracks at once
          jr   nz,other_sector
          call record_sector
          ld   hl,SECTOR
          cp   (hl)
          ret  z
other_sector: ld a,(UNWRITTEN)
          or   a
          call nz,flush_buffer
rename_buffer: ld hl,(RECORD_DRIVE)
          ld   (DRIVE),hl
          call record_sector
          ld   (SECTOR),a
          xor  a
          ld   (UNWRITTEN),a
          ld   a,UNREAD
          ld   (HELD),a
          or   a
          ret

; fill_buffer: read the buffer's sector.  Out: Z if that could be done.
fill_buffer: call read_sector
          jr   z,buffer_filled
          ld   hl,reading
          call ask_again
          jr   z,fill_buffer
          ret
buffer_filled: ld a,SOUND
          ld   (HELD),a
          ret

; flush_buffer: write it. If the user gives up, it is not left to be written to the next disk.
flush_buffer: xor a
          ld   (UNWRITTEN),a
          call write_sector
          ret  z
          ld   hl,writing
          call ask_again
          jr   z,flush_buffer
          ret

; record_sector: A = the sector that has the record.  Changes: AF.
record_sector: ld a,(RECORD)
          srl  a
          srl  a
          ret

; find_record: HL = the record's place in the buffer, DE = its place in memory, BC = its size.
find_record: ld a,(RECORD)
          and  3
          ld   d,a
          ld   e,0
          srl  d
          rr   e
          ld   hl,BUFFER
          add  hl,de
          ld   de,(DMA)
          ld   bc,RECORD_SIZE
          ret

; same_three: compare the three bytes at HL and DE.  Out: Z if they are alike.  Keeps C.
same_three: ld b,3
next_of_three: ld a,(de)
          cp   (hl)
          ret  nz
          inc  de
          inc  hl
          djnz next_of_three
          ret
