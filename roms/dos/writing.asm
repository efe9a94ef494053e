; Writing the output file. It grows a sector at a time, for as long as the next one is free.

; write_record: write the BC bytes at HL and a CR.
; Out: no carry.  Changes: AF, BC, DE, HL, IX.
write_record: call need_output
          call write_field
end_record: ld a,CR

; put_byte: write A.
; Out: A = 0, with no carry.  Changes: DE, IX.
put_byte: push hl
          push af
          ld   hl,(OUT_FILE+F_POINTER)
          ld   de,(WOBFL)
          call in_buffer
          call nz,empty_output
          pop  af
          ld   hl,(OUT_FILE+F_POINTER)
          ld   (hl),a
          inc  hl
          ld   (OUT_FILE+F_POINTER),hl
          pop  hl
          xor  a
          ret

; write_field: write the BC bytes at HL.  Changes: AF, BC, DE, HL, IX.
write_field: ld a,b
          or   c
          ret  z
          ld   a,(hl)
          call put_byte
          inc  hl
          dec  bc
          jr   write_field

; write_random: write the 255 bytes at HL and a CR as sector BC.
; Out: no carry.  Changes: AF, BC, DE, HL, IX.
write_random: push hl
          call seek_output
          pop  hl
          ld   bc,255
          call write_field
end_random: call end_record

; empty_output: write the buffer, and see that there is a sector for it to go to next.
; Out: A = 0, with no carry.  Changes: DE, HL, IX.
empty_output: call write_output
          jr   make_room

; seek_output: start the buffer afresh, for sector BC.  Changes: AF, DE, HL, IX.
seek_output: call need_output
          call seek
          call rewind_output

; make_room: if the next sector is beyond the file, add it.
; Out: A = 0, with no carry.  Changes: DE, HL, IX.
make_room: push bc
          call position
          call nc,grow
          pop  bc
          xor  a
          ret
grow:     inc  bc
          store F_SIZE,b,c
          push bc
          call next_place
          ld   (WDRV),a
          call index_of
          push hl
          call make_map
          pop  de
          call map_bit
          jp   nz,no_room
          pop  bc

; note_size: give the output file a size of BC in its entry.  Changes: AF, BC, DE, HL, IX.
note_size: ld  a,(OUT_FILE+F_DRIVE)
          ld   (WDRV),a
          ld   hl,WONME
          ld   (WFILE),hl
          push bc
          call find_entry
          pop  bc
          jp   c,no_entry
          store E_SIZE,b,c
          jp   write_directory

; write_output: write the buffer to the next sector, and start it afresh.
; Out: IX = OUT_FILE.  Changes: AF, DE, HL.
write_output: ld ix,OUT_FILE
          ld   hl,(WOBFL)
          call next_place
          call put_sector
          call set_next
          jp   rewind_output
