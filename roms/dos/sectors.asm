; Runs of sectors. A place is a track in D and a sector in E; its index counts from the first sector
; of the disk. From here up, a transfer that fails does not return.

; get_sectors, put_sectors: read or write BC sectors at HL, from place DE of drive A.
; Out: A = 0, with no carry.  Changes: BC, DE, HL.
get_sectors: ld (DRIVE),a
get_next: ld   a,b
          or   c
          ret  z
          dec  bc
          ld   a,(DRIVE)
          call get_sector
          jr   get_next
put_sectors: ld (DRIVE),a
put_next: ld   a,b
          or   c
          ret  z
          dec  bc
          ld   a,(DRIVE)
          call put_sector
          jr   put_next

; get_sector, put_sector: the same for one.
; Out: also DE = the next place, HL = the end of the bytes.
get_sector: call read_sector
          jr   sector_done
put_sector: call write_sector
sector_done: jp nz,disk_error
          inc  e
          ld   a,e
          cp   SECTORS+1
          jr   c,same_track
          inc  d
          ld   e,1
same_track: xor a
          ret

; count_sectors: how many hold the bytes from HL up to DE. Equal addresses mean all 64K.
; Out: BC = that.  Changes: F, DE.
count_sectors: ex de,hl
          scf
          sbc  hl,de
          ld   b,0
          ld   c,h
          inc  bc
          ex   de,hl
          ret

; index_of: In: DE = a place.  Out: HL = its index.  Changes: F, DE.
index_of: ld   h,0
          ld   l,d
          ld   d,h
          add  hl,hl
          add  hl,hl
          add  hl,hl
          add  hl,hl
          add  hl,de
          dec  hl
          ret

; place_of: In: HL = an index.  Out: DE = its place.  Changes: AF, HL.
place_of: ld   a,l
          and  SECTORS-1
          inc  a
          ld   e,a
          add  hl,hl
          add  hl,hl
          add  hl,hl
          add  hl,hl
          ld   d,h
          ret
