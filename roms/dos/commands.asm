; The commands, but for those in listing.asm and sources.asm. Each is called with DE after its
; letter, and returns carry if it fails.

; E: load a file and start it.
do_execute: call take_file
          ret  c
          jp   chain

; L: load a file.
do_load:  call take_file
          ret  c
          jp   load_file

; O: save memory, given its start, its end and the exec address.
do_object: call take_file
          ret  c
          ld   a,3
          call take_numbers
          ret  c
          jp   save_file

; S: delete a file.
do_scratch: call take_file
          call nc,confirm
          ret  c
          jp   scratch

; V: read a file, but keep none of it.
do_verify: call take_file
          call nc,find_entry
          ret  c
          call entry_extent
verify_next: ld a,b
          or   c
          jp   z,find_entry    ; which puts the directory back in its buffer
          dec  bc
          ld   hl,DIR_BUFFER
          ld   a,(WDRV)
          call get_sector
          jr   verify_next

; F: format a drive, and label it.
do_format: call take_file
          call nc,confirm
          ret  c
          ld   a,(WDRV)
          call format
          ld   hl,DIR_BUFFER
          call blank_page
          ex   de,hl
          ld   hl,NAME
          ld   bc,NAME_SIZE
          ldir
          jp   put_label

; U: run the first sector.
do_user_boot: call take_drive
          ld   hl,USER_RAM
          push hl
          ld   de,BOOT_SECTOR
          call get_sector
          ld   de,BOOT_SECTOR
          pop  hl
          jp   (hl)

; R: read, given an address, a count of sectors, a track, a sector and a drive.
do_read:  ld   a,5
          call take_numbers
          ret  c
          ld   b,d
          ld   c,e
          call given_place
          jp   get_sectors

; W: write, given a start, an end, a track, a sector and a drive.
do_write: ld   a,5
          call take_numbers
          ret  c
          call count_sectors
          call given_place
          jp   put_sectors

; given_place: fetch the last three numbers of R or W.
; Out: D = track, E = sector, A = drive.
given_place: ld a,(ARG3)
          ld   d,a
          ld   a,(ARG4)
          ld   e,a
          ld   a,(ARG5)
          ret

; C: close up the directory over its deleted entries. It is gathered whole at 1000 first, so that a
; sector that cannot be read stops this before anything is written.
DIR_SECTORS equ SECTORS+1-DIR_SECTOR
do_clean: call take_drive
          call confirm
          ret  c
          call whole_directory
          call get_sectors
          ld   hl,USER_RAM
          ld   d,h
          ld   e,l
clean_entry: ld bc,ENTRY_SIZE
          ld   a,(hl)
          cp   DELETED
          jr   z,clean_skip
          jr   nc,clean_rest
          ldir                 ; which leaves nothing to skip
clean_skip: add hl,bc
          ld   a,h
          cp   high (USER_RAM+100h*DIR_SECTORS)
          jr   nz,clean_entry
clean_rest: ld a,d
          cp   high (USER_RAM+100h*DIR_SECTORS)
          jr   z,clean_write
          ld   a,DIR_END
          ld   (de),a
          inc  de
          jr   clean_rest
clean_write: call whole_directory
          jp   put_sectors

; whole_directory: load the registers for get_sectors or put_sectors.
whole_directory: ld hl,USER_RAM
          ld   bc,DIR_SECTORS
          ld   de,DIR_SECTOR
          ld   a,(WDRV)
          ret
