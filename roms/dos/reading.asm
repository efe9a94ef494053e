; Reading the input file.

; read_random: read_record, for 256 bytes from the start of sector BC.
read_random: push hl
          call seek_input
          pop  hl
          ld   bc,100h

; read_record: read the rest of the record, or of the next that is not empty, to the BC bytes at HL.
; Its CR comes too if there is room, and nulls fill what is left. Only in the first byte does
; FILE_END end the file: the AVC's pictures have it among their data.
; Out: carry set at the end of the file.  Changes: AF, BC, DE, HL, IX.
read_record: call need_input
skip_empty: call peek_byte
          cp   CR
          jr   nz,read_first
          call take_byte
          jr   skip_empty
read_first: cp FILE_END
          jr   z,read_nulls
read_next: ld  a,b
          or   c
          jr   z,read_full
          call peek_byte
          call take_byte
          ld   (hl),a
          inc  hl
          dec  bc
          cp   CR
          jr   nz,read_next
read_nulls: ld e,a
read_null: ld  a,b
          or   c
          jr   z,read_ended
          ld   (hl),0
          inc  hl
          dec  bc
          jr   read_null
read_ended: ld a,e
          cp   FILE_END
          ccf
          ret
read_full: dec a
          ret

; seek_input: make the next byte to be read the first of sector BC.  Changes: AF, DE, HL, IX.
seek_input: call need_input
          call seek
          jp   unread

; peek_byte: Out: A = the input file's next byte.  Changes: F, DE.
peek_byte: push hl
          ld   hl,(IN_FILE+F_POINTER)
          ld   de,(WIBFL)
          call in_buffer
          call nz,fill_input
          ld   a,(hl)
          pop  hl
          ret

; take_byte: step over it.  Changes: DE.
take_byte: ld  de,(IN_FILE+F_POINTER)
          inc  de
          ld   (IN_FILE+F_POINTER),de
          ret

; fill_input: read the next sector. A file that has no FILE_END ends in an error.
; Out: HL = the buffer.  Changes: AF, DE.
fill_input: push bc
          call position
          jp   nc,no_room
          pop  bc
          ld   hl,(WIBFL)
          ld   (IN_FILE+F_POINTER),hl
          push hl
          call next_place
          call get_sector
          pop  hl
          jp   set_next
