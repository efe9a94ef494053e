; Data files: one open for input and one for output, each with a buffer of one sector. A buffer is
; filled or emptied only when a byte beyond its end is wanted.

; open_input: open the file that WFILE names on drive WDRV, at its start.
; Out: carry set if it is missing.  Changes: AF, BC, DE, HL, IX.
open_input: call find_entry
          ret  c
          call entry_extent
          ld   ix,IN_FILE
          call open_file
unread:   ld   hl,0FFFFh       ; outside any buffer
          ld   (IN_FILE+F_POINTER),hl
          xor  a
          ret

; open_file: fill in the open file at IX from place DE, size BC and WDRV.  Changes: A.
open_file: ld  (ix+F_TRACK),d
          ld   (ix+F_SECTOR),e
          store F_SIZE,b,c
          ld   a,(WDRV)
          ld   (ix+F_DRIVE),a
set_next: store F_NEXT,e,d
          ret

; open_new: make that file, with WSIZE sectors or as many as there is room for, and open it for
; output.
; Out: carry set if it exists.  Changes: AF, BC, DE, HL, IX.
open_new: call find_entry
          ccf
          ret  c
          ld   bc,(WSIZE)
          call find_gap
          ld   hl,0
          ld   (WEXEC),hl
          call create

; start_output: open for output the file whose entry is at IX, at its start.
start_output: ld de,WONME
          call copy_name
          call entry_extent
          ld   ix,OUT_FILE
          call open_file
rewind_output: ld hl,(WOBFL)
          ld   (OUT_FILE+F_POINTER),hl
          xor  a
          ret

; open_output: open it for output, at the FILE_END in its last sector or else at its last byte.
; Out: carry set if it is missing or locked.  Changes: AF, BC, DE, HL, IX.
open_output: call find_unlocked
          ret  c
          call start_output
          dec  bc
          call seek
          ld   hl,(WOBFL)
          push hl
          ld   a,(WDRV)
          call get_sector
          pop  hl
          ld   bc,100h
          ld   a,FILE_END
          cpir
          dec  hl
          ld   (hl),a
          ld   (OUT_FILE+F_POINTER),hl
          or   a
          ret

; close_input: Out: no carry.  Changes: AF.
close_input: or CLOSED
          ld   (IN_FILE+F_TRACK),a
          ret

; close_output: end the output file where it has got to, if it is open.
; Out: no carry.  Changes: AF, BC, DE, HL, IX.
close_output: ld a,(OUT_FILE+F_TRACK)
          cp   CLOSED
          ret  z
          ld   a,FILE_END
          call put_byte
          call write_output
          call position
          call note_size
          ld   a,CLOSED
          ld   (OUT_FILE+F_TRACK),a
          xor  a
          ret

; need_input, need_output: insist that the file is open. The output file's drive becomes WDRV.
; Out: IX = it.  Changes: AF.
need_input: ld ix,IN_FILE
          jr   need_open
need_output: ld ix,OUT_FILE
          call need_open
          ld   a,(ix+F_DRIVE)
          ld   (WDRV),a
          ret
need_open: ld  a,(ix+F_TRACK)
          inc  a
          ret  nz
          jp   not_open

; seek: make sector BC of the open file at IX, counted from 0, the next. It may be the one just
; after the last.
; Out: DE = its place.  Changes: AF, HL.
seek:     fetch h,l,F_SIZE
          or   a
          sbc  hl,bc
          jp   c,beyond_file
          call start_index
          add  hl,bc
          call place_of
          jp   set_next

; start_index: Out: HL = the index of the first sector of the open file at IX.  Changes: F, DE.
start_index: fetch e,d,F_TRACK
          jp   index_of

; position: find how far the open file at IX has got.
; Out: BC = the sectors before the next; carry set if that is within the file.  Changes: F, DE, HL.
position: call start_index
          push hl
          fetch e,d,F_NEXT
          call index_of
          pop  de
          or   a
          sbc  hl,de
          ld   b,h
          ld   c,l
          fetch d,e,F_SIZE
          or   a
          sbc  hl,de
          ret

; in_buffer: Out: Z if the pointer HL is within the buffer at DE.  Changes: AF.
in_buffer: push hl
          or   a
          sbc  hl,de
          ld   a,h
          or   a
          pop  hl
          ret

; next_place: Out: DE and A = the next place and the drive of the open file at IX.
next_place: fetch e,d,F_NEXT
          ld   a,(ix+F_DRIVE)
          ret
