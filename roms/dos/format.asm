; Formatting. It uses the memory from 1000 to 2AFF.

PLACES    equ  USER_RAM        ; the sectors' numbers, in their order round a track
IMAGE     equ  USER_RAM+100h   ; a track, as the chip is given it

; What the chip makes of these bytes when it writes a track.
GAP       equ  4Eh
SYNC      equ  0F5h
CRC       equ  0F7h
DATA_MARK equ  0FBh
ID_MARK   equ  0FEh

; format: format drive A, and give it an empty directory but no label. Each track is reported with
; the count of its bytes. Whether the disk is of any use shows when the directory is written.
; Out: A = 0, NO_DISK, or FF if it failed.  Changes: F, BC, DE, HL.
format:   ld   (DRIVE),a
          call ask_skew
          ld   a,(DRIVE)
          call select
          ret  nz
          call place_sectors
          ld   d,0
format_track: call make_image
          ld   a,d
          scal N_B2HEX
          say  "-"
          ld   hl,IMAGE
          ld   a,(DRIVE)
          call write_track
          push af
          ld   bc,-IMAGE
          add  hl,bc
          scal N_TBCD3
          pop  af
          jr   nz,format_directory
          inc  d
          ld   a,d
          cp   TRACKS
          jr   nz,format_track
format_directory: say "\rCreating Directory"
          ld   hl,IMAGE
          call blank_page
          ld   de,SECTORS
blank_sector: ld hl,IMAGE
          ld   a,(DRIVE)
          call write_sector
          jr   nz,format_failed
          dec  e
          jr   nz,blank_sector
          scal N_CRLF
          xor  a
          ret
format_failed: say "-Error\r"
          or   0FFh
          ret

; blank_page: fill the page that starts at HL with DIR_END.  Changes: F.
blank_page: ld (hl),DIR_END
          inc  l
          jr   nz,blank_page
          ret

; ask_skew: ask how far round the track each sector is to be from the one before.
; Out: C = that.  Changes: AF, DE, HL.
ask_skew: say  "Skew? (1-8) "
          scal N_BLINK
          cp   '1'
          jr   c,ask_skew
          cp   '8'+1
          jr   nc,ask_skew
          rst  ROUT
          and  0Fh
          ld   c,a
          scal N_CRLF
          ret

; place_sectors: fill in PLACES for a skew of C. A sector whose place is taken has the next.
; Changes: AF, B, HL.
place_sectors: ld hl,PLACES+SECTORS
place_clear: dec l
          ld   (hl),0
          jr   nz,place_clear
          ld   b,1
          xor  a
place_try: and SECTORS-1
          ld   l,a
          inc  a
          inc  (hl)
          dec  (hl)
          jr   nz,place_try
          ld   (hl),b
          inc  b
          ld   a,SECTORS
          cp   b
          ret  c
          ld   a,l
          add  a,c
          jr   place_try

; make_image: lay out track D at IMAGE.  Changes: AF, BC, HL.
make_image: push de
          ld   hl,IMAGE
          call lay
          defb 60,GAP,0
          ld   e,0
image_sector: call lay
          defb 12,0, 3,SYNC, 1,ID_MARK, 0
          ld   (hl),d
          inc  hl
          ld   a,(DRIVE)
          and  1
          ld   (hl),a
          inc  hl
          ld   b,high PLACES
          ld   c,e
          ld   a,(bc)
          ld   (hl),a
          inc  hl
          call lay             ; the size code, and then the data
          defb 1,1, 1,CRC, 22,GAP, 12,0, 3,SYNC, 1,DATA_MARK, 128,40h, 128,40h, 1,CRC, 54,GAP, 0
          inc  e
          ld   a,e
          cp   SECTORS
          jr   nz,image_sector
          call lay             ; more than enough to reach the index hole
          defb 255,GAP, 255,GAP, 0
          pop  de
          ret

; lay: store at HL the runs that follow the call, each a count and a byte, up to a count of 0.
; Out: HL = their end.  Changes: AF, B.
lay:      ex   (sp),hl
          ld   a,(hl)
          inc  hl
          or   a
          jr   z,lay_done
          ld   b,a
          ld   a,(hl)
          inc  hl
          ex   (sp),hl
lay_byte: ld   (hl),a
          inc  hl
          djnz lay_byte
          jr   lay
lay_done: ex   (sp),hl
          ret
